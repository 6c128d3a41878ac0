// Every subcommand, in the order of `xale --help`.
import { checkCommand } from './check.js';
import { programWith } from './common/program.js';
import { withStartupOptions } from './common/startup.js';
import { exportCommand } from './export.js';
import { generateCommand } from './generate.js';
import { lspCommand } from './lsp.js';
import { meaningsCommand } from './meanings.js';
import { mergeCommand } from './merge.js';
import { newCommand } from './new.js';
import { parseCommand } from './parse.js';
import { proveCommand } from './prove.js';
import { queryCommand } from './query.js';
import { regenerateCommand } from './regenerate.js';
import { runCommand } from './run.js';
import { shellCommand } from './shell.js';
import { testCommand } from './test.js';
import { trainCommand } from './train.js';
import { programCommands } from './training-programs.js';
import { transferCommand } from './transfer.js';
import { translateCommand } from './translate.js';
import { treebankCommand } from './treebank.js';
import { trustCommand } from './trust.js';
import { whyCommand } from './why.js';
import { openWorkbench } from './workbench.js';

export const program = programWith([
  newCommand,
  parseCommand,
  whyCommand,
  regenerateCommand,
  generateCommand,
  meaningsCommand,
  proveCommand,
  transferCommand,
  translateCommand,
  queryCommand,
  checkCommand,
  testCommand,
  mergeCommand,
  treebankCommand,
  trainCommand,
  exportCommand,
  runCommand,
  shellCommand,
  lspCommand,
  trustCommand,
  ...programCommands,
]);

withStartupOptions(program)
  .usage('[options] [file...]\n       xale <command> [options] <grammar> ...')
  .argument(
    '[file...]',
    "a grammar, Tcl scripts or stored parses, to open in the workbench (default: the folder's xlerc, or an example)",
  )
  .option('--parse <sentence>', 'open the workbench with this sentence parsed')
  .helpCommand(true)
  .action(openWorkbench);
