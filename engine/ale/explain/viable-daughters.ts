// Spares the search in a TRALE grammar what the parser's own forecasts rule out: a rule starts only with the empty
// categories that it can really start with, and daughters that may fail no more must pass the quick check.
import type { Edge, Rule, RuleOpening } from '../parser/index.js';

export class ViableDaughters {
  private readonly openings: RuleOpening[];
  /** A mended rule has no forecast. */
  private readonly isKnown: boolean;

  /** `isSpent` says whether some edges must fit the rule, as when they have all the failures that are allowed. */
  constructor(
    all: RuleOpening[],
    rule: Rule,
    private readonly fresh: Edge,
    private readonly isSpent: (edges: Edge[]) => boolean,
  ) {
    const own = all.filter((opening) => opening.rule === rule);
    this.isKnown = own.length > 0 && own.every(({ forecast }) => forecast);
    this.openings = isSpent([fresh]) ? own.filter(({ first }) => !first?.findsClash(fresh.frozen)) : own;
  }

  get isHopeless(): boolean {
    return this.isKnown && this.openings.length === 0;
  }

  /** Those of the options that may follow the daughters so far. */
  after(before: Edge[], options: Edge[]): Edge[] {
    const { fresh, openings } = this;
    const at = before.indexOf(fresh);
    if (!this.isKnown || (at >= 0 && at < before.length - 1)) return options;
    const startsWith = ({ prefix }: RuleOpening, edges: Edge[]): boolean =>
      edges.every((edge, i) => prefix[i] === edge);
    const leading = at < 0 ? before : before.slice(0, at);
    const own = openings.find((opening) => opening.prefix.length === leading.length && startsWith(opening, leading));
    if (at < 0)
      return options.filter((edge) =>
        edge === fresh ? own : openings.some((opening) => startsWith(opening, [...before, edge])),
      );
    const fits = !own?.first?.findsClash(fresh.frozen);
    return options.filter((edge) => !this.isSpent([fresh, edge]) || (fits && !own?.second?.findsClash(edge.frozen)));
  }
}
