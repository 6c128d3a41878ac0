// Compares analyses with a benchmark, fact by fact.
import type { GoldMatch, GoldOptions, Parse } from '../model/index.js';
import { comparableFacts } from './comparison.js';
import { PackedFacts } from './packed-facts.js';
import type { RuleSet } from './rule-set.js';
import { transfer } from './transfer.js';

const MOST_SOLUTIONS = 500n;
const MOST_GOLD = 50n;

function* upTo(count: bigint, most: bigint): Generator<bigint> {
  for (let index = 0n; index < count && index < most; index++) yield index;
}

/** The facts of one solution, as the rules for triples leave them. Those may make several analyses of it. */
function comparables(
  input: Parse | PackedFacts,
  solution: bigint,
  triples: RuleSet | undefined,
  options: GoldOptions,
): string[][] {
  const factsOf = (facts: PackedFacts, index: bigint): string[] =>
    comparableFacts(facts.analysis(index).map(({ term }) => term));
  if (!triples && input instanceof PackedFacts) return [factsOf(input, solution)];
  const { output, message } = transfer(input, triples ? [triples] : [], { ...options, solution });
  if (!output) throw new RangeError(message);
  return [...upTo(output.solutions, MOST_GOLD)].map((index) => factsOf(output, index));
}

function difference(ours: string[], theirs: string[], partial?: boolean): GoldMatch {
  const missing = [...theirs];
  const extra = ours.filter((fact) => !missing.includes(fact) || !missing.splice(missing.indexOf(fact), 1));
  return { matched: theirs.length - missing.length, missing, extra: partial ? [] : extra };
}

function scoreOf({ matched, missing, extra }: GoldMatch): number {
  const wrong = missing.length + extra.length;
  return wrong === 0 ? 1 : (2 * matched) / (2 * matched + wrong);
}

/** Finds the solution that is closest to an analysis of the benchmark. Throws a RangeError at a limit. */
export function closestTo(
  gold: Parse | PackedFacts,
  ours: Parse | PackedFacts,
  triples: RuleSet | undefined,
  options: GoldOptions,
): GoldMatch {
  const isSelected = 'hasSelection' in gold && gold.hasSelection;
  const golds = [...upTo(gold.solutions, isSelected ? 1n : MOST_GOLD)].flatMap((index) =>
    comparables(gold, index, triples, options),
  );
  if (golds.length === 0) golds.push([]);
  const most = options.firstOnly ? 1n : MOST_SOLUTIONS;
  let best = difference([], golds[0]);
  for (const index of upTo(ours.solutions, most)) {
    for (const facts of comparables(ours, index, triples, options))
      for (const match of golds.map((theirs) => difference(facts, theirs, options.partial)))
        if (best.solution === undefined || scoreOf(match) > scoreOf(best)) best = { ...match, solution: Number(index) };
    if (scoreOf(best) === 1 || options.interrupted?.()) return best;
  }
  return !options.firstOnly && ours.solutions > most ? { ...best, searched: Number(most) } : best;
}
