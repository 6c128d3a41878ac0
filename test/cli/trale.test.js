import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../screens/grammars.js';
import { xale } from '../shell/support.js';

test("test runs a TRALE grammar's own items, each with its description, and writes nothing", () => {
  const folder = scratch({
    signature: 'type_hierarchy\nbot\n  noun\n  verb\n.\n',
    'theory.pl': 'fish ---> (noun ; verb).\n:- [items].',
    'items.pl': 't(4, "fish", verb, 1, \'a verb\').\nt(9, "fish", 1).\nt(9, "fowl", 0).',
  });
  const before = readdirSync(folder.path);
  const { status, stdout } = xale(['test', '.', '--json'], { folder });
  expect(stdout.trim().split('\n').map(JSON.parse)).toMatchObject([
    { item: 1, id: '4', file: 'items.pl', line: 1, description: 'verb', count: '1', verdict: 'same' },
    { item: 2, id: '9', expected: '1', count: '2' },
    { item: 3, id: '9', count: '0', verdict: 'same' },
  ]);
  expect([status, readdirSync(folder.path)]).toEqual([1, before]);
  const without = xale(['test', 'toy.lfg'], { folder });
  expect([without.status, without.stderr]).toEqual([2, expect.stringContaining('so name a test file')]);
});
