import { Cancelled, Refusal } from '../../tasks/index.js';
import { typedBy } from '../settings/keymaps.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { compare, type Position, type Range, rangeBetween } from '../text/buffer.js';
import { takeLinkedSteps } from '../text/linked-steps.js';
import { endOf, TextBuffer } from '../text/text-buffer.js';
import { commandsIn } from './conditions.js';
import { characterFrom, type Direction, paragraphFrom, type Step, stepped, wordFrom } from './motion.js';

const KILL_RING_SIZE = 60;
/** Terminals drop or print a sequence of more than a megabyte, and the encoding adds a third. */
const MOST_CLIPBOARD_BYTES = 750_000;
const KILLS = ['kill-word', 'kill-word-backward', 'kill-line', 'kill-region', 'kill-expression', 'kill-to-character'];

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
function kill(editor: Editor, range: Range, direction = 1, previous = editor.previous): void {
  const text = editor.buffer.slice(range);
  editor.window.moveTo(editor.editable.replace(range, ''));
  const earlier = KILLS.includes(previous?.name ?? '') ? (editor.killRing.pop() ?? '') : '';
  if (text + earlier !== '') keep(editor, direction > 0 ? earlier + text : text + earlier);
}

function killTo(editor: Editor, target: Position): void {
  kill(editor, rangeBetween(editor.point, target), compare(target, editor.point));
}

export function killing(help: string, step: Step, direction: Direction): Command {
  return inText(help, (buffer, editor) =>
    killTo(editor, stepped(buffer, editor.point, step, direction * editor.count)),
  );
}

/** Point stays. An active region grows, on the side where its mark is. */
export function marking(help: string, step: Step): Command {
  return {
    help,
    run({ buffer, point, argument }) {
      const from = (buffer.markActive && buffer.mark) || point;
      buffer.setMark(stepped(buffer, from, step, argument?.count ?? (compare(from, point) < 0 ? -1 : 1)), true);
    },
  };
}

/** With a number, the characters are killed, as in Emacs. */
function deletion(help: string, direction: Direction): Command {
  return inText(help, (buffer, editor) => {
    const target = stepped(buffer, editor.point, characterFrom, direction * editor.count);
    if (editor.argument) killTo(editor, target);
    else
      editor.window.moveTo(buffer.replace(buffer.markActive ? region(editor) : rangeBetween(editor.point, target), ''));
  });
}

function caseChange(help: string, change: (words: string) => string): Command {
  return inText(help, (buffer, { point, window, count }) => {
    const range = rangeBetween(point, stepped(buffer, point, wordFrom, count));
    window.moveTo(buffer.replace(range, change(buffer.slice(range))));
  });
}

function regionCaseChange(help: string, change: (text: string) => string): Command {
  return inText(help, (buffer, editor) => {
    const range = region(editor);
    buffer.replace(range, change(buffer.slice(range)));
  });
}

function capitalized(words: string): string {
  return words.toLowerCase().replace(/(\p{L})([\p{L}\p{M}\p{N}]*)/gu, (_, first, rest) => first.toUpperCase() + rest);
}

/** The spaces and tabs on both sides of a position. */
export function spaceAround(buffer: TextBuffer, { line, column }: Position): Range {
  const text = buffer.text(line);
  const to = column + text.slice(column).search(/[^ \t]|$/);
  return { from: { line, column: text.slice(0, column).search(/(?<![ \t])[ \t]*$/) }, to: { line, column: to } };
}

/** Turns the ring back by so many kills, and inserts the one that is then the latest. */
function yank(editor: Editor, back: number): void {
  const { killRing } = editor;
  if (killRing.length === 0) throw new Refusal('Nothing has been killed or copied yet');
  killRing.unshift(...killRing.splice(-back % killRing.length));
  editor.buffer.setMark(editor.point);
  editor.insert(killRing[killRing.length - 1]);
}

function exchangePointAndMark({ buffer, point, window }: Editor, active: boolean): void {
  if (!buffer.mark) throw new Refusal('There is no mark; C-SPC sets it');
  const mark = { ...buffer.mark };
  buffer.setMark(point, active);
  window.moveTo(mark);
}

async function killToCharacter(buffer: TextBuffer, editor: Editor): Promise<void> {
  const { count, previous } = editor;
  const key = await editor.askKey('Kill through the character: ');
  const character = key === 'RET' ? '\n' : typedBy(key);
  if (character === undefined) throw new Cancelled();
  const side = rangeBetween(editor.point, count < 0 ? { line: 0, column: 0 } : buffer.end);
  const pieces = buffer.slice(side).split(character);
  if (pieces.length <= Math.abs(count)) throw new Refusal(`There is no ${key} to kill through`);
  const passed = pieces.slice(0, count).join(character) + (count > 0 ? character : '');
  kill(editor, rangeBetween(editor.point, endOf(side.from, passed)), count, previous);
}

function history(help: string, step: 'undo' | 'redo'): Command {
  return inText(help, (buffer, editor) => {
    const { isLinked, taken, left } = takeLinkedSteps(buffer, step);
    const place = buffer[step]();
    if (!place) throw new Refusal(`There is nothing to ${step}`);
    // The changes of a renaming are all over the file, and none is where the user is.
    if (!isLinked) editor.window.moveTo(place);
    const names = (buffers: TextBuffer[]): string => buffers.map(({ name }) => name).join(', ');
    if (left.length > 0) editor.say(`Not in ${names(left)}, where there are later changes`, 'warning');
    else if (taken.length > 0) editor.show(`Also in ${names(taken)}`);
  });
}

export const editingCommands: Commands = {
  'type-character': inText('Insert the character that was typed', (_, editor) => {
    if (editor.count < 0) throw new Refusal('A character cannot be typed a negative number of times');
    editor.insert((typedBy(editor.key) ?? '').repeat(editor.count));
  }),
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
  'join-line': inText(
    'Join this line to the one above; with C-u, to the one below',
    (buffer, { point, window, argument }) => {
      const line = point.line + (argument ? 1 : 0);
      if (line === 0 || line === buffer.lineCount) return;
      const { from } = spaceAround(buffer, { line: line - 1, column: buffer.text(line - 1).length });
      window.moveTo(
        buffer.replace({ from, to: spaceAround(buffer, { line, column: 0 }).to }, from.column > 0 ? ' ' : ''),
      );
    },
  ),
  'just-one-space': inText('Leave one space around point', (buffer, { point, window, count }) =>
    window.moveTo(buffer.replace(spaceAround(buffer, point), ' '.repeat(Math.abs(count)))),
  ),
  'kill-word': killing('Kill to the end of the word', wordFrom, 1),
  'kill-word-backward': killing('Kill to the start of the word', wordFrom, -1),
  'kill-line': inText('Kill the rest of the line, or its end; with a number, whole lines', (buffer, editor) => {
    const { line, column } = editor.point;
    const lines = editor.argument?.count ?? (buffer.text(line).slice(column).trim() === '' ? 1 : undefined);
    if (lines === undefined) killTo(editor, { line, column: buffer.text(line).length });
    else killTo(editor, line + lines < buffer.lineCount ? { line: Math.max(0, line + lines), column: 0 } : buffer.end);
  }),
  'kill-to-character': inText('Kill through the next place of a character', killToCharacter),
  'kill-region': inText('Kill the region', (_, editor) => kill(editor, region(editor))),
  'copy-region': {
    help: 'Copy the region',
    run(editor) {
      if (keep(editor, editor.buffer.slice(region(editor)))) editor.show('Copied');
      editor.buffer.markActive = false;
    },
  },
  yank: inText('Insert what was last killed or copied', (_, editor) => {
    const isBare = editor.argument?.isBare;
    yank(editor, isBare ? 0 : editor.count - 1);
    if (isBare) exchangePointAndMark(editor, false);
  }),
  'yank-earlier': inText('Replace what was just yanked with an earlier kill', (buffer, editor) => {
    if (!editor.previous?.name.startsWith('yank') || editor.killRing.length === 0)
      throw new Refusal('Yank with C-y first');
    editor.window.moveTo(buffer.replace(region(editor), ''));
    yank(editor, editor.count);
  }),
  'upcase-word': caseChange('Put the word in capitals', (word) => word.toUpperCase()),
  'downcase-word': caseChange('Put the word in small letters', (word) => word.toLowerCase()),
  'capitalize-word': caseChange('Capitalize the word', capitalized),
  'upcase-region': regionCaseChange('Put the region in capitals', (text) => text.toUpperCase()),
  'downcase-region': regionCaseChange('Put the region in small letters', (text) => text.toLowerCase()),
  undo: history('Undo the last change', 'undo'),
  redo: history('Redo what was undone', 'redo'),
  'set-mark': {
    help: 'Start a region at point; with C-u, go back to the mark',
    run(editor) {
      if (editor.argument) return exchangePointAndMark(editor, false);
      editor.buffer.setMark(editor.point, true);
      editor.show('Mark set');
    },
  },
  'exchange-point-and-mark': {
    help: 'Go to the mark, and leave it where point was',
    run: (editor) => exchangePointAndMark(editor, true),
  },
  'mark-word': marking('Mark the next word; pressed again, one more', wordFrom),
  'mark-paragraph': {
    help: 'Mark the paragraph',
    run({ buffer, point, window, count }) {
      const end = stepped(buffer, point, paragraphFrom, count);
      window.moveTo(stepped(buffer, end, paragraphFrom, -count));
      buffer.setMark(end, true);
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
