import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadGrammar, readParse } from '../../engine/index.js';
import { exportParse } from '../../src/tasks/export.js';
import { grammarText } from '../engine/lfg/load.js';
import { scratch } from '../screens/grammars.js';
import { testWith, xale } from '../shell/support.js';

const WORDS = ["it's", '"', 'a\\b', '<', '5%', '$x', '{y}', '[', '&#^~', 'z_', 'ü'];
const ODD = grammarText({
  rules: 'S --> W+: ! $ (^ ALL).',
  lexicon: "-token W * (^ PRED)='%stem' { (^ A)=%stem | (^ B)=+_ }.",
});

async function odd(format, options) {
  const folder = scratch({ 'odd.lfg': ODD });
  const parse = (await loadGrammar(join(folder.path, 'odd.lfg'))).parse(WORDS.join(' '));
  const text = await exportParse(parse, format, options);
  folder.write('out', text);
  return { folder, parse, text };
}

const unescaped = (xml) =>
  xml.replace(/&(lt|gt|quot|amp);/g, (_, name) => ({ lt: '<', gt: '>', quot: '"', amp: '&' })[name]);

test.each(['prolog', 'packed-prolog'])('odd words come back from %s as they were', async (format) => {
  const { folder, parse } = await odd(format);
  const stored = await readParse(join(folder.path, 'out'));
  const types = ({ structure }) => structure.nodes.map(({ type }) => type).sort();
  expect(stored.tokens.map(({ text }) => text)).toEqual(WORDS);
  expect(types(stored.solution(0))).toEqual(types(parse.solution(0)));
});

testWith('swipl')('SWI-Prolog reads our packed file, and our grammar', async () => {
  const { folder } = await odd('packed-prolog');
  const english = await loadGrammar(new URL('../../grammars/english.lfg', import.meta.url).pathname);
  folder.write('rules.pl', english.xle.asProlog({ entries: true }) + english.xle.asProlog({ binary: true }));
  const goal = `set_stream(user_output, encoding(utf8)),
    read_file_to_terms(out, [fstructure(_, _, Choices, _, _, Tree)], [encoding(utf8)]), length(Choices, N), writeln(N),
    forall(member(cf(1, surfaceform(_, Word, _, _)), Tree), writeln(Word)),
    read_file_to_terms('rules.pl', Clauses, []), setof(F, C^A^(member(C, Clauses), functor(C, F, A)), Fs), writeln(Fs)`;
  const lines = String(execFileSync('swipl', ['-q', '-g', goal, '-t', 'halt'], { cwd: folder.path }))
    .trim()
    .split('\n');
  expect(lines).toEqual([String(WORDS.length), ...WORDS, '[lex_entry,macro_def,rule,template_def,template_expansion]']);
});

test.each(['xml', 'packed-xml', 'triples-xml', 'svg'])('odd words stay text in %s', async (format) => {
  const texts = (await odd(format)).text.split(/<[^<>]*>/).map((text) => text.trim());
  expect(texts.join('')).not.toMatch(/[<>]|&(?!lt;|gt;|quot;|amp;)/);
  for (const word of WORDS) expect(texts.map(unescaped).join('\n')).toContain(word);
});

test.each([
  ['sexp', ['(W "\\"")', '(W "a\\\\b")']],
  ['lex', ["PRED)='it`'s'", "PRED)='`\"'", "PRED)='a`\\b'", "PRED)='`<'", "PRED)='`$x'", 'A)=z`_']],
  ['triples', ['PRED(`":1, `":1)', 'A(5`%:4, 5`%)']],
  ['latex', ['{a\\textbackslash{}b}', '{5\\%}', '{\\$x}', '{\\textless{}}', '{\\symbol{91}}']],
])('odd words are quoted in %s', async (format, pieces) => {
  const { text } = await odd(format);
  for (const piece of pieces) expect(text).toContain(piece);
});

const hasTex = spawnSync('kpsewhich', ['langsci-avm.sty']).status === 0;
if (!hasTex) console.warn('TeX with langsci-avm is not installed, so the LaTeX is not compiled');

test.skipIf(!hasTex)('the LaTeX compiles', async () => {
  const { folder } = await odd('latex');
  const options = { cwd: folder.path, encoding: 'utf8', env: { PATH: process.env.PATH, HOME: folder.path } };
  expect(spawnSync('pdflatex', ['-halt-on-error', '-interaction=nonstopmode', 'out'], options).stdout).toContain(
    '(2 pages',
  );
});

const unicode = async () => {
  const folder = scratch({ 'odd.lfg': ODD });
  const parse = (await loadGrammar(join(folder.path, 'odd.lfg'))).parse('ʃəħ λя');
  return { folder, text: await exportParse(parse, 'latex') };
};

test('the LaTeX names an engine that has its letters', async () => {
  expect((await odd('latex')).text).toMatch(/^% !TeX program = pdflatex\n/);
  expect((await unicode()).text).toMatch(/^% !TeX program = xelatex\n/);
});

const hasXetex = hasTex && spawnSync('xelatex', ['--version']).status === 0;
if (!hasXetex) console.warn('xelatex with langsci-avm is not installed, so phonetic letters are not compiled');

test.skipIf(!hasXetex)('the LaTeX compiles with phonetic letters, and loses none', async () => {
  const { folder, text } = await unicode();
  folder.write('out.tex', text);
  const options = { cwd: folder.path, encoding: 'utf8', env: { PATH: process.env.PATH, HOME: folder.path } };
  const { stdout } = spawnSync('xelatex', ['-halt-on-error', '-interaction=nonstopmode', '-no-pdf', 'out'], options);
  expect(stdout).toContain('(2 pages');
  expect(stdout).not.toContain('Missing character');
});

test('to_xml converts any Prolog file, but not as a type that it is not', () => {
  const folder = scratch({ 'any.pl': "p('<a>', [1,X]) :- q.\nr." });
  const convert = (type) => xale(['run', '-e', `to_xml ./ any.pl ./ any.xml ${type}`], { folder });
  expect(convert('GENERAL').status).toBe(0);
  expect(folder.read('any.xml').replaceAll('\n', '')).toContain(
    '<prolog><clause><label>:-</label><arg no="1"><label>p</label><arg no="1">&lt;a&gt;</arg><arg no="2"><label>LIST</label>' +
      '<arg no="1">1</arg><arg no="2">X</arg></arg></arg><arg no="2">q</arg></clause><clause>r</clause></prolog>',
  );
  expect(convert('KR').stderr).toContain('any.pl:2:1: error: expected one term: xfr(…), sem(…) or kr(…)');
});

test("xale export draws ALE's structures, and converts a stored parse", () => {
  const folder = scratch();
  expect(xale(['export', 'toy.pl', 'lex dogs', '--query', '-f', 'latex'], { folder }).stdout).toContain(
    '[ \\type*{{np}}\n  {NUM} & \\type{{pl}} ]',
  );
  xale(['export', 'toy.lfg', 'Kim sees Lee with Lee', '-f', 'packed-prolog', '-o', 'fs.pl'], { folder });
  xale(['export', 'fs.pl', '--solution', '2', '--part', 'tree', '-o', 'fs.svg'], { folder });
  expect(
    folder
      .read('fs.svg')
      .match(/(?<=italic">)\w+/g)
      .join(' '),
  ).toBe('Kim sees Lee with Lee');
  expect(xale(['export', 'toy.lfg', 'Lee Kim', '-f', 'svg'], { folder })).toMatchObject({ status: 1, stdout: '' });
});
