// What it costs to count the scopings of n quantifiers and show the first: `npm run bench -- glue`. The premises are
// synthetic. Each figure is from a new process, so the prover is cold.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { BUNDLING } from '../../scripts/bundling.mjs';
import { quantifiers } from '../engine/glue/premise-sets.js';
import { fastest, node, own } from './measuring.mjs';

const folder = mkdtempSync(join(tmpdir(), 'xale-glue-'));
const prover = join(folder, 'prover.mjs');
const contents = `import { readPremiseFile, semanticsOf } from './engine/glue/index.js';
const start = performance.now();
const { count, readings } = semanticsOf(readPremiseFile(process.argv[2])[0], { most: 1 });
console.log(JSON.stringify({ ms: performance.now() - start, count: String(count), shown: readings.length }));`;
await build({ ...BUNDLING, stdin: { contents, resolveDir: own('') }, outfile: prover });

const factorial = (n) => (n === 0 ? 1n : BigInt(n) * factorial(n - 1));
const empty = (await fastest(() => node('-e', '0'))).ms;
console.log(`node -e 0 takes ${empty.toFixed(0)} ms`);
for (const [name, n, lines] of [
  ['7 quantifiers', 7, quantifiers(7)],
  ['12 quantifiers', 12, quantifiers(12)],
  ['12 whose scope is a variable', 12, quantifiers(12, 'X_t')],
  ['12 and a noscope modifier', 12, [...quantifiers(12), 'm : f_t -o f_t || noscope']],
]) {
  const file = join(folder, 'premises');
  writeFileSync(file, lines.join('\n'));
  const runs = Array.from({ length: 5 }, () => JSON.parse(node(prover, file).stdout));
  const { ms, count, shown } = runs.sort((a, b) => a.ms - b.ms)[0];
  if (BigInt(count) !== factorial(n) || shown !== 1) throw new Error(`${name}: ${count} readings`);
  const whole = (await fastest(() => node(own('dist/xale.cjs'), 'prove', file, '--most', '1'))).ms;
  const times = (own) => `${own.toFixed(0)} ms, ${(own / empty).toFixed(2)} times node -e 0`;
  console.log(`${name}: ${count} readings in ${times(ms)}; all of xale prove ${times(whole)}`);
}
rmSync(folder, { recursive: true });
