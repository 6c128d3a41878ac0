// Swapping the characters, words or lines around point. A number drags the one before point past so many others.
import { Refusal } from '../../tasks/index.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { compare, type Position, type Range, rangeBetween } from '../text/buffer.js';
import type { TextBuffer } from '../text/text-buffer.js';
import { inText } from './editing.js';
import { characterFrom, type Step, stepped, wordFrom } from './motion.js';

/** Returns where the dragged text now ends. */
function swap(buffer: TextBuffer, dragged: Range, others: Range): Position {
  const isForward = compare(dragged.from, others.from) < 0;
  const [first, second] = isForward ? [dragged, others] : [others, dragged];
  if (compare(first.to, second.from) > 0 || compare(first.from, second.from) === 0)
    throw new Refusal('There are not two things to swap here');
  const between = buffer.slice({ from: first.to, to: second.from });
  const [head, tail] = [buffer.slice(second), between + buffer.slice(first)];
  const middle = buffer.replace({ from: first.from, to: second.to }, head);
  const end = buffer.replace({ from: middle, to: middle }, tail);
  return isForward ? end : middle;
}

function transpose(buffer: TextBuffer, { window, count }: Editor, from: Position, step: Step): void {
  const start = step(buffer, from, -1);
  const dragged = rangeBetween(start, step(buffer, start, 1));
  const far = stepped(buffer, count > 0 ? dragged.to : start, step, count);
  window.moveTo(swap(buffer, dragged, rangeBetween(far, stepped(buffer, far, step, -count))));
}

export function transposing(help: string, step: Step): Command {
  return inText(help, (buffer, editor) => transpose(buffer, editor, editor.point, step));
}

export const transposingCommands: Commands = {
  transpose: inText('Swap the characters around point', (buffer, editor) => {
    const { point, argument } = editor;
    const isAtEnd = !argument && point.column === buffer.text(point.line).length;
    transpose(buffer, editor, isAtEnd ? characterFrom(buffer, point, -1) : point, characterFrom);
  }),
  'transpose-words': transposing('Swap the words around point', wordFrom),
  'transpose-lines': inText('Swap this line and the one above', (buffer, { point, window, count }) => {
    const lines = (first: number, last: number): Range => {
      if (first < 0 || last < first || last >= buffer.lineCount)
        throw new Refusal('There are not two lines to swap here');
      return { from: { line: first, column: 0 }, to: { line: last, column: buffer.text(last).length } };
    };
    const above = point.line - 1;
    const others = count > 0 ? lines(above + 1, above + count) : lines(above + count, above - 1);
    window.moveTo(characterFrom(buffer, swap(buffer, lines(above, above), others), 1));
  }),
};
