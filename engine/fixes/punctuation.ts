// Candidates that mend the punctuation of a passage, in either formalism.
import { editDistance } from '../text/index.js';
import { type Candidate, insertion, isCloser, isOpener, type Passage, type Token } from './passage.js';
import type { Evidence } from './renamings.js';

/** A notation's signs. */
export interface Punctuation {
  arrows: string[];
  /** What may have been left out between two tokens, besides a period or a bracket. */
  separators: string[];
  /** Whether a rule, an entry or the like could start at this token. */
  startsItem(passage: Passage, index: number): boolean;
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
/** How many tokens before a diagnostic its cause is looked for. */
const REACH = 3;

/** A mistyped arrow need not be an error: it may make a macro of a rule, or a Prolog clause of an entry. */
function arrowMends(passage: Passage, arrows: string[]): Candidate[] {
  return (
    passage.tokens
      // Further on, `->` is an off-path constraint or a conditional.
      .filter(({ text }, i) => /^[-=~*+]+>+$/.test(text) && !arrows.includes(text) && (text !== '->' || i < 2))
      .flatMap(({ text: old, from, to }) =>
        arrows
          .filter((arrow) => editDistance(old, arrow, 2) <= 2)
          .map((text) => ({
            passage,
            splices: [{ from, to, text }],
            message: `${text} for ${old} in ${passage.title}`,
            odds: 6 - editDistance(old, text, 2),
          })),
      )
  );
}

export function punctuationMends(passage: Passage, signs: Punctuation, evidence: Evidence): Candidate[] {
  const diagnostics = evidence.clues.diagnosticsIn(passage);
  const { tokens, source, title } = passage;
  const found = arrowMends(passage, signs.arrows);
  if (diagnostics.length === 0) return found;
  const replace = ({ from, to, text: old }: Token, text: string, odds: number): void => {
    const message = text ? `${text} for ${old} in ${title}` : `no "${old}" in ${title}`;
    found.push({ passage, splices: [{ from, to, text }], message, odds });
  };
  const append = (index: number, text: string, odds: number): void => {
    const [gain] = evidence.likeness.ofSplicing(passage, index + 1, index + 1, [[{ text, from: 0, to: 0 }]]);
    const message = `"${text}" after "${tokens[index].text}" in ${title}`;
    found.push({ passage, splices: [insertion(tokens[index].to, text)], message, odds: odds + gain / 2 });
  };
  const endsLine = (index: number): boolean =>
    index === tokens.length - 1 || source.text.slice(tokens[index].to, tokens[index + 1].from).includes('\n');
  const places = tokens.map(({ from }) => source.locate(from));
  const blamed = diagnostics.map(({ line, column }) =>
    places.findLastIndex((place) => place.line < line || (place.line === line && place.column <= column)),
  );
  const hasError = diagnostics.some(({ severity }) => severity === 'error');
  const open: string[] = [];
  const unclosed = tokens.filter(isOpener).length - tokens.filter(isCloser).length;
  tokens.forEach((token, i) => {
    const { text, to } = token;
    if (isOpener(token)) open.push(text);
    else if (isCloser(token)) open.pop();
    const isLast = i === tokens.length - 1;
    if (open.length === 0 && text !== '.' && endsLine(i) && (isLast || signs.startsItem(passage, i + 1))) {
      const message = `a period to end ${title}`;
      found.push({ passage, splices: [insertion(to, '.')], message, odds: 3 });
      if (text === ',' || text === ';') replace(token, '.', 3);
    }
    if (hasError && unclosed > 0 && open.length > 0 && !isOpener(token))
      append(i, CLOSERS[open[open.length - 1]], endsLine(i) ? -1 : -2);
    if (hasError && unclosed < 0 && isCloser(token)) replace(token, '', -2);
    if (!blamed.some((index) => i <= index && i >= index - REACH)) return;
    if (!isLast) for (const separator of signs.separators) append(i, separator, -2);
    if (signs.separators.includes(text)) replace(token, '', -3);
    if (text === '.') for (const separator of ['', ...signs.separators]) replace(token, separator, -1);
  });
  return found;
}
