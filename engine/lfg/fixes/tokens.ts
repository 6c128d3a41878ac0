// Cuts an item of an XLE grammar into tokens and says what each name is there. It takes any text, however faulty.
import { closerOf, isCloser, isOpener, type Token } from '../../fixes/index.js';

export interface LfgToken extends Token {
  /** It is part of a constraint, and not of a rule's expression over categories. */
  inSchema: boolean;
}

export type ItemKind = 'rule' | 'template' | 'entry' | 'field';

const LAYOUT = /(?:\s|"[^"]*")*/y;
const END_OF_SECTION = /-{4,}(?![->])/y;
const HEADWORD = /(?:`[\s\S]|[^\s"])+/y;
const FIELD_WORD = /[().]|(?:`[\s\S]|\.(?![\s"]|$)|[^\s"().])+/y;
const SIGN = /[-=]+>|=[cC](?![\p{L}\p{N}])(?!\s*[.;|)\]}])|~=|::|<-|<<|>>/uy;
const CATEGORY = /(?:`[\s\S]|-(?!-*>)|[^\s"(){}[\]:;.,*+#/@|&~\\<>?=^!$-])+/y;
const SYMBOL = /(?:`[\s\S]|-(?!-*>)|[^\s"(){}[\]=~$^!@\\<>':;.|*,-])+/y;
const ANY = /[\s\S]/uy;

const RELATIONS = ['=', '=c', '~='];

/** An open bracket. */
interface Frame {
  kind: 'path' | 'call' | 'parameters' | 'group';
  /** The template that is called, or the category that has the parameters. */
  owner?: string;
  count: number;
}

class Scanner {
  readonly tokens: LfgToken[] = [];
  private readonly frames: Frame[] = [];
  /** In a rule: how many brackets were open where the present annotation began. */
  private annotationDepth?: number;
  private inHead: boolean;
  private inForm = false;
  /** The category of the subentry or daughter, and the last attribute. */
  private category = '';
  private attribute = '';

  constructor(
    private readonly text: string,
    private at: number,
    private readonly end: number,
    private readonly kind: ItemKind,
  ) {
    this.inHead = kind === 'rule' || kind === 'template';
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  private get inSchema(): boolean {
    return (
      this.kind !== 'rule' || this.annotationDepth !== undefined || this.frames.some(({ kind }) => kind === 'path')
    );
  }

  scan(): LfgToken[] {
    const { tokens, kind } = this;
    for (this.take(LAYOUT); this.at < this.end && !this.take(END_OF_SECTION); this.take(LAYOUT)) {
      const from = this.at;
      const isHeadword = kind === 'entry' && tokens.length === 0;
      const word = kind === 'field' ? this.take(FIELD_WORD) : isHeadword ? this.take(HEADWORD) : '';
      const sign = word ? '' : this.take(SIGN);
      const name = word || sign ? '' : this.take(this.inSchema && !this.expectsCategory ? SYMBOL : CATEGORY);
      const text = word || sign || name || this.take(ANY);
      const token: LfgToken = { text, from, to: this.at, inSchema: this.inSchema };
      if (name) Object.assign(token, this.roleOf(name));
      else if (!word) this.follow(token);
      tokens.push(token);
    }
    return tokens;
  }

  private get expectsCategory(): boolean {
    const { tokens } = this;
    const before = tokens.findLast(({ text }) => !/^[+!=]$/.test(text));
    return this.kind === 'entry' && this.frames.length === 0 && (before === tokens[0] || before?.text === ';');
  }

  private roleOf(name: string): Partial<Token> {
    const { tokens, category, kind } = this;
    const [before, frame] = [tokens.at(-1), this.frames.at(-1)];
    if (this.inHead) return before ? {} : { role: kind === 'rule' ? 'category' : 'call', defines: true };
    if (this.text.startsWith('::', this.at) || before?.text === '#') return {};
    if (this.expectsCategory) {
      if (name === 'ETC' || name === 'ONLY') return {};
      this.category = name;
      const isStem = /^(\[[^\]]*\])?\s+[^\s*]/.test(this.text.slice(this.at, this.at + 80));
      return { role: 'category', setting: [isStem ? 'XLE' : '*'], defines: true, suffix: isStem ? '_BASE' : '' };
    }
    if (frame?.kind === 'parameters') return { role: 'value', setting: [`${frame.owner} ${frame.count++}`, category] };
    if (before?.text === '@' || (frame?.kind === 'call' && !frame.owner)) {
      if (frame?.kind === 'call') frame.owner ??= name;
      return { role: 'call', setting: [category] };
    }
    if (this.inForm && before?.text === "'") return { role: 'lemma', setting: ['PRED'] };
    if (frame?.kind === 'path') {
      this.attribute = name;
      return { role: 'attribute', setting: [this.inForm ? 'argument' : category, before?.text ?? ''] };
    }
    if (before?.role === 'relation') return { role: 'value', setting: [this.attribute, category] };
    if (frame?.kind === 'call') return { role: 'value', setting: [`${frame.owner} ${frame.count++}`, category] };
    if (this.inSchema) return before?.role === 'category' ? {} : { role: 'value', setting: ['', category] };
    this.category = name;
    return { role: 'category', setting: [tokens[0].text] };
  }

  /** Keeps track of brackets, quotes and annotations. */
  private follow(token: LfgToken): void {
    const { text } = token;
    const { frames } = this;
    const before = this.tokens.at(-1);
    if (this.inHead) {
      this.inHead = !/^(=|[-=]+>)$/.test(text);
      return;
    }
    const endsAnnotation = isCloser(token) || text === ';' || text === '|' || text === '.';
    if (endsAnnotation && frames.length === this.annotationDepth)
      [this.annotationDepth, token.inSchema] = [undefined, false];
    if (isCloser(token)) frames.pop();
    else if (isOpener(token)) frames.push({ kind: this.bracketKind(token), count: 0 });
    else if (text === "'") this.inForm = !this.inForm;
    else if (text === ':' && !this.inSchema) this.annotationDepth = frames.length;
    else if (RELATIONS.includes(text))
      Object.assign(token, { role: 'relation', setting: [this.attribute, this.category] });
    else if (text === '^' || text === '!') Object.assign(token, { role: 'arrow', setting: [this.category] });
    if (text === '[' && frames.at(-1)?.kind === 'parameters') frames[frames.length - 1].owner = before?.text;
  }

  private bracketKind({ text, from }: Token): Frame['kind'] {
    const before = this.tokens.at(-1);
    if (text === '[' && before?.role === 'category' && before.to === from) return 'parameters';
    if (text !== '(') return this.frames.at(-1)?.kind === 'path' ? 'path' : 'group';
    if (before?.text === '@') return 'call';
    return this.inSchema || /^\s*[\^!]/.test(this.text.slice(this.at, this.at + 8)) ? 'path' : 'group';
  }
}

export function tokensOf(text: string, from: number, to: number, kind: ItemKind): LfgToken[] {
  return new Scanner(text, from, to, kind).scan();
}

/** The index after the designator or call that starts at `at`. */
export function afterOperand(tokens: LfgToken[], at: number): number {
  const token = tokens[at];
  if (!token) return at;
  if (token.text === '@' || token.text === '~') return afterOperand(tokens, at + 1);
  if (tokens[at + 1]?.text === '::') return afterOperand(tokens, at + 2);
  if (token.text === "'") return tokens.findIndex(({ text }, i) => i > at && text === "'") + 1 || tokens.length;
  return (isOpener(token) ? closerOf(tokens, at) : at) + 1;
}
