// The words that reach no rule of the syntax: unknown ones, and those with a stem or a tag that has no entry.
import { type CandidateReason, type Citation, plainCandidate, unknownWordMessage } from '../../model/index.js';
import { nearSpellings } from '../../text/index.js';
import type { CompleteEdge } from '../chart/index.js';
import type { Lexicon } from '../grammar/index.js';
import type { Input } from '../morphology/index.js';
import { cite } from './recording.js';

type Word = NonNullable<Input['words']>[number];

/** Large analysers give many analyses that a grammar has no use for, so one that is dropped proves little. */
const PENALTY_FOR_DROPPED_ANALYSIS = 6;
/** After a change to a sublexical rule or a category with which the word is formed. */
const PENALTY_FOR_STRANDED_WORD = 0.45;

function citeAlike(names: string[], lexicon: Lexicon): Citation[] {
  return names.flatMap((near) =>
    (lexicon.entries.get(near) ?? []).map((entry) => cite(entry, 'is spelled alike', `"${near}"`)),
  );
}

/** The analysis with the fewest morphemes that `isLacking` holds of, if some analysis has any. */
function lackOf(
  { text, analyses }: Word,
  lexicon: Lexicon,
  isLacking: (morpheme: string) => boolean,
): { message: string; sources: Citation[] } | undefined {
  const [nearest] = analyses
    .map((analysis) => analysis.map((morpheme) => morpheme.text))
    .map((all) => ({ all, lacking: all.filter(isLacking) }))
    .filter(({ lacking }) => lacking.length > 0)
    .sort((a, b) => a.lacking.length - b.lacking.length);
  if (!nearest) return undefined;
  const { all, lacking } = nearest;
  const named = lacking.map((name) => `the ${/^[+<[^@].|.\+$/.test(name) ? 'tag' : 'stem'} ${name}`).join(' and ');
  const ofTokens = lacking.flatMap((name) =>
    (lexicon.entries.get(name) ?? []).map((entry) => cite(entry, 'has no subentry with the code XLE', `"${name}"`)),
  );
  const alike = lacking.flatMap((name) =>
    nearSpellings(name, lexicon.entries.keys()).filter((near) => !all.includes(near)),
  );
  return {
    message: `${named} ${lacking.length > 1 ? 'have' : 'has'} no entry, and "${text}" is analysed as ${all.join(' ')}`,
    sources: [...ofTokens, ...citeAlike(alike, lexicon)],
  };
}

const hasNoReading =
  (lexicon: Lexicon) =>
  (morpheme: string): boolean =>
    !lexicon.readings(morpheme).some(({ sublexical }) => sublexical);

export function unknownWords(input: Input, lexicon: Lexicon, among: string[]): CandidateReason[] {
  return input.unknownWords
    .filter(({ word }) => among.includes(word))
    .map((unknown) => {
      const word = input.words?.find(({ text }) => text === unknown.word);
      const lack = word && lackOf(word, lexicon, hasNoReading(lexicon));
      const message = lack?.message ?? unknownWordMessage(unknown);
      return plainCandidate('unknown-word', message, lack?.sources ?? citeAlike(unknown.suggestions, lexicon));
    });
}

/** The known words that have lost an analysis, or whose stem gets only what `-unknown` gives and so forms no word. */
export function droppedAnalyses(
  input: Input,
  lexicon: Lexicon,
  edges: CompleteEdge[],
  repairs: number,
): CandidateReason[] {
  const { words = [], vertices = [] } = input;
  return words.flatMap((word) => {
    const covers = ({ from, to, category }: CompleteEdge): boolean =>
      from <= vertices[word.from] && to >= vertices[word.to] && !category.endsWith('_BASE');
    const isShown = input.tokens.some(({ text }) => text === word.text);
    const isToken = lexicon.readings(word.text).some(({ sublexical, anyToken }) => !sublexical && !anyToken);
    if (!isShown || isToken) return [];
    const isStranded = !edges.some(covers);
    const lack =
      lackOf(word, lexicon, hasNoReading(lexicon)) ??
      (isStranded ? lackOf(word, lexicon, (morpheme) => !lexicon.isStem(morpheme)) : undefined);
    const rank = isStranded
      ? { penalty: PENALTY_FOR_STRANDED_WORD }
      : { penalty: PENALTY_FOR_DROPPED_ANALYSIS, repairs };
    return lack ? plainCandidate('unknown-word', lack.message, lack.sources, rank) : [];
  });
}
