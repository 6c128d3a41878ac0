import type { Machine } from '../clauses/machine.js';
import { Outcome } from '../clauses/natives.js';
import { BOT } from '../signature/hierarchy.js';
import { activate, FIRST_ROOT, install } from '../unifier/frozen.js';
import type { Agenda } from './agenda.js';
import type { Edge } from './edges.js';
import type { Rule } from './rules.js';

/** An edge whose structure is on the heap. Rules unify with it in place, and the trail puts it back as it was. */
export interface Candidate {
  edge: Edge;
  base: number;
  root: number;
  /** Its place in `Combiner.placed`. */
  number: number;
}

/** The daughters that may stand around a new edge in one rule. */
export interface Neighbours {
  empties: Candidate[];
  /** The indices of the empty categories that stand before it. */
  prefix: number[];
  /** Any number of the first so many empty categories may stand between those and it. */
  optional: number;
  /** What may directly follow it. */
  next: Candidate[];
  /** What starts at each position, empty categories included. */
  starting: Candidate[][];
}

/** The daughters matched so far are a list on the heap, newest first, so backtracking takes them back. */
enum Link {
  Candidate,
  Previous,
  /** Where the next daughter starts; or, while the new edge is still to come, the number of daughters complemented. */
  Position,
  Size,
}

/** Finds what a rule makes of a new edge, as its first daughter that is not an earlier empty category. */
export class Combiner {
  private readonly placed: Candidate[] = [];
  /** The heap cell that holds the list of daughters, whose last link stands for none. */
  private readonly latest: number;
  private readonly mother: number[];
  private fresh?: Candidate;
  private neighbours: Neighbours = { empties: [], prefix: [], optional: 0, next: [], starting: [] };
  /** Whether the rule asked for a daughter after the prefix. */
  private wanted = false;

  constructor(
    private readonly machine: Machine,
    private readonly agenda: Agenda,
  ) {
    const { heap } = machine;
    this.latest = heap.allocate(1 + Link.Size);
    heap.cells.set([this.latest + 1, -1, 0, ~0], this.latest);
    this.mother = [heap.blank(BOT)];
    machine.supplier = this;
  }

  place(edge: Edge): Candidate {
    const base = install(this.machine.heap, edge.frozen);
    const candidate = { edge, base, root: base + edge.frozen[FIRST_ROOT], number: this.placed.length };
    this.placed.push(candidate);
    return candidate;
  }

  /** Gives back the heap of the candidate that was placed last. */
  release(candidate: Candidate): void {
    this.placed.pop();
    this.machine.heap.top = candidate.base;
  }

  combine(rule: Rule, fresh: Candidate, neighbours: Neighbours): void {
    const { machine, agenda, latest, mother } = this;
    const { heap } = machine;
    this.fresh = fresh;
    this.neighbours = neighbours;
    machine.solve(rule.procedure, mother, () => {
      const { cells } = heap;
      const to = cells[cells[latest] + Link.Position];
      if (to < 0) return true;
      const daughters: Edge[] = [];
      for (let link = cells[latest]; cells[link + Link.Previous] !== 0; link = cells[link + Link.Previous]) {
        daughters.push(this.placed[cells[link + Link.Candidate]].edge);
      }
      agenda.add(machine.freeze(mother), fresh.edge.from, to, { rule, daughters: daughters.toReversed() });
      return true;
    });
  }

  /** Whether a rule that takes these empty categories first gets as far as wanting another daughter. */
  goesOn(rule: Rule, empties: Candidate[], prefix: number[]): boolean {
    this.fresh = undefined;
    this.neighbours = { empties, prefix, optional: 0, next: [], starting: [] };
    this.wanted = false;
    this.machine.solve(rule.procedure, this.mother, () => true);
    return this.wanted;
  }

  supply(attempt: number, last: boolean): Outcome {
    const { cells } = this.machine.heap;
    const { fresh, neighbours } = this;
    const link = cells[this.latest];
    const position = cells[link + Link.Position];
    if (position >= 0) {
      const follows = cells[cells[link + Link.Previous] + Link.Position] < 0;
      const options = follows ? neighbours.next : neighbours.starting[position];
      if (attempt >= options.length) return Outcome.Failure;
      this.take(options[attempt], Math.max(position, options[attempt].edge.to));
      return attempt + 1 < options.length ? Outcome.Retry : Outcome.Success;
    }
    const { empties, prefix, optional } = neighbours;
    if (~position < prefix.length) {
      if (last) return Outcome.Failure;
      this.take(empties[prefix[~position]], position - 1);
      return Outcome.Success;
    }
    this.wanted = true;
    if (!fresh) return Outcome.Failure;
    if (attempt === 0) this.take(fresh, fresh.edge.to);
    else this.take(empties[attempt - 1], position - 1);
    return !last && attempt < optional ? Outcome.Retry : Outcome.Success;
  }

  private take(candidate: Candidate, position: number): void {
    const { machine, latest } = this;
    const { heap } = machine;
    const { edge, number } = candidate;
    let { base } = candidate;
    // An empty category can be two daughters of one rule, and then needs a second copy.
    for (
      let link = edge.from === edge.to ? heap.cells[latest] : 0;
      link !== 0;
      link = heap.cells[link + Link.Previous]
    ) {
      if (heap.cells[link + Link.Candidate] === number && base === candidate.base) base = install(heap, edge.frozen);
    }
    const link = heap.allocate(Link.Size);
    heap.cells[link + Link.Candidate] = number;
    heap.cells[link + Link.Previous] = heap.cells[latest];
    heap.cells[link + Link.Position] = position;
    heap.set(latest, link);
    machine.result = activate(heap, base);
  }
}
