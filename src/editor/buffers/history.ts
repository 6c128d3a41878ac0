import { parseTestFile } from '../../../engine/index.js';
import { withItem } from '../../../engine/internal.js';
import { isRecord, readRecord, writeRecord } from '../../tasks/index.js';
import { type Count, countStyle, countText, type Line, span } from '../../views/index.js';
import { TextBuffer } from '../text/text-buffer.js';

interface Entry {
  sentence: string;
  /** As it is shown, such as `2+3`. */
  count?: string;
}

const COUNT_WIDTH = 7;

function entriesIn(file: string): Entry[] {
  const entries = readRecord(file)?.entries;
  const isEntry = (entry: unknown): entry is Entry => isRecord(entry) && typeof entry.sentence === 'string';
  return Array.isArray(entries) ? entries.filter(isEntry) : [];
}

/** A grammar's sentences, one on each line, with their last counts in the margin. It is kept between runs. */
export class HistoryBuffer extends TextBuffer {
  /** The sentences in the order in which they were last parsed, for the minibuffer. */
  readonly recent: string[] = [];
  private readonly counts = new Map<string, string>();
  private file?: string;
  /** What the file held when it was last read or written. Anything else in it comes from another run. */
  private stored = new Set<string>();
  private countsChanged = false;

  constructor() {
    super('*history*', 'control', ['history', 'editing']);
  }

  /** Where the file cannot be read, it is not written either. */
  open(file: string): void {
    if (file === this.file) return;
    this.store();
    this.file = undefined;
    this.counts.clear();
    this.reset('');
    const entries = entriesIn(file);
    const sentences = entries.map(({ sentence }) => sentence);
    for (const { sentence, count } of entries) if (count !== undefined) this.counts.set(sentence.trim(), String(count));
    this.reset(sentences.map((sentence) => `${sentence}\n`).join(''));
    this.recent.splice(0, this.recent.length, ...sentences);
    this.stored = new Set(sentences);
    this.file = file;
  }

  store(): void {
    if (!this.file || !(this.modified || this.countsChanged)) return;
    const own = this.lines.filter((line) => line.trim() !== '');
    const others = entriesIn(this.file).filter(({ sentence }) => !this.stored.has(sentence) && !own.includes(sentence));
    const entries = own.map((sentence) => ({ sentence, count: this.counts.get(sentence.trim()) }));
    writeRecord(this.file, { entries: [...others, ...entries] });
    this.stored = new Set(own);
    this.countsChanged = false;
    this.markSaved();
  }

  /** Returns the count that the sentence had before. */
  record(sentence: string, count: Count): string | undefined {
    const before = this.counts.get(sentence);
    if (count.status !== 'interrupted') this.counts.set(sentence, countText(count));
    this.countsChanged = true;
    if (!this.lines.some((line) => line.trim() === sentence)) {
      this.endStep();
      this.replace({ from: this.end, to: this.end }, `${this.end.column > 0 ? '\n' : ''}${sentence}\n`);
    }
    return before;
  }

  /** A test file in which each sentence is to have its last count. A comment, or a line with a count, stays as it is. */
  asTestFile(): string {
    const items = this.lines.flatMap((line) => {
      const item = parseTestFile(line).at(0);
      const count = this.counts.get(line.trim()) ?? '';
      const needsCount = item && !item.expected && !item.recorded && /\d/.test(count);
      return needsCount ? withItem('', line, count).trimEnd() : line.trim() || [];
    });
    return items.join('\n\n');
  }

  override margin(line: number): Line {
    const count = this.counts.get(this.text(line).trim()) ?? '';
    const huge = /^([~*]*)(\d{8,})/.exec(count);
    const short = huge ? huge[1] + Number(huge[2]).toExponential(1).replace('+', '') : count.replace(/\+\d+$/, '+…');
    return [span(`${(count.length > COUNT_WIDTH ? short : count).padStart(COUNT_WIDTH)} `, countStyle(count))];
  }
}
