import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Operators } from '../../../engine/ale/reader/operators.js';
import { readTerm } from '../../../engine/ale/reader/parser.js';
import { writeCanonical, writeTerm } from '../../../engine/ale/reader/writer.js';
import { loadGrammar } from '../../../engine/index.js';
import { Source } from '../../../engine/text/source.js';
import { runs } from '../../seeds.js';
import { ask, counts, faults, listed, sound, write } from './support.js';

const operators = new Operators();
const read = (text) => readTerm(new Source('term', text), operators);
const canonical = (text) => writeCanonical(read(text));

test.each([
  ['f:g:t,b;c', ";(','(:(f,:(g,t)),b),c)"],
  ['r rule m ===> cat> X, goal> \\+ p(X)', "rule(r,===>(m,','(>(cat,_1),>(goal,\\+(p(_1))))))"],
  ['f:(=\\= X), g: @m(_,_)', "','(:(f,=\\=(_1)),:(g,@(m(_2,_3))))"],
  ['[a,B|B]', '[a,_1|_1]'],
  ['1-2-3*4^5^6', '-(-(1,2),*(3,^(4,^(5,6))))'],
  ['f(-1,- 1,-(1),a-1,-a)', 'f(-1,-(1),-(1),-(a,1),-(a))'],
  ["f('Lee Ann','it''s','a\\nb','\\x41\\',abc,'[]',+)", "f('Lee Ann','it\\'s','a\\nb','A',abc,[],+)"],
  ["f(0'a,0'\\n,0x1F,2'101,007,1.50,1e3,1.0e22,0.00001)", 'f(97,10,31,5,7,1.5,1000.0,1.0e+22,1.0e-5)'],
  ['f("ab",{x,y}) % comment', "f([97,98],{','(x,y)})"],
  ['f(ärger,Ärger,猫)', 'f(ärger,_1,猫)'],
])('%s is read as Prolog reads it', (text, wanted) => {
  expect(canonical(text)).toBe(wanted);
});

test.each([
  ['public ---> word', '--->(public,word)'],
  ['if ---> empty', '--->(if,empty)'],
  ['empty sub [lex,rule,gen]', 'sub(empty,[lex,rule,gen])'],
  ['lex ---> (gen:(m;f),goal:sub)', "--->(lex,','(:(gen,;(m,f)),:(goal,sub)))"],
  ['empty rule a ===> cat> b', 'rule(empty,===>(a,>(cat,b)))'],
  ['empty (a,b)', "empty(','(a,b))"],
  ['lex if', 'lex(if)'],
  ['multifile ---> /2, rule/2', "multifile(','(/(--->,2),/(rule,2)))"],
])('a keyword can be a name: %s', (text, wanted) => {
  expect(canonical(text)).toBe(wanted);
});

const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('a', "'B c'", 'X', 'Y', '7', '-2', '0.5', '[]'),
    fc
      .tuple(
        fc.constantFrom("','", ';', ':', '-', '*', '^', '=', '->', 'f', "'.'", '==', 'if'),
        tie('term'),
        tie('term'),
      )
      .map(([f, a, b]) => `${f}(${a},${b})`),
    fc.tuple(fc.constantFrom('-', '\\+', '@', 'a_', '=\\=', 'g'), tie('term')).map(([f, a]) => `${f}(${a})`),
  ),
}));
const samples = fc.sample(term, runs(3, 400));

test('what is written with operators reads back the same', () => {
  for (const text of samples) expect(canonical(writeTerm(read(text), operators)), text).toBe(canonical(text));
});

const hasSwipl = spawnSync('swipl', ['--version']).status === 0;
if (!hasSwipl) console.warn('swipl is missing, so the reader is not compared with it');

test.skipIf(!hasSwipl)('SWI-Prolog reads the same terms from the same text', () => {
  const declare = operators.declared.map(([priority, fixity, name]) => `op(${priority},${fixity},(${name}))`);
  const goal = `${declare},repeat,read(T),(T==end_of_file->!;read(U),(T=@=U->writeln(same);writeq(T),nl),fail)`;
  const input = samples.map((text) => `${writeTerm(read(text), operators)} .\n${canonical(text)} .\n`).join('');
  const { stdout } = spawnSync('swipl', ['--traditional', '-q', '-g', `prompt(_,''),${goal}`, '-t', 'halt'], {
    input,
    encoding: 'utf8',
  });
  expect(stdout.trim().split('\n')).toEqual(samples.map(() => 'same'));
});

test('a clause that cannot be read is reported at its fault, and the others load', async () => {
  const grammar = await loadGrammar(
    write(`bot sub [a,b].
x ---> (a,b.
y ---> a
z ---> b.
w ---> 'a.\n\n\n\n\n\n
v ---> a.
u ---> b`),
  );
  expect(listed(grammar.diagnostics)).toEqual([
    '2:12 error: expected a comma or ")" to close the "(" at 2:8, but found a full stop',
    '4:1 error: expected an operator or a full stop, but found "z"',
    "5:8 error: this ' is never closed",
    '13:1 error: this declaration does not end with a full stop',
  ]);
  expect(counts(grammar, ['v', 'x'])).toEqual([1, 0]);
});

test('op/3 holds from where it stands, in included files too, and each file is read once', async () => {
  const grammar = await sound(
    ":- op(600,xfy,[&,=>]).\n:- [signature,'parts/words'].\n:- ensure_loaded(signature).",
    {},
    { 'signature.pl': 'bot sub [a].', 'parts/words.pl': ":- ['../grammar'].\nx ---> a_ (p & q => r)." },
  );
  expect(await ask(grammar, 'lex x')).toEqual(['a_ &(p,=>(q,r))']);
  expect(grammar.files.map(({ path }) => path.split('/').at(-1))).toEqual(['grammar.pl', 'signature.pl', 'words.pl']);
  expect((await faults('bot sub [].\n:- [absent].'))[0]).toMatch(/^2:5 error: cannot include absent: there is no file/);
});

test('grammars for ALE 4 load', async () => {
  const grammar = await sound(`
    :- ale_flag(subtypecover,_,off).
    :- discontiguous sub/2, intro/2.
    num sub [sg,pl]. cat sub [n,v,s] intro [num:num].
    s cons num:N, num:sg goal N = sg.
    n ---> n. v ---> v, num:sg. vs ---> v, num:N goal true, N = pl.
    r rule s ===> cat> num:N, cat> num:N.`);
  expect(counts(grammar, ['n v', 'v vs'])).toEqual([1, 0]);
});

test('a file of something else, and a term nested beyond reason, are refused in a line', async () => {
  expect((await faults('Dear reader,\n\0\x01 hello')).at(-1)).toMatch(/^1:1 error: this is no grammar/);
  const deep = `bot sub [a].\nw ---> ${'('.repeat(50_000)}a${')'.repeat(50_000)}.`;
  expect(await faults(deep)).toEqual(['2:1 error: this term is nested too deeply']);
});
