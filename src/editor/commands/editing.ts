import { Refusal } from '../../tasks/index.js';
import { typedBy } from '../settings/keymaps.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { type Position, type Range, rangeBetween } from '../text/buffer.js';
import { TextBuffer } from '../text/text-buffer.js';
import { commandsIn } from './conditions.js';
import { characterFrom, type Direction, wordFrom } from './motion.js';

const KILL_RING_SIZE = 60;
/** Terminals drop or print a sequence of more than a megabyte, and the encoding adds a third. */
const MOST_CLIPBOARD_BYTES = 750_000;
const KILLS = ['kill-word', 'kill-word-backward', 'kill-line', 'kill-region'];

export const inText = commandsIn(TextBuffer, 'a buffer that can be edited');

function region({ buffer, point }: Editor): Range {
  if (!buffer.mark) throw new Refusal('There is no region; C-SPC sets the mark');
  return rangeBetween(buffer.clamp(buffer.mark), point);
}

/** Returns false where the text is too long for the clipboard. */
function keep(editor: Editor, text: string): boolean {
  const { killRing, settings, host } = editor;
  if (killRing.push(text) > KILL_RING_SIZE) killRing.shift();
  if (!settings.clipboard || text === '') return true;
  const fits = Buffer.byteLength(text) <= MOST_CLIPBOARD_BYTES;
  if (fits) host.copy(text);
  else editor.show('This is too long for the clipboard; C-y still yanks it', 'warning');
  return fits;
}

/** Kills that follow each other make one entry of the ring. */
function kill(editor: Editor, range: Range, direction: Direction = 1): void {
  const text = editor.buffer.slice(range);
  editor.window.moveTo(editor.editable.replace(range, ''));
  const earlier = KILLS.includes(editor.previous?.name ?? '') ? (editor.killRing.pop() ?? '') : '';
  if (text + earlier !== '') keep(editor, direction > 0 ? earlier + text : text + earlier);
}

function deletion(help: string, direction: Direction): Command {
  return inText(help, (buffer, editor) => {
    const range = buffer.markActive
      ? region(editor)
      : rangeBetween(editor.point, characterFrom(buffer, editor.point, direction));
    editor.window.moveTo(buffer.replace(range, ''));
  });
}

function caseChange(help: string, change: (word: string) => string): Command {
  return inText(help, (buffer, { point, window }) => {
    const range = rangeBetween(point, wordFrom(buffer, point, 1));
    window.moveTo(buffer.replace(range, change(buffer.slice(range))));
  });
}

/** The spaces and tabs on both sides of a position. */
export function spaceAround(buffer: TextBuffer, { line, column }: Position): Range {
  const text = buffer.text(line);
  const to = column + text.slice(column).search(/[^ \t]|$/);
  return { from: { line, column: text.slice(0, column).search(/(?<![ \t])[ \t]*$/) }, to: { line, column: to } };
}

function yank(editor: Editor): void {
  const text = editor.killRing.at(-1);
  if (text === undefined) throw new Refusal('Nothing has been killed or copied yet');
  editor.buffer.setMark(editor.point);
  editor.insert(text);
}

function history(help: string, step: 'undo' | 'redo'): Command {
  return inText(help, (buffer, { window }) => {
    const place = buffer[step]();
    if (!place) throw new Refusal(`There is nothing to ${step}`);
    window.moveTo(place);
  });
}

export const editingCommands: Commands = {
  'type-character': inText('Insert the character that was typed', (_, editor) =>
    editor.insert(typedBy(editor.key) ?? ''),
  ),
  'open-line': inText('Start a new line after point', (_, editor) => {
    const place = { ...editor.point };
    editor.insert('\n');
    editor.window.moveTo(place);
  }),
  'delete-backward': deletion('Delete the character before point, or the region', -1),
  'delete-forward': deletion('Delete the character at point, or the region', 1),
  'delete-space': inText('Delete the spaces around point', (buffer, { point }) =>
    buffer.replace(spaceAround(buffer, point), ''),
  ),
  'join-line': inText('Join this line to the one above', (buffer, { point, window }) => {
    if (point.line === 0) return;
    const { from } = spaceAround(buffer, { line: point.line - 1, column: buffer.text(point.line - 1).length });
    window.moveTo(
      buffer.replace({ from, to: spaceAround(buffer, { line: point.line, column: 0 }).to }, from.column > 0 ? ' ' : ''),
    );
  }),
  'kill-word': inText('Kill to the end of the word', (buffer, editor) =>
    kill(editor, rangeBetween(editor.point, wordFrom(buffer, editor.point, 1))),
  ),
  'kill-word-backward': inText('Kill to the start of the word', (buffer, editor) =>
    kill(editor, rangeBetween(editor.point, wordFrom(buffer, editor.point, -1)), -1),
  ),
  'kill-line': inText('Kill the rest of the line, or its end', (buffer, editor) => {
    const { line, column } = editor.point;
    const end = { line, column: buffer.text(line).length };
    const isAtEnd = buffer.text(line).slice(column).trim() === '';
    kill(editor, rangeBetween(editor.point, isAtEnd ? characterFrom(buffer, end, 1) : end));
  }),
  'kill-region': inText('Kill the region', (_, editor) => kill(editor, region(editor))),
  'copy-region': {
    help: 'Copy the region',
    run(editor) {
      if (keep(editor, editor.buffer.slice(region(editor)))) editor.show('Copied');
      editor.buffer.markActive = false;
    },
  },
  yank: inText('Insert what was last killed or copied', (_, editor) => yank(editor)),
  'yank-earlier': inText('Replace what was just yanked with an earlier kill', (buffer, editor) => {
    if (!editor.previous?.name.startsWith('yank') || editor.killRing.length === 0)
      throw new Refusal('Yank with C-y first');
    editor.window.moveTo(buffer.replace(region(editor), ''));
    editor.killRing.unshift(...editor.killRing.splice(-1));
    yank(editor);
  }),
  transpose: inText('Swap the characters around point', (buffer, { point, window }) => {
    const middle = point.column === buffer.text(point.line).length ? characterFrom(buffer, point, -1) : { ...point };
    const [from, to] = [characterFrom(buffer, middle, -1), characterFrom(buffer, middle, 1)];
    const swapped = buffer.slice({ from: middle, to }) + buffer.slice({ from, to: middle });
    window.moveTo(buffer.replace({ from, to }, swapped));
  }),
  'upcase-word': caseChange('Put the word in capitals', (word) => word.toUpperCase()),
  'downcase-word': caseChange('Put the word in small letters', (word) => word.toLowerCase()),
  'capitalize-word': caseChange('Capitalize the word', (word) =>
    word.toLowerCase().replace(/\p{L}/u, (first) => first.toUpperCase()),
  ),
  undo: history('Undo the last change', 'undo'),
  redo: history('Redo what was undone', 'redo'),
  'set-mark': {
    help: 'Start a region at point',
    run(editor) {
      editor.buffer.setMark(editor.point, true);
      editor.show('Mark set');
    },
  },
  'exchange-point-and-mark': {
    help: 'Go to the mark, and leave it where point was',
    run({ buffer, point, window }) {
      if (!buffer.mark) throw new Refusal('There is no mark; C-SPC sets it');
      const mark = { ...buffer.mark };
      buffer.setMark(point, true);
      window.moveTo(mark);
    },
  },
  'mark-buffer': {
    help: 'Make the whole buffer the region',
    run({ buffer, window }) {
      buffer.setMark(buffer.end, true);
      window.moveTo({ line: 0, column: 0 });
    },
  },
};
