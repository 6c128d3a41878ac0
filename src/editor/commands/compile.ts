import { basename } from 'node:path';
import type { GrammarPart } from '../../../engine/index.js';
import { entryFileOf } from '../../../engine/internal.js';
import { formalismByName, vacancyAt, writeStarter } from '../../tasks/index.js';
import { diagnosticCounts } from '../../views/index.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { askPath } from './ask-path.js';
import { type Condition, needsPath } from './conditions.js';
import { showResult } from './parse.js';

async function saveGrammar({ files, session }: Editor): Promise<void> {
  for (const buffer of files.modified)
    if (buffer.syntax || session.paths.includes(buffer.path)) await files.save(buffer);
}

/** Parses the sentence in view again, and leaves point where it is. */
async function reparse(editor: Editor, part: GrammarPart): Promise<void> {
  const { session } = editor;
  // A sentence that was asked for meanwhile takes the place of the one in view.
  if (!(await session.compile(part)) || session.awaitsParse) return;
  const known = session.current;
  const sentence = known?.parse.sentence ?? session.history.recent.at(-1);
  if (sentence === undefined) return;
  const result = await session.parse(known?.parse ?? { sentence });
  if (!known) showResult(editor, result, false);
}

function compiling(help: string, part?: GrammarPart, lacking?: string): Command {
  const unless: Condition = (editor) =>
    needsPath(editor) ?? (editor.session.grammar?.formalism === 'lfg' ? lacking : undefined);
  return {
    help,
    unless,
    async run(editor) {
      await saveGrammar(editor);
      await editor.session.compile(part);
    },
  };
}

function reparsing(help: string, part: GrammarPart): Command {
  return {
    help,
    unless: needsPath,
    async run(editor) {
      await saveGrammar(editor);
      await reparse(editor, part);
    },
  };
}

/** Offers a starter grammar for a file that is missing or empty, and opens it. Returns whether the user took it. */
export async function offerStarter(editor: Editor, path: string): Promise<boolean> {
  const formalism = formalismByName(path);
  const vacancy = vacancyAt(path);
  if (!formalism || vacancy === 'taken' || editor.files.hasUnsaved(path)) return false;
  const state = vacancy === 'empty' ? 'is empty' : 'does not exist';
  if (!(await editor.confirm(`${basename(path)} ${state}. Write a starter ${formalism.toUpperCase()} grammar?`)))
    return false;
  const written = writeStarter(path, formalism, { makeDo: true }).map((name) => basename(name));
  editor.popTo(editor.menu);
  if (await loadAndShow(editor, path)) editor.say(`Wrote ${written.join(' and ')}. Try p, and "kim sees the dog"`);
  return true;
}

/** Opens a grammar, with its main file in view. One that is yet to be written is not compiled. */
export async function openGrammar(editor: Editor, path: string): Promise<void> {
  const isUnwritten = formalismByName(path) && vacancyAt(path) !== 'taken';
  if (!isUnwritten) await loadAndShow(editor, entryFileOf(path));
  else if (!(await offerStarter(editor, path))) {
    editor.session.setPath(path);
    editor.session.report([]);
    editor.popTo(editor.files.visit(path));
  }
}

async function loadAndShow(editor: Editor, path: string): Promise<boolean> {
  const { session, files, layout } = editor;
  session.setPath(path);
  const loading = session.compile();
  editor.menu.refresh();
  const loaded = await loading;
  // The compiler has said already why a file cannot be read.
  if (loaded || session.diagnostics.some(({ excerpt }) => excerpt !== undefined)) layout.display(files.visit(path));
  // On a small screen the window that was used last stays in view, and that is the user's.
  layout.select(layout.selected);
  files.visitRecoverable();
  return loaded;
}

export const compileCommands: Commands = {
  'compile-and-reparse': reparsing('Save, compile what changed, and parse the last sentence again', 'changed'),
  'compile-all-and-reparse': reparsing('Save, compile everything, and parse the last sentence again', 'all'),
  'reparse-from-disk': {
    help: 'Compile what changed on disk, without saving, and parse the last sentence again',
    unless: needsPath,
    run: (editor) => reparse(editor, 'changed'),
  },
  'compile-all': {
    help: 'Compile the signature and the grammar, from this file or another',
    async run(editor) {
      const path = await askPath(editor, 'Compile grammar', editor.session.path);
      await saveGrammar(editor);
      await openGrammar(editor, path);
    },
  },
  'compile-changed': compiling('Save, and compile what changed', 'changed'),
  'compile-grammar-only': compiling('Save, and compile all but the signature', 'grammar'),
  'compile-rules': compiling('Save, and compile the rules only', 'rules'),
  'compile-lexicon': compiling('Save, and compile the lexicon only', 'lexicon'),
  'compile-clauses': compiling(
    'Save, and compile the definite clauses only',
    'clauses',
    'An LFG grammar has no definite clauses',
  ),
  'compile-empties': compiling(
    'Save, and compile the empty categories only',
    'empties',
    "An LFG grammar's empty categories are part of its rules; R compiles those",
  ),
  'reload-grammar': compiling('Save, and load the grammar afresh'),
  'check-grammar': {
    help: 'List every error and warning, also those that take a pass over the whole grammar',
    unless: needsPath,
    async run(editor) {
      const { session } = editor;
      await saveGrammar(editor);
      if (await session.compile('changed')) session.report(await session.call('Checking', 'check'));
      editor.say(
        `${basename(session.path ?? '')}: ${diagnosticCounts(session.diagnostics) || 'no errors or warnings'}`,
      );
      if (session.diagnostics.length > 0) editor.popTo(session.errors);
    },
  },
  'edit-grammar': {
    help: 'Edit the grammar',
    async run(editor) {
      const { files, session } = editor;
      if (!session.path) await openGrammar(editor, await askPath(editor, 'Edit grammar'));
      const latest = files.all.find(({ path }) => session.paths.includes(path));
      editor.popTo(latest ?? files.visit(session.path ?? ''));
    },
  },
};
