// Indenting text that is in no buffer, for other editors.
import { textWidth } from '../../views/index.js';
import { aleNotation } from './ale.js';
import { lfgNotation } from './lfg.js';
import { isSignatureText } from './signature.js';
import { Syntax } from './syntax.js';

/** The new margins of those of the `wanted` lines, which are in order, that do not start where they should. */
export function indentations(
  given: readonly string[],
  formalism: 'lfg' | 'ale',
  wanted: number[],
): Map<number, string> {
  if (isSignatureText(given.join('\n'))) return new Map();
  const lines = [...given];
  const syntax = new Syntax(formalism === 'lfg' ? lfgNotation : aleNotation, {
    text: (line) => lines[line],
    lineCount: lines.length,
  });
  const margins = new Map<number, string>();
  for (const line of wanted) {
    const start = lines[line].search(/\S/);
    const cells = start < 0 ? undefined : syntax.indentation(line);
    if (cells === undefined || textWidth(lines[line].slice(0, start)) === cells) continue;
    margins.set(line, ' '.repeat(cells));
    lines[line] = ' '.repeat(cells) + lines[line].slice(start);
    syntax.forgetFrom(line);
  }
  return margins;
}
