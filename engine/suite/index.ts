// Test files, the reports of a run, and treebanks. It sees only the result model, so it serves both formalisms alike.
export { compareCounts, type Verdict } from './counts.js';
export { outcomeOf } from './outcome.js';
export { withCounts, withItem } from './revisions.js';
export { type RunDetails, sortStats } from './stats.js';
export { literalTestFile, parseTestFile, readTestFile, type TestItem } from './test-file.js';
export { type TestOutcome, TestRun } from './test-run.js';
export { readTreebank, writeTreebank } from './treebank.js';
