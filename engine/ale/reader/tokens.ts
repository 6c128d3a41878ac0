import { checkMemory } from '../../model/index.js';

export interface Token {
  /** `end` is a clause's full stop; the text of an `error` is its cause. */
  kind: 'name' | 'quoted' | 'variable' | 'number' | 'string' | 'punctuation' | 'end' | 'eof' | 'error';
  text: string;
  offset: number;
  end: number;
}

const LAYOUT = /(?:\s+|%.*|\/\*[\s\S]*?\*\/)/y;
const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const VARIABLE_START = /^[\p{Lu}\p{Lt}_]/u;
const SYMBOLS = /(?:[-+*/\\^<>=~:.?@#&$¡-¬®-¿]|(?![\0-\x7f])\p{S})+/uy;
const NUMBER = /0x[\da-fA-F]+|0o[0-7]+|0b[01]+|\d+(?:\.\d+(?:Inf|NaN)?)?(?:[eE][-+]?\d+)?/y;
const RADIX = /([2-9]|[12]\d|3[0-6])'([\da-zA-Z]+)/y;
const NUMERIC_ESCAPE = /x([\da-fA-F]+)\\?|([0-7]+)\\?|u([\da-fA-F]{4})|U([\da-fA-F]{8})/y;

/** The letters that stand for a character after a backslash. */
export const ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  '\\': '\\',
  "'": "'",
};
const READ_ONLY_ESCAPES: Record<string, string> = { e: '\x1b', s: ' ', '"': '"', '`': '`', '\n': '' };

/** A float as Prolog writes it: the shortest digits that read back, with an exponent outside 0.0001 to 1e15. */
function floatText(value: number): string {
  const [digits, exponent] = value.toExponential().split('e');
  const pointed = (text: string): string => (text.includes('.') ? text : `${text}.0`);
  if (Number(exponent) >= -4 && Number(exponent) < 15) return pointed(String(value));
  return `${pointed(digits)}e${exponent}`;
}

export class Tokenizer {
  private at = 0;

  constructor(private readonly text: string) {}

  /** The tokens of the next clause, up to its full stop or the end of the text. */
  clause(): Token[] {
    const tokens: Token[] = [];
    for (;;) {
      while (this.take(LAYOUT));
      const offset = this.at;
      const [kind, text] = this.next();
      if (tokens.push({ kind, text, offset, end: this.at }) % 4096 === 0) checkMemory();
      if (kind === 'end' || kind === 'eof') return tokens;
    }
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private next(): [Token['kind'], string] {
    const first = this.text[this.at];
    if (first === undefined) return ['eof', ''];
    if ('()[]{},|!;'.includes(first)) return ['!;'.includes(first) ? 'name' : 'punctuation', this.text[this.at++]];
    if (first >= '0' && first <= '9') return this.number();
    if ('\'"`'.includes(first)) return this.quoted(first);
    const word = this.take(WORD)?.[0];
    if (word) return [VARIABLE_START.test(word) ? 'variable' : 'name', word];
    if (this.text.startsWith('/*', this.at)) {
      this.at = this.text.length;
      return ['error', 'this comment is never closed with */'];
    }
    const symbols = this.take(SYMBOLS)?.[0];
    if (symbols === '.' && /^[\s%]?$/.test(this.text.charAt(this.at))) return ['end', '.'];
    if (symbols) return ['name', symbols];
    const code = this.character().codePointAt(0) ?? 0;
    return ['error', `the character U+${code.toString(16).toUpperCase().padStart(4, '0')} needs quotes around it`];
  }

  private character(): string {
    const character = String.fromCodePoint(this.text.codePointAt(this.at) ?? 0);
    this.at += character.length;
    return character;
  }

  private number(): [Token['kind'], string] {
    if (this.text.startsWith("0'", this.at) && this.at + 2 < this.text.length) {
      this.at += this.text.startsWith("0'''", this.at) ? 3 : 2;
      const character = this.character();
      const code = (character === '\\' ? this.escape() : character)?.codePointAt(0);
      return code === undefined ? ['error', 'this is no character code'] : ['number', String(code)];
    }
    const radix = this.take(RADIX);
    if (radix) {
      const digits = [...radix[2]].map((digit) => Number.parseInt(digit, Number(radix[1])));
      if (digits.some(Number.isNaN)) return ['error', `${radix[2]} is no number in base ${radix[1]}`];
      return ['number', String(digits.reduce((sum, digit) => sum * BigInt(radix[1]) + BigInt(digit), 0n))];
    }
    const text = this.take(NUMBER)?.[0] ?? '';
    if (/^0[xob]|^\d+$/.test(text)) return ['number', String(BigInt(text))];
    if (/Inf|NaN/.test(text)) return ['number', text];
    return Number.isFinite(Number(text)) ? ['number', floatText(Number(text))] : ['error', 'this number is too large'];
  }

  private escape(): string | undefined {
    const numeric = this.take(NUMERIC_ESCAPE);
    if (!numeric) {
      const letter = this.character();
      return ESCAPES[letter] ?? READ_ONLY_ESCAPES[letter];
    }
    const code = numeric[2]
      ? Number.parseInt(numeric[2], 8)
      : Number.parseInt(numeric[1] ?? numeric[3] ?? numeric[4], 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
  }

  private quoted(quote: string): [Token['kind'], string] {
    const start = ++this.at;
    let text = '';
    let fault: string | undefined;
    for (let lines = 0; this.at < this.text.length && lines <= 5; ) {
      const character = this.character();
      if (character === '\n') lines++;
      if (character === quote && this.text[this.at] !== quote) {
        return fault ? ['error', fault] : [quote === "'" ? 'quoted' : 'string', text];
      }
      if (character === quote) this.at++;
      const meant = character === '\\' ? this.escape() : character;
      if (meant === undefined) fault = 'this text has an unknown escape; write a backslash as \\\\';
      text += meant;
    }
    this.at = start;
    return ['error', `this ${quote} is never closed`];
  }
}
