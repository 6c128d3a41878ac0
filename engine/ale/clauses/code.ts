// The instructions that descriptions and goals compile to. An operand is a register unless it is named otherwise.
// An address counts from the instruction that holds it.
import type { Place } from '../reader/index.js';
import type { Native } from './natives.js';
import type { Clause, Delay, Origin } from './syntax.js';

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

export interface Procedure {
  /** How messages name it: "the relation append/3". */
  name: string;
  place: Place;
  clauses: Clause[];
  code: Int32Array;
  frameSize: number;
  natives: Native[];
  /** For each instruction's address, what it was compiled from. */
  origins: Map<number, Origin>;
}

/** Numbers procedures by name, so that a part of a grammar can be compiled again without those that call it. */
export class ProcedureNames {
  /** Number 0 is whichever procedure the machine was started on. */
  readonly names: string[];
  /** The goals that can wait, by the sorts of their nodes. A machine assembles each when it first meets it. */
  readonly delays: Map<number, Delay>;
  private readonly numbers: Map<string, number>;

  /** It starts as a copy of `earlier`, which stays as it is. */
  constructor(earlier?: ProcedureNames) {
    this.names = earlier?.names.slice() ?? [''];
    this.delays = new Map(earlier?.delays);
    this.numbers = new Map(earlier?.numbers);
  }

  number(name: string): number {
    let number = this.numbers.get(name);
    if (number === undefined) {
      number = this.names.push(name) - 1;
      this.numbers.set(name, number);
    }
    return number;
  }
}

/** The table in which a machine finds procedures by number. */
export function link(names: ProcedureNames, procedures: Procedure[]): (Procedure | undefined)[] {
  const numbered = new Map(procedures.map((procedure) => [names.number(procedure.name), procedure]));
  return Array.from(names.names, (_, number) => numbered.get(number));
}
