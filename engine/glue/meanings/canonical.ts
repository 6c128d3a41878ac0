// When two printed readings are the same: up to the names of variables, and the order of the parts of a DRS.
import { interned } from '../../collections/index.js';
import { Malformed } from '../logic/scanner.js';
import { readLambda } from './lambda.js';
import { readProlog } from './prolog.js';
import { type Language, listsOf, partsOf, type Term } from './term.js';

function shapeOf(term: Term, nameOf: (variable: string) => string, order: (conditions: Term[]) => Term[]): string {
  if (term.kind === 'variable') return nameOf(term.name);
  const shapes = (parts: Term[]): string[] => parts.map((part) => shapeOf(part, nameOf, order));
  const [referents, conditions] = listsOf(term) ?? [];
  // The referents are numbered as the conditions mention them.
  if (referents) return `[${shapes(order(conditions))}|${shapes(referents).sort()}]`;
  const head =
    term.kind === 'binder' ? term.sign + nameOf(term.name) : 'name' in term ? JSON.stringify(term.name) : '@';
  return `${head}(${shapes(partsOf(term))})`;
}

/** Equal for readings that are the same. Text that is no term is compared as it is. */
export function readingKey(text: string, language: Language): string {
  const numbers = new Map<string, string>();
  const nameless = new Map<Term, string>();
  const keyOf = (term: Term): string => interned(nameless, term, () => shapeOf(term, () => '', order));
  const order = (terms: Term[]): Term[] =>
    terms.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : Number(keyOf(a) > keyOf(b))));
  try {
    const term = language === 'prolog' ? readProlog(text) : readLambda(text, () => {});
    return shapeOf(term, (name) => interned(numbers, name, () => `#${numbers.size}`), order);
  } catch (error) {
    if (error instanceof Malformed) return text;
    throw error;
  }
}
