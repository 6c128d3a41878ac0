// The single slips that can be planted in an XLE grammar.
import { blanked, exchanged, exchanges, items, misspellings, places, sites } from './faults.mjs';

const NAME = String.raw`[\p{L}\d+-][\p{L}\d_+-]*`;
const PATH = String.raw`\([\^!][^()']*\)`;
const FUNCTIONS = ['SUBJ', 'OBJ', 'OBJ2', 'OBL', 'COMP', 'XCOMP'];
const CLOSERS = { '(': ')', '{': '}', '[': ']' };

/** The sequences of daughters in a rule's body. A daughter is a category, a call or a group, with its annotation. */
function sequencesIn(text, from, to) {
  const found = [];
  let at = from;
  const take = (pattern) => {
    const taken = pattern.exec(text.slice(at, to))?.[0] ?? '';
    at += taken.length;
    return taken;
  };
  const skipTo = (ends) => {
    for (let depth = 0; at < to && (depth > 0 || !ends.includes(text[at])); at++)
      depth += '({['.includes(text[at]) - ')}]'.includes(text[at]);
  };
  const sequence = () => {
    const daughters = [];
    for (take(/^\s*/); at < to && !')}]|'.includes(text[at]); take(/^\s*/)) {
      const daughter = { from: at, opener: CLOSERS[text[at]] && text[at] };
      if (daughter.opener) {
        do {
          at++;
          sequence();
        } while (text[at] === '|');
        at++;
      } else if (take(/^@\(/)) {
        skipTo(')');
        at++;
      } else {
        daughter.name = take(/^@?[\p{L}\d_'-]+/u);
        if (!daughter.name) {
          at++;
          continue;
        }
        take(/^\[[^\]]*\]/);
      }
      daughter.end = at;
      daughter.repeat = take(/^[*+]/);
      if (take(/^\s*:/)) {
        skipTo(';|)}]');
        daughter.isOpen = !take(/^;/);
      }
      daughters.push({ ...daughter, to: daughter.from + text.slice(daughter.from, at).trimEnd().length });
    }
    found.push(daughters);
  };
  sequence();
  return found;
}

function ruleSites({ file, text, given, RULES }) {
  return RULES.flatMap((span) => {
    const arrow = /-->|=/.exec(text.slice(span.from, span.to));
    if (!arrow) return [];
    const sequences = sequencesIn(text, span.from + arrow.index + arrow[0].length, span.to - 1);
    const found = sequences.flatMap((daughters) =>
      daughters.flatMap((daughter, i) => {
        const { from, end, name, opener, repeat, isOpen } = daughter;
        const inner = given.slice(from + 1, end - 1);
        return [
          name ? { kind: 'daughter', it: name, from, to: from + name.length } : [],
          opener === '(' ? { kind: 'optionality', from, to: end, replacements: [`[${inner}]`] } : [],
          repeat === '*' ? { kind: 'optionality', from: end, to: end + 1, replacements: ['', '+'] } : [],
          i > 0 ? exchanged('order', given, daughters[i - 1], daughter, isOpen ? ';' : '') : [],
        ].flat();
      }),
    );
    return found.map((site) => ({ ...site, file, span }));
  });
}

export function lfgSites(texts, grammar) {
  const files = [...texts].map(([file, given]) => {
    const text = blanked(given, /`.|"(?:`.|[^"`])*"/gs);
    const sections = { CONFIG: [], RULES: [], TEMPLATES: [], LEXICON: [] };
    for (const match of text.matchAll(/\s(CONFIG|RULES|TEMPLATES|LEXICON)\s*\(1\.0\)(.*?)^\s*----/dgms))
      sections[match[1]].push(...items(text, ...match.indices[2], /\.(?=\s*$)/gm));
    for (const entry of sections.LEXICON) entry.isEntry = true;
    return { file, text, given, ...sections };
  });
  const all = (kinds, pattern) =>
    files.flatMap(({ file, text, ...sections }) =>
      kinds.flatMap((kind) => [...places(text, sections[kind], pattern)].map((place) => ({ ...place, file }))),
    );
  const everywhere = ['RULES', 'TEMPLATES', 'LEXICON'];
  const lexical = all(['LEXICON'], String.raw`(?<=\s)(?<it>\p{L}[\p{L}\d_-]*)\s+(?<code>\*|XLE)(?=[\s.;])`);
  const mothers = grammar.definitions().flatMap(({ kind, name }) => (kind === 'rule' ? name : []));
  const categories = new Set([...mothers, ...lexical.map(({ it }) => it)]);
  const inRules = files.flatMap(ruleSites);
  const daughters = inRules.filter(({ kind, it }) => kind === 'daughter' && categories.has(it));
  const values = all(everywhere, String.raw`(?<key>${NAME})\)\s*=(?:c\s)?\s*(?<it>${NAME})`).filter(
    ({ it }) => it !== 'c',
  );
  const attributes = all(
    everywhere,
    String.raw`(?<=\([\^!]\s*(?:${NAME}\s+)*)(?<![\p{L}\d_+-])(?<it>${NAME})(?=[\s)])`,
  );
  const [functions, features] = [true, false].map((is) => attributes.filter(({ it }) => FUNCTIONS.includes(it) === is));
  const calls = all(everywhere, String.raw`@\(?(?<it>${NAME})`);
  const argumentsOfCalls = all(
    everywhere,
    String.raw`(?<=@\((?<key>${NAME})\s+(?<before>(?:%?${NAME}\s+)*))(?<it>${NAME})(?=[\s)])`,
  );
  const fields = (names) => String.raw`(?<=\b(?:${names})\s[^.]*)`;
  return [
    ...exchanges('value', values, ({ key }) => key),
    ...exchanges('attribute', features),
    ...sites('function', functions, ({ it }) => FUNCTIONS.filter((name) => name !== it)),
    ...exchanges('argument', argumentsOfCalls, ({ key, before }) => `${key} ${before.split(/\s+/).length}`),
    ...exchanges('template', all(['LEXICON'], String.raw`@(?<open>\(?)(?<it>${NAME})`), ({ open }) => open),
    ...exchanges('category', lexical, ({ code }) => code),
    ...exchanges('category', daughters),
    ...sites('constraining', all(everywhere, String.raw`(?<=\)\s*)(?<it>=)(?!c\s)`), () => ['=c ']),
    ...sites('constraining', all(everywhere, String.raw`(?<it>=c)\s`), () => ['=']),
    ...sites('up-down', all(['RULES'], String.raw`(?<it>[\^!])`), ({ it }) => [it === '^' ? '!' : '^']),
    ...sites('up-down', all(['RULES'], String.raw`(?<it>\(\^[^()]*\)\s*=\s*!|!\s*\$\s*\(\^[^()]*\))`), ({ it }) => [
      it.replace(/[!^]/g, (arrow) => (arrow === '^' ? '!' : '^')),
    ]),
    ...inRules.filter(({ kind }) => kind !== 'daughter'),
    ...sites(
      'dropped',
      all(everywhere, String.raw`(?<!~)(?<it>${PATH}\s*=\s*(?:!|'[^']*'|${PATH}|(?!c\s)${NAME}))`),
      () => [''],
    ),
    ...sites('dropped', all(['LEXICON'], String.raw`(?<it>@${NAME}|@\([^()]*\))`), () => ['']),
    ...sites('period', all(everywhere, String.raw`(?<it>\.)(?![\s\S])`), () => ['']),
    ...sites('arrow', all(['RULES'], '(?<it>-->)'), () => ['->', '--->', '=>']),
    ...sites('config', all(['CONFIG'], String.raw`${fields('RULES|LEXENTRIES|TEMPLATES')}(?<it>\([^()]*\))`), () => [
      '',
    ]),
    ...sites('config', all(['CONFIG'], String.raw`${fields('GOVERNABLERELATIONS')}(?<=\s)(?<it>[^\s.]+)`), () => ['']),
    ...misspellings('misspelt-value', [...values, ...argumentsOfCalls]),
    ...misspellings('misspelt-attribute', attributes),
    ...misspellings('misspelt-category', [...lexical, ...daughters]),
    ...misspellings('misspelt-call', calls),
  ];
}
