// The commands that look into the chart of a parse, edge by edge.
import { findLookAlikes, type Parse } from '../../../engine/index.js';
import { type ChartPlace, type InspectedChart, type InspectedEdge, inspectChart } from '../../../engine/internal.js';
import { ambiguitiesView } from '../../views/index.js';
import { TclError } from '../tcl/index.js';
import type { Shell, XleCommands } from './shell.js';

const WIDTH = 78;
/** `12` is an edge of the parse in view and `12:1` its first subtree; `chart2/12` is an edge of that parser's. */
const PLACE = /^(?:(\w+)\/)?(\d+)(?::(\d+))?$/;

const charts = new WeakMap<Parse, InspectedChart>();
const mothers = new WeakMap<InspectedChart, ChartPlace[][]>();

export async function chartOf(parse: Parse): Promise<InspectedChart> {
  const chart = charts.get(parse) ?? (await inspectChart(parse));
  if (!chart) throw new TclError('only a sentence that an LFG grammar has just parsed has such a chart');
  charts.set(parse, chart);
  return chart;
}

export function placeText({ edge, subtree }: ChartPlace, handle = ''): string {
  return `${handle && `${handle}/`}${edge}${subtree === undefined ? '' : `:${subtree + 1}`}`;
}

interface Found {
  parse: Parse;
  chart: InspectedChart;
  place: ChartPlace;
  handle?: string;
}

async function placeNamed(shell: Shell, name: string, parser?: string): Promise<Found> {
  const [, handle = parser, edge, subtree] = PLACE.exec(name) ?? [];
  if (!edge) throw new TclError(`expected an edge, such as 12, or a subtree, such as 12:1, but found "${name}"`);
  const { parse } = shell.selection(handle);
  const chart = await chartOf(parse);
  const place = { edge: Number(edge), subtree: subtree === undefined ? undefined : Number(subtree) - 1 };
  if (!chart.edges[place.edge]) throw new TclError(`the chart has no edge ${edge}`);
  if (place.subtree !== undefined && !chart.edges[place.edge].subtrees[place.subtree])
    throw new TclError(`edge ${edge} has no subtree ${subtree}`);
  return { parse, chart, place, handle };
}

/** For each edge, the subtrees that have it as a part. */
function mothersIn(chart: InspectedChart): ChartPlace[][] {
  const known = mothers.get(chart);
  if (known) return known;
  const all = chart.edges.map((): ChartPlace[] => []);
  for (const [edge, { subtrees }] of chart.edges.entries())
    for (const [subtree, { partial, complete }] of subtrees.entries())
      for (const part of partial === undefined ? [complete] : [partial, complete]) all[part].push({ edge, subtree });
  mothers.set(chart, all);
  return all;
}

function isLexical({ kind }: InspectedEdge): boolean {
  return kind === 'token' || kind === 'morpheme';
}

function fieldsOf({ chart, place, handle }: Found): Record<string, string | number | boolean | string[]> {
  const named = (edge: number | undefined): string => (edge === undefined ? '' : placeText({ edge }, handle));
  const edge = chart.edges[place.edge];
  if (place.subtree !== undefined) {
    const { partial, complete } = edge.subtrees[place.subtree];
    return { mother: named(place.edge), partial: named(partial), complete: named(complete) };
  }
  return {
    id: place.edge,
    label: edge.label,
    left: edge.from,
    right: edge.to,
    lexical: isLexical(edge),
    is_surface: edge.kind === 'token',
    lexentry_found: edge.hasEntry === true,
    unknown: edge.unknown === true,
    preterm: edge.kind === 'preterminal',
    is_partial: edge.kind === 'partial',
    surface: named(edge.surface),
    subtrees: edge.subtrees.map((_, subtree) => placeText({ edge: place.edge, subtree }, handle)),
    mothers: mothersIn(chart)[place.edge].map((own) => placeText(own, handle)),
  };
}

async function printAmbiguities(shell: Shell, [first, second]: string[]): Promise<void> {
  if (first === undefined || (second === undefined && !PLACE.test(first))) {
    const { parse } = shell.selection(first);
    const found = (await inspectChart(parse))?.ambiguities() ?? parse.ambiguities?.() ?? [];
    return shell.show(ambiguitiesView(found, findLookAlikes(parse), parse.tokens, WIDTH));
  }
  const { parse, chart, place } = await placeNamed(shell, first, second);
  const limits = { interrupted: shell.options.interrupted };
  const found = chart.ambiguities(place, limits);
  if (found.length === 0 && !chart.analysis(place, limits)) shell.say(`${first} has no consistent analysis`);
  else shell.show(ambiguitiesView(found, { compared: 0, found: [] }, parse.tokens, WIDTH));
}

export const inspectingCommands: XleCommands = {
  'print-ambiguity-sources ?edge? ?parser?': {
    help: 'list where the solutions of the last parse multiply, or those of an edge (12) or a subtree (12:1)',
    run: printAmbiguities,
  },
  'show-subtree edge ?parser?': {
    help: 'show an analysis of an edge (12) or a subtree (12:1), taken on its own',
    async run(shell, [name, handle]) {
      const { chart, place } = await placeNamed(shell, name, handle);
      const solution = chart.analysis(place, { interrupted: shell.options.interrupted });
      if (!solution) return shell.say(`${name} has no consistent analysis`);
      const options = { choices: shell.featureChoices(shell.parsers.get(handle)) };
      shell.emit({ kind: 'solution', title: `of ${chart.edges[place.edge].label} ${name}`, solution, options });
    },
  },
  'get_lexical_edges ?parser?': {
    help: 'return the edges of the tokens and morphemes of the last parse, for get_field',
    async run(shell, [handle]) {
      const { edges } = await chartOf(shell.selection(handle).parse);
      return edges.flatMap((edge, number) => (isLexical(edge) ? placeText({ edge: number }, handle) : []));
    },
  },
  'get_field edge field': {
    help: 'return a field of an edge or of a subtree; a wrong name lists them',
    async run(shell, [name, field]) {
      const found = await placeNamed(shell, name);
      const fields = fieldsOf(found);
      if (!Object.hasOwn(fields, field))
        throw new TclError(
          `${found.place.subtree === undefined ? 'an edge' : 'a subtree'} has no field "${field}"; it has ${Object.keys(fields).join(', ')}`,
        );
      const value = fields[field];
      return typeof value === 'boolean' ? (value ? 'T' : 'F') : value;
    },
  },
};
