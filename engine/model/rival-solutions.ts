// The last resort of discriminants. Solutions can agree in every property of their steps and still differ, as when an
// uncertain path ends in another clause. Such rivals are built, and told apart by the facts of the whole solutions.
import { addTo, interned } from '../collections/index.js';
import { bottomUp, type Chosen, keyOf, type Packed, type Way } from './packed-forest.js';
import type { Property } from './selection.js';
import { type Analysis, factsOf } from './solution-facts.js';

/** No comparison builds more solutions than this. */
export const MOST_BUILT = 256;

type Facts = Map<string, Property>;

export interface Comparison<S> {
  /** The same solutions, with ways that each have a fact or lack it. */
  root: Packed<S>;
  rivals: Way<S>[][];
  factsOf(way: Way<S>): Facts | undefined;
}

function keyed(analysis: Analysis): Facts {
  return new Map(factsOf(analysis).map((fact) => [keyOf(fact), fact]));
}

/** A tree as a forest of its own, and the properties in it. */
function unpacked<S>(tree: Chosen<S>): { way: Way<S>; properties: number[] } {
  const wayOf = (chosen: Chosen<S>): Way<S> => ({ ...chosen, parts: [] });
  const waiting = [{ chosen: tree, way: wayOf(tree) }];
  for (const { chosen, way } of waiting) {
    const parts = chosen.parts.map((part) => ({ chosen: part, way: wayOf(part) }));
    way.parts = parts.map((part) => ({ ways: [part.way] }));
    waiting.push(...parts);
  }
  return { way: waiting[0].way, properties: [...new Set(waiting.flatMap(({ way }) => way.properties))].sort() };
}

/** For a few solutions: each becomes a way of the root, with all its facts. */
export function compareAll<S>(trees: Chosen<S>[], build: (tree: Chosen<S>) => Analysis): Comparison<S> {
  const treesByWay = new Map<Way<S>, Chosen<S>>();
  const alike = new Map<string, Way<S>[]>();
  for (const tree of trees) {
    const { way, properties } = unpacked(tree);
    treesByWay.set(way, tree);
    addTo(alike, String(properties), way);
  }
  const known = new Map<Way<S>, Facts>();
  return {
    root: { ways: [...treesByWay.keys()] },
    rivals: [...alike.values()].filter((ways) => ways.length > 1),
    factsOf(way) {
      const tree = treesByWay.get(way);
      return tree && interned(known, way, () => keyed(build(tree)));
    },
  };
}

/** For many: one solution is built through each way of a choice, all else being equal, and names it by what it adds. */
export function compareChoices<S>(root: Packed<S>, build: (tree: Chosen<S>) => Analysis): Comparison<S> {
  const above = new Map<Packed<S>, { node: Packed<S>; way: Way<S> }>();
  const nodes = bottomUp(root).reverse();
  for (const node of nodes)
    for (const way of node.ways) for (const part of way.parts) if (!above.has(part)) above.set(part, { node, way });
  const through = (node: Packed<S>, way: Way<S>): Chosen<S> => {
    const taken = new Map([[node, way]]);
    for (let up = above.get(node); up; up = above.get(up.node)) taken.set(up.node, up.way);
    const top: Chosen<S>[] = [];
    const waiting = [{ at: root, siblings: top }];
    for (const { at, siblings } of waiting) {
      const { step, parts, properties } = taken.get(at) ?? at.ways[0];
      const chosen: Chosen<S> = { step, parts: [], properties };
      siblings.push(chosen);
      for (const part of parts) waiting.push({ at: part, siblings: chosen.parts });
    }
    return top[0];
  };
  const known = new Map<Way<S>, Facts>();
  const rivals: Way<S>[][] = [];
  for (const node of nodes.filter(({ ways }) => ways.length > 1)) {
    const ways = node.ways.slice(0, MOST_BUILT - known.size);
    const facts = ways.map((way) => keyed(build(through(node, way))));
    const common = [...(facts[0]?.keys() ?? [])].filter((key) => facts.every((own) => own.has(key)));
    for (const [i, way] of ways.entries()) {
      for (const key of common) facts[i].delete(key);
      known.set(way, facts[i]);
    }
    rivals.push(ways);
  }
  return { root, rivals, factsOf: (way) => known.get(way) };
}

/** Facts such that each rival has one that another lacks, wherever it has any such. */
export function separatingFacts<S>({ rivals, factsOf }: Comparison<S>): Property[] {
  const chosen: Facts = new Map();
  for (const ways of rivals) {
    const all = ways.flatMap((way) => factsOf(way) ?? []);
    const varying = all.map((own) => [...own].filter(([key]) => all.some((other) => !other.has(key))));
    for (const own of varying) {
      for (const other of all) {
        const lacked = own.filter(([key]) => !other.has(key));
        if (lacked.length > 0 && !lacked.some(([key]) => chosen.has(key))) chosen.set(...lacked[0]);
      }
    }
  }
  return [...chosen.values()];
}
