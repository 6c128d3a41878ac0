// Proves contexts equal, by turning them into clauses and finding no analysis that tells them apart.
import { interned } from '../collections/index.js';
import type { Budget } from '../model/index.js';
import { exclusionsAmong } from './exclusions.js';
import { type Choice, type Context, NOWHERE } from './formula.js';
import { Clauses, type Literal } from './satisfiability.js';

/** The conflicts after which a search counts as hard. */
const PATIENCE = 100;

export class Prover {
  private readonly clauses: Clauses;
  private readonly literals = new Map<Context, Literal>();
  private hasExclusions = false;

  constructor(
    private readonly choices: Choice[],
    private readonly budget: Budget,
  ) {
    this.clauses = new Clauses(budget);
  }

  /** That a context is NOWHERE is always found out. Any other equality only tidies, so a hard proof is given up. */
  areEqual(older: Context, newer: Context): boolean {
    const { clauses } = this;
    const [a, b] = [this.literal(older), this.literal(newer)];
    if (older !== NOWHERE)
      return clauses.allow([a, b ^ 1], PATIENCE) === false && clauses.allow([b, a ^ 1], PATIENCE) === false;
    const isPossible = clauses.allow([b], this.hasExclusions ? Infinity : PATIENCE);
    if (isPossible !== undefined) return !isPossible;
    this.hasExclusions = true;
    for (const pair of exclusionsAmong(this.choices, this.budget))
      clauses.add(...pair.map((own) => this.literal(own) ^ 1));
    return !clauses.allow([b], Infinity);
  }

  /** A context gets its clauses only when a proof needs them. */
  private literal(context: Context): Literal {
    return interned(this.literals, context, () => {
      if (context.choice) return this.encodeChoice(context.choice)[context.choice.alternatives.indexOf(context)];
      const parts = context.parts.map((part) => this.literal(part));
      if (context.kind === 'not') return parts[0] ^ 1;
      const whole = this.clauses.variable();
      if (context.kind === 'or') this.encodeOr(whole, parts);
      else
        this.encodeOr(
          whole ^ 1,
          parts.map((part) => part ^ 1),
        );
      return whole;
    });
  }

  /** What is left of the context falls into the next alternative and a rest, until the rest is the last one. */
  private encodeChoice({ alternatives, context }: Choice): Literal[] {
    let left = this.literal(context);
    return alternatives.map((alternative, index) => {
      let own = left;
      if (index < alternatives.length - 1) {
        own = this.clauses.variable();
        const rest = this.clauses.variable();
        this.encodeOr(left, [own, rest]);
        this.clauses.add(own ^ 1, rest ^ 1);
        left = rest;
      }
      this.literals.set(alternative, own);
      return own;
    });
  }

  private encodeOr(whole: Literal, parts: Literal[]): void {
    for (const part of parts) this.clauses.add(part ^ 1, whole);
    this.clauses.add(whole ^ 1, ...parts);
  }
}
