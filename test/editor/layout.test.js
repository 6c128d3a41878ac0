import { expect, it } from 'vitest';
import { scratch } from '../screens/grammars.js';
import { Bench } from './harness.js';

const GRAMMAR = `bot sub [list,sign,case]. list sub [e_list,ne_list]. ne_list intro [hd:bot,tl:list].
case sub [nom,acc]. sign intro [case:case,comps:list,a_feature_with_a_long_name:bot].
he ---> case:nom, comps:[nom,case:acc].
deep ---> a_feature_with_a_long_name:a_feature_with_a_long_name:a_feature_with_a_long_name:case:acc.
`;

async function parsed(sentence, size = [80, 24]) {
  const bench = new Bench(scratch({ 'signs.pl': GRAMMAR }));
  bench.size = size;
  return (await bench.open('signs.pl')).press(`p "${sentence}" RET`);
}

function sizes(bench) {
  bench.frame();
  return bench.editor.layout.windows.map(({ rect }) => `${rect.width}x${rect.height}`).join(' ');
}

it('leaves the menu one row above a parse, until it is selected', async () => {
  const bench = await parsed('he');
  expect(sizes(bench)).toBe('80x2 33x20 46x20');
  expect(bench.screen).toMatch(/^ p Parse {2}a Parse again .* F10 More…\n \*menu\*/);
  expect((await bench.press('F10')).screen).toContain('q Quit');
});

it.each([
  ['he', [160, 40], '64x8 64x30 39x38 55x38'],
  ['deep', [160, 40], '64x2 64x27 64x9 95x38'],
  ['deep', [160, 24], '160x2 60x20 99x20'],
])('gives the structure of "%s" the columns that it needs at %s', async (sentence, size, expected) => {
  expect(sizes(await parsed(sentence, size))).toBe(expected);
});

it.each(['', 'C-x 2'])('gives a pane the whole screen, and brings the others back after "%s"', async (keys) => {
  const bench = await (await parsed('he')).press(keys);
  const before = sizes(bench);
  expect(sizes(await bench.press('z'))).toBe('80x22');
  expect(bench.screen).toContain('*structure 1* zoomed');
  expect(sizes(await bench.press('z'))).toBe(before);
});

it('keeps the whole screen for the next parse, but not when another pane is asked for', async () => {
  const bench = await parsed('he');
  expect((await bench.press('z p "deep" RET c')).shown).toEqual(['*structure 2*']);
  expect((await bench.press('TAB')).shown).toEqual(['*menu*', '*tree 2*', '*structure 2*']);
  expect((await bench.press('l z f')).shown).toHaveLength(3);
});

it('shows the path at point in the mode line, or as much of its end as fits', async () => {
  const bench = await parsed('he');
  const { structure } = bench.editor.session.current;
  bench.editor.window.moveTo(structure.find('0:0 comps tl hd case'));
  expect(bench.screen).toMatch(/1 of 1 · he +COMPS ⟨2⟩ CASE\n/);
  await bench.press('p "deep" RET M->');
  expect(bench.screen).toMatch(/\*structure 2\* {2}1 of 1 · deep +…CASE\n/);
});
