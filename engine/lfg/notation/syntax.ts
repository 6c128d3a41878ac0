// What lfg.pegjs builds. `at` is an offset into the file.

export interface SymbolTerm {
  kind: 'symbol';
  name: string;
  /** Its last character was backquoted, so a final underscore does not instantiate it. */
  quoted: boolean;
  at: number;
}

export type Metavariable = '^' | '!' | '*' | 'M*' | 'LS*' | 'RS*' | '<-' | '->';

export type Sign =
  '=' | '=c' | '$' | '$c' | '$<h>s' | '$<h<s' | '<<' | '>>' | '<h' | '>h' | '<s' | '>s' | '<' | '>' | '-->';

export interface CallTerm {
  kind: 'call';
  name: string;
  args: Term[];
  at: number;
  /** A meaning constructor implies this call, so the name is not in the text. These serve if no template has it. */
  implied?: Term[];
}

export interface RelationTerm {
  kind: 'relation';
  relation: Sign;
  negated: boolean;
  left: Term;
  right: Term;
  at: number;
}

/** A schema or a designator. They share a type because a template's argument is either, depending on its use. */
export type Term =
  | SymbolTerm
  | CallTerm
  | RelationTerm
  | { kind: 'metavariable'; name: Metavariable; at: number }
  | { kind: 'path'; path: Expression; at: number }
  | { kind: 'form'; name: SymbolTerm; thematic: Term[]; nonThematic: Term[]; at: number }
  | { kind: 'projection'; name: string; of: Term; at: number }
  | { kind: 'restriction'; of: Term; attributes: SymbolTerm[]; at: number }
  | { kind: 'braces'; alternatives: Term[][]; at: number }
  | { kind: 'group'; parts: Term[]; at: number }
  | { kind: 'not'; body: Term; at: number };

export interface Category {
  kind: 'category';
  name: string;
  parameters?: { name: string; range?: string[] }[];
  at: number;
}

export type BinaryOperator = 'shuffle' | 'ignore' | 'intersect' | 'minus' | 'precede' | 'follow';

/** A regular expression: over categories in a rule, over attributes in a path. */
export type Expression =
  | Category
  | { kind: 'term'; term: Term }
  | { kind: 'any' }
  | { kind: 'call'; callee: Category; args: Expression[]; at: number }
  | { kind: 'sequence' | 'union'; parts: Expression[] }
  | { kind: 'repeat'; body: Expression; min: number; max: number }
  | { kind: 'complement' | 'except'; body: Expression }
  | { kind: 'annotated'; body: Expression; schemata: Term[] }
  | { kind: BinaryOperator; left: Expression; right: Expression };

export interface Word {
  text: string;
  at: number;
}

/** A word, or a bracketed list of `words` whose `text` is the sign before the bracket. */
export interface FieldValue extends Word {
  words?: Word[];
}

export interface Field {
  kind: 'field';
  name: string;
  values: FieldValue[];
  at: number;
}

export interface RuleItem {
  kind: 'rule';
  mother: Category;
  body: Expression;
  at: number;
  /** Where its period should be, if it has none. */
  runsOn?: number;
}

/** A metacategory is a macro without parameters. */
export interface MacroItem {
  kind: 'macro';
  name: string;
  /** What stands in brackets after the name, where that is a complex category. */
  pattern?: Category['parameters'];
  parameters: string[];
  body: Expression;
  at: number;
  runsOn?: number;
}

export interface TemplateItem {
  kind: 'template';
  name: string;
  parameters: string[];
  body: Term[];
  at: number;
  runsOn?: number;
}

export interface FeatureItem {
  kind: 'feature';
  edit: '' | '+' | '&' | '!';
  name: string;
  ranges: { kind: 'values' | 'attributes'; names: string[] }[];
  at: number;
}

export interface Subentry {
  kind: 'subentry';
  edit: '' | '+' | '!' | '=' | '-';
  category: Category;
  code: string;
  schemata: Term[];
  at: number;
}

export interface EntryItem {
  kind: 'entry';
  headword: string;
  subentries: (Subentry | { kind: 'ETC' | 'ONLY'; at: number })[];
  at: number;
}

export interface MorphologyLine {
  kind: 'line';
  words: Word[];
}

export interface SectionItems {
  CONFIG: Field;
  RULES: RuleItem | MacroItem;
  TEMPLATES: TemplateItem;
  FEATURES: FeatureItem;
  LEXICON: EntryItem;
  MORPHOLOGY: MorphologyLine;
}

export type SectionType = keyof SectionItems;
