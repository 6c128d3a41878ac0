import { Command } from 'commander';
import { loadGlue } from '../../engine/internal.js';
import { moreReadingsView, readingsPhrase, semanticsView, span } from '../views/index.js';
import { inputLines } from './common/input.js';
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

export const proveCommand = withMeaningOptions(new Command('prove'))
  .description('print the readings of sets of Glue premises')
  .argument('[file]', 'a premise to a line, as in "yawn : (g_e -o f_t)"; the default is standard input')
  .action(async (path: string | undefined, options: MeaningOptions) => {
    const { readPremiseFile, semanticsOf } = await loadGlue();
    const sets = readPremiseFile(
      path === undefined || path === '-' ? { name: 'stdin', text: await inputText() } : path,
    );
    const [faults, pages] = [new FaultReporter(), new LatexPages()];
    let status: number = EXIT.ok;
    for (const [index, set] of sets.entries()) {
      const semantics = semanticsOf(set, options);
      const { count, readings } = semantics;
      const isFaulty = semantics.faults.some(({ severity }) => severity === 'error');
      status = Math.max(
        status,
        isFaulty ? EXIT.failed : semantics.status !== 'ok' || count === 0n ? EXIT.noSolution : EXIT.ok,
      );
      process.exitCode = status;
      await faults.report(semantics.faults);
      const proofs = await proofsOf(semantics, options);
      if (options.json) await printJson(meaningsJson(semantics, [semantics], options));
      else if (options.latex && readings.length > 0) pages.add(semantics, proofs);
      else
        await printLines(
          [
            [span(sets.length > 1 ? `set ${index + 1}: ` : '', 'heading'), ...readingsPhrase(semantics)],
            ...semanticsView(semantics, outputWidth(), { ...options, proofs }),
            ...moreReadingsView(count, readings.length, MORE_HINT, outputWidth()),
          ],
          options.latex ? process.stderr : process.stdout,
        );
    }
    pages.print();
  });

async function inputText(): Promise<string> {
  const lines = [];
  for await (const line of inputLines()) lines.push(line);
  return lines.join('\n');
}
