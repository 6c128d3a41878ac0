// From meaning constructors, and from the other encodings, to premises and readings.
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { premiseFileText, premisesIn, semanticsOfParse } from '../../../engine/glue/index.js';
import { loadGrammar, readParse, writeParse } from '../../../engine/index.js';
import { grammarText, load, messages, write } from '../lfg/load.js';

const BASE = { config: 'ROOTCAT S.', rules: 'S --> N: (^ SUBJ)=!; (A*: ! $ (^ ADJUNCT)) V.' };
const KIM = "Kim N * (^ PRED)='Kim' :$ kim : s::^_e.";
const YAWNS = "yawns V * (^ PRED)='yawn<(^ SUBJ)>'";

const lines = (solution) => premiseFileText(premisesIn(solution).premises).split('\n').slice(1, -2);
const premisesOf = async (parts, sentence = 'Kim yawns') =>
  lines((await load({ ...BASE, ...parts })).parse(sentence).solution(0));
const readings = (parse, options) =>
  semanticsOfParse(parse, { most: 10, ...options }).analyses.flatMap((own) => own.readings.map(({ text }) => text));

describe('a meaning constructor', () => {
  test.each([
    ['[/x_e.%stem(x) & p] :\n (s::(^ SUBJ)_e -o s::^_t).', '[/x_e.yawns(x)&p] : (1_e -o 2_t)'],
    ['y : (s:: (^SUBJ) _e -o (s::^ EV)_v) || insitu, noscope,\n (^ TENSE)=pres.', 'y : (1_e -o 2_v) || noscope'],
    ['y : AX_t.((s::(^ SUBJ)_e -o X_t) -o X_t),  \n.', 'y : AX_t.((1_e -o X_t) -o X_t)'],
    ['y "a comment" : %a_e -o %b_e -o %a_t.', 'y : (2_e -o (3_e -o 2_t))'],
    ['[/p_t.(p v q)] : (^ PRED)_t.', '[/p_t.(p v q)] : s2_t'],
  ])('%s', async (written, premise) => {
    expect(await premisesOf({ lexicon: `${KIM}\n${YAWNS} :$ ${written}` })).toEqual(['kim : 1_e', premise]);
  });

  test('takes the parameters of its template, and may stand in a disjunction or a rule', async () => {
    const parts = {
      rules: 'S --> N: (^ SUBJ)=! :$ past : s::^_t,\n; V.',
      templates: 'VERB(P ARG) = { :$ P(k) : s::ARG_e,\n | FALSE }.',
      lexicon: `${KIM}\n${YAWNS} @(VERB yawn (^ SUBJ)).`,
    };
    expect(await premisesOf(parts)).toEqual(['kim : 1_e', 'past : 2_t', 'yawn(k) : 1_e']);
  });

  test("calls the grammar's own templates where it has them", async () => {
    const templates = 'LLATOM(N L T) = (N RESOURCE)=L (N TYPE)=own.';
    expect(await premisesOf({ templates, lexicon: `${KIM}\n${YAWNS}.` })).toEqual(['kim : 1_own']);
  });

  test('shares its local names with one of the same text in its file, and with no other', async () => {
    const [templates, call] = ['T1 = :$ m : s::^_t.\nT2 = :$ m : s::^_t.', `${KIM}\n${YAWNS} @T1 @T2 @T3.`];
    const files = { 'more.lfg.glue': 'U U TEMPLATES (1.0)\nT3 = :$ m : s::^_t.\n----' };
    const text = grammarText({ ...BASE, config: 'ROOTCAT S. FILES more.lfg.', templates, lexicon: call });
    const grammar = await loadGrammar(
      write({ 'main.lfg.glue': text.replace('TEMPLATES (T T)', '$& (U U)'), ...files }),
    );
    expect(lines(grammar.parse('Kim yawns').solution(0))).toEqual(['kim : 1_e', 'm : 2_t', 'm : 2_t']);
  });

  test.each([
    ['y (s::^_e -o s::^_t).', '12:37', 'this meaning constructor needs " : " between its meaning and its formula'],
    [': s::^_e.', '12:40', 'expected a meaning, but found ":"'],
    ['y : (s::^ -o s::^_t).', '12:45', 'this atom needs a type after it, as in s::(^ SUBJ)_e'],
    ['y : (s::^_e -o s::^_t.', '12:61', 'expected "-o" or ")", but found "."'],
    ['y : (s::^_e -o ).', '12:55', 'expected an atom such as s::^_t, or "(", but found ")"'],
    ['y : s::_e -o ^_t.', '12:44', 'this atom needs a type after it, as in s::(^ SUBJ)_e'],
    ['y : ^^_e.', '12:44', '^^ is no designator, such as ^, s::(^ SUBJ) or a local name'],
    [
      'y : s::^_e\n (^ A)=b.',
      '12:50',
      'expected "," or "." to end the meaning constructor, but found the end of the line',
    ],
  ])('%s is an error in the text as written, and costs one entry', async (written, place, message) => {
    const grammar = await load({ ...BASE, lexicon: `${YAWNS} :$ ${written}\n${KIM}` });
    expect(messages(grammar.diagnostics)).toEqual([`${place} error: in the entry for yawns: ${message}`]);
    expect(grammar.parse('N: Kim').solutions).toBe(1n);
  });
});

test('X.lfg.glue is the source of X.lfg, in FILES and for a main file that is not there', async () => {
  const lexicon = (meaning) => `T T LEXICON (1.0)\n${KIM.replace('kim', meaning)}\n----`;
  const main = grammarText({ config: 'ROOTCAT N. FILES words.lfg.' }).replace(/T T LEXICON[^-]*----/, '');
  const path = write({ 'main.lfg.glue': main, 'words.lfg': lexicon('stale'), 'words.lfg.glue': lexicon('fresh') });
  const grammar = await loadGrammar(path.replace(/\.glue$/, ''));
  expect(grammar.files.map((file) => basename(file.path))).toEqual(['main.lfg.glue', 'words.lfg.glue']);
  expect(readings(grammar.parse('Kim'))).toEqual(['fresh']);
});

describe('the older encodings', () => {
  const atom = (path, resource, type) => `(%m ${path} RESOURCE)=${resource} (%m ${path} TYPE)=${type}`;
  const premiseOf = async (schemata) => {
    const grammar = await load({ ...BASE, lexicon: `Kim N * (^ PRED)='Kim'.\n${YAWNS} ${schemata}.` });
    const solution = grammar.parse('Kim yawns').trace(0);
    return [...lines(solution), ...premisesIn(solution).faults.map(({ line, message }) => `${line}: ${message}`)];
  };

  test.each([
    [
      `(%m MEANING)=y ${atom('', '^', 't')} ${atom('B', '(^ PRED)', 'e')} ${atom('A', '(^ SUBJ)', 'e')} (^ GLUE)=%m`,
      'y : (1_e -o (s2_e -o 3_t))',
    ],
    [
      `(%m MEANING)=q ${atom('', '%x', 't')} ${atom('A', '%x', 't')} %x $ (%m FORALL) %m $ (s::^ GLUE)`,
      'q : AX_t.(X_t -o X_t)',
    ],
    ['(%m A1)=y`:`( (%m A10)=(^ SUBJ) (%m A2)=_e`-o (%m A3)=^ (%m A4)=__t`) %m $ (^ GLUE)', 'y : (1_e -o 2_t)'],
    ['(%m MEANING)=y (%m ANT RESOURCE)=^ %m $ (^ GLUE)', '13: a premise of "yawns" is left out: it has no CONS'],
    [`${atom('', '^', 't')} %m $ (^ GLUE)`, '13: a premise of "yawns" is left out: it has no MEANING'],
    [
      '(%m MEANING)=y (%m ANT)=%m (%m CONS)=%m %m $ (^ GLUE)',
      '13: a premise of "yawns" is left out: its formula contains itself, or is too large',
    ],
  ])('%s', async (schemata, premise) => expect(await premiseOf(schemata)).toEqual([premise]));
});

describe('with stages in the t:: projection', async () => {
  const adverb = (word) => `${word} ADV * :$ ${word} : (s::^_t -o s::^_t).`;
  const grammar = await load({
    config: 'ROOTCAT S.',
    rules: 'S --> ADV: * $ (t::M* ELEMENTS) ^=!; { S | V }: * $ (t::M* DAUGHTER1 ELEMENTS) ^=!.',
    lexicon: [...['not', 'often', 'again'].map(adverb), 'rains V * :$ rain : s::^_t.'].join('\n'),
  });
  const parse = grammar.parse('not often again rains');

  test('the tree gives the scope', () => {
    expect([readings(parse).length, readings(parse, { stages: true })]).toEqual([6, ['not(often(again(rain)))']]);
  });

  test.each([0, undefined])(
    'a stored parse has the same premises, words and stages (solution: %s)',
    async (solution) => {
      const stored = await readParse(write({ 'parse.pl': await writeParse(parse, { format: 'prolog', solution }) }));
      expect(readings(stored, { stages: true })).toEqual(['not(often(again(rain)))']);
      expect(premisesIn(stored.solution(0)).premises.map(({ words }) => words)).toEqual(parse.sentence.split(' '));
    },
  );
});

test('a missing resource is told with its place, its words and their lines', async () => {
  const templates = 'VERB = :$ yawn : (s::(^ SUBJ)_e -o s::^_t).';
  const grammar = await load({ ...BASE, templates, lexicon: `Kim N * (^ PRED)='Kim'.\n${YAWNS} @VERB.` });
  const { count, meaningless, analyses } = semanticsOfParse(grammar.parse('Kim yawns'));
  expect([count, meaningless]).toEqual([0n, 1n]);
  expect(analyses[0].reasons).toMatchObject([
    {
      message: '1_e (SUBJ s::, "Kim") is missing: it is needed by "yawns", but nothing produces it',
      notes: ['no premise comes from "Kim"'],
      sources: [
        { line: 9, column: 8, text: 'yawn : 1_e ⊸ 2_t', calls: [{ line: 13 }] },
        { line: 12, owner: '"Kim"' },
      ],
    },
  ]);
});
