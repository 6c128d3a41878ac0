// The panes of Glue semantics. They show the solution in view, whichever sentence that is of.
import type { Solution } from '../../../engine/index.js';
import type { Glue } from '../../../engine/internal.js';
import { causeOf } from '../../tasks/index.js';
import {
  counted,
  faultView,
  type Line,
  lineText,
  noMeaningView,
  paragraph,
  premisesView,
  proofView,
  readingsPhrase,
  readingView,
  span,
} from '../../views/index.js';
import type { ShownSemantics } from '../../worker/index.js';
import { type Item, ViewBuffer } from '../text/view-buffer.js';
import type { Editor } from './editor.js';
import type { Result } from './result.js';

/** How many readings are built at a time. */
const PAGE = 50;

export class ProofBuffer extends ViewBuffer {
  shown?: { index: bigint; root: Glue.ProofStep; premises: Glue.Premise[]; sentence: string };

  constructor() {
    super('*proof*', 'control', ['reasons']);
  }

  override status(): string {
    return this.shown ? `reading ${this.shown.index + 1n} · ${this.shown.sentence}` : '';
  }

  protected draw(): Line[] {
    const { shown, width } = this;
    return shown
      ? proofView(shown.root, shown.premises, width)
      : paragraph('There is no such reading now.', width, 'warning');
  }
}

export class ReadingsBuffer extends ViewBuffer<Item> {
  readonly proof = new ProofBuffer();
  shown?: ShownSemantics;
  /** The user's choice, which overrides the variable `prover`. */
  stages?: boolean;
  private subject?: { result: Result; solution?: Solution };
  /** The indices of the first reading that is listed, and of the one whose proof was asked for. */
  private first = 0n;
  private proved = 0n;

  constructor(private readonly editor: Editor) {
    super('*readings*', 'control', ['readings']);
  }

  override status(): string {
    const { shown, subject } = this;
    return [
      shown && lineText(readingsPhrase(shown.semantics)),
      shown?.settings.stages && 'in stages',
      subject?.result.tree.caption,
    ]
      .filter(Boolean)
      .join(' · ');
  }

  /** Catches up, if either pane is in view and another solution has come into view. */
  follow(): void {
    const { editor, subject } = this;
    const { current, awaitsParse } = editor.session;
    const isCurrent = current === subject?.result && current?.solution === subject?.solution;
    if (!current || isCurrent || awaitsParse || ![this, this.proof].some((own) => editor.layout.windowOn(own))) return;
    this.show(current, current === subject?.result ? this.first : 0n)
      .catch((error: unknown) => editor.show(causeOf(error), 'warning'))
      .finally(() => editor.host.redraw());
  }

  /** Lists the readings from an index on. */
  async show(result: Result, first = 0n): Promise<void> {
    const { session, settings, layout } = this.editor;
    const { solution } = result;
    const subject = { result, solution };
    this.subject = subject;
    const options = { first, most: PAGE, timeout: settings.timeout };
    const source = result.isOneOfParse ? { id: result.parse.id, index: result.indexInParse } : solution;
    const shown =
      source && result.failed === undefined
        ? await session.call('Proving', 'semantics', source, options, this.stages)
        : undefined;
    if (subject !== this.subject) return;
    if (shown && first > 0n && first >= shown.semantics.count) return this.show(result);
    [this.shown, this.first] = [shown, first];
    this.refresh();
    if (layout.windowOn(this.proof)) await this.prove(this.proved);
  }

  async showFrom(first: bigint): Promise<void> {
    if (this.subject) await this.show(this.subject.result, first);
    this.editor.layout.windowOn(this)?.moveTo(this.find(`reading ${first}`) ?? { line: 0, column: 0 });
  }

  private async prove(index: bigint): Promise<void> {
    const { shown, proof, subject, editor } = this;
    const root =
      shown && index < shown.semantics.count
        ? await editor.session.call('Building the proof', 'proof', shown, index, editor.settings.timeout)
        : undefined;
    this.proved = index;
    proof.shown = root &&
      shown && { index, root, premises: shown.semantics.premises, sentence: subject?.result.parse.sentence ?? '' };
    proof.refresh();
  }

  private async openProof(index: bigint): Promise<void> {
    await this.prove(index);
    this.editor.popTo(this.proof).moveTo({ line: 0, column: 0 });
  }

  protected draw(): Line<Item>[] {
    const { shown, width, first } = this;
    if (!shown) return paragraph('There is no solution in view, and so no reading; y says why.', width, 'warning');
    const { semantics, settings } = shown;
    const { readings, count, premises, status, faults } = semantics;
    const next = first + BigInt(readings.length);
    const paging = (key: string, text: string, to: bigint): Line<Item>[] => [
      [span(text, 'faint', { key, choose: () => this.showFrom(to) })],
    ];
    const ignoresStages = !settings.stages && premises.some(({ block }) => block.length > 0);
    return [
      ...(status === 'ok' ? [] : paragraph(lineText(readingsPhrase(semantics)), width, 'error')),
      ...(first > 0n
        ? paging('earlier', `${counted(first, 'reading')} before these`, first > PAGE ? first - BigInt(PAGE) : 0n)
        : []),
      ...readings.flatMap((reading, offset) => {
        const index = first + BigInt(offset);
        return readingView(reading, index, width).map((line) =>
          line.map(({ text, style, spot }) =>
            span(text, style, spot && { ...spot, choose: () => this.openProof(index) }),
          ),
        );
      }),
      ...(next < count && status === 'ok' ? paging('later', `and ${count - next} more`, next) : []),
      ...noMeaningView(semantics, width),
      ...faults.flatMap((fault, index) => faultView(fault, width, `fault ${index}`)),
      ...(ignoresStages
        ? paragraph('The grammar builds stages, which are ignored; ~ obeys them.', width, 'faint')
        : []),
      ...(premises.length > 0 && (settings.premises !== false || count === 0n)
        ? [[], ...premisesView(semantics, width, settings)]
        : []),
    ];
  }
}
