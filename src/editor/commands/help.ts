import { Refusal } from '../../tasks/index.js';
import { type Line, lineText, lineWidth, padded, paragraph, span, textWidth, wrapped } from '../../views/index.js';
import { type Binding, KEYMAP_FILES, type Mode, typedBy } from '../settings/keymaps.js';
import { runWithArgument } from '../state/argument.js';
import type { Commands, Editor } from '../state/editor.js';
import { TextBuffer } from '../text/text-buffer.js';
import { type Item, ListBuffer } from '../text/view-buffer.js';
import { matching } from '../windows/minibuffer.js';
import { runProc } from './prompt.js';

/** Each command of a mode with all its keys, in the keymap's order. A run of digits is written as a range. */
export function keysOfCommands(bindings: Binding[], mode: Mode): { command: string; keys: string[] }[] {
  const own = bindings.filter((binding) => binding.mode === mode);
  return [...new Set(own.map(({ command }) => command))].map((command) => {
    const keys = own.filter((binding) => binding.command === command).map(({ sequence }) => sequence);
    const isRange = keys.length > 2 && keys.every((key) => /^(M-)?\d$/.test(key));
    return { command, keys: isRange ? [`${keys[0]}${keys[0].length > 1 ? ' to ' : '-'}${keys.at(-1)}`] : keys };
  });
}

const KEY_COLUMN = 18;

function keyLines(
  editor: Editor,
  modes: Mode[],
  reasons: Map<string, string | undefined>,
  width: number,
): Line<Item>[] {
  const bindings = editor.keymaps.bindings(modes);
  const sections = modes.flatMap((mode) => {
    const rows = keysOfCommands(bindings, mode).flatMap(({ command, keys }) => {
      const reason = reasons.get(command);
      const shown = textWidth(keys.join(', ')) < KEY_COLUMN ? keys.join(', ') : keys.slice(0, 2).join(', ');
      const help = `${editor.commands[command].help}${reason ? ` (not now: ${reason})` : ''}`;
      return wrapped(help, Math.max(10, width - KEY_COLUMN)).map((row, index) => [
        span(padded(index === 0 ? `${shown} ` : '', KEY_COLUMN), reason ? 'faint' : 'key'),
        span(row, reason ? 'faint' : 'plain'),
      ]);
    });
    return rows.length > 0 ? [[span(KEYMAP_FILES[mode].title, 'heading')], ...rows, []] : [];
  });
  const legend = 'C-x is Control and x. M-x is Alt and x, or ESC and then x. C-g cancels. q leaves this list.';
  return [...paragraph(legend, width, 'faint'), [], ...sections];
}

export const helpCommands: Commands = {
  'run-command': {
    help: 'Run a command by name',
    async run(editor) {
      const { commands, keymaps, modes, session, argument } = editor;
      const keys = keymaps.keysByCommand(modes);
      const choices = Object.entries(commands)
        .filter(([name]) => name !== 'type-character')
        .map(([text, { help, unless }]) => ({
          text,
          reason: unless?.(editor),
          help: keys.has(text) ? `${help} (${keys.get(text)})` : help,
        }))
        .sort((a, b) => Number(Boolean(a.reason)) - Number(Boolean(b.reason)))
        .map(({ text, reason, help }) => ({ text, note: reason ? `not now: ${reason}` : help }));
      const procs = session.procs.filter(({ name }) => !Object.hasOwn(commands, name));
      const all = [
        ...choices,
        ...procs.map(({ name, body }) => ({ text: name, note: `proc: ${body.trim().replace(/\s+/g, ' ')}` })),
      ];
      const name = await editor.ask({ prompt: 'M-x', listing: 'pick', choices: (input) => matching(all, input) });
      const proc = procs.find((own) => own.name === name);
      if (proc) return runProc(editor, proc);
      if (!Object.hasOwn(commands, name)) throw new Refusal(`There is no command "${name}"`);
      await runWithArgument(editor, name, argument);
    },
  },
  'describe-keys': {
    help: 'List the keys that work here',
    run(editor) {
      const { modes, commands } = editor;
      const reasons = new Map(Object.entries(commands).map(([name, { unless }]) => [name, unless?.(editor)]));
      editor.popTo(new ListBuffer('*help*', 'source', (width) => keyLines(editor, modes, reasons, width), ['page']));
    },
  },
  'describe-key': {
    help: 'Say what a key does',
    async run(editor) {
      const { keymaps, modes, commands } = editor;
      let sequence = await editor.askKey('Describe key: ');
      while (keymaps.continuations(modes, sequence).length > 0)
        sequence += ` ${await editor.askKey(`Describe key: ${sequence} `)}`;
      const types = typedBy(sequence) !== undefined && editor.buffer instanceof TextBuffer;
      const name = keymaps.commandFor(modes, sequence) ?? (types ? 'type-character' : undefined);
      if (!name) return editor.show(`${sequence} is bound to no command here`);
      const reason = commands[name].unless?.(editor);
      editor.show([
        span(sequence, 'key'),
        span(` runs ${name}: ${commands[name].help}`),
        span(reason ? ` (not now: ${reason})` : '', 'faint'),
      ]);
    },
  },
  'show-messages': {
    help: 'Show the messages so far',
    run(editor) {
      const lines = (width: number): Line<Item>[] =>
        editor.messages.flatMap((line) =>
          lineWidth(line) <= width ? [line] : paragraph(lineText(line), width, line[0].style),
        );
      const window = editor.popTo(new ListBuffer('*messages*', 'control', lines, ['page']));
      window.moveTo({ line: window.buffer.lineCount, column: 0 });
    },
  },
};
