// Compiles what descriptions and goals call: relations, functions and type constraints.
import { didYouMean } from '../../text/index.js';
import { argumentsOf, constantName, Fault, indicator, match, type Report, type Term } from '../reader/index.js';
import { BOT } from '../signature/index.js';
import { assemble } from './assembler.js';
import type { Procedure } from './code.js';
import { coveringOf } from './covering.js';
import { splitGoal } from './goal-clause.js';
import { type ReadPrinciple, translatePrinciple } from './principles.js';
import { Builder, type Clause, type Description } from './syntax.js';
import { functionName, relationName, type Scope, type Translator, translate } from './translator.js';

/** Groups declarations of the form `Head op Body` by the name and arity of their heads. */
export function byHead(terms: Term[], report: Report): Map<string, Term[]> {
  const groups = new Map<string, Term[]>();
  for (const term of terms) {
    const [head] = argumentsOf(term);
    const group = groups.get(indicator(head)) ?? [];
    if (head.kind !== 'compound' || /^[,;:]\/2$/.test(indicator(head))) {
      report.error(head.place, `what stands before ${term.name} must be a name, with or without arguments`);
    } else if (group.push(term) === 1) groups.set(indicator(head), group);
  }
  return groups;
}

function compileGroups(
  groups: Map<string, Term[]>,
  nameOf: (key: string) => string,
  read: (copy: Term, translator: Translator) => Clause,
  scope: Scope,
  report: Report,
): Procedure[] {
  const procedures: Procedure[] = [];
  for (const [key, terms] of groups) {
    const { place } = terms[0];
    const clauses = terms.flatMap((term) => report.attempt(term.place, () => translate(scope, term, read)) ?? []);
    if (clauses.length === 0) continue;
    const procedure = report.attempt(place, () => assemble(scope.sorts, nameOf(key), place, clauses));
    if (procedure) procedures.push(procedure);
  }
  return procedures;
}

export function compileRelations(groups: Map<string, Term[]>, scope: Scope, report: Report): Procedure[] {
  const read = (copy: Term, translator: Translator): Clause => {
    const [head, body] = argumentsOf(copy);
    return { head: argumentsOf(head).map((argument) => translator.description(argument)), body: translator.goal(body) };
  };
  return compileGroups(groups, relationName, read, scope, report);
}

/** A function is a relation whose last argument is its result. */
export function compileFunctions(groups: Map<string, Term[]>, scope: Scope, report: Report): Procedure[] {
  const read = (copy: Term, translator: Translator): Clause => {
    const [head, result] = argumentsOf(copy);
    const descriptions = [...argumentsOf(head), result].map((part) => translator.description(part));
    return { head: descriptions, body: new Builder(copy.place).all() };
  };
  return compileGroups(groups, functionName, read, scope, report);
}

export interface Constraints {
  procedures: Procedure[];
  /** The procedures stated on each type. */
  ofType: Map<number, number[]>;
  /** Those that are stated with `*>`. */
  principles: ReadPrinciple[];
}

function constrainedType(subject: Term, scope: Scope, report: Report): number | undefined {
  const { numbers } = scope.sorts.signature.hierarchy;
  const name = constantName(subject);
  if (name === undefined) {
    throw new Fault(
      match(subject, 'a_', 1) ? 'an a_ atom cannot be constrained' : 'only a type can stand before cons',
      subject.place,
    );
  }
  const type = numbers.get(name);
  if (type === undefined) {
    report.warn(
      subject.place,
      `this constraint never applies: the type ${name} is not declared${didYouMean(name, numbers.keys())}`,
      { name },
    );
  }
  if (type === BOT) throw new Fault('bot cannot have a constraint', subject.place);
  return type;
}

function readConstraint(copy: Term, translator: Translator): Clause {
  const make = new Builder(copy.place);
  const [description, goal] = splitGoal(argumentsOf(copy)[1]);
  return { head: [translator.description(description)], body: goal ? make.opaque(translator.goal(goal)) : make.all() };
}

/** `intro [f:(a_ g(_))]` says more than a type can, so it is enforced as a constraint. */
function atomRestrictions(scope: Scope, type: number): Procedure[] {
  const { signature } = scope.sorts;
  return (signature.hierarchy.types[type].features ?? []).flatMap(({ feature, value, place }) => {
    if (typeof value === 'string' || value.kind === 'variable') return [];
    const make = new Builder(place);
    const { origin } = make;
    const number = signature.featureNumbers.get(feature) ?? 0;
    const description: Description = {
      kind: 'feature',
      feature: number,
      value: { kind: 'atom', term: value, origin },
      origin,
    };
    const name = `the value of ${feature} in ${signature.name(type)}`;
    return [assemble(scope.sorts, name, place, [{ head: [description], body: make.all() }])];
  });
}

/** Compiles `cons` and `*>`, and with `covers` the subtype covering too. */
export function compileConstraints(terms: Term[], scope: Scope, report: Report, covers = false): Constraints {
  const { signature } = scope.sorts;
  const constraints: Constraints = { procedures: [], ofType: new Map(), principles: [] };
  const add = (types: number[], procedure: Procedure): void => {
    const number = scope.names.number(procedure.name);
    constraints.procedures.push(procedure);
    for (const type of types) constraints.ofType.set(type, [...(constraints.ofType.get(type) ?? []), number]);
  };
  for (let type = 0; type < signature.atom; type++) {
    for (const procedure of atomRestrictions(scope, type)) add([type], procedure);
    const covering = covers && coveringOf(scope, type);
    if (covering) add([type], covering);
  }
  const namesakes = new Map<string, number>();
  const nameFor = (types: string): string => {
    const count = (namesakes.get(types) ?? 0) + 1;
    namesakes.set(types, count);
    return `the principle on ${types}${count > 1 ? ` #${count}` : ''}`;
  };
  const stated = new Set<number>();
  for (const term of terms) {
    report.attempt(term.place, () => {
      if (term.name === '*>') {
        const principle = translatePrinciple(scope, term, nameFor);
        add(principle.triggers, assemble(scope.sorts, principle.name, term.place, principle.clauses));
        constraints.principles.push(principle);
        return;
      }
      const type = constrainedType(argumentsOf(term)[0], scope, report);
      if (type === undefined) return;
      const name = signature.name(type);
      if (stated.has(type))
        throw new Fault(`the type ${name} has a second constraint; join the two with a comma`, term.place);
      stated.add(type);
      add(
        [type],
        assemble(scope.sorts, `the constraint on ${name}`, term.place, translate(scope, term, readConstraint)),
      );
    });
  }
  return constraints;
}
