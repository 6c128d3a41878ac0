// Finds the matches of a rule's left side, each with the context in which it is one.
import { Fault, type Term, unifyTerms, type Variable } from '../ale/reader/index.js';
import { interned } from '../collections/index.js';
import type { Contexts } from './contexts.js';
import { type Entry, FactTable } from './fact-table.js';
import { type Context, EVERYWHERE } from './formula.js';
import type { Host } from './procedures.js';
import type { RuleSet } from './rule-set.js';
import type { Pattern } from './syntax.js';
import { fits } from './terms.js';

export interface Match {
  context: Context;
  used: Entry[];
  kept: Entry[];
}

/** Runs while the variables are bound as the match binds them. */
type Found = (match: Match) => void;

export class Matcher {
  /** The variables that are bound now. */
  readonly bound: Variable[] = [];
  /** The patterns that something has matched. */
  readonly passed = new Set<Pattern>();
  /** The first fault of each goal that could not be run, and so failed. */
  readonly faults = new Map<Term, Fault>();
  private readonly standing: FactTable;

  constructor(
    private readonly ruleSet: RuleSet,
    private readonly facts: FactTable,
    private readonly contexts: Contexts,
    private readonly host: Host,
  ) {
    this.standing = new FactTable(contexts);
    this.standing.add(ruleSet.standing.map((term) => ({ term, context: EVERYWHERE })));
  }

  each(patterns: Pattern[], soFar: Match, found: Found, from = 0): void {
    const pattern = patterns[from];
    if (!pattern) found(soFar);
    else
      this.one(pattern, soFar, (match) => {
        this.passed.add(pattern);
        this.each(patterns, match, found, from + 1);
      });
  }

  /** Whatever the work binds is unbound again after it. */
  undoing(work: () => void): void {
    const { bound } = this;
    const before = bound.length;
    try {
      work();
    } finally {
      while (bound.length > before) (bound.pop() as Variable).value = undefined;
    }
  }

  private one(pattern: Pattern, soFar: Match, found: Found): void {
    const { contexts } = this;
    if (pattern.kind === 'fact') {
      this.fact(pattern.term, pattern.keeps, this.facts, soFar, found);
      this.fact(pattern.term, true, this.standing, soFar, found);
    } else if (pattern.kind === 'goal') {
      const { term, steps } = pattern;
      this.goals(steps ?? [term], steps !== undefined, () => found(soFar));
    } else if (pattern.kind === 'or') {
      for (const branch of pattern.branches) this.each(branch, soFar, found);
    } else {
      const present: Context[] = [];
      this.each(pattern.patterns, soFar, ({ context }) => present.push(context));
      const context = contexts.without(soFar.context, contexts.union(present));
      if (contexts.isPossible(context)) found({ ...soFar, context });
    }
  }

  private fact(pattern: Term, keeps: boolean, table: FactTable, { context, used, kept }: Match, found: Found): void {
    for (const entry of table.candidates(pattern)) {
      this.host.budget.tick();
      if (!keeps && used.includes(entry)) continue;
      this.undoing(() => {
        if (!fits(pattern, entry.term, this.bound)) return;
        const both = this.contexts.and(context, entry.context);
        if (!this.contexts.isPossible(both)) return;
        found(
          keeps ? { context: both, used, kept: [...kept, entry] } : { context: both, used: [...used, entry], kept },
        );
      });
    }
  }

  private goals([goal, ...rest]: Term[], areBuiltIn: boolean, succeed: () => void): void {
    let answers: [Term, Term][] = [];
    try {
      answers = this.ruleSet.procedures.answers(goal, areBuiltIn, this.host);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      interned(this.faults, goal, () => error);
    }
    for (const [asked, answer] of answers) {
      this.host.budget.tick();
      this.undoing(() => {
        if (!unifyTerms(answer, asked, this.bound)) return;
        if (rest.length === 0) succeed();
        else this.goals(rest, areBuiltIn, succeed);
      });
    }
  }
}
