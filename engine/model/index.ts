// The `Grammar` interface and the results that both formalisms give: structures, trees, reasons, selections, strings.
// Solutions and reasons are plain data, so they can pass between threads, and all long work spends a `Budget`. `xle/`
// has the part of the interface that only an LFG grammar serves: XLE's performance variables, commands and formats.

export { addressSpace } from './address-space.js';
export { Budget, checkMemory, type Limits, type Status, Stopped } from './budget.js';
export { replayDecisions, type Treebank } from './decisions.js';
export { variantsOf } from './edge-variants.js';
export { type Citation, distinctCitations, type Explanation, type Reason, type WhyOptions } from './explanation.js';
export { type Language, Languages, sequencesOf } from './finite-languages.js';
export {
  type Addition,
  type GenerateOptions,
  type Generation,
  MOST_LISTED,
  NO_STRINGS,
  type Obstacle,
  summaryOfStrings,
} from './generation.js';
export type {
  Answers,
  Definition,
  DefinitionKind,
  Description,
  Grammar,
  GrammarPart,
  Hierarchy,
  LoadOptions,
  OwnTestItem,
  ParseOptions,
  QueryOptions,
  Sentence,
} from './grammar.js';
export { readJsonStructures } from './json-structures.js';
export { findLookAlikes, type LookAlikes } from './look-alikes.js';
export { heapMegabytes, memoryShortage } from './memory.js';
export type { Mrs, Predication } from './mrs.js';
export { bottomUp, type Chosen, type Packed, Properties, type Way } from './packed-forest.js';
export { packListed } from './packed-listing.js';
export { emptySelection, PackedSelection } from './packed-selection.js';
export { Stopwatch, useThreadClock } from './processor-time.js';
export { newProfile, type Profile, timed } from './profile.js';
export { type CandidateReason, plainCandidate, ReasonSearch, withinLimitsOf } from './reason-search.js';
export { largestConstituents, quoted, unknownWordMessage } from './reason-wording.js';
export type {
  ChartEdge,
  Derivation,
  Parse,
  ParseSummary,
  Solution,
  Structure,
  StructureFeature,
  StructureNode,
  Token,
  UnknownWord,
  WaitingGoal,
} from './result.js';
export type { Ambiguity, Decision, Discriminant, Property, Selection } from './selection.js';
export { pathsIn } from './structure-paths.js';
export { nodesOf } from './tree-nodes.js';
export { answerTo, type Probe, relationText, tellApart } from './typed-differences.js';
export { type Unification, unifyStructures } from './unification.js';
export type { ChartPlace, InspectedChart, InspectedEdge, SubtreeTime } from './xle/chart.js';
export {
  type GeneratorTools,
  type Lexeme,
  type ReleasedFile,
  type ShellTools,
  type SubtreeStatistics,
  shellToolsOf,
  type TransducerChange,
  type XleTools,
} from './xle/commands.js';
export { countOf, secondsOf, statisticsOf, subtreesOf, VERSION_LINE, xleDate } from './xle/counts.js';
export type { GoldMatch, GoldOptions, PackedChoice, PackedView, WriteOptions } from './xle/formats.js';
export type { Effort, PrunedSubtree, Tuning } from './xle/tuning.js';
