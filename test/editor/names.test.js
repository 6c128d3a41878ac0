import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { grammarText } from '../engine/lfg/load.js';
import { scratch } from '../screens/grammars.js';
import { Bench } from './harness.js';

const WORDS = `T T LEXICON (1.0)
she N * (^ PRED)='pro' @(CASE nom).
été N * (^ PRED)='pro' @(AGR acc sg).
sleeps V * (^ PRED)='sleep<(^ SUBJ)>'.
`;

/** With point after the first `text` of the main file, or with `inWords` of the lexicon. */
async function opened(text, inWords = false) {
  const main = grammarText({
    config: 'FILES words.lfg.',
    rules: 'S --> N: (^ SUBJ)=! (! CASE)=c nom; V.',
    templates: 'CASE(C) = (^ CASE)=C.\nAGR(C N) = @(CASE C) (^ NUM)=N.',
  });
  const bench = await new Bench(scratch({ 'main.lfg': main, 'words.lfg': Buffer.from(WORDS, 'latin1') })).open(
    'main.lfg',
  );
  const { editor, folder } = bench;
  editor.popTo(editor.files.visit(join(folder.path, inWords ? 'words.lfg' : 'main.lfg')));
  return bench.press(`C-s "${text}" RET`);
}

const textOf = ({ editor }, name) => editor.named(name).content;
const paused = (bench) => bench.editor.names.afterPause().then(() => bench);

test('M-? lists where an attribute is set and tested, but not its namesake; RET goes there', async () => {
  const bench = await (await opened('(! CASE')).press('M-?');
  expect(bench.text).toBe(`The attribute CASE is set 1
  main.lfg:9  CASE(C) = (^ CASE)=C.
The attribute CASE is tested 1
  main.lfg:6  S --> N: (^ SUBJ)=! (! CASE)=c nom; V.`);
  expect((await bench.press('RET')).marked).toContain('(^ ¦CASE)=C');
});

test('M-? asks for a name where point is on none, and M-. knows what is not compiled yet', async () => {
  const bench = await (await opened('-->')).press('M-? "CASE" RET');
  expect(bench.text).toMatch(/The attribute CASE is set[\s\S]*The template CASE is used 2\n.*\n {2}words.lfg:2/);
  await bench.press('F4 M-< C-s "=N." RET RET "NEW = @NEW" M-.');
  expect(bench.marked).toContain('¦NEW = @NEW');
});

test('a renaming shows its changes, changes every file, and is undone as one', async () => {
  const bench = await (await opened('@(CASE')).press('M-s r C-a C-k "AGR" RET');
  expect(bench.echo).toBe('Not renamed: the template AGR exists already, at main.lfg:10');
  await bench.press('M-s r C-a C-k "KAS" RET');
  expect(bench.screen).toMatch(/main.lfg:9 +KAS\(C\) = \(\^ CASE\)=C\.[\s\S]*Rename 3 places in 2 files\?/);
  expect((await bench.press('SPC n')).editor.files.modified).toEqual([]);

  await bench.press('M-s r C-a C-k "KAS" RET y C-_');
  expect([bench.echo, textOf(bench, 'words.lfg'), bench.editor.files.modified]).toEqual([
    'Also in words.lfg',
    WORDS,
    [],
  ]);
  await bench.press('M-_ F5');
  expect(readFileSync(join(bench.folder.path, 'words.lfg'), 'latin1')).toBe(WORDS.replace('CASE', 'KAS'));
  expect(bench.editor.session.diagnostics).toEqual([]);
});

test('undoing leaves a file that has been changed since, and says so', async () => {
  const bench = await (await opened('@(CASE')).press('M-s r "2" RET y C-x b "words" RET "x" C-x b "main" RET C-_');
  expect([bench.echo, textOf(bench, 'words.lfg')]).toEqual([
    'Not in words.lfg, where there are later changes',
    `x${WORDS.replace('CASE', 'CASE2')}`,
  ]);
});

test('what a renaming cannot follow stays in view', async () => {
  const bench = await (await opened('@(CASE nom)', true)).press(
    '" @(CONCAT n %stem %x)" C-r "nom" RET M-s r "2" RET y',
  );
  expect(bench.screen).toMatch(/Not followed 1[\s\S]*words.lfg:2 +CONCAT may build nom here/);
});

test('occur and the search list lines, and replacing goes through the files and is undone as one', async () => {
  const bench = await (await opened('S -->')).press('M-s o "case" RET');
  expect(bench.text.split('\n')).toHaveLength(4);
  await bench.press('M-s g "ét" RET');
  expect(bench.text).toBe("ét 1 place in 1 file\n  words.lfg:3  été N * (^ PRED)='pro' @(AGR acc sg).");
  await bench.press('M-s % "CASE" RET "K" RET n !');
  expect([bench.echo, textOf(bench, 'words.lfg')]).toEqual([
    'Replaced 4 occurrences in 2 files',
    WORDS.replace('CASE', 'K'),
  ]);
  expect((await bench.press('C-_')).editor.files.modified).toEqual([]);
});

test('M-/ completes with what fits the place, and lets one pick among several', async () => {
  const bench = await (await opened('@(CASE nom)', true)).press('" @(a" M-/ " " M-/');
  expect(bench.editor.minibuffer.listed.map(({ text }) => text)).toEqual(['nom', 'acc']);
  await bench.press('"ac" RET " " M-/ ") (^ N" M-/ ")=a" M-/');
  expect([bench.marked.split('\n')[1], bench.echo]).toEqual([
    "she N * (^ PRED)='pro' @(CASE nom) @(AGR acc sg) (^ NUM)=a¦.",
    'No name that fits here starts with "a"',
  ]);
});

test('a pause shows the parameters and the choices, and marks errors until they are mended', async () => {
  const bench = await paused(await (await opened('@(CASE nom)', true)).press('" @(AGR nom "'));
  expect(bench.echo.trim()).toBe('AGR(C, N)  M-/ sg');
  expect(bench.editor.buffer.faultOn(1).message).toMatch(/^in the entry for she: expected .* to close the "\("/);
  expect((await bench.press('M-> F8')).editor.point.line).toBe(1);
  await paused(await bench.press('"sg)"'));
  expect([bench.echo, bench.editor.buffer.faults]).toEqual(['', []]);
});

test("the compiler's mark on a call goes when the template is written", async () => {
  const bench = await paused(await (await opened('(^ CASE)=C')).press('" @NEW" F5'));
  expect(bench.editor.buffer.faults).toHaveLength(1);
  await paused(await bench.press('C-e RET "NEW = (^ A)=b."'));
  expect(bench.editor.buffer.faults).toEqual([]);
});
