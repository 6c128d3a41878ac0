import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import {
  findLookAlikes,
  GrammarError,
  loadGrammar,
  readTreebank,
  replayDecisions,
  viewPacked,
  writeTreebank,
} from '../../../engine/index.js';
import { sound } from '../ale/support.js';
import { bracketed, load, write } from '../lfg/load.js';

const example = (name) => loadGrammar(fileURLToPath(new URL(`../../../grammars/${name}`, import.meta.url)));
const [english, hpsg] = [await example('english.lfg'), await example('hpsg.pl')];
const all = (count, solution) => Array.from({ length: Number(count) }, (_, index) => solution(index));
const looks = ({ derivation, structure }) => bracketed(derivation) + JSON.stringify(structure);
const nodesOf = (tree) => [tree, ...tree.daughters.flatMap(nodesOf)];

describe.each([
  ['LFG', english, 'the banana was eaten by the monkey in the park with the telescope'],
  ['ALE', hpsg, 'kim sees the dog in the park near the cat near the bone'],
])('discriminants in %s', (_, grammar, sentence) => {
  const parse = grammar.parse(sentence);
  const selection = parse.select();
  const solutions = all(parse.solutions + parse.unoptimal, (index) => parse.solution(index));

  it("start from exactly the parse's solutions", () => {
    expect(all(selection.solutions, (i) => looks(parse.solution(selection.indexOf(i)))).sort()).toEqual(
      solutions.map(looks).sort(),
    );
    expect(new Set(selection.discriminants().map(({ kind }) => kind))).toContain('dependency');
  });

  it('leave as many as they say, and the rest when rejected', () => {
    for (const discriminant of selection.discriminants()) {
      const [having, lacking] = [true, false].map((accepted) => selection.decide({ ...discriminant, accepted }));
      expect([having.solutions, lacking.solutions]).toEqual([
        discriminant.solutions,
        selection.solutions - discriminant.solutions,
      ]);
      if (discriminant.kind !== 'bracket') continue;
      const { text, from, to } = discriminant;
      const has = ({ derivation }) =>
        nodesOf(derivation).some((node) => node.label === text && node.from === from && node.to === to);
      expect(all(having.solutions, (i) => looks(parse.solution(having.indexOf(i)))).sort()).toEqual(
        solutions.filter(has).map(looks).sort(),
      );
    }
  });
});

it('narrows twenty attachments to one solution', async () => {
  const grammar = await load({
    config: 'ROOTCAT NP.',
    rules: 'NP --> N PP*: ! $ (^ ADJUNCT). PP --> P NP: (^ OBJ)=!.',
    lexicon: "dog N * (^ PRED)='dog'. by P * (^ PRED)='by<(^ OBJ)>'.",
  });
  let selection = grammar.parse(`dog${' by dog'.repeat(21)}`).select();
  expect(selection.solutions).toBe(24_466_267_020n);
  for (let phrase = 1; phrase < 21; phrase++) {
    const [from, to] = [2 * phrase, 2 * phrase + 2];
    selection = selection.decide({
      kind: 'dependency',
      text: `by (${to}) is ADJUNCT of dog (${from + 1})`,
      from,
      to,
      accepted: true,
    });
  }
  expect([selection.solutions, selection.discriminants()]).toEqual([1n, []]);
});

it('counts a property once where one solution has it twice', async () => {
  const grammar = await sound(
    'bot sub [n]. n sub [z,s]. s intro [p:n]. w ---> z. up rule (s,p:X) ===> cat> (X,(z;s,p:z)).',
  );
  const [bracket, ...others] = grammar.parse('w').select().discriminants();
  expect(bracket).toEqual({ kind: 'bracket', text: 'up', from: 0, to: 1, solutions: 2n });
  expect(others.map(({ text, solutions }) => `${solutions} ${text}`)).toEqual(['1 p:z', '1 p:s']);
});

it('writes a treebank, reads it, and replays what still applies', () => {
  const sentence = 'the girl saw the monkey in the park';
  const decisions = [
    { kind: 'bracket', text: 'NP', from: 3, to: 8, accepted: true },
    { kind: 'word', text: 'a "gone"\nreading', from: 0, to: 1, accepted: true },
  ];
  const treebank = new Map([[sentence, decisions]]);
  expect(readTreebank(write({ bank: writeTreebank(treebank) }))).toEqual(treebank);
  const { selections, kept, lost } = replayDecisions(english.parse(sentence).select(), decisions);
  expect([selections.map(({ solutions }) => solutions), kept, lost]).toEqual([
    [2n, 1n],
    [decisions[0]],
    [decisions[1]],
  ]);
  for (const [text, message] of [
    ['xale treebank 2', 'a newer xale'],
    ['', 'expected "xale treebank 1"'],
    ['xale treebank 1\n+ bracket 1-2 "NP"', 'expected a sentence'],
    ['xale treebank 1\n"a"b"', 'in double quotes is faulty'],
  ]) {
    expect(() => readTreebank(write({ bank: text }))).toThrow(GrammarError);
    expect(() => readTreebank(write({ bank: text }))).toThrow(message);
  }
});

it('traces solutions that look identical, and lists the sources of ambiguity', async () => {
  const grammar = await load({
    rules: 'S --> N.',
    lexicon: 'a N * (^ A)=b;\n N * (^ A)=b.\nb N * { (^ A)=b\n | (^ A)=b ~(^ C) }.\nc N * { (^ A)=b | (^ A)=c }.',
  });
  const causes = (word) =>
    findLookAlikes(grammar.parse(word)).found.map(({ message, sources }) => [message, sources.map(({ line }) => line)]);
  expect(['a', 'b', 'c'].map(causes)).toEqual([
    [['N is defined twice', [12, 13]]],
    [['disjuncts overlap in "b"', [14, 15, 15]]],
    [],
  ]);
  expect(grammar.parse('c').ambiguities()).toMatchObject([
    { label: 'N', cause: 'constraints', ways: 2, sources: [{ line: 16 }] },
  ]);
  expect(english.parse('the girl saw the monkey in the park').ambiguities()).toMatchObject([
    { label: 'VP', cause: 'subtrees', ways: 2 },
  ]);
  const twice = await sound('bot sub [x,y]. w ---> (x;x).');
  expect(findLookAlikes(twice.parse('w')).found).toMatchObject([{ message: 'disjuncts or clauses overlap in w' }]);
});

it('shows the packed facts by structure and by choice', async () => {
  const view = await viewPacked(english.parse('the girl saw the monkey in the park with the telescope'));
  const labels = view.choices.flatMap(({ alternatives }) => alternatives.map(({ label }) => label));
  expect(view.structure.nodes[0].features.map(({ name }) => name)).toContainEqual(
    expect.stringMatching(/^ADJUNCT <a:\d>$/),
  );
  expect(view.choices.flatMap(({ alternatives }) => alternatives.flatMap(({ facts }) => facts))).toContainEqual(
    expect.stringMatching(/^f\d+:with \$ \(f0:see ADJUNCT\)$/),
  );
  const leaves = labels.filter((label) => !label.startsWith('a'));
  expect(new Set(leaves.map((label) => bracketed(view.solution(label, []).derivation))).size).toBe(5);
  expect([view.count([]), view.count(['b:1']), view.solution('b:1', ['b:1'])]).toEqual([5n, 4n, undefined]);
});

it('ranks without a mark that is switched off', () => {
  const sentence = 'the banana was eaten by the monkey';
  const [usual, without] = [[], ['Agent']].map((ignoredMarks) => english.parse(sentence, { ignoredMarks }));
  expect([usual.marks(), usual.solutions]).toEqual([['Agent'], 1n]);
  expect(english.parse(sentence, { ignoredMarks: ['Agnet'] }).message).toMatch(/does not rank Agnet/);
  expect([without.solutions, without.unoptimal]).toEqual([usual.solutions + usual.unoptimal, 0n]);
});

it('reads back a treebank whose texts hold a line or paragraph separator', () => {
  const treebank = new Map([['a\u2028b', [{ kind: 'word', text: 'c\u2029d', from: 0, to: 1, accepted: true }]]]);
  expect(readTreebank(write({ bank: writeTreebank(treebank) }))).toEqual(treebank);
});

describe('any two solutions that differ', () => {
  /** The selections that are left when every discriminant has been decided either way. */
  const leavesOf = (selection) => {
    const [first] = selection.discriminants();
    return first
      ? [true, false].flatMap((accepted) => leavesOf(selection.decide({ ...first, accepted })))
      : [selection];
  };
  const texts = (parse) =>
    parse
      .select()
      .discriminants()
      .map(({ text, solutions }) => `${solutions} ${text}`);
  const SIGNATURE = 'bot sub [sign,v]. sign sub [w,p] intro [a:v,b:v]. v sub [x,y].';

  it.each([
    ['a type', 'up rule (p,a:(x;y)) ===> cat> w.', ['1 up gives a:x', '1 up gives a:y']],
    ['sharing', 'up rule (p,(a:X,b:X;p)) ===> cat> w.', ['1 up gives a == b']],
    ['an inequation', 'up rule (p,(a:X,b:(=\\= X);p)) ===> cat> w.', ['1 up gives a =\\= b']],
    [
      'a node that the mother does not show',
      'in rule (p,a:x,b:(x;y)) ===> cat> w. up rule (p,a:y) ===> cat> (p,a:x).',
      ['2 in gives b:x', '2 in gives b:y'],
    ],
    [
      'an empty category',
      'empty (p,a:x,b:(x;y)). up rule (p,a:y) ===> cat> w, cat> (p,a:x).',
      ['1 up takes an empty b:x', '1 up takes an empty b:y'],
    ],
  ])('have a discriminant in ALE: %s', async (_, rules, wanted) => {
    const parse = (await sound(`${SIGNATURE} w ---> w. ${rules}`)).parse('w');
    expect(texts(parse)).toEqual(expect.arrayContaining(wanted));
    expect(leavesOf(parse.select())).toHaveLength(Number(parse.solutions));
  });

  it('have one where an entry only shares more than another, and none where they are the same', async () => {
    const grammar = await sound(`${SIGNATURE} w ---> (w;w,a:X,b:X). same ---> (w;w).`);
    expect(['w', 'same'].map((word) => leavesOf(grammar.parse(word).select()).length)).toEqual([2, 1]);
  });

  const anchoring = () =>
    load({
      rules: 'S --> N: (^ SUBJ)=!; V (S: (^ COMP)=!).',
      lexicon: `one N * (^ PRED)='one' (^ ANCHOR)=(COMP* SUBJ ^).
        hopes V * (^ PRED)='hope<(^ SUBJ)(^ COMP)>'. wins V * (^ PRED)='win<(^ SUBJ)>'.`,
    });

  it('have one in LFG where an uncertain path ends elsewhere', async () => {
    const parse = (await anchoring()).parse('one hopes one hopes one wins');
    expect(texts(parse)).toEqual(expect.arrayContaining(['2 (^ ANCHOR) = win (6)', '3 (^ ANCHOR) = hope (2)']));
    expect(leavesOf(parse.select()).map(({ solutions }) => solutions)).toEqual(Array(6).fill(1n));
  });

  it('have one among too many solutions to list, and a treebank can replay it', async () => {
    const parse = (await anchoring()).parse(`${'one hopes '.repeat(7)}one wins`);
    const decisions = [];
    let selection = parse.select();
    expect(selection.solutions).toBe(40_320n);
    while (selection.solutions > 1n) {
      const wanted = selection.discriminants().find(({ text }) => text === '(^ ANCHOR) = hope (2)');
      decisions.push({ ...wanted, accepted: true });
      selection = selection.decide(decisions.at(-1));
    }
    const { nodes, roots } = parse.solution(selection.indexOf(0)).structure;
    const anchors = nodes.flatMap(({ features }) => features.filter(({ name }) => name === 'ANCHOR'));
    expect(anchors.map(({ value }) => value)).toEqual(Array(8).fill(roots[0].node));
    expect(replayDecisions(parse.select(), decisions).selections.at(-1).solutions).toBe(1n);
  });
});

it('packs typed structures with their types, and says once what they agree in', async () => {
  const grammar = await sound(`bot sub [s,v,list]. s intro [a:v,b:v,c:v,l:list]. v sub [x,y].
    list sub [e_list,ne_list]. ne_list intro [hd:v,tl:list].
    w ---> (a:(X,x),b:X,(c:x,l:[X];c:y,l:[X];c:x,l:[X,y])).`);
  const view = await viewPacked(grammar.parse('w'));
  const { nodes, roots } = view.structure;
  const { type, features } = nodes[roots[0].node];
  const facts = view.choices[0].alternatives.map(({ facts }) => facts.join(' '));
  const label = (wanted) => facts.indexOf(wanted) + 1;
  expect(facts.toSorted()).toEqual(['c:x l:tl:e_list', 'c:x l:tl:ne_list', 'c:y']);
  expect([type, features.length, features[0].name, features[1].name]).toEqual(['s', 6, 'a', 'b']);
  expect(features.map(({ name, value }) => `${name} ${nodes[value].type}`)).toContain(`c <a:${label('c:y')}> y`);
  const heads = features.filter(({ name }) => name.startsWith('l')).map(({ value }) => nodes[value].features[0].value);
  expect([features[1].value, ...heads]).toEqual(Array(3).fill(features[0].value));
  expect([view.count([]), view.count(['a:2']), view.solution('a:2', ['a:2'])]).toEqual([3n, 2n, undefined]);
  expect(view.solution('a:3', [])).toEqual(grammar.parse('w').solution(2));
});
