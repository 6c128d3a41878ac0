// Candidates that change one name or sign of an item, or one step of a path.
import {
  type Candidate,
  closerOf,
  commonPrefix,
  type Evidence,
  excerpt,
  insertion,
  isNearSpelling,
  orphanGain,
  renamings,
  usualNames,
} from '../../fixes/index.js';
import type { Item } from './items.js';
import { afterOperand, type LfgToken } from './tokens.js';
import type { Values } from './values.js';

/** The logarithm of the odds of each kind of slip, before likeness is considered. */
const ODDS = {
  value: -2,
  attribute: -4,
  function: -2,
  category: -3,
  call: -3.5,
  arrow: -2,
  constraining: -2.5,
  step: -4.5,
  negation: -6,
};

/** What the candidates need to know of the grammar and the sentence. */
export interface Surroundings {
  isFunction(attribute: string): boolean;
  epsilon: string;
  /** Templates and macros by name. */
  byName: ReadonlyMap<string, Item[]>;
  /** The categories in the sentence's chart, and the macros that stand for some. */
  found: ReadonlySet<string>;
  /** Tokens, stems and tags that have no entry. */
  unknown: string[];
}

function otherCategories(token: LfgToken, { found }: Surroundings, evidence: Evidence): string[] {
  const { likeness } = evidence;
  const usual = usualNames(token, ['category'], evidence);
  const isSublexical = (name: string): boolean => name.endsWith('_BASE');
  if (!token.defines) {
    const isAlike = (name: string): boolean => isSublexical(name) === isSublexical(token.text);
    return [...[...found].filter(isAlike), ...usual.filter((name) => isNearSpelling(name, token.text))];
  }
  const used = [...likeness.namesOf('category', 'used').keys()];
  const unbuilt = used.filter((name) => !likeness.namesOf('category', 'defined').has(name));
  // A rule's mother can only be a misspelling of a category that nothing else builds.
  if (token.setting === undefined) return unbuilt.filter((name) => isNearSpelling(name, token.text));
  const fitting = [...unbuilt, ...usual].filter((name) => isSublexical(name) === Boolean(token.suffix));
  return [...likeness.rivalsOf(token, Infinity), ...fitting.map((name) => name.replace(/_BASE$/, ''))];
}

export function categoryChanges(item: Item, index: number, around: Surroundings, evidence: Evidence): Candidate[] {
  const token = item.tokens[index];
  if (token.text === around.epsilon || item.parameters.includes(token.text)) return [];
  const oddsOf = (name: string): number =>
    ODDS.category + orphanGain(token, name, evidence.likeness) - (name === item.name && index > 0 ? 1.5 : 0);
  return renamings(item, index, otherCategories(token, around, evidence), oddsOf, evidence, 40);
}

function argumentsAfter(tokens: LfgToken[], callee: number): number {
  const end = tokens[callee - 1]?.text === '(' ? closerOf(tokens, callee - 1) : 0;
  let count = 0;
  for (let at = callee + 1; at < end; at = afterOperand(tokens, at)) count += Number(tokens[at].text !== ',');
  return count;
}

/** A parameter is there to be used, and seldom stands for a constant or the other way round. PRED takes a semantic form. */
function misfit({ parameters, tokens }: Item, index: number, name: string): number {
  const { text } = tokens[index];
  const isUnused = parameters.includes(name) && tokens.filter((other) => other.text === name).length === 1;
  if (isUnused) return 3;
  if (parameters.includes(text) !== parameters.includes(name)) return -4;
  if (tokens[index].setting?.[0] === 'argument') {
    // No predicate takes one function twice.
    const [start, end] = [
      tokens.findLastIndex(({ role }, i) => i < index && role === 'lemma'),
      tokens.findIndex((other, i) => i > index && other.text === "'"),
    ];
    const others = tokens
      .slice(start, end)
      .filter((other) => other !== tokens[index])
      .map((other) => other.text);
    return 5 * (Number(others.includes(text)) - Number(others.includes(name)));
  }
  const hasForm = tokens[index + 1]?.text === ')' && tokens[index + 3]?.text === "'";
  return hasForm ? 6 * (Number(name === 'PRED') - Number(text === 'PRED')) : -4 * Number(name === 'PRED');
}

function callChanges(item: Item, index: number, { byName }: Surroundings, evidence: Evidence): Candidate[] {
  const token = item.tokens[index];
  const { likeness } = evidence;
  const arityOf = (name: string): number | undefined => byName.get(name)?.[0].parameters.length;
  const isCalled = (name: string): boolean => likeness.namesOf('call', 'used').has(name);
  const arities = [arityOf(token.text), argumentsAfter(item.tokens, index)];
  const names = token.defines
    ? [...likeness.namesOf('call', 'used').keys()].filter(
        (name) => !byName.has(name) && isNearSpelling(name, token.text),
      )
    : [...usualNames(token, ['call'], evidence), ...[...byName.keys()].filter((name) => !isCalled(name))].filter(
        (name) =>
          byName.get(name)?.[0].kind === (token.inSchema ? 'template' : 'rule') && arities.includes(arityOf(name)),
      );
  // Many grammars define templates that they never call, and `orphanGain` does not count a macro as defined.
  const oddsOf = (name: string): number => ODDS.call + (token.inSchema ? orphanGain(token, name, likeness) / 2 : 0);
  return renamings(item, index, names, oddsOf, evidence, 16);
}

/** `^` for `!` or back: one of them, or all in an equation. */
function arrowChanges(item: Item, index: number, evidence: Evidence): Candidate[] {
  const { tokens } = item;
  const flipped = (token: LfgToken): LfgToken =>
    token.role === 'arrow' ? { ...token, text: token.text === '^' ? '!' : '^' } : token;
  const single = renamings(item, index, [flipped(tokens[index]).text], () => ODDS.arrow, evidence);
  const sign = (tokens[index - 1]?.text === '(' ? closerOf(tokens, index - 1) : index) + 1;
  const second = tokens[sign + 1]?.text === '(' ? sign + 2 : sign + 1;
  if (!/^(=c?|\$)$/.test(tokens[sign]?.text ?? '') || tokens[second]?.text !== flipped(tokens[index]).text)
    return single;
  const row = tokens.slice(index, second + 1).map(flipped);
  const [gain] = evidence.likeness.ofSplicing(item, index, second + 1, [row]);
  const splices = [row[0], row[row.length - 1]].map(({ from, to, text }) => ({ from, to, text }));
  const names = row.map(({ text }) => text);
  const message = `^ and ! exchanged in ${item.title}`;
  return [...single, { passage: item, splices, message, odds: ODDS.arrow + gain * 0.7, names }];
}

/** A function put before an attribute, as in `(^ SUBJ NUM)` for `(^ NUM)`, or taken away. */
function stepChanges(item: Item, index: number, functions: string[], { likeness }: Evidence): Candidate[] {
  const { tokens, title } = item;
  const [token, next] = [tokens[index], tokens[index + 1]];
  if (functions.includes(token.text)) {
    if (next?.role !== 'attribute') return [];
    const [gain] = likeness.ofSplicing(item, index, index + 1, [[]]);
    const message = `${next.text} for ${excerpt(item, index, index + 1)} in ${title}`;
    const splices = [{ from: token.from, to: next.from, text: '' }];
    return [{ passage: item, splices, message, odds: ODDS.step - 1 + gain / 2, names: [token.text, next.text] }];
  }
  if (tokens[index - 1].role !== 'arrow') return [];
  const rows = functions.map((text) => [{ ...token, text }]);
  return likeness.ofSplicing(item, index, index, rows).map((gain, i) => ({
    passage: item,
    splices: [{ from: token.from, to: token.to, text: `${functions[i]} ${token.text}` }],
    message: `${functions[i]} ${token.text} for ${token.text} in ${title}`,
    odds: ODDS.step + 1.5 + gain,
    names: [functions[i], token.text],
  }));
}

/** A function added to the arguments of a semantic form, or taken from them. */
function argumentChanges(item: Item, index: number, functions: string[], { clues }: Evidence): Candidate[] {
  const { tokens, title } = item;
  const end = tokens.findIndex(({ text }, i) => i > index && text === "'");
  const own = tokens.slice(index, Math.max(index, end));
  const closer = own.find(({ text }) => text === '>');
  return functions
    .filter((name) => end > 0 && clues.mentioned.has(name))
    .flatMap((name) => {
      const at = own.findIndex(({ text }) => text === name);
      const argument = `(^ ${name})`;
      const candidate = { passage: item, odds: ODDS.step - 1, names: [name] };
      if (at < 0) {
        const splices = [closer ? insertion(closer.from, argument) : insertion(tokens[end].from, `<${argument}>`)];
        return { ...candidate, splices, message: `${argument} as an argument in ${title}` };
      }
      if (own[at - 2]?.text !== '(' || own[at + 1]?.text !== ')') return [];
      const splices = [{ from: own[at - 2].from, to: own[at + 1].to, text: '' }];
      return { ...candidate, splices, message: `no argument ${argument} in ${title}` };
    });
}

/** The changes at one token of a constraint. */
export function constraintChanges(
  item: Item,
  index: number,
  around: Surroundings,
  values: Values,
  evidence: Evidence,
): Candidate[] {
  const token = item.tokens[index];
  const functions = (): string[] => [...evidence.likeness.namesOf('attribute').keys()].filter(around.isFunction);
  switch (token.role) {
    case 'value': {
      const roles = around.isFunction(token.text) ? ['value', 'attribute'] : ['value'];
      const names = [...usualNames(token, roles, evidence), ...values.rivalsOf(token), ...item.parameters];
      return renamings(item, index, names, (name) => ODDS.value + misfit(item, index, name), evidence);
    }
    case 'attribute': {
      const isFunction = around.isFunction(token.text);
      const fit = values.fitOf(item, index, token.text);
      const usual = usualNames(token, ['attribute'], evidence);
      const names = [
        ...usual,
        ...evidence.likeness.namesBefore(item, index),
        ...(isFunction ? functions() : []),
        ...item.parameters,
      ];
      const oddsOf = (name: string): number =>
        (isFunction && around.isFunction(name) ? ODDS.function : ODDS.attribute) +
        misfit(item, index, name) +
        values.fitOf(item, index, name) -
        fit;
      return [...renamings(item, index, names, oddsOf, evidence), ...stepChanges(item, index, functions(), evidence)];
    }
    case 'relation': {
      const oddsOf = (sign: string): number => ([sign, token.text].includes('~=') ? ODDS.negation : ODDS.constraining);
      const touches = item.tokens[index + 1]?.from === token.to;
      return renamings(item, index, ['=', '=c', '~='], oddsOf, evidence).map((candidate) =>
        touches && candidate.splices[0].text === '=c'
          ? { ...candidate, splices: [{ ...candidate.splices[0], text: '=c ' }] }
          : candidate,
      );
    }
    case 'arrow':
      return item.kind === 'entry' && token.text === '^' ? [] : arrowChanges(item, index, evidence);
    case 'call':
      return callChanges(item, index, around, evidence);
    case 'lemma':
      return argumentChanges(item, index, functions(), evidence);
    default:
      return [];
  }
}

/**
 * An unknown word is most often the sentence's own slip. The headword is blamed only where it is a stem or a tag, or
 * the entry's predicate is more like the word than like the headword.
 */
export function headwordChanges(passage: Item, { unknown }: Surroundings): Candidate[] {
  const [{ from, to }, category, ...rest] = passage.tokens;
  const { name, title } = passage;
  const isMeant = (word: string): boolean =>
    Boolean(category?.suffix) ||
    rest.some(({ text }) => commonPrefix(text, word) > Math.max(1, commonPrefix(text, name)));
  return unknown
    .filter((word) => isNearSpelling(word, name) && isMeant(word))
    .map((text) => ({ passage, splices: [{ from, to, text }], message: `${text} for ${name} in ${title}`, odds: 0 }));
}
