// Asking why a parse failed: in one line after every failure, about a constituent that the user names, or against the
// count that a test expects.
import { basename } from 'node:path';
import type {
  Explanation,
  Grammar,
  Limits,
  Parse,
  ParseOptions,
  TestItem,
  Token,
  WhyOptions,
} from '../../engine/index.js';
import { type Expectation, explainCount, guiltyEdits } from '../../engine/internal.js';
import { Refusal } from './errors.js';
import { unstarred } from './test-runs/stars.js';

/** The one-line reason is shown unasked, so its search may take only a few times as long as the parse. */
const TIMES_THE_PARSE = 5;
const LEAST_SECONDS = 1;
const MOST_SECONDS = 3;

/** Cached, since a prompt and the panes may both show the reason for one parse. */
const briefReasons = new WeakMap<Parse, string>();

/** The likeliest reason for a failed parse, as one line. There is none for unknown words: those are listed anyway. */
export function briefReason(parse: Parse, { interrupted }: Limits = {}): string | undefined {
  if (
    parse.status !== 'ok' ||
    (parse.solutions > 0n && !parse.fragments) ||
    parse.unknownWords.length > 0 ||
    !parse.select
  )
    return undefined;
  const line = briefReasons.get(parse) ?? searchBriefly(parse, interrupted);
  briefReasons.set(parse, line);
  return line;
}

function searchBriefly(parse: Parse, interrupted: Limits['interrupted']): string {
  const timeout = Math.min(MOST_SECONDS, Math.max(LEAST_SECONDS, (TIMES_THE_PARSE * parse.ms) / 1000));
  const { status, reasons } = parse.why({ timeout, interrupted, brief: true });
  const [reason] = reasons;
  if (!reason || status !== 'ok') return 'no reason was found at once; asking why searches for longer';
  const [source] = reason.sources;
  const place = source && (source.calls.at(-1) ?? source);
  return place ? `${reason.message} (${basename(place.file)}:${place.line})` : reason.message;
}

/** Reads `NP: the girl`, which means the first such words, or `NP: 4-5`, which counts tokens from 1. */
export function constituentIn(text: string, tokens: Token[]): NonNullable<WhyOptions['constituent']> {
  const [, label, rest] = /^\s*([^\s:]+):\s*(\S.*?)\s*$/.exec(text.normalize('NFC')) ?? [];
  if (!label) throw new Refusal('Write a category and its words, as in "NP: the girl" or "NP: 1-2"');
  const [, first, last] = /^(\d+)-(\d+)$/.exec(rest)?.map(Number) ?? [];
  if (first >= 1 && first <= last && last <= tokens.length) return { label, from: first - 1, to: last };
  const wanted = rest.replace(/\s/g, '');
  for (let from = 0; from < tokens.length; from++) {
    for (let to = from, words = ''; to < tokens.length && wanted.startsWith(words); ) {
      words += tokens[to++].text.replace(/\s/g, '');
      if (words === wanted) return { label, from, to };
    }
  }
  throw new Refusal(`"${rest}" is no stretch of the tokens ${tokens.map((token) => token.text).join(' ')}`);
}

/** How many solutions an item should have, the unoptimal ones included. Nothing where it does not say. */
function wantedBy({ starred, expected, recorded }: TestItem): bigint | undefined {
  const [, optimal, unoptimal = 0] = /^[~*]*(\d+)(?:\+(\d+))?/.exec(starred ? '0' : (expected ?? recorded ?? '')) ?? [];
  return optimal === undefined ? undefined : BigInt(optimal) + BigInt(unoptimal);
}

function sentenceOf({ sentence, starred }: TestItem): string {
  return starred ? unstarred(sentence) : sentence;
}

export function itemOf(sentence: string, items: TestItem[]): TestItem | undefined {
  const words = (text: string): string => text.normalize('NFC').trim().replace(/\s+/g, ' ');
  return items.find((item) => words(sentenceOf(item)) === words(sentence));
}

/** What the tests expect of a sentence, unless its number of `solutions` is given. */
export function expectationOf(sentence: string, items: TestItem[], solutions?: number): Expectation {
  const own = itemOf(sentence, items);
  return {
    solutions: solutions === undefined ? own && wantedBy(own) : BigInt(solutions),
    tests: items.map((item) => ({ sentence: sentenceOf(item), shouldFail: wantedBy(item) === 0n })),
  };
}

/** A sentence that is to fail may do so by having only fragments or starred solutions. */
export function isAsExpected({ solutions, unoptimal, fragments, ungrammatical }: Parse, expected?: bigint): boolean {
  const own = fragments ? 0n : solutions;
  if (expected === undefined) return own > 0n;
  return expected === 0n ? own === 0n || ungrammatical : own > 0n && [own, own + unoptimal].includes(expected);
}

/** What the workbench knows of the count that a sentence should have. */
export interface Wanted {
  items: TestItem[];
  solutions?: number;
  /** The texts of the grammar's files when the sentence's item last had its count. */
  earlier?: Map<string, string>;
}

/** The reasons for a count, after the edit that brought it about. */
export async function explainWithEdit(
  grammar: Grammar,
  parse: Parse,
  { items, solutions, earlier }: Wanted,
  parsing: ParseOptions,
  options: WhyOptions,
): Promise<Explanation> {
  const { sentence, literal } = parse;
  const expectation = { ...expectationOf(sentence, items, solutions), parsing };
  const explanation = explainCount(grammar, parse, expectation, options);
  const hasCount = (other: Parse): boolean => other.status === 'ok' && isAsExpected(other, expectation.solutions);
  // Where a starred solution has taken the place of a sound one, the star is what an edit brought about.
  const isRight = (other: Parse): boolean =>
    hasCount(other) && !(hasCount(parse) && expectation.solutions !== 0n && other.ungrammatical);
  if (!earlier || options.constituent || isRight(parse)) return explanation;
  const edit = await guiltyEdits(grammar, earlier, { sentence, isRight }, { ...parsing, literal });
  return edit ? { ...explanation, reasons: [edit, ...explanation.reasons] } : explanation;
}
