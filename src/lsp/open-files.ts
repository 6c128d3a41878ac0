// The files that the client has open, and the grammar that each belongs to.
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Position, TextDocumentContentChangeEvent, TextDocumentItem } from 'vscode-languageserver';
import { readWholeFile } from '../../engine/index.js';
import type { NameIndex, Point, Workspace } from '../../engine/internal.js';
import { canonicalPath, expandHome, XLERC_NAMES } from '../tasks/index.js';
import type { Positions } from './positions.js';

export interface OpenFile {
  uri: string;
  path: string;
  version: number;
  lines: readonly string[];
  /** The main file of its grammar: the one that reads it or, for a test file, that it tests. */
  main?: string;
  isTests: boolean;
}

/** The lines `from` to `to` have become so many more. */
export interface Change {
  from: number;
  to: number;
  growth: number;
}

const LINE_END = /\r\n?|\n/;

/** The grammars that the xlerc beside a file makes parsers of. It is only searched, never run. */
function namedByXlerc(path: string): string[] {
  return XLERC_NAMES.flatMap((name) => {
    try {
      const calls = String(readWholeFile(resolve(dirname(path), name))).matchAll(
        /^[^#\n]*?create-parser\s+["{]?([^\s"}\]]+)/gm,
      );
      return [...calls].map(([, file]) => resolve(dirname(path), expandHome(file))).filter(existsSync);
    } catch {
      return [];
    }
  });
}

export class OpenFiles {
  private readonly byUri = new Map<string, OpenFile>();

  constructor(
    readonly workspace: Workspace,
    readonly positions: Positions,
  ) {}

  get all(): OpenFile[] {
    return [...this.byUri.values()];
  }

  get(uri: string): OpenFile | undefined {
    return this.byUri.get(uri);
  }

  /** The open file that a path leads to, by whichever links. */
  at(path: string): OpenFile | undefined {
    const canonical = canonicalPath(path);
    return this.all.find((file) => canonicalPath(file.path) === canonical);
  }

  uriOf(path: string): string {
    return this.at(path)?.uri ?? pathToFileURL(path).href;
  }

  /** What a request about names needs. Nothing for a test file. */
  placeOf(
    { uri }: { uri: string },
    position: Position = { line: 0, character: 0 },
  ): (OpenFile & { index: NameIndex; point: Point }) | undefined {
    const file = this.get(uri);
    if (!file?.main || file.isTests) return undefined;
    return { ...file, index: this.workspace.index(file.main), point: this.positions.point(position, file.lines) };
  }

  /** A text that is no file belongs to no grammar. */
  open({ uri, version, text }: TextDocumentItem): OpenFile | undefined {
    if (!uri.startsWith('file:')) return undefined;
    const file: OpenFile = { uri, path: fileURLToPath(uri), version, lines: text.split(LINE_END), isTests: false };
    this.byUri.set(uri, file);
    this.workspace.documents.set(file.path, file.lines);
    this.findGrammar(file);
    return file;
  }

  edit(file: OpenFile, change: TextDocumentContentChangeEvent): Change {
    const { lines } = file;
    const whole = { start: { line: 0, character: 0 }, end: { line: lines.length, character: 0 } };
    const { start, end } = 'range' in change ? change.range : whole;
    const [from, to] = [start, end].map((position) => this.positions.point(position, lines));
    const middle = (lines[from.line].slice(0, from.column) + change.text + lines[to.line].slice(to.column)).split(
      LINE_END,
    );
    file.lines = lines.slice(0, from.line).concat(middle, lines.slice(to.line + 1));
    this.workspace.documents.set(file.path, file.lines);
    return { from: from.line, to: to.line, growth: file.lines.length - lines.length };
  }

  close({ uri, path }: OpenFile): void {
    this.byUri.delete(uri);
    this.workspace.documents.set(path);
  }

  /** For a test file: the grammar of the same name, or else the xlerc's, or else the nearest. */
  findGrammar(file: OpenFile): void {
    const { workspace } = this;
    const { path } = file;
    file.main = workspace.mainOf(path);
    file.isTests = file.main === undefined;
    if (!file.isTests) return;
    const stem = basename(path).replace(/\.[^.]*$/, '');
    const namesakes = ['lfg', 'lfg.glue', 'pl'].map((ending) => resolve(dirname(path), `${stem}.${ending}`));
    const named = [...namesakes, ...namedByXlerc(path)].find(
      (other) => other !== path && existsSync(other) && workspace.formalismOf(other),
    );
    file.main = named ? workspace.mainOf(named) : workspace.mainsNear(path).next().value;
  }
}
