import { Stopped } from '../../model/index.js';
import type { Place } from '../reader/index.js';
import { BOT } from '../signature/index.js';
import type { Frozen } from '../unifier/index.js';
import { assemble } from './assembler.js';
import type { Machine } from './machine.js';
import { Builder, type Clause, type Description, type Goal } from './syntax.js';

/** What the frozen solutions of one declaration or query may take, counting a little for each besides its cells. */
const MOST_CELLS = 2 ** 25;
const OVERHEAD = 64;

/** Adds up the size of a search's solutions, and throws Stopped for one that would go on finding them for ever. */
export class SolutionQuota {
  private cells = 0;

  keep(frozen: Frozen): Frozen {
    this.cells += frozen.length + OVERHEAD;
    if (this.cells > MOST_CELLS) throw new Stopped('limit', 'there are too many solutions to keep');
    return frozen;
  }
}

/** Descriptions to satisfy in order, each on a node of its own, and then a goal. */
export interface Question {
  descriptions: Description[];
  goal?: Goal;
}

export function clausesOf(variants: Question[], place: Place): Clause[] {
  const make = new Builder(place);
  return variants.map(({ descriptions, goal }) => ({
    head: descriptions,
    body: goal ? make.all(make.opaque(goal), make.inequations()) : make.all(),
  }));
}

/** Adds to `found` the most general satisfiers of a question, until it holds `most`. */
export function findSatisfiers(
  machine: Machine,
  name: string,
  place: Place,
  variants: Question[],
  found: Frozen[],
  most = Infinity,
): void {
  const { heap, sorts } = machine;
  const mark = heap.mark();
  const nodes = variants[0].descriptions.map(({ kind }) => heap.blank(kind === 'term' ? sorts.variable : BOT));
  const quota = new SolutionQuota();
  machine.solve(
    assemble(sorts, name, place, clausesOf(variants, place)),
    nodes,
    () => found.push(quota.keep(machine.freeze(nodes))) < most,
  );
  heap.restore(mark);
}
