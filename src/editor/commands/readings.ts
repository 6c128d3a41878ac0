// Glue semantics: the readings of the solution in view.
import { Refusal } from '../../tasks/index.js';
import { hasPremises, readingsPhrase } from '../../views/index.js';
import type { Commands } from '../state/editor.js';
import { ReadingsBuffer } from '../state/readings.js';
import { commandsIn } from './conditions.js';
import { onResult } from './parse.js';

const inReadings = commandsIn(ReadingsBuffer, 'the readings');

export const readingCommands: Commands = {
  'show-readings': onResult(
    "Show the solution's readings in Glue semantics, and its premises, or its MRS; RET on a reading opens its proof",
    async (result, editor) => {
      if (result.solution?.structure.mrs) return editor.run('show-mrs');
      const { readings } = editor.session;
      await readings.show(result);
      const { semantics } = readings.shown ?? {};
      editor.popTo(readings).moveTo(readings.spots[0] ?? { line: 0, column: 0 });
      if (semantics) editor.say(readingsPhrase(semantics));
    },
    ({ total, solution }) =>
      total === 0n || !solution
        ? 'There is no solution; y says why'
        : hasPremises(solution) || solution.structure.mrs
          ? undefined
          : `This solution has no ${solution.structure.residue ? 'MRS; liszt_path says where that is' : 'Glue premises'}`,
  ),
  'go-to-reading': inReadings('Go to a reading by its number', async (buffer, editor) => {
    const count = buffer.shown?.semantics.count ?? 0n;
    const answer = (await editor.ask({ prompt: `Reading (1 to ${count})` })).trim();
    if (!/^0*[1-9]\d*$/.test(answer) || BigInt(answer) > count) throw new Refusal(`There is no reading ${answer}`);
    await buffer.showFrom(BigInt(answer) - 1n);
  }),
  'toggle-stages': inReadings('Let the premises of an inner block apply first, or stop', async (buffer) => {
    buffer.stages = !buffer.shown?.settings.stages;
    await buffer.showFrom(0n);
  }),
};
