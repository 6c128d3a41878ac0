// The steps of training and evaluation. A faulty file throws a GrammarError, and any other failure a RangeError.
import { Budget, type Limits, Stopped } from '../../core/budget.js';
import type { Grammar, ParseOptions } from '../../core/grammar.js';
import type { Parse } from '../../core/result.js';
import { readSource } from '../../core/source.js';
import { didYouMean } from '../../core/spelling.js';
import type { Treebank } from '../../suite/treebank.js';
import { StoredParse } from '../formats/stored.js';
import { LfgParse, Parser } from '../parse.js';
import { countFeatures } from './features/counting.js';
import { candidatesIn, DISCOVERABLE } from './features/discovery.js';
import { FeatureSet } from './features/feature-set.js';
import type { Feature } from './features/templates.js';
import { reparsed } from './reparse.js';
import { optimalSteps } from './step-forest.js';
import { countingFor } from './stochastic.js';
import { rankStored, storedFeatureForest } from './stored-ranking.js';
import {
  discriminations,
  type Estimate,
  type EstimationOptions,
  type Example,
  estimate,
} from './training/estimation.js';
import {
  type FeatureForest,
  featureForestOf,
  readFeatureForest,
  writeFeatureForest,
} from './training/feature-forest.js';
import { FlatForest } from './training/inside-outside.js';
import { randomizationTest, readMatches, type Significance } from './training/significance.js';
import { type Training, type TrainingOptions, trainOnTreebank } from './training/treebank-training.js';
import { readWeights } from './weights.js';

export { readFeatures, weightText, writeFeatures } from './features/templates.js';

/** The files of one sentence's feature forests. */
export interface ForestPair {
  all: string;
  correct: string;
  weight?: number;
}

function stoppable<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Stopped ? new RangeError(error.message) : error;
  }
}

export function checkTemplates(templates: string[] = []): void {
  const odd = templates.find((name) => !DISCOVERABLE.includes(name));
  if (odd !== undefined)
    throw new RangeError(
      `features cannot be discovered by "${odd}"${didYouMean(odd, DISCOVERABLE) || `; these serve: ${DISCOVERABLE.join(' ')}`}`,
    );
}

function solved(parse: Parse): Required<Pick<LfgParse['inside'], 'result' | 'input'>> {
  if (!(parse instanceof LfgParse)) throw new RangeError('this needs a sentence that an LFG grammar has just parsed');
  const { result, input } = parse.inside;
  if (!result || !input) throw new RangeError(`"${parse.sentence}" has no solution`);
  return { result, input };
}

function forestOf(given: Parse, features: Feature[], options: ParseOptions): FeatureForest {
  if (given.solutions === 0n) throw new RangeError(`"${given.sentence}" has no solution`);
  const [set, { timeout, interrupted }] = [new FeatureSet(features), options];
  const parse = (given instanceof StoredParse && reparsed(given, { timeout, interrupted })) || given;
  if (parse instanceof StoredParse) return storedFeatureForest(parse, set, new Budget({ timeout, interrupted }));
  const { result, input } = solved(parse);
  const counted = countFeatures(optimalSteps(result.forest, result.ranking), countingFor(set, input, options, false));
  return featureForestOf(counted, (feature) => feature + 1);
}

/** The feature forest of the optimal solutions, in XLE's format. Features are numbered from 1. */
export function printFeatureForest(parse: Parse, features: Feature[], options: ParseOptions = {}): string {
  return stoppable(() => writeFeatureForest(forestOf(parse, features, options)));
}

/** The features that some optimal solution has. */
export function discoverFeatures(parse: Parse, options: ParseOptions & { templates?: string[] } = {}): Feature[] {
  checkTemplates(options.templates);
  if (parse.solutions === 0n) return [];
  return stoppable(() => {
    const { result, input } = solved(parse);
    const { replays } = countingFor(undefined, input, options, false);
    const candidates = candidatesIn(optimalSteps(result.forest, result.ranking), replays, options.templates);
    const found = new Set(new FlatForest(forestOf(parse, candidates, options)).features);
    return candidates.filter((_, i) => found.has(i + 1));
  });
}

/** The parse as `options.weights` ranks it. One that was read from a file has its most probable analysis selected. */
export function ranked(parse: Parse, options: ParseOptions): Parse {
  if (parse instanceof StoredParse) return stoppable(() => rankStored(parse, options));
  const { weights = '', maxSolutions, oneChoice, rankingKilobytes, interrupted } = options;
  const { features } = readWeights(weights);
  if (!(parse instanceof LfgParse)) throw new RangeError('property weights rank only the solutions of an LFG grammar');
  const { grammar, options: earlier } = parse.inside;
  if (
    parse.stochastic?.features === features &&
    earlier.maxSolutions === maxSolutions &&
    earlier.oneChoice === oneChoice
  )
    return parse;
  const changed = { weights, maxSolutions, oneChoice, rankingKilobytes, interrupted };
  return new Parser(grammar).parse(parse.sentence, { ...earlier, ...changed });
}

/** `first` is the number of the first feature: 1, unless some forest has a feature 0. */
function examplesIn(
  pairs: ForestPair[],
  progress?: (text: string) => void,
): { examples: Example[]; size: number; first: number } {
  let [size, first] = [1, 1];
  const read = (path: string): FlatForest => {
    const forest = new FlatForest(readFeatureForest(readSource(path)));
    for (const feature of forest.features) [size, first] = [Math.max(size, feature + 1), Math.min(first, feature)];
    return forest;
  };
  const examples = pairs.map(({ all, correct, weight = 1 }, i) => {
    progress?.(`reading sentence ${i + 1} of ${pairs.length}`);
    const example = { all: read(all), correct: read(correct), weight };
    const zeros = new Float64Array(size);
    if (example.correct.logTotal(zeros) > example.all.logTotal(zeros) + 1e-9)
      throw new RangeError(`${correct} has more analyses than ${all}, so they cannot be the correct ones among those`);
    return example;
  });
  return { examples, size, first };
}

/** The weights start with the first feature's. There is an estimate for each of `l1`, or else one. */
export function estimateWeights(pairs: ForestPair[], options: EstimationOptions = {}): Estimate[] {
  const { examples, size, first } = examplesIn(pairs, options.progress);
  return estimate(examples, size, options).map((own) => ({ ...own, weights: own.weights.slice(first) }));
}

/** For each feature's number, in how many sentences it tells the correct analyses from the others. */
export function countDiscriminations(pairs: ForestPair[], progress?: (text: string) => void): Map<number, number> {
  const { examples, size, first } = examplesIn(pairs, progress);
  return new Map([...discriminations(examples, size).entries()].slice(first));
}

export function train(grammar: Grammar, treebank: Treebank, options: TrainingOptions = {}): Training {
  checkTemplates(options.templates);
  return stoppable(() => trainOnTreebank(grammar, treebank, options));
}

/** The approximate randomization test, on the first `rows` lines of two files of matches. */
export function compareSystems(
  paths: [string, string],
  { shuffles, rows, interrupted }: { shuffles: number; rows?: number } & Pick<Limits, 'interrupted'>,
): Significance {
  const [a, b] = paths.map((path) => {
    const matches = readMatches(path);
    if (matches.length < (rows ?? 1))
      throw new RangeError(`${path} has ${matches.length} rows, but ${rows ?? 'some'} are needed`);
    return matches.slice(0, rows);
  });
  if (a.length !== b.length) throw new RangeError(`${paths[0]} has ${a.length} rows, but ${paths[1]} has ${b.length}`);
  const budget = new Budget({ timeout: Infinity, interrupted });
  return stoppable(() => randomizationTest(a, b, shuffles, () => budget.tick()));
}
