import { NO_JOIN } from '../signature/index.js';
import { enlarged, type Heap, INITIAL_CELLS } from './heap.js';
import { suspend, waitingGoals } from './residue.js';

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

export const FIRST_ROOT = 3;

/** The nodes of the goals that wait in a structure, the oldest first. `ProcedureNames.delays` knows them by their sorts. */
export function residueOf(frozen: Frozen): number[] {
  return [...frozen.subarray(frozen[1], frozen[2])];
}

/** The table of visited nodes. */
enum Row {
  Address,
  Sort,
  Kept,
  Size,
  /** While a structure is copied, a node's first cell holds this plus its row. No sort is as high. */
  Visited = 1 << 29,
}

/** Slabs grow from the first size to the second, since one small structure that is kept keeps its whole slab. */
const [FIRST_SLAB, LARGEST_SLAB] = [2 ** 11, 2 ** 17];

export class Freezer {
  private nodes = new Int32Array(INITIAL_CELLS);
  private nodeTop = 0;
  /** The slots of the visited nodes in order, each an implicit value or a row of `nodes`. */
  private links = new Int32Array(INITIAL_CELLS);
  private linkTop = 0;
  private scanned = 0;
  private slab = new ArrayBuffer(4 * FIRST_SLAB);
  private slabCells = FIRST_SLAB;
  private slabTop = 0;

  constructor(private readonly heap: Heap) {}

  /** Copies what the roots and the waiting goals reach, with those of the heap's inequations that could still be violated. */
  freeze(roots: number[]): Frozen {
    const { heap } = this;
    this.nodeTop = this.linkTop = this.scanned = 0;
    const header = roots.map((root) => this.keep(root));
    const goals = heap.delays ? waitingGoals(heap).map((goal) => this.keep(goal)) : [];
    try {
      this.scan();
      if (heap.inequationTop > 0) this.addInequations(header);
    } finally {
      const { nodes, nodeTop } = this;
      const { cells } = heap;
      for (let row = 0; row < nodeTop; row += Row.Size) cells[nodes[row + Row.Address]] = nodes[row + Row.Sort];
    }
    for (const goal of goals) header.push(goal);
    return this.write(roots.length, goals.length, header, this.chooseKept());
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

  /** Gives a node its row, if it has none yet, and makes sure that it is written out. */
  private keep(given: number): number {
    const { cells } = this.heap;
    const node = this.heap.find(given);
    if (cells[node] < Row.Visited) {
      const row = this.nodeTop;
      if (row + Row.Size > this.nodes.length) this.nodes = enlarged(this.nodes, row + Row.Size);
      this.nodeTop += Row.Size;
      this.nodes[row + Row.Address] = node;
      this.nodes[row + Row.Sort] = cells[node];
      cells[node] = Row.Visited + row;
    }
    this.nodes[cells[node] - Row.Visited + Row.Kept] = 1;
    return cells[node] - Row.Visited;
  }

  /** Gives a row to each node that the rows so far reach. It is a hot loop, so it works on local variables. */
  private scan(): void {
    const { cells, sorts } = this.heap;
    const { arities, extensional } = sorts;
    let { nodes, links, nodeTop, linkTop, scanned } = this;
    for (; scanned < nodeTop; scanned += Row.Size) {
      const node = nodes[scanned + Row.Address];
      const arity = arities[nodes[scanned + Row.Sort]];
      if (linkTop + arity > links.length || nodeTop + arity * Row.Size > nodes.length) {
        this.nodeTop = nodeTop;
        if (linkTop + arity > links.length) links = this.links = enlarged(links, linkTop + arity);
        if (nodeTop + arity * Row.Size > nodes.length) nodes = this.nodes = enlarged(nodes, nodeTop + arity * Row.Size);
      }
      for (let slot = node + 1; slot <= node + arity; slot++) {
        let value = cells[slot];
        if (value > 0) {
          let sort = cells[value];
          for (; sort < 0; sort = cells[value]) value = ~sort;
          if (sort >= Row.Visited) {
            value = sort - Row.Visited;
            sort = nodes[value + Row.Sort];
            // Sharing an extensional constant says nothing.
            if (arities[sort] > 0 || !extensional[sort]) nodes[value + Row.Kept] = 1;
          } else {
            nodes[nodeTop + Row.Address] = value;
            nodes[nodeTop + Row.Sort] = sort;
            nodes[nodeTop + Row.Kept] = 0;
            cells[value] = Row.Visited + nodeTop;
            value = nodeTop;
            nodeTop += Row.Size;
          }
        }
        links[linkTop++] = value;
      }
    }
    this.nodeTop = this.scanned = nodeTop;
    this.linkTop = linkTop;
  }

  private sortOf(node: number): number {
    const sort = this.heap.sortOf(node);
    return sort >= Row.Visited ? this.nodes[sort - Row.Visited + Row.Sort] : sort;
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
    for (const pair of open.values()) header.push(this.keep(pair[0]), this.keep(pair[1]));
    this.scan();
  }

  /**
   * Keeps the nodes that are shared or say more than their sort does, and gives the cells that they need. A kept node's
   * address becomes its distance from the end of the copy, and any other's becomes its implicit value.
   */
  private chooseKept(): number {
    const { nodes, links } = this;
    const { blanks, arities } = this.heap.sorts;
    let size = 0;
    let link = this.linkTop;
    for (let row = this.nodeTop - Row.Size; row >= 0; row -= Row.Size) {
      const sort = nodes[row + Row.Sort];
      const arity = arities[sort];
      link -= arity;
      let isKept = nodes[row + Row.Kept] === 1;
      for (let i = 0; i < arity && !isKept; i++) {
        const value = links[link + i];
        const implicit = value < 0 ? value : nodes[value + Row.Kept] === 0 ? ~nodes[value + Row.Sort] : 0;
        isKept = implicit !== blanks[sort][i];
      }
      if (isKept) size += arity + 1;
      nodes[row + Row.Kept] = isKept ? 1 : 0;
      nodes[row + Row.Address] = isKept ? size : ~sort;
    }
    return size;
  }

  private write(rootCount: number, goalCount: number, header: number[], size: number): Frozen {
    const { nodes, links, nodeTop } = this;
    const { arities } = this.heap.sorts;
    const start = FIRST_ROOT + header.length;
    const length = start + size;
    const frozen = this.allocate(length);
    frozen[0] = rootCount;
    frozen[1] = start - goalCount;
    frozen[2] = start;
    for (let i = 0; i < header.length; i++) frozen[FIRST_ROOT + i] = length - nodes[header[i] + Row.Address];
    for (let row = 0, link = 0, at = start; row < nodeTop; row += Row.Size) {
      const sort = nodes[row + Row.Sort];
      const end = link + arities[sort];
      if (nodes[row + Row.Address] > 0) {
        frozen[at++] = sort;
        for (; link < end; link++) {
          const value = links[link] < 0 ? links[link] : nodes[links[link] + Row.Address];
          frozen[at++] = value < 0 ? value : length - value;
        }
      }
      link = end;
    }
    return frozen;
  }
}

/** Copies a structure onto the heap, header and all, lets its goals wait there, and gives the address of the copy. */
export function install(heap: Heap, frozen: Frozen): number {
  const base = heap.allocate(frozen.length);
  const { cells } = heap;
  const { arities } = heap.sorts;
  cells.set(frozen, base);
  let at = base + FIRST_ROOT;
  for (const start = base + frozen[2]; at < start; at++) cells[at] += base;
  for (const end = heap.top; at < end; ) {
    const last = at + arities[cells[at]];
    for (at++; at <= last; at++) if (cells[at] > 0) cells[at] += base;
  }
  for (let goal = frozen[1]; goal < frozen[2]; goal++) suspend(heap, base + frozen[goal]);
  return base;
}

/** Copies a structure onto the heap, brings its inequations into force, and gives its first root. */
export function thaw(heap: Heap, frozen: Frozen): number {
  const base = install(heap, frozen);
  const { cells } = heap;
  for (let at = base + FIRST_ROOT + cells[base]; at < base + cells[base + 1]; at += 2) {
    heap.addInequation(cells[at], cells[at + 1]);
  }
  return cells[base + FIRST_ROOT];
}

export function hashFrozen(frozen: Frozen, seed: number): number {
  let hash = seed;
  for (let i = 0; i < frozen.length; i++) hash = Math.imul(hash + frozen[i], 0x2c1b3c6d);
  return hash >> 2;
}

export function equalFrozen(a: Frozen, b: Frozen): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
