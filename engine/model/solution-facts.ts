// A whole solution as a list of facts, worded so that a fact which two solutions share reads the same in both.
import type { Solution, Structure } from './result.js';
import type { Property } from './selection.js';
import { nodesOf } from './tree-nodes.js';

export type Analysis = Pick<Solution, 'structure' | 'derivation'>;

/** A node is known by its path from the root, or from the nearest f-structure whose PRED a word gives. */
interface Name {
  /** The PRED and its word's place, as in `see (3)`. Empty for the root. */
  head: string;
  from: number;
  to: number;
  path: string[];
}

/** The f-structures with a PRED that some word stands for, each placed at the word that looks most like its PRED. */
function headsOf({ structure: { nodes }, derivation }: Analysis): Map<number, Name> {
  const heads = new Map<number, Name>();
  for (const { node, daughters, from, to } of nodesOf(derivation).sort((a, b) => a.from - b.from)) {
    const pred = node === undefined ? node : nodes[node].features.find(({ name }) => name === 'PRED');
    if (node === undefined || !pred || from === to || daughters[0]?.daughters.length !== 0) continue;
    const { type, kind } = nodes[pred.value];
    const isLike = daughters[0].label.toLowerCase().startsWith(type.slice(0, 2).toLowerCase());
    if (kind === 'semantic-form' && (isLike || !heads.has(node)))
      heads.set(node, { head: `${type} (${from + 1})`, from, to, path: [] });
  }
  return heads;
}

function structureFacts(
  { nodes, roots, inequations = [] }: Structure,
  names: Map<number, Name>,
  whole: Name,
): Property[] {
  for (const { node, label } of roots) if (!names.has(node)) names.set(node, { ...whole, path: label ? [label] : [] });
  const textOf = (node: number | null): string => {
    if (node === null) return 'NULL';
    const { kind, type } = nodes[node];
    const { head = '', path = [] } = names.get(node) ?? {};
    if (kind !== 'complex') return kind === 'atom' ? type : `'${type}'`;
    return path.length > 0 ? `(${[head || 'root', ...path].join(' ')})` : head || 'root';
  };
  const facts: Property[] = [];
  /** That an attribute is there at all says least. */
  const existences: Property[] = [];
  const add = ({ from, to }: Name, text: string): number => facts.push({ kind: 'constraint', text, from, to });
  for (const [node, name] of names) {
    const { kind, type, features, members = [], thematic = [], nonThematic = [] } = nodes[node];
    const designator = (...more: string[]): string =>
      name.path.length + more.length > 0 ? `(${['^', ...name.path, ...more].join(' ')})` : '^';
    if (type !== '')
      add(name, kind === 'complex' ? [...name.path, type].join(':') : `${designator()} = ${textOf(node)}`);
    const steps = [
      ...features.toSorted((a, b) => (a.name < b.name ? -1 : 1)),
      ...[...thematic, ...nonThematic].flatMap((value, i) => (value === null ? [] : { name: `ARG${i + 1}`, value })),
      ...members.map((value, i) => ({ name: `$${i + 1}`, value, isMember: true })),
    ];
    for (const step of steps) {
      if (names.has(step.value))
        add(
          name,
          'isMember' in step
            ? `${textOf(step.value)} $ ${designator()}`
            : `${designator(step.name)} = ${textOf(step.value)}`,
        );
      else if (nodes[step.value].kind === 'atom') add(name, `${designator(step.name)} = ${textOf(step.value)}`);
      else {
        names.set(step.value, { ...name, path: [...name.path, step.name] });
        existences.push({ kind: 'constraint', text: designator(step.name), from: name.from, to: name.to });
      }
    }
  }
  for (const pair of inequations) add(whole, pair.map(textOf).sort().join(' ~= '));
  return [...facts, ...existences];
}

/** Two solutions with different trees or structures have different facts. The plainest come first. */
export function factsOf(analysis: Analysis): Property[] {
  const { structure, derivation } = analysis;
  const times = new Map<string, number>();
  const localTrees = nodesOf(derivation).flatMap(({ label, daughters, from, to }): Property[] => {
    if (daughters.length === 0) return [];
    const text = `${label} --> ${daughters.map((daughter) => daughter.label).join(' ')}`;
    const key = `${from} ${to} ${text}`;
    const count = (times.get(key) ?? 0) + 1;
    times.set(key, count);
    const span = from < to ? { from, to } : { from: derivation.from, to: derivation.to };
    const place = from < to ? '' : ` after word ${from}`;
    return [{ kind: 'constraint', text: `${text}${place}${count > 1 ? `, ${count} times` : ''}`, ...span }];
  });
  const whole = { head: '', from: derivation.from, to: derivation.to, path: [] };
  return [...structureFacts(structure, headsOf(analysis), whole), ...localTrees];
}
