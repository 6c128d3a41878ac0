// What the editor knows of a notation: enough to colour, match and indent text that is half written.
import type { Style } from '../../views/index.js';

/**
 * What a token means for brackets and indentation. The lines after an `anchor` (an entry's category, ALE's `sub`) start
 * under it, and those after a `neck` (`-->`, a template's `=`) under what follows it. A `colon` starts an annotation,
 * which a `semicolon` or a `bar` ends.
 */
export type Part = 'open' | 'close' | 'bar' | 'anchor' | 'neck' | 'colon' | 'semicolon' | 'end' | 'comment' | 'name';

export interface Token {
  from: number;
  to: number;
  style?: Style;
  part?: Part;
  /** It is the first token of a rule, template, entry or clause. */
  starts?: boolean;
}

/** Reads a text line by line. */
export interface Scanner {
  /** The tokens of the next line. */
  scan(text: string): Token[];
  /** A scanner that goes on from the same place. */
  copy(): Scanner;
  readonly inComment: boolean;
}

export interface Notation {
  name: string;
  scanner(): Scanner;
  /** What to put before and after a line to make it a comment. */
  comment: [string, string];
  /** Whether a sentence may start with the category to parse it as: `NP: the girl`. */
  prefixesCategory: boolean;
  /** Where a line's margin has a meaning: those that it may have, in rising order, given the lines of code above it. */
  margins?(above: string[]): number[];
}

export function bracketPart(text: string): Part | undefined {
  return /^[([{]$/.test(text) ? 'open' : /^[)\]}]$/.test(text) ? 'close' : undefined;
}

/** Cuts a line into tokens. `read` is given each place where one starts, and returns its length and kind. */
export function tokenize(text: string, read: (at: number) => Omit<Token, 'from' | 'to'> & { length: number }): Token[] {
  const tokens: Token[] = [];
  for (let from = 0; from < text.length; ) {
    if (/\s/.test(text[from])) from++;
    else {
      const { length, style, part, starts } = read(from);
      tokens.push({ from, to: from + length, style, part, starts });
      from += length;
    }
  }
  return tokens;
}

/** The comment of Prolog's that starts or goes on at a place, if one does. */
export function prologCommentAt(
  scanner: { inComment: boolean },
  text: string,
  at: number,
): { length: number; style: Style; part: Part } | undefined {
  if (!scanner.inComment && !text.startsWith('/*', at))
    return text[at] === '%' ? { length: text.length - at, style: 'comment', part: 'comment' } : undefined;
  const close = text.indexOf('*/', scanner.inComment ? at : at + 2);
  scanner.inComment = close < 0;
  return { length: (close < 0 ? text.length : close + 2) - at, style: 'comment', part: 'comment' };
}

/** What a sticky pattern matches at a place, or else the one character there. */
export function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? String.fromCodePoint(text.codePointAt(at) ?? 0);
}
