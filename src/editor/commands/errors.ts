// Listing the compiler's errors and warnings, and going to them.
import type { Diagnostic } from '../../../engine/index.js';
import { FileBuffer } from '../buffers/file.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { compare } from '../text/buffer.js';
import type { Condition } from './conditions.js';

/** The marks of the buffer that has point, if some have come since the last compilation. */
function freshFaults({ buffer, names }: Editor): FileBuffer['faults'] {
  const faults = buffer instanceof FileBuffer ? buffer.faults : [];
  const isEdited = buffer instanceof FileBuffer && buffer.modified;
  return faults.some(({ diagnostic }) => names.isLive(diagnostic) && (isEdited || diagnostic.severity === 'error'))
    ? faults
    : [];
}

function visitFreshFault(editor: Editor, by: 1 | -1): void {
  const faults = freshFaults(editor).toSorted((a, b) => by * compare(a.place, b.place));
  const { place, diagnostic } = faults.find((fault) => by * compare(fault.place, editor.point) > 0) ?? faults[0];
  editor.window.moveTo(place);
  editor.show(diagnostic.message, diagnostic.severity);
}

function visitFault(editor: Editor, by: 1 | -1): void {
  const { session, files } = editor;
  const { diagnostics, visitedFault } = session;
  const last = visitedFault ? diagnostics.indexOf(visitedFault) : by > 0 ? -1 : 0;
  const index = (last + by + diagnostics.length) % diagnostics.length;
  const fault: Diagnostic = diagnostics[index];
  session.visitedFault = fault;
  const window = files.goTo(fault);
  const marked = files.visit(fault.file).faults.find(({ diagnostic }) => diagnostic === fault);
  if (marked) window.moveTo(marked.place);
  const listed = session.errors.find(`${index}`);
  if (listed) editor.layout.windowOn(session.errors)?.moveTo(listed);
  editor.show(`${index + 1} of ${diagnostics.length}: ${fault.message}`, fault.severity);
}

const needsFaults: Condition = ({ session }) =>
  session.diagnostics.length > 0 ? undefined : 'There are no errors or warnings';

function stepping(help: string, by: 1 | -1): Command {
  return {
    help,
    unless: (editor) => (freshFaults(editor).length > 0 ? undefined : needsFaults(editor)),
    run: (editor) => (freshFaults(editor).length > 0 ? visitFreshFault : visitFault)(editor, by),
  };
}

export const errorCommands: Commands = {
  'list-errors': {
    help: 'List the errors and warnings',
    unless: needsFaults,
    run: (editor) => editor.popTo(editor.session.errors),
  },
  'next-error': stepping('Go to the next error or warning', 1),
  'previous-error': stepping('Go to the previous error or warning', -1),
};
