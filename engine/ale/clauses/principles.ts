// `Antecedent *> Consequent`: a constraint on the antecedent's trigger, the type that whatever satisfies it must have.
import { argumentsOf, Fault, type Term, type Variable, variable } from '../reader/index.js';
import { BOT, NO_JOIN } from '../signature/index.js';
import { meet, type Sorts } from '../unifier/index.js';
import { splitGoal } from './goal-clause.js';
import { Builder, type Clause, type Description, everyPart, type Principle, variablesIn } from './syntax.js';
import { quantified, type Scope, type Translator, translate } from './translator.js';

/**
 * Whatever satisfies the description has one of these types. There are several only for a disjunction whose types have
 * nothing but `bot` above them, and none where the description's own types clash.
 */
function triggersOf(sorts: Sorts, description: Description): number[] {
  const joined = (lists: number[][]): number[] =>
    lists.reduce(
      (some, others) => some.flatMap((a) => others.map((b) => sorts.join(a, b))).filter((join) => join !== NO_JOIN),
      [BOT],
    );
  switch (description.kind) {
    case 'type':
      return [description.type];
    case 'feature':
      return [sorts.introducers[description.feature]];
    case 'paths':
      return joined([description.left, description.right].map(([first]) => [sorts.introducers[first] ?? BOT]));
    case 'atom':
      return [sorts.atom];
    case 'and':
      return [...new Set(joined(description.parts.map((part) => triggersOf(sorts, part))))];
    case 'or': {
      const types = [...new Set(description.parts.flatMap((part) => triggersOf(sorts, part)))];
      const common = types.reduce((a, b) => meet(sorts, a, b), types[0] ?? BOT);
      return common === BOT ? types : [common];
    }
    default:
      return [BOT];
  }
}

export interface ReadPrinciple extends Principle {
  antecedent: Description;
  /** The antecedent's variables that are written with `^`. */
  locals: Variable[];
  triggers: number[];
  clauses: Clause[];
}

function readPrinciple(copy: Term, translator: Translator, principle: Principle): ReadPrinciple {
  translator.principle = principle;
  const [left, right] = argumentsOf(copy);
  const [written, described] = quantified(left);
  const antecedent = translator.description(described);
  const locals = [...written, ...translator.sharedParameters];
  const triggers = triggersOf(translator.scope.sorts, antecedent);
  const make = new Builder(copy.place, principle);
  const [description, stated] = splitGoal(right);
  const consequent = translator.description(description);
  const goal = stated ? make.opaque(translator.goal(stated)) : make.all();
  const read = { ...principle, antecedent, locals, triggers };
  if (everyPart(antecedent).every(({ kind }) => kind === 'type' || kind === 'and'))
    return { ...read, clauses: [{ head: [consequent], body: goal }] };
  const node = variable(copy.place);
  const others = new Set(variablesIn(antecedent).filter((one) => !locals.includes(one)));
  const body = translator.delay({
    name: principle.name,
    origin: make.origin,
    condition: { kind: 'described', variable: node, description: antecedent },
    parameters: [node, ...others],
    locals,
    body: make.all(make.satisfy(node, consequent), goal),
  });
  return { ...read, clauses: [{ head: [make.node(node)], body }] };
}

/** `nameFor` names the principle after the types that it is on. */
export function translatePrinciple(scope: Scope, term: Term, nameFor: (types: string) => string): ReadPrinciple {
  const { sorts } = scope;
  const [triggers] = translate({ ...scope, report: undefined }, argumentsOf(term)[0], (copy, translator) =>
    triggersOf(sorts, translator.description(quantified(copy)[1])),
  );
  if (triggers.includes(sorts.atom)) throw new Fault('an a_ atom cannot be constrained', term.place);
  if (triggers.includes(BOT))
    throw new Fault('an antecedent must name a type other than bot, or a feature', term.place);
  if (triggers.length === 0)
    scope.report?.warn(term.place, 'this principle can never fire: the types in its antecedent clash');
  const principle = {
    name: nameFor(triggers.map((type) => sorts.name(type)).join(' or ') || 'no type'),
    place: term.place,
  };
  const variants = translate(scope, term, (copy, translator) => readPrinciple(copy, translator, principle));
  return { ...variants[0], clauses: variants.flatMap(({ clauses }) => clauses) };
}
