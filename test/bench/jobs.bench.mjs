// A test file with `--jobs 2` against `--jobs 1`: the whole process by the clock, so it needs two idle cores.
//
//   --jobs-grammar FILE --jobs-tests FILE   another grammar and test file in the place of those that are generated
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { chance } from '../fuzz/mutate.js';
import { broadGrammar, broadSentence } from './broad-ale.mjs';

const PAIRS = 3;

const own = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const { values } = parseArgs({
  strict: false,
  options: { 'jobs-grammar': { type: 'string' }, 'jobs-tests': { type: 'string' } },
});
const folder = mkdtempSync(join(tmpdir(), 'xale-jobs-'));

function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const corpus = (name, count, sentence) =>
  written(name, Array.from({ length: count }, (_, n) => sentence(n)).join('\n\n'));

function englishSentence(n) {
  const { pick, below } = chance(n);
  const phrase = () => pick(['the girl', 'the monkey', 'Kim', 'Lee', 'the old monkey', 'Kim and Lee']);
  const adjuncts = Array.from({ length: 1 + below(6) }, () => pick([` in the park`, ` with ${phrase()}`]));
  return `${pick(['', 'Kim said that '])}${phrase()} saw ${phrase()}${adjuncts.join('')}`;
}

function run(grammar, tests, jobs) {
  const args = ['test', grammar, tests, '--jobs', jobs, '--reports', join(folder, 'run'), '--no-resume'];
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [own('dist/xale.cjs'), ...args], {
    stdio: ['ignore', 'ignore'],
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0 && status !== 1) throw new Error(`xale test failed: ${stderr}`);
  return { seconds, counts: readFileSync(join(folder, 'run.new'), 'utf8').match(/\S+(?= \d+\.\d+ \d+\)$)/gm) };
}

/** What two processes that share nothing gain over one. Two threads of one core gain far less than twice. */
function ceiling() {
  const work = 'const m = new Map(); for (let i = 0; i < 2e7; i++) m.set(i % 9973, [i, String(i % 97)])';
  const [one, two] = ['"$0" -e "$1"', '"$0" -e "$1" & "$0" -e "$1"; wait'].map((line) => {
    const started = performance.now();
    spawnSync('sh', ['-c', line, process.execPath, work]);
    return performance.now() - started;
  });
  return (2 * one) / two;
}

try {
  console.log(`${availableParallelism()} cores, with a load of ${loadavg()[0].toFixed(1)} before the start`);
  console.log(`two plain processes do ${ceiling().toFixed(2)} times the work of one`);
  const cases = values['jobs-grammar']
    ? [[values['jobs-grammar'], values['jobs-tests']]]
    : [
        [own('grammars/english.lfg'), corpus('long.test', 20_000, englishSentence)],
        [own('grammars/english.lfg'), corpus('short.test', 4000, englishSentence)],
        [written('broad.pl', broadGrammar(3000)), corpus('broad.test', 12_000, (n) => broadSentence(n, 3000))],
      ];
  for (const [grammar, tests] of cases) {
    // The two alternate, so that a change in the machine's speed falls on both.
    const pairs = Array.from({ length: PAIRS }, () => [1, 2].map((jobs) => run(grammar, tests, jobs)));
    const ratios = pairs.map(([one, two]) => (one.seconds / two.seconds).toFixed(2));
    const [{ seconds, counts }] = pairs[0];
    console.log(
      `${grammar}, ${counts.length} items in ${seconds.toFixed(1)} s: two jobs are ${ratios.join(', ')} times as fast`,
    );
    if (pairs.some(([, two]) => String(two.counts) !== String(counts))) throw new Error('the counts differ');
  }
} finally {
  rmSync(folder, { recursive: true });
}
