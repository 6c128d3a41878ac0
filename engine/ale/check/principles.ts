// Warnings about antecedents that can never fire, MRS paths that lead nowhere, and test items that nothing can satisfy.
import { Budget, Stopped } from '../../model/index.js';
import { type Diagnostic, didYouMean } from '../../text/index.js';
import { type Description, explainFailure, findSatisfiers, Machine, translate, variablesIn } from '../clauses/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { argumentsOf, Fault, factsOf, members, Report, type Variable } from '../reader/index.js';
import type { Frozen } from '../unifier/index.js';

const SECONDS = 5;
const MRS_FACTS = ['liszt_path', 'hcons_path', 'ind_path', 'ltop_path', 'gtop_path', 'sc_arg_feat', 'outscoped_feat'];

/** A variable without `^` waits to be identical with a node that nothing else names. */
function isBlocked(description: Description, locals: Variable[]): boolean {
  const blocks = (part: Description): boolean => isBlocked(part, locals);
  if (description.kind === 'and') return description.parts.some(blocks);
  if (description.kind === 'or') return description.parts.every(blocks);
  if (description.kind === 'feature') return blocks(description.value);
  return variablesIn(description).some((variable) => !locals.includes(variable));
}

function warnOfIdlePrinciples({ scope, parts }: CompiledGrammar, report: Report): void {
  // Without the constraints, since a principle may be there to rule out whatever satisfies its antecedent.
  const machine = new Machine(scope.sorts, scope.names, [undefined], new Map());
  machine.begin(new Budget({ timeout: SECONDS }));
  for (const { name, place, antecedent, locals, triggers } of parts.constraints.value.principles) {
    // The compiler has warned of an antecedent without a trigger.
    if (triggers.length === 0) continue;
    const free = variablesIn(antecedent).find((variable) => !locals.includes(variable));
    if (free) {
      const subject = isBlocked(antecedent, locals) ? name : `a disjunct of ${name}`;
      const remedy =
        free.name === '_' ? 'write bot, or a variable with ^' : `write ${free.name}^ before the antecedent`;
      report.warn(place, `${subject} can never fire: its ${free.name} waits for a node that nothing names; ${remedy}`);
      continue;
    }
    const found: Frozen[] = [];
    findSatisfiers(machine, name, place, [{ descriptions: [antecedent] }], found, 1);
    if (found.length === 0)
      report.warn(
        place,
        `${name} can never fire: in its antecedent, ${explainFailure(machine).reason.replace(`, in ${name}`, '')}`,
      );
  }
}

function warnOfMrsPaths({ program, scope }: CompiledGrammar, report: Report): void {
  const { features } = scope.sorts.signature;
  for (const { term } of factsOf(program, ...MRS_FACTS.map((name) => `${name}/1`))) {
    const [given] = argumentsOf(term);
    const named = members(given) ?? (term.name.endsWith('_feat') ? [given] : []);
    const unknown = named.find(({ name }) => !features.includes(name));
    if (unknown)
      report.warn(
        unknown.place,
        `the MRS will lack this part: there is no feature ${unknown.name}${didYouMean(unknown.name, features)}`,
      );
  }
}

/** An item with a faulty description has no solution, so one that expects none would hold for the wrong reason. */
function warnOfTestItems({ program, scope }: CompiledGrammar, report: Report): void {
  for (const { term } of factsOf(program, 't/5')) {
    try {
      translate({ ...scope, report: undefined }, argumentsOf(term)[2], (copy, translator) =>
        translator.description(copy),
      );
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      report.warn(error.place, `this test item can have no solution: ${error.message}`);
    }
  }
}

export function checkPrinciples(compiled: CompiledGrammar): Diagnostic[] {
  if (compiled.program.dialect !== 'trale') return [];
  const report = new Report();
  warnOfMrsPaths(compiled, report);
  warnOfTestItems(compiled, report);
  try {
    warnOfIdlePrinciples(compiled, report);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    report.warn(
      { source: compiled.program.sources[0], offset: 0 },
      `the antecedents were not all checked: ${error.message}`,
    );
  }
  return report.diagnostics;
}
