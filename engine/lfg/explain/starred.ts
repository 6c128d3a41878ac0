// Why a solution is starred: its mark, and the failure that left only the disjunct which bears it.
import { type CandidateReason, nodesOf, plainCandidate, type Solution } from '../../model/index.js';

/** `failures` are those of the sentence when the `ungrammatical` marks are not allowed. */
export function starredReasons(
  solution: Solution,
  ungrammatical: string[],
  failures: CandidateReason[],
): CandidateReason[] {
  const constraints = nodesOf(solution.derivation).flatMap((node) => node.constraints ?? []);
  return [...new Set(solution.marks.filter((mark) => ungrammatical.includes(mark)))].flatMap((mark) => {
    const marking = constraints.find(({ text }) => text.startsWith(`${mark} $ `));
    const starred = `starred by the mark ${mark}${marking ? ` from ${marking.owner}` : ''}`;
    const sources = marking ? [marking] : [];
    const forcing = failures.filter((failure) => failure.sources.some(({ owner }) => owner === marking?.owner));
    if (forcing.length === 0)
      return plainCandidate('constraint', `${starred}, which no analysis of the words avoids`, sources, {
        analyses: [solution],
      });
    return forcing.map((failure) => ({
      ...failure,
      message: `${starred}, since otherwise ${failure.message}`,
      sources: [...failure.sources, ...sources],
    }));
  });
}
