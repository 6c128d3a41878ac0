// How the time of an LFG parse grows when one hard construction is doubled, on synthetic grammars with known counts.
// A cost of 8 for the last doubling is cubic. It exits 1 if a count is wrong or a sentence gets no answer.
//
//   --lfg-family NAME   only this family; may be given several times
//   --lfg-timeout S     seconds for a sentence; the default is 10
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { loadGrammar } from '../../dist/index.js';
import { FAMILIES } from './growth-lfg.mjs';
import { fastest, timed } from './measuring.mjs';

/** Below this a parse is repeated, since its first run mostly times the JavaScript compiler. */
const QUICK_MS = 500;

const { values } = parseArgs({
  strict: false,
  options: { 'lfg-family': { type: 'string', multiple: true }, 'lfg-timeout': { type: 'string', default: '10' } },
});
const names = FAMILIES.map(({ name }) => name);
const wanted = values['lfg-family'] ?? names;
const unknown = wanted.find((name) => !names.includes(name));
if (unknown) {
  console.error(`there is no family "${unknown}"; there are: ${names.join(', ')}`);
  process.exit(2);
}

async function measure(family, n, folder) {
  const path = join(folder, `${family.name}-${n}.lfg`);
  writeFileSync(path, family.grammar(n));
  const grammar = await loadGrammar(path);
  const parse = () => grammar.parse(family.sentence(n), { timeout: Number(values['lfg-timeout']) });
  const first = await timed(parse);
  const { result, ms } = first.ms < QUICK_MS ? await fastest(parse) : first;
  return { ms, status: result.status, solutions: result.solutions };
}

const folder = mkdtempSync(join(tmpdir(), 'xale-bench-'));
try {
  for (const family of FAMILIES.filter(({ name }) => wanted.includes(name))) {
    console.log(`${family.name}: ${family.unit}`);
    const times = [];
    for (const n of family.sizes) {
      const { ms, status, solutions } = await measure(family, n, folder);
      const expected = family.count(n);
      if (status !== 'ok' || solutions !== expected) process.exitCode = 1;
      if (status !== 'ok') {
        console.log(`  ${n}: ${status} after ${ms.toFixed(0)} ms`);
        break;
      }
      const verdict = solutions === expected ? 'right' : `WRONG, not ${expected}`;
      console.log(`  ${n}: ${ms.toFixed(1)} ms, ${solutions} solutions, ${verdict}`);
      times.push(ms);
    }
    if (times.length === family.sizes.length)
      console.log(`  the last doubling costs ${(times.at(-1) / times.at(-2)).toFixed(1)}x`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
