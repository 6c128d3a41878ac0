import { type Kernel, Memory, Register, Suspension, Waiting, Watch } from '../kernel/index.js';
import { constraintTables } from './constraints.js';
import type { Sorts } from './sorts.js';

/** A state to come back to. */
export interface Mark {
  top: number;
  trail: number;
  inequations: number;
}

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
export class Heap extends Memory {
  /** Whether goals can wait on it, for which its first cells are set aside. */
  readonly delays: boolean;
  /** How many sorts the kernel has been told of. */
  private knownSorts = 0;

  /** `own` gives the constraints stated on each type, as the numbers of their procedures. */
  constructor(
    readonly sorts: Sorts,
    own = new Map<number, number[]>(),
  ) {
    const { general, features, introducers, slots, joins, width } = sorts;
    const extensional = Uint8Array.from(sorts.extensional.slice(0, width), Number);
    super({ general, features, introducers, slots, joins, extensional, ...constraintTables(sorts, own) });
    this.delays = sorts.dialect === 'trale';
    this.registers[Register.Width] = width;
    this.registers[Register.FeatureCount] = sorts.featureCount;
    this.registers[Register.RepeatsConstraints] = Number(sorts.dialect === 'ale');
    this.clear();
  }

  /** Ready for one call. Functors are numbered as they are met, so it may have to be told of new ones first. */
  get kernel(): Kernel {
    if (this.knownSorts < this.sorts.arities.length) this.learnSorts();
    return this.quick ?? this.interpreted();
  }

  private learnSorts(): void {
    const { arities } = this.sorts;
    this.reserve('arities', arities.length);
    this.reserve('conditions', arities.length);
    for (; this.knownSorts < arities.length; this.knownSorts++) {
      const arity = arities[this.knownSorts];
      this.arities[this.knownSorts] = arity;
      this.registers[Register.Margin] = Math.max(this.registers[Register.Margin], 3 * arity + 8);
    }
  }

  /** The first free address. Address 0 is never a node. */
  get top(): number {
    return this.registers[Register.Top];
  }

  get trailTop(): number {
    return this.registers[Register.TrailTop];
  }

  /** Only so many numbers of `inequations` count. */
  get inequationTop(): number {
    return this.registers[Register.InequationTop];
  }

  allocate(size: number): number {
    const address = this.registers[Register.Top];
    if (address + size > this.cells.length) this.reserve('cells', address + size);
    this.registers[Register.Top] = address + size;
    return address;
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
    const trailTop = this.registers[Register.TrailTop];
    if (trailTop + 2 > this.trail.length) this.reserve('trail', trailTop + 2);
    this.trail[trailTop] = address;
    this.trail[trailTop + 1] = this.cells[address];
    this.registers[Register.TrailTop] = trailTop + 2;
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
    const top = this.registers[Register.InequationTop];
    if (top + 2 > this.inequations.length) this.reserve('inequations', top + 2);
    this.inequations[top] = a;
    this.inequations[top + 1] = b;
    this.registers[Register.InequationTop] = top + 2;
  }

  /** The goals that still wait, the oldest first. */
  waitingGoals(): number[] {
    const { cells } = this;
    const goals: number[] = [];
    for (let at = this.delays ? cells[Waiting.Newest] : 0; at !== 0; at = cells[at + Suspension.Older])
      if (cells[at + Suspension.Goal] !== 0) goals.push(cells[at + Suspension.Goal]);
    return goals.reverse();
  }

  /** Drops the inequations and the waiting goals, for good. */
  forgetResidue(): void {
    this.registers[Register.InequationTop] = 0;
    if (this.delays) this.cells.fill(0, 0, Watch.BucketsEnd);
  }

  mark(): Mark {
    const { registers } = this;
    return {
      top: registers[Register.Top],
      trail: registers[Register.TrailTop],
      inequations: registers[Register.InequationTop],
    };
  }

  restore(mark: Mark): void {
    const { registers } = this;
    this.kernel.undo(mark.trail);
    registers[Register.Top] = mark.top;
    registers[Register.InequationTop] = mark.inequations;
  }

  /** Forgets everything, and gives back the memory that a runaway took. */
  clear(): void {
    this.shrink();
    this.registers[Register.Top] = this.delays ? Watch.BucketsEnd : 1;
    this.registers[Register.TrailTop] = 0;
    this.forgetResidue();
  }
}
