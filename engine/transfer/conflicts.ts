// Matches of one rule are rivals where they would use up the same fact. In each analysis, every largest set of matches
// without rivals among them becomes an analysis of its own. So n rivals for one fact give n analyses.
import { addTo } from '../collections/index.js';
import type { Contexts } from './contexts.js';
import type { Entry } from './fact-table.js';
import type { Context } from './formula.js';
import type { Match } from './matcher.js';

/** Narrows each match's context to where it wins. */
export function resolveConflicts(matches: Match[], contexts: Contexts): void {
  const users = new Map<Entry, Match[]>();
  for (const match of matches) for (const entry of match.used) addTo(users, entry, match);
  const anyOf = (some: Match[]): Context => contexts.union(some.map(({ context }) => context));
  const settled = new Set<Match>();
  const yielded: [Context, Match[]][] = [];
  for (const match of matches) {
    settled.add(match);
    const later = [...new Set(match.used.flatMap((entry) => users.get(entry) ?? []))].filter(
      (own) => !settled.has(own),
    );
    const contested = contexts.and(match.context, anyOf(later));
    if (!contexts.isPossible(contested)) continue;
    const [, yields] = contexts.split(contested);
    match.context = contexts.without(match.context, yields);
    for (const rival of later) rival.context = contexts.without(rival.context, match.context);
    yielded.push([yields, later]);
  }
  // In a chain of rivals, a match may have yielded to one that then yielded in turn.
  for (const [yields, rivals] of yielded) contexts.remove(contexts.without(yields, anyOf(rivals)));
}
