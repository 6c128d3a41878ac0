// Generating from the structure at point.
import type { Derivation, GenerateOptions, Structure } from '../../../engine/index.js';
import { Refusal } from '../../tasks/index.js';
import { generationView, type Line, type Place, stringCount } from '../../views/index.js';
import { StructureBuffer } from '../buffers/structure.js';
import type { Commands, Editor } from '../state/editor.js';
import type { Result } from '../state/result.js';
import { TreeBuffer } from '../state/tree-buffers.js';
import { type Item, ListBuffer } from '../text/view-buffer.js';
import { commandsIn, needsGrammar } from './conditions.js';
import { parseAndShow } from './parse.js';

interface Input extends Pick<GenerateOptions, 'category' | 'lenient' | 'without'> {
  structure: Structure;
  /** What makes the parser take a string as this category. */
  prefix: string;
}

/** The highest node of a tree that has this structure. */
function highest(tree: Derivation, node: number): Derivation | undefined {
  const trees = [tree];
  for (const { daughters } of trees) trees.push(...daughters);
  return trees.find((each) => each.node === node);
}

/** The nearest structure around point that a constituent has; or else the whole that is in view. */
function inputAtPoint({ buffer, point, session }: Editor): Input {
  const inTree = buffer instanceof TreeBuffer ? buffer.spotAt(point) : undefined;
  const view =
    buffer instanceof StructureBuffer
      ? buffer
      : (buffer instanceof TreeBuffer ? buffer.result : session.current)?.structure;
  const spot = view === buffer ? view.spotAt(point) : undefined;
  const shown =
    buffer instanceof TreeBuffer ? buffer.solution?.structure : view?.descriptions[spot?.section ?? 0]?.structure;
  if (!shown) throw new Refusal('There is no structure to generate from; p parses a sentence');
  const without = view?.droppedIn(shown);
  const result: Result | undefined = session.results.find(({ solution }) => solution?.structure.nodes === shown.nodes);
  const whole = result?.solution?.derivation;
  if (!result || !whole) return { structure: shown, without, prefix: '' };
  const around = [inTree?.node.node, inTree?.mother?.node.node];
  for (let place: Place | undefined = spot?.place?.parent; place; place = place.parent) around.push(place.node);
  if (!inTree) around.push(shown.roots[0].node);
  const tree = around.map((node) => (node === undefined ? undefined : highest(whole, node))).find(Boolean) ?? whole;
  const isPart = tree !== whole && tree.node !== undefined;
  return {
    structure: isPart ? { ...shown, roots: [{ node: tree.node ?? 0 }] } : (result.solution?.structure ?? shown),
    without,
    category: tree.label || undefined,
    lenient: isPart,
    prefix: session.grammar?.formalism === 'lfg' && (isPart || result.parse.namesCategory) ? `${tree.label}: ` : '',
  };
}

export const generateCommands: Commands = {
  generate: {
    help: 'Generate the strings of the structure around point; RET on one parses it',
    readsParse: true,
    unless: needsGrammar,
    async run(editor) {
      const { session, settings } = editor;
      const { structure, prefix, ...options } = inputAtPoint(editor);
      const lenient = options.lenient || settings.lenient;
      const generation = await session.call('Generating', 'generate', structure, settings.timeout, {
        ...options,
        lenient,
      });
      const view = (width: number): Line<Item>[] =>
        generationView(generation, width).map((line) =>
          line.map(({ spot, ...part }) => ({
            ...part,
            spot:
              spot?.text === undefined
                ? spot
                : {
                    ...spot,
                    choose: () => parseAndShow(editor, prefix + spot.text, false, { literal: prefix === '' }),
                  },
          })),
        );
      const without = options.without?.map(({ feature }) => feature).join(', ');
      editor.popTo(new ListBuffer('*strings*', 'control', view, ['strings']));
      editor.say(
        `${prefix}${stringCount(generation)}${without ? ` with ${without} left open` : ''}`,
        generation.count > 0n ? 'good' : 'warning',
      );
    },
  },
  'drop-feature': commandsIn(StructureBuffer, 'a structure')(
    'Leave this feature open when generating, to see its paradigm; or put it back',
    (buffer, editor) => {
      const { place, section = 0 } = buffer.spotAt(editor.point) ?? {};
      const structure = buffer.descriptions[section]?.structure;
      if (!structure || !place?.parent || place.feature === undefined) throw new Refusal('Point is on no feature');
      const isDropped = buffer.toggleDropped(structure, place.parent.node, place.feature);
      editor.show(
        isDropped ? `${place.feature} is left open; * generates its paradigm` : `${place.feature} counts again`,
      );
    },
  ),
};
