import { describe, expect, it } from 'vitest';
import { bracketed, counts, load, unfolded } from './load.js';

const LETTERS = 'a A *. b B *. c C *. d D *. and CONJ *.';

async function holds(rules, expected, more = {}) {
  const grammar = await load({ rules, lexicon: LETTERS, ...more });
  expect(grammar.diagnostics).toEqual([]);
  expect(counts(grammar, expected)).toEqual(
    Object.fromEntries(Object.entries(expected).map(([s, n]) => [s, String(n)])),
  );
  return grammar;
}

describe('regular operators', () => {
  it.each([
    ['A (B C)', { a: 1, 'a b c': 1, 'a b': 0 }],
    ['A* B+', { b: 1, 'a a b b': 1, a: 0 }],
    ['[A B]+', { 'a b a b': 1, 'a b a': 0 }],
    ['A#2#3', { a: 0, 'a a': 1, 'a a a': 1, 'a a a a': 0 }],
    ['A#0#6000 B', { b: 1, 'a a a b': 1, 'a b b': 0 }],
    ['[(A)]#2#5000 B', { b: 1, 'a b': 1, 'a a a b': 1 }],
    ['[A* B]#0#2 C', { c: 1, 'a c': 0, 'a b c': 1, 'b a a b c': 1, 'b b b c': 0 }],
    ['[(A) (B)]#1#2 C', { c: 1, 'b a c': 1, 'a b a b c': 1, 'b a b a c': 0 }],
    ['A#2 B#1#*', { 'a a b': 1, 'a a b b b': 1, 'a a a b': 0, 'a a': 0 }],
    ['{A | B C |}  D', { 'a d': 1, 'b c d': 1, d: 1, 'b d': 0 }],
    ['[A B], C', { 'a b c': 1, 'a c b': 1, 'c a b': 1, 'b a c': 0 }],
    ['A B*, C D', { 'a c b d': 1, 'c d a': 1, 'a d c': 0 }],
    ['[A B] / [C D]', { 'a b': 1, 'c d a c d c d b c d': 1, 'c a d b': 0 }],
    ['[A, B, C] & A < B', { 'c a b': 1, 'a c b': 1, 'b a c': 0 }],
    ['[(A), B, C] & A > B', { 'b c a': 1, 'c b': 1, 'a b c': 0 }],
    ['{A | B}+ & ~[?* B B ?*]', { 'a b a b': 1, 'a b b': 0 }],
    ['[? ?] - [A B]', { 'a a': 1, 'd c': 1, 'a b': 0 }],
    ['\\A B', { 'c b': 1, 'b b': 1, 'a b': 0 }],
    ['e A e', { a: 1 }],
  ])('%s', (body, expected) => holds(`S --> ${body}.`, expected));

  it('conjoins the schemata of intersected daughters', async () => {
    const grammar = await holds('S --> [A: (^ X)=1; B] & [?: (^ Y)=2; ?].', { 'a b': 1 });
    expect(unfolded(grammar.parse('a b').solution(0).structure)).toBe('[X 1, Y 2]');
  });

  it('takes another epsilon symbol', () =>
    holds('S --> null: (^ X)=1; e.', { e: 1 }, { config: 'EPSILON null.', lexicon: 'e e *.' }));
});

describe('what counts as a different analysis', () => {
  it.each([
    ['{A* B | B A*}', { b: 1 }],
    ['A {(B) | (C)}', { a: 1 }],
    ['(A: ! $ (^ X))*', { 'a a': 1 }],
    ['{A: ^=! | A: ^=!; (B)}', { a: 2 }],
    ['(A: ! $ (^ X)) (A: ! $ (^ X))', { a: 2, 'a a': 1 }],
    ['{e: (^ X)=1 | e: (^ X)=2} A', { a: 2 }],
    ['A {e: (^ X)=1 | e}', { a: 2 }],
    ['{e: x=x | e} A', { a: 1 }],
    ['[e: (^ X)=1; A], B, C', { 'b a c': 1, 'c b a': 1 }],
    ['[e: (^ X)=1]* A', { a: 2 }],
  ])('%s', (body, expected) => holds(`S --> ${body}.`, expected));

  it('lets no category repeat without branching', () =>
    holds('S --> {T | A}. T --> {S | e: (^ X)=1; T | A}.', { a: 2 }));
  it('builds no constituent without words', () => holds('S --> A T. T --> (B).', { a: 0, 'a b': 1 }));
});

describe('the implicit ^=!', () => {
  const lexicon = 'a A * (^ X)=1.';
  it.each([
    ['A', '[X 1]'],
    ['A: (^ Y)=2', '[X 1, Y 2]'],
    ['A: (^ Y)=!', '[Y [X 1]]'],
    ['A: @DOWN', '[Y [X 1]]'],
    ['A: (! X)=c 1', '[]'],
    ['{A | B}: (^ Y)=!', '[Y [X 1]]'],
    ['e: (^ Y)=! (! Z)=2; A', '[X 1, Y [Z 2]]'],
  ])('%s', async (body, structure) => {
    const grammar = await load({ rules: `S --> ${body}.`, templates: 'DOWN = (^ Y)=!.', lexicon });
    expect(unfolded(grammar.parse('a').solution(0).structure)).toBe(structure);
  });
});

describe('abbreviations', () => {
  it('splices metacategories, macros and phantom nodes in without a node', async () => {
    const grammar = await holds('S --> XP @(TWICE C) @T. XP = {A | B}. TWICE(_X) = _X _X. T --> D.', { 'b c c d': 1 });
    expect(bracketed(grammar.parse('a c c d').solution(0).derivation)).toBe('[S [A a] [C c] [C c] [D d]]');
  });

  it('passes categories, functions, paths and schemata to macros', async () => {
    const grammar = await holds(
      'S --> @(ARG A: (! P)=1; OBL (^ Q) (^ R)=+). ARG(_C _F _D _S) = _C: (^ _F)=! _D=_F _S.',
      { a: 1 },
    );
    expect(unfolded(grammar.parse('a').solution(0).structure)).toBe('[OBL [P 1], Q OBL, R +]');
  });

  it('applies METARULEMACRO to every rule', () =>
    holds(
      `S --> NP V. NP --> A. V --> B. C --> TRUE.
       METARULEMACRO(_CAT _BASECAT _RHS) = { _RHS | e: _CAT $ {NP C}; _CAT: ! $ ^; CONJ _CAT: ! $ ^ }.`,
      { 'a and a and a b': 2, 'a b and b': 0, 'C: c and c': 1 },
    ));

  it('instantiates complex categories', async () => {
    const grammar = await holds(
      `S --> VP[fin,+] VP[_f,-].
       VP[_f $ {fin inf}, _x] --> V[_f] { e: _x = +; A | e: _x ~= + }.
       METARULEMACRO(_CAT _BASECAT _RHS) = { _RHS | e: _BASECAT = VP; B _CAT }.`,
      { 'goes a go': 1, 'goes a b goes': 1, 'go a go': 0, 'goes go': 0, 'VP[inf,+]: go a': 1, 'V[inf]: go': 1 },
      { lexicon: `${LETTERS} goes V[fin] *. go V[inf] *.` },
    );
    expect(bracketed(grammar.parse('goes a go').solution(0).derivation)).toBe(
      '[S [VP[fin,+] [V[fin] goes] [A a]] [VP[inf,-] [V[inf] go]]]',
    );
  });
});

describe('the root', () => {
  it('is the category before a colon, if there is one', () =>
    holds('S --> T B. T --> A.', { 'T: a': 1, 'T:a': 1, a: 0, 'U: a': 0 }));
  it('is REPARSECAT only where ROOTCAT fails', () =>
    holds(
      'S --> A B. FRAGMENTS --> {A | B | C}+.',
      { 'a b': 1, 'b b c': 1 },
      { config: 'ROOTCAT S. REPARSECAT FRAGMENTS.' },
    ));
});
