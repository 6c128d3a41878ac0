// What happens when the workbench opens, while it idles, and when it closes.
import { isAbsolute, join } from 'node:path';
import { decodeText } from '../../engine/index.js';
import { causeOf, confinementHere, expandHome, Refusal, type Script, type Startup } from '../tasks/index.js';
import { span } from '../views/index.js';
import { bytesOf } from './buffers/file.js';
import { openGrammar } from './commands/compile.js';
import { openStored } from './commands/export.js';
import { noticeChanges } from './commands/files.js';
import { parseAndShow } from './commands/parse.js';
import { runAtPrompt, runScript } from './commands/prompt.js';
import { applySettingsFile, settingsFile } from './settings/variables.js';
import type { Editor } from './state/editor.js';

export interface Opening extends Partial<Startup> {
  /** To parse at once. */
  sentence?: string;
  /** What to open where neither the command line, nor an xlerc, nor the settings name a grammar. */
  example: { grammar: string; sentence: string };
}

async function runStartupFile(editor: Editor, path: string): Promise<void> {
  const bytes = bytesOf(path);
  if (!bytes) throw new Refusal(`There is no start-up file ${path}`);
  // A relative name is whatever the current folder has under it.
  const confinement = isAbsolute(path) ? undefined : confinementHere(path);
  for (const line of decodeText(bytes).text.split('\n'))
    if (!/^\s*(%|#|$)/.test(line)) await runAtPrompt(editor, line, confinement);
}

export async function startEditor(editor: Editor, opening: Opening): Promise<void> {
  const { settings } = editor;
  const notes = applySettingsFile(settingsFile(editor.folders), settings, editor.keymaps);
  editor.menu.refresh();
  const { session, layout, files } = editor;
  const { xlercs = [], scripts = [], stored = [] } = opening;
  let [hasFailed, hasParsed] = [false, false];
  let unloadable: string | undefined;
  const run = async (script: Script): Promise<void> => {
    const reply = await runScript(editor, script);
    if (reply.failure !== undefined) notes.push(`${'file' in script ? script.file : '-e'}: ${reply.failure}`);
    hasFailed ||= reply.failure !== undefined;
    hasParsed ||= reply.parses.length > 0;
    unloadable = reply.unloadable ?? unloadable;
  };
  for (const script of xlercs) await run(script);
  if (opening.grammar !== undefined) await openGrammar(editor, opening.grammar);
  for (const script of scripts) await run(script);

  let { sentence } = opening;
  const name = expandHome(settings['grammar-name']);
  if (session.path === undefined && unloadable !== undefined) await openGrammar(editor, unloadable);
  else if (session.path === undefined && !hasFailed && !hasParsed && stored.length === 0) {
    const preferred = name.startsWith('/') ? name : join(expandHome(settings['grammar-directory']), name);
    await openGrammar(editor, name === '' ? opening.example.grammar : preferred);
    if (name === '') sentence ??= opening.example.sentence;
  } else if (opening.grammar === undefined && session.path !== undefined) {
    if (!hasParsed) layout.display(files.visit(session.path));
    layout.select(layout.selected);
    files.visitRecoverable();
  }
  // Whoever gave a script will want to see what it printed, and so will one whom a failed xlerc left without a grammar.
  const isStranded = hasFailed && opening.grammar === undefined && !session.grammar;
  if (isStranded || scripts.length > 0) editor.popTo(session.prompt).moveTo(session.prompt.end);
  else if (hasFailed) notes.push(`${notes.pop()}; o shows where`);
  for (const path of stored) await openStored(editor, path).catch((error: unknown) => notes.push(causeOf(error)));
  if (session.grammar) {
    const startup = expandHome(settings['startup-file']);
    if (startup !== '') await runStartupFile(editor, startup).catch((error: unknown) => notes.push(causeOf(error)));
    if (sentence !== undefined) await parseAndShow(editor, sentence, true);
  }
  for (const note of notes) editor.log([span(note, 'warning')]);
  if (notes.length > 0) editor.show(notes[0] + (notes.length > 1 ? '; C-h e shows more' : ''), 'warning');
}

/** Writes the recovery files and the history. Returns a message for each that could not be written. */
export function storeUnsavedWork({ files, session }: Editor): string[] {
  return [() => files.writeRecovery(), () => session.history.store()].flatMap((store) => {
    try {
      store();
      return [];
    } catch (error) {
      return [causeOf(error)];
    }
  });
}

/** To be called every second or so. A failure is reported once, not each time. */
export function tick(editor: Editor): void {
  for (const failure of storeUnsavedWork(editor)) {
    if (!editor.messages.some(([first]) => first.text === failure)) editor.say(failure, 'warning');
  }
  void editor.attempt(() => noticeChanges(editor));
  editor.session.tests.update();
}
