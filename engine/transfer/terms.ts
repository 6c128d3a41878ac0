// Facts are Prolog terms without variables. Here they are made, matched with patterns, and written as rules write them.
import {
  argumentsOf,
  compound,
  constantName,
  Fault,
  list,
  match,
  members,
  operands,
  type Place,
  resolve,
  type Term,
  type Variable,
} from '../ale/reader/index.js';
import { Source } from '../text/index.js';

/** An atom runs up to a space, a delimiter or an arrow. A backquote makes the next character plain. */
export const ATOM = /(?:`[\s\S]|(?!\+?[=?*]=>|\+=>|\*\*|&&|!\[)[^\s"()[\]{},|;.:%@=`])+/uy;
export const INTEGER = /^(?:0|-?[1-9]\d*)$/;

/** The place of a term that no file has. */
export const MADE: Place = { source: new Source('', ''), offset: 0 };

export function made(name: string, ...args: Term[]): Term {
  return compound(name, args, MADE);
}

/** Digits are a number, as they are in a rule, though an f-structure has them as a symbol. */
export function constant(value: string | number): Term {
  const name = String(value);
  return typeof value === 'number' || INTEGER.test(name) ? { kind: 'number', name, place: MADE } : made(name);
}

/** The N of the node `var(N)`. */
export function nodeIn(term: Term): number | undefined {
  const [number] = match(term, 'var', 1) ?? [];
  return number?.kind === 'number' ? Number(number.name) : undefined;
}

/** Binds the pattern's variables so that it is the fact, and lists them in `bound`. */
export function fits(pattern: Term, fact: Term, bound: Variable[]): boolean {
  const own = resolve(pattern);
  if (own.kind === 'variable') {
    own.value = fact;
    bound.push(own);
    return true;
  }
  const [these, those] = [argumentsOf(own), argumentsOf(fact)];
  if (own.name === 'qp' && these.length === 2 && fact.kind === 'compound')
    return fits(these[0], made(fact.name), bound) && fits(these[1], list(those, MADE), bound);
  if (own.kind !== fact.kind || own.name !== fact.name || these.length !== those.length) return false;
  return these.every((argument, i) => fits(argument, those[i], bound));
}

/** A copy in which each `qp` has built its term, and `fill` has replaced each unbound variable. */
export function built(term: Term, fill: (unbound: Variable, isWritten: boolean) => Term, isWritten = true): Term {
  const own = resolve(term);
  if (own.kind === 'variable') return fill(own, isWritten);
  if (own.kind === 'number' || own.args.length === 0) return own;
  const args = own.args.map((argument) => built(argument, fill, isWritten && own === term));
  if (own.name !== 'qp' || args.length !== 2) return compound(own.name, args, own.place);
  const [name, items] = [constantName(args[0]), members(args[1])];
  if (name === undefined || !items) throw new Fault('qp needs a name and a list to build a term', own.place);
  return compound(name, items, own.place);
}

function atomText(name: string): string {
  if (name === '[]') return name;
  if (name === '') return '$$""';
  const escaped = name.replace(/[\s"()[\]{},|;.:%@=`]|\*(?=\*)|&(?=&)/g, '`$&');
  return INTEGER.test(name) ? `\`${name}` : escaped;
}

/** As a rule would write it. `nameOf` may write a part in its own way. */
export function factText(term: Term, nameOf?: (part: Term) => string | undefined): string {
  const own = resolve(term);
  const special = nameOf?.(own);
  if (special !== undefined || own.kind !== 'compound') return special ?? own.name;
  const text = (part: Term): string => factText(part, nameOf);
  if (own.args.length === 0) return atomText(own.name);
  if (match(own, ':', 2) && !match(own.args[0], ':', 2)) return own.args.map(text).join(':');
  if (!match(own, '.', 2)) return `${atomText(own.name)}(${own.args.map(text)})`;
  const items = operands(own, '.').map(text);
  const tail = items.pop();
  return `[${items}${tail === '[]' ? '' : `|${tail}`}]`;
}
