import { Budget, Stopped } from '../../model/index.js';
import type { Prolog } from '../prolog/index.js';
import { Fault, type Place } from '../reader/index.js';
import { Freezer, type Frozen, Heap, identical, inequationsHold, type Sorts, Unifier } from '../unifier/index.js';
import { assemble } from './assembler.js';
import { Frame, Op, type Procedure, type ProcedureNames } from './code.js';
import { Address, LinkedCode } from './linker.js';
import { blame } from './looping-procedure.js';
import { Outcome, type Supplier } from './natives.js';
import { Choice, FUEL, Pause, Stepper } from './stepper.js';
import { Builder, type Clause, type Delay, type Origin } from './syntax.js';
import { Waker } from './waker.js';

/** The last step that failed, for saying why a description has no satisfier. */
export interface Failure {
  op: Op;
  origin?: Origin;
  /** The two sorts that did not join, where `op` unifies, and the feature, where it follows one. */
  sorts: [number, number];
  feature: number;
}

/** Only the stepper tells `Op.Peek` from `Op.Path`. */
function opAt(code: Int32Array, address: number): Op {
  return code[address] === Op.Peek ? Op.Path : code[address];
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
  private readonly freezer: Freezer;
  private readonly linked: LinkedCode;
  private readonly stepper: Stepper;
  private readonly waker: Waker;
  private failedIn?: Procedure;
  private failedAt = 0;
  private lastFeature = 0;

  constructor(
    readonly sorts: Sorts,
    private readonly names: ProcedureNames,
    readonly procedures: (Procedure | undefined)[],
    constraints: Map<number, number[]>,
  ) {
    this.heap = new Heap(sorts);
    this.unifier = new Unifier(this.heap, constraints);
    this.freezer = new Freezer(this.heap);
    this.linked = new LinkedCode(procedures);
    this.stepper = new Stepper(this.heap, this.linked, this.unifier.unconstrained);
    this.waker = new Waker(this.heap, names, this);
  }

  /** Readies the machine for a new sentence, query or compilation. */
  begin(budget: Budget): void {
    this.budget = budget;
    this.heap.clear();
    if (this.notes.size > 0) this.notes.clear();
    this.failedIn = undefined;
    this.stepper.selects = false;
    this.stepper.fuel = FUEL;
    this.stepper.shrink();
  }

  /** Until the next `begin`, gives up `failure` for speed. */
  forgetFailures(): void {
    this.stepper.selects = true;
  }

  /** Tells apart the choice points that stand at one time. */
  get choiceTop(): number {
    return this.stepper.choiceTop;
  }

  freeze(roots: number[]): Frozen {
    return this.freezer.freeze(roots);
  }

  /** How many calls of the running procedure are unfinished. */
  recursion(): number {
    const { cells } = this.heap;
    const latest = this.stepper.frame;
    let calls = 0;
    for (let frame = latest; frame !== 0; frame = cells[frame + Frame.Caller]) {
      if (cells[frame + Frame.Procedure] === cells[latest + Frame.Procedure]) calls++;
    }
    return calls;
  }

  get failure(): Failure | undefined {
    const { failedIn, failedAt, unifier } = this;
    if (!failedIn) return undefined;
    const { code, origins } = failedIn;
    const sorts: [number, number] = [unifier.clashFirst, unifier.clashSecond];
    return {
      op: opAt(code, failedAt),
      origin: origins.get(failedAt),
      sorts,
      feature: this.lastFeature,
    };
  }

  /**
   * Calls `found` at each solution whose inequations hold, until it returns false, and then undoes everything.
   * What `found` wants to keep, it must freeze.
   */
  solve(procedure: Procedure, args: number[], found: () => boolean): void {
    const { heap, stepper } = this;
    const mark = heap.mark();
    this.linked.startWith(procedure);
    stepper.choiceTop = stepper.frame = stepper.attempt = 0;
    try {
      this.call(0, args, args.length);
      while (this.advance()) {
        if (inequationsHold(heap) && !found()) break;
        stepper.at = Address.Failed;
      }
    } catch (error) {
      this.unifier.abandon();
      throw error instanceof Stopped ? blame(error, procedure, this.running(procedure)) : error;
    } finally {
      heap.restore(mark);
      this.prolog?.closeFrom(0);
    }
  }

  /** The procedures of the unfinished calls, the latest first. */
  private *running(start: Procedure): Generator<Procedure> {
    const { cells } = this.heap;
    for (let frame = this.stepper.frame; frame > 0; frame = cells[frame + Frame.Caller])
      yield this.procedures[cells[frame + Frame.Procedure]] ?? start;
  }

  adopt({ name, origin, parameters, locals, body }: Delay, sort: number): number {
    const make = new Builder(origin.place);
    const head = [...parameters, ...locals].map((variable) => make.node(variable));
    const number = this.names.number(`the waiting goal ${sort}`);
    this.linked.add(number, this.assembleBody(name, origin.place, [{ head, body }]));
    return number;
  }

  call(procedure: number, args: number[], count: number): void {
    this.enter(procedure);
    for (let i = 0; i < count; i++) this.heap.cells[this.stepper.frame + Frame.FirstRegister + i] = args[i];
  }

  /** Calls a procedure, which is to return to the current address. */
  private enter(number: number): void {
    const { heap, stepper } = this;
    const start = this.linked.starts[number];
    const frame = heap.allocate(this.linked.code[start - 1]);
    heap.cells[frame + Frame.Caller] = stepper.frame;
    heap.cells[frame + Frame.ReturnAddress] = stepper.at;
    heap.cells[frame + Frame.Procedure] = number;
    stepper.frame = frame;
    stepper.at = start;
    this.budget.tick();
  }

  /** Runs to the next solution, if there is one. */
  private advance(): boolean {
    const { stepper } = this;
    for (;;) {
      const pause = stepper.run();
      if (pause === Pause.Help) this.help();
      else if (pause === Pause.Upkeep) this.upkeep();
      else return pause === Pause.Solved;
    }
  }

  private upkeep(): void {
    const { stepper } = this;
    this.budget.spend(FUEL - stepper.fuel);
    stepper.fuel = FUEL;
    stepper.makeRoom();
  }

  /** Runs the instruction at which the stepper paused, and then calls the constraints that have come due. */
  private help(): void {
    const { heap, stepper } = this;
    const { at, frame } = stepper;
    if (!this.execute(at, frame)) {
      const number = heap.cells[frame + Frame.Procedure];
      this.failedIn = this.procedures[number];
      this.failedAt = at - this.linked.starts[number];
      stepper.at = Address.Failed;
      return;
    }
    const { due } = this.unifier;
    // Each returns to the start of the next.
    while (due.length > 0) {
      const node = due.pop() as number;
      this.enter(due.pop() as number);
      heap.cells[stepper.frame + Frame.FirstRegister] = node;
    }
  }

  /** The value of the register that an operand names. */
  private register(operand: number): number {
    return this.heap.cells[this.stepper.frame + this.linked.code[operand]];
  }

  private execute(at: number, frame: number): boolean {
    const { stepper, unifier } = this;
    const { code } = this.linked;
    const op = opAt(code, at);
    stepper.at = at + 3;
    if (op === Op.Native) return this.callNative(at, frame);
    if (op === Op.Unify) return unifier.unify(this.register(at + 1), this.register(at + 2));
    if (op !== Op.Type && op !== Op.Path) return this.executeRare(op, at, frame);
    // A path is followed again once the node has the feature.
    if (op === Op.Path) stepper.at = at;
    this.lastFeature = stepper.feature;
    return unifier.addType(stepper.node, op === Op.Path ? this.sorts.introducers[stepper.feature] : code[at + 2]);
  }

  private executeRare(op: Op, at: number, frame: number): boolean {
    const { heap, stepper } = this;
    switch (op) {
      case Op.Differ:
        heap.addInequation(this.register(at + 1), this.register(at + 2));
        return !identical(heap, this.register(at + 1), this.register(at + 2));
      case Op.Suspend:
        stepper.at = at + 2;
        this.waker.start(this.register(at + 1));
        return true;
      case Op.Wake:
        stepper.at = at + 1;
        this.waker.wake();
        return true;
      case Op.Check:
        stepper.at = at + 1;
        return inequationsHold(heap);
      case Op.Identical:
        return identical(heap, this.register(at + 1), this.register(at + 2));
      case Op.Call: {
        const caller = heap.cells[frame + Frame.Procedure];
        const { origins, place } = this.procedures[caller] as Procedure;
        const origin = origins.get(at - this.linked.starts[caller]);
        throw new Fault(
          `${this.names.names[this.linked.code[at + 1]]} is not defined`,
          origin?.place ?? place,
          'logic',
        );
      }
      default:
        return false;
    }
  }

  private callNative(at: number, frame: number): boolean {
    const { heap, stepper } = this;
    const { code } = this.linked;
    const { attempt } = stepper;
    const { natives } = this.procedures[heap.cells[frame + Frame.Procedure]] as Procedure;
    const count = code[at + 3];
    for (let i = 0; i < count; i++) this.args[i] = this.register(at + 4 + i);
    stepper.attempt = 0;
    stepper.pushChoice(at, attempt + 1);
    const outcome = natives[code[at + 1]](this, attempt);
    if (outcome !== Outcome.Retry) stepper.choiceTop -= Choice.Size;
    heap.cells[frame + code[at + 2]] = this.result;
    stepper.at = at + 4 + count;
    return outcome !== Outcome.Failure;
  }
}
