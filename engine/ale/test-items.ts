// The test items in a TRALE grammar: `t(Number, "sentence", Description, Count, Comment)` and `t(Number, "sentence", Count)`.
import type { OwnTestItem } from '../model/index.js';
import {
  argumentsOf,
  constantName,
  factsOf,
  locate,
  members,
  type Program,
  type Term,
  writeTerm,
} from './reader/index.js';

/** The text in double quotes, or in an atom; or the words of a list. */
function sentenceIn(term: Term): string | undefined {
  const items = members(term);
  if (!items) return term.kind === 'compound' ? constantName(term) : undefined;
  if (items.every(({ kind, name }) => kind === 'number' && /^\d+$/.test(name) && Number(name) <= 0x10ffff))
    return items.map(({ name }) => String.fromCodePoint(Number(name))).join('');
  return items.every((item) => constantName(item) !== undefined) ? items.map(({ name }) => name).join(' ') : undefined;
}

export function testItemsOf(program: Program): OwnTestItem[] {
  const write = (term: Term): string => writeTerm(term, program.operators);
  return factsOf(program, 't/5', 't/3').flatMap(({ term, place }) => {
    const args = argumentsOf(term);
    const [number, text, description, count, comment] =
      args.length === 5 ? args : [args[0], args[1], undefined, args[2]];
    const sentence = text && sentenceIn(text);
    if (!number || !count || sentence === undefined) return [];
    return {
      id: write(number),
      sentence,
      description: description ? write(description) : 'bot',
      expected: count.kind === 'number' ? count.name : undefined,
      comment: (comment && comment.kind !== 'variable' && (sentenceIn(comment) ?? write(comment))) || undefined,
      source: locate(place),
    };
  });
}
