// The facts that rules work on, each once, with its context.
import { argumentsOf, indicator, match, resolve, type Term } from '../ale/reader/index.js';
import { interned } from '../collections/index.js';
import type { Contexts } from './contexts.js';
import { type Context, NOWHERE } from './formula.js';
import type { Rule } from './syntax.js';
import { factText } from './terms.js';

/** A match that added a fact. */
export interface Origin {
  rule: Rule;
  used: Term[];
  kept: Term[];
}

export interface Entry {
  term: Term;
  text: string;
  context: Context;
  origins: Origin[];
}

/** The facts of one name and arity. An argument is indexed once a pattern has asked by it. */
interface Relation {
  all: Set<Entry>;
  byArgument: Map<number, Map<string, Set<Entry>>>;
}

const NONE: ReadonlySet<Entry> = new Set();

function isGround(term: Term): boolean {
  const own = resolve(term);
  return own.kind !== 'variable' && !match(own, 'qp', 2) && argumentsOf(own).every(isGround);
}

function slotOf(index: Map<string, Set<Entry>>, { term }: Entry, position: number): Set<Entry> {
  return interned(index, factText(argumentsOf(term)[position]), () => new Set());
}

export class FactTable {
  private readonly entries = new Map<string, Entry>();
  private readonly relations = new Map<string, Relation>();

  constructor(private readonly contexts: Contexts) {}

  get all(): Entry[] {
    return [...this.entries.values()];
  }

  contextOf(fact: Term): Context {
    return this.entries.get(factText(fact))?.context ?? NOWHERE;
  }

  /** Where a fact is there already, it gets the disjunction of the contexts. */
  add(facts: { term: Term; context: Context; origin?: Origin }[]): void {
    const gains = new Map<Entry, Context[]>();
    for (const { term, context, origin } of facts) {
      const text = factText(term);
      const entry = interned(this.entries, text, () => ({ term, text, context: NOWHERE, origins: [] }));
      interned(gains, entry, () => [entry.context]).push(context);
      if (origin) entry.origins.push(origin);
    }
    for (const [entry, contexts] of gains) {
      if (entry.context === NOWHERE) for (const set of this.setsOf(entry)) set.add(entry);
      entry.context = this.contexts.union(contexts);
    }
  }

  takeOut(entry: Entry, context: Context): void {
    if (entry.context === NOWHERE) return;
    entry.context = this.contexts.without(entry.context, context);
    if (entry.context !== NOWHERE) return;
    this.entries.delete(entry.text);
    for (const set of this.setsOf(entry)) set.delete(entry);
  }

  /** At least those that fit the pattern. */
  candidates(pattern: Term): Iterable<Entry> {
    const own = resolve(pattern);
    if (own.kind === 'variable' || match(own, 'qp', 2)) return this.entries.values();
    const relation = this.relations.get(indicator(own));
    if (!relation) return NONE;
    let fewest: ReadonlySet<Entry> = relation.all;
    for (const [position, argument] of argumentsOf(own).entries()) {
      if (fewest.size <= 2 || !isGround(argument)) continue;
      const index = interned(relation.byArgument, position, () => {
        const slots = new Map<string, Set<Entry>>();
        for (const entry of relation.all) slotOf(slots, entry, position).add(entry);
        return slots;
      });
      const found = index.get(factText(argument)) ?? NONE;
      if (found.size < fewest.size) fewest = found;
    }
    return fewest;
  }

  private setsOf(entry: Entry): Set<Entry>[] {
    const { all, byArgument } = interned(this.relations, indicator(entry.term), () => ({
      all: new Set<Entry>(),
      byArgument: new Map(),
    }));
    return [all, ...[...byArgument].map(([position, index]) => slotOf(index, entry, position))];
  }
}
