// `parse-testfile`, and the commands that compare and sort its reports.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { outcomeOf, sortStats, type TestItem, type TestOutcome } from '../../../engine/index.js';
import { finalWeights, Stopwatch } from '../../../engine/internal.js';
import {
  differencesBetween,
  headingFor,
  Journal,
  numberedFile,
  openTestFile,
  type TestFile,
  testItem,
  writeReports,
} from '../../tasks/index.js';
import { counted, goldScores, hasDifferences, itemLines, phasesText, totalsView } from '../../views/index.js';
import { readText, splitList, TclError, takeOptions } from '../tcl/index.js';
import { gluePreferences } from './glue-settings.js';
import { parseAndKeep } from './parsing.js';
import type { Parser, Shell, XleCommands } from './shell.js';
import { reportSubtrees, subtreeTimes, timesSubtrees } from './subtree-times.js';

export function readTests(shell: Shell, name: string): TestFile {
  const file = openTestFile(shell.path(name), shell.encodings.get(shell.tcl.path(name)));
  file.run.ignoreUnoptimal = shell.settings.ignoreUnoptimal;
  shell.report(file.diagnostics);
  return file;
}

/** Splits a command's words into those before its options, and the options. */
export function withOptions(args: string[], most: number, names: string[]): [string[], Map<string, string>] {
  const first = args.findIndex((word) => /^-[a-z]/.test(word));
  const rest = first < 0 ? [] : args.splice(first);
  const options = takeOptions(rest, names);
  const odd = rest[0] ?? args[most];
  if (odd !== undefined) throw new TclError(`expected an option, such as ${names[0].slice(0, -1)}, but found "${odd}"`);
  return [args, options];
}

/** By its number, by `end`, or by something in it or in the comments before it. */
function itemNamed(items: TestItem[], name: string, from: number): number {
  const index = /^\d+$/.test(name)
    ? Number(name) - 1
    : name === 'end'
      ? items.length - 1
      : items.findIndex(
          ({ sentence, comment }, at) => at >= from && (sentence.includes(name) || comment?.includes(name)),
        );
  if (index < 0) throw new TclError(`no item${from > 0 ? ` from item ${from + 1} on` : ''} matches "${name}"`);
  return index;
}

/** The path of one of a run's numbered files. Its folder must exist, as in XLE. */
function outputFile(shell: Shell, prefix: string, number: number | string): string {
  const path = shell.tcl.writable(numberedFile(prefix, number));
  if (!existsSync(dirname(path)))
    throw new TclError(`there is no folder ${dirname(path)} to write ${numberedFile(prefix, number)} into`);
  return path;
}

type Prefixes = { output?: string; gold?: string; mostProbable?: boolean };

async function parseItem(
  shell: Shell,
  parser: Parser,
  item: Omit<TestItem, 'line'>,
  number: number | string,
  { output, gold, mostProbable }: Prefixes,
  listings?: string[],
): Promise<TestOutcome> {
  const files = {
    output: output && outputFile(shell, output, number),
    gold: gold && shell.path(numberedFile(gold, number)),
  };
  const { outcome, parse } = await testItem(parser.grammar, item, {
    ...shell.optionsFor(parser),
    ...files,
    mostProbable,
    glue: item.readings && gluePreferences(shell),
    profile: shell.timesParser || timesSubtrees(shell),
  });
  shell.tcl.poll();
  if (parse?.profile && shell.timesParser) shell.say(phasesText(parse.profile));
  if (parse && timesSubtrees(shell)) {
    const listing = await subtreeTimes(parse);
    if (listings) listings.push(listing);
    else await reportSubtrees(shell, listing);
  }
  if (parse) shell.selected = parser.last = { parse, index: 0n, id: item.id };
  return outcome;
}

/** A proc's result is the item's count. Where it is none, that of the proc's last parse serves. */
export async function callProc(shell: Shell, parser: Parser, proc: string, args: string[]): Promise<TestOutcome> {
  const [stopwatch, before] = [new Stopwatch(), parser.last];
  const result = await shell.tcl.invoke([...splitList(proc), parser.handle, ...args]);
  const own = parser.last && parser.last !== before ? outcomeOf(parser.last.parse) : { count: '0', subtrees: 0 };
  const count = /^[~*]*-?\d+(\+\d+)?$/.test(result) ? result : own.count;
  return { ...own, count, seconds: Math.round(stopwatch.processorMs) / 1000 };
}

async function parseTestfile(shell: Shell, args: string[]): Promise<string | undefined> {
  const { tcl } = shell;
  const [[name, start, stop], options] = withOptions(args, 3, [
    '-parser=',
    '-parseProc=',
    '-parseData=',
    '-outputPrefix=',
    '-goldPrefix=',
    '-mostProbable',
  ]);
  const parser = shell.parser(options.get('-parser'));
  const file = readTests(shell, name ?? '');
  const { run } = file;
  const first = start === undefined ? 0 : itemNamed(run.items, start, 0);
  const last = Math.min(
    run.items.length - 1,
    start === undefined ? Infinity : stop === undefined ? first : itemNamed(run.items, stop, first),
  );
  if (first > last) throw new TclError(`${name} has ${counted(run.items.length, 'item')}, and none in that range`);
  parser.tested ??= new Map();
  for (const { sentence, literal } of run.items.slice(first, last + 1))
    parser.tested.set(`${literal} ${sentence}`, { sentence, literal });
  const [proc, data = ''] = [options.get('-parseProc'), options.get('-parseData')];
  const prefixes = {
    output: options.get('-outputPrefix'),
    gold: options.get('-goldPrefix'),
    mostProbable: options.has('-mostProbable') || undefined,
  };
  if (prefixes.mostProbable && proc) shell.warn('-mostProbable has no effect on a -parseProc');
  else if (prefixes.mostProbable && !finalWeights(shell.optionsFor(parser)))
    shell.warn('there is no property_weights_file, so -mostProbable takes the first solution');
  const outcomeAt = async (index: number, listings?: string[]): Promise<TestOutcome> => {
    const item = run.items[index];
    if (proc) return callProc(shell, parser, proc, [item.sentence, String(index + 1), data || (prefixes.output ?? '')]);
    const outcome = await parseItem(shell, parser, item, index + 1, prefixes, listings);
    return outcome.gold ? { ...outcome, count: String(Math.floor(goldScores([outcome.gold]).fScore)) } : outcome;
  };

  if (start !== undefined && (stop === undefined || stop === start)) {
    const item = run.items[first];
    const isPlain = !proc && !item.starred && !item.readings && !prefixes.output && !prefixes.gold;
    run.outcomes.set(
      first,
      isPlain ? outcomeOf(await parseAndKeep(shell, parser, item.sentence, item)) : await outcomeAt(first),
    );
    if (!isPlain || run.differs(first)) shell.show(itemLines(run, first));
    if (!isPlain && !proc && parser.last) shell.keep(parser.last.parse, parser, item.id);
    shell.reply.differs ||= run.differs(first);
    return run.outcomes.get(first)?.count;
  }

  const [path, started] = [tcl.path(name), performance.now()];
  const limits = shell.optionsFor(parser);
  const heading = headingFor(parser.grammar, file.digest, limits, [
    first,
    last,
    prefixes,
    limits.structures,
    limits.lenient,
    parser.ranks,
  ]);
  // A proc may count on seeing every sentence, so its runs start afresh.
  const journal = new Journal(tcl.writable(`${path}.partial`), heading, !proc);
  if (journal.obstacle) shell.warn(`${journal.obstacle}, so this run cannot be resumed`);
  if (journal.earlier.size > 0)
    shell.say(`going on after the ${counted(journal.earlier.size, 'item')} of an interrupted run`);
  const listings: string[] = [];
  for (let index = first; index <= last; index++) {
    const outcome = journal.earlier.get(index) ?? (await outcomeAt(index, listings));
    run.outcomes.set(index, outcome);
    if (!journal.earlier.has(index)) journal.add([[index, outcome]]);
    shell.show(itemLines(run, index));
  }
  const versionControl = tcl.globals.peek('version-control');
  const elapsedSeconds = (performance.now() - started) / 1000;
  writeReports(path, file, heading, { elapsedSeconds, versionControl, permit: (own) => tcl.writable(own) });
  journal.remove();
  await reportSubtrees(shell, listings.join(''));
  shell.show(totalsView(run, shell.path(name), last - first + 1));
  shell.reply.differs ||= hasDifferences(run);
  return undefined;
}

export function defaultProc(help: string, literal: boolean): XleCommands[string] {
  return {
    help,
    async run(shell, [handle, sentence, number, data = '']) {
      const output = literal && data !== '' ? data.replace(/\/?$/, '/') : data;
      const { count, fault } = await parseItem(shell, shell.parser(handle), { sentence, literal }, number, { output });
      if (fault) shell.warn(fault);
      return count;
    },
  };
}

export const testFileCommands: XleCommands = {
  'parse-testfile file ?start? ?stop? ?-option value ...?': {
    help: 'run a test file; the options are -parser, -parseProc, -parseData, -outputPrefix, -goldPrefix and -mostProbable',
    run: parseTestfile,
  },
  'defaultParseProc parser sentence number ?prefix?': defaultProc('what parse-testfile does with a sentence', false),
  'defaultParserProc parser sentence number ?prefix?': defaultProc('the same as defaultParseProc', false),
  'diff-testfiles first second': {
    help: 'compare the counts that two test files record, and return how many differ',
    run(shell, names) {
      const [before, after] = names.map((name) => readTests(shell, name).run.items);
      const { lines, count } = differencesBetween(before, after, shell.settings.ignoreUnoptimal);
      shell.say(lines.join('\n'));
      shell.reply.differs ||= count > 0;
      return count;
    },
  },
  'sort-stats file ?order?': {
    help: 'list a .stats file by subtrees-per-second, subtrees-per-word, words-per-second or seconds-per-sentence',
    run(shell, [name, order]) {
      const lines = sortStats(readText(shell.tcl, name), order);
      if (lines.length === 0) throw new TclError(`${name} has no lines of statistics`);
      shell.say(lines.join('\n'));
    },
  },
};
