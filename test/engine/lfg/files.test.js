import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { loadGrammar } from '../../../engine/index.js';
import { count, counts, grammarText, load, messages, write } from './load.js';

const section = (name, type, body) => `${name} ${type} (1.0)\n${body}\n----\n`;

describe('sections', () => {
  const parts =
    section('A X', 'RULES', 'S --> A.') +
    section('B X', 'RULES', 'S --> B.') +
    section('A X', 'LEXICON', 'a A *. b B *.');
  const accepted = async (fields, files = {}) => {
    const grammar = await loadGrammar(
      write({ 'main.lfg': section('M X', 'CONFIG', fields), 'sub/parts.lfg': parts, ...files }),
    );
    return ['a', 'b', 'c'].filter((word) => count(grammar, word) === '1').join();
  };
  const base = section('B X', 'CONFIG', 'FILES parts.lfg old.lfg. RULES (A X). LEXENTRIES (all all).');
  const inherited = {
    'sub/base.lfg': base,
    'sub/old.lfg': section('O X', 'LEXICON', 'b A *.'),
    'new.lfg': section('N X', 'LEXICON', 'c A *.'),
  };

  it.each([
    ['FILES sub/parts.lfg. RULES (A X) (B X). LEXENTRIES (A X).', 'b'],
    ['FILES sub/parts.lfg. RULES (B X)(A X). LEXENTRIES (A X).', 'a'],
    ['FILES "none" sub/parts.lfg . RULES (all X). LEXENTRIES (all all). MORPHOLOGY. GRAMMARVERSION v1.2.', 'b'],
    ['BASECONFIGFILE sub/base.lfg.', 'a,b'],
    ['BASECONFIGFILE sub/base.lfg. FILES +new.lfg -old.lfg.', 'a,c'],
    ['BASECONFIGFILE sub/base.lfg. FILES -old.lfg. RULES +(B X).', 'b'],
  ])('%s', async (fields, expected) => expect(await accepted(fields, inherited)).toBe(expected));

  it.each([
    'sub\\parts.lfg',
    'SUB/Parts.LFG',
    '/home/ann/grammar/sub/parts.lfg',
    'C:\\Users\\ann\\sub\\parts.lfg',
    '~/sub/parts.lfg',
  ])('finds %s beside the grammar, and warns', async (name) => {
    const grammar = await loadGrammar(
      write({
        'main.lfg': section('M X', 'CONFIG', `FILES ${name}. RULES (A X). LEXENTRIES (A X).`),
        'sub/parts.lfg': parts,
      }),
    );
    expect(count(grammar, 'a')).toBe('1');
    expect(messages(grammar.diagnostics)).toEqual([
      expect.stringMatching(/^2:7 warning: there is no file .*parts.lfg is read in its place$/),
    ]);
  });

  it('refuses a CONFIG that inherits from itself', async () => {
    const grammar = await load({ config: 'BASECONFIGFILE main.lfg.' });
    expect(messages(grammar.diagnostics)).toEqual(['3:16 error: the CONFIG of main.lfg inherits from itself']);
  });

  it('reads changed files again', async () => {
    const grammar = await load({
      config: 'FILES more.lfg.',
      rules: 'S --> A.',
      files: { 'more.lfg': section('T T', 'LEXICON', 'a A *.') },
    });
    writeFileSync(join(dirname(grammar.files[0].path), 'more.lfg'), section('T T', 'LEXICON', 'a A *; A *.'));
    expect([count(await grammar.recompile(), 'a'), count(grammar, 'a')]).toEqual(['2', '1']);
  });
});

describe('the lexicon', () => {
  it.each([
    ['w C *.', 'C'],
    ['w +A *; ETC.', 'A A B'],
    ['w !A *; ETC.', 'A B'],
    ['w A *; C *; ETC.', 'A B C'],
    ['w -A; ETC.', 'B'],
    ['w =B; +C *; ONLY.', 'B C'],
  ])('edits an entry with %s', async (later, expected) => {
    const grammar = await load({
      config: 'LEXENTRIES (T T) (L T).',
      lexicon: 'w A *; B *.',
      more: section('L T', 'LEXICON', later),
    });
    expect(
      grammar
        .lookUp('word', 'w')
        .map(({ title }) => title.slice(2))
        .sort()
        .join(' '),
    ).toBe(expected);
  });

  it('gives -unknown to words without an entry, and -token to all', async () => {
    const grammar = await load({ lexicon: '-unknown N * (^ X)=%stem. -token T *. v V *. w +V *; ETC.' });
    const expected = { 'N: x': '1', 'N: v': '0', 'N: w': '1', 'T: v': '1', 'T: x': '1' };
    expect(counts(grammar, expected)).toEqual(expected);
  });

  it('matches a multiword beside its words', async () => {
    const grammar = await load({
      rules: 'S --> W+.',
      lexicon: 'in W *. spite W *. of W *. in` spite` of W *. ad` hoc W *.',
    });
    expect(counts(grammar, { 'in spite of': 0, 'ad hoc': 0 })).toEqual({ 'in spite of': '2', 'ad hoc': '1' });
    expect(grammar.parse('ad hoc').unknownWords).toEqual([]);
  });

  it('skips comments, those that hold comments too', async () => {
    const grammar = await load({ lexicon: 'a W * "" "x". """b W * "x".""" ""c W * "x"."" d W *.' });
    expect([grammar.diagnostics, grammar.definitions().map(({ name }) => name)]).toEqual([[], ['a', 'd']]);
  });

  it('names an unknown word, with near spellings', async () => {
    const grammar = await load({ rules: 'S --> W+.', lexicon: 'monkey W *. money W *. the W *.' });
    expect(grammar.parse('The monkye xyzzy').unknownWords).toEqual([
      { word: 'The', suggestions: ['the'] },
      { word: 'monkye', suggestions: ['monkey', 'money'] },
      { word: 'xyzzy', suggestions: [] },
    ]);
  });
});

describe('files as people save them', () => {
  const text = (config = '') => grammarText({ config, rules: 'S --> N "é" V.', lexicon: 'Bär N *.\nschläft V *.' });
  const utf16 = (encoding, addBOM) => iconv.encode(text(), encoding, { addBOM });

  it.each([
    ['UTF-8', text()],
    ['a byte-order mark', `\ufeff${text()}`],
    ['Latin-1', iconv.encode(text(), 'latin1')],
    ['declared Latin-1', iconv.encode(text('CHARACTERENCODING "or" iso8859-1.'), 'latin1')],
    ['declared Mac Roman', iconv.encode(text('CHARACTERENCODING macRoman.'), 'macroman')],
    ['an Emacs coding line', iconv.encode(`"-*- mode: lfg; coding: cp850-dos -*-"\n${text()}`, 'cp850')],
    [
      'Emacs local variables',
      iconv.encode(`${text()}"\nLocal Variables:\nmode: lfg\ncoding: mac-roman\nEnd:\n"`, 'macroman'),
    ],
    ['UTF-16', utf16('utf-16le', true)],
    ['UTF-16 without a mark', utf16('utf-16be', false)],
    ['CRLF', text().replaceAll('\n', '\r\n')],
    ['lone CR', text().replaceAll('\n', '\r')],
    ['no-break spaces', text().replaceAll(' ', '\u00a0')],
    ['decomposed accents', text().normalize('NFD')],
    ['no end', text().replace(/\s*----\s*$/, '')],
  ])('%s', async (_, content) => {
    const grammar = await loadGrammar(write({ 'main.lfg': content }));
    expect(grammar.diagnostics).toEqual([]);
    expect([count(grammar, 'Bär schläft'), count(grammar, 'Bär\u00a0schläft'.normalize('NFD'))]).toEqual(['1', '1']);
  });

  it('reads the rest of a file with a stray byte', async () => {
    const content = Buffer.concat([iconv.encode('"ä"', 'latin1'), Buffer.from(text())]);
    expect(count(await loadGrammar(write({ 'main.lfg': content })), 'Bär schläft')).toBe('1');
  });

  it('reads listed files in the declared encoding', async () => {
    const files = { 'words.lfg': iconv.encode(section('T T', 'LEXICON', 'кот N *.'), 'koi8-r') };
    expect(count(await load({ config: 'CHARACTERENCODING koi8-r. FILES words.lfg.', files }), 'N: кот')).toBe('1');
  });

  it.each([
    [
      iconv.encode(text('CHARACTERENCODING utf-8.'), 'latin1'),
      '6:10 warning: the file is declared to be utf-8, but its bytes are not, so it is read as cp1252',
    ],
    [
      text('CHARACTERENCODING iso8859-9.'),
      '6:10 warning: the file is declared to be iso8859-9, but its bytes are UTF-8, so it is read as utf-8',
    ],
    [text('CHARACTERENCODING klingon.'), '3:19 error: klingon is not an encoding that xale knows'],
    [
      Buffer.concat([Buffer.from(text()), iconv.encode('"ä"', 'latin1')]),
      '15:2 warning: this character is not UTF-8, although the rest of the file is, so it is read as cp1252',
    ],
  ])('says where bytes and declaration disagree: %#', async (content, message) => {
    expect(messages((await loadGrammar(write({ 'main.lfg': content }))).diagnostics)).toEqual([message]);
  });
});

it('takes a form feed as white space, and a line break before the arguments of a semantic form', async () => {
  const grammar = await load({
    config: 'ROOTCAT X.\f',
    rules: 'X\f--> V\fN: (^ SUBJ)=!.',
    lexicon: "v\fV * (^ PRED)='v\n  <(^ SUBJ)>'.\f\nn N * (^ PRED)='n'.",
  });
  expect([grammar.diagnostics, count(grammar, 'v n')]).toEqual([[], '1']);
});
