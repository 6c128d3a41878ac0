import { Command } from 'commander';
import { type Parse, readParse } from '../../engine/index.js';
import { loadGlue } from '../../engine/internal.js';
import { briefReason, Refusal } from '../tasks/index.js';
import {
  blank,
  type Line,
  moreReadingsView,
  parseSemanticsView,
  readingsPhrase,
  remarksOn,
  span,
  summaryLine,
} from '../views/index.js';
import { inputs } from './common/input.js';
import { openGrammar } from './common/loading.js';
import {
  FaultReporter,
  LatexPages,
  type MeaningOptions,
  MORE_HINT,
  meaningsJson,
  proofsOf,
  withMeaningOptions,
} from './common/meanings.js';
import { EXIT, outputWidth, printJson, printLines } from './common/output.js';
import { kindOfFile } from './common/startup.js';

export const meaningsCommand = withMeaningOptions(new Command('meanings'))
  .description('parse sentences, and print their readings in Glue semantics')
  .argument('<grammar>', 'an XLE grammar with meaning constructors, or a Prolog file that holds a parse')
  .argument('[sentence...]', 'without any, each line of standard input')
  .action(async (path: string, sentences: string[], options: MeaningOptions) => {
    const { semanticsOfParse } = await loadGlue();
    const [faults, pages] = [new FaultReporter(), new LatexPages()];
    for await (const parse of parsesOf(path, sentences, options)) {
      const semantics = semanticsOfParse(parse, options);
      const { analyses, count } = semantics;
      if (semantics.status !== 'ok' || count === 0n) process.exitCode = EXIT.noSolution;
      await faults.report(analyses.flatMap((analysis) => analysis.faults));
      if (options.json) {
        const { sentence, solutions } = parse;
        await printJson({ sentence, solutions: String(solutions), ...meaningsJson(semantics, analyses, options) });
        continue;
      }
      const proofs = await Promise.all(analyses.map((analysis) => proofsOf(analysis, options)));
      const shown = analyses.reduce((sum, { readings }) => sum + readings.length, 0);
      const lines: Line[] = [
        [...summaryLine(parse), ...(parse.solutions > 0n ? [span(', '), ...readingsPhrase(semantics)] : [])],
        ...remarksOn({ ...parse, reason: briefReason(parse) }).map((remark) => [blank(2), span(remark, 'warning')]),
        ...parseSemanticsView(semantics, parse.solutions, outputWidth(), { ...options, proofs }),
        ...moreReadingsView(count, shown, MORE_HINT, outputWidth()),
      ];
      if (options.latex) for (const [index, analysis] of analyses.entries()) pages.add(analysis, proofs[index]);
      if (!options.latex || shown === 0) await printLines(lines, options.latex ? process.stderr : process.stdout);
    }
    pages.print();
  });

async function* parsesOf(path: string, sentences: string[], { timeout }: MeaningOptions): AsyncGenerator<Parse> {
  if (kindOfFile(path) === 'parse') {
    if (sentences.length > 0) throw new Refusal(`${path} is a parse already, so it takes no sentence`);
    return yield await readParse(path, { timeout });
  }
  const grammar = await openGrammar(path);
  if (!grammar.xle) throw new Refusal(`Glue semantics needs an XLE grammar, which ${path} is not`);
  for await (const sentence of inputs(sentences)) yield grammar.parse(sentence, { timeout });
}
