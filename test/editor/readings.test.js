import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../screens/grammars.js';
import { Bench } from './harness.js';

const GRAMMAR = readFileSync(new URL('../../grammars/scope.lfg.glue', import.meta.url), 'utf8');

function open(sentence, grammar = GRAMMAR) {
  return new Bench(scratch({ 'scope.lfg.glue': grammar })).open('scope.lfg.glue', sentence);
}

/** The pane catches up after the command is over. */
const pressed = async (bench, keys) => (await bench.press(keys)).settled();

it('folds the premises in the structure, first as a set and then to a line each', async () => {
  const bench = await open('Kim sleeps');
  const { structure } = bench.editor.session.current;
  expect(bench.text).toMatch(/g::Kim\n\[ GLUE \{1 premise\} \]/);
  expect(bench.screen).toContain('$ meanings');
  bench.editor.popTo(structure).moveTo(structure.spots.findLast(({ spot }) => spot.place?.feature === 'GLUE'));
  await bench.press('t');
  expect(bench.text).toContain('[/x_e.sleep(x)] : 1_e ⊸ 2_t');
  expect(bench.text).not.toContain('ANT');
});

it('shows readings and premises; a reading opens its proof, and a leaf its entry', async () => {
  const bench = await open('Kim reads a book');
  await bench.press('$');
  expect(bench.text).toMatch(/^1\. ∃x\[book\(x\) ∧ read\(kim,x\)\]\n\nKim +kim : 1_e\n[\s\S]*\n1 = SUBJ s:: +Kim\n/);
  await bench.press('RET');
  expect(bench.text).toMatch(/^⊸E +∃x.*\n├ ⊸E.*\n│ ├ a .*\n│ └ book /);
  await bench.press('Down Down Down RET');
  expect(bench.marked).toContain('book     N * ¦@(NOUN book).');
});

it('keeps them current through a compilation and a new sentence, and says why there is none', async () => {
  const bench = await open('Kim sleeps');
  const { readings } = bench.editor.session;
  await bench.press('$');
  bench.folder.write('scope.lfg.glue', GRAMMAR.replace('@(NAME kim)', "(^ PRED)='kim'"));
  await pressed(bench, 'c');
  expect(readings.text(0)).toContain('1_e (SUBJ s::, "Kim") is missing');
  await pressed(bench, 'p "Lee sleeps" RET');
  expect(bench.screen).toContain('1. sleep(lee)');
});

it('builds a reading by its number, and exports a proof', async () => {
  const bench = await open('every student probably thinks that a friend of a friend of no teacher reads a book');
  await bench.press('$');
  const { count } = bench.editor.session.readings.shown.semantics;
  expect(bench.text).toContain(`and ${count - 50n} more`);
  await bench.press(`J "${count}" RET`);
  expect(bench.marked).toMatch(new RegExp(`^${count - 1n} readings before these\n${count}\\. ¦`));
  await bench.press(`RET X "latex" RET C-a C-k "${join(bench.folder.path, 'proof.tex')}" RET`);
  expect(bench.folder.read('proof.tex')).toContain('\\step{\\multimap_{\\mathcal{E}}}');
});

it("honours XLE+Glue's variables, and refuses where there are no premises", async () => {
  const bench = await open('Kim sleeps');
  await bench.editor.session.call('', 'run', 'set semParser 0; set solutionOnly 1', 10);
  await bench.press('$');
  expect(bench.text).toBe('1. [/x_e.sleep(x)](kim)');
  await pressed(bench, 'p "P: of" RET');
  await bench.press('$');
  expect(bench.echo).toContain('no Glue premises');
});
