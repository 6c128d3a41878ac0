// SWI-Prolog in a sandbox, for a grammar's own Prolog clauses and hooks. It is started only when something calls it,
// and only terms pass in and out.
export { Consultation, computesDeclarations, prologGoals, prologStatements } from './consult.js';
export { Prolog } from './prolog.js';
export { traleLibrary } from './trale-library.js';
