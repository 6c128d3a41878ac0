// Runs all the checks, over every rule and every entry, used or not.
import type { Diagnostic } from '../../text/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { type Constraint, Report, USUAL_FUNCTIONS } from '../grammar/index.js';
import { checkAnalysers } from './analysers.js';
import { checkCategories } from './categories.js';
import { checkTwinEntries, overlapChecker } from './overlaps.js';
import { checkValues, Usage } from './values.js';

/** The grammar's own diagnostics and these warnings, in order. */
export function checkGrammar(grammar: CompiledGrammar): Diagnostic[] {
  const report = new Report();
  const usage = new Usage();
  const checkOverlaps = overlapChecker(report);
  const visit = (constraint: Constraint): void => {
    usage.add(constraint);
    if (!grammar.report.leftOut.lacksConstraints) checkOverlaps(constraint);
  };
  const states = [...grammar.rules.compiled.values()].flatMap((rule) => rule.states);
  new Set(states.flatMap(({ arcs, endings }) => [...arcs.map(({ constraint }) => constraint), ...endings])).forEach(
    visit,
  );
  for (const { constraint } of grammar.lexicon.everyReading()) {
    grammar.features.check(constraint);
    grammar.programs.compile(constraint);
    visit(constraint);
  }
  for (const section of grammar.unlisted) {
    const field = section.type === 'LEXICON' ? 'LEXENTRIES' : section.type;
    report.warn(section, `this section has no effect: the CONFIG does not list (${section.name}) under ${field}`);
  }
  const header = [...grammar.files.read.values()]
    .flatMap(({ sections }) => sections)
    .find(({ type }) => type === 'CONFIG');
  const functions = [...usage.attributes].filter(USUAL_FUNCTIONS.governable);
  if (header && functions.length > 0 && grammar.config.values('GOVERNABLERELATIONS').length === 0)
    report.warn(header, `the CONFIG has no GOVERNABLERELATIONS, so nothing checks that ${functions[0]} is governed`);
  const { templates, macros } = grammar.definitions;
  grammar.report.leftOut.addCalled((name) => templates.get(name) ?? macros.get(name));
  checkCategories(grammar, report);
  checkAnalysers(grammar, report);
  checkValues(grammar, usage, report);
  checkTwinEntries(grammar.lexicon, report);
  for (const diagnostic of grammar.report.diagnostics) report.add(diagnostic);
  return report.diagnostics;
}
