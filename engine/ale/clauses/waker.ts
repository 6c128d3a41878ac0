// Decides which waiting goals are to run.
import { disturbed, type Heap, Suspension, suspend, watch } from '../unifier/index.js';
import type { ProcedureNames } from './code.js';
import { compileCondition, type Probe, type Test, Verdict } from './conditions.js';
import type { Delay } from './syntax.js';

export interface Caller {
  /** Links a goal's body, and gives its number. */
  adopt(delay: Delay, sort: number): number;
  /** Calls a procedure before whatever was to run next. Only the first `count` arguments count. */
  call(procedure: number, args: number[], count: number): void;
}

interface Compiled {
  test: Test;
  procedure: number;
  variables: number;
}

export class Waker {
  private readonly compiled = new Map<number, Compiled>();
  private readonly probe: Probe;

  constructor(
    private readonly heap: Heap,
    private readonly names: ProcedureNames,
    private readonly caller: Caller,
  ) {
    this.probe = { heap, bound: [], watched: [] };
  }

  /** Runs the goal now if its condition holds, and else lets it wait. A node that is no goal stands for `true`. */
  start(given: number): void {
    const goal = this.heap.find(given);
    if (this.heap.cells[goal] >= this.heap.sorts.width && this.examine(goal) === Verdict.Unknown)
      suspend(this.heap, goal);
  }

  /** Calls the goals whose conditions have come true, so that the oldest runs first. */
  wake(): void {
    const { heap, probe } = this;
    for (const suspension of disturbed(heap)) {
      const goal = heap.cells[suspension + Suspension.Goal];
      if (goal === 0) continue;
      if (this.examine(goal) !== Verdict.Unknown) heap.set(suspension + Suspension.Goal, 0);
      else for (const node of probe.watched) watch(heap, node, suspension);
    }
  }

  private compile(sort: number): Compiled {
    const delay = this.names.delays.get(sort) as Delay;
    const compiled = {
      test: compileCondition(this.heap.sorts, delay),
      procedure: this.caller.adopt(delay, sort),
      variables: delay.parameters.length + delay.locals.length,
    };
    this.compiled.set(sort, compiled);
    return compiled;
  }

  private examine(goal: number): Verdict {
    const { heap, probe } = this;
    const sort = heap.cells[goal];
    const { test, procedure, variables } = this.compiled.get(sort) ?? this.compile(sort);
    const parameters = heap.sorts.arities[sort];
    for (let i = 0; i < variables; i++) probe.bound[i] = i < parameters ? heap.valueAt(goal + i + 1) : 0;
    probe.watched = [];
    const verdict = test(probe, goal);
    if (verdict !== Verdict.Holds) return verdict;
    for (let i = parameters; i < variables; i++) probe.bound[i] ||= heap.blank(heap.sorts.variable);
    this.caller.call(procedure, probe.bound, variables);
    return verdict;
  }
}
