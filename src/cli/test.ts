import { accessSync, constants } from 'node:fs';
import { dirname } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import type { TestItem, Tuning } from '../../engine/index.js';
import { causeOf, Journal, numberedFile, Refusal, type TestFile, writeReports } from '../tasks/index.js';
import { counted, runSummary, span } from '../views/index.js';
import { Pool, threadsWithRoom } from '../worker/index.js';
import { openWeights } from './common/loading.js';
import { SET_OPTION, seconds, weightsOption, wholeNumber } from './common/options.js';
import { fail, printFewDiagnostics, printFromGrammar, printLines } from './common/output.js';
import { progressLine } from './common/progress.js';
import { printOutput } from './common/replies.js';
import { openTests, type ReportingOptions, reportRun, shardFile, withReportingOptions } from './common/test-reports.js';

interface Options extends ReportingOptions {
  jobs: number;
  shard?: [number, number];
  timeout?: number;
  maxEvents?: number;
  set?: Tuning;
  weights?: string;
  mostProbable?: boolean;
  maxMegabytes?: number;
  outputPrefix?: string;
  goldPrefix?: string;
  resume: boolean;
}

const MOST_JOBS = 256;

function shardOf(text: string): [number, number] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError('It must be I/N, with I from 1 to N.');
  return [index, count];
}

export const testCommand = withReportingOptions(new Command('test'))
  .description('run a test file, and say what has changed')
  .argument('<grammar>', 'an XLE or ALE grammar')
  .argument('[testfile]', "sentences between blank lines, in XLE's layout (default: a TRALE grammar's own items)")
  .option('-j, --jobs <n>', 'parse in this many threads', wholeNumber, 1)
  .option('--shard <i/n>', 'run every nth item from the ith, for "xale merge"', shardOf)
  .option('--timeout <seconds>', 'give up on a sentence after this long (default: 30)', seconds)
  .option('--max-events <n>', 'give up on a sentence after this many steps', wholeNumber)
  .option('--max-megabytes <n>', 'give up on a sentence that needs more storage', wholeNumber)
  .option(...SET_OPTION)
  .option('--output-prefix <prefix>', 'write the packed solutions of item N to PREFIX N .pl')
  .option('--gold-prefix <prefix>', 'compare item N with the structure in PREFIX N .pl')
  .addOption(weightsOption())
  .option('--most-probable', 'write, and compare, only the first solution of each item')
  .option('--no-resume', 'start afresh, whatever an interrupted run had done')
  .action(runTests);

/** A test file in a folder that cannot be written, such as an installed example, can still be run. */
function canWrite(prefix: string, isNeeded: boolean): boolean {
  try {
    accessSync(dirname(prefix), constants.W_OK);
    return true;
  } catch (error) {
    if (isNeeded) throw new Refusal(`cannot write into ${dirname(prefix)}: ${causeOf(error)}`);
    printOutput({
      kind: 'warning',
      text: `${prefix}.new is not written: ${causeOf(error)}; --reports names another place`,
    });
    return false;
  }
}

/** The thread that finds them has loaded the grammar, and goes on to run them. */
async function ownItemsIn(grammar: string, pool: Pool): Promise<TestItem[]> {
  const { grammar: loaded, diagnostics } = await pool.loaded;
  const items = loaded ? await pool.first.call('testItems') : [];
  if (items.length > 0) return items;
  await printFewDiagnostics(diagnostics);
  throw new Refusal(
    loaded ? `${grammar} has no t/5 or t/3 items of its own, so name a test file` : `${grammar} cannot be loaded`,
  );
}

async function runTests(grammar: string, path: string | undefined, options: Options): Promise<void> {
  const { jobs, shard, outputPrefix, goldPrefix } = options;
  if (jobs < 1 || jobs > MOST_JOBS) return fail(`--jobs must be from 1 to ${MOST_JOBS}`);
  if (shard && !options.write) return fail('a shard has to write its results, so --no-write does not go with --shard');
  if (shard && path === undefined) return fail('--shard needs a test file');
  const given = path === undefined ? undefined : await openTests(path, options);
  // A grammar's own items hold their counts, so their reports are written only where they are asked for.
  const [prefix, started] = [options.reports ?? path ?? '', performance.now()];
  const writes =
    options.write && prefix !== '' && canWrite(prefix, shard !== undefined || options.reports !== undefined);
  if (outputPrefix !== undefined) canWrite(numberedFile(outputPrefix, 1), true);
  const wantedIn = ({ run }: TestFile): number[] =>
    [...run.items.keys()].filter((index) => !shard || index % shard[1] === shard[0] - 1);
  const { threads, warning } = threadsWithRoom(Math.min(jobs, given ? wantedIn(given).length : jobs));
  if (warning) printOutput({ kind: 'warning', text: warning });
  const pool = new Pool(grammar, threads, printFromGrammar);
  try {
    const file = given ?? (await openTests(await ownItemsIn(grammar, pool), options));
    const [{ run }, wanted] = [file, wantedIn(file)];
    const { grammar: loaded, diagnostics } = await pool.loaded;
    await printFewDiagnostics(diagnostics);
    if (!loaded) return await fail(`${grammar} cannot be loaded`);
    const limits = {
      ...options.set,
      ...(await openWeights(options.weights, loaded)),
      mostProbable: options.mostProbable,
      timeout: options.timeout,
      events: options.maxEvents || undefined,
      megabytes: options.maxMegabytes || undefined,
    };
    const heading = await pool.first.call('heading', file.digest, limits, [
      outputPrefix,
      goldPrefix,
      ...(options.mostProbable ? ['most probable'] : []),
    ]);
    const journal = writes
      ? new Journal(shard ? shardFile(prefix, ...shard) : `${prefix}.partial`, heading, options.resume)
      : undefined;
    if (journal?.obstacle && shard)
      return await fail(`${journal.obstacle}; move it, or name another place with --reports`);
    if (journal?.obstacle) printOutput({ kind: 'warning', text: `${journal.obstacle}, so this run cannot be resumed` });
    for (const [index, outcome] of journal?.earlier ?? []) if (index in run.items) run.outcomes.set(index, outcome);
    if (run.outcomes.size > 0)
      await printLines(
        [[span(`going on after the ${counted(run.outcomes.size, 'item')} of an earlier run`)]],
        process.stderr,
      );

    const progress = progressLine(() => 100 + run.outcomes.size / 100);
    const numbered = (start: string | undefined, index: number): string | undefined =>
      start && numberedFile(start, index + 1);
    const tasks = wanted
      .filter((index) => !run.outcomes.has(index))
      .map((index) => ({
        index,
        item: run.items[index],
        options: { ...limits, output: numbered(outputPrefix, index), gold: numbered(goldPrefix, index) },
      }));
    await pool
      .run(tasks, Number(heading.settings.timeout) || Infinity, (finished) => {
        for (const [index, outcome] of finished) run.outcomes.set(index, outcome);
        journal?.add(finished);
        progress.show(() => `${run.outcomes.size} of ${wanted.length} run: ${runSummary(run, run.outcomes.size)}`);
      })
      .finally(progress.clear);

    if (shard) {
      // A job scheduler takes any status but 0 for a failed job, so whether the tests differ is for the merge to say.
      return await printLines([[span(`${shardFile(prefix, ...shard)}: ${runSummary(run, wanted.length)}`)]]);
    }
    if (writes) writeReports(prefix, file, heading, { elapsedSeconds: (performance.now() - started) / 1000 });
    journal?.remove();
    await reportRun(path ?? grammar, run, options);
  } finally {
    pool.close();
  }
}
