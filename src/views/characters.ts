// How characters take up a terminal's cells.
import type stringWidth from 'string-width';

const PRINTABLE_ASCII = /^[ -~]*$/;
/** The joiners are spelling in Sinhala, Malayalam and Urdu, so they stay with their letter. */
const COMBINING = /^(?:[\p{Mn}\p{Me}]|\u200c|\u200d)$/u;
/** What a terminal would obey, or hide: controls, direction overrides, separators and stray surrogates. */
const UNPRINTABLE = /(?!\u200c|\u200d)[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** Latin and Greek letters, and the quotes, arrows, signs, brackets and lines that the views draw. */
const NARROW = /^[\u00b0-\u024f\u0391-\u03c9\u2018-\u2026\u2190-\u2193\u2200-\u22ff\u2500-\u257f\u27e8\u27e9]$/;

const TAB_WIDTH = 8;

const widths = new Map<string, number>();

/** Starting the library takes a fifth of a short run, so the bundle leaves that until a character needs it. */
function measured(character: string): number {
  return Math.max(1, (require('string-width') as { default: typeof stringWidth }).default(character));
}

/** The cells that one code point takes. */
export function characterWidth(character: string): number {
  if (character <= '~') return 1;
  let width = widths.get(character);
  if (width === undefined) {
    width = NARROW.test(character) ? 1 : COMBINING.test(character) ? 0 : measured(character);
    widths.set(character, width);
  }
  return width;
}

/** Spells out control characters, as `^[` or `<U+202E>`, so that they are shown and never sent. */
export function printable(text: string): string {
  if (PRINTABLE_ASCII.test(text)) return text;
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.codePointAt(0) ?? 0;
    if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
    return `<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`;
  });
}

/** The text as it is shown when it starts at column `start`: tabs are spaces, and controls are spelled out. */
export function displayed(text: string, start = 0): string {
  if (!text.includes('\t')) return printable(text);
  return text
    .split('\t')
    .map(printable)
    .reduce((before, part) => before + ' '.repeat(TAB_WIDTH - ((start + textWidth(before)) % TAB_WIDTH)) + part);
}

export function textWidth(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of displayed(text)) width += characterWidth(character);
  return width;
}

/** The index after the letter at `index` and the marks that combine with it. */
export function nextBoundary(text: string, index: number): number {
  const at = (i: number): string => String.fromCodePoint(text.codePointAt(i) ?? 0);
  if (index >= text.length) return text.length;
  let end = index + at(index).length;
  while (end < text.length && characterWidth(at(end)) === 0) end += at(end).length;
  return end;
}

export function previousBoundary(text: string, index: number): number {
  let start = index;
  while (start > 0) {
    const size = start > 1 && (text.codePointAt(start - 2) ?? 0) > 0xffff ? 2 : 1;
    start -= size;
    if (characterWidth(text.slice(start, start + size)) > 0) break;
  }
  return start;
}

/** The index of the letter that is shown at a column, or the text's length where it ends before. */
export function indexAtColumn(text: string, column: number): number {
  let width = 0;
  for (let index = 0; index < text.length; ) {
    const next = nextBoundary(text, index);
    width += textWidth(displayed(text.slice(index, next), width));
    if (width > column) return index;
    index = next;
  }
  return text.length;
}

export function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - textWidth(text)));
}

export function shortened(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  return width < 1 ? '' : `${text.slice(0, indexAtColumn(text, width - 1))}…`;
}

/** Breaks text at spaces into rows of at most `width` cells. */
export function wrapped(text: string, width: number): string[] {
  const rows: string[] = [];
  for (let rest of text.split('\n')) {
    for (let end = indexAtColumn(rest, width); end < rest.length; end = indexAtColumn(rest, width)) {
      const space = rest.lastIndexOf(' ', end);
      const cut = space > 0 ? space : Math.max(end, nextBoundary(rest, 0));
      rows.push(rest.slice(0, cut));
      rest = rest.slice(cut).trimStart();
    }
    rows.push(rest);
  }
  return rows;
}
