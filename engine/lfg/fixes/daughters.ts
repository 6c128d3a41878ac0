// Candidates that change the shape of a rule: a daughter made optional, repeatable or obligatory, or two exchanged.
import {
  type Candidate,
  closerOf,
  type Evidence,
  excerpt,
  insertion,
  isCloser,
  isOpener,
  type Splice,
} from '../../fixes/index.js';
import type { Item } from './items.js';

/** A category, a macro call or a group in brackets. Its parts are given as indices of tokens. */
export interface Daughter {
  first: number;
  /** Where it ends without its `*` or `+`, without its annotation, and without its semicolon. */
  core: number;
  bare: number;
  last: number;
  semicolon?: number;
  /** Of the daughters in it, or its own. */
  categories: string[];
  isGroup: boolean;
  /** It is in round brackets or starred, or is all that stands in such a group. */
  isOptional: boolean;
}

/** Each row of daughters in a rule or a macro, the rows inside brackets too. */
export function sequencesIn({ tokens }: Item): Daughter[][] {
  const found: Daughter[][] = [];
  let at = tokens.findIndex(({ text }) => /^(=|[-=]+>)$/.test(text)) + 1;
  const next = (): string | undefined => tokens[at]?.text;
  const sequence = (): Daughter[] => {
    const row: Daughter[] = [];
    while (at < tokens.length && !isCloser(tokens[at]) && next() !== '|') {
      const [first, token] = [at, tokens[at]];
      const inner: Daughter[] = [];
      if (isOpener(token)) {
        do {
          at++;
          inner.push(...sequence());
        } while (next() === '|');
      } else if (token.text === '@') at = tokens[at + 1]?.text === '(' ? closerOf(tokens, at + 1) : at + 1;
      else if (token.role !== 'category') {
        at++;
        continue;
      } else if (tokens[at + 1]?.text === '[' && tokens[at + 1].from === token.to) at = closerOf(tokens, at + 1);
      const core = Math.min(at++, tokens.length - 1);
      const isOptional = token.text === '(' || next() === '*';
      if (isOptional && inner.length === 1) inner[0].isOptional = true;
      const bare = next() === '*' || next() === '+' ? at++ : core;
      if (next() === ':') for (at++; tokens[at]?.inSchema; ) at++;
      const last = Math.min(at, tokens.length) - 1;
      const categories = tokens.slice(first, core + 1).flatMap(({ role, text }) => (role === 'category' ? text : []));
      const semicolon = next() === ';' ? at++ : undefined;
      row.push({ first, core, bare, last, semicolon, categories, isGroup: isOpener(token), isOptional });
    }
    found.push(row);
    return row;
  };
  if (at > 0) sequence();
  return found;
}

const OPTIONAL = -1;
const REPEATABLE = -4;
const OBLIGATORY = -1;
const EXCHANGED = 0;

/** How the grammar's rules order their daughters, and which they leave optional. */
export class DaughterHabits {
  private readonly counts = new Map<string, number>();

  constructor(rules: Item[]) {
    for (const row of rules.flatMap(sequencesIn)) {
      for (const [i, daughter] of row.entries()) {
        if (!daughter.isGroup) this.note(`${daughter.categories[0]} ${daughter.isOptional}`);
        for (const later of row.slice(i + 1)) for (const key of pairsOf(daughter, later)) this.note(key);
      }
    }
  }

  private note(key: string): void {
    this.counts.set(key, this.countOf(key) + 1);
  }

  private countOf(key: string): number {
    return this.counts.get(key) ?? 0;
  }

  /** The logarithm of the odds that a daughter is optional, by the others of its categories. */
  ofOptional({ categories, isOptional }: Daughter): number {
    const share = (is: boolean): number =>
      categories.reduce((sum, name) => sum + Math.max(0, this.countOf(`${name} ${is}`) - Number(is === isOptional)), 0);
    return Math.log((share(true) + 0.7) / (share(false) + 0.7));
  }

  ofExchange(a: Daughter, b: Daughter): number {
    const mean = (keys: string[], own: number): number =>
      keys.reduce((sum, key) => sum + this.countOf(key) - own, 0) / (keys.length || 1);
    return Math.log((mean(pairsOf(b, a), 0) + 0.5) / (mean(pairsOf(a, b), 1) + 0.5));
  }
}

function pairsOf(a: Daughter, b: Daughter): string[] {
  return [...new Set(a.categories)].flatMap((first) =>
    [...new Set(b.categories)].map((second) => `${first} < ${second}`),
  );
}

function exchange({ tokens, source }: Item, row: Daughter[], a: Daughter, b: Daughter): Splice[] {
  return [
    [a, b],
    [b, a],
  ].map(([place, { first, bare, last }]) => {
    const needsSemicolon = last > bare && (place.semicolon !== undefined || place !== row.at(-1));
    const text = source.text.slice(tokens[first].from, tokens[last].to) + (needsSemicolon ? ';' : '');
    return { from: tokens[place.first].from, to: tokens[place.semicolon ?? place.last].to, text };
  });
}

/** `found` are the categories in the sentence's chart. */
export function reshapings(
  passage: Item,
  found: ReadonlySet<string>,
  habits: DaughterHabits,
  { isSurplus }: Evidence,
): Candidate[] {
  const { tokens, title } = passage;
  const candidates: Candidate[] = [];
  const nameOf = ({ first, bare }: Daughter): string => excerpt(passage, first, bare);
  const isThere = ({ categories }: Daughter): boolean =>
    categories.length === 0 || categories.some((name) => found.has(name));
  const over = (index: number, text: string): Splice => ({ from: tokens[index].from, to: tokens[index].to, text });
  for (const row of sequencesIn(passage)) {
    for (const [i, daughter] of row.entries()) {
      const { first, core, bare, last, semicolon, isOptional, categories: names } = daughter;
      const add = (what: string, odds: number, ...splices: Splice[]): number =>
        candidates.push({ passage, splices, message: `${nameOf(daughter)} ${what} in ${title}`, odds, names });
      const optional = habits.ofOptional(daughter);
      const isMember = tokens.slice(first, last + 1).some(({ text }) => text === '$');
      const opener = tokens[first].text;
      if (isSurplus) {
        if (opener === '(' && bare === core)
          add('made obligatory', OBLIGATORY - optional, over(first, '['), over(core, ']'));
      } else if (tokens[bare].text === '+') add('made optional', OPTIONAL + 1 + optional, over(bare, '*'));
      else if (bare === core) {
        const star = insertion(tokens[core].to, '*');
        if (isMember) add('made optional and repeatable', OPTIONAL + 0.5 + optional, star);
        else if (isThere(daughter)) add('made optional and repeatable', REPEATABLE + optional, star);
        const closer = semicolon === undefined ? insertion(tokens[last].to, ')') : over(semicolon, ')');
        // Square brackets round a single daughter group nothing, so round ones may well have been meant.
        if (opener === '[') add('made optional', OPTIONAL + 1.5 + optional, over(first, '('), over(core, ')'));
        else if (!isOptional) add('made optional', OPTIONAL + optional, insertion(tokens[first].from, '('), closer);
      }
      row.slice(i + 1).forEach((other, between) => {
        if (!isThere(daughter) && !isThere(other)) return;
        candidates.push({
          passage,
          splices: exchange(passage, row, daughter, other),
          message: `${nameOf(other)} before ${nameOf(daughter)} in ${title}`,
          odds: EXCHANGED - 2 * Math.min(2, between) + habits.ofExchange(daughter, other),
          names: [...names, ...other.categories],
        });
      });
    }
  }
  return candidates;
}
