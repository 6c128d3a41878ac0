// The index counts columns in UTF-16 units. A client may count them in bytes or code points.
import type { ClientCapabilities, Position, Range } from 'vscode-languageserver';
import type { Point } from '../../engine/internal.js';

const LENGTHS = {
  'utf-8': (text: string): number => Buffer.byteLength(text),
  'utf-16': (text: string): number => text.length,
  'utf-32': (text: string): number => [...text].length,
};

export class Positions {
  readonly encoding: keyof typeof LENGTHS;

  /** It takes the first that the client offers. Older clients offer theirs as `offsetEncoding`. */
  constructor(capabilities: ClientCapabilities & { offsetEncoding?: string[] }) {
    const offered = capabilities.general?.positionEncodings ?? capabilities.offsetEncoding ?? [];
    this.encoding = offered.find((name): name is keyof typeof LENGTHS => Object.hasOwn(LENGTHS, name)) ?? 'utf-16';
  }

  /** A position past the end of its line, or of the text, is that end. */
  point({ line, character }: Position, lines: readonly string[]): Point {
    if (line >= lines.length) return { line: lines.length - 1, column: lines[lines.length - 1].length };
    if (this.encoding === 'utf-16') return { line, column: Math.min(character, lines[line].length) };
    let [column, counted] = [0, 0];
    for (const each of lines[line]) {
      counted += LENGTHS[this.encoding](each);
      if (counted > character) break;
      column += each.length;
    }
    return { line, column };
  }

  position({ line, column }: Point, text = ''): Position {
    return { line, character: LENGTHS[this.encoding](text.slice(0, column)) };
  }

  range({ from, to }: { from: Point; to: Point }, lines: readonly string[]): Range {
    return { start: this.position(from, lines[from.line]), end: this.position(to, lines[to.line]) };
  }

  /** For a stretch within one line, whose text comes with it. */
  rangeOn({ from, to, text }: { from: Point; to: Point; text: string }): Range {
    return { start: this.position(from, text), end: this.position(to, text) };
  }
}
