// Figures as SVG. The font has a fixed pitch, so that a text's width is known without measuring it.
import { displayed, printable, textWidth } from './characters.js';
import { type Cell, cellsOf, type Figure, type Piece } from './figure.js';
import { lineText } from './line.js';
import type { TreeSpot } from './tree.js';

const FONT = 14;
const COLUMN = FONT * 0.602;
const ROW = 20;
const GAP = 8;

/** Something of a known size, which draws itself with its top left corner at a place. */
interface Box {
  width: number;
  height: number;
  draw(x: number, y: number): string;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const round = (value: number): number => Math.round(value * 10) / 10;
const path = (...steps: (string | number)[]): string =>
  `<path d="${steps.map((step) => (typeof step === 'number' ? round(step) : step)).join(' ')}" fill="none" stroke="black"/>\n`;

function text(content: string, italic = false): Box {
  const safe = content.replace(/[&<>\ufffe\uffff\p{Cs}]/gu, (mark) => ENTITIES[mark] ?? '\ufffd');
  const style = italic ? ' font-style="italic"' : '';
  const draw = (x: number, y: number): string => `<text x="${round(x)}" y="${round(y + 15)}"${style}>${safe}</text>\n`;
  return { width: textWidth(content) * COLUMN, height: ROW, draw };
}

const widest = (boxes: Box[]): number => boxes.reduce((most, { width }) => Math.max(most, width), 0);

function beside(boxes: Box[], gap = 0, centred = true): Box {
  const height = Math.max(0, ...boxes.map((box) => box.height));
  let width = -gap;
  const placed = boxes.map((box) => {
    width += gap + box.width;
    return { box, left: width - box.width, top: centred ? (height - box.height) / 2 : 0 };
  });
  return {
    width: Math.max(0, width),
    height,
    draw: (x, y) => placed.map(({ box, left, top }) => box.draw(x + left, y + top)).join(''),
  };
}

function stacked(boxes: Box[], gap: number): Box {
  let height = -gap;
  const placed = boxes.map((box) => {
    height += gap + box.height;
    return { box, top: height - box.height };
  });
  return {
    width: widest(boxes),
    height: Math.max(0, height),
    draw: (x, y) => placed.map(({ box, top }) => box.draw(x, y + top)).join(''),
  };
}

function bracketed(inside: Box, shape: 'square' | 'curly' | 'angle'): Box {
  const [margin, height] = [shape === 'square' ? 7 : 12, inside.height + 4];
  const width = inside.width + 2 * margin;
  const side = (x: number, y: number, inward: number): string => {
    if (shape === 'square') return path('M', x + 4 * inward, y, 'H', x, 'v', height, 'h', 4 * inward);
    if (shape === 'angle')
      return path('M', x + 7 * inward, y, 'l', -7 * inward, height / 2, 'l', 7 * inward, height / 2);
    const [step, straight] = [4 * inward, height / 2 - 8];
    const upper = ['q', -step, 0, -step, 4, 'v', straight, 'q', 0, 4, -step, 4];
    return path('M', x + 2 * step, y, ...upper, 'q', step, 0, step, 4, 'v', straight, 'q', 0, 4, step, 4);
  };
  return {
    width,
    height,
    draw: (x, y) => side(x + 1, y, 1) + inside.draw(x + margin, y + 2) + side(x + width - 1, y, -1),
  };
}

function piece({ kind, text: content }: Piece): Box {
  const box = stacked(
    content.split('\n').map((row) => text(row, kind === 'type')),
    0,
  );
  if (kind !== 'tag') return box;
  const frame = (x: number, y: number): string =>
    path('M', x + 1, y + 2.5, 'h', box.width + 5, 'v', 15, 'H', x + 1, 'z');
  return { width: box.width + 9, height: ROW, draw: (x, y) => frame(x, y) + box.draw(x + 3.5, y) };
}

function matrix({ pieces, type, features, members, collection, notes = [] }: Cell): Box {
  if (collection) {
    const elements = collection.elements.flatMap(({ value, mark }) => [
      matrix(value),
      ...(mark ? [text(mark === ',' ? ', ' : ' | ')] : []),
    ]);
    return beside([...pieces.map(piece), bracketed(beside(elements), collection.kind === 'list' ? 'angle' : 'curly')]);
  }
  const set = members ? [bracketed(stacked(members.map(matrix), 4), 'curly')] : [];
  const width = widest(features.map(({ name }) => text(name)));
  const rows = features.map(({ name, value }) => beside([{ ...text(name), width }, matrix(value)], GAP));
  const below = notes.map((note) => text(note));
  const body =
    rows.length > 0
      ? [bracketed(stacked([...(type ? [text(type, true)] : []), ...rows, ...set, ...below], 2), 'square')]
      : set;
  return beside([...pieces.map(piece), ...body]);
}

/** `centre` is where the line from the mother ends. */
function tree({ label, daughters, folded, node }: TreeSpot): Box & { centre: number } {
  const top = text(printable(label), node.daughters.length === 0);
  const roofed = folded === undefined ? undefined : text(printable(folded), true);
  const subtrees = roofed ? [{ ...roofed, centre: roofed.width / 2 }] : daughters.map(tree);
  if (subtrees.length === 0) return { ...top, centre: top.width / 2 };
  const below = beside(subtrees, 2 * GAP, false);
  const ends = subtrees.map(({ centre }, i) =>
    subtrees.slice(0, i).reduce((x, { width }) => x + width + 2 * GAP, centre),
  );
  const middle = (ends[0] + ends[ends.length - 1]) / 2;
  const shift = Math.max(0, top.width / 2 - middle);
  const centre = middle + shift;
  const lines = (x: number, y: number): string =>
    roofed
      ? path('M', x + centre, y + ROW, 'L', x + shift, y + 2 * ROW, 'h', roofed.width, 'z')
      : ends.map((end) => path('M', x + centre, y + ROW, 'L', x + shift + end, y + 2 * ROW)).join('');
  return {
    width: Math.max(shift + below.width, centre + top.width / 2),
    height: 2 * ROW + below.height,
    centre,
    draw: (x, y) => top.draw(x + centre - top.width / 2, y) + lines(x, y) + below.draw(x + shift, y + 2 * ROW),
  };
}

function boxOf(figure: Figure): Box {
  if ('tree' in figure) return tree(figure.tree);
  if ('lines' in figure)
    return stacked(
      figure.lines.map((line) => text(displayed(lineText(line)))),
      FONT * 1.16 - ROW,
    );
  const roots = cellsOf(figure);
  return stacked(
    roots.map(({ label, cell }) => beside([...(label ? [text(`${label}: `)] : []), matrix(cell)])),
    2 * GAP,
  );
}

/** The figures side by side. */
export function svgOf(figures: Figure[]): string {
  const whole = beside(figures.map(boxOf), 5 * GAP, false);
  const [width, height] = [whole.width, whole.height].map((size) => Math.ceil(size + 2 * GAP));
  return `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" xml:space="preserve" font-family="'DejaVu Sans Mono', Menlo, 'Courier New', monospace" font-size="${FONT}">
<rect width="${width}" height="${height}" fill="white"/>
${whole.draw(GAP, GAP)}</svg>
`;
}
