import { describe, expect, it } from 'vitest';
import { count, grammarText, load } from './load.js';

const PARTS = {
  rules: `S --> NP: (^ SUBJ)=! (! CASE)=nom;
      VP.
VP --> V
      (NP: (^ OBJ)=! @(CASE ! acc))
      (PP: ! $ (^ ADJUNCT)).
NP --> (D) N.
PP --> P NP: (^ OBJ)=!.`,
  templates: `CASE(_F _C) = (_F CASE)=_C.
NOUN(_P) = (^ PRED)='_P'.`,
  lexicon: `she N * @(NOUN she) @(CASE ^ nom).
him N * @(NOUN he) @(CASE ^ dat).
dog N * @(NOUN dog) (^ DEF)=c +.
it N * (^ NUM)=sg.
the D * (^ DEF)=+.
a D * (^ DEF)=-.
in P * (^ PRED)='in<(^ OBJ)>' (ADJUNCT $ ^).
sees V * (^ PRED)='see<(^ SUBJ)(^ OBJ)>'.
sleeps V * (^ PRED)='sleep<(^ SUBJ)>'.
rains V * (^ PRED)='rain<(^ SUBJ)>' ~(^ SUBJ DEF).
barks N * (^ PRED)='bark<(^ SUBJ)>'.`,
};
const grammar = await load(PARTS);
const lineOf = (text) =>
  grammarText(PARTS)
    .split('\n')
    .findIndex((line) => line.includes(text)) + 1;
const why = (sentence, options) => grammar.parse(sentence).why(options).reasons;
const linesOf = ({ sources }) => sources.flatMap((source) => [source, ...source.calls]).map(({ line }) => line);
const nodesOf = (tree) => [tree, ...tree.daughters.flatMap(nodesOf)];

describe('why not', () => {
  it.each([
    ['she sleps', 'unknown-word', 'unknown word "sleps"; did you mean sleeps?', ['sleeps V']],
    [
      'she sees him',
      'clash',
      'OBJ CASE is dat from "him", but acc from the rule VP',
      ['him N', '@(CASE ! acc)', 'CASE(_F'],
    ],
    ['dog sleeps', 'constraint', '"dog" needs (^ DEF) =c +, but nothing gives SUBJ DEF', ['dog N', 'NP -->']],
    ['a dog sleeps', 'constraint', '"dog" needs (^ DEF) =c +, but SUBJ DEF is - from "a"', ['dog N', 'a D']],
    ['the dog rains', 'constraint', '"rains" needs ~(^ SUBJ DEF), but SUBJ DEF is + from "the"', ['rains V', 'the D']],
    ['she sees', 'incomplete', `OBJ is missing, which 'see<(^ SUBJ)(^ OBJ)>' from "sees" needs`, ['sees V', 'VP -->']],
    ['it sleeps', 'incomplete', `SUBJ has no PRED, which 'sleep<(^ SUBJ)>' from "sleeps" needs`, ['it N']],
    [
      'she sleeps the dog',
      'incoherent',
      `OBJ from the rule VP is not governed by 'sleep<(^ SUBJ)>' from "sleeps"`,
      ['sleeps V', '(NP: (^ OBJ)'],
    ],
    ['she barks', 'no-tree', 'no tree: the rule VP wants V where "barks" is N', ['barks N', 'VP -->']],
    ['she sleeps in', 'no-tree', 'no tree: the rule PP wants NP after "in", but the words end', ['PP -->']],
  ])('%s', (sentence, kind, message, lines) => {
    const [first] = why(sentence);
    expect([first.kind, first.message]).toEqual([kind, message]);
    expect(linesOf(first)).toEqual(expect.arrayContaining(lines.map(lineOf)));
  });

  it('gives no reason for a sentence that parses', () => {
    expect(grammar.parse('she sleeps').why()).toEqual({ status: 'ok', reasons: [] });
  });

  it('names the largest constituents', () => {
    expect(why('she sleeps in')[0].notes).toEqual(['the largest constituents are S "she sleeps", P "in"']);
  });

  it('counts the repairs of an analysis, and marks where it fails', () => {
    const reasons = why('him sees him');
    expect(reasons.map(({ repairs }) => repairs)).toEqual([2, 2]);
    const { derivation, structure } = reasons[0].analyses[0];
    expect(nodesOf(derivation).flatMap(({ fails, label }) => (fails ? label : []))).toEqual(['S', 'VP']);
    const marks = structure.nodes.flatMap(({ features }) => features.flatMap(({ failure }) => failure ?? []));
    expect(marks.sort()).toEqual(['dat ≠ acc', 'dat ≠ nom']);
  });

  it('asks about one constituent, excusing what lies outside it', () => {
    const about = (label, from, to) => why('she sees him', { constituent: { label, from, to } });
    expect(about('V', 1, 2)).toEqual([]);
    expect(about('VP', 1, 3).map(({ kind }) => kind)).toEqual(['clash']);
    expect(about('PP', 1, 3)[0].kind).toBe('no-tree');
    expect(about('VPP', 1, 3)[0].message).toMatch(/^no rule or entry builds VPP; did you mean /);
  });

  it('finds a daughter that is wrong in two places of one tree, and a lexical rule behind a frame', async () => {
    const wrong = await load({ ...PARTS, rules: PARTS.rules.replace('(D) N', '(P) N') });
    expect(wrong.parse('the dog sees the dog').why().reasons[0].message).toBe(
      'no tree: the rule NP wants P where "the" is D',
    );
    const lexicon = `she N * @(NOUN she). seen V * (^ PRED)='see<(^ SUBJ)(^ OBJ)>'\n(^ OBJ)-->(^ OBJ2).`;
    const [{ sources }] = (await load({ ...PARTS, lexicon })).parse('she seen').why().reasons;
    expect(sources.map(({ text }) => text)).toContain('(^ OBJ) --> (^ OBJ2)');
  });

  it('names a local name that two templates use for different things', async () => {
    const templates = 'LABEL = %x=one. BOX = (%x A)=a (%x B)=b (%x D)=d (%x E)=f.';
    const clashing = await load({ rules: 'S --> N.', templates, lexicon: 'w N * @LABEL @BOX.' });
    const [{ message, sources }] = clashing.parse('w').why().reasons;
    expect([message, sources[1].text]).toEqual(['%x is one from "w", but an f-structure', '(%x A) = a']);
  });

  it('blames an entry that is false in itself, and stops when asked', async () => {
    const marked = await load({
      ...PARTS,
      config: 'OPTIMALITYORDER Bad NOGOOD.',
      lexicon: `${PARTS.lexicon} he N * Bad $ o::*.`,
    });
    expect(marked.parse('he sleeps').why().reasons[0].message).toMatch(/^every N over "he" fails/);
    expect(grammar.parse('she sees').why({ interrupted: () => true })).toEqual({
      status: 'interrupted',
      cutShort: true,
      reasons: [],
    });
  });
});

it('traces each value to its equations, through templates', () => {
  const { structure, derivation } = grammar.parse('she sleeps').trace(0);
  const at = (node, name) => structure.nodes[node].features.find((feature) => feature.name === name);
  const subject = at(structure.roots[0].node, 'SUBJ');
  expect(subject.sources.map(({ text }) => text)).toEqual(['(^ SUBJ) = !']);
  expect(at(subject.value, 'CASE').sources.map(({ owner, line, calls }) => [owner, line, calls.length])).toEqual([
    ['"she"', lineOf('CASE(_F'), 1],
    ['the rule S', lineOf('S -->'), 0],
  ]);
  expect(derivation.daughters[0].constraints.map(({ text }) => text)).toEqual([
    '^ = !',
    '(^ SUBJ) = !',
    '(! CASE) = nom',
  ]);
});

it.each([
  ['V: sees', [/^SUBJ is missing/, /^OBJ is missing/]],
  ['N: dog', [/needs \(\^ DEF\) =c \+/]],
  ['PP: in the dog', [/needs \(ADJUNCT \$ \^\)/]],
  ['NP: the dog', []],
  ['VP: sees him', undefined],
  ['VP: sleeps the dog', undefined],
  ['VP: sees dog', undefined],
])('a lenient parse of %s', (sentence, excuses) => {
  const parse = grammar.parse(sentence, { lenient: true });
  expect(parse.solutions).toBe(excuses ? 1n : 0n);
  if (excuses) expect(parse.solution(0).excused).toEqual(excuses.map((pattern) => expect.stringMatching(pattern)));
});

it('turns failures into the special marks that the order lists', async () => {
  const sentences = ['she sleeps', 'she sees him', 'she sees', 'she sleeps the dog'];
  const under = async (order) => {
    const ranked = await load({ ...PARTS, config: `OPTIMALITYORDER ${order}.` });
    return sentences.map((sentence) => `${count(ranked, sentence)} ${ranked.parse(sentence).marks()}`.trim());
  };
  expect(await under('*INCONSISTENT INCOMPLETE')).toEqual(['1', '*1 INCONSISTENT', '1 INCOMPLETE', '0']);
  expect(await under('INCOMPLETE NOGOOD INCOHERENT STOPPOINT')).toEqual(['1', '0', '0', '1 INCOHERENT']);
});

it('keeps to the limits on events and storage, which are those of the parse unless given', () => {
  const parse = grammar.parse('she sees him');
  expect([parse.why({ events: 3 }).status, parse.why({ megabytes: -1 }).status]).toEqual(['limit', 'limit']);
  expect(parse.why({ events: 1e6, megabytes: 1000 }).reasons).toEqual(parse.why().reasons);
  let events = 0;
  while (grammar.parse('she sees him', { events }).status !== 'ok') events++;
  const bounded = grammar.parse('she sees him', { events });
  expect([bounded.why().status, bounded.why({ events: Infinity }).status]).toEqual(['limit', 'ok']);
});
