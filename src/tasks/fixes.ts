// What the search for fixes is to aim at, and what it must not break.
import type { Grammar, Parse, TestItem } from '../../engine/index.js';
import type { FixOptions } from '../../engine/internal.js';
import { expectationOf } from './reasons.js';
import { sentenceToParse } from './test-runs/stars.js';

/** `solutions` is the count that the user asked for, if any. */
export function fixAims(
  grammar: Grammar,
  parse: Parse,
  items: TestItem[],
  solutions?: number,
): Pick<FixOptions, 'expect' | 'tests'> {
  const tests = items.map((item) => {
    const sentence = sentenceToParse(grammar, item, {});
    return sentence === item.sentence ? item : { ...item, sentence, expected: '0' };
  });
  const wanted = expectationOf(parse.sentence, items, solutions).solutions;
  // The count in a test file may be out of date, so for a lost sentence it only ranks the fixes.
  const isLost = solutions === undefined && wanted !== 0n && (parse.solutions === 0n || parse.fragments);
  return { tests, expect: isLost ? undefined : wanted };
}
