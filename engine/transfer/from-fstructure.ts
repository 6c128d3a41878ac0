// A packed f-structure as transfer facts: `SUBJ(var(0),var(1))`, `PRED(var(0),seem)`, `arg(var(0),1,var(2))`.
import { list, type Term } from '../ale/reader/index.js';
import { addTo, interned } from '../collections/index.js';
import {
  type Analyses,
  type Compound,
  featureIn,
  isCompound,
  mapVariables,
  propertyOf,
  type Term as StoredTerm,
  term,
  variableIn,
  variablesIn,
  withoutEquations,
  writeTerm,
} from '../lfg/formats/index.js';
import type { Budget } from '../model/index.js';
import type { Contexts } from './contexts.js';
import { type Context, EVERYWHERE, NOWHERE } from './formula.js';
import type { TransferOptions } from './rule-set.js';
import { constant, MADE, made } from './terms.js';

interface Constraint {
  fact: Compound;
  region: Context;
}

export function factsOfAnalyses(
  analyses: Analyses,
  options: TransferOptions,
  contexts: Contexts,
  budget: Budget,
): { term: Term; context: Context }[] {
  const constraints = analyses.constraints.filter(
    ({ fact }) => options.include_proj || !isCompound(fact.args[0], 'proj'),
  );
  const tree = options.include_cstr ? analyses.cstructure : [];
  const given = [...constraints, ...tree].map(({ fact, context }) => ({ fact, region: contexts.of(context) }));
  const roots = tree.flatMap(({ fact }) => (fact.name !== 'cproj' || options.include_proj ? variablesIn(fact) : []));
  const named = withOneNameForEachValue(reachedFrom([0, ...roots], given), contexts);
  const distributives = propertyOf(analyses, 'distributives')?.split(' ') ?? [];
  const resolved = onMembersOnly(distributives, withoutEquations(named, contexts, budget), contexts);
  const properties = [['string', analyses.sentence], ...(options.include_fstr_properties ? analyses.properties : [])];
  const category = options.include_root_category ? propertyOf(analyses, 'rootcategory') : undefined;
  const general = [
    ...properties.map(([name, value]) => made('fstr_property', made(name, made(value)))),
    ...(category === undefined ? [] : [made('rootcategory', made(category))]),
  ];
  return [
    ...general.map((fact) => ({ term: fact, context: EVERYWHERE })),
    ...resolved.flatMap(({ fact, region }) => factsOf(fact).map((own) => ({ term: own, context: region }))),
  ];
}

function converted(given: StoredTerm): Term {
  if (typeof given !== 'object') return constant(given);
  return Array.isArray(given) ? list(given.map(converted), MADE) : made(given.name, ...given.args.map(converted));
}

function factsOf(constraint: Compound): Term[] {
  const feature = featureIn(constraint);
  if (!feature) return [converted(constraint)];
  const { name, value } = feature;
  const owner = converted(feature.owner);
  if (name !== 'PRED' || !isCompound(value, 'semform')) return [made(name, owner, converted(value))];
  const [word = '', id = 0, thematic = [], nonThematic = []] = value.args;
  const slots = (relation: string, all: StoredTerm): Term[] =>
    [all].flat().map((slot, i) => made(relation, owner, constant(i + 1), converted(slot)));
  return [
    made('PRED', owner, converted(word)),
    made('lex_id', owner, converted(id)),
    ...slots('arg', thematic),
    ...slots('nonarg', nonThematic),
  ];
}

/** A packed file has a distributive attribute on a set too, while one solution has it only on the members. */
function onMembersOnly(distributives: string[], constraints: Constraint[], contexts: Contexts): Constraint[] {
  const memberships = new Map<number | undefined, Context[]>();
  for (const { fact, region } of constraints)
    if (fact.name === 'in_set') addTo(memberships, variableIn(fact.args[1]), region);
  return constraints.flatMap(({ fact, region: whole }) => {
    const { owner, name = '' } = featureIn(fact) ?? {};
    const isSet = distributives.includes(name) ? memberships.get(variableIn(owner)) : undefined;
    const region = contexts.without(whole, contexts.union(isSet ?? []));
    return region === NOWHERE ? [] : { fact, region };
  });
}

/** Leaves out what only projections lead to, such as the optimality marks. */
function reachedFrom(roots: number[], constraints: Constraint[]): Constraint[] {
  const about = new Map<number, Constraint[]>();
  const reached = new Set<Constraint>();
  for (const constraint of constraints) {
    const { fact } = constraint;
    const subjects = variablesIn(featureIn(fact)?.owner ?? (fact.name === 'in_set' ? fact.args[1] : fact));
    for (const subject of subjects) addTo(about, subject, constraint);
    if (subjects.length === 0) reached.add(constraint);
  }
  const variables = new Set(roots);
  for (const variable of variables)
    for (const constraint of about.get(variable) ?? []) {
      reached.add(constraint);
      for (const other of variablesIn(constraint.fact)) variables.add(other);
    }
  return constraints.filter((constraint) => reached.has(constraint));
}

/**
 * A chart has a variable for a noun's ADJUNCT set in each phrase that the noun heads, and equations between them. To
 * apply those one by one would cut every context into slivers. So the variables that are the value of one attribute
 * wherever they occur get one name first, and their equations vanish.
 */
function withOneNameForEachValue(constraints: Constraint[], contexts: Contexts): Constraint[] {
  const mentions = new Map<number, Constraint[]>();
  for (const own of constraints) for (const variable of variablesIn(own.fact)) addTo(mentions, variable, own);
  const names = new Map<number, number>();
  /** For each variable that has been named, the attribute whose value it is; and the name of each such value. */
  const [attributes, values] = [new Map<number | undefined, string>(), new Map<string, number>()];
  const attributeBy = ({ fact }: Constraint, variable: number): string | undefined => {
    const feature = featureIn(fact);
    const [owner = -1, value] = [variableIn(feature?.owner ?? fact.args[0]), variableIn(fact.args[1])];
    if (feature) return value === variable ? `${names.get(owner) ?? owner} ${feature.name}` : undefined;
    return fact.name === 'eq' ? attributes.get(value === variable ? owner : value) : undefined;
  };
  const anyOf = (some: Constraint[]): Context => contexts.union(some.map(({ region }) => region));
  const waiting = new Set([...mentions.keys()].sort((a, b) => a - b));
  for (const variable of waiting) {
    waiting.delete(variable);
    if (variable === 0 || names.has(variable)) continue;
    const all = mentions.get(variable) ?? [];
    const ways = new Map<string | undefined, Constraint[]>();
    for (const own of all) addTo(ways, attributeBy(own, variable), own);
    const [attribute] =
      [...ways].find(([key, some]) => key && contexts.without(anyOf(all), anyOf(some)) === NOWHERE) ?? [];
    if (attribute === undefined) continue;
    attributes.set(variable, attribute);
    names.set(
      variable,
      interned(values, attribute, () => variable),
    );
    for (const { fact } of all) if (!featureIn(fact)) for (const other of variablesIn(fact)) waiting.add(other);
  }
  const alike = new Map<string, Constraint[]>();
  for (const { fact: old, region } of constraints) {
    const fact = mapVariables(old, (variable) => term('var', names.get(variable) ?? variable));
    const isEmpty = fact.name === 'eq' && writeTerm(fact.args[0]) === writeTerm(fact.args[1]);
    if (!isEmpty) addTo(alike, writeTerm(fact), { fact, region });
  }
  return [...alike.values()].map((all) => ({ fact: all[0].fact, region: anyOf(all) }));
}
