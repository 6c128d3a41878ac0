import type { SourceLocation, TestItem, TestRun } from '../../../engine/index.js';
import { changesView, hasDifferences, itemLines, type Line, runSummary, span } from '../../views/index.js';
import type { GrammarSummary } from '../../worker/index.js';
import { type Item, ViewBuffer } from '../text/view-buffer.js';
import type { TestHome } from './test-home.js';

const REFRESH_MS = 200;

interface TestSpot extends Item {
  index: number;
}

/** Sentences with the counts that they got, filled in as the run goes on. What differs is then listed first. */
export class TestsBuffer extends ViewBuffer<TestSpot> {
  isFinished = false;
  /** The grammar that gave the counts. */
  grammar?: GrammarSummary;
  private refreshed = 0;
  private summary = '';

  constructor(
    private readonly title: string,
    public run: TestRun,
    /** The file that the items are those of, or else the place of each. */
    private readonly origin: TestHome | SourceLocation[],
    private readonly parse: (item: TestItem) => Promise<void>,
  ) {
    super('*tests*', 'control', ['tests', 'list']);
  }

  get home(): TestHome | undefined {
    return Array.isArray(this.origin) ? undefined : this.origin;
  }

  /** Drawing a long list after every sentence would take longer than parsing it. */
  progress(): void {
    if (performance.now() - this.refreshed < REFRESH_MS) return;
    this.refresh();
    this.refreshed = performance.now();
  }

  show(run: TestRun, grammar?: GrammarSummary): void {
    [this.run, this.grammar, this.isFinished] = [run, grammar, true];
    this.refresh();
  }

  override status(): string {
    return `${this.title}: ${this.summary}`;
  }

  protected draw(): Line<TestSpot>[] {
    const { run, origin } = this;
    const spots =
      (part: string) =>
      (index: number): TestSpot => ({
        key: `${part}${index}`,
        index,
        source: Array.isArray(origin)
          ? origin[index]
          : { file: run.items[index].file ?? origin.path, line: run.items[index].line, column: 1 },
        choose: () => this.parse(run.items[index]),
      });
    const all = run.items.flatMap((_, index) => itemLines(run, index, spots('item')));
    this.summary = runSummary(run);
    if (!this.isFinished || !hasDifferences(run)) return all;
    return [...changesView(run, spots('change')), [span('Every item', 'heading')], ...all];
  }
}
