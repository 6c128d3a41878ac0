// Hiding and ordering a grammar's features, and going to one by its name.
import type { Structure } from '../../../engine/index.js';
import { Refusal } from '../../tasks/index.js';
import { counted, labelOf, type Place, pathsOf, withHidden, withMoved } from '../../views/index.js';
import type { StructureBuffer } from '../buffers/structure.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { matching } from '../windows/minibuffer.js';
import { atPlace, inStructure, needsStructure } from './structure.js';

const ALL = 'all of them';

/** An element of a list or a set stands for the feature that holds it. */
function featureAround(place: Place): Place & { feature: string } {
  for (let at: Place | undefined = place; at; at = at.within ?? at.parent)
    if (!at.within && at.feature !== undefined) return { ...at, feature: at.feature };
  throw new Refusal('Point is on no feature');
}

/** Typed features are shown in capitals, so that is how the user may type them. */
function named(word: string, names: string[]): string | undefined {
  return names.find((name) => name === word) ?? names.find((name) => name.toLowerCase() === word.toLowerCase());
}

function featuresIn(structure?: Structure): string[] {
  return structure?.nodes.flatMap(({ features }) => features.map(({ name }) => name)) ?? [];
}

function moving(help: string, by: 1 | -1): Command {
  return atPlace(help, (place, _, { session }) => {
    const { feature, parent } = featureAround(place);
    const sisters = parent?.inner.flatMap((sister) => sister.feature ?? []) ?? [];
    const from = sisters.indexOf(feature);
    if (sisters[from + by] === undefined) throw new Refusal(`This feature is the ${by < 0 ? 'first' : 'last'} already`);
    session.display.choose((choices) => withMoved(choices, sisters, from, from + by));
  });
}

async function restoreFeature(buffer: StructureBuffer, editor: Editor): Promise<void> {
  const { hidden } = buffer;
  const choices = [...hidden.toReversed(), ALL].map((text) => ({ text }));
  const answer =
    hidden.length === 1
      ? hidden[0]
      : await editor.ask({ prompt: 'Show again', listing: 'pick', choices: (input) => matching(choices, input) });
  if (answer !== ALL && !hidden.includes(answer)) throw new Refusal(`"${answer}" is not hidden`);
  const names = answer === ALL ? hidden : [answer];
  editor.session.display.choose((old) => withHidden(old, names, false));
  editor.show(`${names.length > 1 ? `${counted(names.length, 'feature')} are` : `${answer} is`} shown again`);
}

async function orderFeatures({ structure }: StructureBuffer, editor: Editor): Promise<void> {
  const { display, grammar } = editor.session;
  const declared = grammar?.definitions.flatMap(({ kind, name }) => (kind === 'feature' ? name : [])) ?? [];
  const names = [...new Set([...featuresIn(structure), ...declared, ...display.choices.order])].sort();
  const answer = await editor.ask({
    prompt: 'Features to put first',
    initial: display.choices.order.join(' '),
    choices(input) {
      const before = input.slice(0, input.lastIndexOf(' ') + 1);
      return matching(
        names.map((text) => ({ text })),
        input.slice(before.length),
      ).map(({ text }) => ({ text: `${before}${text} `, label: text, partial: true }));
    },
  });
  const order = (answer.match(/[^\s,]+/g) ?? []).map((word) => {
    const name = named(word, names);
    if (name === undefined) throw new Refusal(`Neither this structure nor the grammar's declarations have "${word}"`);
    return name;
  });
  display.choose((choices) => ({ ...choices, order: [...new Set(order)] }));
}

async function goToPath(buffer: StructureBuffer, editor: Editor): Promise<void> {
  const { window } = editor;
  const { figures } = buffer;
  const choices = figures.flatMap(({ structure, folds, prefix }, index) =>
    pathsOf(structure, folds, prefix).map(({ place, steps, value }) => ({
      text: [...(figures.length > 1 ? [`${index + 1}:`] : []), ...steps].join(' '),
      note: value,
      last: steps[steps.length - 1].toLowerCase(),
      place,
    })),
  );
  const answer = await editor.ask({
    prompt: 'Go to path',
    listing: 'pick',
    choices(typed) {
      // ALE writes a path as `synsem:loc`.
      const input = typed.replace(/(?<=\p{L}[\d_]*):(?!:)/gu, ' ');
      // A feature comes before the paths that only pass through it.
      const last = input.trim().toLowerCase().replace(/.* /, '');
      const rank = (choice: { last: string }): number =>
        choice.last === last ? 0 : choice.last.startsWith(last) ? 1 : 2;
      return matching(choices, input).sort((a, b) => rank(a) - rank(b));
    },
  });
  const { place } = choices.find(({ text }) => text === answer) ?? {};
  if (!place) throw new Refusal(`No path in view is like "${answer}"${buffer.folds.full ? '' : '; v shows them all'}`);
  // Unfolding a place brings its inner ones into view, so the outermost goes first.
  const holders: Place[] = [];
  for (let at = place.within ?? place.parent; at; at = at.within ?? at.parent) holders.unshift(at);
  for (const { key } of holders) {
    if (!buffer.find(key)?.spot.place?.folded) continue;
    buffer.toggled.set(key, false);
    buffer.refresh();
  }
  window.moveTo(buffer.find(place.key) ?? window.point);
}

export const featureCommands: Commands = {
  'hide-feature': atPlace(
    'Hide this feature in all structures of this grammar, from now on',
    (place, buffer, editor) => {
      const around = featureAround(place);
      const { section = 0 } = buffer.spotAt(editor.point) ?? {};
      const structure = buffer.descriptions[section].structure;
      const hide = !buffer.hidden.includes(around.feature);
      const top = buffer.find(around.key);
      editor.session.display.choose((choices) => withHidden(choices, [around.feature], hide));
      // The next feature moves up to point, so that several can be hidden in a row.
      if (top) editor.window.moveTo(buffer.placedAt(top) ?? top);
      const label = structure ? labelOf(structure, around) : around.feature;
      editor.show(hide ? `${label} is hidden for this grammar; x shows it again` : `${label} is no longer hidden`);
    },
  ),
  'restore-feature': inStructure('Show a hidden feature again, or all of them', restoreFeature, ({ hidden }) =>
    hidden.length > 0 ? undefined : 'No feature is hidden',
  ),
  'move-feature-up': moving('Put this feature before the one above it, in all structures of this grammar', -1),
  'move-feature-down': moving('Put this feature after the one below it, in all structures of this grammar', 1),
  'order-features': inStructure(
    "Name the features that come first in all structures of this grammar; with none, they have the grammar's order",
    orderFeatures,
  ),
  'go-to-path': inStructure('Go to a path or a feature, by a few letters of its name', goToPath, needsStructure),
};
