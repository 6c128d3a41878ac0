import type { Freezer, Frozen } from '../unifier/index.js';
import type { Edge } from './edges.js';

const FIRST_SLOTS = 64;

/** The edges from one position, by their ends and structures. With tens of thousands, a `Map` is slower. */
export class EdgeTable {
  private edges: Edge[] = [];
  /** Pairs of a hash and an edge's number, from 1. One whose slot is taken has the next that is free. */
  private slots = new Int32Array(2 * FIRST_SLOTS);
  /** The hash of what was last looked for. */
  private hash = 0;

  constructor(private readonly freezer: Freezer) {}

  /** The structure may be a draft. */
  find(frozen: Frozen, to: number): Edge | undefined {
    const { slots, freezer } = this;
    const hash = freezer.hash(frozen) ^ to;
    this.hash = hash;
    for (let at = this.startOf(hash); slots[at + 1] !== 0; at = (at + 2) & (slots.length - 1)) {
      if (slots[at] !== hash) continue;
      const edge = this.edges[slots[at + 1] - 1];
      if (edge.to === to && freezer.areEqual(frozen, edge.frozen)) return edge;
    }
    return undefined;
  }

  /** Adds the edge that `find` has just missed. */
  addMissed(edge: Edge): void {
    const { slots } = this;
    this.put(this.hash, this.edges.push(edge));
    if (4 * this.edges.length <= slots.length) return;
    this.slots = new Int32Array(4 * slots.length);
    for (let at = 0; at < slots.length; at += 2) if (slots[at + 1] !== 0) this.put(slots[at], slots[at + 1]);
  }

  clear(): void {
    this.edges = [];
    this.slots = this.slots.length > 2 * FIRST_SLOTS ? new Int32Array(2 * FIRST_SLOTS) : this.slots.fill(0);
  }

  /** A hash's high bits are its best. */
  private startOf(hash: number): number {
    return ((hash ^ (hash >> 14)) << 1) & (this.slots.length - 1);
  }

  private put(hash: number, number: number): void {
    const { slots } = this;
    let at = this.startOf(hash);
    while (slots[at + 1] !== 0) at = (at + 2) & (slots.length - 1);
    slots[at] = hash;
    slots[at + 1] = number;
  }
}
