import { Command } from 'commander';
import type { Answers } from '../../engine/index.js';
import {
  counted,
  descriptionOutput,
  type Line,
  type Output,
  outputView,
  remarkOutput,
  type StructureOptions,
  span,
  structureJson,
} from '../views/index.js';
import { inputs } from './common/input.js';
import { drawingOptions, openGrammar } from './common/loading.js';
import { fullOption, seconds, wholeNumber } from './common/options.js';
import { EXIT, fail, outputWidth, printLines, printResultJson } from './common/output.js';

interface Options {
  json?: boolean;
  full?: boolean;
  structures?: number;
  most?: number;
  timeout?: number;
  width?: number;
}

const SHOWN = 10;

export const queryCommand = new Command('query')
  .description("run ALE's commands, such as lex W, mgsat D, query G and gen D, or Prolog goals")
  .argument('<grammar>', 'an ALE grammar')
  .argument('[command...]', 'without any, each line of standard input')
  .option('--json', 'print a line of JSON for each command')
  .option('--structures <n>', `print the first n answers (default: ${SHOWN}, or none with --json)`, wholeNumber)
  .addOption(fullOption())
  .option('--most <n>', 'stop searching after n answers', wholeNumber)
  .option('--timeout <seconds>', 'give up on a command after this long (default: 30)', seconds)
  .option('--width <columns>', "fit structures into this width (default: the terminal's)", wholeNumber)
  .action(async (path: string, commands: string[], options: Options) => {
    const grammar = await openGrammar(path);
    if (!grammar.query) return fail(`${path} is an XLE grammar, and queries are ALE's; try "xale parse"`);
    const drawing = options.json ? {} : drawingOptions(grammar, options.full);
    for await (const command of inputs(commands)) {
      const answers = await grammar.query(command, { timeout: options.timeout, most: options.most });
      if (answers.status !== 'ok' || answers.count === 0 || answers.error) process.exitCode = EXIT.noSolution;
      if (options.json)
        await printResultJson(
          () => answersJson(command, answers, options),
          () => answersJson(command, answers, {}),
        );
      else await printAnswers(command, answers, options, drawing);
    }
  });

function answersJson(query: string, answers: Answers, { structures }: Options): object {
  const structure = (_: unknown, index: number): unknown => {
    const found = answers.answer(index).structure;
    const roots = found ? structureJson(found) : [];
    // Labelled roots, such as a goal's arguments, make a list even where there is only one.
    return roots.length === 1 && !found?.roots[0].label ? roots[0] : roots;
  };
  return {
    query,
    status: answers.status,
    message: answers.message,
    solutions: String(BigInt(answers.count)),
    more: answers.more || undefined,
    strings: answers.strings,
    structures:
      structures === undefined ? undefined : Array.from({ length: Math.min(structures, answers.count) }, structure),
  };
}

async function printAnswers(
  query: string,
  answers: Answers,
  options: Options,
  drawing: StructureOptions,
): Promise<void> {
  const { count, more, strings } = answers;
  const width = options.width ?? outputWidth();
  const lines = (outputs: Output[]): Line[] => outputs.flatMap((output) => outputView(output, width));
  await printLines([
    [
      span(query, 'heading'),
      span(': '),
      span(`${more ? 'over ' : ''}${counted(count, 'solution')}`, count > 0 ? 'good' : 'error'),
    ],
  ]);
  await printLines(lines(remarkOutput(answers)), process.stderr);
  if (strings && options.structures === undefined) return printLines(strings.map((string) => [span(`  ${string}`)]));
  for (let index = 0; index < Math.min(count, options.structures ?? SHOWN); index++) {
    await printLines([...lines(descriptionOutput(answers.answer(index), drawing)), []]);
  }
}
