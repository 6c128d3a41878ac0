import { enlarged } from '../unifier/index.js';
import { Op, type Procedure } from './code.js';

export enum Address {
  /** Holds an `Op.Backtrack`, to which a failing step jumps. As a procedure's start it means "not defined". */
  Failed,
}

/** A machine's procedures in one array, each after the size of its frame. */
export class LinkedCode {
  code = Int32Array.of(Op.Backtrack);
  /** By a procedure's number, the address of its first instruction. */
  starts: Int32Array;
  private end = Address.Failed + 1;
  /** The cells that are set aside for number 0, which changes. */
  private room = 0;

  constructor(readonly procedures: (Procedure | undefined)[]) {
    this.starts = new Int32Array(Math.max(1, procedures.length));
    procedures[0] = undefined;
    procedures.forEach((procedure, number) => {
      if (procedure) this.add(number, procedure);
    });
  }

  add(number: number, procedure: Procedure): void {
    if (number >= this.starts.length) this.starts = enlarged(this.starts, number + 1);
    this.setAside(number, procedure.code.length);
    this.put(number, procedure);
  }

  /** Makes this procedure number 0. */
  startWith(procedure: Procedure): void {
    if (this.procedures[0] === procedure) return;
    if (procedure.code.length > this.room) {
      this.room = 2 * procedure.code.length;
      this.setAside(0, this.room);
    }
    this.put(0, procedure);
  }

  private setAside(number: number, length: number): void {
    this.starts[number] = this.end + 1;
    this.end += 1 + length;
    if (this.end > this.code.length) this.code = enlarged(this.code, this.end);
  }

  private put(number: number, procedure: Procedure): void {
    this.procedures[number] = procedure;
    this.code[this.starts[number] - 1] = procedure.frameSize;
    this.code.set(procedure.code, this.starts[number]);
  }
}
