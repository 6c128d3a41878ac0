// Writing a pane or a parse for a paper or another program, and opening a parse that was stored.
import { existsSync } from 'node:fs';
import { DRAWINGS, EXPORT_FORMATS, type ExportFormat, Refusal, writeFile } from '../../tasks/index.js';
import { type Figure, meaningsLatex } from '../../views/index.js';
import { StructureBuffer } from '../buffers/structure.js';
import type { Commands, Editor } from '../state/editor.js';
import { ProofBuffer, ReadingsBuffer } from '../state/readings.js';
import { TreeBuffer } from '../state/tree-buffers.js';
import type { Buffer } from '../text/buffer.js';
import { matching } from '../windows/minibuffer.js';
import { askPath } from './ask-path.js';
import { showResult } from './parse.js';

/** What a pane shows, folded as it is there. */
function figuresOf(buffer: Buffer): Figure[] {
  if (buffer instanceof TreeBuffer && buffer.root) return [{ tree: buffer.root }];
  if (buffer instanceof StructureBuffer && buffer.structure) return buffer.figures;
  return [{ lines: Array.from({ length: buffer.lineCount }, (_, line) => buffer.styled(line)) }];
}

function drawn(buffer: Buffer, format: keyof typeof DRAWINGS): string {
  const readings = buffer instanceof ReadingsBuffer ? buffer.shown?.semantics.readings : undefined;
  const formulas = buffer instanceof ProofBuffer && buffer.shown ? [buffer.shown.root] : readings;
  return format === 'latex' && formulas?.length ? meaningsLatex(formulas) : DRAWINGS[format](figuresOf(buffer));
}

async function exportPane(editor: Editor): Promise<void> {
  const { buffer, session } = editor;
  const result = session.current;
  const names = ['latex', 'svg', ...(result ? Object.keys(EXPORT_FORMATS).filter((name) => !(name in DRAWINGS)) : [])];
  const choices = names.map((text) => ({
    text,
    note: `${text in DRAWINGS ? 'this pane, ' : ''}${EXPORT_FORMATS[text as ExportFormat].help}`,
  }));
  const format = (await editor.ask({
    prompt: 'Export as',
    listing: 'pick',
    choices: (input) => matching(choices, input),
  })) as ExportFormat;
  if (!names.includes(format)) throw new Refusal(`There is no format "${format}"${result ? '' : ' without a parse'}`);
  const isDrawing = format === 'latex' || format === 'svg';
  const stem = isDrawing
    ? buffer.name.replace(/[^\p{L}\d]/gu, '')
    : `${/^(tree|sexp)$/.test(format) ? 'tree' : 'fs'}${result?.number}`;
  const path = await askPath(editor, 'Export to', stem + EXPORT_FORMATS[format].extension);
  if (existsSync(path) && !(await editor.confirm(`${path} exists. Overwrite it?`))) return;
  const text = isDrawing
    ? drawn(buffer, format)
    : await session.call('Exporting', 'export', result?.parse.id ?? '', format, { solution: result?.indexInParse });
  writeFile(path, text);
  editor.say(`Wrote ${path}`);
}

export async function openStored(editor: Editor, path: string): Promise<void> {
  const { session } = editor;
  showResult(editor, await session.record(await session.call(`Reading ${path}`, 'open', path), true), true);
}

export const exportCommands: Commands = {
  export: {
    help: "Write this pane as LaTeX or SVG, or the parse in one of XLE's formats",
    readsParse: true,
    run: exportPane,
  },
  'open-parse': {
    help: "Open a parse that is stored in one of XLE's Prolog files",
    run: async (editor) => openStored(editor, await askPath(editor, 'Open parse')),
  },
};
