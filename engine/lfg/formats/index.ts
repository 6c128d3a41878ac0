// XLE's file formats, for parses and for grammars. Every parse is written from, and read into, one model of facts in
// contexts (`Analyses`), so each format is written once for fresh and stored parses.
export { ChoiceSpace } from './choice-space.js';
export { lettersOf } from './contexts.js';
export { matchGold } from './gold.js';
export { grammarAsProlog } from './grammar-prolog.js';
export { releasedFiles } from './grammar-release.js';
export { countedAnalyses, rankListed } from './listed-ranking.js';
export { withoutEquations } from './normalize.js';
export { viewPacked } from './packed-view.js';
export { ALWAYS, type Analyses, feature, featureIn, propertyOf } from './prolog.js';
export {
  type Compound,
  isCompound,
  mapVariables,
  quoted,
  type Term,
  term,
  textOf,
  variableIn,
  variablesIn,
  writeTerm,
} from './prolog-terms.js';
export { readStored, StoredParse, storedIn } from './stored.js';
export { segmentsOf, tokensText } from './tokens.js';
export { readTripleSets, type TripleSets } from './triples-files.js';
export { analysesOf, write } from './write.js';
export { writeClausesXml, writeFactsXml } from './xml.js';
