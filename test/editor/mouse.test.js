import { expect, test } from 'vitest';
import { scratch } from '../screens/grammars.js';
import { Bench, editing } from './harness.js';

/** The cell at which a text is first shown. */
function cellOf(bench, text) {
  const { rows } = bench.frame();
  const y = rows.findIndex(({ cells }) => cells.join('').includes(text));
  expect(y, `${text} in\n${bench.screen}`).not.toBe(-1);
  return { x: rows[y].cells.findIndex((cell, x, cells) => cell && cells.slice(x).join('').startsWith(text)), y };
}

/** Each step is an action, or a text or cell to move to. */
async function mouse(bench, ...steps) {
  let cell;
  for (const step of steps) {
    if (typeof step !== 'string') cell = step;
    else if (/^(up|down)$/.test(step)) bench.editor.useMouse({ ...cell, wheel: step });
    else if (/^(left|middle|right|drag|release)$/.test(step)) bench.editor.useMouse({ ...cell, action: step });
    else cell = cellOf(bench, step);
    (await bench.settled()).frame();
  }
  return bench;
}

const CLICK = ['left', 'release'];
const LINES = Array.from({ length: 100 }, (_, line) => `line ${line}.`).join('\n');

async function parsed() {
  const bench = new Bench(scratch());
  bench.size = [160, 40];
  return bench.open('toy.pl', 'kim sleeps');
}

test('a click selects the window and places point, after tabs and wide characters too', async () => {
  const bench = await editing('one\n本\ttwo').press('F10');

  expect((await mouse(bench, 'two', ...CLICK)).marked).toBe('one\n本\t¦two');
});

test.each([
  [['beta', 'left', 'delta', 'drag', 'release'], 'beta-2\ngamma '],
  [['delta', 'left', 'gamma', 'drag', 'release'], 'gamma '],
  [['eta-', ...CLICK, ...CLICK], 'beta-2'],
  [['eta-', ...CLICK, ...CLICK, ...CLICK], 'alpha beta-2'],
  [['beta', ...CLICK, 'gamma', 'right', 'release'], 'beta-2\n'],
])('%j marks %j, which M-w puts on the clipboard', async (steps, text) => {
  const bench = await mouse(editing('alpha beta-2\ngamma delta'), ...steps);
  expect((await bench.press('M-w')).clipboard).toBe(text);
});

test('kills reach the clipboard, unless it is switched off, and the middle button yanks', async () => {
  const bench = await editing('¦one two three four').press('M-d M-d');
  expect(bench.clipboard).toBe('one two');
  bench.editor.settings.clipboard = false;
  expect((await bench.press('C-f M-d')).clipboard).toBe('one two');
  expect((await mouse(bench, 'four', 'middle', 'release')).marked).toBe('  three¦four');
});

test('the wheel scrolls the window under it, and a drag beyond a window scrolls that', async () => {
  const bench = await editing(`¦${LINES}`).press('F10');
  await mouse(bench, 'line 1.', 'down', 'down', 'down', 'up');
  expect([bench.editor.buffer.name, bench.editor.layout.windows.at(-1).top]).toEqual(['*menu*', 6]);
  await mouse(bench, 'line 7.', 'left', { x: 9, y: 23 }, 'drag', 'drag', 'release');
  expect(bench.editor.window.top).toBe(8);
  expect((await bench.press('M-w')).clipboard).toMatch(/^line 7\.\n/);
});

test('a double click folds and unfolds in a structure, a tree and the signature, and chooses in the menu', async () => {
  const bench = await parsed();
  const { structure, derivation } = bench.editor.session.current;
  await mouse(bench, 'Signature', ...CLICK, ...CLICK);
  for (const buffer of [bench.editor.session.signature, structure, derivation]) {
    const { rect } = bench.editor.popTo(buffer);
    const { line, column } = buffer.spots[0];
    const [cell, before] = [{ x: rect.x + 1 + column, y: rect.y + line }, bench.text];
    expect((await mouse(bench, cell, ...CLICK, ...CLICK)).text.length, buffer.name).toBeLessThan(before.length);
    await bench.press('C-g');
    const again = bench.editor.window;
    await mouse(bench, { x: again.rect.x + 1 + again.cell, y: again.rect.y + again.point.line }, 'right', 'release');
    expect(bench.text).toBe(before);
  }
  expect((await bench.press('C-x h M-w')).clipboard).toBe(bench.text);
});

test('a mode line and a divider can be dragged, and a click on a mode line selects its window', async () => {
  const bench = await editing('text').press('C-x 1 C-x 3 C-x 2');
  const { layout } = bench.editor;
  await mouse(bench, { x: 40, y: 15 }, 'left', { x: 30, y: 15 }, 'drag', { x: 25, y: 2 }, 'drag', 'release');
  await mouse(bench, { x: 3, y: 10 }, 'left', { x: 3, y: 0 }, 'drag', { x: 3, y: 5 }, 'drag', 'release');
  expect(layout.windows.map(({ rect }) => `${rect.width}x${rect.height}`)).toEqual(['25x6', '25x16', '54x22']);
  await mouse(bench, { x: 60, y: 21 }, ...CLICK);
  expect(layout.selected).toBe(layout.windows[2]);
});

test('a double click below a list chooses nothing, and one on the type of a structure opens no question', async () => {
  const bench = await parsed();
  const { rect } = bench.editor.popTo(bench.editor.session.current.structure);
  await mouse(bench, { x: rect.x + 3, y: rect.y }, ...CLICK, ...CLICK);
  expect([bench.editor.minibuffer, bench.editor.buffer.name]).toEqual([undefined, '*structure 1*']);
  await mouse(await bench.press('F10 C-x 1'), { x: 3, y: 30 }, ...CLICK, ...CLICK, 'right');
  expect([bench.editor.minibuffer, bench.editor.keyQuestion, bench.shown]).toEqual([undefined, undefined, ['*menu*']]);
});

test('a click waits for a question, ends a search, and does nothing with the mouse off', async () => {
  const bench = await editing('¦alpha beta').press('M-x');
  expect((await mouse(bench, { x: 9, y: 9 }, ...CLICK)).echo).toContain('Answer the question first');
  await bench.press('C-g C-s "al"');
  expect((await mouse(bench, 'beta', ...CLICK)).marked).toBe('alpha ¦beta');
  bench.editor.settings.mouse = false;
  expect((await mouse(bench, 'alpha', ...CLICK)).marked).toBe('alpha ¦beta');
});
