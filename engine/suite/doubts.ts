// Places where a test file is read as XLE reads it, but probably not as its author meant.
import { type Block, READINGS } from './test-file.js';

export interface Doubt {
  line: number;
  column: number;
  message: string;
}

const FIGURE = String.raw`[~*]*-?\d[\d.,+]*`;
/** Figures in brackets at the end of a line. One long number is more likely a year. */
const FIGURES = new RegExp(String.raw`\((?!\d{3,}\))[ \t]*${FIGURE}(?:[ \t!]+${FIGURE}){0,5}[ \t!]*\)(?=[^\S\n]*$)`);

function doubtAbout({ text, line, item, around }: Block): Doubt | undefined {
  const lines = (around?.before ?? text).split('\n');
  const isText = (row: string): boolean => !/^\s*#/.test(row);
  if (!item) {
    const odd = lines.findIndex((row) => /^\s*#\s*READINGS:/.test(row) && !row.match(READINGS));
    if (odd >= 0)
      return { line: line + odd, column: 1, message: 'this expects nothing; write "# READINGS: 2", or "2 in stages"' };
    const row = lines.findIndex(isText);
    const message = 'this line belongs to the comment above it, so it is not parsed; a blank line makes it a sentence';
    return row < 0 ? undefined : { line: line + row, column: 1, message };
  }
  for (const [row, own] of lines.entries()) {
    const start = Math.max(0, own.length - 80);
    const found = isText(own) && !item.literal ? FIGURES.exec(own.slice(start)) : null;
    if (!found) continue;
    const advice = lines.slice(row + 1).some(isText)
      ? 'a blank line must follow each sentence'
      : 'a result is written (2!), (2 0.01 15) or (2! 2 0.01 15)';
    const column = [...own.slice(0, start + found.index)].length + 1;
    return { line: line + row, column, message: `${found[0]} is read as words of the sentence; ${advice}` };
  }
  return undefined;
}

export function doubtsAbout(blocks: Block[]): Doubt[] {
  return blocks.flatMap((block) => doubtAbout(block) ?? []);
}
