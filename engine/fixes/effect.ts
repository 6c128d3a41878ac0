// What an edited grammar does to the test file and the history.
import { countOf, type Grammar, type ParseOptions, type ParseSummary, Stopwatch } from '../model/index.js';
import { compareCounts } from '../suite/index.js';
import type { Effect, FixOptions } from './fix.js';

/** The processor time for the tests of one fix, and for one sentence of them. */
const SECONDS_A_FIX = 4;
const SECONDS_A_SENTENCE = 2;

interface Check {
  sentence: string;
  literal?: boolean;
  description?: string;
  wanted?: string;
  isTest: boolean;
  /** With the grammar as it is. It is only asked for where it matters. */
  before?: string;
}

export type Outcome = Pick<
  ParseSummary,
  'status' | 'message' | 'solutions' | 'unoptimal' | 'ungrammatical' | 'fragments' | 'unknownWords'
>;

/** How many solutions a sentence has as a grammatical one. */
export function acceptedCount({ solutions, unoptimal, fragments, ungrammatical }: Outcome): bigint {
  return fragments || ungrammatical ? 0n : solutions + unoptimal;
}

export function isAsExpected(outcome: Outcome, expect: bigint | undefined): boolean {
  const count = acceptedCount(outcome);
  return expect === undefined ? count > 0n : count === expect || (count > 0n && outcome.solutions === expect);
}

const accepts = (count: string): boolean => /^~?[1-9]/.test(count);

export class Regression {
  private readonly checks: Check[];

  constructor(
    private readonly grammar: Grammar,
    sentence: string,
    private readonly options: FixOptions,
  ) {
    const { tests = [], history = [], expect } = options;
    // A count that is asked for outranks what the test file says of the same sentence.
    const ofTests = tests
      .filter((item) => expect === undefined || item.sentence !== sentence)
      .map(({ sentence, literal, description, expected, recorded }): Check => {
        const wanted = expected ?? recorded;
        return { sentence, literal, description, wanted: wanted?.startsWith('-') ? undefined : wanted, isTest: true };
      });
    const known = new Set([sentence, ...tests.map((item) => item.sentence)]);
    const others = [...new Set(history)].filter((other) => !known.has(other));
    const words = new Set(sentence.toLowerCase().match(/\p{L}+/gu));
    const shared = (check: Check): number =>
      (check.sentence.toLowerCase().match(/\p{L}+/gu) ?? []).filter((word) => words.has(word)).length;
    // Sentences with the same words are the likeliest to change, so they come first in case time runs out.
    this.checks = [...ofTests, ...others.map((other) => ({ sentence: other, isTest: false }))]
      .map((check) => ({ check, shared: shared(check) }))
      .sort((a, b) => b.shared - a.shared)
      .map(({ check }) => check);
  }

  private count(grammar: Grammar, { sentence, literal, description }: Check): string {
    const { parsing, interrupted } = this.options;
    const options: ParseOptions = { ...parsing, lenient: false, fragments: false, literal, description, interrupted };
    return countOf(grammar.parse(sentence, { ...options, timeout: SECONDS_A_SENTENCE, print: () => {} }));
  }

  /** `pause` is awaited between sentences. */
  async effectOf(edited: Grammar, pause: () => Promise<void>): Promise<Effect> {
    const { checks } = this;
    const effect: Effect = { tested: 0, untested: 0, mended: [], broken: [], changed: [] };
    let ms = 0;
    for (const [i, check] of checks.entries()) {
      await pause();
      if (ms > SECONDS_A_FIX * 1000) return { ...effect, untested: checks.length - effect.tested };
      const { sentence, wanted, isTest } = check;
      const stopwatch = new Stopwatch();
      check.before ??= this.count(this.grammar, check);
      const change = { sentence, before: check.before, after: this.count(edited, check) };
      const { before, after } = change;
      ms += stopwatch.processorMs;
      effect[after.startsWith('-') ? 'untested' : 'tested']++;
      if (before === after || after.startsWith('-')) continue;
      const isRight = (count: string): boolean =>
        wanted === undefined ? accepts(count) : compareCounts(wanted, count) === 'same';
      const shouldParse = wanted === undefined || accepts(wanted);
      if (isTest && accepts(before) === shouldParse && accepts(after) !== shouldParse) {
        effect.broken.push(change);
        // What one edit breaks, the next is likely to break too.
        checks.unshift(...checks.splice(i, 1));
        break;
      }
      if (isRight(before) && !isRight(after)) effect.changed.push(change);
      else if (isTest && !isRight(before) && isRight(after)) effect.mended.push(change);
    }
    return effect;
  }
}
