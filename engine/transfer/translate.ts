// Generates with a target grammar from each analysis that transfer gives.
import {
  type GenerateOptions,
  type Generation,
  type Grammar,
  MOST_LISTED,
  NO_STRINGS,
  Stopped,
  Stopwatch,
} from '../model/index.js';
import type { PackedFacts } from './packed-facts.js';
import { fstructureOf } from './to-fstructure.js';

const MOST_ANALYSES = 100n;

/** The strings of all the analyses together. The obstacles are those of the first, where none has a string. */
export async function generateFrom(facts: PackedFacts, target: Grammar, options: GenerateOptions): Promise<Generation> {
  const stopwatch = new Stopwatch();
  const [strings, remarks] = [new Set<string>(), new Set<string>()];
  const generations: Generation[] = [];
  const { timeout = 30, most = MOST_LISTED } = options;
  let { status } = NO_STRINGS;
  try {
    const { parse, remark } = fstructureOf(facts, options);
    if (remark) remarks.add(remark);
    if (parse.solutions > MOST_ANALYSES)
      remarks.add(`only ${MOST_ANALYSES} of the ${parse.solutions} analyses were tried`);
    for (let index = 0n; index < parse.solutions && index < MOST_ANALYSES && status === 'ok'; index++) {
      const left = timeout - stopwatch.processorMs / 1000;
      if (left <= 0) throw new Stopped('timeout', `no answer within ${timeout} seconds`);
      const unpacked = parse.unpacked(index);
      const [conflict] = unpacked.conflicts;
      if (conflict !== undefined) {
        remarks.add(`an analysis is left out, since ${conflict} contradicts another of its facts`);
        continue;
      }
      const generation = await target.generate(unpacked.solution().structure, { ...options, timeout: Math.ceil(left) });
      generations.push(generation);
      ({ status } = generation);
      if (generation.message) remarks.add(generation.message);
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    status = error.status;
    remarks.add(error.message);
  }
  const fruitful = generations.filter(({ count }) => count > 0n);
  const best = fruitful.some(({ ungrammatical }) => !ungrammatical)
    ? fruitful.filter((own) => !own.ungrammatical)
    : fruitful;
  for (const generation of best) for (const text of generation.strings) strings.add(text);
  const unlisted = best.reduce((sum, own) => sum + own.count - BigInt(own.strings.length), 0n);
  return {
    status,
    message: [...remarks].join('; ') || undefined,
    count: BigInt(strings.size) + unlisted,
    strings: [...strings].slice(0, most),
    ungrammatical: best[0]?.ungrammatical ?? false,
    obstacles: best.length > 0 ? [] : (generations[0]?.obstacles ?? []),
    ms: stopwatch.elapsedMs,
  };
}
