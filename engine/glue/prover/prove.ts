// The prover: all normal proofs that use each premise once, packed.
import { type Budget, Stopped } from '../../model/index.js';
import { type Formula, implication, occurrencesIn } from '../logic/formula.js';
import type { Premise } from '../logic/premise.js';
import type { Proof } from '../logic/proof.js';
import { fillChart, forestOf, type Item, type Step } from './chart.js';
import { compile, leadingToGoals, requireDominated } from './compile.js';
import { everyProof, isFloating, upToNoscope } from './readings.js';
import { inStages } from './stages.js';

/** Proofs are walked by recursion, and may be as deep as their premises have atoms. */
const MOST_ATOMS = 1500;

export interface Proofs {
  count: bigint;
  /** Builds one, in eta-long form. Indices start at 0. */
  proof(index: bigint): Proof;
}

/** Throws `Stopped` at the end of the budget. */
export function prove(premises: Premise[], budget: Budget, { stages = false, ignoresNoscope = false }): Proofs {
  if (premises.flatMap(({ formula }) => occurrencesIn(formula)).length > MOST_ATOMS)
    throw new Stopped('limit', `the premises have more than ${MOST_ATOMS} atoms`);
  const compiled = compile(premises, budget);
  const allLeadToGoal = leadingToGoals(compiled)() === compiled.all;
  if (allLeadToGoal) requireDominated(compiled, budget);
  const whole = forestOf(compiled, allLeadToGoal ? fillChart(compiled, budget) : new Map());
  const forest = stages ? inStages(whole, premises, budget) : whole;
  const flagged = ignoresNoscope ? premises.map((premise) => ({ ...premise, noscope: false })) : premises;
  const merges = compiled.hasLooseVariables || flagged.some(isFloating);
  const { count, stepsOf } = merges ? upToNoscope(forest, flagged, budget) : everyProof(forest);
  return {
    count,
    proof(index) {
      if (index < 0n || index >= count) throw new RangeError(`there is no reading with index ${index}`);
      return proofOf(forest[forest.length - 1], stepsOf(index), premises.length);
    },
  };
}

function proofOf(item: Item, stepAt: (item: Item) => Step, premises: number): Proof {
  const step = stepAt(item);
  const { index, formula, slots } = step.functor;
  if (!step.left)
    return index < premises
      ? { rule: 'premise', premise: index, formula }
      : { rule: 'hypothesis', hypothesis: index, formula };
  const functor = proofOf(step.left, stepAt, premises);
  const argument = slots[step.position].hypotheses.reduceRight(
    (body, assumed): Proof => ({
      rule: 'introduction',
      hypothesis: assumed.index,
      body,
      formula: implication(assumed.formula, body.formula),
    }),
    proofOf(step.argument, stepAt, premises),
  );
  const { consequent } = functor.formula as Extract<Formula, { kind: 'implication' }>;
  return { rule: 'elimination', functor, argument, formula: consequent };
}
