import { Stopped } from '../../model/index.js';
import {
  assemble,
  Builder,
  type Clause,
  type Description,
  findSatisfiers,
  type Goal,
  type Machine,
  type Native,
  Outcome,
  type Procedure,
  type Scope,
  supplyLast,
  supplyNext,
  type Translator,
  translate,
  withUniversals,
} from '../clauses/index.js';
import {
  argumentsOf,
  cite,
  compound,
  conjuncts,
  Fault,
  match,
  type Operators,
  type Place,
  type Term,
  variable,
  writeTerm,
} from '../reader/index.js';
import type { Frozen } from '../unifier/index.js';
import { type Line, treeFeatures, withDaughterList } from './daughter-lists.js';

/** One line of a rule's right side. */
export type RuleLine =
  { kind: 'cat' | 'cats' | 'sem_head'; description: Description } | { kind: 'goal' | 'sem_goal'; goal: Goal };

export interface RuleSyntax {
  mother: Description;
  lines: RuleLine[];
  place: Place;
}

export interface Rule {
  name: string;
  variants: RuleSyntax[];
  /** Takes the mother's node, and asks `Machine.supplier` for each daughter. */
  procedure: Procedure;
}

/** `cat> f:v` reads as `(cat>f):v` under ALE 3, and is taken as ALE 4 means it: `cat> (f:v)`. */
export function splitLine(line: Term): Line {
  const [left, right] = match(line, ':', 2) ?? [line];
  const [keyword, content] = match(left, '>', 2) ?? [];
  // ALE matches a line by unification, so there a variable does for the keyword cat.
  const name = keyword?.kind === 'variable' ? 'cat' : keyword?.name;
  if (!name || !/^(cats?|goal|sem_head|sem_goal)$/.test(name)) {
    const hint = 'a description or goal with a comma or a semicolon needs brackets';
    throw new Fault(`a rule's line starts with cat>, cats>, goal>, sem_head> or sem_goal>; ${hint}`, line.place);
  }
  return [name, right ? compound(':', [content, right], content.place) : content];
}

export function ruleParts(term: Term): { mother: Term; lines: Term[] } {
  const [mother, right] = match(argumentsOf(term)[1], '===>', 2) ?? [];
  if (!mother) throw new Fault('a rule has the form "Name rule Mother ===> Daughters"', term.place);
  return { mother, lines: conjuncts(right) };
}

function readRule(name: string, term: Term, translator: Translator): RuleSyntax {
  const parts = ruleParts(term);
  const { sorts, universals } = translator.scope;
  const written = parts.lines.map(splitLine);
  const listed = term.name === '##' || universals?.rule.length ? withDaughterList(written, term.place) : undefined;
  const lines = (listed?.lines ?? written).map(([kind, content]): RuleLine => {
    if (kind === 'goal' || kind === 'sem_goal')
      return { kind, goal: new Builder(content.place).opaque(translator.goal(content)) };
    return { kind: kind as 'cat' | 'cats' | 'sem_head', description: translator.description(content) };
  });
  for (const [keyword] of parts.lines.map((line) => argumentsOf(line))) {
    if (keyword.kind === 'variable')
      translator.scope.report?.warn(keyword.place, `${keyword.name}> is taken to be cat>`);
  }
  const kinds = lines.map(({ kind }) => kind);
  const head = kinds.indexOf('sem_head');
  if (lines.every((line) => 'goal' in line)) throw new Fault(`the rule ${name} has no daughter`, term.place);
  kinds.forEach((kind, i) => {
    const { place } = parts.lines[i];
    if (kind === 'sem_head' && i !== head) throw new Fault(`the rule ${name} has a second sem_head>`, place);
    if (kind === 'sem_goal' && (head < 0 || Math.abs(i - head) > 1)) {
      throw new Fault(`in the rule ${name}, sem_goal> must stand directly before or after a sem_head>`, place);
    }
  });
  const { place } = term;
  const added = listed && term.name === '##' ? treeFeatures(listed.daughters, sorts.signature, place) : [];
  const mother = translator.description(
    added.reduce((left, right) => compound(',', [left, right], left.place), parts.mother),
  );
  if (!listed || !universals?.rule.length) return { mother, lines, place };
  const args = [new Builder(place).term(argumentsOf(term)[0]), translator.description(listed.daughters)];
  return { mother: withUniversals(mother, universals.rule, args), lines, place };
}

/**
 * Tests of a `cats>` list's first cell: that it is the end, and that it has a member, which it then gives with the
 * rest.
 */
export function listCell(
  scope: Scope,
  make: Builder,
  cell: Description,
  member: Description,
  rest: Description,
): { isEnd: Goal; isCell: Goal } {
  const { signature } = scope.sorts;
  const { origin } = make;
  const has = (name: string, sort: number): boolean => {
    const type = signature.hierarchy.numbers.get(name);
    return type !== undefined && sort < signature.atom && signature.subsumes(type, sort);
  };
  const isEnd: Native = ({ heap, args }) => (has('e_list', heap.sortOf(args[0])) ? Outcome.Success : Outcome.Failure);
  const [hd, tl] = ['hd', 'tl'].map((name) => signature.featureNumbers.get(name));
  const isCell: Native = (machine) => {
    const sort = machine.heap.sortOf(machine.args[0]);
    machine.result = machine.args[0];
    if (hd !== undefined && tl !== undefined && has('ne_list', sort)) return Outcome.Success;
    const running = machine.procedures[0];
    const where = running ? ` in ${running.name} (${cite(running.place)})` : '';
    machine.notes.add(`cats>${where} met a list of type ${scope.sorts.name(sort)}, not e_list or ne_list, and failed`);
    return Outcome.Failure;
  };
  const parts: Description[] = [
    { kind: 'feature', feature: hd ?? 0, value: member, origin },
    { kind: 'feature', feature: tl ?? 0, value: rest, origin },
  ];
  return { isEnd: make.native(isEnd, [cell]), isCell: make.native(isCell, [cell], { kind: 'and', parts, origin }) };
}

const DAUGHTERS = 'a cats> list';

function daughter(make: Builder, description: Description, last: boolean): Goal {
  return make.all(make.native(last ? supplyLast : supplyNext, [], description), make.inequations());
}

/** The procedure that matches a daughter with each member of a `cats>` list. */
export function compileDaughterList(scope: Scope, place: Place): Procedure {
  const make = new Builder(place);
  const [cell, member, rest] = [0, 1, 2].map(() => make.node(variable(place)));
  const { isEnd, isCell } = listCell(scope, make, cell, member, rest);
  const more = make.all(isCell, daughter(make, member, false), make.call(scope.names.number(DAUGHTERS), rest));
  return assemble(scope.sorts, DAUGHTERS, place, [{ head: [cell], body: make.ifThen(isEnd, make.all(), more) }]);
}

export function compileRule(term: Term, scope: Scope, operators: Operators): Rule {
  const { place } = term;
  const name = writeTerm(argumentsOf(term)[0], operators);
  const make = new Builder(place);
  const variants = translate(scope, term, (copy, translator) => readRule(name, copy, translator));
  const clauses = variants.map(({ mother, lines }): Clause => {
    const last = lines.findLast((line) => 'description' in line);
    const goals = lines.map((line) => {
      if ('goal' in line) return line.goal;
      if (line.kind === 'cats') return make.call(scope.names.number(DAUGHTERS), line.description);
      return daughter(make, line.description, line === last);
    });
    const node = variable(place);
    return { head: [make.node(node)], body: make.all(...goals, make.satisfy(node, mother)) };
  });
  return { name, variants, procedure: assemble(scope.sorts, `the rule ${name}`, place, clauses) };
}

/** Whether a rule's descriptions have no satisfier, whatever its daughters and goals are. */
export function contradictsItself(machine: Machine, { variants, procedure }: Rule): boolean {
  const found: Frozen[] = [];
  try {
    for (const { mother, lines } of variants) {
      const descriptions = [...lines.flatMap((line) => ('description' in line ? line.description : [])), mother];
      if (found.length === 0) findSatisfiers(machine, procedure.name, procedure.place, [{ descriptions }], found, 1);
    }
  } catch (error) {
    // A function or a constraint may need real daughters in order to end at all.
    if (error instanceof Fault || (error instanceof Stopped && error.status === 'limit')) return false;
    throw error;
  }
  return found.length === 0;
}
