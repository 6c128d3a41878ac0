// The names that fit the place of the placeholder.
import type { Choice, Item, Mention } from '../../names/index.js';
import type { Definitions } from '../grammar/index.js';
import { BUILT_IN } from './slots.js';
import { quoted } from './spelling.js';

function called({ kind }: Mention, { templates, macros }: Definitions): Choice[] {
  const callees = kind === 'macro' ? [...macros] : [...templates, ...Object.entries(BUILT_IN)];
  return callees.map(([name, { parameters }]) => ({ text: quoted(name, kind), kind, note: parameters.join(' ') }));
}

/** The names of the kind, those that have been seen under the same attribute first, and then the commonest. */
function mentioned({ kind, of }: Mention, files: Item[][]): Choice[] {
  const [near, far] = [new Map<string, number>(), new Map<string, number>()];
  for (const items of files)
    for (const { names } of items)
      for (const mention of names.mentions) {
        if (mention.kind !== kind) continue;
        // Any attribute may follow another. A value is offered only for its own attribute, or where that is not known.
        const counts =
          of && mention.of === of ? near : kind !== 'value' || (!of && mention.of !== 'FN') ? far : undefined;
        counts?.set(mention.name, (counts.get(mention.name) ?? 0) + 1);
      }
  const listed = (counts: Map<string, number>, note?: string): Choice[] =>
    [...counts].sort((a, b) => b[1] - a[1]).map(([name]) => ({ text: quoted(name, kind), kind, note }));
  return [...listed(near, `of ${of}`), ...listed(far)];
}

/** `places` are the mentions of the placeholder, and `item` those of the item that it is in. */
export function choicesFor(places: Mention[], item: Mention[], definitions: Definitions, files: Item[][]): Choice[] {
  const choices = places.flatMap((place): Choice[] => {
    const { kind, role } = place;
    if (kind === 'word' || kind === 'parameter') return [];
    if (kind === 'template' || kind === 'macro') return role === 'defines' ? [] : called(place, definitions);
    const own = item.filter(
      (mention) => mention.kind === 'parameter' || (mention.kind === 'local name' && kind !== 'category'),
    );
    const abbreviations =
      kind === 'category' && role !== 'defines' ? called({ ...place, kind: 'macro' }, definitions) : [];
    return [
      ...own.map(({ name, kind }) => ({ text: quoted(name, kind), kind })),
      ...mentioned(place, files),
      ...abbreviations.filter(({ note }) => note === ''),
    ];
  });
  const seen = new Set<string>();
  return choices.filter(({ text }) => !seen.has(text) && seen.add(text));
}
