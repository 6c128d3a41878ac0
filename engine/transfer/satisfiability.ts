// Tells whether some literals can all be true, given a growing set of clauses. It is the usual clause-learning search
// (two watched literals, first unique implication point), and what one question teaches it serves all later ones.
import type { Budget } from '../model/index.js';

/** Twice a variable's number, plus one if it is negated. So `literal ^ 1` is the opposite. */
export type Literal = number;

interface Variable {
  literal: Literal;
  /** How many decisions had been made when it got its value. */
  level: number;
  /** The clause that forced its value. */
  reason?: Literal[];
  /** Its place in the order of decisions, which puts those of recent conflicts first. */
  stamp: number;
  newer?: Variable;
  older?: Variable;
}

export class Clauses {
  private readonly variables: Variable[] = [];
  /** By literal. */
  private readonly isTrue: boolean[] = [];
  private readonly watchers: Literal[][][] = [];
  private readonly trail: Literal[] = [];
  /** The length of the trail before each decision. */
  private readonly decisions: number[] = [];
  private propagated = 0;
  private stamps = 0;
  private newest?: Variable;
  /** All newer variables have values. */
  private undecided?: Variable;

  constructor(private readonly budget: Budget) {}

  variable(): Literal {
    const variable = { literal: 2 * this.variables.length, level: 0, stamp: 0 };
    this.variables.push(variable);
    this.isTrue.push(false, false);
    this.watchers.push([], []);
    this.promote(variable);
    this.undecided = variable;
    return variable.literal;
  }

  /** The clauses must stay satisfiable together. */
  add(...literals: Literal[]): void {
    if (literals.some((literal) => this.isTrue[literal])) return;
    const open = [...new Set(literals)].filter((literal) => !this.isTrue[literal ^ 1]);
    if (open.length === 1) this.assign(open[0]);
    else this.watch(open);
  }

  /** Undefined where the answer takes more conflicts than this. */
  allow(assumptions: Literal[], mostConflicts: number): boolean | undefined {
    try {
      for (let conflicts = 0; ; ) {
        const conflict = this.propagate();
        if (conflict) {
          this.learn(conflict);
          if (++conflicts > mostConflicts) return undefined;
          continue;
        }
        const next = assumptions.find((literal) => !this.isTrue[literal]) ?? this.guess();
        if (next === undefined || this.isTrue[next ^ 1]) return next === undefined;
        this.decisions.push(this.trail.length);
        this.assign(next);
      }
    } finally {
      this.backtrack(0);
    }
  }

  private hasValue({ literal }: Variable): boolean {
    return this.isTrue[literal] || this.isTrue[literal ^ 1];
  }

  private guess(): Literal | undefined {
    while (this.undecided && this.hasValue(this.undecided)) this.undecided = this.undecided.older;
    return this.undecided?.literal;
  }

  private watch(clause: Literal[]): void {
    this.watchers[clause[0]].push(clause);
    this.watchers[clause[1]].push(clause);
  }

  private assign(literal: Literal, reason?: Literal[]): void {
    const variable = this.variables[literal >> 1];
    variable.level = this.decisions.length;
    variable.reason = reason;
    this.isTrue[literal] = true;
    this.trail.push(literal);
  }

  /** Draws every forced conclusion. Gives a clause that has become false, if any has. */
  private propagate(): Literal[] | undefined {
    const { isTrue, trail, watchers } = this;
    while (this.propagated < trail.length) {
      const lost = trail[this.propagated++] ^ 1;
      const clauses = watchers[lost];
      for (let i = clauses.length - 1; i >= 0; i--) {
        const clause = clauses[i];
        const other = clause[0] ^ clause[1] ^ lost;
        if (isTrue[other]) continue;
        let free = 2;
        while (free < clause.length && isTrue[clause[free] ^ 1]) free++;
        if (free < clause.length) {
          clause[0] = other;
          clause[1] = clause[free];
          clause[free] = lost;
          watchers[clause[1]].push(clause);
          clauses[i] = clauses[clauses.length - 1];
          clauses.pop();
        } else if (isTrue[other ^ 1]) return clause;
        else this.assign(other, clause);
      }
    }
    return undefined;
  }

  /** Adds the clause that explains a conflict, and goes back to where that clause forces a value. */
  private learn(conflict: Literal[]): void {
    this.budget.tick();
    const seen = new Set<Variable>();
    const earlier: Literal[] = [];
    let [clause, open, at] = [conflict, 0, this.trail.length];
    do {
      for (const literal of clause) {
        const variable = this.variables[literal >> 1];
        if (variable.level === 0 || seen.has(variable)) continue;
        seen.add(variable);
        if (variable.level === this.decisions.length) open++;
        else earlier.push(literal);
      }
      do at--;
      while (!seen.has(this.variables[this.trail[at] >> 1]));
      clause = this.variables[this.trail[at] >> 1].reason ?? [];
    } while (--open > 0);
    const levelOf = (literal: Literal): number => this.variables[literal >> 1].level;
    const learnt = [this.trail[at] ^ 1, ...earlier.sort((a, b) => levelOf(b) - levelOf(a))];
    for (const variable of seen) this.promote(variable);
    this.backtrack(learnt.length > 1 ? levelOf(learnt[1]) : 0);
    if (learnt.length > 1) this.watch(learnt);
    this.assign(learnt[0], learnt);
  }

  private promote(variable: Variable): void {
    variable.stamp = ++this.stamps;
    if (variable === this.newest) return;
    if (variable.newer) variable.newer.older = variable.older;
    if (variable.older) variable.older.newer = variable.newer;
    variable.older = this.newest;
    variable.newer = undefined;
    if (this.newest) this.newest.newer = variable;
    this.newest = variable;
  }

  private backtrack(level: number): void {
    if (this.decisions.length <= level) return;
    for (const literal of this.trail.splice(this.decisions[level])) {
      this.isTrue[literal] = false;
      const variable = this.variables[literal >> 1];
      if (variable.stamp > (this.undecided?.stamp ?? 0)) this.undecided = variable;
    }
    this.decisions.length = level;
    this.propagated = this.trail.length;
  }
}
