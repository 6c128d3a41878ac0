// The condition of a `when`, as a test of what nodes are known to satisfy. A test says nothing new of any node. It keeps
// no state either: when a node that it watches changes, it runs again from the start.
import { argumentsOf, Fault, resolve, type Term, type Variable } from '../reader/index.js';
import { BOT, NO_JOIN } from '../signature/index.js';
import { type Heap, identical, MOST_CELLS, type Sorts, sortOfTerm } from '../unifier/index.js';
import type { Condition, Delay, Description } from './syntax.js';

/** In this order, so that a conjunction has the least of its parts' verdicts. */
export enum Verdict {
  Never,
  Unknown,
  Holds,
}

/** One run of a test. */
export interface Probe {
  heap: Heap;
  /** The nodes of the goal's parameters, and then those of its local variables, which are 0 until they are met. */
  bound: number[];
  /** The nodes whose change might settle a verdict of `Unknown`. */
  watched: number[];
}

export type Test = (probe: Probe, node: number) => Verdict;

function hasSort({ heap, watched }: Probe, node: number, wanted: number): Verdict {
  const sort = heap.cells[node];
  const join = heap.sorts.join(sort, wanted);
  if (join === sort) return Verdict.Holds;
  if (join === NO_JOIN) return Verdict.Never;
  watched.push(node);
  return Verdict.Unknown;
}

function sameToken(probe: Probe, first: number, second: number): Verdict {
  const { heap, watched } = probe;
  if (identical(heap, first, second)) return Verdict.Holds;
  const pairs = new Map([[first * MOST_CELLS + second, [first, second]]]);
  for (const [a, b] of pairs.values()) {
    const sort = heap.cells[a];
    if (heap.sorts.join(sort, heap.cells[b]) === NO_JOIN) return Verdict.Never;
    if (a === b) continue;
    if (sort !== heap.cells[b] || !heap.sorts.extensional[sort]) watched.push(a, b);
    else {
      for (let i = 1; i <= heap.sorts.arities[sort]; i++) {
        const values = [heap.valueAt(a + i), heap.valueAt(b + i)];
        pairs.set(values[0] * MOST_CELLS + values[1], values);
      }
    }
  }
  return Verdict.Unknown;
}

function all(tests: Test[]): Test {
  if (tests.length === 1) return tests[0];
  return (probe, node) => {
    let verdict = Verdict.Holds;
    for (let i = 0; i < tests.length && verdict !== Verdict.Never; i++)
      verdict = Math.min(verdict, tests[i](probe, node));
    return verdict;
  };
}

class TestCompiler {
  private readonly variables: Variable[];

  constructor(
    private readonly sorts: Sorts,
    private readonly delay: Delay,
  ) {
    this.variables = [...delay.parameters, ...delay.locals];
  }

  condition(condition: Condition): Test {
    if ('parts' in condition) {
      const tests = condition.parts.map((part) => this.condition(part));
      return condition.kind === 'and' ? all(tests) : this.any(tests);
    }
    const index = this.variables.indexOf(condition.variable);
    const test = condition.kind === 'tested' ? condition.test : this.description(condition.description);
    return (probe) => (probe.bound[index] === 0 ? Verdict.Unknown : test(probe, probe.heap.find(probe.bound[index])));
  }

  private any(tests: Test[]): Test {
    const binds = this.delay.locals.length > 0;
    return (probe, node) => {
      const before = binds ? probe.bound.slice() : probe.bound;
      let verdict = Verdict.Never;
      for (let i = 0; i < tests.length; i++) {
        const own = tests[i](probe, node);
        if (own === Verdict.Holds) return own;
        if (own === Verdict.Unknown) verdict = own;
        if (binds) probe.bound = before.slice();
      }
      return verdict;
    };
  }

  private variable(variable: Variable): Test {
    const index = this.variables.indexOf(variable);
    return (probe, node) => {
      if (probe.bound[index] !== 0) return sameToken(probe, probe.heap.find(probe.bound[index]), node);
      probe.bound[index] = node;
      return Verdict.Holds;
    };
  }

  private feature(feature: number, value: Test): Test {
    const { slots, featureCount, introducers } = this.sorts;
    return (probe, node) => {
      const verdict = hasSort(probe, node, introducers[feature]);
      if (verdict !== Verdict.Holds) return verdict;
      const { heap } = probe;
      return value(probe, heap.valueAt(node + slots[heap.cells[node] * featureCount + feature]));
    };
  }

  private compound(sort: number, args: Term[]): Test {
    const tests = args.map((argument, i): Test => {
      const term = resolve(argument);
      const test =
        term.kind === 'variable' ? this.variable(term) : this.compound(sortOfTerm(this.sorts, term), argumentsOf(term));
      return (probe, node) => test(probe, probe.heap.valueAt(node + i + 1));
    });
    const inner = all(tests);
    return (probe, node) => {
      const verdict = hasSort(probe, node, sort);
      return verdict === Verdict.Holds ? inner(probe, node) : verdict;
    };
  }

  private paths(paths: number[][]): Test {
    const ends: number[] = [];
    const exist = all(
      paths.map((path, i) =>
        path.reduceRight<Test>(
          (value, feature) => this.feature(feature, value),
          (_, node) => {
            ends[i] = node;
            return Verdict.Holds;
          },
        ),
      ),
    );
    return (probe, node) => {
      const verdict = exist(probe, node);
      return verdict === Verdict.Holds ? sameToken(probe, ends[0], ends[1]) : verdict;
    };
  }

  private description(description: Description): Test {
    switch (description.kind) {
      case 'type': {
        const { type } = description;
        return type === BOT ? () => Verdict.Holds : (probe, node) => hasSort(probe, node, type);
      }
      case 'variable':
        return this.variable(description.variable);
      case 'feature':
        return this.feature(description.feature, this.description(description.value));
      case 'and':
        return all(description.parts.map((part) => this.description(part)));
      case 'or':
        return this.any(description.parts.map((part) => this.description(part)));
      case 'paths':
        return this.paths([description.left, description.right]);
      case 'atom':
        return this.compound(this.sorts.atom, [description.term]);
      default: {
        const what = description.kind === 'function' ? 'a function' : 'an inequation';
        throw new Fault(`${what} cannot stand in a condition or an antecedent`, description.origin.place);
      }
    }
  }
}

/** The test ignores the node that it is given. Throws a Fault for a description that cannot be tested. */
export function compileCondition(sorts: Sorts, delay: Delay): Test {
  return new TestCompiler(sorts, delay).condition(delay.condition);
}
