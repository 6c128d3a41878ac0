// The readings of a set of premises, and of a whole parse, as plain data.
import { Budget, type Limits, type Parse, type Solution, type Status, Stopped } from '../model/index.js';
import { formulaText } from './logic/formula.js';
import type { Premise, PremiseSet } from './logic/premise.js';
import { etaShort, type Proof, proofText } from './logic/proof.js';
import { type Drawing, drawingOf } from './meanings/boxes.js';
import { languageOf, termsOf } from './meanings/interpret.js';
import { Reducer } from './meanings/reduce.js';
import { type Language, type Term, termText } from './meanings/term.js';
import { prove } from './prover/prove.js';
import { premisesIn } from './structures/premises.js';
import { type GlueReason, whyNoProof } from './why.js';

export interface GlueSettings {
  /** The default is what the meanings look like. */
  language?: Language;
  /** The premises of an inner block apply first. */
  stages?: boolean;
  ignoresNoscope?: boolean;
  /** The meanings are only put together. */
  unreduced?: boolean;
}

export interface GlueOptions extends GlueSettings, Limits {
  /** How many readings to build, from which index on. All are counted. */
  most?: number;
  first?: bigint;
}

export interface Meaning {
  text: string;
  /** Set where it has a DRS. */
  drawing?: Drawing;
}

export interface Reading extends Meaning {
  /** The formula that is proved, and the proof as a term over the premises `p0`, `p1`…. */
  goal: string;
  proof: string;
}

export interface Semantics extends PremiseSet {
  premises: (Premise & { formulaText: string })[];
  status: Status;
  /** Why the work stopped. */
  message?: string;
  language: Language;
  count: bigint;
  readings: Reading[];
  /** Why there is no reading. */
  reasons: GlueReason[];
}

/** A step of a proof, with the meaning so far. */
export interface ProofStep extends Meaning {
  rule: Proof['rule'];
  formula: string;
  premise?: number;
  /** The hypothesis that is made or withdrawn. They are numbered from 1. */
  hypothesis?: number;
  daughters: ProofStep[];
}

/** The engine's recursion has run out of stack, which is a limit like the others. */
function asStopped(error: unknown): Stopped {
  if (error instanceof Stopped) return error;
  if (error instanceof RangeError && /call stack/.test(error.message))
    return new Stopped('limit', 'the proof or its meaning is nested too deeply');
  throw error;
}

function meaningOf(term: Term, language: Language): Meaning {
  return { text: termText(term, language), drawing: language === 'prolog' ? drawingOf(term) : undefined };
}

export function semanticsOf(set: PremiseSet, options: GlueOptions = {}, budget = new Budget(options)): Semantics {
  const { language = languageOf(set.premises), unreduced, most = 0, first = 0n } = options;
  const { terms, faults } = termsOf(set.premises, language);
  const semantics: Semantics = {
    premises: set.premises.map((premise) => ({ ...premise, formulaText: formulaText(premise.formula) })),
    resources: set.resources,
    faults: [...set.faults, ...faults],
    status: 'ok',
    language,
    count: 0n,
    readings: [],
    reasons: [],
  };
  try {
    const { count, proof } = prove(set.premises, budget, options);
    semantics.count = count;
    if (count === 0n) semantics.reasons = whyNoProof(set, budget);
    const reducer = new Reducer(terms, language, !unreduced, budget);
    for (let index = first; index < count && index - first < most; index++) {
      const chosen = proof(index);
      const meaning = meaningOf(reducer.meaningOf(chosen), language);
      semantics.readings.push({ ...meaning, goal: formulaText(chosen.formula), proof: proofText(chosen) });
    }
    return semantics;
  } catch (error) {
    const { status, message } = asStopped(error);
    return { ...semantics, status, message };
  }
}

/** The proofs of some readings. Throws a RangeError that says why they cannot be shown. */
export function proofStepsOf({ premises }: PremiseSet, indices: bigint[], options: GlueOptions = {}): ProofStep[] {
  const { language = languageOf(premises), unreduced } = options;
  const budget = new Budget(options);
  const { terms } = termsOf(premises, language);
  const stepsOf = (whole: Proof): ProofStep => {
    const reducer = new Reducer(terms, language, !unreduced, budget);
    const numbers = new Map<number, number>();
    const stepOf = (proof: Proof): ProofStep => {
      const parts =
        proof.rule === 'elimination' ? [proof.functor, proof.argument] : 'body' in proof ? [proof.body] : [];
      const daughters = parts.map(stepOf);
      if (proof.rule === 'hypothesis') numbers.set(proof.hypothesis, numbers.size + 1);
      return {
        ...meaningOf(proof.rule === 'premise' ? terms[proof.premise] : reducer.meaningOf(proof), language),
        rule: proof.rule,
        formula: formulaText(proof.formula),
        premise: 'premise' in proof ? proof.premise : undefined,
        hypothesis: 'hypothesis' in proof ? numbers.get(proof.hypothesis) : undefined,
        daughters,
      };
    };
    return stepOf(etaShort(whole));
  };
  try {
    const proofs = indices.length > 0 ? prove(premises, budget, options) : undefined;
    return proofs ? indices.map((index) => stepsOf(proofs.proof(index))) : [];
  } catch (error) {
    throw new RangeError(asStopped(error).message);
  }
}

export interface ParseSemantics {
  status: Status;
  message?: string;
  /** The readings of all the optimal solutions. They are not merged. */
  count: bigint;
  /** How many solutions have none. */
  meaningless: bigint;
  /** The solutions whose readings were built, and the first few that have none. */
  analyses: (Semantics & { solution: bigint })[];
}

const MOST_EXPLAINED = 10;

/** The solutions are taken one by one, within one budget. */
export function semanticsOfParse(parse: Parse, options: GlueOptions = {}): ParseSemantics {
  const budget = new Budget(options);
  const result: ParseSemantics = {
    status: parse.status,
    message: parse.message,
    count: 0n,
    meaningless: 0n,
    analyses: [],
  };
  let most = options.most ?? 0;
  try {
    for (let solution = 0n; solution < parse.solutions; solution++) {
      budget.check();
      // Sources cost time, and are needed only where something is shown.
      const isShown = most > 0 || solution === 0n;
      const of = (built: Solution): Semantics => semanticsOf(premisesIn(built), { ...options, most }, budget);
      const semantics = of(isShown ? parse.trace(solution) : parse.solution(solution));
      const { count, readings, status, message = '' } = semantics;
      const isMeaningless = count === 0n && status === 'ok';
      if (isMeaningless ? result.meaningless < MOST_EXPLAINED : isShown)
        result.analyses.push({ ...(isShown ? semantics : of(parse.trace(solution))), solution });
      result.count += count;
      if (isMeaningless) result.meaningless++;
      most -= readings.length;
      if (status !== 'ok') throw new Stopped(status, message);
    }
    return result;
  } catch (error) {
    const { status, message } = asStopped(error);
    return { ...result, status, message };
  }
}
