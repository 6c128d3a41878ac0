// `c` in the real workbench after one entry has changed, from the key to the new count, against `xale check`.
//
//   --lfg-edit GRAMMAR --lfg-sentence TEXT   a grammar, whose folder is copied; the default is the synthetic broad one
import { chmodSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { loadGrammar } from '../../dist/index.js';
import { Screen } from '../screens/terminal.js';
import { broadGrammar } from './broad-lfg.mjs';
import { fastest, node, own, timed } from './measuring.mjs';

const EDITS = 9;
const COUNT = /solutions?.* in [\d.]+ m?s/;

const options = { 'lfg-edit': { type: 'string' }, 'lfg-sentence': { type: 'string', default: 'Kim v0ed the n1' } };
const { 'lfg-edit': given, 'lfg-sentence': sentence } = parseArgs({ strict: false, options }).values;
const folder = mkdtempSync(join(tmpdir(), 'xale-bench-'));
if (given) cpSync(dirname(given), folder, { recursive: true });
else for (const [name, text] of Object.entries(broadGrammar(30_000))) writeFileSync(join(folder, name), text);
chmodSync(folder, 0o755);
const path = join(folder, basename(given ?? 'broad.lfg'));

const words = (await loadGrammar(path)).definitions().filter(({ kind }) => kind === 'word');
const check = await fastest(() => node(own('dist/xale.cjs'), 'check', path), 2);
const screen = new Screen(folder, ['-noxlerc', path, '--parse', sentence], { columns: 120, rows: 40 });
try {
  await screen.sees(COUNT);
  const times = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    // A longer headword moves every entry after it.
    const { file, line } = words[Math.floor((words.length * edit) / (EDITS + 1))].source;
    const lines = readFileSync(file, 'latin1').split('\n');
    chmodSync(file, 0o644);
    writeFileSync(file, lines.with(line - 1, `x${lines[line - 1].trimStart()}`).join('\n'), 'latin1');
    await screen.press('F10 C-g').loses(COUNT);
    await sleep(500);
    times.push((await timed(() => screen.press('c').sees(COUNT))).ms);
  }
  const sorted = times.toSorted((a, b) => a - b);
  const share = (ms) => `${ms.toFixed(0)} ms, ${(ms / check.ms).toFixed(3)}x`;
  console.log(`${words.length} entries: xale check takes ${check.ms.toFixed(0)} ms`);
  console.log(`c after one entry changes: first ${share(times[0])}; median ${share(sorted[EDITS >> 1])}`);
} finally {
  await screen.close();
  rmSync(folder, { recursive: true, force: true });
}
