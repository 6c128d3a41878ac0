import { extname } from 'node:path';
import { Command, Option } from 'commander';
import { type Grammar, readParse } from '../../engine/index.js';
import {
  DRAWINGS,
  EXPORT_FORMATS,
  type ExportFormat,
  type ExportOptions,
  exportParse,
  Refusal,
  writeFile,
} from '../tasks/index.js';
import { remarksOn, span, summaryLine } from '../views/index.js';
import { drawingOptions, openGrammar, openWeights } from './common/loading.js';
import { fullOption, seconds, weightsOption, wholeNumber } from './common/options.js';
import { EXIT, printLines } from './common/output.js';
import { printOutput } from './common/replies.js';
import { kindOfFile } from './common/startup.js';

interface Options extends Pick<ExportOptions, 'part' | 'full' | 'positions' | 'timeout'> {
  format?: ExportFormat;
  output?: string;
  solution: number;
  structures?: string;
  query?: boolean;
  weights?: string;
  maxSolutions?: number;
}

const NAMES = Object.keys(EXPORT_FORMATS) as ExportFormat[];

export const exportCommand = new Command('export')
  .description("write a parse in one of XLE's formats, or as LaTeX or SVG")
  .argument('<grammar>', 'an XLE or ALE grammar, or a Prolog file that holds a parse')
  .argument('[sentence]', 'what to parse with the grammar')
  .addOption(new Option('-f, --format <format>', "the default follows from the output's name").choices(NAMES))
  .option('-o, --output <file>', 'write this file rather than standard output')
  .option('--solution <n>', 'which solution', wholeNumber, 1)
  .addOption(new Option('--part <part>', 'draw only this').choices(['tree', 'structure']))
  .addOption(fullOption())
  .option('--structures <list>', 'as XLE\'s outputStructures, such as "c f::"')
  .addOption(new Option('--positions <unit>', 'what input positions count').choices(['bytes', 'chars']))
  .addOption(weightsOption())
  .option('--max-solutions <n>', 'pack only the n most probable solutions, under one choice', wholeNumber)
  .option('--query', 'the sentence is one of ALE\'s commands, such as "lex kim"; its answer is drawn')
  .option('--timeout <seconds>', 'give up after this long (default: 30)', seconds)
  .action(async (path: string, sentence: string | undefined, options: Options) => {
    const { output } = options;
    const format = options.format ?? NAMES.find((name) => EXPORT_FORMATS[name].extension === extname(output ?? ''));
    if (!format) throw new Refusal(`say which --format: ${NAMES.join(', ')}`);
    if (options.solution < 1) throw new Refusal('solutions are numbered from 1');
    const text = await textOf(path, sentence, format, options).catch((error: unknown) => {
      throw error instanceof RangeError ? new Refusal(error.message) : error;
    });
    if (text === undefined) process.exitCode = EXIT.noSolution;
    else if (output === undefined) printOutput({ kind: 'printed', stream: 'stdout', text });
    else writeFile(output, text);
  });

async function drawnAnswer(
  grammar: Grammar,
  query: string,
  format: ExportFormat,
  { timeout, solution, full }: Options,
): Promise<string | undefined> {
  if (!grammar.query) throw new Refusal("queries are ALE's, and this is an XLE grammar");
  if (format !== 'latex' && format !== 'svg') throw new Refusal('the answer to a query can be written as latex or svg');
  const { count, answer, message } = await grammar.query(query, { timeout, most: solution });
  const structure = count >= solution ? answer(solution - 1).structure : undefined;
  if (!structure)
    await printLines([[span(`${query}: ${message ?? 'no such answer has a structure'}`)]], process.stderr);
  return structure && DRAWINGS[format]([{ structure, folds: drawingOptions(grammar, full) }]);
}

/** Where there is no solution, it says so and returns undefined. */
async function textOf(
  path: string,
  sentence: string | undefined,
  format: ExportFormat,
  options: Options,
): Promise<string | undefined> {
  const { timeout, part, full, positions } = options;
  const isStored = kindOfFile(path) === 'parse';
  if (isStored !== (sentence === undefined))
    throw new Refusal(isStored ? `${path} is a parse already, so it takes no sentence` : 'give a sentence to parse');
  const grammar = isStored ? undefined : await openGrammar(path);
  if (grammar && options.query) return drawnAnswer(grammar, sentence ?? '', format, options);
  const { maxSolutions, solution } = options;
  if (isStored && maxSolutions) throw new Refusal('--max-solutions needs a grammar and a sentence');
  const ranking = { ...(await openWeights(options.weights, grammar)), timeout, maxSolutions, ranked: solution };
  const parse = grammar?.parse(sentence ?? '', ranking) ?? (await readParse(path, ranking));
  const remarks = remarksOn(parse).map((remark) => [span(remark, 'warning')]);
  await printLines(
    [...(parse.solutions === 0n || parse.fragments ? [summaryLine(parse)] : []), ...remarks],
    process.stderr,
  );
  if (parse.solutions === 0n) return undefined;
  const structures = options.structures?.match(/\S+/g) ?? [];
  const { choices } = format in DRAWINGS ? drawingOptions(grammar) : {};
  return exportParse(parse, format, {
    timeout,
    part,
    full,
    choices,
    positions,
    structures,
    solution: options.solution - 1,
  });
}
