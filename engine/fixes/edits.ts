// From splices of a source to the edits of its file, and to a reader that sees them made.
import { resolve } from 'node:path';
import {
  decodeText,
  GrammarError,
  normalizeText,
  readBytes,
  readSource,
  Source,
  type SourceReader,
} from '../text/index.js';
import type { Fix } from './fix.js';
import { commonPrefix, type Splice, spliced } from './passage.js';

/** Reads these sources, of which a later one replaces an earlier one of the same file. */
export function readerOf(sources: Source[]): SourceReader {
  const known = new Map(sources.map((source) => [resolve(source.path), source]));
  return (path, encoding) => known.get(resolve(path)) ?? readSource(path, encoding);
}

export function editedSource(source: Source, splices: Splice[]): Source {
  const edited = new Source(source.path, spliced(source.text, splices), source.encoding);
  edited.diagnostics.push(...source.diagnostics);
  return edited;
}

/** The lines as the file has them, where accents may be decomposed. One that has changed since is taken as compiled. */
function writtenLines({ path, text, encoding }: Source): string[] {
  try {
    const written = decodeText(readBytes(path), encoding).text;
    return (normalizeText(written) === text ? written : text).split('\n');
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    return text.split('\n');
  }
}

/** The one splice that turns a line into another. It does not part a word. */
function difference(before: string, after: string): Splice {
  const isLetter = (letter = ''): boolean => /[\p{L}\p{N}_\ud800-\udfff]/u.test(letter);
  let from = commonPrefix(before, after);
  while (isLetter(before[from - 1]) && (isLetter(before[from]) || isLetter(after[from]))) from--;
  let kept = 0;
  while (kept < Math.min(before.length, after.length) - from && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  while (kept > 0 && isLetter(before.at(-kept)) && (isLetter(before.at(-1 - kept)) || isLetter(after.at(-1 - kept))))
    kept--;
  return { from, to: before.length - kept, text: after.slice(from, after.length - kept) };
}

/** One splice for each line that changes, by the line's number and with offsets into it. */
function byLine(source: Source, splices: Splice[]): [number, Splice][] {
  const { text } = source;
  const startOf = (offset: number): number => (offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1);
  const lines = splices.flatMap(({ from, to }) => [from, to].map((offset) => source.locate(offset).line));
  if (new Set(lines).size === splices.length && lines.every((line, i) => line === lines[i - (i % 2)])) {
    return splices.map(({ from, to, text }, i) => [
      lines[2 * i],
      { from: from - startOf(from), to: to - startOf(from), text },
    ]);
  }
  const [from, to] = [startOf(splices[0].from), `${text}\n`.indexOf('\n', splices[splices.length - 1].to)];
  const [before, after] = [text.slice(from, to).split('\n'), spliced(text, splices, from, to).split('\n')];
  // Lines that are added go with the last.
  after.push(after.splice(before.length - 1).join('\n'));
  return before.flatMap((line, i): [number, Splice][] =>
    line === after[i] ? [] : [[lines[0] + i, difference(line, after[i])]],
  );
}

export function editsOf(source: Source, splices: Splice[]): Pick<Fix, 'edits' | 'lines'> {
  const written = writtenLines(source);
  const file = source.path;
  const made: Pick<Fix, 'edits' | 'lines'> = { edits: [], lines: [] };
  for (const [line, splice] of byLine(source, splices)) {
    const before = written[line - 1];
    const [from, to] = [splice.from, splice.to].map((offset) => {
      let length = before.length;
      if (normalizeText(before).length === length) return offset;
      while (normalizeText(before.slice(0, length)).length > offset) length--;
      return length;
    });
    const column = [...before.slice(0, from)].length + 1;
    made.edits.push({ file, line, column, old: before.slice(from, to), new: splice.text });
    made.lines.push({ file, line, before, after: spliced(before, [{ ...splice, from, to }]) });
  }
  return made;
}
