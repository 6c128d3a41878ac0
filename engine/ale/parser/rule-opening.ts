import { FIRST_ROOT, type Frozen, PairCheck, type Paths, PatternCheck, sharedPathsOf } from '../unifier/index.js';
import type { Edge } from './edges.js';
import type { Rule } from './rules.js';

/** A way to start a rule: with certain empty categories, often none, and then a new edge. */
export class RuleOpening {
  /** Of the new edge; and of the daughter after it, where the rule cannot end without one. */
  readonly first?: PatternCheck;
  readonly second?: PatternCheck;
  /** Between the two daughters, where the forecast has them share values. */
  readonly pair?: PairCheck;

  /** Without a forecast, any number of other empty categories may follow `prefix`. */
  constructor(
    paths: Paths,
    readonly rule: Rule,
    readonly prefix: Edge[] = [],
    readonly forecast?: Frozen,
  ) {
    if (!forecast) return;
    const list = forecast[FIRST_ROOT];
    const [first, rest] = [forecast[list + 1], forecast[list + 2]];
    this.first = new PatternCheck(paths, forecast, first);
    const cell = paths.sorts.functor('.', 2);
    if ((rest > 0 ? forecast[rest] : ~rest) !== cell) return;
    const second = rest > 0 ? forecast[rest + 1] : ~paths.sorts.variable;
    this.second = new PatternCheck(paths, forecast, second);
    const pathPairs = sharedPathsOf(paths.sorts, forecast, first, second);
    if (pathPairs.length > 0) this.pair = new PairCheck(paths, pathPairs);
  }
}
