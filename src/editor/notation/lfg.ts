import { bracketPart, matchAt, type Notation, type Scanner, type Token, tokenize } from './notation.js';

export const SECTION_HEADER =
  /^[ \t]*[^\s"%]+[ \t]+\S+[ \t]+(CONFIG|RULES|TEMPLATES|FEATURES|LEXICON|MORPHOLOGY)[ \t]*\(\d+\.\d+\)/m;
const HEADWORD = /(?:`.|[^\s"])+/uy;
const FILE_NAME = /[^\s"()]*[^\s"().]/uy;
const MORPHOLOGY_WORDS = /(?:`.|[^"#]|(?<=\S)#)+/uy;
/** Three quotes open a long comment only where the line goes on as one. */
const OPENING_QUOTES = /"""(?=(?:[^"]|"[^"]+")*(?:"""|(?:"[^"]*)?$))|""(?=[^\s"])|"/y;
const TOKEN =
  /-->|::|:\$|\|\||=[cC](?![\p{L}\d])|'(?:`.|[^'`"])*'|%?(?:`.|[\p{L}\p{M}\d_]|-(?!->))(?:`.|[\p{L}\p{M}\d_'\u200d]|-(?!->))*/uy;
const NAME = /^[`\p{L}\d_]|^-(?!->)./u;

type Kind = Pick<Token, 'style' | 'part'>;

class LfgScanner implements Scanner {
  /** The quotes that close the comment under way. Doubled or tripled ones may hold ordinary comments. */
  private closer = '';
  private inInnerComment = false;
  private section = '';
  /** An entry has a head, then a category and a code before each body. The other sections have a head and a body. */
  private phase: 'head' | 'category' | 'code' | 'body' = 'head';
  private depth = 0;
  /** The bracket depth at which a rule's current annotation began. */
  private annotation?: number;
  private hasNeck = false;
  /** The side of a meaning constructor, and the bracket depth at which that began. */
  private glue?: { side: 'meaning' | 'formula'; depth: number };

  get inComment(): boolean {
    return this.closer !== '';
  }

  copy(): Scanner {
    return Object.assign(new LfgScanner(), this);
  }

  scan(text: string): Token[] {
    const header = this.inComment ? null : (SECTION_HEADER.exec(text) ?? /^\s*----+/.exec(text));
    if (header) {
      this.section = header[1] ?? '';
      this.endDefinition();
    }
    return tokenize(text, (at) => {
      if (header && at < header[0].length) return { length: header[0].length - at, style: 'keyword', part: 'end' };
      if (this.inComment || text[at] === '"')
        return { length: this.passComment(text, at) - at, style: 'comment', part: 'comment' };
      if (this.section === 'MORPHOLOGY') {
        if (text[at] === '#') return { length: text.length - at, style: 'comment', part: 'end' };
        const words = matchAt(MORPHOLOGY_WORDS, text, at);
        return { length: words.length, style: words.trimEnd().endsWith(':') ? 'keyword' : undefined, part: 'end' };
      }
      const isHeadword = this.section === 'LEXICON' && this.phase === 'head';
      const word = matchAt(isHeadword ? HEADWORD : this.section === 'CONFIG' ? FILE_NAME : TOKEN, text, at);
      const glue = this.phase === 'body' && this.inConstructor(word, text.slice(at + word.length));
      if (glue) return { length: word.length, ...glue };
      if (this.phase !== 'head')
        return { length: word.length, ...this.classify(word, text.slice(Math.max(0, at - 3), at)) };
      this.phase = isHeadword ? 'category' : 'body';
      const style = isHeadword ? 'predicate' : this.section === 'CONFIG' ? 'keyword' : 'category';
      return { length: word.length, style, part: 'name', starts: true };
    });
  }

  /** Returns where the comment ends, or else the line. */
  private passComment(text: string, start: number): number {
    const opener = this.inComment ? '' : matchAt(OPENING_QUOTES, text, start);
    this.closer ||= opener;
    for (let at = text.indexOf('"', start + opener.length); at >= 0; at = text.indexOf('"', at + 1)) {
      if (this.inInnerComment || !text.startsWith(this.closer, at)) this.inInnerComment = !this.inInnerComment;
      else {
        const end = at + this.closer.length;
        this.closer = '';
        return end;
      }
    }
    return text.length;
  }

  private endDefinition(): void {
    this.phase = 'head';
    this.depth = 0;
    this.annotation = undefined;
    this.hasNeck = false;
    this.glue = undefined;
  }

  /** In `:$ [/x_e.P(x)] : AX_t.(…)` the periods end nothing. Nothing is returned for a word that is read as usual. */
  private inConstructor(word: string, after: string): Kind | undefined {
    const { glue, depth } = this;
    if (word === ':$' || (word === ':' && glue?.side === 'meaning')) {
      this.glue = { side: word === ':' ? 'formula' : 'meaning', depth: glue?.depth ?? depth };
      return { style: 'keyword' };
    }
    if (!glue || bracketPart(word)) return undefined;
    const isLast =
      /^[,.]$/.test(word) && depth <= glue.depth && (glue.side === 'meaning' ? /^\s*$/ : /^(\s|"|$)/).test(after);
    if (isLast || (glue.side === 'formula' && depth <= glue.depth && /^[|;]$/.test(word))) this.glue = undefined;
    else if (glue.side === 'meaning') return word.startsWith('%') ? { style: 'variable' } : { style: 'type' };
    else if (/^(\.|-o|\|\|)$/.test(word)) return { style: word === '.' ? undefined : 'keyword' };
    return undefined;
  }

  private classify(word: string, before: string): Kind {
    if (word === '.') {
      this.endDefinition();
      return { part: 'end' };
    }
    if (this.phase === 'category' && NAME.test(word)) {
      this.phase = 'code';
      return { style: 'category', part: 'anchor' };
    }
    if (this.phase === 'code' && this.depth === 0 && (word === '*' || NAME.test(word))) {
      this.phase = 'body';
      return { style: 'keyword', part: 'neck' };
    }
    if (!NAME.test(word)) return this.punctuation(word);
    if (/@\(? ?$/.test(before)) return { style: 'call', part: 'name' };
    if (this.section === 'RULES' && this.annotation === undefined) return { style: 'category', part: 'name' };
    const isAttribute = this.section !== 'CONFIG' && /^[\p{Lu}_][\p{Lu}\d_-]+$/u.test(word);
    return { style: isAttribute ? 'attribute' : undefined, part: 'name' };
  }

  private punctuation(word: string): Kind {
    const bracket = bracketPart(word);
    if (bracket) this.depth += bracket === 'open' ? 1 : -1;
    const separates = word === ';' || word === '|';
    if (this.annotation !== undefined && this.depth - (separates ? 1 : 0) < this.annotation)
      this.annotation = undefined;
    if (bracket) return { part: bracket };
    if (word === '|') return { style: 'keyword', part: 'bar' };
    if (word === ';') {
      // Inside brackets it ends an off-path constraint.
      if (this.section === 'LEXICON' && this.depth <= 0) this.phase = 'category';
      return { part: 'semicolon' };
    }
    if (!this.hasNeck && this.section !== 'LEXICON' && ['-->', '=', ':'].includes(word)) {
      this.hasNeck = true;
      return { style: 'keyword', part: 'neck' };
    }
    if (word === ':' && this.section === 'RULES') {
      this.annotation ??= this.depth;
      return { part: 'colon' };
    }
    if (word.startsWith("'")) return { style: 'word' };
    return { style: word === '@' ? 'call' : /^[\^!%]/.test(word) ? 'variable' : undefined };
  }
}

export const lfgNotation: Notation = {
  name: 'LFG',
  scanner: () => new LfgScanner(),
  comment: ['"', '"'],
  prefixesCategory: true,
};
