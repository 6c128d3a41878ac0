import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { scratch } from '../screens/grammars.js';
import { xale } from '../shell/support.js';

const example = (name) => fileURLToPath(new URL(`../../grammars/${name}`, import.meta.url));
const linesOf = (stdout) => stdout.trim().split('\n').map(JSON.parse);

test('transfer gives a line of JSON for each sentence, and a faulty rule costs only itself', () => {
  const folder = scratch({ 'r.prs': '"PRS (1.0)"\nPRED(%X ==> 0.\nPRED(%X, sleep) ?=> PRED(%X, doze).' });
  const { stdout, stderr, status } = xale(
    ['transfer', example('german.lfg'), 'r.prs', '--json', 'Peter schläft', 'schläft'],
    { folder },
  );
  expect(linesOf(stdout)).toMatchObject([
    {
      sentence: 'Peter schläft',
      status: 'ok',
      solutions: '1',
      facts: expect.arrayContaining(['cf(1,PRED(var(0),schlafen))']),
    },
    { solutions: '0', facts: [] },
  ]);
  expect([stderr, status]).toEqual([expect.stringMatching(/^r.prs:2:9: error: expected a comma/), 1]);
});

test('a file of facts is rewritten further, and becomes an f-structure again', () => {
  const folder = scratch({
    'in.pl': "xfr([choice([A1,A2],1)],[],[],[cf(1,'PRED'(var(0),rain)),cf(A1,arg(var(0),2,var(1))),cf(1,odd)],[]).",
    'r.prs': '"PRS (1.0)" PRED(%F, rain) ==> PRED(%F, pour), lex_id(%F, 4).',
  });
  const { stdout, stderr } = xale(['transfer', 'in.pl', 'r.prs', '-f', 'prolog'], { folder });
  expect(stdout.match(/cf\(.*\)/g)).toEqual([
    "cf(A1,eq(attr(var(0),'PRED'),semform('pour',4,['NULL',var(1)],[])))",
    "cf(A2,eq(attr(var(0),'PRED'),semform('pour',4,[],[])))",
  ]);
  expect(stderr).toContain('what fits no attribute is left out: odd');
});

test('CoNLL-U', () => {
  const { stdout } = xale(['transfer', example('english.lfg'), example('english-ud.prs'), '-f', 'conllu'], {
    input: 'Kim slept.',
  });
  expect(stdout).toBe(`# sent_id = 1
# text = Kim slept.
1\tKim\tKim\tPROPN\tNAME\tNumber=Sing\t2\tnsubj\t_\t_
2\tslept\tsleep\tVERB\tV\tTense=Past|VerbForm=Fin\t0\troot\t_\tSpaceAfter=No
3\t.\t.\tPUNCT\tPERIOD\t_\t2\tpunct\t_\t_

`);
});

test('translate', () => {
  const files = ['english.lfg', 'english-german.prs', 'german.lfg'].map(example);
  const { stdout, status } = xale(['translate', ...files, '--json', 'does Kim sleep?']);
  expect([linesOf(stdout), status]).toMatchObject([[{ status: 'ok', strings: ['schläft Kim?'] }], 0]);
});
