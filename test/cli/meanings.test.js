import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { xale } from '../shell/support.js';

test('prove gives a line of JSON for each set, and locates a faulty premise', () => {
  const input = '{\nkim : g_e\nyawn : (g_e -o f_t)\n}\n{\nyawn : (g_e -o f_t)\nkim : (g_e\n}\n';
  const { stdout, stderr, status } = xale(['prove', '--json', '--proofs'], { input });
  expect(stdout.trim().split('\n').map(JSON.parse)).toMatchObject([
    { status: 'ok', readings: '1', meanings: ['yawn(kim)'], proofs: ['p1(p0)'] },
    { readings: '0', meanings: [], reasons: [{ kind: 'missing', atom: 'g_e', sources: [{ line: 6 }] }] },
  ]);
  expect([stderr, status]).toEqual([expect.stringMatching(/^stdin:7:11: error: expected "-o" or "\)"/), 2]);
});

test('meanings counts all readings, prints some, and fails where a sentence has none', () => {
  const grammar = fileURLToPath(new URL('../../grammars/scope.lfg.glue', import.meta.url));
  const { stdout, status } = xale(['meanings', grammar, '--json', '--most', '1'], {
    input: 'a student reads no book\nreads',
  });
  expect([...stdout.trim().split('\n').map(JSON.parse), status]).toEqual([
    {
      sentence: 'a student reads no book',
      status: 'ok',
      solutions: '1',
      readings: '2',
      meanings: ['∃x[student(x) ∧ ¬∃y[book(y) ∧ read(x,y)]]'],
    },
    { sentence: 'reads', status: 'ok', solutions: '0', readings: '0', meanings: [] },
    1,
  ]);
});
