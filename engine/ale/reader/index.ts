// From the text of an ALE or TRALE file to Prolog terms, sorted into declarations. Each term keeps its place, and a
// `Fault` ends the work on one declaration only.
export { clausesIn } from './clauses.js';
export { withoutConsequences } from './consequences.js';
export { cite, Fault, locate, type Place, Report, Runaway, withinDepth } from './faults.js';
export { type Dialect, Operators } from './operators.js';
export { parseClause, readTerm } from './parser.js';
export {
  DECLARATIONS,
  declarationKind,
  declarationsOf,
  factsOf,
  type Program,
  type Settings,
  type Statement,
} from './program.js';
export { readProgram, regroupConstraint } from './read.js';
export { isSignatureFile } from './signature-file.js';
export {
  argumentsOf,
  compound,
  conjuncts,
  constantName,
  copyTerm,
  indicator,
  list,
  match,
  members,
  operands,
  resolve,
  subterms,
  type Term,
  unifyTerms,
  type Variable,
  variable,
  variablesOf,
} from './term.js';
export { type Token, Tokenizer } from './tokens.js';
export { numbering, quoteAtom, writeCanonical, writeTerm } from './writer.js';
