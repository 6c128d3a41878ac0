// Words that run from right to left. Many terminals turn round all that lies between two such words, with the
// brackets, branches and dividers. A left-to-right mark after each word keeps the turning within it.

export const LEFT_TO_RIGHT_MARK = '\u200e';

/** The blocks that Unicode keeps for Hebrew, Arabic, Syriac, Thaana, N'Ko, Adlam and their like. */
const LETTER = '[\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc\\u{10800}-\\u{10fff}\\u{1e800}-\\u{1efff}]';
const ANY_LETTER = new RegExp(LETTER, 'u');
const STYLE = '\\x1b\\[[\\d;]*m';
/** A word may change its style on the way. */
const WORD = new RegExp(`${LETTER}(?:(?:${STYLE})*(?:${LETTER}|[\\p{M}\\u200c\\u200d]))*`, 'gu');
const FIRST_CHARACTER = new RegExp(`^(?:${STYLE})*.\\p{M}*`, 'u');

export function hasRightToLeft(text: string): boolean {
  return ANY_LETTER.test(text);
}

/**
 * A printed line with the marks that keep its columns. One after the first character keeps the line as a whole from
 * running right to left. None stands before that, where some terminals would give it a cell.
 */
export function withDirectionMarks(printed: string): string {
  if (!hasRightToLeft(printed)) return printed;
  return printed
    .replace(WORD, `$&${LEFT_TO_RIGHT_MARK}`)
    .replace(FIRST_CHARACTER, (first) => (hasRightToLeft(first) ? first : first + LEFT_TO_RIGHT_MARK));
}
