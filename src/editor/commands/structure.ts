// Folding a structure, and moving among its shared values.
import { Refusal } from '../../tasks/index.js';
import { isProjection, type Place, valuesOf } from '../../views/index.js';
import { StructureBuffer } from '../buffers/structure.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { commandsIn } from './conditions.js';

export const inStructure = commandsIn(StructureBuffer, 'a structure');

export function needsStructure({ structure }: StructureBuffer): string | undefined {
  return structure ? undefined : 'There is no structure here';
}

function needsFeature(
  wanted: (name: string) => boolean,
  reason: string,
): (buffer: StructureBuffer) => string | undefined {
  return ({ descriptions }) =>
    descriptions.some(
      ({ structure }) =>
        structure?.roots.some(({ label = '' }) => wanted(label)) ||
        structure?.nodes.some(({ features }) => features.some(({ name }) => wanted(name))),
    )
      ? undefined
      : reason;
}

export function atPlace(help: string, run: (place: Place, buffer: StructureBuffer, editor: Editor) => void): Command {
  return inStructure(
    help,
    (buffer, editor) => {
      const place = buffer.placeAt(editor.point)?.place;
      if (!place) throw new Refusal('Point is on no feature');
      run(place, buffer, editor);
    },
    needsStructure,
  );
}

function forgetToggles({ toggled }: StructureBuffer, feature: string): void {
  for (const key of toggled.keys()) if (key.endsWith(` ${feature}`)) toggled.delete(key);
}

function switching(
  help: string,
  option: 'predsOnly' | 'hideProjections' | 'full',
  unless: (buffer: StructureBuffer) => string | undefined,
): Command {
  return inStructure(
    help,
    (buffer) => {
      buffer.folds[option] = !buffer.folds[option];
      buffer.refresh();
    },
    (buffer) => (buffer.folds[option] ? undefined : unless(buffer)),
  );
}

export const structureCommands: Commands = {
  'toggle-fold': atPlace('Fold or unfold the value at this place only', (place, buffer, editor) => {
    const { section = 0 } = buffer.spotAt(editor.point) ?? {};
    const node = buffer.descriptions[section].structure?.nodes[place.node];
    if (!place.folded && !place.isWrittenOut && node && valuesOf(node).length > 0) {
      throw new Refusal('This value is written out at another place; j goes there');
    }
    // An atom has nothing to fold, so the structure around it folds.
    const target = place.folded || place.inner.length > 0 ? place : (place.within ?? place.parent);
    if (!target) throw new Refusal('There is nothing to fold');
    buffer.toggled.set(target.key, !target.folded);
    buffer.refresh();
    editor.window.moveTo(buffer.find(target.key) ?? editor.point);
  }),
  'shrink-feature': atPlace('Shrink this feature everywhere, also in later structures', (place, buffer, editor) => {
    let named = place;
    while (named.within) named = named.within;
    const feature = named.feature ?? named.parent?.feature;
    if (feature === undefined) throw new Refusal('Point is on no feature');
    editor.session.shrunk.add(feature);
    forgetToggles(buffer, feature);
    editor.session.display.refresh();
  }),
  'expand-feature': atPlace('Expand this feature everywhere', (place, buffer, editor) => {
    if (!place.folded) throw new Refusal('This is not shrunk; F4 edits the grammar');
    if (place.feature !== undefined && editor.session.shrunk.delete(place.feature))
      forgetToggles(buffer, place.feature);
    else buffer.toggled.set(place.key, false);
    editor.session.display.refresh();
  }),
  'fold-to-depth': inStructure(
    'Show only so many levels of features',
    async (buffer, editor) => {
      const answer = /^\d$/.test(editor.key) ? editor.key : await editor.ask({ prompt: 'Levels to show' });
      if (!/^[1-9]\d?$/.test(answer)) throw new Refusal(`"${answer}" is no number from 1 to 99`);
      buffer.folds.depth = Number(answer);
      buffer.toggled.clear();
      buffer.refresh();
    },
    needsStructure,
  ),
  'unfold-all': inStructure(
    'Unfold and expand everything',
    (buffer, editor) => {
      buffer.folds = { full: buffer.folds.full };
      buffer.toggled.clear();
      editor.session.shrunk.clear();
      editor.session.display.refresh();
    },
    needsStructure,
  ),
  'next-shared-place': inStructure(
    'Jump to the next place of this shared value',
    (buffer, editor) => {
      const here = buffer.spotAt(editor.point);
      const places = buffer.spots.filter(
        ({ spot }) => here?.node !== undefined && spot.node === here.node && spot.section === here.section,
      );
      if (places.length < 2) throw new Refusal('No other place in view has this value');
      const next = (places.findIndex(({ spot }) => spot === here) + 1) % places.length;
      editor.window.moveTo(places[next]);
      editor.show(`Place ${next + 1} of ${places.length}: ${places[next].spot.key.replace(/^\S+ ?/, '') || 'the top'}`);
    },
    needsStructure,
  ),
  'toggle-preds-only': switching(
    'Show only the PREDs and the paths to them, or everything again',
    'predsOnly',
    needsFeature((name) => name === 'PRED', 'This structure has no PRED'),
  ),
  'toggle-full-structure': switching(
    'Show the hidden features, all that the signature implies and the cells of lists, or leave them out again',
    'full',
    ({ descriptions, hidden }) =>
      hidden.length > 0 ||
      descriptions.some(({ structure }) => structure?.nodes.some(({ kind, type }) => kind === 'complex' && type !== ''))
        ? undefined
        : 'Nothing is left out here',
  ),
  'toggle-abbreviation': inStructure(
    'Show only the attributes in the Tcl variable abbrevAttributes, or everything again',
    async (buffer, editor) => {
      buffer.folds.only = buffer.folds.only ? undefined : await editor.session.call('Abbreviating', 'abbreviation');
      buffer.refresh();
    },
    needsStructure,
  ),
  'toggle-projections': switching(
    'Hide or show the projections',
    'hideProjections',
    needsFeature(isProjection, 'This structure has no projections'),
  ),
};
