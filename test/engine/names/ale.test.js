import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { write } from '../ale/support.js';
import { indexed } from './support.js';

const SIGNATURE = `bot sub [head, case, list, sign].
sign sub [] intro [head:head, args:list].
head sub [noun, verb].
noun sub [] intro [case:case].
verb intro [aux:bot].
case sub [nom, acc].
list sub [e_list, ne_list]. ne_list intro [hd:bot, tl:list].
`;

const RULES = `:- [types].
np(Case) macro head:(noun, case:Case).
np macro @np(case).
has(F) macro F:bot.
join([], L, L) if true.
s rule (head:verb) ===> cat> @np(nom), cat> head:verb, goal> join([], [], _).
she ---> @np(nom), @has(args).
`;

const open = (more = '', files = {}) => indexed(write(RULES + more, { 'types.pl': SIGNATURE, ...files }));

describe('ALE', () => {
  test('tells a type from a feature, and one arity from another', () => {
    const { uses, definitions, kinds } = open();
    expect(uses('noun, ‸case:')).toEqual(['grammar.pl:2 uses feature case', 'types.pl:4 defines feature case']);
    expect(definitions('@np(‸case)')).toEqual(['types.pl:6 defines type case']);
    expect(definitions('@np(‸nom)')).toEqual(['types.pl:6 defines type nom']);
    expect(uses('‸np macro')).toEqual(['grammar.pl:3 defines macro np']);
    expect(definitions('goal> ‸join')).toEqual(['grammar.pl:5 defines relation join']);
    expect(['@has(‸args', '@np(‸nom', 'cat> ‸head', '‸she', '‸s rule'].flatMap((spot) => kinds(spot))).toEqual([
      'uses feature',
      'uses type of case',
      'uses feature',
      'defines word',
      'defines rule',
    ]);
  });

  test.each([
    ['w ---> head:(noun, ‸', ['case', 'noun']],
    ['w ---> head:(verb, a‸', ['aux']],
    ['w ---> head:case:‸', ['case', 'nom', 'acc']],
    ['w ---> head:‸', ['head', 'noun', 'verb', 'aux', 'case']],
    ['w ---> @np(a‸', ['acc']],
    ['w ---> @‸', ['np', 'np', 'has']],
    ['noun cons ‸', ['case', 'noun']],
    ['p if j‸', ['join']],
    ['w ---> sign, % h‸', []],
  ])('completes %s', (text, expected) => expect(open('§\nlast ---> sign.').choices(text)).toEqual(expected));

  test('knows the call that is being typed, and the features of a type', () => {
    const { call, index, at } = open('§');
    expect(call('p if join([], ‸')).toEqual({ name: 'join', parameters: ['[]', 'L', 'L'], argument: 1 });
    expect(index.describe(...at('(‸noun')).text).toBe('% below head\nnoun sub []\n  intro [case:case].');
  });

  test('reports what is undeclared or unreadable, as the text changes', () => {
    const { messages, typing, uses } = open('§\nlast ---> @np(acc). % */');
    typing('w ---> head:nuon, @pn.');
    expect(messages()).toEqual([
      '8: the type nuon is not declared; did you mean noun?',
      expect.stringMatching(/^8: the macro pn\/0 is not defined/),
    ]);
    typing('w ---> (head:noun.');
    expect(messages()).toEqual(['8: expected a comma or ")" to close the "(" at 8:8, but found a full stop']);
    expect(uses('head:(‸noun')).toContain('grammar.pl:8 uses type noun');
    typing('w ---> sign. /*');
    expect(uses('‸np(Case)')).not.toContain('grammar.pl:9 uses macro np');
    typing('w ---> sign.');
    expect([messages(), uses('‸np(Case)').at(-1)]).toEqual([[], 'grammar.pl:9 uses macro np']);
  });

  test('renames with the quotes that are needed, and says where Prolog has the name', () => {
    const { rename } = open("he ---> head:case:'acc'.\np if prolog(X = acc).");
    expect(rename('‸she', 'Kim')).toEqual(["'Kim' ---> @np(nom), @has(args)."]);
    expect(rename("‸'acc'", 'obj')).toEqual([
      "he ---> head:case:'obj'.",
      'case sub [nom, obj].',
      '! Prolog has acc here',
    ]);
    expect(rename('np(‸Case', 'C')).toEqual(['np(C) macro head:(noun, case:C).']);
    expect(rename('@np(‸nom', 'acc')).toMatch(/^the type acc exists already/);
    expect(rename('F:‸bot', 'top')).toBe('the type bot is part of the notation');
  });
});

describe('TRALE', () => {
  const signature = `type_hierarchy
bot
  sign head:head phon:list % case
  head
    noun case:case
      &gerund
    verb
      gerund
  case
    nom
    acc
  list
    e_list
    ne_list hd:bot tl:list
.
`;
  const theory = `:- ['../common/macros'].
hidden_feat(case).
fun first(+,-).
first([H|_], H) if when(H=verb, true).
(sign, head:noun) *> head:case:first([nom]).
she ~~> @np(nom).
object ## @np(nom) **> @np(acc) morphs X becomes X.
not(T) macro never(a_ T).
fun never(+,-).
(never((a_ T), FS) if when(FS=T, prolog(fail))) :- type(T).
it ~~> head: @not(verb).
t(1, "She.", head:case:nom, 1, '').
§`;
  const opened = () => {
    const folder = dirname(
      write('', {
        'one/theory.pl': theory,
        'one/signature': signature,
        'common/macros.pl': 'np(C-case) := head:(noun, case:C).',
      }),
    );
    const tools = indexed(join(folder, 'one/theory.pl'));
    tools.typing('');
    return tools;
  };

  test('has the names of its signature file, principles, macros, functions and test items', () => {
    const { uses, definitions, messages } = opened();
    expect(messages()).toEqual([]);
    expect(uses('head:‸case:first').map((use) => use.split(' ')[0])).toEqual([
      'theory.pl:2',
      'theory.pl:5',
      'theory.pl:12',
      'macros.pl:1',
      'signature:5',
    ]);
    expect(uses('[‸nom]')).toHaveLength(5);
    expect(uses('C-‸case', '../common/macros.pl')).toHaveLength(3);
    expect(definitions('case:‸first')).toEqual(['theory.pl:4 defines relation first']);
    expect(definitions('&‸gerund', 'signature')).toEqual(['signature:8 defines type gerund']);
  });

  test('renames a type that a computed clause takes as an atom', () => {
    expect(opened().rename('H=‸verb', 'v')).toEqual([
      'first([H|_], H) if when(H=v, true).',
      'it ~~> head: @not(v).',
      'v',
    ]);
  });

  test('completes by the antecedent of a principle', () => {
    expect(opened().choices('noun *> c‸')).toEqual(['case']);
  });

  test('finds the theory from its signature file, and from a folder beside it', () => {
    const { index } = opened();
    const { workspace } = indexed(write(''));
    for (const file of ['signature', '../common/macros.pl'])
      expect(workspace.mainOf(join(dirname(index.main), file))).toBe(index.main);
  });
});
