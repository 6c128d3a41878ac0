import { expect, it } from 'vitest';
import { loadGrammar } from '../../../engine/index.js';
import { isLongRun, seeds } from '../../seeds.js';
import { bracketed, faultsOf, unfolded, write } from './load.js';
import { randomGrammar, written } from './plain/random-grammar.js';
import { solutions, TooMany } from './plain/solver.js';
import { Undefined } from './plain/structure.js';

const [first, last] = seeds(10);
const DEPTH = 4;
const EFFORT = isLongRun ? 600 : 150;

function plainSolutions(data, sentence) {
  try {
    const all = solutions(data, sentence.split(' '), DEPTH, EFFORT);
    const cost = ({ marks }) => marks.reduce((sum, mark) => sum + { Bad: 1000, Rare: 1, Good: -1 }[mark], 0);
    const best = Math.min(...all.map(cost));
    return all.map((one) => `${cost(one) === best} ${one.tree} ${one.structure} ${one.marks.toSorted()}`).sort();
  } catch (error) {
    if (error instanceof TooMany || error instanceof Undefined) return undefined;
    throw error;
  }
}

function packedSolutions(grammar, sentence) {
  const parse = grammar.parse(sentence);
  expect(parse.status).toBe('ok');
  return Array.from({ length: Number(parse.solutions + parse.unoptimal) }, (_, k) => {
    const { optimal, derivation, structure, marks } = parse.solution(k);
    return `${optimal} ${bracketed(derivation)} ${unfolded(structure, DEPTH)} ${marks.toSorted()}`;
  }).sort();
}

it('finds the solutions, structures and ranking of a plain enumerating solver', { timeout: 3_600_000 }, async () => {
  const seen = { failing: 0, ambiguous: 0 };
  for (let seed = first; seed <= last; seed++) {
    const data = randomGrammar(seed);
    const text = written(data);
    const grammar = await loadGrammar(write({ 'random.lfg': text }));
    expect(faultsOf(grammar), text).toEqual([]);
    for (const sentence of data.sentences) {
      const expected = plainSolutions(data, sentence);
      if (!expected) continue;
      expect(packedSolutions(grammar, sentence), `seed ${seed} (${data.profile}): ${sentence}\n${text}`).toEqual(
        expected,
      );
      seen.failing += expected.length === 0;
      seen.ambiguous += expected.length > 1;
    }
  }
  expect(seen.failing).toBeGreaterThan(last - first);
  expect(seen.ambiguous).toBeGreaterThan((last - first) / 2);
});
