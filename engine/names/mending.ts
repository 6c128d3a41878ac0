// While an item is being typed it has a syntax error. It is mended, by closing its brackets and passing over what is in
// the way, so that the grammar's own reader can say what its names are.
import type { BlindSpot, Name, Names } from './mentions.js';

/** How the names start that are put in. Both notations read them as plain names. */
export const MADE_UP = 'xale0';
/** Stands for the name that is being typed. */
export const PLACEHOLDER = `${MADE_UP}here`;
/** Stands for a name that is missing. */
const FILLER = ` ${MADE_UP}gap `;

const MOST_REPAIRS = 40;
const LONGEST_MENDED = 50_000;

export interface ItemSyntax<T> {
  /** The item, or the offset at which reading it fails. */
  read(text: string): T | number;
  /** What closes the innermost bracket that is open at the end of a text, or else the item. */
  closer(text: string): string;
}

export interface Mended<T> {
  item: T;
  text: string;
  /** Turns an offset in `text` into one in the text that was given. Gives nothing for what was put in. */
  original(offset: number): number | undefined;
}

interface Draft<T> {
  text: string;
  insertions: { at: number; length: number }[];
  outcome: T | number;
}

/** The first repair that lets the reader go on. A period is added only at the end, where it cuts nothing off. */
function repaired<T>({ text, insertions }: Draft<T>, at: number, syntax: ItemSyntax<T>): Draft<T> | undefined {
  const [before, after] = [text.slice(0, at), text.slice(at)];
  const closer = syntax.closer(before);
  const isEnd = after.trim() === '';
  const closings = closer === '.' && !isEnd ? [] : [closer, FILLER + closer];
  for (const added of [...closings, FILLER, ...(isEnd ? [] : [','])]) {
    const outcome = syntax.read(before + added + after);
    if (typeof outcome !== 'number' || outcome >= at + added.length + (isEnd ? 0 : 1))
      return { text: before + added + after, insertions: [...insertions, { at, length: added.length }], outcome };
  }
  // At the end, it is the last token that leads nowhere.
  const { 0: token = '', index = 0 } =
    (isEnd ? /\S\s*$/.exec(before.slice(-80)) : /^\s*(?:[\p{L}\p{N}_]+|\S)/u.exec(after)) ?? {};
  if (token === '') return undefined;
  const from = isEnd ? Math.max(0, at - 80) + index : at;
  const blanked = text.slice(0, from) + ' '.repeat(token.length) + text.slice(from + token.length);
  return { text: blanked, insertions, outcome: syntax.read(blanked) };
}

export function mend<T extends object>(text: string, syntax: ItemSyntax<T>): Mended<T> | undefined {
  if (text.length > LONGEST_MENDED) return undefined;
  let draft: Draft<T> | undefined = { text, insertions: [], outcome: syntax.read(text) };
  for (let repairs = 0; draft && typeof draft.outcome === 'number' && repairs < MOST_REPAIRS; repairs++)
    draft = repaired(draft, draft.outcome, syntax);
  if (!draft || typeof draft.outcome === 'number') return undefined;
  const { insertions } = draft;
  const original = (offset: number): number | undefined =>
    insertions.reduceRight<number | undefined>(
      (n, { at, length }) => (n === undefined || n < at ? n : n < at + length ? undefined : n - length),
      offset,
    );
  return { item: draft.outcome, text: draft.text, original };
}

/** The names of a mended item, at their places in the text as it is written. */
function unmended({ mentions, blindSpots = [] }: Names, { original }: Mended<unknown>): Omit<Names, 'length'> {
  return {
    mentions: mentions.flatMap((mention) => {
      const from = original(mention.from);
      return from === undefined ? [] : { ...mention, from, to: from + mention.to - mention.from };
    }),
    blindSpots: blindSpots.map((spot) => ({ ...spot, at: original(spot.at) ?? 0 })),
  };
}

/** A blind spot for every name that a text spells. */
export function spelledIn(text: string, at: number, message: (name: string) => string): BlindSpot {
  const isPart = (character = ' '): boolean => /[\p{L}\p{N}]/u.test(character);
  const concerns = ({ name }: Name): boolean => {
    for (let i = text.indexOf(name); i >= 0 && name !== ''; i = text.indexOf(name, i + 1))
      if (!isPart(text[i - 1]) && !isPart(text[i + name.length])) return true;
    return false;
  };
  return { at, concerns, message };
}

/** The names of an item with a syntax error. `namesOf` reads them from the mended item. */
export function namesOfFaulty<T extends object>(
  text: string,
  syntax: ItemSyntax<T>,
  namesOf: (mended: Mended<T>) => Names,
): Names {
  const mended = mend(text, syntax);
  const { mentions = [], blindSpots = [] } = mended ? unmended(namesOf(mended), mended) : {};
  const fault = spelledIn(text, 0, (name) => `this has a syntax error, so what ${name} is here is a guess`);
  return { mentions, blindSpots: [...blindSpots, fault], length: text.length };
}
