// The Prolog files of facts, and their XML:
//   xfr(Choices, Equivalences, Equalities, Facts, Documentation)
//   sem(Number, Sentence, Choices, Equivalences, Facts), and kr(…) alike
import {
  argumentsOf,
  clausesIn,
  Fault,
  match,
  members,
  type Term,
  variablesOf,
  withinDepth,
  writeCanonical,
} from '../ale/reader/index.js';
import {
  type Compound,
  isCompound,
  quoted,
  type Term as StoredTerm,
  term,
  writeFactsXml,
  writeTerm,
} from '../lfg/formats/index.js';
import { Budget, type Limits, Stopped } from '../model/index.js';
import { GrammarError, readSource, Source } from '../text/index.js';
import { PackedFacts } from './packed-facts.js';
import { nodeIn } from './terms.js';

export type FactsKind = 'xfr' | 'sem' | 'kr';

export interface FactsFile {
  kind: FactsKind;
  /** The sentence's number in its suite. */
  number: number;
  facts: PackedFacts;
}

export function writeFacts({ kind, number, facts: { sentence, space, facts, solutions } }: FactsFile): string {
  const section = (title: string, items: string[]): string =>
    `\t% ${title}:\n\t[${items.map((item) => `\n\t${item}`)}\n\t]`;
  const packing = [
    section(
      'Choices',
      space.choices.map(({ alternatives, context }) => `choice([${alternatives}],${writeTerm(context)})`),
    ),
    section('Equivalences', space.equivalences.map(writeTerm)),
  ];
  const body = section(
    'Facts',
    facts.map(({ context, term: fact }) => `cf(${writeTerm(context)},${writeCanonical(fact)})`),
  );
  const about = section('Documentation', [`string(${quoted(sentence)})`, `number_of_solutions(${solutions})`]);
  const args =
    kind === 'xfr'
      ? [...packing, section('Equalities', []), body, about]
      : [`\t${number}`, `\t${quoted(sentence)}`, ...packing, body];
  return `% -*- coding: utf-8 -*-\n\n${kind}(\n${args.join(',\n')}).\n`;
}

/** A name such as `A1` is a variable to Prolog. */
function packingTerm(given: Term): StoredTerm {
  return given.kind === 'number' ? Number(given.name) : term(given.name, ...argumentsOf(given).map(packingTerm));
}

function itemsIn(list: Term, what: string): Term[] {
  const items = members(list);
  if (!items) throw new Fault(`expected a list of ${what}`, list.place);
  return items;
}

function pairsIn(list: Term, name: string, what: string): Term[][] {
  return itemsIn(list, what).map((item) => {
    const args = match(item, name, 2);
    if (!args) throw new Fault(`expected ${what}`, item.place);
    return args;
  });
}

function fileOf(whole: Term, limits: Limits): FactsFile {
  const kind = (['xfr', 'sem', 'kr'] as const).find((name) => match(whole, name, 5));
  if (!kind) throw new Fault('expected xfr(…), sem(…) or kr(…), with five arguments', whole.place);
  const args = argumentsOf(whole);
  const [choiceList, equivalenceList, factList] = kind === 'xfr' ? [args[0], args[1], args[3]] : args.slice(2);
  if (kind === 'xfr' && itemsIn(args[2], 'equalities').length > 0)
    throw new Fault('equalities among the facts of a transfer structure are not supported', args[2].place);
  const choices = pairsIn(choiceList, 'choice', 'choice([A1,A2], Context)').map(([names, context]) => ({
    alternatives: itemsIn(names, 'alternatives').map(({ name }) => name),
    context,
  }));
  const equivalences = itemsIn(equivalenceList, 'equivalences');
  const known = new Set(choices.flatMap(({ alternatives }) => alternatives));
  for (const own of equivalences) if (match(own, 'define', 2)) known.add(argumentsOf(own)[0].name);
  const checked = (context: Term): StoredTerm => {
    const unknown = variablesOf(context).find(({ name }) => !known.has(name));
    if (unknown) throw new Fault(`no choice or definition gives the context ${unknown.name}`, unknown.place);
    return packingTerm(context);
  };
  const space = {
    choices: choices.map(({ alternatives, context }) => ({ alternatives, context: checked(context) })),
    equivalences: equivalences.map(checked).filter((own): own is Compound => isCompound(own)),
  };
  const facts = pairsIn(factList, 'cf', 'cf(Context, Fact)').map(([context, fact]) => {
    const [unbound] = variablesOf(fact);
    if (unbound) throw new Fault(`a fact cannot have a variable; an atom is written '${unbound.name}'`, unbound.place);
    return { context: checked(context), term: fact, origins: [] };
  });
  const sentence =
    kind === 'xfr' ? itemsIn(args[4], 'properties').flatMap((own) => match(own, 'string', 1) ?? [])[0] : args[1];
  const number = kind === 'xfr' ? 1 : Number(args[0].name);
  return { kind, number, facts: new PackedFacts(sentence?.name ?? '', space, facts, new Budget(limits)) };
}

/** Throws a GrammarError that says where and why the file cannot be read. */
export function readFacts(file: string | { name: string; text: string }, limits: Limits = {}): FactsFile {
  const source = typeof file === 'string' ? readSource(file) : new Source(file.name, file.text);
  const [whole, extra] = clausesIn(source);
  try {
    if (!whole || extra)
      throw new Fault('expected one term: xfr(…), sem(…) or kr(…)', extra?.place ?? { source, offset: 0 });
    return withinDepth(whole.place, () => fileOf(whole, limits));
  } catch (error) {
    if (error instanceof Fault) throw new GrammarError([error.diagnostic]);
    if (!(error instanceof Stopped || error instanceof RangeError)) throw error;
    throw new GrammarError([source.diagnose('error', 0, `cannot count the analyses: ${error.message}`)]);
  }
}

function xmlTerm(given: Term): StoredTerm {
  const [node, args] = [nodeIn(given), argumentsOf(given)];
  if (node !== undefined) return term('var', node);
  return members(given)?.map(xmlTerm) ?? (args.length > 0 ? term(given.name, ...args.map(xmlTerm)) : given.name);
}

export function factsXml({ kind, number, facts: { sentence, space, facts, solutions } }: FactsFile): string {
  const constraints = facts.map(({ context, term: fact }) => ({
    context,
    fact: term(fact.name, ...argumentsOf(fact).map(xmlTerm)),
  }));
  return writeFactsXml(kind, { sentence, properties: [], ...space, constraints, cstructure: [] }, number, solutions);
}
