// A c-structure or derivation, drawn as a tree or as an outline.
import type { Derivation } from '../../engine/index.js';
import { textWidth } from './characters.js';
import { blank, type Line, type Span, type Spot, span } from './line.js';

/** A node as it is shown. Its key is the path of daughter numbers from the root. */
export interface TreeSpot extends Spot {
  node: Derivation;
  label: string;
  mother?: TreeSpot;
  daughters: TreeSpot[];
  /** The words under a folded node. */
  folded?: string;
}

export interface TreeOptions {
  folded?: ReadonlySet<string>;
  /** Show the stems and tags that spell each word. */
  morphemes?: boolean;
  /** Show each node's edge number, as in `NP:12`. */
  nodeNumbers?: boolean;
  /** Branch in two, as the chart does: `/NP` holds all the daughters of an NP but the last. */
  partials?: boolean;
}

type Row = Line<TreeSpot>;

export function wordsOf(node: Derivation): string {
  if (node.word !== undefined) return node.word;
  if (node.daughters.length === 0) return node.to > node.from ? node.label : '';
  return node.daughters.map(wordsOf).filter(Boolean).join(' ');
}

/** A node's last daughter, and before it a partial node with the others. */
function inTwo({ label, daughters }: Derivation, isPartial: boolean): Derivation[] {
  if (daughters.length < 2) return daughters;
  const earlier = daughters.slice(0, -1);
  const [{ from }, { to, partial: edge }] = [earlier[0], earlier[earlier.length - 1]];
  return [{ label: isPartial ? label : `/${label}`, from, to, edge, daughters: earlier }, ...daughters.slice(-1)];
}

export function shownTree(node: Derivation, options: TreeOptions = {}, key = '0', mother?: TreeSpot): TreeSpot {
  const label = options.nodeNumbers && node.edge !== undefined ? `${node.label}:${node.edge}` : node.label;
  const spot: TreeSpot = { key, node, label, source: node.source ?? mother?.source, mother, daughters: [] };
  if (node.daughters.length > 0 && options.folded?.has(key)) spot.folded = wordsOf(node);
  else {
    const spelled = node.word !== undefined && !options.morphemes;
    const isPartial = mother !== undefined && !mother.node.daughters.includes(node);
    const below = options.partials ? inTwo(node, isPartial) : node.daughters;
    const daughters = spelled ? [{ label: wordsOf(node), from: node.from, to: node.to, daughters: [] }] : below;
    spot.daughters = daughters.map((daughter, index) => shownTree(daughter, options, `${key}.${index}`, spot));
  }
  return spot;
}

function labelOf(spot: TreeSpot): Span<TreeSpot> {
  const isWord = spot.node.daughters.length === 0 && spot.node.to > spot.node.from;
  return span(spot.label, spot.node.fails ? 'error' : isWord ? 'word' : 'category', spot);
}

/** A subtree with its root's centre at column 0. Each row's pieces run from left to right. */
type Shape = { column: number; width: number; piece: Span<TreeSpot> }[][];

function centred(piece: Span<TreeSpot>): Shape[number] {
  const width = textWidth(piece.text);
  return [{ column: -((width - 1) >> 1), width, piece }];
}

function boxed(piece: Span<TreeSpot>): Shape {
  const [label] = centred(piece);
  const edge = (text: string, column: number): Shape[number][number] => ({
    column,
    width: text.length,
    piece: span(text, 'error'),
  });
  const [left, bar] = [label.column - 1, '─'.repeat(label.width)];
  return [
    [edge(`┌${bar}┐`, left)],
    [edge('│', left), label, edge('│', label.column + label.width)],
    [edge(`└${bar}┘`, left)],
  ];
}

/** Sets each daughter as close to its sisters as their outlines allow, and the mother above their middle. */
function shapeOf(spot: TreeSpot, gap: number): Shape {
  const top = spot.node.fails ? boxed(labelOf(spot)) : [centred(labelOf(spot))];
  if (spot.folded !== undefined) return [...top, centred(span('△', 'bracket')), centred(span(spot.folded, 'word'))];
  if (spot.daughters.length === 0) return top;
  const below: Shape = [];
  const centres = spot.daughters.map((daughter) => {
    const shape = shapeOf(daughter, gap);
    const centre = shape.reduce((least, row, depth) => {
      const neighbour = below[depth]?.at(-1);
      return neighbour ? Math.max(least, neighbour.column + neighbour.width + gap - row[0].column) : least;
    }, 0);
    shape.forEach((row, depth) => {
      below[depth] ??= [];
      for (const item of row) below[depth].push({ ...item, column: item.column + centre });
    });
    return centre;
  });
  const end = centres[centres.length - 1];
  const middle = centres.find((centre) => centres.length > 2 && Math.abs(centre - end / 2) <= 1) ?? end >> 1;
  const branches = Array.from({ length: end + 1 }, (_, column) => {
    if (column === 0 || column === end) return end === 0 ? '│' : column === 0 ? '┌' : '┐';
    return '─┬┴┼'[(centres.includes(column) ? 1 : 0) + (column === middle ? 2 : 0)];
  });
  below.unshift([{ column: 0, width: end + 1, piece: span(branches.join(''), 'bracket') }]);
  for (const row of below) for (const item of row) item.column -= middle;
  return [...top, ...below];
}

/** The tree with its root at the top, set more tightly where `width` calls for it. It may still be wider. */
export function treeView(root: TreeSpot, width = Number.POSITIVE_INFINITY, gap = 2): Row[] {
  const shape = shapeOf(root, gap);
  const items = shape.flat();
  const left = items.reduce((least, { column }) => Math.min(least, column), 0);
  if (gap > 1 && items.some((item) => item.column + item.width - left > width)) return treeView(root, width, 1);
  return shape.map((row) => {
    let end = left;
    return row.flatMap((item) => {
      const space = blank(item.column - end);
      end = item.column + item.width;
      return [space, item.piece];
    });
  });
}

/** A row for each node; a word shares the row of its category. */
export function outlineView(spot: TreeSpot, lead = '', indent = ''): Row[] {
  const label = spot.node.fails ? [span('[', 'error'), labelOf(spot), span('] ✗', 'error')] : [labelOf(spot)];
  const row: Row = [span(lead, 'bracket'), ...label];
  const { daughters, folded } = spot;
  if (folded !== undefined) return [[...row, span(' △ ', 'bracket'), span(folded, 'word')]];
  if (daughters.length === 1 && daughters[0].node.daughters.length === 0 && !daughters[0].node.fails) {
    return [[...row, blank(1), labelOf(daughters[0])]];
  }
  const below = daughters.flatMap((daughter, index) =>
    index < daughters.length - 1
      ? outlineView(daughter, `${indent}├ `, `${indent}│ `)
      : outlineView(daughter, `${indent}└ `, `${indent}  `),
  );
  return [row, ...below];
}
