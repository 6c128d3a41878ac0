// Random constraints, as data. A designator is a base and its attributes, such as ['^', 'SUBJ', 's::', 'TYPE']. The
// base is a metavariable, a local name, or an uncertain path:
//
//   { from: '^', up: ['COMP', 'OBJ'], plus: true }       ({COMP|OBJ}+ ^)
//   { from: '^', up: ['COMP'], first: ['OBJ'] }          (COMP* OBJ ^)
//   { from: '^', spine: ['COMP'], down: ['OBJ'] }        (^ COMP* OBJ)
//   { from: '^', among: ['ADJUNCT'] }                    (^ ADJUNCT $)
//
// `offPath` maps an attribute of `up` or `spine` to the test on that step.
export const equal = (left, right) => ({ equal: [left, right] });
export const member = (element, set) => ({ member: [element, set] });
export const either = (...disjuncts) => ({ or: disjuncts });

const FUNCTIONS = ['SUBJ', 'OBJ', 'COMP', 'XCOMP', 'ADJUNCT'];

export function randomSchemata({ random, pick, maybe }) {
  const atom = () => pick('a', 'a', 'b');
  const feature = () => pick('NUM', 'CASE', 'F');
  const mark = () => ({ mark: pick('Bad', 'Good', 'Rare') });
  const test = (path) => ({ test: path, is: pick(undefined, atom(), atom()), denied: random() < 0.6 });
  const is = (path, value) => ({ test: path, is: value });
  const isNot = (path, value) => ({ test: path, is: value, denied: true });
  const ambiguous = (path) => either([equal(path, 'a')], [equal(path, 'b')]);
  const place = (bases) => [
    pick(...bases),
    ...pick([], [], [], ['SUBJ'], ['OBJ'], ['COMP'], ['COMP', 'SUBJ'], ['AGR'], ['ADJUNCT'], ['SUBJ', 'AGR']),
  ];
  const offPath = (chance, names) => {
    const onStep = () => pick(test(['->', feature()]), test(['<-', feature()]), isNot([pick('->', '<-'), 'TOPIC']));
    return Object.fromEntries(names.flatMap((name) => maybe(chance, [name, onStep()])));
  };
  const shortClimb = () => ({
    from: '^',
    up: pick(['SUBJ'], ['OBJ', 'SUBJ'], ['ADJUNCT', 'OBJ'], ['SUBJ', 'OBJ', 'COMP', 'ADJUNCT']),
    plus: random() < 0.5,
  });
  const longClimb = (from) => {
    const up = [...FUNCTIONS, ...maybe(0.5, 'TOPIC', 'FOCUS')].filter(() => random() < 0.95);
    return { from, up, plus: true, offPath: offPath(pick(0, 0, 0.3), up) };
  };

  /** Constraints of every kind, with no regard for the rest of the grammar. */
  const any = (bases) =>
    pick(
      () => [equal([pick(...bases), feature()], pick(atom(), atom(), atom(), 'a_'))],
      () => [equal([...place(bases), feature()], atom())],
      () => [equal([...place(bases), 'CASE'], [...place(bases), pick('CASE', 'NUM')])],
      () => [equal([pick(...bases), 'AGR'], [...place(bases).slice(0, 2), 'AGR'])],
      () => [
        {
          subsumes: [
            [pick(...bases), 'AGR'],
            [pick(...bases), pick('SUBJ', 'OBJ'), 'AGR'],
          ],
        },
      ],
      () => [test([...place(bases), feature()])],
      () => [test([...place(bases), feature()])],
      () => [
        test([
          pick(...bases),
          ...pick(['COMP*', 'OBJ'], ['COMP*'], ['ADJUNCT', '$'], ['OBJ', '$'], ['ADJUNCT', '$', 'OBJ']),
          feature(),
        ]),
      ],
      () => [{ test: [shortClimb(), ...maybe(0.5, feature())], denied: random() < 0.4 }],
      () => [
        equal([shortClimb()], ['%x']),
        pick(equal(['%x', feature()], atom()), test(['%x', feature()]), equal(['%x', 'F'], ['^', 'F'])),
      ],
      () => [either([equal([shortClimb()], ['%x']), equal(['%x', 'AGR'], ['^', 'AGR'])], [])],
      () => [
        { category: pick('N', 'PP', 'NP', 'S'), test: ['^', pick('SUBJ', 'OBJ', 'COMP')], denied: random() < 0.6 },
      ],
      () => [
        {
          precedes: [
            ['^', 'SUBJ'],
            ['^', 'OBJ'],
          ],
          denied: random() < 0.5,
        },
      ],
      () => [{ sister: pick('LEFT_SISTER', 'RIGHT_SISTER'), denied: random() < 0.5 }],
      () => [mark()],
      () => [either(any(bases), any(bases))],
      () => [either(any(bases), [])],
      () => [either(any(bases), [mark()])],
      () => [ambiguous(['^', feature()])],
    )();
  // Most random constraints fail most sentences, and a sentence without solutions shows little.
  const softened = (schemata) =>
    schemata[0].or || schemata[0].denied || random() < 0.25 ? schemata : [either(schemata, [])];

  return {
    atom,
    ambiguous,
    sprinkled: (bases, chance) => [...maybe(chance, 0), ...maybe(chance / 2, 0)].flatMap(() => softened(any(bases))),

    /** A climb to a local name, a condition on where it ends, and what is then said of that structure. */
    scope: (base) => [
      equal(['%q'], [longClimb(base)]),
      ...pick(
        [is(['%q', 's::', 'TYPE'], 'e')],
        [is(['%q', 's::', 'TYPE'], 'e')],
        [is(['%q', 'FIN'], '+')],
        [is(['%q', pick('SUBJ', 'OBJ')])],
        [isNot(['%q', 's::', 'TYPE'], 'i'), test(['%q', pick('SUBJ', 'OBJ'), feature()])],
        [either([is(['%q', 'FIN'], '+')], [is(['%q', 's::', 'TYPE'], 'e'), mark()])],
        [],
      ),
      ...pick(
        [equal([base, 's::', 'SCOPE'], ['%q', 's::'])],
        [equal([base, 's::', 'SCOPE'], ['%q', 's::'])],
        [equal([base, 's::', 'SCOPE'], ['%q', 's::', 'EVENT'])],
        [member([base, 's::'], ['%q', 's::', 'STORE'])],
        [equal(['%q', ...pick([], ['SUBJ'], ['OBJ'], ['s::']), feature()], pick(atom(), [base, feature()]))],
      ),
    ],

    binding: () => {
      const up = pick(['COMP', 'XCOMP'], ['COMP', 'XCOMP', 'ADJUNCT'], FUNCTIONS);
      const domain = { from: '^', up, first: pick(['OBJ'], ['OBJ', 'SUBJ']), offPath: offPath(pick(0, 0.3), up) };
      const agreeing = pick('NUM', 'NUM', 'F');
      return [
        ...pick(
          [equal(['^', 'ANTE'], [domain, 'SUBJ'])],
          [equal(['^', 'ANTE'], [longClimb('^'), 'SUBJ'])],
          [equal(['%b'], [domain]), is(['%b', pick('FIN', 'SUBJ')]), equal(['^', 'ANTE'], ['%b', 'SUBJ'])],
          [equal(['%b'], [domain, pick('SUBJ', 'OBJ')]), equal(['^', 's::', 'ANTE'], ['%b', 's::'])],
        ),
        ...pick(
          [equal(['^', 'ANTE', agreeing], ['^', agreeing])],
          [equal(['^', 'ANTE', agreeing], atom())],
          [test(['^', 'ANTE', agreeing])],
          [test([domain, 'SUBJ', agreeing])],
          [],
        ),
      ];
    },

    /** The path from a clause to a gap, which ends in one of `down`. */
    gap: (down, spine) => [{ from: '^', spine, down, offPath: offPath(pick(0, 0.6), spine) }],

    /** For a verb: what sets it apart from the other conjuncts, and tests of what they all share. */
    conjunct: () => [
      ...pick(
        [ambiguous(['^', pick('F', 'NUM')])],
        [ambiguous(['^', 'SUBJ', 'CASE'])],
        [either([equal(['^', 'SUBJ', 'NUM'], 'a')], [equal(['^', 'F'], atom()), mark()])],
        [],
      ),
      ...pick(
        [is(['^', 'FIN'], '+')],
        [is(['^', 'SUBJ', 'NUM'], pick('a', undefined))],
        [either([is(['^', 'F'], 'a')], [isNot(['^', 'F'], 'a'), mark()])],
        [either([is(['^', 'OBJ', 'NUM'])], [isNot(['^', 'OBJ'])])],
        [],
      ),
    ],

    /** Each is about features of its own. `others` are the paths to the structures of other words. */
    disjunctions: (others) =>
      ['A', 'B', 'C'].slice(0, pick(2, 2, 3)).map((name) => {
        const [own, other] = [
          ['^', name],
          [...pick(...others), name],
        ];
        return pick(
          ambiguous(own),
          ambiguous(own),
          either([equal(own, atom())], [mark()]),
          either([is(other, 'a')], [isNot(other, 'a'), equal(own, atom())]),
          either([is(other, atom())], [test(other)], [isNot(own)]),
          either([equal(other, atom())], [test(own)]),
        );
      }),

    /** Tests of MOOD, which only a word at the end of a clause defines. */
    distant: () => [
      pick(
        is(['^', 'MOOD'], 'a'),
        isNot(['^', 'MOOD'], 'b'),
        either([is(['^', 'MOOD'], 'a')], [is(['^', 'MOOD'], 'b'), equal(['^', 'F'], atom())]),
        either([is(['^', 'MOOD'], 'a')], [isNot(['^', 'MOOD'], 'a'), mark()]),
        either([is([longClimb('^'), 'MOOD'], atom())], [is(['^', 'MOOD'], atom())]),
      ),
    ],

    /** Picks an adjunct, as the adjunct of a comparative picks the degree word that it completes. */
    picking: () => {
      const picked = (from) => [{ from, among: ['ADJUNCT'] }];
      return [
        ...maybe(0.4, member(['%m'], ['^', 'ADJUNCT'])),
        equal(picked('^'), ['%m']),
        ...pick(
          [equal(['%m', feature()], atom())],
          [equal(['%m', 'OBJ', feature()], ['^', feature()])],
          [test(['%m', 'OBJ', feature()])],
          [equal(['^', 's::', 'FOCUS'], ['%m', 's::'])],
          [equal([{ from: '%m', among: ['OBJ', 'ADJUNCT'] }, feature()], atom())],
        ),
      ];
    },
  };
}
