import { expect, it } from 'vitest';
import { loadGrammar } from '../../../engine/index.js';
import { listed, sound, write } from './support.js';

const TEXT = `bot sub [sign,case,num]. case sub [nom,acc]. num sub [sg,pl]. ext([sg,pl]).
sign sub [np,v,s,and] intro [num:num]. np intro [case:case].
np(Case) macro (np,
  case:Case).
she ---> @np(nom), num:sg.
her ---> @np(acc), num:sg.
they ---> @np(nom), num:pl.
sleep ---> v, num:pl.
and ---> and.
third lex_rule (v,num:pl) **> (v,num:sg) morphs X becomes (X,s).
clause rule s ===>
  cat> (@np(nom),num:N),
  cat> (v,num:M),
  goal> agree(N,M).
mixed rule (np,num:pl) ===> cat> (np,num:N), cat> and, cat> (np,num:(=\\= N)).
agree(sg,sg) if true.
agree(pl,pl) if true.
`;
const grammar = await sound(TEXT);
const lineOf = (text) => TEXT.split('\n').findIndex((line) => line.includes(text)) + 1;
const linesOf = ({ sources }) => sources.flatMap((source) => [source, ...source.calls]).map(({ line }) => line);
const first = (own, sentence, options) => own.parse(sentence).why(options).reasons[0];

it.each([
  ['she slep', 'unknown-word', /^unknown word "slep"; did you mean sleep/, ['sleep --->']],
  [
    'her sleeps',
    'clash',
    /^in the rule clause, case of "her" is acc from "her", but nom from the rule clause$/,
    ['her --->', '@np(nom),num:N'],
  ],
  ['she sleep', 'clash', /^in the rule clause, num of "sleep" is pl from "sleep", but sg/, ['sleep --->', 'agree(sg']],
  ['she and she', 'constraint', /violates an inequation from the rule mixed/, ['mixed rule']],
])('%s', (sentence, kind, message, lines) => {
  const reason = first(grammar, sentence);
  expect([reason.kind, reason.message]).toEqual([kind, expect.stringMatching(message)]);
  expect(linesOf(reason)).toEqual(expect.arrayContaining(lines.map(lineOf)));
});

it('names the rule that came nearest', () => {
  const { message, notes } = grammar
    .parse('she and')
    .why()
    .reasons.find(({ kind }) => kind === 'no-tree');
  expect(message).toBe('no tree: the rule mixed wants daughter 3 after "she and", but the words end');
  expect(notes).toEqual(['the largest constituents are the word "she", the word "and"']);
});

it('names a goal that no tolerated clash helps', async () => {
  const reason = first(await sound(TEXT.replaceAll('if true', 'if fail')), 'she sleeps');
  expect([reason.kind, reason.sources[0].line]).toEqual(['goal', lineOf('goal>')]);
  expect(reason.message).toMatch(/^in the rule clause, the goal agree\/2 fails/);
});

it('traces a missing word to the lexical rule or the entry that fails', async () => {
  const blocked = first(await sound(TEXT.replace('(v,num:pl) **>', '(v,num:sg) **>')), 'she sleeps');
  expect([blocked.kind, blocked.notes[0]]).toEqual([
    'unknown-word',
    expect.stringContaining('in the lexical rule third, num of the input is pl'),
  ]);
  const faulty = first(await loadGrammar(write(TEXT.replace('macro (np,', 'macro (v,'))), 'she sleeps');
  expect(faulty.message).toBe('the entry for "she" has an error');
  expect(linesOf(faulty)).toContain(lineOf('macro (np'));
});

it('marks the failing node and the clash, and asks about one rule', () => {
  const [{ derivation, structure }] = first(grammar, 'her sleeps').analyses;
  expect(derivation).toMatchObject({ label: 'clause', fails: true });
  expect(structure.roots.map(({ label }) => label)).toEqual(['daughter 1', 'daughter 2', 'mother']);
  expect(structure.nodes[structure.roots[0].node].features[0]).toMatchObject({ name: 'case', failure: 'acc ≠ nom' });
  const about = (from, to) => first(grammar, 'she sleeps her sleeps', { constituent: { label: 'clause', from, to } });
  expect([about(0, 2), about(2, 4).kind]).toEqual([undefined, 'clash']);
});

it('traces a value to the descriptions behind it', () => {
  const { structure } = grammar.parse('sleeps').trace(0);
  expect(structure.nodes[0].features[0].sources).toMatchObject([
    { text: 'sg', owner: 'the lexical rule third', line: lineOf('third lex') },
  ]);
});

it('lists the lines that hold at a node, and the feature that implies a type', async () => {
  const { constraints } = grammar.parse('they sleep').trace(0).derivation;
  expect(constraints.map(({ text }) => text)).toEqual(
    expect.arrayContaining(['cat> (v,num:M),', 'agree(pl,pl) if true.']),
  );
  expect(constraints.map(({ line }) => line)).not.toContain(lineOf('agree(sg'));
  const implied = await sound('bot sub [a,h]. a intro [f:h]. h sub [k]. k intro [g:bot]. w ---> f:(X,g:a).');
  expect(
    implied
      .parse('w')
      .trace(0)
      .structure.nodes[0].features[0].sources.map(({ text }) => text),
  ).toEqual(['g:', 'X']);
});

it('unifies two results by hand', () => {
  const [she, her, they] = ['she', 'her', 'she and they'].map((words) => grammar.parse(words).solution(0).structure);
  expect(grammar.unify(she, her).clashes).toEqual([{ path: ['case'], values: ['nom', 'acc'] }]);
  const { structure, clashes } = grammar.unify(they, her);
  expect(clashes).toEqual([{ path: ['num'], values: ['pl', 'sg'] }]);
  expect(structure.nodes[structure.nodes[structure.roots[0].node].features[0].value].type).toBe('acc');
});

it('lists the rules that no solution uses', () => {
  expect(grammar.unusedChoices(['they sleep']).map(({ owner }) => owner)).toEqual([
    'the rule mixed',
    'the lexical rule third',
  ]);
});

it.each([
  ['', []],
  ['and ---> and.', ['18:1 warning: this repeats line 9, which gives solutions that look identical']],
  [
    'it ---> np,case:(case;acc).',
    ['18:23 warning: the disjuncts case and acc overlap, which gives solutions that look identical'],
  ],
  ['yes ---> s.', ['18:1 warning: no rule takes this entry for yes as a daughter']],
  [
    'odd rule v ===> cat> nom.',
    ['18:22 warning: no word, empty category or rule builds this daughter of the rule odd'],
  ],
  ['odd rule (X,v) ===> cat> (X,np).', ['18:13 warning: the rule odd can never apply: v does not unify with np']],
])('check, with %j', async (more, warnings) => {
  expect(listed((await sound(TEXT + more)).check())).toEqual(warnings);
});

it('keeps to the limits on events and storage, which are those of the parse unless given', () => {
  const parse = grammar.parse('her sleeps');
  // A search that is cut short can only name the largest constituents.
  const kind = (own, limits) => own.why(limits).reasons[0].kind;
  expect([kind(parse, { events: 3 }), kind(parse, { megabytes: -1 })]).toEqual(['no-tree', 'no-tree']);
  expect(parse.why({ events: 1e6, megabytes: 1000 }).reasons).toEqual(parse.why().reasons);
  let events = 0;
  while (grammar.parse('her sleeps', { events }).status !== 'ok') events++;
  const bounded = grammar.parse('her sleeps', { events });
  expect([kind(bounded), kind(bounded, { events: Infinity })]).toEqual(['no-tree', 'clash']);
});
