import { type Line, span, textWidth } from '../../views/index.js';
import { type Buffer, compare, type Position } from '../text/buffer.js';
import type { Notation, Scanner, Token } from './notation.js';

export interface LineToken extends Token {
  line: number;
}

/** No definition is looked for, or followed, over more lines than this. */
const LONGEST_DEFINITION = 2000;
const PAIRS = ['()', '[]', '{}'];

export function startOf({ line, from }: LineToken): Position {
  return { line, column: from };
}

/** A buffer's text as tokens. Lines are scanned only as far down as they are asked for. */
export class Syntax {
  /** The scanner as it stands at the start of each line. */
  private readonly scanners: Scanner[];
  private readonly recent = new Map<number, Token[]>();

  constructor(
    readonly notation: Notation,
    private readonly buffer: Pick<Buffer, 'text' | 'lineCount'>,
  ) {
    this.scanners = [notation.scanner()];
  }

  forgetFrom(line: number): void {
    this.scanners.length = Math.min(this.scanners.length, line + 1);
    this.recent.clear();
  }

  tokens(line: number): Token[] {
    if (this.recent.size > LONGEST_DEFINITION) this.recent.clear();
    const tokens = this.recent.get(line) ?? this.scannerAt(line).copy().scan(this.buffer.text(line));
    this.recent.set(line, tokens);
    return tokens;
  }

  startsInComment(line: number): boolean {
    return this.scannerAt(line).inComment;
  }

  styled(line: number): Line {
    const text = this.buffer.text(line);
    const spans: Line = [];
    let end = 0;
    for (const { from, to, style } of this.tokens(line)) {
      if (!style) continue;
      spans.push(span(text.slice(end, from)), span(text.slice(from, to), style));
      end = to;
    }
    return [...spans, span(text.slice(end))];
  }

  /** The tokens, comments aside, that start at or after a position; or, going backwards, before it. */
  *walk(from: Position, direction: 1 | -1): Generator<LineToken> {
    for (let line = from.line; line >= 0 && line < this.buffer.lineCount; line += direction) {
      if (Math.abs(line - from.line) > LONGEST_DEFINITION) return;
      for (const token of direction > 0 ? this.tokens(line) : this.tokens(line).toReversed()) {
        const isAhead = compare({ line, column: token.from }, from) >= 0;
        if (token.part !== 'comment' && isAhead === direction > 0) yield { ...token, line };
      }
    }
  }

  seek(from: Position, direction: 1 | -1, wanted: (token: LineToken) => unknown): LineToken | undefined {
    for (const token of this.walk(from, direction)) if (wanted(token)) return token;
    return undefined;
  }

  /** The token that a position is in, or just after. */
  nameAt({ line, column }: Position): Token | undefined {
    return this.tokens(line).findLast(
      ({ from, to, part }) => from <= column && column <= to && (part === 'name' || part === 'anchor'),
    );
  }

  /** The opening bracket at a position, or the closing one before or at it. */
  bracketAt({ line, column }: Position): LineToken | undefined {
    const tokens = this.tokens(line);
    const token =
      tokens.find(({ to, part }) => part === 'close' && to === column) ??
      tokens.find(({ from, part }) => (part === 'open' || part === 'close') && from === column);
    return token && { ...token, line };
  }

  /** Undefined where the definition ends first, or where the partner is a bracket of another kind. */
  partner(bracket: LineToken): LineToken | undefined {
    const opens = bracket.part === 'open';
    let depth = 0;
    const other = this.seek(
      { line: bracket.line, column: opens ? bracket.from : bracket.to },
      opens ? 1 : -1,
      ({ part }) => {
        depth += part === 'open' ? 1 : part === 'close' ? -1 : 0;
        return depth === 0 || part === 'end';
      },
    );
    if (!other) return undefined;
    const pair = (opens ? [bracket, other] : [other, bracket]).map(({ line, from }) => this.buffer.text(line)[from]);
    return PAIRS.includes(pair.join('')) ? other : undefined;
  }

  /** The cell at which a line should start, or nothing where that is the writer's choice. */
  indentation(line: number): number | undefined {
    if (this.startsInComment(line)) return undefined;
    const here = { line, column: 0 };
    const start = this.seek(here, -1, ({ starts, part }) => starts || part === 'end');
    if (!start?.starts) return undefined;
    const cell = (token: LineToken): number => textWidth(this.buffer.text(token.line).slice(0, token.from));
    const frames: { open: number; content: number; anchor?: number; annotation?: number }[] = [
      { open: cell(start) + 2, content: cell(start) + 2 },
    ];
    let previous: LineToken | undefined;
    for (const token of this.walk(startOf(start), 1)) {
      if (token.line >= line) break;
      const frame = frames[frames.length - 1];
      if (previous?.line === token.line) {
        if (previous.part === 'open' || previous.part === 'neck') frame.content = cell(token);
        if (previous.part === 'colon') frame.annotation = cell(token);
      }
      if (token.part === 'open') frames.push({ open: cell(token), content: cell(token) + 1 });
      else if (token.part === 'close' && frames.length > 1) frames.pop();
      else if (token.part === 'anchor') frame.anchor = frame.content = cell(token);
      else if (token.part === 'colon') frame.annotation = frame.content + 2;
      else if (token.part === 'semicolon' || token.part === 'bar') {
        frame.annotation = undefined;
        frame.content = frame.anchor ?? frame.content;
      }
      previous = token;
    }
    const { open, content, annotation } = frames[frames.length - 1];
    const first = this.tokens(line)[0]?.part;
    return first === 'close' || first === 'bar' ? open : (annotation ?? content);
  }

  /** Where the margin is the writer's choice among a few: the next of them, going inwards and then round. */
  nextMargin(line: number): number | undefined {
    const { notation, buffer } = this;
    if (!notation.margins || this.startsInComment(line)) return undefined;
    const hasName = (above: number): boolean => this.tokens(above).some(({ part }) => part === 'name');
    const margins = notation.margins([...Array(line).keys()].filter(hasName).map((above) => buffer.text(above)));
    const present = textWidth(/^\s*/.exec(buffer.text(line))?.[0] ?? '');
    return margins.find((cells) => cells > present) ?? margins[0];
  }

  private scannerAt(line: number): Scanner {
    for (let known = this.scanners.length - 1; known < line; known++) {
      const scanner = this.scanners[known].copy();
      scanner.scan(this.buffer.text(known));
      this.scanners.push(scanner);
    }
    return this.scanners[line];
  }
}
