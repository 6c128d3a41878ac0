import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AleTopLevel } from '../../../src/shell/ale/top-level.js';
import { lineText, outputView } from '../../../src/views/index.js';
import { brief, LISTS, sound, write } from '../../engine/ale/support.js';

const TEXT = `${LISTS}num sub [sg,pl]. cat sub [n,np] intro [num:num].
owl ---> (n,num:sg). owl ---> n. 'Owen' ---> np.
pair rule (np,num:N) ===> cat> n, cat> (n,num:N).
singular macro num:sg.
long([]) if true. long([_|T]) if long(T).`;

/** A prompt that keeps its session as the workbench does, and gives each reply as lines. */
async function prompt() {
  const session = { grammar: await sound(TEXT) };
  const topLevel = new AleTopLevel();
  const type = async (line) => {
    const { output, grammar, parses, quit } = await topLevel.run(line, session);
    Object.assign(session, grammar && { grammar }, parses && { parse: parses[0] }, { quit });
    return output.map((part) => part.text ?? part.diagnostic?.message ?? brief(part.structure)).filter(Boolean);
  };
  const drawn = async (line) => outputView((await topLevel.run(line, session)).output.at(-1), 80).map(lineText);
  return { type, drawn, session, complete: (line) => topLevel.complete(line, session) };
}

test('rec parses, edge shows the derivations in its chart, and subtest changes the count', async () => {
  const { type } = await prompt();
  expect(await type('edge(0,1).')).toEqual(['nothing has been parsed yet']);
  expect((await type('rec [owl,owl].')).at(-1)).toBe('4 answers');
  expect((await type('edge(0,2).')).slice(0, 3)).toEqual([
    'EDGE 3: 0 owl owl 2',
    'RULE: pair\nDAUGHTER: 0-1 owl (edge 2)\nDAUGHTER: 1-2 owl (edge 0)',
    'np(num:sg)',
  ]);
  await type('subtest.');
  expect(await type('rec [owl,owl]')).toEqual(['STRING: owl owl', 'np(num:num)']);
  expect(await type('rec [owls]')).toEqual(['unknown word "owls"; did you mean owl?', 'no']);
});

test('features and types can be hidden and shown again', async () => {
  const { type, drawn } = await prompt();
  await type('no_write_type sg.');
  expect((await type('mgsat @singular'))[1]).toBe('cat(num:)');
  await type('no_write_feat(num)');
  expect(await drawn('mgsat @singular')).toEqual(['cat …', 'hidden: NUM (write_full shows all)']);
  await type('write_full');
  expect(await drawn('mgsat @singular')).toContain('└ NUM sg ┘');
  expect((await drawn('mgsat [n]')).join()).toContain('HD');
  await type('no_write_full');
  await type('write_feats');
  await type('write_type sg');
  expect((await type('mgsat @singular'))[1]).toBe('cat(num:sg)');
  expect(await drawn('mgsat @singular')).toContain('└ NUM sg ┘');
  expect(await type('no_write_feat case')).toEqual(['there is no feature case']);
});

test('answers come a page at a time, also where they have no end', async () => {
  const { type } = await prompt();
  expect((await type('query long(L).')).at(-1)).toBe('5 of over 50 answers; "more" shows the next');
  for (let page = 2; page <= 10; page++) await type('y.');
  const next = await type('more');
  expect(next[1].match(/bot/g)).toHaveLength(50);
  expect(next.at(-1)).toBe('55 of over 100 answers; "more" shows the next');
});

test('compiling gives a new grammar, and a failure keeps the old one', async () => {
  const { type, session } = await prompt();
  const { path } = session.grammar.files[0];
  writeFileSync(path, `${TEXT}\nlark ---> n.`);
  expect((await type('compile_rules.'))[0]).toBe('this change is not in force: it needs a compilation of the lexicon');
  expect(await type('compile_lex.')).toEqual([`compiled ${path}`]);
  expect(await type('lex lark')).toEqual(['WORD: lark', 'n(num:num)']);
  expect((await type("compile_gram('absent').")).at(-1)).toBe('nothing was compiled; the grammar is as it was');
  await type(`compile_gram('${write('other sub [].').replace(/\.pl$/, '')}').`);
  expect((await type('mgsat other'))[1]).toBe('other');
});

test('any other goal goes to Prolog, and halt leaves', async () => {
  const { type, session } = await prompt();
  expect(await type('write(hello), nl, X is 6*7.')).toEqual(['hello', 'X = 42']);
  expect(await type('1 > 2')).toEqual(['no']);
  expect(await type('lex (')).toEqual(['expected a term, but found the end of the text']);
  await type('halt.');
  expect(session.quit).toBe(true);
});

test('completion knows what each command takes', async () => {
  const { complete } = await prompt();
  expect(complete('show_t')).toEqual(['show_type']);
  expect(complete('rec [owl,')).toEqual(["rec [owl,'Owen'", 'rec [owl,owl']);
  expect(complete('rule p')).toEqual(['rule pair']);
  expect(complete('mgsat (np,nu')).toEqual(['mgsat (np,num']);
  expect(complete('mgsat @s')).toEqual(['mgsat @singular']);
  expect(complete('write_feat h')).toEqual(['write_feat hd']);
});
