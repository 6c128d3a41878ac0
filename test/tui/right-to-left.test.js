import xterm from '@xterm/headless';
import { expect, test } from 'vitest';
import { Row } from '../../src/tui/grid.js';
import { markWords, mirrored, reverseWords } from '../../src/tui/right-to-left.js';
import { ScreenWriter } from '../../src/tui/writer.js';
import { printLine } from '../../src/views/print.js';

const COLOUR = { styling: 'colour', ascii: false };
const [BOOK, CHILD, POINTED] = ['ספר', 'ولد', 'בָּא'];
const LINE = [{ text: `[${BOOK} │ 1 ` }, { text: CHILD, style: 'word' }, { text: ` ${POINTED}]` }];
const MARKED = `[~${BOOK}~ │ 1 ${CHILD}~ ${POINTED}~]`;

function frameOf(line, cursor) {
  const row = new Row(20);
  row.write(line, 0);
  return { rows: [row], cursor };
}

/** With ~ for the mark. */
async function shown(bytes) {
  const terminal = new xterm.Terminal({ cols: 20, rows: 1, allowProposedApi: true });
  await new Promise((resolve) => terminal.write(bytes, resolve));
  const line = terminal.buffer.active.getLine(0);
  expect(line.getCell(15).getChars()).toBe(']');
  return line.translateToString(true).trimEnd().replaceAll('\u200e', '~');
}

test('a terminal gets a mark after each word, which takes no cell, and a file gets none', async () => {
  expect(await shown(printLine(LINE, COLOUR))).toBe(MARKED);
  expect(printLine(LINE)).toBe(MARKED.replaceAll('~', ''));
  expect(printLine([{ text: 'و', style: 'word' }, { text: 'لد' }], COLOUR)).toBe('\x1b[33mو\x1b[mلد\u200e');
});

test('in a pane, the mark moves along as a word is typed', async () => {
  const writer = new ScreenWriter();
  const frames = [frameOf([{ text: `[${BOOK.slice(0, 2)}` }]), frameOf(LINE)];
  frames.forEach(markWords);
  expect(await shown(frames.map((frame) => writer.difference(frame, COLOUR)).join(''))).toBe(MARKED);
});

test('reversed words keep their cells, vowel points and digits, and the cursor keeps its letter', () => {
  const frame = frameOf([{ text: `[${BOOK} ${POINTED} ١٢]` }], { x: 1, y: 0 });
  reverseWords(frame);
  const [row] = frame.rows;
  expect(row.cells.slice(0, 11)).toEqual([
    '[',
    ...[...BOOK].reverse(),
    ' ',
    'א',
    POINTED.slice(0, -1),
    ' ',
    '١',
    '٢',
    ']',
  ]);
  expect([frame.cursor.x, mirrored(row, 3), mirrored(row, 4)]).toEqual([3, 1, 4]);
});
