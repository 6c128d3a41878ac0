// Seeded grammars: a small clause grammar, with the constructions of a profile and random constraints sprinkled on it.
import { grammarText } from '../load.js';
import { chanceFrom } from './chance.js';
import { notation } from './notation.js';
import { PROFILES } from './profiles.js';
import { either, equal, member, randomSchemata } from './random-schemata.js';
import { randomSentences } from './random-sentences.js';
import { NONDISTRIBUTIVE } from './structure.js';

/** Successive seeds take the profiles in turn. */
export function randomGrammar(seed, profiles = Object.keys(PROFILES)) {
  const profile = profiles[seed % profiles.length];
  const chance = chanceFrom(seed);
  const weights = PROFILES[profile];
  const schemata = randomSchemata(chance);
  // What a rule and an entry must both provide for is decided once.
  const uses = Object.fromEntries(
    Object.entries(weights).map(([name, weight]) => [name, chance.random() < weight * 1.2]),
  );
  const plan = { weights, uses, density: weights.sprinkled * chance.pick(0.05, 0.1, 0.2) };
  const grammar = { rules: randomRules(plan, schemata, chance), lexicon: randomLexicon(plan, schemata, chance) };
  return { ...grammar, profile, sentences: randomSentences(grammar, weights, chance) };
}

function randomRules({ weights, uses, density }, { atom, gap, scope, sprinkled, picking }, { pick, maybe }) {
  const daughter = (category, schemata, repeat) => ({
    category,
    repeat,
    schemata: [...schemata, ...sprinkled(['^', '!'], density / 2)],
  });
  const head = (category, ...more) => daughter(category, [equal(['^'], ['!']), ...more]);
  const sharedMood = () => maybe(uses.distant ? 0.9 : 0, equal(['^', 'MOOD'], ['!', 'MOOD']));
  const assigned = (name) => equal(['^', name], ['!']);
  const argument = (category, name, repeat, ...more) =>
    daughter(category, [assigned(name), ...sharedMood(), ...more], repeat);
  const adjunct = (category, repeat, ...more) =>
    daughter(category, [member(['!'], ['^', 'ADJUNCT']), ...sharedMood(), ...more], repeat);
  const conjoined = (category) => {
    const conjunct = (repeat) => daughter(category, [member(['!'], ['^'])], repeat);
    return [conjunct(), ...maybe(weights.conjuncts / 2, conjunct('*')), head('C'), conjunct()];
  };
  const spine = () => (uses.control ? pick(['COMP', 'XCOMP'], ['COMP', 'XCOMP'], ['XCOMP']) : ['COMP']);
  const filler = (name) => [
    daughter('NP', [assigned(name), equal(gap(pick(['OBJ'], ['OBJ', 'SUBJ']), spine()), ['!'])]),
    head('S'),
  ];
  const verbPhrase = (complement) => [
    head('V'),
    argument('NP', 'OBJ', '?', ...maybe(weights.scope / 6, ...scope('!'))),
    adjunct('PP', '*'),
    complement,
  ];
  const open = pick(assigned('XCOMP'), either([assigned('XCOMP')], [assigned('COMP')]));
  const needsFiniteness = weights.scope + weights.binding + weights.conjuncts > 0;
  return {
    S: [
      [
        argument('NP', 'SUBJ', pick(undefined, '?')),
        head(
          'VP',
          ...maybe(needsFiniteness ? 1 : 0, equal(['^', 'FIN'], '+')),
          ...maybe(weights.conjuncts / 2, pick(equal(['^', 'F'], atom()), { test: ['^', 'F'], is: 'b', denied: true })),
        ),
      ],
      ...maybe(weights.sprinkled / 2 + weights.gaps, filler('TOPIC')),
      ...maybe(weights.gaps / 2, filler('FOCUS')),
      ...maybe(weights.gaps / 2, [daughter('PP', [member(['!'], gap(['ADJUNCT'], spine()))]), head('S')]),
      ...maybe(0.3, conjoined('S')),
      ...maybe(0.15 * weights.sprinkled, [{ category: 'e', schemata: [equal(['^', 'F'], atom())] }, head('S')]),
      ...maybe(uses.distant ? 1 : 0, [head('S'), head('Z')]),
    ],
    VP: [
      verbPhrase(argument(uses.control ? 'S' : pick('S', 'VP'), 'COMP', '?')),
      ...maybe(uses.control ? 1 : 0, verbPhrase(daughter('VP', [open, ...sharedMood()]))),
      ...maybe(0.4 + weights.conjuncts + weights.gaps / 2, conjoined('VP')),
      ...maybe(0.15 * weights.sprinkled, [head('P'), daughter('VP', [{ restrict: ['PRED', 'CASE'] }])]),
    ],
    NP: [
      [head('N', ...maybe(weights.members / 3, either(picking(), []))), adjunct('PP', pick('*', '?'))],
      ...maybe(0.5, conjoined('NP')),
      ...maybe(0.2 * weights.sprinkled, [head('N'), adjunct('VP', undefined, equal(['!', 'SUBJ'], ['^']))]),
      ...maybe(0.1 * weights.sprinkled, [head('N'), daughter('NP', [member(['!'], ['^'])])]),
    ],
    PP: [[head('P'), argument('NP', 'OBJ')]],
  };
}

function randomLexicon({ weights, uses, density }, schemata, { pick, maybe }) {
  const { ambiguous, atom, binding, conjunct, disjunctions, distant, picking, scope, sprinkled } = schemata;
  const entry = (category, ...own) => ({ category, schemata: [...own, ...sprinkled(['^'], density * 2)] });
  const form = (name, thematic = [], nonThematic = []) => ({ form: name, thematic, nonThematic });
  const typed = (type, chance) =>
    maybe(weights.scope + weights.binding > 0 ? chance : 0, equal(['^', 's::', 'TYPE'], type));
  const common = (others) => [
    ...maybe(weights.disjunctions * 0.7, ...disjunctions(others)),
    ...maybe(uses.distant ? 0.6 : 0, ...distant()),
    ...maybe(
      weights.members / 2,
      pick(either(picking(), []), either(picking(), [{ test: ['^', 'ADJUNCT'], denied: true }])),
    ),
  ];
  const number = () => pick(equal(['^', 'NUM'], 'a'), equal(['^', 'NUM'], atom()), ambiguous(['^', 'NUM']));
  const noun = (name, ...more) =>
    entry(
      'N',
      form(name),
      ...typed('i', 0.7),
      ...maybe(weights.binding + weights.conjuncts, number()),
      ...common([['^'], ['^', 'AGR']]),
      ...more,
    );
  const verb = (frames) =>
    entry(
      'V',
      frames,
      ...typed('e', 0.95),
      ...maybe(weights.scope / 5, equal(['^', 's::', 'AGENT'], ['^', 'SUBJ', 's::'])),
      ...maybe(weights.conjuncts * 0.8, ...conjunct()),
      ...common([['^', 'SUBJ'], ['^', 'SUBJ'], ['^']]),
    );
  const controlling = (name) => [
    pick(form('c', ['SUBJ', name]), form('r', [name], ['SUBJ'])),
    equal(['^', 'SUBJ'], ['^', name, 'SUBJ']),
  ];
  const objectControl = [form('o', ['SUBJ', 'OBJ', 'XCOMP']), equal(['^', 'OBJ'], ['^', 'XCOMP', 'SUBJ'])];
  const mood = () => pick(['^', 'MOOD'], ['^', 'MOOD'], [{ from: '^', spine: ['COMP', 'XCOMP'], down: ['MOOD'] }]);
  const quantified = () => maybe(weights.scope, ...scope('^'));
  return {
    n: [noun('n', ...quantified())],
    m: [
      noun('m', ...quantified(), ...maybe(weights.binding / 3, either(binding(), []))),
      ...maybe(0.3 * weights.sprinkled, verb(form('m', ['SUBJ']))),
    ],
    v: [verb(either([form('v', ['SUBJ'])], [form('w', ['SUBJ', 'OBJ'])]))],
    t: [verb(form('t', ['SUBJ', 'OBJ']))],
    k: [
      verb(
        either(
          [form('k', ['SUBJ', 'COMP'])],
          ...maybe(uses.control ? 0.5 : 1, controlling('COMP')),
          ...maybe(uses.control ? 1 : 0, controlling('XCOMP')),
        ),
      ),
    ],
    p: [entry('P', form('p', ['OBJ']))],
    and: [entry('C', equal(['^', 'CONJ'], 'and'), ...typed('e', 0.7))],
    ...(uses.control && {
      o: [verb(either(objectControl, ...maybe(0.5, controlling('XCOMP')), [form('t', ['SUBJ', 'OBJ'])]))],
    }),
    ...(uses.binding && { self: [noun('self', ...binding())] }),
    ...(uses.distant && { z: [entry('Z', equal(['^', 'FORCE'], 'z'), pick(equal(mood(), 'a'), ambiguous(mood())))] }),
  };
}

export function written({ rules, lexicon }) {
  const daughter = ({ category, repeat, schemata }) => {
    const annotated = `${category}${repeat === '*' ? '*' : ''}: ${schemata.map(notation).join(' ')};`;
    return repeat === '?' ? `(${annotated})` : annotated;
  };
  const subentry = ({ category, schemata }) => `${category} * ${schemata.map(notation).join(' ')}`;
  return grammarText({
    config: `SEMANTICFUNCTIONS ADJUNCT. NONDISTRIBUTIVES ${NONDISTRIBUTIVE.join(' ')}. OPTIMALITYORDER Bad (+Good Rare).`,
    rules: Object.entries(rules)
      .map(
        ([mother, sides]) => `${mother} --> { ${sides.map((items) => items.map(daughter).join(' ')).join('\n | ')} }.`,
      )
      .join('\n'),
    lexicon: Object.entries(lexicon)
      .map(([word, entries]) => `${word} ${entries.map(subentry).join('; ')}.`)
      .join('\n'),
  });
}
