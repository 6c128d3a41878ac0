// The grammars that an editor is working on: their unsaved text, and an index of names for each.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { AleNames } from './ale/names/index.js';
import { LfgNames } from './lfg/names/index.js';
import { isLfg } from './load.js';
import {
  type Document,
  Documents,
  NameIndex,
  type Point,
  type Remark,
  type Renaming,
  remarkOn,
  rename,
} from './names/index.js';
import { type Diagnostic, GrammarError, stampOf } from './text/index.js';

/** So many indexes are kept, the latest used. */
const MOST_INDEXES = 6;
/** The search for a main file looks at no more files than this, and at none that is larger. */
const [MOST_SEARCHED, MOST_BYTES] = [1000, 2 ** 25];

const GRAMMAR_NAME = /\.(lfg|glue|pl|ale)$/i;
const CONFIG = /\sCONFIG\s*\(\d+\.\d+\)/;
const CONFIG_SECTION = /\sCONFIG\s*\(\d+\.\d+\)[\s\S]*?(\s(RULES|TEMPLATES|LEXICON)\s*\(\d|$)/g;
const DIRECTIVE = /^[ \t]*([:?]-|signature\()[\s\S]*?\.(\s|$)/gm;
const ALE_DECLARATION = /^[^%\n]*(\ssub\s*\[|--->|~~>)|^signature\(/m;

function entriesOf(folder: string, areFolders: boolean): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() === areFolders && !/^(\.|node_modules$)/.test(entry.name))
      .map(({ name }) => join(folder, name));
  } catch {
    return [];
  }
}

/** The nearest first: those beside a file, up to three folders above it, and then in the folders beside and below. */
function* grammarFilesNear(path: string): Generator<string> {
  const folder = dirname(path);
  const above = ['..', '../..', '../../..'].map((steps) => join(folder, steps));
  let count = 0;
  for (const each of new Set([folder, ...above, ...entriesOf(above[0], true), ...entriesOf(folder, true)]))
    for (const file of entriesOf(each, false).filter((name) => GRAMMAR_NAME.test(name) && name !== path)) {
      if (count++ > MOST_SEARCHED) return;
      yield file;
    }
}

export class Workspace {
  readonly documents = new Documents();
  private readonly includes = new Map<string, { stamp?: string; text: string }>();
  private readonly indexes = new Map<string, NameIndex>();

  /** The index of the grammar that has this main file. Its questions throw a GrammarError if that cannot be read. */
  index(main: string): NameIndex {
    const path = resolve(main);
    const known = this.indexes.get(path);
    // The main file's heading may have been typed since.
    const isKept =
      known && (known.reader instanceof LfgNames || !this.documents.isOpen(path) || !CONFIG.test(this.textOf(path)));
    const Reader = isKept || isLfg(this.textOf(path)) ? LfgNames : AleNames;
    const index = isKept ? known : new NameIndex(path, this.documents, new Reader(path));
    this.indexes.delete(path);
    this.indexes.set(path, index);
    for (const old of [...this.indexes.keys()].slice(0, -MOST_INDEXES)) this.indexes.delete(old);
    return index;
  }

  /** The edits that rename the name at a point. It changes nothing itself. */
  rename(main: string, path: string, point: Point, newName: string): Renaming {
    return rename(this.index(main), path, point, newName);
  }

  /** A compilation's diagnostics, in the editor's terms. */
  remarksOn(document: Document, diagnostics: Diagnostic[]): Remark[] {
    return diagnostics.map((diagnostic) => remarkOn(document, diagnostic));
  }

  /** Nothing for a file that is no part of a grammar by the look of it, such as one of XLE's test files. */
  formalismOf(path: string): 'lfg' | 'ale' | undefined {
    const text = this.textOf(path);
    if (isLfg(text)) return 'lfg';
    return /\.(pl|ale)$/i.test(path) || /^\s*type_hierarchy\b/m.test(text) || ALE_DECLARATION.test(text)
      ? 'ale'
      : undefined;
  }

  /** The main file of a grammar that reads this file. Where none is found, a grammar's file is its own. */
  mainOf(given: string): string | undefined {
    const path = resolve(given);
    const formalism = this.formalismOf(path);
    if (formalism === 'lfg' && CONFIG.test(this.textOf(path))) return path;
    // In ALE any file may include others, so the search goes on from the one that it finds.
    const chain = [path];
    for (let next = this.includerOf(path, chain); next; next = this.includerOf(next, chain))
      if (chain.unshift(next) && this.formalismOf(next) === 'lfg') break;
    return formalism || chain.length > 1 ? chain[0] : undefined;
  }

  /** The main files beside a file or above it, the nearest first. */
  *mainsNear(path: string): Generator<string> {
    for (const file of grammarFilesNear(resolve(path))) {
      const text = resolve(path).startsWith(dirname(file)) ? this.textOf(file) : '';
      if (isLfg(text) ? CONFIG.test(text) : ALE_DECLARATION.test(text)) yield this.mainOf(file) ?? file;
    }
  }

  private includerOf(path: string, excluded: string[]): string | undefined {
    const stem = basename(path)
      .toLowerCase()
      .replace(/\.(glue|pl)$/, '');
    // TRALE reads a file named `signature` without being told.
    const mayInclude = (file: string): boolean =>
      this.includesOf(file).includes(stem) || (stem === 'signature' && basename(file) === 'theory.pl');
    for (const candidates of [[...this.indexes.keys()].reverse(), grammarFilesNear(path)])
      for (const file of candidates)
        if (!excluded.includes(file) && mayInclude(file) && this.index(file).file(path)) return file;
    return undefined;
  }

  /** The parts of a file that may name others, in small letters. */
  private includesOf(path: string): string {
    const [known, stamp] = [this.includes.get(path), this.documents.isOpen(path) ? undefined : stampOf(path)];
    if (stamp !== undefined && known?.stamp === stamp) return known.text;
    const whole = this.textOf(path);
    const parts = whole.match(isLfg(whole) ? CONFIG_SECTION : DIRECTIVE) ?? [];
    const text = parts.join(' ').toLowerCase();
    this.includes.set(path, { stamp, text });
    return text;
  }

  private textOf(path: string): string {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      const isReadable = this.documents.isOpen(path) || (stats?.isFile() && stats.size <= MOST_BYTES);
      return isReadable ? this.documents.read(path).text : '';
    } catch (error) {
      if (error instanceof GrammarError || (error as NodeJS.ErrnoException).code) return '';
      throw error;
    }
  }
}
