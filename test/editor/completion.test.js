import { expect, test } from 'vitest';
import { matching } from '../../src/editor/windows/minibuffer.js';
import { scratch } from '../screens/grammars.js';
import { Bench, editing } from './harness.js';

test.each([
  ['fold', ['f-o-l-d', 'unfold', 'folds', 'fold'], ['fold', 'folds', 'unfold', 'f-o-l-d']],
  ['tofo', ['auto-info', 'toggle-fold', 'fold-to'], ['toggle-fold', 'auto-info']],
  ['slch', ['SYNSEM LOC CONT HOOK X', 'SYNSEM LOC CAT HEAD'], ['SYNSEM LOC CAT HEAD', 'SYNSEM LOC CONT HOOK X']],
  ['fld tgl', ['toggle-fold', 'fold'], ['toggle-fold']],
  ['ogrenci', ['öğrenci', 'okul'], ['öğrenci']],
  ['(.*', ['a', 'f(a.b*)'], ['f(a.b*)']],
  ['', ['bb', 'a'], ['bb', 'a']],
])('%j among %j', (input, texts, wanted) => {
  const choices = texts.map((text) => ({ text }));
  expect(matching(choices, input).map(({ text }) => text)).toEqual(wanted);
});

test('an abbreviation comes before a word of a note, and scattered letters after it', () => {
  const choices = [{ text: 'xaxb' }, { text: 'other', note: 'a tab' }, { text: 'all-buffers' }];
  expect(matching(choices, 'ab').map(({ text }) => text)).toEqual(['all-buffers', 'other', 'xaxb']);
});

test('M-x takes an abbreviation', async () => {
  expect((await editing('¦one two').press('M-x "upwo" RET')).marked).toBe('ONE¦ two');
});

test('TAB completes a file from some of its letters, and RET opens a new file of that name', async () => {
  expect((await editing('').press('C-x C-f "ntx" TAB')).text).toMatch(/\/notes\.txt$/);
  expect((await editing('').press('C-x C-f "ntx" RET')).editor.buffer.name).toBe('ntx');
});

test('a word is guessed only on request', async () => {
  const grammar = 'bot sub [s].\ns sub [].\npersuades ---> s.\n';
  const bench = await new Bench(scratch({ 'g.pl': grammar })).open('g.pl');
  expect((await bench.press('F3 "prsd" TAB')).text).toBe('persuades ');
  await bench.press('C-g F10 w "prsd" RET');
  expect(bench.echo).toContain('"prsd"');
  expect((await bench.press('F10 w "prsd" Down RET')).editor.buffer.name).toContain('persuades');
});
