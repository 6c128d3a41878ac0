import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { prompt } from '../support.js';

const GRAMMAR = readFileSync(new URL('../../../grammars/scope.lfg.glue', import.meta.url), 'utf8');
const START = 'set defaultGlueParser scope.lfg.glue; set defaultGlueTCL glue.tcl; source $defaultGlueTCL';
const SCOPES = 'every student reads a book';

async function started(settings = '', files = {}) {
  const shell = await prompt({ 'scope.lfg.glue': GRAMMAR, ...files });
  return { ...shell, said: await shell.type(`${START}; ${settings}; init-glue`) };
}

test("init-glue loads the grammar, whether XLE+Glue's script is there or not", async () => {
  const script = 'proc init-glue {} {exec java}; proc window-to-sem {w} {exec swipl}; proc mine {} {return kept}';
  for (const files of [{}, { 'glue.tcl': script }]) {
    const { said, type, last } = await started('', files);
    expect(said).toMatch(/scope.lfg.glue loaded/);
    expect(await type('parse {Kim sleeps}; window-to-sem')).toMatch(/1 reading\n1\. sleep\(kim\)$/);
    expect(await last('mine')).toMatch(files['glue.tcl'] ? 'kept' : 'invalid command');
  }
});

test('the variables choose the language, the prover and what is shown', async () => {
  const { type, last, said } = await started('set transfer 1');
  expect(said).toContain("xale does not apply LiGER's rules");
  expect(await last('parse {Kim sleeps}; set semParser 0; window-to-sem')).toBe('1. [/x_e.sleep(x)](kim)');
  expect(await type('set semParser 1; set solutionOnly 0; set printIndex 1; window-to-sem')).toMatch(
    /^p0 Kim +kim : 1_e$[\s\S]*^ +⊸E +sleep\(kim\) : 2_t$/m,
  );
  await type('parse {the long old book sleeps}');
  expect(await last('lmap prover {0 1} {window-to-sem}')).toBe('2 1');
  expect(await type('set prover 7; window-to-sem')).toContain('prover must be a number from 0 to 3, not "7"');
});

test('testfile-to-sem writes the parse, the premises and the readings of each sentence', async () => {
  const { folder, type } = await started('', { tests: `Kim sleeps\n\nsleeps Kim\n\n${SCOPES}\n` });
  expect(await type('testfile-to-sem tests out')).toMatch(
    /^Kim sleeps: 1 solution, 1 reading\n.*no reading\n.*2 readings$/,
  );
  expect(folder.read('out/out1.pl')).toContain("fstructure('Kim sleeps'");
  expect(folder.read('out/out1-premises.pl')).toBe('{\nkim : 1_e\n[/x_e.sleep(x)] : (1_e -o 2_t)\n}\n');
  expect(folder.read('out/sem_result.txt')).toContain(folder.read('out/out3-sem.pl'));
  expect(folder.read('out/out3-sem.pl')).toContain('2. ∃x[book(x) ∧ ∀y[student(y) → read(y,x)]]');
});

test('a test file expects readings, under the prover that is set', async () => {
  const tests = `# READINGS: 2\n\n${SCOPES}\n\n# READINGS: 2\n\nthe long old book sleeps\n\n# READINGS: two\n\nKim sleeps\n`;
  const { folder, type, last } = await started('', { tests });
  expect(await type('parse-testfile tests')).toMatch(
    /^tests:9:1: warning: this expects nothing[\s\S]*sleeps {2}1 reading, expected 2[\s\S]*2 of 3 as expected, 1 with other readings$/,
  );
  expect(folder.read('tests.errors')).toMatch(/^# ERROR in 2: 1 reading, expected 2\n/);
  expect(await last('set prover 0; parse-testfile tests')).toMatch(/3 of 3 as expected/);
});

describe('a regression suite', () => {
  async function suite() {
    const shell = await started();
    await shell.type(`parse {Kim sleeps}; add-to-testsuite; parse {${SCOPES}}; add-to-testsuite`);
    const edit = (from, to) => shell.folder.write('scope.lfg.glue', GRAMMAR.replaceAll(from, to));
    return { ...shell, edit };
  }

  test('compares readings up to the names of their variables', async () => {
    const { type, last, edit } = await suite();
    edit('Ex_e[P(x) & Q(x)]', 'Eu_e[P(u) & Q(u)]');
    expect(await last('init-glue; run-sem-testsuite')).toBe('100.0');
    edit(':$ N : s::^_e', ':$ someone : s::^_e');
    expect(await type('init-glue; run-sem-testsuite')).toMatch(
      /✗.*Kim sleeps.*\n.*\n +- sleep\(kim\)\n +\+ sleep\(someone\)\n✓[\s\S]*66\.7$/,
    );
    expect(await last('run-synsem-testsuite')).toBe('100.0');
    expect(await last('set semParser 0; run-synsem-testsuite 1')).toBe('0.0');
  });

  test('names a gold file that is missing or foreign', async () => {
    const { type, folder } = await suite();
    folder.write('ts/sem/sem1.pl', "sem(1,'Kim sleeps',[],[],[cf(1,role(sb,sleep,kim))]).");
    expect(await type('file delete ts/sem/sem2.pl; run-sem-testsuite')).toMatch(
      /sem1.pl is not a file of readings.*\n.*there are no gold readings/,
    );
  });
});
