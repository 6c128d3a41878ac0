// XLE+Glue's commands. They stand in for those of its glue.tcl, which need Prolog, Java and Tk.
import { existsSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Diagnostic, Parse } from '../../../engine/index.js';
import { type Glue, loadGlue } from '../../../engine/internal.js';
import { testItem } from '../../tasks/index.js';
import {
  type Line,
  moreReadingsView,
  parseSemanticsView,
  printLine,
  readingsPhrase,
  semanticsView,
  span,
  summaryLine,
} from '../../views/index.js';
import { TclError } from '../tcl/index.js';
import { checkGlueSettings, glueOptions } from './glue-settings.js';
import type { Shell, XleCommands } from './shell.js';
import { readTests } from './test-files.js';

const MOST_SHOWN = 100;
const MOST_WRITTEN = 10_000;
const MORE_HINT = '"xale meanings --most N" prints more';

function reportFaults(shell: Shell, faults: Glue.Fault[]): void {
  for (const fault of new Map(faults.map((own) => [JSON.stringify(own), own])).values())
    if (fault.file === undefined) shell.warn(fault.message);
    else shell.report([fault as Diagnostic]);
}

async function initGlue(shell: Shell): Promise<string> {
  const warning = checkGlueSettings(shell);
  if (warning) shell.warn(warning);
  const grammar = shell.tcl.globals.peek('defaultGlueParser');
  if (!grammar) throw new TclError('init-glue loads the grammar in defaultGlueParser, which is not set');
  return shell.tcl.invoke(['create-parser', grammar]);
}

async function showReadings(shell: Shell): Promise<bigint> {
  const { parse, index } = shell.selection();
  if (index >= parse.solutions + parse.unoptimal) throw new TclError(`"${parse.sentence}" has no solution`);
  const { premisesIn, proofStepsOf, semanticsOf } = await loadGlue();
  const options = glueOptions(shell, MOST_SHOWN);
  const semantics = semanticsOf(premisesIn(parse.trace(index)), options);
  const { count, readings, status } = semantics;
  shell.tcl.poll();
  const indices = [...readings.keys()].map(BigInt);
  const proofs = options.premises && status === 'ok' ? proofStepsOf(semantics, indices, options) : undefined;
  reportFaults(shell, semantics.faults);
  shell.show([
    readingsPhrase(semantics),
    ...semanticsView(semantics, Infinity, { ...options, proofs }),
    ...moreReadingsView(count, readings.length, MORE_HINT, Infinity),
  ]);
  shell.reply.differs ||= count === 0n || status !== 'ok';
  shell.saidResult = String(count);
  return count;
}

async function semanticsLines(
  shell: Shell,
  parse: Parse,
  most: number,
): Promise<{ semantics: Glue.ParseSemantics; lines: Line[] }> {
  const options = glueOptions(shell, most);
  const semantics = (await loadGlue()).semanticsOfParse(parse, options);
  const shown = semantics.analyses.reduce((sum, { readings }) => sum + readings.length, 0);
  shell.tcl.poll();
  const lines = [
    [...summaryLine(parse), span(', '), ...readingsPhrase(semantics)],
    ...parseSemanticsView(semantics, parse.solutions, Infinity, options),
    ...moreReadingsView(semantics.count, shown, MORE_HINT, Infinity),
  ];
  return { semantics, lines };
}

async function testfileToSem(shell: Shell, [name, folder]: string[]): Promise<void> {
  const { premiseFileText } = await loadGlue();
  const parser = shell.parser();
  const { items } = readTests(shell, name).run;
  if (!existsSync(shell.tcl.path(folder))) mkdirSync(shell.writable(folder), { recursive: true });
  const results: string[] = [];
  const faults: Glue.Fault[] = [];
  for (const [index, item] of items.entries()) {
    const stem = join(folder, `${basename(shell.tcl.path(folder))}${index + 1}`);
    const { parse, outcome } = await testItem(parser.grammar, item, {
      ...shell.optionsFor(parser),
      output: shell.writable(`${stem}.pl`),
    });
    if (!parse) throw new TclError(`${item.sentence}: ${outcome.remark}`);
    if (outcome.fault) shell.warn(`${item.sentence}: ${outcome.fault}`);
    const { semantics, lines } = await semanticsLines(shell, parse, MOST_WRITTEN);
    const text = lines.map((line) => `${printLine(line)}\n`).join('');
    shell.save(`${stem}-premises.pl`, semantics.analyses.map(({ premises }) => premiseFileText(premises)).join(''));
    shell.save(`${stem}-sem.pl`, text);
    shell.show(lines.slice(0, 1));
    shell.reply.differs ||= semantics.count === 0n || semantics.status !== 'ok';
    results.push(text);
    faults.push(...semantics.analyses.flatMap((analysis) => analysis.faults));
  }
  reportFaults(shell, faults);
  shell.save(join(folder, 'sem_result.txt'), results.join('\n'));
}

export const glueCommands: XleCommands = {
  'init-glue': { help: 'load the grammar in defaultGlueParser, as XLE+Glue does', run: initGlue },
  'window-to-sem ?word ...?': {
    help: "show the chosen solution's readings in Glue semantics, and return their number",
    run: showReadings,
  },
  'testfile-to-sem file folder': {
    help: "write each sentence's parse, premises and readings into a folder",
    run: testfileToSem,
  },
};

/** XLE+Glue's own script need not be there. If it is, it is run, but the commands above take the place of its own. */
export function standInForGlueScript(shell: Shell): void {
  const { commands, globals } = shell.tcl;
  const source = commands.get('source');
  if (!source) return;
  commands.set('source', {
    ...source,
    async run(tcl, args) {
      const name = args.at(-1) ?? '';
      const isNamed = name === globals.peek('defaultGlueTCL');
      if (!isNamed && basename(name) !== 'glue.tcl') return source.run(tcl, args);
      if ((isNamed || /(^|\/)src\/glue\.tcl$/.test(name)) && !existsSync(tcl.path(name))) return '';
      const result = await source.run(tcl, args);
      if (commands.get('init-glue')?.proc) shell.define(glueCommands);
      return result;
    },
  });
}
