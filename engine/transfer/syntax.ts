// What a file of transfer rules says, before and after its macros and templates are expanded.
import type { Place, Term } from '../ale/reader/index.js';

/** A part of either side of a rule, as it is written. */
export type Element = { place: Place } & (
  | { kind: 'fact' | 'goal' | 'call'; term: Term }
  /** `+`, `-` and `<1>`. */
  | { kind: 'keep' | 'not' | 'everywhere'; element: Element }
  | { kind: 'or'; branches: Element[][] }
);

export interface Arrow {
  isOptional: boolean;
  isRecursive: boolean;
  /** The arrow has no `+`. */
  resolvesConflicts: boolean;
}

export interface WrittenRule {
  kind: 'rule';
  place: Place;
  /** The pattern before `**`. */
  iterator?: Element[];
  left: Element[];
  arrow: Arrow;
  right: Element[];
}

/** A rule, or a call of a template. */
export type Step = WrittenRule | { kind: 'call'; term: Term };

export type Statement =
  | Step
  | { kind: 'name' | 'include' | 'attachments'; value: string; place: Place }
  | { kind: 'option' | 'standing'; term: Term }
  | { kind: 'macro'; head: Term; left: Element[]; right: Element[] }
  | { kind: 'template'; head: Term; steps: Step[] };

export type Pattern = { place: Place } & (
  | { kind: 'fact'; term: Term; keeps: boolean }
  /** `steps` are its conjuncts, where all are built in. */
  | { kind: 'goal'; term: Term; steps?: Term[] }
  | { kind: 'not'; patterns: Pattern[] }
  | { kind: 'or'; branches: Pattern[][] }
);

/** A rule with no call left in it. */
export interface Rule extends Arrow {
  /** For a rule of a template, the place of the call. */
  place: Place;
  iterator?: Pattern[];
  left: Pattern[];
  adds: { term: Term; everywhere: boolean }[];
  stops: boolean;
}
