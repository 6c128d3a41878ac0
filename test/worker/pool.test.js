import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EngineThread } from '../../src/worker/client.js';
import { Pool } from '../../src/worker/pool.js';
import { scratch } from '../screens/grammars.js';

/** Counts each sentence as its number, dies at "fatal", and hands a batch back after "slow". */
const ENGINE = `import { parentPort } from 'node:worker_threads';
parentPort.on('message', ({ id, method, args: [batch] }) => {
  if (method === 'load') return parentPort.postMessage({ id, value: { grammar: {} } });
  const outcomes = [];
  for (const { index, item } of batch) {
    if (item.sentence === 'fatal') process.exit();
    outcomes.push({ count: String(index) });
    if (item.sentence === 'slow') break;
  }
  parentPort.postMessage({ id, value: outcomes });
});`;

async function batchesOf(jobs, sentences) {
  const entry = join(scratch({ 'engine.mjs': ENGINE }).path, 'engine.mjs');
  const pool = new Pool(
    'grammar',
    jobs,
    () => {},
    () => new EngineThread(entry),
  );
  const batches = [];
  const tasks = sentences.map((sentence, index) => ({ index, item: { sentence }, options: {} }));
  await pool.run(tasks, 30, (finished) => batches.push(finished.map(([index, { count }]) => [index, count])));
  pool.close();
  return batches;
}

const SENTENCES = Array.from({ length: 600 }, (_, i) => ([200, 203].includes(i) ? 'fatal' : i % 50 ? 'quick' : 'slow'));
const WANTED = SENTENCES.map((sentence, i) => [i, sentence === 'fatal' ? '-4' : String(i)]);

test('one thread runs sentences in order and in batches, and its death costs only the sentence that caused it', async () => {
  const batches = await batchesOf(1, SENTENCES);
  expect(batches.flat()).toEqual(WANTED);
  expect(batches.length).toBeLessThan(SENTENCES.length / 3);
});

test('several threads run each sentence once', async () => {
  expect((await batchesOf(3, SENTENCES)).flat().sort(([a], [b]) => a - b)).toEqual(WANTED);
});
