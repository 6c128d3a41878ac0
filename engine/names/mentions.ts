// What a formalism tells the index: the items of each file, and the names that each item mentions.
import type { Diagnostic, SourceReader } from '../text/index.js';

export type NameKind =
  | 'category'
  | 'template'
  | 'macro'
  | 'attribute'
  | 'value'
  | 'mark'
  | 'local name'
  | 'word'
  | 'type'
  | 'feature'
  | 'relation'
  | 'function'
  | 'rule'
  /** These two mean something only within their item. */
  | 'parameter'
  | 'variable';

/** Only attributes and values are set or tested. */
export type Role = 'defines' | 'sets' | 'tests' | 'uses';

export interface Name {
  kind: NameKind;
  name: string;
  /** In ALE, the same name with another number of arguments is another macro, relation or function. */
  arity?: number;
}

/** A place that is two things, as a template's argument may be, has a mention for each. */
export interface Mention extends Name {
  role: Role;
  /** Offsets from the start of the item, so that they outlast an edit elsewhere. */
  from: number;
  to: number;
  /** The attribute or feature whose value this is, or is part of. */
  of?: string;
  /** The text does not show what becomes of it, so its kind is a guess. */
  isLoose?: boolean;
  /** It is not written there, but follows from what is: a headword that `%stem` makes a value. */
  isImplied?: boolean;
}

/** A place where a name may matter although it is not mentioned there. */
export interface BlindSpot {
  /** From the start of the item. */
  at: number;
  concerns(mention: Mention): boolean;
  /** What cannot be followed there. */
  message(name: string): string;
}

export interface Names {
  /** What the item defines comes first. */
  mentions: Mention[];
  blindSpots?: BlindSpot[];
  /** Up to the item's final period. */
  length: number;
}

/** A rule, template, entry, declaration or clause. */
export interface Item {
  at: number;
  names: Names;
}

export interface Call {
  name: string;
  parameters: string[];
  /** Which argument the place is in. */
  argument: number;
}

export interface Choice {
  /** As it is to be written. */
  text: string;
  kind: NameKind;
  note?: string;
}

/** What is known of a place at which a name is being typed. */
export interface Surroundings {
  call?: Call;
  /** What fits there, the likeliest first. */
  choices(): Choice[];
}

/** A grammar as its formalism reads it for the index. Files are named as `read` was asked for them. */
export interface NameReader {
  /** Reads the grammar, and takes over from the last reading all that is unchanged. Gives its files. */
  update(read: SourceReader): string[];
  /** A reader of the same grammar, to try an edit on. */
  copy(): NameReader;
  items(file: string): Item[];
  sections(file: string): { title: string; at: number; end: number }[];
  /** The faults that show without a compilation. */
  diagnostics(file: string): Diagnostic[];
  /** Matches the part of a name that has been typed, at the end of a text. */
  readonly typed: RegExp;
  surroundings(file: string, offset: number): Surroundings | undefined;
  /** More than the text of its definition says: an expansion, or a type's features. */
  describe(name: Name): string | undefined;

  /** The name that a user means by a text. */
  nameFrom(text: string): string;
  /** How to write the name that a user has given as `text`, in place of `from` to `to` of a file's text. */
  spell(text: string, kind: NameKind, place: { text: string; from: number; to: number }): string;
  /** Whether the notation itself gives this name a meaning. */
  isBuiltIn(name: Name): boolean;
  /** The kinds that cannot have a name in common with this one. */
  rivals(kind: NameKind): NameKind[];
  /** The other kinds under which the grammar may use this very mention. */
  alsoTakenAs(mention: Mention): NameKind[];
  /** What holds of a name for its spelling, such as being listed by a pattern. */
  traits(name: Name): string[];
}
