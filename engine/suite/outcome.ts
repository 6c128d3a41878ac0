import { countOf, type Parse, secondsOf, subtreesOf } from '../model/index.js';
import type { TestOutcome } from './test-run.js';

export function outcomeOf(parse: Parse): TestOutcome {
  const unknown = parse.unknownWords.map(({ word }) => `unknown word "${word}"`).join(', ');
  // An item's own description may be faulty, which the message then says.
  const other = parse.fragments ? 'only in fragments' : parse.description && parse.message;
  const remark = parse.status === 'ok' ? unknown || other : parse.message;
  return {
    count: countOf(parse),
    seconds: secondsOf(parse),
    subtrees: subtreesOf(parse),
    remark,
    effort: parse.effort,
    fragments: parse.fragments,
  };
}
