// Picking an analysis by its facts, and the rules that check such a pick later.
import { copyTerm, Fault, match, Operators, readTerm, type Term } from '../ale/reader/index.js';
import { interned } from '../collections/index.js';
import { Source } from '../text/index.js';
import { loadRules, type RuleSet } from './rule-set.js';
import { factText, fits, made, nodeIn } from './terms.js';

/** F-structures as triples, such as `SUBJ(sleep:1,Ed:0)`, for a user who has no rule set of this name. */
const FS_TRIPLES = `"PRS (1.0)"
grammar = fs_triples.
PRED(%F, %Word), lex_id(%F, %Id) ==> named(%F, %Word:%Id).
(arg(%%, %%, %%) | nonarg(%%, %%, %%)) ==> 0.

"The members of a set stand in its place, unless it has attributes of its own."
+in_set(%%, %Set), -(qp(%Attribute, [%Set, %%]), {%Attribute \\= in_set}) ==> plain_set(%Set).
+plain_set(%Set), qp(%Attribute, [%F, %Set]), {%Attribute \\= in_set}, in_set(%Member, %Set)
  +==> qp(%Attribute, [%F, %Member]).
plain_set(%%) ==> 0.

qp(%Attribute, [%F, %Value]), {%Attribute \\= named}, +named(%F, %Name) ==> qp(%Attribute, [%Name, %Value]).
qp(%Attribute, [%F, %Value]), +named(%Value, %Name) ==> qp(%Attribute, [%F, %Name]).
named(%%, %%) ==> 0.`;

export function builtInTriples(): Promise<RuleSet> {
  return loadRules({ name: 'fs_triples', text: FS_TRIPLES });
}

/** Rules that keep the analyses which have the facts, or else those which lack them. */
export function selectingRules(facts: Term[], areWanted: boolean): Promise<RuleSet> {
  const rules = facts.map((fact) => `${areWanted ? '-' : '+'}${factText(fact)} ==> stop.`);
  return loadRules({ name: 'the selection', text: `"PRS (1.0)"\n${rules.join('\n')}` });
}

/** As in XLE's manual. The numbers of nodes and words become variables, since another parse may have others. */
export function discriminantRule(sentence: string, facts: Term[]): string {
  const variables = new Map<string, string>();
  const nameOf = (part: Term): string | undefined => {
    const [word, id] = match(part, ':', 2) ?? [];
    if (nodeIn(part) === undefined && id?.kind !== 'number') return undefined;
    const variable = interned(variables, factText(part), () => `%%SK__${variables.size + 1}`);
    return word ? `${factText(word)}:${variable}` : variable;
  };
  const text = factText(made(sentence));
  return [
    `"Rule for sentence: ${sentence.replaceAll('"', "'")}"`,
    `@check_sentence(${text}),`,
    '{%F0 = []},',
    facts.map((fact, i) => `@discriminant(${factText(fact, nameOf)}, %F${i}, %F${i + 1})`).join(',\n'),
    `==> tested(${text}, %F${facts.length}).\n`,
  ].join('\n');
}

/** Gives the short text of a fact that fits the full form. Throws a RangeError where a form is not Prolog. */
export function abbreviation(full: string, short: string): (fact: Term) => string | undefined {
  try {
    const both = readTerm(new Source('', `(${full})-(${short})`), new Operators());
    return (fact) => {
      const [pattern, shown] = match(copyTerm(both), '-', 2) ?? [];
      return pattern && fits(pattern, fact, []) ? factText(shown) : undefined;
    };
  } catch (error) {
    throw error instanceof Fault ? new RangeError(`both forms must be Prolog terms: ${error.message}`) : error;
  }
}
