// What the dependency rules cost beside the packed export: `npm run bench -- transfer`. The sentences are synthetic.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { BUNDLING } from '../../scripts/bundling.mjs';
import { fastest, own } from './measuring.mjs';

const folder = mkdtempSync(join(tmpdir(), 'xale-transfer-'));
const outfile = join(folder, 'engine.mjs');
const contents = `export { loadGrammar, writeParse } from './engine/index.js';
export { loadRules, transfer, writeFacts } from './engine/transfer/index.js';`;
await build({ ...BUNDLING, stdin: { contents, resolveDir: own('') }, outfile });
const { loadGrammar, writeParse, loadRules, transfer, writeFacts } = await import(pathToFileURL(outfile));
rmSync(folder, { recursive: true });

const grammar = await loadGrammar(own('grammars/english.lfg'));
const rules = await loadRules(own('grammars/english-ud.prs'));
console.log('phrases      analyses  export ms  rules ms  ratio');
for (const phrases of [5, 10, 20]) {
  const parse = grammar.parse(`Kim saw the girl${' with a telescope'.repeat(phrases)}`);
  const exported = await fastest(() => writeParse(parse, { format: 'prolog' }), 3);
  const rewritten = await fastest(() => {
    const { output } = transfer(parse, [rules]);
    writeFacts({ kind: 'xfr', number: 1, facts: output });
    return output.solutions;
  }, 3);
  if (rewritten.result !== parse.solutions) throw new Error(`${rewritten.result} analyses of ${parse.solutions}`);
  const row = [
    phrases,
    parse.solutions,
    exported.cpu.toFixed(0),
    rewritten.cpu.toFixed(0),
    (rewritten.cpu / exported.cpu).toFixed(1),
  ];
  console.log(row.map((cell, i) => String(cell).padStart([7, 14, 11, 10, 7][i])).join(''));
}
