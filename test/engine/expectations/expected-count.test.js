import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hunksBetween, undone } from '../../../engine/expectations/changed-lines.js';
import { explainCount, guiltyEdits } from '../../../engine/expectations/index.js';
import { sound } from '../ale/support.js';
import { grammarText, load } from '../lfg/load.js';

const PARTS = {
  rules: `S --> NP: (^ SUBJ)=!; V.
NP --> N.`,
  lexicon: `cat N * (^ PRED)='cat' (^ NUM)=sg.
cats N * (^ PRED)='cat' (^ NUM)=pl.
purrs V * (^ PRED)='purr<(^ SUBJ)>'
  (^ SUBJ NUM)=sg.
purr V * (^ PRED)='purr<(^ SUBJ)>' (^ SUBJ NUM)=pl.
meows V * (^ PRED)='meow<(^ SUBJ)>'.`,
};
const ALE = `bot sub [sign,num]. num sub [sg,pl]. sign sub [np,v,s] intro [num:num].
clause rule s ===> cat> (np,num:N), cat> (v,num:N).
cat ---> np,num:sg.
cats ---> np,num:pl.
purrs ---> v,num:sg.
purr ---> v,num:pl.
`;
const changed = (from, to) => ({ rules: PARTS.rules.replace(from, to), lexicon: PARTS.lexicon.replace(from, to) });
const lineOf = (text) => grammarText(PARTS).split(text)[0].split('\n').length;
const reasons = (grammar, sentence, solutions, tests) =>
  explainCount(grammar, grammar.parse(sentence), { solutions, tests }).reasons;
const brief = ({ message, sources }) => [message, ...new Set(sources.map(({ line }) => line))];

describe('too many solutions', () => {
  it('names each line that multiplies them', async () => {
    const grammar = await load({
      rules: PARTS.rules.replace('--> N.', '--> { N | N: (^ BARE)=+ }.'),
      lexicon: PARTS.lexicon.replace('(^ NUM)=sg', '{ (^ NUM)=sg | (^ PERS)=3 | (^ ANIM)=+ }'),
    });
    expect(reasons(grammar, 'cat purrs', 1n).map(brief).sort()).toEqual([
      ['N "cat" has 3 entries or disjuncts that hold, which multiplies the solutions by 3', lineOf('cat N')],
      ['NP "cat" has 2 entries or disjuncts that hold, which doubles the solutions', lineOf('NP -->')],
    ]);
    expect(reasons(grammar, 'cat purrs', 6n)).toEqual([]);
  });

  it('counts unoptimal solutions too', async () => {
    const parts = changed('--> N.', '--> { N | N: (^ BARE)=+ Odd $ o::* }.');
    const [first] = reasons(await load({ ...parts, config: 'OPTIMALITYORDER Odd.' }), 'cat purrs', 1n);
    expect([first.kind, first.notes]).toEqual(['ambiguity', ['this adds only unoptimal solutions']]);
  });

  it('cites both ALE entries of a word', async () => {
    expect(reasons(await sound(`${ALE}cat ---> np.`), 'cat purrs', 1n).map(brief)).toEqual([
      ['"cat" has 2 entries or disjuncts that hold, which doubles the solutions', 3, 7],
    ]);
  });
});

it('says why there are too few', async () => {
  const grammar = await load(changed('(^ NUM)=sg', '{ (^ NUM)=sg | (^ NUM)=du }'));
  expect(reasons(grammar, 'cat purrs', 2n)[0].message).toBe('SUBJ NUM is du from "cat", but sg from "purrs"');
});

describe('a sentence that should fail', () => {
  it('finds the path that a twin has and the word misplaces', async () => {
    expect(brief(reasons(await load(changed('(^ SUBJ NUM)=sg', '(^ NUM)=sg')), 'cats purrs', 0n)[0])).toEqual([
      'nothing tests SUBJ NUM: "purrs" sets NUM, where its twin "purr" sets SUBJ NUM',
      lineOf('(^ SUBJ NUM)=sg'),
      lineOf('purr V'),
    ]);
  });

  it('names the constraint that rules out the nearest test', async () => {
    const tests = [{ sentence: 'cats purrs', shouldFail: true }];
    expect(brief(reasons(await load(PARTS), 'cats meows', 0n, tests)[0])).toEqual([
      '(^ SUBJ NUM) = sg in "purrs", which rules out "cats purrs", has no counterpart in "meows"',
      lineOf('meows V'),
      lineOf('(^ SUBJ NUM)=sg'),
    ]);
  });

  it('finds the ALE entry that lacks a value, and the rule that tests none', async () => {
    const [entry] = reasons(await sound(ALE.replace('v,num:sg', 'v')), 'cats purrs', 0n);
    expect(brief(entry)).toEqual(['"purrs" says nothing of num, which its twin "purr" sets to pl', 5, 6]);
    const tests = [{ sentence: 'cat purrs', shouldFail: false }];
    const [rule] = reasons(await sound(ALE.replace('(v,num:N)', 'v')), 'cats purrs', 0n, tests);
    expect(brief(rule)).toEqual([
      'nothing tests num of "cats": it is pl, and the test "cat purrs" parses with sg',
      2,
      4,
    ]);
  });

  it('gives the usual reasons where it does fail', async () => {
    expect(reasons(await load(PARTS), 'cats purrs', 0n)[0].kind).toBe('clash');
  });
});

describe('the edit that lost a sentence', () => {
  it('is found among other edits', async () => {
    const before = await load(PARTS);
    const { path } = before.files[0];
    const text = readFileSync(path, 'utf8');
    const edited = text.replace('NP --> N.', 'NP --> N.\nPP --> P NP.').replace('(^ NUM)=pl', '(^ NUM)=du');
    writeFileSync(path, edited.replace('meow<', 'mew<'));
    const grammar = await before.recompile();
    const isRight = ({ solutions }) => solutions === 1n;
    const blame = (sentence) => guiltyEdits(grammar, new Map([[path, text]]), { sentence, isRight }, {});
    const { notes, sources } = await blame('cats purr');
    expect(notes).toEqual(["- cats N * (^ PRED)='cat' (^ NUM)=pl.", "+ cats N * (^ PRED)='cat' (^ NUM)=du."]);
    expect(sources).toMatchObject([{ file: path, line: lineOf('cats N') + 1 }]);
    expect(await blame('cat purr')).toBeUndefined();
  });

  it('undoing every hunk gives the old text', () => {
    const text = fc.array(fc.constantFrom('a', 'b', 'c', '')).map((lines) => lines.join('\n'));
    fc.assert(
      fc.property(text, text, (old, fresh) => undone(fresh, hunksBetween(old, fresh)) === old),
      { seed: 1 },
    );
  });
});
