import { Refusal } from '../../tasks/index.js';
import { nextBoundary, previousBoundary } from '../../views/index.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { type Buffer, compare, type Position } from '../text/buffer.js';
import { ViewBuffer } from '../text/view-buffer.js';

export type Direction = 1 | -1;

/** One move by some unit of text. At the end of the buffer it stays where it is. */
export type Step = (buffer: Buffer, from: Position, direction: Direction) => Position;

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

export function paragraphFrom(buffer: Buffer, from: Position, direction: Direction): Position {
  const isBlank = (line: number): boolean => buffer.text(line).trim() === '';
  for (let line = from.line + direction; line >= 0 && line < buffer.lineCount; line += direction) {
    if (isBlank(line) && !isBlank(line - direction)) return { line, column: 0 };
  }
  return direction > 0 ? buffer.end : { line: 0, column: 0 };
}

/** So many steps, or as many as there are. A negative count goes backwards. */
export function stepped(buffer: Buffer, from: Position, step: Step, count: number): Position {
  let place = { ...from };
  for (let done = 0; done < Math.abs(count); done++) {
    const next = step(buffer, place, count > 0 ? 1 : -1);
    if (compare(next, place) === 0) break;
    place = next;
  }
  return place;
}

/** A move that gets nowhere is a failure to a macro, which would otherwise never end. */
function expectProgress({ macro }: Editor, hasMoved: boolean, count: number): void {
  if (!hasMoved && count !== 0 && macro.isPlaying)
    throw new Refusal(`The buffer ${count > 0 ? 'ends' : 'starts'} here`);
}

function moveBy(editor: Editor, step: Step, count: number): void {
  const { buffer, point, window } = editor;
  const target = stepped(buffer, point, step, count);
  expectProgress(editor, compare(target, point) !== 0, count);
  window.moveTo(target);
}

export function moving(help: string, step: Step, direction: Direction): Command {
  return { help, run: (editor) => moveBy(editor, step, direction * editor.count) };
}

/** In a view, from spot to spot; in text, from character to character. */
function moveSideways(editor: Editor, count: number): void {
  const { buffer, point, window } = editor;
  const here = buffer instanceof ViewBuffer && !buffer.markActive && buffer.placedAt(point);
  if (!here) {
    moveBy(editor, characterFrom, count);
    return;
  }
  const { spots } = buffer;
  const target = spots[Math.max(0, Math.min(spots.indexOf(here) + count, spots.length - 1))];
  expectProgress(editor, target !== here, count);
  if (target !== here) window.moveTo({ line: target.line, column: target.column });
}

function moveDown(editor: Editor, lines: number): void {
  const { line } = editor.point;
  editor.window.moveToLine(line + lines);
  expectProgress(editor, editor.point.line !== line, lines);
}

/** A number counts lines, not pages. */
function page(editor: Editor, direction: Direction): void {
  const { window, argument } = editor;
  const distance = direction * (argument?.count ?? Math.max(1, window.rows - 2));
  window.top = Math.max(0, Math.min(window.top + distance, window.buffer.lineCount - window.rows));
  moveDown(editor, distance);
}

/** A number goes to the line that is so many, counting point's own, further down. */
function inLine(help: string, column: (text: string) => number): Command {
  return {
    help,
    run({ buffer, point, window, count }) {
      const { line } = buffer.clamp({ line: point.line + count - 1, column: 0 });
      window.moveTo({ line, column: column(buffer.text(line)) });
    },
  };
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
  forward: { help: 'Move right', run: (editor) => moveSideways(editor, editor.count) },
  backward: { help: 'Move left', run: (editor) => moveSideways(editor, -editor.count) },
  'next-line': { help: 'Move down', run: (editor) => moveDown(editor, editor.count) },
  'previous-line': { help: 'Move up', run: (editor) => moveDown(editor, -editor.count) },
  'forward-word': moving('Move to the end of the word', wordFrom, 1),
  'backward-word': moving('Move to the start of the word', wordFrom, -1),
  'line-start': inLine('Move to the start of the line', () => 0),
  'line-end': inLine('Move to the end of the line', (text) => text.length),
  'line-indentation': inLine("Move to the line's first character that is no space", (text) => text.search(/\S|$/)),
  'forward-paragraph': moving('Move to the next blank line', paragraphFrom, 1),
  'backward-paragraph': moving('Move to the previous blank line', paragraphFrom, -1),
  'page-down': { help: 'Move down a page', run: (editor) => page(editor, 1) },
  'page-up': { help: 'Move up a page', run: (editor) => page(editor, -1) },
  'buffer-start': { help: 'Move to the top', run: (editor) => jump(editor, { line: 0, column: 0 }) },
  'buffer-end': { help: 'Move to the bottom', run: (editor) => jump(editor, editor.buffer.end) },
  'scroll-left': { help: 'Show what is to the left', run: (editor) => scrollSideways(editor, -1) },
  'scroll-right': { help: 'Show what is to the right', run: (editor) => scrollSideways(editor, 1) },
  recentre: {
    help: "Put point's line in the middle, and draw the screen afresh",
    run({ window, point, host, argument }) {
      const row =
        !argument || argument.isBare ? window.rows >> 1 : argument.count + (argument.count < 0 ? window.rows : 0);
      window.top = Math.max(0, point.line - row);
      host.redraw(true);
    },
  },
  'go-to-line': {
    help: 'Go to a line by its number',
    async run(editor) {
      const { argument } = editor;
      const answer = argument && !argument.isBare ? String(argument.count) : await editor.ask({ prompt: 'Go to line' });
      if (!/^\s*\d+\s*$/.test(answer)) throw new Refusal(`"${answer}" is no line number`);
      jump(editor, { line: Number(answer) - 1, column: 0 });
    },
  },
};
