// Paints a window's visible rows straight into the frame.
import { type Editor, type Highlight, rangeBetween, ViewBuffer, type Window } from '../editor/index.js';
import { textWidth } from '../views/index.js';
import { type Row, STYLE_NUMBERS } from './grid.js';

/** What depends on point is shown in the selected window only. */
function highlightsAtPoint({ layout, search }: Editor, window: Window): Highlight[] {
  const { buffer, point } = window;
  if (window !== layout.selected) return [];
  if (search) return search.match ? [{ ...search.match, style: 'current' }] : [];
  if (buffer.markActive && buffer.mark) return [{ ...rangeBetween(point, buffer.mark), style: 'region' }];
  return buffer.highlights(point);
}

export function paintPane(editor: Editor, window: Window, rows: Row[]): void {
  const { buffer, rect, top, left } = window;
  const right = rect.x + rect.width;
  const atPoint = highlightsAtPoint(editor, window);
  const pattern = window === editor.layout.selected ? editor.search?.pattern : undefined;
  const last = Math.min(buffer.lineCount, top + window.rows, top + rows.length - rect.y) - 1;
  for (let line = top; line <= last && rect.width > 0; line++) {
    const row = rows[rect.y + line - top];
    const start = rect.x + window.marginWidth(line);
    row.write(buffer.margin(line), rect.x, rect.x, start);
    const end = row.write([...buffer.styled(line), ...buffer.note(line)], start - left, start, right);

    const matches = pattern?.matchesOn(buffer, line).map((range): Highlight => ({ ...range, style: 'match' })) ?? [];
    for (const { from, to, style } of [...buffer.underlines(line), ...matches, ...atPoint]) {
      if (from.line > line || to.line < line) continue;
      const text = buffer.text(line);
      const cell = (column: number): number => start - left + textWidth(text.slice(0, column));
      const first = cell(from.line < line ? 0 : from.column);
      row.overlay(
        Math.max(start, first),
        Math.min(right, to.line > line ? cell(text.length) + 1 : cell(to.column)),
        style,
      );
    }
    if (end > right) row.put(right - 1, '›', STYLE_NUMBERS.key);
    if (left > 0 && end > start - left) row.put(start, '‹', STYLE_NUMBERS.key);
  }
}

/** A view shows point by highlighting its spot, so there the terminal's cursor is hidden. */
export function cursorOf(window: Window): { x: number; y: number } | undefined {
  const { buffer, point, rect } = window;
  if (buffer instanceof ViewBuffer && buffer.placedAt(point)) return undefined;
  const x = window.marginWidth(point.line) + window.cell - window.left;
  return x >= 0 && x < rect.width && window.rows > 0
    ? { x: rect.x + x, y: rect.y + point.line - window.top }
    : undefined;
}
