// The names that a grammar's descriptions and goals can use.
import { byHead, functionAsClause, readResults, type Scope, warnOfHiddenMacros } from '../clauses/index.js';
import { listRelations } from '../parser/index.js';
import { argumentsOf, indicator, match, type Report, type Statement, type Term } from '../reader/index.js';

export interface Definitions {
  scope: Scope;
  /** What is to be compiled as functions, and as relations. */
  functions: Term[];
  clauses: Term[];
}

const heads = (terms: Term[]): Set<string> => new Set(terms.map((term) => indicator(argumentsOf(term)[0])));

export function definitionsIn(
  statements: Statement[],
  given: Pick<Scope, 'sorts' | 'names' | 'plainProlog'>,
  report: Report,
): Definitions {
  const of = (...kinds: Statement['kind'][]): Term[] =>
    statements.filter(({ kind }) => kinds.includes(kind)).map(({ term }) => term);
  const macros = byHead(of('macro'), report);
  if (given.sorts.dialect === 'ale') {
    const [functions, clauses] = [of('function'), of('clause')];
    return { scope: { ...given, macros, functions: heads(functions), relations: heads(clauses) }, functions, clauses };
  }
  warnOfHiddenMacros(macros, report);
  const { signature } = given.sorts;
  const wantsLists = (term: Term): boolean =>
    term.name === '##' ||
    Boolean(match(argumentsOf(argumentsOf(term)[1])[0] ?? term, 'rule', 2) && term.name === 'forall');
  const user = of('rule', 'universal').find(wantsLists);
  const own = user ? listRelations(signature, user.place) : [];
  const results = readResults(
    [...of('fun', 'function'), ...own.filter(({ name }) => name === 'fun')],
    signature,
    report,
  );
  const clauses = [...of('clause', 'function').map(functionAsClause), ...own.filter(({ name }) => name === 'if')];
  return {
    scope: { ...given, macros, functions: new Set(results.keys()), results, relations: heads(clauses) },
    functions: [],
    clauses,
  };
}
