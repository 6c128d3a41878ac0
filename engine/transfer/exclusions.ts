// Which parts of a chart never occur together, such as two phrases that cross. A search would have to find that out
// pair by pair, and could take for ever to see that a phrase attaches in only one place.
import type { Budget } from '../model/index.js';
import type { Choice, Context } from './formula.js';

/** The alternatives of which a context is the disjunction, if it is one. */
function alternativesIn(context: Context): Context[] | undefined {
  const parts = new Set([context]);
  for (const part of parts) {
    if (part.kind === 'and' || part.kind === 'not') return undefined;
    for (const inner of part.parts) parts.add(inner);
  }
  return [...parts].filter(({ choice }) => choice);
}

/**
 * Pairs of contexts that hold in no analysis together. A choice is made beside an earlier alternative only if one of
 * the alternatives in its context can hold beside that, so one pass over the choices in their order finds them.
 */
export function* exclusionsAmong(choices: Choice[], budget: Budget): Generator<[Context, Context]> {
  const all = choices.flatMap(({ alternatives }) => alternatives);
  const numbers = new Map(all.map((alternative, number) => [alternative, number]));
  const choiceOf = choices.flatMap(({ alternatives }, index) => alternatives.map(() => index));
  /** By a choice and an earlier alternative: 1 where they exclude each other. */
  const excludes: Uint8Array[] = [];
  const areApart = (a: number, b: number): boolean =>
    choiceOf[a] === choiceOf[b] ? a !== b : excludes[choiceOf[Math.max(a, b)]][Math.min(a, b)] === 1;
  for (const [index, { context }] of choices.entries()) {
    const above = alternativesIn(context)?.map((alternative) => numbers.get(alternative) ?? 0);
    const row = new Uint8Array(above ? choiceOf.indexOf(index) : 0);
    budget.spend(row.length);
    excludes.push(row);
    if (!above) continue;
    for (let b = 0; b < row.length; b++) row[b] = Number(above.every((a) => areApart(a, b)));
    for (const earlier of choices.slice(0, index)) {
      const apart = earlier.alternatives.filter((alternative) => row[numbers.get(alternative) ?? 0] === 1);
      for (const other of apart.length === earlier.alternatives.length ? [earlier.context] : apart)
        yield [context, other];
    }
  }
}
