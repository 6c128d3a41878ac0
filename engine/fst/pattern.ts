// Matches text against a regular expression in xfst's notation, or against the surface side of a transducer.
import { parseFlag } from './flags.js';
import { EPSILON, IDENTITY, type Transducer, UNKNOWN } from './transducer.js';

/** For each place at which a match from `start` can end, what the upper side says for it. */
export type Pattern = (text: string[], start: number) => Map<number, string>;

/** `written` is the one string of a pattern that may stand before a colon. */
type Term = { match: Pattern; written?: string };

const TOKENS = /"(?:[^"\\]|\\.)*"|\{(?:[^}%]|%.)*\}|(?:%.|[^\s"{}%[\]()|&\-~\\$*+?:;^./,<>=@_!#])+|\S/gsu;
const MOST_DEPTH = 200;
const MOST_TOKENS = 2000;

function literal(written: string): Term {
  const symbols = [...written];
  return {
    written,
    match: (text, start) =>
      new Map(symbols.every((symbol, i) => text[start + i] === symbol) ? [[start + symbols.length, written]] : []),
  };
}

const anyOne: Pattern = (text, start) => new Map(start < text.length ? [[start + 1, text[start]]] : []);

function sequence(first: Pattern, second: Pattern): Pattern {
  return (text, start) => {
    const ends = new Map<number, string>();
    for (const [middle, before] of first(text, start))
      for (const [end, after] of second(text, middle)) if (!ends.has(end)) ends.set(end, before + after);
    return ends;
  };
}

function star(body: Pattern): Pattern {
  return (text, start) => {
    const ends = new Map([[start, '']]);
    for (const [middle, before] of ends)
      for (const [end, after] of body(text, middle)) if (!ends.has(end)) ends.set(end, before + after);
    return ends;
  };
}

const anything = star(anyOne);

function union(a: Pattern, b: Pattern): Pattern {
  return (text, start) => new Map([...b(text, start), ...a(text, start)]);
}

/** The matches of `a` that `b` shares, or else those that it does not. */
function filtered(a: Pattern, b: Pattern, shared: boolean): Pattern {
  return (text, start) => {
    const others = b(text, start);
    return new Map([...a(text, start)].filter(([end]) => others.has(end) === shared));
  };
}

/** Without it, nested operators would try each place again and again. */
function remembering(pattern: Pattern): Pattern {
  const known = new WeakMap<string[], Map<number, string>[]>();
  return (text, start) => {
    const ends = known.get(text) ?? [];
    known.set(text, ends);
    ends[start] ??= pattern(text, start);
    return ends[start];
  };
}

class Reader {
  private readonly tokens: string[] = [];
  private at = 0;
  private depth = 0;

  constructor(source: string) {
    for (const [token] of source.replace(/(?<!%);\s*$/, '').matchAll(TOKENS)) {
      this.tokens.push(token);
      // This one is never closed, and each that follows would search to the end again.
      if (token === '"' || token === '{') break;
    }
  }

  whole(): Pattern {
    if (this.tokens.length > MOST_TOKENS) throw new RangeError(`it has more than ${MOST_TOKENS} symbols and operators`);
    const { match } = this.alternatives();
    if (this.at < this.tokens.length) this.refuse('the end');
    return match;
  }

  private refuse(wanted: string): never {
    const found = this.tokens[this.at];
    if (/^[\^./,<>=@_]$/.test(found ?? ''))
      throw new RangeError(`the operator "${found}" is not supported; for the character itself, write %${found}`);
    throw new RangeError(`expected ${wanted}, but found ${found === undefined ? 'the end' : `"${found}"`}`);
  }

  private takes(token: string): boolean {
    return this.tokens[this.at] === token && ++this.at > 0;
  }

  private alternatives(): Term {
    let term = this.concatenation();
    for (;;) {
      if (this.takes('|')) term = { match: union(term.match, this.concatenation().match) };
      else if (this.takes('&')) term = { match: filtered(term.match, this.concatenation().match, true) };
      else if (this.takes('-')) term = { match: filtered(term.match, this.concatenation().match, false) };
      else return term;
    }
  }

  private concatenation(): Term {
    let term = this.prefixed();
    while (this.at < this.tokens.length && !/^[|&\])-]$/.test(this.tokens[this.at])) {
      const next = this.prefixed();
      term =
        term.written !== undefined && next.written !== undefined
          ? literal(term.written + next.written)
          : { match: sequence(term.match, next.match) };
    }
    return term;
  }

  private prefixed(): Term {
    if (++this.depth > MOST_DEPTH) throw new RangeError('it is nested too deeply');
    let term: Term;
    if (this.takes('~')) term = { match: filtered(anything, this.prefixed().match, false) };
    else if (this.takes('$')) term = { match: sequence(anything, sequence(this.prefixed().match, anything)) };
    else {
      term = this.takes('\\') ? { match: filtered(anyOne, this.pair().match, false) } : this.pair();
      while (/^[*+]$/.test(this.tokens[this.at] ?? '')) {
        const body = remembering(term.match);
        term = { match: this.tokens[this.at++] === '*' ? star(body) : sequence(body, star(body)) };
      }
    }
    this.depth--;
    return term.written === undefined ? { match: remembering(term.match) } : term;
  }

  private pair(): Term {
    const upper = this.atom();
    if (!this.takes(':')) return upper;
    const [{ written }, { match }] = [upper, this.atom()];
    if (written === undefined) throw new RangeError('one string must stand before ":"');
    return { match: (text, start) => new Map([...match(text, start).keys()].map((end) => [end, written])) };
  }

  private atom(): Term {
    if (this.takes('?')) return { match: anyOne };
    if (this.takes('0')) return literal('');
    const closing = this.takes('[') ? ']' : this.takes('(') ? ')' : undefined;
    if (closing) {
      const inner = this.tokens[this.at] === closing ? literal('') : this.alternatives();
      if (!this.takes(closing)) this.refuse(`"${closing}"`);
      return closing === ']' ? inner : { match: union(inner.match, literal('').match) };
    }
    const token = this.tokens[this.at] ?? '';
    if (token.length < 2 && /^$|["{}%[\]()|&\-~\\$*+:;^./,<>=@_!#]/.test(token)) this.refuse('a symbol or a bracket');
    this.at++;
    if (token.startsWith('"'))
      return literal(token.slice(1, -1).replace(/\\(.)/gsu, (_, next) => ({ n: '\n', t: '\t' })[String(next)] ?? next));
    return literal((token.startsWith('{') ? token.slice(1, -1) : token).replace(/%(.)/gsu, '$1'));
  }
}

/** Throws a RangeError that says what is wrong with the expression. */
export function readPattern(source: string): Pattern {
  return new Reader(source).whole();
}

export function patternOf({ symbols, final, firstArc, upper, lower, target }: Transducer): Pattern {
  const alphabet = new Set(symbols);
  const spelled = symbols.map((symbol) => (parseFlag(symbol) ? [] : [...symbol]));
  return (text, start) => {
    const ends = new Map<number, string>();
    const reached = new Map([[`${start} 0`, { at: start, state: 0, output: '' }]]);
    for (const { at, state, output } of reached.values()) {
      if (final[state] && !ends.has(at)) ends.set(at, output);
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        const isWild = lower[arc] === UNKNOWN || lower[arc] === IDENTITY;
        const read = isWild ? [text[at]] : lower[arc] === EPSILON ? [] : spelled[lower[arc]];
        if (isWild ? at >= text.length || alphabet.has(text[at]) : read.some((unit, i) => text[at + i] !== unit))
          continue;
        const written = upper[arc] === IDENTITY ? text[at] : spelled[upper[arc]].join('');
        const key = `${at + read.length} ${target[arc]}`;
        if (!reached.has(key)) reached.set(key, { at: at + read.length, state: target[arc], output: output + written });
      }
    }
    return ends;
  };
}
