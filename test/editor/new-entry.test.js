import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { stemLike } from '../../src/editor/notation/entries.js';
import { ALE, scratch, WORDS } from '../screens/grammars.js';
import { Bench } from './harness.js';

test.each([
  ['cats', 'dogs', 'dog', 'cat'],
  ['cries', 'tries', 'try', 'cry'],
  ['mice', 'dogs', 'dog', 'mice'],
  ['Lee', 'Kim', 'kim', 'lee'],
])('%s is to its stem as %s is to %s', (word, model, stem, wanted) => {
  expect(stemLike(word, model, stem)).toBe(wanted);
});

test("an LFG entry starts after its model, in the model's file, and undo takes it back", async () => {
  const bench = await new Bench().open('toy.lfg', 'Kim likes Lee');
  expect(bench.echo).toContain('@ starts its entry');
  await bench.press('@ "sees" RET');
  expect(bench.editor.buffer.name).toBe('words.lfg');
  expect(bench.marked).toContain("=see.\nlikes V * (^ PRED)=¦'like<(^ SUBJ)(^ OBJ)>' (s::^ REL)=like.\ntries");
  expect((await bench.press('F5')).echo).toMatch(/^1 solution \(was 0\)/);
  expect((await bench.press('C-_')).text).toBe(WORDS);
});

test('a PRED that is nothing like its headword is replaced too', async () => {
  const bench = await new Bench(scratch({ 'words.lfg': WORDS.replace('sees V', 'saw V') })).open(
    'toy.lfg',
    'Kim hit Lee',
  );
  expect((await bench.press('@ "saw" RET')).text).toContain("hit V * (^ PRED)='hit<(^ SUBJ)(^ OBJ)>'");
});

test('comments stay with the model, columns stay in line, and odd letters are quoted', async () => {
  const words = WORDS.replace('Lee N * @(NAME Lee).', 'Lee      N * "a name"\n  @(NAME Lee). "short"');
  const bench = await new Bench(scratch({ 'words.lfg': words })).open('toy.lfg', "O'Hara sleeps");
  await bench.press('F4 C-c n "Lee" RET');
  expect(bench.text).toContain('"short"\nO\'Hara   N *\n  @(NAME O`\'Hara).\nfish');
  expect((await bench.press('F5')).echo).toMatch(/^1 solution/);
});

test('in ALE the user picks among unknown words and among entries, wherever edits have moved them', async () => {
  const bench = await new Bench().open('toy.pl', 'lee runs');
  await bench.press('F4 RET RET RET C-c n "runs" RET "sleeps" RET');
  expect(bench.screen).toMatch(/sleeps ---> vp, @ singular.*\n.*sleeps ---> np/);
  expect((await bench.press('RET')).text).toContain('sleeps ---> vp, @ singular.\nruns ---> vp, @ singular.\nsleeps');
  expect((await bench.press('F5 C-c n "kim" RET F5')).echo).toMatch(/^1 solution/);
  expect((await bench.press('C-c n')).echo).toBe('The sentence has no unknown word');
});

test('a word that a lexical rule makes leads to a new base entry, and a type is not renamed', async () => {
  const rule = 'plural lex_rule (np, num:sg) **> (np, num:pl) morphs X becomes (X, s).';
  const grammar = `${ALE.replace('np sub [].', 'np sub [cow].\ncow sub [].')}cow ---> cow, num:sg.\n${rule}\n`;
  const bench = await new Bench(scratch({ 'toy.pl': grammar })).open('toy.pl', 'pigs');
  await bench.press('@ "cows" RET');
  expect([bench.marked, bench.echo]).toEqual([
    expect.stringContaining('\npig ---> ¦cow, num:sg.\nplural'),
    expect.stringContaining("still has the model's cow"),
  ]);
  expect((await bench.press('F5')).echo).toMatch(/^1 solution/);
});

test('where the model is a stem, the headword is the stem that the morphology gives', async () => {
  const example = (name) => readFileSync(new URL(`../../grammars/${name}`, import.meta.url), 'utf8');
  const files = {
    'finnish.lfg': example('finnish.lfg')
      .replace(/^nukkua .*\n/m, '')
      .replace(/^-unknown .*\n.*/m, 'koira N XLE.'),
    'finnish-words.txt': example('finnish-words.txt'),
  };
  const bench = await new Bench(scratch(files)).open('finnish.lfg', 'koira nukkuu');
  await bench.press('@ "nähdä" RET');
  expect(bench.text).toContain("\nnukkua    V XLE (^ PRED) = '%stem<(^ SUBJ)(^ OBJ)>'.");
});
