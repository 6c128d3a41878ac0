import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadGrammar, TestRun } from '../../engine/index.js';
import { testItem } from '../../src/tasks/index.js';
import { ALE, LFG, scratch, WORDS } from '../screens/grammars.js';

async function ran(name, files, items) {
  const grammar = await loadGrammar(join(scratch(files).path, name));
  const run = new TestRun(items.join('\n\n'));
  for (const [index, item] of run.items.entries()) run.outcomes.set(index, (await testItem(grammar, item, {})).outcome);
  return Object.assign(run, { said: [...run.outcomes].map(([index, { count }]) => `${count} ${run.verdict(index)}`) });
}

test.each([
  ['toy.lfg', 'Kim'],
  ['toy.pl', 'kim'],
])('in %s a star expects no solution, unless the item has a count', async (name, kim) => {
  const run = await ran(name, {}, [`*sleeps ${kim}`, `* ${kim} sleeps`, `*${kim} sleeps (0 0 0)`, '*']);
  expect(run.said).toEqual(['0 same', '1 gained', '0 same', '0 unparsed']);
  const reports = run.reports({ settings: {}, modified: new Date(), finished: new Date(), elapsedSeconds: 0 });
  expect(reports.new).toContain(`*sleeps ${kim}\n\n* ${kim} sleeps\n\n*${kim} sleeps (0 `);
  expect(reports.errors).toBe(`# ERROR in 2: expected 0\n\n* ${kim} sleeps\n\n`);
  expect(run.junit('t')).toContain('gained: wanted 0, got 1');
});

test.each([
  ['toy.lfg', { 'words.lfg': WORDS.replace('Lee N', '`*pro N * @(NAME pro).\n`* N * @(NAME star).\nLee N') }],
  ['toy.pl', { 'toy.pl': `${ALE}'*pro' ---> np.\n'*' ---> np.\n` }],
])('in %s a word of the lexicon keeps its star', async (name, files) => {
  const run = await ran(name, files, ['*pro sleeps', '* sleeps', '*sleeps sleeps sleeps']);
  expect(run.said).toEqual(['1 same', '1 same', '0 same']);
});

test('fragments are no solution of a starred sentence', async () => {
  const lfg = LFG.replace('ROOTCAT S.', 'ROOTCAT S. REPARSECAT NP.');
  expect((await ran('toy.lfg', { 'toy.lfg': lfg }, ['*Kim'])).said).toEqual(['1 same']);
});
