// Editing that knows the notation: indentation, brackets, definitions and comments.
import { Refusal } from '../../tasks/index.js';
import { textWidth } from '../../views/index.js';
import { FileBuffer } from '../buffers/file.js';
import { type Syntax, startOf } from '../notation/syntax.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { compare, type Position, type Range, rangeBetween } from '../text/buffer.js';
import type { TextBuffer } from '../text/text-buffer.js';
import { commandsIn } from './conditions.js';
import { inText, spaceAround } from './editing.js';

function inGrammar(help: string, run: (syntax: Syntax, editor: Editor) => void): Command {
  return commandsIn(FileBuffer, 'a grammar file')(
    help,
    ({ syntax }, editor) => syntax && run(syntax, editor),
    ({ syntax }) => (syntax ? undefined : 'This works only in a grammar file'),
  );
}

/** Returns false where the notation prescribes no indentation for the line. */
function indentLine(buffer: TextBuffer, line: number, way: 'indentation' | 'nextMargin' = 'indentation'): boolean {
  const cells = buffer instanceof FileBuffer ? buffer.syntax?.[way](line) : undefined;
  if (cells === undefined) return false;
  const margin = spaceAround(buffer, { line, column: 0 });
  if (textWidth(buffer.slice(margin)) !== cells) buffer.replace(margin, ' '.repeat(cells));
  return true;
}

function indentLines(buffer: TextBuffer, first: number, last: number): void {
  for (let line = first; line <= last; line++) if (buffer.text(line).trim() !== '') indentLine(buffer, line);
}

function skipIndentation({ editable, point, window }: Editor): void {
  const { to } = spaceAround(editable, { line: point.line, column: 0 });
  if (compare(point, to) < 0) window.moveTo(to);
}

/** The lines that the region touches, or else point's own. */
function chosenLines({ buffer, point }: Editor): [number, number] {
  const { from, to } = rangeBetween(point, (buffer.markActive && buffer.mark) || point);
  return [from.line, to.line > from.line && to.column === 0 ? to.line - 1 : to.line];
}

function definitionAround(syntax: Syntax, { line }: Position): Range {
  const start = syntax.seek({ line, column: Number.POSITIVE_INFINITY }, -1, ({ starts }) => starts);
  const end = start && syntax.seek(startOf(start), 1, ({ part }) => part === 'end');
  if (!start || !end) throw new Refusal('Point is in no definition that ends with a period');
  return { from: startOf(start), to: { line: end.line, column: end.to } };
}

export const notationCommands: Commands = {
  newline: inText('Start a new line, indented', (buffer, editor) => {
    const syntax = buffer instanceof FileBuffer ? buffer.syntax : undefined;
    const margin = syntax?.notation.margins ? /^\s*/.exec(buffer.text(editor.point.line))?.[0] : '';
    if (syntax) buffer.replace(spaceAround(buffer, editor.point), '');
    editor.insert(`\n${margin}`);
    if (indentLine(buffer, editor.point.line)) skipIndentation(editor);
  }),
  indent: inText('Indent the line, or the region; in a signature file, go to the next level', (buffer, editor) => {
    if (buffer.markActive) indentLines(buffer, ...chosenLines(editor));
    else if (indentLine(buffer, editor.point.line, 'nextMargin') || indentLine(buffer, editor.point.line))
      skipIndentation(editor);
    else editor.insert('  ');
  }),
  'indent-definition': inGrammar(
    'Indent the rule, template, entry or clause at point',
    (syntax, { editable, point }) => {
      const { from, to } = definitionAround(syntax, point);
      indentLines(editable, from.line, to.line);
    },
  ),
  'definition-start': inGrammar('Move to the start of the definition', (syntax, { point, window }) => {
    const start = syntax.seek(point, -1, ({ starts }) => starts);
    if (start) window.moveTo(startOf(start));
  }),
  'definition-end': inGrammar('Move to the end of the definition', (syntax, { point, window }) => {
    const end = syntax.seek(point, 1, ({ part }) => part === 'end');
    if (end) window.moveTo({ line: end.line, column: end.to });
  }),
  'mark-definition': inGrammar('Mark the rule, template, entry or clause at point', (syntax, editor) => {
    const { from, to } = definitionAround(syntax, editor.point);
    editor.buffer.setMark(to, true);
    editor.window.moveTo(from);
  }),
  'toggle-comment': inGrammar('Comment the line or the region out, or back in', ({ notation }, editor) => {
    const buffer = editor.editable;
    const [open, close] = notation.comment;
    const [first, last] = chosenLines(editor);
    const all = Array.from({ length: last - first + 1 }, (_, i) => ({
      line: first + i,
      text: buffer.text(first + i).trim(),
    }));
    const lines = all.filter(({ text }) => text !== '');
    const areComments = lines.every(
      ({ text }) => text.startsWith(open.trim()) && text.endsWith(close) && text !== close,
    );
    for (const { line, text } of lines) {
      // A comment cannot hold its own delimiter, so that is doubled: it closes the comment and opens the next.
      const inner = text.slice(text.startsWith(open) ? open.length : 1, text.length - close.length);
      const changed = areComments
        ? inner.replaceAll(close + close, close)
        : open + text.replaceAll(close, close + close) + close;
      const column = buffer.text(line).indexOf(text);
      buffer.replace({ from: { line, column }, to: { line, column: column + text.length } }, changed);
    }
  }),
};
