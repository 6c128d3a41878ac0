// What a grammar defines, listed and shown as structures: words, rules, macros, types, clauses. Asking never changes
// the grammar.
export { definitionsOf, hierarchiesOf, namedStatements } from './definitions.js';
export { displayOf } from './display.js';
export {
  type Answer,
  describe,
  describeDeclaration,
  describeEmpties,
  describeEntry,
  lookUp,
  satisfy,
} from './look-up.js';
export { askCall, askDescription, askGoal, type QuestionReader } from './questions.js';
export { addResidueAndMrs } from './shown.js';
