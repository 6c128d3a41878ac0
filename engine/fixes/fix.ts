// What a search for fixes is asked, and what it answers. All of the answer is plain data.
import type { Explanation, Limits, ParseOptions } from '../model/index.js';
import type { TestItem } from '../suite/index.js';
import type { SourceLocation } from '../text/index.js';

/** `old` stands at this place of the unedited file, within one line. It is empty where `new` is inserted. */
export interface Edit extends SourceLocation {
  old: string;
  new: string;
}

/** A sentence whose count a fix changes. Counts are as XLE writes them. */
export interface CountChange {
  sentence: string;
  before: string;
  after: string;
}

/** What a fix does to other sentences. */
export interface Effect {
  /** How many were parsed with it, and for how many there was no time. */
  tested: number;
  untested: number;
  /** Tests that now have the count that they should. */
  mended: CountChange[];
  /** Tests that should parse and no longer do, or that should fail and now parse. The first one ends the testing. */
  broken: CountChange[];
  /** Tests that no longer have their count, and sentences of the history that no longer parse. */
  changed: CountChange[];
}

export interface Fix {
  message: string;
  /** In the order of the file, and at most one on a line. */
  edits: Edit[];
  /** Each edited line as it is, and as it will be. */
  lines: { file: string; line: number; before: string; after: string }[];
  /** What the sentence then has: its optimal solutions, and its count as XLE writes it. */
  solutions: bigint;
  count: string;
  effect: Effect;
  /** The logarithm of the odds that it is what the author meant, judged without the tests. */
  odds: number;
}

export interface Fixes {
  /** The best first. None of them breaks a test. */
  fixes: Fix[];
  /** Edits that would do for the sentence, but break a test. */
  harmful: Fix[];
  /** How many edits were compiled and parsed. */
  tried: number;
  /** A limit ended the search while it had found nothing, or before a fix had seen all the tests. */
  cutShort: boolean;
}

export interface FixOptions extends Pick<Limits, 'timeout' | 'interrupted'> {
  /** How many solutions are wanted: optimal ones, or in all. Without it, any will do but starred ones and fragments. */
  expect?: bigint;
  tests?: Pick<TestItem, 'sentence' | 'literal' | 'description' | 'expected' | 'recorded'>[];
  /** Sentences that were parsed before, of which it is not known whether they should. */
  history?: string[];
  /** The sentence's reasons, if they have been asked for already. */
  explanation?: Explanation;
  /** What the sentence was parsed with. */
  parsing?: ParseOptions;
  /** How many fixes to give at most. */
  most?: number;
  /** Called between tries with what has been found so far. The search waits for it, so other work can go first. */
  progress?: (found: Fixes) => void | Promise<void>;
}
