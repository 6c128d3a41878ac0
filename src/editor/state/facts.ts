// The panes of transfer: the facts that the rules give the solution in view, and what each rule did.
import type { Diagnostic, Solution } from '../../../engine/index.js';
import { causeOf } from '../../tasks/index.js';
import {
  analysesPhrase,
  type FactSpot,
  factsView,
  faultView,
  type Line,
  lineText,
  paragraph,
  rulesView,
  transferRemarks,
} from '../../views/index.js';
import type { ShownFacts } from '../../worker/index.js';
import { changeStamp, FileBuffer } from '../buffers/file.js';
import { transferNotation } from '../notation/transfer.js';
import { ListBuffer, ViewBuffer } from '../text/view-buffer.js';
import type { Editor } from './editor.js';
import type { Result } from './result.js';

export class FactsBuffer extends ViewBuffer<FactSpot> {
  shown?: ShownFacts;
  readonly rules = new ListBuffer('*rules*', 'control', (width) => (this.shown ? rulesView(this.shown, width) : []), [
    'facts',
  ]);
  private subject?: { result: Result; solution?: Solution };
  /** By the path of a file of rules: its faults, and the version on disk that has them. */
  private readonly checked = new Map<string, { stamp: string; faults: Diagnostic[] }>();

  constructor(private readonly editor: Editor) {
    super('*facts*', 'control', ['facts']);
  }

  override status(): string {
    const { shown, subject } = this;
    const parts = [shown && lineText(analysesPhrase(shown)), shown?.ruleSets.join(' '), subject?.result.tree.caption];
    return parts.filter(Boolean).join(' · ');
  }

  faultsIn(path: string): Diagnostic[] {
    return this.checked.get(path)?.faults ?? [];
  }

  /** Catches up with the solution in view, and with the files of rules in view that have been saved. */
  follow(): void {
    const { editor, subject } = this;
    const { current, awaitsParse } = editor.session;
    const inBackground = (work: Promise<void>): void =>
      void work.catch((error: unknown) => editor.show(causeOf(error), 'warning')).finally(() => editor.host.redraw());
    for (const { buffer } of editor.layout.windows)
      if (buffer instanceof FileBuffer && buffer.syntax?.notation === transferNotation) {
        const stamp = changeStamp(buffer.path);
        if (stamp !== (this.checked.get(buffer.path)?.stamp ?? '')) inBackground(this.check(buffer, stamp));
      }
    const isCurrent = current === subject?.result && current?.solution === subject?.solution;
    if (current && !isCurrent && !awaitsParse && [this, this.rules].some((own) => editor.layout.windowOn(own)))
      inBackground(this.show(current));
  }

  async show(result: Result): Promise<void> {
    const { session, settings } = this.editor;
    const subject = { result, solution: result.solution };
    this.subject = subject;
    const inView = { id: result.parse.id, index: result.indexInParse };
    const shown = result.isOneOfParse
      ? await session.call('Transferring', 'facts', inView, settings.timeout)
      : undefined;
    if (subject !== this.subject) return;
    this.shown = shown;
    this.refresh();
    this.rules.refresh();
  }

  private async check(buffer: FileBuffer, stamp: string): Promise<void> {
    const own = { stamp, faults: this.faultsIn(buffer.path) };
    this.checked.set(buffer.path, own);
    own.faults = await this.editor.session.call('Checking the rules', 'faultsOfRules', buffer.path);
    this.editor.files.annotate(buffer);
  }

  protected draw(): Line<FactSpot>[] {
    const { shown, width } = this;
    if (!shown) return paragraph('There is no solution in view, and so there are no facts.', width, 'warning');
    return [
      ...shown.faults.flatMap((fault, index) => faultView(fault, width, `fault ${index}`)),
      ...transferRemarks(shown, width),
      ...factsView(shown),
    ];
  }
}
