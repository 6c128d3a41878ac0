// Prolog terms, to and from the nodes that hold them.
import {
  argumentsOf,
  compound,
  match,
  type Place,
  resolve,
  type Term,
  type Variable,
  variable,
} from '../reader/index.js';
import type { Heap } from './heap.js';
import type { Sorts } from './sorts.js';

/** Shared subterms are written out, so a small graph can be a vast term. */
const MOST_SUBTERMS = 1_000_000;

/** Stands for a feature structure in a term: `'$node'(Address, Type)`. */
const NODE = '$node';

export function sortOfTerm(sorts: Sorts, term: Term): number {
  return sorts.functor(term.name, argumentsOf(term).length, term.kind === 'number');
}

/** Reads terms from the cells of a heap or of a frozen structure. A variable is the same however it is reached. */
export class TermReader {
  /** The feature structures that were met. */
  readonly nodes = new Set<number>();
  /** Whether a term held itself or was too large. `...` stands for what is left out. */
  cutShort = false;
  /** Variables by their addresses, and implicit values by those of their slots. */
  private readonly known = new Map<number, Term>();
  private size = 0;

  constructor(
    private readonly cells: Int32Array,
    private readonly sorts: Sorts,
    private readonly place: Place,
  ) {}

  read(start: number): Term {
    if (start < 0) return this.leaf(0, ~start);
    const { cells, sorts, place } = this;
    const top: Term[] = [];
    const path = [{ node: 0, args: top, arity: 1 }];
    const onPath = new Set<number>();
    while (path.length > 0) {
      const { node: parent, args, arity } = path[path.length - 1];
      if (args.length === arity) {
        onPath.delete(parent);
        path.pop();
        continue;
      }
      const slot = parent + args.length + 1;
      let node = parent === 0 ? start : cells[slot];
      while (node > 0 && cells[node] < 0) node = ~cells[node];
      const functor = node > 0 && sorts.arities[cells[node]] > 0 && sorts.functorOf(cells[node]);
      if (!functor) {
        const address = node < 0 ? slot : node;
        const term = this.known.get(address) ?? this.leaf(address, node < 0 ? ~node : cells[node]);
        this.known.set(address, term);
        args.push(term);
      } else if (onPath.has(node) || ++this.size > MOST_SUBTERMS) {
        this.cutShort = true;
        args.push(compound('...', [], place));
      } else {
        const term = compound(functor.name, [], place);
        args.push(term);
        onPath.add(node);
        path.push({ node, args: term.args, arity: sorts.arities[cells[node]] });
      }
    }
    return top[0];
  }

  /** A term that no slots say more of. */
  private leaf(address: number, sort: number): Term {
    const { sorts, place } = this;
    if (sort === sorts.variable) return variable(place);
    const functor = sorts.functorOf(sort);
    if (functor?.numeric) return { kind: 'number', name: functor.name, place };
    if (functor)
      return compound(
        functor.name,
        Array.from(sorts.blanks[sort], () => variable(place)),
        place,
      );
    this.nodes.add(address);
    return compound(
      NODE,
      [{ kind: 'number', name: String(address), place }, compound(sorts.name(sort), [], place)],
      place,
    );
  }
}

/** Builds a Prolog list of nodes or implicit values. */
export function buildList(heap: Heap, items: number[]): number {
  const cell = heap.sorts.functor('.', 2);
  const first = heap.allocate(3 * items.length + 1);
  const { cells } = heap;
  let at = first;
  for (const item of items) {
    cells[at] = cell;
    cells[at + 1] = item;
    cells[at + 2] = at + 3;
    at += 3;
  }
  cells[at] = heap.sorts.constant('[]');
  return first;
}

/** Builds a term on the heap. `nodes` are the feature structures that it may mention. */
export function buildTerm(heap: Heap, term: Term, nodes?: Set<number>): number {
  const variables = new Map<Variable, number>();
  const waiting: [number, Term][] = [];
  const build = (given: Term): number => {
    const part = resolve(given);
    if (part.kind === 'variable') {
      const node = variables.get(part) ?? heap.blank(heap.sorts.variable);
      variables.set(part, node);
      return node;
    }
    const mentioned = Number(match(part, NODE, 2)?.[0].name);
    if (mentioned > 0 && nodes?.has(mentioned)) return mentioned;
    const node = heap.blank(sortOfTerm(heap.sorts, part));
    argumentsOf(part).forEach((argument, i) => {
      waiting.push([node + i + 1, argument]);
    });
    return node;
  };
  const root = build(term);
  for (const [slot, argument] of waiting) {
    const value = build(argument);
    heap.cells[slot] = value;
  }
  return root;
}
