// The sentences of a test file, with what the grammar makes of them at present.
import { type TestItem, TestRun } from '../../engine/index.js';
import type { Remark, Stretch } from '../../engine/internal.js';
import type { Count } from '../worker/index.js';
import { type Draft, keyOf } from './compiler.js';
import type { OpenFile } from './open-files.js';

export interface Sentence extends Stretch {
  item: TestItem;
  /** Missing until it has been parsed. */
  outcome?: Count;
  fails: boolean;
  /** What it should have had. */
  miss?: string;
}

const runs = new WeakMap<readonly string[], TestRun>();

function runOf({ lines }: OpenFile): TestRun {
  const run = runs.get(lines) ?? new TestRun(lines.join('\n'));
  runs.set(lines, run);
  return run;
}

export function sentencesOf(file: OpenFile, draft?: Draft): Sentence[] {
  const { path, lines } = file;
  const run = runOf(file);
  return run.items.map((item, index) => {
    const first = item.line - 1;
    let last = first;
    while (/^\s*[^\s#]/.test(lines[last + 1] ?? '')) last++;
    const outcome = draft?.counts.get(keyOf(item));
    if (outcome) run.outcomes.set(index, outcome);
    else run.outcomes.delete(index);
    const miss = run.verdict(index) === 'same' ? run.otherReadings(index) : outcome && wanted(item, outcome);
    const [from, to] = [
      { line: first, column: 0 },
      { line: last, column: lines[last].trimEnd().length },
    ];
    return { file: path, from, to, item, outcome, fails: run.differs(index), miss };
  });
}

function wanted({ expected, recorded }: TestItem, { starred }: Count): string | undefined {
  return starred ? 'none expected' : expected ? `${expected} expected` : recorded && `${recorded} before`;
}

/** `2 solutions, but 1 expected`. */
export function countText({ outcome, miss }: Sentence): string {
  const count = outcome?.count ?? '';
  const text = count.startsWith('-')
    ? 'stopped'
    : count === '0'
      ? 'no solution'
      : `${count} solution${count === '1' ? '' : 's'}`;
  return miss ? `${text}, but ${miss}` : text;
}

export function verdictText(sentence: Sentence): string {
  const reason = sentence.outcome?.reason;
  return reason ? `${countText(sentence)}: ${reason}` : countText(sentence);
}

export function remarksOnTests(file: OpenFile, draft?: Draft): Remark[] {
  const remark = (line: number, message: string): Remark => {
    const [from, to] = [
      { line, column: 0 },
      { line, column: file.lines[line].length },
    ];
    return { file: file.path, from, to, severity: 'warning', message, fixes: [] };
  };
  const fault =
    draft && !draft.isLoaded ? draft.diagnostics.findLast(({ severity }) => severity === 'error') : undefined;
  return [
    ...(fault ? [remark(0, `the grammar cannot be loaded: ${fault.message}`)] : []),
    ...runOf(file)
      .doubts()
      .map(({ line, message }) => remark(line - 1, message)),
    ...sentencesOf(file, draft)
      .filter(({ fails }) => fails)
      .map(
        (sentence): Remark => ({
          file: file.path,
          from: sentence.from,
          to: sentence.to,
          severity: 'warning',
          message: verdictText(sentence),
          fixes: [],
        }),
      ),
  ];
}
