// Which edit lost a sentence. The texts of the last compilations are kept. The latest with which the sentence is right
// is found by compiling it again in memory, and then each edit since is undone in turn.
import type { Grammar, LoadOptions, Parse, ParseOptions, Reason } from '../model/index.js';
import { GrammarError, readSource, Source, stampOf } from '../text/index.js';
import { type Hunk, hunksBetween, undone } from './changed-lines.js';

type Version = Map<string, { source: Source; stamp: string }>;

interface Edit extends Hunk {
  source: Source;
}

const MOST_VERSIONS = 20;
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
    owner: 'that edit',
    calls: [],
  }));
  const message =
    edits.length === 1
      ? `the edit of line ${sources[0].line} lost it; with that undone, it is right again`
      : `${edits.length} edits lost it; with all of them undone, it is right again`;
  const notes = edits.flatMap((edit) => [...quoted('-', edit.old), ...quoted('+', edit.new)]);
  return { kind: 'edit', message, notes, sources, repairs: 1, analyses: [] };
}

export class EditHistory {
  /** The newest first. */
  private versions: Version[] = [];

  /** Notes the texts of a grammar that has just been compiled. A file that has not changed is not read again. */
  record({ files }: Grammar): void {
    if (!this.versions[0]?.has(files[0].path)) this.versions = [];
    const [last] = this.versions;
    const version: Version = new Map();
    for (const { path, encoding } of files) {
      const [known, stamp] = [last?.get(path), stampOf(path)];
      try {
        version.set(path, known?.stamp === stamp ? known : { source: readSource(path, encoding), stamp });
      } catch (error) {
        // It has gone since it was compiled, and so has no edits to tell of.
        if (!(error instanceof GrammarError)) throw error;
      }
    }
    const isSame = [...version].every(([path, { source }]) => last?.get(path)?.source.text === source.text);
    this.versions = [version, ...this.versions.slice(Number(isSame), MOST_VERSIONS)];
  }

  /** The fewest edits whose undoing makes the sentence right. Nothing, if it was right with no earlier version. */
  async blame(
    grammar: Grammar,
    sentence: string,
    isRight: (parse: Parse) => boolean,
    options: ParseOptions & LoadOptions,
  ): Promise<Reason | undefined> {
    const [current, ...earlier] = this.versions;
    for (const version of earlier) {
      const edits = [...current].flatMap(([path, { source }]) =>
        hunksBetween(version.get(path)?.source.text ?? source.text, source.text).map((hunk) => ({ ...hunk, source })),
      );
      const isRightWithout = async (some: Edit[]): Promise<boolean> => {
        const sourceOf = (path: string, encoding?: string): Source => {
          const source = (current.get(path) ?? version.get(path))?.source ?? readSource(path, encoding);
          const own = some.filter((edit) => edit.source === source);
          return own.length > 0 ? new Source(path, undone(source.text, own), source.encoding) : source;
        };
        try {
          const changed = await grammar.recompile('changed', {
            interrupted: options.interrupted,
            sourceOf,
            print() {},
          });
          return isRight(changed.parse(sentence, options));
        } catch (error) {
          if (error instanceof GrammarError) return false;
          throw error;
        }
      };
      if (options.interrupted?.()) return undefined;
      if (edits.length === 0 || !(await isRightWithout(edits))) continue;
      // Each half that can stay as it is now is struck off, then each quarter, and so on.
      let guilty = edits;
      for (let size = guilty.length >> 1; size >= 1 && !options.interrupted?.(); size >>= 1) {
        for (let from = 0; from < guilty.length && guilty.length > size; ) {
          const rest = guilty.toSpliced(from, size);
          if (await isRightWithout(rest)) guilty = rest;
          else from += size;
        }
      }
      return options.interrupted?.() ? undefined : reasonOf(guilty);
    }
    return undefined;
  }
}
