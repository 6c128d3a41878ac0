// Families of sets of numbers, as zero-suppressed decision diagrams (Minato 1993). Equal families are one object, so a
// set that two derivations give is counted once.
import { interned } from '../../collections/index.js';
import { type Budget, Stopped } from '../../model/index.js';
import { MOST_STEPS } from './chart.js';

/** The sets `without` its greatest element, and those `within` which it is, less that element. */
export interface Family {
  id: number;
  element: number;
  without: Family;
  within: Family;
  size: bigint;
}

export const NO_SETS = { id: 0, element: -2, size: 0n } as Family;
export const EMPTY_SET = { id: 1, element: -1, size: 1n } as Family;
Object.assign(EMPTY_SET, { without: NO_SETS, within: NO_SETS });

export class Families {
  private readonly nodes = new Map<string, Family>();
  private readonly unions = new Map<string, Family>();
  private readonly joins = new Map<string, Family>();

  constructor(private readonly budget: Budget) {}

  /** The family whose one set has just this element. */
  single(element: number): Family {
    return this.node(element, NO_SETS, EMPTY_SET);
  }

  union(a: Family, b: Family): Family {
    if (a.element < b.element) return this.union(b, a);
    if (a === b || b === NO_SETS) return a;
    return interned(this.unions, `${a.id} ${b.id}`, () =>
      a.element > b.element
        ? this.node(a.element, this.union(a.without, b), a.within)
        : this.node(a.element, this.union(a.without, b.without), this.union(a.within, b.within)),
    );
  }

  /** Each set of one family with each of the other. No set of `a` may share an element with a set of `b`. */
  join(a: Family, b: Family): Family {
    if (a.element < b.element) return this.join(b, a);
    if (b === NO_SETS) return b;
    if (b === EMPTY_SET) return a;
    return interned(this.joins, `${a.id} ${b.id}`, () =>
      this.node(a.element, this.join(a.without, b), this.join(a.within, b)),
    );
  }

  private node(element: number, without: Family, within: Family): Family {
    this.budget.tick();
    const { nodes } = this;
    if (nodes.size > MOST_STEPS) throw new Stopped('limit', 'the readings under noscope are too many to tell apart');
    return interned(nodes, `${element} ${without.id} ${within.id}`, () => ({
      id: nodes.size + 2,
      element,
      without,
      within,
      size: without.size + within.size,
    }));
  }
}

export function setAt(family: Family, index: bigint): Set<number> {
  const set = new Set<number>();
  for (let [rest, k] = [family, index]; rest !== EMPTY_SET; ) {
    if (k < rest.without.size) rest = rest.without;
    else {
      set.add(rest.element);
      [rest, k] = [rest.within, k - rest.without.size];
    }
  }
  return set;
}
