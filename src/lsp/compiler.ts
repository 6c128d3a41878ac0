// Compiles the unsaved text in the engine's thread, and parses the sentences of test files with it.
import type { Diagnostic, TestItem } from '../../engine/index.js';
import type { Document, QuickFix } from '../../engine/internal.js';
import { EditingClient } from '../tasks/index.js';
import type { Count, Editing, Engine } from '../worker/index.js';
import type { OpenFiles } from './open-files.js';

/** A grammar as it was last compiled. */
export interface Draft {
  documents: Document[];
  isLoaded: boolean;
  /** The diagnostics are those of `xale check`. */
  isChecked: boolean;
  diagnostics: Diagnostic[];
  /** By `keyOf` each item. */
  counts: Map<string, Count>;
  /** By that key, and the version of the test file. */
  fixes: Map<string, QuickFix[]>;
}

export function keyOf({ sentence, literal, starred, readings }: TestItem): string {
  return JSON.stringify([sentence, literal, starred, readings]);
}

export class Compiler {
  readonly drafts = new Map<string, Draft>();
  readonly thread: EditingClient<Editing>;

  constructor(
    private readonly engine: Engine,
    private readonly files: OpenFiles,
  ) {
    const texts = (): Map<string, readonly string[]> =>
      new Map(files.all.filter(({ isTests }) => !isTests).map(({ path, lines }) => [path, lines]));
    this.thread = new EditingClient<Editing>((method, args) => engine.call('edit', method, args), texts);
    engine.onLoss = () => {
      this.thread.forgetTexts();
      this.drafts.clear();
    };
  }

  /** Stops whatever the thread is doing or has been asked to. Those calls fail as `interrupted`. */
  interrupt(): void {
    this.engine.interrupt();
  }

  /** The draft, unless the grammar's text has changed since. */
  current(main: string): Draft | undefined {
    const [draft, documents] = [this.drafts.get(main), this.files.workspace.index(main).files()];
    return draft?.documents.length === documents.length && documents.every((each, i) => each === draft.documents[i])
      ? draft
      : undefined;
  }

  async compile(main: string, thoroughly: boolean): Promise<Draft> {
    const known = this.current(main);
    if (known && (known.isChecked || !thoroughly)) return known;
    const documents = this.files.workspace.index(main).files();
    const compiled = await this.thread.call('compile', main, thoroughly);
    const draft = {
      documents,
      isChecked: thoroughly,
      counts: known?.counts ?? new Map(),
      fixes: known?.fixes ?? new Map(),
      ...compiled,
    };
    this.drafts.set(main, draft);
    return draft;
  }

  forget(main: string): void {
    this.drafts.delete(main);
    this.thread.call('forget', main).catch(() => {});
  }
}
