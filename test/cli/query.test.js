import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { changeFeatureChoices } from '../../src/tasks/feature-choices.js';
import { write } from '../engine/ale/support.js';

const own = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const query = (args, input, env) =>
  spawnSync(process.execPath, [own('dist/xale.js'), 'query', ...args], { input, env, encoding: 'utf8' });

test('each command gives a line of JSON, and what Prolog prints goes to standard error', () => {
  const grammar = write('v sub [a,b]. w ---> (a;b). p(a) if prolog(write(hello)).');
  const { stdout, stderr, status } = query([grammar, '--json', '--structures', '1'], 'lex w\nquery p(X)\n');
  const a = { type: 'a', features: {} };
  expect(stdout.trim().split('\n').map(JSON.parse)).toEqual([
    { query: 'lex w', status: 'ok', solutions: '2', structures: [a] },
    { query: 'query p(X)', status: 'ok', solutions: '1', structures: [[a]] },
  ]);
  expect([stderr, status]).toEqual(['hello', 0]);
});

test('gen prints its strings', () => {
  const command = 'gen (@clause,sem:(sleep,actor:kim))';
  expect(query([own('grammars/hpsg.pl'), command]).stdout).toBe(`${command}: 1 solution\n  kim sleeps\n`);
  expect(JSON.parse(query([own('grammars/hpsg.pl'), command, '--json']).stdout).strings).toEqual(['kim sleeps']);
});

test('a faulty command is shown with a caret, and the next still runs', () => {
  const { stdout, stderr, status } = query([own('grammars/hpsg.pl'), 'mgsat (word,haed:noun)', 'mgsat acc']);
  expect(stderr).toMatch(
    /^query:1:13: error: the feature haed is not introduced by any type; did you mean head\?\n.*\n.*\^\n$/,
  );
  expect(stdout).toContain('mgsat acc: 1 solution');
  expect(status).toBe(1);
});

test('--full prints the cells of a list', () => {
  const grammar = write('list sub [e_list,ne_list]. ne_list intro [hd:bot,tl:list]. w ---> [[]].');
  expect(query([grammar, 'lex w']).stdout).toContain('⟨ ⟨⟩ ⟩');
  expect(query([grammar, 'lex w', '--full']).stdout).toContain('HD e_list');
});

test('what the workbench has hidden is hidden here too, but not in JSON', () => {
  const grammar = write('v sub [a,b]. s intro [f:v,g:v]. w ---> f:a, g:b.');
  const home = dirname(grammar);
  changeFeatureChoices({ state: join(home, 'xale') }, grammar, (choices) => ({ ...choices, hidden: ['f'] }));
  const shown = (...flags) => query([grammar, 'lex w', ...flags], '', { XDG_STATE_HOME: home }).stdout;
  expect(shown()).toMatch(/s +┐\n└ G b ┘\nhidden: F \(--full shows all\)/);
  expect(shown('--json', '--structures', '1')).toContain('"f":{"type":"a"');
});
