// XLE+Glue's meaning constructors, `:$ MEANING : FORMULA || FLAGS`. Each is read as the template calls that XLE+Glue's
// expander would write in its place, but with the offsets of the text as it stands:
//
//   :$ kim : s::^_e     @(LLCLOSURE %0) @(LLATOM %0 s::^ e) @(CONCAT kim %1) @(GLUE-MEANING %0 %1)
import { hashOfText } from '../../collections/index.js';
import parser from './lfg.generated.js';
import { shifted } from './reuse.js';
import type { SymbolTerm, Term } from './syntax.js';

const MOST_NESTING = 200;
const LONGEST = 20_000;

/** These reach CONCAT one by one. What lies between them is a symbol, and so may be a parameter or `%stem`. */
const MEANING_PIECE = /"[^"]*"|([<>(){}[\]*+\-&|\\/~^$`#',:?=!@.;_])|[^\s"<>(){}[\]*+\-&|\\/~^$`#',:?=!@.;_]+/g;
const TYPE = /(?<!::)[ \t]*_[ \t]*(?:([\p{L}\p{N}]+)(?![\p{L}\p{N}_])|(<[\p{L}\p{N}<>,]+>))/uy;
const QUANTIFIER = /[A∀](?=[^\s_().,]+_[\p{L}\p{N}]+\.(?:[ \t]*\(|[^\s"-]))/uy;
const FLAGS = /\|\|\s*([\w-]+(?:[ \t]*,[ \t]*[\w-]+(?=[ \t]*(?:[,.]|$)))*)/my;

export class MalformedConstructor extends Error {
  constructor(
    readonly at: number,
    message: string,
  ) {
    super(message);
  }
}

function symbol(name: string, at: number, quoted = true): SymbolTerm {
  return { kind: 'symbol', name, quoted, at };
}

/** What every grammar's own template of this name says. It serves where a grammar has none. */
function standardBody(name: string, [node, first, second]: Term[], at: number): Term[] {
  const path = (start: Term, attribute: string): Term => {
    const parts = [start, symbol(attribute, at)].map((term) => ({ kind: 'term', term }) as const);
    return { kind: 'path', path: { kind: 'sequence', parts }, at };
  };
  const states = (left: Term, relation: '=' | '$', right: Term): Term => ({
    kind: 'relation',
    relation,
    negated: false,
    left,
    right,
    at,
  });
  const has = (attribute: string, value: Term): Term => states(path(node, attribute), '=', value);
  switch (name) {
    case 'LLATOM':
      return [has('RESOURCE', first), has('TYPE', second)];
    case 'LLIMP':
      return [has('ANT', first), has('CONS', second)];
    case 'LLQUANT':
      return [has('BINDER', first)];
    case 'GLUE-MEANING':
      return [has('MEANING', first)];
    case 'NOSCOPE':
      return [has('NOSCOPE', symbol('+', at))];
    case 'LLCLOSURE':
      return [
        states(
          node,
          '$',
          path({ kind: 'projection', name: 'g', of: { kind: 'metavariable', name: '*', at }, at }, 'GLUE'),
        ),
      ];
    default:
      return [];
  }
}

class ConstructorReader {
  private readonly calls: Term[] = [];
  private readonly names: SymbolTerm[] = [];
  private readonly quantified = new Set<Term>();
  private at: number;

  constructor(
    private readonly text: string,
    private readonly start: number,
  ) {
    this.at = start + 2;
  }

  read(file: string): { term: Term; end: number } {
    const { start, text } = this;
    const pieces = this.meaning();
    const whole = this.formula(0);
    const meaning = this.newName();
    this.call('CONCAT', [...pieces, meaning]);
    this.call('GLUE-MEANING', [whole, meaning]);
    const flags = this.take(FLAGS)?.[1].split(/\s*,\s*/) ?? [];
    if (flags.includes('noscope')) this.call('NOSCOPE', [whole]);
    // A local name reaches through a whole entry and its templates, so each constructor needs its own. As in XLE+Glue,
    // those of one text in one file share theirs. A counter would change them all with each edit above.
    const prefix = (hashOfText(`${file} ${text.slice(start, this.at).trim()}`) >>> 0).toString(36);
    for (const [i, name] of this.names.entries()) name.name = `%mc${i}-${prefix}`;
    if (!this.take(/,|(?=[.;}\])]|\|(?!\|))/y)) this.fail('"," or "." to end the meaning constructor');
    this.call('LLCLOSURE', [whole]);
    return { term: { kind: 'group', parts: [...this.calls.splice(-1), ...this.calls], at: start }, end: this.at };
  }

  /** Passes blanks and comments, and then the pattern if it matches there. */
  private take(pattern: RegExp): RegExpExecArray | null {
    const blanks = /(?:\s|"[^"]*")*/y;
    blanks.lastIndex = this.at;
    pattern.lastIndex = this.at + (blanks.exec(this.text)?.[0].length ?? 0);
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private fail(wanted: string): never {
    const end = this.at;
    const found = this.take(/-o|[\p{L}\p{N}_%]+|./uy);
    const isHere = found && !this.text.slice(end, found.index).includes('\n');
    const seen = isHere ? `"${found[0]}"` : 'the end of the line';
    throw new MalformedConstructor(isHere ? found.index : end, `expected ${wanted}, but found ${seen}`);
  }

  private newName(): SymbolTerm {
    this.names.push(symbol('', this.start));
    return this.names[this.names.length - 1];
  }

  private call(name: string, args: Term[], at = this.start): void {
    this.calls.push({ kind: 'call', name, args, at, implied: standardBody(name, args, at) });
  }

  private meaning(): Term[] {
    const from = this.at;
    const rest = this.text.slice(from, from + LONGEST);
    const pieces: SymbolTerm[] = [];
    let [depth, afterWord] = [0, false];
    for (const { 0: piece, 1: sign, index } of rest.matchAll(MEANING_PIECE)) {
      if (piece.startsWith('"')) continue;
      const [before, after] = [rest[index - 1] ?? '', rest.slice(index + piece.length, index + piece.length + 80)];
      if (sign === ':' && /^[:$]/.test(after)) break;
      if (sign === ':' && (depth <= 0 || /\s/.test(before))) {
        if (pieces.length === 0) this.fail('a meaning');
        this.at = from + index + 1;
        return pieces;
      }
      if (sign === '.' && depth <= 0 && /^[ \t]*(\n|$)/.test(after)) break;
      if (sign) depth += Number('([{'.includes(sign)) - Number(')]}'.includes(sign));
      // Blanks vanish, but `p v q` must not become one name.
      pieces.push(symbol(piece === 'v' && afterWord ? ' v ' : piece, from + index));
      afterWord = !sign;
    }
    throw new MalformedConstructor(
      this.start,
      'this meaning constructor needs " : " between its meaning and its formula',
    );
  }

  /** Gives the formula's local name. */
  private formula(depth: number): Term {
    if (depth > MOST_NESTING) throw new MalformedConstructor(this.at, 'this formula is nested too deeply');
    const first = this.operand(depth);
    if (!this.take(/-o|⊸/y)) return first;
    const second = this.formula(depth + 1);
    const name = this.newName();
    this.call('LLIMP', [name, first, second]);
    return name;
  }

  private operand(depth: number): Term {
    if (this.take(QUANTIFIER)) {
      const variable = this.atom();
      this.at++;
      const body = this.operand(depth + 1);
      // A formula has room for one BINDER. A further variable is still known by its capital.
      if (!this.quantified.has(body)) this.call('LLQUANT', [body, variable]);
      this.quantified.add(body);
      return body;
    }
    const opener = this.take(/(?=\()/y);
    if (!opener || this.typeAfterDesignator()) return this.atom();
    this.at++;
    const inner = this.formula(depth + 1);
    if (!this.take(/\)/y)) this.fail('"-o" or ")"');
    return inner;
  }

  /** The type that ends the designator which starts here, if there is one. */
  private typeAfterDesignator(): RegExpExecArray | undefined {
    const { text } = this;
    for (let [i, depth] = [this.at, 0]; i < text.length && i < this.at + LONGEST; i++) {
      TYPE.lastIndex = i;
      const type = depth === 0 && i > this.at && TYPE.exec(text);
      if (type) return type;
      if (text[i] === '`') i++;
      else if ('([{'.includes(text[i])) depth++;
      else if (')]}'.includes(text[i])) depth--;
      if (depth < 0 || (depth === 0 && /[\s,.;|]/.test(text[i]) && !/::\s*$/.test(text.slice(this.at, i)))) break;
    }
    return undefined;
  }

  private atom(): Term {
    const start = this.take(/(?=[^\s,.;|)}\]-])/y) ? this.at : this.fail('an atom such as s::^_t, or "("');
    const type = this.typeAfterDesignator();
    if (!type) throw new MalformedConstructor(start, 'this atom needs a type after it, as in s::(^ SUBJ)_e');
    const name = this.newName();
    const designator = designatorIn(this.text.slice(start, type.index), start);
    this.at = type.index + type[0].length;
    this.call('LLATOM', [name, designator, symbol(type[1] ?? type[2], type.index + 1)], start);
    return name;
  }
}

function designatorIn(text: string, at: number): Term {
  try {
    return shifted(parser.parse(text, { startRule: 'Operand' }) as Term, at);
  } catch (error) {
    if (!(error instanceof Error && 'expected' in error)) throw error;
    throw new MalformedConstructor(at, `${text} is no designator, such as ^, s::(^ SUBJ) or a local name`);
  }
}

/** For the constructor whose `:$` is at an offset: its term and its end, or what is wrong with it. */
export function readConstructor(
  text: string,
  at: number,
  file = '',
): { term: Term; end: number } | MalformedConstructor {
  try {
    return new ConstructorReader(text, at).read(file);
  } catch (error) {
    if (error instanceof MalformedConstructor) return error;
    throw error;
  }
}
