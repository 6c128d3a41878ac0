// From the syntax of descriptions and goals to the instructions of the kernel.

import { Frame, Op } from '../kernel/index.js';
import { argumentsOf, type Place, resolve, type Term, type Variable } from '../reader/index.js';
import { BOT } from '../signature/index.js';
import { type Sorts, sortOfTerm } from '../unifier/index.js';
import type { Procedure } from './code.js';
import type { Native } from './natives.js';
import { type Clause, type Description, everyPart, type Goal, type Origin, variablesIn } from './syntax.js';

export function cuts(goal: Goal): boolean {
  return everyPart(goal).some((part) => part.kind === 'cut');
}

/** Engine code that follows a procedure's descriptions as they are added. Each gets the described node. */
export interface Watcher {
  before(description: Description): Native;
  /** Gives the value of a feature, in the place of `Op.Path`. */
  follow(feature: number, origin: Origin): Native;
  /** Gets the other node too, in the place of `Op.Differ`. */
  differ(origin: Origin): Native;
}

/** The instructions before which woken goals must have run: those that test, choose, commit or leave. */
const AWAIT_GOALS = new Set([Op.Call, Op.Return, Op.Try, Op.Mark, Op.Cut, Op.Identical, Op.Native]);
const MAY_WAKE = new Set([Op.Path, Op.Peek, Op.Type, Op.Unify, Op.Native, Op.Suspend]);

class Assembler {
  readonly code: number[] = [];
  readonly natives: Native[] = [];
  readonly origins = new Map<number, Origin>();
  frameSize: number;
  private nextRegister: number;
  /** Whether a goal may have been woken, and not yet run, at this point in the code. */
  private mayHaveWoken = true;
  /** The variables that have a node at this point in the code. */
  private registers = new Map<Variable, number>();

  constructor(
    private readonly sorts: Sorts,
    arity: number,
    private readonly watcher?: Watcher,
  ) {
    this.frameSize = this.nextRegister = Frame.FirstRegister + arity;
  }

  /** Clauses share one frame, as only one of them runs at a time. */
  clauses(clauses: Clause[], origin: Origin): void {
    const mark = clauses.some(({ body }) => cuts(body)) ? this.register() : 0;
    const firstLocal = this.nextRegister;
    const selects = clauses.length > 1 || mark !== 0;
    const select = this.code.length;
    if (selects) this.emit(origin, Op.Select, mark, clauses.length);
    const table = this.code.length;
    if (selects) for (const _ of clauses) this.code.push(0, 0, 0);
    clauses.forEach(({ head, body }, index) => {
      const start = this.code.length;
      this.registers = new Map();
      this.nextRegister = firstLocal;
      this.mayHaveWoken = true;
      head.forEach((description, i) => {
        this.describe(Frame.FirstRegister + i, description);
      });
      if (head.length > 0) this.emit(body.origin, Op.Check);
      this.goal(body, mark);
      this.emit(body.origin, Op.Return);
      if (selects) this.code.splice(table + 3 * index, 3, ...this.demandAt(start), start - select);
    });
  }

  /** The node, and the type that the instruction at this address begins by adding to it. */
  private demandAt(address: number): [number, number] {
    const [op, node, type, , feature] = this.code.slice(address, address + 5);
    if (op === Op.Path || op === Op.Peek) return [node, this.sorts.signature.introducers[feature]];
    return op === Op.Type ? [node, type] : [0, 0];
  }

  /** Gives the address of the instruction's last operand, for patching. */
  private emit(origin: Origin, ...instruction: number[]): number {
    if (this.sorts.dialect === 'trale') {
      if (this.mayHaveWoken && AWAIT_GOALS.has(instruction[0])) {
        this.mayHaveWoken = false;
        this.emit(origin, Op.Wake);
      }
      this.mayHaveWoken ||= MAY_WAKE.has(instruction[0]);
    }
    this.origins.set(this.code.length, origin);
    return this.code.push(...instruction) - 1;
  }

  private register(): number {
    this.frameSize = Math.max(this.frameSize, this.nextRegister + 1);
    return this.nextRegister++;
  }

  private mark(origin: Origin): number {
    const mark = this.register();
    this.emit(origin, Op.Mark, mark);
    return mark;
  }

  private build(origin: Origin, sort: number, args: number[] = []): number {
    const target = this.register();
    this.emit(origin, Op.Build, target, sort, args.length, ...args);
    return target;
  }

  private nodeOf(variable: Variable, origin: Origin): number {
    const register = this.registers.get(variable) ?? this.build(origin, this.sorts.variable);
    this.registers.set(variable, register);
    return register;
  }

  /** Gives every variable in a choice its node beforehand, so that all branches agree on the register. */
  private prepare(syntax: Description | Goal): void {
    for (const variable of variablesIn(syntax)) this.nodeOf(variable, syntax.origin);
  }

  private choice<T>(branches: T[], origin: Origin, compile: (branch: T) => void): void {
    if (branches.length === 0) this.emit(origin, Op.Fail);
    const exits: number[] = [];
    branches.forEach((branch, i) => {
      const next = i < branches.length - 1 ? this.emit(origin, Op.Try, 0) : undefined;
      compile(branch);
      if (next === undefined) return;
      exits.push(this.emit(origin, Op.Jump, 0));
      this.land(next);
    });
    for (const exit of exits) this.land(exit);
    this.mayHaveWoken = true;
  }

  /** Makes the only operand of an instruction the address of what is emitted next. */
  private land(operand: number): void {
    this.code[operand] = this.code.length - (operand - 1);
  }

  private term(given: Term, origin: Origin): number {
    const term = resolve(given);
    if (term.kind === 'variable') return this.nodeOf(term, origin);
    const args = argumentsOf(term).map((argument) => this.term(argument, origin));
    return this.build(origin, sortOfTerm(this.sorts, term), args);
  }

  /** A node that satisfies the description: a new one, unless a variable names it. */
  private satisfier(description: Description): number {
    const { origin } = description;
    if (description.kind === 'variable') return this.nodeOf(description.variable, origin);
    if (description.kind === 'term') return this.term(description.term, origin);
    if (description.kind === 'atom') return this.build(origin, this.sorts.atom, [this.term(description.term, origin)]);
    const start = this.code.length;
    const node = this.build(origin, BOT);
    const next = this.code.length;
    this.describe(node, description);
    const [demanded, type] = this.demandAt(next);
    if (demanded === node) this.code.splice(start, 3, Op.Blank, node, type);
    return node;
  }

  private follow(start: number, path: number[], origin: Origin, op = Op.Path): number {
    if (path.length === 0) return start;
    const { watcher, sorts } = this;
    if (watcher) {
      return path.reduce((node, feature) => {
        const value: Description = { kind: 'and', parts: [], origin };
        this.native(watcher.before({ kind: 'feature', feature, value, origin }), [node], origin);
        this.emit(origin, Op.Type, node, sorts.signature.introducers[feature]);
        return this.native(watcher.follow(feature, origin), [node], origin);
      }, start);
    }
    const value = this.register();
    this.emit(origin, op, start, value, path.length, ...path);
    return value;
  }

  /** Gives the register of its result. */
  private native(run: Native, args: number[], origin: Origin): number {
    const result = this.register();
    this.emit(origin, Op.Native, this.natives.push(run) - 1, result, args.length, ...args);
    return result;
  }

  private describe(node: number, description: Description): void {
    const { origin, kind } = description;
    const { watcher } = this;
    if (watcher && (kind === 'type' || kind === 'variable' || kind === 'atom' || kind === 'paths'))
      this.native(watcher.before(description), [node], origin);
    switch (description.kind) {
      case 'type':
        this.emit(origin, Op.Type, node, description.type);
        break;
      case 'variable':
        if (this.registers.has(description.variable)) this.emit(origin, Op.Unify, this.satisfier(description), node);
        else this.registers.set(description.variable, node);
        break;
      case 'feature': {
        const path: number[] = [];
        let value: Description = description;
        for (; value.kind === 'feature' && value.origin.call === origin.call; value = value.value)
          path.push(value.feature);
        const isLeaf = value.kind === 'type' || (value.kind === 'variable' && this.registers.has(value.variable));
        this.describe(this.follow(node, path, origin, isLeaf ? Op.Peek : Op.Path), value);
        break;
      }
      case 'and':
        for (const part of description.parts) this.describe(node, part);
        break;
      case 'or':
        this.prepare(description);
        this.choice(description.parts, origin, (part) => this.describe(node, part));
        break;
      case 'paths':
        this.emit(
          origin,
          Op.Unify,
          this.follow(node, description.left, origin),
          this.follow(node, description.right, origin),
        );
        break;
      case 'inequation':
        if (watcher) this.native(watcher.differ(origin), [node, this.satisfier(description.other)], origin);
        else this.emit(origin, Op.Differ, node, this.satisfier(description.other));
        break;
      case 'function': {
        const args = description.args.map((argument) => this.satisfier(argument));
        args.splice(description.result ?? args.length, 0, node);
        this.emit(origin, Op.Call, description.procedure, args.length, ...args);
        break;
      }
      default:
        this.emit(origin, Op.Unify, this.satisfier(description), node);
    }
  }

  private opaque(goal: Goal): void {
    this.goal(goal, cuts(goal) ? this.mark(goal.origin) : 0);
  }

  private goal(goal: Goal, cutMark: number): void {
    const { origin } = goal;
    const args = 'args' in goal ? goal.args.map((argument) => this.satisfier(argument)) : [];
    switch (goal.kind) {
      case 'and':
        for (const part of goal.parts) this.goal(part, cutMark);
        break;
      case 'or':
        this.prepare(goal);
        this.choice(goal.parts, origin, (part) => this.goal(part, cutMark));
        break;
      case 'if': {
        this.prepare(goal);
        const mark = this.mark(origin);
        this.choice([true, false], origin, (holds) => {
          if (holds) {
            this.opaque(goal.condition);
            this.emit(origin, Op.Cut, mark);
          }
          this.goal(holds ? goal.consequent : goal.alternative, cutMark);
        });
        break;
      }
      case 'cut':
        this.emit(origin, Op.Cut, cutMark);
        break;
      case 'opaque':
        this.opaque(goal.goal);
        break;
      case 'call':
        this.emit(origin, Op.Call, goal.procedure, args.length, ...args);
        break;
      case 'identical':
        this.emit(origin, Op.Identical, args[0], args[1]);
        break;
      case 'satisfy': {
        const node = this.registers.get(goal.variable);
        if (node === undefined) this.name(goal.variable, this.satisfier(goal.description), origin);
        else this.describe(node, goal.description);
        break;
      }
      case 'when':
        this.emit(origin, Op.Suspend, args[0]);
        break;
      case 'inequations':
        this.emit(origin, Op.Check);
        break;
      case 'native': {
        const result = this.native(goal.run, args, origin);
        if (goal.result) this.describe(result, goal.result);
      }
    }
  }

  private name(variable: Variable, node: number, origin: Origin): void {
    this.describe(node, { kind: 'variable', variable, origin });
  }
}

/** Compiles one or more clauses, whose heads have one length, into a procedure that tries them in order. */
export function assemble(sorts: Sorts, name: string, place: Place, clauses: Clause[], watcher?: Watcher): Procedure {
  const assembler = new Assembler(sorts, clauses[0].head.length, watcher);
  assembler.clauses(clauses, { place });
  const { code, frameSize, natives, origins } = assembler;
  return { name, place, code: new Int32Array(code), frameSize, natives, origins, clauses };
}
