import { displayed, textWidth } from './characters.js';
import { withDirectionMarks } from './direction.js';
import type { Line } from './line.js';
import { type Appearance, inAscii, styleCodes } from './theme.js';

/** A line as text that is safe to write to a terminal or a file. */
export function printLine(line: Line, appearance: Appearance = { styling: 'none', ascii: false }): string {
  let column = 0;
  let printed = '';
  for (const { text, style = 'plain' } of line) {
    const shown = displayed(text, column);
    const codes = styleCodes(style, appearance);
    column += textWidth(shown);
    printed += codes === '' ? shown : `\x1b[${codes}m${shown}\x1b[m`;
  }
  const text = (appearance.ascii ? inAscii(printed) : printed).trimEnd();
  // Only a terminal is styled. A file or a pipe gets the words as they are.
  return appearance.styling === 'none' ? text : withDirectionMarks(text);
}
