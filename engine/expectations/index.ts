// Why a sentence has more solutions than it should, or has one and should fail. It sees only the result model, so it
// serves both formalisms.
export { type Expectation, explainCount } from './expected-count.js';
export type { JudgedSentence } from './overgeneration.js';
