// The chart's edges, and what they show about a sentence that has no solution.
import type { ChartEdge, ParseSummary, Token } from '../../engine/index.js';
import { padded, shortened, textWidth, wrapped } from './characters.js';
import { blank, counted, type Line, paragraph, type Spot, span, widest } from './line.js';
import { countPhrase, countStyle, countText, remarksOn } from './summary.js';

export interface EdgeSpot extends Spot {
  edge: ChartEdge;
  /** All the edges with its label and span, where there are several. */
  namesakes?: ChartEdge[];
}

/** For each unfolded row, by its first edge: what tells its edges apart, in their order. */
export type Variants = Pick<Map<ChartEdge, string[]>, 'get'>;

const MOST_ROWS = 1500;
const WIDEST_LABEL = 24;

export function wordsUnder(tokens: Token[], { from, to }: { from: number; to: number }): string {
  return tokens
    .slice(from, to)
    .map(({ text }) => text)
    .join(' ');
}

/** The edges that have one key, in groups. */
function groupedBy(edges: ChartEdge[], keyOf: (edge: ChartEdge, index: number) => string): [string, ChartEdge[]][] {
  const groups = new Map<string, ChartEdge[]>();
  for (const [index, edge] of edges.entries()) {
    const key = keyOf(edge, index);
    if (!groups.get(key)?.push(edge)) groups.set(key, [edge]);
  }
  return [...groups];
}

function times({ length }: ChartEdge[]): Line<never> {
  return length > 1 ? [span(` ×${length}`, 'tag')] : [];
}

function variantRows(key: string, namesakes: ChartEdge[], texts: string[], width: number): Line<EdgeSpot>[] {
  const variants = groupedBy(namesakes.slice(0, texts.length), (_, index) => texts[index]);
  const rows = variants.flatMap(([text, edges], index): Line<EdgeSpot>[] => {
    const spot = { key: `${key} ${index}`, edge: edges[0], namesakes };
    const lines = wrapped(text, width - 10);
    return lines.map((line, i) => [
      ...(i === 0 ? [blank(1), span(String(index + 1).padStart(2), 'category', spot), blank(1)] : [blank(6)]),
      span(line),
      ...(i === lines.length - 1 ? times(edges) : []),
    ]);
  });
  const left = namesakes.length - texts.length;
  return left > 0 ? [...rows, [blank(4), span(`and ${counted(left, 'more edge')}`, 'faint')]] : rows;
}

/** A row for each label and span, with its words in the columns that they have in the sentence, if that fits. */
function edgeRows(edges: ChartEdge[], tokens: Token[], width: number, variants?: Variants): Line<EdgeSpot>[] {
  const sorted = edges.toSorted((a, b) => b.to - b.from - (a.to - a.from) || a.from - b.from);
  const groups = groupedBy(sorted, ({ label, from, to, used }) => `${label}@${from}-${to}${used ? '' : '!'}`);
  const shown = groups.slice(0, MOST_ROWS).map(([key, namesakes]) => {
    const [edge] = namesakes;
    const label = span(shortened(edge.label, WIDEST_LABEL), 'category', {
      key,
      edge,
      ...(namesakes.length > 1 && { namesakes }),
    });
    return { key, edge, namesakes, head: [label, ...times(namesakes)] };
  });
  const labels = widest(shown.map(({ head }) => head));
  const dots = (part: Token[]): string => part.map(({ text }) => padded('·', textWidth(text) + 1)).join('');
  const aligned = labels + 1 + dots(tokens).length <= width;
  const rows = shown.flatMap(({ key, edge, namesakes, head }): Line<EdgeSpot>[] => {
    const words = wordsUnder(tokens, edge);
    const texts = variants?.get(edge);
    const row = [
      ...head,
      blank(labels - widest([head]) + 1),
      span(aligned ? dots(tokens.slice(0, edge.from)) : padded(`${edge.from}-${edge.to}`, 6), 'faint'),
      span(words === '' ? '' : `${words} `, 'word'),
      span(aligned ? dots(tokens.slice(edge.to)).trimEnd() : '', 'faint'),
    ];
    return [row, ...(texts ? variantRows(key, namesakes, texts, width) : [])];
  });
  const left = groups.slice(MOST_ROWS).reduce((sum, [, { length }]) => sum + length, 0);
  return left > 0 ? [...rows, [span(`and ${counted(left, 'shorter edge')}`, 'faint')]] : rows;
}

export function chartView(edges: ChartEdge[], tokens: Token[], width: number, variants?: Variants): Line<EdgeSpot>[] {
  const section = (used: boolean, title: string): Line<EdgeSpot>[] => {
    const chosen = edges.filter((edge) => edge.used === used);
    const heading = [span(`${counted(chosen.length, 'edge')} ${title}`, 'heading')];
    return chosen.length > 0 ? [[], heading, ...edgeRows(chosen, tokens, width, variants)] : [];
  };
  const lines = [...section(false, 'that no parse used'), ...section(true, 'in a parse')].slice(1);
  return lines.length > 0 ? lines : [[span('The chart has no edges.', 'faint')]];
}

/** The fewest edges, and bare words, that cover the sentence from left to right. */
function largestPieces(edges: ChartEdge[], length: number): { from: number; to: number; labels: string[] }[] {
  const best = [{ pieces: 0, from: 0 }];
  for (let to = 1; to <= length; to++) {
    const starts = [to - 1, ...edges.filter((edge) => edge.to === to && edge.from < to).map(({ from }) => from)];
    const from = starts.reduce((a, b) => (best[b].pieces < best[a].pieces ? b : a));
    best[to] = { pieces: best[from].pieces + 1, from };
  }
  const pieces = [];
  for (let to = length; to > 0; to = best[to].from) {
    const { from } = best[to];
    const labels = edges.filter((edge) => edge.from === from && edge.to === to).map(({ label }) => label);
    pieces.unshift({ from, to, labels: [...new Set(labels)] });
  }
  return pieces;
}

export function failureView(
  parse: ParseSummary & { reason?: string },
  edges: ChartEdge[],
  width: number,
): Line<never>[] {
  const pieces = edges.length > 0 ? largestPieces(edges, parse.tokens.length) : [];
  return [
    ...paragraph(countPhrase(parse), width, countStyle(countText(parse))),
    ...remarksOn(parse).flatMap((remark) => paragraph(remark, width, 'warning')),
    ...(pieces.length > 0 ? [[], [span('The largest pieces in the chart', 'heading')]] : []),
    ...pieces.map(({ from, to, labels }) => [
      labels.length > 0 ? span(labels.join(' '), 'category') : span('nothing', 'error'),
      span(': '),
      span(wordsUnder(parse.tokens, { from, to }), 'word'),
    ]),
  ];
}

/** Each token with its analyses into stems and tags, and the chart's categories for it, those in a parse first. */
export function wordsView(parse: ParseSummary, edges: ChartEdge[]): Line<EdgeSpot>[] {
  return parse.tokens.flatMap(({ text, analyses = [] }, index) => {
    const over = edges.filter(({ from, to }) => from === index && to === index + 1);
    const own = new Map<string, ChartEdge>();
    for (const edge of [...over.filter(({ used }) => used), ...over])
      if (!own.has(edge.label)) own.set(edge.label, edge);
    const isUnknown = parse.unknownWords.some(({ word }) => word === text);
    const categories = [...own.values()].flatMap((edge): Line<EdgeSpot> => {
      return [blank(1), span(edge.label, edge.used ? 'category' : 'faint', { key: `${index} ${edge.label}`, edge })];
    });
    return [
      [span(text, 'word'), blank(1), ...categories, span(isUnknown ? ' unknown' : '', 'error')],
      ...analyses.map(([stem = '', ...tags]) => [blank(2), span(stem), span(` ${tags.join(' ')}`, 'attribute')]),
    ];
  });
}
