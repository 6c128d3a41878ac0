// `Name forall Pattern do Goal`: a goal for every entry, every output of a lexical rule, or every mother that matches.
import { argumentsOf, Fault, match, type Report, type Term, variable, variablesOf } from '../reader/index.js';
import { assemble } from './assembler.js';
import type { Procedure } from './code.js';
import { Builder, type Clause, type Condition, type Description, variablesIn } from './syntax.js';
import { type Scope, type Translator, translate } from './translator.js';

/**
 * What each kind of statement is called with. First come terms, which are unified: the word or the rule's name, and for
 * a lexical rule the two sides of the production. Then come nodes, which are waited on: the entry; the input and the
 * output; or the list of daughters and the mother.
 */
export type UniversalKind = 'word' | 'lexical-rule' | 'rule';

/** The numbers of their procedures, in order. */
export type Universals = Record<UniversalKind, number[]>;

interface Pattern {
  kind: UniversalKind;
  terms: Term[];
  descriptions: Term[];
  goal: Term;
}

function patternOf(term: Term): Pattern {
  const [pattern, goal] = match(argumentsOf(term)[1], 'do', 2) ?? [];
  if (!pattern) throw new Fault('a universal statement has the form "Name forall Pattern do Goal"', term.place);
  const [name, body] = argumentsOf(pattern);
  if (match(pattern, '--->', 2)) return { kind: 'word', terms: [name], descriptions: [body], goal };
  const open = (): Term[] => [variable(term.place), variable(term.place)];
  const sides = (part: Term, operator: string): Term[] | undefined =>
    part.kind === 'variable' ? open() : match(part, operator, 2);
  const rule = match(pattern, 'rule', 2) && sides(body, '===>');
  if (rule) return { kind: 'rule', terms: [name], descriptions: rule.toReversed(), goal };
  const [change, production] = match(pattern, 'lex_rule', 2)
    ? (sides(body, 'morphs') ?? [body, variable(term.place)])
    : [];
  const [descriptions, spellings] = change ? [sides(change, '**>'), sides(production, 'became')] : [];
  if (descriptions && spellings) return { kind: 'lexical-rule', terms: [name, ...spellings], descriptions, goal };
  const forms = '"W ---> D", "N rule M ===> Ds" or "N lex_rule In **> Out morphs A became B"';
  throw new Fault(`after forall stands ${forms}`, pattern.place);
}

function nameOf(term: Term, kind: UniversalKind): string {
  return `the statement ${argumentsOf(term)[0].name} for all ${{ word: 'entries', rule: 'rules', 'lexical-rule': 'lexical rules' }[kind]}`;
}

function readUniversal(copy: Term, translator: Translator): Clause {
  const { kind, terms, descriptions, goal } = patternOf(copy);
  const principle = { name: nameOf(copy, kind), place: copy.place };
  translator.principle = principle;
  const make = new Builder(copy.place, principle);
  const [given, nodes] = [terms, descriptions].map((parts) => parts.map(() => variable(copy.place)));
  const described = descriptions.map((description) => translator.description(description));
  const parts = described.map((description, i): Condition => ({ kind: 'described', variable: nodes[i], description }));
  const parameters = [...new Set(terms.flatMap(variablesOf)), ...nodes];
  const locals = [...new Set(described.flatMap(variablesIn))].filter((one) => !parameters.includes(one));
  const body = make.opaque(translator.goal(goal));
  const waits = translator.delay({
    name: principle.name,
    origin: make.origin,
    condition: { kind: 'and', parts },
    parameters,
    locals,
    body,
  });
  const matches = make.all(...terms.map((term, i) => make.satisfy(given[i], make.term(term))));
  return { head: [...given, ...nodes].map((one) => make.node(one)), body: make.ifThen(matches, waits, make.all()) };
}

export function compileUniversals(
  terms: Term[],
  scope: Scope,
  report: Report,
): { procedures: Procedure[]; universals: Universals } {
  const universals: Universals = { word: [], 'lexical-rule': [], rule: [] };
  const compile = (term: Term): Procedure => {
    const { kind } = patternOf(term);
    const name = nameOf(term, kind);
    const number = scope.names.number(name);
    if (universals[kind].includes(number))
      throw new Fault(`${name} stands twice; give this one another name`, term.place);
    const procedure = assemble(scope.sorts, name, term.place, translate(scope, term, readUniversal));
    universals[kind].push(number);
    return procedure;
  };
  return { procedures: terms.flatMap((term) => report.attempt(term.place, () => compile(term)) ?? []), universals };
}

/** The description, and then each of these statements, called with `args` and the described node. */
export function withUniversals(
  description: Description,
  procedures: number[] | undefined,
  args: Description[],
): Description {
  if (!procedures?.length) return description;
  const { origin } = description;
  const calls = procedures.map((procedure): Description => ({ kind: 'function', procedure, args, origin }));
  return { kind: 'and', parts: [description, ...calls], origin };
}
