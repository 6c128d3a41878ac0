// Keeps each right-to-left word in its own cells, whether the terminal turns it round or xale does.
import { hasRightToLeft, LEFT_TO_RIGHT_MARK } from '../views/index.js';
import type { Frame, Row } from './grid.js';

/** The first cell of each word, and the one after its last. Digits run from left to right in every script. */
function wordsIn({ cells }: Row, withDigits: boolean): [number, number][] {
  const words: [number, number][] = [];
  cells.forEach((cell, x) => {
    if (cell < '\u0590' || !hasRightToLeft(cell) || (!withDigits && /^\p{Nd}/u.test(cell))) return;
    const last = words.at(-1);
    if (last?.[1] === x) last[1]++;
    else words.push([x, x + 1]);
  });
  return words;
}

/** For a terminal that turns words round itself: the marks of `withDirectionMarks`, cell by cell. */
export function markWords({ rows }: Frame): void {
  for (const row of rows) {
    const words = wordsIn(row, true);
    for (const [, end] of words) row.cells[end - 1] += LEFT_TO_RIGHT_MARK;
    if (words[0]?.[0] > 0) row.cells[0] += LEFT_TO_RIGHT_MARK;
  }
}

/** For a terminal that does not. The cursor stays on its letter. */
export function reverseWords({ rows, cursor }: Frame): void {
  rows.forEach((row, y) => {
    if (cursor?.y === y) cursor.x = mirrored(row, cursor.x);
    for (const [start, end] of wordsIn(row, false)) {
      row.cells.splice(start, end - start, ...row.cells.slice(start, end).reverse());
      row.looks.subarray(start, end).reverse();
    }
  });
}

/** The cell with which this one changes places when the words are reversed. */
export function mirrored(row: Row, x: number): number {
  const word = wordsIn(row, false).find(([start, end]) => start <= x && x < end);
  return word ? word[0] + word[1] - 1 - x : x;
}
