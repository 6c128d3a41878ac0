// Keeps the client's diagnostics up to date. The index's come as soon as typing pauses. The compiler's follow after a
// longer pause, then the counts of the open test files, and last, on opening or saving, those of `xale check`.
import {
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
  MessageType,
  ShowMessageNotification,
} from 'vscode-languageserver';
import { GrammarError } from '../../engine/index.js';
import type { Remark } from '../../engine/internal.js';
import { causeOf } from '../tasks/index.js';
import { type Compiler, type Draft, keyOf } from './compiler.js';
import type { Change, OpenFile, OpenFiles } from './open-files.js';
import { remarksOnTests, sentencesOf } from './sentences.js';

const [INDEX_PAUSE_MS, COMPILER_PAUSE_MS] = [50, 500];
/** How often a long test file's findings are sent while it runs. */
const PROGRESS_MS = 500;
const MOST_PER_FILE = 1000;

export class Diagnostics {
  /** Called when counts have come in. */
  onCounts?: () => void;
  /** Settles when the open test files have their counts, or the next edit comes. */
  counted = Promise.resolve();
  /** The compiler's remarks, by main file and then by URI. They move with the text until the next compilation. */
  private readonly compiled = new Map<string, Map<string, { remarks: Remark[]; lines: readonly string[] }>>();
  /** What each URI was last sent. */
  private readonly sent = new Map<string, string>();
  private timers: NodeJS.Timeout[] = [];
  private round = 0;
  private settle = (): void => {};

  constructor(
    private readonly connection: Connection,
    private readonly files: OpenFiles,
    private readonly compiler: Compiler,
  ) {}

  edited({ uri }: OpenFile, { from, to, growth }: Change): void {
    for (const known of [...this.compiled.values()].flatMap((byUri) => byUri.get(uri) ?? [])) {
      known.remarks = known.remarks.flatMap((remark) => {
        if (remark.to.line < from) return remark;
        if (remark.from.line <= to) return [];
        const [start, end] = [remark.from, remark.to].map(({ line, column }) => ({ line: line + growth, column }));
        return { ...remark, from: start, to: end, fixes: growth === 0 ? remark.fixes : [] };
      });
    }
  }

  /** Starts anew. `thoroughly` is for a file that has been opened or saved. */
  schedule(thoroughly: boolean): void {
    this.stop();
    const { round } = this;
    this.counted = new Promise((resolve) => (this.settle = resolve));
    this.timers = [
      setTimeout(() => this.guarded(async () => this.publish()), INDEX_PAUSE_MS),
      setTimeout(
        () => this.guarded(() => this.compileAll(round, thoroughly)),
        thoroughly ? INDEX_PAUSE_MS : COMPILER_PAUSE_MS,
      ),
    ];
  }

  stop(): void {
    this.round++;
    for (const timer of this.timers) clearTimeout(timer);
    this.compiler.interrupt();
    this.settle();
  }

  remarksOn(file: OpenFile): Remark[] {
    const { main, path, uri } = file;
    if (!main) return [];
    try {
      if (file.isTests) return remarksOnTests(file, this.compiler.current(main));
      const own = this.files.workspace.index(main).diagnostics(path);
      // The two may word one fault differently.
      const places = new Set(own.map(({ from }) => `${from.line}:${from.column}`));
      return [
        ...own,
        ...(this.compiled.get(main)?.get(uri)?.remarks ?? []).filter(
          ({ from }) => !places.has(`${from.line}:${from.column}`),
        ),
      ];
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      const start = { line: 0, column: 0 };
      return [{ file: path, from: start, to: start, severity: 'error', message: error.message, fixes: [] }];
    }
  }

  diagnostic(remark: Remark, lines: readonly string[]): Diagnostic {
    const severity = remark.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
    return { range: this.files.positions.range(remark, lines), severity, message: remark.message, source: 'xale' };
  }

  /** Work that no request waits for has nowhere else to report a failure. A main file that is gone is a diagnostic. */
  private guarded(work: () => Promise<void>): void {
    work().catch((error) => {
      if (error instanceof GrammarError) return;
      void this.connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Error,
        message: `xale: ${causeOf(error)}`,
      });
    });
  }

  private async compileAll(round: number, thoroughly: boolean): Promise<void> {
    const { files, compiler, settle } = this;
    /** Cancelling a request interrupts this work too, which then goes on. Gives nothing once it is out of date. */
    const persisting = async <T>(work: () => Promise<T>): Promise<T | undefined> => {
      while (round === this.round)
        try {
          const result = await work();
          return round === this.round ? result : undefined;
        } catch (error) {
          if (causeOf(error) !== 'interrupted' && round === this.round) throw error;
        }
      return undefined;
    };
    const mains = new Set(files.all.flatMap(({ main }) => main ?? []));
    for (const main of [...this.compiled.keys()].filter((each) => !mains.has(each))) {
      this.compiled.delete(main);
      compiler.forget(main);
    }
    try {
      for (const main of mains) this.adopt(main, await persisting(() => compiler.compile(main, false)));
      let shown = performance.now();
      for (const file of files.all.filter(({ isTests }) => isTests)) {
        const { main = '' } = file;
        const draft = compiler.drafts.get(main);
        for (const { item } of draft?.isLoaded ? sentencesOf(file) : []) {
          if (draft?.counts.has(keyOf(item))) continue;
          const count = await persisting(() => compiler.thread.call('count', main, item));
          if (!count) return;
          draft?.counts.set(keyOf(item), count);
          if (performance.now() - shown < PROGRESS_MS) continue;
          this.publish();
          shown = performance.now();
        }
      }
      if (round !== this.round) return;
      this.publish();
      this.onCounts?.();
    } finally {
      settle();
    }
    for (const main of thoroughly ? mains : []) this.adopt(main, await persisting(() => compiler.compile(main, true)));
  }

  private adopt(main: string, draft: Draft | undefined): void {
    if (!draft) return;
    const { workspace } = this.files;
    const byUri = new Map<string, { remarks: Remark[]; lines: readonly string[] }>();
    for (const file of new Set(draft.diagnostics.map(({ file }) => file))) {
      const document = workspace.index(main).file(file);
      const remarks =
        document &&
        workspace.remarksOn(
          document,
          draft.diagnostics.filter((each) => each.file === file),
        );
      if (remarks) byUri.set(this.files.uriOf(file), { remarks, lines: document.lines });
    }
    this.compiled.set(main, byUri);
    this.publish();
  }

  /** Sends what has changed, also for files of the grammars that are not open. */
  private publish(): void {
    const all = new Map<string, { remarks: Remark[]; lines: readonly string[]; version?: number }>();
    for (const uri of this.sent.keys()) all.set(uri, { remarks: [], lines: [] });
    for (const byUri of this.compiled.values()) for (const [uri, known] of byUri) all.set(uri, known);
    for (const file of this.files.all) all.set(file.uri, { ...file, remarks: this.remarksOn(file) });
    for (const [uri, { remarks, lines, version }] of all) {
      const diagnostics = remarks
        .toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
        .slice(0, MOST_PER_FILE)
        .map((remark) => this.diagnostic(remark, lines));
      const key = JSON.stringify([version, diagnostics]);
      if (this.sent.get(uri) !== key) void this.connection.sendDiagnostics({ uri, version, diagnostics });
      this.sent.set(uri, key);
    }
  }
}
