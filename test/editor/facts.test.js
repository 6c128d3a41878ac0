import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../screens/grammars.js';
import { Bench } from './harness.js';

const GRAMMAR = readFileSync(new URL('../../grammars/english.lfg', import.meta.url), 'utf8');
const RULES = `"PRS (1.0)"
PRED(%F, sleep), +TENSE(%F, past) ==> PRED(%F, dormir).
PRED(%F, Kim), +GEND(%F, fem) ==> 0.
`;

const pressed = async (bench, keys) => (await bench.press(keys)).settled();

async function open(rules = RULES) {
  const bench = await new Bench(scratch({ 'e.lfg': GRAMMAR, 'r.prs': rules })).open('e.lfg', 'Kim slept');
  await pressed(bench, '| "r.prs" RET');
  return bench;
}

it('shows the facts, the rule that made one, and the pattern that found nothing', async () => {
  const bench = await open();
  const { facts } = bench.editor.session;
  expect(bench.text).toContain('NUM(var(1),sg)');
  bench.editor.layout.selected.moveTo(facts.find('fact PRED(var(0),dormir)'));
  await bench.press('f');
  expect(bench.text).toMatch(/r.prs:2 .*\n {2}using up {2}PRED\(var\(0\),sleep\)\n {2}keeping +TENSE\(var\(0\),past\)/);
  await pressed(bench, 'q | y');
  expect(bench.text).toMatch(/applied once\nr.prs:3 .*\n {2}nothing for \+GEND\(%F,fem\)/);
  await bench.press('Down Down Down RET');
  expect(bench.marked).toContain('PRED(%F, Kim), +¦GEND');
});

it('reloads the rules, follows the sentence, and marks a faulty rule in its file', async () => {
  const bench = await open();
  bench.folder.write('r.prs', `${RULES.replace('dormir', 'schlafen')}p( ==> q.\n`);
  await pressed(bench, 'c');
  expect(bench.text).toMatch(/expected a term[\s\S]*PRED\(var\(0\),schlafen\)/);
  await pressed(bench, 'p "Lee slept" RET');
  expect(bench.editor.session.facts.shown.facts.map(({ text }) => text)).toContain('PRED(var(1),Lee)');
  await pressed(bench, '| RET');
  const { buffer } = bench.editor;
  expect([buffer.status(), buffer.faultOn(3).column]).toEqual(['Transfer', 4]);
  expect(buffer.styled(1)).toEqual(
    expect.arrayContaining([expect.objectContaining({ text: '==>', style: 'keyword' })]),
  );
});
