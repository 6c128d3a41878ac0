import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { LFG, WORDS } from '../../screens/grammars.js';
import { prompt } from '../support.js';

const LONG = `Kim sees fish${' with fish'.repeat(25)}`;
const configured = (fields) => LFG.replace('ROOTCAT S.', `ROOTCAT S. ${fields}`);

test('parse reports as XLE does, returns the count, and says what is wrong', async () => {
  const { type } = await prompt();
  expect(await type('parse {Kim sees fish} # a remark')).toMatch(
    /^parsing \{Kim sees fish\}\n1\+1 solutions, \d\.\d{3} CPU seconds, \d+ subtrees unified\n1\+1$/,
  );
  expect(await type('parse {Kim slepes}')).toContain('unknown word "slepes"; did you mean sleeps');
  expect(await type('parse {VP: sleeps}')).toMatch(/^0 solutions.*\n.*SUBJ/m);
  expect(await type('set lenient 1; parse {VP: sleeps}')).toMatch(/\n1$/);
  expect(await type('parse Kim sleeps')).toContain('goes in braces: parse {Kim sleeps}');
});

test('several parsers live side by side, and each parse of a proc is kept', async () => {
  const { reply, type, last } = await prompt();
  await type('set lfg $defaultparser; set ale [create-parser toy.pl]; create-parser toy.lfg');
  const { parses } = await reply('proc 1all {} {parse {Kim sleeps} $::lfg; parse {kim sleeps} $::ale}; 1all');
  expect(parses.map(({ sentence, solutions }) => `${sentence} ${solutions}`)).toEqual(['Kim sleeps 1', 'kim sleeps 1']);
  expect(await type('print-tree-as-sexp -')).toBe('(clause "kim" "sleeps")');
  expect(await type('print-tree-as-sexp - $lfg')).toBe('(S\n  (NP\n    (N "Kim"))\n  (VP\n    (V "sleeps")))');
  expect(await type('parses 1')).toBe('*1 Kim sleeps: 1 solution\n 2 kim sleeps: 1 solution');
  expect(await last('close-all; print-tree -')).toBe('nothing has been parsed yet');
});

test('a command goes on over lines until its braces close', async () => {
  const { topLevel, type } = await prompt();
  expect([await type('proc two {} {'), topLevel.prompt]).toEqual(['', '> ']);
  expect([await type('return 2 }; two'), topLevel.prompt]).toEqual(['2', '% ']);
});

test('the commands that look into a grammar', async () => {
  const { type } = await prompt();
  expect(await type('print-rule PP')).toBe('PP --> P\n       NP: (^ OBJ) = !.');
  expect(await type('print-lex-entry Kim')).toMatch(/^Kim N \* \(\^ PRED\) = 'Kim'\n/);
  expect(await type('print-rule XP')).toBe('there is no rule for XP');
  expect(await type('list [get_templates] [template_calls_of_template NAME]')).toBe('{PRED NAME} PRED');
  expect(await type("tokens {the boys' toy.}")).toBe(`the "TB"\n{boys' "TB"|boys "TB" ' "TB"}\ntoy "TB"\n. "TB"`);
  expect(await type('help tokens')).toContain("the tokenizer's output");
  expect(await type('xle-version')).toMatch(/^xale \d/);
});

test.each([
  ['encrypt-lexicon-file', 'does not have XLE\'s command "encrypt-lexicon-file": xale neither writes nor reads'],
  ['namespace eval a {}', 'does not have the command "namespace"'],
  ['set prune_subtree_location 5000', 'prune_subtree_location is not supported'],
  ['set timeout soon', 'timeout must be a number'],
  ['create-parser none.lfg', 'none.lfg: there is no such file'],
  ['show-chart-nav', 'xale does not have XLE'],
  ['set-OT-rank Rare Unheard', 'OPTIMALITYORDER has no mark "Unheard"'],
  ['set-character-encoding stdio klingon', 'unknown encoding "klingon"'],
  ['parse {Kim sleeps}; print-fs-as-prolog none/fs.pl', 'cannot write none/fs.pl: there is no such file or folder'],
  ['read-prolog-chart-graph toy.lfg', 'toy.lfg:1:5: error: expected "." after the term'],
])('%s says what it cannot do', async (line, message) => {
  expect(await (await prompt()).type(line)).toContain(message);
});

test('limits give negative counts, and a parser has its own before the default', async () => {
  const { last } = await prompt();
  expect(await last(`set timeout 0.000001; parse {${LONG}}`)).toBe('-1');
  expect(await last(`setx timeout 60 $defaultparser; setx max_xle_events 50; parse {${LONG}}`)).toBe('-5');
  expect(await last(`set max_xle_events 0; set max_xle_scratch_storage 0.000001; parse {${LONG}}`)).toBe('-2');
  expect(await last('set max_xle_scratch_storage 0; parse {Kim sleeps}')).toBe('1');
});

test('an interruption stops the parse, and the script with it', async () => {
  let polls = Infinity;
  const { type } = await prompt({}, { interrupted: () => --polls < 0 });
  polls = 3;
  expect(await type(`parse {${LONG}}; puts further`)).toMatch(/^parsing.*\n-3 solutions.*\ninterrupted\ninterrupted$/);
});

test('set-OT-rank and performance files change one parser', async () => {
  const files = { 'tuned.lfg': configured('PERFORMANCEVARSFILE vars.txt.'), 'more.txt': 'setx timeout 9\n' };
  const vars =
    '# setx timeout 1; setx timeout 2\nsetx timeout 7\nset-OT-rank Rare NOGOOD\nsetx prune_subtree_location 9\n';
  const { type, last } = await prompt({ ...files, 'vars.txt': vars });
  expect(await last('set-OT-rank Rare NEUTRAL; parse {Kim sees fish}')).toBe('2');
  expect(await type('set plain $defaultparser; create-parser tuned.lfg')).toContain(
    'vars.txt:4:1: warning: prune_subtree_location',
  );
  expect(await last('parse {Kim sees fish}')).toBe('1');
  expect(await type('print-performance-vars')).toContain('setx timeout 7');
  expect(await type('set-performance-vars more.txt; print-performance-vars')).toContain('setx timeout 9');
  expect(await type('print-performance-vars $plain')).toContain('setx timeout 100');
});

test('printing follows the chosen solution, the variables, and SENTENCE_ID', async () => {
  const { folder, type } = await prompt({ 'ids.test': '# SENTENCE_ID: a7\n\nKim sees Lee with fish\n' });
  await type(
    'parse-testfile ids.test 1; print-fs-as-lex; show-solutions 2; print-fs-as-lex 2.lfg; print-prolog-chart-graph',
  );
  expect(folder.read('fsa7.lfg')).not.toBe(folder.read('2.lfg'));
  expect(folder.read('fscharta7.pl')).toMatch(/'sentence_id'\('a7'\).*choice\(\[A1,A2\], 1\)/s);
  expect(await type('print-chart-graph -')).toMatch(/^%\d+\$%\d+ <<~a>>$/m);
  const text = await type('set outputStructures {f:: PREDSONLY}; parse {Kim sleeps}; print-fs-as-prolog -');
  expect(text.match(/attr\(var\(\d\),'\w+'\)|subtree\(|surfaceform/g)).toEqual([
    "attr(var(0),'PRED')",
    "attr(var(0),'SUBJ')",
    "attr(var(1),'PRED')",
  ]);
});

test('a stored parse is read, and converted to XML and triples', async () => {
  const { folder, type } = await prompt();
  await type('fs {Kim sleeps} a.pl; to_xml ./ a.pl ./ a.xml FS; to_xml ./ a.pl ./ t.xml TRIPLES; close-all');
  expect(folder.read('a.xml')).toContain(
    '<constraint context="1">\n<label>eq</label>\n<arg no="1">\n<label>attr</label>',
  );
  expect(folder.read('t.xml')).toContain('<label>SUBJ</label>\n<of>sleep:1</of>\n<is>Kim:0</is>');
  expect(await type('read-prolog-chart-graph a.pl; print-fs-as-triples -')).toContain('\nSUBJ(sleep:1, Kim:0)\n');
});

test('a released grammar is flat, and parses as the original does', async () => {
  const main = configured('GRAMMARVERSION. ENCRYPTFILES a/words.lfg.').replace(
    'FILES words.lfg',
    'FILES a/words.lfg b/words.lfg',
  );
  const { folder, type, last } = await prompt({ 'main.lfg': main });
  for (const name of ['a', 'b']) mkdirSync(join(folder.path, name));
  folder.write('a/words.lfg', WORDS);
  folder.write('b/words.lfg', '"nothing yet"');
  expect(await last('create-parser main.lfg; make-release-grammar -targetdir r1')).toContain(
    'encryption is not supported',
  );
  await type(
    'make-release-grammar -targetdir r1 -noencrypt; make-bug-grammar $defaultchart -targetdir bug; file delete -force a b',
  );
  expect(readdirSync(join(folder.path, 'r1'))).toEqual(['main.lfg', 'words-2.lfg', 'words.lfg']);
  expect(folder.read('r1/main.lfg')).toContain('GRAMMARVERSION r1.');
  expect(folder.read('bug/main.lfg.original')).toBe(main);
  expect(await last('create-parser r1/main.lfg; parse {Kim sleeps}')).toBe('1');
  expect(await last('make-bug-grammar -targetdir r1')).toContain('is not empty');
});

test('poll runs each command that it is handed, and outlives one that fails', async () => {
  const { folder, type } = await prompt();
  const polling = type('poll status command');
  for (const command of ['oops', 'xml-triples {Kim sleeps} out.xml', 'exit']) {
    await vi.waitFor(() => expect(folder.read('status')).toBe('0\n'), 20_000);
    folder.write('command', command);
    folder.write('status', '1');
  }
  expect(await polling).toContain('command:1:1: error: invalid command name "oops"');
  expect(existsSync(join(folder.path, 'out.xml'))).toBe(true);
});

test.each([
  ['create-p', ['create-parser']],
  ['parse {Kim tr', ['parse {Kim tries']],
  ['set a [print-rule N', ['set a [print-rule NP']],
  ['puts $defaultp', ['puts $defaultparser']],
  ['source to', ['source toy.lfg', 'source toy.pl']],
])('%j completes', async (line, lines) => {
  expect((await prompt()).topLevel.complete(line, {})).toEqual(lines);
});
