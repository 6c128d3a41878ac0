import type { Line, Style } from '../../views/index.js';
import type { Mode } from '../settings/keymaps.js';

/** Both count from 0. The column is an index into the line's text, not a cell of the screen. */
export interface Position {
  line: number;
  column: number;
}

export interface Range {
  from: Position;
  to: Position;
}

export interface Highlight extends Range {
  style: Style;
}

export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}

export function rangeBetween(a: Position, b: Position): Range {
  return compare(a, b) <= 0 ? { from: { ...a }, to: { ...b } } : { from: { ...b }, to: { ...a } };
}

export function highlight(line: number, from: number, to: number, style: Style): Highlight {
  return { from: { line, column: from }, to: { line, column: to }, style };
}

/** The kind of window that a buffer goes to when it is displayed. `control` holds the menu, the prompt and lists. */
export type Role = 'control' | 'source' | 'tree' | 'structure';

/** Lines that a window can show. Motion, search and copying work on any buffer through this class. */
export abstract class Buffer {
  /** Positions that move with the text: the points of windows, the mark, the places of errors. */
  readonly markers = new Set<Position>();
  /** Where point and the top line were when a window last left this buffer. */
  readonly lastPoint = this.track({ line: 0, column: 0 });
  lastTop = 0;
  mark?: Position;
  markActive = false;
  /** The width in columns that the default layout gives it, if there is room. */
  wantedWidth = 0;

  constructor(
    public name: string,
    readonly role: Role,
    /** Its keymaps, the most specific first. */
    public modes: Mode[],
  ) {}

  abstract get lineCount(): number;
  abstract text(line: number): string;
  /** The same text, in styled spans. */
  abstract styled(line: number): Line;

  /** Shown before a line, but not part of its text. */
  margin(_line: number): Line {
    return [];
  }

  /** Shown after a line, but not part of its text. */
  note(_line: number): Line {
    return [];
  }

  /** What to lay over a line, wherever point is. */
  underlines(_line: number): Highlight[] {
    return [];
  }

  /** What to lay over the text when point is at this position. */
  highlights(_point: Position): Highlight[] {
    return [];
  }

  /** For the mode line and the buffers list. */
  status(): string {
    return '';
  }

  /** For the mode line: the features that lead to a position. */
  pathAt(_position: Position): string[] {
    return [];
  }

  get end(): Position {
    return { line: this.lineCount - 1, column: this.text(this.lineCount - 1).length };
  }

  clamp({ line, column }: Position): Position {
    const within = Math.max(0, Math.min(line, this.lineCount - 1));
    return { line: within, column: Math.max(0, Math.min(column, this.text(within).length)) };
  }

  slice({ from, to }: Range): string {
    const lines: string[] = [];
    for (let line = from.line; line <= to.line; line++) {
      lines.push(this.text(line).slice(line === from.line ? from.column : 0, line === to.line ? to.column : undefined));
    }
    return lines.join('\n');
  }

  track(position: Position): Position {
    const marker = { ...position };
    this.markers.add(marker);
    return marker;
  }

  setMark(position: Position, active = false): void {
    this.mark = Object.assign(this.mark ?? this.track(position), position);
    this.markActive = active;
  }
}
