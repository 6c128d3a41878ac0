import { expect, test } from 'vitest';
import { NO_CHOICES, withMoved } from '../../src/views/feature-choices.js';
import { latexOf } from '../../src/views/latex.js';
import { structureView } from '../../src/views/structure.js';
import { svgOf } from '../../src/views/svg.js';
import { sound } from '../engine/ale/support.js';
import { picture, text } from './samples.js';

const grammar = await sound(`bot sub [list,case,sign,agr]. list sub [e_list,ne_list]. ne_list intro [hd:bot,tl:list].
  case sub [nom,acc]. agr intro [case:case]. sign intro [agr:agr,comps:list,subj:bot].`);
const satisfier = async (description) => (await grammar.query(`mgsat ${description}`)).answer(0).structure;
const SIGN = '(agr:case:(X,nom),comps:[acc],subj:X)';
const choosing = (choices, others) => ({ choices: { ...NO_CHOICES, ...choices }, ...others });
const features = (structure, options) => text(structureView(structure, options)).match(/(?<=^[│└] )[A-Z]+/gm);

test('a hidden feature is named below the matrix, and takes its tags with it', async () => {
  expect(text(structureView(await satisfier(SIGN), choosing({ hidden: ['agr'] })))).toBe(picture`
    ┌ sign          ┐
    │ COMPS ⟨ acc ⟩ │
    └ SUBJ  nom     ┘
    hidden: AGR`);
});

test('a value whose features are all hidden is not taken for a bare type', async () => {
  expect(text(structureView(await satisfier('(subj:case:nom)'), choosing({ hidden: ['case'] })))).toMatch(/SUBJ agr …/);
});

test('nothing is said to be hidden that the signature implies', async () => {
  expect(text(structureView(await satisfier('(subj:nom)'), choosing({ hidden: ['agr'] })))).not.toContain('hidden');
});

test('a hidden feature shows in full, and where it fails or differs', async () => {
  const structure = await satisfier(SIGN);
  const hiding = (others) => choosing({ hidden: ['agr'] }, others);
  expect(features(structure, hiding({ full: true }))).toContain('AGR');
  expect(features(structure, hiding({ against: structure }))).not.toContain('AGR');
  const other = await satisfier(SIGN.replace('nom', 'acc'));
  expect(features(structure, hiding({ against: other }))).toContain('AGR');
  expect(features(grammar.unify(structure, other).structure, hiding())).toContain('AGR');
});

test("the user's choices lie over the grammar's defaults", async () => {
  const structure = { ...(await satisfier(SIGN)), display: { hidden: ['agr'], order: ['subj', 'comps'] } };
  expect(features(structure)).toEqual(['SUBJ', 'COMPS']);
  expect(features(structure, choosing({ shown: ['agr'], order: ['comps'] }))).toEqual(['COMPS', 'SUBJ', 'AGR']);
  expect(grammar.unify(structure, structure).structure.display).toEqual(structure.display);
});

test('no order turns a list round', async () => {
  expect(text(structureView(await satisfier('[nom,acc]'), choosing({ order: ['tl'] })))).toBe('⟨ nom, acc ⟩');
});

test.each([
  ['', 'abcd', 2, 1, 'acb'],
  ['', 'abcd', 0, 1, 'ba'],
  ['xbya', 'bacd', 2, 1, 'xbyca'],
  ['xbya', 'bacd', 0, 1, 'xyab'],
])('with the order "%s", moving in "%s" from %i to %i gives "%s"', (order, sisters, from, to, expected) => {
  expect(withMoved({ ...NO_CHOICES, order: [...order] }, [...sisters], from, to).order.join('')).toBe(expected);
});

test('figures follow the choices, with dots for what is hidden', async () => {
  const figure = { structure: await satisfier(SIGN), folds: choosing({ hidden: ['agr'], order: ['subj'] }) };
  const words = [...svgOf([figure]).matchAll(/>([^<]+)<\/text>/g)].map(([, word]) => word);
  expect(words).toEqual(['sign', 'SUBJ', 'nom', 'COMPS', 'acc', '…']);
  expect(latexOf([figure]).match(/AGR|SUBJ|COMPS|\\dots/g)).toEqual(['SUBJ', 'COMPS', '\\dots']);
});
