import { Command } from 'commander';
import { type Diagnostic, GrammarError, loadGrammar } from '../../engine/index.js';
import { loadTransfer } from '../../engine/internal.js';
import { isRulesFile } from '../tasks/index.js';
import { diagnosticCounts, groupedDiagnosticsView, span } from '../views/index.js';
import { EXIT, printFromGrammar, printJson, printLines } from './common/output.js';

export const checkCommand = new Command('check')
  .description("report a grammar's errors and warnings")
  .argument('<grammar>', 'an XLE or ALE grammar, or a file of transfer rules')
  .option('--json', 'print them as one line of JSON')
  .action(async (path: string, { json }: { json?: boolean }) => {
    const diagnostics = await diagnose(path);
    if (diagnostics.some(({ severity }) => severity === 'error')) process.exitCode = EXIT.failed;
    if (json) {
      const fields = ({ severity, file, line, column, message }: Diagnostic): Diagnostic => ({
        severity,
        file,
        line,
        column,
        message,
      });
      return printJson({ diagnostics: diagnostics.map(fields) });
    }
    const verdict = `${path}: ${diagnosticCounts(diagnostics) || 'no errors or warnings'}`;
    return printLines([...groupedDiagnosticsView(diagnostics), [span(verdict, 'heading')]]);
  });

async function diagnose(path: string): Promise<Diagnostic[]> {
  try {
    if (isRulesFile(path)) return (await (await loadTransfer()).loadRules(path)).diagnostics;
    return (await loadGrammar(path, { print: printFromGrammar })).check();
  } catch (error) {
    if (error instanceof GrammarError) return error.diagnostics;
    throw error;
  }
}
