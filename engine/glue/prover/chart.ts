// The chart. All derivations of one atom from one set of indices are one item, so n quantifiers give 2^n items and
// not n! of them.
import { inPostOrder, interned } from '../../collections/index.js';
import { type Budget, Stopped } from '../../model/index.js';
import type { Compiled, Functor } from './compile.js';

/** About 18 quantifiers over one predicate. Further steps would only fill the memory. */
export const MOST_STEPS = 3_000_000;

/** An atom, or a functor that has some of its arguments. */
export interface Item {
  indices: bigint;
  steps: Step[];
}

/** A functor on its own, or `left`, which is the functor so far, given the `argument` for a slot. */
export type Step =
  | { functor: Functor; position?: undefined; left?: undefined; argument?: undefined }
  | { functor: Functor; position: number; left: Item; argument: Item };

/** The items of one atom, and the functors that wait for it. */
interface Meeting {
  arguments: Item[];
  functors: { functor: Functor; position: number; left: Item }[];
}

/** The items of a functor after so many arguments, or of an atom, by their indices. */
type Cell = Map<string, Item>;

/** Every item of every atom. */
export function fillChart({ functors }: Compiled, budget: Budget): Map<string, Item[]> {
  const cells = new Map<string | object, Cell>();
  const meetings = new Map<string, Meeting>();
  const agenda: { item: Item; functor: Functor; given: number }[] = [];
  let steps = 0;
  const add = (indices: bigint, step: Step, given: number): void => {
    if (++steps > MOST_STEPS) throw new Stopped('limit', 'the proof search is too large');
    const { functor } = step;
    const cell = interned(cells, functor.slots[given] ?? functor.result, (): Cell => new Map());
    // V8 hashes a bigint by its lowest 64 bits alone.
    const key = indices.toString(32);
    if (cell.get(key)?.steps.push(step)) return;
    const item = { indices, steps: [step] };
    cell.set(key, item);
    agenda.push({ item, functor, given });
  };
  const apply = ({ functor, position, left }: Meeting['functors'][number], argument: Item): void => {
    budget.tick();
    const { needs } = functor.slots[position];
    if ((left.indices & argument.indices) === 0n && (argument.indices & needs) === needs)
      add(left.indices | argument.indices, { functor, position, left, argument }, position + 1);
  };

  for (const functor of functors) add(functor.indices, { functor }, 0);
  for (const { item, functor, given } of agenda) {
    const slot = functor.slots[given];
    const meeting = interned(meetings, slot?.atom ?? functor.result, () => ({ arguments: [], functors: [] }));
    if (slot) {
      const waiting = { functor, position: given, left: item };
      meeting.functors.push(waiting);
      for (const argument of meeting.arguments) apply(waiting, argument);
    } else {
      meeting.arguments.push(item);
      for (const waiting of meeting.functors) apply(waiting, item);
    }
  }
  return new Map([...meetings].map(([atom, meeting]) => [atom, meeting.arguments]));
}

/** The items that some proof uses, each after its parts. The last is the root, whose steps end the proofs. */
export type Forest = Item[];

export function forestOf({ all, goals }: Compiled, chart: Map<string, Item[]>): Forest {
  const complete = goals.flatMap((goal) => chart.get(goal) ?? []).filter(({ indices }) => (indices & all) === all);
  return trimmed({ indices: all, steps: complete.flatMap(({ steps }) => steps) });
}

export function trimmed(root: Item): Forest {
  return inPostOrder([root], ({ steps }) => {
    // So in the first reading, the earlier premise has the wider scope.
    steps.sort((a, b) => a.functor.index - b.functor.index);
    return steps.flatMap(({ left, argument }) => (left ? [left, argument] : [])).reverse();
  });
}

/** For each item, the steps of the derivations that cost least in all. */
export function cheapestIn(forest: Forest, costOf: (step: Step) => number, budget: Budget): Map<Item, Step[]> {
  const costs = new Map<Item | undefined, number>();
  const kept = new Map<Item, Step[]>();
  for (const item of forest) {
    budget.spend(item.steps.length);
    const totals = item.steps.map(
      (step) => costOf(step) + (costs.get(step.left) ?? 0) + (costs.get(step.argument) ?? 0),
    );
    const least = totals.reduce((a, b) => Math.min(a, b), Infinity);
    costs.set(item, least);
    kept.set(
      item,
      item.steps.filter((_, i) => totals[i] === least),
    );
  }
  return kept;
}
