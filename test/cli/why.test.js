import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../screens/grammars.js';
import { prompt, xale } from '../shell/support.js';

const ENGLISH = { 'english.lfg': readFileSync(new URL('../../grammars/english.lfg', import.meta.url), 'utf8') };
const AMBIGUOUS = 'the girl saw the monkey in the park';

test('why gives a line of JSON for each sentence, with calls among the sources', () => {
  const { stdout, status } = xale(['why', '--json', '--fixes', '0', 'english.lfg'], {
    folder: scratch(ENGLISH),
    input: 'her sleeps\nshe sleeps\n',
  });
  const [failed, sound] = stdout.trim().split('\n').map(JSON.parse);
  expect([status, sound]).toEqual([
    1,
    { sentence: 'she sleeps', status: 'ok', reasons: [], fixes: [], cutShort: false },
  ]);
  expect(failed.reasons[0]).toMatchObject({ kind: 'clash', repairs: 1 });
  expect(failed.reasons[0].sources.slice(0, 3)).toMatchObject([
    { file: 'english.lfg', text: '(^ CASE) = acc', owner: '"her"' },
    { text: '(! CASE) = nom' },
    { call: true },
  ]);
});

test('why proposes edits, and none that a starred test rules out', () => {
  const grammar = 'bot sub [s, n, v].\nclause rule s ===> cat> n, cat> v.\nwug ---> n.\ndax --> v.\n';
  const folder = scratch({ 'g.pl': grammar, 'g.test': '*wug dax\n' });
  const why = (...more) => JSON.parse(xale(['why', '--json', 'g.pl', 'wug dax', ...more], { folder }).stdout);
  expect(why().fixes[0]).toMatchObject({
    edits: [{ file: 'g.pl', line: 4, column: 5, old: '-->', new: '--->' }],
    solutions: '1',
  });
  expect(why('--tests', 'g.test').fixes).toEqual([]);
});

test('treebank reports the sentences that its decisions no longer decide', () => {
  const bank = `xale treebank 1\n"${AMBIGUOUS}"\n+ bracket 4-8 "NP"\n"${AMBIGUOUS}."\n+ bracket 4-8 "DP"\n`;
  const { stdout, status } = xale(['treebank', 'english.lfg'], {
    folder: scratch({ ...ENGLISH, 'english.treebank': bank }),
  });
  expect([status, stdout.split('\n')]).toEqual([
    1,
    [
      `${AMBIGUOUS}.: 2 solutions left`,
      '  + [DP the monkey in the park] (4-8) no longer fits any solution',
      '1 of 2 sentences decided as before',
      '',
    ],
  ]);
});

test("XLE's prompt explains, times and counts", async () => {
  const { type } = await prompt({ ...ENGLISH, 'a.test': 'she sleeps\n' });
  await type('create-parser english.lfg');
  expect(await type('parse {her sleeps}; why')).toContain('1. SUBJ CASE is acc from "her", but nom from the rule S');
  expect(await type('chart-statistics nogoods')).toMatch(/^Edges\n +1 {2}S\n[\s\S]* S --> VP/);
  expect(await type('why {NP: her}')).toBe('Nothing fails.');
  expect(await type('why NP')).toContain('Write a category and its words');
  expect(await type(`set_xle_switch time_parser 1; parse {${AMBIGUOUS}}`)).toMatch(
    /\(morph = [\d.]+ chart = [\d.]+ unifier = [\d.]+ solver = [\d.]+\)/,
  );
  expect(await type('print-rule-times')).toMatch(/ms {2}VP$/m);
  expect(await type('print-ambiguity-sources')).toContain(
    '[VP saw the monkey in the park] (3-8) is ambiguous because of 2 subtrees',
  );
  expect(await type('print-unused-grammar-choices')).toContain('no test file has been parsed yet');
  await type('parse-testfile a.test');
  expect(await type('print-unused-grammar-choices $defaultparser CP')).toMatch(
    /daughter C:[\s\S]*daughter S:[\s\S]*2 choices unused by 1 sentence/,
  );
});

test('why takes the expected count from --expect or from a test file', () => {
  const folder = scratch({ ...ENGLISH, 'a.test': `${AMBIGUOUS} (1! 1 0 0)\n\n*her sleeps\n` });
  const why = (...args) => {
    const { stdout, status } = xale(['why', '--json', 'english.lfg', ...args], { folder });
    return [
      status,
      ...stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).reasons[0]?.kind),
    ];
  };
  expect(why('--tests', 'a.test', AMBIGUOUS, 'her sleeps')).toEqual([1, 'ambiguity', 'clash']);
  expect(why('--expect', '0', 'her sleeps')).toEqual([0, 'clash']);
});
