// XLE's transfer system: ordered rules that rewrite the facts of a parse. The facts stay packed, and the result is what
// rewriting each analysis on its own would give, unless a rule uses `<1>`.

export { abbreviation, builtInTriples, discriminantRule, selectingRules } from './banking.js';
export { conlluOf } from './conllu.js';
export { type FactsFile, type FactsKind, factsXml, readFacts, writeFacts } from './files.js';
export { closestTo } from './gold.js';
export { type ListedFact, type Listing, listingOf, type Quotation } from './listing.js';
export type { PackedFacts } from './packed-facts.js';
export { checkRules, isOutOfDate, loadRules, type RuleSet } from './rule-set.js';
export { factText } from './terms.js';
export { asFstructure } from './to-fstructure.js';
export { type Transfer, type TransferRequest, transfer } from './transfer.js';
export { generateFrom } from './translate.js';
