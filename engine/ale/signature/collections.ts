// Finds the types that lists and sets are built of, so that they can be shown as a textbook writes them.
import type { StructureNode } from '../../model/index.js';
import { BOT, NO_JOIN } from './hierarchy.js';
import type { Signature } from './signature.js';

type Collection = Pick<StructureNode, 'collection' | 'restFirst'>;

interface Encoding {
  collection: 'list' | 'set';
  /** The features of a cell, and the type of the empty one. */
  first: number;
  rest: number;
  end?: number;
}

/** ALE's own names need no further evidence. */
const USUAL = [
  { collection: 'list', first: 'hd', rest: 'tl', empty: 'e_list' },
  { collection: 'set', first: 'elt', rest: 'elts', empty: 'e_set' },
] as const;

const SET_NAME = /(^|_|^n?e|empty)set($|_)/i;
const LIST_NAME = /list($|_|\*)|^\*?(nil|null|cons)\*?$/i;
const REST_NAME = /^(rest|rst|tail|cdr)$/i;

const known = new WeakMap<Signature, Map<number, Collection>>();

function tailOf({ appropriate, introducers }: Signature, rest: number): number {
  return appropriate[introducers[rest]].find(({ feature }) => feature === rest)?.type ?? BOT;
}

/** Where the empty one has an unusual name, it is the only featureless type that can end a chain of cells. */
function soleEnd(signature: Signature, rest: number): number | undefined {
  const [cell, tail] = [signature.introducers[rest], tailOf(signature, rest)];
  if (tail === BOT || !signature.subsumes(tail, cell)) return undefined;
  const ends = signature.appropriate.flatMap((features, type) =>
    features.length === 0 && signature.subsumes(tail, type) && signature.join(type, cell) === NO_JOIN ? type : [],
  );
  // The others may be subtypes of the first, as an empty list of signs is.
  return ends.find((end) => ends.every((other) => signature.subsumes(end, other)));
}

function usualEncodings(signature: Signature): Encoding[] {
  return USUAL.flatMap(({ collection, empty, ...names }) => {
    const [first, rest] = [names.first, names.rest].map((name) => signature.featureNumbers.get(name));
    if (first === undefined || rest === undefined) return [];
    return { collection, first, rest, end: signature.hierarchy.numbers.get(empty) ?? soleEnd(signature, rest) };
  });
}

/**
 * A type with two features, of which just one leads on to another cell or to the sole end. A `synsem` whose `mod` is
 * a `synsem` or `none` has that shape too, so some name must also speak of a list or a set.
 */
function encodingsByShape(signature: Signature): Encoding[] {
  return signature.appropriate.flatMap((features, cell) => {
    if (features.length !== 2 || features.some(({ feature }) => signature.introducers[feature] !== cell)) return [];
    const rests = features.filter(({ feature }) => soleEnd(signature, feature) !== undefined);
    if (rests.length !== 1) return [];
    const [{ feature: rest, type: tail }] = rests;
    const end = soleEnd(signature, rest) ?? tail;
    const names = [cell, tail, end].map((type) => signature.name(type));
    const isSet = names.some((name) => SET_NAME.test(name));
    const isList = names.some((name) => LIST_NAME.test(name)) || REST_NAME.test(signature.features[rest]);
    const { feature: first } = features[features[0].feature === rest ? 1 : 0];
    return isSet || isList ? { collection: isSet ? 'set' : 'list', first, rest, end } : [];
  });
}

/** The cells and the empty list and set. A type with further features is none: brackets have no room for them. */
export function collectionsOf(signature: Signature): Map<number, Collection> {
  let found = known.get(signature);
  if (found) return found;
  found = new Map();
  for (const { collection, first, rest, end } of [...encodingsByShape(signature), ...usualEncodings(signature)]) {
    for (const [type, restrictions] of signature.appropriate.entries()) {
      const features = restrictions.map(({ feature }) => feature);
      if (features.length === 2 && features.includes(first) && features.includes(rest))
        found.set(type, features[0] === rest ? { collection, restFirst: true } : { collection });
      else if (type === end && features.length === 0) found.set(type, { collection });
    }
  }
  known.set(signature, found);
  return found;
}
