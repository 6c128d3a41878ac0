// What the program needs of the engine and library users do not. The package does not export it, so it may change.

import type { InspectedChart, Parse } from './model/index.js';
import type { Workspace } from './workspace.js';

export { type Expectation, explainCount, guiltyEdits } from './expectations/index.js';
export { findFixes } from './find-fixes.js';
export type { CountChange, Edit, Fix, Fixes, FixOptions } from './fixes/index.js';
export { prologAsXml } from './formats.js';
export type * as Glue from './glue/index.js';
export type { TripleSets } from './lfg/formats/index.js';
export { finalWeights, tuningDefaults, withAdditions } from './lfg/tuning/index.js';
export { entryFileOf } from './load.js';
export {
  addressSpace,
  type ChartPlace,
  type InspectedChart,
  type InspectedEdge,
  type ShellTools,
  Stopwatch,
  shellToolsOf,
  type TransducerChange,
  useThreadClock,
  variantsOf,
} from './model/index.js';
export type {
  Call,
  Completion,
  Document,
  Heading,
  NameIndex,
  NameKind,
  Plan,
  Point,
  QuickFix,
  Remark,
  Renaming,
  Replacement,
  Role,
  Stretch,
  Use,
} from './names/index.js';
export { withCounts, withItem } from './suite/index.js';
export { sharedLines } from './text/index.js';
export type * as Xfr from './transfer/index.js';
export type { Workspace } from './workspace.js';

/** Nothing for a parse by an ALE grammar, or one that was read from a file. */
export async function inspectChart(parse: Parse): Promise<InspectedChart | undefined> {
  const parsed = (await import('./lfg/parser/index.js')).parsedSentenceOf(parse);
  return parsed && (await import('./lfg/queries/index.js')).inspectedChart(parsed);
}

export function loadGlue(): Promise<typeof import('./glue/index.js')> {
  return import('./glue/index.js');
}

export function loadTransfer(): Promise<typeof import('./transfer/index.js')> {
  return import('./transfer/index.js');
}

/** Gives the function that reads a file's analyses as sets of triples. */
export async function triplesReader(): Promise<typeof import('./lfg/formats/index.js').readTripleSets> {
  return (await import('./lfg/formats/index.js')).readTripleSets;
}

/** A place for an editor's unsaved texts, and the index of each grammar's names. */
export async function openWorkspace(): Promise<Workspace> {
  return new (await import('./workspace.js')).Workspace();
}
