// The uses of a name, renaming it, and completing it.
import type { Completion, Plan, Replacement, Role, Use } from '../../../engine/internal.js';
import { Refusal } from '../../tasks/index.js';
import { blank, counted, type Line, paragraph, span } from '../../views/index.js';
import { FileBuffer } from '../buffers/file.js';
import type { Commands, Editor } from '../state/editor.js';
import { choicesLine } from '../state/names.js';
import { placeSpan, placesView } from '../state/places.js';
import { linkSteps } from '../text/linked-steps.js';
import type { TextBuffer } from '../text/text-buffer.js';
import { type Item, ListBuffer } from '../text/view-buffer.js';
import { commonStart, matching } from '../windows/minibuffer.js';
import { needsPath } from './conditions.js';
import { namesAtPoint } from './definitions.js';
import { inText } from './editing.js';

const ROLES: Record<Role, string> = { defines: 'defined', sets: 'set', tests: 'tested', uses: 'used' };
/** The keys that move through the changes while the question stands. */
const READING_KEYS: Record<string, string> = {
  SPC: 'page-down',
  'C-v': 'page-down',
  PageDown: 'page-down',
  DEL: 'page-up',
  'M-v': 'page-up',
  PageUp: 'page-up',
};

function titleOf({ kind, name, arity }: Plan['names'][number]): string {
  return `${kind} ${name}${arity === undefined ? '' : `/${arity}`}`;
}

function usesView(editor: Editor, uses: Use[]): Line<Item>[] {
  return [...new Set(uses.map(titleOf))].flatMap((title) =>
    Object.entries(ROLES).flatMap(([role, verb]) => {
      const own = uses.filter((use) => use.role === role && titleOf(use) === title);
      const files = [...new Set(own.map(({ file }) => file))];
      own.sort(
        (a, b) =>
          files.indexOf(a.file) - files.indexOf(b.file) || a.from.line - b.from.line || a.from.column - b.from.column,
      );
      const heading = [span(`The ${title} is ${verb}`, 'heading'), span(` ${own.length}`, 'faint')];
      return own.length > 0 ? [heading, ...placesView(editor, own, `${title} ${role} `)] : [];
    }),
  );
}

async function listUses(editor: Editor): Promise<void> {
  const { names, session } = editor;
  let uses = names.spot ? await names.ask('uses', names.spot) : [];
  if (uses.length === 0) {
    if (!session.path) throw new Refusal('There is no name at point');
    const name = namesAtPoint(editor).names[0] ?? (await editor.ask({ prompt: 'Uses of the name' })).trim();
    uses = await names.ask('usesOf', session.path, name.normalize('NFC'));
    if (uses.length === 0) throw new Refusal(`The grammar has no name "${name}"`);
  }
  editor.popTo(new ListBuffer('*uses*', 'control', () => usesView(editor, uses)));
}

function renamingView(editor: Editor, { names, edits, caveats }: Plan, width: number): Line<Item>[] {
  const others = names.slice(1).map(titleOf).join(' and the ');
  return [
    ...(others ? paragraph(`The ${others} is the same name here, and is renamed too.`, width, 'warning') : []),
    ...(caveats.length > 0 ? [[span('Not followed', 'heading'), span(` ${caveats.length}`, 'faint')]] : []),
    ...caveats.map((caveat, i) => [
      blank(2),
      placeSpan(editor, caveat, `caveat ${i}`),
      blank(2),
      span(caveat.message, 'warning'),
    ]),
    [span('Changes', 'heading'), span(` ${edits.length}`, 'faint')],
    ...placesView(editor, edits),
  ];
}

/** All or nothing, as one step of undo. */
function applyAll(editor: Editor, edits: Replacement[]): void {
  const buffers = new Map([...new Set(edits.map(({ file }) => file))].map((file) => [file, editor.files.visit(file)]));
  const stale = edits.find(({ file, from, text }) => buffers.get(file)?.text(from.line) !== text);
  if (stale) throw new Refusal(`${buffers.get(stale.file)?.name} has changed meanwhile, so nothing is renamed`);
  for (const buffer of buffers.values()) buffer.endStep();
  for (const edit of edits.toReversed()) buffers.get(edit.file)?.replace(edit, edit.new);
  linkSteps([...buffers.values()]);
}

async function rename(editor: Editor): Promise<void> {
  const { names, buffer } = editor;
  const { spot } = names;
  const use = spot && (await names.ask('nameAt', spot));
  if (!spot || !use) throw new Refusal('There is no name at point');
  const newName = await editor.ask({
    prompt: `Rename the ${titleOf(use)} to`,
    initial: use.text.slice(use.from.column, use.to.column),
  });
  const plan = await names.ask('rename', spot, newName);
  if ('refusal' in plan) throw new Refusal(`Not renamed: ${plan.refusal}`);
  const extent = `${counted(plan.edits.length, 'place')} in ${counted(new Set(plan.edits.map(({ file }) => file)).size, 'file')}`;
  const preview = new ListBuffer('*renaming*', 'control', (width) => renamingView(editor, plan, width));
  editor.popTo(preview).moveTo({ line: 0, column: 0 });
  let key = '';
  try {
    while (key !== 'y' && key !== 'n') {
      if (key) await editor.run(READING_KEYS[key]);
      key = await editor.choose(`Rename ${extent}? (y or n; SPC and DEL turn the page) `, [
        'y',
        'n',
        ...Object.keys(READING_KEYS),
      ]);
    }
  } finally {
    // What was not followed is left in view, to be seen to.
    if (key !== 'y' || plan.caveats.length === 0) editor.remove(preview);
    editor.popTo(buffer);
  }
  if (key === 'n') return editor.show('Not renamed');
  applyAll(editor, plan.edits);
  editor.say(`Renamed ${extent}. F5 saves and compiles; C-_ undoes it all`);
}

/** Outside a grammar's notation, any word of the buffer fits. */
function wordsOfBuffer(buffer: TextBuffer, { point }: Editor): Completion {
  const word = /[\p{L}\p{M}\d_][\p{L}\p{M}\d_-]*/gu;
  const before = [...buffer.text(point.line).slice(0, point.column).matchAll(word)].at(-1);
  if (!before || before.index + before[0].length < point.column) throw new Refusal('There is no name before point');
  const [typed] = before;
  const words = [...new Set(buffer.content.match(word))].filter((other) => other.startsWith(typed) && other !== typed);
  return {
    from: { line: point.line, column: before.index },
    typed,
    choices: words.sort().map((text) => ({ text, kind: 'word' })),
  };
}

function isInComment(buffer: TextBuffer, { point: { line, column } }: Editor): boolean {
  const tokens = buffer instanceof FileBuffer ? buffer.syntax?.tokens(line) : undefined;
  return tokens?.some(({ from, to, part }) => part === 'comment' && from < column && column <= to) ?? false;
}

async function complete(buffer: TextBuffer, editor: Editor): Promise<void> {
  const { names, window } = editor;
  const to = { ...editor.point };
  const fitting = names.spot && !isInComment(buffer, editor) ? await names.ask('complete', names.spot) : undefined;
  const completion = fitting ?? wordsOfBuffer(buffer, editor);
  const { from, typed, choices } = completion;
  if (choices.length === 0)
    throw new Refusal(`No name${fitting ? ' that fits here' : ''}${typed ? ` starts with "${typed}"` : ' is known'}`);
  const texts = [...new Set(choices.map(({ text }) => text))];
  const alike = texts.filter((text) => text.startsWith(typed));
  let text = commonStart(alike.length > 0 ? alike : texts);
  if (texts.length > 1 && text.length > typed.length) editor.show(choicesLine(completion, window.rect.width));
  else if (texts.length > 1 && editor.minibuffer) return editor.show(choicesLine(completion, window.rect.width));
  else if (texts.length > 1) {
    const listed = choices.map(({ text, kind, note }) => ({ text, note: note ? `${kind}: ${note}` : kind }));
    const { revision } = buffer;
    text = await editor.ask({
      prompt: 'Complete',
      initial: typed,
      listing: 'pick',
      choices: (input) => matching(listed, input),
    });
    if (buffer.revision !== revision) throw new Refusal('The text has changed meanwhile; try again');
  }
  window.moveTo(buffer.replace({ from, to }, text));
}

export const nameCommands: Commands = {
  'list-uses': {
    help: 'List where the name at point is defined, set, tested and used',
    unless: (editor) => (editor.names.spot ? undefined : needsPath(editor)),
    run: listUses,
  },
  rename: {
    help: 'Rename the name at point throughout the grammar, after showing the changes',
    unless: ({ names }) => (names.spot ? undefined : 'This works only in a grammar file'),
    run: rename,
  },
  'complete-name': inText('Complete the name before point with what fits the place', complete),
};
