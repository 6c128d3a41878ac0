import { NO_JOIN } from '../signature/hierarchy.js';
import { FIRST_ROOT, type Frozen } from './frozen.js';
import type { Sorts } from './sorts.js';

const MOST_PATHS = 8;
/** How far the search for a new clash goes: in features, and in nodes. */
const MOST_DEPTH = 10;
const MOST_VISITS = 60;
const MOST_SKIPPED = 32;
const NOWHERE = -1;

/** A path of features. It remembers where it led in the last edge, since every rule asks about that edge in turn. */
class Path {
  edge: Frozen = new Int32Array(0);
  sort = NOWHERE;

  constructor(readonly features: Int32Array) {}
}

/** The paths that the checks of one grammar share. */
export class Paths {
  private readonly known = new Map<string, Path>();

  constructor(readonly sorts: Sorts) {}

  of(features: number[]): Path {
    const path = this.known.get(String(features)) ?? new Path(Int32Array.from(features));
    this.known.set(String(features), path);
    return path;
  }

  /** The sort at the end of a path, in the heap's cells or in a frozen structure. */
  follow({ features }: Path, cells: Int32Array, start: number): number {
    const { slots, featureCount, width } = this.sorts;
    for (let node = start, step = 0; ; step++) {
      let sort = node < 0 ? ~node : cells[node];
      for (; sort < 0; sort = cells[node]) node = ~sort;
      if (step === features.length) return sort;
      const slot = node > 0 && sort < width ? slots[sort * featureCount + features[step]] : 0;
      if (slot === 0) return NOWHERE;
      node = cells[node + slot];
    }
  }
}

/**
 * Finds most edges that cannot unify with a pattern, changing nothing. It remembers the paths at which types have
 * clashed and tries those first, so that the usual failure costs a look at a table.
 */
export class QuickCheck {
  /** Each with the sort at which it ends in the pattern. */
  private readonly tests: { path: Path; sort: number }[] = [];
  private visits = 0;
  /** The more searches in a row have found nothing, the more are skipped before the next. */
  private fruitless = 0;
  private skipped = 0;

  constructor(private readonly paths: Paths) {}

  /** Must be called when the pattern says something else than it did. */
  renew(cells: Int32Array, pattern: number): void {
    for (const test of this.tests) test.sort = this.paths.follow(test.path, cells, pattern);
  }

  rejects(cells: Int32Array, pattern: number, edge: Frozen): boolean {
    const { tests, paths } = this;
    for (let i = 0; i < tests.length; i++) {
      const test = tests[i];
      const { path } = test;
      if (path.edge !== edge) {
        path.edge = edge;
        path.sort = paths.follow(path, edge, edge[FIRST_ROOT]);
      }
      if (path.sort < 0 || test.sort < 0 || paths.sorts.join(path.sort, test.sort) !== NO_JOIN) continue;
      tests[i] = tests[i >> 1];
      tests[i >> 1] = test;
      return true;
    }
    return this.skipped++ >= this.fruitless >> 2 && this.learn(cells, pattern, edge);
  }

  private learn(cells: Int32Array, pattern: number, edge: Frozen): boolean {
    const { tests, paths } = this;
    this.visits = this.skipped = 0;
    const found = this.search(cells, pattern, edge, edge[FIRST_ROOT], 0);
    this.fruitless = found ? 0 : Math.min(this.fruitless + 1, 4 * MOST_SKIPPED);
    if (!found) return false;
    const path = paths.of(found.reverse());
    tests[Math.min(tests.length, MOST_PATHS - 1)] = { path, sort: paths.follow(path, cells, pattern) };
    return true;
  }

  /** The path to a clash, last feature first. */
  private search(cells: Int32Array, given: number, edge: Frozen, b: number, depth: number): number[] | undefined {
    const { sorts } = this.paths;
    let a = given;
    let first = a < 0 ? ~a : cells[a];
    for (; first < 0; first = cells[a]) a = ~first;
    const second = b < 0 ? ~b : edge[b];
    if (sorts.join(first, second) === NO_JOIN) return [];
    if (a < 0 || b < 0 || first >= sorts.atom || second >= sorts.atom) return undefined;
    if (depth === MOST_DEPTH || ++this.visits > MOST_VISITS) return undefined;
    const features = sorts.signature.appropriate[first];
    for (let i = 0; i < features.length; i++) {
      const { feature } = features[i];
      const slot = sorts.slots[second * sorts.featureCount + feature];
      const path = slot === 0 ? undefined : this.search(cells, cells[a + i + 1], edge, edge[b + slot], depth + 1);
      if (path?.push(feature)) return path;
    }
    return undefined;
  }
}
