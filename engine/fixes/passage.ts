// A grammar's text as the search sees it: rules, entries and the like, each a row of tokens. Tokens serve where syntax
// trees would not, since the text to be mended is often text that cannot be read.
import type { Source } from '../text/index.js';

export interface Token {
  text: string;
  from: number;
  to: number;
  /** What kind of name it is, such as `value` or `category`. Names of one role can stand in for each other. */
  role?: string;
  /** Where it stands, the most telling first: for `sg` in a noun's `(^ NUM)=sg`, `NUM` and then `N`. */
  setting?: string[];
  /** It defines the name, as a rule's mother does, and does not use it. */
  defines?: boolean;
  /** What others add to the text to refer to it: `_BASE`, for the category of a stem. */
  suffix?: string;
}

export interface Passage {
  source: Source;
  from: number;
  to: number;
  /** Passages of one kind are compared with each other. `entry` is for the lexicon's. */
  kind: string;
  /** What it defines, and how a message refers to it: `dog`, and `the entry for dog`. */
  name: string;
  title: string;
  readonly tokens: Token[];
}

/** A stretch of a passage's source, and the text to put there. */
export interface Splice {
  from: number;
  to: number;
  text: string;
}

/** An edit that has not been tried. */
export interface Candidate {
  passage: Passage;
  /** In the order of the text. */
  splices: Splice[];
  message: string;
  /** The logarithm of the odds that the author meant this and not what is written, judged by the text alone. */
  odds: number;
  /** The names that it takes out or puts in, which the reasons may speak of. */
  names?: string[];
  /** Edits that ask less of the sentence than this one does. If one of them does not help, this will hardly do so. */
  relaxations?: Splice[];
}

export function nameOf({ text, suffix = '' }: Token): string {
  return text + suffix;
}

export function insertion(at: number, text: string): Splice {
  return { from: at, to: at, text };
}

/** The text between two offsets, with the splices made. */
export function spliced(text: string, splices: Splice[], from = 0, to = text.length): string {
  let [result, at] = ['', from];
  for (const splice of splices) [result, at] = [result + text.slice(at, splice.from) + splice.text, splice.to];
  return result + text.slice(at, to);
}

/** From one token to another as it is written, on one line and cut short, for a message. */
export function excerpt({ source, tokens }: Passage, first: number, last: number): string {
  const text = source.text.slice(tokens[first].from, tokens[last].to).replace(/\s+/g, ' ');
  return text.length > 32 ? `${[...text].slice(0, 30).join('')}…` : text;
}

/** The index of the bracket that closes the one at `open`, or of the last token. */
export function closerOf(tokens: Token[], open: number): number {
  for (let i = open, depth = 0; i < tokens.length; i++) {
    depth += Number(isOpener(tokens[i])) - Number(isCloser(tokens[i]));
    if (depth <= 0) return i;
  }
  return tokens.length - 1;
}

export function isOpener({ text }: Token): boolean {
  return text === '(' || text === '[' || text === '{';
}

export function isCloser({ text }: Token): boolean {
  return text === ')' || text === ']' || text === '}';
}

export function commonPrefix(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Whether two words look like forms of one. */
export function shareStem(a: string, b: string): boolean {
  const shortest = Math.min(a.length, b.length);
  return commonPrefix(a, b) >= Math.min(shortest, Math.max(2, Math.ceil(shortest * 0.6)));
}
