// What the rules wanted where the chart has no tree, and which single change of a category would give one.

import { addTo } from '../../collections/index.js';
import { type Citation, distinctCitations } from '../../model/index.js';
import type { CompleteEdge, RuleIndex } from '../chart/index.js';
import {
  OTHER,
  type Regular,
  type Rule,
  type RuleState,
  type Schema,
  schemataOf,
  subexpressions,
} from '../grammar/index.js';
import type { Input } from '../morphology/index.js';
import { cite } from './recording.js';

/** A rule that has come to `state` at the vertex `at`, with all that precedes it fitting into the wanted category. */
export interface Expectation {
  state: RuleState;
  from: number;
  at: number;
}

/** A category that a rule wants, and another that stands there. */
export interface Mismatch {
  rule: Rule;
  wanted: string;
  found: CompleteEdge;
}

/** Reads the chart from left to right as Earley's algorithm would, predicting from the top. */
export function expectations(
  rules: ReadonlyMap<string, Rule>,
  edges: CompleteEdge[],
  category: string,
  span: { from: number; to: number },
): Expectation[] {
  const found: Expectation[] = [];
  const seen = new Map<RuleState, Set<string>>();
  const add = (state: RuleState | undefined, from: number, at: number): void => {
    if (!state || at > span.to || seen.get(state)?.has(`${from} ${at}`)) return;
    seen.set(state, (seen.get(state) ?? new Set<string>()).add(`${from} ${at}`));
    found.push({ state, from, at });
  };
  const starting = startingAt(edges);
  add(rules.get(category)?.states[0], span.from, span.from);
  for (const { state, from, at } of found) {
    for (const arc of state.arcs) {
      add(rules.get(arc.category)?.states[0], at, at);
      for (const edge of starting.get(at) ?? [])
        if (edge.category === arc.category || arc.category === OTHER) add(arc.to, from, edge.to);
    }
  }
  return found;
}

export function startingAt(edges: CompleteEdge[]): Map<number, CompleteEdge[]> {
  const starting = new Map<number, CompleteEdge[]>();
  for (const edge of edges) addTo(starting, edge.from, edge);
  return starting;
}

/** Those nearest to where the reading stopped come first. */
export function mismatches(expected: Expectation[], edges: CompleteEdge[], end: number): Mismatch[] {
  const starting = startingAt(edges);
  return expected
    .toSorted((a, b) => b.at - a.at)
    .flatMap(({ state, at }) =>
      state.arcs.flatMap(({ category, to }) =>
        (starting.get(at) ?? [])
          .filter((found) => found.category !== category && category !== OTHER && found.to <= end)
          .filter(
            (found) =>
              to.endings.length > 0 ||
              to.arcs.some((next) => starting.get(found.to)?.some((edge) => edge.category === next.category)) ||
              to.arcs.some((next) => next.category === category),
          )
          .map((found) => ({ rule: state.rule, wanted: category, found })),
      ),
    );
}

/** The rules, with one of them taking the found category wherever it takes the wanted one. */
export function withDaughter(index: RuleIndex, { rule, wanted, found }: Mismatch): RuleIndex {
  const copy: Rule = { ...rule, states: [] };
  copy.states = rule.states.map(({ endings }) => ({ rule: copy, arcs: [], endings }));
  rule.states.forEach(({ arcs }, i) => {
    for (const arc of arcs) {
      const to = copy.states[rule.states.indexOf(arc.to)];
      copy.states[i].arcs.push({ ...arc, to });
      if (arc.category === wanted) copy.states[i].arcs.push({ ...arc, to, category: found.category });
    }
  });
  return withRule(index, rule, copy);
}

/** The rules, with one of them replaced. */
export function withRule(index: RuleIndex, rule: Rule, changed: Rule): RuleIndex {
  const firstArcs = new Map(index.firstArcs);
  const { arcs } = changed.states[0];
  for (const category of new Set([...rule.states[0].arcs, ...arcs].map((arc) => arc.category))) {
    const others = (firstArcs.get(category) ?? []).filter((arc) => arc.to.rule !== rule);
    firstArcs.set(category, [...others, ...arcs.filter((arc) => arc.category === category)]);
  }
  // A new only daughter may close a non-branching cycle, which passes through the rule's own category.
  const only = arcs.flatMap(({ category, to }) => (to.endings.length > 0 ? category : []));
  return { ...index, firstArcs, cyclic: new Set([...index.cyclic, ...unaryAbove(firstArcs, rule.category, only)]) };
}

/** The categories on non-branching chains above `start`, if one of `goals` is among them. */
function unaryAbove(firstArcs: RuleIndex['firstArcs'], start: string, goals: string[]): string[] {
  const above = new Set([start]);
  for (const category of above)
    for (const { to } of [...(firstArcs.get(category) ?? []), ...(firstArcs.get(OTHER) ?? [])])
      if (to.endings.length > 0) above.add(to.rule.category);
  return goals.some((goal) => above.has(goal)) ? [...above] : [];
}

/** The input, with the found entries having the wanted category too. */
export function withCategory(input: Input, { wanted, found }: Mismatch): Input {
  const origins = found.terminals.map(({ reading }) => reading.origin);
  const changed = input.terminals
    .filter(({ reading }) => origins.includes(reading.origin))
    .map((terminal) => ({ ...terminal, reading: { ...terminal.reading, category: wanted } }));
  return { ...input, terminals: [...input.terminals, ...changed] };
}

/** Where a rule names these categories. The `annotations` of a node tell which of several places it stands for. */
export function citeDaughters(rule: Rule, categories: string[], annotations: Citation[] = []): Citation[] {
  const cited = (whole: Regular): Citation[] =>
    subexpressions(whole).flatMap((part) =>
      part.kind === 'symbol' && part.origin && categories.includes(part.name)
        ? cite(part.origin, `wants ${part.name}`, `the rule ${rule.category}`)
        : [],
    );
  const isAnnotation = ({ origin }: Schema): boolean => {
    const { file, line } = origin.source.locate(origin.at);
    return annotations.some((other) => other.file === file && other.line === line);
  };
  const annotated = subexpressions(rule.expansion).flatMap((part) =>
    part.kind === 'annotated' && schemataOf(part.constraint).some(isAnnotation) ? cited(part.body) : [],
  );
  return distinctCitations(annotated.length > 0 ? annotated : cited(rule.expansion));
}

export function citeEdge({ category, terminals, phrases }: CompleteEdge): Citation[] {
  return distinctCitations([
    ...terminals.map(({ reading, text }) => cite(reading.origin, `is ${category}`, `"${text}"`)),
    ...phrases.map(({ state }) => cite(state.rule.origin, `builds ${category}`, `the rule ${category}`)),
  ]);
}
