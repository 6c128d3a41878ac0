// Multistage proving: where two premises could apply in either order, that of the inner block applies first.
import type { Budget } from '../../model/index.js';
import type { Premise } from '../logic/premise.js';
import { cheapestIn, type Forest, trimmed } from './chart.js';
import { bit, sizeOf } from './compile.js';

function isInside(inner: number[], outer: number[]): boolean {
  return inner.length > outer.length && outer.every((block, depth) => block === inner[depth]);
}

/**
 * Keeps the proofs in which fewest premises outscope one of a block around their own. Those that have no choice are
 * not counted, and stages never leave a provable set without a reading.
 */
export function inStages(forest: Forest, premises: Premise[], budget: Budget): Forest {
  const below = premises.map(() => 0n);
  for (const { functor, argument } of forest.flatMap(({ steps }) => steps))
    if (argument && functor.index < premises.length) below[functor.index] |= argument.indices;
  const later = premises.map(({ block }, inner) =>
    premises.reduce(
      (set, other, outer) => (isInside(block, other.block) && below[outer] & bit(inner) ? set | bit(outer) : set),
      0n,
    ),
  );
  const kept = cheapestIn(
    forest,
    ({ functor, argument }) => sizeOf((argument?.indices ?? 0n) & (later[functor.index] ?? 0n)),
    budget,
  );
  for (const [item, steps] of kept) item.steps = steps;
  return trimmed(forest[forest.length - 1]);
}
