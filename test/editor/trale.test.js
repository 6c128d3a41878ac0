import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { stemLike } from '../../src/editor/notation/entries.js';
import { indentations } from '../../src/editor/notation/indenting.js';
import { ownItemsIn, withOwnCounts, withOwnItem } from '../../src/editor/notation/test-items.js';
import { scratch } from '../screens/grammars.js';
import { Bench } from './harness.js';

const folder = new URL('../../grammars/trale/', import.meta.url);
const FILES = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]),
);
const opened = (sentence, changes) => new Bench(scratch({ ...FILES, ...changes })).open('theory.pl', sentence);
const tested = (bench, text) =>
  expect.poll(() => bench.editor.session.tests.status?.text, { interval: 5, timeout: 30_000 }).toBe(text);

test('items are read from a text, and changed there', () => {
  const text = `/* t(0,"no",1). */\nt(1, "a ""b"", c.",\n  (f:[x,y], g), 2, 'it''s'). % why\nt(X,Y,Z) :- u(X,Y,Z).\nt(2,[a,'B'],0). % last\n`;
  expect(ownItemsIn(text)).toEqual([
    { id: '1', sentence: 'a "b", c.', description: '(f:[x,y], g)', expected: '2', line: 2 },
    { id: '2', sentence: 'a B', description: 'bot', expected: '0', line: 5 },
  ]);
  expect(withOwnCounts(text, new Map([[0, '10']]))).toBe(text.replace('2, ', '10, '));
  expect(withOwnItem(text, { id: '3', sentence: 'say "a"', expected: '1' })).toBe(`${text}t(3, "say \\"a\\"", 1).\n`);
});

test('T runs the items, RET parses one with its description, and k adds one', async () => {
  const bench = await opened();
  expect((await bench.press('T RET')).echo).toBe('test_items.pl: 12 of 12 as expected');
  await bench.press('M-> RET');
  expect(bench.editor.session.current.parse).toMatchObject({ sentence: 'every dog', solutions: 0n });
  expect((await bench.press('F5 l k')).echo).toBe('Kept already, with 0, in test_items.pl');
  expect((await bench.press('p "Kim sleeps" RET k')).echo).toBe('Kept with 1 in test_items.pl');
  expect(bench.folder.read('test_items.pl')).toBe(`${FILES['test_items.pl']}t(13, "Kim sleeps", @saturated, 1, '').\n`);
  await tested(bench, '✓ 13');
});

test('counts are accepted in whichever file their items stand', async () => {
  const lexicon = `${FILES['lexicon.pl']}t(20, "kim", 3).\n`;
  const bench = await opened(undefined, { 'lexicon.pl': lexicon, 'test_items.pl': 't(1,"her sleeps",1).\n' });
  await tested(bench, '✗ 1 lost, 1 less ambiguous: kim');
  expect((await bench.press('% =')).echo).toBe('Accepted 2 counts in lexicon.pl and test_items.pl');
  expect(bench.folder.read('lexicon.pl')).toBe(lexicon.replace('"kim", 3', '"kim", 1'));
  expect(bench.folder.read('test_items.pl')).toBe('t(1,"her sleeps",0).\n');
  await tested(bench, '✓ 2');
});

test('a grammar is opened by its folder, and its packed view hides what its results hide', async () => {
  const bench = await new Bench(scratch(FILES)).open('.', 'She sees the sheep with a telescope.');
  expect((await bench.press('V')).text).toMatch(/^.*head_specifier_phrase.*\n.*PHON/);
  expect(bench.editor.named('theory.pl').content).toBe(FILES['theory.pl']);
});

test('the first item of a grammar goes into its main file', async () => {
  const bench = await opened('Kim sleeps.', { 'test_items.pl': '' });
  expect((await bench.press('k')).echo).toBe('Kept with 1 in theory.pl');
  expect(bench.folder.read('theory.pl')).toBe(`${FILES['theory.pl']}\nt(1, "Kim sleeps.", @sentence, 1, '').\n`);
});

test('a path is gone to as ALE writes it, and f names the principle there', async () => {
  const bench = await opened('Kim sleeps.');
  const { text } = await bench.press('J "synsem:head" RET f');
  expect(text).toContain('Head in the principle on phrase');
});

test('the panes of the MRS and of the waiting goals follow the result in view', async () => {
  const bench = await opened('Kim sees the sheep.');
  expect((await bench.press('&')).text).toContain('waits for rels:hd:arg2:num to be pl');
  expect((await bench.press('$')).text).toContain('sheep_rel');
  await bench.press('p "Sandy sleeps." RET');
  expect(bench.editor.named('*MRS*').text(1)).toContain('sleep_rel');
});

test('in a signature file RET keeps the level, and TAB goes through those that are possible', async () => {
  const bench = await opened(undefined, { sig: 'type_hierarchy\nbot\n   list\n      ne_list hd:bot\n.\n' });
  await bench.press('C-x C-f "sig" RET C-n C-n C-n C-e RET "e_list"');
  const { buffer } = bench.editor;
  const styles = buffer.styled(3).flatMap(({ text, style }) => (style ? `${text} ${style}` : []));
  expect(styles).toEqual(['ne_list category', 'hd attribute']);
  const margins = [buffer.text(4).indexOf('e')];
  for (const _ of [1, 2, 3]) margins.push((await bench.press('TAB')) && buffer.text(4).indexOf('e'));
  expect(margins).toEqual([6, 9, 3, 6]);
  expect(indentations(buffer.content.split('\n'), 'ale', [1, 2, 3, 4]).size).toBe(0);
});

test('a lexeme that lists its stems gets the new stem for each', () => {
  expect(stemLike('cats', 'dogs', 'dog_dog_n')).toBe('cat_cat_n');
});

test.each([
  ['~~>', 'kim', 'lee', "lee ~~> @name('Lee').", {}],
  ['~~>, through a lexical rule', 'sleeps', 'snores', 'snore ~~> @intransitive(sleep_rel).', {}],
  ['--->', 'do', 'be', 'be ---> @name(be).', { 'test_items.pl': 'do ---> @name(do).\n' }],
])('@ models an entry with %s', async (_, model, word, entry, changes) => {
  const bench = await opened(word, changes);
  expect((await bench.press(`@ "${model}" RET`)).text).toContain(`\n${entry}\n`);
});
