import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { grammarText, write } from '../lfg/load.js';
import { indexed } from './support.js';

const open = ({ files, ...parts }) => indexed(write({ 'main.lfg': grammarText(parts), ...files }));
const lexicon = (entries) => `T T LEXICON (1.0)\n${entries}\n----\n`;

const GRAMMAR = {
  config: 'FILES words.lfg. OPTIMALITYORDER NOGOOD +Rare.',
  rules: 'S --> NP: (^ SUBJ)=! (! CASE)=c nom; V.\nNP --> N: @(MARK Rare).\nV --> V_BASE.',
  templates:
    'CASE(C) = (^ CASE)=C.\nAGR(P N) = (^ PERS)=P (^ NUM)=N.\nMARK(M) = M $ o::*.\nDEFAULT(D V) = { D=V | D D~=V }.',
  files: {
    'words.lfg': lexicon(
      "she N * @(CASE nom) @(AGR 3 sg).\nthem N * @(DEFAULT (^ CASE) acc) @(AGR 3 pl).\nsleep V XLE (^ PRED)='%stem<(^ SUBJ)>'.",
    ),
  },
};

describe('uses', () => {
  test('the template CASE is not the attribute CASE, which is set here and tested there', () => {
    const { uses, definitions } = open(GRAMMAR);
    expect(uses('@(‸CASE', 'words.lfg')).toEqual([
      'main.lfg:11 defines template CASE',
      'words.lfg:2 uses template CASE',
    ]);
    expect(uses('(! CA‸SE)')).toEqual([
      'main.lfg:6 tests attribute CASE',
      'main.lfg:11 sets attribute CASE',
      'words.lfg:3 sets attribute CASE',
      'words.lfg:3 tests attribute CASE',
    ]);
    expect(definitions('(! CASE‸)')).toEqual(['main.lfg:11 sets attribute CASE', 'words.lfg:3 sets attribute CASE']);
    expect(definitions('@(MARK ‸Rare')).toEqual(['main.lfg:3 defines mark Rare']);
    expect(uses('‸V_BASE').map((use) => use.split(' ')[1])).toEqual(['uses', 'defines', 'uses', 'defines']);
    expect(uses('AGR(P ‸N')).toEqual(['main.lfg:12 defines parameter N', 'main.lfg:12 uses parameter N']);
  });

  test.each([
    ['T(A) = (^ A)=x.', '@(T ‸y)', ['sets attribute']],
    ['T(A B) = (^ A)=B.', '@(T NUM ‸y)', ['sets value of NUM']],
    ['T(A) = @(U A). U(B) = (^ NUM)=c B.', '@(T ‸y)', ['tests value of NUM']],
    ['T(A) = (^ A)=A.', '@(T ‸y)', ['sets attribute', 'sets value of y']],
    ['T(A) = (^ NUM)=A.', '~@(T ‸y)', ['tests value of NUM']],
    ['T(A) = { A | ~A }.', '@(T (^ ‸y)=z)', ['sets attribute', 'tests attribute']],
    ['T(A) = @(CAT ^ A).', '@(T {N ‸y})', ['uses category']],
    ['T(A) = @A. U = (^ X).', '@(T ‸U)', ['uses template']],
    ['T(A) = (^ A OBJ)=!.', '@(T {COMP|‸y}*)', ['sets attribute']],
    ["T(A) = (^ PRED)='A'.", '@(T ‸y)', ['sets value of FN']],
    ['T(A) = (^ FORM)=A_.', '@(T ‸y)', ['sets value of FORM']],
    ['T(A) = @(T A).', '@(T ‸y)', ['uses value']],
    ['', '(^ FORM)=‸y_', ['sets value of FORM']],
    ['', '(‸y ^)', ['tests attribute']],
    ['', '(^ COMP: ~(-> ‸y); OBJ)=!', ['tests attribute']],
    ['', '(^ CASE) $ {x ‸y}', ['sets value of CASE']],
    ['', '^\\‸y = !', ['uses attribute']],
  ])('with %s, in %s', (templates, schema, expected) => {
    const { kinds } = open({ templates, lexicon: `w N * ${schema.replace('‸', '')}.` });
    expect(kinds(schema)).toEqual(expected);
  });

  test('a macro holds attributes where a path calls it, and passes on what it is given', () => {
    const { kinds } = open({
      rules:
        'GF = {SUBJ | ADJ}.\nPART(_C _F _V) = _C: (^ _F)=! (! CASE)=_V.\nS --> @(PART NP OBJ acc) ADJ: (^ @GF)=!; VP[fin].',
    });
    expect(['| ‸ADJ', '‸NP OBJ', 'NP ‸OBJ', '‸acc', ') ‸ADJ', '[‸fin'].map((spot) => kinds(spot).join())).toEqual([
      'uses attribute',
      'uses category',
      'sets attribute',
      'sets value of CASE',
      'uses category',
      'uses value',
    ]);
  });

  test('FEATURES defines attributes and their values', () => {
    const more = 'T T FEATURES (1.0)\nPASS: -> $ {+ -}.\nAGR: -> << [PASS].\n----';
    const { definitions } = open({ config: 'FEATURES (T T).', lexicon: 'w N * (^ PASS)= - .', more });
    expect([definitions('(^ ‸PASS'), definitions('= ‸- .')]).toEqual([
      ['main.lfg:15 defines attribute PASS'],
      ['main.lfg:15 defines value -'],
    ]);
  });

  test('columns are those of the text as it is, with decomposed accents and backquotes', () => {
    const { uses, rename } = open({
      lexicon: 'e\u0301te\u0301 N * (^ A)=cafe\u0301 (^ B)=a`.b.\nx N * (^ A)=café.',
    });
    expect(uses('=‸café')).toEqual(['main.lfg:12 sets value cafe\u0301', 'main.lfg:13 sets value café']);
    expect(rename('‸a`.b', 'x d')).toEqual(['e\u0301te\u0301 N * (^ A)=cafe\u0301 (^ B)=x` d.']);
  });
});

describe('edits', () => {
  test('unsaved text counts, then the disk again', () => {
    const { workspace, index, uses, set, textOf } = open(GRAMMAR);
    const path = join(dirname(index.main), 'words.lfg');
    set(textOf('words.lfg').replace('she', 'it N * @(CASE nom).\nshe'), 'words.lfg');
    expect(uses('‸CASE(C)')).toHaveLength(3);
    workspace.documents.set(path);
    writeFileSync(path, lexicon(''));
    expect(uses('‸CASE(C)')).toHaveLength(1);
  });

  test('an entry is read again only if it changes, or what its template does', () => {
    const entries = Array.from({ length: 20 }, (_, i) => `w${i} N * @(${i % 2 ? 'CASE nom' : 'AGR 3 sg'}).`).join('\n');
    const { index, set, textOf, kinds } = open({ ...GRAMMAR, files: { 'words.lfg': lexicon(entries) } });
    const read = () => index.find(({ kind }) => kind === 'word').map(({ item }) => item.names);
    const first = read();
    set(textOf('words.lfg').replace('w9 ', 'w99 '), 'words.lfg');
    const second = read();
    expect(second.filter((names) => first.includes(names)).length).toBeGreaterThan(12);
    set(textOf().replace('(^ CASE)=C', '(^ C)=+'));
    expect(read().map((names) => second.includes(names))).toEqual(second.map((_, i) => i % 2 === 0));
    expect(kinds('CASE ‸nom', 'words.lfg')).toEqual(['sets attribute']);
  });

  test('an item with a syntax error still has its names, and is reported', () => {
    const { uses, messages, rename } = open({
      templates: 'T = (^ NUM)=sg.',
      lexicon: 'a N * (^ NUM=pl @T.\nb N * @TT (^ NUM)=sg.',
    });
    expect(uses('(^ ‸NUM)')).toHaveLength(3);
    expect(uses('‸T =')).toEqual(['main.lfg:9 defines template T', 'main.lfg:12 uses template T']);
    expect(messages()).toEqual([
      expect.stringMatching(/^12: in the entry for a: expected/),
      expect.stringMatching(/^13: no template is named TT/),
    ]);
    expect(rename('‸T =', 'U').at(-1)).toBe('! this has a syntax error, so what T is here is a guess');
  });

  test('an unknown macro is an error, and a near name its fix', () => {
    const { index } = open({ rules: 'PAIR(_A) = _A _A.\nS --> @(PAIRS N).' });
    const [{ message, fixes }] = index.diagnostics(index.main);
    expect([message, fixes[0].edits]).toMatchObject([
      /no macro or rule is named PAIRS/,
      [{ old: 'PAIRS', new: 'PAIR' }],
    ]);
  });
});

describe('completion', () => {
  const typed = () =>
    open({ ...GRAMMAR, rules: `${GRAMMAR.rules}\nBOTH(_A) = _A _A.`, lexicon: '§\nlast N * @(CASE dat).\nfinal N *.' });

  test.each([
    ['w N * @(‸', ['CASE', 'AGR', 'MARK', 'DEFAULT', 'CAT', 'COMPLETE', 'CONCAT']],
    ['w N * @ca‸', ['CASE', 'CAT']],
    ['w N * (^ P‸', ['PERS', 'PRED']],
    ['w N * (^ NUM)=‸', ['sg', 'pl']],
    ['w N * { (^ PERS)=3 | (^ SUBJ NUM) =c ‸ }.', ['sg', 'pl']],
    ['w N * @(AGR 3 p‸).', ['pl']],
    ['w N * @(DEFAULT (^ CASE) ‸).', ['nom', 'acc', 'dat']],
    ['w N * @(MARK ‸', ['Rare']],
    ["w N * (^ PRED)='w<(^ S‸", ['SUBJ']],
    ['w N‸', ['N', 'NP']],
    ['w N * "(^ ‸', []],
  ])('in %s', (text, expected) => expect(typed().choices(text)).toEqual(expected));

  test('in a rule, and among the parameters of a template', () => {
    const rules = open({ ...GRAMMAR, rules: `${GRAMMAR.rules}\nBOTH(_A) = _A _A.\n§` });
    expect([rules.choices('VP --> V (N‸'), rules.choices('VP --> @(‸')]).toEqual([['N', 'NP'], ['BOTH']]);
    const templates = open({ ...GRAMMAR, templates: `${GRAMMAR.templates}\n§` });
    expect(templates.choices('NEW(_number) = (^ NUM)=‸')).toEqual(['_number', 'sg', 'pl']);
  });

  test('the innermost call, and which argument is being typed', () => {
    const { call } = typed();
    expect(call('w N * @(AGR 3 ‸')).toEqual({ name: 'AGR', parameters: ['P', 'N'], argument: 1 });
    expect(call('w N * @(DEFAULT (^ CA‸SE) nom).')).toMatchObject({ name: 'DEFAULT', argument: 0 });
    expect(call('w N * @(AGR 3 sg) ‸')).toBeUndefined();
  });

  test('a template is described expanded, and an attribute by its values', () => {
    const { index, at } = open({ ...GRAMMAR, templates: `${GRAMMAR.templates}\nSHE = @(CASE nom).` });
    expect(index.describe(...at('‸SHE')).text).toMatch(/^SHE = \(\^ CASE\) ?= ?nom\.$/);
    expect(index.describe(...at('(^ ‸NUM')).text).toBe('NUM: -> $ {sg pl}.');
  });
});

describe('renaming', () => {
  test('follows a name of one kind through files, arguments, the CONFIG and _BASE', () => {
    const { rename } = open(GRAMMAR);
    expect(rename('‸CASE(C)', 'K')).toEqual(['K(C) = (^ CASE)=C.', 'she N * @(K nom) @(AGR 3 sg).']);
    expect(rename('MARK ‸Rare', 'Odd')).toEqual([
      'FILES words.lfg. OPTIMALITYORDER NOGOOD +Odd.',
      'NP --> N: @(MARK Odd).',
    ]);
    expect(rename('‸V -->', 'Verb')).toContain('Verb --> Verb_BASE.');
    expect(rename('AGR(P ‸N', '_n')).toEqual(['AGR(P _n) = (^ PERS)=P (^ NUM)=_n.']);
  });

  test.each([
    ['‸CASE(C)', 'AGR', 'the template AGR exists already, at main.lfg:12'],
    ['‸CASE(C)', 'CONCAT', 'the template CONCAT is part of the notation'],
    ['(^ ‸PERS)', 'N', 'with the name N, main.lfg:12 would be read differently'],
    ['AGR(‸P', 'PERS', 'with the name PERS, main.lfg:12 would be read differently'],
    ['AGR(‸P', 'N', 'the parameter N exists already, at main.lfg:12'],
    ['=c ‸nom', '%x', 'with the name %x, main.lfg:6 would be read differently'],
    ['‸NP -->', 'e', 'the category e is part of the notation'],
    ['‸NP -->', ' ', 'the new name is empty, or more than a line'],
    ['NP -‸->', 'X', 'there is no name here'],
  ])('refuses to make %s %s', (spot, name, refusal) => expect(open(GRAMMAR).rename(spot, name)).toBe(refusal));

  test('lets a macro share its name with a template, unless it would take a call from that', () => {
    const { rename } = open({
      rules: 'M = {SUBJ|OBJ}.',
      templates: 'T = (^ @M). U = COMP.',
      lexicon: 'w N * @T (^ @U).',
    });
    expect([rename('‸M =', 'T')[0], rename('‸M =', 'U')]).toEqual([
      'T = {SUBJ|OBJ}.',
      expect.stringMatching(/read differently/),
    ]);
  });

  test('refuses what a file cannot hold', () => {
    const { rename } = open({
      ...GRAMMAR,
      files: { 'words.lfg': Buffer.from(lexicon('été N * @(CASE nom).'), 'latin1') },
    });
    expect(rename('‸CASE(C)', 'KÄS')).toContain('été N * @(KÄS nom).');
    expect(rename('‸CASE(C)', 'Падеж')).toBe('"П" cannot be written in cp1252, which words.lfg is in');
  });

  test.each([
    ['a N * @(CONCAT OBL- %stem %f) (^ %f)=!.\nb N * (^ ‸OBL-TO).', 'OBL-AT', '! CONCAT may build OBL-TO here'],
    ['a N * (^ ‸OBL-TO).', 'GOAL', '! OBL-TO is among the GOVERNABLERELATIONS, and GOAL is not'],
    ['on P * (^ FORM)=%stem.\nb N * (^ FORM)=c ‸on.', 'at', '! this word is also the value on of main.lfg:13'],
    ['-unknown P * (^ FORM)=%stem.\nb N * (^ FORM)=c ‸on.', 'at', '! %stem makes the value on of a word on here'],
    ['‸+Pl SFX XLE.', '+Plural', '! the analyser will still give the stem or tag +Pl'],
  ])('says what it cannot follow in %s', (entries, name, caveat) => {
    const { rename } = open({ lexicon: entries.replace('‸', '') });
    expect(rename(entries, name).slice(1)).toEqual([caveat]);
  });

  test('takes along what is the same name under another kind', () => {
    const { rename } = open({
      rules: 'METARULEMACRO(_C _B _R) = { _R | e: _C=PP; _R }.\nPP --> P: (^ (! PCASE))=!.',
      lexicon: 'to P * (^ PCASE)=GOAL.\ngo V * (^ GOAL).',
    });
    expect(rename('(^ ‸GOAL', 'TO')).toEqual(['to P * (^ PCASE)=TO.', 'go V * (^ TO).']);
    expect(rename('‸PP -->', 'Q')[0]).toContain('_C=Q;');
  });

  test('follows a mark into the performance variables', () => {
    const { rename } = open({
      config: 'OPTIMALITYORDER A B. PERFORMANCEVARSFILE vars.',
      files: { vars: '# A\nset-OT-rank A B\n' },
    });
    expect(rename('ORDER ‸A', 'C').at(-1)).toBe('set-OT-rank C B');
  });

  test('reaches into a meaning constructor, which is no error', () => {
    const text = grammarText({
      templates: 'V(P) = (^ SUBJ NUM)=sg\n:$ [/x_e.P(x)] : (s::(^ SUBJ)_e -o s::^_t).',
      lexicon: 'w V * @(V w).',
    });
    const { rename, messages } = indexed(write({ 'main.lfg.glue': text }));
    expect(messages()).toEqual([]);
    expect(rename('(^ ‸SUBJ', 'S1').at(-1)).toBe(':$ [/x_e.P(x)] : (s::(^ S1)_e -o s::^_t).');
    expect(rename('V(‸P', 'Q').at(-1)).toBe(':$ [/x_e.Q(x)] : (s::(^ SUBJ)_e -o s::^_t).');
  });
});

test('the main file is found from a file in a folder below it, and a lone file is its own', () => {
  const main = write({
    'main.lfg': grammarText({ config: 'FILES lexica/words.lfg.' }),
    'a.lfg': grammarText({ config: 'FILES words.lfg.' }),
    'lexica/words.lfg': lexicon(''),
    'lexica/lone.lfg': lexicon('w N * @T (^.'),
    'sentences.lfg': 'Kim sleeps',
  });
  const { workspace } = indexed(main);
  const [words, lone, tests] = ['lexica/words.lfg', 'lexica/lone.lfg', 'sentences.lfg'].map((file) =>
    join(dirname(main), file),
  );
  expect([words, lone, tests].map((file) => workspace.mainOf(file))).toEqual([main, lone, undefined]);
  expect(workspace.index(lone).diagnostics(lone)).toMatchObject([{ severity: 'error' }]);
});
