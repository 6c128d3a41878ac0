import { factText, loadRules, readFacts, transfer } from '../../../engine/transfer/index.js';

export const rulesOf = (text, name = 'rules.prs') => loadRules({ name, text: `"PRS (1.0)"\n${text}` });

/** `facts` and `choices` are Prolog. */
export const factsOf = (facts, choices = '') =>
  readFacts({ name: 'in.pl', text: `xfr([${choices}],[],[],[${facts}],[]).` }).facts;

/** Each analysis as one line of sorted facts, and those sorted too. */
export function analysesIn(packed) {
  return Array.from({ length: Number(packed.solutions) }, (_, index) =>
    packed
      .analysis(BigInt(index))
      .map(({ term }) => factText(term))
      .sort()
      .join(' '),
  ).sort();
}

/** `input` is packed facts, or the Prolog facts of one analysis with spaces between them. */
export async function rewritten(input, rules, request) {
  const ruleSet = await rulesOf(rules);
  const errors = ruleSet.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(errors[0].message);
  const facts = typeof input === 'string' ? factsOf(input.split(' ').map((fact) => `cf(1,${fact})`)) : input;
  const result = transfer(facts, [ruleSet], request);
  return { ...result, analyses: result.output && analysesIn(result.output) };
}
