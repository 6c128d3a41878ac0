// The table of XLE's commands, with those about the shell itself.

import { existsSync } from 'node:fs';
import manifest from '../../../package.json' with { type: 'json' };
import { setTrust } from '../../tasks/index.js';
import { blank, type Line, span, wrapped } from '../../views/index.js';
import { pause, readText, source, TclError } from '../tcl/index.js';
import { adjustingCommands } from './adjusting.js';
import { benchmarkCommands } from './benchmarking.js';
import { documentationCommands } from './documentation.js';
import { explainingCommands } from './explaining.js';
import { generatingCommands } from './generating.js';
import { generatorToolCommands } from './generator-tools.js';
import { glueCommands } from './glue.js';
import { inspectingCommands } from './inspecting.js';
import { lookUpCommands } from './look-up.js';
import { normalizingCommands } from './normalizing.js';
import { parserSettingCommands } from './parser-settings.js';
import { parsingCommands } from './parsing.js';
import { printingCommands } from './printing.js';
import { rankingCommands } from './ranking.js';
import { regeneratingCommands } from './regenerating.js';
import { releasingCommands } from './releasing.js';
import { robustCommands } from './robust.js';
import { runningTextCommands } from './running-text.js';
import type { Shell, XleCommands } from './shell.js';
import { subtreeTimeCommands } from './subtree-times.js';
import { testFileCommands } from './test-files.js';
import { testSuiteCommands } from './test-suites.js';
import { transferCommands } from './transferring.js';
import { whyUnsupported } from './unsupported.js';

const POLL_MS = 50;
const HELP_WIDTH = 60;

/** A command that fails is reported, and the polling goes on. `exit` and an interruption end it. */
async function poll(shell: Shell, [statusFile, commandFile]: string[]): Promise<void> {
  const { tcl } = shell;
  const { mark } = tcl.guard;
  if (!existsSync(tcl.path(statusFile))) shell.save(statusFile, '0\n');
  for (;;) {
    await pause(tcl, POLL_MS);
    if (!existsSync(tcl.path(statusFile)) || readText(tcl, statusFile).trim() !== '1') continue;
    try {
      await tcl.inFrame(tcl.globals, () => source(tcl, commandFile));
    } catch (error) {
      if (!(error instanceof TclError)) throw error;
      shell.fail(error);
    } finally {
      tcl.guard.lower(mark);
      shell.flush();
      shell.save(statusFile, '0\n');
    }
  }
}

function help(shell: Shell, [name]: string[]): void {
  const { commands } = shell.tcl;
  const entry = ([synopsis, { help: text }]: [string, XleCommands[string]]): Line[] => [
    [span(synopsis, 'key')],
    ...wrapped(text, HELP_WIDTH).map((row) => [blank(4), span(row)]),
  ];
  const entries = Object.entries(XLE_COMMANDS).filter(
    ([synopsis]) => name === undefined || synopsis.split(' ')[0] === name,
  );
  if (name === undefined) {
    const procs = [...commands].flatMap(([own, { proc }]) => (proc ? own : []));
    shell.show(entries.flatMap(entry));
    shell.say(`"info commands" lists Tcl's commands too.${procs.length > 0 ? `\nYour procs: ${procs.join(' ')}` : ''}`);
    return;
  }
  const command = commands.get(name);
  if (!command) throw new TclError(whyUnsupported(name) ?? `there is no command "${name}"`);
  if (entries.length > 0 && !command.proc) shell.show(entry(entries[0]));
  else shell.say(command.synopsis + (command.proc ? ` {${command.proc.text}}` : ''));
}

export const XLE_COMMANDS: XleCommands = {
  ...parsingCommands,
  ...lookUpCommands,
  ...parserSettingCommands,
  ...adjustingCommands,
  ...explainingCommands,
  ...inspectingCommands,
  ...subtreeTimeCommands,
  ...generatingCommands,
  ...regeneratingCommands,
  ...generatorToolCommands,
  ...robustCommands,
  ...rankingCommands,
  ...testFileCommands,
  ...runningTextCommands,
  ...testSuiteCommands,
  ...glueCommands,
  ...transferCommands,
  ...benchmarkCommands,
  ...printingCommands,
  ...normalizingCommands,
  ...releasingCommands,
  ...documentationCommands,
  'poll statusFile commandFile': {
    help: 'run the command file whenever the status file holds 1, and then write 0 there',
    run: poll,
  },
  'trust-xlerc': {
    help: "let this folder's xlerc run programs and write anywhere, now and from now on",
    run(shell) {
      shell.tcl.guard.permit('trust itself');
      const folder = shell.untrusted[0]?.folder ?? shell.tcl.folder;
      setTrust(folder, true);
      for (const confinement of shell.untrusted) shell.tcl.guard.lift(confinement);
      shell.say(`the xlerc in ${folder} is trusted; "source xlerc" runs it again`);
    },
  },
  'add-item-to-xle-menu item menu': {
    help: "accepted, with a warning, since there are none of XLE's menus",
    run(shell, [item]) {
      const label = /-label\s+("[^"]*"|\S+)/.exec(item)?.[1] ?? 'this item';
      shell.warn(`XLE's menus are not supported, so ${label} is not added; in the workbench, M-x runs any proc`);
    },
  },
  xle_flush: { help: 'pass on what has been printed so far', run: (shell) => shell.flush() },
  'xle-version': { help: 'return the release', run: () => `xale ${manifest.version}.` },
  'help ?command?': { help: 'list the commands, or describe one', run: help },
};
