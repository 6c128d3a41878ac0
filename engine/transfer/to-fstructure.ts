// Transfer facts as a packed f-structure again, which is what the generator takes.
import { argumentsOf, indicator, members, type Term } from '../ale/reader/index.js';
import { addTo } from '../collections/index.js';
import { type Compound, feature, StoredParse, type Term as StoredTerm, term } from '../lfg/formats/index.js';
import { Budget, type Limits, Stopped } from '../model/index.js';
import { Contexts } from './contexts.js';
import type { Context } from './formula.js';
import type { PackedFacts } from './packed-facts.js';
import { factText, nodeIn } from './terms.js';
import { ContextWriter } from './written-contexts.js';

/** Facts about the parse, which are no part of its f-structure. */
const ASIDE = new Set(
  'fstr_property/1 meta_info/2 rootcategory/1 subtree/4 terminal/3 phi/2 cproj/2 semform_data/4 fspan/3 surfaceform/4'.split(
    ' ',
  ),
);
const RELATIONS = new Set(['in_set/2', 'scopes/2', 'subsume/2', 'eq/2']);
const FORM_PARTS = new Set(['lex_id/2', 'arg/3', 'nonarg/3']);
const MOST_ARGUMENTS = 99;
const MOST_NAMED = 5;

interface Placed<T> {
  own: T;
  context: Context;
}

function stored(given: Term): StoredTerm {
  const [node, args] = [nodeIn(given), argumentsOf(given)];
  if (node !== undefined) return term('var', node);
  if (indicator(given) === 'semform/4') return term('semform', ...args.map(stored).with(1, Number(args[1].name) || 0));
  return members(given)?.map(stored) ?? (args.length === 0 ? given.name : factText(given));
}

/** `parts` are the `lex_id`, `arg` and `nonarg` facts of one f-structure. A gap among the arguments is NULL. */
function semanticForm(word: Term, parts: Term[], spareId: number): Compound {
  const slots = (name: string): StoredTerm[] => {
    const all: StoredTerm[] = [];
    for (const [, position, value] of parts.filter((part) => part.name === name).map(argumentsOf))
      all[Number(position.name) - 1] ??= stored(value);
    return Array.from(all, (slot) => slot ?? 'NULL');
  };
  const [, id] = argumentsOf(parts.find(({ name }) => name === 'lex_id') ?? word);
  return term(
    'semform',
    stored(word),
    id?.kind === 'number' ? Number(id.name) : spareId,
    slots('arg'),
    slots('nonarg'),
  );
}

function isFormPart(fact: Term): boolean {
  const [, number] = argumentsOf(fact);
  if (!FORM_PARTS.has(indicator(fact)) || !/^\d+$/.test(number.name)) return false;
  return fact.name === 'lex_id' || (Number(number.name) >= 1 && Number(number.name) <= MOST_ARGUMENTS);
}

/** The remark names the facts that fit no attribute, and are left out. Throws Stopped. */
export function fstructureOf(
  { sentence, space, facts }: PackedFacts,
  limits: Limits,
): { parse: StoredParse; remark?: string } {
  const budget = new Budget(limits);
  const contexts = new Contexts(space, budget);
  const constraints: Placed<Compound>[] = [];
  const predicates: Placed<Term[]>[] = [];
  const formParts = new Map<number | undefined, Placed<Term>[]>();
  const unfit: string[] = [];
  let spareId = 0;
  for (const { term: fact, context: written } of facts) {
    const [args, context] = [argumentsOf(fact), contexts.of(written)];
    if (ASIDE.has(indicator(fact))) continue;
    if (RELATIONS.has(indicator(fact))) constraints.push({ own: term(fact.name, ...args.map(stored)), context });
    else if (args.length < 2 || nodeIn(args[0]) === undefined) unfit.push(factText(fact));
    else if (isFormPart(fact)) {
      addTo(formParts, nodeIn(args[0]), { own: fact, context });
      if (fact.name === 'lex_id') spareId = Math.max(spareId, Number(args[1].name) + 1);
    } else if (args.length > 2) unfit.push(factText(fact));
    else if (fact.name === 'PRED') predicates.push({ own: args, context });
    else constraints.push({ own: feature(stored(args[0]), fact.name, stored(args[1])), context });
  }
  for (const {
    own: [owner, word],
    context,
  } of predicates) {
    // A PRED has a semantic form for each set of parts that it has somewhere.
    let forms: Placed<Term[]>[] = [{ own: [], context }];
    for (const part of formParts.get(nodeIn(owner)) ?? [])
      forms = forms
        .flatMap((form) => [
          { own: [...form.own, part.own], context: contexts.and(form.context, part.context) },
          { own: form.own, context: contexts.without(form.context, part.context) },
        ])
        .filter((form) => contexts.isPossible(form.context));
    for (const form of forms)
      constraints.push({ ...form, own: feature(stored(owner), 'PRED', semanticForm(word, form.own, spareId)) });
    spareId++;
  }
  const writer = new ContextWriter(contexts);
  const written = constraints.map(({ own, context }) => ({ fact: own, context: writer.termOf(context) }));
  const analyses = { sentence, properties: [], constraints: written, cstructure: [], ...writer.space(true) };
  const some = [...unfit.slice(0, MOST_NAMED), ...(unfit.length > MOST_NAMED ? ['…'] : [])].join(', ');
  const remark = unfit.length > 0 ? `what fits no attribute is left out: ${some}` : undefined;
  return { parse: new StoredParse(analyses, budget), remark };
}

/** As `fstructureOf`, but a limit is a RangeError, as it is for the other formats. */
export function asFstructure(facts: PackedFacts, limits: Limits): ReturnType<typeof fstructureOf> {
  try {
    return fstructureOf(facts, limits);
  } catch (error) {
    throw error instanceof Stopped ? new RangeError(`packing stopped: ${error.message}`) : error;
  }
}
