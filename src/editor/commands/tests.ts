// Running a test file, and writing its reports.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { decodeText, type SourceLocation, TestRun } from '../../../engine/index.js';
import { openTestFile, Refusal, writeReports } from '../../tasks/index.js';
import { hasDifferences, runSummary } from '../../views/index.js';
import { bytesOf } from '../buffers/file.js';
import { TestsBuffer } from '../buffers/tests.js';
import type { Commands, Editor } from '../state/editor.js';
import { askPath } from './ask-path.js';
import { commandsIn, needsGrammar } from './conditions.js';
import { parseAndShow } from './parse.js';

/** As it is in its buffer, if it has one. */
export function textOf({ files }: Editor, path: string, encoding?: string): string {
  const bytes = bytesOf(path);
  const text = files.find(path)?.content ?? (bytes && decodeText(bytes, encoding).text);
  if (text === undefined) throw new Refusal(`There is no file ${path}`);
  return text;
}

/** The first place where the file may be misread, as the end of a message. */
function doubtsIn(run: TestRun): string {
  const [first, ...others] = run.doubts();
  return first
    ? ` · line ${first.line}: ${first.message}${others.length > 0 ? ` (and ${others.length} more)` : ''}`
    : '';
}

export async function runTests(
  editor: Editor,
  title: string,
  run: TestRun,
  sources: SourceLocation[],
  path?: string,
): Promise<void> {
  const { session, settings } = editor;
  const buffer = new TestsBuffer(
    title,
    run,
    sources,
    ({ sentence, literal }) => parseAndShow(editor, sentence, false, literal),
    path,
  );
  editor.popTo(buffer);
  const options = await session.call('Testing', 'settings', settings.timeout);
  run.ignoreUnoptimal = options.ignoreUnoptimal;
  for (const [index, item] of run.items.entries()) {
    const outcome = await session.call(`Testing ${index + 1} of ${run.items.length}`, 'test', item, options);
    if (outcome.count === '-3') break;
    run.outcomes.set(index, outcome);
    buffer.progress();
  }
  const window = editor.layout.windowOn(buffer);
  const hasMoved = window?.point.line !== 0;
  buffer.isFinished = true;
  buffer.refresh();
  if (!hasMoved) window?.moveTo(buffer.spots[0]);
  const stopped = run.outcomes.size < run.items.length ? `, stopped after ${run.outcomes.size}` : '';
  const remarks = stopped + doubtsIn(run);
  editor.say(`${title}: ${runSummary(run)}${remarks}`, hasDifferences(run) || remarks ? 'warning' : 'good');
}

async function recordResults({ run, path = '' }: TestsBuffer, editor: Editor): Promise<void> {
  const { session, settings } = editor;

  const { format } = openTestFile(path);
  const heading = await session.call(
    'Writing',
    'heading',
    '',
    await session.call('Writing', 'settings', settings.timeout),
    [],
  );
  const elapsedSeconds = [...run.outcomes.values()].reduce((sum, { seconds }) => sum + seconds, 0);
  writeReports(path, { run, format }, heading, { elapsedSeconds });
  editor.say(`Wrote ${path}.new, .stats and .errors`);
}

export const testCommands: Commands = {
  'run-test-file': {
    help: 'Parse every sentence of a test file, and compare the counts',
    unless: needsGrammar,
    async run(editor) {
      const beside = editor.session.path?.replace(/(\.lfg\.glue|\.[^./]*)?$/, '.test');
      const path = await askPath(editor, 'Run test file', beside && existsSync(beside) ? beside : undefined);
      const run = new TestRun(textOf(editor, path));
      if (run.items.length === 0) throw new Refusal(`${path} has no sentences${doubtsIn(run)}`);
      await runTests(
        editor,
        basename(path),
        run,
        run.items.map(({ line }) => ({ file: path, line, column: 1 })),
        path,
      );
    },
  },
  'write-test-reports': commandsIn(TestsBuffer, 'the results of a test file')(
    "Write these results as XLE's .new, .stats and .errors files",
    recordResults,
    ({ path, isFinished }) =>
      path === undefined ? 'These are not the results of a file' : isFinished ? undefined : 'The run is not over yet',
  ),
};
