import { Fault, type Place } from '../reader/index.js';
import type { Heap } from '../unifier/index.js';

/** A cyclic list would spell for ever. */
const MOST_PARTS = 100_000;

/** The word that a node spells: an atom, or a list or sequence of whatever spells words. */
export function spell(heap: Heap, node: number, place: Place): string {
  const { sorts } = heap;
  let text = '';
  const waiting = [heap.find(node)];
  for (let parts = 0, next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const sort = heap.cells[next];
    const name = ++parts > MOST_PARTS ? undefined : sorts.functorOf(sort)?.name;
    if (name !== undefined && sorts.arities[sort] === 0) text += name === '[]' ? '' : name;
    else if ((name === '.' || name === ',') && sorts.arities[sort] === 2)
      waiting.push(heap.valueAt(next + 2), heap.valueAt(next + 1));
    else throw new Fault('the spelling after "becomes" has a part that is not known letters', place);
  }
  return text;
}
