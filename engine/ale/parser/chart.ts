import { timed } from '../../model/index.js';
import type { Machine } from '../clauses/index.js';
import type { Entry } from '../lexicon/index.js';
import { FIRST_ROOT, type Freezer, type PatternCheck } from '../unifier/index.js';
import { Agenda, type EdgePolicy } from './agenda.js';
import { Combiner } from './combiner.js';
import { countDerivations, type Edge } from './edges.js';
import type { Empties } from './empties.js';
import type { RuleOpening } from './rule-opening.js';

/** The edges from one position that could be an opening's second daughter, and how often a rule was tried with them. */
interface Seconds {
  edges: Edge[];
  uses: number;
}

/** A misfit among the second daughters fails anew with every first one, so after so many uses each gets a closer look. */
const WELL_USED = 8;

class Chart {
  private readonly combiner: Combiner;
  private readonly freezer: Freezer;
  private readonly byRoot: Empties['byRoot'];
  private readonly openings: RuleOpening[];
  private readonly empties: Edge[];
  /** By position, what starts there, empty categories included. */
  private readonly starting: Edge[][] = [];
  /** By position and opening, what of that could be a second daughter, once that has been asked. */
  private readonly seconds: (Seconds | undefined)[][] = [];
  /** The edges so far from the position that is being filled. */
  private here: Edge[] = [];

  constructor(
    machine: Machine,
    private readonly agenda: Agenda,
    { edges, openings, byRoot, prepared }: Empties,
    length: number,
    private readonly times?: Map<string, number>,
  ) {
    this.combiner = new Combiner(machine, agenda, prepared);
    this.freezer = machine.freezer;
    this.byRoot = byRoot;
    this.openings = openings;
    this.empties = edges;
    for (let position = 0; position <= length; position++) {
      this.starting.push(this.empties);
      this.seconds.push(new Array(openings.length).fill(undefined));
    }
  }

  /** Finds all the edges from a position, given those from later ones. */
  fill(from: number, entries: Entry[]): void {
    const { agenda } = this;
    this.here = [];
    for (const entry of entries) agenda.add(entry.frozen, from, from + 1, { entry });
    agenda.drain(this);
    this.starting[from] = [...this.here.filter((edge) => !agenda.replaced.has(edge)), ...this.empties];
  }

  enter(edge: Edge): void {
    const { openings } = this;
    const seconds = this.seconds[edge.to];
    const starting = this.starting[edge.to];
    this.here.push(edge);
    const allowed = this.allowedFor(edge.frozen[edge.frozen[FIRST_ROOT]]);
    for (let k = 0; k < allowed.length; k++) {
      const i = allowed[k];
      if (seconds[i]?.edges.length === 0) continue;
      const { first, second, pair } = openings[i];
      // An edge from the first word follows no other, so nothing will ask for its sample again.
      if (first?.knowsClash(this.freezer, edge, edge.from === 0)) continue;
      if (second) seconds[i] ??= { edges: this.fitting(second, starting, false), uses: 0 };
      const known = seconds[i];
      const possible = known?.edges;
      if (possible?.length === 0 || first?.findsClash(edge.frozen)) continue;
      const next = possible && pair ? pair.filter(this.freezer, edge, possible) : (possible ?? starting);
      if (possible && next.length === 0) continue;
      this.tryOpening(openings[i], edge, next);
      if (second && known && ++known.uses === WELL_USED) known.edges = this.fitting(second, known.edges, true);
    }
  }

  private allowedFor(sort: number): number[] {
    let allowed = this.byRoot.get(sort);
    if (!allowed) {
      allowed = this.openings.flatMap(({ first }, i) => (!first || first.allowsRoot(sort) ? i : []));
      this.byRoot.set(sort, allowed);
    }
    return allowed;
  }

  private fitting(check: PatternCheck, candidates: Edge[], insists: boolean): Edge[] {
    const found: Edge[] = [];
    for (let i = 0; i < candidates.length; i++) {
      const edge = candidates[i];
      if (!check.knowsClash(this.freezer, edge) && !check.findsClash(edge.frozen, insists)) found.push(edge);
    }
    return found;
  }

  private tryOpening({ rule, prefix, forecast }: RuleOpening, fresh: Edge, next: Edge[]): void {
    const { combiner, starting, times } = this;
    const neighbours = { prefix, optional: forecast ? [] : this.empties, next, starting };
    if (times) timed(times, rule.name, () => combiner.combine(rule, fresh, neighbours));
    else combiner.combine(rule, fresh, neighbours);
  }
}

/** Parses bottom-up from right to left, given each word's entries, and gives the complete edges, counted. */
export function fillChart(
  machine: Machine,
  words: Entry[][],
  empties: Empties,
  policy: EdgePolicy,
  times?: Map<string, number>,
  mostEdges?: number,
): Edge[] {
  machine.forgetFailures();
  const agenda = new Agenda(machine, policy, mostEdges);
  const chart = new Chart(machine, agenda, empties, words.length, times);
  for (let from = words.length - 1; from >= 0; from--) chart.fill(from, words[from]);
  countDerivations(agenda.edges);
  return agenda.replaced.size === 0 ? agenda.edges : agenda.edges.filter((edge) => !agenda.replaced.has(edge));
}
