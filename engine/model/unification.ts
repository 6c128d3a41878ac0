// Unifies two structures of the result model, as when a user tries two edges together, and marks each clash.

import type { Structure, StructureNode } from './result.js';
import { pathsIn } from './structure-paths.js';

export interface Unification {
  /** Where two values clash it has the first, and the feature's `failure` names both. */
  structure: Structure;
  clashes: { path: string[]; values: [string, string] }[];
}

/** The type of two nodes' unification, or nothing if they clash. */
export type Join = (a: StructureNode, b: StructureNode) => string | undefined;

function nameOf({ kind, type }: StructureNode): string {
  return kind === 'semantic-form' ? `'${type}'` : type || 'an f-structure';
}

/** Unifies at the first root of each. */
export function unifyStructures(first: Structure, second: Structure, join: Join): Unification {
  const offset = first.nodes.length;
  const nodes = [
    ...first.nodes.map((n) => renumbered(n, (i) => i)),
    ...second.nodes.map((n) => renumbered(n, (i) => i + offset)),
  ];
  const forward = nodes.map((_, index) => index);
  const find = (index: number): number => (forward[index] === index ? index : find(forward[index]));
  const failed: { holder: number; feature?: string; values: [string, string] }[] = [];
  const root = first.roots[0].node;
  const waiting: { pair: number[]; holder: number; feature?: string }[] = [
    { pair: [root, second.roots[0].node + offset], holder: root },
  ];
  for (const { pair, holder, feature } of waiting) {
    const [a, b] = pair.map(find);
    const type = a === b ? nodes[a].type : join(nodes[a], nodes[b]);
    if (type === undefined) failed.push({ holder, feature, values: [nameOf(nodes[a]), nameOf(nodes[b])] });
    if (type === undefined || a === b) continue;
    const [kept, lost] = nodes[a].kind === 'complex' && nodes[b].kind !== 'complex' ? [b, a] : [a, b];
    forward[lost] = kept;
    if (type !== nodes[kept].type) nodes[kept].written = nodes[lost].written;
    nodes[kept].type = type;
    nodes[kept].collection ??= nodes[lost].collection;
    nodes[kept].restFirst ??= nodes[lost].restFirst;
    if (nodes[lost].members) nodes[kept].members = [...(nodes[kept].members ?? []), ...nodes[lost].members];
    for (const other of nodes[lost].features) {
      const own = nodes[kept].features.find(({ name }) => name === other.name);
      if (own) waiting.push({ pair: [own.value, other.value], holder: kept, feature: own.name });
      else nodes[kept].features.push(other);
    }
  }
  const structure = {
    display: first.display,
    nodes: nodes.map((node) => renumbered(node, find)),
    roots: [{ node: find(root) }],
  };
  const paths = pathsIn(structure);
  const clashes = failed.map(({ holder, feature, values }) => {
    const marked = structure.nodes[find(holder)].features.find(({ name }) => name === feature);
    if (marked) marked.failure = values.join(' ≠ ');
    return { path: [...(paths.get(find(holder)) ?? []), ...(feature === undefined ? [] : [feature])], values };
  });
  return { structure, clashes };
}

function renumbered(node: StructureNode, change: (index: number) => number): StructureNode {
  const each = (list?: (number | null)[]): (number | null)[] | undefined =>
    list?.map((i) => (i === null ? i : change(i)));
  return {
    ...node,
    features: node.features.map(({ name, value, sources }) => ({ name, value: change(value), sources })),
    members: node.members?.map(change),
    thematic: each(node.thematic),
    nonThematic: each(node.nonThematic),
  };
}
