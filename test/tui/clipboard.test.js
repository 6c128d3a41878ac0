import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Clipboard, clipboardSequence } from '../../src/tui/clipboard.js';
import { scratch } from '../screens/grammars.js';

const PLAIN = '\x1b]52;c;w6QbCg==\x07';

test('the text is encoded, and wrapped for a multiplexer', () => {
  expect(clipboardSequence('ä\x1b\n', {})).toBe(PLAIN);
  expect(clipboardSequence('ä\x1b\n', { TERM: 'tmux-256color' })).toBe(`${PLAIN}\x1bPtmux;\x1b${PLAIN}\x1b\\`);
  const pieces = clipboardSequence('a'.repeat(100), { STY: '1' }).split('\x1b\\').slice(0, -1);
  expect(pieces.map((piece) => piece.slice(0, 2))).toEqual(['\x1bP', '\x1bP']);
  expect(pieces.map((piece) => piece.slice(2)).join('')).toBe(clipboardSequence('a'.repeat(100), {}));
});

test.each([
  [0, 0],
  [1, 1],
])('where tmux ends with status %i, %i sequences are written', async (status, count) => {
  const { path } = scratch({ tmux: `#!/bin/sh\n{ echo "$@"; cat; } >> "$0.log"\nexit ${status}\n` });
  chmodSync(join(path, 'tmux'), 0o755);
  const written = [];
  const clipboard = new Clipboard((bytes) => written.push(bytes), { TMUX: 'x', PATH: `${path}:${process.env.PATH}` });
  await Promise.all([clipboard.copy('replaced'), clipboard.copy('last')]);
  expect(readFileSync(join(path, 'tmux.log'), 'utf8')).toBe('load-buffer -w -\nlast');
  expect(written).toHaveLength(count);
});
