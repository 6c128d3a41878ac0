// Typed feature structures on a heap of integers: unification, subsumption, and frozen copies for entries and edges.
// Each change to the heap is trailed, so backtracking undoes it; a frozen structure never changes.

export { FIRST_ROOT, MOST_CELLS } from '../kernel/index.js';
export { equalFrozen, Freezer, type Frozen, install, residueOf, thaw } from './frozen.js';
export { generalise, meet } from './generalisation.js';
export { Heap } from './heap.js';
export { identical, inequationsHold } from './identity.js';
export { PairCheck, Paths, PatternCheck, type Sampled, sharedPathsOf, UNSAMPLED } from './quick-check.js';
export { Sorts } from './sorts.js';
export { toStructure } from './structure.js';
export { subsumes } from './subsumption.js';
export { buildList, buildTerm, sortOfTerm, TermReader } from './terms.js';
export { Unifier } from './unifier.js';
