import { Command } from 'commander';
import type { Reason } from '../../engine/index.js';
import { explainCount, type Fix, findFixes } from '../../engine/internal.js';
import { constituentIn, expectationOf, fixAims, isAsExpected, openTestFile, ownTestItems } from '../tasks/index.js';
import { fixesView, reasonsView, summaryLine } from '../views/index.js';
import { inputs } from './common/input.js';
import { openGrammar } from './common/loading.js';
import { seconds, wholeNumber } from './common/options.js';
import { EXIT, outputWidth, printJson, printLines } from './common/output.js';

interface Options {
  json?: boolean;
  reasons?: number;
  fixes?: number;
  lenient?: boolean;
  about?: string;
  expect?: number;
  tests?: string;
  timeout?: number;
}

const SHOWN_REASONS = 3;
const SHOWN_FIXES = 3;

export const whyCommand = new Command('why')
  .description('explain why sentences have no solution, or not the expected number, and propose fixes')
  .argument('<grammar>', 'an XLE or ALE grammar')
  .argument('[sentence...]', 'without any, each line of standard input')
  .option('--json', 'print a line of JSON for each sentence')
  .option('--reasons <n>', `print the first n reasons (default: ${SHOWN_REASONS}, or all with --json)`, wholeNumber)
  .option(
    '--fixes <n>',
    `print the first n fixes (default: ${SHOWN_FIXES}, or all with --json); 0 looks for none`,
    wholeNumber,
  )
  .option('--about <constituent>', 'ask why these words form no such category, as in "NP: the girl"')
  .option('--expect <n>', 'how many solutions each sentence should have; 0 if it should fail', wholeNumber)
  .option('--tests <file>', 'a test file, with expected counts, and sentences that a fix must not break')
  .option('--lenient', 'excuse what the surroundings of a fragment could supply')
  .option(
    '--timeout <seconds>',
    'limit the parse (default: 30) and the searches for reasons (10) and fixes, each',
    seconds,
  )
  .action(async (path: string, sentences: string[], options: Options) => {
    const { json, reasons: most, lenient, about, timeout } = options;
    const grammar = await openGrammar(path);
    const items = options.tests === undefined ? ownTestItems(grammar) : openTestFile(options.tests).run.items;
    for await (const sentence of inputs(sentences)) {
      const parse = grammar.parse(sentence, { timeout, lenient });
      const constituent = about === undefined || parse.status !== 'ok' ? undefined : constituentIn(about, parse.tokens);
      const expectation = { ...expectationOf(sentence, items, options.expect), parsing: { lenient } };
      const explanation = explainCount(grammar, parse, expectation, { timeout, constituent });
      const found =
        constituent || options.fixes === 0
          ? undefined
          : await findFixes(grammar, parse, {
              ...fixAims(grammar, parse, items, options.expect),
              explanation,
              timeout,
              parsing: { lenient },
            });
      const fixes = found?.fixes.slice(0, options.fixes ?? (json ? undefined : SHOWN_FIXES)) ?? [];
      const { status, reasons: all, cutShort } = found?.explanation ?? explanation;
      const isAccepted = parse.solutions > 0n && !parse.fragments && !constituent;
      const reasons = all.slice(0, most ?? (json ? undefined : SHOWN_REASONS));
      const isRight = constituent ? all.length === 0 : isAsExpected(parse, expectation.solutions);
      if (status !== 'ok' || !isRight) process.exitCode = EXIT.noSolution;
      if (json) {
        await printJson({
          sentence,
          status,
          reasons: reasons.map(reasonJson),
          fixes: fixes.map(fixJson),
          cutShort: Boolean(cutShort || found?.cutShort),
        });
      } else {
        const needsNone = parse.status !== 'ok' || (isAccepted && all.length === 0 && !cutShort) || most === 0;
        await printLines([
          summaryLine(parse),
          ...(needsNone ? [] : reasonsView({ status, reasons, cutShort }, outputWidth())),
          ...(found ? fixesView({ ...found, fixes }, outputWidth()) : []),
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

function fixJson({ message, edits, solutions, count, effect: { tested, untested, mended, changed } }: Fix): object {
  return { message, edits, solutions: String(solutions), count, tested, untested, mended, changed };
}
