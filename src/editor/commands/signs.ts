// A TRALE sign's MRS, and the goals that still wait in it.
import { StructureBuffer } from '../buffers/structure.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { SignPane, type Subject } from '../state/sign-panes.js';

/** The definition that point is on, if one has been looked up; or else whatever the last parse's pane shows. */
function subjectOf({ buffer, point, session }: Editor): Subject {
  if (!(buffer instanceof StructureBuffer) || session.results.some(({ structure }) => structure === buffer))
    return () => session.current?.structure;
  const section = buffer.spotAt(point)?.section ?? 0;
  return () => ({
    structure: buffer.descriptions[section]?.structure,
    caption: buffer.descriptions[section]?.title ?? '',
  });
}

function showing(aspect: 'mrs' | 'residue', help: string, lack: string): Command {
  return {
    help,
    readsParse: true,
    unless(editor) {
      const { structure } = subjectOf(editor)() ?? {};
      return !structure ? 'There is no result in view' : structure[aspect] ? undefined : lack;
    },
    run: (editor) => editor.popTo(new SignPane(aspect, subjectOf(editor))),
  };
}

export const signCommands: Commands = {
  'show-mrs': showing(
    'mrs',
    "Show the result's MRS",
    'This has no MRS; a TRALE grammar says by liszt_path where that is',
  ),
  'show-waiting-goals': showing(
    'residue',
    'List the goals that still wait in the result or entry, and what each waits for',
    'Only the results and entries of a TRALE grammar have waiting goals',
  ),
};
