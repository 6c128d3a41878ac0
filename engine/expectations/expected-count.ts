// Why a sentence has another number of solutions than it should.
import {
  type Explanation,
  type Grammar,
  type Parse,
  type ParseOptions,
  ReasonSearch,
  type WhyOptions,
} from '../model/index.js';
import { type JudgedSentence, Overgeneration } from './overgeneration.js';
import { surplusReasons } from './surplus.js';

export interface Expectation {
  /** How many solutions the sentence should have, the unoptimal ones included. */
  solutions?: bigint;
  /** The sentences of the test file, for comparison with one that should fail. */
  tests?: JudgedSentence[];
  /** How the sentence was parsed, and so how others are to be. */
  parsing?: ParseOptions;
}

/** A sentence that fails, or is starred, gets the reasons for that whatever was expected. */
export function explainCount(
  grammar: Grammar,
  parse: Parse,
  { solutions, tests = [], parsing }: Expectation,
  options: WhyOptions = {},
): Explanation {
  const total = parse.solutions + parse.unoptimal;
  const isAccepted = parse.status === 'ok' && parse.solutions > 0n && !parse.fragments;
  const isStarredEnough = parse.ungrammatical && (solutions === 0n || total <= (solutions ?? 0n));
  if (solutions === undefined || solutions === total || options.constituent || !isAccepted || isStarredEnough)
    return parse.why(options);
  if (solutions > total) return parse.why({ ...options, further: true });
  const search = new ReasonSearch(options);
  search.stage(1, (budget) => {
    const limits = { ...parsing, timeout: options.timeout, interrupted: options.interrupted };
    const comparison = solutions === 0n ? new Overgeneration(grammar, parse, tests, limits, budget) : undefined;
    for (const reason of comparison?.reasons() ?? surplusReasons(parse, budget)) search.found.push(reason);
    if (comparison && search.found.length === 0) search.found.push(comparison.lastResort());
  });
  return search.conclude();
}
