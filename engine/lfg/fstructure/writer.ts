// Turns the graph of one solution into the result model, normalized as XLE shows it.
import type { Derivation, Structure, StructureNode } from '../../model/index.js';
import { PRED } from './attributes.js';
import type { Graph } from './graph.js';
import { type Feature, FORM, find, INSTANTIATED, type Node, same } from './node.js';

/** What a solution shows beyond its attributes and values. */
export type Detail =
  | { kind: 'form'; node: Node; name: Node; thematic: Node[]; nonThematic: Node[] }
  | { kind: 'member'; member: Node; set: Node; scope?: 'wide' | 'narrow' }
  | { kind: 'scope'; wide: Node; narrow: Node };

/** A detail, with the place in the sentence that gave it. */
export type Placed = Detail & { position: number };

type Form = Extract<Placed, { kind: 'form' }>;

/** PRED, then functions, then the other attributes, then projections. */
function rank({ attribute }: Feature): string {
  const kind =
    attribute === PRED
      ? 0
      : attribute.name === 'SUBJ'
        ? 1
        : attribute.governable
          ? 2
          : attribute.semantic
            ? 3
            : attribute.ofNode
              ? 5
              : 4;
  return kind + attribute.name;
}

export function isShown(node: Node, { attribute, marks }: Feature): boolean {
  return marks !== 0 && (attribute.ofNode ? attribute.isProjection : !(node.isSet && attribute.distributive));
}

/** A copy that gained nothing is shown as the structure that it was copied from. */
export function originalsIn(graph: Graph): Map<Node, Node> {
  const originals = new Map<Node, Node>();
  const first = (node: Node): Node => (originals.has(node) ? first(originals.get(node) as Node) : node);
  for (const node of graph.nodes) {
    if (node.forward) continue;
    for (const { target, except } of node.links) {
      const copy = find(target);
      if (!except && first(node) !== copy && !originals.has(copy) && isAlike(node, copy)) originals.set(copy, node);
    }
  }
  return originals;
}

export class StructureWriter {
  private readonly structure: Structure = { nodes: [], roots: [] };
  private readonly indices = new Map<Node, number>();
  private readonly unwritten: [Node, number][] = [];
  private readonly treeNodes: [Derivation, Node][] = [];
  private readonly forms = new Map<Node, Form>();
  private readonly scopes = new Map<Node, Node[]>();
  private readonly originals: Map<Node, Node>;

  constructor(graph: Graph, details: Placed[]) {
    for (const detail of details) if (detail.kind === 'form') this.forms.set(find(detail.node), detail);
    this.originals = originalsIn(graph);
    this.findScopes(details);
  }

  addRoot(node: Node): void {
    this.structure.roots.push({ node: this.indexOf(node) });
  }

  /** Projections of a tree node are not reached from the f-structure, so each is a root of its own. */
  addTreeNode(tree: Derivation, node: Node): void {
    this.treeNodes.push([tree, node]);
    for (const { attribute, value } of find(node).features) {
      if (!attribute.isProjection || attribute.name === 'o::') continue;
      this.structure.roots.push({ node: this.indexOf(value), label: attribute.name + tree.label });
      tree.projections = [...(tree.projections ?? []), this.indexOf(value)];
    }
  }

  indexOf(given: Node): number {
    const node = this.original(find(given));
    const known = this.indices.get(node);
    if (known !== undefined) return known;
    const type = node.atom === undefined ? '' : node.atom + (node.flags & INSTANTIATED ? '_' : '');
    const index =
      this.structure.nodes.push({ kind: node.atom === undefined ? 'complex' : 'atom', type, features: [] }) - 1;
    // Equal symbols are the same value anyway, so showing them as shared would say nothing.
    if (node.atom !== undefined) return index;
    this.indices.set(node, index);
    this.unwritten.push([node, index]);
    return index;
  }

  /** The index of a node that has been written. */
  writtenAt(node: Node): number | undefined {
    return this.indices.get(this.original(find(node)));
  }

  finish(): Structure {
    for (const [node, index] of this.unwritten)
      this.structure.nodes[index] = node.flags & FORM ? this.form(node) : this.complex(node);
    for (const [tree, node] of this.treeNodes) {
      const self = this.writtenAt(node);
      if (self !== undefined) tree.self = self;
    }
    return this.structure;
  }

  private original(node: Node): Node {
    const original = this.originals.get(node);
    return original ? this.original(original) : node;
  }

  private form(node: Node): StructureNode {
    const form = this.forms.get(node);
    const indices = (nodes: Node[] = []): (number | null)[] =>
      nodes.map((n) => (find(n).atom !== 'NULL' ? this.indexOf(n) : null));
    const type = (form && find(form.name).atom) ?? '';
    return {
      kind: 'semantic-form',
      type,
      features: [],
      thematic: indices(form?.thematic),
      nonThematic: indices(form?.nonThematic),
      id: form?.position,
    };
  }

  private complex(node: Node): StructureNode {
    const features = node.features
      .filter((feature) => isShown(node, feature))
      .sort((a, b) => (rank(a) < rank(b) ? -1 : 1))
      .map(({ attribute, value }) => ({ name: attribute.name, value: this.indexOf(value) }));
    const narrow = this.scopes.get(node);
    if (narrow) {
      const members = narrow.map((other) => this.indexOf(other));
      features.push({
        name: '>s',
        value: this.structure.nodes.push({ kind: 'complex', type: '', features: [], members }) - 1,
      });
    }
    const written: StructureNode = { kind: 'complex', type: '', features };
    if (node.isSet)
      written.members = this.inOrder(node.distinctMembers().map((member) => member.node)).map((member) =>
        this.indexOf(member),
      );
    return written;
  }

  private inOrder(nodes: Node[]): Node[] {
    const positionOf = (node: Node, seen: Node[]): number => {
      if (node.isSet && !seen.includes(node))
        return Math.min(...node.members.map((member) => positionOf(find(member.node), [...seen, node])));
      const pred = node.feature(PRED);
      return (pred && this.forms.get(find(pred.value))?.position) ?? Number.MAX_SAFE_INTEGER;
    };
    return nodes.toSorted((a, b) => positionOf(a, []) - positionOf(b, []));
  }

  private findScopes(details: Placed[]): void {
    const add = (wide: Node, narrow: Node): void => {
      const node = this.original(find(wide));
      this.scopes.set(node, [...(this.scopes.get(node) ?? []), narrow]);
    };
    const ordered = new Map<Node, Map<Node, 'wide' | 'narrow'>>();
    for (const detail of details) {
      if (detail.kind === 'scope') add(detail.wide, detail.narrow);
      if (detail.kind !== 'member' || !detail.scope) continue;
      const set = find(detail.set);
      ordered.set(set, (ordered.get(set) ?? new Map()).set(find(detail.member), detail.scope));
    }
    for (const members of ordered.values()) {
      this.inOrder([...members.keys()]).forEach((member, i, all) => {
        if (i === 0) return;
        if (members.get(member) === 'wide') add(all[i - 1], member);
        else add(member, all[i - 1]);
      });
    }
  }
}

/** Whether a copy has no more than its original, which it is known to have all of. */
function isAlike(original: Node, copy: Node, seen = new Set<Node>()): boolean {
  if (same(original, copy) || seen.has(copy)) return true;
  seen.add(copy);
  if (copy.isSimple || copy.distinctMembers().length !== original.distinctMembers().length) return false;
  return copy.features.every(({ attribute, value }) => {
    const own = original.feature(attribute);
    return own !== undefined && isAlike(find(own.value), find(value), seen);
  });
}
