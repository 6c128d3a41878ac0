import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { loadGrammar } from '../../../engine/index.js';
import { AleTopLevel } from '../../../src/shell/index.js';
import { exportParse, testItem } from '../../../src/tasks/index.js';
import { lineText, outputView, solutionView } from '../../../src/views/index.js';
import { LISTS, listed, sound } from './support.js';

const example = await loadGrammar(fileURLToPath(new URL('../../../grammars/trale', import.meta.url)));
const SIGNATURE = `bot sub [list,sign,bool]. bool sub [yes,no]. ${LISTS}sign sub [word,phrase] intro [a:bool,b:bool,c:bool,d:list]. `;
const small = (text) => sound(`${SIGNATURE}hidden_feat(none).\n${text}`);
const RULE = 'r rule (phrase,a:A,d:D) ===> cat> (word,a:A), cat> (word,d:D).';

test('the example has no faults, and its items hold', () => {
  expect(example.check()).toEqual([]);
  const items = example.testItems();
  const counts = items.map(({ sentence, description }) => String(example.parse(sentence, { description }).solutions));
  expect(counts).toEqual(items.map(({ expected }) => expected));
});

test.each([
  ['>>> c. <<< a.', 'c b d a'],
  ['d <<< none. none <<< b.', 'a d b c'],
  ['<<< b. b <<< a.', 'c d b a'],
])('%s orders the features', async (facts, order) => {
  const { display } = (await small(`hidden_feat(b). ${facts} w ---> word.`)).parse('w').solution(0).structure;
  expect([display.hidden, display.order.filter(({ length }) => length === 1).join(' ')]).toEqual([['b'], order]);
});

test('the MRS is written as SimpleMRS', async () => {
  expect(await exportParse(example.parse('Kim sleeps.'), 'mrs')).toBe(`[ TOP: h1 INDEX: e3
  RELS: < [ sleep_rel LBL: h2 ARG0: e3 ARG1: x4 [ x NUM: sg ] ]
          [ proper_q LBL: h5 ARG0: x4 RSTR: h6 BODY: h7 ]
          [ named_rel LBL: h8 CARG: "Kim" ARG0: x4 ] >
  HCONS: < h1 qeq h2 h6 qeq h8 > ]
`);
  const open = await small('liszt_path([d]). w ---> d:[word|_]. v ---> d:[].');
  expect(open.parse('w').solution(0).structure.mrs).toMatchObject({ isOpen: true, relations: [{ predicate: 'word' }] });
  expect(await exportParse(open.parse('v'), 'mrs')).toBe('[\n  RELS: < >\n  HCONS: < > ]\n');
  await expect(exportParse((await small('w ---> word.')).parse('w'), 'mrs')).rejects.toThrow('has no MRS');
});

describe('waiting goals', () => {
  const GOALS = `(word,a:yes,b:yes) *> c:yes.
word *> d:D goal when(D=(e_list;hd:yes), true).
w ---> (word,a:yes).`;

  test('say what is still lacking', async () => {
    const { residue } = (await small(GOALS)).parse('w').solution(0).structure;
    expect(residue.map(({ source, owner, awaits }) => `${source.line} ${owner}: ${awaits}`)).toEqual([
      '3 the principle on word: b to be yes',
      '4 the principle on word #2: d to be e_list, or d:hd to be yes',
    ]);
  });

  test.each([
    ['hide', false],
    ['show', true],
  ])('are printed or not, with the flag at %s', async (flag, isPrinted) => {
    const solution = (await small(`:- ale_flag(residue,_,${flag}). ${GOALS}`)).parse('w').solution(0);
    expect(solutionView('', solution, 80).map(lineText).includes('  waits for b to be yes')).toBe(isPrinted);
  });
});

describe('reasons and sources', () => {
  test('a value names the principle that put it there, even through a goal that waited', () => {
    const { nodes, roots } = example.parse('Kim sees Sandy.').trace(0).structure;
    const at = (path) =>
      path
        .split(':')
        .reduce(({ value }, name) => nodes[value].features.find((own) => own.name === name), { value: roots[0].node });
    expect(at('non_head_dtr:synsem:head:case').sources[0]).toMatchObject({
      text: 'nom',
      owner: 'the principle on word',
    });
    expect(at('head_dtr:non_head_dtr:synsem:head:case').sources[0]).toMatchObject({
      text: 'acc',
      owner: 'the principle on word #2',
    });
  });

  test('a principle that fails is named, with its line and its node', async () => {
    const grammar = await small(`(phrase,d:ne_list) *> a:no.\nw ---> (word,a:yes,d:[yes]). ${RULE}`);
    expect(grammar.parse('w w').why().reasons[0].message).toMatch(
      /^in the rule r, the principle on phrase \(grammar.pl:3\) fails on the mother: a of "w" is yes from "w", but no/,
    );
  });

  test('a clash between daughters comes before a daughter that fits no rule', () => {
    expect(example.parse('The dogs sleeps.').why().reasons[0].message).toMatch(
      /^in the rule specifier_head, the principle on head_specifier_phrase #2 \(theory.pl:\d+\) fails on the mother: synsem:ind:num of "the dogs" is (pl|sg)/,
    );
  });

  test("a goal that waits in a rule is no principle's", async () => {
    const grammar = await small(`fine(_) if true. word *> a:A goal fine(A).
w ---> word. r rule phrase ===> cat> (word,b:B), goal> when(B=no, fail), cat> (word,b:(B,no)).`);
    expect(grammar.parse('w w').why().reasons[0].message).toMatch(
      /^in the rule r, a goal that waits \(grammar.pl:4\) fails on b/,
    );
  });

  test('a woken goal that fails is named too', async () => {
    const grammar = await small(`never(X) if when(X=no, fail).
word *> a:A goal never(A).
w ---> word. r rule phrase ===> cat> (word,a:no), cat> word.`);
    expect(grammar.parse('w w').why().reasons[0].message).toBe(
      'in the rule r, a goal that waits in the relation never/1 (grammar.pl:3) for the principle on word (grammar.pl:4) fails on a of "w": that is no',
    );
  });
});

test('check warns of antecedents that can never fire, and of an MRS path that leads nowhere', async () => {
  const grammar = await small(`(word,d:[_]) *> a:yes.
(phrase,(a:X;b:no)) *> c:X.
(sign,a:yes,a:no) *> c:yes.
Y^(word,a:Y) *> b:Y.
liszt_path([dd]). w ---> word. ${RULE}`);
  expect(listed(grammar.check())).toEqual([
    expect.stringMatching(/^3:.* the principle on word can never fire: its _ waits/),
    expect.stringMatching(/^4:.* a disjunct of the principle on phrase can never fire: .* write X\^ before/),
    expect.stringMatching(/^5:.* can never fire: in its antecedent, (yes|no) does not unify with (yes|no)$/),
    expect.stringMatching(/^7:.* there is no feature dd/),
  ]);
});

test('a test item with a faulty description is cited by check, and its outcome says why it has no solution', async () => {
  const grammar = await small(`w ---> word. ${RULE}\nt(1, "w", wrod, 0, slip).`);
  expect(listed(grammar.check())).toEqual([
    expect.stringMatching(/^4:11 .* can have no solution: the type wrod is not/),
  ]);
  const { outcome } = await testItem(grammar, grammar.testItems()[0], {});
  expect(outcome.remark).toMatch(/^the type wrod is not declared/);
});

test('principles are definitions, and a macro is shown with its guards', () => {
  expect(example.lookUp('constraint', 'word').map(({ title }) => title)).toEqual([
    'PRINCIPLE: word',
    'PRINCIPLE: word #2',
  ]);
  expect(example.lookUp('type', 'index')[0].text).toContain('IMMEDIATE CONSTRAINT: num:pl *> div:plus');
  const { nodes, roots } = example.lookUp('macro', 'pronoun')[0].structure;
  expect([roots[0].label, nodes[roots[0].node].type]).toEqual(['Case', 'case']);
});

test('test, testt and go work at the prompt', async () => {
  const top = new AleTopLevel();
  const reply = async (line) =>
    (await top.run(line, { grammar: example })).output
      .flatMap((piece) => outputView(piece, 80).map(lineText))
      .join('\n');
  expect(await reply('testt([2,3]).')).toBe(
    '✓     1 The dogs sleep.\n✓     0 The dogs sleeps.\ntest items: 2 of 2 as expected',
  );
  expect(await reply('test(10).')).toMatch(/ITEM 10: She sees.*with_rel.*2 answers$/s);
  expect(await reply('test(99).')).toBe('there is no test item 99');
  await reply('go.');
  expect([top.prompt, await reply('Kim sleeps.')]).toEqual(['>>> ', expect.stringMatching(/1 solution.*sleep_rel/s)]);
  await reply('');
  expect(top.prompt).toBe('?- ');
});
