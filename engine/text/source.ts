import type { Diagnostic, SourceLocation } from './diagnostics.js';
import { decodeText } from './encoding.js';
import { readBytes } from './files.js';

/** Lines longer than this are quoted only up to a total, or a file on one line would be quoted whole for each fault. */
const LONG_LINE = 1000;
const MOST_QUOTED = 2 ** 22;
const PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

/** How many of these ascending offsets lie before `offset`. */
function countBefore(offsets: number[], offset: number): number {
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsets[middle] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A file's text, with the means to turn an offset into a line and column. */
export class Source {
  /** What was wrong with the file's bytes. Whoever reads the file reports these. */
  readonly diagnostics: Diagnostic[] = [];
  /** Where the lines end, and where the code points that take two units do. */
  private ends?: number[];
  private pairs?: number[];
  private quoted = 0;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly encoding = 'utf-8',
  ) {}

  locate(offset: number): SourceLocation {
    const ends = this.lineEnds();
    const at = Math.min(offset, this.text.length);
    const before = countBefore(ends, at);
    const start = before === 0 ? 0 : ends[before - 1] + 1;
    return { file: this.path, line: before + 1, column: at - start - this.pairsBetween(start, at) + 1 };
  }

  diagnose(severity: Diagnostic['severity'], offset: number, message: string): Diagnostic {
    const location = this.locate(offset);
    const ends = this.lineEnds();
    const line = this.text.slice((ends[location.line - 2] ?? -1) + 1, ends[location.line - 1]);
    const isLong = line.length > LONG_LINE;
    if (isLong) this.quoted += line.length;
    return { severity, ...location, message, excerpt: isLong && this.quoted > MOST_QUOTED ? '' : line };
  }

  private lineEnds(): number[] {
    const { text } = this;
    if (this.ends) return this.ends;
    this.ends = [];
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.ends.push(at);
    return this.ends;
  }

  /** A short line is searched by itself, which spares a large file a pass after each edit. */
  private pairsBetween(from: number, to: number): number {
    if (to - from <= LONG_LINE) return this.text.slice(from, to).match(PAIR)?.length ?? 0;
    this.pairs ??= Array.from(this.text.matchAll(PAIR), ({ index }) => index + 1);
    return countBefore(this.pairs, to) - countBefore(this.pairs, from);
  }
}

/** Gives one spelling to text that looks the same: accents are composed, and no-break spaces are spaces. */
export function normalizeText(text: string): string {
  return text.normalize('NFC').replace(/[\u00a0\u202f\u2007]/g, ' ');
}

/** What stands in for `readSource` where some files have text that is not on disk. */
export type SourceReader = typeof readSource;

/** The one reader of grammars, test files and scripts. */
export function readSource(path: string, declaredEncoding?: string): Source {
  const { text, format, problem } = decodeText(readBytes(path), declaredEncoding);
  const source = new Source(path, normalizeText(text), format.encoding);
  if (problem)
    source.diagnostics.push(
      source.diagnose(problem.severity, normalizeText(text.slice(0, problem.at)).length, problem.message),
    );
  return source;
}
