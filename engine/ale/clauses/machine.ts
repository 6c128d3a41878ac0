import { Budget, Stopped } from '../../model/index.js';
import { Address, Choice, Frame, Op, Pause, Register } from '../kernel/index.js';
import type { Prolog } from '../prolog/index.js';
import { Fault, type Place } from '../reader/index.js';
import { Freezer, type Frozen, Heap, identical, inequationsHold, type Sorts, Unifier } from '../unifier/index.js';
import { assemble } from './assembler.js';
import type { Procedure, ProcedureNames } from './code.js';
import { compileCondition } from './conditions.js';
import { Linker } from './linker.js';
import { blame } from './looping-procedure.js';
import { Outcome, type Supplier } from './natives.js';
import { Builder, type Clause, type Delay, type Origin } from './syntax.js';

/** The calls and backtracks between two looks at the budget. */
const FUEL = 256;
/** After so many of those, a machine has enough to do for WebAssembly to pay. */
const BUSY = 256;

/** The last step that failed, for saying why a description has no satisfier. */
export interface Failure {
  op: Op;
  origin?: Origin;
  /** The two sorts that did not join, where `op` unifies, and the feature, where it follows one. */
  sorts: [number, number];
  feature: number;
}

/** Runs procedures depth first with backtracking. Frames and choice points are in arrays, not on JavaScript's stack. */
export class Machine {
  readonly heap: Heap;
  readonly unifier: Unifier;
  budget = new Budget();
  prolog?: Prolog;
  supplier?: Supplier;
  /** Assembles the body of a waiting goal, when the machine first meets it. */
  assembleBody = (name: string, place: Place, clauses: Clause[]): Procedure =>
    assemble(this.sorts, name, place, clauses);
  /** What went wrong without ending the work. */
  readonly notes = new Set<string>();
  readonly args: number[] = [];
  result = 0;
  readonly freezer: Freezer;
  private readonly linker: Linker;
  private work = 0;

  constructor(
    readonly sorts: Sorts,
    private readonly names: ProcedureNames,
    readonly procedures: (Procedure | undefined)[],
    constraints: Map<number, number[]>,
  ) {
    this.heap = new Heap(sorts, constraints);
    this.unifier = new Unifier(this.heap);
    this.freezer = new Freezer(this.heap);
    this.linker = new Linker(this.heap, procedures);
    this.heap.registers[Register.Fuel] = FUEL;
  }

  /** Readies the machine for a new sentence, query or compilation. */
  begin(budget: Budget): void {
    this.budget = budget;
    this.heap.clear();
    if (this.notes.size > 0) this.notes.clear();
    const { registers } = this.heap;
    registers[Register.FailedAt] = registers[Register.Selects] = 0;
    this.countWork(FUEL - registers[Register.Fuel]);
  }

  /** Until the next `begin`, gives up `failure` for speed. */
  forgetFailures(): void {
    this.heap.registers[Register.Selects] = 1;
  }

  /** Tells apart the choice points that stand at one time. */
  get choiceTop(): number {
    return this.heap.registers[Register.ChoiceTop];
  }

  freeze(roots: number[]): Frozen {
    return this.freezer.freeze(roots);
  }

  /** How many calls of the running procedure are unfinished. */
  recursion(): number {
    const { cells, registers } = this.heap;
    const latest = registers[Register.Frame];
    let calls = 0;
    for (let frame = latest; frame !== 0; frame = cells[frame + Frame.Caller]) {
      if (cells[frame + Frame.Procedure] === cells[latest + Frame.Procedure]) calls++;
    }
    return calls;
  }

  /** The last step that failed, if the procedure that the machine was started on is still the same. */
  get failure(): Failure | undefined {
    const { registers, starts } = this.heap;
    const number = registers[Register.FailedIn];
    const procedure = this.procedures[number];
    if (registers[Register.FailedAt] === 0 || !procedure) return undefined;
    const address = registers[Register.FailedAt] - starts[number];
    return {
      // Only the stepper tells `Op.Peek` from `Op.Path`.
      op: procedure.code[address] === Op.Peek ? Op.Path : procedure.code[address],
      origin: procedure.origins.get(address),
      sorts: [registers[Register.ClashFirst], registers[Register.ClashSecond]],
      feature: registers[Register.FailedFeature],
    };
  }

  /**
   * Calls `found` at each solution whose inequations hold, until it returns false, and then undoes everything.
   * What `found` wants to keep, it must freeze.
   */
  solve(procedure: Procedure, args: number[], found: () => boolean): void {
    const { heap } = this;
    const mark = heap.mark();
    if (this.procedures[0] !== procedure && heap.registers[Register.FailedIn] === 0)
      heap.registers[Register.FailedAt] = 0;
    this.linker.startWith(procedure);
    try {
      this.start(procedure, args);
      while (this.advance()) {
        if (inequationsHold(heap) && !found()) break;
        heap.registers[Register.At] = Address.Failed;
      }
    } catch (error) {
      throw error instanceof Stopped ? blame(error, procedure, this.running(procedure)) : error;
    } finally {
      heap.restore(mark);
      this.prolog?.closeFrom(0);
    }
  }

  /** The procedures of the unfinished calls, the latest first. */
  private *running(start: Procedure): Generator<Procedure> {
    const { cells, registers } = this.heap;
    for (let frame = registers[Register.Frame]; frame > 0; frame = cells[frame + Frame.Caller])
      yield this.procedures[cells[frame + Frame.Procedure]] ?? start;
  }

  private start({ frameSize }: Procedure, args: number[]): void {
    const { heap } = this;
    const { registers } = heap;
    registers[Register.ChoiceTop] = registers[Register.Attempt] = registers[Register.Frame] = 0;
    const frame = heap.allocate(frameSize);
    const { cells } = heap;
    cells[frame + Frame.Caller] = cells[frame + Frame.Procedure] = 0;
    for (let i = 0; i < args.length; i++) cells[frame + Frame.FirstRegister + i] = args[i];
    registers[Register.Frame] = frame;
    registers[Register.At] = heap.starts[0];
    this.budget.tick();
  }

  /** Runs to the next solution, if there is one. */
  private advance(): boolean {
    for (;;) {
      const pause = this.heap.kernel.step();
      if (pause === Pause.Help) this.help();
      else if (pause === Pause.Upkeep) this.upkeep();
      else return pause === Pause.Solved;
    }
  }

  private countWork(spent: number): void {
    this.heap.registers[Register.Fuel] = FUEL;
    this.work += spent;
    // Its memory would count against such a bound, though most of it is never touched.
    if (this.work >= BUSY && !this.budget.boundsMemory) this.heap.compile();
  }

  private upkeep(): void {
    const { registers } = this.heap;
    const [spent, unlinked] = [FUEL - registers[Register.Fuel], registers[Register.Unlinked]];
    registers[Register.Unlinked] = 0;
    this.heap.relieve();
    if (unlinked !== 0) this.linkGoal(unlinked);
    this.countWork(spent);
    this.budget.spend(spent);
  }

  private linkGoal(sort: number): void {
    const delay = this.names.delays.get(sort) as Delay;
    const { name, origin, parameters, locals, body } = delay;
    const make = new Builder(origin.place);
    const head = [...parameters, ...locals].map((variable) => make.node(variable));
    const number = this.names.number(`the waiting goal ${sort}`);
    this.linker.add(number, this.assembleBody(name, origin.place, [{ head, body }]));
    this.linker.addCondition(sort, number, compileCondition(this.sorts, delay));
  }

  /** Runs the instruction at which the kernel paused. */
  private help(): void {
    const { heap } = this;
    const { registers } = heap;
    const at = registers[Register.At];
    const frame = registers[Register.Frame];
    if (heap.code[at] === Op.Native ? this.callNative(at, frame) : this.execute(at, frame)) return;
    registers[Register.FailedAt] = at;
    registers[Register.FailedIn] = heap.cells[frame + Frame.Procedure];
    registers[Register.At] = Address.Failed;
  }

  private execute(at: number, frame: number): boolean {
    const { heap } = this;
    const { cells, code, registers } = heap;
    const op: Op = code[at];
    if (op === Op.Call) {
      const caller = cells[frame + Frame.Procedure];
      const { origins, place } = this.procedures[caller] as Procedure;
      const origin = origins.get(at - heap.starts[caller]);
      throw new Fault(`${this.names.names[code[at + 1]]} is not defined`, origin?.place ?? place, 'logic');
    }
    registers[Register.At] = at + (op === Op.Check ? 1 : 3);
    if (op === Op.Check) return inequationsHold(heap);
    const [a, b] = [cells[frame + code[at + 1]], cells[frame + code[at + 2]]];
    if (op === Op.Differ) heap.addInequation(a, b);
    return identical(heap, a, b) === (op === Op.Identical);
  }

  private callNative(at: number, frame: number): boolean {
    const { heap, args } = this;
    const { registers, code, cells } = heap;
    const attempt = registers[Register.Attempt];
    const choiceTop = registers[Register.ChoiceTop];
    const { natives } = this.procedures[cells[frame + Frame.Procedure]] as Procedure;
    const count = code[at + 3];
    for (let i = 0; i < count; i++) args[i] = cells[frame + code[at + 4 + i]];
    if (choiceTop + Choice.Size > heap.choices.length) heap.reserve('choices', choiceTop + Choice.Size);
    const { choices } = heap;
    choices[choiceTop + Choice.Frame] = frame;
    choices[choiceTop + Choice.Address] = at;
    choices[choiceTop + Choice.HeapTop] = registers[Register.Top];
    choices[choiceTop + Choice.TrailTop] = registers[Register.TrailTop];
    choices[choiceTop + Choice.InequationTop] = registers[Register.InequationTop];
    choices[choiceTop + Choice.Attempt] = attempt + 1;
    registers[Register.ChoiceTop] = choiceTop + Choice.Size;
    registers[Register.Attempt] = 0;
    const outcome = natives[code[at + 1]](this, attempt);
    if (outcome !== Outcome.Retry) registers[Register.ChoiceTop] = choiceTop;
    heap.cells[frame + code[at + 2]] = this.result;
    registers[Register.At] = at + 4 + count;
    return outcome !== Outcome.Failure;
  }
}
