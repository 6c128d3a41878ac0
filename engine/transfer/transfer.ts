// Runs a parse, or facts that were stored, through a sequence of rule sets.
import { ALWAYS, analysesOf } from '../lfg/formats/index.js';
import { Budget, type Limits, type Parse, type Status, Stopped } from '../model/index.js';
import type { Diagnostic } from '../text/index.js';
import { Contexts, type Space } from './contexts.js';
import { FactTable } from './fact-table.js';
import { factsOfAnalyses } from './from-fstructure.js';
import { PackedFacts } from './packed-facts.js';
import type { Host } from './procedures.js';
import { Rewriter, type RuleOutcome } from './rewriter.js';
import { DEFAULTS, type RuleSet, type TransferOptions } from './rule-set.js';
import { ContextWriter } from './written-contexts.js';

export interface TransferRequest extends Limits {
  /** An index, from 0. Without one, all the optimal solutions of a parse are rewritten together. */
  solution?: bigint;
  /** Receives what the rules' own Prolog prints. */
  print?: (text: string) => void;
}

export interface Transfer {
  status: Status;
  /** Why there is no analysis. */
  message?: string;
  /** Missing where the work stopped, or there was nothing to rewrite. */
  output?: PackedFacts;
  outcomes: RuleOutcome[];
  /** Of the goals and the rules that could not be run. */
  faults: Diagnostic[];
  /** What `report_discriminant_failure` was told, in words. */
  failures: string[];
}

/** The first rule set says what of a parse becomes facts, and the last whether choices are pruned. */
export function transfer(input: Parse | PackedFacts, sequence: RuleSet[], request: TransferRequest = {}): Transfer {
  const result: Transfer = { status: 'ok', outcomes: [], faults: [], failures: [] };
  if (input.solutions === 0n) {
    const { status, message } = input instanceof PackedFacts ? result : input;
    return { ...result, status, message: message ?? 'the sentence has no parse' };
  }
  const all = input.solutions + (input instanceof PackedFacts ? 0n : input.unoptimal);
  if (request.solution !== undefined && request.solution >= all)
    return { ...result, message: `there is no solution ${request.solution + 1n}` };
  const budget = new Budget(request);
  const host: Host = {
    budget,
    print: request.print,
    reportFailure(sentence, lacking) {
      const facts = lacking.map((own) => own.join(' and ')).join(', or ');
      result.failures.push(`${sentence}: the nearest analysis lacks ${facts}`);
    },
  };
  try {
    const { contexts, facts } = startFrom(input, (sequence.at(0) ?? { options: DEFAULTS }).options, request, budget);
    for (const ruleSet of sequence) {
      const rewriter = new Rewriter(ruleSet, facts, contexts, host);
      rewriter.run();
      result.outcomes = result.outcomes.concat(rewriter.outcomes);
      result.faults = result.faults.concat(rewriter.faults);
    }
    const writer = new ContextWriter(contexts);
    const written = facts.all
      .filter(({ context }) => contexts.isPossible(context))
      .map(({ term, context, origins }) => ({ term, origins, context: writer.termOf(context) }));
    const space = writer.space(sequence.at(-1)?.options.prune_final_choice_space ?? false);
    result.output = new PackedFacts(input.sentence, space, written, budget);
    return result.output.solutions > 0n ? result : { ...result, message: 'stop has removed every analysis' };
  } catch (error) {
    if (!(error instanceof Stopped || error instanceof RangeError)) throw error;
    return { ...result, status: error instanceof Stopped ? error.status : 'limit', message: error.message };
  }
}

const NO_CHOICES: Space = { choices: [], equivalences: [] };

function startFrom(
  input: Parse | PackedFacts,
  options: TransferOptions,
  request: TransferRequest,
  budget: Budget,
): { contexts: Contexts; facts: FactTable } {
  const { solution } = request;
  const source = input instanceof PackedFacts ? input : analysesOf(input, request);
  const space = source instanceof PackedFacts ? source.space : source;
  const contexts = new Contexts(solution === undefined ? space : NO_CHOICES, budget);
  const facts = new FactTable(contexts);
  if (!(source instanceof PackedFacts)) facts.add(factsOfAnalyses(source, options, contexts, budget));
  else if (solution === undefined)
    facts.add(source.facts.map(({ term, context }) => ({ term, context: contexts.of(context) })));
  else facts.add(source.analysis(solution).map(({ term }) => ({ term, context: contexts.of(ALWAYS) })));
  return { contexts, facts };
}
