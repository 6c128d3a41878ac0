// Applies rules to packed facts, once each and in order. A rule finds all its matches before it changes anything.
import { cite, Fault, subterms, type Term, type Variable } from '../ale/reader/index.js';
import { addTo, interned } from '../collections/index.js';
import { Stopped } from '../model/index.js';
import type { Diagnostic } from '../text/index.js';
import { resolveConflicts } from './conflicts.js';
import type { Contexts } from './contexts.js';
import type { Entry, FactTable } from './fact-table.js';
import { type Context, EVERYWHERE } from './formula.js';
import { type Match, Matcher } from './matcher.js';
import type { Host } from './procedures.js';
import type { RuleSet } from './rule-set.js';
import type { Pattern, Rule } from './syntax.js';
import { built, constant, made, nodeIn } from './terms.js';

export interface RuleOutcome {
  rule: Rule;
  applied: number;
  /** Where it did not apply: the first pattern that found nothing to go with those before it. */
  unmatched?: Pattern;
}

/** A match, with the right side as it binds it. */
type Application = Match & { adds: Term[] };

const MOST_ROUNDS = 10_000;
const NO_MATCH: Match = { context: EVERYWHERE, used: [], kept: [] };
const IN_ORDER = new Intl.Collator('en', { numeric: true });

/** Throws Stopped, with the rule that was running in its message. */
export class Rewriter {
  readonly outcomes: RuleOutcome[] = [];
  readonly faults: Diagnostic[] = [];
  private readonly matcher: Matcher;
  private nodes = 0;
  private applied = 0;

  constructor(
    private readonly ruleSet: RuleSet,
    private readonly facts: FactTable,
    private readonly contexts: Contexts,
    private readonly host: Host,
  ) {
    this.matcher = new Matcher(ruleSet, facts, contexts, host);
    for (const { term } of facts.all)
      for (const part of subterms(term)) this.nodes = Math.max(this.nodes, (nodeIn(part) ?? -1) + 1);
  }

  run(): void {
    const { matcher } = this;
    for (const rule of this.ruleSet.rules) {
      this.applied = 0;
      try {
        if (rule.iterator) this.iterate(rule, rule.iterator);
        else this.repeat(rule, NO_MATCH);
      } catch (error) {
        const where = `in the ${rule.isRecursive ? 'recursive ' : ''}rule at ${cite(rule.place)}`;
        if (error instanceof Fault) this.faults.push(error.diagnostic);
        else if (error instanceof Stopped) throw new Stopped(error.status, `${error.message}, ${where}`);
        else if (error instanceof RangeError) throw new Stopped('limit', `a fact grows too large, ${where}`);
        else throw error;
      }
      const unmatched = [...(rule.iterator ?? []), ...rule.left].find((pattern) => !matcher.passed.has(pattern));
      this.outcomes.push({ rule, applied: this.applied, unmatched });
    }
    this.faults.push(...[...matcher.faults.values()].map(({ diagnostic }) => diagnostic));
  }

  /** The turns come in the order of their facts' texts, which is the same in every analysis. */
  private iterate(rule: Rule, iterator: Pattern[]): void {
    const { matcher } = this;
    const turns: { match: Match; key: string; bindings: [Variable, Term | undefined][] }[] = [];
    matcher.each(iterator, NO_MATCH, (match) => {
      const key = [...match.used, ...match.kept].map(({ text }) => text).join(' ');
      turns.push({ match, key, bindings: matcher.bound.map((own) => [own, own.value]) });
    });
    for (const { match, bindings } of turns.sort((a, b) => IN_ORDER.compare(a.key, b.key)))
      matcher.undoing(() => {
        for (const [own, value] of bindings) {
          own.value = value;
          matcher.bound.push(own);
        }
        for (const entry of match.used) this.facts.takeOut(entry, match.context);
        this.repeat(rule, match);
      });
  }

  private repeat(rule: Rule, turn: Match): void {
    for (let round = 1; this.applyOnce(rule, turn) && rule.isRecursive; round++)
      if (round === MOST_ROUNDS) throw new Stopped('limit', `no end after ${MOST_ROUNDS} rounds`);
  }

  /** Says whether anything matched. */
  private applyOnce(rule: Rule, turn: Match): boolean {
    const { contexts, facts } = this;
    let found: Application[] = [];
    this.matcher.each(rule.left, { ...NO_MATCH, context: turn.context }, (match) => {
      found.push({ ...match, adds: this.rightSide(rule) });
    });
    const isLeft = ({ context }: Match): boolean => contexts.isPossible(context);
    if (rule.isRecursive) found = found.map((own) => ({ ...own, context: this.whereNew(own, rule) })).filter(isLeft);
    if (rule.isOptional) for (const match of found) [match.context] = contexts.split(match.context);
    if (rule.resolvesConflicts && this.ruleSet.options.conflict_resolution) resolveConflicts(found, contexts);
    found = found.filter(isLeft);

    const losses = new Map<Entry, Context[]>();
    for (const { used, context } of found) for (const entry of used) addTo(losses, entry, context);
    for (const [entry, lost] of losses) facts.takeOut(entry, contexts.union(lost));
    facts.add(
      found.flatMap(({ adds, context, used, kept }) => {
        const termsOf = (...entries: Entry[]): Term[] => entries.map(({ term }) => term);
        const origin = { rule, used: termsOf(...turn.used, ...used), kept: termsOf(...turn.kept, ...kept) };
        return adds.map((term, i) => ({ term, origin, context: rule.adds[i].everywhere ? EVERYWHERE : context }));
      }),
    );
    if (rule.stops) contexts.remove(contexts.union(found.map(({ context }) => context)));
    this.applied += found.length;
    return found.length > 0;
  }

  /** A match that uses up nothing has no effect where its facts are there already. So a closure comes to an end. */
  private whereNew({ context, used, adds }: Application, { stops }: Rule): Context {
    const { contexts } = this;
    if (used.length > 0 || stops) return context;
    const present = adds.reduce((all, fact) => contexts.and(all, this.facts.contextOf(fact)), EVERYWHERE);
    return contexts.without(context, present);
  }

  /** An unbound variable becomes a new node, but for a `%%` that a goal has put into a value. */
  private rightSide({ adds }: Rule): Term[] {
    const nodes = new Map<Variable, Term>();
    const fill = (unbound: Variable, isWritten: boolean): Term =>
      !isWritten && unbound.name.startsWith('%%')
        ? made('_')
        : interned(nodes, unbound, () => made('var', constant(this.nodes++)));
    return adds.map(({ term }) => {
      const fact = built(term, fill);
      // A fact can double with each round.
      this.host.budget.spend(subterms(fact).length);
      return fact;
    });
  }
}
