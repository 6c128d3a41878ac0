// From entries and lexical rules to the frozen structures of each word. Lexical rules are applied when the grammar is
// compiled, so parsing only looks words up.

export { spell } from '../clauses/index.js';
export { compileLexicalRule, type LexicalRule, lexicalRuleParts } from './lexical-rules.js';
export {
  type CompiledLexicon,
  compileLexicon,
  type Entry,
  EntryCompiler,
  type Lexicon,
  readDeclaration,
} from './lexicon.js';
