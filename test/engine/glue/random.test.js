// The packed prover against a plain one, on random premises.
import { expect, test } from 'vitest';
import { isLongRun, seeds } from '../../seeds.js';
import { chanceFrom } from '../lfg/plain/chance.js';
import { allProofs, formulaText, headsIn, isModifier, proofText, stepsIn } from './plain-prover.js';
import { proved } from './support.js';

const SETS_PER_SEED = 40;
const MOST_ATOMS = isLongRun ? 17 : 13;

/** Premises that are made from a random proof, so that most sets have some, and then perhaps damaged. */
function randomFormulas(random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const atoms = ['f_t', 'g_t', 'a_e', 'b_e'].slice(0, 2 + Math.floor(random() * 3));
  const formulas = [];
  let room = 2 + Math.floor(random() * 4);
  const build = (goal, open) => {
    room--;
    if (room > 0 && random() < 0.3) {
      const [scope, bound] = [random() < 0.4 ? `X_${goal.at(-1)}` : goal, pick(atoms)];
      formulas.push([[bound, scope], scope]);
      return build(goal, [...open, bound]);
    }
    const wanted = [...open];
    for (let n = pick([0, 1, 1, 2]); n > 0 && room > 0; n--) {
      const inner = random() < 0.5 ? goal : pick(atoms);
      const assumed = pick([[], [], [pick(atoms)], [pick([pick(atoms), [pick(atoms), pick(atoms)]])]]);
      const passed = wanted.length > 0 && open.includes(wanted[0]) && random() < 0.4 ? wanted.splice(0, 1) : [];
      build(inner, [...assumed, ...passed]);
      wanted.push(assumed.length > 0 ? [assumed[0], inner] : inner);
    }
    formulas.push(wanted.reduce((result, argument) => [argument, result], goal));
  };
  build('f_t', []);
  const damage = random();
  if (damage < 0.1) formulas[0] = pick(atoms);
  else if (damage < 0.2)
    formulas.push(
      pick([
        ['X_t', 'f_t'],
        'Y_e',
        [
          ['X_t', 'X_t'],
          ['f_t', 'f_t'],
        ],
        ['g_t', 'g_t'],
      ]),
    );
  return formulas;
}

function* randomSets() {
  const [first, last] = seeds(4);
  for (let seed = first; seed <= last; seed++) {
    const { random } = chanceFrom(seed);
    for (let n = 0; n < SETS_PER_SEED; n++) {
      const formulas = randomFormulas(random);
      // The plain prover tries each split of the premises and hypotheses, at each step.
      if (formulas.flat(Infinity).length > MOST_ATOMS) continue;
      const lines = formulas.map((formula, i) => `p${i} : ${formulaText(formula)}`);
      yield { formulas, lines, proofs: allProofs(formulas), marked: formulas.map(() => random() < 0.4) };
    }
  }
}

const SETS = [...randomSets()];
const textsOf = (lines, options) => proved(lines, { most: Infinity, ...options }).readings.map(({ proof }) => proof);

test('the readings are the normal proofs, and where there are none there is a reason', () => {
  for (const { lines, proofs } of SETS) {
    const { count, reasons } = proved(lines, { most: 0 });
    expect([lines, Number(count), textsOf(lines).sort()]).toEqual([lines, proofs.length, proofs.map(proofText).sort()]);
    expect([lines, reasons.length > 0]).toEqual([lines, proofs.length === 0]);
  }
  expect(SETS.filter(({ proofs }) => proofs.length > 1).length).toBeGreaterThan(SETS.length / 3);
});

/** For each slot of a functor that does not float, what is in it of those that scope or are never carried along. */
function nestings(formulas, proofs, floats) {
  const isPremise = (name) => !name.includes('/');
  const scopes = (name) => isPremise(name) && !floats(name) && isModifier(formulas[name.slice(1)]);
  const carried = new Set(
    proofs
      .flatMap(stepsIn)
      .filter(({ head }) => floats(head))
      .flatMap(({ args, result }) => args.flatMap((own) => (own.result === result ? own.binds : headsIn(own)))),
  );
  const isWatched = (name) => scopes(name) || !(floats(name) || carried.has(name));
  return proofs.map((proof) =>
    stepsIn(proof)
      .filter(({ head }) => !floats(head))
      .map(({ head, args }) => JSON.stringify([head, args.map((own) => headsIn(own).filter(isWatched).sort())]))
      .sort()
      .join(),
  );
}

test('with noscope, there is one proof for each way in which the other premises nest', () => {
  let merged = 0;
  for (const { formulas, lines, proofs, marked } of SETS) {
    const flagged = lines.map((line, i) => (marked[i] ? `${line} || noscope` : line));
    const classes = nestings(formulas, proofs, (name) => marked[name.slice(1)] && isModifier(formulas[name.slice(1)]));
    const texts = proofs.map(proofText);
    const found = textsOf(flagged).map((text) => classes[texts.indexOf(text)]);
    expect([flagged, found.sort()]).toEqual([flagged, [...new Set(classes)].sort()]);
    if (found.length < proofs.length) merged++;
  }
  expect(merged).toBeGreaterThan(SETS.length / 20);
});

test('with stages, the proofs are those in which fewest inner premises needlessly outscope an outer one', () => {
  let narrowed = 0;
  for (const { lines, proofs, marked } of SETS) {
    const pairs = proofs.map((proof) =>
      stepsIn(proof).flatMap(({ head, args }) => args.flatMap(headsIn).map((below) => [head, below])),
    );
    const possible = new Set(pairs.flat().map(String));
    const costs = pairs.map(
      (own) =>
        own.filter(([a, b]) => marked[a.slice(1)] && marked[b.slice(1)] === false && possible.has(`${b},${a}`)).length,
    );
    const wanted = proofs.filter((_, i) => costs[i] === Math.min(...costs)).map(proofText);
    // Each marked premise has a block of its own, so that the premises keep their numbers.
    const staged = ['{', ...lines.flatMap((line, i) => (marked[i] ? ['{', line, '}'] : line)), '}'];
    expect([staged, textsOf(staged, { stages: true }).sort()]).toEqual([staged, wanted.sort()]);
    if (wanted.length < proofs.length) narrowed++;
  }
  expect(narrowed).toBeGreaterThan(SETS.length / 20);
});
