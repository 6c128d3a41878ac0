// The changes to the shape of one rule that might give the words a tree: two daughters exchanged, or one made optional
// or repeatable. Only those are listed for which the chart has the right categories in the right place.
import { addTo } from '../../collections/index.js';
import type { CompleteEdge } from '../chart/index.js';
import { mapParts, type Regular, type Rule, type RuleState, subexpressions, symbolsOf } from '../grammar/index.js';
import { type Expectation, startingAt } from './no-tree.js';

export interface RuleChange {
  kind: 'order' | 'optional' | 'repeat';
  rule: Rule;
  /** The daughters concerned, in the order that the rule has them. */
  parts: Regular[];
  /** How many daughters stand between two that are exchanged. */
  distance: number;
  expansion: Regular;
  /** The vertex at which the rule wanted the first of the parts. */
  at: number;
}

const MOST_BETWEEN = 1;

function isOptional(part: Regular): boolean {
  if (part.kind === 'repeat') return part.min === 0 || isOptional(part.body);
  if (part.kind === 'annotated') return isOptional(part.body);
  if (part.kind === 'union') return part.parts.some(isOptional);
  return part.kind === 'sequence' ? part.parts.every(isOptional) : part.kind === 'epsilon';
}

function replaced(whole: Regular, old: Regular, fresh: Regular): Regular {
  return whole === old ? fresh : mapParts(whole, (part) => replaced(part, old, fresh));
}

/** The states that one or more daughters of these categories lead to. */
function beyond(start: RuleState, categories: string[]): Set<RuleState> {
  const next = ({ arcs }: RuleState): RuleState[] =>
    arcs.flatMap((arc) => (categories.includes(arc.category) ? arc.to : []));
  const reached = new Set(next(start));
  for (const state of reached) for (const other of next(state)) reached.add(other);
  return reached;
}

/** Exchanges come first, and of each kind those nearest to where the reading stopped. */
export function ruleChanges(expected: Expectation[], edges: CompleteEdge[]): RuleChange[] {
  const starting = startingAt(edges);
  const found = (at: number, categories: string[]): CompleteEdge[] =>
    starting.get(at)?.filter(({ category }) => categories.includes(category)) ?? [];
  const byRule = new Map<Rule, Expectation[]>();
  for (const expectation of expected.toSorted((a, b) => b.at - a.at))
    addTo(byRule, expectation.state.rule, expectation);
  const changes: RuleChange[] = [];
  for (const [rule, own] of byRule) {
    const offer = (
      change: Pick<RuleChange, 'kind' | 'parts' | 'distance'>,
      [old, fresh]: Regular[],
      fits: (expectation: Expectation) => boolean,
    ): void => {
      const wanted = symbolsOf(change.parts[0]);
      const where = own.find((other) => other.state.arcs.some((arc) => wanted.includes(arc.category)) && fits(other));
      if (where) changes.push({ ...change, rule, expansion: replaced(rule.expansion, old, fresh), at: where.at });
    };
    for (const whole of new Set(subexpressions(rule.expansion))) {
      const sisters =
        whole.kind === 'sequence' ? whole.parts : whole.kind === 'shuffle' ? [whole.left, whole.right] : [];
      const daughters = sisters.filter((part) => symbolsOf(part).length > 0);
      daughters.forEach((part, i) => {
        const wanted = symbolsOf(part);
        const repeated = (min: number, max: number): Regular[] => [part, { kind: 'repeat', body: part, min, max }];
        const alone = { parts: [part], distance: 0 };
        if (!isOptional(part))
          offer({ ...alone, kind: 'optional' }, repeated(0, 1), ({ state, from, at }) =>
            [...beyond(state, wanted)].some(
              ({ endings, arcs }) =>
                (endings.length > 0 && from < at) || arcs.some((arc) => found(at, [arc.category]).length > 0),
            ),
          );
        if (part.kind !== 'repeat' || part.max === 1)
          offer({ ...alone, kind: 'repeat' }, repeated(1, Infinity), ({ at }) =>
            found(at, wanted).some(({ to }) => found(to, wanted).length > 0),
          );
        if (whole.kind !== 'sequence') return;
        daughters.slice(i + 1, i + 2 + MOST_BETWEEN).forEach((later, distance) => {
          const parts = whole.parts.map((other) => (other === part ? later : other === later ? part : other));
          const lastStart = Math.max(...edges.flatMap((edge) => (wanted.includes(edge.category) ? edge.from : [])));
          offer({ kind: 'order', parts: [part, later], distance }, [whole, { ...whole, parts }], ({ at }) =>
            found(at, symbolsOf(later)).some(({ to }) => to <= lastStart),
          );
        });
      });
    }
  }
  const rank = ({ kind, distance }: RuleChange): number => (kind === 'order' && distance === 0 ? 0 : 1);
  return changes.sort((a, b) => rank(a) - rank(b) || b.at - a.at);
}
