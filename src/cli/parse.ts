import { Command } from 'commander';
import type { Parse, Tuning } from '../../engine/index.js';
import { briefReason } from '../tasks/index.js';
import {
  blank,
  type Line,
  remarksOn,
  type StructureOptions,
  solutionTitle,
  solutionView,
  span,
  structureJson,
  summaryLine,
} from '../views/index.js';
import { inputs } from './common/input.js';
import { drawingOptions, openGrammar, openWeights } from './common/loading.js';
import { fullOption, SET_OPTION, seconds, weightsOption, wholeNumber } from './common/options.js';
import { EXIT, outputWidth, printLines, printResultJson } from './common/output.js';

interface Options {
  json?: boolean;
  full?: boolean;
  structures?: number;
  unoptimal?: boolean;
  lenient?: boolean;
  fragments: boolean;
  weights?: string;
  set?: Tuning;
  ignoreMark?: string[];
  timeout?: number;
  width?: number;
}

export const parseCommand = new Command('parse')
  .description('parse sentences, and print their counts, trees and structures')
  .argument('<grammar>', 'an XLE or ALE grammar')
  .argument('[sentence...]', 'without any, each line of standard input')
  .option('--json', 'print a line of JSON for each sentence')
  .option('--structures <n>', 'print the first n solutions (default: 1, or none with --json)', wholeNumber)
  .option('--unoptimal', 'go on to the unoptimal solutions after the optimal ones')
  .option('--lenient', 'excuse what the surroundings of a fragment could supply, and list it')
  .option(
    '--ignore-mark <mark>',
    'rank without this optimality mark; may be repeated',
    (mark: string, marks: string[] = []) => [...marks, mark],
  )
  .option('--no-fragments', "do not fall back on the grammar's REPARSECAT")
  .addOption(weightsOption())
  .option(...SET_OPTION)
  .option('--timeout <seconds>', 'give up on a sentence after this long (default: 30)', seconds)
  .addOption(fullOption())
  .option('--width <columns>', "fit trees and structures into this width (default: the terminal's)", wholeNumber)
  .action(async (path: string, sentences: string[], options: Options) => {
    const grammar = await openGrammar(path);
    const weights = await openWeights(options.weights, grammar);
    const drawing = options.json ? {} : drawingOptions(grammar, options.full);
    for await (const sentence of inputs(sentences)) {
      const parse = grammar.parse(sentence, {
        ...options.set,
        ...weights,
        ranked: options.structures,
        fragments: options.fragments,
        timeout: options.timeout,
        lenient: options.lenient,
        ignoredMarks: options.ignoreMark,
      });
      if (parse.status !== 'ok' || parse.solutions === 0n) process.exitCode = EXIT.noSolution;
      if (options.json)
        await printResultJson(
          () => parseJson(sentence, parse, options),
          () => parseJson(sentence, parse, { ...options, structures: undefined }),
        );
      else await printParse(parse, options, drawing);
    }
  });

function shownCount(parse: Parse, { structures = 1, unoptimal }: Options): number {
  return Math.min(structures, Number(parse.solutions + (unoptimal ? parse.unoptimal : 0n)));
}

function parseJson(sentence: string, parse: Parse, options: Options): object {
  const { structures } = options;
  const shown = Array.from({ length: structures === undefined ? 0 : shownCount(parse, options) }, (_, index) => {
    const { structure, weight, probability } = parse.solution(index);
    const [root, ...others] = structureJson(structure);
    return {
      root,
      weight,
      probability,
      projections: others.map((node, i) => ({ label: structure.roots[i + 1].label, node })),
    };
  });
  return {
    sentence,
    status: parse.status,
    message: parse.message,
    solutions: String(parse.solutions),
    unoptimal: String(parse.unoptimal),
    ungrammatical: parse.ungrammatical,
    fragments: parse.fragments,
    approximate: parse.approximate,
    unknownWords: parse.unknownWords.map(({ word }) => word),
    ms: Math.round(parse.ms * 1000) / 1000,
    excused: options.lenient && parse.solutions > 0n ? (parse.solution(0).excused ?? []) : undefined,
    structures: structures === undefined ? undefined : shown.map(({ root }) => root),
    weights: shown[0]?.weight === undefined ? undefined : shown.map(({ weight }) => weight),
    probabilities: shown[0]?.probability === undefined ? undefined : shown.map(({ probability }) => probability),
    projections: shown.some(({ projections }) => projections.length > 0)
      ? shown.map(({ projections }) => projections)
      : undefined,
  };
}

async function printParse(parse: Parse, options: Options, drawing: StructureOptions): Promise<void> {
  const width = options.width ?? outputWidth();
  await printLines([
    summaryLine(parse),
    ...remarksOn({ ...parse, reason: briefReason(parse) }).map((remark) => [blank(2), span(remark, 'warning')]),
  ]);
  const count = shownCount(parse, options);
  for (let index = 0; index < count; index++) {
    const solution = parse.solution(index);
    const lines: Line[] = [
      [],
      ...solutionView(solutionTitle(parse, BigInt(index), solution), solution, width, drawing),
    ];
    await printLines(index === count - 1 ? [...lines, []] : lines);
  }
}
