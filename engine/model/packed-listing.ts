// The packed view of typed structures. Their parser keeps no contexts, so the solutions are listed under one choice, and
// their structures are laid over one another: what they agree in stands once.
import { addTo } from '../collections/index.js';
import { Budget, type Limits } from './budget.js';
import type { Parse, Structure, StructureNode } from './result.js';
import { tellApart } from './typed-differences.js';
import type { PackedView } from './xle/formats.js';

const MOST_PACKED = 1000n;
/** A context with more runs of alternatives than this is cut short. */
const MOST_RUNS = 4;

/** For each of some solutions, by its index, a node of its structure. */
type Overlay = Map<number, number>;

/** As in `<a:1-4,9>`. */
function contextText(solutions: number[]): string {
  const runs: number[][] = [];
  for (const [i, solution] of solutions.entries()) {
    if (solutions[i - 1] === solution - 1) runs[runs.length - 1][1] = solution + 1;
    else runs.push([solution + 1]);
  }
  const texts = runs.map((run) => run.join('-'));
  return `<a:${texts.slice(0, MOST_RUNS)}${texts.length > MOST_RUNS ? ',…' : ''}>`;
}

/** A node's type. A list's takes in its members' types, so that a choice never falls inside its brackets. */
function shapeOf({ nodes }: Structure, start: number): string {
  const reached = new Set([start]);
  for (const node of reached)
    if (nodes[node].collection) for (const { value } of nodes[node].features) reached.add(value);
  return [...reached]
    .map((node) => [
      nodes[node].type,
      ...(nodes[node].collection ? nodes[node].features : []).map(({ value }) => nodes[value].type),
    ])
    .join(' ');
}

function overlaid(structures: Structure[], budget: Budget): Structure {
  const overlays: Overlay[] = [];
  const waiting: number[] = [];
  /** The overlays that hold each solution's each node. */
  const holders = structures.map(() => new Map<number, number[]>());
  const indexOf = (overlay: Overlay): number => {
    const [[solution, node]] = overlay;
    // An overlay of more solutions serves too, and keeps the tag that it has in all of them.
    const covers = (index: number): boolean => [...overlay].every(([s, n]) => overlays[index].get(s) === n);
    const known = holders[solution].get(node)?.find(covers);
    if (known !== undefined) return known;
    budget.spend(overlay.size);
    for (const [s, n] of overlay) addTo(holders[s], n, overlays.length);
    waiting.push(overlays.length);
    return overlays.push(overlay) - 1;
  };
  const linksTo = (values: Overlay): { context: string; value: number }[] => {
    const byShape = new Map<string, [number, number][]>();
    for (const [solution, node] of values) addTo(byShape, shapeOf(structures[solution], node), [solution, node]);
    return [...byShape.values()].map((group) => ({
      context: byShape.size > 1 ? contextText(group.map(([solution]) => solution)) : '',
      value: indexOf(new Map(group)),
    }));
  };
  const roots = linksTo(new Map(structures.map(({ roots }, solution) => [solution, roots[0].node])));
  const nodes: StructureNode[] = [];
  // The widest overlays go first, so that the narrower ones find them.
  while (waiting.length > 0) {
    const [index] = waiting.sort((a, b) => overlays[b].size - overlays[a].size).splice(0, 1);
    const overlay = overlays[index];
    const own = [...overlay].map(([solution, node]) => ({ solution, node: structures[solution].nodes[node] }));
    const features = own[0].node.features.flatMap((feature, i) => {
      const links = linksTo(new Map(own.map(({ solution, node }) => [solution, node.features[i].value])));
      return links.map(({ context, value }) =>
        context === '' ? { ...feature, value } : { name: `${feature.name} ${context}`, value },
      );
    });
    nodes[index] = { ...own[0].node, features };
  }
  return {
    nodes,
    roots: roots.map(({ context, value }) => (context ? { node: value, label: context } : { node: value })),
  };
}

/** Throws a RangeError where there are too many solutions. */
export function packListed(parse: Parse, limits: Limits): PackedView {
  if (parse.solutions > MOST_PACKED)
    throw new RangeError(`only an LFG parse is packed, and this one has over ${MOST_PACKED} solutions to list`);
  const budget = new Budget(limits);
  const structures = Array.from({ length: Number(parse.solutions) }, (_, index) => {
    budget.tick();
    return parse.solution(index).structure;
  });
  const labels = structures.length > 1 ? structures.map((_, index) => `a:${index + 1}`) : [];
  const { traits } = tellApart(structures);
  const alternatives = labels.map((label, index) => ({ label, facts: traits[index] }));
  return {
    structure: overlaid(structures, budget),
    choices: labels.length > 0 ? [{ context: '', alternatives }] : [],
    count: (nogoods) => parse.solutions - BigInt(labels.filter((label) => nogoods.includes(label)).length),
    solution: (label, nogoods) =>
      labels.includes(label) && !nogoods.includes(label) ? parse.solution(labels.indexOf(label)) : undefined,
  };
}
