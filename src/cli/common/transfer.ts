// What `transfer` and `translate` share: their rules, and what they rewrite.
import type { Command } from 'commander';
import { type Parse, readParse } from '../../../engine/index.js';
import { loadTransfer, type Xfr } from '../../../engine/internal.js';
import { briefReason, isFactsFile, Refusal } from '../../tasks/index.js';
import { remarksOn } from '../../views/index.js';
import { inputs } from './input.js';
import { openGrammar, openWeights } from './loading.js';
import { weightsOption, wholeNumber } from './options.js';
import { printDiagnostics, printFewDiagnostics, printFromGrammar } from './output.js';
import { kindOfFile } from './startup.js';

export interface TransferOptions {
  next?: string[];
  solution?: number;
  weights?: string;
  timeout?: number;
}

export function withTransferOptions(command: Command): Command {
  return command
    .argument('<grammar>', 'an XLE grammar, or a Prolog file that holds a parse or facts')
    .argument('<rules>', 'a file of transfer rules')
    .option('--next <rules>', 'then apply these rules; may be repeated', (path, earlier: string[] = []) => [
      ...earlier,
      path,
    ])
    .option('--solution <n>', 'rewrite only this solution, rather than all the optimal ones', wholeNumber)
    .addOption(weightsOption());
}

async function* inputsOf(
  path: string,
  sentences: string[],
  options: TransferOptions,
): AsyncGenerator<Parse | Xfr.PackedFacts> {
  const { timeout, solution: ranked } = options;
  const isParse = kindOfFile(path) === 'parse';
  if (isParse || isFactsFile(path)) {
    if (sentences.length > 0) throw new Refusal(`${path} is analysed already, so it takes no sentence`);
    if (!isParse) return yield (await loadTransfer()).readFacts(path, { timeout }).facts;
    return yield await readParse(path, { ...(await openWeights(options.weights)), timeout });
  }
  const grammar = await openGrammar(path);
  const weights = await openWeights(options.weights, grammar);
  for await (const sentence of inputs(sentences)) yield grammar.parse(sentence, { ...weights, timeout, ranked });
}

/** The faults of the rules go to standard error, each once. */
export async function* transfers(
  path: string,
  rules: string,
  sentences: string[],
  options: TransferOptions,
): AsyncGenerator<Xfr.Transfer & { sentence: string }> {
  if (options.solution === 0) throw new Refusal('solutions are numbered from 1');
  const { loadRules, transfer } = await loadTransfer();
  const sequence: Xfr.RuleSet[] = [];
  for (const file of [rules, ...(options.next ?? [])]) sequence.push(await loadRules(file));
  await printFewDiagnostics(sequence.flatMap(({ diagnostics }) => diagnostics));
  const solution = options.solution === undefined ? undefined : BigInt(options.solution - 1);
  const reported = new Set<string>();
  for await (const input of inputsOf(path, sentences, options)) {
    const result = transfer(input, sequence, { timeout: options.timeout, solution, print: printFromGrammar });
    const faults = result.faults.filter((fault) => !reported.has(JSON.stringify(fault)));
    for (const fault of faults) reported.add(JSON.stringify(fault));
    await printDiagnostics(faults);
    const remarks = 'tokens' in input ? remarksOn({ ...input, reason: briefReason(input) }) : [];
    const message = [...new Set([result.message ?? [], remarks].flat())].join('; ') || undefined;
    yield { ...result, message, sentence: input.sentence };
  }
}
