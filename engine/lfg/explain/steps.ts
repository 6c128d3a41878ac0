// What the steps of a forest say, as far as their schemata show it.
import type { Citation } from '../../core/explanation.js';
import type { Ambiguity } from '../../core/selection.js';
import { type Constraint, type Schema, schemataOf } from '../grammar/constraints.js';
import { isSimple } from '../grammar/paths.js';
import { printConstraint } from '../grammar/print.js';
import type { Origin } from '../grammar/report.js';
import type { Rule } from '../grammar/rules.js';
import type { Input } from '../morphology/input.js';
import { spanOf } from '../morphology/input.js';
import { type Alternative, type Forest, type Item, usedItems } from '../solver/index.js';
import { cite } from './record.js';

/** The schemata of one run. Those in `chosen` stand in a disjunction. */
export function schemataOfRun({ outcome }: Alternative, run: number): { all: Schema[]; chosen: Schema[] } {
  return outcome?.runs[run].schemata() ?? { all: [], chosen: [] };
}

export function runsOf({ outcome }: Alternative): number[] {
  return outcome ? outcome.runs.map((_, run) => run) : [0];
}

export function categoryOf({ edge }: Item): string {
  return edge.kind === 'complete' ? edge.category : edge.state.rule.category;
}

export function ambiguitiesIn(forest: Forest, input: Input): Ambiguity[] {
  const places = new Map<
    string,
    { item: Item; shapes: Set<string>; readings: Map<string, Set<string>>; origins: Set<Origin> }
  >();
  for (const item of usedItems(forest)) {
    const { edge } = item;
    const key = `${categoryOf(item)} ${edge.from} ${edge.to} ${edge.kind}`;
    const place = places.get(key) ?? { item, shapes: new Set(), readings: new Map(), origins: new Set() };
    places.set(key, place);
    for (const alternative of item.alternatives) {
      const { right, builtBy } = alternative;
      const shape = right ? `${categoryOf(right)} ${right.edge.from}` : '';
      if (shape) place.shapes.add(shape);
      const entry = builtBy && 'reading' in builtBy ? builtBy.reading.origin : undefined;
      const readings = place.readings.get(shape) ?? new Set<string>();
      place.readings.set(shape, readings);
      for (const run of runsOf(alternative)) {
        const { all, chosen } = schemataOfRun(alternative, run);
        const origin = entry ?? (chosen[0] ?? all[0] ?? uncertaintyBefore(alternative))?.origin;
        if (!origin) continue;
        readings.add(`${entry?.at} ${all.map(originKey)} ${alternative.outcome?.runs.length === 1 ? '' : run}`);
        place.origins.add(origin);
      }
    }
  }
  const found = [...places.values()].flatMap(({ item, shapes, readings, origins }) => {
    const about = { label: categoryOf(item), ...spanOf(item.edge, input) };
    const rule = item.edge.kind === 'partial' ? item.edge.state.rule : undefined;
    const ways = Math.max(...[...readings.values()].map(({ size }) => size));
    const lines = new Map(
      [...origins].map(({ source, at }) => [`${source.path} ${source.locate(at).line}`, source.locate(at)]),
    );
    const own: Ambiguity[] = ways > 1 ? [{ ...about, cause: 'constraints', ways, sources: [...lines.values()] }] : [];
    if (shapes.size > 1 && rule)
      own.push({
        ...about,
        cause: 'subtrees',
        ways: shapes.size,
        sources: [rule.origin.source.locate(rule.origin.at)],
      });
    return own;
  });
  return found.sort((a, b) => a.to - a.from - (b.to - b.from) || a.from - b.from);
}

/** A step that only chooses among paths has no schemata, so it goes by those of the step that it continues. */
function uncertaintyBefore({ left, outcome }: Alternative): Schema | undefined {
  for (
    let step = left?.alternatives[0];
    step?.outcome?.isStage && outcome?.runs[1];
    step = step.left?.alternatives[0]
  ) {
    const { all } = schemataOfRun(step, 0);
    if (all.length > 0) return all.find(({ operands }) => !operands.every(isSimple)) ?? all[0];
  }
  return undefined;
}

function originKey({ origin }: Schema): string {
  let key = '';
  for (let place: Origin | undefined = origin; place; place = place.via) key += ` ${place.source.path}:${place.at}`;
  return key;
}

/** The daughters and disjuncts of the rules that the solutions of some sentences use. */
export class Coverage {
  private readonly used = new Set<string>();

  add(forest: Forest): void {
    for (const item of usedItems(forest)) {
      for (const alternative of item.alternatives) {
        if (alternative.right) this.used.add(`${categoryOf(item)} > ${categoryOf(alternative.right)}`);
        for (const run of runsOf(alternative))
          for (const schema of schemataOfRun(alternative, run).all) this.used.add(categoryOf(item) + originKey(schema));
      }
    }
  }

  unusedIn({ category, states }: Rule): Citation[] {
    const owner = `the rule ${category}`;
    const isUsed = (constraint: Constraint): boolean =>
      constraint.kind === 'schema'
        ? this.used.has(category + originKey(constraint))
        : constraint.parts[constraint.kind === 'and' ? 'every' : 'some'](isUsed);
    const unusedDisjuncts = (constraint: Constraint): Constraint[] =>
      constraint.kind === 'schema'
        ? []
        : constraint.parts.flatMap((part) => (isUsed(part) ? unusedDisjuncts(part) : [part]));
    // Epsilons are folded into the next daughter, so one daughter can stand on several arcs; its last schema names it.
    const daughters = new Map<string, { category: string; last: Schema; used: Constraint[] }>();
    const arcs = states.flatMap(({ arcs, endings }) => [
      ...arcs,
      ...endings.map((constraint) => ({ category: 'e', constraint })),
    ]);
    for (const arc of arcs) {
      const last = schemataOf(arc.constraint).at(-1);
      if (!last) continue;
      const key = arc.category + originKey(last);
      const daughter = daughters.get(key) ?? { category: arc.category, last, used: [] };
      daughters.set(key, daughter);
      const isTaken = /^[e?]$/.test(arc.category) || this.used.has(`${category} > ${arc.category}`);
      if (isTaken && isUsed(arc.constraint)) daughter.used.push(arc.constraint);
    }
    const unused = [...daughters.values()].flatMap(({ category: name, last, used }) =>
      used.length === 0
        ? cite(last.origin, `the daughter ${name}: ${printConstraint(last)}`, owner)
        : used
            .flatMap(unusedDisjuncts)
            .map((part) =>
              cite(schemataOf(part)[0]?.origin ?? last.origin, `the disjunct ${printConstraint(part)}`, owner),
            ),
    );
    return unused.sort((a, b) => (a.calls.at(-1) ?? a).line - (b.calls.at(-1) ?? b).line);
  }
}
