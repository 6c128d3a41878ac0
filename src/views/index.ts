// Results as styled lines, which panes, prompts and plain output all show, and as figures for a paper.
// A view is a pure function of a result and a width: it reads no file, and writes to no terminal. The user's text
// stays as it is in a line; control characters are spelled out when the line is printed.

export {
  ambiguitiesView,
  type ChoiceSpot,
  choicesView,
  type DiscriminantSpot,
  decisionText,
  discriminantsView,
} from './ambiguity.js';
export { descriptionOutput, remarkOutput, textOutput } from './answers.js';
export { callLabel, callView } from './calls.js';
export {
  characterWidth,
  displayed,
  indexAtColumn,
  nextBoundary,
  padded,
  previousBoundary,
  printable,
  shortened,
  textWidth,
  wrapped,
} from './characters.js';
export { chartView, type EdgeSpot, failureView, wordsUnder, wordsView } from './chart.js';
export { byWords, nodeNumbersOf } from './correspondence.js';
export { diagnosticCounts, diagnosticListView, diagnosticsSummary, diagnosticView } from './diagnostics.js';
export { hasRightToLeft, LEFT_TO_RIGHT_MARK } from './direction.js';
export {
  type Choosing,
  type FeatureChoices,
  hiddenFeatures,
  NO_CHOICES,
  withHidden,
  withMoved,
} from './feature-choices.js';
export type { Figure } from './figure.js';
export { type FixSpot, fixesView } from './fixes.js';
export { generationRemarks, generationView, selectedStrings, stringCount } from './generation.js';
export { hierarchyView, type NameSpot } from './hierarchy.js';
export { latexOf } from './latex.js';
export { fewDiagnostics, groupedDiagnosticsView } from './like-diagnostics.js';
export { blank, counted, type Line, lineText, lineWidth, paragraph, type Spot, span, widest } from './line.js';
export { type Folds, isProjection, labelOf, type Place, valuesOf } from './matrix-places.js';
export {
  faultView,
  hasPremises,
  moreReadingsView,
  noMeaningView,
  parseSemanticsView,
  premisesView,
  proofView,
  readingsPhrase,
  readingView,
  semanticsView,
} from './meanings.js';
export { meaningsLatex } from './meanings-latex.js';
export { mrsView, simpleMrs } from './mrs.js';
export { type Output, outputView } from './output.js';
export { pathOf, pathsOf } from './paths.js';
export { printLine } from './print.js';
export { chartStatisticsView, phasesText, ruleTimesView } from './profile.js';
export { citationsView, excusesOf, locationText, type ReasonSpot, reasonsView } from './reasons.js';
export { residuePhrase, residueView } from './residue.js';
export { sExpression } from './s-expression.js';
export { solutionView } from './solution.js';
export { type StructureOptions, type StructureSpot, structureView, structureWidth } from './structure.js';
export { structureJson } from './structure-json.js';
export {
  type Count,
  countPhrase,
  countStyle,
  countText,
  durationText,
  remarksOn,
  solutionTitle,
  summaryLine,
} from './summary.js';
export { svgOf } from './svg.js';
export { changesSummary, changesView, goldScores, hasDifferences, itemLines, runSummary, totalsView } from './tests.js';
export { type Appearance, detectAppearance, inAscii, STYLE_NAMES, type Style, styleCodes } from './theme.js';
export { skippedView, trainingView } from './training.js';
export { analysesPhrase, type FactSpot, factsView, originView, rulesView, transferRemarks } from './transfer.js';
export { outlineView, shownTree, type TreeSpot, treeView, wordsOf } from './tree.js';
