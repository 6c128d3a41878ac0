// Works out, before any sentence, what a rule's daughters must be like if its goals and its mother are to succeed. The
// parser then skips the edges that cannot fit this forecast, without running the rule.
// The rule's goals are relaxed to pure logic and run one conjunct at a time, keeping only what all the solutions of
// each have in common.
import { Budget, Stopped } from '../../model/index.js';
import {
  assemble,
  Builder,
  type Constraints,
  type Description,
  type Goal,
  type Machine,
  type Procedure,
  relax,
  relaxedMachine,
  type Scope,
  variablesIn,
} from '../clauses/index.js';
import { compound, Fault, list, type Place, type Variable, variable } from '../reader/index.js';
import { type Frozen, generalise, thaw } from '../unifier/index.js';
import type { Rule, RuleSyntax } from './rules.js';

/** A conjunct with more solutions than this, or that takes longer (in polls of the budget), is passed over. */
const MOST_SOLUTIONS = 8;
const MOST_POLLS = 2;
/** A mother that runs dozens of principles may have so many times more of both. */
const WITH_PRINCIPLES = 16;

/** (List, Daughters, Rest): the members of a `cats>` list are the first of the daughters. */
const MEMBERS = 'the members of a cats> list';

function conjunctsOf(goal: Goal): Goal[] {
  return goal.kind === 'and' ? goal.parts.flatMap(conjunctsOf) : [goal];
}

function compileMembers({ sorts, names }: Scope, place: Place): Procedure {
  const { featureNumbers, hierarchy } = sorts.signature;
  const make = new Builder(place);
  const { origin } = make;
  const [member, more, daughters, rest] = [0, 1, 2, 3].map(() => variable(place));
  const type = hierarchy.numbers.get('e_list');
  const end: Description = type === undefined ? { kind: 'or', parts: [], origin } : { kind: 'type', type, origin };
  const parts = [member, more].map((value, i): Description => {
    const feature = featureNumbers.get(i === 0 ? 'hd' : 'tl');
    return feature === undefined
      ? { kind: 'or', parts: [], origin }
      : { kind: 'feature', feature, value: make.node(value), origin };
  });
  return assemble(sorts, MEMBERS, place, [
    { head: [end, make.node(rest), make.node(rest)], body: make.all() },
    {
      head: [{ kind: 'and', parts, origin }, make.term(list([member], place, daughters)), make.node(rest)],
      body: make.call(names.number(MEMBERS), make.node(more), make.node(daughters), make.node(rest)),
    },
  ]);
}

export class Forecaster {
  private readonly machine: Machine;
  /** The same with the type constraints, which is tried first. */
  private readonly principled?: Machine;
  private readonly steps = new Map<Rule, Procedure[]>();

  /** With `callsProlog`, it looks no further than a rule's first goal, since what Prolog does must not be skipped. */
  constructor(
    private readonly real: Machine,
    private readonly scope: Scope,
    callable: Procedure[],
    private readonly callsProlog: boolean,
    constraints?: Constraints,
  ) {
    const all = [...callable, compileMembers(scope, scope.sorts.signature.hierarchy.types[0].place)];
    this.machine = relaxedMachine(real, scope.names, all);
    if (constraints?.procedures.length)
      this.principled = relaxedMachine(real, scope.names, [...all, ...constraints.procedures], constraints.ofType);
  }

  /** Whether the grammar has constraints that may be run before any sentence is. */
  get runsPrinciples(): boolean {
    return this.principled !== undefined;
  }

  /**
   * What must follow these first daughters, as a Prolog list of structures that has at least one member and may have
   * an open end; or nothing, if the rule cannot go on from them.
   */
  forecast(rule: Rule, first: Frozen[]): Frozen | undefined {
    const { machine } = this;
    const { heap, sorts } = machine;
    const cell = (member: number, rest: number): number => {
      const node = heap.blank(sorts.functor('.', 2));
      heap.cells.set([member, rest], node + 1);
      return node;
    };
    heap.clear();
    const wanted = cell(~sorts.variable, ~sorts.variable);
    const daughters = first.reduceRight((rest, frozen) => cell(thaw(heap, frozen), rest), wanted);
    // The state is a list of all the daughters, the wanted ones, and then the rule's variables.
    let state: Frozen | undefined = machine.freeze([cell(daughters, cell(wanted, ~sorts.variable))]);
    for (const step of this.stepsOf(rule)) {
      const before: Frozen | undefined = state;
      if (state && this.principled) state = this.advance(this.principled, state, step, WITH_PRINCIPLES);
      if (state && state === before) state = this.advance(machine, state, step, 1);
    }
    heap.clear();
    return state && machine.freeze([heap.valueAt(heap.valueAt(thaw(heap, state) + 2) + 1)]);
  }

  /** Gives the same state where the step is passed over. */
  private advance(machine: Machine, state: Frozen, step: Procedure, scale: number): Frozen | undefined {
    const { heap } = machine;
    let polls = 0;
    this.real.budget.check();
    machine.begin(new Budget({ timeout: Infinity, interrupted: () => ++polls > scale * MOST_POLLS }));
    machine.forgetFailures();
    const root = [thaw(heap, state)];
    const solutions: Frozen[] = [];
    try {
      machine.solve(step, root, () => solutions.push(machine.freeze(root)) <= scale * MOST_SOLUTIONS);
    } catch (error) {
      if (error instanceof Stopped || error instanceof Fault) return state;
      throw error;
    }
    if (solutions.length > scale * MOST_SOLUTIONS) return state;
    if (solutions.length <= 1) return solutions[0];
    const common = solutions.map((solution) => thaw(heap, solution)).reduce((a, b) => generalise(heap, a, b));
    heap.forgetResidue();
    return machine.freeze([common]);
  }

  private stepsOf(rule: Rule): Procedure[] {
    const steps = this.steps.get(rule) ?? (rule.variants.length === 1 ? this.compileSteps(rule.variants[0]) : []);
    this.steps.set(rule, steps);
    return steps;
  }

  private compileSteps({ mother, lines, place }: RuleSyntax): Procedure[] {
    const make = new Builder(place);
    const daughters = variable(place);
    const firstGoal = this.callsProlog ? lines.findIndex(({ kind }) => kind !== 'cat' && kind !== 'sem_head') : -1;
    const goals: Goal[] = firstGoal < 0 ? [make.satisfy(variable(place), mother)] : [];
    let rest: Variable = daughters;
    for (const line of firstGoal < 0 ? lines : lines.slice(0, firstGoal)) {
      if ('goal' in line) {
        goals.push(...conjunctsOf(relax(line.goal, this.machine.procedures)));
        continue;
      }
      const [node, before] = [variable(place), rest];
      rest = variable(place);
      goals.push(
        line.kind === 'cats'
          ? make.call(this.scope.names.number(MEMBERS), line.description, make.node(before), make.node(rest))
          : make.all(make.satisfy(before, make.term(list([node], place, rest))), make.satisfy(node, line.description)),
      );
    }
    if (firstGoal < 0) goals.push(make.satisfy(rest, make.term(list([], place))));
    const variables = compound('v', [...new Set(goals.flatMap(variablesIn))], place);
    const head = [make.term(list([daughters, variable(place), variables], place))];
    return goals.map((body) => assemble(this.scope.sorts, 'a forecast', place, [{ head, body }]));
  }
}
