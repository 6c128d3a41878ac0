import type { Citation } from '../../model/index.js';
import type { Diagnostic, SourceLocation } from '../../text/index.js';
import { type Formula, formulaText, proverText } from './formula.js';

export interface Premise {
  /** As it was written, in any of the meaning languages. */
  meaning: string;
  formula: Formula;
  /** Its place among modifiers makes no difference. */
  noscope: boolean;
  /** Its stage: the numbers of the blocks that it lies in, the outermost first. */
  block: number[];
  /** The words that contribute it, and the index of the first. */
  words?: string;
  from?: number;
  /** Where it is written. */
  source?: Citation;
  /** In a solution: its node. */
  node?: number;
  /** In a premise file: its whole line. */
  line?: string;
}

/** A word that contributes no premise. */
export interface SilentWord {
  word: string;
  entry?: SourceLocation;
}

/** What the name in an atom stands for. */
export interface Resource {
  name: string;
  /** The way to it from the top f-structure, as in `SUBJ s:: VAR`. */
  path: string;
  /** The words of the f-structure that it belongs to. */
  words: string;
  /** Among that f-structure's own words, and those of the f-structure that governs it. */
  silent: SilentWord[];
  silentAbove: SilentWord[];
  /** That f-structure is the sentence's. */
  isTop: boolean;
}

/** Something wrong with a premise. A stored parse does not say where its premises were written. */
export type Fault = Pick<Diagnostic, 'severity' | 'message'> & Partial<Diagnostic>;

/** The premises of one analysis. */
export interface PremiseSet {
  premises: Premise[];
  resources: Resource[];
  /** A premise that cannot be read is left out. */
  faults: Fault[];
}

export function premiseText({ meaning, formula, noscope }: Premise): string {
  return `${meaning} : ${formulaText(formula)}${noscope ? ' || noscope' : ''}`;
}

/** The premises as the input of `xale prove`, and of the provers of XLE+Glue. */
export function premiseFileText(premises: Premise[]): string {
  const lines = (inside: Premise[], depth: number): string[] => [
    '{',
    ...inside
      .filter(({ block }) => block.length === depth)
      .map(({ meaning, formula, noscope }) => `${meaning} : ${proverText(formula)}${noscope ? ' || noscope' : ''}`),
    ...[...new Set(inside.flatMap(({ block }) => block[depth] ?? []))].flatMap((inner) =>
      lines(
        inside.filter(({ block }) => block[depth] === inner),
        depth + 1,
      ),
    ),
    '}',
  ];
  return `${lines(premises, 0).join('\n')}\n`;
}
