// Why a sentence has so many solutions, and picking the intended one.
import type { PackedView } from '../../../engine/index.js';
import { Refusal, saveDecisions, savedDecisions, shortPath, treebankBeside } from '../../tasks/index.js';
import { ambiguitiesView, counted, decisionText } from '../../views/index.js';
import { StructureBuffer } from '../buffers/structure.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { ChoicesBuffer, DiscriminantsBuffer } from '../state/explanation-buffers.js';
import type { Result } from '../state/result.js';
import { EdgesBuffer } from '../state/tree-buffers.js';
import { ListBuffer } from '../text/view-buffer.js';
import { matching } from '../windows/minibuffer.js';
import { commandsIn } from './conditions.js';
import { onResult, showResult } from './parse.js';

const inDiscriminants = commandsIn(DiscriminantsBuffer, 'the discriminants');
const inChoices = commandsIn(ChoicesBuffer, 'the choices');
const inChart = commandsIn(EdgesBuffer, 'the chart');

const MOST_VARIANTS = 200;

const needsSolution = ({ parse }: Result): string | undefined =>
  parse.solutions > 0n ? undefined : 'There is no solution; y says why';

async function switchMark(editor: Editor, { parse }: Result, mark: string): Promise<void> {
  const { ignoredMarks } = editor.session;
  if (ignoredMarks.includes(mark)) ignoredMarks.splice(ignoredMarks.indexOf(mark), 1);
  else ignoredMarks.push(mark);
  await editor.session.parse(parse);
}

function deciding(help: string, accepted: boolean): Command {
  return inDiscriminants(help, async (buffer, editor) => {
    const { result } = buffer;
    const { discriminant, decision, mark } = buffer.placedAt(editor.point)?.spot ?? {};
    if (mark !== undefined) return switchMark(editor, result, mark);
    if (decision !== undefined) await result.decide(result.decisions.filter((each) => each !== result.kept[decision]));
    else if (discriminant) {
      const { kind, text, from, to } = discriminant;
      await result.decide([...result.decisions, { kind, text, from, to, accepted }]);
    } else throw new Refusal('Point is on no discriminant');
    editor.window.moveTo(buffer.placedAt(editor.point) ?? buffer.spots[0] ?? editor.point);
    editor.show(`${counted(result.total, 'solution')} left`);
  });
}

function excluding(help: string, change: (nogoods: string[], label: string, sisters: string[]) => string[]): Command {
  return inChoices(help, async (buffer, { point, session }) => {
    const spot = buffer.spotAt(point);
    if (!spot) throw new Refusal('Point is on no choice');
    const nogoods = change(buffer.nogoods, spot.label, spot.sisters);
    buffer.count = await session.call('Counting', 'packedCount', buffer.result.parse.id, nogoods);
    buffer.nogoods = nogoods;
    buffer.refresh();
  });
}

/** Under `max_solutions`, fewer are packed than there are, and then they stand under one choice. */
function packedCount({ parse }: Result, choices: PackedView['choices']): bigint {
  return choices.length > 1 ? parse.solutions : BigInt(choices[0]?.alternatives.length ?? 1);
}

export const ambiguityCommands: Commands = {
  'show-discriminants': onResult(
    'Narrow the solutions by words, brackets and dependencies, starting from the saved decisions',
    async (result, editor) => {
      const { path } = editor.session;
      const saved = path && !result.narrowed ? savedDecisions(treebankBeside(path), result.parse.sentence) : undefined;
      await result.decide(saved ?? result.decisions);
      showResult(editor, result, false);
      editor.popTo(result.discriminants);
      if (saved)
        editor.say(`Replayed ${counted(saved.length, 'saved decision')}: ${counted(result.total, 'solution')} left`);
    },
    needsSolution,
  ),
  'accept-discriminant': deciding(
    'Keep the solutions that have this; on a decision, take it back; on a mark, switch it',
    true,
  ),
  'reject-discriminant': deciding('Keep the solutions that lack this', false),
  'undo-decision': inDiscriminants(
    'Take back the last decision',
    async ({ result }, editor) => {
      const last = result.decisions[result.decisions.length - 1];
      await result.decide(result.decisions.slice(0, -1));
      editor.show(`Took back ${decisionText(last, result.parse.tokens)}: ${counted(result.total, 'solution')} left`);
    },
    ({ result }) => (result.decisions.length > 0 ? undefined : 'There is no decision to take back'),
  ),
  'save-decisions': inDiscriminants(
    "Save the sentence's decisions in the treebank beside the grammar",
    ({ result }, editor) => {
      const path = treebankBeside(editor.session.path ?? '');
      saveDecisions(path, result.parse.sentence, result.decisions);
      editor.say(`Saved ${counted(result.decisions.length, 'decision')} in ${shortPath(path)}`);
    },
  ),
  'toggle-optimality-mark': onResult(
    "Switch one optimality mark's effect on the ranking off, or on again",
    async (result, editor) => {
      const { session } = editor;
      const marks = new Set([
        ...(await session.call('Reading the marks', 'marks', result.parse.id)),
        ...session.ignoredMarks,
      ]);
      if (marks.size === 0) throw new Refusal('No solution bears a ranked optimality mark');
      const choices = [...marks].map((text) => ({ text, note: session.ignoredMarks.includes(text) ? 'off' : 'on' }));
      const mark = await editor.ask({
        prompt: 'Switch the mark',
        listing: 'pick',
        choices: (input) => matching(choices, input),
      });
      if (!marks.has(mark)) throw new Refusal(`No solution bears the mark "${mark}"`);
      await switchMark(editor, result, mark);
    },
  ),
  'show-ambiguity-sources': onResult(
    'List where the solutions multiply, and why some look identical',
    async (result, editor) => {
      const { id, tokens } = result.parse;
      const { ambiguities, lookAlikes } = await editor.session.call('Comparing the solutions', 'ambiguities', id);
      const view = (width: number): ReturnType<typeof ambiguitiesView> =>
        ambiguitiesView(ambiguities, lookAlikes, tokens, width);
      editor.popTo(result.addDependent(new ListBuffer(`*ambiguity ${result.number}*`, 'control', view, ['reasons'])));
    },
    needsSolution,
  ),
  'show-packed': onResult(
    'Show all the optimal solutions in one structure, with the choices under which each value holds',
    async (result, editor) => {
      const { session, settings } = editor;
      const { structure, choices } = await session.call('Packing', 'packed', result.parse.id, settings.timeout);
      const buffer = new StructureBuffer(`*packed ${result.number}*`, session, [{ title: '', structure }]);
      buffer.caption = `${counted(packedCount(result, choices), 'solution')} · ${result.parse.sentence}`;
      editor.popTo(result.addDependent(buffer));
    },
    needsSolution,
  ),
  'show-choices': onResult(
    'List the choices among the optimal solutions, each alternative with its facts',
    async (result, editor) => {
      const { choices } = await editor.session.call('Packing', 'packed', result.parse.id, editor.settings.timeout);
      editor.popTo(result.addDependent(new ChoicesBuffer(result, choices, packedCount(result, choices))));
    },
    needsSolution,
  ),
  'toggle-edge-variants': inChart(
    "Unfold a row's edges with what tells them apart, or fold them",
    async (buffer, { point, session }) => {
      const namesakes = buffer.spotAt(point)?.namesakes;
      if (!namesakes) throw new Refusal('This row has only one edge');
      if (!buffer.variants.delete(namesakes[0])) {
        const ids = namesakes.slice(0, MOST_VARIANTS).map(({ id }) => id);
        buffer.variants.set(
          namesakes[0],
          await session.call('Comparing the edges', 'variants', buffer.result.parse.id, ids),
        );
      }
      buffer.refresh();
    },
  ),
  'select-choice': inChoices('Show a solution that takes this alternative', async (buffer, editor) => {
    const { result, nogoods } = buffer;
    const label = buffer.spotAt(editor.point)?.label;
    const solution =
      label && (await editor.session.call('Building the solution', 'packedSolution', result.parse.id, label, nogoods));
    if (!solution) throw new Refusal(label ? `No solution that is left takes ${label}` : 'Point is on no choice');
    result.showOther(solution, `a solution with ${label}`);
    showResult(editor, result, false);
  }),
  'toggle-nogood': excluding('Leave this alternative out, or let it in again', (nogoods, label) =>
    nogoods.includes(label) ? nogoods.filter((other) => other !== label) : [...nogoods, label],
  ),
  'only-this-choice': excluding('Leave out the other alternatives of this choice', (nogoods, label, sisters) =>
    [...new Set([...nogoods, ...sisters])].filter((other) => other !== label),
  ),
};
