// Why a sentence has more solutions than it should: the lines that multiply them.
import {
  type Ambiguity,
  type Budget,
  type CandidateReason,
  type Citation,
  type Derivation,
  distinctCitations,
  findLookAlikes,
  type Parse,
  plainCandidate,
  quoted,
} from '../model/index.js';

/** So many solutions are traced, to learn which constraints a constituent's analyses differ in. */
const MOST_TRACED = 32;
const MOST_CITED = 6;

/** One analysis of an ambiguous constituent, and the traced solutions that have it. */
interface Variant {
  citations: Citation[];
  solutions: { optimal: boolean }[];
}

const keyOf = ({ file, line, column, text }: Citation): string => `${file}:${line}:${column} ${text}`;

/** What a node's own rule or entry says. Its mother's annotation on it is listed at both. */
function ownCitations(node: Derivation, mother?: Derivation): Citation[] {
  const { constraints = [] } = node;
  const above = new Set(mother?.constraints?.map(keyOf));
  const own = constraints.filter((citation) => !above.has(keyOf(citation)));
  return own.length > 0 ? own : constraints;
}

function variantsOf({ label, from, to }: Ambiguity, traced: { derivation: Derivation; optimal: boolean }[]): Variant[] {
  const labels = [label, ...label.split('/')];
  const variants = new Map<string, Variant>();
  for (const solution of traced) {
    const nodes: { node: Derivation; mother?: Derivation }[] = [{ node: solution.derivation }];
    for (const { node: mother } of nodes) nodes.push(...mother.daughters.map((node) => ({ node, mother })));
    // An LFG ambiguity may be one of the first daughters of a rule, and so end before its constituent does.
    const found = nodes.findLast(
      ({ node }) => node.source && labels.includes(node.label) && node.from === from && node.to >= to,
    );
    if (!found) continue;
    const citations = ownCitations(found.node, found.mother);
    const key = `${found.node.daughters.map((daughter) => `${daughter.label} ${daughter.to}`)} ${citations.map(keyOf)}`;
    const variant = variants.get(key) ?? { citations, solutions: [] };
    variants.set(key, variant);
    variant.solutions.push(solution);
  }
  return [...variants.values()];
}

/** The constraints that some of the variants have, and not all. */
function differences(variants: Variant[]): Citation[] {
  const keys = variants.map(({ citations }) => new Set(citations.map(keyOf)));
  const all = variants.flatMap(({ citations }) => citations);
  return distinctCitations(all.filter((citation) => !keys.every((own) => own.has(keyOf(citation)))));
}

export function* surplusReasons(parse: Parse, budget: Budget): Iterable<CandidateReason> {
  const total = parse.solutions + parse.unoptimal;
  const count = total > MOST_TRACED ? BigInt(MOST_TRACED) : total;
  const traced = Array.from({ length: Number(count) }, (_, i) => {
    budget.check();
    return parse.trace((BigInt(i) * total) / count);
  });
  const ambiguities = parse.ambiguities?.() ?? [];
  const areIndependent = ambiguities.reduce((product, { ways }) => product * BigInt(ways), 1n) === total;
  for (const ambiguity of ambiguities) {
    const { label, cause, ways } = ambiguity;
    const variants = variantsOf(ambiguity, traced);
    const words = quoted(parse.tokens, ambiguity);
    const differing = differences(variants).slice(0, MOST_CITED);
    const builders = ambiguity.sources.map((source) => ({
      ...source,
      text: `builds ${words}`,
      owner: label,
      calls: [],
    }));
    const isWhole = count === total;
    const isEven =
      variants.length === ways && variants.every(({ solutions }) => solutions.length * ways === traced.length);
    const factor = ways === 2 ? 'doubles the solutions' : `multiplies the solutions by ${ways}`;
    const effect = areIndependent || (isWhole && isEven) ? `, which ${factor}` : '';
    const what = words === `"${label}"` ? words : `${label} ${words}`;
    const how =
      cause === 'subtrees' ? `is built from daughters in ${ways} ways` : `has ${ways} entries or disjuncts that hold`;
    const optimal = variants.filter(({ solutions }) => solutions.some((solution) => solution.optimal));
    const isUnoptimal = isWhole && variants.length > 1 && optimal.length <= 1;
    yield plainCandidate('ambiguity', `${what} ${how}${effect}`, differing.length > 0 ? differing : builders, {
      notes: isUnoptimal ? ['this adds only unoptimal solutions'] : [],
      // Trees often differ for a good reason; disjuncts that hold together seldom do.
      penalty: Number(cause === 'subtrees') + 2 * Number(isUnoptimal) + Number(effect === '') / 2,
    });
  }
  for (const { message, sources } of ambiguities.length > 0 ? [] : findLookAlikes(parse).found)
    yield plainCandidate('ambiguity', message, sources);
}
