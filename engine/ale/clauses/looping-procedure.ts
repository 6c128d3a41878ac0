import type { Stopped } from '../../model/index.js';
import { cite, Runaway } from '../reader/index.js';
import type { Procedure } from './code.js';
import type { Principle } from './syntax.js';

const MOST_CALLS = 1000;

/**
 * Names the procedure that is most often among the latest calls, which is the one that loops if any does; and the
 * principle that it serves.
 */
export function blame(stop: Stopped, start: Procedure, latest: Iterable<Procedure>): Runaway {
  const calls = new Map<Procedure, number>();
  let seen = 0;
  let principle: Principle | undefined;
  for (const procedure of latest) {
    if (seen++ < MOST_CALLS) calls.set(procedure, (calls.get(procedure) ?? 0) + 1);
    principle ??= procedure.clauses[0].body.origin.principle;
    if (seen >= MOST_CALLS && principle) break;
  }
  const [culprit] = [...calls].sort((a, b) => b[1] - a[1])[0] ?? [start];
  const under =
    principle && principle.name !== culprit.name ? `, under ${principle.name} (${cite(principle.place)})` : '';
  const within = culprit === start ? '' : `, for ${start.name}`;
  return new Runaway(stop, culprit.place, `${culprit.name} (${cite(culprit.place)})${under}${within}`);
}
