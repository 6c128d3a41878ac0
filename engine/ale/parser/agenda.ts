import { Stopped } from '../../model/index.js';
import type { Machine } from '../clauses/index.js';
import { Runaway } from '../reader/index.js';
import { type Frozen, MOST_CELLS, subsumes, UNSAMPLED } from '../unifier/index.js';
import { EdgeTable } from './edge-table.js';
import { citeRules, daughtersOf, type Edge, type Step } from './edges.js';
import type { Rule } from './rules.js';

/** What becomes of an edge that is like another over its span. */
export type EdgePolicy = 'keep-all' | 'share-equal' | 'keep-most-general';

/** What an edge and a step cost besides the structure, in cells. */
const EDGE_CELLS = 64;
const STEP_CELLS = 24;
const LONG_PILE = 30;

/** Holds new edges until the rules have tried them, a position at a time, and decides which enter the chart. */
export class Agenda {
  /** Every edge that entered, in order; and those of them that a more general one then replaced. */
  readonly edges: Edge[] = [];
  readonly replaced = new Set<Edge>();
  private readonly waiting: Edge[] = [];
  private readonly fresh: Edge[] = [];
  /** The edges from the current position, where equal ones are shared. */
  private readonly table?: EdgeTable;
  /** The same by their end alone, where subsumption is checked. */
  private readonly rivals = new Map<number, Edge[]>();
  private cells = 0;

  constructor(
    private readonly machine: Machine,
    private readonly policy: EdgePolicy,
    /** ALE 4's flag `edgelimit`. */
    private readonly mostEdges = Infinity,
  ) {
    if (policy === 'share-equal') this.table = new EdgeTable(machine.freezer);
  }

  /** The structure may be a draft. */
  add(frozen: Frozen, from: number, to: number, step: Step): void {
    this.cells += STEP_CELLS;
    if (this.cells > MOST_CELLS)
      throw new Stopped('limit', `the chart needs more than ${MOST_CELLS / 2 ** 18} MB of memory`);
    const other = this.table?.find(frozen, to);
    if (other) {
      other.steps.push(step);
      return;
    }
    const kept = this.machine.freezer.keep(frozen);
    const { version, sheet, sampleAt } = UNSAMPLED;
    const edge = { from, to, frozen: kept, steps: [step], count: 0n, version, sheet, sampleAt };
    this.table?.addMissed(edge);
    this.fresh.push(edge);
    this.cells += frozen.length + EDGE_CELLS;
  }

  /** Enters each edge in the chart, which tries it in the rules, depth first, until none waits. */
  drain(chart: { enter(edge: Edge): void }): void {
    try {
      for (let edge = this.next(); edge; edge = this.next()) {
        this.machine.budget.tick();
        if (this.policy === 'keep-most-general' && !this.admit(edge)) continue;
        if (this.edges.length >= this.mostEdges) {
          this.machine.notes.add(`the chart stopped growing at its edgelimit of ${this.mostEdges}`);
          continue;
        }
        this.edges.push(edge);
        chart.enter(edge);
      }
    } catch (error) {
      throw error instanceof Stopped ? this.blame(error) : error;
    }
    if (this.rivals.size > 0) this.rivals.clear();
    this.table?.clear();
  }

  private next(): Edge | undefined {
    for (let edge = this.fresh.pop(); edge; edge = this.fresh.pop()) this.waiting.push(edge);
    return this.waiting.pop();
  }

  private admit(edge: Edge): boolean {
    const { heap, budget } = this.machine;
    const rivals = this.rivals.get(edge.to) ?? [];
    const covers = (general: Edge, specific: Edge): boolean => {
      budget.tick();
      return subsumes(heap, general.frozen, specific.frozen);
    };
    if (rivals.some((other) => covers(other, edge))) return false;
    for (const other of rivals) if (covers(edge, other)) this.replaced.add(other);
    this.rivals.set(edge.to, [...rivals.filter((other) => !this.replaced.has(other)), edge]);
    return true;
  }

  /**
   * Where the latest edge ends a long chain of edges over one span, names the rules of that chain, which are looping.
   */
  private blame(stop: Stopped): Stopped {
    const pile: Rule[] = [];
    for (let edge = this.edges.at(-1); edge && pile.length < LONG_PILE; ) {
      const { from, to, steps } = edge;
      if ('rule' in steps[0]) pile.push(steps[0].rule);
      edge = daughtersOf(steps[0]).findLast((daughter) => daughter.from === from && daughter.to === to);
    }
    if (pile.length < LONG_PILE) return stop;
    const cause = stop instanceof Runaway ? stop.original.message : stop.message;
    return new Stopped(stop.status, `${cause}: new edges keep coming from ${citeRules(pile.slice(0, 10))}`);
  }
}
