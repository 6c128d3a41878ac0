// Solves a chart bottom-up. Each edge gets one item for each distinct state of its analyses.
import { type Budget, Stopped } from '../../core/budget.js';
import { timed } from '../../core/profile.js';
import { type CompleteEdge, categoryOf, type Edge, edgesUnder, type PartialEdge } from '../chart/chart.js';
import { type Constraint, isTrue, TRUE } from '../grammar/constraints.js';
import { splitCategory } from '../grammar/rule-expansion.js';
import type { RuleArc } from '../grammar/rules.js';
import type { Attribute } from './attributes.js';
import type { Shape } from './canonical.js';
import type { Programs } from './compile.js';
import type { Alternative, Forest, Item } from './forest.js';
import type { Operation } from './operation.js';
import { Places } from './places.js';
import { Needs, NOTHING } from './program.js';
import { type Context, Runner, type Step } from './runner.js';
import type { Skimming } from './skimming.js';
import { type Plan, planOf } from './stages.js';
import type { State } from './states.js';
import { tagOf } from './tests.js';
import type { Tolerance } from './tolerance.js';
import type { Setting } from './workspace.js';

export interface Problem {
  roots: CompleteEdge[];
  programs: Programs;
  excluded: ReadonlySet<string>;
  /** The number of words that an edge spans. */
  weightOf: (edge: Edge) => number;
  /** Whether the roots must be complete and coherent as they stand. */
  finish: boolean;
  budget: Budget;
  tolerance?: Tolerance;
  skimming?: Skimming;
  /** The category of the fragment rule. It is never skimmed, and what it collects is sealed at once. */
  fragments?: string;
  /** Takes the time of each rule, and what became of each edge. */
  profile?: { rules: Map<string, number>; holds: Map<Edge, boolean> };
}

/** Where an edge has this many states for each that differs in more than atoms, atoms are sealed too. */
const MOST_STATES_BY_ATOMS = 16;
/** A few doomed states are cheaper to keep as they are, since they soon clash. */
const MOST_DOOMED_STATES = 8;
const MOST_ALTERNATIVES = 15_000_000;

export function solve(problem: Problem): Forest {
  const edges = edgesUnder(problem.roots);
  const needs = new Needs();
  const constraints = edges.flatMap(constraintsOf);
  for (const constraint of new Set(constraints)) needs.add(problem.programs.get(constraint).needs);
  const attempt = (places: Places): Forest | undefined => {
    const { programs, excluded, budget, tolerance } = problem;
    const { attributes } = programs;
    return new Solver(problem, { attributes, needs, places, excluded, budget, tolerance }).solve(edges);
  };
  const guessed = new Places(false);
  const ofPhrases = new Set(
    edges.flatMap((edge) => (categoryOf(edge) === problem.fragments ? [] : constraintsOf(edge))),
  );
  for (const constraint of ofPhrases)
    for (const path of problem.programs.get(constraint).needs.paths.values()) guessed.openPath(path);
  const forest = attempt(guessed) ?? attempt(new Places(true));
  if (!forest) throw new Error('a solver that seals atoms does not give up');
  return { ...(problem.skimming?.finish(forest) ?? forest), graphs: constraints.length };
}

function constraintsOf(edge: Edge): Constraint[] {
  if (edge.kind === 'partial') return edge.subtrees.map(({ arc }) => arc.constraint);
  return [
    ...edge.terminals.map(({ reading }) => reading.constraint),
    ...edge.phrases.flatMap(({ state }) => state.endings),
  ];
}

/** The items of one edge, or of one stage, while they are being found. */
interface Table {
  edge: Edge;
  items: Map<Shape, Item>;
}

type Parts = (Item | undefined)[];

const UNCOUNTED = 1_000_000;
const NO_PART: Parts = [undefined];

class Solver {
  private readonly runner: Runner;
  private readonly plans = new Map<Constraint, Plan>();
  private items: Item[] = [];
  private solved = new Map<Edge, Item[]>();
  private alternatives = 0;
  private overflowed = false;
  /** That of the subtree in hand. */
  private arc?: RuleArc;
  private readonly mostFailures: number;

  constructor(
    private readonly problem: Problem,
    private readonly setting: Setting,
  ) {
    this.runner = new Runner(setting, problem.skimming);
    this.mostFailures = setting.tolerance?.most ?? 0;
  }

  /** Gives up, with nothing, where atoms should be sealed and are not. */
  solve(edges: Edge[]): Forest | undefined {
    const { profile } = this.problem;
    const { reopened } = this.runner;
    for (;;) {
      for (const edge of edges) {
        const items = timed(profile?.rules, categoryOf(edge), () =>
          this.fill(edge, (table) =>
            edge.kind === 'complete' ? this.complete(edge, table) : this.extend(edge, table),
          ),
        );
        this.solved.set(edge, items);
        profile?.holds.set(edge, items.some(isAlive));
        if (this.overflowed) return undefined;
        if (reopened.size > 0) break;
      }
      const roots = reopened.size > 0 ? [] : this.problem.roots.flatMap((edge) => this.finish(edge));
      if (reopened.size === 0) return { items: this.items, roots: roots.filter(isAlive), setting: this.setting };
      this.reopen();
    }
  }

  /** Starts again. Results that sealed none of the reopened places still hold, so little is really done twice. */
  private reopen(): void {
    const { reopened } = this.runner;
    if ([...reopened].every((place) => place.isOpen)) throw new Error('an open place was sealed');
    for (const place of reopened) place.open();
    reopened.clear();
    this.items = [];
    this.solved = new Map();
    this.alternatives = 0;
  }

  private fill(edge: Edge, work: (table: Table) => void): Item[] {
    const table: Table = { edge, items: new Map() };
    work(table);
    this.weakenDoomed(table);
    const items = [...table.items.values()];
    for (const item of items) item.index = this.items.push(item) - 1;
    this.problem.skimming?.note(items);
    return items;
  }

  private weakenDoomed(table: Table): void {
    const doomed = [...table.items.values()].filter((item) => !isAlive(item));
    if (doomed.length <= MOST_DOOMED_STATES) return;
    for (const { state } of doomed) table.items.delete(state.shape);
    const { edge } = table;
    const root = this.setting.places.ofDoomed(edge.kind === 'complete' ? edge.category : edge.state.rule);
    this.combine(
      this.runner.step(NOTHING, { ...this.context('less', 'stage', edge, 0), root }),
      doomed,
      NO_PART,
      table,
    );
  }

  private partsOf(edge: Edge | undefined): Parts {
    return edge ? (this.solved.get(edge) ?? []) : NO_PART;
  }

  private context(start: Operation['start'], result: Operation['result'], edge: Edge, position: number): Context {
    const { needs, attributes } = this.setting;
    const categories: Attribute[] = [];
    if (edge.kind === 'complete' && result === 'complete' && needs.categories.size > 0) {
      const names = new Set([edge.category, splitCategory(edge.category)[0]]);
      categories.push(
        ...[...names].map((name) => attributes.category(name)).filter((category) => needs.categories.has(category)),
      );
    }
    const weight = needs.kinds.has('weight') && result === 'complete' ? this.problem.weightOf(edge) : 0;
    return { start, result, categories, weight, position: needs.kinds.has('positions') ? position : 0 };
  }

  private extend(edge: PartialEdge, table: Table): void {
    for (const { left, arc, daughter } of edge.subtrees) {
      this.arc = arc;
      this.apply(
        arc.constraint,
        this.context('daughter', 'partial', edge, daughter.from),
        this.partsOf(left),
        this.partsOf(daughter),
        table,
      );
    }
  }

  private complete(edge: CompleteEdge, table: Table): void {
    for (const terminal of edge.terminals) {
      this.apply(
        terminal.reading.constraint,
        this.context('word', 'complete', edge, edge.from),
        NO_PART,
        NO_PART,
        table,
        terminal,
      );
    }
    const { kinds } = this.setting.needs;
    for (const phrase of edge.phrases) {
      const context = this.context('more', 'complete', edge, edge.to);
      const changesNothing = context.categories.length === 0 && !kinds.has('tree') && !kinds.has('weight');
      for (const ending of phrase.state.endings) {
        if (!changesNothing || !isTrue(ending))
          this.apply(ending, context, this.partsOf(phrase), NO_PART, table, phrase.state.rule);
        else
          for (const left of this.solved.get(phrase) ?? [])
            this.add(table, left.state, {
              left,
              right: undefined,
              outcome: undefined,
              builtBy: phrase.state.rule,
              arc: undefined,
            });
      }
    }
  }

  private finish(edge: CompleteEdge): Item[] {
    if (!this.problem.finish) return this.solved.get(edge) ?? [];
    return this.fill(edge, (table) =>
      this.apply(TRUE, this.context('more', 'finished', edge, edge.to), this.partsOf(edge), NO_PART, table),
    );
  }

  private apply(
    constraint: Constraint,
    context: Context,
    lefts: Parts,
    rights: Parts,
    table: Table,
    builtBy?: Alternative['builtBy'],
  ): void {
    if (lefts.length === 0 || rights.length === 0) return;
    const plan = this.plans.get(constraint) ?? planOf(this.problem.programs.get(constraint).instruction);
    this.plans.set(constraint, plan);
    if (plan.kind === 'stage') {
      this.combine(this.runner.step(plan.instruction, context), lefts, rights, table, builtBy);
      return;
    }
    const middle: Context = { ...context, start: 'more', result: 'stage' };
    const through = (part: Plan, items: Parts, into: Table): void => {
      if (part.kind === 'stage') this.combine(this.runner.step(part.instruction, middle), items, NO_PART, into);
      else if (part.kind === 'choice') for (const branch of part.parts) through(branch, items, into);
      else through(part.parts[part.parts.length - 1], part.parts.slice(0, -1).reduce(staged, items), into);
    };
    const staged = (items: Parts, part: Plan): Parts => this.fill(table.edge, (into) => through(part, items, into));
    const started = this.fill(table.edge, (into) =>
      this.combine(this.runner.step(NOTHING, { ...context, result: 'stage' }), lefts, rights, into),
    );
    this.combine(
      this.runner.step(NOTHING, { ...context, start: 'more' }),
      staged(started, plan),
      NO_PART,
      table,
      builtBy,
    );
  }

  private combine(step: Step, lefts: Parts, rights: Parts, table: Table, builtBy?: Alternative['builtBy']): void {
    const { skimming, fragments } = this.problem;
    const join = (left: Item | undefined, right: Item | undefined): void => {
      if (this.overflowed || (left?.finalFailures ?? 0) + (right?.finalFailures ?? 0) > this.mostFailures) return;
      this.setting.budget.tick();
      for (const outcome of this.runner.outcomes(step, left?.state, right?.state))
        if (!skimming?.fails(outcome.marks))
          this.add(table, outcome.state, { left, right, outcome, builtBy, arc: right && this.arc });
    };
    if (skimming) skimming.eachPair(lefts, rights, categoryOf(table.edge) === fragments, join);
    else for (const left of lefts) if (!this.overflowed) for (const right of rights) join(left, right);
  }

  private add({ edge, items }: Table, state: State, alternative: Alternative): void {
    const { left, right, outcome } = alternative;
    const finalFailures = (left?.finalFailures ?? 0) + (right?.finalFailures ?? 0) + (outcome?.finalFailures ?? 0);
    if (finalFailures > this.mostFailures) return;
    let item = items.get(state.shape);
    if (item) item.state = this.runner.states.union(item.state, state);
    else {
      item = { edge, state, alternatives: [], index: -1, failures: UNCOUNTED, finalFailures };
      items.set(state.shape, item);
      if (
        !this.setting.places.sealsAtoms &&
        items.size >= 4 * MOST_STATES_BY_ATOMS &&
        Number.isInteger(Math.log2(items.size))
      ) {
        this.overflowed ||= new Set([...items.keys()].map(outlineOf)).size * MOST_STATES_BY_ATOMS <= items.size;
      }
    }
    item.finalFailures = Math.min(item.finalFailures, finalFailures);
    if (outcome?.doomed || !isAlive(left) || !isAlive(right)) return;
    const failures = (left?.failures ?? 0) + (right?.failures ?? 0) + (outcome?.failures ?? 0);
    if (failures > this.mostFailures) return;
    item.failures = Math.min(item.failures, failures);
    item.alternatives.push(alternative);
    if (++this.alternatives > MOST_ALTERNATIVES)
      throw new Stopped('limit', `the packed result has more than ${MOST_ALTERNATIVES} parts`);
  }
}

/** What a shape waits for, and which structures it has. */
function outlineOf(shape: Shape): string {
  if (shape.outline !== undefined) return shape.outline;
  const functions = new Set<number>();
  for (const { features } of shape.nodes)
    for (const { attribute, value } of features) if (!value.isSimple) functions.add(attribute.id);
  shape.outline = `${[...functions].sort()} ${shape.tasks.map(({ tag }) => tag)} ${[...new Set(shape.tests.map(tagOf))]}`;
  return shape.outline;
}

function isAlive(item: Item | undefined): boolean {
  return item === undefined || item.alternatives.length > 0;
}
