import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { Lookup } from '../../../engine/fst/lookup.js';
import { readTransducer } from '../../../engine/fst/read.js';
import { Budget } from '../../../engine/model/budget.js';
import { runs } from '../../seeds.js';

const hasFoma = !spawnSync('flookup', ['-v']).error;
if (!hasFoma) console.warn('foma is not installed, so transducers are not compared with it');

const folder = mkdtempSync(join(tmpdir(), 'xale-foma-'));
afterAll(() => rmSync(folder, { recursive: true }));

const symbol = fc.constantFrom('a', 'b', 'é', '"+N"', '"ab"');
const flag = fc.constantFrom(
  ...['P.F.x', 'N.F.x', 'U.F.x', 'U.F.y', 'R.F.x', 'R.F', 'D.F.y', 'D.F', 'C.F', 'U.G.x'].map((name) => `"@${name}@"`),
);
// Each round of a cycle reads and writes something, so that both directions have finitely many outputs.
function networks(special, repeatable) {
  const step = fc.oneof(
    symbol,
    ...(repeatable ? [special] : []),
    fc.tuple(symbol, symbol).map((pair) => pair.join(':')),
  );
  return fc.letrec((tie) => ({
    network: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.oneof(
        step,
        special,
        special,
        symbol.map((s) => `${s}:0`),
        symbol.map((s) => `0:${s}`),
      ),
      fc.array(tie('network'), { minLength: 2, maxLength: 3 }).map((parts) => `[${parts.join(' ')}]`),
      fc.array(tie('network'), { minLength: 2, maxLength: 3 }).map((parts) => `[${parts.join(' | ')}]`),
      fc.tuple(step, tie('network')).map(([first, rest]) => `[${first} (${rest})]*`),
    ),
  })).network;
}

// foma lets ? stand for flags too, which would make cycles that read nothing, so the two are kept apart.
const network = fc.oneof(networks(fc.constant('?'), true), networks(flag, false));

const PIECES = ['a', 'b', 'é', '+N', 'z'];
const INPUTS = PIECES.flatMap((a) => [a, ...PIECES.flatMap((b) => [a + b, ...PIECES.map((c) => a + b + c)])]);

function flookup(file, direction) {
  const { stdout } = spawnSync('flookup', [...(direction === 'down' ? ['-i'] : []), file], {
    input: `${INPUTS.join('\n')}\n`,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return [...new Set(stdout.split('\n').filter((line) => line !== '' && !line.endsWith('\t+?')))].sort();
}

function ours(file, direction) {
  const lookup = new Lookup(readTransducer(readFileSync(file)), direction);
  return [
    ...new Set(
      INPUTS.flatMap((input) => lookup.outputs(input, new Budget()).map((symbols) => `${input}\t${symbols.join('')}`)),
    ),
  ].sort();
}

it.skipIf(!hasFoma)('gives what foma gives on random networks, in both formats and directions', () => {
  const expressions = fc.sample(network, runs(11, 12));
  const file = (i, format) => join(folder, `${i}.${format}`);
  // Every symbol is put on both sides of an arc, since AT&T text keeps no alphabet.
  const alphabet = 'z z z z [a | b | é | "+N" | "ab"]';
  writeFileSync(
    join(folder, 'script'),
    expressions
      .map(
        (e, i) =>
          `regex ${e} | ${alphabet};\nsave stack ${file(i, 'foma')}\nwrite att ${file(i, 'att')}\nclear stack\n`,
      )
      .join(''),
  );
  spawnSync('foma', ['-q', '-f', join(folder, 'script')]);
  let answers = 0;
  for (const [i, expression] of expressions.entries()) {
    for (const direction of ['up', 'down']) {
      const expected = flookup(file(i, 'foma'), direction);
      expect(ours(file(i, 'foma'), direction), `${direction} ${expression}`).toEqual(expected);
      expect(ours(file(i, 'att'), direction), `${direction} ${expression}`).toEqual(expected);
      answers += expected.length;
    }
  }
  expect(answers).toBeGreaterThan(16 * expressions.length);
});
