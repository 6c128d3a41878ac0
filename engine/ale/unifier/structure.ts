import type { Structure, StructureFeature, StructureNode } from '../../model/index.js';
import { FIRST_ROOT } from '../kernel/index.js';
import { numbering, type Operators, type Term, writeCanonical, writeTerm } from '../reader/index.js';
import { BOT, collectionsOf } from '../signature/index.js';
import type { Frozen } from './frozen.js';
import type { Sorts } from './sorts.js';
import { TermReader } from './terms.js';

/** Implicit values can stand for vastly many nodes. Past this many, a node says that its values are left out. */
const MOST_NODES = 1_000_000;

/** For each node, the first that is the same token. Classes of extensional nodes are split until they are stable. */
function tokens(nodes: StructureNode[], extensional: number[]): number[] {
  const first = nodes.map((_, node) => node);
  for (let classes = 0, round = 0; ; round++) {
    const seen = new Map<string, number>();
    const next = extensional.map((node) => {
      const { kind, type, features } = nodes[node];
      const key = round === 0 ? `${kind} ${type}` : `${first[node]} ${features.map(({ value }) => first[value])}`;
      if (!seen.has(key)) seen.set(key, node);
      return seen.get(key) ?? node;
    });
    extensional.forEach((node, i) => {
      first[node] = next[i];
    });
    if (seen.size === classes) return first;
    classes = seen.size;
  }
}

function atomOf(term: Term, nameOf: ReturnType<typeof numbering>, operators?: Operators): StructureNode {
  const node: StructureNode = { kind: 'atom', type: `a_ ${writeCanonical(term, nameOf)}`, features: [] };
  if (!operators || !node.type.includes('(')) return node;
  try {
    const written = `a_ ${writeTerm(term, operators, operators.prefix.get('a_')?.right, nameOf)}`;
    if (written !== node.type) node.written = written;
  } catch (error) {
    // A term that is too deep for the stack keeps its canonical form.
    if (!(error instanceof RangeError)) throw error;
  }
  return node;
}

/** The result model's form of a structure: every value explicit, and equal extensional nodes made one. */
export function toStructure(frozen: Frozen, sorts: Sorts, labels: string[] = []): Structure {
  const { signature } = sorts;
  const { operators, display } = sorts.notation;
  const terms = new TermReader(frozen, sorts, signature.hierarchy.types[BOT].place);
  const collections = collectionsOf(signature);
  const nameOf = numbering();
  const nodes: StructureNode[] = [];
  const extensional: number[] = [];
  const indices = new Map<number, number>();
  const sortOf = (value: number): number => {
    const given = value < 0 ? ~value : frozen[value];
    return given === sorts.variable ? BOT : given;
  };
  // Until it is taken off this stack, a link's value is a value in `frozen`; then it is an index in `nodes`.
  const header = [...frozen.subarray(FIRST_ROOT, frozen[1])].map((value) => ({ value }));
  const waiting = header.toReversed();
  for (let link = waiting.pop(); link; link = waiting.pop()) {
    const { value } = link;
    link.value = indices.get(value) ?? nodes.length;
    if (link.value < nodes.length) continue;
    if (value > 0) indices.set(value, link.value);
    const sort = sortOf(value);
    const slot = (i: number): number => (value < 0 ? sorts.blanks[sort][i] : frozen[value + i + 1]);
    if (nodes.length > MOST_NODES && sort < sorts.atom && sorts.arities[sort] > 0) {
      nodes.push({ kind: 'complex', type: `${signature.name(sort)} (too large to show)`, features: [] });
      continue;
    }
    if (sorts.extensional[sort]) extensional.push(link.value);
    if (sort >= sorts.atom) {
      const term = terms.read(sort === sorts.atom ? slot(0) : value);
      nodes.push(atomOf(term, nameOf, operators));
      continue;
    }
    const features = signature.appropriate[sort].map(({ feature, type }, i): StructureFeature => {
      const [name, inner] = [signature.features[feature], slot(i)];
      return type < sorts.atom && sortOf(inner) === type
        ? { name, value: inner, general: true }
        : { name, value: inner };
    });
    const node: StructureNode = { kind: 'complex', type: signature.name(sort), features };
    Object.assign(node, collections.get(sort));
    if (node.collection && features.length === 0 && sorts.extensional[sort]) node.extensional = true;
    nodes.push(node);
    waiting.push(...features.toReversed());
  }

  const first = tokens(nodes, extensional);
  const kept = nodes.filter((_, node) => first[node] === node);
  const numbers = new Map(kept.map((node, index) => [node, index]));
  for (const link of [...header, ...kept.flatMap((node) => node.features)]) {
    link.value = numbers.get(nodes[first[link.value]]) ?? 0;
  }
  const roots = header
    .slice(0, frozen[0])
    .map(({ value }, i) => (labels[i] ? { node: value, label: labels[i] } : { node: value }));
  const inequations = new Map<string, [number, number]>();
  for (let i = frozen[0]; i < header.length; i += 2) {
    const pair: [number, number] = [header[i].value, header[i + 1].value];
    inequations.set(String(pair.toSorted()), pair);
  }
  const structure: Structure = { nodes: kept, roots };
  if (inequations.size > 0) structure.inequations = [...inequations.values()];
  if (display) structure.display = display;
  return structure;
}
