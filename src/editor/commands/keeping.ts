// Keeping a sentence as a test, and accepting the counts that have changed.
import { basename } from 'node:path';
import { compareCounts, type TestItem, type TestRun } from '../../../engine/index.js';
import { canonicalPath, causeOf, Refusal, unstarred } from '../../tasks/index.js';
import { counted, countText } from '../../views/index.js';
import { FileBuffer } from '../buffers/file.js';
import type { TestHome } from '../buffers/test-home.js';
import type { TestsBuffer } from '../buffers/tests.js';
import type { Commands, Editor } from '../state/editor.js';
import type { Result } from '../state/result.js';
import { onResult } from './parse.js';
import { inTests } from './tests.js';

/**
 * Changes the tests: in their buffer if they have one, where undo takes it back, and on disk unless that would save
 * the user's own edits too. Returns the file's name for a message.
 */
async function revise(editor: Editor, { path }: TestHome, change: (text: string) => string): Promise<string> {
  const { files, settings, session } = editor;
  const open = files.find(path);
  const hasEdits = open?.modified === true;
  try {
    if (open && !hasEdits && open.isStale()) open.read();
    const buffer =
      open ?? new FileBuffer(basename(path), canonicalPath(path), settings, session.fileOf(path)?.encoding);
    buffer.endStep();
    buffer.setContent(change(buffer.content));
    buffer.endStep();
    if (!open && buffer.modified) buffer.write();
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(`Cannot change ${basename(path)}: ${causeOf(error)}`);
  }
  if (open?.modified && !hasEdits) await files.save(open);
  session.tests.update();
  return `${basename(path)}${hasEdits ? ', which is not saved yet' : ''}`;
}

/** A test run parses as the grammar stands, so a count that came about otherwise would not hold there. */
function whyNotKept({ parse, isStored }: Result, { settings, session }: Editor): string | undefined {
  if (isStored) return 'A stored parse has no count of this grammar';
  if (parse.status !== 'ok') return 'The parse was stopped, so it has no count';
  if (settings.lenient) return 'Tests are not parsed leniently; F switches that off';
  if (session.ignoredMarks.length > 0) return 'Tests are parsed with every optimality mark; Z switches one on again';
  if (parse.description !== undefined && !session.tests.home.parts)
    return 'A test file has no place for its description';
  if (parse.literal && /^\s*\S+:/.test(parse.sentence)) return 'In a test file, its first word would be a category';
  return undefined;
}

/** An item with a description of its own is another test than the same sentence with another. */
function asksFor({ description }: TestItem, root = 'bot'): boolean {
  const bare = (text: string): string => text.replace(/[\s()]/g, '').replace(/^[\p{Lu}_]\w*$/u, 'bot');
  return description === undefined || bare(description) === bare(root);
}

function partWith(home: TestHome, item?: TestItem): TestHome {
  return home.parts?.find(({ path }) => path === item?.file) ?? home;
}

async function keep(result: Result, editor: Editor): Promise<void> {
  const { session, settings, files } = editor;
  const reason = whyNotKept(result, editor);
  if (reason) throw new Refusal(reason);
  const { parse } = result;
  const { home: whole } = session.tests;
  const [sentence, count] = [parse.sentence.replace(/\s+/g, ' ').trim(), countText(parse)];
  const hasStar = async (text: string): Promise<boolean> =>
    text !== (await session.call('Keeping', 'sentenceToParse', { sentence: text, starred: true }, settings.timeout));
  if (unstarred(sentence) !== sentence && (await hasStar(sentence)))
    throw new Refusal('The star was parsed as a part of the sentence; parse that without it');
  const isStarredForm = (item: TestItem): boolean => item.starred === true && unstarred(item.sentence) === sentence;
  const { items } = whole.read(files.textOf(whole.path) ?? '');
  const candidate = items.find(isStarredForm);
  const starred = candidate !== undefined && (await hasStar(candidate.sentence));
  const isIt = (item: TestItem): boolean =>
    starred ? isStarredForm(item) : item.sentence === sentence && asksFor(item, parse.rootDescription);
  const home = partWith(whole, items.find(isIt));

  let deed = `Kept with ${count}`;
  const name = await revise(editor, home, (text) => {
    const run = home.read(text);
    const index = run.items.findIndex(isIt);
    if (index < 0) return home.withItem(text, sentence, count, parse.rootDescription);
    const { expected, recorded } = run.items[index];
    const wanted = starred ? '0' : (expected ?? recorded);
    run.outcomes.set(index, { count, seconds: 0, subtrees: 0, starred, fragments: parse.fragments });
    const isThere = wanted !== undefined && !run.differs(index);
    if (wanted !== undefined) deed = isThere ? `Kept already, with ${wanted},` : `${deed}, in place of ${wanted},`;
    return isThere ? text : home.withCounts(text, new Map([[index, { count, starred }]]));
  });
  const unknown = parse.unknownWords.length > 0;
  editor.say(`${deed} in ${name}${unknown ? ' · it has an unknown word' : ''}`, unknown ? 'warning' : 'good');
}

/** Where each item of a run is in a later version of its file. Items with one sentence keep their order. */
function pairing(before: TestRun, after: TestRun): (number | undefined)[] {
  const places = new Map<string, number[]>();
  for (const [index, { sentence }] of after.items.entries())
    if (!places.get(sentence)?.push(index)) places.set(sentence, [index]);
  return before.items.map(({ sentence }) => places.get(sentence)?.shift());
}

function hasNewCount(run: TestRun, index: number): boolean {
  const count = run.outcomes.get(index)?.count;
  const isNew = run.verdict(index) !== 'same' || run.otherReadings(index) !== undefined;
  return count !== undefined && isNew && compareCounts(undefined, count) !== 'stopped';
}

async function acceptIn(home: TestHome, pane: TestsBuffer, editor: Editor, indices: number[]): Promise<string> {
  const { run, grammar } = pane;
  let revised = run;
  const name = await revise(editor, home, (text) => {
    const places = pairing(run, home.read(text));
    const counts = indices.map((index) => {
      const [place, outcome] = [places[index], run.outcomes.get(index)];
      if (place === undefined || !outcome) throw new Refusal(`"${run.items[index].sentence}" is no longer in the file`);
      return [place, outcome] as const;
    });
    const changed = home.withCounts(text, new Map(counts));
    revised = Object.assign(home.read(changed), { ignoreUnoptimal: run.ignoreUnoptimal });
    for (const [index, outcome] of run.outcomes) {
      const place = places[index];
      if (place === undefined) continue;
      revised.outcomes.set(place, { ...outcome, starred: outcome.starred && revised.items[place].starred });
    }
    return changed;
  });
  pane.show(revised, grammar);
  return name;
}

async function accept(pane: TestsBuffer, editor: Editor, indices: number[]): Promise<string> {
  const { run, home, grammar } = pane;
  if (!home) throw new Refusal('These are not the results of a file');
  if (grammar !== editor.session.grammar) throw new Refusal('These counts are older than the last compile');
  const names: string[] = [];
  for (const part of new Set(indices.map((index) => partWith(home, run.items[index])))) {
    const places = pairing(run, pane.run);
    const own = indices.filter((index) => partWith(home, run.items[index]) === part);
    names.push(
      await acceptIn(
        part,
        pane,
        editor,
        own.flatMap((index) => places[index] ?? []),
      ),
    );
  }
  editor.window.moveTo(pane.placedAt(editor.point) ?? pane.spots[0] ?? editor.point);
  return names.join(' and ');
}

const needsChange = ({ run, isFinished }: TestsBuffer): string | undefined =>
  !isFinished
    ? 'The run is not over yet'
    : run.items.some((_, index) => hasNewCount(run, index))
      ? undefined
      : 'There is no new count to accept';

export const keepingCommands: Commands = {
  'keep-test': onResult("Keep the sentence, with its count, in the grammar's test file", keep),
  'accept-count': inTests(
    "Write this item's new count into the test file",
    async (pane, editor) => {
      const { run } = pane;
      const index = pane.placedAt(editor.point)?.spot.index;
      if (index === undefined || !hasNewCount(run, index)) throw new Refusal('Point is on no item with a new count');
      const name = await accept(pane, editor, [index]);
      editor.say(`Accepted ${run.outcomes.get(index)?.count} for "${run.items[index].sentence}" in ${name}`);
    },
    needsChange,
  ),
  'accept-all-counts': inTests(
    'Write every new count into the test file',
    async (pane, editor) => {
      const indices = [...pane.run.items.keys()].filter((index) => hasNewCount(pane.run, index));
      editor.say(`Accepted ${counted(indices.length, 'count')} in ${await accept(pane, editor, indices)}`);
    },
    needsChange,
  ),
};
