import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compiledOf } from '../../../engine/ale/grammar.js';
import { residueOf } from '../../../engine/ale/unifier/frozen.js';
import { ask, counts, listed, sound } from './support.js';
import { APPEND, trale, traleFaults } from './trale-support.js';

const solutions = async (grammar, ...queries) => {
  const found = [];
  for (const text of queries) found.push((await ask(grammar, text)).length);
  return found;
};

// A goal with two solutions shows in the count whether it has run, and how often.
const waits = await trale(`${APPEND} twice if true. twice if true. is(X,X) if true.`);

test.each([
  ['when(X=p, twice), X=v', 1],
  ['when(X=p, twice), X=only_p', 2],
  ['when(X=p, fail), X=word', 1],
  ['when(X=p, fail), X=Y, Y=pq', 0],
  ['when(X=bot, twice)', 2],
  ['when(X=(p;q), twice), X=pq', 2],
  ['when((X=p;Y=p), twice), X=p, Y=p', 2],
  ['when((X=p,Y=p), twice), X=p', 1],
  ['when(X=f:p, twice), X=sign', 1],
  ['when(X=f:p, twice), X=(word,f:pq)', 2],
  ['when(X=[p|list], twice), X=[p]', 2],
  ['when(X=Y, twice), X=p, Y=p', 1],
  ['when(X=Y, twice), X=p, Y=X', 2],
  ['when(X=Y, twice), X=(a_ f(A,b)), Y=(a_ f(a,b)), X=(a_ f(a,_))', 2],
  ['when(X=(a_ f(a)), twice), X=(a_ f(_))', 1],
  ['when(X=(a_ f(a)), twice), X=(a_ f(A)), (a_ A)=(a_ a)', 2],
  ['when(X=([f]==[g]), twice), X=(f:p,g:p)', 1],
  ['when(X=([f]==[g]), twice), X=(f:Y,g:Y)', 2],
  ['when(X=f:_, twice), X=f:p', 1],
  ['when(Y^(X=f:Y), Y=q), X=f:only_p', 0],
  ['when(Y^(X=(f:Y,g:Y)), twice), X=(f:p,g:p)', 1],
  ['when(Y^(X=(f:(Y,p);g:Y)), Y=only_p), X=(f:q,g:v)', 1],
  ['when(X=p, when(Y=p, twice)), Y=p, X=p', 2],
  ['when(X=p, twice), (X=p -> true ; fail)', 1],
  ['when(X=p, fail), \\+ X=p', 1],
  ['when(X=p, !), twice, X=p', 2],
  ['is(L, append(A,[X|B])), L=[p,q,v]', 3],
])('%s has %i solutions', async (goal, count) => {
  expect(await solutions(waits, `query (${goal})`)).toEqual([count]);
});

test('a goal waits in entries and edges, with nodes that only it reaches, and tells equal edges apart', async () => {
  const grammar = await trale(`
    fun unless(+,-). unless(Hidden,X) if when(X=q, Hidden=q).
    w ---> (word, f:unless(only_p)). w ---> (word, f:unless(pq)).
    up rule (phrase, f:F) ===> cat> (word, f:F).`);
  expect(['phrase', '(phrase,f:q)'].map((description) => grammar.parse('w', { description }).solutions)).toEqual([
    2n,
    1n,
  ]);
  const { lexicon, scope } = compiledOf(grammar);
  const [{ frozen }] = lexicon.get('w');
  expect(residueOf(frozen).map((goal) => scope.names.delays.get(frozen[goal]).name)).toEqual([
    'a goal that waits in the relation unless/2',
  ]);
});

test('a principle applies by subsumption, to every node, with the variables that ^ names', async () => {
  const grammar = await trale(`
    (word, f:p) *> g:q.
    Rest^(phrase, dtrs:tl:Rest) *> f:Rest goal (Rest = []).
    (word, g:[_]) *> f:word.
    (hd:only_p ; pq) *> (bot ; bot).`);
  expect(await ask(grammar, 'mgsat (word,f:v)')).toEqual(['word(f:v,g:bot,phon:list)']);
  expect(await ask(grammar, 'mgsat hd:(f:p,word)')).toEqual(['ne_list(hd:word(f:p,g:q,phon:list),tl:list)']);
  expect(await ask(grammar, 'mgsat dtrs:hd:v')).toEqual([
    'phrase(dtrs:ne_list(hd:v,tl:#0=e_list),f:#0,g:bot,phon:list)',
  ]);
  expect(await solutions(grammar, 'mgsat (word,g:[v],f:v)', 'mgsat pq', 'mgsat hd:only_p', 'mgsat hd:p')).toEqual([
    1, 2, 2, 1,
  ]);
  const { procedures, principles } = compiledOf(grammar).parts.constraints.value;
  expect(principles.map(({ name }) => name.replace('the principle on ', ''))).toEqual([
    'word',
    'phrase',
    'word #2',
    'ne_list or pq',
  ]);
  expect([...procedures[2].origins.values()].map(({ principle }) => principle?.name)).toContain(
    'the principle on word #2',
  );
});

test('a node keeps the constraints that it has met, unlike in ALE 3.2.1', async () => {
  expect(await solutions(await trale('v cons (bot;bot).'), 'mgsat (v,p,pq)')).toEqual([2]);
});

test('subtype covering fails a node that no leaf fits, and fills in the last that is left', async () => {
  const types = 'bool sub [yes,no]. t sub [t1,t2] intro [f:bool,g:bool]. t1 intro [f:yes,g:no]. t2 intro [f:no,g:yes].';
  const [on, off] = await Promise.all(
    ['on', 'off'].map((value) => sound(`:- ale_flag(subtypecover,_,${value}). ${types}`)),
  );
  expect(await ask(on, 'mgsat f:yes')).toEqual(['t(f:yes,g:no)']);
  expect(await solutions(on, 'mgsat t', 'mgsat t2', 'mgsat (f:yes,g:yes)')).toEqual([1, 1, 0]);
  expect(await ask(off, 'mgsat (f:yes,g:yes)')).toEqual(['t(f:yes,g:yes)']);
});

test('fun marks any argument as the result, +++> is a relation too, and clauses are computed from type/1', async () => {
  const grammar = await trale(`
    fun first(-,+). first(X,[X|_]) if true.
    fun short(-). short([]) if true. short([_]) if true.
    wrap(X) +++> [X].
    fun never(+,-). (never((a_ T),X) if when(X=T,prolog(fail))) :- type(T).`);
  expect(await ask(grammar, 'mgsat first(wrap(p))')).toEqual(['p']);
  expect(
    await solutions(grammar, 'mgsat short', 'query wrap(p,[q])', 'mgsat (never(a_ p),q)', 'mgsat (never(a_ p),pq)'),
  ).toEqual([2, 1, 1, 0]);
  expect(compiledOf(grammar).prolog).toBeUndefined();
});

test('a parameter of := is one node, with its guard, but inside a_ the argument itself', async () => {
  const grammar = await trale(`
    both(X-p) := (f:X, g:X). apart(X) macro (f:X, g:X).
    name(W) := @named(W). named(W) macro f:(a_ W).
    pick(a) macro p. pick(_) macro q.
    (word, @both(pq)) *> phon:[].`);
  expect(await ask(grammar, 'mgsat @both(q)')).toEqual(['sign(f:#0=pq,g:#0,phon:list)']);
  expect(await ask(grammar, 'mgsat @apart(q)')).toEqual(['sign(f:q,g:q,phon:list)']);
  expect(await ask(grammar, "mgsat @name('Kim')")).toEqual(["sign(f:a_ 'Kim',g:bot,phon:list)"]);
  expect(await ask(grammar, 'mgsat (@pick(a) ; @pick(b))')).toEqual(['p', 'q']);
  expect(await ask(grammar, 'mgsat (word, @both(q))')).toEqual(['word(f:#0=pq,g:#0,phon:e_list)']);
});

test('forall applies to entries, to the outputs of lexical rules, and to mothers', async () => {
  const grammar = await trale(`:- lex_rule_depth(1).
    sound forall W ---> FS do FS = phon:[a_ W].
    special forall owl ---> (word, f:F) do F = p.
    sound forall _ lex_rule (In **> FS morphs (From became To)) do (FS = (f:(a_ From-To), phon:[a_ W]), prolog(lexicalize(To,W))).
    tree forall pair rule M ===> Ds do M = dtrs:Ds.
    owl ---> word. bat ---> word.
    plural lex_rule word **> word morphs (X,l) becomes (X,ls).
    pair rule phrase ===> cat> (word, g:word), cats> [word].`);
  expect(await ask(grammar, 'lex owl')).toEqual(['word(f:p,g:bot,phon:ne_list(hd:a_ owl,tl:e_list))']);
  expect(await ask(grammar, 'lex bat')).toEqual(['word(f:bot,g:bot,phon:ne_list(hd:a_ bat,tl:e_list))']);
  expect(await ask(grammar, 'lex owls')).toEqual([
    "word(f:a_ -(','(ow,l),','(ow,ls)),g:bot,phon:ne_list(hd:a_ owls,tl:e_list))",
  ]);
  const parses = (description) => grammar.parse('bat owl', { description }).solutions;
  expect([parses('dtrs:[phon:[a_ bat],phon:[a_ owl]]'), parses('dtrs:[_]')]).toEqual([1n, 0n]);
});

test('~~> and ## fill in phon and dtrs', async () => {
  const grammar = await trale(`:- lex_rule_depth(1).
    owl ~~> (word, f:p).
    plural ## (word, f:p) **> word if (a_ S) = (a_ s) morphs X becomes (X,z) when (S = z), X becomes (X,S).
    pair ## phrase ===> cat> word, sem_head> word.`);
  expect(await ask(grammar, 'lex owls')).toEqual(['word(f:bot,g:bot,phon:ne_list(hd:a_ owls,tl:e_list))']);
  const parses = (description) => grammar.parse('owls owl', { description }).solutions;
  expect(['(phon:[a_ owls,a_ owl], dtrs:[f:word,f:p])', 'phon:[_]', 'dtrs:[_,f:word]'].map(parses)).toEqual([
    1n,
    0n,
    0n,
  ]);
});

test('lexical rules see an entry without its goal, and pass it on only if they say so', async () => {
  const grammar = await trale(`:- lex_rule_depth(1).
    w ---> (word, f:X) goal (X = only_p ; X = word).
    drop lex_rule f:q **> word morphs X becomes (X,s).
    keep lex_rule f:F goal G **> g:F goal (G, F = v) morphs X becomes (X,ed).`);
  expect(counts(grammar, ['w', 'ws'])).toEqual([2, 1]);
  expect(await ask(grammar, 'lex wed')).toEqual(['sign(f:bot,g:only_p,phon:list)']);
});

test('the chart stops growing at edgelimit', async () => {
  const grammar = await trale(':- ale_flag(edgelimit,_,4). w ---> word. r rule phrase ===> cat> sign, cat> sign.');
  expect(grammar.parse('w w')).toMatchObject({ solutions: 1n, message: undefined });
  expect(grammar.parse('w w w')).toMatchObject({
    solutions: 0n,
    message: 'the chart stopped growing at its edgelimit of 4',
  });
});

test('a mother that is made beforehand gives the counts of one that is made last', async () => {
  const text = (mother) => `${APPEND}
    phrase *> (f:append(A,B), dtrs:[f:A,f:B]).
    phrase *> (g:v ; g:p).
    (phrase, f:tl:tl:ne_list) *> g:word.
    w ---> (word, f:[v]). x ---> (word, f:[]).
    r rule (${mother}, dtrs:[L,R]) ===> cat> L, cat> R.`;
  const sentences = ['w w', 'w x w', 'w w w', 'x w x w'];
  const last = counts(await trale(text('_, phrase')), sentences);
  expect(last.map(Boolean)).toEqual([true, true, false, true]);
  expect(counts(await trale(text('phrase')), sentences)).toEqual(last);
});

test('entries that a recompile takes over keep their waiting goals', async () => {
  const text = `fun later(-). later(X) if when(X=p, X=only_p).\nw ---> f:later.\nu ---> f:Y goal when(Y=q, fail).`;
  const before = await trale(text);
  const { path } = before.files[0];
  writeFileSync(path, `first(X) :- true.\nnew ---> f:Z goal when(Z=v, true).\n${readFileSync(path, 'utf8')}`);
  const after = await before.recompile();
  expect(listed(after.diagnostics)).toEqual([]);
  expect(compiledOf(after).lexicon.get('w')[0].frozen).toBe(compiledOf(before).lexicon.get('w')[0].frozen);
  for (const grammar of [before, after])
    expect(
      ['w', 'u'].flatMap((word) =>
        ['f:pq', 'f:p'].map((description) => grammar.parse(word, { description }).solutions),
      ),
    ).toEqual([0n, 1n, 0n, 1n]);
});

test.each([
  ['word *> f:word.', /in the principle on word \(\S+:1\), for the entry for w/],
  ['(word, g:p) *> f:(word, g:p).', /in the principle on word \(\S+:1\), for the entry for w/],
  ['word *> bot goal loop. loop if loop.', /in the relation loop\/0 \(\S+:1\), under the principle on word \(\S+:1\)/],
  [
    'word *> f:X goal grow(X). grow(X) if when(X=bot, (X=tl:Y, grow(Y))).',
    /grow\/1 \(\S+:1\), under the principle on word/,
  ],
])('%s ends at the budget, and is named', async (text, message) => {
  expect((await traleFaults(`${text}\nw ---> (word, g:p).`, { events: 5000 })).at(-1)).toMatch(message);
});

test('a principle that loops only in a sentence is named there', async () => {
  const grammar = await trale(
    '(phrase, f:p) *> g:(phrase, f:p).\nw ---> (word, f:p). r rule (phrase, f:F) ===> cat> (word, f:F).',
  );
  const { status, message } = grammar.parse('w', { events: 5000 });
  expect([status, message]).toEqual([
    'limit',
    expect.stringMatching(/in the principle on phrase \(\S+:1\), for the rule r/),
  ]);
});

test.each(['cat> A', 'cat> A, cat> B'])('empty categories that never close name the rule: %s', async (daughters) => {
  const text = `phrase *> f:p. empty word.\ngrow rule (phrase, dtrs:[A,B]) ===> ${daughters}.`;
  expect(await traleFaults(text, { events: 100_000 })).toEqual([
    expect.stringMatching(/empty categories.*the rule grow \(\S+:2\)/),
  ]);
});

test('principles fire while the empty categories are closed, and so can end that', async () => {
  const grammar = await trale(
    '(phrase, dtrs:hd:phrase) *> bot goal fail. empty word. up rule (phrase, dtrs:[A]) ===> cat> A.',
  );
  expect(await ask(grammar, 'empty')).toHaveLength(2);
});
