import { valuesFirst } from '../signature/index.js';
import type { Sorts } from './sorts.js';

/**
 * The kernel's tables of constraints. A type has its own and its inherited ones: for ALE 3.2.1 in the order of their
 * types' names, and for TRALE those of general types first.
 */
export function constraintTables(
  { signature, atom, width, dialect }: Sorts,
  own: Map<number, number[]>,
): { constraints: Int32Array; unconstrained: Uint8Array } {
  const rank = (type: number): number | string => (dialect === 'ale' ? signature.name(type) : type);
  const constrained = [...own].sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1));
  const lists = Array.from({ length: width }, (_, sort) => {
    const above = sort < atom ? constrained.filter(([type]) => signature.subsumes(type, sort)) : [];
    return [...new Set(above.flatMap(([, constraints]) => constraints))];
  });
  const offsets = [width + 1];
  for (const { length } of lists) offsets.push(offsets[offsets.length - 1] + length);
  const unconstrained = new Uint8Array(width).fill(1, atom);
  for (const type of valuesFirst(signature)) {
    const values = signature.appropriate[type].every((value) => unconstrained[value.type]);
    unconstrained[type] = values && lists[type].length === 0 ? 1 : 0;
  }
  return { constraints: Int32Array.from([...offsets, ...lists.flat()]), unconstrained };
}
