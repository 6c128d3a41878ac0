// Opening a grammar or a weights file, with its faults reported on standard error.
import { checkWeights, type Grammar, loadGrammar } from '../../../engine/index.js';
import { featureChoicesFor, Refusal } from '../../tasks/index.js';
import { type StructureOptions, span } from '../../views/index.js';
import { printDiagnostics, printFewDiagnostics, printFromGrammar, printLines } from './output.js';

/** Loads a grammar and reports its faults. Throws a GrammarError where it cannot be loaded. */
export async function openGrammar(path: string): Promise<Grammar> {
  const grammar = await loadGrammar(path, { print: printFromGrammar });
  await printFewDiagnostics(grammar.diagnostics);
  return grammar;
}

/** How to draw a grammar's structures, with the features that the user has hidden and ordered in the workbench. */
export function drawingOptions(grammar: Grammar | undefined, full?: boolean): StructureOptions {
  const choices = featureChoicesFor(grammar, (text) => void printLines([[span(text, 'warning')]], process.stderr));
  return { choices, full, remedy: '--full shows all' };
}

/** Reports the file's warnings, and throws if it cannot be used. Gives what to add to the options of a parse. */
export async function openWeights(
  path: string | undefined,
  grammar?: Pick<Grammar, 'formalism'>,
): Promise<{ weights?: string }> {
  if (path === undefined) return {};
  if (grammar?.formalism === 'ale') throw new Refusal('property weights rank only the solutions of an LFG grammar');
  await printDiagnostics(checkWeights(path));
  return { weights: path };
}
