// What both formalisms implement, and all that the program may ask of a grammar.
import type { Diagnostic, SourceLocation, SourceReader } from '../text/index.js';
import type { Limits, Status } from './budget.js';
import type { Citation } from './explanation.js';
import type { GenerateOptions, Generation } from './generation.js';
import type { Parse, Structure } from './result.js';
import type { Unification } from './unification.js';
import type { XleTools } from './xle/commands.js';
import type { Tuning } from './xle/tuning.js';

/** What to compile again. `changed` is whatever differs on disk; `grammar` is all but the signature. */
export type GrammarPart =
  'changed' | 'all' | 'grammar' | 'rules' | 'lexicon' | 'clauses' | 'empties' | 'functions' | 'constraints';

export type DefinitionKind =
  | 'word'
  | 'rule'
  | 'macro'
  | 'template'
  | 'feature'
  | 'type'
  | 'constraint'
  | 'clause'
  | 'function'
  | 'lexical-rule'
  | 'empty';

export interface Definition {
  kind: DefinitionKind;
  name: string;
  source: SourceLocation;
}

/** A definition as the grammar understands it, expanded: as text, as a structure, or both. */
export interface Description {
  title: string;
  source?: SourceLocation;
  text?: string;
  structure?: Structure;
}

/** Names that stand below other names: types and subtypes, features and values, templates and those they call. */
export interface Hierarchy {
  title: string;
  /** The kind to pass to `lookUp` for one of these names. */
  kind: DefinitionKind;
  roots: string[];
  below: Map<string, string[]>;
}

export interface LoadOptions extends Limits {
  /** Receives what the grammar's own Prolog prints. Without it, that text is dropped. */
  print?: (text: string) => void;
  /** @internal Gives the text of each file in place of the disk, so that an edit can be tried. */
  sourceOf?: SourceReader;
}

export interface ParseOptions extends Limits, Tuning {
  /** As in `LoadOptions`; the default is the one that the grammar was loaded with. */
  print?: (text: string) => void;
  /** ALE's `subtest`: refuse an edge that another subsumes. The default is what the grammar says. */
  subsumption?: boolean;
  /** For ALE, a description to add to each result, in the place of the one that the sentence's punctuation chooses. */
  description?: string;
  /** The sentence is running text: a word with a colon at its start does not name the root category. */
  literal?: boolean;
  /** Excuse what the surroundings of a fragment could supply. ALE demands nothing of them anyway. */
  lenient?: boolean;
  /** With `false`, a sentence that fails is not tried as the grammar's REPARSECAT. */
  fragments?: boolean;
  /** Optimality marks that are to have no effect on the ranking. */
  ignoredMarks?: string[];
  /** Measure where the time goes, which takes a little more of it. */
  profile?: boolean;
  /** With `weights`, how many solutions come in exact order: from 1,000, which is the default, to 50,000. */
  ranked?: number;
}

export type Sentence = string | { sentence: string; literal?: boolean };

/** A test item that is written in the grammar itself, as TRALE's `t/5` and `t/3` are. */
export interface OwnTestItem {
  /** Its number, as it is written. */
  id: string;
  sentence: string;
  /** To pass as `ParseOptions.description`. */
  description: string;
  expected?: string;
  comment?: string;
  source: SourceLocation;
}

export interface QueryOptions extends ParseOptions {
  /** Stop after this many answers, since a query can have infinitely many. */
  most?: number;
}

export interface Answers {
  status: Status;
  /** Why the work stopped, or why there is no answer. */
  message?: string;
  /** Set where the query itself is faulty. */
  error?: Diagnostic;
  /** How many answers were found; `more` says that `QueryOptions.most` left some out. */
  count: number;
  more: boolean;
  /** Builds one answer. Indices start at 0. */
  answer(index: number): Description;
  /** What was generated: a string for each answer. */
  strings?: string[];
  /** The chart, where the query parsed something. */
  parse?: Parse;
  ms: number;
}

/** A compiled grammar of either formalism. */
export interface Grammar {
  readonly formalism: 'lfg' | 'ale';
  /** Set for an ALE grammar that is written for TRALE or ALE 4. */
  readonly dialect?: 'trale';
  /** The text files that were read, the main one first. */
  readonly files: { path: string; encoding: string }[];
  /** Faults that did not stop it from loading. */
  readonly diagnostics: Diagnostic[];
  /** Diagnostics together with those that take a pass over everything, such as unused entries. */
  check(): Diagnostic[];
  parse(sentence: string, options?: ParseOptions): Parse;
  /** The strings of a structure, whose first root is the input. Throws a RangeError for a faulty request. */
  generate(structure: Structure, options?: GenerateOptions): Promise<Generation>;
  /** Reads the files again and returns the new grammar. If it throws a GrammarError, this one still works. */
  recompile(part?: GrammarPart, options?: LoadOptions): Promise<Grammar>;
  definitions(): Definition[];
  /** Empty where nothing of that kind has the name. */
  lookUp(kind: DefinitionKind, name: string): Description[];
  hierarchies(): Hierarchy[];
  /** Unifies two structures of this grammar. No constraint on a type is run. */
  unify(first: Structure, second: Structure): Unification;
  /**
   * What no solution of these sentences uses, in all the rules or in one: LFG's daughters and disjuncts, ALE's rules.
   */
  unusedChoices(sentences: Sentence[], options?: ParseOptions & { rule?: string }): Citation[];
  /** Answers a question in the formalism's own query language, where it has one: ALE's `lex W`, `gen D`, Prolog. */
  query?(text: string, options?: QueryOptions): Promise<Answers>;
  /** In the order in which they are read. */
  testItems?(): OwnTestItem[];
  /** Set for an LFG grammar. */
  readonly xle?: XleTools;
}
