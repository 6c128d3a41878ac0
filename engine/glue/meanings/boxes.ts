// A term with DRSs in it, as boxes and the text between them, for a view to draw.
import { listsOf, subtermsOf, type Term } from './term.js';

export interface Box {
  referents: string[];
  conditions: Drawing[];
}

/** Pieces that stand side by side. */
export type Drawing = (string | Box)[];

const INFIXES = new Map(Object.entries({ eq: '=', imp: '⇒', or: '∨', merge: '+' }));

/** Nothing for a term without a DRS. */
export function drawingOf(whole: Term): Drawing | undefined {
  const all = subtermsOf(whole);
  if (!all.some(listsOf)) return undefined;
  // Referents are in lower case, as in a textbook, unless that would make two things look alike.
  const names = new Set(all.flatMap((term) => ('name' in term ? term.name : [])));
  const variable = (name: string): string =>
    /^\p{Lu}\d*$/u.test(name) && !names.has(name.toLowerCase()) ? name.toLowerCase() : name;
  const listed = (parts: Term[]): Drawing => parts.flatMap((part, i) => [...(i > 0 ? [','] : []), ...draw(part)]);
  const draw = (term: Term): Drawing => {
    if (term.kind === 'binder') return [`λ${variable(term.name)}.`, ...draw(term.body)];
    if (term.kind === 'application') return [...draw(term.functor), '(', ...draw(term.argument), ')'];
    if (!('parts' in term)) return [term.kind === 'variable' ? variable(term.name) : term.name];
    const { name, parts } = term;
    const [referents, conditions] = listsOf(term) ?? [];
    if (referents) {
      const named = referents.map((referent) =>
        draw(referent)
          .filter((piece) => typeof piece === 'string')
          .join(''),
      );
      return [{ referents: named, conditions: conditions.map((condition) => joined(draw(condition))) }];
    }
    if (term.kind === 'list') return ['[', ...listed(parts), ']'];
    if (INFIXES.has(name) && parts.length === 2)
      return [...draw(parts[0]), ` ${INFIXES.get(name)} `, ...draw(parts[1])];
    if (name === 'not' && parts.length === 1) return ['¬', ...draw(parts[0])];
    const isPredication = (name === 'pred' || name === 'rel') && parts.length > 1;
    return [...(isPredication ? draw(parts[0]) : [name]), '(', ...listed(parts.slice(Number(isPredication))), ')'];
  };
  return joined(draw(whole));
}

function joined(pieces: Drawing): Drawing {
  const row: Drawing = [];
  for (const piece of pieces) {
    const last = row.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') row[row.length - 1] = last + piece;
    else row.push(piece);
  }
  return row;
}
