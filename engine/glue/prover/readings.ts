// Counting the readings in a forest, and choosing the steps of the k-th.
import { addTo, interned } from '../../collections/index.js';
import type { Budget } from '../../model/index.js';
import { isModifier } from '../logic/formula.js';
import type { Premise } from '../logic/premise.js';
import type { Forest, Item, Step } from './chart.js';
import { bit, sizeOf } from './compile.js';
import { EMPTY_SET, Families, type Family, NO_SETS, setAt } from './families.js';

export interface Readings {
  count: bigint;
  /** The step that one reading takes at each of its items. No item occurs twice in a proof. */
  stepsOf(index: bigint): (item: Item) => Step;
}

/** Each derivation is a reading. */
export function everyProof(forest: Forest): Readings {
  const counts = new Map<Item | undefined, bigint>();
  const countOf = (item?: Item): bigint => counts.get(item) ?? 1n;
  const ways = ({ left, argument }: Step): bigint => countOf(left) * countOf(argument);
  for (const item of forest)
    counts.set(
      item,
      item.steps.reduce((sum, step) => sum + ways(step), 0n),
    );
  const root = forest[forest.length - 1];
  return {
    count: countOf(root),
    stepsOf(index) {
      const chosen = new Map<Item, Step>();
      const pending: [Item, bigint][] = [[root, index]];
      for (let [item, k] of pending) {
        let i = 0;
        while (k >= ways(item.steps[i])) k -= ways(item.steps[i++]);
        const step = item.steps[i];
        chosen.set(item, step);
        if (step.left)
          pending.push([step.left, k / countOf(step.argument)], [step.argument, k % countOf(step.argument)]);
      }
      return (item) => chosen.get(item) as Step;
    },
  };
}

/** The flag means nothing on a premise that modifies nothing. */
export function isFloating({ noscope, formula }: Premise): boolean {
  return noscope && isModifier(formula);
}

/**
 * Proofs are one reading if they differ only in the places of `noscope` modifiers.
 *
 * A reading is a set of facts, one for each slot of each other functor: which indices its argument has. Not among them
 * are the floating modifiers and what they carry along in their other arguments, as a name's quantifier carries the
 * name, unless that takes scope itself. Each item has the family of its derivations' sets, so nothing is listed.
 */
export function upToNoscope(forest: Forest, premises: Premise[], budget: Budget): Readings {
  const where = (test: (premise: Premise) => boolean): bigint =>
    premises.reduce((set, premise, index) => (test(premise) ? set | bit(index) : set), 0n);
  const floating = where(isFloating);
  const scoping = where(({ noscope, formula }) => !noscope && isModifier(formula));
  const root = forest[forest.length - 1];
  const floats = ({ functor }: Step): boolean => (functor.indices & floating) !== 0n;
  const factOf = factsIn(forest, floats, (root.indices & ~floating & ~carriedIn(forest, floats)) | scoping);

  const families = new Families(budget);
  const familyOf = new Map<Item | undefined, Family>();
  for (const item of forest) {
    let family = NO_SETS;
    for (const step of item.steps) {
      const parts = families.join(familyOf.get(step.left) ?? EMPTY_SET, familyOf.get(step.argument) ?? EMPTY_SET);
      const fact = factOf.get(step);
      family = families.union(family, fact === undefined ? parts : families.join(families.single(fact), parts));
    }
    familyOf.set(item, family);
  }
  const readings = familyOf.get(root) as Family;
  return {
    count: readings.size,
    // Of the proofs with these facts, the one in which floating modifiers outscope fewest others.
    stepsOf(index) {
      const facts = setAt(readings, index);
      const best = new Map<Item, { step: Step; cost: number }>();
      const costOf = (step: Step): number => {
        const fact = factOf.get(step);
        if (fact !== undefined && !facts.has(fact)) return Infinity;
        if (!step.left) return 0;
        const own = floats(step) ? sizeOf(step.argument.indices & scoping) : 0;
        return own + bestFor(step.left).cost + bestFor(step.argument).cost;
      };
      const bestFor = (item: Item): { step: Step; cost: number } =>
        interned(best, item, () =>
          item.steps.map((step) => ({ step, cost: costOf(step) })).reduce((a, b) => (b.cost < a.cost ? b : a)),
        );
      return (item) => bestFor(item).step;
    },
  };
}

/** The hypotheses of floating modifiers, and all that some proof has in an argument that they do not modify. */
function carriedIn(forest: Forest, floats: (step: Step) => boolean): bigint {
  let carried = 0n;
  for (const step of forest.flatMap(({ steps }) => steps)) {
    if (!step.left || !floats(step)) continue;
    const { atom, hypotheses } = step.functor.slots[step.position];
    for (const { indices } of atom === step.functor.result ? hypotheses : [step.argument]) carried |= indices;
  }
  return carried;
}

/** Numbers the facts from the leaves up, which keeps the families small. What holds in every proof is no fact. */
function factsIn(forest: Forest, floats: (step: Step) => boolean, watched: bigint): Map<Step, number> {
  const numbers = new Map<string, number>();
  const facts = new Map<Step, number>();
  const bySlot = new Map<string, Step[]>();
  for (const step of forest.flatMap(({ steps }) => steps)) {
    if (!step.left || floats(step)) continue;
    const slot = `${step.functor.index} ${step.position}`;
    const fact = `${slot} ${(step.argument.indices & watched).toString(32)}`;
    facts.set(
      step,
      interned(numbers, fact, () => numbers.size),
    );
    addTo(bySlot, slot, step);
  }
  for (const steps of bySlot.values())
    if (steps.every((step) => facts.get(step) === facts.get(steps[0]))) for (const step of steps) facts.delete(step);
  return facts;
}
