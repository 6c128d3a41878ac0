import { existsSync } from 'node:fs';
import { decodeText } from '../../../engine/index.js';
import { canonicalPath, causeOf, Refusal, writeAtomically } from '../../tasks/index.js';
import { bytesOf, FileBuffer } from '../buffers/file.js';
import type { Commands, Editor } from '../state/editor.js';
import { askPath } from './ask-path.js';
import { offerStarter } from './compile.js';
import { commandsIn } from './conditions.js';
import { inText } from './editing.js';

export const inFile = commandsIn(FileBuffer, 'a file');

async function afterSaving(editor: Editor, buffers: FileBuffer[]): Promise<void> {
  const isGrammar = buffers.some(({ path }) => editor.session.paths.includes(path));
  if (isGrammar && editor.settings['reparse-on-save']) await editor.run('compile-and-reparse');
}

/** Catches up with files that were changed outside, and reparses if the user wants that. */
export async function noticeChanges(editor: Editor): Promise<void> {
  if (editor.files.poll() && editor.settings['reparse-on-save']) await editor.run('reparse-from-disk');
}

async function writeFile(editor: Editor): Promise<void> {
  const { buffer, files } = editor;
  const given = await askPath(editor, 'Write to');
  const path = canonicalPath(given);
  const other = files.find(path);
  if (other && other !== buffer) throw new Refusal(`${given} is open in the buffer ${other.name}; kill that first`);
  if (!other && existsSync(path) && !(await editor.confirm(`${given} exists. Overwrite it?`))) return;
  if (buffer instanceof FileBuffer) {
    await files.save(buffer, path);
    return files.annotate(buffer);
  }
  const { history } = editor.session;
  const text =
    buffer === history ? history.asTestFile() : buffer.slice({ from: { line: 0, column: 0 }, to: buffer.end });
  try {
    writeAtomically(path, text.replace(/\n?$/, '\n'));
  } catch (error) {
    throw new Refusal(`Cannot write ${given}: ${causeOf(error)}`);
  }
  editor.say(`Wrote ${given}`);
}

export const fileCommands: Commands = {
  'find-file': {
    help: 'Open a file',
    async run(editor) {
      const path = await askPath(editor, 'Find file');
      // An open file has been asked about, and a file that the grammar includes is no grammar of its own.
      const isKnown = editor.files.find(path) ?? editor.session.fileOf(path);
      if (isKnown || !(await offerStarter(editor, path))) editor.popTo(editor.files.visit(path));
    },
  },
  save: inText('Save the file', async (buffer, editor) => {
    if (!(buffer instanceof FileBuffer)) return editor.minibuffer ? undefined : writeFile(editor);
    if (!buffer.modified && existsSync(buffer.path)) return editor.show('There are no changes to save');
    await editor.files.save(buffer);
    await afterSaving(editor, [buffer]);
  }),
  'save-all': {
    help: 'Save every changed file',
    async run(editor) {
      const { modified } = editor.files;
      if (modified.length === 0) return editor.show('There are no changes to save');
      for (const buffer of modified) await editor.files.save(buffer);
      await afterSaving(editor, modified);
    },
  },
  'write-file': { help: "Write the buffer's text to a file of your choice", run: writeFile },
  'insert-file': inText("Insert a file's text at point", async (_, editor) => {
    if (editor.minibuffer) return;
    const path = await askPath(editor, 'Insert file');
    const bytes = bytesOf(path);
    if (!bytes) throw new Refusal(`There is no file ${path}`);
    editor.insert(decodeText(bytes).text);
  }),
  'revert-file': inFile('Read the file again, dropping changes; undo brings them back', (buffer, { files }) =>
    files.revert(buffer),
  ),
  'sentence-mode': inFile('Treat the file as sentences, which C-j parses', (buffer) => {
    buffer.setNotation(undefined);
    buffer.modes = ['history', 'editing'];
    buffer.hasChosenMode = true;
  }),
  'external-editor': {
    help: 'Open $EDITOR at point',
    async run(editor) {
      const { files, layout, session } = editor;
      const shown = editor.buffer instanceof FileBuffer ? editor.buffer : files.all[0];
      const buffer = shown ?? (session.path === undefined ? undefined : files.visit(session.path));
      if (!buffer) throw new Refusal('There is no file to edit');
      if (buffer.modified) await files.save(buffer);
      await editor.host.editOutside(buffer.path, (layout.windowOn(buffer)?.point ?? buffer.lastPoint).line + 1);
      await noticeChanges(editor);
    },
  },
  quit: {
    help: 'Leave xale',
    async run(editor) {
      const { files } = editor;
      const { modified } = files;
      // Unlike C-x C-c, a single key is easily hit by mistake.
      if (modified.length === 0 && !editor.key.startsWith('C-') && !(await editor.confirm('Quit xale?'))) return;
      for (const buffer of modified) {
        if (await editor.confirm(`Save ${buffer.name} before quitting?`)) await files.save(buffer);
      }
      if (files.modified.length > 0 && !(await editor.confirm('Quit, and lose the unsaved changes?'))) return;
      for (const buffer of files.all) {
        files.dropRecovery(buffer);
        buffer.markSaved();
      }
      editor.host.quit();
    },
  },
};
