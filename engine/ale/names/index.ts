// The names of an ALE or TRALE grammar, for the index. It compiles the signature and nothing else, and starts no Prolog.
// After an edit, only the clauses that it touches are read again.
export { AleNames } from './reader.js';
