import { type DefinitionKind, type Description, Stopped, type Structure } from '../../model/index.js';
import { Source } from '../../text/index.js';
import { explainFailure, findSatisfiers, Machine, translate } from '../clauses/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import type { Entry } from '../lexicon/index.js';
import { argumentsOf, compound, Fault, indicator, locate, readTerm, type Term, withinDepth } from '../reader/index.js';
import { type Frozen, toStructure } from '../unifier/index.js';
import { type Named, namedStatements } from './definitions.js';
import { askCall, askDescription, askPrinciple, DECLARATION_QUESTIONS, type QuestionReader } from './questions.js';
import { addResidueAndMrs } from './shown.js';

/** A description that is built when it is shown. */
export type Answer = () => Description;

/** A function call on an unknown list has satisfiers without end, so a look-up shows only the first few. */
const MOST_SHOWN = 32;
const LOOK_UP_SECONDS = 2;

type Runner = Pick<CompiledGrammar, 'program' | 'scope' | 'machine'>;

function structureOf(compiled: Runner, frozen: Frozen, labels?: string[]): Structure {
  const structure = toStructure(frozen, compiled.scope.sorts, labels);
  // Only a result's MRS is printed unasked.
  if (structure.display) structure.display = { ...structure.display, mrs: false };
  return addResidueAndMrs(compiled, structure, frozen);
}

/** Adds to `answers` the satisfiers of what `read` makes of a term, until there are `most`. */
export function satisfy(
  compiled: Runner,
  term: Term,
  read: QuestionReader,
  shown: Description,
  answers: Answer[],
  most: number,
): void {
  const { machine, scope } = compiled;
  withinDepth(term.place, () => {
    for (const question of translate(scope, term, read)) {
      const found: Frozen[] = [];
      try {
        if (answers.length < most)
          findSatisfiers(machine, 'the query', term.place, [question], found, most - answers.length);
      } finally {
        for (const frozen of found)
          answers.push(() => ({ ...shown, structure: structureOf(compiled, frozen, question.labels) }));
      }
    }
  });
}

/** The first satisfiers, or the text alone with the reason why there is none. */
function expand(compiled: Runner, term: Term, read: QuestionReader, shown: Description): Description[] {
  const answers: Answer[] = [];
  let trouble = '';
  try {
    satisfy(compiled, term, read, shown, answers, MOST_SHOWN + 1);
    if (answers.length === 0) trouble = `It has no satisfier: ${explainFailure(compiled.machine).reason}.`;
    if (answers.length > MOST_SHOWN) trouble = `Only its first ${MOST_SHOWN} satisfiers are shown.`;
  } catch (error) {
    if (!(error instanceof Fault || error instanceof Stopped)) throw error;
    trouble = `It cannot be expanded: ${error.message}.`;
  }
  // The text is the same for every satisfier, so it stands once.
  const [first = shown, ...rest] = answers.slice(0, MOST_SHOWN).map((answer) => answer());
  return [
    { ...first, text: [shown.text, trouble].filter(Boolean).join('\n') },
    ...rest.map(({ text, ...other }) => other),
  ];
}

export function describeEntry(compiled: CompiledGrammar, entry: Entry): Description {
  let history = '';
  for (let step = entry.derived; step; step = step.from.derived)
    history += `, by ${step.rule.name} from ${step.from.word}`;
  return {
    title: `WORD: ${entry.word}${history}`,
    source: locate(entry.place),
    structure: structureOf(compiled, entry.frozen),
  };
}

/** The declared empty categories and those that the rules make of them, once for each way of making one. */
export function describeEmpties(compiled: CompiledGrammar): Description[] {
  return compiled.emptiesFor(compiled.program.settings.subsumption).edges.flatMap(({ frozen, steps }) =>
    steps.map((step) => ({
      title: `EMPTY CATEGORY${'rule' in step ? `, by the rule ${step.rule.name}` : ''}`,
      source: locate('rule' in step ? step.rule.procedure.place : step.entry.place),
      structure: structureOf(compiled, frozen),
    })),
  );
}

function describeType(compiled: CompiledGrammar, name: string): Description[] {
  const { signature } = compiled.scope.sorts;
  const { numbers, types, subtypes, supertypes } = signature.hierarchy;
  const type = numbers.get(name);
  if (type === undefined) return [];
  const listed = (others: number[]): string => `[${others.map((other) => signature.name(other))}]`;
  const features = signature.appropriate[type].map(
    (r) => `${signature.features[r.feature]}:${signature.restrictionText(r)}`,
  );
  const constraints = namedStatements(compiled).filter(
    (named) => named.kind === 'constraint' && named.name === name && named.term.name !== 'forall',
  );
  const { place, extensional } = types[type];
  const text = [
    `SUBTYPES: ${listed(subtypes[type])}`,
    `SUPERTYPES: ${listed(supertypes[type])}`,
    `FEATURES: [${features}]`,
    ...(extensional ? ['EXTENSIONAL'] : []),
    ...(constraints.length > 0 ? constraints : [{ text: 'none' }]).map((own) => `IMMEDIATE CONSTRAINT: ${own.text}`),
    'MOST GENERAL SATISFIER:',
  ].join('\n');
  return expand(compiled, compound(name, [], place), askDescription, {
    title: `TYPE: ${name}`,
    source: locate(place),
    text,
  });
}

function describeFeature({ scope }: CompiledGrammar, name: string): Description[] {
  const { types } = scope.sorts.signature.hierarchy;
  const { signature } = scope.sorts;
  const number = signature.featureNumbers.get(name);
  const uses = types.flatMap((declared, type) => {
    const own = declared.features?.find(({ feature }) => feature === name);
    const restriction = signature.appropriate[type].find(({ feature }) => feature === number);
    return own && restriction
      ? { place: own.place, line: `${declared.name}, with the value ${signature.restrictionText(restriction)}` }
      : [];
  });
  const text = uses.map(({ line }, i) => `${i === 0 ? 'INTRODUCED BY' : 'NARROWED BY'}: ${line}`).join('\n');
  return uses.length === 0 ? [] : [{ title: `FEATURE: ${name}`, source: locate(uses[0].place), text }];
}

export function describeDeclaration(
  compiled: CompiledGrammar,
  { kind, name, term, place, text, principle }: Named,
): Description[] {
  if (kind === 'word' || kind === 'empty') return [];
  const title =
    principle?.replace('the principle on', 'PRINCIPLE:') ?? `${kind.toUpperCase().replace('-', ' ')}: ${name}`;
  const shown = { title, source: locate(place), text };
  if (term.name === 'forall') return [shown];
  if (!principle) return expand(compiled, term, DECLARATION_QUESTIONS[kind], shown);
  // A principle is shown without the others, which would bury what it says.
  const { program, scope, machine } = compiled;
  const bare = new Machine(scope.sorts, scope.names, [...machine.procedures], new Map());
  Object.assign(bare, { budget: machine.budget, prolog: machine.prolog });
  return expand({ program, scope, machine: bare }, term, askPrinciple, shown);
}

/** A macro, clause or function is named with or without `/arity`. */
export function describe(compiled: CompiledGrammar, kind: DefinitionKind, name: string): Description[] {
  if (kind === 'word') return (compiled.lexicon.get(name) ?? []).map((entry) => describeEntry(compiled, entry));
  if (kind === 'type') return describeType(compiled, name);
  if (kind === 'feature') return describeFeature(compiled, name);
  const found = namedStatements(compiled).filter(
    (named) => named.kind === kind && (named.name === name || indicator(argumentsOf(named.term)[0]) === name),
  );
  if (kind !== 'empty') return found.flatMap((named) => describeDeclaration(compiled, named));
  if (name === '') return describeEmpties(compiled);
  return found.flatMap(({ term, place, text }) =>
    expand(compiled, argumentsOf(term)[0], askDescription, {
      title: `EMPTY CATEGORY ${name}`,
      source: locate(place),
      text,
    }),
  );
}

/** ALE's Emacs interface names a macro by a call, `noun(_,_)`. An argument that is given is filled in: `noun(pl,_)`. */
function describeCall(compiled: CompiledGrammar, text: string): Description[] {
  let call: Term;
  try {
    call = readTerm(new Source('query', text.replace(/^@/, '')), compiled.program.operators);
  } catch (error) {
    if (error instanceof Fault) return [];
    throw error;
  }
  const declared = namedStatements(compiled).filter(
    ({ kind, term }) => kind === 'macro' && indicator(argumentsOf(term)[0]) === indicator(call),
  );
  const given = argumentsOf(call);
  const isOpen = given.every(({ kind }) => kind === 'variable') && new Set(given).size === given.length;
  if (isOpen || declared.length === 0) return declared.flatMap((named) => describeDeclaration(compiled, named));
  return expand(compiled, call, askCall, { title: `MACRO: ${text}`, source: locate(declared[0].place) });
}

export function lookUp(compiled: CompiledGrammar, kind: DefinitionKind, name: string): Description[] {
  compiled.begin({ timeout: LOOK_UP_SECONDS });
  const found = describe(compiled, kind, name);
  return found.length === 0 && kind === 'macro' ? describeCall(compiled, name) : found;
}
