import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { prompt } from '../support.js';

const example = (name) => readFileSync(new URL(`../../../grammars/${name}`, import.meta.url), 'utf8');
const rules = (name, text) => `"PRS (1.0)"\ngrammar = ${name}.\n${text}\n`;
const AMBIGUOUS = 'Kim saw girls with a telescope';

async function started(files) {
  const session = await prompt({ 'e.lfg': example('english.lfg'), ...files });
  await session.type('create-parser e.lfg');
  return session;
}

test('transfer, a sequence, the trace, files and XML', async () => {
  const { type, last, folder } = await started({
    'a.prs': rules('a', 'PRED(%F, see) ==> PRED(%F, voir).\nPRED(%F, voir), +NEG(%F, +) ==> 0.'),
    'b.prs': rules('b', '+PRED(%F, voir), ADJUNCT(%F, %%) ==> how(`<b>).\nqp(%R, %%), {%R \\= how} ==> 0.'),
  });
  expect(await type('transfer {Kim slept}')).toContain('there are no transfer rules yet');
  expect(await type('create-transfer; load-transfer-rules b.prs; load-transfer-rules a.prs')).toContain(
    'a.prs loaded: 2 rules',
  );
  expect(await type('transfer {Kim saw Lee}')).toContain('PRED(var(0),voir)');
  expect(await type('tdbg')).toMatch(/applied once\n.*\n {2}nothing for \+NEG\(%F,\+\)/);
  expect(await type('set-current-xfr-sequence {a c}')).toContain(
    'no rule set "c" is loaded; there are: b, a, fs_triples',
  );
  expect(await type(`set-current-xfr-sequence {a b}; transfer-seq {${AMBIGUOUS}}`)).toMatch(
    /^A\d {2}how\(<b>\)\n2 analyses/m,
  );
  folder.write('a.prs', rules('a', 'qp(%%, %%) ==> <1> only(`<b>).'));
  await type(`reload-transfer-rules; xfr {${AMBIGUOUS}} x.pl; to_xml ./ x.pl ./ x.xml XFR`);
  expect(folder.read('x.xml')).toMatch(
    /<analysis type="transfer">[\s\S]*<num_solutions>2<[\s\S]*<xfr_facts>\n<fact context="1">\n<label>only<\/label>\n<arg no="1">&lt;b&gt;</,
  );
  expect(await last('to_xml ./ x.pl ./ x.xml KR')).toContain('is of the type XFR, not KR');
});

test('translate', async () => {
  const { type } = await started({ 'g.lfg': example('german.lfg'), 'r.prs': example('english-german.prs') });
  await type('load-transfer-rules r.prs; create-generator g.lfg');
  expect(await type('translate {does Kim sleep?}')).toContain('schläft Kim?');
});

test('each level of a suite agrees with its gold files, and shows what a changed rule costs', async () => {
  const files = {
    'x.prs': rules('x', 'PRED(%F, see) ==> PRED(%F, voir).'),
    's.prs': rules('semantics', '+PRED(%F, %P), +arg(%F, 1, %A), +PRED(%A, %Who) ==> does(%Who, %P).'),
    'k.prs': rules('kr', 'does(%Who, %%) ==> agent(%Who).'),
    't.prs': rules('fs_triples', 'PRED(%%, %%) ==> 0.'),
  };
  const { type, last, folder } = await started(files);
  await type(`parse {${AMBIGUOUS}}; add-to-testsuite`);
  expect(await type('run-kr-testsuite')).toContain("PARC's rules for semantics are not public");
  expect(await type('run-semkr-testsuite')).toContain("PARC's rules for knowledge representation are not public");
  await type('foreach f {s k x} {load-transfer-rules $f.prs}; transfer-seq {} x; add-to-testsuite');
  for (const level of ['xfr', 'synxfr', 'xfs', 'synxfs', 'multi-xfr', 'syn-multi-xfr', 'sem', 'synsem', 'kr', 'semkr'])
    expect(await last(`run-${level}-testsuite`), level).toBe('100.0');
  folder.write('x.prs', files['x.prs'].replace('voir', 'sehen'));
  folder.write('k.prs', files['k.prs'].replace('agent', 'actor'));
  await type('reload-transfer-rules');
  expect(await type('run-xfr-testsuite')).toMatch(/- PRED\(voir,voir\)[\s\S]*\+ /);
  expect(await type('run-testsuite semkr')).toMatch(/- agent\(Kim\)[\s\S]*\+ actor\(Kim\)/);
  expect(await last('run-xfs-testsuite')).not.toBe('100.0');
  await type('load-transfer-rules t.prs');
  for (const level of ['syn', 'xfr', 'xfs']) expect(await last(`run-${level}-testsuite`), level).toBe('100.0');
});

test('a benchmark is picked by its facts, and its discriminants are checked later', async () => {
  const { type, last, folder } = await started({ 'check.prs': example('discriminants.prs') });
  const listed = await type(`set-current-xfr-sequence fs_triples; parse {${AMBIGUOUS}}; benchmark`);
  const numberOf = (fact) => new RegExp(`(\\d+) {2}${fact}`).exec(listed)[1];
  const [high, subject] = [numberOf('ADJUNCT\\(see:1,with:3\\)'), numberOf('SUBJ\\(see:1,Kim:0\\)')];
  expect(listed).toMatch(/open\n.*ADJUNCT.*\n.*ADJUNCT.*\n2 analyses/);
  expect(await type(`benchmark exclude ${subject}`)).toContain('that would leave no analysis');
  expect(await type(`benchmark exclude ${high}`)).not.toContain('ADJUNCT(see');
  expect(await type(`benchmark back; benchmark choose ${high}`)).toMatch(/1 analysis$/);
  expect(await type(`benchmark-abbreviation {'SUBJ'(A:_,B:_)} {s(A,B)}; benchmark toggle`)).toMatch(
    /^fixed\n +\d+ {2}s\(see,Kim\)\n1/,
  );
  await type(
    `benchmark save; benchmark discriminants ${subject} ${high}; add-to-testsuite; load-transfer-rules check.prs`,
  );
  expect(folder.read('xfr1.pl')).toContain('number_of_solutions(1)');
  expect(folder.read('discriminant_rules.pl')).toContain('@discriminant(SUBJ(see:%%SK__1,Kim:%%SK__2), %F0, %F1)');
  const check = 'discriminant-check $currentRuleSequence ts';
  expect(await last(`lappend currentRuleSequence discriminant_test; ${check}`)).toBe('0');
  folder.write('e.lfg', example('english.lfg').replace(' | ! $ (^ ADJUNCT) ~(! PCASE) };', ' };'));
  expect(await type(`create-parser e.lfg; ${check}`)).toContain(
    `${AMBIGUOUS}: the nearest analysis lacks ADJUNCT(see:1,with:_)`,
  );
});

const MANUAL = new URL('../../../../shared/reference/xle-manual.txt', import.meta.url);
if (!existsSync(MANUAL)) console.warn("XLE's manual is not here, so the test of its example is skipped");

test.skipIf(!existsSync(MANUAL))("the discriminant example of XLE's manual, with its lost arrows", async () => {
  const manual = readFileSync(MANUAL, 'utf8');
  const [sentenceRule] = /^@check_sentence[\s\S]*?^==>.*/m.exec(manual);
  const main = /^"PRS \(1\.0\)"[\s\S]*?^==> 0\./m
    .exec(manual)[0]
    .replace(/^ Include sentence rules[\s\S]*?rules$/m, 'include(discriminant_rules).')
    .replace(/^(<1>|failed\(%Sentence|failures\()/gm, '==> $1')
    .replace(/^\+tested_sentence(.*)/m, '+tested$1 ==> succeeded(%S).')
    .replace(/\*\*([\s\S]*?\})(\s*.*)/, '** [$1 ==> $2 ].');
  const { type, last, folder } = await started({
    'e.lfg': example('english.lfg').replace(/^Lee .*/m, 'Ed NAME * @(NOMINAL Ed sg 3).'),
    'main.pl': main,
    'discriminant_rules.pl': `"PRS (1.0)"\n${sentenceRule}`,
  });
  expect(await type('load-transfer-rules main.pl')).not.toContain('error');
  await type('parse {Ed slept.}; add-to-testsuite; set-current-xfr-sequence fs_triples');
  const check = 'discriminant-check $currentRuleSequence ts';
  expect(await type(`lappend currentRuleSequence discriminant_test; ${check}`)).toContain(
    'lacks VTYPE(sleep:1,main)\n',
  );
  folder.write('e.lfg', folder.read('e.lfg').replace('(^ VFORM) = finite.', '(^ VFORM) = finite (^ VTYPE) = main.'));
  expect(await last(`create-parser e.lfg; ${check}`)).toBe('0');
});
