import { describe, expect, test } from 'vitest';
import { premiseFileText, proofStepsOf, readPremiseFile } from '../../../engine/glue/index.js';
import { quantifiers } from './premise-sets.js';
import { meanings, premisesOf, proved } from './support.js';

const count = (lines, options) => proved(lines, { most: 0, ...options }).count;
const modifiers = (names, flag = '') => names.map((name) => `${name} : f -o f ${flag}`);

describe('readings', () => {
  test('the first has the surface scope, and arguments are eta-expanded', () => {
    expect(meanings(quantifiers(2))).toEqual(['q0([λx_e.q1([λy_e.r(x)(y)])])', 'q1([λx_e.q0([λy_e.r(y)(x)])])']);
  });

  test('are counted in far fewer steps than there are readings, with variables and with noscope too', () => {
    const limits = { events: 40_000 };
    expect(count(quantifiers(9), limits)).toBe(362_880n);
    expect(count(quantifiers(9, 'X_t'), limits)).toBe(362_880n);
    expect(count([...quantifiers(8), ...modifiers(['m'], '|| noscope')], limits)).toBe(40_320n);
  });

  test('the choices of separate phrases do not multiply in the chart', () => {
    const phrase = (n) => [`n : r${n}`, ...[1, 2, 3].map(() => `a : r${n} -o r${n}`), `d : r${n} -o (g${n} -o f) -o f`];
    const lines = [...[1, 2, 3, 4, 5].flatMap(phrase), 'v : g1 -o g2 -o g3 -o g4 -o g5 -o f'];
    expect(count(lines, { events: 5000 })).toBe(120n * 6n ** 5n);
  });

  test('the last of many is built without the others', () => {
    const [{ text }] = proofStepsOf(premisesOf(quantifiers(8)), [40_319n]);
    expect(text.match(/q\d/g).join(' ')).toBe('q7 q6 q5 q4 q3 q2 q1 q0');
    expect(() => proofStepsOf(premisesOf(quantifiers(2)), [2n])).toThrow(RangeError);
  });

  test('a search that is too large ends at the budget', () => {
    expect(proved(quantifiers(40), { events: 10_000 })).toMatchObject({ status: 'limit', count: 0n });
    expect(proved(modifiers(Array(800).fill('m'))).message).toMatch(/more than 1500 atoms/);
  });

  test('a lone atom is its own proof, and equal premises are two', () => {
    expect([meanings('kim : g_e'), count(['p : f', ...modifiers(['big', 'big'])])]).toEqual([['kim'], 2n]);
  });
});

describe('noscope', () => {
  test('flagged modifiers go inside the others', () => {
    const lines = [...modifiers(['slowly'], '|| noscope'), ...modifiers(['not', 'must']), 'p : f'];
    expect(meanings(lines)).toEqual(['not(must(slowly(p)))', 'must(not(slowly(p)))']);
  });

  test('a quantifier inside and outside a verb stays two readings', () => {
    const lines = ['some : AX.((h_e -o X) -o X)', 'think : c -o f', 'left : h_e -o c', 'm : c -o c || noscope'];
    expect(count(lines)).toBe(2n);
  });

  test('arguments that can change places stay two readings', () => {
    expect(count(['kim : g', 'lee : g', 'see : g -o g -o f', ...modifiers(['a', 'b'], '||noscope, other')])).toBe(2n);
  });
});

test('stages are obeyed on request, but not where the order is forced', () => {
  const lines = ['{', ...modifiers(['not']), '{', ...modifiers(['often']), 'p : f', '}', '}'];
  expect([count(lines), meanings(lines, { stages: true })]).toEqual([2n, ['not(often(p))']]);
  expect(count(['{', 'p : c', '{', 'think : c -o f', '}', '}'], { stages: true })).toBe(1n);
});

describe('a premise file', () => {
  const faultsOf = (lines) =>
    premisesOf(lines).faults.map(({ line, column, message }) => `${line}:${column} ${message}`);

  test('has sets, blocks and comments, and is written as it is read', () => {
    const text = '{\nq : AX_t.((g_e -o X_t) -o X_t) || noscope\n{\np : (g_e -o f_t)\n}\n}\n';
    const sets = readPremiseFile({ name: 'two', text: `// a comment\n${text}\n${text}` });
    expect(sets.map(({ premises }) => premiseFileText(premises))).toEqual([text, text]);
  });

  test.each([
    ['kim g_e', '1:8 expected ":" between a meaning and its formula'],
    [' : g_e', '1:2 expected a meaning before ":"'],
    ['p : (g -o f', '1:12 expected "-o" or ")", but found nothing more'],
    ['p : (g -o )', '1:11 expected an atom such as g_e, or "(", but found ")"'],
    ['p : g f', '1:7 expected "-o", "||" or the end of the premise, but found "f"'],
    ['p : (g ⊗ h) -o f', '1:8 the logic has implication alone, and no conjunction'],
    [`p : ${'('.repeat(5000)}`, '1:205 this is nested too deeply'],
    ['{\np : f', '1:1 this "{" has no "}"'],
    ['p : f\n}', '2:1 this "}" closes no "{"'],
  ])('%.30s is a located error', (text, fault) => expect(faultsOf(text)).toEqual([fault]));
});

test.each([
  [['kim : g_e', 'see : g_e -o h_e -o f_t'], 'h_e is missing: it is needed by see, but nothing produces it'],
  [['kim : g_e', 'lee : h_e', 'yawn : g_e -o f_t'], 'h_e is left over: it is produced by lee, but nothing consumes it'],
  [['kim : g_e', 'see : g_e -o g_e -o f_t'], 'g_e is missing: it is needed twice by see, but produced once by kim'],
  [['p : f', 'not : c -o c'], 'c_t is missing: it is modified by not, but the rest of the proof does not have it'],
  [['p : f', 'u : a -o b', 'w : b -o a'], 'the premises of u and w only feed one another, and lead to no result'],
  [['q : (g -o c) -o c', 'p : c', 'v : g -o c -o f'], 'q binds g_t, but no proof of c_t can use it'],
])('why %s has no proof', (lines, message) => {
  expect(proved(lines).reasons.map((reason) => reason.message)).toEqual([message]);
});

test('a resource that is there with another type is pointed out', () => {
  expect(proved(['kim : g_t', 'yawn : g_e -o f_t']).reasons[0].notes).toEqual([
    'g_t is produced instead: the types differ',
  ]);
});
