// Why a sentence has not the count that it should: what multiplies its solutions, what lets it in, and which edit lost
// it. It sees only the result model, so it serves both formalisms.

export { type Expectation, explainCount } from './expected-count.js';
export { guiltyEdits } from './guilty-edits.js';
export type { JudgedSentence } from './overgeneration.js';
