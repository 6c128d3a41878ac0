// TRALE's `test` and `testt`, which run the grammar's own items.
import { type Description, type Grammar, type ParseOptions, type TestItem, TestRun } from '../../../engine/index.js';
import { ownTestItems, testItem } from '../../tasks/index.js';
import { hasDifferences, itemLines, totalsView } from '../../views/index.js';
import type { Reply } from '../prompt/index.js';

const INTERRUPTED = '-3';

/** Those that `all`, `N` or `[From,To]` asks for, or what is wrong with that. */
function itemsFor(grammar: Grammar, wanted: string): TestItem[] | string {
  const items = ownTestItems(grammar);
  if (items.length === 0) return 'the grammar has no test items, such as t(1,"a sentence",bot,1,\'a comment\').';
  if (wanted === 'all') return items;
  const [, one, from = one, to = one] = /^(?:(\d+)|\[\s*(\d+)\s*,\s*(\d+)\s*\])$/.exec(wanted) ?? [];
  if (from === undefined) return 'name the items as in test(3), test([3,9]) or test(all)';
  const found = items.filter(({ id }) => Number(id) >= Number(from) && Number(id) <= Number(to));
  return found.length > 0 ? found : `there is no test item ${one ?? `from ${from} to ${to}`}`;
}

/** The report, and the results of all the items as answers. An item is parsed again when its results are shown. */
export async function runItems(
  grammar: Grammar,
  wanted: string,
  options: ParseOptions,
): Promise<{ reply: Reply; results?: { count: number; answer(index: number): Description } }> {
  const items = itemsFor(grammar, wanted.trim());
  if (typeof items === 'string') return { reply: { output: [{ kind: 'error', text: items }] } };
  const run = new TestRun(items);
  const ends: number[] = [];
  let parses: Reply['parses'];
  for (const [index, item] of items.entries()) {
    const { outcome, parse } = await testItem(grammar, item, options);
    if (outcome.count === INTERRUPTED) break;
    run.outcomes.set(index, outcome);
    ends.push((ends.at(-1) ?? 0) + Number(parse?.solutions ?? 0));
    if (parse && items.length === 1) parses = [parse];
  }
  const answer = (index: number): Description => {
    const at = ends.findIndex((end) => end > index);
    const { id, sentence, description } = items[at];
    const parse = grammar.parse(sentence, { description, subsumption: options.subsumption });
    return { title: `ITEM ${id}: ${sentence}`, structure: parse.solution(index - (ends[at - 1] ?? 0)).structure };
  };
  const lines = [
    ...[...run.outcomes.keys()].flatMap((index) => itemLines(run, index)),
    ...totalsView(run, 'test items'),
  ];
  return {
    reply: { output: [{ kind: 'lines', lines }], parses, differs: hasDifferences(run) },
    results: { count: ends.at(-1) ?? 0, answer },
  };
}
