import type { Tolerance } from '../kernel/index.js';
import type { Heap } from './heap.js';

/** The kernel's unifier, for engine code. After a failure the caller undoes the trail. */
export class Unifier {
  constructor(readonly heap: Heap) {}

  set tolerates(tolerance: Tolerance | undefined) {
    this.heap.tolerate(tolerance);
  }

  /** It runs no constraint. */
  unify(a: number, b: number): boolean {
    const { heap } = this;
    for (const mark = heap.mark(); ; heap.restore(mark)) {
      const unifies = heap.kernel.unify(a, b);
      if (!heap.relieve()) return Boolean(unifies);
    }
  }
}
