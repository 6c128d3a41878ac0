// Compiled procedures, and their numbers.
import type { Place } from '../reader/index.js';
import type { Native } from './natives.js';
import type { Clause, Delay, Origin } from './syntax.js';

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
