import { FIRST_ROOT, Register, Row, Suspension } from '../kernel/index.js';
import { NO_JOIN } from '../signature/index.js';
import type { Heap } from './heap.js';

/**
 * A structure copied off the heap, for a lexical entry, an edge or an answer:
 *
 *   [number of roots, where the goals start, where the nodes start,
 *    the roots..., the inequations' pairs..., the waiting goals..., the nodes...]
 *
 * Nodes are laid out as on the heap, with addresses counted from the start of the array. They come in breadth-first
 * order, and all that can be implicit is, so equal structures with equal inequations are equal arrays.
 */
export type Frozen = Int32Array;

/** The nodes of the goals that wait in a structure, the oldest first. `ProcedureNames.delays` knows them by their sorts. */
export function residueOf(frozen: Frozen): number[] {
  return [...frozen.subarray(frozen[1], frozen[2])];
}

/** Slabs grow from the first size to the second, since one small structure that is kept keeps its whole slab. */
const [FIRST_SLAB, LARGEST_SLAB] = [2 ** 11, 2 ** 17];

const MOST_VIEWS = 4096;

export class Freezer {
  /** The structure that lies in `Heap.copy`, if it is known. */
  private latest?: Frozen;
  /** Views of that array by their lengths, since they are dear to make. */
  private readonly views = new Map<number, Frozen>();
  private viewed?: Int32Array;
  private slab = new ArrayBuffer(4 * FIRST_SLAB);
  private slabCells = FIRST_SLAB;
  private slabTop = 0;

  constructor(readonly heap: Heap) {}

  /** Copies what the roots and the waiting goals reach, with those of the heap's inequations that could still be violated. */
  freeze(roots: number[]): Frozen {
    return this.keep(this.draft(roots));
  }

  /** The same as a view, which is good only until the next draft, hash or comparison. */
  draft(roots: number[]): Frozen {
    const { heap } = this;
    const isSimple = roots.length === 1 && heap.registers[Register.InequationTop] === 0;
    const length = (isSimple && heap.kernel.freezeRoot(roots[0], heap.delays)) || this.copyInSteps(roots);
    if (this.viewed !== heap.copy || this.views.size > MOST_VIEWS) this.views.clear();
    this.viewed = heap.copy;
    this.latest = this.views.get(length);
    if (this.latest) return this.latest;
    this.latest = heap.copy.subarray(0, length);
    this.views.set(length, this.latest);
    return this.latest;
  }

  private copyInSteps(roots: number[]): number {
    const { heap } = this;
    const { registers } = heap;
    registers[Register.RowTop] = registers[Register.LinkTop] = registers[Register.Scanned] = 0;
    const header: number[] = [];
    const goals = heap.waitingGoals();
    try {
      for (let i = 0; i < roots.length; i++) header.push(this.rowOf(roots[i]));
      for (let i = 0; i < goals.length; i++) goals[i] = this.rowOf(goals[i]);
      this.scan();
      if (heap.inequationTop > 0) this.addInequations(header);
    } finally {
      heap.kernel.unmark();
    }
    const start = FIRST_ROOT + header.length + goals.length;
    const length = start + heap.kernel.chooseKept();
    heap.reserve('copy', length);
    const { copy } = heap;
    copy[0] = roots.length;
    copy[1] = start - goals.length;
    copy[2] = start;
    for (let i = 0; i < header.length; i++) copy[FIRST_ROOT + i] = header[i];
    for (let i = 0; i < goals.length; i++) copy[start - goals.length + i] = goals[i];
    heap.kernel.write(length);
    return length;
  }

  /** A structure that lasts, for one that may be a draft. */
  keep(given: Frozen): Frozen {
    if (given !== this.latest) return given;
    const frozen = this.allocate(given.length);
    frozen.set(given);
    return frozen;
  }

  hash(frozen: Frozen): number {
    this.load(frozen);
    return this.heap.kernel.hashCopy(frozen.length);
  }

  /** Only the first of the two may be a draft. */
  areEqual(frozen: Frozen, other: Frozen): boolean {
    const { heap } = this;
    if (frozen.length !== other.length) return false;
    this.load(frozen);
    if (other.length > heap.links.length) heap.reserve('links', other.length);
    heap.links.set(other);
    return heap.kernel.equalsCopy(other.length);
  }

  /** Puts a structure into `Heap.copy`. */
  load(frozen: Frozen): void {
    if (frozen === this.latest) return;
    this.latest = undefined;
    if (frozen.length > this.heap.copy.length) this.heap.reserve('copy', frozen.length);
    this.heap.copy.set(frozen);
  }

  /** Allocating a typed array costs more than filling it, so small ones are cut from a larger one. */
  private allocate(length: number): Frozen {
    if (length > FIRST_SLAB) return new Int32Array(length);
    if (this.slabTop + length > this.slabCells) {
      this.slabCells = Math.min(2 * this.slabCells, LARGEST_SLAB);
      this.slab = new ArrayBuffer(4 * this.slabCells);
      this.slabTop = 0;
    }
    this.slabTop += length;
    return new Int32Array(this.slab, 4 * (this.slabTop - length), length);
  }

  private rowOf(node: number): number {
    const { heap } = this;
    heap.reserve('rows', heap.registers[Register.RowTop] + Row.Size);
    return heap.kernel.keep(node);
  }

  private scan(): void {
    const { heap } = this;
    while (!heap.kernel.scan()) {
      const more = heap.registers[Register.Margin];
      heap.reserve('rows', heap.registers[Register.RowTop] + more);
      heap.reserve('links', heap.registers[Register.LinkTop] + more);
    }
  }

  private sortOf(node: number): number {
    const sort = this.heap.sortOf(node);
    return sort >= Row.Visited ? this.heap.rows[sort - Row.Visited + Row.Sort] : sort;
  }

  /** A node that the roots do not reach can no longer change, so only extensionality can identify it with another. */
  private isLive(start: number): boolean {
    const { heap } = this;
    const values = new Set([heap.find(start)]);
    for (const value of values) {
      const sort = value < 0 ? ~value : heap.cells[value];
      if (sort >= Row.Visited) continue;
      if (!heap.sorts.extensional[sort]) return false;
      heap.sorts.blanks[sort].forEach((blank, i) => {
        const next = value < 0 ? blank : heap.cells[value + i + 1];
        values.add(next < 0 ? next : heap.find(next));
      });
    }
    return true;
  }

  private addInequations(header: number[]): void {
    const { heap } = this;
    const open = new Map<string, number[]>();
    for (let i = 0; i < heap.inequationTop; i += 2) {
      const pair = [heap.find(heap.inequations[i]), heap.find(heap.inequations[i + 1])];
      if (heap.sorts.join(this.sortOf(pair[0]), this.sortOf(pair[1])) === NO_JOIN) continue;
      if (pair.every((node) => this.isLive(node))) open.set(String(pair.toSorted()), pair);
    }
    for (const pair of open.values()) header.push(this.rowOf(pair[0]), this.rowOf(pair[1]));
    this.scan();
  }
}

function put(heap: Heap, frozen: Frozen, enforces: boolean): number {
  const { registers } = heap;
  const top = registers[Register.Top];
  // The header's length bounds the number of goals and of inequations.
  const header = frozen[2];
  const end = top + frozen.length + Suspension.Size * header;
  const trailEnd = registers[Register.TrailTop] + 2 * header;
  const inequationEnd = registers[Register.InequationTop] + header;
  if (end > heap.cells.length) heap.reserve('cells', end);
  if (trailEnd > heap.trail.length) heap.reserve('trail', trailEnd);
  if (inequationEnd > heap.inequations.length) heap.reserve('inequations', inequationEnd);
  heap.cells.set(frozen, top);
  return heap.kernel.install(frozen.length, enforces);
}

/** Copies a structure onto the heap, header and all, lets its goals wait there, and gives the address of the copy. */
export function install(heap: Heap, frozen: Frozen): number {
  return put(heap, frozen, false) - frozen[FIRST_ROOT];
}

/** The same, but it brings the inequations into force too, and gives the first root. */
export function thaw(heap: Heap, frozen: Frozen): number {
  return put(heap, frozen, true);
}

export function equalFrozen(a: Frozen, b: Frozen): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
