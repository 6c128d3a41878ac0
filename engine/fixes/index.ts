// Proposes small edits that give a sentence the solutions that it should have. A formalism supplies the candidates; this
// folder weighs them, tries them in memory and ranks them. Every fix was compiled and parsed, and no file is written.
export type { Clues } from './clues.js';
export { editedSource, readerOf } from './edits.js';
export { isAsExpected, type Outcome } from './effect.js';
export type { CountChange, Edit, Fix, Fixes, FixOptions } from './fix.js';
export {
  type Candidate,
  closerOf,
  commonPrefix,
  excerpt,
  insertion,
  isCloser,
  isOpener,
  nameOf,
  type Passage,
  type Splice,
  shareStem,
  spliced,
  type Token,
} from './passage.js';
export { type Punctuation, punctuationMends } from './punctuation.js';
export { reasonsInLightOf } from './reasons.js';
export { type Evidence, isNearSpelling, orphanGain, renamings, usualNames } from './renamings.js';
export { FixSearch, type Mender } from './search.js';
