// Draws what a terminal emulator shows as SVG.
const [CELL, ROW, PAD] = [8.4, 18, 12];
const [INK, PAPER] = ['#d7dae0', '#1e2127'];
const PALETTE = [
  ...['#1e2127', '#e06c75', '#98c379', '#e5c07b', '#61afef', '#c678dd', '#56b6c2', '#d7dae0'],
  ...['#7f8797', '#e06c75', '#98c379', '#e5c07b', '#61afef', '#c678dd', '#56b6c2', '#ffffff'],
];
const BACKGROUNDS = { 4: '#2c5d9b', 8: '#3a404c' };

/** The directions in which each drawing character reaches from its centre. Fonts leave gaps, so these are lines. */
const ARMS = {
  '│': 'ns',
  '─': 'ew',
  '┌': 'se',
  '┐': 'sw',
  '└': 'ne',
  '┘': 'nw',
  '├': 'nse',
  '┤': 'nsw',
  '┬': 'sew',
  '┴': 'new',
  '┼': 'nsew',
};
const CURVES = { '╭': 'se', '╮': 'sw', '╰': 'ne', '╯': 'nw' };
const REACH = { n: [0, -ROW / 2], s: [0, ROW / 2], e: [CELL / 2, 0], w: [-CELL / 2, 0] };

const round = (number) => Number(number.toFixed(1));
const escaped = (text) => text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);

function lookOf(cell) {
  const ink = cell.isFgPalette() ? PALETTE[cell.getFgColor()] : INK;
  const paper = cell.isBgPalette() ? (BACKGROUNDS[cell.getBgColor()] ?? PALETTE[cell.getBgColor()]) : PAPER;
  const [fill, background] = cell.isInverse() ? [paper, ink] : [ink, paper];
  const font = [
    cell.isBold() && 'font-weight="bold"',
    cell.isItalic() && 'font-style="italic"',
    cell.isUnderline() && 'text-decoration="underline"',
  ];
  return { fill, background, attributes: [`fill="${fill}"`, ...font.filter(Boolean)].join(' ') };
}

function stroke(character, x, y) {
  const end = (arm) => `${round(x + REACH[arm][0])} ${round(y + REACH[arm][1])}`;
  const centre = `${round(x)} ${round(y)}`;
  if (CURVES[character]) return `M${end(CURVES[character][0])}Q${centre} ${end(CURVES[character][1])}`;
  return [...ARMS[character]].map((arm) => `M${centre}L${end(arm)}`).join('');
}

/** Neighbouring cells with the same key, from left to right. */
function runs(cells, keyOf) {
  const found = [];
  for (const cell of cells) {
    const last = found.at(-1)?.at(-1);
    if (last && last.x + 1 === cell.x && keyOf(last) === keyOf(cell)) found.at(-1).push(cell);
    else found.push([cell]);
  }
  return found;
}

export function screenSvg({ cols, rows, buffer }) {
  const parts = [];
  const strokes = new Map();
  for (let y = 0; y < rows; y++) {
    const top = PAD + y * ROW;
    const cells = Array.from({ length: cols }, (_, x) => {
      const cell = buffer.active.getLine(y).getCell(x);
      return { x, left: round(PAD + x * CELL), text: cell.getChars().trim(), ...lookOf(cell) };
    });
    for (const run of runs(
      cells.filter(({ background }) => background !== PAPER),
      ({ background }) => background,
    )) {
      parts.push(
        `<rect x="${run[0].left}" y="${top}" width="${round(run.length * CELL)}" height="${ROW}" fill="${run[0].background}"/>`,
      );
    }
    const isDrawn = ({ text }) => text in ARMS || text in CURVES;
    for (const { text, left, fill } of cells.filter(isDrawn)) {
      strokes.set(fill, (strokes.get(fill) ?? '') + stroke(text, left + CELL / 2, top + ROW / 2));
    }
    for (const run of runs(
      cells.filter((cell) => cell.text && !isDrawn(cell)),
      ({ attributes }) => attributes,
    )) {
      const text = escaped(run.map((cell) => cell.text).join(''));
      parts.push(
        `<text x="${run[0].left}" y="${top + 13.5}" textLength="${round(run.length * CELL)}" ${run[0].attributes}>${text}</text>`,
      );
    }
  }
  const [width, height] = [round(cols * CELL + 2 * PAD), rows * ROW + 2 * PAD];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="14">`,
    '<title>The xale workbench: the menu and a grammar on the left, with a test that an edit has changed, then a tree and its f-structure</title>',
    `<rect width="${width}" height="${height}" rx="8" fill="${PAPER}"/>`,
    ...parts,
    ...[...strokes].map(([colour, path]) => `<path d="${path}" stroke="${colour}" fill="none"/>`),
    '</svg>\n',
  ].join('\n');
}
