import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { indexAtColumn, nextBoundary, previousBoundary, textWidth, wrapped } from '../../src/views/characters.js';
import { diagnosticView } from '../../src/views/diagnostics.js';
import { printLine } from '../../src/views/print.js';
import { countText } from '../../src/views/summary.js';
import { detectAppearance, inAscii } from '../../src/views/theme.js';
import { picture, text } from './samples.js';

test('wide, combining and astral characters have their widths and are stepped over whole', () => {
  expect(['本', 'e\u0301', '😀', 'a\tb'].map(textWidth)).toEqual([2, 1, 2, 9]);
  expect([nextBoundary('e\u0301x', 0), nextBoundary('😀x', 0)]).toEqual([2, 2]);
  expect([previousBoundary('xe\u0301', 3), previousBoundary('x😀', 3)]).toEqual([1, 1]);
  expect([1, 2, 3, 9].map((column) => indexAtColumn('a本b', column))).toEqual([1, 1, 2, 3]);
  expect(wrapped('one two three', 8)).toEqual(['one two', 'three']);
});

test('control characters are spelled out', () => {
  expect(printLine([{ text: 'a\x1b[2J\x9b\u202e\x7f' }])).toBe('a^[[2J<U+009B><U+202E>^?');
});

test('the caret stands under its column, past tabs and wide characters', () => {
  const fault = { severity: 'error', file: 'g.lfg', line: 3, column: 4, message: 'no', excerpt: '\t本 X' };
  expect(text(diagnosticView(fault))).toBe(picture`
    g.lfg:3:4: error: no
      3 │         本 X
        │            ^`);
  const [, shown, caret] = text(diagnosticView({ ...fault, column: 501, excerpt: `${'a'.repeat(500)}X` })).split('\n');
  expect(shown.length).toBeLessThan(120);
  expect(caret.indexOf('^')).toBe(shown.indexOf('X'));
});

test('counts are written as XLE writes them', () => {
  const count = { status: 'ok', solutions: 2n, unoptimal: 3n, ungrammatical: false };
  expect(countText(count)).toBe('2+3');
  expect(countText({ ...count, solutions: 1n, unoptimal: 0n, ungrammatical: true })).toBe('*1');
  expect(countText({ ...count, status: 'timeout' })).toBe('timeout');
});

test('the environment decides on colour and drawing characters', () => {
  expect(detectAppearance({ LANG: 'de_DE.UTF-8' }, true)).toEqual({ styling: 'colour', ascii: false });
  expect(detectAppearance({ NO_COLOR: '1', LC_ALL: 'C' }, true)).toEqual({ styling: 'attributes', ascii: true });
  expect(detectAppearance({}, false).styling).toBe('none');
  expect(inAscii('┌─╭ä…')).toBe('+-/ä~');
});

test('the signs that are measured without the library have its widths', () => {
  const signs = Array.from({ length: 0x2800 - 0xb0 }, (_, i) => String.fromCodePoint(0xb0 + i));
  const differing = signs.filter(
    (sign) => /[\p{L}\p{S}\p{P}]/u.test(sign) && stringWidth(sign) === 2 && textWidth(sign) !== 2,
  );
  expect(differing).toEqual([]);
});
