import { BOT, NO_JOIN, valuesFirst } from '../signature/index.js';
import type { Heap } from './heap.js';
import type { Sorts } from './sorts.js';

/** How a node of the join of two sorts is made from a node of each. */
interface Plan {
  /** For each slot of the join: where the two nodes have that feature (or 0), and a type to add to it (or NO_JOIN). */
  slots: { first: number; second: number; narrow: number }[];
  /** The constraints that neither node has met yet. */
  constraints: number[];
}

// The kinds of task on the stack. A task is three numbers: two operands and its kind.
const UNIFY = 0;
const ADD_TYPE = 1;
const CONSTRAIN = 2;

/** Unifies in place, on the heap's trail and without recursion. After a failure the caller undoes the trail. */
export class Unifier {
  /** Constraints that have come due, as pairs of a constraint and a node, values before the nodes that hold them. */
  readonly due: number[] = [];
  /** The two sorts that last failed to join. */
  clashFirst = BOT;
  clashSecond = BOT;
  /** Asked at a clash, with the sorts and their nodes (0 for none). If it agrees, the two stay as they are. */
  tolerates?: (sorts: [number, number], nodes: [number, number]) => boolean;
  private readonly sorts: Sorts;
  private readonly tasks: number[] = [];
  private taskTop = 0;
  private readonly plans = new Map<number, Plan>();
  /** For each type, its own and its inherited constraints, in the order of their types' names; for TRALE, general types first. */
  private readonly constraints: number[][] = [];
  /** 1 for each type whose most general node meets no constraint anywhere, and so may stay implicit. */
  readonly unconstrained: Uint8Array;

  /** `own` gives the constraints stated on each type, as numbers that mean something to the caller. */
  constructor(
    readonly heap: Heap,
    own = new Map<number, number[]>(),
  ) {
    this.sorts = heap.sorts;
    const { signature, atom, variable, dialect } = heap.sorts;
    const rank = (type: number): number | string => (dialect === 'ale' ? signature.name(type) : type);
    const constrained = [...own].sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1));
    for (let sort = 0; sort <= variable; sort++) {
      const above = sort < atom ? constrained.filter(([type]) => signature.subsumes(type, sort)) : [];
      this.constraints.push([...new Set(above.flatMap(([, constraints]) => constraints))]);
    }
    this.unconstrained = new Uint8Array(variable + 1).fill(1, atom);
    for (const type of valuesFirst(signature)) {
      const values = signature.appropriate[type].every((value) => this.unconstrained[value.type]);
      this.unconstrained[type] = values && this.constraints[type].length === 0 ? 1 : 0;
    }
  }

  unify(a: number, b: number): boolean {
    return this.finish(this.merge(a, b));
  }

  addType(node: number, type: number): boolean {
    return this.finish(this.promote(node, type));
  }

  private push(first: number, second: number, kind: number): void {
    const { tasks } = this;
    tasks[this.taskTop++] = first;
    tasks[this.taskTop++] = second;
    tasks[this.taskTop++] = kind;
  }

  private finish(started: boolean): boolean {
    const { tasks } = this;
    let succeeded = started;
    while (succeeded && this.taskTop > 0) {
      const kind = tasks[--this.taskTop];
      const second = tasks[--this.taskTop];
      const first = tasks[--this.taskTop];
      if (kind === UNIFY) succeeded = this.merge(first, second);
      else if (kind === ADD_TYPE) succeeded = this.promote(first, second);
      else this.due.push(second, first);
    }
    if (!succeeded) this.abandon();
    return succeeded;
  }

  /** Drops unfinished work. */
  abandon(): void {
    this.taskTop = 0;
    if (this.due.length > 0) this.due.length = 0;
  }

  private clash(first: number, second: number, firstNode: number, secondNode: number): boolean {
    this.clashFirst = first;
    this.clashSecond = second;
    return this.tolerates?.([first, second], [Math.max(firstNode, 0), Math.max(secondNode, 0)]) ?? false;
  }

  private promote(given: number, type: number): boolean {
    const { heap } = this;
    const node = heap.find(given);
    const sort = heap.cells[node];
    const join = this.sorts.join(sort, type);
    if (join === sort) return true;
    if (join === NO_JOIN) return this.clash(type, sort, 0, node);
    if (this.sorts.arities[sort] > 0 || !this.unconstrained[join]) return this.rebuild(node, 0, join);
    heap.set(node, this.sorts.arities[join] === 0 ? join : ~heap.blank(join));
    return true;
  }

  private merge(a: number, b: number): boolean {
    const { heap, sorts } = this;
    const first = heap.find(a);
    const second = heap.find(b);
    if (first === second) return true;
    const firstSort = heap.cells[first];
    const secondSort = heap.cells[second];
    const join = sorts.join(firstSort, secondSort);
    if (join === NO_JOIN) return this.clash(firstSort, secondSort, first, second);
    if (join !== firstSort && join !== secondSort) return this.rebuild(first, second, join);
    const from = join === secondSort ? first : second;
    const into = join === secondSort ? second : first;
    const sort = heap.cells[from];
    heap.set(from, ~into);
    for (let i = sorts.arities[sort]; i > 0; i--) {
      if (!this.mergeSlot(into + sorts.slotIn(join, sort, i), heap.cells[from + i])) return false;
    }
    return true;
  }

  /** Implicit values are settled at once, as the slot's node may be merged away before a task on it is reached. */
  private mergeSlot(slot: number, value: number): boolean {
    const { heap } = this;
    const held = heap.cells[slot];
    if (held === value) return true;
    const heldSort = held < 0 ? ~held : heap.sortOf(held);
    const sort = value < 0 ? ~value : heap.sortOf(value);
    const join = this.sorts.join(heldSort, sort);
    if (join === NO_JOIN) return this.clash(sort, heldSort, value, held);
    if (value < 0 && join === heldSort) return true;
    if (held < 0 && join === sort) heap.set(slot, value);
    else this.push(value < 0 ? heap.blank(sort) : value, heap.valueAt(slot), UNIFY);
    return true;
  }

  /** Replaces one node, or two, by a node of a type that is more specific than either. */
  private rebuild(first: number, second: number, join: number): boolean {
    const { heap } = this;
    const { slots, constraints } = this.plan(heap.cells[first], second ? heap.cells[second] : BOT, join);
    const node = heap.blank(join);
    heap.set(first, ~node);
    if (second) heap.set(second, ~node);
    for (let i = constraints.length - 1; i >= 0; i--) this.push(node, constraints[i], CONSTRAIN);
    for (let i = slots.length; i > 0; i--) {
      const plan = slots[i - 1];
      if (plan.first) heap.cells[node + i] = heap.cells[first + plan.first];
      else if (plan.second) heap.cells[node + i] = heap.cells[second + plan.second];
      else if (plan.narrow !== NO_JOIN) heap.cells[node + i] = ~BOT;
      if (plan.narrow !== NO_JOIN) this.push(heap.valueAt(node + i), plan.narrow, ADD_TYPE);
      if (plan.first && plan.second && !this.mergeSlot(node + i, heap.cells[second + plan.second])) return false;
    }
    return true;
  }

  private plan(first: number, second: number, join: number): Plan {
    const { sorts } = this;
    const key = (first * sorts.width + join) * sorts.width + second;
    const known = this.plans.get(key);
    if (known) return known;
    const slots = Array.from(sorts.signature.appropriate[join], ({ feature, type }) => {
      const [one, other] = [first, second].map((sort) => sorts.slots[sort * sorts.featureCount + feature]);
      const had = sorts.join(one ? ~sorts.blanks[first][one - 1] : BOT, other ? ~sorts.blanks[second][other - 1] : BOT);
      const settled = one || other ? had === type : this.unconstrained[type];
      return { first: one, second: other, narrow: settled ? NO_JOIN : type };
    });
    // ALE 3.2.1 builds a node that had no features anew, so all its constraints run again. Disjunctive ones show it in
    // counts.
    const anew = sorts.dialect === 'ale' && sorts.arities[first] + sorts.arities[second] === 0;
    const met = new Set(anew ? [] : [...this.constraints[first], ...this.constraints[second]]);
    const plan = { slots, constraints: this.constraints[join].filter((constraint) => !met.has(constraint)) };
    this.plans.set(key, plan);
    return plan;
  }
}
