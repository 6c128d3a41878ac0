import { interned } from '../collections/index.js';

/** What was seen in one context, and in the narrower contexts within it. */
class Context {
  total = 0;
  readonly counts = new Map<string, number>();
  readonly narrower = new Map<string, Context>();
}

const UNSEEN = 1 / 200;

/** How often each name occurs in each context. A context is a list, of which each further member narrows it. */
export class Frequencies {
  private readonly root = new Context();

  /** With -1, takes an occurrence out again. */
  add(context: string[], name: string, times = 1): void {
    for (let i = 0, within = this.root; ; within = interned(within.narrower, context[i++], () => new Context())) {
      const count = (within.counts.get(name) ?? 0) + times;
      within.total += times;
      if (count > 0) within.counts.set(name, count);
      else within.counts.delete(name);
      if (i === context.length) return;
    }
  }

  /** Smoothed as by Witten and Bell: the more different names a context has had, the more the wider one counts. */
  probability(context: string[], name: string): number {
    let probability = UNSEEN;
    let within: Context | undefined = this.root;
    for (let i = 0; within && within.total > 0; within = within.narrower.get(context[i++])) {
      const { counts, total } = within;
      probability = ((counts.get(name) ?? 0) + counts.size * probability) / (total + counts.size);
    }
    return probability;
  }

  countsIn(context: string[]): ReadonlyMap<string, number> {
    const within = context.reduce<Context | undefined>((wider, key) => wider?.narrower.get(key), this.root);
    return within?.counts ?? new Map();
  }
}
