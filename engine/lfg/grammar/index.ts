// From the sections that the CONFIG lists to rules, entries and the optimality order. What comes out has no template or
// macro calls left, each rule is an automaton, and each constraint keeps its source and the calls that led to it.
export { type Automaton, OTHER, symbolsOf, TooManyStates } from './automaton.js';
export { type CheckedEntries, callsIn, checkCalls } from './call-checks.js';
export { Config, type ConfigValue, configSectionOf, isFieldName } from './config.js';
export {
  and,
  attributes,
  type Constraint,
  type Designator,
  designatorsOf,
  isFalse,
  isTrue,
  MEMBER,
  type Mode,
  mapParts,
  negate,
  optimalityMark,
  or,
  outsideIn,
  type Regular,
  type Relation,
  type Schema,
  schemataOf,
  subexpressions,
  symbol,
  TRUE,
  variable,
} from './constraints.js';
export { categoriesIn, Definitions, expressionParts, headOf, isVariable } from './definitions.js';
export { Features } from './feature-declarations.js';
export { GrammarFiles } from './files.js';
export { Lexicon, type Reading } from './lexicon.js';
export { openListed } from './listed-files.js';
export { addConditions, isRankKeyword, type MarkConditions, unsigned, withoutConditions } from './mark-conditions.js';
export { OptimalityOrder, type OptimalityPass, ofGrammaticality } from './optimality-order.js';
export {
  automatonOf,
  computedAttributes,
  endsIn,
  isPlain,
  isSimple,
  namesIn,
  offPathOf,
  type Path,
  startsAtNode,
  withAttribute,
} from './paths.js';
export { hanging, layOutConstraint, printConstraint, printDesignator, printRegular } from './print.js';
export { Fault, type Origin, outermost, Report } from './report.js';
export { RuleExpander, reportUnknownMacro, splitCategory } from './rule-expansion.js';
export { type Rule, type RuleArc, type RuleState, Rules } from './rules.js';
export { SchemaExpander } from './schemata.js';
export { type Located, topScope } from './scope.js';
export { simplify } from './simplify.js';
export { USUAL_FUNCTIONS } from './usual-functions.js';
