// Changing the text of a test file. Nothing is touched but the counts in question, and the place of a new item.
import { type Block, blocksOf, isLiteral, parseTestFile, READINGS } from './test-file.js';

const LITERAL_FILE = 'literal text has no place for counts';

/** XLE reads an expected count only before the three figures of a result. */
const resultFor = (count: string): string => `(${count}! ${count} 0 0)`;

/** The blocks of a text, each with the offset at which it starts. */
function placedBlocks(text: string): (Block & { offset: number })[] {
  const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return blocksOf(text).map((block) => ({ ...block, offset: starts[block.line - 1] }));
}

/** A sentence with the count that it is to have. Throws a RangeError if it would be read back as something else. */
function itemText(sentence: string, count: string): string {
  const words = sentence.replace(/\s+/g, ' ').trim();
  const text = `${words} ${resultFor(count)}`;
  if (parseTestFile(text)[0]?.sentence !== words) throw new RangeError('a line that starts with # is a comment');
  return text;
}

/** Adds an item at the end, but before Emacs's local variables, which count only there. */
export function withItem(text: string, sentence: string, count: string): string {
  if (isLiteral(text)) throw new RangeError(LITERAL_FILE);
  const item = itemText(sentence, count);
  const last = placedBlocks(text).at(-1);
  if (!last) return `${text.replace(/[^\n]$/, '$&\n')}${item}\n`;
  if (!last.item && last.text.includes('Local Variables:'))
    return `${text.slice(0, last.offset)}${item}\n\n${text.slice(last.offset)}`;
  const ends = text.slice(last.offset + last.text.length).split('\n').length - 1;
  return `${text}${'\n'.repeat(Math.max(text.endsWith('\n') ? 0 : 1, 2 - ends))}${item}\n`;
}

function recounted({ text, item, around }: Block, count: string, dropsStar: boolean): string {
  if (!item || !around) throw new RangeError(LITERAL_FILE);
  const { before, after } = around;
  if (item.expected === undefined && item.recorded === undefined) {
    // Beside a count, the star would be read as a part of the first word.
    const words = dropsStar ? before.replace(/\*+\s*/, '') : before;
    return `${words.trimEnd()} ${resultFor(count)}${after}`;
  }
  const result = text.slice(before.length, text.length - after.length);
  return before + result.replace(/(?<=[(!]\s*)[~*]*-?\d+(\+\d+)?/g, count) + after;
}

/** The text before an item, with a new number in the comment that expects its readings. */
function withReadings(text: string, count?: string): string {
  const last = [...text.matchAll(READINGS)].at(-1);
  if (!last || count === undefined) return text;
  const start = last.index + last[1].length;
  return text.slice(0, start) + count + text.slice(start + last[2].length);
}

/** Gives items new counts, by their indices. `starred` says that the count is of the sentence without its star. */
export function withCounts(
  text: string,
  counts: Map<number, { count: string; starred?: boolean; readings?: string }>,
): string {
  let [revised, end] = ['', 0];
  for (const [index, block] of placedBlocks(text)
    .filter(({ item }) => item)
    .entries()) {
    const wanted = counts.get(index);
    if (!wanted) continue;
    revised +=
      withReadings(text.slice(end, block.offset), block.item?.readings && wanted.readings) +
      recounted(block, wanted.count, wanted.starred === true);
    end = block.offset + block.text.length;
  }
  return revised + text.slice(end);
}
