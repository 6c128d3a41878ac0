// ALE's typed feature structure grammars. The files beside this one put the folders together as a `Grammar`, its
// `Parse` and the answers to its queries. SWI-Prolog is started only for a grammar or a query that calls it.
export { compiledOf, loadAle } from './grammar.js';
