import { resolve } from 'node:path';
import type { Budget } from '../../model/index.js';
import {
  encodingNamed,
  findNamedFile,
  GrammarError,
  readSource,
  type Source,
  type SourceReader,
} from '../../text/index.js';
import { type GrammarFile, readGrammarFile } from '../notation/index.js';
import type { Origin, Report } from './report.js';

/** A CONFIG's own file must be decoded before it can be read, so its encoding is looked for in the bare text. */
function declaredEncoding({ text }: Source): string | undefined {
  if (!text.includes('CHARACTERENCODING')) return undefined;
  return encodingNamed(
    /(?:^|\s)CHARACTERENCODING\s+(\S+?)\s*\.(?:\s|$)/.exec(text.replace(/`[\s\S]|"[^"]*"/g, ' '))?.[1],
  );
}

/** Reads each file of a grammar once, and takes over from the last compilation all that is still the same. */
export class GrammarFiles {
  readonly read = new Map<string, GrammarFile>();
  /** The files whose CONFIG is in use. */
  private readonly roots: string[] = [];

  constructor(
    private readonly report: Report,
    private readonly budget: Budget,
    private earlier = new Map<string, GrammarFile>(),
    private readonly sourceOf: SourceReader = readSource,
  ) {}

  /** Lets go of the last compilation's files. */
  close(): void {
    this.earlier = new Map();
  }

  /** Opens a file that holds a CONFIG. Throws a GrammarError if it cannot be read. */
  openRoot(path: string): GrammarFile {
    this.roots.push(path);
    return this.open(path, () => {
      const guessed = this.sourceOf(path);
      const encoding = declaredEncoding(guessed);
      return encoding ? this.sourceOf(path, encoding) : guessed;
    });
  }

  /** Opens a file that the grammar names. If that fails, the error points at the name. */
  openNamed(name: string, origin: Origin, as: { encoding?: string } | 'root'): GrammarFile | undefined {
    const { path, warning } = findNamedFile(name, origin.source.path, this.roots);
    if (warning) this.report.warn(origin, warning);
    try {
      return as === 'root' ? this.openRoot(path) : this.open(path, () => this.sourceOf(path, as.encoding));
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      this.report.error(origin, error.message);
      this.report.leftOut.lacksFile = true;
      return undefined;
    }
  }

  private open(path: string, read: () => Source): GrammarFile {
    const key = resolve(path);
    const known = this.read.get(key);
    if (known) return known;
    this.budget.check();
    const source = read();
    const old = this.earlier.get(key);
    const file =
      old?.source.text === source.text && old.source.encoding === source.encoding
        ? old
        : readGrammarFile(source, this.budget, old);
    this.read.set(key, file);
    for (const diagnostic of [...source.diagnostics, ...file.diagnostics]) this.report.add(diagnostic);
    this.report.leftOut.addStrayText(file);
    return file;
  }
}
