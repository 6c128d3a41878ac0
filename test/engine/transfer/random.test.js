// On random rules and packed facts, the rewriter must give what a plain one gives for each analysis on its own.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readFacts, writeFacts } from '../../../engine/transfer/index.js';
import { runs } from '../../seeds.js';
import { analysesIn, factsOf, rewritten } from './support.js';

const MOST_ANALYSES = 300;

// A fact or a pattern is a list: its name, and its arguments.
const textOf = ([name, ...args]) => `${name}(${args})`;
const bind = ([name, ...args], bindings) => [name, ...args.map((own) => bindings[own] ?? own)];

function plainMatches(patterns, facts, match) {
  if (patterns.length === 0) return [match];
  const [{ sign, fact, inner, branches, differ }, ...rest] = patterns;
  let found;
  if (branches) found = branches.flatMap((branch) => plainMatches(branch, facts, match));
  else if (differ) found = match.bindings['%X'] === differ ? [] : [match];
  else if (inner) found = plainMatches(inner, facts, match).length > 0 ? [] : [match];
  else
    found = facts.flatMap((text) => {
      const [name, ...args] = text.match(/\w+/g);
      const bindings = { ...match.bindings };
      for (const [i, own] of fact.slice(1).entries()) if (own[0] === '%') bindings[own] ??= args[i];
      const fits = (own, i) => (bindings[own] ?? own) === args[i];
      if (name !== fact[0] || !fact.slice(1).every(fits) || (sign === '' && match.used.includes(text))) return [];
      return [{ bindings, used: sign === '' ? [...match.used, text] : match.used, seen: [...match.seen, text] }];
    });
  return found.flatMap((own) => plainMatches(rest, facts, own));
}

class TooMany extends Error {}

function subsets(items) {
  if (items.length > 8) throw new TooMany();
  return items.reduce((all, item) => all.flatMap((some) => [some, [...some, item]]), [[]]);
}

function withoutRivals(matches) {
  const areRivals = (a, b) => a !== b && a.used.some((fact) => b.used.includes(fact));
  const contested = matches.filter((a) => matches.some((b) => areRivals(a, b)));
  return subsets(contested)
    .filter((some) => contested.every((a) => some.includes(a) !== some.some((b) => areRivals(a, b))))
    .map((some) => [...some, ...matches.filter((own) => !contested.includes(own))]);
}

/** The analyses that one gives. */
function plainRule(rule, facts, bindings, rounds = 0) {
  const { left, arrow, right } = rule;
  const adds = (match) => (right === 'stop' ? [] : right.map((fact) => textOf(bind(fact, match.bindings))));
  const isIdle = (match) =>
    match.used.length === 0 && right !== 'stop' && adds(match).every((own) => facts.includes(own));
  let matches = plainMatches(left, facts, { bindings, used: [], seen: [] });
  if (arrow.includes('*')) matches = matches.filter((match) => !isIdle(match));
  if (matches.length === 0) return [facts];
  if (rounds > 3) throw new TooMany();
  return (arrow.includes('?') ? subsets(matches) : [matches])
    .flatMap((some) => (arrow[0] === '+' ? [some] : withoutRivals(some)))
    .flatMap((some) => {
      if (right === 'stop' && some.length > 0) return [];
      const kept = facts.filter((fact) => !some.some(({ used }) => used.includes(fact)));
      const next = [...new Set([...kept, ...some.flatMap(adds)])];
      return arrow.includes('*') ? plainRule(rule, next, bindings, rounds + 1) : [next];
    });
}

function bounded(analyses) {
  if (analyses.length > MOST_ANALYSES) throw new TooMany();
  return analyses;
}

function plainStep(rule, facts) {
  if (!rule.iterator) return plainRule(rule, facts, {});
  const turns = plainMatches([rule.iterator], facts.toSorted(), { bindings: {}, used: [], seen: [] });
  const turn = (all, { bindings, used }) =>
    bounded(
      all.flatMap((own) =>
        plainRule(
          rule,
          own.filter((fact) => !used.includes(fact)),
          bindings,
        ),
      ),
    );
  return turns.reduce(turn, [facts]);
}

function patternText({ sign, fact, inner, branches, differ }) {
  if (differ) return `{%X \\= ${differ}}`;
  if (branches) return `(${branches.map((branch) => branch.map(patternText)).join(' | ')})`;
  return inner ? `-(${inner.map(patternText)})` : sign + textOf(fact);
}

function ruleText({ iterator, left, arrow, right }) {
  const text = `${left.map(patternText)} ${arrow} ${right === 'stop' ? right : right.map(textOf).join() || 0}`;
  return `${iterator ? `${patternText(iterator)} ** [${text}]` : text}.`;
}

const factOver = (...values) => {
  const value = fc.constantFrom(...values);
  return fc.oneof(fc.tuple(fc.constantFrom('p', 'q'), value), fc.tuple(fc.constant('r'), value, value));
};
const some = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });
const sign = fc.constantFrom('', '+');
const anyFact = factOver('%X', '%Y', '%Z', 'a', 'b');
const simple = fc.record({ sign, fact: anyFact });
const pattern = fc.oneof(
  simple,
  simple,
  fc.record({ inner: some(fc.record({ sign: fc.constant('+'), fact: anyFact }), 1, 2) }),
  fc.record({ branches: some(some(simple, 1, 2), 2, 2) }),
  fc.record({ differ: fc.constantFrom('a', 'b') }),
);
// The first pattern binds %X, so that the right side makes no new node.
const first = fc.record({
  sign,
  fact: fc.constantFrom(['p', '%X'], ['q', '%X'], ['r', '%X', '%Y'], ['r', '%Z', '%X']),
});
const adds = some(factOver('%X', '%X', 'a', 'c'), 0, 2);
const rule = fc.record({
  iterator: fc.oneof({ arbitrary: fc.constant(undefined), weight: 4 }, fc.record({ sign, fact: factOver('%Y', '%Z') })),
  left: fc.tuple(first, some(pattern, 0, 2)).map(([head, rest]) => [head, ...rest]),
  arrow: fc.constantFrom('==>', '==>', '+==>', '?=>', '+?=>', '*=>', '+*=>'),
  right: fc.oneof({ arbitrary: adds, weight: 7 }, fc.constant('stop')),
});

/** Each context is made of earlier choices, which the numbers pick from. */
const contextPicks = fc.tuple(fc.constantFrom('one', 'one', 'or', 'and', 'not'), fc.nat(), fc.nat());
const input = fc
  .tuple(
    some(fc.tuple(fc.integer({ min: 2, max: 3 }), contextPicks), 1, 3),
    some(fc.tuple(factOver('a', 'b', 'c'), contextPicks), 3, 9),
  )
  .map(([choices, facts]) => {
    const names = ['1'];
    const context = ([kind, ...picks], forChoice) => {
      const [a, b] = picks.map((pick) => names[pick % names.length]);
      return kind === 'one' || (kind === 'not' && forChoice) ? a : kind === 'not' ? `not(${a})` : `${kind}(${a},${b})`;
    };
    const written = choices.map(([size, picks], i) => {
      const [within, own] = [context(picks, true), Array.from({ length: size }, (_, k) => `${'ABC'[i]}${k + 1}`)];
      names.push(...own);
      return `choice([${own}],${within})`;
    });
    return [facts.map(([fact, picks]) => `cf(${context(picks)},${textOf(fact)})`).join(), written.join()];
  });

test('the packed result is that of each analysis on its own, and a file keeps it', async () => {
  let changed = 0;
  const parameters = runs(23, 200);
  await fc.assert(
    fc.asyncProperty(input, some(rule, 1, 4), async ([facts, choices], rules) => {
      const packed = factsOf(facts, choices);
      const before = analysesIn(packed);
      let expected = before.map((line) => [...new Set(line.match(/\S+/g))]);
      try {
        for (const own of rules) expected = bounded(expected.flatMap((analysis) => plainStep(own, analysis)));
      } catch (error) {
        if (!(error instanceof TooMany)) throw error;
        fc.pre(false);
      }
      const { analyses, output, message } = await rewritten(packed, rules.map(ruleText).join('\n'));
      expect(analyses, message).toEqual(expected.map((own) => own.sort().join(' ')).sort());
      const text = writeFacts({ kind: 'xfr', number: 1, facts: output });
      expect(analysesIn(readFacts({ name: 'out.pl', text }).facts)).toEqual(analyses);
      if (analyses.length !== before.length) changed++;
    }),
    parameters,
  );
  expect(changed).toBeGreaterThan(parameters.numRuns / 5);
});
