// Counts the subtrees of a sentence's optimal solutions, which share one count between them.
import type { SubtreeStatistics } from '../../core/xle.js';
import type { CompiledGrammar } from '../grammar/compiled.js';
import { LfgParse } from '../parse.js';
import type { Ranking } from '../ranking/ranking.js';
import type { Alternative, Forest, Item } from '../solver/index.js';
import type { Edge, Subtree } from './chart.js';
import { LEFT_BRACKET, RIGHT_BRACKET } from './pruning.js';
import { Counts, digestsOf, motherKey, readStatistics, wayKey } from './statistics.js';

/** The edge whose subtree an item's steps make: a partial edge's own, its mother's, or none that is counted. */
type Mother = Edge | 'bracket';

function logSum(logs: number[]): number {
  const most = logs.reduce((a, b) => Math.max(a, b), -Infinity);
  return most === -Infinity ? most : most + Math.log(logs.reduce((sum, log) => sum + Math.exp(log - most), 0));
}

export function subtreeStatistics({ rules }: CompiledGrammar): SubtreeStatistics {
  const counts = new Counts();
  const digests = digestsOf(rules.compiled);
  return {
    add(parse) {
      if (!(parse instanceof LfgParse)) throw new RangeError('only a fresh LFG parse has subtrees to count');
      const { grammar, result, options } = parse.inside;
      if (grammar.rules !== rules && String([...digestsOf(grammar.rules.compiled)]) !== String([...digests]))
        throw new RangeError('the rules have changed since these statistics were begun');
      if (!result || parse.fragments) return false;
      gather(result.forest, result.ranking, options.suppressedStatistics ?? [], counts);
      return true;
    },
    read(path) {
      const { counts: more, warning } = readStatistics(path, rules.compiled);
      counts.merge(more);
      return warning ? [warning] : [];
    },
    text: () => counts.text(digests),
  };
}

function gather(forest: Forest, ranking: Ranking, suppressed: string[], counts: Counts): void {
  const skipped = new Set([...suppressed, LEFT_BRACKET, RIGHT_BRACKET]);
  // Logarithms, since the number of solutions can outgrow a float.
  const sizes: number[] = [];
  const sizeOf = ({ left, right, outcome }: Alternative): number =>
    (left ? sizes[left.index] : 0) + (right ? sizes[right.index] : 0) + Math.log(outcome?.runs.length ?? 1);
  const optimal = forest.items.map((item) => ranking.optimalAlternatives(item));
  for (const alternatives of optimal) sizes.push(logSum(alternatives.map(sizeOf)));

  const shares = new Map<Item, Map<Mother, number>>();
  const pass = (item: Item, mother: Mother, share: number): void => {
    const own = shares.get(item) ?? new Map<Mother, number>();
    shares.set(item, own.set(mother, (own.get(mother) ?? 0) + share));
  };
  const all = logSum(ranking.optimalRoots.map(({ index }) => sizes[index]));
  for (const root of ranking.optimalRoots) pass(root, root.edge, Math.exp(sizes[root.index] - all));

  for (const item of forest.items.toReversed()) {
    for (const [mother, whole] of shares.get(item) ?? []) {
      for (const alternative of optimal[item.index]) {
        const share = whole * Math.exp(sizeOf(alternative) - sizes[item.index]);
        const { left, right, arc, builtBy } = alternative;
        if (builtBy && 'reading' in builtBy && !skipped.has(builtBy.reading.category))
          counts.add(motherKey(item.edge), wayKey(builtBy), share);
        if (!right || !arc) {
          if (left) pass(left, mother, share);
          continue;
        }
        const subtree = { left: left?.edge, arc, daughter: right.edge } as Subtree;
        const { category } = subtree.daughter;
        const isBracket = mother === 'bracket' || category === RIGHT_BRACKET;
        if (!isBracket && !skipped.has(category)) counts.add(motherKey(mother), wayKey(subtree), share);
        if (left) pass(left, isBracket ? 'bracket' : left.edge, share);
        pass(right, right.edge, share);
      }
    }
  }
}
