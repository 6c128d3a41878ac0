import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble, clausesOf, Machine, translate } from '../../../engine/ale/clauses/index.js';
import { compiledOf } from '../../../engine/ale/grammar.js';
import { readTerm } from '../../../engine/ale/reader/index.js';
import { residueOf, toStructure } from '../../../engine/ale/unifier/index.js';
import { Budget } from '../../../engine/model/budget.js';
import { Source } from '../../../engine/text/source.js';
import { runs } from '../../seeds.js';
import { ask, brief } from './support.js';
import { APPEND, trale } from './trale-support.js';

const grammar = await trale(`${APPEND}
  (word, f:p) *> (g:v ; g:list).
  Y^(phrase, g:(Y,q)) *> dtrs:[Y|_].
  (f:only_p ; g:only_p) *> phon:append([_],[]).`);
const { machine, scope, program, parts } = compiledOf(grammar);
const { sorts, names } = scope;

/** A machine that stays in JavaScript, since a tolerance keeps it there. */
const interpreted = new Machine(sorts, names, [...machine.procedures], parts.constraints.value.ofType);
interpreted.unifier.tolerates = () => false;
machine.heap.compile();

/** A procedure that runs the goals on the nodes X, Y and Z. */
function procedureOf(goals) {
  const term = readTerm(new Source('test', `[X,Y,Z]-(${goals.join(', ')})`), program.operators);
  const questions = translate(scope, term, ({ args: [nodes, goal] }, translator) => ({
    descriptions: [translator.description(nodes)],
    goal: translator.goal(goal),
  }));
  return assemble(sorts, 'the test', term.place, clausesOf(questions, term.place));
}

function results(on, goals) {
  on.begin(new Budget());
  const [root, found] = [[on.heap.blank(0)], []];
  on.solve(procedureOf(goals), root, () => found.push(on.freeze(root)));
  return found;
}

const shown = (found) => found.map((frozen) => brief(toStructure(frozen, sorts))).sort();

// Two signs that each have a principle keep both once they are one. So only values are shared here, as U and V.
const node = fc.constantFrom('X', 'Y', 'Z');
const value = fc.constantFrom('p', 'q', 'only_p', 'v', 'pq', '(a_ k)');
const fact = fc.oneof(
  fc.tuple(node, fc.constantFrom('f:', 'g:'), value).map(([x, path, v]) => `${x}=${path}${v}`),
  fc.tuple(node, fc.constantFrom('word', 'phrase', 'sign', '([f]==[g])')).map(([x, type]) => `${x}=${type}`),
  fc.tuple(node, fc.constantFrom('f', 'g'), fc.constantFrom('U', 'V')).map(([x, feature, y]) => `${x}=${feature}:${y}`),
);
const joined = (part, sign) => fc.array(part, { minLength: 1, maxLength: 2 }).map((some) => `(${some.join(sign)})`);
const waiting = fc
  .tuple(joined(joined(fact, ','), ';'), joined(fact, ';'))
  .map(([condition, goal]) => `when(${condition},${goal})`);
const goals = fc.array(fc.oneof(fact, waiting), { minLength: 2, maxLength: 7 });
const shuffled = (list) => fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length }));

test('a result does not depend on the order in which conditions come true', () => {
  let multiplied = 0;
  fc.assert(
    fc.property(goals.chain(shuffled), ([first, second]) => {
      const found = shown(results(machine, first));
      if (found.length > 1) multiplied++;
      expect(shown(results(machine, second))).toEqual(found);
    }),
    runs(19, 150),
  );
  expect(multiplied).toBeGreaterThan(3);
});

test('WebAssembly and JavaScript give the same results, with the same residue', () => {
  let waitingGoals = 0;
  fc.assert(
    fc.property(goals, (list) => {
      const found = results(machine, list);
      waitingGoals += found.flatMap(residueOf).length;
      expect(results(interpreted, list).map(String)).toEqual(found.map(String));
    }),
    runs(20, 100),
  );
  expect([machine.heap.isCompiled, interpreted.heap.isCompiled, waitingGoals > 0]).toEqual([true, false, true]);
});

test('nothing is left changed after a failure', () => {
  let failures = 0;
  fc.assert(
    fc.property(goals, goals, goals, (before, tried, after) => {
      const plain = results(machine, [...before, ...after]);
      const [again, alone] = [
        [...before, `((${tried}, fail) ; true)`, ...after],
        [...before, ...tried],
      ].map((list) => results(machine, list));
      if (alone.length === 0) failures++;
      expect(shown(again)).toEqual(shown(plain));
      expect(again.map((frozen) => residueOf(frozen).length)).toEqual(plain.map((frozen) => residueOf(frozen).length));
    }),
    runs(21, 60),
  );
  expect(failures).toBeGreaterThan(3);
});

test('a principle fires once on a node, however and whenever its antecedent comes true', async () => {
  const doubling = await trale('(word, (f:p ; g:p ; f:q)) *> (bot ; bot).');
  const steps = ['sign', 'word', 'f:v', 'f:p', 'f:q', 'g:p', 'g:pq', '([f]==[g])', 'Y', 'phon:[]'];
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...steps), { minLength: 1, maxLength: 8 }), async (said) => {
      const fires = said.includes('word') && said.some((step) => /:[pq]/.test(step));
      expect(await ask(doubling, `query (${said.map((step) => `X=${step}`)})`)).toHaveLength(fires ? 2 : 1);
    }),
    runs(22, 100),
  );
});

test('work that outgrows the memory of WebAssembly goes on in JavaScript, and comes back', async () => {
  const doubles = await trale(
    `${APPEND} double(L, append(L,L)) if true. fun double(+,-). last([X],X) if true. last([_|T],X) if last(T,X).`,
  );
  const { heap } = compiledOf(doubles).machine;
  const long = `${'double('.repeat(15)}[v,p]${')'.repeat(15)}`;
  expect([(await doubles.query(`query (_=${long}, true)`)).count, heap.isCompiled]).toEqual([1, false]);
  expect([(await doubles.query('query last(double([v,p]),q)')).count, heap.isCompiled]).toEqual([1, true]);
});
