// The benchmarks time these grammars, which means nothing unless they parse as they should.
import { expect, it } from 'vitest';
import { loadGrammar } from '../../../engine/index.js';
import { broadGrammar } from '../../bench/broad-lfg.mjs';
import { broadSentence } from '../../bench/broad-lfg-sentences.mjs';
import { FAMILIES } from '../../bench/growth-lfg.mjs';
import { count, faultsOf, write } from './load.js';

it.each(FAMILIES)('gives the counts of the formula for $name', async (family) => {
  for (const n of [1, 2, 3]) {
    const grammar = await loadGrammar(write({ 'growth.lfg': family.grammar(n) }));
    expect(faultsOf(grammar)).toEqual([]);
    expect(count(grammar, family.sentence(n)), family.sentence(n)).toBe(String(family.count(n)));
  }
});

it('parses short sentences of the broad grammar, and enforces its distant constraints', async () => {
  const entries = 150;
  const grammar = await loadGrammar(write(broadGrammar(entries)));
  expect(faultsOf(grammar)).toEqual([]);
  const parses = (sentence) => count(grammar, sentence) !== '0';
  for (let seed = 0; seed < 10; seed++) {
    const sentence = broadSentence(entries, seed, 5);
    expect(count(grammar, sentence), sentence).toMatch(/^[1-9]/);
  }
  for (const [good, bad] of [
    ['Kim never v5ed any n1', 'Kim v5ed any n1'],
    ['Kim v5ed itself', 'n1s v5ed itself'],
    ['Kim v5ed a n1', 'Kim v5ed n1'],
    ['what did Kim v5 and v10', 'what did Kim v5 and v10 Kim'],
    ['a a1er n1 than Kim v5ed', 'a a1 n1 than Kim v5ed'],
  ])
    expect([parses(good), parses(bad)], good).toEqual([true, false]);
});
