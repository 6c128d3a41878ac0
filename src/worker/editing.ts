// What editors ask of the engine's thread about text that may be unsaved.
import { statSync } from 'node:fs';
import {
  type Diagnostic,
  type Grammar,
  GrammarError,
  type Limits,
  loadGrammar,
  type TestItem,
  type TestOutcome,
} from '../../engine/index.js';
import {
  type Call,
  type Completion,
  findFixes,
  type NameIndex,
  type Point,
  type QuickFix,
  type Remark,
  type Renaming,
  type Use,
  type Workspace,
} from '../../engine/internal.js';
import { briefReason, fixAims, testItem } from '../tasks/index.js';

/** A place in a file, which is likely to belong to the grammar with this main file. */
export interface Spot {
  path: string;
  point: Point;
  main?: string;
}

export interface Count extends TestOutcome {
  /** Why it has no solution, or why the parse was stopped. */
  reason?: string;
}

/** More could not be shown. */
const MOST_CHOICES = 2000;

export class Editing {
  private readonly texts = new Map<string, string[]>();
  /** By main file. These are compiled from the unsaved text, apart from the grammar that the workbench has loaded. */
  private readonly drafts = new Map<string, Grammar>();

  constructor(
    private readonly workspace: Workspace,
    private readonly limits: Limits,
  ) {}

  /** The file's first `head` and last `tail` lines stay, and these come between them. */
  change(path: string, head: number, tail: number, between: string[]): void {
    const old = this.texts.get(path) ?? [];
    const lines = old.slice(0, head).concat(between, old.slice(old.length - tail));
    this.texts.set(path, lines);
    this.workspace.documents.set(path, lines);
  }

  close(path: string): void {
    this.texts.delete(path);
    this.workspace.documents.set(path);
  }

  nameAt(spot: Spot): Use | undefined {
    return this.indexAt(spot).nameAt(spot.path, spot.point);
  }

  uses(spot: Spot): Use[] {
    return this.indexAt(spot).uses(spot.path, spot.point);
  }

  usesOf(main: string, name: string): Use[] {
    return this.workspace.index(main).usesOf(name);
  }

  definitions(spot: Spot): Use[] {
    return this.indexAt(spot).definitions(spot.path, spot.point);
  }

  complete(spot: Spot): Completion | undefined {
    const completion = this.indexAt(spot).complete(spot.path, spot.point);
    return completion && { ...completion, choices: completion.choices.slice(0, MOST_CHOICES) };
  }

  callAt(spot: Spot): Call | undefined {
    return this.indexAt(spot).callAt(spot.path, spot.point);
  }

  diagnostics(spot: Spot): Remark[] {
    return this.indexAt(spot).diagnostics(spot.path);
  }

  rename(spot: Spot, newName: string): Renaming {
    return this.workspace.rename(this.indexAt(spot).main, spot.path, spot.point, newName);
  }

  /** With `thoroughly`, the diagnostics are those of `xale check`. */
  async compile(main: string, thoroughly: boolean): Promise<{ isLoaded: boolean; diagnostics: Diagnostic[] }> {
    const { documents } = this.workspace;
    const options = { ...this.limits, sourceOf: documents.read.bind(documents) };
    try {
      const grammar = await (this.drafts.get(main)?.recompile('changed', options) ?? loadGrammar(main, options));
      this.drafts.set(main, grammar);
      return { isLoaded: true, diagnostics: thoroughly ? grammar.check() : grammar.diagnostics };
    } catch (error) {
      if (!(error instanceof GrammarError) || this.limits.interrupted?.()) throw error;
      return { isLoaded: false, diagnostics: error.diagnostics };
    }
  }

  forget(main: string): void {
    this.drafts.delete(main);
  }

  async count(main: string, item: TestItem): Promise<Count> {
    const { outcome, parse } = await testItem(this.draft(main), item, this.limits);
    const reason = (parse && !outcome.starred ? briefReason(parse, this.limits) : undefined) ?? outcome.remark;
    if (this.limits.interrupted?.()) throw new Error('interrupted');
    return { ...outcome, reason };
  }

  /** The edits that give an item its count, and break none of the `tests`. */
  async fixes(main: string, item: TestItem, tests: TestItem[]): Promise<QuickFix[]> {
    const { documents } = this.workspace;
    const grammar = this.draft(main);
    const { parse } = await testItem(grammar, item, this.limits);
    const options = parse && { ...this.limits, ...fixAims(grammar, parse, tests), parsing: { literal: item.literal } };
    const fixes = parse ? (await findFixes(grammar, parse, options)).fixes : [];
    if (this.limits.interrupted?.()) throw new Error('interrupted');
    return fixes.map(({ message, edits }) => ({
      title: message,
      edits: edits.map((edit) => {
        const document = documents.get(edit.file, grammar.files.find(({ path }) => path === edit.file)?.encoding);
        const from = document.offsetOf(edit);
        return document.edit(from, from + edit.old.length, edit.new);
      }),
    }));
  }

  private indexAt({ path, main }: Spot): NameIndex {
    const { workspace } = this;
    // A grammar that could not be opened may be named by its folder, or be missing.
    const likely =
      main !== undefined && statSync(main, { throwIfNoEntry: false })?.isFile() ? workspace.index(main) : undefined;
    return likely?.file(path) ? likely : workspace.index(workspace.mainOf(path) ?? path);
  }

  private draft(main: string): Grammar {
    const grammar = this.drafts.get(main);
    if (!grammar) throw new Error('the grammar is not loaded');
    return grammar;
  }
}
