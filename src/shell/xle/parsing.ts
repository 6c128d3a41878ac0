// The commands that load a grammar, parse, and go back to earlier parses.
import { existsSync } from 'node:fs';
import { GrammarError, loadGrammar, outcomeOf, type Parse, readParse } from '../../../engine/index.js';
import { briefReason } from '../../tasks/index.js';
import {
  counted,
  countStyle,
  diagnosticCounts,
  durationText,
  excusesOf,
  phasesText,
  remarksOn,
  solutionTitle,
  span,
  summaryLine,
} from '../../views/index.js';
import { bigInteger, integer, TclError } from '../tcl/index.js';
import type { Parser, Shell, XleCommands } from './shell.js';
import { reportSubtrees, subtreeTimes, timesSubtrees } from './subtree-times.js';

/** Parses and reports as XLE does. The parse is kept. */
export async function parseAndKeep(
  shell: Shell,
  parser: Parser,
  sentence: string,
  item: { id?: string; literal?: boolean } = {},
): Promise<Parse> {
  shell.say(`parsing {${sentence}}`);
  const parse = parser.grammar.parse(sentence, {
    ...shell.optionsFor(parser),
    literal: item.literal,
    profile: shell.timesParser || timesSubtrees(shell),
  });
  if (timesSubtrees(shell)) await reportSubtrees(shell, await subtreeTimes(parse));
  const { count, seconds, subtrees } = outcomeOf(parse);
  const reason = briefReason(parse, shell.options);
  const remarks = [
    ...(parse.fragments ? ['these are fragments: the sentence has no solution as a whole'] : []),
    ...remarksOn({ ...parse, reason }),
    ...(parse.status === 'ok' ? [] : [parse.message ?? parse.status]),
    ...excusesOf(shell.optionsFor(parser).lenient && parse.solutions > 0n ? parse.solution(0) : undefined),
  ];
  shell.show([
    [
      span(`${count} solutions`, countStyle(count)),
      span(`, ${seconds.toFixed(3)} CPU seconds, ${subtrees} subtrees unified`),
    ],
    ...(parse.profile && shell.timesParser ? [[span(phasesText(parse.profile))]] : []),
    ...remarks.map((remark) => [span(remark, 'warning')]),
  ]);
  shell.keep(parse, parser, item.id);
  if (parse.solutions === 0n && !shell.optionsFor(parser).morphOnly) shell.reply.differs = true;
  shell.tcl.poll();
  return parse;
}

async function createParser(shell: Shell, [name]: string[]): Promise<string> {
  const [path, started] = [shell.path(name), performance.now()];
  shell.say(`loading ${path}...`);
  const grammar = await loadGrammar(path, { ...shell.options, timeout: Infinity }).catch((error: unknown) => {
    if (error instanceof GrammarError && existsSync(path)) shell.reply.unloadable = path;
    throw error;
  });
  shell.reportFew(grammar.diagnostics);
  const rules = counted(grammar.definitions().filter(({ kind }) => kind === 'rule').length, 'rule');
  const faults = diagnosticCounts(grammar.diagnostics);
  shell.say(`${path} loaded in ${durationText(performance.now() - started)}: ${rules}${faults && `, ${faults}`}`);
  return shell.addParser(grammar).handle;
}

const parse: XleCommands[string] = {
  help: 'parse, and return the count; "NP: the girl" parses a phrase',
  async run(shell, [sentence, ...rest]) {
    // In Tcl a comment needs a semicolon before it, but `parse {a b} # why` can only be meant as one.
    const comment = rest.findIndex((word) => word.startsWith('#'));
    const [handle, extra] = comment < 0 ? rest : rest.slice(0, comment);
    if (extra !== undefined || (handle && !shell.parsers.has(handle)))
      throw new TclError(
        `"${shell.parsers.has(handle) ? extra : handle}" is not a parser; a sentence of several words goes in braces: parse {${[sentence, ...rest].join(' ')}}`,
      );
    return outcomeOf(await parseAndKeep(shell, shell.parser(handle), sentence)).count;
  },
};

export const parsingCommands: XleCommands = {
  'create-parser file': { help: 'load a grammar, make it the default parser, and return that', run: createParser },
  'parse sentence ?parser? ?# comment ...?': parse,
  'parse-sentence sentence ?parser? ?# comment ...?': { ...parse, help: 'the same as parse' },
  'read-prolog-chart-graph file': {
    help: "open one of XLE's Prolog files as a parse",
    async run(shell, [name]) {
      const stored = await readParse(shell.path(name), shell.optionsFor());
      shell.show([summaryLine(stored), ...remarksOn(stored).map((remark) => [span(remark, 'warning')])]);
      shell.keep(stored);
      return stored.solutions;
    },
  },
  'show-solutions ?number? ?-abbreviate?': {
    help: 'show a solution of the last parse, and choose it for the commands that print; -abbreviate shows only abbrevAttributes',
    run(shell, args) {
      const [number, extra] = args.filter((word) => word !== '-abbreviate');
      if (extra !== undefined) throw new TclError(`expected -abbreviate, but found "${extra}"`);
      const only = args.includes('-abbreviate') ? shell.settings.abbreviation : undefined;
      if (number && shell.generators.find(number))
        throw new TclError("a generator's chart cannot be shown; a failed generation names the facts that it lacks");
      const selected = shell.selection(shell.parsers.has(number) ? number : '');
      const { parse: own } = selected;
      const index = number === undefined || shell.parsers.has(number) ? selected.index : bigInteger(number) - 1n;
      if (index < 0n || index >= own.solutions + own.unoptimal)
        throw new TclError(`"${own.sentence}" has no solution ${index + 1n}`);
      const solution = own.solution(index);
      selected.index = index;
      shell.emit({
        kind: 'solution',
        title: solutionTitle(own, index, solution),
        solution,
        options: { choices: shell.featureChoices(), only },
      });
    },
  },
  'parses ?number?': {
    help: 'list the parses that are kept, or go back to one',
    run(shell, [number]) {
      if (number !== undefined) {
        if (!shell.parses[integer(number) - 1]) throw new TclError(`there is no parse ${number}`);
        shell.selected = shell.parses[integer(number) - 1];
      }
      const marked = (index: number): string => `${shell.parses[index] === shell.selected ? '*' : ' '}${index + 1} `;
      shell.show(shell.parses.map((kept, index) => [span(marked(index), 'faint'), ...summaryLine(kept.parse)]));
    },
  },
  'close-all': {
    help: 'forget the parses, and close their panes',
    run(shell) {
      [shell.parses, shell.selected] = [[], undefined];
      Object.assign(shell.reply, { parses: [], closesAll: true });
    },
  },
};
