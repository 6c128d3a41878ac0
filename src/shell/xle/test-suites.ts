// XLE's regression suites: a folder with numbered sentences, and a gold structure for each.
import { existsSync, mkdirSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { TestItem } from '../../../engine/index.js';
import { destinationOf, exportParse, madeUp } from '../../tasks/index.js';
import { counted, goldScores, hasDifferences, itemLines, printLine, totalsView } from '../../views/index.js';
import { choiceByPrefix, integer, readText, splitList, TclError, truth } from '../tcl/index.js';
import type { Shell, XleCommands } from './shell.js';
import { LEVELS, readingsOf, semFileText } from './suite-levels.js';
import { readTests } from './test-files.js';
import { transferredGold } from './transfer-levels.js';

const FOLDERS = ['fs', 'sem', 'kr', 'xfs', 'xfr', 'reports', 'tmp/fs', 'tmp/sem', 'tmp/kr', 'tmp/xfs', 'tmp/xfr'];

/** The path of a file to write in the suite. The default suite's own name is made up too. */
function inSuite({ tcl, suite }: Shell, ...names: string[]): string {
  return madeUp(tcl.writable(join(suite.folder, ...names)), isAbsolute(suite.folder) ? suite.folder : tcl.folder);
}

/** Makes what is missing, and gives the path of the sentences. */
function createSuite(shell: Shell, folder: string): string {
  for (const name of FOLDERS)
    if (!existsSync(shell.tcl.path(join(folder, name)))) mkdirSync(inSuite(shell, name), { recursive: true });
  const sentences = join(folder, 'sentences.lfg');
  if (!existsSync(shell.tcl.path(sentences))) shell.save(inSuite(shell, 'sentences.lfg'), '# 0\n');
  return sentences;
}

function numberOf({ comment = '', line }: TestItem, file: string): number {
  const number = [...comment.matchAll(/(?<![^\n])[^\S\n]*#\s*(\d+)\s*$/gm)].at(-1)?.[1];
  if (number === undefined)
    throw new TclError(`${file}:${line}:1: this sentence needs its number in a comment before it, such as "# 23"`);
  return Number(number);
}

async function runSuite(shell: Shell, level: string, [from, to = from]: string[]): Promise<string> {
  const { folder } = shell.suite;
  const sentences = createSuite(shell, folder);
  const { run } = readTests(shell, sentences);
  const numbers = run.items.map((item) => numberOf(item, shell.path(sentences)));
  const wanted = [...numbers.entries()].filter(
    ([, number]) => from === undefined || (number >= integer(from) && number <= integer(to)),
  );
  if (wanted.length === 0)
    throw new TclError(`${shell.path(sentences)} has no sentences${from === undefined ? '' : ' in that range'}`);
  const lines = [];
  for (const [index, number] of wanted) {
    const item = Object.assign(run.items[index], { id: run.items[index].id ?? String(number) });
    const outcome = await LEVELS[level].run(shell, {
      item,
      number,
      gold: (kind) => shell.path(join(folder, kind, `${kind}${number}.pl`)),
      output: (kind) => inSuite(shell, 'tmp', kind, `${kind}${number}.pl`),
    });
    shell.tcl.poll();
    run.outcomes.set(index, outcome);
    shell.show(itemLines(run, index));
    lines.push(...itemLines(run, index));
  }
  const closing = totalsView(run, shell.path(folder), wanted.length);
  const report = inSuite(shell, 'reports', `${level}-${new Date().toISOString().replace(/[:.]/g, '-')}.txt`);
  shell.save(report, [...lines, ...closing].map((line) => `${printLine(line)}\n`).join(''));
  shell.show(closing);
  shell.reply.differs ||= hasDifferences(run);
  return goldScores([...run.outcomes.values()].flatMap(({ gold }) => gold ?? [])).fScore.toFixed(1);
}

/** Where the chosen solution has premises, its readings are gold too. */
async function storeReadings(shell: Shell, number: number): Promise<void> {
  const { parse, index } = shell.selection();
  try {
    const semantics = await readingsOf(shell, parse, index);
    if (semantics)
      shell.save(inSuite(shell, 'sem', `sem${number}.pl`), semFileText(number, parse.sentence, semantics.readings));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    shell.warn(`the readings are not stored: ${error.message}`);
  }
}

async function addToSuite(shell: Shell): Promise<number> {
  const { parse, index } = shell.selection();
  const structure = await exportParse(parse, 'prolog', { solution: index });
  const sentences = createSuite(shell, shell.suite.folder);
  const { run, format } = readTests(shell, sentences);
  const numbers = run.items.map((item) => numberOf(item, shell.path(sentences)));
  const sentence = parse.sentence.trim().replace(/\s+/g, ' ');
  if (sentence.startsWith('#')) throw new TclError('a sentence that starts with # would be read as a comment');
  const known = numbers[run.items.findIndex((item) => item.sentence === sentence)];
  const number = known ?? Math.max(0, ...numbers) + 1;
  shell.save(inSuite(shell, 'fs', `fs${number}.pl`), structure);
  if (!shell.ruleSets.ofLevel('sem')) await storeReadings(shell, number);
  for (const [kind, text] of await transferredGold(shell, number))
    shell.save(inSuite(shell, kind, `${kind}${number}.pl`), text);
  if (known !== undefined) return number;
  const rest = readText(shell.tcl, sentences)
    .replace(/^#\s*\d+\s*\n(?=\s*(#|$))/, '')
    .trim();
  shell.save(
    inSuite(shell, 'sentences.lfg'),
    `# ${number}\n\n${rest && `${rest}\n\n`}# ${number}\n\n${sentence}\n`,
    format.encoding,
  );
  return number;
}

/** Gives the number of sentences that fail. */
async function checkDiscriminants(shell: Shell, [names, folder = shell.suite.folder]: string[]): Promise<number> {
  const [sequence, parser] = [await shell.ruleSets.named(splitList(names)), shell.parser()];
  const { items } = readTests(shell, join(folder, 'sentences.lfg')).run;
  let failed = 0;
  for (const { sentence, literal } of items) {
    const parse = parser.grammar.parse(sentence, { ...shell.optionsFor(parser), literal });
    const { failures, message } = await shell.ruleSets.run(parse, sequence);
    shell.tcl.poll();
    const remarks = message ? [`${sentence}: ${message}`] : failures;
    for (const remark of remarks) shell.warn(remark);
    if (remarks.length > 0) failed++;
  }
  shell.say(`${failed} of ${counted(items.length, 'sentence')} failed`);
  shell.reply.differs ||= failed > 0;
  return failed;
}

export const testSuiteCommands: XleCommands = {
  'create-testsuite-dir ?folder?': {
    help: 'make a regression suite, ts, in a folder, and make it the current one',
    run(shell, [parent = '.']) {
      shell.suite.folder = destinationOf(shell.writable(`${parent}/ts`));
      createSuite(shell, shell.suite.folder);
    },
  },
  'set-testsuite folder': {
    help: 'choose the regression suite; the default is ts',
    run(shell, [folder]) {
      shell.suite.folder = destinationOf(shell.writable(folder));
    },
  },
  'add-to-testsuite': {
    help: 'make the chosen solution and its readings gold for its sentence, and return its number',
    run: addToSuite,
  },
  ...Object.fromEntries(
    Object.entries(LEVELS).map(([level, { help }]): [string, XleCommands[string]] => [
      `run-${level}-testsuite ?from? ?to?`,
      { help: `${help}, and return the f-score`, run: (shell, range) => runSuite(shell, level, range) },
    ]),
  ),
  'run-testsuite level ?from? ?to?': {
    help: 'as run-LEVEL-testsuite',
    run: (shell, [level, ...range]) => runSuite(shell, choiceByPrefix(level, Object.keys(LEVELS), 'level'), range),
  },
  'discriminant-check ruleSets ?folder?': {
    help: "run a suite's sentences through rule sets that test discriminants, and return how many fail",
    run: checkDiscriminants,
  },
  'set-testsuite-most-probable 0|1': {
    help: 'compare only the first solution, rather than the closest',
    run(shell, [value]) {
      shell.suite.firstOnly = truth(value);
    },
  },
  'set-testsuite-partial-benchmark 0|1': {
    help: 'do not count facts that the gold structure lacks',
    run(shell, [value]) {
      shell.suite.partial = truth(value);
    },
  },
};
