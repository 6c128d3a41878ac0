import { describe, expect, it } from 'vitest';
import { count, counts, faultsOf, load, unfolded } from './load.js';

const TEMPLATES = `
  SET(_P _V) = _P = _V.
  IF(P Q) = { ~P | ~~P Q }.
  DEFAULT(D V) = { D D ~= V | D = V }.
  GF = {A | B}.
  VIA(_PATH) = (^ _PATH Z) = 1.
  TAG(_X) = (^ T) = _X_ (%shared U) = _X.`;

/** The structures of a one-word sentence whose entry has these schemata. */
async function structures(schemata) {
  const grammar = await load({
    config: 'NONDISTRIBUTIVES N.',
    rules: 'S --> W. PATH = A* B.',
    templates: TEMPLATES,
    lexicon: `w W * ${schemata}.`,
  });
  expect(faultsOf(grammar)).toEqual([]);
  const parse = grammar.parse('w');
  return Array.from({ length: Number(parse.solutions) }, (_, k) => unfolded(parse.solution(k).structure)).sort();
}

function cases(title, table) {
  describe(title, () => {
    it.each(table)('%s', async (schemata, ...expected) => expect(await structures(schemata)).toEqual(expected));
  });
}

cases('equations and tests', [
  ['(^ A)=1 (^ B C)=(^ A)', '[A 1, B [C 1]]'],
  ['(^ A)=1 (^ A)=2'],
  ['(^ A)=1 (^ A B)=2'],
  ['(^ A)=count', '[A count]'],
  ['(^ A)=c 1'],
  ['(^ A)=C 1 (^ A)=1', '[A 1]'],
  ['(^ A)~=1', '[]'],
  ['~(^ A)=1 (^ A)=1'],
  ['(^ A) ~(^ B) (^ A)=1', '[A 1]'],
  ['(^ A)=c (^ B) (^ A X)=1 (^ B X)=1'],
  ['(^ A)=c (^ B) (^ A X)=1 (^ B)=(^ A)', '[A [X 1], B [X 1]]'],
  ['{ (^ A)=1 | (^ A)=1 }', '[A 1]', '[A 1]'],
  ['{ (^ A)=1 }', '[A 1]', '[]'],
  ['~[(^ A)=1 (^ B)=1]', '[]', '[]'],
  ['~{(^ A)=1 | (^ B)=1} (^ B)=1'],
  ['~~(^ A)=1'],
  ['FALSE'],
  ['TRUE', '[]'],
  ['(^ A)=a`.b`(', '[A a.b(]'],
  ['(^ A)=x_ (^ A)=x (^ A)=c x', '[A x_]'],
  ['(^ A)=x_ (^ A)=x_'],
  ['(^ A)=x`_ (^ A)=x`_', '[A x_]'],
  ['%x=(^ A) (%x B)=1 (%y C)=2', '[A [B 1]]'],
  ['(^ A)=! (! B)=1', '[A [B 1]]'],
  ['(^ (^ A) B)=1 (^ A)=K', '[A K, K [B 1]]'],
  ['(^ (^ A))=1'],
  ['(^ (^ A))=c 1 (^ A)=K (^ K)=1', '[A K, K 1]'],
]);

cases('templates', [
  ['@(SET (^ A B) 1)', '[A [B 1]]'],
  ['@(IF (^ A)=1 (^ B)=2) (^ A)=1', '[A 1, B 2]'],
  ['@(IF (^ A)=1 (^ B)=2)', '[]'],
  ['@(DEFAULT (^ A) 1)', '[A 1]'],
  ['@(DEFAULT (^ A) 1) (^ A)=2', '[A 2]'],
  ['@(TAG x) (^ V)=%shared', '[T x_, V [U x]]'],
  ['@(VIA {A|B})', '[A [Z 1]]', '[B [Z 1]]'],
  ['@(VIA A*) (^ A Y)=1', '[A [Y 1, Z 1]]', '[A [Y 1], Z 1]'],
  ['@(CONCAT a `- %stem %r) (^ A)=%r', '[A a-w]'],
  ['@(CONCAT (^ A) x (^ B)) (^ A)=y', '[A y, B yx]'],
  ["@(CONCAT re (^ A) %r) (^ A)=do (^ PRED)='%r'", "[A do, PRED 'redo']"],
  ['@(COMPLETE (^ A))', '[]'],
  ['@(CAT ^ {W X})', '[]'],
  ['@(CAT ^ X)'],
]);

cases('sets', [
  ['a $ (^ S) b $ (^ S) a $ (^ S)', '[S [{a b}]]'],
  ['a $ (^ S) a $c (^ S) b ~$ (^ S)', '[S [{a}]]'],
  ['a $ (^ S) b $c (^ S)'],
  ['(^ A) $ {x y}', '[A x]', '[A y]'],
  ['(^ A) $c {x y} (^ A)=y', '[A y]'],
  ['(^ A) ~$ {x y} (^ A)=y'],
  ['(^ S)={a b} a $ (^ S)', '[S [{a b}]]'],
  ['(^ S)={a b} c $ (^ S)'],
  ['(^ S)={a b} (^ S)={b a}', '[S [{a b}]]'],
  ['(^ S)={a b} (^ S)={a}'],
  ['(^ S)={a b} (^ A) $ (^ S)', '[A a, S [{a b}]]', '[A b, S [{a b}]]'],
  ['%a $ ^ %b $ ^ (%a X)=1 (^ Y)=2 (^ N)=3', '[N 3, {[X 1, Y 2] [Y 2]}]'],
  ['%a $ ^ %b $ ^ (%a X)=1 (^ X)=c 1'],
  ['%a $ ^ %b $ ^ (%a X)=1 (^ X)~=1'],
  ['%a $ ^ (%a N)=1 (^ N)=c 1'],
  ['%a $ ^ %b $ ^ (^ F G)=1 (%a F C)=1 (%b F C)=2', '[{[F [C 1, G 1]] [F [C 2, G 1]]}]'],
  ['%a $ (^ S) %b $ (^ S) (%a X)=1 (%b X)=2 (^ S $ Y)=3', '[S [{[X 1, Y 3] [X 2]}]]', '[S [{[X 1] [X 2, Y 3]}]]'],
]);

cases('subsumption and restriction', [
  ['(^ A) << (^ B) (^ A X)=1 (^ B Y)=2', '[A [X 1], B [X 1, Y 2]]'],
  ['(^ B) >> (^ A) (^ A X)=1 (^ B X)=2'],
  ['(^ A) << (^ B) (^ A X)=(^ A)', '[A [X [X [X [X [X …]]]]], B [X [X [X [X [X …]]]]]]'],
  ['(^ A)\\X = (^ B)\\X (^ A X)=1 (^ B X)=2 (^ B Y)=3', '[A [X 1, Y 3], B [X 2, Y 3]]'],
  ['(^ A) = (^ B)\\X\\Y (^ B X)=1 (^ B Z)=2', '[A [Z 2], B [X 1, Z 2]]'],
]);

cases('subsumption, restriction and closed sets as tests', [
  ['~~(^ A) << (^ B) (^ A X)=1 (^ B X)=1 (^ B Y)=2', '[A [X 1], B [X 1, Y 2]]'],
  ['~~(^ A) << (^ B) (^ A X)=1 (^ B Y)=2'],
  ['~(^ A) << (^ B) (^ A X)=1 (^ B Y)=2', '[A [X 1], B [Y 2]]'],
  ['~(^ A) << (^ B) (^ A X Y)=1 (^ B X Y)=1 (^ B X Z)=2'],
  ['~(^ A) << (^ B) (^ A X)=(^ A) (^ B X)=(^ B)'],
  ['(^ A)\\X =c (^ B)\\X (^ A X)=1 (^ B X)=2 (^ A Y)=3 (^ B Y)=3', '[A [X 1, Y 3], B [X 2, Y 3]]'],
  ['(^ A)\\X =c (^ B)\\X (^ A X)=1 (^ B X)=2 (^ B Y)=3'],
  ['(^ A)\\X ~= (^ B)\\X (^ A X)=1 (^ A Y)=3 (^ B Y)=3'],
  ['(^ A)\\X ~= (^ B)\\X (^ A Y)=2 (^ B Y)=3', '[A [Y 2], B [Y 3]]'],
  ['(^ S) =c {a b} b $ (^ S) a $ (^ S)', '[S [{a b}]]'],
  ['(^ S) =c {a b} a $ (^ S)'],
  ['(^ S) =c {a b} (^ S)={a b c}'],
  ['(^ S) =c {a b}'],
  ['(^ S) ~= {a b} (^ S)={b a}'],
  ['(^ S) ~= {a b} (^ S)={a}', '[S [{a}]]'],
]);

describe('a test in an entry, of what other words and rules supply', () => {
  const lexicon = `a A * (^ PRED)='a' (^ N K)=1. b A * (^ PRED)='b' (^ N K)=1 (^ N L)=2.`;

  it.each([
    ['~~(^ F N) << (^ G N)', '', { 'w a b': '1', 'w b a': '0' }],
    ['~(^ F N) << (^ G N)', '', { 'w a b': '0', 'w b a': '1' }],
    ['(^ F N)\\L =c (^ G N)\\L', '', { 'w a b': '1', 'w a a': '1' }],
    ['(^ F N)\\K =c (^ G N)\\K', '', { 'w a b': '0', 'w b b': '1' }],
    ['~~(^ F) >s (^ G)', '(^ F) >s !', { 'w a b': '1' }],
    ['~~(^ F) >s (^ G)', '(^ F) <s !', { 'w a b': '0' }],
    ['~(^ F) >s (^ G)', '(^ F) >s !', { 'w a b': '0' }],
    ['~(^ F) >s (^ G)', '', { 'w a b': '1' }],
    ['~~(^ F) >s (^ G)', '(^ F) $<h>s (^ S) ! $<h>s (^ S)', { 'w a b': '1' }],
    ['~~(^ F) >s (^ G)', '(^ F) $<h<s (^ S) ! $<h<s (^ S)', { 'w a b': '0' }],
    ['~~(^ G) >s (^ F)', '(^ F) $<h<s (^ S) ! $<h<s (^ S)', { 'w a b': '1' }],
  ])('%s, with %s', async (test, stated, expected) => {
    const grammar = await load({
      rules: `S --> W A: (^ F)=!; A: (^ G)=! ${stated}.`,
      lexicon: `w W * ${test}. ${lexicon}`,
    });
    expect(grammar.diagnostics).toEqual([]);
    expect(counts(grammar, expected)).toEqual(expected);
  });
});

cases('semantic forms, completeness and coherence', [
  ["(^ PRED)='a' (^ PRED)='a'"],
  ["(^ PRED)='a' (^ PRED)=c 'a' (^ PRED FN)=c a (^ PRED)~='b'", "[PRED 'a']"],
  ["(^ PRED)='a<(^ SUBJ)>'"],
  ["(^ PRED)='a<(^ SUBJ)>' (^ SUBJ X)=1"],
  ["(^ PRED)='a<>(^ SUBJ)' (^ SUBJ X)=1", "[PRED 'a', SUBJ [X 1]]"],
  ["(^ PRED)='a<>(^ SUBJ)'"],
  ["(^ PRED)='a<NULL (^ Y)>' (^ Y PRED)='b'", "[PRED 'a', Y [PRED 'b']]"],
  ["(^ PRED)='a' (^ OBL-TO PRED)='b'"],
  ["(^ PRED)='a' (^ OBL PRED)='b'", "[OBL [PRED 'b'], PRED 'a']"],
  ["(^ SUBJ PRED)='b'"],
  ["(^ PRED)='a<(^ OBL-ON OBJ)>' (^ OBL-ON OBJ PRED)='b'", "[OBL-ON [OBJ [PRED 'b']], PRED 'a']"],
  ["(^ PRED)='a<%x>' %x=(^ OBJ) (^ OBJ PRED)='b'", "[OBJ [PRED 'b'], PRED 'a']"],
  [
    "(^ PRED)='a<(^ SUBJ)>(^ OBJ)' (^ PRED ARG1 PRED)='b' (^ PRED NOTARG1 X)=1 (^ SUBJ Y)=1 (^ OBJ Y)=2",
    "[OBJ [X 1, Y 2], PRED 'a', SUBJ [PRED 'b', Y 1]]",
  ],
  ["(^ PRED)='New York'", "[PRED 'New York']"],
]);

cases('uncertainty', [
  ['(^ {A|B})=1', '[A 1]', '[B 1]'],
  ['(^ (A) B)=1', '[A [B 1]]', '[B 1]'],
  ['(^ @GF)=1', '[A 1]', '[B 1]'],
  ['(^ PATH)=1', '[B 1]'],
  ['(^ A* B)=1 (^ A A X)=2', '[A [A [B 1, X 2]]]', '[A [A [X 2], B 1]]', '[A [A [X 2]], B 1]'],
  ['(^ A+ B)=1'],
  ['(^ A*: ~(-> X); B)=1 (^ A A X)=2', '[A [A [X 2], B 1]]', '[A [A [X 2]], B 1]'],
  ['(^ A: (<- X)=1 (-> Y)=2; B)=3', '[A [B 3, Y 2], X 1]'],
  ['(^ \\A B)=1 (^ A X)=1 (^ C X)=1', '[A [X 1], C [B 1, X 1]]'],
  ['(^ A* B)=c 1 (^ B)=1 (^ A B)=1', '[A [B 1], B 1]'],
  ['~(^ A* B) (^ A A B)=1'],
  ['(^ A B)=%x ((A B %x) C)=1', '[A [B []], C 1]'],
  ['(^ A A)=%x ((A+ %x) C)=1', '[A [A [], C 1]]', '[A [A []], C 1]'],
  ['%x $ (^ S) ((S $ %x) C)=1 ((S %x) D)=2', '[C 1, D 2, S [{[]}]]'],
  ['(A ^)'],
  ['(^ A)=^ (^ A* B)=1', '[A [A [A [A [A [A …, B 1], B 1], B 1], B 1], B 1], B 1]'],
]);

cases('projections', [
  ['(s::^ A)=1 (s::(^ B) A)=2', '[B [s:: [A 2]], s:: [A 1]]'],
  ['(p::* A)=1 (p::* A)=2'],
  ["(^ PRED)='a' (^ B)=s::(^ PRED)", "[B [], PRED 'a']"],
]);

describe('lexical rules', () => {
  const grammar = load({
    rules: 'S --> N: (^ SUBJ)=!; V (N: (^ OBJ)=!) (N: (^ OBJ2)=!) (P: (^ {OBL-AG|OBL-TO})=!).',
    templates: `
      PASSIVE(F) = F (^ OBJ)-->(^ SUBJ) { (^ SUBJ)-->(^ OBL-AG) | @SUPPRESS }.
      SUPPRESS = (^ SUBJ)-->NULL.
      DATIVE(F) = F (^ OBJ)-->(^ OBJ2) (^ OBL-TO)-->(^ OBJ).`,
    lexicon: `
      one N * (^ PRED)='one' (^ NUM)=sg. many N * (^ PRED)='many' (^ NUM)=pl. by P * (^ PRED)='by'.
      counted V * @(PASSIVE [(^ PRED)='count<(^ SUBJ)(^ OBJ)>' (^ OBJ NUM)=pl (^ SUBJ X)=1]).
      seen V * @(PASSIVE (^ PRED)='see<(^ SUBJ)(^ OBJ)>') (^ SUBJ NUM)=sg.
      given V * @(PASSIVE @(DATIVE (^ PRED)='give<(^ SUBJ)(^ OBJ)(^ OBL-TO)>')).`,
  });

  it('rewrite at once, inside their template only, from the innermost outwards', async () => {
    const expected = {
      'many counted': '1',
      'one counted': '0',
      'one seen': '1',
      'many seen': '0',
      'one seen by': '1',
      'one given one': '1',
      'one given': '0',
    };
    expect(counts(await grammar, expected)).toEqual(expected);
  });

  it('rewrite the start of longer paths', async () => {
    expect(unfolded((await grammar).parse('many counted by').solution(0).structure)).toContain(
      "OBL-AG [PRED 'by', X 1]",
    );
  });
});

describe('the tree and word order', () => {
  const lexicon = "a A * (^ PRED)='a'. b B * (^ PRED)='b'.";

  it.each([
    ['X: (* RIGHT_SISTER) ~(* LEFT_SISTER) ~(* MOTHER MOTHER); B: ! $ (^ L)', '1'],
    ['X: (* LEFT_SISTER); B: ! $ (^ L)', '0'],
    ['X: (f::RS* PRED FN)=c b; B: ! $ (^ L) (f::LS* PRED FN)=c a', '1'],
    ['X: (p::M* A)=1; B: ! $ (^ L) (p::M* A)=2', '0'],
    ['X: (* WEIGHT) < 2 (M* WEIGHT) > 1; B: ! $ (^ L)', '1'],
    ['X: (M* WEIGHT) < 2; B: ! $ (^ L)', '0'],
    ['X: (^ F)=! (^ F) <h (^ G); B: (^ G)=!', '1'],
    ['X: (^ F)=! (^ F) >h (^ G); B: (^ G)=!', '0'],
    ['X: (^ F)=! @(CAT ! A) ~@(CAT (^ G) A); B: (^ G)=!', '1'],
  ])('%s', async (body, expected) => {
    const grammar = await load({ rules: `S --> ${body}. X --> A.`, lexicon });
    expect(grammar.diagnostics).toEqual([]);
    expect(count(grammar, 'a b')).toBe(expected);
  });

  it.each([
    ['{A | B}+: ! $<h>s (^ L)', "[L [{[>s [{[PRED 'b']}], PRED 'a'] [PRED 'b']}]]"],
    ['{A | B}+: ! $<h<s (^ L)', "[L [{[>s [{[PRED 'a']}], PRED 'b'] [PRED 'a']}]]"],
    ['A: (^ F)=!; B: (^ G)=! (^ F) <s !', "[F [PRED 'a'], G [>s [{[PRED 'a']}], PRED 'b']]"],
  ])('records scope: %s', async (body, expected) => {
    const grammar = await load({ rules: `S --> ${body}.`, lexicon });
    expect(unfolded(grammar.parse('a b').solution(0).structure)).toBe(expected);
  });

  it('shows the projections of nodes as further roots', async () => {
    const grammar = await load({ rules: 'S --> A: (p::* TONE)=high.', lexicon });
    const { structure } = grammar.parse('a').solution(0);
    expect(structure.roots.map(({ label, node }) => [label, unfolded(structure, 2, node)])).toEqual([
      [undefined, "[PRED 'a']"],
      ['p::A', '[TONE high]'],
    ]);
  });

  it('wants a PRED in a semantic function, and in each of its members', async () => {
    const grammar = await load({
      config: 'SEMANTICFUNCTIONS ADJUNCT.',
      rules: 'S --> {A | C}+: ! $ (^ ADJUNCT).',
      lexicon: `${lexicon} c C * (^ X)=1.`,
    });
    expect(counts(grammar, { 'a a': 0, 'a c a': 0 })).toEqual({ 'a a': '1', 'a c a': '0' });
  });
});
