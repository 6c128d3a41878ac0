// The engine's work, as the user sees it. The engine answers requests in order, but a command makes several, so two
// commands that overlapped would end in no certain order, with the panes of one sentence under the count of another.
import { setTimeout as sleep } from 'node:timers/promises';
import { Cancelled } from '../../tasks/index.js';
import type { Method } from '../../worker/index.js';

export interface Job {
  label: string;
  /** A `parse` is about to replace the sentence in view, and a `script` may. Nothing waits for a `test` or for `names`. */
  kind?: 'parse' | 'script' | 'test' | 'names';
  started: number;
  /** When it was asked to stop. */
  stopped?: number;
  /** The jobs before it are not over yet. */
  isWaiting?: boolean;
  /** The keys after the one that started it are meant for what it will show. */
  holdsKeys?: boolean;
}

export const KINDS: Partial<Record<Method, Job['kind']>> = {
  run: 'script',
  script: 'script',
  open: 'parse',
  sentenceToParse: 'parse',
  test: 'test',
};

/** Whether a job has to let another finish. */
function isBehind(job: Job, jobs: Job[]): boolean {
  const place = jobs.indexOf(job);
  return jobs.some(
    (other, at) => other !== job && other.kind !== 'test' && other.kind !== 'names' && (at < place || !other.isWaiting),
  );
}

/** Does the work once the commands before it are over: at once, where there are none. `C-g` cancels the wait. */
export async function inTurn<T>(job: Job, jobs: Job[], work: () => T | Promise<T>): Promise<T> {
  job.isWaiting = true;
  // A timer never fires between two requests of one command, as a promise might.
  while (isBehind(job, jobs) && job.stopped === undefined) await sleep(2);
  job.isWaiting = false;
  if (job.stopped !== undefined) throw new Cancelled();
  return work();
}
