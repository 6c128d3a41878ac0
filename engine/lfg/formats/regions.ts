// Contexts as decision diagrams, in which equal contexts are one object and an impossible one is seen at once.
//
// A diagram asks for the choices in order, each after those that its context mentions. So a path asks for a choice only
// where that choice is made, and a diagram can be written with `and` and `or` alone.
import { interned } from '../../collections/index.js';
import type { Budget } from '../../model/index.js';
import { ALWAYS, type Analyses, type Choice } from './prolog.js';
import { type Compound, isCompound, type Term, term, textOf, writeTerm } from './prolog-terms.js';

/** A set of analyses. */
export interface Region {
  id: number;
  /** The choice that is asked for first. */
  level: number;
  /** What is left under each of its alternatives, unless that is nothing. */
  branches: ReadonlyMap<number, Region>;
}

const NOWHERE: Region = { id: 0, level: Infinity, branches: new Map() };
const EVERYWHERE: Region = { id: 1, level: Infinity, branches: new Map() };

type Operation = 'and' | 'or' | 'without';

const MOST_INLINE = 3;

/** What is left of a region under an alternative of a choice, which no earlier choice of the region's precedes. */
function under(region: Region, level: number, index: number): Region {
  return region.level === level ? (region.branches.get(index) ?? NOWHERE) : region;
}

export class Regions {
  readonly nowhere = NOWHERE;
  readonly everywhere = EVERYWHERE;
  /** The `define`s that `termOf` has added. */
  readonly definitions: Compound[] = [];
  private readonly levels: Choice[] = [];
  private readonly choices = new Map<string, Choice>();
  private readonly defined = new Map<string, Term>();
  private readonly named = new Map<string, Region>();
  private readonly nodes = new Map<string, Region>();
  private readonly results = new Map<string, Region>();
  private readonly terms = new Map<Region, Term>([[EVERYWHERE, ALWAYS]]);
  private readonly paths = new Map<Region, Term>();

  constructor(
    { choices, equivalences }: Pick<Analyses, 'choices' | 'equivalences'>,
    private readonly budget: Budget,
  ) {
    for (const { name, args } of equivalences) if (name === 'define') this.defined.set(textOf(args[0]), args[1]);
    for (const choice of choices) for (const name of choice.alternatives) this.choices.set(name, choice);
    for (const name of this.choices.keys()) this.of(term(name));
  }

  of(context: Term): Region {
    if (!isCompound(context)) return context === ALWAYS ? EVERYWHERE : NOWHERE;
    const { name, args } = context;
    if (args.length === 0) return this.called(name);
    const parts = args.map((part) => this.of(part));
    const region = name === 'and' ? parts.reduce((a, b) => this.and(a, b)) : this.union(parts);
    if (name === 'not') return this.without(EVERYWHERE, region);
    interned(this.terms, region, () => context);
    return region;
  }

  and(a: Region, b: Region): Region {
    return this.apply('and', a, b);
  }

  without(a: Region, b: Region): Region {
    return this.apply('without', a, b);
  }

  /** By halves, since joining a thousand alternatives one by one would copy the first a thousand times. */
  union(regions: Region[]): Region {
    if (regions.length <= 1) return regions[0] ?? NOWHERE;
    const half = regions.length >> 1;
    return this.apply('or', this.union(regions.slice(0, half)), this.union(regions.slice(half)));
  }

  /** A context of the file where there is one for the region, or else the simplest that is found. */
  termOf(region: Region): Term {
    return interned(this.terms, region, () => this.asAlternatives(region) ?? this.asPaths(region));
  }

  private called(name: string): Region {
    const known = this.named.get(name);
    if (known) return known;
    const choice = this.choices.get(name);
    const within = this.of(choice?.context ?? this.defined.get(name) ?? 0);
    const level = choice && this.levels.push(choice) - 1;
    for (const [index, own] of (choice?.alternatives ?? [name]).entries()) {
      const region = level === undefined ? within : this.and(within, this.node(level, [[index, EVERYWHERE]]));
      this.named.set(own, region);
      interned(this.terms, region, () => term(own));
    }
    return this.called(name);
  }

  private node(level: number, given: [number, Region][]): Region {
    const branches = given.filter(([, rest]) => rest !== NOWHERE).sort(([a], [b]) => a - b);
    if (branches.length === 0) return NOWHERE;
    const [[, first]] = branches;
    if (branches.length === this.levels[level].alternatives.length && branches.every(([, rest]) => rest === first))
      return first;
    const key = `${level} ${branches.map(([index, { id }]) => `${index}:${id}`)}`;
    return interned(this.nodes, key, () => ({ id: this.nodes.size + 2, level, branches: new Map(branches) }));
  }

  private apply(operation: Operation, a: Region, b: Region): Region {
    if (operation === 'without') {
      if (a === b || a === NOWHERE || b === EVERYWHERE) return NOWHERE;
      if (b === NOWHERE) return a;
    } else {
      const [neutral, final] = operation === 'and' ? [EVERYWHERE, NOWHERE] : [NOWHERE, EVERYWHERE];
      if (a === b || b === neutral || a === final) return a;
      if (a === neutral || b === final) return b;
    }
    return interned(this.results, `${operation} ${a.id} ${b.id}`, () => {
      const level = Math.min(a.level, b.level);
      const { alternatives } = this.levels[level];
      const size = (own: Region): number => (own.level === level ? own.branches.size : alternatives.length);
      // Only these can have alternatives under which the result is not empty.
      const leading = operation === 'or' ? [a, b] : operation === 'and' && size(b) < size(a) ? [b] : [a];
      const indices = new Set(leading.flatMap((own) => this.possible(own, level)));
      this.budget.spend(indices.size);
      return this.node(
        level,
        [...indices].map((index) => [index, this.apply(operation, under(a, level, index), under(b, level, index))]),
      );
    });
  }

  /** Unlike `without`, it stops at the first analysis that lies outside. `seen` has the pairs where none does. */
  private isWithin(a: Region, b: Region, seen: Set<string>): boolean {
    if (a === b || a === NOWHERE || b === EVERYWHERE || seen.has(`${a.id} ${b.id}`)) return true;
    if (a === EVERYWHERE || b === NOWHERE) return false;
    this.budget.tick();
    seen.add(`${a.id} ${b.id}`);
    const level = Math.min(a.level, b.level);
    return this.possible(a, level).every((index) =>
      this.isWithin(under(a, level, index), under(b, level, index), seen),
    );
  }

  /** The alternatives of a choice under which the region is not empty. */
  private possible(region: Region, level: number): number[] {
    return [...(region.level === level ? region.branches : this.levels[level].alternatives).keys()];
  }

  /** The alternatives that lie within the region, if they fill it. */
  private asAlternatives(region: Region): Term | undefined {
    if (this.levels.length === 1) return undefined;
    const names: Term[] = [];
    let left = region;
    for (const name of this.choices.keys()) {
      const own = this.called(name);
      if (!this.isWithin(own, region, new Set()) || this.and(own, left) === NOWHERE) continue;
      names.push(term(name));
      left = this.without(left, own);
      if (left === NOWHERE) return this.anyOf(names);
    }
    return undefined;
  }

  private asPaths(region: Region): Term {
    return interned(this.paths, region, () => {
      const { alternatives } = this.levels[region.level];
      const ways = [...region.branches].map(([index, rest]) =>
        rest === EVERYWHERE ? term(alternatives[index]) : term('and', term(alternatives[index]), this.asPaths(rest)),
      );
      return this.anyOf(ways);
    });
  }

  private anyOf(parts: Term[]): Term {
    const whole = parts.length === 1 ? parts[0] : { name: 'or', args: parts };
    if (writeTerm(whole).split(',').length <= MOST_INLINE) return whole;
    let [number, name] = [this.defined.size, ''];
    do name = `CV_${String(++number).padStart(3, '0')}`;
    while (this.defined.has(name));
    this.defined.set(name, whole);
    this.definitions.push(term('define', term(name), whole));
    return term(name);
  }
}
