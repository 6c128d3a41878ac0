// Looking definitions up, listing them, and going to them.
import type { Definition, DefinitionKind } from '../../../engine/index.js';
import { Refusal } from '../../tasks/index.js';
import { blank, type Line, locationText, paragraph, span, textWidth } from '../../views/index.js';
import { FileBuffer } from '../buffers/file.js';
import { SignatureBuffer } from '../buffers/signature.js';
import { StructureBuffer } from '../buffers/structure.js';
import type { Mode } from '../settings/keymaps.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { goToPlace } from '../state/places.js';
import { EdgesBuffer, TreeBuffer } from '../state/tree-buffers.js';
import { type Item, ListBuffer } from '../text/view-buffer.js';
import { type Choice, matching } from '../windows/minibuffer.js';
import { needsGrammar } from './conditions.js';

/** In the order of the list of definitions: the words, being many, come last. */
const HEADINGS: Record<DefinitionKind, string> = {
  rule: 'Rules',
  macro: 'Macros',
  template: 'Templates',
  'lexical-rule': 'Lexical rules',
  empty: 'Empty categories',
  constraint: 'Constraints',
  function: 'Functions',
  clause: 'Clauses',
  type: 'Types',
  feature: 'Features',
  word: 'Words',
};

/** The names that point may mean, the likeliest first, and the kinds that their context suggests. */
export function namesAtPoint({ buffer, point }: Editor): { names: string[]; kinds: DefinitionKind[] } {
  if (buffer instanceof FileBuffer) {
    const token = buffer.syntax?.nameAt(point);
    const text = token ? buffer.text(point.line).slice(token.from, token.to) : '';
    const name = text.replace(/^'(.*)'$/, '$1').replace(/`(.)/g, '$1');
    return { names: token ? [name] : [], kinds: [] };
  }
  if (buffer instanceof SignatureBuffer) {
    const spot = buffer.spotAt(point);
    return { names: spot ? [spot.name] : [], kinds: spot ? [spot.kind] : [] };
  }
  let names: (string | undefined)[] = [];
  if (buffer instanceof TreeBuffer) names = [buffer.spotAt(point)?.label];
  if (buffer instanceof EdgesBuffer) names = [buffer.spotAt(point)?.edge.label];
  if (buffer instanceof StructureBuffer) {
    const spot = buffer.spotAt(point);
    const value = spot?.node === undefined ? undefined : buffer.descriptions[spot.section].structure?.nodes[spot.node];
    names = [spot?.name, value?.kind === 'atom' ? undefined : value?.type, spot?.place?.feature];
  }
  return { names: names.filter((name): name is string => Boolean(name)), kinds: [] };
}

async function askDefinition<D extends Pick<Definition, 'name' | 'source'> & { kind: string }>(
  editor: Editor,
  prompt: string,
  definitions: D[],
): Promise<D> {
  const choices = definitions.map((definition) => ({
    text: `${definition.name}  ${locationText(definition.source)}`,
    note: definition.kind,
    definition,
  }));
  const answer = await editor.ask({ prompt, listing: 'pick', choices: (input) => matching(choices, input) });
  const chosen = choices.find(({ text }) => text === answer);
  if (!chosen) throw new Refusal(`"${answer}" is not defined`);
  return chosen.definition;
}

/** A buffer with the definitions of a name, which is brought up to date after each compile. */
export async function definitionBuffer(
  editor: Editor,
  kinds: DefinitionKind[],
  name: string,
  modes: Mode[] = [],
): Promise<StructureBuffer> {
  const { session } = editor;
  const buffer = new StructureBuffer(`*${kinds[0]} ${name}*`, session, [], modes);
  const fetch = async (): Promise<void> => {
    const found = await Promise.all(kinds.map((kind) => session.call(`Looking up ${name}`, 'lookUp', kind, name)));
    buffer.setDescriptions(found.flat());
  };
  await fetch();
  if (buffer.descriptions.length === 0) {
    const bare = name.replace(/\s*\(.*/, '');
    const isMiscalled = session.definitionsOf(bare).some(({ kind }) => kinds.includes(kind));
    const hint = isMiscalled ? `; try "${bare}", without arguments` : '';
    throw new Refusal(`There is no ${kinds.join(' or ').replace('-', ' ')} "${name}"${hint}`);
  }
  buffer.placeholder = (width) => paragraph(`"${name}" is no longer defined.`, width, 'warning');
  session.lookUps.set(buffer, fetch);
  return editor.add(buffer);
}

function lookingUp(help: string, prompt: string, kinds: DefinitionKind[]): Command {
  return {
    help,
    unless: needsGrammar,
    async run(editor) {
      const { session } = editor;
      const known = new Map<string, Choice>();
      for (const { kind, name } of session.grammar?.definitions ?? []) {
        if (kinds.includes(kind)) known.set(name, { text: name, note: kinds.length > 1 ? kind : undefined });
      }
      const choices = [...known.values()];
      const fallback = namesAtPoint(editor).names.find((name) => known.has(name));
      // Morphology and lexical rules make words that no entry names.
      const isOpen = kinds.includes('word');
      const name = (
        await editor.ask({ prompt, fallback, isOpen, listing: 'pick', choices: (input) => matching(choices, input) })
      ).trim();
      const present = kinds.filter((kind) =>
        session.definitionsOf(name).some((definition) => definition.kind === kind),
      );
      editor.popTo(await definitionBuffer(editor, present.length > 0 ? present : kinds, name));
    },
  };
}

function definitionLines(editor: Editor): Line<Item>[] {
  const definitions = editor.session.grammar?.definitions ?? [];
  return Object.entries(HEADINGS).flatMap(([kind, heading]) => {
    const rows = definitions
      .filter((definition) => definition.kind === kind)
      .map((definition): Line<Item> => {
        const { name, source } = definition;
        const choose = (): void => void editor.files.goTo(source, name);
        const gap = blank(Math.max(2, 28 - textWidth(name)));
        return [
          blank(2),
          span(name, 'plain', { key: `${kind}:${name}`, source, choose }),
          gap,
          span(locationText(definition.source), 'faint'),
        ];
      });
    return rows.length > 0 ? [[span(heading, 'heading'), span(` ${rows.length}`, 'faint')], ...rows] : [];
  });
}

/** By the index, which knows the text as it is now. Returns false where that has no name at point. */
async function findInText(editor: Editor): Promise<boolean> {
  const { names } = editor;
  const { spot } = names;
  const use = spot && (await names.ask('nameAt', spot));
  if (!spot || !use) return false;
  const found = (await names.ask('definitions', spot)).map((each) => ({
    ...each,
    source: { file: each.file, line: each.from.line + 1, column: 1 },
  }));
  if (found.length === 0) throw new Refusal(`The ${use.kind} ${use.name} is not defined`);
  goToPlace(editor, found.length === 1 ? found[0] : await askDefinition(editor, 'Which definition', found));
  return true;
}

export const definitionCommands: Commands = {
  'look-up-word': lookingUp("Show a word's entries, expanded", 'Word', ['word']),
  'look-up-rule': lookingUp('Show a rule, expanded', 'Rule', ['rule', 'lexical-rule', 'empty']),
  'look-up-macro': lookingUp('Show a macro or template, expanded', 'Macro or template', ['macro', 'template']),
  'look-up-type': lookingUp('Show a type with its most general satisfier, or a feature', 'Type or feature', [
    'type',
    'feature',
  ]),
  'list-definitions': {
    help: 'List the rules, templates, entries and other definitions',
    unless: needsGrammar,
    run: (editor) =>
      editor.popTo(
        editor.named('*definitions*') ?? new ListBuffer('*definitions*', 'control', () => definitionLines(editor)),
      ),
  },
  'find-definition': {
    help: 'Go to the definition of the name at point, in whichever file',
    unless: (editor) => (editor.names.spot ? undefined : needsGrammar(editor)),
    async run(editor) {
      if (await findInText(editor)) return;
      const { names, kinds } = namesAtPoint(editor);
      if (names.length === 0) return editor.run('go-to-definition');
      const all = names.map((name) => editor.session.definitionsOf(name)).find((found) => found.length > 0);
      if (!all) throw new Refusal(`"${names[0]}" is not defined in the compiled grammar`);
      const suited = all.filter(({ kind }) => kinds.includes(kind));
      const found = suited.length > 0 ? suited : all;
      const { source, name } = found.length === 1 ? found[0] : await askDefinition(editor, 'Which definition', found);
      editor.files.goTo(source, name);
    },
  },
  'go-to-definition': {
    help: 'Go to a definition by its name',
    unless: needsGrammar,
    async run(editor) {
      const { source, name } = await askDefinition(
        editor,
        'Go to definition',
        editor.session.grammar?.definitions ?? [],
      );
      editor.files.goTo(source, name);
    },
  },
  'go-back': {
    help: 'Go back to where the last jump to the source started',
    unless: ({ jumpsBack: trail }) => (trail.length > 0 ? undefined : 'There is no jump to go back from'),
    run(editor) {
      const step = editor.jumpsBack.pop();
      if (!step || !editor.buffers.includes(step.buffer)) throw new Refusal('That buffer has been killed');
      editor.popTo(step.buffer).moveTo(step.place);
      step.buffer.markers.delete(step.place);
    },
  },
};
