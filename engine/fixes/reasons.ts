import type { Citation, Explanation } from '../model/index.js';
import type { Fix } from './fix.js';

/** An edit that merely lets an ungrammatical sentence in seldom has such odds. */
const CONVINCING_ODDS = 5;

/** Where the best fix is convincing, the reason and the source that cite its line come first. */
export function reasonsInLightOf(explanation: Explanation, [fix]: Fix[]): Explanation {
  if (!fix || (fix.odds < CONVINCING_ODDS && fix.effect.mended.length < 2)) return explanation;
  const isEdited = (citation: Citation): boolean =>
    [citation, ...citation.calls].some((place) =>
      fix.edits.some(({ file, line }) => file === place.file && line === place.line),
    );
  const best = explanation.reasons.find(({ sources }) => sources.some(isEdited));
  if (!best) return explanation;
  const sources = best.sources.toSorted((a, b) => Number(isEdited(b)) - Number(isEdited(a)));
  return {
    ...explanation,
    reasons: [{ ...best, sources }, ...explanation.reasons.filter((reason) => reason !== best)],
  };
}
