// What a walk over one clause needs to know of the others.
import { addTo } from '../../collections/index.js';
import { argumentsOf, conjuncts, indicator, match, type Term, writeCanonical } from '../reader/index.js';

const MOST_MISSING = 12;

/** What a macro's parameter, and so its argument, is taken as. A `type atom` is an `a_` atom that names a type. */
export interface Slot {
  as: 'description' | 'feature' | 'path' | 'atom' | 'type atom';
  /** The feature whose value it is. */
  of?: string;
  /** It is only matched against the macro's head, so it need not be declared. */
  isLoose?: boolean;
}

export class Declared {
  /** The declarations of each macro, relation and `+++>` function, by name and arity. */
  readonly macros = new Map<string, Term[]>();
  readonly relations = new Map<string, Term[]>();
  readonly functions = new Map<string, Term[]>();
  /** For a relation that `fun` makes a function, by its name and arity as one: where the result stands. */
  readonly results = new Map<string, number>();
  /** The types that have a `sub` of their own. */
  readonly subjects = new Set<string>();
  /** Where a relation's clauses are computed from `type/1`, the argument that names the type. */
  readonly typeArguments = new Map<string, number>();

  constructor(terms: Term[]) {
    for (const whole of terms) {
      const [term, body] = match(whole, ':-', 2) ?? [whole];
      const [head] = argumentsOf(term);
      const key = indicator(term);
      if (key === 'macro/2' || key === ':=/2') addTo(this.macros, indicator(head), term);
      else if (key === 'if/2') addTo(this.relations, indicator(head), term);
      else if (key === '+++>/2') addTo(this.functions, indicator(head), term);
      else if (key === 'sub/2') this.subjects.add(head.name);
      else if (key === 'fun/1') {
        const marks = argumentsOf(head).map(({ name }) => name);
        this.results.set(`${head.name}/${marks.length - 1}`, marks.indexOf('-'));
      }
      const types = key === 'if/2' && body ? conjuncts(body).flatMap((goal) => match(goal, 'type', 1) ?? []) : [];
      const place = argumentsOf(head ?? term).findIndex((argument) =>
        types.includes(match(argument, 'a_', 1)?.[0] as Term),
      );
      if (place >= 0) this.typeArguments.set(indicator(head), place);
    }
  }
}

/** How a declaration's head names its parameters. */
export function parametersOf(declaration: Term): string[] {
  const written = (term: Term): string => writeCanonical(term, ({ name }) => name);
  return argumentsOf(argumentsOf(declaration)[0]).map((parameter) => {
    const guarded = declaration.name === ':=' ? match(parameter, '-', 2) : undefined;
    return (guarded ?? [parameter]).map(written).join('-');
  });
}

/** The declarations that a call is meant for. While its arguments are being typed, it has too few. */
export function meantBy(call: Term, declarations: Map<string, Term[]>, arity = argumentsOf(call).length): Term[] {
  for (let more = 0; more <= MOST_MISSING; more++) {
    const found = declarations.get(`${call.name}/${arity + more}`);
    if (found) return found;
  }
  return [];
}
