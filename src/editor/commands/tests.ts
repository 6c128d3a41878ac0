// Running a test file, and writing its reports.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { SourceLocation, TestRun } from '../../../engine/index.js';
import { canonicalPath, openTestFile, Refusal, writeReports } from '../../tasks/index.js';
import { hasDifferences, runSummary } from '../../views/index.js';
import { type TestHome, testFileAt } from '../buffers/test-home.js';
import { TestsBuffer } from '../buffers/tests.js';
import type { Commands, Editor } from '../state/editor.js';
import { askPath } from './ask-path.js';
import { commandsIn, needsGrammar } from './conditions.js';
import { parseItem } from './parse.js';

export const inTests = commandsIn(TestsBuffer, 'the results of a test file');

/** As it is in its buffer, if it has one. */
export function textOf({ files }: Editor, path: string, encoding?: string): string {
  const text = files.textOf(path, encoding);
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
  origin: TestHome | SourceLocation[],
): Promise<void> {
  const { session, settings } = editor;
  const buffer = new TestsBuffer(title, run, origin, (item) => parseItem(editor, item));
  editor.popTo(buffer);
  const options = await session.call('Testing', 'settings', settings.timeout);
  const { grammar } = session;
  run.ignoreUnoptimal = options.ignoreUnoptimal;
  for (const [index, item] of run.items.entries()) {
    const outcome = await session.call(`Testing ${index + 1} of ${run.items.length}`, 'test', item, options);
    if (outcome.count === '-3') break;
    run.outcomes.set(index, outcome);
    buffer.progress();
  }
  const window = editor.layout.windowOn(buffer);
  const hasMoved = window?.point.line !== 0;
  buffer.show(run, grammar);
  if (!hasMoved) window?.moveTo(buffer.spots[0]);
  const stopped = run.outcomes.size < run.items.length ? `, stopped after ${run.outcomes.size}` : '';
  const remarks = stopped + doubtsIn(run);
  editor.say(`${title}: ${runSummary(run)}${remarks}`, hasDifferences(run) || remarks ? 'warning' : 'good');
}

async function runHome(editor: Editor, home: TestHome): Promise<void> {
  const run = home.read(textOf(editor, home.path));
  if (run.items.length === 0) throw new Refusal(`${home.path} has no sentences${doubtsIn(run)}`);
  await runTests(editor, basename(home.path), run, home);
  if (!run.items[0].literal && !home.parts) editor.session.tests.choose(home);
}

async function recordResults({ run, home }: TestsBuffer, editor: Editor): Promise<void> {
  const { session, settings } = editor;
  const path = home?.path ?? '';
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
      const { home } = editor.session.tests;
      const path = await askPath(editor, 'Run test file', existsSync(home.path) ? home.path : undefined);
      await runHome(editor, canonicalPath(path) === canonicalPath(home.path) ? home : testFileAt(path));
    },
  },
  'show-tests': {
    help: "List the grammar's tests as they ran after the last compile, the changes first",
    unless: needsGrammar,
    run(editor) {
      const { tests, grammar } = editor.session;
      tests.update();
      const { home, run } = tests;
      if (home.parts ? run?.items.length === 0 : !run && !existsSync(home.path))
        throw new Refusal('The grammar has no tests yet; k keeps a sentence as one');
      if (!run) return runHome(editor, home);
      const pane = new TestsBuffer(basename(home.path), run, home, (item) => parseItem(editor, item));
      pane.show(run, grammar);
      return editor.popTo(pane);
    },
  },
  'write-test-reports': inTests(
    "Write these results as XLE's .new, .stats and .errors files",
    recordResults,
    ({ home, isFinished }) =>
      home === undefined || home.parts
        ? 'These are not the results of a test file'
        : isFinished
          ? undefined
          : 'The run is not over yet',
  ),
};
