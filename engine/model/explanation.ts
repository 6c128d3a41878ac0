// Why an input has no solution, in terms that both formalisms share.

import type { SourceLocation } from '../text/index.js';
import type { Limits, Status } from './budget.js';
import type { Solution } from './result.js';

/** Something that a grammar says, and where. */
export interface Citation extends SourceLocation {
  text: string;
  /** The word or rule that says it. */
  owner: string;
  /** The template or macro calls through which it got there, the innermost first. */
  calls: SourceLocation[];
}

export interface Reason {
  /** The last three are given only where the count that was expected is known. */
  kind:
    | 'unknown-word'
    | 'no-tree'
    | 'clash'
    | 'constraint'
    | 'incomplete'
    | 'incoherent'
    | 'goal'
    | 'ambiguity'
    | 'overgeneration'
    | 'edit';
  message: string;
  /** Further lines: what else fails in the same analysis, or the largest constituents. */
  notes: string[];
  sources: Citation[];
  /** How many changes to the grammar the nearest analysis with this failure needs. */
  repairs: number;
  /** Failed analyses, the nearest first, with `Derivation.fails` and `StructureFeature.failure` set. */
  analyses: Solution[];
}

export interface Explanation {
  /** `ok` says that the search found a reason that it can vouch for, or needed none. */
  status: Status;
  /** Set where a limit ended a part of the search, so that a better reason may have been missed. */
  cutShort?: boolean;
  /** The likeliest first. There are none where nothing fails. */
  reasons: Reason[];
}

/** `events` and `megabytes` are those of the parse, unless they are given. */
export interface WhyOptions extends Limits {
  /** Only the first reason is wanted, so the search can end sooner. */
  brief?: boolean;
  /** The sentence has solutions, and the question is why it has no more. */
  further?: boolean;
  /** Ask about one constituent: a category or the name of an ALE rule, over tokens counted as in `ChartEdge`. */
  constituent?: { label: string; from: number; to: number };
}

export function distinctCitations(citations: Citation[]): Citation[] {
  const keyOf = (citation: Citation): string =>
    [citation.text, citation.owner, ...[citation, ...citation.calls].map(({ file, line }) => `${file}:${line}`)].join();
  return [...new Map(citations.map((citation) => [keyOf(citation), citation])).values()];
}
