import { expect, test } from 'vitest';
import { latexOf } from '../../src/views/latex.js';
import { widest } from '../../src/views/line.js';
import { structureView } from '../../src/views/structure.js';
import { svgOf } from '../../src/views/svg.js';
import { inAscii } from '../../src/views/theme.js';
import { sound } from '../engine/ale/support.js';
import { picture, text } from './samples.js';

const SIGNATURE = `
  bot sub [list,set,case,agr,sign,pair].
  list sub [e_list,ne_list]. ne_list sub [counted] intro [hd:bot,tl:list]. counted intro [size:bot].
  set sub [e_set,ne_set]. ne_set intro [elt:bot,elts:set].
  case sub [nom,acc]. agr intro [case:case]. sign intro [agr:agr,comps:list]. pair intro [l:bot,r:bot].
`;

async function satisfier(description, signature = SIGNATURE) {
  const grammar = await sound(signature);
  return (await grammar.query(`mgsat ${description}`)).answer(0).structure;
}

const shown = async (description, options, signature) =>
  text(structureView(await satisfier(description, signature), options));
const marked = (lines) => lines.flat().flatMap((part) => (part.style === 'different' ? [part.text] : []));

test.each([
  ['[]', '⟨⟩'],
  ['[nom,[acc],[]]', '⟨ nom, ⟨ acc ⟩, ⟨⟩ ⟩'],
  ['[nom,sign|_]', '⟨ nom, sign | list ⟩'],
  ['[X,(X,nom)]', '⟨ [1] nom, [1] nom ⟩'],
  ['[X,nom|(X,[acc])]', '⟨ [1] ⟨ acc ⟩, nom | [1] ⟩'],
  ['(X,[nom|X])', '[1] ⟨ nom | [1] ⟩'],
  ['(elt:nom,elts:(elt:e_set,elts:e_set))', '{ nom, {} }'],
  ['(elt:nom)', '{ nom | set }'],
])('%s is written %s', async (description, expected) => {
  expect(await shown(description)).toBe(expected);
});

test('the empty list is found under another name, and has no tag where it is extensional', async () => {
  const signature = 'bot sub [seq,a]. seq sub [nil,cons]. cons intro [hd:bot,tl:seq]. ext([nil]).';
  expect(await shown('(hd:(hd:a,tl:nil),tl:nil)', {}, signature)).toBe('⟨ ⟨ a ⟩ ⟩');
});

test('a cell with a further feature stays a matrix, and so does one that fails', async () => {
  expect(await shown('(size:nom,[acc])')).toMatch(/HD +acc.*\n.*SIZE nom/);
  const structure = await satisfier('[nom]');
  structure.nodes[0].features[0].failure = 'nom ≠ acc';
  expect(text(structureView(structure))).toMatch(/HD nom.*\n.*✗ nom ≠ acc/);
});

test('tall elements stand one below the other, and flat ones fill the width', async () => {
  expect(await shown('[case:nom,acc,nom|_]')).toBe(picture`
    ⟨ ┌ agr      ┐
      └ CASE nom ┘,
      acc, nom | list ⟩`);
  const lines = structureView(await satisfier(`comps:[${Array(30).fill('nom')}]`), { width: 30 });
  expect(widest(lines)).toBeLessThanOrEqual(30);
  expect(text(lines).match(/nom/g)).toHaveLength(30);
});

test('what the signature implies is left out, unless it is shared, unequal or asked for', async () => {
  expect(await shown('(l:sign)')).toBe('┌ pair   ┐\n└ L sign ┘');
  expect((await shown('(l:agr:case:X,r:agr:case:X)')).match(/CASE \[1\] case/g)).toHaveLength(2);
  expect(await shown('(l:agr:case:X,r:case:(=\\= X))')).toMatch(/CASE \[\d\] case.*CASE \[\d\] case.*≠/s);
  expect(await shown('sign')).toMatch(/AGR +agr.*\n.*COMPS list/);
  expect(await shown('[agr]', { full: true })).toBe(picture`
    ┌ ne_list          ┐
    │ HD ┌ agr       ┐ │
    │    └ CASE case ┘ │
    └ TL e_list        ┘`);
});

test('a difference shows even in an implied value, or in the length of a list', async () => {
  const differences = async (mine, theirs) =>
    marked(structureView(await satisfier(mine), { against: await satisfier(theirs) }));
  expect(await differences('(l:sign)', '(l:agr:case:nom)')).toEqual(['CASE', 'case']);
  expect(await differences('[nom]', '[nom,acc]')).toEqual(['⟨', '⟩']);
});

test('LaTeX, SVG and ASCII have the brackets too', async () => {
  const structure = await satisfier('[nom,(elt:acc,elts:e_set)|_]');
  expect(latexOf([{ structure }]).replace(/\s+/g, ' ')).toContain(
    String.raw`< \type{{nom}}{,~} \{ \type{{acc}} \}{~\textbar{}~} \type{{list}} >`,
  );
  const words = (folds) => [...svgOf([{ structure, folds }]).matchAll(/>([^<]+)<\/text>/g)].map(([, word]) => word);
  expect(words()).toEqual(['nom', ', ', 'acc', ' | ', 'list']);
  expect(words({ full: true })).toContain('ELTS');
  expect(inAscii(text(structureView(structure)))).toBe('< nom, { acc } | list >');
});

test.each([
  ['chain sub [end,link]. link intro [first:a,rest:chain].', '(first:a,rest:(first:b,rest:end))', '⟨ a, b ⟩'],
  ['alist sub [end,link]. link intro [value:a,next:alist].', '(value:a,next:(value:b))', '⟨ a, b | alist ⟩'],
  ['a_set sub [none,some]. some intro [one:a,others:a_set].', '(one:b,others:none)', '{ b }'],
  ['list sub [nil,cons]. nil sub [nil_a]. cons intro [car:a,cdr:list].', '(cdr:nil)', '⟨ a ⟩'],
])('the shape of %s is recognised', async (types, description, expected) => {
  expect(await shown(description, {}, `a sub [b]. ${types}`)).toBe(expected);
});

test.each([
  ['no name speaks of a list', 'mod sub [none,synsem]. synsem intro [loc:a,mod:mod].', '(loc:b,mod:none)'],
  ['both features lead on', 'list sub [nil,fork]. fork intro [first:list,rest:list].', '(first:nil,rest:nil)'],
  ['there are two ends', 'list sub [nil,cut,cons]. cons intro [first:a,rest:list].', '(first:b,rest:cut)'],
])('a type stays a matrix where %s', async (_, types, description) => {
  expect(await shown(description, {}, `a sub [b]. ${types}`)).toMatch(/^┌/);
});
