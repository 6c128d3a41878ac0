import { type Appearance, inAscii, STYLE_NAMES, styleCodes } from '../views/index.js';
import { type Frame, type Look, Row } from './grid.js';

/** Rewriting this many unchanged cells costs no more than moving the cursor over them. */
const SHORT_GAP = 6;

/** Terminals agree on the width of Latin, Greek, Cyrillic and drawing characters, and not on much else. */
function hasCertainWidth(cell: string): boolean {
  return cell.length === 1 && (cell < '\u0530' || (cell >= '\u2010' && cell <= '\u25fc'));
}

/** Turns each frame into the bytes that change the last one into it. */
export class ScreenWriter {
  private shown?: Frame;
  private appearance = '';

  /** The next frame is written whole. */
  forget(): void {
    this.shown = undefined;
  }

  difference(frame: Frame, appearance: Appearance): string {
    const { rows, cursor } = frame;
    const fits = this.shown?.rows.length === rows.length && this.shown.rows[0]?.width === rows[0]?.width;
    const before = fits && this.appearance === JSON.stringify(appearance) ? this.shown : undefined;
    this.appearance = JSON.stringify(appearance);
    let look: Look = 0;
    let out = before ? '' : '\x1b[m\x1b[2J';

    const select = (wanted: Look): void => {
      if (wanted === look) return;
      look = wanted;
      const codes = [wanted & 0xff, wanted >> 8].map((style) => styleCodes(STYLE_NAMES[style], appearance));
      out += `\x1b[${['0', ...codes.filter(Boolean)].join(';')}m`;
    };

    rows.forEach((row, y) => {
      const old = before?.rows[y] ?? new Row(row.width);
      const changed = (x: number): boolean => row.cells[x] !== old.cells[x] || row.looks[x] !== old.looks[x];
      let end = row.width;
      while (end > 0 && row.cells[end - 1] === ' ' && row.looks[end - 1] === 0) end--;
      let at: number | undefined;
      for (let x = 0; x < row.width; x++) {
        if (!changed(x)) continue;
        if (row.cells[x] === '') x--;
        if (at === undefined || x - at > SHORT_GAP) at = undefined;
        for (let next = at ?? x; next <= x; next++) {
          if (row.cells[next] === '') continue;
          if (at !== next) out += `\x1b[${y + 1};${next + 1}H`;
          select(row.looks[next]);
          if (next >= end) {
            out += '\x1b[K';
            return;
          }
          out += appearance.ascii ? inAscii(row.cells[next]) : row.cells[next];
          at = hasCertainWidth(row.cells[next]) ? next + 1 : undefined;
        }
        if (row.cells[x + 1] === '') x++;
      }
    });
    select(0);

    this.shown = frame;
    if (out === '' && before?.cursor?.x === cursor?.x && before?.cursor?.y === cursor?.y) return '';
    return `\x1b[?25l${out}${cursor ? `\x1b[${cursor.y + 1};${cursor.x + 1}H\x1b[?25h` : ''}`;
  }
}
