import { MOST_CELLS } from '../kernel/index.js';
import type { Heap } from './heap.js';

/** Whether two nodes are one token: the same node, or of one extensional sort with values that are one token. */
export function identical(heap: Heap, a: number, b: number): boolean {
  const { extensional, arities } = heap.sorts;
  let first = heap.find(a);
  let second = heap.find(b);
  let waiting: number[] | undefined;
  // Pairs met again are taken to be identical, which is right for cyclic structures.
  let assumed: Set<number> | undefined;
  for (;;) {
    if (first !== second) {
      const sort = heap.cells[first];
      if (sort !== heap.cells[second] || !extensional[sort]) return false;
      if (arities[sort] > 0 && !assumed?.has(first * MOST_CELLS + second)) {
        assumed ??= new Set();
        waiting ??= [];
        assumed.add(first * MOST_CELLS + second);
        for (let i = arities[sort]; i > 0; i--) waiting.push(heap.valueAt(first + i), heap.valueAt(second + i));
      }
    }
    if (!waiting?.length) return true;
    second = waiting.pop() ?? 0;
    first = waiting.pop() ?? 0;
  }
}

export function inequationsHold(heap: Heap): boolean {
  for (let i = 0; i < heap.inequationTop; i += 2) {
    if (identical(heap, heap.inequations[i], heap.inequations[i + 1])) return false;
  }
  return true;
}
