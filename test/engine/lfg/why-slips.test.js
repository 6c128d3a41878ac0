// One slip at a time in a small grammar: the first reason must name it, and cite its line first.
import { expect, it } from 'vitest';
import { loadGrammar } from '../../../engine/index.js';
import { load, write } from './load.js';

const TEXT = `MY TOY CONFIG (1.0)
ROOTCAT S.
RULES (MY TOY).
TEMPLATES (MY TOY).
LEXENTRIES (MY TOY).
GOVERNABLERELATIONS SUBJ OBJ COMP.
OPTIMALITYORDER *Lax.
----
MY TOY RULES (1.0)
S --> NP: (^ SUBJ)=!; VP.
VP --> (Clitic) V
   (NP: (^ OBJ)=!)
   (CP: (^ COMP)=!).
CP --> C S.
NP --> { (D) AP*: ! $ (^ ADJUNCT); N: (^ HUMAN)=-; (Case)
   | N: (^ HUMAN)=+ }.
AP --> (Deg) A.
----
MY TOY TEMPLATES (1.0)
NOUN(P N) = (^ PRED)='P' (^ NUM)=N.
----
MY TOY LEXICON (1.0)
the D * (^ DEF)=+.
that C * (^ FORM)=that.
very Deg * (^ DEGREE)=high.
old A * (^ PRED)='old'.
ko Case * (^ CASE)=acc.
he Clitic * (^ SUBJ PRED)='pro'.
cat N * @(NOUN cat sg).
Ann N * @(NOUN Ann sg) (^ HUMAN)=+.
purrs V * (^ PRED)='purr<(^ SUBJ)>' (^ SUBJ NUM)=sg.
hums V * (^ PRED)='hum<(^ SUBJ)>' { (^ SUBJ NUM)=sg | (^ SUBJ NUM)=pl Lax $ o::* }.
sees V * (^ PRED)='see<(^ SUBJ)(^ OBJ)>'.
says V * (^ PRED)='say<(^ SUBJ)(^ COMP)>'.
----
`;
const slipped = (from, to) => loadGrammar(write({ 'toy.lfg': TEXT.replace(from, to) }));
const lineOf = (text) => TEXT.split(text)[0].split('\n').length;
const first = (grammar, sentence) => grammar.parse(sentence).why().reasons[0];

it.each([
  ['LEXENTRIES (MY TOY)', 'LEXENTRIES', 'cat purrs', /^the CONFIG does not list \(MY TOY\) under LEXENTRIES/],
  ['TEMPLATES (MY TOY)', 'TEMPLATES', 'cat purrs', /under TEMPLATES, so the template NOUN has no effect$/],
  ['cat sg).', 'cat sg)', 'Ann purrs', /^the entry for "Ann" was left out: the entry for "cat" lacks its period$/],
  ['cat sg).', 'cat sg)', 'cat purrs', /^the entry for "cat" lacks its period/],
  ['CP -->', 'CP ->', 'Ann says that cat purrs', /^the rule CP was left out: /],
  ['CP -->', 'CP =>', 'Ann says that cat purrs', /^the rule CP is misread: with => this defines a metacategory/],
  ['@(NOUN cat', '@(NUON cat', 'cat purrs', /^no template is named NUON/],
  ['| N:', '| Nn:', 'Ann purrs', /^the rule NP wants Nn, which nothing builds, where "Ann" is N$/],
  ['C S.', 'S C.', 'Ann says that cat purrs', /^word order: the rule CP has S before C, but "that cat purrs" has/],
  ['(Deg) A', 'Deg A', 'the old cat purrs', /^no tree: the rule AP requires Deg, which "old" lacks$/],
  ['AP*', 'AP', 'the old old cat purrs', /^no tree: the rule NP takes AP only once/],
  ['(^ OBJ)=!', '(! OBJ)=^', 'Ann sees cat', /^OBJ of "cat" from the rule VP is not governed/],
  ['cat sg', 'cat pl', 'cat purrs', /^SUBJ NUM is pl from "cat", but sg from "purrs"$/],
  ['cat sg', 'cat pl', 'cat hums', /^starred by the mark Lax from "hums", since otherwise SUBJ NUM is pl from "cat"/],
])('%s, written %s: %s', async (from, to, sentence, message) => {
  const reason = first(await slipped(from, to), sentence);
  expect([reason.message, reason.sources[0].line]).toEqual([expect.stringMatching(message), lineOf(from)]);
});

it('gives one reason for all the sections that the CONFIG leaves out', async () => {
  expect(first(await slipped(/^(RULES|LEXENTRIES) .*/gm, ''), 'cat purrs').message).toMatch(
    /^the CONFIG lists neither \(MY TOY\) under RULES nor \(MY TOY\) under LEXENTRIES/,
  );
});

it('puts a clash of PREDs before a change of category, and check misses GOVERNABLERELATIONS', async () => {
  const grammar = await slipped(/GOVERNABLE.*/, '');
  expect(first(grammar, 'cat he purrs').message).toBe(`SUBJ PRED is 'cat' from "cat", but 'pro' from "he"`);
  expect(grammar.check()[0].message).toMatch(/^the CONFIG has no GOVERNABLERELATIONS/);
});

it.each([
  ['CP -->', 'CP ->'],
  ["'old'.", "'old'"],
  ['(^ DEF)=+', '@MISSING'],
])('passes over a fault that the sentence has nothing to do with: %s, written %s', async (from, to) => {
  const grammar = await loadGrammar(write({ 'toy.lfg': TEXT.replace('cat sg', 'cat pl').replace(from, to) }));
  expect(first(grammar, 'the cat purrs').message).toMatch(/^SUBJ NUM is pl/);
});

it('names the tag or the stem that has no entry', async () => {
  const text = TEXT.replace('ROOTCAT', 'MORPHOLOGY (MY TOY). ROOTCAT')
    .replace('AP -->', 'N --> Stem_BASE Tag_BASE.\nAP -->')
    .replace('cat N', "dog Stem XLE (^ PRED)='dog'.\n+Sg Tag XLE (^ NUM)=sg.\ncat N");
  const files = {
    'toy.lfg': `${text}MY TOY MORPHOLOGY (1.0)\nANALYZE:\nwords.att\n----\n`,
    'words.att': `${[...'dograt'].map((letter) => `0\t0\t${letter}\t${letter}\n`).join('')}0\t1\t+Pl\t@0@\n1\n`,
  };
  const grammar = await loadGrammar(write(files));
  expect(first(grammar, 'dog purrs').message).toBe('the tag +Pl has no entry, and "dog" is analysed as dog +Pl');
  expect(first(grammar, 'rat purrs').message).toMatch(/^the stem rat and the tag \+Pl have no entry/);
  const guessing = files['toy.lfg']
    .replace('+Sg Tag', '-unknown Name XLE.\n+Pl Tag')
    .replace('AP -->', 'P --> Name_BASE.\nAP -->');
  const { reasons } = (await loadGrammar(write({ ...files, 'toy.lfg': guessing }))).parse('rat purrs').why();
  expect(reasons[0].message).toBe('the stem rat has no entry, and "rat" is analysed as rat +Pl');
});

it.each([
  ['(^ AUX)=+_', 'AUX is +_ from "is", but +_ from "is"; each use of it is unique'],
  ['@(CAT ^ NP)', '"is" needs @(CAT ^ NP), but no phrase of such a category has that f-structure'],
])('says what is wrong with %s', async (constraint, message) => {
  const grammar = await load({ rules: 'S --> V V.', lexicon: `is V * ${constraint}.` });
  expect(grammar.parse('is is').why().reasons[0].message).toBe(message);
});
