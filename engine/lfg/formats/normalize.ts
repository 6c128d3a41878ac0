// Normalizes a packed result, so that its reader has no equations to follow, and as few subsumptions as can be.
//
// Where `eq(var(7),var(3))` holds in A1, each fact about var(7) becomes one about var(3) in A1, and stays as it is in
// the rest of its context. A subsumption is treated as an equation wherever the copy has nothing that its original lacks.
import { interned } from '../../collections/index.js';
import type { Budget } from '../../model/index.js';
import { type Analyses, type Fact, feature as featureFact, featureIn } from './prolog.js';
import {
  type Compound,
  isCompound,
  mapVariables,
  type Term,
  term,
  variableIn,
  variablesIn,
  writeTerm,
} from './prolog-terms.js';
import { Regions } from './regions.js';

/** Operations on sets of analyses, in which the empty set is always `nowhere`. */
interface Algebra<Region> {
  nowhere: Region;
  everywhere: Region;
  and(a: Region, b: Region): Region;
  without(a: Region, b: Region): Region;
  union(regions: Region[]): Region;
}

interface Entry<Region> {
  fact: Compound;
  region: Region;
  /** The position in the file of the fact that it was made from. */
  place: number;
}

/** Throws Stopped. */
export function normalized(analyses: Analyses, budget: Budget): Analyses {
  const { constraints, cstructure, equivalences } = analyses;
  const regions = new Regions(analyses, budget);
  const facts = new Facts(regions, budget);
  for (const [place, { fact, context }] of [...constraints, ...cstructure].entries())
    facts.state(fact, regions.of(context), place);
  do facts.substituteEquals();
  while (facts.equateCopies());
  const entries = facts.all.sort((a, b) => a.place - b.place);
  const written = (isInTree: boolean): Fact[] =>
    entries
      .filter(({ place }) => place >= constraints.length === isInTree)
      .map(({ fact, region }) => ({ fact, context: regions.termOf(region) }));
  const sections = { constraints: written(false), cstructure: written(true) };
  const at = equivalences.findLastIndex(({ name }) => name === 'define') + 1;
  return {
    ...analyses,
    ...sections,
    equivalences: [...equivalences.slice(0, at), ...regions.definitions, ...equivalences.slice(at)],
  };
}

/** The same facts with no equation between variables and no subsumption, for a reader that follows neither. */
export function withoutEquations<Region>(
  given: { fact: Compound; region: Region }[],
  regions: Algebra<Region>,
  budget: Budget,
): { fact: Compound; region: Region }[] {
  const facts = new Facts(regions, budget);
  for (const [place, { fact, region }] of given.entries()) facts.state(fact, region, place);
  do facts.substituteEquals();
  while (facts.equateCopies() || facts.fillCopies());
  const entries = facts.all.sort((a, b) => a.place - b.place);
  const rest = entries.filter(({ fact }) => fact.name !== 'subsume');
  // A symbol may have kept its variable only for a subsumption's sake.
  return rest.length < entries.length ? withoutEquations(rest, regions, budget) : rest;
}

/** The variables that a fact says something of, as opposed to those that it only has as values. */
function subjectsOf(fact: Compound): number[] {
  const { name, args } = fact;
  return variablesIn(featureIn(fact)?.owner ?? (name === 'in_set' ? args[1] : name === 'eq' ? args[0] : args));
}

class Facts<Region> {
  private readonly entries = new Map<string, Entry<Region>>();
  private readonly mentions = new Map<number, Set<Entry<Region>>>();
  /** By a variable and an attribute. */
  private readonly values = new Map<string, Set<Entry<Region>>>();
  /** The equations still to be applied: between variables, and of a variable with a symbol or a semantic form. */
  private readonly waiting = { links: new Set<Entry<Region>>(), constants: new Set<Entry<Region>>() };
  private gains = 0;

  constructor(
    private readonly regions: Algebra<Region>,
    private readonly budget: Budget,
  ) {}

  get all(): Entry<Region>[] {
    return [...this.entries.values()].filter(({ region }) => region !== this.regions.nowhere);
  }

  state(given: Compound, region: Region, place: number): void {
    this.budget.tick();
    const [a, b] = given.args.map(variableIn);
    if (region === this.regions.nowhere || (a !== undefined && a === b && /^(eq|subsume)$/.test(given.name))) return;
    const feature = featureIn(given);
    const isEquation = given.name === 'eq' && !feature && (a ?? b) !== undefined;
    // The later variable is the one to go, so var(0) stays the root.
    const fact = isEquation && (a ?? -1) < (b ?? -1) ? term('eq', given.args[1], given.args[0]) : given;
    const entry = interned(this.entries, writeTerm(fact), () => ({ fact, region: this.regions.nowhere, place }));
    const gained = this.regions.without(region, entry.region);
    if (gained === this.regions.nowhere) return;
    this.gains++;
    entry.region = this.regions.union([entry.region, gained]);
    for (const variable of variablesIn(fact)) interned(this.mentions, variable, () => new Set()).add(entry);
    if (isEquation) this.waiting[a === undefined || b === undefined ? 'constants' : 'links'].add(entry);
    if (!feature) return;
    const rivals = interned(this.values, `${variableIn(feature.owner)} ${feature.name}`, () => new Set());
    for (const rival of rivals)
      if (rival !== entry)
        this.equate(feature.value, rival.fact.args[1], this.regions.and(gained, rival.region), place);
    rivals.add(entry);
  }

  substituteEquals(): void {
    const { links, constants } = this.waiting;
    while (links.size + constants.size > 0) {
      const queue = links.size > 0 ? links : constants;
      const [equation] = queue;
      queue.delete(equation);
      const [variable, value] = [variableIn(equation.fact.args[0]) ?? 0, equation.fact.args[1]];
      const others = this.about(variable).filter((entry) => entry !== equation);
      let { region } = equation;
      if (queue === constants) {
        if (variable === 0 || variablesIn(value).includes(variable)) continue;
        const needed = others.filter(({ fact }) => subjectsOf(fact).includes(variable));
        region = this.regions.without(region, this.regions.union(needed.map((entry) => entry.region)));
      }
      this.retract(equation, region);
      const moved = others.map((entry) => ({ ...entry, region: this.retract(entry, region) }));
      const replaced = (own: number): Term => (own === variable ? value : term('var', own));
      for (const { fact, region: where, place } of moved)
        if (where !== this.regions.nowhere) this.state(mapVariables(fact, replaced), where, place);
    }
  }

  /** Says whether there was any. */
  equateCopies(): boolean {
    let found = false;
    for (const { fact, region, place } of this.all.filter(({ fact }) => fact.name === 'subsume')) {
      const [original, copy] = fact.args;
      if (variableIn(original) === undefined || variableIn(copy) === undefined) continue;
      const same = this.regions.without(region, this.additions(copy, original, []));
      this.equate(original, copy, same, place);
      found ||= same !== this.regions.nowhere;
    }
    return found;
  }

  /** Gives each copy what its original has and it lacks. Says whether there was any such fact. */
  fillCopies(): boolean {
    const { regions, gains } = this;
    for (const { fact, region, place } of this.all.filter(({ fact }) => fact.name === 'subsume')) {
      const [original, copy] = fact.args;
      const variable = variableIn(original);
      if (variable === undefined) this.equate(original, copy, region, place);
      if (variable === undefined || variableIn(copy) === undefined) continue;
      for (const { fact: own, region: held } of this.about(variable)) {
        if (!/^(eq|in_set)$/.test(own.name) || !subjectsOf(own).includes(variable)) continue;
        const feature = featureIn(own);
        let lacking = regions.and(region, held);
        for (const rival of (feature && this.values.get(`${variableIn(copy)} ${feature.name}`)) ?? []) {
          this.state(term('subsume', own.args[1], rival.fact.args[1]), regions.and(lacking, rival.region), place);
          lacking = regions.without(lacking, rival.region);
        }
        const moved = term(own.name, ...own.args.with(own.name === 'eq' ? 0 : 1, copy));
        this.state(feature ? featureFact(copy, feature.name, feature.value) : moved, lacking, place);
      }
    }
    return this.gains > gains;
  }

  private about(variable: number | undefined): Entry<Region>[] {
    return [...(this.mentions.get(variable ?? -1) ?? [])];
  }

  /** Takes a region from a fact, and gives the part of it in which the fact held. */
  private retract(entry: Entry<Region>, region: Region): Region {
    const lost = this.regions.and(entry.region, region);
    entry.region = this.regions.without(entry.region, lost);
    if (entry.region !== this.regions.nowhere) return lost;
    const feature = featureIn(entry.fact);
    for (const variable of variablesIn(entry.fact)) this.mentions.get(variable)?.delete(entry);
    if (feature) this.values.get(`${variableIn(feature.owner)} ${feature.name}`)?.delete(entry);
    return lost;
  }

  private equate(a: Term, b: Term, region: Region, place: number): void {
    if (region === this.regions.nowhere) return;
    if ((variableIn(a) ?? variableIn(b)) !== undefined) this.state(term('eq', a, b), region, place);
    else if (isCompound(a, 'semform') && isCompound(b, 'semform') && a.args[1] === b.args[1]) {
      const [first, second] = [a.args.flat(), b.args.flat()];
      for (const [i, slot] of first.entries()) this.equate(slot, second[i] ?? slot, region, place);
    }
  }

  /** Where a copy has something that its original lacks. A circular one is taken to have. */
  private additions(copy: Term, original: Term, path: number[]): Region {
    const { regions } = this;
    const variable = variableIn(copy);
    if (writeTerm(copy) === writeTerm(original)) return regions.nowhere;
    if (variable === undefined || path.includes(variable)) return regions.everywhere;
    this.budget.tick();
    const added = this.about(variable).map(({ fact, region }): Region => {
      const feature = featureIn(fact);
      if (fact.name === 'subsume')
        return variableIn(fact.args[1]) === variable && writeTerm(fact.args[0]) !== writeTerm(original)
          ? region
          : regions.nowhere;
      if (!/^(eq|in_set)$/.test(fact.name) || !subjectsOf(fact).includes(variable)) return regions.nowhere;
      if (!feature) {
        const twin = mapVariables(fact, (own) => (own === variable ? original : term('var', own)));
        return regions.without(region, this.entries.get(writeTerm(twin))?.region ?? regions.nowhere);
      }
      const matched = [...(this.values.get(`${variableIn(original)} ${feature.name}`) ?? [])].map((own) =>
        regions.and(region, own.region) === regions.nowhere
          ? regions.nowhere
          : regions.without(own.region, this.additions(feature.value, own.fact.args[1], [...path, variable])),
      );
      return regions.without(region, regions.union(matched));
    });
    return regions.union(added);
  }
}
