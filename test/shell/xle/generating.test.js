import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../screens/grammars.js';
import { prompt, xale } from '../support.js';

const example = (name) => ({ [name]: readFileSync(new URL(`../../../grammars/${name}`, import.meta.url), 'utf8') });
const ENGLISH = example('english.lfg');

async function english(files = {}) {
  const shell = await prompt({ ...ENGLISH, ...files });
  await shell.type('create-parser english.lfg');
  const read = (name) => readFileSync(join(shell.folder.path, name), 'utf8');
  /** What a command prints after the lines of its parse. */
  const strings = async (line) => (await shell.type(line)).split('\n').slice(2, -1);
  return { ...shell, read, strings };
}

test('regenerate prints the strings as gen_selector says, for all generators or for one', async () => {
  const { strings, type, last } = await english();
  expect(await strings('regenerate {she sleeps}')).toEqual(['she {sleeps|sleeps.}']);
  expect(await strings('setx gen_selector allstrings; regenerate {she sleeps}')).toEqual(['she sleeps', 'she sleeps.']);
  expect(await strings('setx gen_selector longest $defaultgenerator; regenerate {she sleeps}')).toEqual([
    'she sleeps.',
  ]);
  await type('setx gen_selector shortest; create-generator english.lfg');
  expect(await strings('regenerate {NP: small hungry monkeys}')).toEqual(['hungry small monkeys']);
  expect(await last('setx gen_selector best')).toContain('allstrings, shortest, longest or empty');
});

test('set-gen-adds gives paradigms; a call without a mark starts afresh', async () => {
  const { strings, type, last } = await english();
  await type('set-gen-adds remove "TENSE"; set-gen-adds add TENSE=past; set-gen-adds add TENSE=present NEUTRAL');
  expect(await strings('regenerate {she sleeps}')).toEqual(['she {sleeps|sleeps.|slept|slept.}']);
  await type('set-gen-adds add TENSE=past');
  expect(await strings('regenerate {she sleeps}')).toEqual([
    'she {slept|slept.}',
    'the sentence itself is not among them',
  ]);
  expect(await last('set-gen-adds add @SOME')).toContain('"@SOME" is not an attribute');
  expect(await last('set-gen-adds keep NUM')).toBe('expected add or remove, but found "keep"');
});

test('set-OT-rank changes the ranking of a generator alone', async () => {
  const { strings, type, last } = await english();
  await type('create-generator english.lfg; set-OT-rank BadAgreement NEUTRAL $defaultgenerator');
  expect(await strings('regenerate {she sleeps}')).toEqual(['she {sleep|sleep.|sleeps|sleeps.}']);
  expect(await last('show-solutions $defaultgenerator')).toContain("a generator's chart cannot be shown");
  expect(await last('parse {she sleep}')).toBe('*1');
});

test('add-OT-condition says that it does nothing to a generator, which outlives the next create-parser', async () => {
  const { strings, type } = await english();
  expect(await type('add-OT-condition BadAgreement Agent [create-generator english.lfg]')).toContain('has no effect');
  await type('create-parser english.lfg');
  expect(await strings('regenerate {she sleeps}')).toEqual(['she {sleeps|sleeps.}']);
});

test('a packed file gives strings for each of its structures, into the files that set-gen-outputs names', async () => {
  const { type, last, read, folder } = await english({ 'a.test': 'she saw Kim with Lee\n\nit rains\n' });
  mkdirSync(join(folder.path, 'out'));
  await type('parse-testfile a.test -outputPrefix out/; set fs [open out/S3.pl w]; puts $fs {fstructure(}; close $fs');
  await type('setx gen_selector shortest; set-gen-outputs strings.txt notes.txt');
  expect(await last('generate-from-file out/S2.pl')).toBe('2');
  expect(await type('generate-from-directory out')).toMatch(/^out\/S3\.pl:\d+:\d+: error/);
  expect(read('strings.txt')).toBe('it rains\n# out/S1.pl\nshe saw Kim with Lee\n# out/S2.pl\nit rains\n# out/S3.pl\n');
  await type('set-gen-outputs stdout; parse {she saw girls with Lee}; print-prolog-chart-graph both.pl');
  expect(await type('generate-from-file both.pl')).toBe('she saw girls with Lee\nshe saw girls with Lee\n4');
  expect(await type('generate-from-file both.pl 1')).toBe('she saw girls with Lee\n2');
});

test('regenerate-testfile writes the strings, and lists what does not come back', async () => {
  const { last, read } = await english({ 'a.test': 'she sleeps\n\nshe sleep\n' });
  expect(await last('regenerate-testfile a.test')).toBe(
    '1 parsed sentence did not come back; the strings are in a.test.regen',
  );
  expect(read('a.test.regen')).toBe('# 1. she sleeps\nshe {sleeps|sleeps.}\n\n# 2. she sleep\nshe {sleeps|sleeps.}\n');
  expect(read('a.test.errors')).toBe('# 2. she sleep is not regenerated: the sentence itself is not among them\n');
  expect(read('a.test.new')).toContain('she sleep (*1');
});

test('debug-gen-input says how a bad input differs from a good one', async () => {
  const { type, read, folder } = await english();
  await type('parse {she sleeps}; print-fs-as-prolog good.pl');
  folder.write('bad.pl', read('good.pl').replace("'present'", "'future'").replace("'CASE'", "'KASUS'"));
  expect((await type('debug-gen-input bad.pl good.pl')).split('\n').slice(-4)).toEqual([
    'good.pl: 2 strings',
    'the bad input has (^ TENSE) = future where the good one has present',
    'only the bad input has (^ SUBJ KASUS) = nom',
    'only the good input has (^ SUBJ CASE) = nom',
  ]);
});

test('regenerate-morphemes and generate-test-sentences use the analyser backwards', async () => {
  const lexemes = 'N_BASE: koira\nnukkua\n';
  const { type, last } = await prompt({
    ...example('finnish.lfg'),
    ...example('finnish-words.txt'),
    lexemes,
    odd: 'V_BASE: koira',
  });
  await type('create-parser finnish.lfg; parse {koira nukkuu}');
  expect(await type('regenerate-morphemes')).toBe('koira +N +Sg +Nom: koira\nnukkua +V +Prs +Sg3: nukkuu');
  const sentences = (await type('generate-test-sentences -lexemes lexemes -length 2'))
    .split('\n')
    .slice(0, -1)
    .filter(Boolean);
  expect(sentences.length).toBeGreaterThan(1);
  for (const sentence of sentences) expect(await last(`parse {${sentence}}`), sentence).toMatch(/^[1-9]/);
  expect(await last('generate-test-sentences -lexemes odd -length 2')).toBe(
    'generate-test-sentences: the lexicon has no entry for the lexeme V_BASE: koira',
  );
});

test('test sentences leave only those choices unused that no short sentence can use', async () => {
  const { type, read } = await english({ lexemes: 'girls\nsmall\nthe\nin\nand\n,\nKim\nthey\n' });
  await type(
    'set-gen-outputs made.test; generate-test-sentences $defaultgenerator -lexemes lexemes -length 5 -rootcat NP',
  );
  expect(read('made.test').split('\n\n').length).toBeLessThan(15);
  await type('parse-testfile made.test');
  expect(await type('print-unused-grammar-choices $defaultparser NP')).toMatch(
    /^\S+ +the daughter RC: .*\n1 choice unused/s,
  );
});

test('xale regenerate gives a line of JSON for each sentence', () => {
  const { stdout, status } = xale(['regenerate', '--json', '--open', 'NUM', 'english.lfg'], {
    folder: scratch(ENGLISH),
    input: 'NP: small girls\nzzz\n',
  });
  expect(stdout.trim().split('\n').map(JSON.parse)).toMatchObject([
    { sentence: 'NP: small girls', status: 'ok', strings: ['small girls'], regenerated: true },
    { sentence: 'zzz', status: 'ok', strings: ['zzz'], fragments: true },
  ]);
  expect(status).toBe(1);
});

test('xale generate takes the JSON of xale parse, for either formalism, and locates a fault in it', () => {
  const folder = scratch({ ...ENGLISH, ...example('hpsg.pl') });
  for (const [grammar, sentence] of [
    ['english.lfg', 'Kim tried to sleep'],
    ['hpsg.pl', 'kim sleeps'],
  ]) {
    const input = xale(['parse', '--json', '--structures', '1', grammar, sentence], { folder }).stdout;
    const { stdout, status } = xale(['generate', '--select', 'shortest', grammar], { folder, input });
    expect([status, stdout.split('\n')[1]]).toEqual([0, `  ${sentence}`]);
  }
  const fault = (input) => xale(['generate', 'english.lfg'], { folder, input }).stderr.split('\n')[0];
  expect(fault('{"features":\n {"A": {"ref": 3}}}')).toBe('standard input:2:16: error: no node has the tag 3');
  expect(fault('{"features": {"A" 1}}')).toBe('standard input:1:19: error: expected :, but found 1');
});
