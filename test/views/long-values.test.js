import { expect, test } from 'vitest';
import { latexOf } from '../../src/views/latex.js';
import { widest } from '../../src/views/line.js';
import { structureView } from '../../src/views/structure.js';
import { structureJson } from '../../src/views/structure-json.js';
import { svgOf } from '../../src/views/svg.js';
import { sound } from '../engine/ale/support.js';
import { text } from './samples.js';

const grammar = await sound(`:- op(600,xfy,&). :- op(200,xf,squared). bot sub [sign]. sign intro [sem:bot].`);
const satisfier = async (description) => (await grammar.query(`mgsat ${description}`)).answer(0).structure;

test.each([
  ['(dog(X) & barks(X,Y))', '(dog(_1) & barks(_1,_2))'],
  ['((a & b) & c)', '((a & b) & c)'],
  ['[a-(b-c),x squared]', '[a-(b-c),x squared]'],
  ["f('Lee Ann',(a,b))", "f('Lee Ann',(a, b))"],
])('the term %s is written with its operators', async (term, expected) => {
  expect(text(structureView(await satisfier(`a_ ${term}`)))).toBe(`a_ ${expected}`);
});

test('JSON keeps the canonical form', async () => {
  expect(structureJson(await satisfier('a_ (a & b)'))[0].type).toBe('a_ &(a,b)');
});

test('a long term wraps between its parts, in figures too', async () => {
  const term = `(${Array(12).fill("calls(x,'Lee, Ann')").join(' & ')})`;
  const structure = await satisfier(`(sem:(a_ ${term}))`);
  const lines = structureView(structure, { width: 40 });
  expect(widest(lines)).toBeLessThanOrEqual(40);
  expect(text(lines).match(/'Lee, Ann'/g)).toHaveLength(12);
  expect(text(lines).replace(/[\s┌│└]/g, '')).toBe(`signSEMa_${term.replaceAll(' ', '')}`);
  expect(latexOf([{ structure }]).match(/\\hbox/g)).toHaveLength(5);
  expect(Number(/width="(\d+)"/.exec(svgOf([{ structure }]))[1])).toBeLessThan(600);
});
