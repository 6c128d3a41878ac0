import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { scratch } from '../screens/grammars.js';
import { Bench } from './harness.js';

const GRAMMAR = 'bot sub [s, n, v].\nclause rule s ===> cat> n, cat> v.\nwug ---> n.\ndax --> v.\n';

async function asked() {
  const bench = await new Bench(scratch({ 'g.pl': GRAMMAR })).open('g.pl', 'wug dax');
  await bench.press('y');
  expect(bench.text).toContain('Trying edits…');
  await vi.waitFor(() => expect(bench.editor.buffer.isSearching).toBe(false), { timeout: 30_000 });
  return { bench, onDisk: () => readFileSync(join(bench.folder.path, 'g.pl'), 'utf8') };
}

it('shows a fix as a diff, and f makes it as one edit that can be undone', async () => {
  const { bench, onDisk } = await asked();
  expect(bench.text).toMatch(/- dax --> v\.\n +\+ dax ---> v\.\n +gives 1 solution/);
  expect(onDisk()).toBe(GRAMMAR);
  await bench.press('f');
  await vi.waitFor(() => expect(bench.echo).toMatch(/^Made the edit: ---> for --> .* 1 solution/));
  expect(onDisk()).toBe(GRAMMAR.replace('dax -->', 'dax --->'));
  await bench.press('C-x u');
  expect(bench.text).toBe(GRAMMAR);
});

it('makes no edit in a line that has changed since', async () => {
  const { bench } = await asked();
  const file = bench.editor.files.visit(join(bench.folder.path, 'g.pl'));
  file.setContent(`\n${GRAMMAR}`);
  await bench.press('f');
  expect([bench.echo, file.content]).toEqual([expect.stringContaining('has changed'), `\n${GRAMMAR}`]);
});
