import { compound } from '../reader/index.js';
import { compileCondition } from './conditions.js';
import { Builder, type Delay, type Description, type Goal } from './syntax.js';
import type { Scope } from './translator.js';

/**
 * Describes the node that stands for a waiting goal. Its sort is named by `key`, which must be the same in each
 * compilation, since entries are taken over with the goals that wait in them.
 */
export function goalNode({ sorts, names }: Scope, key: string, delay: Delay): Description {
  compileCondition(sorts, delay);
  const { place } = delay.origin;
  const name = `$when ${key}`;
  names.delays.set(sorts.functor(name, delay.parameters.length), delay);
  return new Builder(place).term(compound(name, delay.parameters, place));
}

export function delayed(scope: Scope, key: string, delay: Delay): Goal {
  return { kind: 'when', args: [goalNode(scope, key, delay)], delay, origin: delay.origin };
}
