// Premises as first-order functors, after Hepple (1996). `(a ⊸ b) ⊸ c` becomes a hypothesis `a`, and a functor from
// `b` to `c` whose argument must have used that hypothesis. Each premise and hypothesis has an index, and a set of
// indices is the bits of a bigint.
import { addTo, interned } from '../../collections/index.js';
import { type Budget, Stopped } from '../../model/index.js';
import { type Atom, atomText, balanceOf, curried, type Formula, formulaText, withAtoms } from '../logic/formula.js';
import type { Premise } from '../logic/premise.js';

/** A premise or a hypothesis, with a constant for each of its variables. */
export interface Functor {
  /** That of the premise; the hypotheses come after the premises. */
  index: number;
  /** Its index and, for a hypothesis with variables, a further bit that tells this instance from the others. */
  indices: bigint;
  formula: Formula;
  slots: Slot[];
  result: string;
}

export interface Slot {
  atom: string;
  /** What the argument assumes, and the functor withdraws. */
  hypotheses: Functor[];
  /** The indices that the argument must have used. */
  needs: bigint;
}

export interface Compiled {
  functors: Functor[];
  /** The indices that a proof uses. */
  all: bigint;
  /** The atoms that a proof may end in. */
  goals: string[];
  /** One proof may have several instances, since its term does not fix every variable. */
  hasLooseVariables: boolean;
}

const MOST_INSTANCES = 50_000;

export function bit(index: number): bigint {
  return 1n << BigInt(index);
}

export function sizeOf(indices: bigint): number {
  return indices === 0n ? 0 : indices.toString(2).replaceAll('0', '').length;
}

/** The premise or hypothesis with an index, and the hypotheses of each of its arguments. */
interface Scheme {
  index: number;
  formula: Formula;
  hypotheses: Scheme[][];
}

export function compile(premises: Premise[], budget: Budget): Compiled {
  let count = premises.length;
  let hasLooseVariables = false;
  const schemeOf = (formula: Formula, index: number): Scheme => {
    const { takes, result } = curried(formula);
    const isPassedOn = takes.some((argument) => atomText(curried(argument).result) === atomText(result));
    if (result.isVariable && !isPassedOn) hasLooseVariables = true;
    const hypotheses = takes.map((argument) => curried(argument).takes.map((inner) => schemeOf(inner, count++)));
    return { index, formula, hypotheses };
  };
  const schemes = premises.map(({ formula }, index) => schemeOf(formula, index));
  const all = bit(count) - 1n;

  const functors = new Map<string, Functor>();
  const functorOf = (scheme: Scheme, replace: (atom: Atom) => Atom): Functor => {
    budget.tick();
    if (functors.size > MOST_INSTANCES)
      throw new Stopped('limit', 'the variables have too many combinations of values');
    const { index } = scheme;
    const formula = withAtoms(scheme.formula, replace);
    return interned(functors, `${index} ${formulaText(formula)}`, () => {
      const { takes, result } = curried(formula);
      const slots = takes.map((argument, position) => {
        const hypotheses = scheme.hypotheses[position].map((inner) => functorOf(inner, replace));
        const needs = hypotheses.reduce((set, { indices }) => set | indices, 0n);
        return { atom: atomText(curried(argument).result), hypotheses, needs };
      });
      const instance = index >= premises.length && variablesIn(scheme.formula).length > 0 ? bit(count++) : 0n;
      return { index, indices: bit(index) | instance, formula, slots, result: atomText(result) };
    });
  };
  const atoms = [...balanceOf(premises.map(({ formula }) => formula)).values()];
  const constants = atoms.map(({ atom }) => atom).filter(({ isVariable }) => !isVariable);
  for (const scheme of schemes)
    for (const values of assignments(variablesIn(scheme.formula), constants))
      functorOf(scheme, (atom) =>
        atom.isVariable ? (values.get(atomText(atom)) ?? { ...atom, isVariable: false }) : atom,
      );
  return { functors: [...functors.values()], all, goals: goalsOf(premises), hasLooseVariables };
}

function variablesIn(formula: Formula): Atom[] {
  return [...balanceOf([formula]).values()].map(({ atom }) => atom).filter(({ isVariable }) => isVariable);
}

function* assignments([first, ...rest]: Atom[], constants: Atom[]): Generator<Map<string, Atom>> {
  if (!first) return yield new Map();
  const values = constants.filter(({ type }) => type === first.type);
  for (const others of assignments(rest, constants))
    for (const value of values) yield new Map(others).set(atomText(first), value);
}

/** Each variable is produced as often as it is consumed, so the constants alone decide what is left over. */
export function variablesCancel(premises: Premise[]): boolean {
  return premises.every(({ formula }) =>
    [...balanceOf([formula]).values()].every(({ atom, surplus }) => !atom.isVariable || surplus === 0),
  );
}

function goalsOf(premises: Premise[]): string[] {
  const constants = [...balanceOf(premises.map(({ formula }) => formula))].filter(([, { atom }]) => !atom.isVariable);
  if (!variablesCancel(premises)) return constants.map(([text]) => text);
  const left = constants.filter(([, { surplus }]) => surplus !== 0);
  return left.length === 1 && left[0][1].surplus === 1 ? [left[0][0]] : [];
}

/** The indices whose results can find their way to a goal, if the way through one slot is barred. */
export function leadingToGoals({ functors, goals }: Compiled): (barred?: [index: number, position: number]) => bigint {
  const producers = new Map<string, Functor[]>();
  for (const functor of functors) addTo(producers, functor.result, functor);
  return ([barredIndex, barredPosition] = [-1, -1]) => {
    const wanted = new Set(goals);
    let leading = 0n;
    for (const atom of wanted)
      for (const { index, slots } of producers.get(atom) ?? []) {
        leading |= bit(index);
        for (const [position, slot] of slots.entries())
          if (index !== barredIndex || position !== barredPosition) wanted.add(slot.atom);
      }
    return leading;
  };
}

/**
 * Adds to each slot the indices that have no other way to a goal. So a noun leaves for its determiner only with all its
 * adjectives, and the choices of different phrases add up in the chart rather than multiply.
 */
export function requireDominated(compiled: Compiled, budget: Budget): void {
  const leading = leadingToGoals(compiled);
  const dominated = new Map<string, bigint>();
  for (const { index, slots } of compiled.functors)
    for (const [position, slot] of slots.entries())
      slot.needs |= interned(dominated, `${index} ${position}`, () => {
        budget.spend(compiled.functors.length);
        return compiled.all & ~leading([index, position]);
      });
}
