// What the index costs after each keystroke of a new entry, against loading the grammar.
//
//   --names-grammar FILE   an XLE grammar; the default is the synthetic broad one
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { loadGrammar } from '../../dist/index.js';
import { openWorkspace } from '../../dist/internal.js';
import { broadGrammar } from './broad-lfg.mjs';
import { timed } from './measuring.mjs';

const { 'names-grammar': given } = parseArgs({
  strict: false,
  options: { 'names-grammar': { type: 'string' } },
}).values;
const folder = mkdtempSync(join(tmpdir(), 'xale-bench-'));
if (!given) for (const [name, text] of Object.entries(broadGrammar(30_000))) writeFileSync(join(folder, name), text);
const main = given ?? join(folder, 'broad.lfg');

try {
  const load = await timed(async () => (await loadGrammar(main)).diagnostics.length);
  const workspace = await openWorkspace();
  const index = workspace.index(main);
  const first = await timed(() => index.find(({ kind }) => kind === 'word').length);
  console.log(
    `${first.result} entries: loading takes ${load.ms.toFixed(0)} ms, and indexing ${(first.ms / load.ms).toFixed(2)}x`,
  );

  const { path, lines: original } = index.files().sort((a, b) => b.lines.length - a.lines.length)[0];
  const entries = index
    .outline(path)
    .flatMap(({ parts }) => parts)
    .filter(({ defines }) => defines?.kind === 'word');
  index.diagnostics(path);
  // Each question follows a keystroke of its own, so that neither profits from the other's reading.
  const questions = {
    diagnostics: () => index.diagnostics(path),
    completion: (point) => index.complete(path, point),
  };
  for (const [name, ask] of Object.entries(questions)) {
    const runs = [];
    for (const share of [0.1, 0.5, 0.9]) {
      const { line } = entries[Math.floor(entries.length * share)].from;
      const entry = [...`x${original[line].trim()} "new"`.replace(/\s+/g, ' ')];
      workspace.documents.set(path, original);
      ask({ line, column: 0 });
      for (let typed = 1; typed <= entry.length; typed++) {
        const text = entry.slice(0, typed).join('');
        const lines = original.toSpliced(line, 0, text);
        runs.push(await timed(() => workspace.documents.set(path, lines) ?? ask({ line, column: text.length })));
      }
    }
    const at = (share) => runs.map(({ ms }) => ms).sort((a, b) => a - b)[Math.ceil((runs.length - 1) * share)];
    const shown = (ms) => `${ms.toFixed(1)} ms, 1/${(load.ms / ms).toFixed(0)}`;
    console.log(
      `${name} after each of ${runs.length} keystrokes: median ${shown(at(0.5))}; 95% ${shown(at(0.95))}; worst ${shown(at(1))}`,
    );
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
