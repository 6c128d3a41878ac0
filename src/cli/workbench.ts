import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { formalismByName, vacancyAt } from '../tasks/index.js';
import { EngineThread, threadsWithRoom } from '../worker/index.js';
import { runShell } from './common/line-shell.js';
import { fail } from './common/output.js';
import { type StartupOptions, startupOf } from './common/startup.js';

/** The built program lies in dist/, beside grammars/. */
const EXAMPLE = {
  grammar: fileURLToPath(new URL('../grammars/english.lfg', import.meta.url)),
  sentence: 'the girl saw the monkey with the telescope',
};

export async function openWorkbench(files: string[], options: StartupOptions & { parse?: string }): Promise<void> {
  const { parse } = options;
  const loose = files.find((word, index) => index > 0 && !existsSync(word));
  if (loose !== undefined && existsSync(files[0]))
    return fail(`the workbench opens one grammar, but "${loose}" follows it; --parse gives a sentence`);
  const hasScreen = process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== 'dumb';
  // Only a grammar's ending tells a file that is yet to be written from a mistyped command.
  const isNew = hasScreen && files.length === 1 && formalismByName(files[0]) && vacancyAt(files[0]) === 'missing';
  const startup = isNew ? { ...startupOf([], options), grammar: files[0] } : startupOf(files, options);
  if (!hasScreen) {
    if (parse !== undefined) return fail('--parse needs a terminal; "xale parse" works without one');
    return runShell(startup);
  }
  // The engine's thread starts while Ink loads, which only the workbench needs.
  const engine = new EngineThread();
  const { Workbench } = await import('../tui/index.js');
  const newEngine = (): EngineThread | undefined => (threadsWithRoom(2).threads > 1 ? new EngineThread() : undefined);
  new Workbench(engine, newEngine).open({ ...startup, sentence: parse, example: EXAMPLE });
}
