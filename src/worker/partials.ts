// The partial edges of an LFG parse, which hold a rule's first daughters, by the numbers that XLE's commands use.
import type { Derivation, Limits, Parse, Solution } from '../../engine/index.js';
import { type InspectedChart, inspectChart } from '../../engine/internal.js';

const charts = new WeakMap<Parse, InspectedChart | undefined>();

/** The partial edges under an edge that has these daughters: that of the first daughter, of the first two, and so on. */
function partialsUnder(chart: InspectedChart, edge: number, daughters: Derivation[]): number[] | undefined {
  for (const { partial, complete } of chart.edges[edge].subtrees) {
    if (complete !== daughters.at(-1)?.edge) continue;
    if (partial === undefined) {
      if (daughters.length === 1) return [];
      continue;
    }
    const earlier = partialsUnder(chart, partial, daughters.slice(0, -1));
    if (earlier) return [...earlier, partial];
  }
  return undefined;
}

function numberPartials({ edge, daughters }: Derivation, chart: InspectedChart): void {
  const partials = (edge !== undefined && partialsUnder(chart, edge, daughters)) || [];
  daughters.forEach((daughter, index) => {
    daughter.partial = partials[index];
    numberPartials(daughter, chart);
  });
}

/** A traced solution, with `Derivation.partial` set. */
export async function detailedSolution(parse: Parse, index: bigint): Promise<Solution> {
  const solution = parse.trace(index);
  const chart = charts.get(parse) ?? (await inspectChart(parse));
  charts.set(parse, chart);
  if (chart) numberPartials(solution.derivation, chart);
  return solution;
}

/** As `Parse.edge`, but also for the partial edges of a detailed solution. */
export function edgeAnalysis(parse: Parse, edge: number, { interrupted }: Limits): Solution | undefined {
  const chart = charts.get(parse);
  return chart?.edges[edge]?.kind === 'partial' ? chart.analysis({ edge }, { interrupted }) : parse.edge(edge);
}
