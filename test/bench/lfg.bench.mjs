// How the time of an LFG parse grows with ambiguity, how it compares with NLTK's, and what starting costs.
//
//   --lfg-grammar FILE   also loads and recompiles this grammar
//   --lfg-tests FILE     and parses this test file with it; may be given several times
//   --lfg-against FILE   the dist/xale.js of another build, whose start is timed too
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { loadGrammar, readTestFile } from '../../dist/index.js';
import { fastest, node, own, timed } from './measuring.mjs';

const { values } = parseArgs({
  strict: false,
  options: {
    'lfg-against': { type: 'string' },
    'lfg-grammar': { type: 'string' },
    'lfg-tests': { type: 'string', multiple: true },
  },
});

const english = await loadGrammar(own('grammars/english.lfg'));
for (const [name, sentence, sizes] of [
  ['prepositional phrases', (n) => `the girl saw the monkey${' in the park'.repeat(n)}`, [20, 40]],
  ['conjuncts', (n) => `Kim saw Lee${' and Lee'.repeat(n - 1)}`, [16, 32]],
]) {
  // The first runs would time the JavaScript compiler, and so flatter the ratio.
  await fastest(() => english.parse(sentence(sizes[1])));
  const runs = [];
  for (const n of sizes) runs.push(await fastest(() => english.parse(sentence(n)), 15));
  for (const [i, { result, ms }] of runs.entries()) {
    console.log(
      `${sizes[i]} ${name}: ${result.solutions} solutions, ${ms.toFixed(1)} ms, ${(ms / runs[0].ms).toFixed(1)}x`,
    );
  }
}

const eight = `the girl saw the monkey${' in the park'.repeat(8)}`;
// Debian's own Python has the python3-nltk package, which another one on the PATH may lack.
const python = ['/usr/bin/python3', 'python3'].find((name) => spawnSync(name, ['-c', 'import nltk']).status === 0);
if (python) {
  const listed = spawnSync(python, [own('test/bench/nltk-attachment.py'), eight], { encoding: 'utf8' });
  const [count, seconds] = listed.stdout.split(' ').map(Number);
  const warm = await fastest(() => english.parse(eight).solution(0), 100);
  const { solutions } = english.parse(eight);
  if (solutions !== BigInt(count)) throw new Error(`NLTK finds ${count} parses, and xale ${solutions}`);
  const cold = await fastest(() => node(own('dist/xale.cjs'), 'parse', own('grammars/english.lfg'), eight));
  const against = ({ ms }) => `${ms.toFixed(1)} ms, ${((seconds * 1000) / ms).toFixed(0)}x as fast`;
  console.log(`8 prepositional phrases: NLTK lists ${count} parses in ${seconds.toFixed(1)} s of CPU time`);
  console.log(`  counted, and the first built: ${against(warm)}; xale parse, whole process: ${against(cold)}`);
} else console.log('8 prepositional phrases against NLTK: skipped, since no Python here has nltk');

// Taking turns, both see the same load on the machine.
const turns = [];
const start = (program) => timed(() => node(program, 'parse', own('grammars/english.lfg'), 'the girl sleeps'));
const other = values['lfg-against'];
for (let i = 0; i < 20; i++)
  turns.push([await timed(() => node('-e', '0')), await start(own('dist/xale.cjs')), other && (await start(other))]);
const best = (i) => turns.map((turn) => turn[i]).sort((a, b) => a.ms - b.ms)[0];
const [empty, whole] = [best(0), best(1)];
console.log(`xale parse, whole process: ${whole.ms.toFixed(0)} ms, ${(whole.ms / empty.ms).toFixed(1)}x node -e 0`);
if (other) console.log(`  ${(whole.ms / best(2).ms).toFixed(2)}x ${other}`);

if (values['lfg-grammar']) {
  const { result: grammar, ms } = await timed(() => loadGrammar(values['lfg-grammar']));
  const again = await timed(() => grammar.recompile());
  console.log(
    `loading: ${ms.toFixed(0)} ms; recompiling with nothing changed: ${again.ms.toFixed(0)} ms, ${(again.ms / ms).toFixed(2)}x`,
  );
  const parses = (values['lfg-tests'] ?? []).flatMap(readTestFile).map(({ sentence }) => {
    const { status, solutions, ms: time } = grammar.parse(sentence);
    return { status, solutions, time };
  });
  if (parses.length > 0) {
    const times = parses.map(({ time }) => time).sort((a, b) => a - b);
    const [parsed, stopped] = [
      parses.filter((p) => p.solutions > 0n).length,
      parses.filter((p) => p.status !== 'ok').length,
    ];
    const seconds = times.reduce((sum, time) => sum + time) / 1000;
    console.log(
      `${parses.length} sentences: ${parsed} with a solution, ${stopped} stopped; ${seconds.toFixed(1)} s, median ${times[times.length >> 1].toFixed(1)} ms, most ${times.at(-1).toFixed(0)} ms`,
    );
  }
}
