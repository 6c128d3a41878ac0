// Values of one row that are too long for it: an `a_` term, or a semantic form with its arguments.
import type { StructureNode } from '../../engine/index.js';
import { textWidth } from './characters.js';
import { blank, type Line, lineWidth, type Spot } from './line.js';

/** In less room a value would fall into slivers, so it scrolls sideways instead. */
export const NARROWEST_VALUE = 20;

export function atomText({ type, written }: StructureNode): string {
  return written ?? type;
}

/** Breaks a value after its spaces and commas, but not in quotes. The rows after the first are indented. */
export function wrappedValue<S extends Spot>(value: Line<S>, width: number): Line<S>[] {
  if (lineWidth(value) <= width) return [value];
  const rows: Line<S>[] = [[]];
  let [used, mayBreak] = [0, false];
  for (const part of value) {
    const texts = part.style === 'value' ? (part.text.match(/(?:'(?:\\.|[^'\\])*'|[^ ,])*,? */g) ?? []) : [part.text];
    for (const text of texts.filter(Boolean)) {
      if (mayBreak && used + textWidth(text.trimEnd()) > Math.max(width, NARROWEST_VALUE)) {
        rows.push([blank(2)]);
        used = 2;
      }
      rows[rows.length - 1].push({ ...part, text });
      used += textWidth(text);
      mayBreak = part.style !== undefined && /[ ,]$/.test(text) && text !== 'a_ ';
    }
  }
  for (const row of rows) row[row.length - 1].text = row[row.length - 1].text.trimEnd();
  return rows;
}
