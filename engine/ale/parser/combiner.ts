import { type Machine, Outcome, type Procedure } from '../clauses/index.js';
import { BOT } from '../signature/index.js';
import { thaw } from '../unifier/index.js';
import type { Agenda } from './agenda.js';
import type { Edge } from './edges.js';
import type { Rule } from './rules.js';

/** The daughters that may stand around a new edge in one rule. */
export interface Neighbours {
  /** The empty categories that stand before it; and those of which any number may stand between them and it. */
  prefix: Edge[];
  optional: Edge[];
  /** What may directly follow it. */
  next: Edge[];
  /** What starts at each position, empty categories included. */
  starting: Edge[][];
}

/** How far a rule has come. These cells are on the heap, so backtracking takes daughters back. */
enum Progress {
  Daughters,
  /** How many of them are the new edge or stand after it. */
  FromFresh,
  /** Where the next starts. */
  Position,
  Size,
}

/** Applies a rule with a new edge as its first daughter, not counting the empty categories that stand before it. */
export class Combiner {
  private readonly progress: number;
  private readonly mother: number[];
  /** Only the first `Progress.Daughters` of them count. */
  private readonly daughters: Edge[] = [];
  private fresh?: Edge;
  private neighbours: Neighbours = { prefix: [], optional: [], next: [], starting: [] };
  /** Whether the rule asked for a daughter after the prefix. */
  private wanted = false;

  constructor(
    private readonly machine: Machine,
    private readonly agenda: Agenda,
    /** What to run in the place of a rule's own procedure. */
    private readonly prepared?: Map<Rule, Procedure>,
  ) {
    const { heap } = machine;
    this.progress = heap.allocate(Progress.Size);
    heap.cells.fill(0, this.progress, heap.top);
    this.mother = [heap.blank(BOT)];
    machine.supplier = this;
  }

  combine(rule: Rule, fresh: Edge, neighbours: Neighbours): void {
    const { machine, agenda, progress, mother } = this;
    this.fresh = fresh;
    this.neighbours = neighbours;
    machine.solve(this.prepared?.get(rule) ?? rule.procedure, mother, () => {
      const { cells } = machine.heap;
      if (cells[progress + Progress.FromFresh] === 0) return true;
      const step = { rule, daughters: this.daughters.slice(0, cells[progress + Progress.Daughters]) };
      agenda.add(machine.freezer.draft(mother), fresh.from, cells[progress + Progress.Position], step);
      return true;
    });
  }

  /** Whether a rule that takes these empty categories first gets as far as wanting another daughter. */
  goesOn(rule: Rule, prefix: Edge[]): boolean {
    this.fresh = undefined;
    this.neighbours = { prefix, optional: [], next: [], starting: [] };
    this.wanted = false;
    this.machine.solve(rule.procedure, this.mother, () => true);
    return this.wanted;
  }

  supply(attempt: number, last: boolean): Outcome {
    const { cells } = this.machine.heap;
    const { fresh, neighbours, progress } = this;
    const fromFresh = cells[progress + Progress.FromFresh];
    if (fromFresh > 0) {
      const position = cells[progress + Progress.Position];
      const options = fromFresh === 1 ? neighbours.next : neighbours.starting[position];
      if (attempt >= options.length) return Outcome.Failure;
      this.take(options[attempt], fromFresh + 1, Math.max(position, options[attempt].to));
      return attempt + 1 < options.length ? Outcome.Retry : Outcome.Success;
    }
    const { prefix, optional } = neighbours;
    const taken = cells[progress + Progress.Daughters];
    if (taken < prefix.length) {
      if (last) return Outcome.Failure;
      this.take(prefix[taken], 0, 0);
      return Outcome.Success;
    }
    this.wanted = true;
    if (!fresh) return Outcome.Failure;
    if (attempt === 0) this.take(fresh, 1, fresh.to);
    else this.take(optional[attempt - 1], 0, 0);
    return !last && attempt < optional.length ? Outcome.Retry : Outcome.Success;
  }

  private take(edge: Edge, fromFresh: number, position: number): void {
    const { machine, progress } = this;
    const { heap } = machine;
    const taken = heap.cells[progress + Progress.Daughters];
    this.daughters[taken] = edge;
    heap.set(progress + Progress.Daughters, taken + 1);
    heap.set(progress + Progress.FromFresh, fromFresh);
    heap.set(progress + Progress.Position, position);
    machine.result = thaw(heap, edge.frozen);
  }
}
