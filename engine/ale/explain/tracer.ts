// A second machine for a grammar. It notes what each description contributes to which node, and can go on past a few
// failures.
import type { Budget } from '../../model/index.js';
import {
  assemble,
  Builder,
  type Clause,
  cuts,
  type Description,
  type Goal,
  Machine,
  type Native,
  type Origin,
  Outcome,
  type Principle,
  type Procedure,
  type Watcher,
} from '../clauses/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import type { Rule } from '../parser/index.js';
import { type Place, variable } from '../reader/index.js';
import { BOT } from '../signature/index.js';
import { FIRST_ROOT, type Frozen, identical, install } from '../unifier/index.js';
import { PrincipleCalls } from './principle-calls.js';
import { type RuleForms, withSkeletons } from './skeletons.js';

/** What one description said of a node. A `value` is the node under a feature that was named. */
export interface Contribution {
  said: Description | { kind: 'value'; feature: number } | { kind: 'differs' };
  origin: Origin;
  owner: string;
  /** Set where the owner is a principle. */
  principle?: Principle;
}

/** A principle, or a goal that has waited, at work on a node. */
export interface Activation {
  name: string;
  place: Place;
  node: number;
  /** The principle itself, or the one that the goal works for, where that is known. */
  principle?: Principle;
  outer?: Activation;
}

export interface Side {
  sort: number;
  /** 0 where the sort comes from a description or from the signature alone. */
  node: number;
  contributions: Contribution[];
}

export interface Clash {
  sides: Side[];
  /** The description that was being added. */
  at?: Contribution;
}

/**
 * Failures with the same `key` would be mended by one change to the grammar. For a goal that fails, `nearest` is the
 * clash that ended the attempt which got furthest.
 */
export type Failure = { key: string; penalty: number; nearest?: Clash; within?: Activation } & (
  | ({ kind: 'clash' } & Clash)
  | { kind: 'inequation'; sides: Side[] }
  | { kind: 'goal'; goal: Goal }
);

// The tracer's state is in heap cells, so that backtracking restores it: the lengths of its four lists, the
// number of the activation that is running, and its mode.
const CONTRIBUTIONS = 0;
const FAILURES = 1;
const INEQUATIONS = 2;
const ACTIVATIONS = 3;
const RUNNING = 4;
const MODE = 5;

enum Mode {
  Description,
  StrictGoal,
  /**
   * Only types without features may clash, so a relation still takes the clause that fits the shape of its arguments.
   */
  ValueGoal,
  TolerantGoal,
}

/** What a search tolerates. With the first two, each daughter by itself must fit its rule, which is a far smaller search. */
export enum Reach {
  /** Clashes of types without features, as of case or number. */
  Values,
  BetweenDaughters,
  All,
}

/** Failures with one key count as one, so without this bound a relation could tolerate the same clash for ever. */
const MOST_FAILURES_A_STEP = 4;

/** The key of every failure in an owner that is in `Tracer.neverHolding`. */
export const UNSATISFIABLE = 'unsatisfiable';

export class Tracer implements Watcher {
  readonly machine: Machine;
  /** How many different failures an analysis may have. */
  most = 0;
  reach = Reach.All;
  /** Whether contributions are kept. A search needs none. */
  recording = false;
  /** The word or rule being run. */
  owner = '';
  /** The keys of the failures in the daughters taken so far. */
  inherited: () => string[] = () => [];
  /**
   * The entries that have no satisfier, and the lexical rules that apply to no word. Each is surely at fault, so all
   * its failures share the key UNSATISFIABLE.
   */
  readonly neverHolding = new Set<string>();
  private state = 0;
  private readonly contributions: { node: number; contribution: Contribution }[] = [];
  private readonly failed: Failure[] = [];
  private readonly inequations: [number, number][] = [];
  private readonly activations: Activation[] = [];
  private calls?: PrincipleCalls;
  private current?: Contribution;
  private furthest?: Clash & { progress: number };
  private readonly forms = new Map<Rule, RuleForms | undefined>();
  private readonly watched = new Map<Procedure, Procedure>();

  constructor(readonly compiled: CompiledGrammar) {
    const { machine, scope, parts } = compiled;
    const constraints = new Set(parts.constraints.value.procedures);
    const table = machine.procedures.map((procedure, number) =>
      procedure && number > 0
        ? constraints.has(procedure)
          ? this.watch(this.asPrinciple(procedure))
          : assemble(scope.sorts, procedure.name, procedure.place, procedure.clauses, this)
        : undefined,
    );
    this.machine = new Machine(scope.sorts, scope.names, table, parts.constraints.value.ofType);
    this.machine.assembleBody = (name, place, clauses) =>
      this.assemble(name, place, this.activated(name, place, clauses));
    this.machine.unifier.tolerates = (sorts, nodes) => this.clash(sorts, nodes);
  }

  private asPrinciple(procedure: Procedure): Procedure {
    const { name, place, clauses } = procedure;
    const principle = this.compiled.parts.constraints.value.principles.find((own) => own.name === name);
    return principle ? { ...procedure, clauses: this.activated(name, place, clauses, principle) } : procedure;
  }

  /** The same clauses, which let the tracer know while they run. */
  private activated(name: string, place: Place, clauses: Clause[], own = clauses[0].body.origin.principle): Clause[] {
    const make = new Builder({ ...place, offset: 0 });
    const enter: Native = ({ heap, args }) => {
      const outer = this.running;
      this.calls ??= new PrincipleCalls(this.compiled);
      const principle = own ?? this.calls.behind(name, outer?.principle);
      const node = clauses[0].head.length > 0 ? args[0] : 0;
      this.append(ACTIVATIONS, this.activations, { name, place, node, principle, outer });
      heap.set(this.state + RUNNING, this.get(ACTIVATIONS));
      return Outcome.Success;
    };
    const leave: Native = ({ heap }) => {
      const outer = this.running?.outer;
      heap.set(this.state + RUNNING, outer ? this.activations.lastIndexOf(outer, this.get(RUNNING)) + 1 : 0);
      return Outcome.Success;
    };
    return clauses.map(({ head, body }) => {
      const variables = head.map(() => variable(place));
      const nodes = variables.map((one) => make.node(one));
      const described = head.map((description, i) => make.satisfy(variables[i], description));
      return {
        head: nodes,
        body: make.all(make.native(enter, nodes.slice(0, 1)), ...described, body, make.native(leave)),
      };
    });
  }

  private get running(): Activation | undefined {
    return this.get(RUNNING) > 0 ? this.activations[this.get(RUNNING) - 1] : undefined;
  }

  /** What a principle says, itself or through its goals, is the principle's and not the rule's or the word's. */
  private contribution(said: Contribution['said'], origin: Origin): Contribution {
    const principle = origin.principle ?? this.running?.principle;
    return { said, origin, owner: principle?.name ?? this.owner, principle };
  }

  /** Clears the heap for one step. What the grammar's Prolog prints has been printed once already. */
  begin(budget: Budget, owner: string): void {
    const { machine } = this;
    machine.begin(budget);
    machine.prolog = this.compiled.machine.prolog;
    if (machine.prolog) Object.assign(machine.prolog, { budget, print: undefined });
    this.state = machine.heap.allocate(MODE + 1);
    machine.heap.cells.fill(0, this.state, this.state + MODE + 1);
    this.owner = owner;
    this.inherited = () => [];
  }

  /** A rule, lexical rule or constraint in the form that this machine runs. */
  watch(procedure: Procedure): Procedure {
    const watched = this.watched.get(procedure) ?? this.assemble(procedure.name, procedure.place, procedure.clauses);
    this.watched.set(procedure, watched);
    return watched;
  }

  /** A rule in the form for the search, or for the replay of a step that the search has found. */
  rule(rule: Rule, use: keyof RuleForms): Procedure {
    if (!this.forms.has(rule)) this.forms.set(rule, withSkeletons(this, rule));
    return this.forms.get(rule)?.[use] ?? this.watch(rule.procedure);
  }

  /** The goal, with no failure tolerated in it. */
  strictly(goal: Goal): Goal {
    return this.inMode(Mode.StrictGoal, goal);
  }

  private inMode(mode: Mode, goal: Goal): Goal {
    const make = new Builder(goal.origin.place);
    const enter = (next: Mode): Goal =>
      make.native(({ heap }) => {
        heap.set(this.state + MODE, next);
        if (next === Mode.StrictGoal) this.furthest = undefined;
        return Outcome.Success;
      });
    return make.all(enter(mode), goal, enter(Mode.Description));
  }

  assemble(name: string, place: Place, clauses: Clause[]): Procedure {
    const tolerant = clauses.map(({ head, body }) => ({ head, body: this.excusable(body, false) }));
    return assemble(this.compiled.scope.sorts, name, place, tolerant, this);
  }

  /** Copies a structure onto the heap, and gives its root. Its inequations wait until the step ends. */
  thaw(frozen: Frozen): number {
    const base = install(this.machine.heap, frozen);
    for (let at = FIRST_ROOT + frozen[0]; at < frozen[1]; at += 2)
      this.append(INEQUATIONS, this.inequations, [base + frozen[at], base + frozen[at + 1]]);
    return base + frozen[FIRST_ROOT];
  }

  /** Calls `found` with the failures of each way through a procedure, until it returns false. */
  solve(procedure: Procedure, args: number[], found: (failures: Failure[]) => boolean): void {
    const { heap } = this.machine;
    this.machine.solve(procedure, args, () => {
      for (const pair of this.inequations.slice(0, this.get(INEQUATIONS))) {
        if (!identical(heap, ...pair)) heap.addInequation(...pair);
        else {
          const sides = pair.map((node) => this.side(heap.sortOf(node), node));
          if (!this.tolerates({ kind: 'inequation', sides, key: `inequation ${sides[0].sort}`, penalty: 0 }))
            return true;
        }
      }
      return found(this.failed.slice(0, this.get(FAILURES)));
    });
  }

  note(node: number, contribution: Contribution): void {
    // The engine's own procedures, such as the one for `cats>`, are placed at the start of the file.
    if (this.recording && contribution.origin.place.offset > 0)
      this.append(CONTRIBUTIONS, this.contributions, { node, contribution });
  }

  /** The contributions so far, by the nodes that they are now on. */
  contributionsByNode(): Map<number, Contribution[]> {
    const byNode = new Map<number, Contribution[]>();
    for (const { node, contribution } of this.contributions.slice(0, this.get(CONTRIBUTIONS))) {
      const now = this.machine.heap.find(node);
      if (!byNode.get(now)?.push(contribution)) byNode.set(now, [contribution]);
    }
    return byNode;
  }

  before(said: Description): Native {
    return ({ args }) => {
      // What the engine's own procedures say is blamed on the description that called them.
      if (said.origin.place.offset === 0) return Outcome.Success;
      // The engine's own variables only pass a node to a principle.
      if (this.compiled.program.dialect === 'trale' && said.kind === 'variable' && said.variable.name === '_')
        return Outcome.Success;
      this.current = this.contribution(said, said.origin);
      if (said.kind !== 'paths') this.note(args[0], this.current);
      return Outcome.Success;
    };
  }

  follow(feature: number, origin: Origin): Native {
    return (machine) => {
      const { heap, sorts } = machine;
      const node = heap.find(machine.args[0]);
      const sort = heap.cells[node];
      const slot = sort < sorts.width ? sorts.slots[sort * sorts.featureCount + feature] : 0;
      // After a tolerated clash the node lacks the feature, and what is said of its value goes nowhere.
      machine.result = slot === 0 ? heap.blank(BOT) : heap.valueAt(node + slot);
      this.note(machine.result, this.contribution({ kind: 'value', feature }, origin));
      return Outcome.Success;
    };
  }

  differ(origin: Origin): Native {
    return ({ heap, args: [a, b] }) => {
      for (const node of [a, b]) this.note(node, this.contribution({ kind: 'differs' }, origin));
      if (this.get(MODE) === Mode.Description) this.append(INEQUATIONS, this.inequations, [a, b]);
      else if (identical(heap, a, b)) return Outcome.Failure;
      else heap.addInequation(a, b);
      return Outcome.Success;
    };
  }

  private get(cell: number): number {
    return this.machine.heap.cells[this.state + cell];
  }

  private append<T>(cell: number, list: T[], item: T): void {
    const length = this.get(cell);
    list[length] = item;
    this.machine.heap.set(this.state + cell, length + 1);
  }

  private side(sort: number, given: number): Side {
    const { heap } = this.machine;
    const node = given && heap.find(given);
    const all = this.recording && node ? this.contributions.slice(0, this.get(CONTRIBUTIONS)) : [];
    return {
      sort,
      node,
      contributions: all.filter((entry) => heap.find(entry.node) === node).map(({ contribution }) => contribution),
    };
  }

  private tolerates(given: Failure): boolean {
    if (this.most === 0) return false;
    const failure = this.neverHolding.has(this.owner) ? { ...given, key: UNSATISFIABLE } : given;
    const own = this.failed.slice(0, this.get(FAILURES));
    const keys = new Set([...this.inherited(), ...own.map(({ key }) => key), failure.key]);
    if (keys.size > this.most || own.length >= MOST_FAILURES_A_STEP) return false;
    this.append(FAILURES, this.failed, { ...failure, within: this.running });
    return true;
  }

  private clash(sorts: [number, number], nodes: [number, number]): boolean {
    if (this.most === 0) return false;
    const mode = this.get(MODE);
    const sides = (): Side[] => sorts.map((sort, i) => this.side(sort, nodes[i]));
    if (mode === Mode.StrictGoal) {
      const progress = this.get(CONTRIBUTIONS);
      if (this.recording && progress >= (this.furthest?.progress ?? 0))
        this.furthest = { progress, sides: sides(), at: this.current };
      return false;
    }
    const { signature, arities, atom } = this.machine.sorts;
    const isList = sorts.some((sort) => sort < atom && signature.name(sort) === 'e_list');
    // A relation tells its clauses apart by the shape of a list, so there that clash is no fault.
    if (isList && mode !== Mode.Description) return false;
    const hasFeatures = sorts.some((sort) => arities[sort] > 0);
    if (hasFeatures && (mode === Mode.ValueGoal || this.reach === Reach.Values)) return false;
    const own = this.failed.slice(0, this.get(FAILURES));
    // A node of the wrong type refuses each feature that is asked of it, which is one failure.
    const isAgain = (failure: Failure): boolean =>
      failure.kind === 'clash' && failure.sides.some(({ node }) => node === nodes[1]);
    if (nodes[0] === 0 && nodes[1] !== 0 && !isList && own.some(isAgain)) return true;
    // Types with the same features are easily mixed up, and nothing that is said of their values is lost.
    const [first, second] = sorts.map((sort) => String(signature.appropriate[sort]?.map(({ feature }) => feature)));
    const penalty = isList ? 2 : !hasFeatures ? 0 : first === second ? 0.3 : 1;
    // One wrong value clashes wherever it is passed to, so those clashes are one repair.
    const key = `${sorts.toSorted()} ${isList ? this.current?.origin.place.offset : ''}`;
    const nearest = mode === Mode.Description ? undefined : this.furthest;
    return this.tolerates({ kind: 'clash', sides: sides(), at: this.current, key, penalty, nearest });
  }

  /**
   * Each goal that the grammar states runs as usual if it can, else with a clash tolerated, and else is passed over.
   */
  private excusable(goal: Goal, isStated: boolean): Goal {
    if (goal.kind === 'and' && !(isStated && cuts(goal)))
      return { ...goal, parts: goal.parts.map((part) => this.excusable(part, isStated)) };
    if (!isStated) return goal.kind === 'opaque' ? this.excusable(goal.goal, true) : goal;
    const make = new Builder(goal.origin.place);
    const test = (holds: () => boolean): Goal => make.native(() => (holds() ? Outcome.Success : Outcome.Failure));
    const run = (mode: Mode): Goal => this.inMode(mode, make.opaque(goal));
    const key = `goal ${goal.origin.place.offset}`;
    const passOver = test(() => this.tolerates({ kind: 'goal', goal, nearest: this.furthest, key, penalty: 3 }));
    const otherwise = make.ifThen(
      run(Mode.ValueGoal),
      make.all(),
      make.all(
        test(() => this.reach !== Reach.Values),
        make.ifThen(run(Mode.TolerantGoal), make.all(), passOver),
      ),
    );
    return make.ifThen(
      test(() => this.get(MODE) !== Mode.Description || this.most === 0),
      make.ifThen(
        test(() => this.get(MODE) === Mode.Description),
        run(Mode.StrictGoal),
        make.opaque(goal),
      ),
      make.ifThen(make.not(run(Mode.StrictGoal)), otherwise, run(Mode.StrictGoal)),
    );
  }
}
