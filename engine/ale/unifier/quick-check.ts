// The quick check: before two structures are unified, compare their types at the paths where unification has failed
// before. The kernel takes one sample of an edge for all the checks of a grammar.
import { Checks, FIRST_ROOT } from '../kernel/index.js';
import { NO_JOIN } from '../signature/index.js';
import type { Freezer, Frozen } from './frozen.js';
import type { Sorts } from './sorts.js';

const MOST_TESTS = 24;
const MOST_PATHS = 256;
/** How far the search for a new clash goes: in features, and in nodes. */
const MOST_DEPTH = 10;
const MOST_VISITS = 60;
const MOST_SKIPPED = 64;

/** Samples share arrays, since a view costs more than a sample does. They grow from the first size to the second. */
const [FIRST_SHEET, LARGEST_SHEET] = [2 ** 12, 2 ** 17];

/** A structure, with the kernel's sample of it: see `sample` there. It lies in `sheet`, from `sampleAt` on. */
export interface Sampled {
  frozen: Frozen;
  /** That of the `Paths` when it was taken, or 0. */
  version: number;
  sheet: Int16Array;
  sampleAt: number;
}

export const UNSAMPLED: Omit<Sampled, 'frozen'> = { version: 0, sheet: new Int16Array(0), sampleAt: 0 };

/** No two states of any two `Paths` have one version, so a sample or a heap that has it is up to date. */
let versions = 0;

/** The paths from an edge's root that the checks of one grammar share. */
export class Paths {
  private version = ++versions;
  private patterns = 0;
  /** The array that the kernel last wrote a sample into, and that part of it. A view costs more to make than to copy. */
  private links?: Int32Array;
  private taken?: Int32Array;
  private passing = UNSAMPLED.sheet;
  private sheet = UNSAMPLED.sheet;
  private sheetTop = 0;
  /** By the place of a path and one more feature. The empty path follows the patterns. */
  private readonly places = new Map<number, number>();
  private readonly steps: number[] = [];
  private readonly tests: number[] = [];

  constructor(readonly sorts: Sorts) {}

  /** Gives a new pattern its place in a sample. All patterns come before the first path. */
  addPattern(): number {
    return this.patterns++;
  }

  /** A path's place in a sample, unless there are too many. */
  placeOf(path: number[]): number | undefined {
    let place = this.patterns;
    for (const feature of path) {
      const key = place * this.sorts.featureCount + feature;
      if (!this.places.has(key)) {
        if (this.places.size === MOST_PATHS) return undefined;
        this.places.set(key, 1 + this.patterns + this.places.size);
        this.steps.push(place, feature);
        this.version = ++versions;
      }
      place = this.places.get(key) ?? place;
    }
    return place;
  }

  addTest(pattern: number, path: number, sort: number): void {
    this.tests.push(pattern, path, sort);
    this.version = ++versions;
  }

  /** A sample that is `passing` is good only until the next such one is taken. */
  sample(freezer: Freezer, edge: Sampled, passing = false): void {
    if (edge.version !== this.version) this.take(freezer, edge, passing);
  }

  private take(freezer: Freezer, edge: Sampled, passing: boolean): void {
    const { heap } = freezer;
    const length = 1 + this.patterns + this.places.size;
    if (heap.checks[Checks.Version] !== this.version) {
      const checks = [this.version, this.patterns, 1 + this.places.size, this.tests.length / 3].concat(
        this.steps,
        this.tests,
      );
      heap.reserve('checks', checks.length);
      heap.checks.set(checks);
    }
    if (length > heap.links.length) heap.reserve('links', length);
    if (length > heap.rows.length) heap.reserve('rows', length);
    freezer.load(edge.frozen);
    heap.kernel.sample();
    if (passing && length > this.passing.length) this.passing = new Int16Array(2 * length);
    if (!passing && this.sheetTop + length > this.sheet.length) {
      this.sheet = new Int16Array(Math.max(FIRST_SHEET, length, Math.min(2 * this.sheet.length, LARGEST_SHEET)));
      this.sheetTop = 0;
    }
    if (this.taken?.length !== length || this.links !== heap.links) this.taken = heap.links.subarray(0, length);
    this.links = heap.links;
    edge.version = this.version;
    edge.sheet = passing ? this.passing : this.sheet;
    edge.sampleAt = passing ? 0 : this.sheetTop;
    edge.sheet.set(this.taken, edge.sampleAt);
    if (!passing) this.sheetTop += length;
  }
}

/** A path in a pattern and one in an edge, whose values will have to unify. */
export type PathPair = [inPattern: number[], inEdge: number[]];

/** The node or implicit value at the end of a path, or 0. */
function valueAt({ slots, featureCount, width }: Sorts, structure: Frozen, start: number, path: number[]): number {
  let node = start;
  for (let step = 0; step < path.length; step++) {
    const slot = node > 0 && structure[node] < width ? slots[structure[node] * featureCount + path[step]] : 0;
    if (slot === 0) return 0;
    node = structure[node + slot];
  }
  return node;
}

/** Looks for clashes that no test knows of yet. */
class ClashFinder {
  private visits = 0;
  /** The more searches in a row have found nothing, the more are skipped before the next. */
  private fruitless = 0;
  private skipped = 0;

  constructor(
    private readonly sorts: Sorts,
    private readonly pathPairs: PathPair[],
  ) {}

  find(pattern: Frozen, start: number, edge: Frozen, insists = false): PathPair | undefined {
    if (this.skipped++ < this.fruitless && !insists) return undefined;
    this.visits = this.skipped = 0;
    for (const [inPattern, inEdge] of this.pathPairs) {
      const a = valueAt(this.sorts, pattern, start, inPattern);
      const b = valueAt(this.sorts, edge, edge[FIRST_ROOT], inEdge);
      const found = a === 0 || b === 0 ? undefined : this.search(pattern, a, edge, b, 0)?.reverse();
      if (!found) continue;
      this.fruitless = 0;
      return [inPattern.concat(found), inEdge.concat(found)];
    }
    this.fruitless = Math.min(this.fruitless + 1 + (this.fruitless >> 1), MOST_SKIPPED);
    return undefined;
  }

  /** The path to a clash, last feature first. */
  private search(pattern: Frozen, a: number, edge: Frozen, b: number, depth: number): number[] | undefined {
    const { sorts } = this;
    const first = a < 0 ? ~a : pattern[a];
    const second = b < 0 ? ~b : edge[b];
    if (sorts.join(first, second) === NO_JOIN) return [];
    if (a < 0 || b < 0 || first >= sorts.atom || second >= sorts.atom) return undefined;
    if (depth === MOST_DEPTH || ++this.visits > MOST_VISITS) return undefined;
    const features = sorts.signature.appropriate[first];
    for (let i = 0; i < features.length; i++) {
      const { feature } = features[i];
      const slot = sorts.slots[second * sorts.featureCount + feature];
      const path = slot === 0 ? undefined : this.search(pattern, pattern[a + i + 1], edge, edge[b + slot], depth + 1);
      if (path?.push(feature)) return path;
    }
    return undefined;
  }
}

/** Finds most edges that do not go with a pattern that is fixed, changing nothing. */
export class PatternCheck {
  /** Where a sample has a 1 if the edge is known to clash. */
  private readonly place: number;
  private readonly finder: ClashFinder;
  private tests = 0;

  /** `start` is where the pattern lies in its structure. */
  constructor(
    private readonly paths: Paths,
    private readonly pattern: Frozen,
    private readonly start: number,
  ) {
    this.place = paths.addPattern();
    this.finder = new ClashFinder(paths.sorts, [[[], []]]);
  }

  /** The first test, which needs no sample. */
  allowsRoot(sort: number): boolean {
    return this.paths.sorts.join(sort, this.start > 0 ? this.pattern[this.start] : ~this.start) !== NO_JOIN;
  }

  /** Whether the edge's sample knows of a clash. See `Paths.sample` for `passing`. */
  knowsClash(freezer: Freezer, edge: Sampled, passing = false): boolean {
    this.paths.sample(freezer, edge, passing);
    return edge.sheet[edge.sampleAt + this.place] === 1;
  }

  /** For an edge whose sample knows of no clash. One that is found now becomes a test. It looks only now and then, unless it `insists`. */
  findsClash(edge: Frozen, insists = false): boolean {
    const { paths, pattern, start } = this;
    const clash = this.finder.find(pattern, start, edge, insists);
    if (!clash) return false;
    const path = this.tests++ < MOST_TESTS ? paths.placeOf(clash[1]) : undefined;
    const value = valueAt(paths.sorts, pattern, start, clash[0]);
    if (path !== undefined) paths.addTest(this.place, path, value > 0 ? pattern[value] : ~value);
    return true;
  }
}

/** The same for two edges, whose values at certain paths will have to unify. */
export class PairCheck {
  /** Pairs of places in the two samples, those that clash most often first. */
  private readonly tests: number[] = [];
  private readonly finder: ClashFinder;

  constructor(
    private readonly paths: Paths,
    pathPairs: PathPair[],
  ) {
    this.finder = new ClashFinder(paths.sorts, pathPairs);
  }

  /** The candidates that may go with the first edge. */
  filter<Edge extends Sampled>(freezer: Freezer, first: Edge, candidates: Edge[]): Edge[] {
    const { tests, paths } = this;
    const { joins, width } = paths.sorts;
    const allowed: Edge[] = [];
    paths.sample(freezer, first);
    for (let k = 0; k < candidates.length; k++) {
      const candidate = candidates[k];
      if (candidate.version !== first.version) paths.sample(freezer, candidate);
      let i = 0;
      for (; i < tests.length; i += 2) {
        const a = first.sheet[first.sampleAt + tests[i]];
        const b = candidate.sheet[candidate.sampleAt + tests[i + 1]];
        if (joins[a * width + b] === NO_JOIN) break;
      }
      if (i < tests.length) {
        if (i > 0) this.promote(i);
      } else if (this.findsClash(first.frozen, candidate.frozen)) paths.sample(freezer, first);
      else allowed.push(candidate);
    }
    return allowed;
  }

  private promote(test: number): void {
    const { tests } = this;
    for (let i = test; i < test + 2; i++) {
      const place = tests[i];
      tests[i] = tests[i - 2];
      tests[i - 2] = place;
    }
  }

  private findsClash(first: Frozen, second: Frozen): boolean {
    const clash = this.finder.find(first, first[FIRST_ROOT], second);
    if (!clash) return false;
    const [a, b] = this.tests.length < 2 * MOST_TESTS ? clash.map((path) => this.paths.placeOf(path)) : [];
    if (a !== undefined && b !== undefined) this.tests.push(a, b);
    return true;
  }
}

/** The shortest paths to the nodes that `start` reaches by features, not going on from those that `stops` picks. */
function pathsFrom(
  sorts: Sorts,
  structure: Frozen,
  start: number,
  stops?: Map<number, unknown>,
): Map<number, number[]> {
  const paths = new Map<number, number[]>(start > 0 ? [[start, []]] : []);
  for (const [node, path] of paths) {
    if (stops?.has(node) || structure[node] >= sorts.atom || path.length === MOST_DEPTH) continue;
    sorts.signature.appropriate[structure[node]].forEach(({ feature }, i) => {
      const value = structure[node + i + 1];
      if (value > 0 && !paths.has(value)) paths.set(value, [...path, feature]);
    });
  }
  return paths;
}

/** Where two nodes of a structure share a value. */
export function sharedPathsOf(sorts: Sorts, structure: Frozen, first: number, second: number): PathPair[] {
  const fromFirst = pathsFrom(sorts, structure, first);
  return [...pathsFrom(sorts, structure, second, fromFirst)].flatMap(([node, path]): PathPair[] => {
    const other = fromFirst.get(node);
    return other ? [[other, path]] : [];
  });
}
