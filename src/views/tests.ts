// A test run: a line for each item, and what has changed.
import type { GoldMatch, TestRun, Verdict } from '../../engine/index.js';
import { blank, counted, type Line, type Spot, span } from './line.js';

const VERDICTS: Record<Exclude<Verdict, 'same'>, string> = {
  lost: 'lost',
  gained: 'gained',
  more: 'more ambiguous',
  fewer: 'less ambiguous',
  changed: 'otherwise changed',
  stopped: 'stopped',
  unparsed: 'without a solution',
};
const MOST_FACTS = 20;

/** In a pane, makes an item's sentence something that the cursor can rest on. */
type Spots<S extends Spot> = (index: number) => S;

export function goldScores(matches: GoldMatch[]): { precision: number; recall: number; fScore: number } {
  const sum = (size: (match: GoldMatch) => number): number => matches.reduce((total, match) => total + size(match), 0);
  const [matched, missing, extra] = [sum((m) => m.matched), sum((m) => m.missing.length), sum((m) => m.extra.length)];
  const percent = (wrong: number): number => (100 * matched) / (matched + wrong) || 0;
  return { precision: percent(extra), recall: percent(missing), fScore: percent((missing + extra) / 2) };
}

function scoresText(matches: GoldMatch[]): string {
  const { precision, recall, fScore } = goldScores(matches);
  return `precision ${precision.toFixed(1)}%, recall ${recall.toFixed(1)}%, f-score ${fScore.toFixed(1)}%`;
}

function goldLines(gold: GoldMatch): Line<never>[] {
  const facts = (sign: string, all: string[]): Line<never>[] => [
    ...all.slice(0, MOST_FACTS).map((fact) => [blank(8), span(`${sign} ${fact}`, sign === '-' ? 'error' : 'good')]),
    ...(all.length > MOST_FACTS ? [[blank(8), span(`${sign} and ${all.length - MOST_FACTS} more`, 'faint')]] : []),
  ];
  if (gold.missing.length + gold.extra.length === 0) return [];
  const closest = gold.solution === undefined ? 'no solution' : `solution ${gold.solution + 1}`;
  const among = gold.searched === undefined ? '' : ` of the first ${gold.searched}`;
  const heading = [blank(8), span(`${closest}${among} against gold: ${scoresText([gold])}`, 'warning')];
  return [heading, ...facts('-', gold.missing), ...facts('+', gold.extra)];
}

export function itemLines<S extends Spot = never>(run: TestRun, index: number, spots?: Spots<S>): Line<S>[] {
  const { sentence, recorded, id } = run.items[index];
  const outcome = run.outcomes.get(index);
  const expected = outcome?.starred ? '0' : run.items[index].expected;
  const differs = run.differs(index);
  const wanted = expected ? `  expected ${expected}` : recorded ? `  was ${recorded}` : '';
  const line: Line<S> = [
    span(`${!outcome ? ' ' : differs ? '✗' : '✓'} ${(outcome?.count ?? '').padStart(5)} `, differs ? 'error' : 'good'),
    span(sentence.replace(/\s+/g, ' '), 'plain', spots?.(index)),
    span(differs && run.verdict(index) !== 'same' ? wanted : '', 'warning'),
    span(differs && outcome?.remark ? `  ${outcome.remark}` : '', 'warning'),
    span(run.otherReadings(index) ? `  ${run.otherReadings(index)}` : '', 'warning'),
    span(outcome?.fault ? `  ${outcome.fault}` : '', 'warning'),
    span(differs ? `  (${id ?? `item ${index + 1}`})` : '', 'faint'),
  ];
  return [line, ...(outcome?.gold ? goldLines(outcome.gold) : [])];
}

function groupsOf(run: TestRun, verdictOf = (index: number) => run.verdict(index)): [string, number[]][] {
  const differing = [...run.outcomes.keys()].filter((index) => run.differs(index)).sort((a, b) => a - b);
  const kindOf = (index: number): string | undefined =>
    verdictOf(index) === 'same' && run.otherReadings(index) ? 'readings' : verdictOf(index);
  return Object.entries({ ...VERDICTS, readings: 'with other readings', same: 'with a structure at fault' })
    .map(([kind, title]): [string, number[]] => [title, differing.filter((index) => kindOf(index) === kind)])
    .filter(([, indices]) => indices.length > 0);
}

const tally = ([title, { length }]: [string, number[]]): string => `${length} ${title}`;

export function hasDifferences(run: TestRun): boolean {
  return [...run.outcomes.keys()].some((index) => run.differs(index));
}

/** `17 of 20 as expected, 2 lost, 1 more ambiguous`. */
export function runSummary(run: TestRun, total = run.items.length): string {
  const groups = groupsOf(run);
  const good = groups.reduce((rest, [, indices]) => rest - indices.length, run.outcomes.size);
  return [`${good} of ${total} as expected`, ...groups.map(tally)].join(', ');
}

/** `2 lost, 1 more ambiguous`. A sentence that has become ungrammatical, as fragments are, counts as lost. */
export function changesSummary(run: TestRun): string {
  const isSound = (count = ''): boolean => /^~?[1-9]/.test(count);
  const verdictOf = (index: number): Verdict | undefined => {
    const { recorded, expected = recorded } = run.items[index];
    const { count } = run.outcomes.get(index) ?? {};
    if (isSound(expected) && count?.includes('*')) return 'lost';
    return expected?.includes('*') && isSound(count) ? 'gained' : run.verdict(index);
  };
  return groupsOf(run, verdictOf).map(tally).join(', ');
}

/** The items that differ, by how they do. */
export function changesView<S extends Spot = never>(run: TestRun, spots?: Spots<S>): Line<S>[] {
  return groupsOf(run).flatMap(([title, indices]) => [
    [span(`${title[0].toUpperCase()}${title.slice(1)}`, 'heading')],
    ...indices.flatMap((index) => itemLines(run, index, spots)),
    [],
  ]);
}

export function totalsView(run: TestRun, name: string, total?: number): Line<never>[] {
  const matches = [...run.outcomes.values()].flatMap(({ gold }) => gold ?? []);
  const outcomes = [...run.outcomes.values()];
  const remarks = Object.entries({
    'only in fragments': outcomes.filter(({ fragments }) => fragments).length,
    skimmed: outcomes.filter(({ effort }) => effort?.skimmed).length,
  }).flatMap(([what, count]) => (count > 0 ? span(`; ${count} ${what}`) : []));
  return [
    [span(`${name}: `, 'heading'), span(runSummary(run, total), hasDifferences(run) ? 'warning' : 'good'), ...remarks],
    ...(matches.length > 0
      ? [[span(`against ${counted(matches.length, 'gold structure')}: ${scoresText(matches)}`)]]
      : []),
  ];
}
