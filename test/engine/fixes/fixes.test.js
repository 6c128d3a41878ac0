// Each case spoils a sound grammar, and wants the first fix to give it back.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadGrammar, parseTestFile } from '../../../engine/index.js';
import { findFixes } from '../../../engine/internal.js';
import { scratch } from '../../screens/grammars.js';

const LFG = `TOY ENGLISH CONFIG (1.0)
  ROOTCAT S.
  RULES (TOY ENGLISH).
  TEMPLATES (TOY ENGLISH).
  LEXENTRIES (TOY ENGLISH).
  GOVERNABLERELATIONS SUBJ OBJ.
----
TOY ENGLISH RULES (1.0)
S --> NP: (^ SUBJ)=! (! CASE)=nom;
      VP: (^ TENSE).
VP --> V (NP: (^ OBJ)=! (! CASE)=acc).
NP --> (D) A*: ! $ (^ ADJUNCT); N.
----
TOY ENGLISH TEMPLATES (1.0)
NOUN(P NUMBER) = (^ PRED)='P' (^ NUM)=NUMBER.
TRANS(P) = (^ PRED)='P<(^ SUBJ)(^ OBJ)>'.
INTRANS(P) = (^ PRED)='P<(^ SUBJ)>'.
----
TOY ENGLISH LEXICON (1.0)
the D * (^ DEF)=+.
old A * (^ PRED)='old'.
owl N * @(NOUN owl sg).
owls N * @(NOUN owl pl).
cat N * @(NOUN cat sg).
cats N * @(NOUN cat pl).
she N * @(NOUN pro sg) (^ CASE)=nom.
he N * @(NOUN pro sg) (^ CASE)=nom.
her N * @(NOUN pro sg) (^ CASE)=acc.
sees V * @(TRANS see) (^ TENSE)=pres (^ SUBJ NUM)=sg.
see V * @(TRANS see) (^ TENSE)=pres (^ SUBJ NUM)=pl.
naps V * @(INTRANS nap) (^ TENSE)=pres (^ SUBJ NUM)=sg.
nap V * @(INTRANS nap) (^ TENSE)=pres (^ SUBJ NUM)=pl.
----
`;

const ALE = `bot sub [cat, num, case].
  cat sub [s, np, vp, v].
    np intro [num:num, case:case].
    vp intro [agr:num].
    v intro [vagr:num].
  num sub [sg, pl].
  case sub [nom, acc].
noun(N) macro (np, num:N).
clause rule s ===> cat> (np, num:Num, case:nom), cat> (vp, agr:Num).
object rule (vp, agr:Agr) ===>
  cat> (v, vagr:Agr),
  cat> (np, case:acc).
owl ---> @noun(sg).
owls ---> @noun(pl).
cat ---> @noun(sg).
cats ---> @noun(pl).
she ---> np, num:sg, case:nom.
he ---> np, num:sg, case:nom.
they ---> np, num:pl, case:nom.
sees ---> v, vagr:sg.
naps ---> vp, agr:sg.
nap ---> vp, agr:pl.
`;

function applied(text, { edits }) {
  const lines = text.split('\n');
  for (const { line, column, old, new: replacement } of edits) {
    const letters = [...lines[line - 1]];
    expect(
      letters
        .slice(column - 1)
        .join('')
        .slice(0, old.length),
    ).toBe(old);
    letters.splice(column - 1, [...old].length, replacement);
    lines[line - 1] = letters.join('');
  }
  return lines.join('\n');
}

async function search(text, sentence, options) {
  const name = text.includes('CONFIG') ? 'g.lfg' : 'g.pl';
  const path = join(scratch({ [name]: text }).path, name);
  const grammar = await loadGrammar(path);
  const found = await findFixes(grammar, grammar.parse(sentence), { most: 1, ...options });
  expect(readFileSync(path, 'utf8')).toBe(text);
  return { ...found, grammar };
}

const squeezed = (text) => text.replace(/\s+/g, '');

describe.each([
  [
    'LFG',
    LFG,
    [
      ['a value', 'nap) (^ TENSE)=pres (^ SUBJ NUM)=sg', 'nap) (^ TENSE)=pres (^ SUBJ NUM)=pl', 'she naps'],
      ['an argument', 'owl pl', 'owl sg', 'owls nap'],
      ['a function', "'P<(^ SUBJ)>'", "'P<(^ OBJ)>'", 'she naps'],
      ['a misspelt attribute', 'nap V * @(INTRANS nap) (^ TENSE)', 'nap V * @(INTRANS nap) (^ TENES)', 'owls nap'],
      ['a category', 'cats N', 'cats A', 'the cats nap'],
      [
        'a misspelt template',
        '@(TRANS see) (^ TENSE)=pres (^ SUBJ NUM)=sg',
        '@(TRNS see) (^ TENSE)=pres (^ SUBJ NUM)=sg',
        'she sees her',
      ],
      ['=c for =', '(^ DEF)=+', '(^ DEF)=c +', 'the owl naps'],
      ['arrows the wrong way', '(^ OBJ)=!', '(! OBJ)=^', 'she sees her'],
      ['an obligatory daughter', '(D)', 'D', 'owls nap'],
      ['a lost star', 'A*:', 'A:', 'owls nap'],
      [
        'daughters in the wrong order',
        'NP: (^ SUBJ)=! (! CASE)=nom;\n      VP: (^ TENSE).',
        'VP: (^ TENSE);\n      NP: (^ SUBJ)=! (! CASE)=nom.',
        'the owl sees her',
      ],
      ['a lost period', 'owl sg).', 'owl sg)', 'owls nap'],
      ['a short arrow', 'VP -->', 'VP ->', 'owls nap'],
      ['an unlisted section', 'LEXENTRIES (TOY ENGLISH)', 'LEXENTRIES', 'owls nap'],
      ['a wrong root', 'ROOTCAT S', 'ROOTCAT Z', 'owls nap'],
    ],
  ],
  [
    'ALE',
    ALE,
    [
      ['an argument', 'owls ---> @noun(pl)', 'owls ---> @noun(sg)', 'owls nap'],
      ['a type', 'they ---> np, num:pl, case:nom', 'they ---> np, num:pl, case:acc', 'they nap'],
      ['a misspelt feature', '(np, case:acc)', '(np, caes:acc)', 'she sees owls'],
      ['a misspelt macro', 'cats ---> @noun', 'cats ---> @nuon', 'cats nap'],
      [
        'daughters in the wrong order',
        '(v, vagr:Agr),\n  cat> (np, case:acc)',
        '(np, case:acc),\n  cat> (v, vagr:Agr)',
        'she sees owls',
      ],
      ['a lost period', 'owl ---> @noun(sg).', 'owl ---> @noun(sg)', 'owls nap'],
      ['a short arrow', 'naps --->', 'naps -->', 'she naps'],
    ],
  ],
])('in %s, the first fix undoes', (_, sound, cases) => {
  it.each(cases)('%s', async (_, right, wrong, sentence) => {
    const spoilt = sound.replace(right, wrong);
    const { fixes } = await search(spoilt, sentence);
    expect(squeezed(applied(spoilt, fixes[0]))).toBe(squeezed(sound));
    expect(fixes[0].solutions).toBe(1n);
  });
});

it('adds an equation that like entries have', async () => {
  const { fixes } = await search(LFG.replace('nap) (^ TENSE)=pres', 'nap)'), 'she naps');
  expect(fixes[0].lines).toMatchObject([{ after: 'naps V * @(INTRANS nap) (^ SUBJ NUM)=sg (^ TENSE)=pres.' }]);
});

it('exchanges daughters that are macros', async () => {
  const spoilt = LFG.replace(/VP -->.*/, 'VP --> OBJECT HEAD.\nHEAD = V.\nOBJECT = NP: (^ OBJ)=!.');
  const { fixes } = await search(spoilt, 'the owl sees her');
  expect(fixes[0].lines).toMatchObject([{ after: 'VP --> HEAD OBJECT.' }]);
});

it('mends a TRALE grammar', async () => {
  const sound = `signature(signature).
root_symbol((sign, cat:s)).
word(C) := (sign, cat:C).
clause ## (sign, cat:s) ===> cat> (cat:n), cat> (cat:v).
wug ---> @word(n).
fep ---> @word(n).
dax ---> @word(v).
`;
  const spoilt = sound.replace('wug ---> @word(n)', 'wug ---> @wrod(n)');
  const signature = 'type_hierarchy\nbot\n  sign cat:cat\n  cat\n    s\n    n\n    v\n.\n';
  const grammar = await loadGrammar(join(scratch({ 'theory.pl': spoilt, signature }).path, 'theory.pl'));
  const { fixes } = await findFixes(grammar, grammar.parse('wug dax'), { most: 1 });
  expect(applied(spoilt, fixes[0])).toBe(sound);
});

it('adds several fields to the CONFIG at once', async () => {
  const spoilt = LFG.replace(/ {2}(RULES|TEMPLATES|LEXENTRIES).*\n/g, '');
  const { fixes } = await search(spoilt, 'owls nap');
  expect(applied(spoilt, fixes[0]).split('\n').sort()).toEqual(LFG.split('\n').sort());
});

it('counts columns as the file has them, where accents are decomposed', async () => {
  const spoilt = LFG.replace('owls N * @(NOUN owl pl)', 'e\u0301owls N * @(NOUN owl sg)');
  const { fixes } = await search(spoilt, 'éowls nap', { most: 5 });
  expect(fixes.map((fix) => applied(spoilt, fix))).toContain(
    spoilt.replace('owls N * @(NOUN owl sg)', 'owls N * @(NOUN owl pl)'),
  );
});

it('offers nothing that lets a starred test in, or loses a good one', async () => {
  const tests = parseTestFile('owls naps (0!)\n\nowls nap (1!)\n\ncat naps (1!)\n\ncats naps (0!)\n\ncats nap (1!)');
  const { fixes, harmful, grammar } = await search(LFG, 'owls naps', { tests });
  expect(fixes).toEqual([]);
  expect(harmful[0].effect.broken).toHaveLength(1);
  expect(grammar.parse('owls naps').solutions).toBe(0n);
});

it('puts first what mends the tests and keeps the history', async () => {
  const spoilt = ALE.replace('naps ---> vp, agr:sg', 'naps ---> vp, agr:pl');
  const tests = parseTestFile('she naps (1!)\n\nowl naps (1!)\n\nowls naps (0!)');
  const { fixes } = await search(spoilt, 'cat naps', { tests, history: ['cats nap'] });
  expect(applied(spoilt, fixes[0])).toBe(ALE);
  expect(fixes[0].effect).toMatchObject({ tested: 4, mended: { length: 3 }, changed: [] });
});

it('mends a sentence that should fail, given that count', async () => {
  const spoilt = LFG.replace('nap) (^ TENSE)=pres (^ SUBJ NUM)=sg', 'nap) (^ TENSE)=pres (^ NUM)=sg');
  const { fixes } = await search(spoilt, 'owls naps', {
    expect: 0n,
    tests: parseTestFile('owl naps (1!)\n\nowls nap (1!)'),
  });
  expect(applied(spoilt, fixes[0])).toBe(LFG);
});

it('looks for nothing where the sentence parses, and says when it was stopped', async () => {
  expect(await search(LFG, 'owls nap')).toMatchObject({ fixes: [], tried: 0, cutShort: false });
  expect(await search(LFG, 'owls naps', { interrupted: () => true })).toMatchObject({ fixes: [], cutShort: true });
});
