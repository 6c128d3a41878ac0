import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeTerm } from '../../../engine/lfg/formats/index.js';
import { factText, loadRules, transfer } from '../../../engine/transfer/index.js';
import { scratch } from '../../screens/grammars.js';
import { analysesIn, factsOf, rewritten, rulesOf } from './support.js';

const SET = 'adjunct(f,s) in_set(a,s) in_set(b,s) in_set(c,s)';

test.each([
  ['a rule sees what earlier ones left', 'p(a)', 'q(%X) ==> s(%X). p(%X) ==> q(%X). q(%X) ==> r(%X).', ['r(a)']],
  ['but not its own output', 'p(a)', 'p(%X) ==> p(s(%X)).', ['p(s(a))']],
  ['+ keeps, and 0 adds nothing', 'p(a) q(a)', '+p(%X), q(%X) ==> 0.', ['p(a)']],
  ['- needs no match', 'p(a) p(b) q(a)', 'p(%X), -q(%X) ==> 0.', ['p(a) q(a)']],
  ['of a conjunction', 'p(a) q(a) r(b)', 'p(%X), -(q(%X), r(%X)) ==> 0.', ['q(a) r(b)']],
  ['a branch uses its own facts', 'p(a) q(b) r(b)', '(p(%X) | q(%X), +r(%X)) ==> s(%X).', ['r(b) s(a) s(b)']],
  ['an optional rule', 'p(a) p(b)', 'p(%%) ?=> 0.', ['', 'p(a)', 'p(a) p(b)', 'p(b)']],
  ['a fact is used up once in a match', 'p(a)', 'p(%%), p(%%) ==> two.', ['p(a)']],
  [
    'rivals',
    SET,
    'adjunct(%X,%S), +in_set(%A,%S) ==> mod(%X,%A). in_set(%%,%%) ==> 0.',
    ['mod(f,a)', 'mod(f,b)', 'mod(f,c)'],
  ],
  ['no rivals with +==>', SET, 'adjunct(%X,%S), in_set(%A,%S) +==> mod(%X,%A).', ['mod(f,a) mod(f,b) mod(f,c)']],
  ['nor by option', SET, ':- set_transfer_option(conflict_resolution, 0). adjunct(%%,%S), in_set(%%,%S) ==> x.', ['x']],
  ['recursion', 'l([a,b,c])', 'l([%H|%T]) *=> l(%T), m(%H).', ['l([]) m(a) m(b) m(c)']],
  ['a closure', 'r(1,2) r(2,3) r(3,4)', '+r(1,%Y), +r(%Y,%Z) +*=> r(1,%Z).', ['r(1,2) r(1,3) r(1,4) r(2,3) r(3,4)']],
  ['iteration', 'l([]) p(10) p(9)', 'p(%X) ** [ l(%L) ==> l([%X|%L]) ].', ['l([10,9])']],
  ['new nodes', 'p(var(4))', 'p(%X) ==> q(%X,%New), r(%New,%%).', ['q(var(4),var(5)) r(var(5),var(6))']],
  ['qp', 'obj(f,g) p(h)', 'qp (%R, [%X, %Y]) ==> qp(%R, [%Y, %X]), was(%R).', ['obj(g,f) p(h) was(obj)']],
  ['standing facts', 'p(a) p(b) p(c)', '|- t(a, x). |- t(b, x). p(%X), t(%X, x) ==> 0.', ['p(c)']],
  [
    'macros',
    'p(a) q(a)',
    'both(%X) := p(%X), +q(%X). pair(%X) := l(%X), r(%X). @both(%Y) ==> @pair(%Y).',
    ['l(a) q(a) r(a)'],
  ],
  ['one with two bodies', 'p(a)', 'm(%X) := p(%X) * q(%X). @m(%Y) ==> @m(%Y).', ['q(a)']],
  ['its own variables are new', 'r(a,x) r(b,y)', 'm(%X) := r(%X,%%Y). @m(a), @m(b) ==> ok.', ['ok']],
  ['templates', 'p(a)', 't(%A,%B) :: p(%A) ==> q(%B); q(%B) ==> p(%B). u :: @t(a,b); t(b,c). @u.', ['p(c)']],
  ['&&', 'p(a) q(b)', 'p(%X) ==> r(%X) && q(%Y) ==> s(%Y).', ['r(a) s(b)']],
  [
    'built-in goals',
    'l([1,5])',
    'l(%L), {member(%X, %L), length(%L, %N), %X > %N, %Y is %X*%N-1} ==> y(%Y).',
    ['y(9)'],
  ],
  ['goals alone', 'p', '![ {member(%X, [a, b])} ]! ==> q(%X).', ['p q(a) q(b)']],
  [
    'atoms',
    "p('debt#n#1',+,'1',1)",
    'p(debt#n#1, +, `1, %N) ==> a-b "x" (more` than:%N, `(, -).',
    ['a-b(more` than:1,`(,-)'],
  ],
  ['arrows need no spaces', 'a', 'a==>b.\nb+==>c.\nc?=>d.', ['c', 'd']],
])('%s', async (_, facts, rules, expected) => {
  expect((await rewritten(facts, rules)).analyses).toEqual(expected);
});

describe('packed', () => {
  const seeing = () => factsOf('cf(1,pred(f,see)),cf(A1,obj(f,g))', 'choice([A1,A2],1)');
  const written = ({ facts, space }) => [
    ...space.choices.map(({ alternatives, context }) => `${alternatives} in ${writeTerm(context)}`),
    ...facts.map(({ context, term }) => `${writeTerm(context)} ${factText(term)}`),
  ];

  test('contexts come out in their simplest form', async () => {
    const rules = 'pred(%X,see), +obj(%X,%%) ==> pred(%X,voir). pred(%X,see) ?=> pred(%X,saisir).';
    expect(written((await rewritten(seeing(), rules)).output)).toEqual([
      'A1,A2 in 1',
      'B1,B2 in A2',
      'B2 pred(f,see)',
      'A1 obj(f,g)',
      'A1 pred(f,voir)',
      'B1 pred(f,saisir)',
    ]);
  });

  test('<1> looks across analyses, so that stop can state a preference', async () => {
    const rules = '+obj(%%,%%) ==> <1> better. +better, -obj(%%,%%) ==> stop. better ==> 0.';
    expect((await rewritten(seeing(), rules)).analyses).toEqual(['obj(f,g) pred(f,see)']);
    expect((await rewritten('pred(f,see)', rules)).analyses).toEqual(['pred(f,see)']);
    expect((await rewritten(seeing(), `+obj(%%,%%) ==> stop. ${rules}`)).analyses).toEqual(['pred(f,see)']);
  });

  test('stop may leave nothing', async () => {
    expect(await rewritten(seeing(), '+pred(%%,%%) ==> stop.')).toMatchObject({
      analyses: [],
      message: 'stop has removed every analysis',
    });
  });

  test('choices that make no difference are dropped on request', async () => {
    const prune = ':- set_transfer_option(prune_final_choice_space, 1).';
    expect((await rewritten(seeing(), 'obj(%%,%%) ==> 0.')).analyses).toHaveLength(2);
    expect((await rewritten(seeing(), `${prune} obj(%%,%%) ==> 0.`)).analyses).toHaveLength(1);
  });
});

describe('faults', () => {
  const faultsOf = async (text) =>
    (await rulesOf(text)).diagnostics.map(
      ({ severity, line, column, message }) => `${severity} ${line}:${column} ${message}`,
    );

  test.each([
    ['p(%X ==> q(%X).', 'error 2:6 expected a comma or ")", but found "==>"'],
    ['p => q.', 'error 2:3 expected a comma, or an arrow such as ==>, but found "=>"'],
    ['p ==> q', 'error 2:8 expected a period, but found the end of the file'],
    ['p "open', 'error 2:3 this comment is never closed'],
    ['p ==> +q.', 'error 2:7 + belongs on the left side of a rule'],
    ['<1> p ==> q.', 'error 2:1 <1> belongs on the right side of a rule'],
    ['noun(%%) := p. @nuon(a) ==> q.', 'error 2:17 no macro nuon/1 is defined before this; did you mean noun/1?'],
    ['p(a).', 'error 2:1 no template p/1 is defined before this; a rule needs an arrow'],
    ['m := @m. @m ==> q.', 'error 2:7 the macro m/0 calls itself'],
    ['|- p(%%).', 'error 2:4 a standing fact cannot have a variable'],
    ['include(nowhere).', 'error 2:1 cannot read nowhere: '],
    ['p(%X, %%Y, %%) ==> q.', 'warning 2:3 %X occurs only once; if that is meant, write %%X'],
    ['+p *=> q.', 'warning 2:1 this recursive rule uses up no fact, so it may never end'],
    [
      ':- set_transfer_option(include_ctsr, 1).',
      'warning 2:24 the option include_ctsr is not supported, so it has no effect; did',
    ],
    [':- set_transfer_option(normalize, 0).', 'warning 2:24 normalize has no effect: '],
  ])('%s', async (text, fault) => {
    expect(await faultsOf(text)).toEqual([expect.stringContaining(fault)]);
  });

  test('each costs one rule', async () => {
    const ruleSet = await rulesOf('a( ==> b.\na ==> c.\n) "." x.\nc ==> d.');
    expect(ruleSet.diagnostics.map(({ line }) => line)).toEqual([2, 4]);
    expect(analysesIn(transfer(factsOf('cf(1,a)'), [ruleSet]).output)).toEqual(['d']);
  });

  test('the older notation is refused', () =>
    expect(loadRules({ name: 'old.pl', text: 'a ==> b.' })).rejects.toThrow('does not start with "PRS (1.0)"'));

  test('a goal that cannot be run fails, and is reported once', async () => {
    const { analyses, faults } = await rewritten('p(a) p(b) p(2)', 'p(%X), {%X > 1} ==> big.');
    expect(analyses).toEqual(['big p(a) p(b)']);
    expect(faults).toMatchObject([{ line: 2, column: 12, message: '> needs a number, but a is none' }]);
  });

  test.each([
    ['p(%X) *=> p(%X).', 'no end after 10000 rounds'],
    ['p(%X) *=> p(f(%X,%X)).', 'too many events: more than 100000'],
    ['p(%X) *=> p(s(%X)).', 'too many events: more than 100000'],
  ])('%s stops, by name', async (rule, cause) => {
    expect(await rewritten('p(a)', rule, { events: 100_000 })).toMatchObject({
      status: 'limit',
      message: `${cause}, in the recursive rule at rules.prs:2`,
    });
  });
});

test('a rule that did not apply has the pattern that found nothing, and a fact has its origin', async () => {
  const { outcomes, output } = await rewritten('p(a) q(b)', 'p(%X), q(%X) ==> 0.\np(%X), +q(%%) ==> r(%X).');
  expect(outcomes.map(({ applied, unmatched }) => [applied, unmatched && factText(unmatched.term)])).toEqual([
    [0, 'q(%X)'],
    [1, undefined],
  ]);
  const [{ rule, used, kept }] = output.facts[1].origins;
  expect([rule, factText(used[0]), factText(kept[0])]).toEqual([outcomes[1].rule, 'p(a)', 'q(b)']);
});

test('included files, and Prolog', async () => {
  const folder = scratch().path;
  mkdirSync(join(folder, 'src'));
  const files = {
    'main.pl': `"PRS (1.0)" grammar = demo. include(\`./src/macros). procedural_attachments = own.
      @word(%W), {plural(%W, %P), \\+ %P = foxs, format(saw)} ==> word(%P).
      +word(%W), {missing(%W)} ==> 0.`,
    'src/macros.pl': '" PRS (1.0) " word(%W) := word(%W). include(../main.pl).',
    'own.pl': 'plural(W, P) :- member(End, [s, es]), atom_concat(W, End, P).',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const ruleSet = await loadRules(join(folder, 'main.pl'));
  expect(ruleSet).toMatchObject({
    name: 'demo',
    diagnostics: [{ message: expect.stringContaining('includes itself') }],
  });
  let printed = '';
  const { output, faults } = transfer(factsOf('cf(1,word(fox))'), [ruleSet], { print: (text) => (printed += text) });
  expect([analysesIn(output), printed]).toEqual([['word(foxes)'], 'saw']);
  expect(faults).toMatchObject([{ line: 3, message: 'Prolog: the predicate missing/1 is not defined' }]);
});
