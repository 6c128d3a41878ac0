// Sentences for a random grammar. Most respect the frames of their verbs, and use what the profile is dense in.
const MOST_WORDS = 7;

export function randomSentences({ rules, lexicon }, weights, { random, pick, maybe, weighted }) {
  const ifListed = (word, weight) => (lexicon[word] ? weight : 0);
  const conjoins = (category) => rules[category].some((items) => items.some((item) => item.category === 'C'));
  const fronted = (category) => rules.S.filter((items) => items[0].category === category && items[1].category === 'S');

  /** Any string that the rules derive, whatever their annotations say. */
  const derived = (category, depth) => {
    const listed = Object.keys(lexicon).filter((word) => lexicon[word].some((e) => e.category === category));
    if (!rules[category]) return category === 'e' ? [] : [pick(...listed)];
    const items = depth > 3 ? rules[category][0] : pick(rules[category][0], ...rules[category]);
    return items.flatMap((item) =>
      item.repeat && random() < 0.35 + depth / 7 ? [] : derived(item.category, depth + 1),
    );
  };
  const noun = (anaphors) => weighted([1, 'n'], [1, 'm'], [ifListed('self', anaphors * weights.binding), 'self']);
  const adjuncts = () => [0.15, 0].flatMap((chance) => maybe(chance + weights.members / 3, 'p', noun(2)));
  const nominal = (anaphors) => [
    noun(anaphors),
    ...pick(adjuncts(), maybe(conjoins('NP') ? 0.25 : 0, 'and', noun(anaphors))),
  ];
  /** With `gap`, the innermost verb of each conjunct lacks its object. */
  const predicate = (depth, gap) => {
    const deeper = depth > 2 ? 0 : 1;
    const conjunct = () => predicate(depth + 2, gap);
    return weighted(
      [1, () => ['v', ...adjuncts()]],
      [2, () => [pick('v', 't'), ...(gap ? [] : nominal(6)), ...maybe(0.5, ...adjuncts())]],
      [deeper, () => ['k', ...nominal(1), ...predicate(depth + 1, gap)]],
      [deeper * (0.5 + weights.control), () => ['k', ...predicate(depth + 1, gap)]],
      [deeper * ifListed('o', 0.7), () => ['o', ...maybe(gap ? 0.6 : 1, noun(1)), ...predicate(depth + 1, gap)]],
      [
        conjoins('VP') ? deeper * (1 + 5 * weights.conjuncts) : 0,
        () => [
          ...maybe(weights.conjuncts / 3, ...conjunct(), ...pick([], ['and'])),
          ...conjunct(),
          'and',
          ...conjunct(),
        ],
      ],
    )();
  };
  const clause = (gap) => [
    ...nominal(0),
    ...predicate(0, gap),
    ...maybe(conjoins('S') ? 0.2 : 0, 'and', noun(0), ...predicate(2, gap)),
  ];
  const fillers = fronted('NP').length;
  const sentence = () => [
    ...weighted(
      [weights.sprinkled, () => derived('S', 0)],
      [3, () => clause(false)],
      [fillers && 1 + 5 * weights.gaps, () => [...nominal(0.5), ...clause(true)]],
      [fillers > 1 ? 2 : 0, () => ['m', ...pick(['n', ...predicate(0, true)], ['m', ...clause(true)])]],
      [fronted('PP').length * 2, () => ['p', noun(1), ...clause(false)]],
    )(),
    ...maybe(ifListed('z', 0.9), 'z'),
  ];
  const sentences = Array.from({ length: 60 }, sentence).filter(({ length }) => length <= MOST_WORDS);
  return [...new Set(sentences.map((words) => words.join(' ')))].slice(0, 12);
}
