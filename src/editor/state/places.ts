// Lists of places in the grammar's files: uses, matches, and the changes of a renaming.
import { basename } from 'node:path';
import type { Stretch } from '../../../engine/internal.js';
import { blank, type Line, padded, span, textWidth } from '../../views/index.js';
import type { Item } from '../text/view-buffer.js';
import type { Editor } from './editor.js';

/** A stretch within one line, whose text comes with it. `new` is shown in its place. */
export interface Place extends Stretch {
  text: string;
  new?: string;
}

/** So much of a long line is shown before the place. */
const MOST_BEFORE = 40;

function labelOf({ file, from }: Stretch): string {
  return `${basename(file)}:${from.line + 1}`;
}

export function goToPlace(editor: Editor, { file, from }: Stretch): void {
  editor.files.goTo({ file, line: from.line + 1, column: 1 }).moveTo(from);
}

export function placeSpan(editor: Editor, place: Stretch, key: string, width = 0): Line<Item>[number] {
  const source = { file: place.file, line: place.from.line + 1, column: 1 };
  return span(padded(labelOf(place), width), 'faint', { key, source, choose: () => goToPlace(editor, place) });
}

/** A row for each line, with all its places marked. The places are in the order of the text. */
export function placesView(editor: Editor, places: Place[], key = ''): Line<Item>[] {
  const rows: Place[][] = [];
  for (const place of places) {
    const last = rows.at(-1)?.at(-1);
    if (last?.file !== place.file || last.from.line !== place.from.line) rows.push([place]);
    else if (last.to.column <= place.from.column) rows[rows.length - 1].push(place);
  }
  const width = rows.reduce((most, [first]) => Math.max(most, textWidth(labelOf(first))), 0);
  return rows.map((row, index) => {
    const [{ text, from }] = row;
    const plain = (start: number, end?: number): string => text.slice(start, end).replace(/\s+/g, ' ');
    const before = plain(0, from.column).trimStart();
    const lead = before.length > MOST_BEFORE ? `…${before.slice(-MOST_BEFORE).replace(/^\S*/, '')}` : before;
    const marked = row.flatMap((place, i) => [
      span(place.new ?? plain(place.from.column, place.to.column), 'match'),
      span(plain(place.to.column, row[i + 1]?.from.column)),
    ]);
    return [blank(2), placeSpan(editor, row[0], `${key}${index}`, width), blank(2), span(lead), ...marked];
  });
}
