// What the command line, the shells and the workbench all do: test runs, export, training, and stored state.
// Nothing here prints or asks. A task returns its result, or throws a Refusal with a message for the user, and the
// caller shows either in its own way. A user's file is replaced in one step, and a stored format has a version.

export { writeAtomically, writeFile } from './atomic-writes.js';
export { type Change, type Confinement, confinementHere, madeUp, mayWrite, namedAs } from './confinement.js';
export { EditingClient } from './editing-client.js';
export { Cancelled, causeOf, lineAndColumnAt, Refusal } from './errors.js';
export { DRAWINGS, EXPORT_FORMATS, type ExportFormat, type ExportOptions, exportParse } from './export.js';
export { changeFeatureChoices, featureChoicesFor, readFeatureChoices } from './feature-choices.js';
export { fixAims } from './fixes.js';
export { canonicalPath, destinationOf, expandHome, isWithin, pathFrom, shortPath } from './paths.js';
export {
  briefReason,
  constituentIn,
  expectationOf,
  explainWithEdit,
  isAsExpected,
  itemOf,
  type Wanted,
} from './reasons.js';
export { regenerate } from './regenerate.js';
export { type Script, type Startup, xlercs } from './scripts.js';
export { formalismByName, vacancyAt, writeStarter } from './starter.js';
export {
  type Folders,
  isPrivateFolder,
  isRecord,
  readRecord,
  stateFile,
  userFolders,
  writeRecord,
} from './stored-state.js';
export { closingBrace, listElement } from './tcl-quoting.js';
export { differencesBetween } from './test-runs/differences.js';
export { headingFor, type RunHeading } from './test-runs/heading.js';
export { crashOutcome, type ItemOptions, numberedFile, testItem } from './test-runs/item.js';
export { Journal, readJournal } from './test-runs/journal.js';
export { writeReports } from './test-runs/reports.js';
export { sentenceToParse, unstarred } from './test-runs/stars.js';
export { asTestFile, openTestFile, ownTestItems, type TestFile } from './test-runs/test-file.js';
export { useNodesThreadClock } from './thread-clock.js';
export { runTrainingProgram, TRAINING_PROGRAMS } from './training/programs.js';
export { checkReplaceable, DEFAULT_SIGMA, weightsBeside, whyUntrained } from './training/weights.js';
export { FACTS_FORMATS, isFactsFile, isRulesFile, isRulesText, translation } from './transfer.js';
export { saveDecisions, savedDecisions, selectionOf, treebankBeside } from './treebank.js';
export { setTrust, XLERC_NAMES } from './trust.js';
export { favourMainThread, tuneV8 } from './v8-flags.js';
