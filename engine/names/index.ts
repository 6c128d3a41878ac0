// The index of a grammar's names, and the editor services over it: uses, definitions, completion, renaming. A formalism
// supplies a `NameReader`. Nothing is compiled, so unsaved and faulty text will do; and every answer is plain data.
export { Document, Documents, lastThat, type Point, type Replacement, type Stretch } from './documents.js';
export { type ItemSyntax, MADE_UP, mend, namesOfFaulty, PLACEHOLDER, spelledIn } from './mending.js';
export type {
  BlindSpot,
  Call,
  Choice,
  Item,
  Mention,
  Name,
  NameKind,
  NameReader,
  Names,
  Role,
  Surroundings,
} from './mentions.js';
export { type Completion, type Heading, NameIndex, type Use } from './name-index.js';
export { type QuickFix, type Remark, remarkOn } from './remarks.js';
export { type Plan, type Renaming, rename } from './renaming.js';
export { Versions } from './versions.js';
