// The names of an XLE grammar, for the index. It works on syntax trees, and expands nothing: what an argument is follows
// from what its template does with the parameter. After an edit, only the entries that it bears on are read again.
export { LfgNames } from './reader.js';
