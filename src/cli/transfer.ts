import { Command, Option } from 'commander';
import { loadTransfer, type Xfr } from '../../engine/internal.js';
import { FACTS_FORMATS } from '../tasks/index.js';
import { analysesPhrase, blank, factsView, type Line, rulesView, span, transferRemarks } from '../views/index.js';
import { seconds } from './common/options.js';
import { EXIT, outputWidth, printJson, printLines } from './common/output.js';
import { printOutput } from './common/replies.js';
import { type TransferOptions, transfers, withTransferOptions } from './common/transfer.js';

interface Options extends TransferOptions {
  json?: boolean;
  format?: keyof typeof FACTS_FORMATS;
  trace?: boolean;
}

export const transferCommand = withTransferOptions(new Command('transfer'))
  .description('parse sentences, and rewrite their facts with transfer rules')
  .argument('[sentence...]', 'without any, each line of standard input')
  .option('--json', 'print a line of JSON for each input')
  .addOption(
    new Option('-f, --format <format>', 'write the result so')
      .choices(Object.keys(FACTS_FORMATS))
      .conflicts(['json', 'trace']),
  )
  .option('--trace', 'say of each rule how often it applied, or which pattern found nothing')
  .option('--timeout <seconds>', 'give up on an input after this long (default: 30)', seconds)
  .action(async (path: string, rules: string, sentences: string[], options: Options) => {
    const { listingOf } = await loadTransfer();
    // CoNLL-U holds one analysis, and the parse's first is its best.
    const solution = options.solution ?? (options.format === 'conllu' ? 1 : undefined);
    let number = 0;
    for await (const result of transfers(path, rules, sentences, { ...options, solution })) {
      number++;
      if (!result.output?.solutions || result.failures.length > 0) process.exitCode = EXIT.noSolution;
      if (options.format) await printAs(options.format, result, number, options);
      else if (options.json) await printJson(jsonOf(result.sentence, listingOf(result), options));
      else await printLines(linesOf(result.sentence, listingOf(result), options));
    }
  });

function jsonOf(sentence: string, listing: Xfr.Listing, { trace }: Options): object {
  const { status, message, choices, equivalences, failures } = listing;
  return {
    sentence,
    status,
    message,
    solutions: String(listing.solutions),
    choices,
    equivalences,
    facts: listing.facts.map(({ context, text }) => `cf(${context},${text})`),
    failures: failures.length > 0 ? failures : undefined,
    rules: trace ? listing.rules : undefined,
  };
}

function linesOf(sentence: string, listing: Xfr.Listing, { trace }: Options): Line[] {
  const width = outputWidth() - 2;
  const body = [...transferRemarks(listing, width), ...factsView(listing), ...(trace ? rulesView(listing, width) : [])];
  return [[span(`${sentence}: `), ...analysesPhrase(listing)], ...body.map((line) => [blank(2), ...line])];
}

async function printAs(
  format: keyof typeof FACTS_FORMATS,
  { sentence, output, message, failures }: Xfr.Transfer & { sentence: string },
  number: number,
  { timeout }: Options,
): Promise<void> {
  const remarks = [message, ...failures];
  try {
    const written = output?.solutions ? await FACTS_FORMATS[format](output, number, { timeout }) : undefined;
    if (written) printOutput({ kind: 'printed', stream: 'stdout', text: written.text });
    remarks.push(written?.remark);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    process.exitCode = EXIT.noSolution;
    remarks.push(error.message);
  }
  await printLines(
    remarks.flatMap((remark) => (remark ? [[span(`${sentence}: `), span(remark, 'warning')]] : [])),
    process.stderr,
  );
}
