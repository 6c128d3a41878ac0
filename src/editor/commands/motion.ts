import { Refusal } from '../../tasks/index.js';
import { nextBoundary, previousBoundary } from '../../views/index.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import type { Buffer, Position } from '../text/buffer.js';
import { ViewBuffer } from '../text/view-buffer.js';

export type Direction = 1 | -1;

const WORD = /[\p{L}\p{M}\p{N}]+/gu;

export function characterFrom(buffer: Buffer, { line, column }: Position, direction: Direction): Position {
  const text = buffer.text(line);
  if (direction > 0) {
    if (column < text.length) return { line, column: nextBoundary(text, column) };
    return line + 1 < buffer.lineCount ? { line: line + 1, column: 0 } : { line, column };
  }
  if (column > 0) return { line, column: previousBoundary(text, column) };
  return line > 0 ? { line: line - 1, column: buffer.text(line - 1).length } : { line, column };
}

export function wordFrom(buffer: Buffer, from: Position, direction: Direction): Position {
  for (let { line } = from; line >= 0 && line < buffer.lineCount; line += direction) {
    const edges = [...buffer.text(line).matchAll(WORD)].map(
      ({ 0: word, index }) => index + (direction > 0 ? word.length : 0),
    );
    const ahead = edges.filter((edge) => line !== from.line || (edge - from.column) * direction > 0);
    if (ahead.length > 0) return { line, column: direction > 0 ? ahead[0] : ahead[ahead.length - 1] };
  }
  return direction > 0 ? buffer.end : { line: 0, column: 0 };
}

function paragraphFrom(buffer: Buffer, from: Position, direction: Direction): Position {
  const isBlank = (line: number): boolean => buffer.text(line).trim() === '';
  for (let line = from.line + direction; line >= 0 && line < buffer.lineCount; line += direction) {
    if (isBlank(line) && !isBlank(line - direction)) return { line, column: 0 };
  }
  return direction > 0 ? buffer.end : { line: 0, column: 0 };
}

/** In a view, the next spot; in text, the next character. */
function stepFrom(buffer: Buffer, from: Position, direction: Direction): Position {
  if (!(buffer instanceof ViewBuffer) || buffer.markActive || buffer.spotsOn(from.line).length === 0) {
    return characterFrom(buffer, from, direction);
  }
  const { spots } = buffer;
  const here = buffer.placedAt(from);
  return (here && spots[spots.indexOf(here) + direction]) ?? from;
}

function page({ window }: Editor, direction: Direction): void {
  const distance = direction * Math.max(1, window.rows - 2);
  window.top = Math.max(0, Math.min(window.top + distance, window.buffer.lineCount - window.rows));
  window.moveToLine(window.point.line + distance);
}

function motion(help: string, target: (buffer: Buffer, point: Position) => Position): Command {
  return { help, run: ({ window }) => window.moveTo(target(window.buffer, window.point)) };
}

/** A long jump leaves the mark behind, unless a region is being selected. */
export function jump({ window, buffer }: Editor, target: Position): void {
  if (!buffer.markActive) buffer.setMark(window.point);
  window.moveTo(target);
}

function scrollSideways({ window }: Editor, direction: Direction): void {
  if (direction > 0 && !window.hasMoreToTheRight) throw new Refusal('There is nothing more to the right');
  window.scrollSideways(direction * (window.rect.width >> 1));
}

export const motionCommands: Commands = {
  forward: motion('Move right', (buffer, point) => stepFrom(buffer, point, 1)),
  backward: motion('Move left', (buffer, point) => stepFrom(buffer, point, -1)),
  'next-line': { help: 'Move down', run: ({ window, point }) => window.moveToLine(point.line + 1) },
  'previous-line': { help: 'Move up', run: ({ window, point }) => window.moveToLine(point.line - 1) },
  'forward-word': motion('Move to the end of the word', (buffer, point) => wordFrom(buffer, point, 1)),
  'backward-word': motion('Move to the start of the word', (buffer, point) => wordFrom(buffer, point, -1)),
  'line-start': motion('Move to the start of the line', (_, { line }) => ({ line, column: 0 })),
  'line-end': motion('Move to the end of the line', (buffer, { line }) => ({ line, column: buffer.text(line).length })),
  'line-indentation': motion("Move to the line's first character that is no space", (buffer, { line }) => ({
    line,
    column: buffer.text(line).search(/\S|$/),
  })),
  'forward-paragraph': motion('Move to the next blank line', (buffer, point) => paragraphFrom(buffer, point, 1)),
  'backward-paragraph': motion('Move to the previous blank line', (buffer, point) => paragraphFrom(buffer, point, -1)),
  'page-down': { help: 'Move down a page', run: (editor) => page(editor, 1) },
  'page-up': { help: 'Move up a page', run: (editor) => page(editor, -1) },
  'buffer-start': { help: 'Move to the top', run: (editor) => jump(editor, { line: 0, column: 0 }) },
  'buffer-end': { help: 'Move to the bottom', run: (editor) => jump(editor, editor.buffer.end) },
  'scroll-left': { help: 'Show what is to the left', run: (editor) => scrollSideways(editor, -1) },
  'scroll-right': { help: 'Show what is to the right', run: (editor) => scrollSideways(editor, 1) },
  recentre: {
    help: "Put point's line in the middle, and draw the screen afresh",
    run({ window, point, host }) {
      window.top = Math.max(0, point.line - (window.rows >> 1));
      host.redraw(true);
    },
  },
  'go-to-line': {
    help: 'Go to a line by its number',
    async run(editor) {
      const answer = await editor.ask({ prompt: 'Go to line' });
      if (!/^\s*\d+\s*$/.test(answer)) throw new Refusal(`"${answer}" is no line number`);
      jump(editor, { line: Number(answer) - 1, column: 0 });
    },
  },
};
