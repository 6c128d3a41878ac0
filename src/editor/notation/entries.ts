// A new lexical entry, written by analogy with one that is there.
import { textWidth } from '../../views/index.js';
import type { Buffer, Position } from '../text/buffer.js';
import { lfgNotation } from './lfg.js';
import { type LineToken, type Syntax, startOf } from './syntax.js';

/** The longest ending by which a word differs from its stem. */
const LONGEST_ENDING = 3;

/** How many letters a word has in common with what may be its stem, as `tries` with `try`; none if it is no such thing. */
function sharedWithStem(word: string, stem: string): number {
  const [a, b] = [word.toLowerCase(), stem.toLowerCase()];
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  const ending = a.length - shared;
  const isNear =
    shared >= 2 && b.length - shared <= Math.min(1, ending) && ending <= Math.min(LONGEST_ENDING, shared + 1);
  return a === b || isNear ? shared : 0;
}

/** As `dogs` is to `dog`, so `cats` is to `cat`. A word that lacks the model's ending is its own stem. */
export function stemLike(word: string, model: string, stem: string): string {
  const shared = sharedWithStem(model, stem);
  // A lexeme may list several stems, as `dog_dog` does.
  if (shared === 0 && stem.split('_').some((part) => sharedWithStem(model, part) > 0))
    return stem.replace(/[^_]+/g, (part) => (sharedWithStem(model, part) > 0 ? stemLike(word, model, part) : part));
  const ending = model.slice(shared);
  const isAlike = shared > 0 && word.endsWith(ending) && word !== ending;
  const own = isAlike ? word.slice(0, word.length - ending.length) + stem.slice(shared) : word;
  if (model === model.toLowerCase() && /^\p{Lu}\p{Ll}/u.test(stem))
    return own.replace(/^./u, (first) => first.toUpperCase());
  return model !== model.toLowerCase() && stem === stem.toLowerCase() ? own.toLowerCase() : own;
}

/** An entry as it stands in a file, without its comments. */
export class Entry {
  private readonly tokens: LineToken[] = [];
  private readonly isLfg: boolean;

  constructor(
    private readonly buffer: Buffer,
    private readonly syntax: Syntax,
    start: Position,
  ) {
    this.isLfg = syntax.notation === lfgNotation;
    for (const token of syntax.walk(start, 1)) {
      this.tokens.push(token);
      if (token.part === 'end') break;
    }
  }

  /** Every entry of a headword in a text. */
  static all(buffer: Buffer, syntax: Syntax, headword: string): Entry[] {
    const entries: Entry[] = [];
    for (let line = 0; line < buffer.lineCount; line++) {
      for (const { from, starts } of syntax.tokens(line)) {
        const entry = starts ? new Entry(buffer, syntax, { line, column: from }) : undefined;
        if (entry?.isLexical && entry.headword === headword) entries.push(entry);
      }
    }
    return entries;
  }

  /** From 1, as in a SourceLocation. */
  get line(): number {
    return this.tokens[0].line + 1;
  }

  private get isLexical(): boolean {
    const [head, next] = this.tokens;
    if (!next || !this.written(this.tokens[this.tokens.length - 1]).startsWith('.')) return false;
    // A grammar may make its entries from terms such as `dog noun (…)`.
    const isOwnOperator = next.part === 'name' && next.style === undefined;
    return this.isLfg ? head.style === 'predicate' : /^(--->|~~>)/.test(this.written(next)) || isOwnOperator;
  }

  get headword(): string {
    return this.nameIn(this.tokens[0]);
  }

  /** Its headword is a stem, which the morphology inflects. */
  get isForStem(): boolean {
    const codes = this.tokens.filter(({ part }) => part === 'neck');
    return codes.length > 0 && codes.every((code) => this.written(code) !== '*');
  }

  /** On one line. */
  get summary(): string {
    return this.rewritten(new Map()).text.replace(/\s+/g, ' ');
  }

  /**
   * What to insert, and where, for an entry like this one after it. `point` is the offset of what is most in need of a
   * look. A name that the grammar defines, such as a type, is no stem to replace, and is returned as `kept`.
   */
  copyFor(
    word: string,
    isDefined: (name: string) => boolean,
  ): { at: Position; text: string; point: number; kept?: string; isPlainCopy: boolean } {
    const { tokens, headword, buffer } = this;
    const [head] = tokens;
    const names = tokens.slice(1).flatMap((token, before) => {
      const name = this.stemIn(token);
      const isFixed = isDefined(this.nameIn(token)) && this.written(tokens[before]) !== 'a_';
      return name ? [{ token, name, isFixed, shared: sharedWithStem(headword, name) }] : [];
    });
    // `pl` is no stem of `plays` where `play` is there too.
    const best = Math.max(1, ...names.filter(({ name }) => name !== headword).map(({ shared }) => shared));
    const stems = names.filter(({ shared }) => shared >= best);
    const changes = new Map([[head, this.spelled(word, true)]]);
    for (const { token, name, isFixed } of stems)
      if (!isFixed) changes.set(token, this.withStem(token, name, stemLike(word, headword, name)));
    // An irregular word's PRED, or one in the grammarian's language, is nothing like its headword. %stem needs no change.
    const preds =
      stems.length > 0 ? [] : names.filter(({ token, name }) => this.isForm(token) && !/^(pro$|%)/i.test(name));
    for (const { token, name } of preds) changes.set(token, this.withStem(token, name, word));
    const kept = stems.find(({ isFixed }) => isFixed)?.token;
    const { text, offsets } = this.rewritten(changes);

    const end = tokens[tokens.length - 1];
    const isLastOnLine =
      this.syntax.tokens(end.line).every(({ from, part }) => from < end.to || part === 'comment') &&
      !(end.line + 1 < buffer.lineCount && this.syntax.startsInComment(end.line + 1));
    const isSetApart =
      end.line > head.line && end.line + 1 < buffer.lineCount && buffer.text(end.line + 1).trim() === '';
    const opening = `${isSetApart ? '\n\n' : '\n'}${/^\s*/.exec(buffer.text(head.line))?.[0]}`;
    return {
      at: { line: end.line, column: isLastOnLine ? buffer.text(end.line).length : end.to },
      text: opening + text,
      point: opening.length + offsets[tokens.indexOf(kept ?? [...stems, ...preds][0]?.token ?? tokens[1])],
      kept: kept && this.nameIn(kept),
      isPlainCopy: changes.size === 1 && !text.includes('%stem'),
    };
  }

  private written({ line, from, to }: LineToken): string {
    return this.buffer.text(line).slice(from, to);
  }

  private nameIn(token: LineToken): string {
    const text = this.written(token);
    if (this.isLfg) return text.replace(/`(.)/g, '$1').normalize();
    return (/^'.*'$/.test(text) ? text.slice(1, -1).replace(/\\(.)|'(')/g, '$1$2') : text).normalize();
  }

  /** LFG's semantic form. */
  private isForm({ style }: LineToken): boolean {
    return this.isLfg && style === 'word';
  }

  /** The part of a value that could be a stem: `see` in `see`, `see_rel` and `'see<(^ SUBJ)>'`. */
  private stemIn(token: LineToken): string | undefined {
    const isForm = this.isForm(token);
    if (!isForm && (token.part !== 'name' || (token.style && token.style !== 'word'))) return undefined;
    const name = isForm ? this.nameIn(token).slice(1, -1) : this.nameIn(token);
    return name.startsWith(this.headword) && !/^[^_<]/.test(name.slice(this.headword.length))
      ? this.headword
      : /^[^_<]*/.exec(name)?.[0].trim();
  }

  private withStem(token: LineToken, old: string, stem: string): string {
    if (!this.isLfg) return this.spelled(stem + this.nameIn(token).slice(old.length));
    const letters = new RegExp(`^('?)(?:\`?.){${[...old].length}}`, 'u');
    return this.written(token).replace(letters, (_, quote: string) => quote + this.spelled(stem));
  }

  private spelled(name: string, isHeadword = false): string {
    if (this.isLfg) return name.replace(isHeadword ? /[\s"`“„]|\.$/g : /[^\p{L}\p{M}\d_-]/gu, '`$&');
    return /^[\p{Ll}\p{Lo}][\p{L}\p{M}\d_]*$/u.test(name) ? name : `'${name.replace(/['\\]/g, '\\$&')}'`;
  }

  /** The text with some tokens replaced, and where each token starts in it. Columns that were lined up stay so. */
  private rewritten(changes: Map<LineToken, string>): { text: string; offsets: number[] } {
    const { tokens, buffer } = this;
    const [head] = tokens;
    let text = changes.get(head) ?? this.written(head);
    const growth = textWidth(text) - textWidth(this.written(head));
    const offsets = [0];
    for (const [index, token] of tokens.slice(1).entries()) {
      const previous = tokens[index];
      let gap = buffer.slice({ from: { line: previous.line, column: previous.to }, to: startOf(token) });
      if (gap.trim() !== '') gap = token.line > previous.line ? `\n${/^\s*/.exec(buffer.text(token.line))?.[0]}` : ' ';
      if (index === 0 && /^ {2,}$/.test(gap)) gap = ' '.repeat(Math.max(1, gap.length - growth));
      offsets.push(text.length + gap.length);
      text += gap + (changes.get(token) ?? this.written(token));
    }
    return { text, offsets };
  }
}
