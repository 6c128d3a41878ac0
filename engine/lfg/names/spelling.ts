// Where a name stands in its text, backquotes included, and how to write a new one.
import type { NameKind } from '../../names/index.js';

/** The offset after a name that starts at `from`, or -1 where something else does. */
export function endOfName(text: string, from: number, name: string): number {
  let at = from;
  for (let i = 0; i < name.length; i++, at++) {
    if (text[at] === '`') at++;
    if (text[at] !== name[i]) return -1;
  }
  return at;
}

/** Where a name next stands outside comments. The syntax tree has no offsets for the names in a list. */
export function nextName(text: string, from: number, name: string): number {
  for (let at = from; at < text.length; at++) {
    if (text[at] === '"') at = Math.max(at, text.indexOf('"', at + 1));
    else if (endOfName(text, at, name) >= 0) return at;
  }
  return from;
}

/** Blanks of the same length stand for the comments. */
export function withoutComments(text: string): string {
  return text.replace(/`[\s\S]|"[^"]*"/g, (found) => (found[0] === '`' ? '``' : ' '.repeat(found.length)));
}

export function unquoted(text: string): string {
  return text.replace(/`(.)/g, '$1');
}

const NEED_QUOTES: Partial<Record<NameKind, RegExp>> = {
  word: /[\s"`]/g,
  category: /^[-'%]|[\s"`(){}[\]:;.,*+#/@|&~\\<>?=^!$]/g,
};
NEED_QUOTES.macro = NEED_QUOTES.category;

/** A text that has backquotes is taken to be quoted already. */
export function quoted(text: string, kind: NameKind): string {
  return text.includes('`') ? text : text.replace(NEED_QUOTES[kind] ?? /^'|[\s"(){}[\]=~$^!@\\<>:;.|*,]/g, '`$&');
}
