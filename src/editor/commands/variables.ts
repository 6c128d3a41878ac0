// Listing and setting the workbench's variables.
import { Refusal } from '../../tasks/index.js';
import { blank, type Line, paragraph, span } from '../../views/index.js';
import {
  ALE_VARIABLES,
  choicesFor,
  ownName,
  settingsFile,
  setVariable,
  VARIABLES,
  type VariableName,
  variableValue,
} from '../settings/variables.js';
import type { Commands, Editor } from '../state/editor.js';
import { type Item, ListBuffer } from '../text/view-buffer.js';
import { matching } from '../windows/minibuffer.js';

const TRUTH: Record<string, boolean> = { true: true, t: true, false: false, nil: false };

async function askVariable(editor: Editor, given?: VariableName): Promise<void> {
  const { settings } = editor;
  const all = [
    ...Object.entries(VARIABLES).map(([text, { help }]) => ({ text, note: help })),
    ...ALE_VARIABLES.map((text) => ({ text, note: `sets ${ownName(text)}` })),
  ];
  const name =
    given ?? (await editor.ask({ prompt: 'Set variable', listing: 'pick', choices: (input) => matching(all, input) }));
  const own = ownName(name);
  if (name === 'ale-command') throw new Refusal('There is no ale-command, since the engine is part of xale');
  if (!own) throw new Refusal(`There is no variable "${name}"`);
  const old = variableValue(settings, name);
  const isLisp = own !== name && typeof old === 'boolean';
  const values = (isLisp ? ['t', 'nil'] : choicesFor(own))?.map((text) => ({ text }));
  const choices = values && ((input: string) => matching(values, input));
  const fallback = isLisp ? (old ? 't' : 'nil') : String(old);
  const answer = await editor.ask({ prompt: `Set ${name}`, fallback, listing: 'pick', choices });
  const value = typeof old === 'number' ? Number(answer) : typeof old === 'string' ? answer : TRUTH[answer];
  const fault = setVariable(settings, name, value);
  if (fault) throw new Refusal(fault);
  editor.refresh('*variables*');
  editor.host.redraw(true);
  editor.say(`${own} is ${settings[own]} for this run; ${settingsFile(editor.folders)} can keep it`);
}

function variableLines(editor: Editor, width: number): Line<Item>[] {
  return (Object.keys(VARIABLES) as VariableName[]).flatMap((name) => [
    [
      span(name, 'key', { key: name, choose: () => askVariable(editor, name) }),
      span(` ${JSON.stringify(editor.settings[name])}`),
    ],
    ...paragraph(VARIABLES[name].help, width - 2, 'faint').map((row) => [blank(2), ...row]),
  ]);
}

export const variableCommands: Commands = {
  'list-variables': {
    help: 'List the variables with their values; RET sets one',
    run: (editor) => editor.popTo(new ListBuffer('*variables*', 'source', (width) => variableLines(editor, width))),
  },
  'set-variable': { help: 'Set a variable for this run', run: (editor) => askVariable(editor) },
};
