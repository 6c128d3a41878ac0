// From the entries of a sentence's words to a chart, filled from right to left. An edge may stand for many derivations,
// but the counts are those that ALE's unpacked chart would give.
export type { EdgePolicy } from './agenda.js';
export { fillChart } from './chart.js';
export { Forecaster } from './daughter-forecast.js';
export { listRelations } from './daughter-lists.js';
export { daughtersOf, type Edge, edgesUnder, type Step, stepCount } from './edges.js';
export { closeEmpties, type Empties } from './empties.js';
export { Forest, labelOf, select } from './forest.js';
export { RuleOpening } from './rule-opening.js';
export {
  compileDaughterList,
  compileRule,
  contradictsItself,
  listCell,
  type Rule,
  type RuleLine,
  type RuleSyntax,
  ruleParts,
  splitLine,
} from './rules.js';
