// The public API. What is exported here stays compatible, so export little.
export type { Limits, Status } from './core/budget.js';
export type { Unification } from './core/by-hand.js';
export { type Diagnostic, GrammarError, type SourceLocation } from './core/diagnostics.js';
export { type DecodedText, decodeText, encodeText, encodingNamed, type TextFormat } from './core/encoding.js';
export type { Citation, Explanation, Reason, WhyOptions } from './core/explanation.js';
export { readWholeFile } from './core/files.js';
export type { Addition, GenerateOptions, Generation, Obstacle } from './core/generation.js';
export type * from './core/grammar.js';
export { findLookAlikes, type LookAlikes } from './core/look-alikes.js';
export { memoryShortage } from './core/memory.js';
export type { Profile } from './core/profile.js';
export type * from './core/result.js';
export type { Ambiguity, Decision, Discriminant, Selection } from './core/selection.js';
export { normalizeText } from './core/source.js';
export type { Effort, PrunedSubtree, Tuning } from './core/tuning.js';
export type { GeneratorTools, ReleasedFile, SubtreeStatistics, XleTools } from './core/xle.js';
export {
  compareWithGold,
  type GoldMatch,
  type GoldOptions,
  type PackedView,
  readParse,
  readStructures,
  viewPacked,
  type WriteOptions,
  writeParse,
} from './formats.js';
export { tuningVariables } from './lfg/grammar/variables.js';
export { loadGrammar } from './load.js';
export { checkWeights, doubtsAboutWeights, type Training, trainingTools } from './stochastic.js';
export { compareCounts, type Verdict } from './suite/counts.js';
export { outcomeOf } from './suite/outcome.js';
export { type RunDetails, sortStats } from './suite/stats.js';
export { literalTestFile, parseTestFile, readTestFile, type TestItem } from './suite/test-file.js';
export { type TestOutcome, TestRun } from './suite/test-run.js';
export { readTreebank, replayDecisions, type Treebank, writeTreebank } from './suite/treebank.js';
