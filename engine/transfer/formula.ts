// A context is a formula over the alternatives of choices.

export interface Context {
  id: number;
  kind: 'alternative' | 'and' | 'or' | 'not';
  parts: Context[];
  /** A bit for each sample analysis, which is set where the context holds. */
  samples: Int32Array;
  /** Of an alternative. */
  name?: string;
  choice?: Choice;
}

/** Where its context holds, exactly one of the alternatives does. */
export interface Choice {
  alternatives: Context[];
  context: Context;
}

export const SAMPLE_WORDS = 128;

export const NOWHERE: Context = { id: 0, kind: 'or', parts: [], samples: new Int32Array(SAMPLE_WORDS) };
export const EVERYWHERE: Context = { id: 1, kind: 'and', parts: [], samples: new Int32Array(SAMPLE_WORDS).fill(-1) };
