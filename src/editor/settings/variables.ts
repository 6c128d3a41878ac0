// The interface's variables, and the user's file that sets them and overrides keys.
import { join } from 'node:path';
import { causeOf, type Folders, isRecord, readRecord } from '../../tasks/index.js';
import type { Keymaps } from './keymaps.js';

interface Variable {
  initial: string | number | boolean;
  help: string;
  choices?: string[];
}

export const VARIABLES = {
  'grammar-directory': { initial: '', help: 'the folder in which to look for grammar-name, and to start browsing' },
  'grammar-name': { initial: '', help: 'the grammar to open when none is given' },
  'startup-file': { initial: '', help: 'a file whose commands are run at the prompt once the grammar is loaded' },
  'after-parse': {
    initial: 'both',
    choices: ['both', 'structure', 'derivation', 'count'],
    help: 'what to show after a parse',
  },
  'reparse-on-save': { initial: false, help: 'compile and reparse whenever a grammar file is saved, here or outside' },
  'test-after-compile': { initial: true, help: "run the grammar's tests in the background after each compile" },
  lenient: { initial: false, help: 'excuse what the surroundings of a fragment could supply' },
  timeout: { initial: 30, help: 'the seconds after which a parse gives up' },
  'line-numbers': { initial: true, help: 'number the lines of files' },
  ascii: { initial: false, help: 'draw with ASCII characters only' },
  theme: { initial: 'auto', choices: ['auto', 'dark', 'light'], help: "the colours, by the terminal's background" },
  mouse: { initial: true, help: "use the mouse; without this, the terminal's own selecting works" },
  clipboard: { initial: true, help: 'send what is killed or copied to the clipboard too' },
  'reverse-right-to-left': { initial: false, help: 'turn Arabic and Hebrew words round, where the terminal does not' },
} satisfies Record<string, Variable>;

export type VariableName = keyof typeof VARIABLES;

type Widened<T> = T extends boolean ? boolean : T;
export type Settings = { [Name in VariableName]: Widened<(typeof VARIABLES)[Name]['initial']> };

export function defaultSettings(): Settings {
  return Object.fromEntries(Object.entries(VARIABLES).map(([name, { initial }]) => [name, initial])) as Settings;
}

export function choicesFor(name: VariableName): string[] | undefined {
  const { initial, choices }: Variable = VARIABLES[name];
  return typeof initial === 'boolean' ? ['true', 'false'] : choices;
}

/** The variables of ALE's Emacs interface that are one of ours under another name. */
const ALE_NAMES: Record<string, VariableName> = {
  'ale-startup-file': 'startup-file',
  'ale-grammar-directory': 'grammar-directory',
  'ale-grammar-name': 'grammar-name',
};

/** Those that switch one of the two things that `after-parse` may show. */
const ALE_SWITCHES: Record<string, string> = {
  'ale-show-derivation-on-parse': 'derivation',
  'ale-pp-on-parse': 'structure',
};

export const ALE_VARIABLES = [...Object.keys(ALE_NAMES), ...Object.keys(ALE_SWITCHES)];

/** Our name for a variable that may have ALE's. Undefined where there is none. */
export function ownName(name: string): VariableName | undefined {
  if (Object.hasOwn(VARIABLES, name)) return name as VariableName;
  return Object.hasOwn(ALE_SWITCHES, name)
    ? 'after-parse'
    : Object.hasOwn(ALE_NAMES, name)
      ? ALE_NAMES[name]
      : undefined;
}

export function variableValue(settings: Settings, name: string): Settings[VariableName] | undefined {
  const own = ownName(name);
  const value = own && settings[own];
  return Object.hasOwn(ALE_SWITCHES, name) ? value === 'both' || value === ALE_SWITCHES[name] : value;
}

/** Values may be written as in Lisp: `t`, `nil`, or a string in quotes. */
function setAleVariable(settings: Settings, name: string, value: unknown): string | undefined {
  if (Object.hasOwn(ALE_NAMES, name)) {
    const text = typeof value === 'string' ? value.replace(/^nil$|^"(.*)"$/, '$1') : value;
    return setVariable(settings, ALE_NAMES[name], text);
  }
  if (!/^(t|true|nil|false)$/.test(String(value))) return `${name} must be t or nil`;
  const shown = Object.keys(ALE_SWITCHES).filter((other) =>
    other === name ? String(value).startsWith('t') : variableValue(settings, other),
  );
  return setVariable(settings, 'after-parse', shown.length > 1 ? 'both' : (ALE_SWITCHES[shown[0]] ?? 'count'));
}

/** Returns an error message if the name or the value is wrong. */
export function setVariable(settings: Settings, name: string, value: unknown): string | undefined {
  if (ALE_VARIABLES.includes(name)) return setAleVariable(settings, name, value);
  if (!Object.hasOwn(VARIABLES, name)) return `there is no variable "${name}"`;
  const kind = typeof VARIABLES[name as VariableName].initial;
  const choices = choicesFor(name as VariableName);
  if (
    typeof value !== kind ||
    choices?.includes(String(value)) === false ||
    (kind === 'number' && !(Number(value) > 0))
  ) {
    return `${name} must be ${choices?.join(' or ') ?? (kind === 'number' ? 'a number above 0' : 'a string')}`;
  }
  Object.assign(settings, { [name]: value });
  return undefined;
}

export function settingsFile({ config }: Folders): string {
  return join(config, 'settings.json');
}

/** Applies whatever is sound in the user's file, and returns a message for each thing that is not. */
export function applySettingsFile(path: string, settings: Settings, keymaps: Keymaps): string[] {
  let record: Record<string, unknown>;
  try {
    record = readRecord(path) ?? {};
  } catch (error) {
    return [causeOf(error)];
  }
  const faults: (string | undefined)[] = [];
  const entries = (value: unknown, what: string): [string, unknown][] => {
    if (!isRecord(value)) faults.push(`"${what}" must be an object`);
    return isRecord(value) ? Object.entries(value) : [];
  };
  const { version: _, variables = {}, keys = {}, ...others } = record;
  for (const name of Object.keys(others)) faults.push(`"${name}" is neither "variables" nor "keys"`);
  for (const [name, value] of entries(variables, 'variables')) faults.push(setVariable(settings, name, value));
  for (const [mode, bindings] of entries(keys, 'keys')) {
    for (const [key, command] of entries(bindings, mode)) faults.push(keymaps.bind(mode, key, command));
  }
  return faults.filter((fault) => fault !== undefined).map((fault) => `${path}: ${fault}`);
}
