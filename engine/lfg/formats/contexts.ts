// The contexts of a packed forest. Each way to build an item is a step, and a context is a set of steps, any of which
// will do. A solution uses an item at most once, so an item with several steps is a choice.
import { interned } from '../../collections/index.js';
import { ALWAYS, type Choice } from './prolog.js';
import { type Compound, type Term, term, writeTerm } from './prolog-terms.js';

/** Equal contexts are the same object. */
export type Context = readonly number[];

interface Group {
  first: number;
  size: number;
  context?: Context;
  letters?: string;
}

/** The step that every solution takes. */
export const TOP = 0;
const MOST_INLINE = 3;

/** A, B, … Z, AA, AB, … */
export function lettersOf(number: number): string {
  return (number < 26 ? '' : lettersOf(Math.floor(number / 26) - 1)) + String.fromCharCode(65 + (number % 26));
}

export class Contexts {
  readonly choices: Choice[] = [];
  readonly definitions: Compound[] = [];
  private readonly top: Group = { first: TOP, size: 1, context: [TOP] };
  private readonly groupOf: Group[] = [this.top];
  private readonly known = new Map<string, Context>([[String(TOP), this.top.context ?? []]]);
  private readonly terms = new Map<Context, Term>();
  private readonly defined = new Map<string, Term>();

  /** Adds an item, after all those that use it, and gives the number of its first step. */
  addItem(size: number, users: number[]): number {
    const group: Group = { first: this.groupOf.length, size, context: this.anyOf(users) };
    for (let i = 0; i < size; i++) this.groupOf.push(group);
    if (size > 1) {
      group.letters = lettersOf(this.choices.length);
      const alternatives = Array.from({ length: size }, (_, i) => `${group.letters}${i + 1}`);
      this.choices.push({ alternatives, context: this.disjunction(group.context ?? []) });
    }
    return group.first;
  }

  /** Where all the steps of an item are there, the item's own context stands for them. */
  anyOf(given: Iterable<number>): Context {
    const steps = new Set(given);
    const key = [...steps].join();
    const known = this.known.get(key);
    if (known) return known;
    const counts = new Map<Group, number>();
    for (const step of steps) {
      const group = this.groupOf[step];
      counts.set(group, (counts.get(group) ?? 0) + 1);
      if (counts.get(group) === group.size) for (const above of group.context ?? []) steps.add(above);
    }
    const left = [...steps].filter((step) => counts.get(this.groupOf[step]) !== this.groupOf[step].size);
    const simplest = steps.has(TOP) ? [TOP] : left.sort((a, b) => a - b);
    const context = this.known.get(simplest.join()) ?? simplest;
    this.known.set(key, context).set(simplest.join(), context);
    return context;
  }

  termOf(context: Context): Term {
    return interned(this.terms, context, () =>
      context.length > MOST_INLINE ? this.abbreviated(this.disjunction(context)) : this.disjunction(context),
    );
  }

  private disjunction(context: Context): Term {
    const names = context.map((step) => term(`${this.groupOf[step].letters}${step - this.groupOf[step].first + 1}`));
    return context[0] === TOP ? ALWAYS : names.length === 1 ? names[0] : { name: 'or', args: names };
  }

  /** A defined name for a context. */
  abbreviated(context: Term): Term {
    return interned(this.defined, writeTerm(context), () => {
      const name = term(`CV_${String(this.definitions.length + 1).padStart(3, '0')}`);
      this.definitions.push(term('define', name, context));
      return name;
    });
  }
}
