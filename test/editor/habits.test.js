// Numeric arguments, swapping, brackets and keyboard macros, with the results that Emacs gives.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Bench, editing } from './harness.js';

test.each([
  ['¦', 'C-u x', 'xxxx¦'],
  ['¦', 'C-u C-u x', `${'x'.repeat(16)}¦`],
  ['¦', 'C-u 1 2 -', `${'-'.repeat(12)}¦`],
  ['¦', 'C-u 3 C-u 0 ESC 2 y M-0 z', '000yy¦'],
  ['¦', 'M-3 C-g x M-3 C-M-z x', 'xx¦'],
  ['¦', 'M-2 x C-x z', 'xxxx¦'],
  ['¦', 'M-2 RET C-_', '¦'],
  ['¦', '"a b c" M-2 C-_', 'a¦'],
  ['abcd¦', 'C-u - 3 C-f', 'a¦bcd'],
  ['¦a\nb\nc', 'M-9 9 9 9 9 9 9 C-f', 'a\nb\nc¦'],
  ['¦a\nb\nc', 'M-2 C-n M-- C-n', 'a\n¦b\nc'],
  ['¦a\nb\nc', 'M-3 M-g g', 'a\nb\n¦c'],
  ['¦a b c', 'M-2 M-x "forward-word" RET', 'a b¦ c'],
  ['¦a b c', 'M-2 M-d End C-y', ' ca b¦'],
  ['a b c¦', 'M-- M-d M-- M-d C-y', 'a b c¦'],
  ['¦a\nb\nc', 'M-2 C-k End C-y', 'ca\nb\n¦'],
  ['ab¦c', 'M-0 C-k', '¦c'],
  ['¦abc', 'M-2 C-d End C-y', 'cab¦'],
  ['¦a b', 'M-d C-f M-d M-2 C-y', ' a¦'],
  ['¦ab', 'C-k C-u C-y', '¦ab'],
  ['one two¦ x', 'M-- M-u', 'one TWO¦ x'],
  ['¦one two', 'M-2 M-c', 'One Two¦'],
  ['a¦b', 'C-SPC C-SPC End C-u C-SPC', 'a¦b'],
  ['one,¦ two', 'M-t', 'two, one¦'],
  ['o¦ne two three', 'M-2 M-t', 'two three one¦'],
  ['one two¦ three', 'M-- M-t', 'two¦ one three'],
  ['one two¦', 'M-t', 'one two¦'],
  ['one¦\ntwo', 'M-t C-_', 'one\ntwo¦'],
  ['a¦bcd', 'M-2 C-t', 'bca¦d'],
  ['a\nb¦\nc', 'C-x C-t', 'b\na\n¦c'],
  ['a\n¦\nc', 'C-x C-t', '\na\n¦c'],
  ['a\nb\n¦c', 'M-- C-x C-t', 'b\n¦a\nc'],
  ['¦a.b.c', 'M-2 M-z .', '¦c'],
  ['a.b.c¦', 'M-- M-z .', 'a.b¦'],
  ['a ¦  b', 'M-SPC', 'a ¦b'],
  ['¦a b c', 'M-@ M-@ C-x C-u', '¦A B c'],
  ['a\n\nb¦\nc\n\nd', 'M-h C-w', 'a\n¦\nd'],
  ['¦(don\'t ")" [won\'t]) x', 'C-M-f', '(don\'t ")" [won\'t])¦ x'],
])('%j, then %s', async (before, keys, after) => {
  expect((await editing(before).press(keys)).marked).toBe(after);
});

const NOTATIONS = { 'g.lfg': 'A B TEMPLATES (1.0)\n', 'g.pl': '' };

test.each([
  ['g.lfg', 'T = { A "{" | (^ ¦B) }.', 'C-M-u C-M-u', 'T = ¦{ A "{" | (^ B) }.'],
  ['g.lfg', 'T = { ¦A "}" }.', 'M-- C-M-u', 'T = { A "}" }¦.'],
  ['g.lfg', 'T = ¦"(" { (^ B) }.', 'M-2 C-M-d', 'T = "(" { (¦^ B) }.'],
  ['g.lfg', "T = ¦(^ PRED)='a<(^ B)>' X.", 'C-M-k C-M-k End C-y', "T =  X.(^ PRED)='a<(^ B)>'¦"],
  ['g.lfg', 'T = (^ A)¦ = (! B).', 'C-M-t', 'T = (! B) = (^ A)¦.'],
  ['g.lfg', 'T = ¦A `( B.', 'M-3 C-M-f', 'T = A `( B¦.'],
  ['g.lfg', 'T = "a ¦b" C.', 'C-M-k C-M-k', 'T = "a ¦" C.'],
  ['g.lfg', 'T = (A¦).', 'C-M-k', 'T = (A¦).'],
  ['g.lfg', 'T = ¦(A.\nU = B).', 'C-M-k', 'T = ¦(A.\nU = B).'],
  ['g.lfg', 'T = A.\nU =\n ¦B.', 'C-M-h C-w', 'T = A.\n¦'],
  ['g.pl', "f(a, % )\n 0'), /* ( */ ¦b).", 'C-M-u', "f¦(a, % )\n 0'), /* ( */ b)."],
  ['g.pl', "f(¦[a, ']'], b, c).", 'C-M-SPC C-M-SPC C-w', 'f(¦, c).'],
  ['g.pl', 'f(ne¦_list, b).', 'C-M-f', 'f(ne_list¦, b).'],
  ['g.pl', '¦a if b(c), [d].', 'C-M-n C-M-n C-M-p', 'a if b(c), ¦[d].'],
  ['g.pl', 'f(a).\ng ¦if h.', 'C-M-u', 'f(a).\ng ¦if h.'],
])('in %s, %j, then %s', async (name, before, keys, after) => {
  expect((await editing(NOTATIONS[name] + before, name).press(keys)).marked).toBe(NOTATIONS[name] + after);
});

async function played(bench) {
  while (bench.editor.macro.isDraining) await sleep(1);
  return bench;
}

test.each([
  ['¦', 'C-x ( a b C-x ) C-x e e x e', 'abababxe¦'],
  ['¦', 'C-x ( a C-x e', 'aa¦'],
  ['¦', 'C-x ( M-2 a C-M-z M-x "end-macro" RET M-2 C-x e', 'aaaaaa¦'],
  ['¦', 'C-x ( a C-x ) C-u C-x ( b C-x ) C-x e C-x z', 'ababab¦'],
  ['¦', 'C-x ( a C-x ) C-x ( b C-g C-x e', 'aba¦'],
  ['¦a\nb\nc', 'C-x ( C-a * C-n C-x ) M-0 C-x e', '*a\n*b\n*¦c'],
  ['¦a.b.c.d', 'C-x ( C-s . RET DEL C-x ) M-0 C-x e', 'abc¦d'],
  ['¦a.b.c.d', 'C-x ( C-s . C-x ) C-x e x', 'a.b.x¦c.d'],
  ['¦a a a', 'C-x ( M-% a RET b RET . C-x ) C-x e', 'b b¦ a'],
])('a macro: %j, then %s', async (before, keys, after) => {
  expect((await played(await editing(before).press(keys))).marked).toBe(after);
});

test('C-g stops an endless macro, and drops the keys that waited for it', async () => {
  const bench = await editing('').press('C-x ( a');
  expect(bench.screen).toContain('Recording');
  await bench.press('C-x ) M-0 C-x e b b b');
  expect(bench.screen).toContain('Playing the macro');
  expect((await played(await bench.press('C-g'))).text).toMatch(/^aa+$/);
});

test('a macro waits for each parse', async () => {
  const bench = await new Bench().open('toy.pl');
  const { session } = bench.editor;
  const { call } = session.engine;
  await bench.press('C-x ( F3 "kim sleeps" RET C-x h M-w C-x )');
  const copied = bench.clipboard;
  await bench.press('F3 "dogs" RET');
  session.engine.call = (...args) => sleep(20).then(() => call(...args));
  bench.clipboard = undefined;
  await played(await bench.press('C-x e'));
  expect([bench.clipboard, session.current.parse.sentence]).toEqual([copied, 'kim sleeps']);
});

test("set-variable takes the names and the values of ALE's interface", async () => {
  const bench = editing('');
  const { settings } = bench.editor;
  const set = (name, value) => bench.press(`M-x "set-variable" RET "${name}" RET ${value} RET`);
  const shown = [];
  for (const [name, value] of [
    ['ale-pp-on-parse', 'nil'],
    ['ale-show-derivation-on-parse', 'nil'],
    ['ale-pp-on-parse', 't'],
  ]) {
    await set(name, `"${value}"`);
    shown.push(settings['after-parse']);
  }
  expect(shown).toEqual(['derivation', 'count', 'structure']);
  await bench.press('M-x "set-variable" RET "ale-grammar-name" RET');
  bench.editor.paste('"g.pl"');
  await bench.press('RET');
  expect(settings['grammar-name']).toBe('g.pl');
});
