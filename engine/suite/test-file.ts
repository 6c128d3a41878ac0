import { readSource } from '../text/index.js';

/** One sentence of a test file. Counts are as XLE writes them: `2`, `2+3`, `*1`, or `-1` for a timeout. */
export interface TestItem {
  sentence: string;
  /** The line that it starts on, from 1. */
  line: number;
  /** From a `# SENTENCE_ID:` comment before it. */
  id?: string;
  /** From a `# READINGS:` comment before it: how many readings it should have in Glue semantics. */
  readings?: { count: string; stages: boolean };
  /** The count that it should have, written before `!`. */
  expected?: string;
  /** The count that it had when the file was last run. */
  recorded?: string;
  /** The comments between the item before and this one. */
  comment?: string;
  /** It is running text, in which nothing has a special meaning. */
  literal?: boolean;
  /** For an item in a TRALE grammar: what is added to each result, and the file that holds the item. */
  description?: string;
  file?: string;
  /** It starts with `*` and has no count. Unless a word of the lexicon starts so, the rest should have no solution. */
  starred?: boolean;
}

/** What stands between blank lines: a comment, or an item. */
export interface Block {
  text: string;
  line: number;
  item?: TestItem;
  /** An item's text, before and after the place of its result, and the result that it records. */
  around?: { before: string; after: string; result?: string };
}

export const COUNT = String.raw`[~*]*-?\d+(?:\+\d+)?`;
const RESULT = new RegExp(String.raw`\((?=\S)(?:(${COUNT})!\s*)?(?:((${COUNT})\s+[\d.]+\s+\d+)\s*)?\)\s*$`);
const COMMENT_LINE = /(?<![^\n])[^\S\n]*#[^\n]*/g;
export const READINGS = /(?<![^\n])([^\S\n]*#[^\S\n]*READINGS:[^\S\n]*)(\d+)([^\S\n]+in stages)?[^\S\n]*$/gm;
const LITERAL = '# LITERAL TEXT (1.0)';

export function isLiteral(text: string): boolean {
  return text.startsWith(LITERAL);
}

function itemBlock(text: string, item: TestItem): Block {
  const lines = text.split('\n');
  const own = lines.slice(0, lines.findLastIndex((line) => !/^\s*#/.test(line)) + 1).join('\n');
  const uncommented = own.replace(COMMENT_LINE, (line) => '#'.repeat(line.length));
  const {
    1: expected,
    2: result,
    3: recorded,
    index = 0,
  } = RESULT.exec(uncommented) ?? ([] as string[] & { index?: number });
  const before = expected || recorded ? own.slice(0, index).replace(/ $/, '') : own;
  const sentence = before.replace(COMMENT_LINE, '').replace(/\s+/g, ' ').trim();
  const starred = !expected && !recorded && /^\*+ ?[^* ]/.test(sentence);
  return {
    text,
    line: item.line,
    item: { ...item, sentence, expected, recorded, ...(starred && { starred }) },
    around: { before, after: text.slice(own.length), result },
  };
}

/** Reads XLE's layout: blank lines part the items, and an item that starts with `#` is a comment to its end. */
export function blocksOf(whole: string): Block[] {
  let [line, at] = [1, 0];
  let comment: string | undefined;
  return [...whole.matchAll(/(?<![^\n])[^\S\n]*\S[^\n]*(?:\n[^\S\n]*\S[^\n]*)*/g)].map(({ 0: text, index }) => {
    for (; at < index; at++) if (whole[at] === '\n') line++;
    if (index > 0 && isLiteral(whole))
      return {
        text,
        line,
        item: { sentence: text.replace(/(?<![^\n])([^\S\n]*\|*)\|$/gm, '$1'), line, literal: true },
      };
    if (text.trimStart().startsWith('#')) {
      comment = comment === undefined ? text : `${comment}\n${text}`;
      return { text, line };
    }
    const id = [...(comment ?? '').matchAll(/(?<![^\n])[^\S\n]*#\s*SENTENCE_ID:\s*(\S+)/gm)].at(-1)?.[1];
    const [, , count, stages] = [...(comment ?? '').matchAll(READINGS)].at(-1) ?? [];
    const readings = count === undefined ? undefined : { count: String(BigInt(count)), stages: stages !== undefined };
    const block = itemBlock(text, { sentence: '', line, id, comment, ...(readings && { readings }) });
    comment = undefined;
    return block;
  });
}

export function parseTestFile(text: string): TestItem[] {
  return blocksOf(text).flatMap(({ item }) => item ?? []);
}

/** Throws a GrammarError if the file cannot be read. */
export function readTestFile(path: string): TestItem[] {
  return parseTestFile(readSource(path).text);
}

/** A test file whose items are exactly these pieces of text. A bar keeps a blank line within a piece from ending it. */
export function literalTestFile(segments: string[]): string {
  const heading = `${LITERAL}\n# Every item below is parsed as it stands.`;
  return [heading, ...segments.map((segment) => segment.replace(/^[^\S\n]*\|*$/gm, '$&|'))]
    .map((text) => `${text}\n\n`)
    .join('');
}
