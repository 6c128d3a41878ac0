import type { Operators } from './operators.js';
import { match, operands, resolve, type Term, type Variable } from './term.js';
import { ESCAPES } from './tokens.js';

const UNQUOTED = /^(?:[\p{Ll}\p{Lo}\p{Lm}][\p{L}\p{M}\p{N}_]*|(?!\/\*|\.$)[-+*/\\^<>=~:.?@#&$]+|\[\]|\{\}|[!;])$/u;
const ESCAPED = new Map(Object.entries(ESCAPES).map(([letter, character]) => [character, `\\${letter}`]));

export function quoteAtom(name: string): string {
  if (UNQUOTED.test(name)) return name;
  return `'${name.replace(/[\p{Cc}'\\]/gu, (c) => ESCAPED.get(c) ?? `\\x${c.charCodeAt(0).toString(16).toUpperCase()}\\`)}'`;
}

export type VariableNamer = (variable: Variable) => string;

/** Names variables `_1`, `_2` in the order in which it is asked. */
export function numbering(): VariableNamer {
  const names = new Map<Variable, string>();
  return (variable) => {
    const name = names.get(variable) ?? `_${names.size + 1}`;
    names.set(variable, name);
    return name;
  };
}

function separated(terms: Term[]): (Term | string)[] {
  return terms.flatMap((term, i) => (i === 0 ? [term] : [',', term]));
}

/** The term with no operators and no spaces, which any Prolog reads alike. It may be of any depth. */
export function writeCanonical(term: Term, nameOf: VariableNamer = numbering()): string {
  let text = '';
  const waiting: (Term | string)[] = [term];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const part = typeof next === 'string' ? next : resolve(next);
    if (typeof part === 'string') text += part;
    else if (part.kind === 'variable') text += nameOf(part);
    else if (part.kind === 'number') text += part.name;
    else if (part.args.length === 0) text += quoteAtom(part.name);
    else for (const piece of pieces(part.name, part.args, part).reverse()) waiting.push(piece);
  }
  return text;
}

function pieces(name: string, args: Term[], term: Term): (Term | string)[] {
  if (name === '{}' && args.length === 1) return ['{', args[0], '}'];
  if (name !== '.' || args.length !== 2) return [`${quoteAtom(name)}(`, ...separated(args), ')'];
  const items = operands(term, '.');
  const tail = items[items.length - 1];
  return ['[', ...separated(items.slice(0, -1)), ...(match(tail, '[]', 0) ? [] : ['|', tail]), ']'];
}

/** The term as a grammar writer would write it, with operators, and by default with its variables' own names. */
export function writeTerm(term: Term, operators: Operators, most = 1200, nameOf?: VariableNamer): string {
  const found = resolve(term);
  if (found.kind === 'variable' && nameOf) return nameOf(found);
  if (found.kind !== 'compound') return found.name;
  const { name, args } = found;
  if (args.length === 0) return quoteAtom(name);
  const infix = args.length === 2 ? operators.infix.get(name) : undefined;
  const operator = infix ?? (args.length === 1 ? operators.prefix.get(name) : undefined);
  const postfix = args.length === 1 && !operator ? operators.postfix.get(name) : undefined;
  if (postfix) {
    const text = `${writeTerm(args[0], operators, postfix.left, nameOf)} ${quoteAtom(name)}`;
    return postfix.priority > most ? `(${text})` : text;
  }
  if (!operator) {
    const inner = name === '{}' ? 1200 : 999;
    return pieces(name, args, found)
      .map((piece) => (typeof piece === 'string' ? piece : writeTerm(piece, operators, inner, nameOf)))
      .join('');
  }
  const left = infix ? writeTerm(args[0], operators, infix.left, nameOf) : '';
  const right = writeTerm(args[args.length - 1], operators, operator.right, nameOf);
  const symbolic = /[-+*/\\^<>=~:.?@#&$]/;
  const tight =
    /^[-+*/^:@]$/.test(name) && !symbolic.test(left.slice(-1) + right[0]) && (infix || /^\p{L}/u.test(right));
  const gap = tight ? '' : ' ';
  const text = `${left}${infix && name !== ',' ? gap : ''}${name}${gap}${right}`;
  return operator.priority > most ? `(${text})` : text;
}
