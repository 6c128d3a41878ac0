// Why a sentence fails, and where a value came from.
import type { Citation, Derivation, Structure, TestItem } from '../../../engine/index.js';
import { expectationOf, Refusal } from '../../tasks/index.js';
import { citationsView, countText, span, wordsUnder } from '../../views/index.js';
import { StructureBuffer } from '../buffers/structure.js';
import type { Commands, Editor } from '../state/editor.js';
import type { Result } from '../state/result.js';
import { EdgesBuffer, TreeBuffer } from '../state/tree-buffers.js';
import { ListBuffer } from '../text/view-buffer.js';
import { commandsIn, needsGrammar } from './conditions.js';
import { onResult, parseItem } from './parse.js';
import { inTests } from './tests.js';

async function explain(editor: Editor, result: Result, about?: string, items?: TestItem[]): Promise<void> {
  const { layout } = editor;
  await result.explain(about, items);
  for (const buffer of [result.derivation, result.structure]) layout.display(editor.add(buffer));
  editor.popTo(result.reasons).moveTo({ line: 0, column: 0 });
  if (result.failed !== undefined) result.stepFailed(0);
}

/** A sentence with a solution needs a count to be measured against. Where no test differs from it, the user is asked. */
async function explainSentence(
  editor: Editor,
  result: Result,
  items = editor.session.tests.run?.items ?? [],
): Promise<void> {
  const { sentence, solutions, unoptimal, fragments, ungrammatical } = result.parse;
  const total = solutions + unoptimal;
  const isOpen =
    solutions > 0n && !fragments && !ungrammatical && (expectationOf(sentence, items).solutions ?? total) === total;
  const prompt = `It has ${countText(result.parse)}. How many solutions should it have`;
  const answer = isOpen ? await editor.ask({ prompt, fallback: total > 1n ? '1' : '0' }) : undefined;
  if (answer !== undefined && !/^\s*\d+\s*$/.test(answer))
    throw new Refusal('Give a whole number, or 0 if it should fail');
  result.reasons.expected = answer === undefined ? answer : Number(answer);
  await explain(editor, result, undefined, items);
}

function listCitations(editor: Editor, title: string, citations: Citation[]): void {
  const view = (width: number): ReturnType<typeof citationsView> => [
    [span(title, 'heading')],
    ...citationsView(citations, width, 1),
  ];
  editor.popTo(new ListBuffer('*sources*', 'control', view, ['reasons']));
}

/** The node of `other` that stands where `wanted` does in `tree`. */
function counterpart(tree: Derivation, other: Derivation, wanted: Derivation): Derivation | undefined {
  if (tree === wanted) return other;
  return tree.daughters.map((daughter, i) => counterpart(daughter, other.daughters[i], wanted)).find(Boolean);
}

/** The structure around the feature at point, or that of the node or edge at point. */
async function structureAtPoint({ buffer, point, session }: Editor): Promise<{ name: string; structure: Structure }> {
  const found = session.constituentAtPoint();
  const alone = found && (await found.result.analyse(found.constituent));
  if (found && alone) return { name: found.constituent.caption, structure: alone.structure };
  const spot = buffer instanceof StructureBuffer ? buffer.spotAt(point) : undefined;
  const whole = spot && buffer instanceof StructureBuffer && buffer.descriptions[spot.section].structure;
  if (!spot || !whole) throw new Refusal(found ? 'Every analysis of this edge fails' : 'Point is in no structure');
  const place = spot.place?.parent ?? spot.place;
  const path = place?.key.replace(/^\S+ ?/, '');
  return {
    name: `${path || 'the top'} of ${buffer.name}`,
    structure: { ...whole, roots: [{ node: place?.node ?? whole.roots[0].node }] },
  };
}

export const whyCommands: Commands = {
  'why-not': onResult(
    'Say why the sentence has no solution, a starred one, or too many',
    (result, editor) => explainSentence(editor, result),
    ({ parse }) => (parse.status !== 'ok' ? 'The parse was stopped, so nothing is known to fail' : undefined),
  ),
  'why-item': inTests('Say why this item has its count, and which edit lost it', async (pane, editor) => {
    const index = pane.placedAt(editor.point)?.spot.index;
    if (index === undefined) throw new Refusal('Point is on no item');
    await parseItem(editor, pane.run.items[index]);
    const { current } = editor.session;
    if (current?.parse.status === 'ok') await explainSentence(editor, current, pane.run.items);
  }),
  'why-not-constituent': onResult(
    'Ask why some words do not form a category, or do not fit an ALE rule',
    async (result, editor) => {
      const { buffer, point } = editor;
      const here =
        buffer instanceof EdgesBuffer
          ? buffer.spotAt(point)?.edge
          : buffer instanceof TreeBuffer
            ? buffer.spotAt(point)?.node
            : undefined;
      const fallback = here && `${here.label}: ${wordsUnder(result.parse.tokens, here)}`;
      await explain(editor, result, await editor.ask({ prompt: 'Why not (CATEGORY: words)', fallback }));
    },
  ),
  'where-from': commandsIn(StructureBuffer, 'a structure')('List what put this value here', async (buffer, editor) => {
    const { place, section = 0 } = buffer.spotAt(editor.point) ?? {};
    const nodes = buffer.descriptions[section]?.structure?.nodes;
    const result = editor.session.results.find(({ solution }) => nodes && solution?.structure.nodes === nodes);
    if (!result) throw new Refusal('Only the values of a solution in view can be traced');
    if (!place?.parent) throw new Refusal('Point is on no feature');
    const traced = (await result.traced()).structure.nodes;
    const feature = traced[place.parent.node].features.find(({ name }) => name === place.feature);
    const sources = (feature ?? traced[place.node]).sources ?? [];
    const path = place.key.replace(/^\S+ /, '');
    if (sources.length === 0)
      throw new Refusal(`Nothing states ${path}; it follows from a type, a frame or a set around it`);
    listCitations(editor, `Where ${path} comes from`, sources);
  }),
  'node-constraints': commandsIn(TreeBuffer, 'a tree')('List the constraints of this node', async (buffer, editor) => {
    const { result, solution } = buffer;
    const here = buffer.spotAt(editor.point);
    const spot = here?.node.source ? here : here?.mother;
    if (!spot || !solution || solution !== result.solution)
      throw new Refusal('Only the nodes of a solution in view can be traced');
    const { constraints = [] } = counterpart(solution.derivation, (await result.traced()).derivation, spot.node) ?? {};
    if (constraints.length === 0) throw new Refusal('No constraints are known for this node');
    listCitations(
      editor,
      `The constraints of ${spot.label}: ${wordsUnder(result.parse.tokens, spot.node)}`,
      constraints,
    );
  }),
  'unify-structures': {
    help: 'Take the structure around point; the second time, unify the two and mark their clashes',
    unless: needsGrammar,
    async run(editor) {
      const { session } = editor;
      const [first, second] = [session.toUnify, await structureAtPoint(editor)];
      session.toUnify = first ? undefined : second;
      if (!first) return editor.show(`Took ${second.name}; the same key in another structure unifies the two`);
      const { structure, clashes } = await session.call('Unifying', 'unify', first.structure, second.structure);
      const buffer = new StructureBuffer('*unification*', session, [{ title: '', structure }]);
      buffer.caption = `${first.name} with ${second.name}`;
      editor.popTo(buffer);
      const listed = clashes.map(({ path, values }) => `${path.join(' ') || 'the top'} ${values.join(' ≠ ')}`);
      const verdict = clashes.length === 0 ? 'They unify' : `They clash: ${listed.join(', ')}`;
      editor.say(verdict, clashes.length === 0 ? 'good' : 'warning');
    },
  },
  'toggle-lenient': {
    help: 'Excuse what the surroundings of a fragment could supply, or stop; and parse again',
    readsParse: true,
    unless: needsGrammar,
    async run(editor) {
      const { settings, session } = editor;
      settings.lenient = !settings.lenient;
      if (session.current && !session.current.isStored) await session.parse(session.current.parse);
      editor.say([
        span(`Lenient parsing is ${settings.lenient ? 'on' : 'off'}`, 'heading'),
        ...(editor.echo.length > 0 ? [span(' · '), ...editor.echo] : []),
      ]);
    },
  },
};
