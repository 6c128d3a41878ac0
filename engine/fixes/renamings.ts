// Candidates that put one name in place of another, in either formalism.
import { editDistance } from '../text/index.js';
import type { Clues } from './clues.js';
import type { Likeness } from './likeness.js';
import { type Candidate, nameOf, type Passage, type Token } from './passage.js';

/** What a formalism draws its candidates from. */
export interface Evidence {
  likeness: Likeness;
  clues: Clues;
  /** The sentence is to have fewer solutions, not more. */
  isSurplus: boolean;
}

const MOST_RIVALS = 16;
const MOST_FOR_A_TOKEN = 10;
const FOR_A_MISSPELLING = 4;
/** For a name that is defined and never used, or used and never defined. */
const FOR_AN_ORPHAN = 2;
const FOR_A_NAMESAKE = 2;

export function isNearSpelling(a: string, b: string): boolean {
  const most = Math.max(a.length, b.length) < 8 ? 1 : 2;
  return Math.max(a.length, b.length) > 1 && editDistance(a.toLowerCase(), b.toLowerCase(), most) <= most;
}

/** The names that fill this token's slot elsewhere, and those of some roles that the reasons mention or that look alike. */
export function usualNames(token: Token, roles: string[], { likeness, clues }: Evidence): string[] {
  const isRare = likeness.spreadOf(token.text) <= 2;
  const found = likeness.rivalsOf(token, MOST_RIVALS);
  for (const names of roles.map((role) => likeness.namesOf(role))) {
    for (const name of clues.mentioned.keys()) if (names.has(name)) found.push(name);
    if (isRare) for (const name of names.keys()) if (isNearSpelling(token.text, name)) found.push(name);
  }
  return found;
}

/** What a renaming gains by leaving fewer names without a definition or without a use. */
export function orphanGain(token: Token, text: string, likeness: Likeness): number {
  const [own, other] = (token.defines ? (['defined', 'used'] as const) : (['used', 'defined'] as const)).map((side) =>
    likeness.namesOf(token.role ?? '', side),
  );
  const [old, name] = [nameOf(token), nameOf({ ...token, text })];
  const ofOld = other.has(old) ? -Number(own.get(old) === 1) : 1;
  const ofNew = other.has(name) ? Number(!own.has(name)) : -1;
  return FOR_AN_ORPHAN * (ofOld + ofNew);
}

/** An entry or a template is often named after a value in it: `de` has `CFORM DE`, and `PAST` has `TENSE past`. */
function isNamesake({ name }: Passage, { role }: Token, text: string): boolean {
  const [whole, value] = [name.toLowerCase(), text.toLowerCase()];
  const parts = whole.split(/[-_+]/).filter(Boolean);
  const isPart = (part: string): boolean => part === value || (value.length > 2 && part.startsWith(value));
  return /^(value|type|atom)$/.test(role ?? '') && (whole === value || parts.some(isPart));
}

/** The likeliest of some names in place of a token. `oddsOf` gives what the formalism knows of each. */
export function renamings(
  passage: Passage,
  index: number,
  names: Iterable<string>,
  oddsOf: (name: string) => number,
  { likeness, clues }: Evidence,
  most = MOST_FOR_A_TOKEN,
): Candidate[] {
  const token = passage.tokens[index];
  const texts = [...new Set(names)].filter((text) => text !== token.text);
  const occurrences = likeness.namesOf(token.role ?? '').get(nameOf(token)) ?? 0;
  const gains = texts.length > 0 ? likeness.ofRenaming(passage, index, texts) : [];
  const mention = (candidate: Candidate): number => clues.mentioned.get(candidate.splices[0].text) ?? 0;
  return texts
    .map((text, i): Candidate => {
      const isMisspelling = occurrences === 1 && /\p{L}/u.test(text) && isNearSpelling(token.text, text);
      const namesake = Number(isNamesake(passage, token, text)) - Number(isNamesake(passage, token, token.text));
      return {
        passage,
        splices: [{ from: token.from, to: token.to, text }],
        message: `${text} for ${token.text} in ${passage.title}`,
        odds:
          oddsOf(text) +
          gains[i] +
          FOR_A_NAMESAKE * namesake +
          (isMisspelling ? FOR_A_MISSPELLING + likeness.ofRespelling(token.text, text) : 0),
        names: [token.text, text],
      };
    })
    .sort((a, b) => b.odds + 2 * mention(b) - a.odds - 2 * mention(a))
    .slice(0, most);
}
