// How ALE grammars of full size load and parse, and whether memory stays flat. Times are this process's own.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { loadGrammar } from '../../dist/index.js';
import { broadGrammar, broadSentence } from './broad-ale.mjs';

const ENTRIES = 30_000;

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');
const folder = mkdtempSync(join(tmpdir(), 'xale-size-'));
const path = join(folder, 'broad.pl');

async function megabytes() {
  // Buffers are given back a turn after they are collected.
  for (let round = 0; round < 2; round++) await nextTurn(collect());
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

async function timed(work) {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [(user + system) / 1000, result];
}

function parsed(grammar, sentence) {
  const { solutions, message } = grammar.parse(sentence);
  if (solutions === 0n) throw new Error(`"${sentence}" has no solution: ${message}`);
  return Number(solutions);
}

async function measure(entries) {
  writeFileSync(path, broadGrammar(entries));
  const empty = await megabytes();
  const [load, grammar] = await timed(() => loadGrammar(path, { timeout: Infinity }));
  if (grammar.diagnostics.length > 0) throw new Error(grammar.diagnostics[0].message);
  const memory = (await megabytes()) - empty;
  const runs = [];
  for (let n = 0; n < 200; n++) runs.push(await timed(() => parsed(grammar, broadSentence(n, entries))));
  const [times, counts] = [0, 1].map((i) => runs.map((run) => run[i]).sort((a, b) => a - b));
  const rules = grammar.definitions().filter(({ kind }) => kind === 'rule').length;
  console.log(`${rules} rules, ${entries} entries: loads in ${load.toFixed(0)} ms, holds ${memory.toFixed(0)} MB`);
  console.log(
    `  200 sentences of 20 words: median ${times[100].toFixed(1)} ms with ${counts[100]} parses,`,
    `slowest ${times[199].toFixed(1)} ms, most parses ${counts[199]}`,
  );
  return { load, memory };
}

/** The memory that is held after a tenth of the rounds, and after all. */
async function growth(what, rounds, step) {
  const held = [];
  for (let round = 1; round <= rounds; round++) {
    await step(round);
    if (round === rounds / 10 || round === rounds) held.push(await megabytes());
  }
  const [early, late] = held.map((size) => size.toFixed(1));
  console.log(`${rounds} ${what}: ${early} MB after a tenth, ${late} MB after all, ${(late / early).toFixed(2)} times`);
}

try {
  const [small, large] = [await measure(ENTRIES), await measure(10 * ENTRIES)];
  const ratio = (name) => (large[name] / small[name]).toFixed(1);
  console.log(`ten times the lexicon: ${ratio('load')} times the time, ${ratio('memory')} times the memory`);

  writeFileSync(path, broadGrammar(ENTRIES));
  let grammar = await loadGrammar(path);
  await growth('sentences of 12 words', 10_000, (n) => parsed(grammar, broadSentence(n, ENTRIES, 12)));

  const text = broadGrammar(ENTRIES);
  const edits = [];
  for (let n = 0; n < 9; n++) {
    writeFileSync(path, `new${n} ---> @noun(new${n}, plain).\n${'\n'.repeat(n)}${text}`);
    const [ms, next] = await timed(() => grammar.recompile('changed'));
    grammar = next;
    edits.push(ms);
  }
  const median = edits.sort((a, b) => a - b)[4];
  console.log(`one entry changed, and all the rest moved: ${(median / small.load).toFixed(2)} of the load`);

  // Each changes an entry, every tenth a rule, and every fiftieth compiles all.
  await growth('recompiles', 500, async (n) => {
    const rules = text.replace('bare_noun rule', `bare_noun${String(Math.floor(n / 10)).padStart(2, '0')} rule`);
    writeFileSync(path, `${rules}new${n} ---> @noun(new${n}, plain).\n`);
    grammar = await grammar.recompile(n % 50 === 0 ? 'all' : 'changed');
    parsed(grammar, `the new${n}`);
  });
} finally {
  rmSync(folder, { recursive: true });
}
