// The texts that an index reads: what an editor has open, and otherwise the disk.
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  decodeText,
  normalizeText,
  readBytes,
  readSource,
  Source,
  type SourceLocation,
  sharedLines,
  stampOf,
} from '../text/index.js';

/** A place in the text as an editor has it. Both count from 0, and a column is a UTF-16 unit. */
export interface Point {
  line: number;
  column: number;
}

export interface Stretch {
  file: string;
  from: Point;
  to: Point;
}

export interface Replacement extends Stretch {
  old: string;
  new: string;
  /** The line that it is on. */
  text: string;
}

/** The last of 0 to `most` that passes a test which holds up to some number and not after. */
export function lastThat(most: number, test: (n: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (test(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** One version of a file. The readers see it normalised, which keeps its lines but may shorten them. */
export class Document {
  readonly source: Source;
  /** Where each line starts in the source, and where one more would. */
  private readonly starts: Int32Array;

  /** Only the lines that differ from the `earlier` version are normalised anew. */
  constructor(
    readonly path: string,
    readonly lines: readonly string[],
    earlier?: Document,
  ) {
    const { head, tail } = sharedLines(earlier?.lines ?? [], lines);
    const between = lines.slice(head, lines.length - tail).map(normalizeText);
    const [old, text] = [earlier?.starts ?? [0], earlier?.source.text ?? ''];
    const rest = old.length - 1 - tail;
    const parts = [
      ...(head > 0 ? [text.slice(0, old[head] - 1)] : []),
      ...between,
      ...(tail > 0 ? [text.slice(old[rest])] : []),
    ];
    this.source = new Source(path, parts.join('\n'));
    const starts = new Int32Array(lines.length + 1);
    starts.set(old.slice(0, head + 1));
    for (const [i, line] of between.entries()) starts[head + i + 1] = starts[head + i] + line.length + 1;
    const growth = starts[lines.length - tail] - old[rest];
    for (let i = 1; i <= tail; i++) starts[lines.length - tail + i] = old[rest + i] + growth;
    this.starts = starts;
  }

  offsetAt({ line, column }: Point): number {
    if (line >= this.lines.length) return this.source.text.length;
    return this.starts[line] + normalizeText(this.lines[line].slice(0, column)).length;
  }

  pointAt(offset: number): Point {
    const line = lastThat(this.lines.length - 1, (n) => this.starts[n] <= offset);
    const [text, column] = [this.lines[line], offset - this.starts[line]];
    if (text.length === this.starts[line + 1] - this.starts[line] - 1) return { line, column };
    return { line, column: lastThat(text.length, (n) => normalizeText(text.slice(0, n)).length <= column) };
  }

  stretch(from: number, to: number): Stretch {
    return { file: this.path, from: this.pointAt(from), to: this.pointAt(to) };
  }

  /** Within one line. */
  edit(from: number, to: number, replacement: string): Replacement {
    const stretch = this.stretch(from, to);
    const text = this.lines[stretch.from.line];
    return { ...stretch, old: text.slice(stretch.from.column, stretch.to.column), new: replacement, text };
  }

  /** The offset of a place that the compiler cites. */
  offsetOf({ line, column }: Omit<SourceLocation, 'file'>): number {
    if (line > this.lines.length) return this.source.text.length;
    return this.starts[line - 1] + [...normalizeText(this.lines[line - 1])].slice(0, column - 1).join('').length;
  }
}

export class Documents {
  private readonly open = new Map<string, readonly string[]>();
  private readonly known = new Map<string, { version: unknown; document: Document }>();

  /** What these do not have open is taken from `under`. */
  constructor(private readonly under?: Documents) {}

  /** One name for a file, by whichever link it is reached. */
  static keyOf(path: string): string {
    try {
      return realpathSync.native(path);
    } catch {
      return resolve(path);
    }
  }

  /** Without lines, the file is read from the disk again. The lines must not be changed afterwards. */
  set(path: string, lines?: readonly string[]): void {
    if (lines) this.open.set(Documents.keyOf(path), lines);
    else this.open.delete(Documents.keyOf(path));
  }

  isOpen(path: string): boolean {
    return this.open.has(Documents.keyOf(path));
  }

  /** For a compilation. Unlike `get`, it keeps nothing of a file on the disk, and reports faults in its bytes. */
  read(path: string, encoding?: string): Source {
    return this.isOpen(path) ? this.get(path).source : readSource(path, encoding);
  }

  /** It is the same object for as long as the text is. Throws a GrammarError if the file cannot be read. */
  get(path: string, encoding?: string): Document {
    const lines = this.open.get(Documents.keyOf(path));
    if (!lines && this.under) return this.under.get(path, encoding);
    const [key, version] = [lines ? path : `${path}\0${encoding}`, lines ?? stampOf(path)];
    const known = this.known.get(key);
    if (known?.version === version) return known.document;
    const document = new Document(
      path,
      lines ?? decodeText(readBytes(path), encoding).text.split('\n'),
      known?.document,
    );
    this.known.set(key, { version, document });
    return document;
  }
}
