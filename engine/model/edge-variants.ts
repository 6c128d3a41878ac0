// What tells apart the edges that a chart lists under one label and span.
import { quoted } from './reason-wording.js';
import type { Parse } from './result.js';
import { tellApart } from './typed-differences.js';

/** For each edge: how it divides its words, where the others differ in that, and the values that single it out. */
export function variantsOf(parse: Parse, edges: number[]): string[] {
  const solutions = edges.map((id) => parse.edge(id));
  const analyses = solutions.filter((solution) => solution !== undefined);
  const { traits } = tellApart(analyses.map(({ structure }) => structure));
  const divisions = analyses.map(({ derivation }) =>
    derivation.daughters.map((daughter) => `${daughter.label} ${quoted(parse.tokens, daughter)}`).join(' + '),
  );
  const divides = new Set(divisions).size > 1;
  const texts = new Map(analyses.map((own, i) => [own, [...(divides ? [divisions[i]] : []), ...traits[i]].join(', ')]));
  return solutions.map((solution) => (solution ? texts.get(solution) || 'the same structure' : 'no analysis'));
}
