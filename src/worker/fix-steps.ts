// A search for fixes, run in short steps. Between two steps it stands still, so the thread can answer other requests.
import type { Grammar, Parse, TestItem } from '../../engine/index.js';
import { type Fixes, type FixOptions, findFixes } from '../../engine/internal.js';
import { fixAims } from '../tasks/index.js';

const STEP_MS = 50;

export interface FixStep {
  found: Fixes;
  isDone: boolean;
}

/** `solutions` is the count that the user asked for, if any. */
export interface FixRequest extends Pick<FixOptions, 'history' | 'explanation' | 'parsing'> {
  items: TestItem[];
  solutions?: number;
}

export class FixSteps {
  private deadline = 0;
  private caller?: { resolve: (step: FixStep) => void; reject: (error: unknown) => void };
  private resume: () => void;

  constructor(grammar: Grammar, parse: Parse, { items, solutions, ...options }: FixRequest) {
    const progress = (found: Fixes): Promise<void> | undefined => {
      if (performance.now() < this.deadline) return undefined;
      this.caller?.resolve({ found, isDone: false });
      return new Promise((resolve) => {
        this.resume = resolve;
      });
    };
    this.resume = () => {
      findFixes(grammar, parse, { ...options, ...fixAims(grammar, parse, items, solutions), progress }).then(
        (found) => this.caller?.resolve({ found, isDone: true }),
        (error) => this.caller?.reject(error),
      );
    };
  }

  /** Not to be called again once a step is done. A search that is not stepped any further is simply collected. */
  step(): Promise<FixStep> {
    return new Promise((resolve, reject) => {
      this.caller = { resolve, reject };
      this.deadline = performance.now() + STEP_MS;
      this.resume();
    });
  }
}
