// Runs an operation on a pair of states under each sequence of choices, and remembers the outcomes.
import { Stopped } from '../../core/budget.js';
import { shapeOf } from './canonical.js';
import { Choices } from './choices.js';
import type { Outcome } from './forest.js';
import { CLASH } from './graph.js';
import { type Operation, perform } from './operation.js';
import { type Place, Reopen } from './places.js';
import type { Instruction } from './program.js';
import { Sealing } from './seal.js';
import type { Skimming } from './skimming.js';
import { pairKey, type State, States } from './states.js';
import { type Setting, Workspace } from './workspace.js';

const MOST_STATES = 1_000_000;

/** What an operation makes of one pair of states. It holds until one of the places that it relied on is opened. */
interface Result {
  outcomes: Outcome[];
  sealed: Place[];
}

const CLASHES: Result = { outcomes: [], sealed: [] };

/** An operation with what it has given so far. */
export interface Step {
  operation: Operation;
  results: Map<number, Result>;
}

export type Context = Omit<Operation, 'instruction'>;

export class Runner {
  readonly states = new States();
  /** The sealed places that runs have reached. */
  readonly reopened = new Set<Place>();
  private readonly steps = new Map<Instruction, Map<string, Step>>();

  constructor(
    private readonly setting: Setting,
    private readonly skimming?: Skimming,
  ) {}

  step(instruction: Instruction, context: Context): Step {
    const { start, result, categories, weight, position, root } = context;
    const plain = weight === 0 && position === 0 && categories.length === 0 && !root;
    const key = plain
      ? start + result
      : `${start}${result} ${weight} ${position} ${root?.id} ${categories.map(({ id }) => id)}`;
    const steps = this.steps.get(instruction) ?? new Map<string, Step>();
    let step = steps.get(key);
    if (!step) {
      step = { operation: { start, instruction, result, categories, weight, position, root }, results: new Map() };
      this.steps.set(instruction, steps.set(key, step));
    }
    return step;
  }

  outcomes({ operation, results }: Step, left: State | undefined, right: State | undefined): Outcome[] {
    const key = pairKey(left, right);
    const known = results.get(key);
    if (known && !known.sealed.some(({ opened }) => opened)) return known.outcomes;
    const { places, budget } = this.setting;
    const outcomes: Outcome[] = [];
    const choices = new Choices();
    const start = budget.spent;
    places.reliedOn = [];
    do {
      budget.tick();
      const outcome = this.run(operation, left, right, choices);
      if (outcome) outcomes.push(outcome);
      if (this.states.count > MOST_STATES)
        throw new Stopped('limit', `the analyses differ in more than ${MOST_STATES} ways that cannot be packed`);
    } while (choices.next() && !this.skimming?.isSpent(start));
    const isEmpty = outcomes.length + places.reliedOn.length === 0;
    // A copy has no spare room, and this is kept for the whole sentence.
    const result = isEmpty ? CLASHES : { outcomes: merged(outcomes), sealed: places.reliedOn.slice() };
    results.set(key, result);
    return result.outcomes;
  }

  private run(
    operation: Operation,
    left: State | undefined,
    right: State | undefined,
    choices: Choices,
  ): Outcome | undefined {
    const workspace = new Workspace(this.setting, choices, operation.position);
    try {
      const { roots, open } = perform(operation, left, right, workspace);
      const sealing = new Sealing(workspace, open);
      const state = this.states.of(shapeOf(roots, open, sealing));
      const { marks, failures, finalFailures } = workspace;
      const { doomed } = sealing;
      if (marks.length > 1) marks.sort();
      return { operation, state, marks, doomed, failures, finalFailures, runs: doomed ? [] : [choices.record()] };
    } catch (error) {
      if (error === CLASH) return undefined;
      if (!(error instanceof Reopen)) throw error;
      for (const place of error.places) {
        this.setting.places.relyOn(place);
        this.reopened.add(place);
      }
      return undefined;
    }
  }
}

/** Makes one outcome of the runs that give the same state and marks. */
function merged(outcomes: Outcome[]): Outcome[] {
  if (outcomes.length < 2) return outcomes.slice();
  const named = new Map<string, Outcome>();
  for (const outcome of outcomes) {
    const name = `${outcome.state.id} ${outcome.doomed} ${outcome.finalFailures} ${outcome.marks}`;
    const first = named.get(name);
    if (first) first.runs.push(...outcome.runs);
    else named.set(name, outcome);
  }
  return [...named.values()];
}
