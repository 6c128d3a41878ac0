// The single slips that can be planted in an ALE or TRALE grammar. Its signature is left alone.
import { blanked, exchanged, exchanges, items, misspellings, places, sites } from './faults.mjs';

const ARROW = /--->|~~>|\*>|:=|##|\s(?:rule|macro|lex_rule|cons|if)\s/;

/** The declarations that hold descriptions. `start` is where one begins, and `from` where its descriptions do. */
function statementsOf(text) {
  return items(text, 0, text.length, /\.(?=\s|$)/g).flatMap((span) => {
    const whole = text.slice(span.from, span.to);
    const arrow = ARROW.exec(whole);
    if (!arrow || /\s(sub|intro)\s|:-/.test(whole)) return [];
    const morphs = whole.search(/\smorphs\s/);
    return {
      from: arrow[0] === '*>' ? span.from : span.from + arrow.index + arrow[0].length,
      to: morphs < 0 ? span.to : span.from + morphs,
      start: span.from,
      end: span.to,
      isEntry: ['--->', '~~>'].includes(arrow[0]),
    };
  });
}

/** The pairs of neighbours among the `cat>` daughters of a rule. */
function orderSites(text, given, span) {
  const marks = [...text.slice(span.from, span.to).matchAll(/\b(cat|cats|sem_head|goal|sem_goal)\s*>/g)];
  const daughters = marks.map(({ index, 1: mark }, i) => {
    const from = span.from + index;
    const own = text.slice(from, marks[i + 1] ? span.from + marks[i + 1].index : span.to);
    return { from, to: from + own.replace(/\s*[,.]\s*$/, '').length, isGoal: mark.endsWith('goal') };
  });
  return daughters
    .filter(({ isGoal }) => !isGoal)
    .flatMap((daughter, i, all) => (i > 0 ? { ...exchanged('order', given, all[i - 1], daughter), span } : []));
}

export function aleSites(texts, grammar) {
  const { below } = grammar.hierarchies().find(({ kind }) => kind === 'type');
  const sisters = (type) =>
    [...below.values()]
      .filter((types) => types.includes(type))
      .flat()
      .filter((other) => other !== type);
  const named = (wanted) => new Set(grammar.definitions().flatMap(({ kind, name }) => (kind === wanted ? name : [])));
  const [typeNames, featureNames] = [named('type'), named('feature')];
  const files = [...texts].map(([file, given]) => {
    const text = blanked(given, /%.*|\/\*[\s\S]*?\*\/|'[^'\n]*'/g);
    return { file, given, text, statements: statementsOf(text) };
  });
  const all = (pattern, spanOf = (span) => span) =>
    files.flatMap(({ file, text, statements }) =>
      [...places(text, statements.map(spanOf), pattern)].map((place) => ({ ...place, file })),
    );
  const whole = (span) => ({ ...span, from: span.start, to: span.end });
  const atoms = all(String.raw`(?<![\w@]\s?|a_\s)(?<it>[a-z]\w*)(?![\w(]|\s*[:>])`).filter(({ it }) =>
    typeNames.has(it),
  );
  const given = all(String.raw`(?<=@\s*\w+\((?:[^()]*,)?\s*)(?<it>[a-z]\w*)(?=\s*[,)])`);
  const argumentPlaces = new Set(given.map(({ file, from }) => `${file} ${from}`));
  const types = atoms.filter(({ file, from }) => !argumentPlaces.has(`${file} ${from}`));
  const features = all(String.raw`(?<!\w)(?<it>[a-z]\w*)\s*:`).filter(({ it }) => featureNames.has(it));
  const variables = all(String.raw`(?<!\w)(?<it>[A-Z]\w*)`);
  const calls = all(String.raw`@\s*(?<it>[a-z]\w*)(?<open>\(?)`);
  return [
    ...sites('type', types, ({ it }) => sisters(it)),
    ...sites('argument', given, ({ it }) => sisters(it)),
    ...sites('feature', features, ({ it }) => [...featureNames].filter((name) => name !== it)),
    ...exchanges('variable', variables, ({ file, span }) => `${file} ${span.start}`),
    ...exchanges('template', calls, ({ open }) => open),
    ...files.flatMap(({ file, text, given, statements }) =>
      statements.flatMap((span) => orderSites(text, given, span)).map((site) => ({ ...site, file })),
    ),
    ...sites('dropped', all(String.raw`(?<it>,\s*(?:[a-z]\w*:)+(?:\w+|\[\]))(?=\s*[,)])`), () => ['']),
    ...sites('period', all(String.raw`(?<it>\.)(?![\s\S])`, whole), () => ['']),
    ...sites('arrow', all('(?<it>--->|===>|~~>)', whole), ({ it }) => [it.slice(1), it[0] + it]),
    ...misspellings('misspelt-type', atoms),
    ...misspellings('misspelt-feature', features),
    ...misspellings('misspelt-variable', variables),
    ...misspellings('misspelt-call', calls),
  ];
}
