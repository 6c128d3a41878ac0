// Which edit lost a sentence. The grammar is compiled in memory with some of the edits undone, until the fewest are
// found whose undoing makes the sentence right again.
import type { Grammar, Parse, ParseOptions, Reason } from '../model/index.js';
import { GrammarError, normalizeText, readSource, Source } from '../text/index.js';
import { type Hunk, hunksBetween, undone } from './changed-lines.js';

interface Edit extends Hunk {
  source: Source;
}

const MOST_QUOTED = 4;

function reasonOf(edits: Edit[]): Reason {
  const quoted = (sign: string, lines: string[]): string[] => [
    ...lines.slice(0, MOST_QUOTED).map((line) => `${sign} ${line.trim()}`),
    ...(lines.length > MOST_QUOTED ? [`${sign} and ${lines.length - MOST_QUOTED} more lines`] : []),
  ];
  const sources = edits.map(({ source, at, old, new: fresh }) => ({
    file: source.path,
    line: Math.min(at + 1, source.text.split('\n').length),
    column: 1,
    text: old.length === 0 ? 'added' : fresh.length === 0 ? 'deleted' : 'changed',
    owner: 'the grammar',
    calls: [],
  }));
  const message =
    edits.length === 1
      ? `the edit of line ${sources[0].line} lost it; with that undone, it is right again`
      : `${edits.length} edits lost it; with all of them undone, it is right again`;
  const notes = edits.flatMap((edit) => [...quoted('-', edit.old), ...quoted('+', edit.new)]);
  return { kind: 'edit', message, notes, sources, repairs: 1, analyses: [] };
}

/** `earlier` has the texts of the files, by path, with which the sentence was right. Nothing, if that does not hold. */
export async function guiltyEdits(
  grammar: Grammar,
  earlier: Map<string, string>,
  { sentence, isRight }: { sentence: string; isRight: (parse: Parse) => boolean },
  options: ParseOptions,
): Promise<Reason | undefined> {
  const { interrupted } = options;
  const edits = grammar.files.flatMap(({ path, encoding }): Edit[] => {
    const old = earlier.get(path);
    const source = old === undefined ? old : readSource(path, encoding);
    return source ? hunksBetween(normalizeText(old ?? ''), source.text).map((hunk) => ({ ...hunk, source })) : [];
  });
  const isRightWithout = async (some: Edit[]): Promise<boolean> => {
    const sourceOf = (path: string, encoding?: string): Source => {
      const own = some.filter(({ source }) => source.path === path);
      const { source } = own[0] ?? {};
      return source ? new Source(path, undone(source.text, own), source.encoding) : readSource(path, encoding);
    };
    try {
      const changed = await grammar.recompile('changed', { interrupted, sourceOf, print() {} });
      return isRight(changed.parse(sentence, options));
    } catch (error) {
      if (error instanceof GrammarError) return false;
      throw error;
    }
  };
  if (edits.length === 0 || !(await isRightWithout(edits))) return undefined;
  // Each half that can stay as it is now is struck off, then each quarter, and so on.
  let guilty = edits;
  for (let size = guilty.length >> 1; size >= 1; size >>= 1) {
    for (let from = 0; from < guilty.length && guilty.length > size && !interrupted?.(); ) {
      const rest = guilty.toSpliced(from, size);
      if (await isRightWithout(rest)) guilty = rest;
      else from += size;
    }
  }
  return interrupted?.() ? undefined : reasonOf(guilty);
}
