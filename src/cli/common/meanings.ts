// What `xale meanings` and `xale prove` share: their options, and how readings are reported.
import { type Command, Option } from 'commander';
import { type Glue, loadGlue } from '../../../engine/internal.js';
import { Refusal } from '../../tasks/index.js';
import { faultView, meaningsLatex } from '../../views/index.js';
import { seconds, wholeNumber } from './options.js';
import { printLines } from './output.js';
import { printOutput } from './replies.js';

export interface MeaningOptions extends Glue.GlueSettings {
  json?: boolean;
  latex?: boolean;
  most: number;
  premises?: boolean;
  proofs?: boolean;
  timeout?: number;
}

export const MORE_HINT = '--most N prints more';

export function withMeaningOptions(command: Command): Command {
  return command
    .option('--json', 'print a line of JSON for each input')
    .addOption(new Option('--latex', 'print the readings, and any proofs, as a LaTeX document').conflicts('json'))
    .option('--most <n>', 'how many readings to print; all are counted', wholeNumber, 100)
    .addOption(
      new Option('--language <name>', 'the default is what the meanings look like').choices([
        'text',
        'lambda',
        'prolog',
      ]),
    )
    .option('--stages', 'the premises of an inner block apply first')
    .option('--unreduced', 'put the meanings together, but reduce nothing')
    .option('--premises', 'print the premises too')
    .option('--proofs', "print each reading's proof")
    .option('--timeout <seconds>', 'give up on an input after this long (default: 30)', seconds);
}

/** Reports to standard error, and each fault once however many sentences meet it. */
export class FaultReporter {
  private readonly seen = new Set<string>();

  async report(faults: Glue.Fault[]): Promise<void> {
    for (const fault of faults) {
      const key = JSON.stringify(fault);
      if (this.seen.has(key)) continue;
      this.seen.add(key);
      await printLines(faultView(fault, Infinity), process.stderr);
    }
  }
}

/** Nothing unless they are asked for, and are to be drawn. */
export async function proofsOf(
  semantics: Glue.Semantics,
  options: MeaningOptions,
): Promise<Glue.ProofStep[] | undefined> {
  if (!options.proofs || options.json) return undefined;
  const { proofStepsOf } = await loadGlue();
  try {
    return proofStepsOf(semantics, [...semantics.readings.keys()].map(BigInt), options);
  } catch (error) {
    throw error instanceof RangeError ? new Refusal(`a proof cannot be shown: ${error.message}`) : error;
  }
}

export class LatexPages {
  private readonly figures: (Glue.Reading | Glue.ProofStep)[] = [];

  add({ readings }: Glue.Semantics, proofs: Glue.ProofStep[] = []): void {
    for (const [index, reading] of readings.entries()) this.figures.push(reading, ...proofs.slice(index, index + 1));
  }

  print(): void {
    if (this.figures.length > 0) printOutput({ kind: 'printed', stream: 'stdout', text: meaningsLatex(this.figures) });
  }
}

export function meaningsJson(
  { status, message, count }: Pick<Glue.Semantics, 'status' | 'message' | 'count'>,
  analyses: (Glue.Semantics & { solution?: bigint })[],
  options: MeaningOptions,
): object {
  const readings = analyses.flatMap((analysis) => analysis.readings);
  const each = <T>(parts: (analysis: Glue.Semantics) => T[]): object[] =>
    analyses.flatMap((analysis) => {
      const solution = analysis.solution === undefined ? undefined : String(analysis.solution + 1n);
      return parts(analysis).map((part) => ({ solution, ...part }));
    });
  const reasons = each(({ reasons }) => reasons);
  const premises = each(({ premises }) =>
    premises.map(({ meaning, formulaText, noscope, words, source }) => {
      return { meaning, formula: formulaText, noscope, words, file: source?.file, line: source?.line };
    }),
  );
  return {
    status,
    message,
    readings: String(count),
    meanings: readings.map(({ text }) => text),
    ...(options.proofs && { proofs: readings.map(({ proof }) => proof) }),
    ...(options.premises && { premises }),
    ...(reasons.length > 0 && { reasons }),
  };
}
