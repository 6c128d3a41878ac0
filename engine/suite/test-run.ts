import type { Effort, GoldMatch } from '../model/index.js';
import { escapeXml } from '../text/index.js';
import { compareCounts, readCount, type Verdict } from './counts.js';
import { type Doubt, doubtsAbout } from './doubts.js';
import { type RunDetails, resultText, statsText, totalsText } from './stats.js';
import { type Block, blocksOf, isLiteral, type TestItem } from './test-file.js';

/** What came of one item. It is plain data, so it can pass between threads and be stored. */
export interface TestOutcome {
  count: string;
  seconds: number;
  subtrees: number;
  effort?: Effort;
  /** Where it is set, the reports give it in place of the seconds. */
  megabytes?: number;
  fragments?: boolean;
  /** The item's star was the linguist's: this came of the sentence without it, which should have no solution. */
  starred?: boolean;
  /** Why the parse was stopped, or the words that are unknown. */
  remark?: string;
  gold?: GoldMatch;
  /** How many readings it has, where it expects some number. */
  readings?: string;
  /** Why its solutions could not be written, or compared with a gold structure. */
  fault?: string;
}

/** A grammar that finds only fragments, or marks the solutions ungrammatical, agrees with the star. */
function verdictOnStarred({ count, fragments }: TestOutcome): Verdict {
  const { optimal, ungrammatical } = readCount(count);
  return optimal < 0n ? 'stopped' : optimal === 0n || ungrammatical || fragments ? 'same' : 'gained';
}

/** A test file with the outcomes so far, and the reports that can be made of them. */
export class TestRun {
  readonly items: TestItem[];
  /** By the index of the item. */
  readonly outcomes = new Map<number, TestOutcome>();
  /** XLE's `ignoreUnoptimal`. */
  ignoreUnoptimal = false;
  private readonly blocks: Block[];
  private readonly isLiteral: boolean;

  /** Takes the text of a test file, or items that stand elsewhere. */
  constructor(text: string | TestItem[]) {
    const blockOf = (item: TestItem): Block => ({
      text: item.sentence,
      line: item.line,
      item,
      around: { before: item.sentence, after: '' },
    });
    this.blocks = typeof text === 'string' ? blocksOf(text) : text.map(blockOf);
    this.isLiteral = typeof text === 'string' && isLiteral(text);
    this.items = this.blocks.flatMap(({ item }) => item ?? []);
  }

  /** Where the file is probably not read as it was meant. */
  doubts(): Doubt[] {
    return doubtsAbout(this.blocks);
  }

  /** Against a star, the expected count or, without either, the recorded. Nothing for an item that has not been run. */
  verdict(index: number): Verdict | undefined {
    const [{ expected, recorded }, outcome] = [this.items[index], this.outcomes.get(index)];
    if (outcome?.starred) return verdictOnStarred(outcome);
    return outcome && compareCounts(expected ?? recorded, outcome.count, this.ignoreUnoptimal);
  }

  /** `3 readings, expected 2`, for an item that missed its number of them. */
  otherReadings(index: number): string | undefined {
    const [wanted, got] = [this.items[index].readings?.count, this.outcomes.get(index)?.readings];
    if (wanted === undefined || got === undefined || got === wanted) return undefined;
    return `${got} reading${got === '1' ? '' : 's'}, expected ${wanted}`;
  }

  /** Whether an item that has been run missed its count, its readings or its gold structure. */
  differs(index: number): boolean {
    const { gold, fault } = this.outcomes.get(index) ?? {};
    const facts = gold ? gold.missing.length + gold.extra.length : 0;
    return (
      (this.verdict(index) ?? 'same') !== 'same' || facts > 0 || (fault ?? this.otherReadings(index)) !== undefined
    );
  }

  /** The texts of XLE's `.new`, `.stats` and `.errors` files. Items that were not run keep what they had. */
  reports(details: RunDetails): { new: string; stats: string; errors: string } {
    let index = -1;
    const all = this.blocks.map((block) => {
      const outcome = block.item && this.outcomes.get(++index);
      if (!block.item || !outcome) return { text: block.text };
      const { item, around } = block;
      const misses = (count?: string): boolean =>
        count !== undefined && compareCounts(count, outcome.count, this.ignoreUnoptimal) !== 'same';
      const result = `(${item.expected ? `${item.expected}! ` : ''}${resultText(outcome)})`;
      // A result would take away the meaning of a star.
      const text = around && !outcome.starred ? `${around.before} ${result}${around.after}` : block.text;
      const [isError, isMismatch] = outcome.starred
        ? [verdictOnStarred(outcome) !== 'same', false]
        : [misses(item.expected), misses(item.recorded)];
      return { text, row: { number: index + 1, item, outcome, earlier: around?.result, isError, isMismatch, text } };
    });
    const rows = all.flatMap(({ row }) => row ?? []);
    const faulty = rows
      .filter(({ number, isError, isMismatch }) => isError || isMismatch || this.otherReadings(number - 1))
      .map(({ number, item: { expected = '0', recorded, id }, isError, text }) => {
        const error = isError ? `expected ${expected}` : this.otherReadings(number - 1);
        const cause = error ? `ERROR in ${number}: ${error}` : `MISMATCH in ${number}: had ${recorded}`;
        return `# ${cause}\n${id ? `# SENTENCE_ID: ${id}\n` : ''}\n${text}\n\n`;
      });
    const date = details.finished.toLocaleDateString('en-US', { month: '2-digit', day: '2-digit', year: '2-digit' });
    // In a literal file a closing comment would be one more sentence.
    const closing = this.isLiteral ? '' : `# ${rows.length} sentences, ${totalsText(rows)} (${date})\n`;
    // The heading of a literal file counts only in the first line, so it must not move up there.
    const opening = !this.isLiteral && isLiteral(all[0]?.text ?? '') ? '\n' : '';
    return {
      new: opening + all.map(({ text }) => `${text}\n\n`).join('') + closing,
      stats: statsText(rows, details),
      errors: faulty.join(''),
    };
  }

  /** The run as JUnit XML, which continuous-integration servers read. */
  junit(file: string): string {
    const tally = { failure: 0, error: 0, skipped: 0 };
    const cases = this.items.map(({ sentence, id, line, expected, recorded, file: own = file }, index) => {
      const outcome = this.outcomes.get(index);
      const { missing = [], extra = [] } = outcome?.gold ?? {};
      const verdict = this.verdict(index);
      const kind = !outcome ? 'skipped' : verdict === 'stopped' ? 'error' : this.differs(index) ? 'failure' : undefined;
      const cause =
        verdict === 'same'
          ? (outcome?.fault ?? this.otherReadings(index) ?? 'differs from its gold structure')
          : `${verdict}: wanted ${outcome?.starred ? 0 : (expected ?? recorded ?? 'a solution')}, got ${outcome?.count}`;
      const body = [outcome?.remark ?? [], missing.map((fact) => `- ${fact}`), extra.map((fact) => `+ ${fact}`)].flat();
      if (kind) tally[kind]++;
      const inside = kind
        ? `<${kind} message="${escapeXml(outcome ? cause : 'not run')}">${escapeXml(body.join('\n'))}</${kind}>`
        : '';
      const place = `classname="${escapeXml(file)}" file="${escapeXml(own)}" line="${line}"`;
      const name = escapeXml(`${id ?? index + 1}: ${sentence}`);
      return `    <testcase name="${name}" ${place} time="${(outcome?.seconds ?? 0).toFixed(3)}">${inside}</testcase>\n`;
    });
    const seconds = [...this.outcomes.values()].reduce((sum, outcome) => sum + outcome.seconds, 0).toFixed(3);
    const counts = `tests="${cases.length}" failures="${tally.failure}" errors="${tally.error}" skipped="${tally.skipped}"`;
    return `<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="${escapeXml(file)}" ${counts} time="${seconds}">
${cases.join('')}  </testsuite>
</testsuites>
`;
  }
}
