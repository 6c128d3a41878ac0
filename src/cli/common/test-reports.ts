// What `test` and `merge` share: how a finished run is reported.
import type { Command } from 'commander';
import type { TestItem, TestRun } from '../../../engine/index.js';
import { asTestFile, openTestFile, Refusal, type TestFile, writeFile } from '../../tasks/index.js';
import { changesView, hasDifferences, itemLines, totalsView } from '../../views/index.js';
import { EXIT, printDiagnostics, printJson, printLines } from './output.js';

export interface ReportingOptions {
  against?: string;
  ignoreUnoptimal?: boolean;
  all?: boolean;
  json?: boolean;
  junit?: string;
  reports?: string;
  write: boolean;
}

export function withReportingOptions(command: Command): Command {
  return command
    .option('--against <testfile>', 'compare with the counts that this file records, such as an earlier .new')
    .option('--ignore-unoptimal', 'take 2+3 and 2+5 for the same count')
    .option('--all', 'list every item, not only those that differ')
    .option('--json', 'print a line of JSON for each item')
    .option('--junit <file>', 'write the results as JUnit XML')
    .option('--reports <prefix>', "write PREFIX.new, .stats and .errors (default: the test file's name)")
    .option('--no-write', 'write none of these three');
}

export function shardFile(prefix: string, index: number, count: number): string {
  return `${prefix}.shard-${index}-of-${count}`;
}

/** Takes a test file's path, or a grammar's own items. */
export async function openTests(
  tests: string | TestItem[],
  { against, ignoreUnoptimal = false }: ReportingOptions,
): Promise<TestFile> {
  const file = typeof tests === 'string' ? openTestFile(tests) : asTestFile(tests);
  await printDiagnostics(file.diagnostics);
  file.run.ignoreUnoptimal = ignoreUnoptimal;
  if (against === undefined) return file;
  const counts = new Map(openTestFile(against).run.items.map(({ sentence, recorded }) => [sentence, recorded]));
  if (![...counts.values()].some(Boolean)) throw new Refusal(`${against} records no counts; a .new file does`);
  for (const item of file.run.items) item.recorded = counts.get(item.sentence) ?? item.recorded;
  return file;
}

export async function reportRun(path: string, run: TestRun, { all, json, junit }: ReportingOptions): Promise<void> {
  if (hasDifferences(run)) process.exitCode = EXIT.noSolution;
  if (junit !== undefined) writeFile(junit, run.junit(path));
  if (!json) {
    const listed = all ? [...run.items.flatMap((_, index) => itemLines(run, index)), []] : [];
    return printLines([...listed, ...changesView(run), ...totalsView(run, path)]);
  }
  for (const [index, { sentence, id, file, line, description, expected, recorded, readings }] of run.items.entries()) {
    const verdict = run.verdict(index);
    await printJson({
      item: index + 1,
      id,
      file,
      line,
      sentence,
      description,
      expected,
      recorded,
      expectedReadings: readings?.count,
      verdict,
      ...run.outcomes.get(index),
    });
  }
}
