// One slip at a time in a small grammar: the first reason must name it, and cite its line first.
import { expect, it } from 'vitest';
import { loadGrammar } from '../../../engine/index.js';
import { LISTS, write } from './support.js';

const TEXT = `bot sub [sign,num,form,list]. num sub [sg,pl]. form sub [base,fin].
sign sub [s,np,vp,pp,v,p,det,n] intro [num:num,form:form,comps:list]. ${LISTS}
noun(Number) macro (n,
  num:Number).
verb(Comps) macro (v,form:base,comps:Comps).
clause rule s ===> cat> (np,num:N), cat> (vp,form:fin,num:N).
complements rule (vp,form:F,num:N) ===> cat> (v,form:F,num:N,comps:C), cats> C.
plain rule (np,num:N) ===> cat> det, cat> (n,num:N).
bare rule np ===> cat> n, cat> pp.
long rule np ===> cat> det, cat> n, cat> pp.
oblique rule pp ===> cat> p, cat> np.
third lex_rule (v,form:base,comps:C) **> (v,form:fin,num:sg,comps:C) morphs X becomes (X,s).
other lex_rule (v,form:base,comps:C) **> (v,form:fin,num:pl,comps:C) morphs X becomes X.
the ---> det.
near ---> p.
cat ---> @noun(sg).
they ---> np,num:pl.
purr ---> @verb([]).
see ---> @verb([np]).
`;
const slipped = (from, to) => loadGrammar(write(TEXT.replace(from, to)));
const lineOf = (text) => TEXT.split(text)[0].split('\n').length;
const why = (grammar, sentence, options) => grammar.parse(sentence).why(options);

it.each([
  ['cat --->', 'cat -->', 'the cat purrs', /^the entry for "cat" was left out: with --> this is a clause of Prolog/],
  ['near ---> p.', 'near ---> p', 'the cat purrs', /left out: the entry for "near" lacks its full stop$/],
  ['[np]).', '[np])', 'they see they', /left out: the entry for "see" lacks its full stop$/],
  ['num:Number', 'nmu:Number', 'the cat purrs', /^the entry for "cat" was left out: the feature nmu is not/],
  ['@verb([])', '@vreb([])', 'the cat purrs', /^the entry for "purr", which would give "purrs", was left out/],
  ['(n,num:N)', '(n,nun:N)', 'the cat purrs', /^the rule plain, which would build "the cat", was left out: the feat/],
  ['(np,num:N) ===>', '(np,num:N) ==>', 'the cat purrs', /^the rule plain, which would build "the cat", was left/],
  ['form:fin,num:pl', 'form:finn,num:pl', 'they purr', /^the lexical rule other, which would build "purr", was left/],
  [
    'det, cat> n, cat> pp',
    'n, cat> det, cat> pp',
    'they see the cat near they',
    /^word order: the rule long has n before det/,
  ],
  ['comps:Comps', 'comps:Cmops', 'they purr', /^the rule complements does not know which daughters to take/],
])('%s, written %s: %s', async (from, to, sentence, message) => {
  const [reason] = why(await slipped(from, to), sentence).reasons;
  expect([reason.message, reason.sources[0].line]).toEqual([expect.stringMatching(message), lineOf(from)]);
});

it.each([
  ['', ''],
  ['cat> p,', 'cat> pq,'],
  ['see --->', 'see -->'],
  ['oblique rule pp ===>', 'oblique rule pp ==>'],
])('"they purrs" is about agreement, and about no lexical rule, with %j written %j', async (from, to) => {
  const { reasons } = why(await slipped(from, to), 'they purrs');
  expect(reasons[0].message).toMatch(/^in the rule clause, num of "they" is sg from the lexical rule third, but pl/);
  expect(reasons.filter(({ message }) => message.startsWith('in the lexical rule'))).toEqual([]);
  expect(reasons.flatMap(({ sources }) => sources).filter(({ line }) => line === 1)).toEqual([]);
});

it('goes down to the rule that stopped, and says when the search was cut short', async () => {
  const grammar = await slipped('', '');
  expect(why(grammar, 'they see the').reasons.find(({ kind }) => kind === 'no-tree').message).toMatch(
    /^no tree: the rule (plain|long) wants daughter 2 after "the", but the words end$/,
  );
  expect(why(grammar, 'they purrs', { events: 3 })).toMatchObject({ status: 'limit', cutShort: true });
  expect(why(grammar, 'they purrs').cutShort).toBeUndefined();
});

it('explains a result that its description refuses', async () => {
  const [reason] = (await slipped('', '')).parse('the cat', { description: 's' }).why().reasons;
  expect(reason.message).toMatch(/^in the description of the result, "the cat" is np from the rule plain, but s/);
});

it('puts a clash before a lexical rule that applies to no word', async () => {
  const grammar = await slipped('the --->', 'idle lex_rule (v,comps:[pp]) **> comps:[] morphs X becomes X. the --->');
  expect(why(grammar, 'they purrs').reasons[0].message).toMatch(/^in the rule clause, num of "they"/);
});
