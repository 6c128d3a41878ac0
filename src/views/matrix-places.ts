// Turns a structure, which is a graph, into the tree of places that a matrix shows.
// In "Kim tries to sleep", SUBJ and XCOMP SUBJ are two places of one node. The first is written out; the second shows
// only its tag.
import type { Structure, StructureFeature, StructureNode } from '../../engine/index.js';
import { impliedIn, isCell, isEmptyCollection } from './abbreviation.js';

/** Where a value stands: under a feature, in a set, or at a root. */
export interface Place {
  /** The path from the root. */
  key: string;
  feature?: string;
  /** What fails at this feature. */
  failure?: string;
  /** A root's heading. */
  label?: string;
  node: number;
  parent?: Place;
  depth: number;
  /** The value is written out here; at its other places there is only its tag. */
  isWrittenOut: boolean;
  folded: boolean;
  inner: Place[];
  /** The value is written in the brackets of a typed list or set. `inner` has its elements, and then any tail. */
  collection?: 'list' | 'set';
  /** Of an element or a tail: the place whose brackets it stands in. Its `parent` is its own cell. */
  within?: Place;
  /** The rest of a list or set, which is open or shared. */
  isTail?: boolean;
  /** The cells after the first, and the end, which the brackets stand for. */
  links?: Place[];
}

export interface Folds {
  /** Features that are folded wherever they stand. */
  shrunk?: ReadonlySet<string>;
  /** Single places that are folded (true) or open (false), whatever the other settings say. */
  toggled?: ReadonlyMap<string, boolean>;
  /** The levels of features to show. */
  depth?: number;
  predsOnly?: boolean;
  hideProjections?: boolean;
  /** The only features to show, as by XLE's `abbrevAttributes`. */
  only?: readonly string[];
  /** Shows all of a typed structure: what the signature implies, and lists and sets cell by cell. */
  full?: boolean;
}

/** Deeper places start folded, which bounds the recursion of whoever draws them. */
const DEEPEST = 200;

/** Of a feature, such as `s::`, or of the label of a root that is projected from a tree node, such as `g::dog`. */
export function isProjection(name: string): boolean {
  return name.includes('::');
}

export function valuesOf({ features, members = [] }: StructureNode): number[] {
  return [...features.map(({ value }) => value), ...members];
}

export function argumentsOf({ thematic = [], nonThematic = [] }: StructureNode): number[] {
  return [...thematic, ...nonThematic].filter((argument) => argument !== null);
}

/** The name of an f-structure's PRED, by which a linguist knows it. */
export function predicateOf({ nodes }: Structure, node: number): string | undefined {
  const pred = nodes[node].features.find(({ name }) => name === 'PRED');
  return pred && nodes[pred.value].type;
}

/** Typed structures are conventionally written with their features in capitals. A packed one's context is not. */
export function labelOf({ nodes }: Structure, { feature = '', parent }: Place): string {
  return parent && nodes[parent.node].type !== ''
    ? feature.replace(/^.*?(?= <a:|$)/s, (name) => name.toUpperCase())
    : feature;
}

/** The nodes from which one of `targets` can be reached, themselves included. */
export function nodesAbove({ nodes }: Structure, targets: Iterable<number>): Set<number> {
  const parents = nodes.map((): number[] => []);
  nodes.forEach((node, index) => {
    for (const value of valuesOf(node)) parents[value].push(index);
  });
  const above = new Set(targets);
  for (const node of above) for (const parent of parents[node]) above.add(parent);
  return above;
}

/** Numbers the values that stand at several places, in reading order. Folding changes no number. */
export function tagsOf({ nodes, roots, inequations = [] }: Structure, { full }: Folds = {}): Map<number, number> {
  const uses = new Map<number, number>();
  const waiting = [...roots.map(({ node }) => node), ...inequations.flat()].reverse();
  for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
    uses.set(index, (uses.get(index) ?? 0) + 1);
    if (uses.get(index) !== 1) continue;
    const node = nodes[index];
    // Under an untyped node, equal atoms are one value anyway.
    const values = valuesOf(node).filter((value) => node.type !== '' || nodes[value].kind !== 'atom');
    for (const value of [...argumentsOf(node), ...values].reverse()) waiting.push(value);
  }
  const unequal = new Set(inequations.flat());
  const saysNothing = (node: number): boolean => !full && nodes[node].extensional === true && !unequal.has(node);
  const shared = [...uses].filter(([node, count]) => count > 1 && !saysNothing(node));
  return new Map(shared.map(([node], index) => [node, index + 1]));
}

/**
 * The place of each root. A shared value is written out at the shallowest of its places that is in view.
 * A feature that the signature implies has no place, unless it `matters`.
 */
export function placesOf(
  structure: Structure,
  tags: Map<number, number>,
  folds: Folds = {},
  prefix = '',
  matters?: (holder: number, feature: StructureFeature) => boolean,
): Place[] {
  const { nodes, roots } = structure;
  const preds = nodes.flatMap((node) => node.features.filter(({ name }) => name === 'PRED').map(({ value }) => value));
  const wanted = folds.predsOnly && preds.length > 0 ? nodesAbove(structure, preds) : undefined;
  const written = new Set<number>();
  const waiting: Place[] = [];

  const isImplied = impliedIn(structure, tags);

  const featuresOf = (node: number): StructureFeature[] => {
    const { features } = nodes[node];
    if (folds.full || isCell(nodes[node])) return features;
    const telling = features.filter((feature) => !isImplied(feature) || matters?.(node, feature));
    // Whoever asks for the most general structure of a type wants more than its name.
    return telling.length === 0 && roots.length === 1 && node === roots[0].node ? features : telling;
  };

  const add = (key: string, node: number, parent?: Place, feature?: string, within?: Place): Place => {
    const depth = (parent?.depth ?? 0) + (feature === undefined ? 0 : 1);
    const hasParts = featuresOf(node).length > 0 || Boolean(nodes[node].members?.length);
    const toggled = folds.toggled?.get(key);
    const shrunk = toggled === undefined && feature !== undefined && !within && folds.shrunk?.has(feature) === true;
    const isWrittenOut = !shrunk && !written.has(node);
    const startsFolded = depth >= (folds.depth ?? DEEPEST) || nodes[node].summary !== undefined;
    const folded = shrunk || (isWrittenOut && hasParts && (toggled ?? startsFolded));
    const place: Place = { key, feature, node, parent, depth, isWrittenOut, folded, inner: [], within };
    if (!folds.full && (isCell(nodes[node]) || isEmptyCollection(nodes[node])))
      place.collection = nodes[node].collection;
    if (isWrittenOut) written.add(node);
    if (isWrittenOut && !folded) waiting.push(place);
    return place;
  };

  const addElements = (list: Place): void => {
    list.links = [];
    for (let cell = list; isCell(nodes[cell.node]); ) {
      const { features, restFirst } = nodes[cell.node];
      const [first, rest] = restFirst ? features.toReversed() : features;
      list.inner.push(add(`${cell.key} ${first.name}`, first.value, cell, first.name, list));
      const [key, next] = [`${cell.key} ${rest.name}`, nodes[rest.value]];
      const goesOn = next.collection === list.collection && (isCell(next) || isEmptyCollection(next));
      if (!goesOn || tags.has(rest.value)) {
        list.inner.push(Object.assign(add(key, rest.value, cell, rest.name, list), { isTail: true }));
        return;
      }
      const { depth } = list;
      cell = {
        key,
        feature: rest.name,
        node: rest.value,
        parent: cell,
        depth,
        isWrittenOut: true,
        folded: false,
        inner: [],
      };
      list.links.push(cell);
    }
  };

  const isLeftOut = (name: string, node: number): boolean =>
    (folds.hideProjections && isProjection(name)) || wanted?.has(node) === false;

  const places = roots.flatMap(({ node, label }, index) =>
    isLeftOut(label ?? '', node) ? [] : [Object.assign(add(`${prefix}${index}`, node), { label })],
  );
  for (const place of waiting) {
    if (place.collection) {
      addElements(place);
      continue;
    }
    const { members = [] } = nodes[place.node];
    for (const { name, value, failure } of featuresOf(place.node)) {
      if (isLeftOut(name, value) || folds.only?.includes(name) === false) continue;
      place.inner.push(Object.assign(add(`${place.key} ${name}`, value, place, name), { failure }));
    }
    members.forEach((member, index) => {
      if (!isLeftOut('', member)) place.inner.push(add(`${place.key} $${index}`, member, place));
    });
  }
  return places;
}
