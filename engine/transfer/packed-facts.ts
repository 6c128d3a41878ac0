// Facts in contexts, as the rewriter gives them and as a file holds them.
import type { Term } from '../ale/reader/index.js';
import { ChoiceSpace, type Term as WrittenContext } from '../lfg/formats/index.js';
import type { Budget } from '../model/index.js';
import type { Space } from './contexts.js';
import type { Origin } from './fact-table.js';

export interface PackedFact {
  context: WrittenContext;
  term: Term;
  /** Empty for a fact of the input. */
  origins: Origin[];
}

export class PackedFacts {
  readonly solutions: bigint;
  readonly #choices: ChoiceSpace;

  /** Counts the analyses, and so throws Stopped, or a RangeError where the choices make no sense. */
  constructor(
    readonly sentence: string,
    readonly space: Space,
    readonly facts: PackedFact[],
    budget: Budget,
  ) {
    this.#choices = new ChoiceSpace(space, budget);
    this.solutions = this.#choices.count;
  }

  /** The facts of one analysis, by an index from 0. */
  analysis(index: bigint): PackedFact[] {
    if (index < 0n || index >= this.solutions) throw new RangeError(`there is no analysis ${index + 1n}`);
    const holds = this.#choices.pick(index);
    return this.facts.filter(({ context }) => holds(context));
  }
}
