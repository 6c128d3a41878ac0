import { MOST_CELLS } from '../kernel/index.js';
import type { Heap } from './heap.js';
import type { Sorts } from './sorts.js';

/** The most specific sort above both. Supertypes have lower numbers, so it is the last that subsumes both. */
export function meet(sorts: Sorts, a: number, b: number): number {
  if (a === b) return a;
  if (a > sorts.atom || b > sorts.atom) return sorts.variable;
  let type = Math.min(a, b);
  while (sorts.join(type, a) !== a || sorts.join(type, b) !== b) type--;
  return type;
}

/** Builds a structure that subsumes two others, with the types and the sharing that they have in common. */
export function generalise(heap: Heap, first: number, second: number): number {
  const { sorts } = heap;
  const built = new Map<number, number>();
  const waiting: [node: number, a: number, b: number][] = [];
  const common = (a: number, b: number): number => {
    const sort = meet(sorts, a < 0 ? ~a : heap.sortOf(a), b < 0 ? ~b : heap.sortOf(b));
    if (a < 0 || b < 0) return ~sort;
    const key = heap.find(a) * MOST_CELLS + heap.find(b);
    const node = built.get(key) ?? heap.blank(sort);
    if (!built.has(key)) waiting.push([node, heap.find(a), heap.find(b)]);
    built.set(key, node);
    return node;
  };
  const root = common(first, second);
  for (const [node, a, b] of waiting) {
    const sort = heap.cells[node];
    const slotOf = (other: number, i: number): number => heap.cells[other + sorts.slotIn(heap.cells[other], sort, i)];
    for (let i = 1; i <= sorts.arities[sort]; i++) {
      const value = common(slotOf(a, i), slotOf(b, i));
      heap.cells[node + i] = value;
    }
  }
  return root;
}
