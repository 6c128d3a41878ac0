import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { Report } from '../../../engine/ale/reader/faults.js';
import { factsOf } from '../../../engine/ale/reader/program.js';
import { readProgram } from '../../../engine/ale/reader/read.js';
import { loadGrammar } from '../../../engine/index.js';
import { Budget } from '../../../engine/model/budget.js';
import { readSource } from '../../../engine/text/source.js';
import { ask, counts, faults, listed, sound, write } from './support.js';
import { trale, traleFaults } from './trale-support.js';

const read = (text, others) => readProgram(readSource(write(text, others)), new Report(), new Budget());

test.each([
  ['a *> f:b.', 'trale'],
  ['m(X) := f:X.', 'trale'],
  ['w ~~> a.', 'trale'],
  ['fun append(+,+,-).', 'trale'],
  ['n forall W ---> F do p(F).', 'trale'],
  ['f <<< g.', 'trale'],
  ['hidden_feat(f).', 'trale'],
  ['p(X) if when(X=a,true).', 'trale'],
  [':- ale_flag(subtest,_,on).', 'trale'],
  ['w ---> a goal true.', 'trale'],
  ['w ---> f:(a_ p-q).', 'trale'],
  ['w ---> f:(a_ (p-q)).', 'ale'],
  ['w ---> f:(a_ (-(p,q))).', 'ale'],
  ['when(X,Y) if true. p(X) if when(X,a).', 'ale'],
  [':- op(700,xfx,:=). a := b.', 'ale'],
  ['n lex_rule a *> a morphs X becomes X.', 'ale'],
  ['n lex_rule a **> a morphs X becomes X when(true).', 'ale'],
])('%s shows the dialect %s', (text, dialect) => {
  expect(read(`bot sub [a].\n${text}`).dialect).toBe(dialect);
});

const SIGNATURE = `% before
type_hierarchy
bot
  sign head:head name:(a_ _)   % after
  head
     nominal case:case
       noun
       &gerund
     verbal
        gerund case:acc

  case
\tnom
\tacc
.
`;

test('a signature file is found by its fact or its name, and a folder by its theory.pl', async () => {
  const named = await sound(
    'signature(types). w ---> head:(nominal,verbal).',
    {},
    { types: SIGNATURE, 'types.pl': 'x.' },
  );
  expect(await ask(named, 'lex w')).toEqual(['sign(head:gerund(case:acc),name:a_ _1)']);
  expect(named.definitions().find(({ name }) => name === 'gerund').source).toMatchObject({ line: 10, column: 9 });
  const folder = dirname(write('', { 'theory.pl': 'w ---> case:nom.', signature: SIGNATURE }));
  expect(counts(await loadGrammar(folder), ['w'])).toEqual([1]);
});

test('a faulty line of a signature is reported where it is', async () => {
  const signature = 'type_hierarchy\nbot\n  a f\n  b g:(a_ _\n  c h:bot\n.\n  d\n';
  const grammar = await loadGrammar(write('w ---> h:a. u ---> f:a.', { signature }));
  expect(listed(grammar.diagnostics)).toEqual([
    '3:5 error: expected feature:type; 1 further message probably follows from this',
    '4:7 error: this bracket is not closed on its line',
    '7:3 warning: this is not read, as a full stop has ended the signature',
  ]);
  expect(await faults('signature(tdl([a])). bot sub [a].')).toEqual(['1:11 error: not supported: a signature in TDL']);
});

test('with msl off, the missing joins are added, and inherit features and principles', async () => {
  const types = 'a sub [x,y,z] intro [f:bot]. b sub [x,y,z]. c sub [y,z,w]. a *> f:w.';
  expect((await faults(types))[0]).toMatch(/have no single most general common subtype/);
  const grammar = await sound(`:- ale_flag(msl,_,off). ${types}`);
  const [[ab], [abc], [cb]] = await Promise.all(['(a,b)', '(a,b,c)', '(c,b)'].map((d) => ask(grammar, `mgsat ${d}`)));
  expect([ab, abc]).toEqual([expect.stringMatching(/^glbtype\d\(f:w\)$/), cb]);
  expect(ab).not.toBe(abc);
  expect(await ask(grammar, 'mgsat (a,b,c,x)')).toEqual([]);
});

test('directives ask where they run, and what only TRALE has costs one warning each', async () => {
  const text = `:- (environ('TRALE_UNICODE',true) ; format(user_error,"no",[]), abort).
    :- trale_milca_version('2.7.12') -> true ; [newer].
    :- german, nochart_debug, mrs, [trale_home(tree_extensions)].
    :- compile('generator.pl'), [trale_home(ghooks)].
    :- ale_flag(novelty,_,on), ale_flag(subtest,_,maybe).
    :- grisu.
    :- ale_flag(residue,show,hide).
    bot sub [a]. hidden_feat(f). >>> g. f <<< g. <<< h. liszt_path([f]).`;
  const others = { 'newer.pl': ':- ale_flag(sparseoutput,Old,on), ale_flag(subtest,Old,on).' };
  expect(listed((await loadGrammar(write(text, others))).diagnostics)).toEqual([
    expect.stringMatching(/^4:16 warning: cannot include generator.pl/),
    '4:34 warning: ghooks is part of TRALE itself, and is not loaded',
    '5:17 warning: the flag novelty has no effect here',
    '5:41 warning: the flag subtest stays as it is: its value is off or on',
    '6:8 warning: the directive grisu has no effect here',
    '7:5 warning: this directive fails',
  ]);
  const program = read(text, others);
  expect(Object.fromEntries(program.settings.flags)).toMatchObject({ mrs: 'on', chart_debug: 'off', subtest: 'on' });
  expect(factsOf(program, 'hidden_feat/1', '>>>/1', '<<</2', '<<</1', 'liszt_path/1')).toHaveLength(5);
});

test('operators serve as words and types, and a_ takes a whole term', async () => {
  const grammar = await trale(`:- multifile if/2, fun/1. u sub [dynamic].
    do ---> f:(a_ is). is ---> (f:a_ p-q, g:(a_ ¿)). fun ---> f:dynamic.`);
  expect(await ask(grammar, 'lex is')).toEqual(["sign(f:a_ -(p,q),g:a_ '¿',phon:list)"]);
  expect(await ask(grammar, 'mgsat hd:[f]==[g]')).toEqual(['ne_list(hd:sign(f:#0=bot,g:#0,phon:list),tl:list)']);
  expect(counts(grammar, ['do', 'fun'])).toEqual([1, 1]);
});

const TOKENIZER = `
  tokenize_sentence_string(Codes, Words, Root) :- split(Codes, [], Words, Root).
  split([], Word, Words, Root) :- ends(Word, Words, []), (current_predicate(root_symbol/1) -> root_symbol(Root) ; Root = bot).
  split("?", Word, Words, Root) :- !, ends(Word, Words, []), que_symbol(Root).
  split([32|Codes], Word, Words, Root) :- !, ends(Word, Words, More), split(Codes, [], More, Root).
  split([Code|Codes], Word, Words, Root) :-
    Code \\== 33, (Code >= 65, Code =< 90 -> Low is Code + 32 ; Low = Code), append(Word, [Low], Longer), split(Codes, Longer, Words, Root).
  ends(Codes, [Word|Words], Words) :- atom_codes(Word, Codes).`;
const ROOTS = `root_symbol(f:p). que_symbol(@asks). asks := f:q.
  tell ---> f:only_p. ask ---> f:(q;only_p;v).`;

test("sentences go through the grammar's tokenizer, whose description a test item's replaces", async () => {
  const grammar = await trale(`${TOKENIZER}\n${ROOTS}\nt(7, "Tell?", (f:only_p ; bot), 2, 'both'). t(9, "ask", 3).`);
  expect(counts(grammar, ['Tell', 'Tell?', 'ASK', 'ask?'])).toEqual([1, 0, 3, 2]);
  expect(grammar.parse('tell!').message).toMatch(/^the grammar's tokenizer gives no list of words/);
  const items = grammar.testItems();
  expect(items).toMatchObject([
    { id: '7', sentence: 'Tell?', expected: '2', comment: 'both' },
    { id: '9', sentence: 'ask', description: 'bot', expected: '3' },
  ]);
  expect(items.map(({ sentence, description }) => grammar.parse(sentence, { description }).solutions)).toEqual([
    2n,
    3n,
  ]);
  expect((await grammar.query('rec [tell]')).count).toBe(1);
});

test('without a tokenizer, the root symbols alone make punctuation count', async () => {
  expect(counts(await trale(ROOTS), ['Tell', 'tell?', 'ask ?', 'ask.'])).toEqual([1, 0, 2, 3]);
  expect(counts(await trale('tell ---> f:p.'), ['Tell', 'tell.'])).toEqual([0, 0]);
});

test('what is not plain Prolog goes to SWI-Prolog, with the types, and no program is run', async () => {
  const grammar = await loadGrammar(
    write(`:- ale_flag(subtest,_,off). :- shell('touch never').
      bot sub [long_name,x]. (Word ---> Type) :- type(Type), atom(Type), atom_length(Type, N), N > 3, upcase_atom(Type, Word).
      tokenize_sentence_string(Codes, [Word], bot) :- atom_codes(Text, Codes), upcase_atom(Text, Word).`),
  );
  expect(listed(grammar.diagnostics)).toEqual(['1:32 warning: no shell command in a grammar is run']);
  expect(counts(grammar, ['long_name', 'x'])).toEqual([1, 0]);
});

test.each([
  ['fun f(+,+).', 'fun marks one argument with -'],
  ['fun p(-).', 'cannot have the name of the type p'],
  ['r(X,X) if true. w ---> r(p).', 'needs a fun declaration'],
  ['f:(=\\= p) *> g:p.', 'an inequation cannot stand in a condition'],
  ['r(X) if when(p,true).', 'a condition is Variable=Description'],
  ['bot *> f:p.', 'must name a type other than bot'],
  ['(word,phrase) *> f:p.', 'can never fire'],
  ['n forall x do true.', 'after forall stands'],
  ['m := p. m macro q.', 'only its first definition is used'],
  ['word *> f:only_p. w ---> (word,f:q).', 'unsatisfiable'],
])('%s is refused by name', async (text, message) => {
  expect(await traleFaults(text)).toEqual([expect.stringContaining(message)]);
});
