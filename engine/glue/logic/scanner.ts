// What the readers of formulas and of terms share.

/** How deeply a formula, a term or a block may nest as it is written. */
export const MOST_NESTING = 200;

/** Text that cannot be read, and the offset at which that shows. */
export class Malformed extends Error {
  constructor(
    readonly at: number,
    message: string,
  ) {
    super(message);
  }
}

export class Scanner {
  private depth = 0;

  constructor(
    protected readonly text: string,
    protected at = 0,
  ) {}

  /** Passes blanks, and then a sticky pattern if it matches there. */
  protected take(pattern: RegExp): RegExpExecArray | null {
    while (/\s/.test(this.text[this.at] ?? '')) this.at++;
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  protected expect(pattern: RegExp, what: string): RegExpExecArray {
    const match = this.take(pattern);
    if (match) return match;
    const found = /^(-o|[\p{L}\p{N}_]+|.)/su.exec(this.text.slice(this.at, this.at + 40))?.[0];
    throw new Malformed(this.at, `expected ${what}, but found ${found === undefined ? 'nothing more' : `"${found}"`}`);
  }

  protected nested<T>(read: () => T): T {
    if (++this.depth > MOST_NESTING) throw new Malformed(this.at, 'this is nested too deeply');
    const part = read();
    this.depth--;
    return part;
  }

  /** Parts with commas between them, up to a closing bracket. */
  protected listUpTo<T>(closer: ')' | ']' | '}', read: () => T): T[] {
    const end = new RegExp(`\\${closer}`, 'y');
    if (closer !== ')' && this.take(end)) return [];
    const parts = [read()];
    while (this.take(/,/y)) parts.push(read());
    this.expect(end, `"," or "${closer}"`);
    return parts;
  }
}
