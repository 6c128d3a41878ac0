import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../screens/grammars.js';
import { Bench } from './harness.js';

const FILES = {
  'signs.pl': `bot sub [list,case,sign]. list sub [e_list,ne_list]. ne_list intro [hd:bot,tl:list].
    case sub [nom,acc]. sign intro [case:case,comps:list,subj:bot].
    w ---> case:nom, subj:acc, comps:[nom,(subj:case:acc)].`,
  'clauses.lfg': `TOY ENGLISH CONFIG (1.0)
    ROOTCAT S. RULES (TOY ENGLISH). LEXENTRIES (TOY ENGLISH). GOVERNABLERELATIONS SUBJ OBJ.
    ----
    TOY ENGLISH RULES (1.0)
    S --> NP: (^ SUBJ)=!; V NP: (^ OBJ)=!.
    NP --> (D) N.
    ----
    TOY ENGLISH LEXICON (1.0)
    the D * (^ DEF)=+.
    dog N * (^ PRED)='dog' (^ NUM)=sg.
    sheep N * (^ PRED)='sheep' { (^ NUM)=sg | (^ NUM)=pl }.
    sees V * (^ PRED)='see<(^ SUBJ)(^ OBJ)>' (^ SUBJ NUM)=c sg ~(^ PASSIVE).
    ----`,
};

async function parsed(grammar, sentence, folder = scratch(FILES)) {
  const bench = new Bench(folder);
  bench.size = [140, 40];
  return (await bench.open(grammar)).press(`p "${sentence}" RET`);
}

const sign = (folder) => parsed('signs.pl', 'w', folder);
const clause = () => parsed('clauses.lfg', 'the dog sees sheep');
const topFeatures = ({ text }) => text.match(/(?<=^[┌│└] )[A-Z]+/gm).join(' ');
const storedFile = ({ editor }) => {
  const folder = join(editor.folders.state, 'features');
  return join(folder, readdirSync(folder)[0]);
};

it('remembers hidden and moved features for the grammar, and for no other', async () => {
  const bench = await (await sign()).press('J "case" RET h J "subj" RET M-p');
  expect(topFeatures(bench)).toBe('SUBJ COMPS');
  expect(bench.screen).toMatch(/hidden: CASE \(x restores\)[\s\S]*1 hidden/);
  expect(JSON.parse(readFileSync(storedFile(bench), 'utf8'))).toEqual({
    version: 1,
    hidden: ['case'],
    shown: [],
    order: ['subj', 'comps'],
  });
  const again = await sign(bench.folder);
  expect(topFeatures(again)).toBe('SUBJ COMPS');
  expect(topFeatures(await again.press('v'))).toBe('SUBJ COMPS CASE');
  expect(topFeatures(await again.press('v x'))).toBe('SUBJ COMPS CASE');
  expect((await parsed('clauses.lfg', 'dog sees dog', bench.folder)).editor.session.display.choices.order).toEqual([]);
});

it('hides and orders the attributes of f-structures too', async () => {
  const bench = await (await clause()).press('J "num" RET h J "def" RET h M-x "order-features" RET "obj subj" RET');
  expect(topFeatures(bench)).toBe('OBJ SUBJ PRED');
  expect(bench.text).not.toMatch(/NUM +sg/);
  expect((await bench.press('v')).text).toMatch(/NUM +sg/);
  expect((await bench.press('v x "all" RET')).text).toMatch(/DEF +\+.*NUM +sg/s);
  expect((await bench.press('M-x "order-features" RET " tense" RET')).echo).toContain('"tense"');
});

it('names a damaged file, and does not replace it', async () => {
  const first = await (await sign()).press('h');
  writeFileSync(storedFile(first), '{"version":1,"hidden":"case"}');
  const bench = await (await sign(first.folder)).press('h');
  expect(bench.echo).toMatch(/\.json: "hidden" must be a list of feature names$/);
  expect(readFileSync(storedFile(first), 'utf8')).toBe('{"version":1,"hidden":"case"}');
});

it.each(['', '1', 'Down s'])('goes to a path by a few letters, unfolding what "%s" has folded', async (keys) => {
  const bench = await (await sign()).press(`${keys} J "cmp sb case" RET`);
  expect(bench.editor.buffer.pathAt(bench.editor.point)).toEqual(['COMPS', '⟨2⟩', 'SUBJ', 'CASE']);
});

it('numbers the nodes of the tree, and each f-structure with its nodes', async () => {
  const bench = await (await clause()).press('n');
  const numbers = ['NP', 'D', 'N'].map((label) => new RegExp(`\\b${label}(:\\d+)`).exec(bench.screen)[1]);
  expect(bench.text).toMatch(new RegExp(`SUBJ \\[1\\] ┌ ${numbers.join(' ')} `));
});

it('shows constraining and negative constraints, in later solutions too, and goes to their source', async () => {
  const bench = await clause();
  expect(bench.text).not.toContain('=c');
  expect((await bench.press('~ ]')).text).toMatch(/NUM +pl.*\(\^ SUBJ NUM\) ?=c sg.*\n.*~\(\^ PASSIVE\)/s);
  await bench.press('M-> RET');
  expect(bench.editor.buffer.text(bench.editor.point.line)).toContain('sees V');
});

it('shows partial constituents, each with the f-structure of its daughters alone', async () => {
  const bench = await (await clause()).press('d B v');
  expect(bench.text).toMatch(/^S\n├ \/S\n│ ├ \/S\n│ │ └ NP\n│ │ {3}├ \/NP\n/);
  const shown = () => bench.editor.session.current.structure.structure.nodes.map(({ type }) => type);
  await bench.press('M-< Down Down');
  expect(shown()).toContain('dog');
  expect(shown()).not.toContain('see');
});

it('sets the words in a line, each above its f-structure', async () => {
  const bench = await (await clause()).press('z I');
  expect(bench.text).toMatch(/^the dog +sees +sheep\n.*'dog'.*'see<.*'sheep'/);
  expect((await bench.press(']')).text).toMatch(/^the dog.*NUM +pl/s);
});
