// What tells typed structures apart, in the notation of ALE's descriptions: `synsem:loc:cat:head:noun`, `a == b:c`.
import { addTo } from '../collections/index.js';
import type { Structure } from './result.js';
import { pathsIn } from './structure-paths.js';

/** A question to a structure: which type has this path, or does it stand in this relation to another? */
export interface Probe {
  path: string[];
  other?: { relation: '==' | '=\\='; path: string[] };
}

const MOST_COMPARED = 16;

function nodeAt({ nodes, roots }: Structure, path: string[]): number | undefined {
  let node: number | undefined = roots[0].node;
  for (const step of path) node = node === undefined ? node : nodes[node].features.find((f) => f.name === step)?.value;
  return node;
}

/** The description that the structure satisfies. Nothing, if it lacks a path or the relation. */
export function answerTo({ path, other }: Probe, structure: Structure): string | undefined {
  const node = nodeAt(structure, path);
  if (node === undefined) return undefined;
  if (!other) return [...path, structure.nodes[node].type].join(':');
  const second = nodeAt(structure, other.path);
  const holds =
    other.relation === '=='
      ? node === second
      : structure.inequations?.some(([a, b]) => (a === node && b === second) || (b === node && a === second));
  return holds ? relationText({ path, other }) : undefined;
}

export function relationText({ path, other }: Probe): string {
  return `${path.join(':') || 'the whole'} ${other?.relation} ${other?.path.join(':')}`;
}

/** The shallowest difference of types; failing that, one of sharing; failing that, an inequation. */
function differenceOf(a: Structure, b: Structure): Probe | undefined {
  const pairs = [{ x: a.roots[0].node, y: b.roots[0].node, path: [] as string[] }];
  const seen = new Set<number>();
  const [pathsInA, pathsInB] = [new Map<number, string[]>(), new Map<number, string[]>()];
  let sharing: Probe | undefined;
  for (const { x, y, path } of pairs) {
    if (seen.has(x * b.nodes.length + y)) continue;
    seen.add(x * b.nodes.length + y);
    if (a.nodes[x].type !== b.nodes[y].type) return { path };
    const earlier = pathsInA.get(x) ?? pathsInB.get(y);
    if (earlier) sharing ??= { path: earlier, other: { relation: '==', path } };
    if (!pathsInA.has(x)) pathsInA.set(x, path);
    if (!pathsInB.has(y)) pathsInB.set(y, path);
    for (const [i, { name, value }] of a.nodes[x].features.entries())
      pairs.push({ x: value, y: b.nodes[y].features[i].value, path: [...path, name] });
  }
  return sharing ?? [a, b].flatMap(inequationsOf).find((probe) => answerTo(probe, a) !== answerTo(probe, b));
}

function inequationsOf(structure: Structure): Probe[] {
  if (!structure.inequations) return [];
  const paths = pathsIn(structure);
  return structure.inequations.flatMap((pair): Probe[] => {
    const [path, second] = pair.toSorted((a, b) => a - b).map((node) => paths.get(node));
    return path && second ? [{ path, other: { relation: '=\\=', path: second } }] : [];
  });
}

/** Probes whose answers differ for any two of these that differ, and for each structure the few that single it out. */
export function tellApart(structures: Structure[]): { probes: Probe[]; traits: string[][] } {
  const probes: Probe[] = [];
  const traits = structures.map((): string[] => []);
  const groups = [[...structures.keys()]];
  for (const group of groups) {
    let probe: Probe | undefined;
    for (const other of group.slice(1)) {
      const found = differenceOf(structures[group[0]], structures[other]);
      if (found && (!probe || depthOf(found) < depthOf(probe))) probe = found;
      // A large group is split by the best of its first differences, and the rest are compared in the parts.
      if (probe && other > group[0] + MOST_COMPARED) break;
    }
    if (!probe) continue;
    probes.push(probe);
    const parts = new Map<string | undefined, number[]>();
    for (const index of group) {
      const answer = answerTo(probe, structures[index]);
      if (answer !== undefined) traits[index].push(answer);
      addTo(parts, answer, index);
    }
    groups.push(...parts.values());
  }
  return { probes, traits };
}

function depthOf({ path, other }: Probe): number {
  return other ? Number.MAX_SAFE_INTEGER : path.length;
}
