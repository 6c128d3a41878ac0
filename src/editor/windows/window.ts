import { indexAtColumn, lineWidth, textWidth, widest } from '../../views/index.js';
import type { Buffer, Position } from '../text/buffer.js';
import { ViewBuffer } from '../text/view-buffer.js';

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A view onto a buffer, with a point of its own. Its last row is its mode line. */
export class Window {
  point: Position;
  /** The first line and the first cell that are shown. */
  top = 0;
  left = 0;
  /** The cell that moving up and down aims for. */
  goal?: number;
  rect: Rect = { x: 0, y: 0, width: 80, height: 24 };
  /** The buffers that it showed before, the latest last. */
  earlier: Buffer[] = [];
  /** When it was last selected or given a buffer, on the layout's clock. */
  used = 0;
  /** A sideways scroll by hand lasts until point moves, or the window changes. */
  private scrolledAt?: string;

  constructor(public buffer: Buffer) {
    this.point = buffer.track(buffer.lastPoint);
    this.top = buffer.lastTop;
  }

  get rows(): number {
    return Math.max(0, this.rect.height - 1);
  }

  /** The cell of point within its line. */
  get cell(): number {
    return textWidth(this.buffer.text(this.point.line).slice(0, this.point.column));
  }

  get hasMoreToTheRight(): boolean {
    const { buffer, top } = this;
    const shown = Array.from({ length: Math.min(this.rows, buffer.lineCount - top) }, (_, row) => top + row);
    return widest(shown.map((line) => [...buffer.margin(line), ...buffer.styled(line)])) > this.left + this.rect.width;
  }

  private get scrollKey(): string {
    return `${this.buffer.name} ${this.point.line} ${this.point.column} ${this.rect.width}`;
  }

  show(buffer: Buffer): void {
    if (buffer === this.buffer) return;
    this.release();
    this.earlier = [...this.earlier.filter((other) => other !== buffer && other !== this.buffer), this.buffer];
    this.buffer = buffer;
    this.point = buffer.track(buffer.lastPoint);
    this.top = buffer.lastTop;
    this.left = 0;
    this.goal = undefined;
  }

  /** Leaves point with the buffer, for the next window that shows it. */
  release(): void {
    this.buffer.markers.delete(this.point);
    Object.assign(this.buffer.lastPoint, this.point);
    this.buffer.lastTop = this.top;
  }

  moveTo(position: Position): void {
    Object.assign(this.point, this.buffer.clamp(position));
    this.goal = undefined;
  }

  /** Goes to a line, as near as possible to the cell where moving up and down began. */
  moveToLine(wanted: number): void {
    const { buffer } = this;
    const goal = this.goal ?? this.cell;
    const { line } = buffer.clamp({ line: wanted, column: 0 });
    const text = buffer.text(line);
    const distance = ({ column }: Position): number => Math.abs(textWidth(text.slice(0, column)) - goal);
    const spots = buffer instanceof ViewBuffer && !buffer.markActive ? buffer.spotsOn(line) : [];
    this.moveTo(spots.toSorted((a, b) => distance(a) - distance(b))[0] ?? { line, column: indexAtColumn(text, goal) });
    this.goal = goal;
  }

  /** Where the window is too small for its margin, the text matters more. */
  marginWidth(line: number): number {
    const width = lineWidth(this.buffer.margin(line));
    return width < this.rect.width - 1 ? width : 0;
  }

  /** The place in the text that is shown at a cell of the screen, or the nearest. */
  positionAt(x: number, y: number): Position {
    const { buffer, rect } = this;
    const { line } = buffer.clamp({ line: this.top + y - rect.y, column: 0 });
    const cell = Math.max(0, x - rect.x - this.marginWidth(line)) + this.left;
    return { line, column: indexAtColumn(buffer.text(line), cell) };
  }

  /** Point moves only if it would leave the window. */
  scroll(lines: number): void {
    const { point, rows, top } = this;
    this.top = Math.max(0, Math.min(top + lines, Math.max(top, this.buffer.lineCount - rows)));
    const line = Math.max(this.top, Math.min(point.line, this.top + rows - 1));
    if (line !== point.line) this.moveToLine(line);
  }

  scrollSideways(cells: number): void {
    this.left = Math.max(0, this.left + cells);
    this.scrolledAt = this.scrollKey;
  }

  /** Scrolls so that point is in view. Like Emacs it recentres, which redraws far less often than creeping does. */
  reveal(): void {
    const { buffer, point, rows } = this;
    Object.assign(point, buffer.clamp(point));
    const isView = buffer instanceof ViewBuffer;
    if (isView && !buffer.hasBeenShown) this.moveTo(buffer.firstPlace(point));
    const lastTop = Math.max(0, buffer.lineCount - rows);
    if (point.line < this.top || point.line >= this.top + rows) {
      this.top = Math.max(0, Math.min(point.line - (rows >> 1), lastTop));
    }
    if (isView || buffer.modes.includes('prompt')) this.top = Math.min(this.top, lastTop);

    if (this.scrolledAt === this.scrollKey) return;
    this.scrolledAt = undefined;
    const placed = isView ? buffer.placedAt(point) : undefined;
    const text = buffer.text(point.line);
    const room = Math.max(1, this.rect.width - lineWidth(buffer.margin(point.line)) - 1);
    const start = placed ? textWidth(text.slice(0, placed.column)) : this.cell;
    const end = placed ? Math.min(textWidth(text.slice(0, placed.end)), start + (room >> 1)) : start + 1;
    if (end <= room && (!isView || start <= this.left || textWidth(text) <= room)) this.left = 0;
    else if (start <= this.left || end > this.left + room) this.left = Math.max(0, start - (room >> 1));
  }
}
