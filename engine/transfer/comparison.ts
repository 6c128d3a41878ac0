// The facts of an analysis in a form that does not depend on how its nodes and semantic forms were numbered.
import { argumentsOf, indicator, match, subterms, type Term } from '../ale/reader/index.js';
import { addTo } from '../collections/index.js';
import { factText, nodeIn } from './terms.js';

const isNode = (term: Term): boolean => nodeIn(term) !== undefined;

/**
 * A node goes by its PRED, and one without by the path to it, as in `sleep.TNS-ASP`. A word loses the number in
 * `sleep:4`, and its later occurrences are `sleep:2` and so on.
 */
export function comparableFacts(facts: Term[]): string[] {
  const about = (relation: string): Term[][] => facts.filter((fact) => indicator(fact) === relation).map(argumentsOf);
  const ids = new Map(about('lex_id/2').map(([node, id]) => [nodeIn(node), Number(id.name)]));
  const predicates = about('PRED/2').filter(([node]) => isNode(node));
  const numbered = (term: Term): [string, number] | undefined => {
    const [word, id] = match(term, ':', 2) ?? [];
    return id?.kind === 'number' ? [factText(word), Number(id.name)] : undefined;
  };
  const occurrences = new Map<string, number[]>();
  const occur = ([word, id]: [string, number]): void => {
    if (!occurrences.get(word)?.includes(id)) addTo(occurrences, word, id);
  };
  const wordOf = ([node, word]: Term[]): [string, number] => [factText(word), ids.get(nodeIn(node)) ?? 0];
  for (const own of [...predicates.map(wordOf), ...facts.flatMap(subterms).map(numbered)]) if (own) occur(own);
  const wordName = ([word, id]: [string, number]): string => {
    const earlier = occurrences.get(word)?.filter((other) => other < id).length;
    return earlier ? `${word}:${earlier + 1}` : word;
  };

  const names = new Map<number | undefined, string>([[0, 'root']]);
  for (const predicate of predicates) names.set(nodeIn(predicate[0]), wordName(wordOf(predicate)));
  const nameOf = (term: Term): string | undefined => {
    const word = numbered(term);
    return word ? wordName(word) : isNode(term) ? names.get(nodeIn(term)) : undefined;
  };
  const pairs = facts.filter((fact) => argumentsOf(fact).length === 2);
  for (let known = 0; known < names.size; ) {
    known = names.size;
    const paths = new Map<number | undefined, string[]>();
    for (const fact of pairs) {
      const [owner, value] = fact.name === 'in_set' ? argumentsOf(fact).toReversed() : argumentsOf(fact);
      const start = nameOf(owner);
      if (start && isNode(value) && !nameOf(value)) addTo(paths, nodeIn(value), `${start}.${fact.name}`);
    }
    for (const [node, all] of paths) names.set(node, all.sort()[0]);
  }
  return facts
    .filter((fact) => !match(fact, 'lex_id', 2))
    .map((fact) => factText(fact, (part) => nameOf(part) ?? (isNode(part) ? '_' : undefined)))
    .sort();
}
