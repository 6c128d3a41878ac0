import { Op } from '../kernel/index.js';
import { cite, type Place } from '../reader/index.js';
import type { Machine } from './machine.js';

/** Why the machine's last run had no solution, as the tail of a message, with the place of the step that failed. */
export function explainFailure(machine: Machine): { reason: string; place?: Place } {
  const { failure, sorts } = machine;
  if (!failure) return { reason: 'nothing matches' };
  const [first, second] = failure.sorts.map((sort) => sorts.name(sort));
  const reasons: Partial<Record<Op, string>> = {
    [Op.Path]: `the feature ${sorts.signature.features[failure.feature]} cannot be added, as ${first} does not unify with ${second}`,
    [Op.Type]: `${first} does not unify with ${second}`,
    [Op.Unify]: `${first} does not unify with ${second}`,
    [Op.Differ]: 'an inequation is violated',
    [Op.Check]: 'an inequation is violated',
  };
  let reason = reasons[failure.op] ?? 'a goal fails';
  for (let call = failure.origin?.call; call; call = call.call)
    reason += `, in the macro called at ${cite(call.place)}`;
  if (failure.origin?.principle) reason += `, in ${failure.origin.principle.name}`;
  return { reason, place: failure.origin?.place };
}
