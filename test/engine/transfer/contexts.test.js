import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../../engine/model/index.js';
import { Contexts } from '../../../engine/transfer/contexts.js';
import { exclusionsAmong } from '../../../engine/transfer/exclusions.js';
import { EVERYWHERE, NOWHERE } from '../../../engine/transfer/formula.js';
import { Clauses } from '../../../engine/transfer/satisfiability.js';
import { runs } from '../../seeds.js';

test('the search agrees with a truth table, question after question', () => {
  const VARIABLES = 9;
  const literals = (length) => fc.array(fc.nat(2 * VARIABLES - 1), { minLength: length, maxLength: length });
  const rounds = fc.array(fc.tuple(literals(3), literals(2)), { minLength: 45, maxLength: 45 });
  fc.assert(
    fc.property(rounds, (all) => {
      const clauses = new Clauses(new Budget());
      for (let i = 0; i < VARIABLES; i++) clauses.variable();
      const holdsIn = (row) => (literal) => ((row >> (literal >> 1)) & 1) !== (literal & 1);
      let rows = [...Array(2 ** VARIABLES).keys()];
      for (const [clause, assumed] of all) {
        const left = rows.filter((row) => clause.some(holdsIn(row)));
        if (left.length === 0) continue;
        rows = left;
        clauses.add(...clause);
        expect(clauses.allow(assumed, Infinity)).toBe(rows.some((row) => assumed.every(holdsIn(row))));
      }
    }),
    runs(5, 40),
  );
});

test('a context that no sample meets is still possible', () => {
  const contexts = new Contexts({ choices: [], equivalences: [] }, new Budget());
  const choices = Array.from({ length: 40 }, () => contexts.split(EVERYWHERE));
  const rare = choices.reduce((all, [first]) => contexts.and(all, first), EVERYWHERE);
  expect(rare).not.toBe(NOWHERE);
  expect(contexts.without(EVERYWHERE, rare)).not.toBe(EVERYWHERE);
  expect(contexts.and(rare, choices[30][1])).toBe(NOWHERE);
  expect(contexts.without(EVERYWHERE, choices[0][0])).toBe(choices[0][1]);
});

test('the contexts that are said to exclude each other do', () => {
  let found = 0;
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), { minLength: 8, maxLength: 8 }), (all) => {
      const contexts = new Contexts({ choices: [], equivalences: [] }, new Budget());
      const known = contexts.split(EVERYWHERE);
      for (const picks of all) known.push(...contexts.split(contexts.union(picks.map((n) => known[n % known.length]))));
      for (const [a, b] of exclusionsAmong(contexts.choices, new Budget())) {
        // With so few choices, the samples cover every analysis.
        expect(a.samples.some((word, i) => (word & b.samples[i]) !== 0)).toBe(false);
        found++;
      }
    }),
    runs(7, 30),
  );
  expect(found).toBeGreaterThan(100);
});
