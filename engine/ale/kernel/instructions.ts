// The instructions that descriptions and goals compile to. An operand is a register unless it is named otherwise.
// An address counts from the instruction that holds it.

export enum Op {
  /** node, target, count, features...: puts a path's value in a register, raising types on the way if need be. */
  Path,
  /**
   * The same, before an `Op.Type` or `Op.Unify` that alone uses the value. Where the value is
   * implicit, the two may run as one without building it.
   */
  Peek,
  /** node, type */
  Type,
  /** node, node */
  Unify,
  /** target, sort, count, arguments...: makes a node, applying no constraint. */
  Build,
  /**
   * target, type, 0: makes a node that is about to get this type. It has it at once, unless a constraint comes with it.
   */
  Blank,
  /** procedure, count, arguments... */
  Call,
  Return,
  /**
   * mark or 0, count, and for each clause a node or 0, a type and an address: tries the clauses in order. One whose
   * first step would fail to add that type to that node may be passed over, and then needs no choice point.
   */
  Select,
  /** address: leaves a choice point that resumes there. */
  Try,
  /** address */
  Jump,
  /** target: notes how many choice points there are. */
  Mark,
  /** mark: drops the choice points made since. */
  Cut,
  Fail,
  /** node, node: records an inequation. */
  Differ,
  /** Fails if an inequation is violated. */
  Check,
  /** node, node */
  Identical,
  /** native, target, count, arguments... */
  Native,
  /** node: runs the goal that the node stands for, or lets it wait. */
  Suspend,
  /** Calls the waiting goals whose conditions have come true. It stands wherever that could not be put off longer. */
  Wake,
  /** Takes up the newest choice point. */
  Backtrack,
}

// A frame lies on the heap. Its registers follow these three cells, the arguments first. Each register is written
// once on any path through the code, so backtracking never has to restore one.
export enum Frame {
  Caller,
  ReturnAddress,
  Procedure,
  FirstRegister,
}

export enum Address {
  /** Holds an `Op.Backtrack`, to which a failing step jumps. As a procedure's start it means "not defined". */
  Failed,
}

/** Why the stepper hands back to the machine. */
export enum Pause {
  /** The first procedure has returned. */
  Solved,
  /** No choice point is left. */
  Exhausted,
  /** An array is full, a goal is not linked, or the budget is due to be looked at. The next instruction is still to run. */
  Upkeep,
  /** The next instruction is one that only the machine can run, or a case of it that is. */
  Help,
}

/** The cells of a choice point. */
export enum Choice {
  Frame,
  Address,
  HeapTop,
  TrailTop,
  InequationTop,
  Attempt,
  Size,
}
