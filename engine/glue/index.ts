// Glue semantics: from the premises in a solution, or in a file, to their proofs in linear logic and the meanings of
// those. It knows structures, and not the engine that made them. Readings are counted without being listed.
export { type Fault, type Premise, type PremiseSet, premiseFileText, type Resource } from './logic/premise.js';
export { readPremiseFile } from './logic/read.js';
export type { Box, Drawing } from './meanings/boxes.js';
export { readingKey } from './meanings/canonical.js';
export type { Language } from './meanings/term.js';
export {
  type GlueOptions,
  type GlueSettings,
  type ParseSemantics,
  type ProofStep,
  proofStepsOf,
  type Reading,
  type Semantics,
  semanticsOf,
  semanticsOfParse,
} from './semantics.js';
export { premisesIn, summarisePremises } from './structures/premises.js';
export type { GlueReason } from './why.js';
