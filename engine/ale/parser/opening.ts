import type { Machine } from '../clauses/machine.js';
import { FIRST_ROOT, type Frozen, install } from '../unifier/frozen.js';
import { type Paths, QuickCheck } from '../unifier/quick-check.js';
import type { Candidate } from './combiner.js';
import type { Edge } from './edges.js';
import type { Rule } from './rules.js';

/** A way to start a rule: with certain empty categories, often none, and then a new edge. */
export class Opening {
  /** The forecast's values for the new edge and for the daughter after it, or 0 where nothing is foreseen. */
  private readonly first: number = 0;
  private readonly second: number = 0;
  private readonly firstCheck: QuickCheck;
  /** For the second daughter: before the first is known, and after. */
  private readonly secondCheck: QuickCheck;
  private readonly pairCheck: QuickCheck;

  /** `prefix` has indices of `Empties.edges`. Without a forecast, any number of others may follow them. */
  constructor(
    paths: Paths,
    readonly rule: Rule,
    readonly prefix: number[] = [],
    readonly forecast?: Frozen,
  ) {
    this.firstCheck = new QuickCheck(paths);
    this.secondCheck = new QuickCheck(paths);
    this.pairCheck = new QuickCheck(paths);
    if (!forecast) return;
    const list = forecast[FIRST_ROOT];
    const rest = forecast[list + 2];
    this.first = forecast[list + 1];
    const cell = paths.sorts.functor('.', 2);
    if (rest === ~cell) this.second = ~paths.sorts.variable;
    else if (rest > 0 && forecast[rest] === cell) this.second = forecast[rest + 1];
  }

  /** Whether the edge could be the first daughter after the prefix. */
  admits({ frozen }: Edge): boolean {
    return !this.forecast || !this.firstCheck.rejects(this.forecast, this.first, frozen);
  }

  /** Whether the rule cannot end with that daughter. */
  get wantsSecond(): boolean {
    return this.second !== 0;
  }

  /** The candidates that could be the second daughter after some first one. */
  seconds(candidates: Candidate[]): Candidate[] {
    const { forecast, second, secondCheck } = this;
    return forecast ? candidates.filter(({ edge }) => !secondCheck.rejects(forecast, second, edge.frozen)) : candidates;
  }

  /** Those of them that could follow this one. */
  followers({ heap, unifier }: Machine, fresh: Candidate, seconds: Candidate[]): Candidate[] {
    const { forecast, first, second, pairCheck } = this;
    if (!forecast || first < 0 || second < 0) return seconds;
    const mark = heap.mark();
    const base = install(heap, forecast);
    const allowed: Candidate[] = [];
    if (unifier.unify(base + first, fresh.root)) {
      pairCheck.renew(heap.cells, base + second);
      for (const candidate of seconds)
        if (!pairCheck.rejects(heap.cells, base + second, candidate.edge.frozen)) allowed.push(candidate);
    }
    unifier.abandon();
    heap.restore(mark);
    return allowed;
  }
}
