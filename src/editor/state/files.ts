import { basename } from 'node:path';
import { decodeText, type SourceLocation } from '../../../engine/index.js';
import { Cancelled, canonicalPath, causeOf, isRulesText, Refusal, shortPath } from '../../tasks/index.js';
import { bytesOf, changeStamp, FileBuffer } from '../buffers/file.js';
import { aleNotation } from '../notation/ale.js';
import { lfgNotation, SECTION_HEADER } from '../notation/lfg.js';
import { isSignatureText, signatureNotation } from '../notation/signature.js';
import { transferNotation } from '../notation/transfer.js';
import type { Window } from '../windows/window.js';
import type { Editor } from './editor.js';
import { Recovery } from './recovery.js';

/** The files that are being edited: visiting and saving them, noticing outside changes, and recovery. */
export class Files {
  private readonly stamps = new Map<string, string>();
  /** The revision of each buffer that its recovery file holds. */
  private readonly recovered = new WeakMap<FileBuffer, number>();

  constructor(private readonly editor: Editor) {}

  get all(): FileBuffer[] {
    return this.editor.buffers.filter((buffer) => buffer instanceof FileBuffer);
  }

  get modified(): FileBuffer[] {
    return this.all.filter((buffer) => buffer.modified);
  }

  find(path: string): FileBuffer | undefined {
    const wanted = canonicalPath(path);
    return this.all.find((buffer) => buffer.path === wanted);
  }

  /** A file's text: as it is in its buffer, if it has one. Undefined where there is no file. */
  textOf(path: string, encoding?: string): string | undefined {
    const buffer = this.find(path);
    const bytes = buffer ? undefined : bytesOf(path);
    return buffer?.content ?? (bytes && decodeText(bytes, encoding).text);
  }

  /** Whether there is text for a file that is not on the disk: in its buffer, or from an earlier run. */
  hasUnsaved(path: string): boolean {
    return this.find(path)?.modified === true || this.recovery.has(canonicalPath(path));
  }

  /** The buffer of a file, which is read now if it was not before. */
  visit(path: string): FileBuffer {
    const { editor } = this;
    const known = this.find(path);
    if (known) return known;
    let buffer: FileBuffer;
    try {
      buffer = new FileBuffer(
        this.nameFor(path),
        canonicalPath(path),
        editor.settings,
        editor.session.fileOf(path)?.encoding,
      );
    } catch (error) {
      throw new Refusal(`Cannot read ${path}: ${causeOf(error)}`);
    }
    this.stamps.set(buffer.path, changeStamp(buffer.path));
    this.annotate(editor.add(buffer));
    void editor.attempt(() => this.offerRecovery(buffer));
    return buffer;
  }

  /** Selects a place in a file, and remembers where point was, for `go-back`. */
  goTo(source: SourceLocation, name?: string): Window {
    const { editor } = this;
    const buffer = this.visit(source.file);
    editor.jumpsBack.push({ buffer: editor.buffer, place: editor.buffer.track(editor.point) });
    const window = editor.popTo(buffer);
    window.moveTo(buffer.positionOf(source));
    // Edits since the last compile may have moved the definition.
    for (let distance = 0; name && buffer.modified && distance < buffer.lineCount; distance++) {
      const line = [source.line - 1 + distance, source.line - 1 - distance].find(
        (near) => near >= 0 && near < buffer.lineCount && buffer.text(near).trimStart().startsWith(name),
      );
      if (line === undefined) continue;
      window.moveTo({ line, column: buffer.text(line).indexOf(name) });
      break;
    }
    return window;
  }

  /** Gives a buffer its notation, and the grammar's present diagnostics. */
  annotate(buffer: FileBuffer): void {
    const { session } = this.editor;
    if (!buffer.hasChosenMode) this.guessMode(buffer);
    const names = new Set(session.diagnostics.map(({ file }) => file));
    for (const name of names) if (canonicalPath(name) !== buffer.path) names.delete(name);
    buffer.markFaults([
      ...session.diagnostics.filter(({ file }) => names.has(file)),
      ...session.facts.faultsIn(buffer.path),
    ]);
  }

  private guessMode(buffer: FileBuffer): void {
    const { session } = this.editor;
    const formalism = session.fileOf(buffer.path) && session.grammar?.formalism;
    const isLfg = formalism
      ? formalism === 'lfg'
      : /\.lfg(\.glue)?$/.test(buffer.path) || SECTION_HEADER.test(buffer.content);
    const isAle = formalism === 'ale' || /\.(pl|ale)$/.test(buffer.path);
    if (isRulesText(buffer.content) || buffer.path.endsWith('.prs')) buffer.setNotation(transferNotation);
    else if (isSignatureText(buffer.content)) buffer.setNotation(signatureNotation);
    else buffer.setNotation(isLfg ? lfgNotation : isAle ? aleNotation : undefined);
    if (!buffer.syntax && buffer.path.endsWith('.test')) buffer.modes = ['history', 'editing'];
  }

  /** Saves to the buffer's own file, or to another that then becomes its own. */
  async save(buffer: FileBuffer, path = buffer.path): Promise<void> {
    const { editor } = this;
    const name = shortPath(path);
    const before = buffer.path;
    try {
      if (path === buffer.path && buffer.isStale()) {
        const question = `${name} has changed on disk. Overwrite it (o), or drop your changes and read it (r)? `;
        if ((await editor.choose(question, ['o', 'r'])) === 'r') return this.revert(buffer);
      }
      try {
        buffer.write(path);
      } catch (error) {
        if (!(error instanceof RangeError) || !(await editor.confirm(`${error.message}. Save ${name} in UTF-8?`)))
          throw error;
        // The byte-order mark overrides any CHARACTERENCODING that the grammar still declares.
        buffer.write(path, {
          ...buffer.format,
          encoding: 'utf-8',
          byteOrderMark: buffer.syntax?.notation === lfgNotation,
        });
      }
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      throw new Refusal(`Cannot save ${name}: ${causeOf(error)}. C-x C-w writes it elsewhere`);
    }
    if (basename(path) !== basename(buffer.name)) buffer.name = this.nameFor(path);
    this.stamps.set(path, changeStamp(path));
    this.recovery.remove(before);
    editor.say(`Saved ${name}`);
  }

  revert(buffer: FileBuffer): void {
    buffer.read();
    this.dropRecovery(buffer);
    this.editor.say(`Read ${buffer.name} again, as it is on disk`);
  }

  /** Changes to these files count from now on, unless they are being watched already. */
  watch(paths: string[]): void {
    for (const path of paths) if (!this.stamps.has(path)) this.stamps.set(path, changeStamp(path));
  }

  /** Catches up with the disk. Returns whether a file of the grammar has changed since the last look. */
  poll(): boolean {
    const { editor } = this;
    const grammarFiles = editor.session.paths;
    let grammarChanged = false;
    for (const path of new Set([...grammarFiles, ...this.all.map((buffer) => buffer.path)])) {
      const [before, now] = [this.stamps.get(path), changeStamp(path)];
      // Some editors take a file away for a moment while they save it.
      if (now === before || now === '') continue;
      this.stamps.set(path, now);
      const buffer = this.find(path);
      if (before === undefined || (buffer && !buffer.isStale())) continue;
      grammarChanged ||= grammarFiles.includes(path);
      if (buffer?.modified) buffer.conflicts = true;
      else buffer?.read();
      const name = shortPath(path);
      editor.say(buffer?.conflicts ? `${name} has changed on disk, and here too` : `${name} has changed on disk`);
    }
    return grammarChanged;
  }

  /** Writes the unsaved text of every buffer to the state folder. One failure does not stop the others. */
  writeRecovery(): void {
    const failures: unknown[] = [];
    for (const buffer of this.all) {
      if (!buffer.modified) this.dropRecovery(buffer);
      // Another run may have offered the file, and removed it.
      const isKept = this.recovered.get(buffer) === buffer.revision && this.recovery.has(buffer.path);
      if (!buffer.modified || isKept) continue;
      try {
        this.recovery.write(buffer.path, { base: buffer.base, text: buffer.content });
        this.recovered.set(buffer, buffer.revision);
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  /** Removes a recovery file only if this run wrote or restored it: an earlier run's may be the only copy. */
  dropRecovery(buffer: FileBuffer): void {
    if (this.recovered.delete(buffer)) this.recovery.remove(buffer.path);
  }

  /** Opens those of the grammar's files that have work to recover, one question at a time. */
  visitRecoverable(): void {
    const { session } = this.editor;
    const path = session.paths.find((file) => !this.find(file) && this.recovery.has(file));
    if (path && !this.editor.keyQuestion) this.visit(path);
  }

  private async offerRecovery(buffer: FileBuffer): Promise<void> {
    const { text, base } = this.recovery.read(buffer.path) ?? {};
    if (typeof text !== 'string') return;
    const warning = base === buffer.base ? '' : ', but the file has changed since, and they would replace that';
    const question = `${buffer.name} has unsaved changes from an earlier run${warning}. Recover them?`;
    if (text !== buffer.content && (await this.editor.confirm(question))) {
      buffer.setContent(text);
      this.recovered.set(buffer, buffer.revision);
      this.editor.popTo(buffer);
      this.editor.say('Recovered. C-x C-s saves the changes, and C-_ undoes them');
    } else this.recovery.remove(buffer.path);
    this.visitRecoverable();
  }

  private get recovery(): Recovery {
    return new Recovery(this.editor.folders);
  }

  private nameFor(path: string): string {
    return this.editor.named(basename(path)) ? canonicalPath(path) : basename(path);
  }
}
