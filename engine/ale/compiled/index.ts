// A grammar that is ready to run, made of parts that a later compilation can keep. Each part has a fingerprint of its
// statements and of all that it was compiled against.
export { CompiledGrammar, type LoadedProlog, type Parts } from './compiled-grammar.js';
export { libraryFor, OwnProlog, tokenizerGoal } from './own-prolog.js';
export { fingerprint, fingerprintOf, PartKeeper } from './parts.js';
export { definitionsIn } from './scope.js';
