// In ALE 4 a function is a relation, one of whose arguments is the node where the call stands.
import { argumentsOf, compound, constantName, Fault, type Report, type Term } from '../reader/index.js';
import type { Signature } from '../signature/index.js';

/** `f(X) +++> R` is short for `f(X,R) if true`, with `fun f(+,-)`. Any other term is left as it is. */
export function functionAsClause(term: Term): Term {
  const [head, result] = argumentsOf(term);
  if (term.name !== '+++>' || head.kind !== 'compound') return term;
  const { place } = term;
  return compound('if', [compound(head.name, [...head.args, result], head.place), compound('true', [], place)], place);
}

function marksOf(term: Term): (string | undefined)[] {
  const parameters = argumentsOf(argumentsOf(term)[0]);
  return term.name === 'fun' ? parameters.map(constantName) : [...parameters.map(() => '+'), '-'];
}

/** From `fun` and `+++>`: for each function as `name/arity`, the index of its result among the relation's arguments. */
export function readResults(terms: Term[], signature: Signature, report: Report): Map<string, number> {
  const results = new Map<string, number>();
  for (const term of terms) {
    report.attempt(term.place, () => {
      const [{ name, place }] = argumentsOf(term);
      const marks = marksOf(term);
      const result = marks.indexOf('-');
      if (result < 0 || marks.some((mark, i) => i !== result && mark !== '+'))
        throw new Fault('fun marks one argument with - as the result, and the others with +', place, { name });
      if (marks.length === 1 && signature.hierarchy.numbers.has(name))
        throw new Fault(`a function without arguments cannot have the name of the type ${name}`, place);
      const key = `${name}/${marks.length - 1}`;
      if ((results.get(key) ?? result) !== result)
        throw new Fault(`the function ${key} is declared already, with another argument as its result`, place);
      results.set(key, result);
    });
  }
  return results;
}
