// The quick ones among the inputs of `npm run bench -- limits`, and their like.
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Source } from '../../engine/core/source.js';
import { loadGrammar, parseTestFile, tuningVariables } from '../../engine/index.js';
import { readGrammarFile } from '../../engine/lfg/notation/read.js';
import { kindOfFile } from '../../src/cli/startup.js';
import { OVERSIZED } from '../bench/oversized.mjs';
import { scratch } from '../screens/grammars.js';
import { prompt } from '../shell/support.js';

test.each(['LFG: 40 annotations in each other', 'LFG: a category with 10^12 values', 'LFG: a billion daughters'])(
  '%s is refused',
  async (name) => {
    const { files, says } = OVERSIZED[name];
    const { diagnostics } = await loadGrammar(join(scratch({ g: files.g() }).path, 'g')).catch((error) => error);
    expect(diagnostics.map(({ message }) => message).join('\n')).toMatch(says);
  },
);

test('a file past the limit is refused unread, by the engine and by Tcl', async () => {
  const { folder, last } = await prompt({ big: '' });
  truncateSync(join(folder.path, 'big'), 2 ** 28 + 1);
  await expect(loadGrammar(join(folder.path, 'big'))).rejects.toThrow('it is larger than 256 MB');
  expect(await last('source big')).toContain('it is larger than 256 MB');
});

test.each([
  ['string length [string repeat x 268435457]', 'a value is too long'],
  ['set a x; while 1 {append a $a}', 'too long'],
  ['lrepeat 10000000 a b', 'a list is too long'],
  ['format %999999999d 1', 'a field would be too long'],
  ['clock format 99999999999999999999', 'too far from the present'],
  ['string length [format %.200e 1.5]', '206'],
  ['lsort -index {a b}', 'the option -index needs a value'],
  ['regexp {^(a|b)+$} abab', '1'],
  [`llength [concat a "b${' '.repeat(300_000)}c "]`, '3'],
])('Tcl, %#', async (script, said) => expect(await (await prompt()).last(script)).toContain(said));

test('long runs of one character take no time to speak of', () => {
  const blanks = ' '.repeat(500_000);
  expect(parseTestFile(`x${blanks}(1!${blanks}y`)).toMatchObject([{ sentence: 'x (1! y' }]);
  expect(() => tuningVariables.read('prune_subtree_cutoff', `${'9'.repeat(500_000)}x`)).toThrow('must be a number');
  const { path } = scratch({ banner: `${'%'.repeat(72)}\n${'#'.repeat(72)}\nbot sub [].` });
  expect(kindOfFile(join(path, 'banner'))).toBe('grammar');
});

test.each([`A B ${'C'.repeat(300_000)}`, 'A \ufeff CONFIG (1.0)'])(
  'odd text in no section is only passed over, %#',
  (text) => {
    expect(readGrammarFile(new Source('f', text)).diagnostics).toMatchObject([
      { severity: 'warning', line: 1, column: 1 },
    ]);
  },
);

test('a file on one line is not quoted whole for each of its faults', () => {
  const source = new Source('f', `𝄞\n𝄞${'x'.repeat(2 ** 20)}`);
  const found = Array.from({ length: 1000 }, (_, i) => source.diagnose('error', 5 + i, 'm'));
  expect(found.filter(({ excerpt }) => excerpt !== '')).toHaveLength(3);
  expect(found.at(-1)).toMatchObject({ line: 2, column: 1001 });
});
