// Puts what stays open in a canonical order, so that analyses which look the same from above are found to be the same.
//
// The core is what the roots reach by attributes. Everything else (members, links, waiting constraints) falls into
// clusters that touch only through the core. These are sorted, so their order does not matter; and of clusters that
// are alike one is enough, unless a constraint could count them.
import { type Attribute, GROUPING, MEMBERS } from './attributes.js';
import { CONSTANT, find, type Node } from './node.js';
import type { OpenNodes } from './open-nodes.js';
import { joined, type Place } from './places.js';
import { type Frame, mapFrame } from './program.js';
import type { Sealing } from './seal.js';
import type { Task } from './tasks.js';
import { mapTest, type Test, tagOf } from './tests.js';

/** The open part of an analysis. Each node's `index` is its position in `nodes`. */
export interface Shape {
  /** 0 until it is interned. */
  id: number;
  nodes: Node[];
  /** The core is the first so many nodes. */
  coreSize: number;
  coreHash: number;
  /** The rest, as text. */
  clusters: string;
  roots: Frame;
  tasks: Task[];
  tests: Test[];
  /** Kept by the solver, once it has asked. */
  outline: string | undefined;
}

interface Fact {
  kind: 'member' | 'link' | 'task' | 'test' | 'unreached';
  tag: string;
  nodes: Node[];
  /** Puts the fact into the shape. */
  keep: () => void;
}

interface Cluster {
  facts: Fact[];
  nodes: Node[];
  text: string;
}

export function shapeOf(roots: Frame, open: OpenNodes, sealing: Sealing): Shape {
  const shape: Shape = {
    id: 0,
    nodes: [],
    coreSize: 0,
    coreHash: 0,
    clusters: '',
    roots: mapFrame(roots, find),
    tasks: [],
    tests: [],
    outline: undefined,
  };
  for (const root of shape.roots) if (root) shape.coreHash = number(root, shape.nodes, shape.coreHash) >> 1;
  const coreSize = shape.nodes.length;
  shape.coreSize = coreSize;
  const facts = factsOf(shape, open, sealing);
  if (facts.length === 0) return shape;
  const clusters = clustersOf(facts).map((cluster) => written(cluster, coreSize));
  clusters.sort((a, b) => (a.text < b.text ? -1 : a.text > b.text ? 1 : 0));
  let previous: Cluster | undefined;
  for (const cluster of clusters) {
    if (previous?.text === cluster.text && absorb(previous, cluster, sealing)) continue;
    for (const node of cluster.nodes) node.index = shape.nodes.push(node) - 1;
    for (const fact of cluster.facts) fact.keep();
    shape.clusters += `\n${cluster.text}`;
    previous = cluster;
  }
  return shape;
}

function mix(hash: number, value: number): number {
  return (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + value) | 0;
}

/** Numbers the core's nodes in the order in which it meets them, and adds what it meets to a hash. */
function number(node: Node, order: Node[], before: number): number {
  const { atom, features } = node;
  if (node.index >= 0) return mix(before, ~node.index);
  let hash = mix(mix(before, node.flags), node.position);
  if (atom !== undefined) for (let i = 0; i < atom.length; i++) hash = mix(hash, atom.charCodeAt(i));
  if (node.flags & CONSTANT) return hash;
  node.index = order.push(node) - 1;
  for (let i = 0; i < features.length; i++) {
    const { attribute, marks, value } = features[i];
    hash = number(value, order, mix(hash, attribute.id * 16 + marks));
  }
  return mix(hash, features.length);
}

function correspond(a: Node | undefined, b: Node | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && a.index === b.index && a.atom === b.atom);
}

export function haveOneCore(a: Shape, b: Shape): boolean {
  if (a.coreSize !== b.coreSize) return false;
  for (let slot = Math.max(a.roots.length, b.roots.length) - 1; slot >= 0; slot--)
    if (!correspond(a.roots.at(slot), b.roots.at(slot))) return false;
  for (let i = 0; i < a.coreSize; i++) {
    const { flags, atom, position, features } = a.nodes[i];
    const other = b.nodes[i];
    if (flags !== other.flags || atom !== other.atom || position !== other.position) return false;
    if (features.length !== other.features.length) return false;
    for (let j = 0; j < features.length; j++) {
      const { attribute, marks, value } = other.features[j];
      if (attribute !== features[j].attribute || marks !== features[j].marks || !correspond(value, features[j].value))
        return false;
    }
  }
  return true;
}

/** Writes the nodes of a cluster, and numbers those that it meets for the first time, from `base`. */
function write(node: Node, order: Node[], base: number): string {
  if (node.flags & CONSTANT) return `"${node.atom?.length}:${node.atom}`;
  if (node.index >= 0) return `#${node.index}`;
  node.index = base + order.push(node) - 1;
  let text = node.atom === undefined ? `(${node.flags}` : `(${node.flags}"${node.atom.length}:${node.atom}`;
  if (node.position > 0) text += `@${node.position}`;
  for (const { attribute, marks, value } of node.features)
    text += ` ${attribute.id}.${marks}${write(value, order, base)}`;
  return `${text})`;
}

function isOutsideCore(node: Node): boolean {
  return node.index < 0 && !(node.flags & CONSTANT);
}

/** Takes the members and links off the nodes; each is put back if its cluster is kept. */
function factsOf(shape: Shape, open: OpenNodes, sealing: Sealing): Fact[] {
  const facts: Fact[] = [];
  for (const node of sealing.nodes) {
    for (const member of node.members) {
      const keep = (): void => {
        node.members = [...node.members, member];
      };
      facts.push({ kind: 'member', tag: member.inherited ? 'inherited' : '', nodes: [node, member.node], keep });
    }
    for (const { target: old, except } of node.links) {
      const target = find(old);
      const keep = (): void => {
        node.links = [...node.links, { target, except }];
      };
      if (target !== node)
        facts.push({ kind: 'link', tag: except ? `\\${except.map(({ id }) => id)}` : '', nodes: [node, target], keep });
    }
    if (node.members.length > 0) node.members = [];
    if (node.links.length > 0) node.links = [];
    if (isOutsideCore(node)) facts.push({ kind: 'unreached', tag: '', nodes: [node], keep: () => {} });
  }
  const collecting =
    (nodes: Node[]) =>
    (node: Node): Node =>
      nodes[nodes.push(find(node)) - 1];
  for (const given of open.tasks) {
    const nodes: Node[] = [];
    const task = given.map(collecting(nodes));
    facts.push({ kind: 'task', tag: task.tag, nodes, keep: () => shape.tasks.push(task) });
  }
  for (const given of open.tests) {
    const nodes: Node[] = [];
    const test = mapTest(given, collecting(nodes));
    facts.push({ kind: 'test', tag: tagOf(test), nodes, keep: () => shape.tests.push(test) });
  }
  return facts;
}

function clustersOf(facts: Fact[]): Fact[][] {
  const leaders = new Map<Node, Node>();
  const leaderOf = (node: Node): Node => {
    const next = leaders.get(node);
    return next ? leaderOf(next) : node;
  };
  for (const { kind, nodes } of facts) {
    let first: Node | undefined;
    for (const node of kind === 'unreached' ? [nodes[0], ...nodes[0].features.map(({ value }) => value)] : nodes) {
      if (!isOutsideCore(node)) continue;
      const leader = leaderOf(node);
      first ??= leader;
      if (leader !== first) leaders.set(leader, first);
    }
  }
  const clusters = new Map<Node | Fact, Fact[]>();
  for (const fact of facts) {
    const node = fact.nodes.find(isOutsideCore);
    const key = node ? leaderOf(node) : fact;
    if (!clusters.get(key)?.push(fact)) clusters.set(key, [fact]);
  }
  return [...clusters.values()];
}

function written(given: Fact[], coreSize: number): Cluster {
  // Facts that start in the core come first. Ties keep their order, which at worst keeps equal states apart.
  const rank = ({ kind, tag, nodes }: Fact): string => {
    let text = `${kind === 'unreached' ? 2 : Number(nodes[0].index < 0)}${kind}${tag}${nodes[0].index}`;
    for (let i = 1; i < nodes.length; i++) text += `,${nodes[i].index}`;
    return text;
  };
  const facts =
    given.length === 1
      ? given
      : given
          .map((fact) => ({ fact, rank: rank(fact) }))
          .sort((a, b) => (a.rank < b.rank ? -1 : a.rank > b.rank ? 1 : 0))
          .map(({ fact }) => fact);
  const cluster: Cluster = { facts, nodes: [], text: '' };
  for (const { kind, tag, nodes } of facts) {
    if (kind === 'unreached' && nodes[0].index >= 0) continue;
    cluster.text += `${kind} ${tag}[`;
    for (let i = 0; i < nodes.length; i++)
      cluster.text += (i > 0 ? ',' : '') + write(nodes[i], cluster.nodes, coreSize);
    cluster.text += ']';
  }
  return cluster;
}

/** Lets one cluster stand for its twin as well, if nothing that is open could tell. */
function absorb(kept: Cluster, twin: Cluster, sealing: Sealing): boolean {
  if (twin.facts.some(({ kind }) => kind === 'task')) return false;
  const own = new Set(twin.nodes);
  const losses: [Node, Place][] = [];
  const losesParent = (node: Node, attribute: Attribute): void => {
    const place = own.has(node) ? undefined : sealing.placeAbove(node, attribute);
    if (place) losses.push([node, place]);
  };
  for (const {
    kind,
    nodes: [set, member],
  } of own.size > 0 ? twin.facts : []) {
    if (kind !== 'member') continue;
    if (set.place && !own.has(set)) losses.push([set, set.place.child(GROUPING)]);
    losesParent(member, MEMBERS);
  }
  for (const { attribute, value } of twin.nodes.flatMap(({ features }) => features)) losesParent(value, attribute);
  if (losses.some(([, place]) => place.isOpen)) return false;
  for (const [node, place] of losses) sealing.note(node, place);
  kept.nodes.forEach((node, i) => {
    node.sealed = joined(node.sealed, twin.nodes[i].sealed);
  });
  return true;
}
