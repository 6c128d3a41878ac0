import { Address, Op } from '../kernel/index.js';
import type { Heap } from '../unifier/index.js';
import type { Procedure } from './code.js';

/** Puts a machine's procedures into `Heap.code`, each after the size of its frame. */
export class Linker {
  private end = Address.Failed + 1;
  /** The cells that are set aside for number 0, which changes. */
  private room = 0;

  constructor(
    private readonly heap: Heap,
    private readonly procedures: (Procedure | undefined)[],
  ) {
    heap.code[Address.Failed] = Op.Backtrack;
    procedures[0] = undefined;
    procedures.forEach((procedure, number) => {
      if (procedure) this.add(number, procedure);
    });
  }

  add(number: number, procedure: Procedure): void {
    this.heap.reserve('starts', number + 1);
    this.heap.starts[number] = this.setAside(1 + procedure.code.length) + 1;
    this.put(number, procedure);
  }

  /** Gives the kernel the compiled condition of the waiting goals of a sort. */
  addCondition(sort: number, procedure: number, condition: number[]): void {
    const { heap } = this;
    const start = this.setAside(1 + condition.length);
    heap.code.set([procedure, ...condition], start);
    heap.conditions[sort] = start;
    for (const name of ['bound', 'due'] as const) heap.reserve(name, condition[1]);
  }

  /** Makes this procedure number 0. */
  startWith(procedure: Procedure): void {
    if (this.procedures[0] === procedure) return;
    if (procedure.code.length > this.room) {
      this.room = 2 * procedure.code.length;
      this.heap.starts[0] = this.setAside(1 + this.room) + 1;
    }
    this.put(0, procedure);
  }

  private setAside(length: number): number {
    this.end += length;
    this.heap.reserve('code', this.end);
    return this.end - length;
  }

  private put(number: number, procedure: Procedure): void {
    const { code, starts } = this.heap;
    this.procedures[number] = procedure;
    code[starts[number] - 1] = procedure.frameSize;
    code.set(procedure.code, starts[number]);
  }
}
