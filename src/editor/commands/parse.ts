import { parseTestFile, type TestItem } from '../../../engine/index.js';
import { Refusal } from '../../tasks/index.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import type { Result } from '../state/result.js';
import { fuzzyMatches } from '../text/fuzzy.js';
import { type Choice, remember } from '../windows/minibuffer.js';
import { needsGrammar, needsParse } from './conditions.js';
import { inText } from './editing.js';

/** Displays what the variable after-parse asks for. */
export function showResult(editor: Editor, result: Result, select: boolean): void {
  const { layout, settings } = editor;
  const { derivation, structure } = result;
  const shown = { both: [derivation, structure], structure: [structure], derivation: [derivation] }[
    settings['after-parse']
  ];
  const windows = (shown ?? []).map((buffer) => layout.display(editor.add(buffer)));
  editor.session.bringForward(result);
  if (select && windows.length > 0) layout.select(windows[windows.length - 1]);
}

export async function parseAndShow(
  editor: Editor,
  sentence: string,
  select: boolean,
  how: Pick<TestItem, 'literal' | 'description'> = {},
): Promise<void> {
  const { session, layout } = editor;
  const { selected } = layout;
  remember(session.history.recent, sentence);
  const result = await session.parse({ ...how, sentence });
  // If the user has gone to another window during a long parse, the result does not take the cursor from there.
  const hasMovedOn = layout.selected !== selected || editor.minibuffer || editor.keyQuestion || session.awaitsParse;
  showResult(editor, result, select && !hasMovedOn);
}

/** Parses an item as a test run does, and leaves the cursor where it is. */
export async function parseItem(editor: Editor, item: TestItem): Promise<void> {
  const { session, settings } = editor;
  const sentence = item.starred
    ? await session.call(`Parsing "${item.sentence}"`, 'sentenceToParse', item, settings.timeout)
    : item.sentence;
  await parseAndShow(editor, sentence, false, item);
}

/** Completes the last word of a sentence. */
function wordChoices({ session }: Editor, input: string): Choice[] {
  const before = input.slice(0, input.lastIndexOf(' ') + 1);
  const start = input.slice(before.length);
  const entries = session.grammar?.definitions.filter(({ kind }) => kind === 'word') ?? [];
  const words = [...new Set(entries.map(({ name }) => name))];
  const starting = words.filter((word) => word.startsWith(start)).sort();
  const fitting = starting.length > 0 ? starting : fuzzyMatches(words, start, (word) => word).map(({ item }) => item);
  return fitting.map((word) => ({ text: `${before}${word} `, label: word, partial: true }));
}

export function onResult(
  help: string,
  run: (result: Result, editor: Editor) => unknown,
  unless?: (result: Result) => string | undefined,
): Command {
  return {
    help,
    readsParse: true,
    unless: (editor) => (editor.session.current ? unless?.(editor.session.current) : needsParse(editor)),
    run: (editor) => editor.session.current && run(editor.session.current, editor),
  };
}

async function showSolution(editor: Editor, result: Result, index: bigint): Promise<void> {
  await result.select(index);
  if (!result.buffers.some((buffer) => editor.layout.windowOn(buffer))) showResult(editor, result, false);
}

const needsSeveral = ({ total }: Result): string | undefined =>
  total > 1n ? undefined : total === 1n ? 'This is the only solution' : 'There is no solution';

function stepping(help: string, by: bigint): Command {
  return onResult(
    help,
    (result, editor) =>
      result.failed === undefined
        ? showSolution(editor, result, (result.index + by + result.total) % result.total)
        : result.stepFailed(Number(by)),
    (result) => (result.failed === undefined ? needsSeveral(result) : undefined),
  );
}

function edges(help: string, kind: 'chart' | 'words'): Command {
  return onResult(help, async (result, editor) => {
    await result.fetchEdges();
    editor.popTo(result[kind]);
  });
}

export const parseCommands: Commands = {
  parse: {
    help: 'Parse a sentence',
    unless: needsGrammar,
    async run(editor) {
      const history = editor.session.history.recent;
      const sentence = await editor.ask({
        prompt: 'Parse',
        history: [...history],
        choices: (input) => wordChoices(editor, input),
      });
      if (sentence.trim() === '') throw new Refusal('There is nothing to parse');
      await parseAndShow(editor, sentence.trim(), true);
    },
  },
  'parse-line': inText('Parse the sentence on this line', async (buffer, editor) => {
    const reason = needsGrammar(editor);
    const { line } = editor.point;
    // The first line may say that the file is literal text.
    const heading = line > 0 && buffer.text(0).startsWith('#') ? `${buffer.text(0)}\n\n` : '';
    const item = parseTestFile(heading + buffer.text(line)).at(0);
    if (reason || !item?.sentence) throw new Refusal(reason ?? 'There is no sentence on this line');
    await parseItem(editor, item);
  }),
  'show-history': {
    help: 'List the sentences parsed so far, to edit and parse again',
    run(editor) {
      const { history } = editor.session;
      const window = editor.popTo(history);
      const line = history.content.split('\n').lastIndexOf(history.recent.at(-1) ?? '');
      if (line >= 0) window.moveTo({ line, column: 0 });
    },
  },
  'show-last-parse': onResult('Show the structure of the last parse', (current, editor) => {
    const last = editor.session.results.at(-1) ?? current;
    editor.session.bringForward(last);
    editor.popTo(last.structure);
  }),
  'show-derivation': onResult("Show the parse's tree or, without one, its chart", (result, editor) =>
    editor.popTo(result.derivation),
  ),
  'show-chart': edges('Show the chart, with the edges that no parse used first', 'chart'),
  'show-words': edges("Show each word's tokens, morphemes and categories", 'words'),
  'next-solution': stepping('Show the next solution, the unoptimal after the optimal; or the next failed analysis', 1n),
  'previous-solution': stepping('Show the previous solution or failed analysis', -1n),
  'first-unoptimal-solution': onResult(
    'Show the first unoptimal solution',
    (result, editor) => showSolution(editor, result, result.parse.solutions),
    ({ parse, kept }) =>
      kept.length > 0
        ? 'Narrowed solutions are in no order of rank'
        : parse.unoptimal > 0n
          ? undefined
          : 'There is no unoptimal solution',
  ),
  'go-to-solution': onResult(
    'Show a solution by its number',
    async (result, editor) => {
      const answer = (await editor.ask({ prompt: `Solution, from 1 to ${result.total}` })).trim();
      const number = /^\d+$/.test(answer) ? BigInt(answer) : 0n;
      if (number < 1n || number > result.total) throw new Refusal(`There is no solution "${answer}"`);
      await showSolution(editor, result, number - 1n);
    },
    needsSeveral,
  ),
};
