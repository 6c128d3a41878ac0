// The linguist's star before a bad sentence, and the words of a lexicon that merely look like it.
import { type Grammar, normalizeText, type ParseOptions, type TestItem } from '../../../engine/index.js';

const STAR_WORDS = new WeakMap<Grammar, string[]>();

function starWordsOf(grammar: Grammar): string[] {
  const words =
    STAR_WORDS.get(grammar) ??
    grammar.definitions().flatMap(({ kind, name }) => (kind === 'word' && name.startsWith('*') ? name : []));
  STAR_WORDS.set(grammar, words);
  return words;
}

/** Whether a sentence starts with a word of the lexicon that has a star in it, such as `*` or `*pro*`. */
function startsWithStarWord(grammar: Grammar, sentence: string, options: ParseOptions): boolean {
  const text = normalizeText(sentence);
  const words = starWordsOf(grammar).filter((word) => text.startsWith(word));
  if (words.length === 0) return false;
  if (words.some((word) => `${text} `.startsWith(`${word} `))) return true;
  // Only the grammar's tokenizer knows whether `*kim` is one word or two.
  return words.includes(grammar.parse(sentence, options).tokens[0]?.text);
}

export function unstarred(sentence: string): string {
  return sentence.replace(/^\*+\s*/, '');
}

/** What is parsed for an item: its sentence, less a star that is the linguist's and not a word's. */
export function sentenceToParse(
  grammar: Grammar,
  { sentence, starred }: Pick<TestItem, 'sentence' | 'starred'>,
  options: ParseOptions,
): string {
  return starred && !startsWithStarWord(grammar, sentence, options) ? unstarred(sentence) : sentence;
}
