// Typed feature structures on a heap of integers: unification, subsumption, and frozen copies for entries and edges.
// Each change to the heap is trailed, so backtracking undoes it; a frozen structure never changes.
export { equalFrozen, FIRST_ROOT, Freezer, type Frozen, hashFrozen, install, residueOf, thaw } from './frozen.js';
export { generalise, meet } from './generalisation.js';
export { enlarged, Heap, INITIAL_CELLS, MOST_CELLS } from './heap.js';
export { identical, inequationsHold } from './identity.js';
export { Paths, QuickCheck, sharedPathsOf } from './quick-check.js';
export { disturbed, Suspension, suspend, Waiting, Watch, watch } from './residue.js';
export { Sorts } from './sorts.js';
export { toStructure } from './structure.js';
export { subsumes } from './subsumption.js';
export { buildTerm, sortOfTerm, TermReader } from './terms.js';
export { Unifier } from './unifier.js';
