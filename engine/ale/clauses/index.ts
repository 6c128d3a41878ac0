// From descriptions and goals to instructions, and the backtracking machine that runs them. Solutions come in Prolog's
// order, and each instruction can be traced to the text that it came from.
export { assemble, cuts, type Watcher } from './assembler.js';
export { link, type Procedure, ProcedureNames } from './code.js';
export {
  byHead,
  type Constraints,
  compileConstraints,
  compileFunctions,
  compileRelations,
} from './definitions.js';
export { explainFailure } from './failure.js';
export { functionAsClause, readResults } from './functions.js';
export { splitGoal } from './goal-clause.js';
export { Machine } from './machine.js';
export { warnOfHiddenMacros } from './macros.js';
export { type Native, Outcome, supplyLast, supplyNext } from './natives.js';
export { PlainProlog } from './plain-prolog.js';
export { charactersOf } from './prolog-builtins.js';
export { relax, relaxedMachine } from './relaxation.js';
export { clausesOf, findSatisfiers, type Question, SolutionQuota } from './satisfiers.js';
export { spell } from './spelling.js';
export {
  Builder,
  type Clause,
  type Condition,
  type Delay,
  type Description,
  everyPart,
  type Goal,
  type Origin,
  type Principle,
  variablesIn,
} from './syntax.js';
export { prologGoal, relationName, type Scope, Translator, translate } from './translator.js';
export { compileUniversals, type Universals, withUniversals } from './universals.js';
