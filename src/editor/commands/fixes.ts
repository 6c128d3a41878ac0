// Making an edit that the search for fixes has proposed.
import { basename } from 'node:path';
import { Refusal } from '../../tasks/index.js';
import { span } from '../../views/index.js';
import type { Commands } from '../state/editor.js';
import { ReasonsBuffer } from '../state/explanation-buffers.js';
import { commandsIn } from './conditions.js';

export const fixCommands: Commands = {
  'apply-fix': commandsIn(ReasonsBuffer, 'the reasons')(
    'Make the edit at point, or else the best one; then save, compile and parse again',
    async (reasons, editor) => {
      const fix = reasons.spotAt(editor.point)?.fix ?? reasons.fixes?.fixes[0];
      if (!fix) throw new Refusal('Each edit found breaks a test; put point on one to make it all the same');
      const [first] = fix.edits;
      const buffer = editor.files.visit(first.file);
      if (fix.lines.some(({ line, before }) => line > buffer.lineCount || buffer.text(line - 1) !== before))
        throw new Refusal(`${basename(first.file)} has changed since it was compiled; c compiles it and asks again`);
      editor.files.goTo(first);
      buffer.endStep();
      for (const edit of fix.edits.toReversed()) {
        const from = buffer.positionOf(edit);
        buffer.replace({ from, to: { ...from, column: from.column + edit.old.length } }, edit.new);
      }
      buffer.endStep();
      await editor.run('compile-and-reparse');
      editor.say([span(`Made the edit: ${fix.message}`, 'heading'), span(' · '), ...editor.echo]);
    },
    ({ fixes, isSearching }) =>
      fixes && fixes.fixes.length + fixes.harmful.length > 0
        ? undefined
        : isSearching
          ? 'No fix has been found yet'
          : 'No fix was found',
  ),
};
