// From the text of an XLE file to a syntax tree for each section. Each node keeps its offset, and an item with a syntax
// error is reported and skipped, so the rest of the file is still read.
export { readItem } from './one-item.js';
export { type GrammarFile, readGrammarFile, type Section } from './read.js';
export { originalOf } from './reuse.js';
export type {
  BinaryOperator,
  CallTerm,
  Category,
  EntryItem,
  Expression,
  FeatureItem,
  Field,
  FieldValue,
  MacroItem,
  Metavariable,
  MorphologyLine,
  RelationTerm,
  RuleItem,
  SectionItems,
  SectionType,
  Sign,
  Subentry,
  SymbolTerm,
  TemplateItem,
  Term,
  Word,
} from './syntax.js';
