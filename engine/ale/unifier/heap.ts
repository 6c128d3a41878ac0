import { Stopped } from '../../model/index.js';
import { Waiting } from './residue.js';
import type { Sorts } from './sorts.js';

/** No array of the engine's grows past this many cells, of four bytes each. */
export const MOST_CELLS = 2 ** 26;

/** A longer copy of `cells`. Throws Stopped where that would pass the limit. */
export function enlarged(cells: Int32Array, needed: number): Int32Array<ArrayBuffer> {
  if (needed > MOST_CELLS) throw new Stopped('limit', `the work needs more than ${MOST_CELLS / 2 ** 18} MB of memory`);
  const larger = new Int32Array(Math.min(MOST_CELLS, Math.max(needed, cells.length * 2)));
  larger.set(cells);
  return larger;
}

/** A state to come back to. */
export interface Mark {
  top: number;
  trail: number;
  inequations: number;
}

/** Arrays start tiny: V8 discards the code that it has optimised when one is first replaced, so that must be early. */
export const INITIAL_CELLS = 12;

/**
 * The memory in which structures are unified. A node is an address in `cells`:
 *
 *   cells[node]       its sort; or, once it is merged into another node, that node's address complemented (`~`)
 *   cells[node + i]   the value in its i-th slot: a node, or `~sort` for an implicit value
 *
 * An implicit value is an unshared node of that sort with nothing more said of it. It is built only when something
 * looks at it, which keeps totally well-typed structures small. Every change to an old cell goes on the trail.
 * `cells` is replaced when it grows, so it must be read again after anything that allocates.
 */
export class Heap {
  cells = new Int32Array(INITIAL_CELLS);
  /** Address 0 is never a node. */
  top = 1;
  trailTop = 0;
  /** Pairs of nodes that must not become the same token. Only the first `inequationTop` numbers count. */
  readonly inequations: number[] = [];
  inequationTop = 0;
  /** Pairs of an address and what it held. */
  trail = new Int32Array(INITIAL_CELLS);

  /** Whether goals can wait on it, for which its first cells are set aside. */
  readonly delays: boolean;

  constructor(readonly sorts: Sorts) {
    this.delays = sorts.dialect === 'trale';
    this.clear();
  }

  allocate(size: number): number {
    const address = this.top;
    if (address + size > this.cells.length) this.cells = enlarged(this.cells, address + size);
    this.top = address + size;
    return address;
  }

  /** Makes room for so many cells, and for one change on the trail. */
  reserve(size: number): void {
    if (this.top + size > this.cells.length) this.cells = enlarged(this.cells, this.top + size);
    if (this.trailTop + 2 > this.trail.length) this.trail = enlarged(this.trail, this.trailTop + 2);
  }

  /** The most general node of a sort. No constraint is applied. */
  blank(sort: number): number {
    const slots = this.sorts.blanks[sort];
    const node = this.allocate(slots.length + 1);
    const { cells } = this;
    cells[node] = sort;
    for (let i = 0; i < slots.length; i++) cells[node + i + 1] = slots[i];
    return node;
  }

  set(address: number, value: number): void {
    if (this.trailTop + 2 > this.trail.length) this.trail = enlarged(this.trail, this.trailTop + 2);
    this.trail[this.trailTop++] = address;
    this.trail[this.trailTop++] = this.cells[address];
    this.cells[address] = value;
  }

  /** The node that `node` now is. */
  find(node: number): number {
    const { cells } = this;
    let found = node;
    while (cells[found] < 0) found = ~cells[found];
    return found;
  }

  sortOf(node: number): number {
    return this.cells[this.find(node)];
  }

  /** The node in a slot, built now if it was implicit. */
  valueAt(slot: number): number {
    const value = this.cells[slot];
    if (value > 0) return this.find(value);
    const node = this.blank(~value);
    this.set(slot, node);
    return node;
  }

  addInequation(a: number, b: number): void {
    this.inequations[this.inequationTop++] = a;
    this.inequations[this.inequationTop++] = b;
  }

  undo(trailTop: number): void {
    const { cells, trail } = this;
    for (let at = this.trailTop; at > trailTop; at -= 2) cells[trail[at - 2]] = trail[at - 1];
    this.trailTop = trailTop;
  }

  mark(): Mark {
    return { top: this.top, trail: this.trailTop, inequations: this.inequationTop };
  }

  restore(mark: Mark): void {
    this.undo(mark.trail);
    this.top = mark.top;
    this.inequationTop = mark.inequations;
  }

  /** Forgets everything, and gives back the memory that a runaway took. */
  clear(): void {
    this.top = 1;
    this.trailTop = this.inequationTop = 0;
    if (this.inequations.length > 0) this.inequations.length = 0;
    if (this.cells.length > MOST_CELLS / 16) this.cells = new Int32Array(INITIAL_CELLS);
    if (this.trail.length > MOST_CELLS / 16) this.trail = new Int32Array(INITIAL_CELLS);
    if (!this.delays) return;
    this.allocate(Waiting.End - 1);
    this.cells.fill(0, 0, Waiting.End);
  }
}
