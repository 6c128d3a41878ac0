// What a TRALE grammar says of showing its structures: `hidden_feat(f)`, `f <<< g`, `>>> f` for first and `<<< f` for last.
import type { Structure } from '../../model/index.js';
import { argumentsOf, factsOf, type Program } from '../reader/index.js';

/** The features in their order. One that must precede another moves up to it; the rest stay alphabetical. */
function inOrder(features: string[], pairs: string[][], first: string[], last: string[]): string[] {
  const [order, met] = [new Set<string>(), new Set<string>()];
  const place = (feature: string): void => {
    if (met.has(feature)) return;
    met.add(feature);
    for (const [earlier, later] of pairs) if (later === feature) place(earlier);
    order.add(feature);
  };
  const closing = new Set(last);
  for (const feature of closing) for (const [earlier, later] of pairs) if (earlier === feature) closing.add(later);
  for (const feature of [...first, ...features.filter((other) => !closing.has(other)), ...closing]) place(feature);
  return [...order].filter((feature) => features.includes(feature));
}

/** A declaration may name a feature that the signature lacks, which then only passes an order on. */
export function displayOf(program: Program, features: string[]): Structure['display'] {
  if (program.dialect !== 'trale') return undefined;
  const named = (functor: string): string[][] =>
    factsOf(program, functor).map(({ term }) => argumentsOf(term).map(({ name }) => name));
  const [hidden, first, last] = ['hidden_feat/1', '>>>/1', '<<</1'].map((functor) => named(functor).flat());
  const pairs = named('<<</2');
  return {
    hidden: features.filter((feature) => hidden.includes(feature)),
    order: pairs.length + first.length + last.length > 0 ? inOrder(features, pairs, first, last) : [],
    residue: program.settings.flags.get('residue') === 'show',
    mrs: program.settings.flags.get('mrs') !== 'off',
  };
}
