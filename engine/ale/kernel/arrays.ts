// All that the kernel can see. In JavaScript these variables are bound to one machine's arrays at a time. In WebAssembly
// each array has a fixed address, and the length that `Capacity` gives it.

export interface Arrays {
  registers: Int32Array;
  /** The heap; pairs of an address and what it held; pairs of nodes that must not become one token. */
  cells: Int32Array;
  trail: Int32Array;
  inequations: Int32Array;
  choices: Int32Array;
  /** The unifier's stack, and the pairs of a constraint and a node that have come due. */
  tasks: Int32Array;
  due: Int32Array;
  /** The nodes of a waiting goal's variables, while its condition is tested. */
  bound: Int32Array;
  /** While a structure is frozen: its nodes, their slots, and the result. */
  rows: Int32Array;
  links: Int32Array;
  copy: Int32Array;
  /** The instructions; where each procedure starts; and by its sort, where a waiting goal's condition does. */
  code: Int32Array;
  starts: Int32Array;
  conditions: Int32Array;
  /** The quick check's paths and tests. */
  checks: Int32Array;
  /** By sort. */
  arities: Int32Array;
  extensional: Uint8Array;
  /** 1 for each type whose most general node meets no constraint anywhere, and so may stay implicit. */
  unconstrained: Uint8Array;
  /** A type's constraints lie from `constraints[type]` to `constraints[type + 1]`. */
  constraints: Int32Array;
  /** These are those of `Sorts`. */
  general: Int32Array;
  features: Int32Array;
  introducers: Int32Array;
  slots: Uint16Array;
  joins: Int16Array;
}

/** Work that needs more goes on in JavaScript. The table of joins comes last, and takes only the room that it needs. */
export enum Capacity {
  registers = 32,
  cells = 1 << 20,
  trail = 1 << 19,
  inequations = 1 << 14,
  choices = 1 << 17,
  tasks = 1 << 16,
  due = 1 << 14,
  bound = 1 << 12,
  rows = 1 << 18,
  links = 1 << 18,
  copy = 1 << 18,
  code = 1 << 20,
  starts = 1 << 16,
  conditions = 1 << 18,
  checks = 1 << 18,
  arities = 1 << 18,
  extensional = 1 << 12,
  unconstrained = 1 << 12,
  constraints = 1 << 17,
  general = 1 << 16,
  features = 1 << 16,
  introducers = 1 << 12,
  slots = 1 << 20,
  joins = 1 << 24,
}

export enum Register {
  /** The first free cell of the heap, and of each stack. */
  Top,
  TrailTop,
  InequationTop,
  ChoiceTop,
  TaskTop,
  DueTop,
  RowTop,
  LinkTop,
  /** How many rows have had their slots looked at. */
  Scanned,
  /** The next instruction, and its frame. */
  At,
  Frame,
  /** What the choice point that was just taken up had stored: a row of `Op.Select`, or a native's attempt. */
  Attempt,
  /** The calls and backtracks that are left before the budget is looked at. */
  Fuel,
  /** Whether nobody will ask why a step failed. Clauses that are sure to fail are then passed over. */
  Selects,
  /** The array that had no room, as a `Full`; or 0. */
  Full,
  /** The last instruction that failed, its procedure, the two sorts that did not join, and the feature it followed. */
  FailedAt,
  FailedIn,
  ClashFirst,
  ClashSecond,
  FailedFeature,
  /** Where `Op.Path` or `Op.Type` needs the unifier: the node that wants a type, and the feature that it lacks. */
  Node,
  Feature,
  /** The sort of a waiting goal that has no condition linked yet. */
  Unlinked,
  /** Constants of the signature. `Margin` is the most cells that one step of a unification takes. */
  Width,
  FeatureCount,
  Margin,
  /** 1 for ALE 3.2.1: see `constrain`. */
  RepeatsConstraints,
}

export enum Full {
  Cells = 1,
  Trail,
  Choices,
  Tasks,
  Due,
}

/** Asked at a clash, with the sorts and their nodes (0 for none). If it agrees, the two stay as they are. */
export type Tolerance = (sorts: [number, number], nodes: [number, number]) => boolean;

export let registers: Int32Array;
export let cells: Int32Array;
export let trail: Int32Array;
export let inequations: Int32Array;
export let choices: Int32Array;
export let tasks: Int32Array;
export let due: Int32Array;
export let bound: Int32Array;
export let rows: Int32Array;
export let links: Int32Array;
export let copy: Int32Array;
export let code: Int32Array;
export let starts: Int32Array;
export let conditions: Int32Array;
export let checks: Int32Array;
export let arities: Int32Array;
export let extensional: Uint8Array;
export let unconstrained: Uint8Array;
export let constraints: Int32Array;
export let general: Int32Array;
export let features: Int32Array;
export let introducers: Int32Array;
export let slots: Uint16Array;
export let joins: Int16Array;
/** WebAssembly has none, and leaves out what depends on it. */
export let tolerates: Tolerance | undefined;

export function bind(arrays: Arrays, tolerance?: Tolerance): void {
  ({ registers, cells, trail, inequations, choices, tasks, due, bound, rows, links, copy, code, starts } = arrays);
  ({
    conditions,
    checks,
    arities,
    extensional,
    unconstrained,
    constraints,
    general,
    features,
    introducers,
    slots,
    joins,
  } = arrays);
  tolerates = tolerance;
}
