// What the planters of both formalisms share. They find their sites with patterns, not with the engine's readers.
//
// A site is { kind, file, from, to, replacements, span }: the text between the offsets is to be replaced by one of the
// replacements, and `span` is the rule or entry around it.

/** The text with comments and quoted names blanked, so that offsets stay. */
export const blanked = (text, pattern) => text.replace(pattern, (found) => found.replace(/[^\n]/g, ' '));

/** Each match of a pattern's group `it` within the spans, as a place in the text. */
export function* places(text, spans, pattern) {
  for (const span of spans) {
    for (const match of text.slice(span.from, span.to).matchAll(new RegExp(pattern, 'gdmu'))) {
      const [from, to] = match.indices.groups.it.map((offset) => span.from + offset);
      yield { from, to, span, ...match.groups };
    }
  }
}

/** The items that periods end, between two offsets. */
export function items(text, from, to, end) {
  const found = [];
  let start = from;
  for (const match of text.slice(from, to).matchAll(end)) {
    const stop = from + match.index + 1;
    found.push({ from: start + text.slice(start, stop).search(/\S/), to: stop });
    start = stop;
  }
  return found;
}

/** A site for each place, with the replacements that a function gives for it. */
export const sites = (kind, found, replacementsOf) =>
  found.map((place) => ({ ...place, kind, replacements: replacementsOf(place) }));

/** A site for each place, whose replacements are the other words found under the same key. */
export function exchanges(kind, found, keyOf = () => '') {
  const words = new Map();
  for (const place of found) words.set(keyOf(place), (words.get(keyOf(place)) ?? new Set()).add(place.it));
  return sites(kind, found, (place) => [...words.get(keyOf(place))].filter((word) => word !== place.it));
}

/** A site for each place, whose word has a letter left out, doubled, replaced, or changed with its neighbour. */
export function misspellings(kind, found) {
  const known = new Set(found.map(({ it }) => it));
  const slips = new Map();
  for (const word of known) {
    const other = word === word.toUpperCase() ? 'E' : 'e';
    const all = [...word.slice(1).matchAll(/\p{L}/gu)].flatMap(({ index }) => {
      const [before, letter, after] = [word.slice(0, index + 1), word[index + 1], word.slice(index + 2)];
      return ['', letter + letter, other]
        .map((slip) => before + slip + after)
        .concat(after ? before + after[0] + letter + after.slice(1) : []);
    });
    slips.set(
      word,
      all.filter((slip) => !known.has(slip)),
    );
  }
  return sites(kind, found, ({ it }) => slips.get(it));
}

/** The site that exchanges two stretches of a text. `end` closes a stretch that something is now to follow. */
export function exchanged(kind, text, first, second, end = '') {
  const [a, between, b] = [
    text.slice(first.from, first.to),
    text.slice(first.to, second.from),
    text.slice(second.from, second.to),
  ];
  return { kind, from: first.from, to: second.to, replacements: a === b ? [] : [b + end + between + a] };
}
