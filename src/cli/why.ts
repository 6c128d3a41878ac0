import { Command } from 'commander';
import type { Reason } from '../../engine/index.js';
import { constituentIn } from '../tasks/index.js';
import { reasonsView, summaryLine } from '../views/index.js';
import { inputs } from './common/input.js';
import { openGrammar } from './common/loading.js';
import { seconds, wholeNumber } from './common/options.js';
import { EXIT, outputWidth, printJson, printLines } from './common/output.js';

interface Options {
  json?: boolean;
  reasons?: number;
  lenient?: boolean;
  about?: string;
  timeout?: number;
}

const SHOWN_REASONS = 3;

export const whyCommand = new Command('why')
  .description('explain why sentences have no solution')
  .argument('<grammar>', 'an XLE or ALE grammar')
  .argument('[sentence...]', 'without any, each line of standard input')
  .option('--json', 'print a line of JSON for each sentence')
  .option('--reasons <n>', `print the first n reasons (default: ${SHOWN_REASONS}, or all with --json)`, wholeNumber)
  .option('--about <constituent>', 'ask why these words form no such category, as in "NP: the girl"')
  .option('--lenient', 'excuse what the surroundings of a fragment could supply')
  .option('--timeout <seconds>', 'limit the parse (default: 30) and the search for reasons (10), each', seconds)
  .action(async (path: string, sentences: string[], { json, reasons: most, lenient, about, timeout }: Options) => {
    const grammar = await openGrammar(path);
    for await (const sentence of inputs(sentences)) {
      const parse = grammar.parse(sentence, { timeout, lenient });
      const constituent = about === undefined || parse.status !== 'ok' ? undefined : constituentIn(about, parse.tokens);
      const { status, reasons: all, cutShort = false } = parse.why({ timeout, constituent });
      const isAccepted = parse.solutions > 0n && !parse.fragments && !constituent;
      const reasons = all.slice(0, most ?? (json ? undefined : SHOWN_REASONS));
      if (status !== 'ok' || (all.length > 0 && !isAccepted)) process.exitCode = EXIT.noSolution;
      if (json) await printJson({ sentence, status, reasons: reasons.map(reasonJson), ...(cutShort && { cutShort }) });
      else {
        const needsNone = parse.status !== 'ok' || (isAccepted && all.length === 0) || most === 0;
        await printLines([
          summaryLine(parse),
          ...(needsNone ? [] : reasonsView({ status, reasons, cutShort }, outputWidth())),
        ]);
      }
    }
  });

/** Each template call that leads to a constraint is listed as a source too, after that constraint. */
function reasonJson({ kind, message, notes, repairs, sources }: Reason): object {
  const places = sources.flatMap(({ file, line, column, text, owner, calls }) => [
    { file, line, column, text, owner },
    ...calls.map((call) => ({ ...call, call: true })),
  ]);
  return { kind, message, notes, repairs, sources: places };
}
