// A period too many, or a quote too few, spoils the text after it. These find the mark itself, so that it can be
// reported in the place of all that follows from it.
import type { Diagnostic, Source } from '../../text/index.js';
import type { SectionType } from './syntax.js';
import { isOneItem, titleOf } from './syntax-errors.js';

/** Longer items are not read a second time. */
const LONGEST_JOINED = 20_000;

function indentationAt(text: string, at: number): number {
  const before = text.slice(text.lastIndexOf('\n', at - 1) + 1, at);
  return /\S/.test(before) ? -1 : before.replaceAll('\t', '        ').length;
}

/** Finds the periods that cut the items of one section in two. */
export class EarlyPeriods {
  /** The last item that was joined: its text without the stray periods, and where its last piece starts. */
  private joined?: { at: number; text: string; last: number; end: number };

  constructor(
    private readonly source: Source,
    private readonly type: SectionType,
  ) {}

  /** The error, if the unread text `rest` is the remainder of the item before it. */
  explain(previous: { kind: string; at: number }, rest: { at: number; end: number }): Diagnostic | undefined {
    const { source, type, joined } = this;
    const { text } = source;
    const isContinued = joined?.last === previous.at;
    const at = isContinued ? joined.at : previous.at;
    if (rest.end - at > LONGEST_JOINED) return undefined;
    const first = isContinued ? joined.text + text.slice(joined.end, rest.at) : text.slice(at, rest.at);
    const second = text.slice(rest.at, rest.end);
    // A faulty item of its own can often be read as a remainder too, so its start or its layout must say which it is.
    const isIndented = indentationAt(text, rest.at) > Math.max(0, indentationAt(text, at));
    const goesOn = /^[([{@~^%|;:]/.test(second) || (isIndented && !/^\S+\s*[-=]+>/.test(second));
    const period = first.replace(/`[\s\S]|"[^"]*"/g, (skipped) => ' '.repeat(skipped.length)).lastIndexOf('.');
    if (period < 0 || !(goesOn || (previous.kind === 'unread' && !isContinued))) return undefined;
    const withMark = (mark: string): string => first.slice(0, period) + mark + first.slice(period + 1) + second;
    const startsSubentry = type === 'LEXICON' && /^[^\s(@{]+\s+(\*|XLE\b)/.test(second) && previous.kind !== 'unread';
    const startsDaughter = type === 'RULES' && /:[^;]*$/.test(first) && /^[({\s]*\p{L}/u.test(second);
    const mark = (startsSubentry || startsDaughter ? [';', ' '] : [' ']).find((m) => isOneItem(withMark(m), type));
    if (mark === undefined) return undefined;
    this.joined = { at, text: withMark(mark), last: rest.at, end: rest.end };
    const advice = mark === ';' ? 'write ";" in its place' : 'remove it';
    return source.diagnose('error', at + period, `this period ends ${titleOf(first, type)} too early; ${advice}`);
  }
}

/** Above zero for what looks like grammar, and below for what looks like prose. */
function grammarScore(text: string): number {
  return (text.match(/[=@^]|-->|----| \* /g)?.length ?? 0) - (text.match(/\p{Ll} \p{Ll}+ (?=\p{Ll})/gu)?.length ?? 0);
}

/** The offsets of the quotes that no backquote makes a letter. */
function quotesIn(text: string): number[] {
  const quotes: number[] = [];
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
    let backquotes = 0;
    while (text[at - 1 - backquotes] === '`') backquotes++;
    if (backquotes % 2 === 0) quotes.push(at);
  }
  return quotes;
}

/**
 * After a quote without a partner, comments and grammar change places. The likeliest such quote is the one that leaves
 * most grammar outside the comments. `mended` is the text without its comment, at the same offsets.
 */
export function unpairedQuote(source: Source): { fault: Diagnostic; at: number; mended: string } | undefined {
  const { text } = source;
  const quotes = quotesIn(text);
  if (quotes.length % 2 === 0) return undefined;
  let [at, gain, best] = [quotes[0], 0, 0];
  for (let i = 2; i < quotes.length; i += 2) {
    const [inside, after] = [i - 2, i - 1].map((gap) => text.slice(quotes[gap] + 1, quotes[gap + 1]));
    gain += grammarScore(after) - grammarScore(inside) + Number(after.includes('\n')) - Number(inside.includes('\n'));
    if (gain > best) [at, best] = [quotes[i], gain];
  }
  const [start, end] = [text.lastIndexOf('\n', at) + 1, `${text}\n`.indexOf('\n', at)];
  const opens = /\S/.test(text.slice(at + 1, end));
  // A comment that was never opened is taken to start after the last sign of the notation on its line.
  const words = at - (/[^"()[\]{};.!|]*$/.exec(text.slice(Math.max(start, at - 500), at))?.[0].length ?? 0);
  const [from, to] = opens ? [at, end] : [words, at + 1];
  return {
    fault: source.diagnose('error', at, `this comment has no ${opens ? 'closing' : 'opening'} "`),
    at,
    mended: text.slice(0, from) + ' '.repeat(to - from) + text.slice(to),
  };
}
