// The two examples of transfer rules.
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { loadGrammar, readTestFile } from '../../engine/index.js';
import { comparableFacts } from '../../engine/transfer/comparison.js';
import { conlluOf, generateFrom, loadRules, transfer } from '../../engine/transfer/index.js';
import { rulesOf } from '../engine/transfer/support.js';

const example = (name) => fileURLToPath(new URL(`../../grammars/${name}`, import.meta.url));
const [english, german] = [await loadGrammar(example('english.lfg')), await loadGrammar(example('german.lfg'))];
const [toGerman, toUd] = [await loadRules(example('english-german.prs')), await loadRules(example('english-ud.prs'))];

const analysesOf = ({ output }) =>
  Array.from({ length: Number(output.solutions) }, (_, i) => output.analysis(BigInt(i)).map(({ term }) => term));
const rowsOf = (facts) =>
  conlluOf('', '1', facts)
    .match(/^\d.*/gm)
    .map((row) => row.split('\t'));
const treeOf = (facts) =>
  rowsOf(facts)
    .map((row) => `${row[7]}:${row[6]}`)
    .join(' ');

test('they have no faults', () => expect([...toGerman.diagnostics, ...toUd.diagnostics]).toEqual([]));

test.each([
  ['the girl sleeps', ['das Mädchen schläft.']],
  ['does Kim sleep?', ['schläft Kim?']],
  ['the monkey ate a banana', ['der Affe hat eine Banane gefressen.']],
  [
    'Kim gave a banana to the monkey',
    ['Kim hat dem Affen eine Banane gegeben.', 'Kim hat eine Banane dem Affen gegeben.'],
  ],
  ['Lee said that they slept', ['Lee hat gesagt, dass sie geschlafen haben.']],
  [
    'Kim saw Lee with a telescope',
    ['Kim hat Lee mit einem Fernrohr gesehen.', 'Kim hat mit einem Fernrohr Lee gesehen.'],
  ],
  ['Kim tries to sleep', []],
])('%s, in German', async (sentence, expected) => {
  const { strings } = await generateFrom(transfer(english.parse(sentence), [toGerman]).output, german, {});
  expect(strings.filter((text) => /[.?]$/.test(text)).sort()).toEqual(expected);
});

test.each([
  ['Kim gave the monkey a banana', ['nsubj:2 root:0 det:4 iobj:2 det:6 obj:2']],
  ['the banana was eaten by the monkey', ['det:2 nsubj:pass:4 aux:pass:4 root:0 case:7 det:7 obl:agent:4']],
  ['it seems to rain', ['expl:2 root:0 mark:4 xcomp:2']],
  ['who did Kim say that the girl saw?', ['obj:8 aux:4 nsubj:4 root:0 mark:8 det:7 nsubj:8 ccomp:4 punct:4']],
  ['the monkey that sleeps saw me', ['det:2 nsubj:5 nsubj:4 acl:relcl:2 root:0 obj:5']],
  ['what did Kim see and eat?', ['obj:4 aux:4 nsubj:4 root:0 cc:6 conj:4 punct:4']],
  ['Kim saw the girl in Lee', ['nsubj:2 root:0 det:4 obj:2 case:6 nmod:4', 'nsubj:2 root:0 det:4 obj:2 case:6 obl:2']],
])('%s, in Universal Dependencies', (sentence, expected) => {
  expect(
    analysesOf(transfer(english.parse(sentence), [toUd]))
      .map(treeOf)
      .sort(),
  ).toEqual(expected);
});

test('every test sentence gives a tree with one root, and the same packed as solution by solution', async () => {
  const untouched = await rulesOf('');
  const texts = (all) => [...new Set(all.map((facts) => comparableFacts(facts).join()))].sort();
  const sentences = readTestFile(example('english.test')).map(({ sentence }) => sentence);
  for (const sentence of [...sentences, 'Kim and Lee and I saw her and them in the park']) {
    const parse = english.parse(sentence);
    const roots = (facts) => rowsOf(facts).filter((row) => row[6] === '0');
    for (const facts of analysesOf(transfer(parse, [toUd]))) expect(roots(facts), sentence).toHaveLength(1);
    if (parse.solutions === 1n) continue;
    const alone = (_, i) => analysesOf(transfer(parse, [untouched], { solution: BigInt(i) }))[0];
    expect(texts(analysesOf(transfer(parse, [untouched]))), sentence).toEqual(
      texts(Array.from({ length: Number(parse.solutions) }, alone)),
    );
  }
});

test('among 58,786 analyses, a phrase is seen to attach in one place, and stop leaves the right number', async () => {
  const rules = await rulesOf(`
    +ADJUNCT(%F, %S), in_set(%A, %S), PRED(%A, %%) ==> mod(%F, %A).
    +mod(%F, %A), +mod(%G, %A), {%F \\= %G} ==> <1> twice.
    +PRED(%F, girl), +mod(%F, %%) ==> stop.`);
  const { output } = transfer(english.parse(`Kim saw the girl${' in the park'.repeat(10)}`), [rules]);
  expect([output.solutions, output.facts.filter(({ term }) => term.name === 'twice')]).toEqual([16_796n, []]);
});
