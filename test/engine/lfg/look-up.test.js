import { expect, it } from 'vitest';
import { load } from './load.js';

const grammar = await load({
  rules: 'S --> XP: @(ARG SUBJ); (V)+. XP = {N | P}.',
  templates: "ARG(_F) = (^ _F)=! @CASE. CASE = { (! CASE)=nom | ~(! CASE) }. VERB(_P) = (^ PRED)='_P<(^ SUBJ)>'.",
  lexicon: 'runs V * @(VERB run) (s::^ X) $c {a b}. it N *.',
});
const texts = (kind, name) => grammar.lookUp(kind, name).map(({ text }) => text.replace(/\s+/g, ' '));

it('shows definitions expanded, in the notation', () => {
  expect(texts('word', 'runs')).toEqual(["runs V * (^ PRED) = 'run<(^ SUBJ)>' (s::^ X) $c {a b}."]);
  expect(texts('rule', 'S')).toEqual(['S --> { N | P }: (^ SUBJ) = ! { (! CASE) = nom | ~(! CASE) }; (V)+.']);
  expect(texts('template', 'ARG')).toEqual(['ARG(_F) = (^ _F) = ! { (! CASE) = nom | ~(! CASE) }.']);
  expect(texts('macro', 'XP')).toEqual(['XP = { N | P }.']);
  expect(texts('word', 'walks')).toEqual([]);
});

it('lists definitions with their places, and the calls between templates', () => {
  expect(
    grammar.definitions().map(({ kind, name, source }) => `${kind} ${name} ${source.line}:${source.column}`),
  ).toEqual([
    'rule S 6:1',
    'macro XP 6:30',
    'template ARG 9:1',
    'template CASE 9:27',
    'template VERB 9:64',
    'word runs 12:1',
    'word it 12:41',
  ]);
  const [{ roots, below }] = grammar.hierarchies();
  expect([roots, below.get('ARG')]).toEqual([['ARG', 'VERB'], ['CASE']]);
});

it('shows an edge that no solution uses', () => {
  const parse = grammar.parse('runs it');
  const edge = parse.chart().find(({ label }) => label === 'V');
  expect(edge).toMatchObject({ from: 0, to: 1, used: false });
  expect(parse.edge(edge.id).derivation.source.line).toBe(12);
});

it('shows a very long template that is full of comments', async () => {
  const long = await load({ templates: `T = ${'(^ X)=1 "a note" '.repeat(1500)}.`, lexicon: 'a A * @T.' });
  expect(long.lookUp('template', 'T')[0].text).toMatch(/^T = \(\^ X\) = 1/);
});
