import chart from '../../../keymaps/chart.json' with { type: 'json' };
import choices from '../../../keymaps/choices.json' with { type: 'json' };
import discriminants from '../../../keymaps/discriminants.json' with { type: 'json' };
import documentation from '../../../keymaps/documentation.json' with { type: 'json' };
import editing from '../../../keymaps/editing.json' with { type: 'json' };
import facts from '../../../keymaps/facts.json' with { type: 'json' };
import global from '../../../keymaps/global.json' with { type: 'json' };
import grammar from '../../../keymaps/grammar.json' with { type: 'json' };
import history from '../../../keymaps/history.json' with { type: 'json' };
import list from '../../../keymaps/list.json' with { type: 'json' };
import menu from '../../../keymaps/menu.json' with { type: 'json' };
import minibuffer from '../../../keymaps/minibuffer.json' with { type: 'json' };
import motion from '../../../keymaps/motion.json' with { type: 'json' };
import page from '../../../keymaps/page.json' with { type: 'json' };
import prompt from '../../../keymaps/prompt.json' with { type: 'json' };
import readings from '../../../keymaps/readings.json' with { type: 'json' };
import reasons from '../../../keymaps/reasons.json' with { type: 'json' };
import search from '../../../keymaps/search.json' with { type: 'json' };
import signature from '../../../keymaps/signature.json' with { type: 'json' };
import strings from '../../../keymaps/strings.json' with { type: 'json' };
import structure from '../../../keymaps/structure.json' with { type: 'json' };
import tests from '../../../keymaps/tests.json' with { type: 'json' };
import tree from '../../../keymaps/tree.json' with { type: 'json' };
import type from '../../../keymaps/type.json' with { type: 'json' };
import view from '../../../keymaps/view.json' with { type: 'json' };

interface KeymapFile {
  version: number;
  title: string;
  /** A sequence of keys, with spaces between them, to a command's name. */
  keys: Record<string, string>;
  /** The commands for the hint line, the most useful first, each with a word or two. */
  hints?: Record<string, string>;
}

/** In the order of the key reference. */
export const KEYMAP_FILES = {
  menu,
  global,
  motion,
  view,
  structure,
  tree,
  chart,
  reasons,
  discriminants,
  choices,
  strings,
  readings,
  facts,
  signature,
  type,
  list,
  tests,
  documentation,
  page,
  editing,
  grammar,
  history,
  prompt,
  minibuffer,
  search,
} satisfies Record<string, KeymapFile>;

export type Mode = keyof typeof KEYMAP_FILES;

export interface Binding {
  sequence: string;
  command: string;
  mode: Mode;
}

const KEY =
  /^(C-)?(M-)?(S-)?(\S|RET|TAB|SPC|DEL|ESC|Up|Down|Left|Right|Home|End|PageUp|PageDown|Insert|Delete|F\d\d?)$/u;

/** The text that a key types, where it is an ordinary one. */
export function typedBy(key: string): string | undefined {
  return key === 'SPC' ? ' ' : [...key].length === 1 ? key : undefined;
}

export function withMeta(key: string): string {
  return key.replace(/^(C-)?(M-)?(?=.)/, '$1M-');
}

/** The bindings of every mode. Where several modes are given, an earlier one hides a later one's keys. */
export class Keymaps {
  /** A null hides whatever later modes bind the key to. */
  private readonly maps = new Map<string, Map<string, string | null>>(
    Object.entries(KEYMAP_FILES).map(([mode, { keys }]) => [mode, new Map(Object.entries(keys))]),
  );

  private readonly merged = new Map<string, Binding[]>();

  constructor(private readonly isCommand: (name: string) => boolean) {}

  /** Returns an error message if the mode, the key or the command is wrong. */
  bind(mode: string, sequence: string, command: unknown): string | undefined {
    const map = this.maps.get(mode);
    if (!map) return `there is no keymap "${mode}"; there are ${[...this.maps.keys()].join(', ')}`;
    if (!sequence.split(' ').every((key) => KEY.test(key)))
      return `"${sequence}" is no key; write keys as "C-x M-a F5 RET"`;
    if (command !== null && !(typeof command === 'string' && this.isCommand(command))) {
      return `there is no command ${JSON.stringify(command)}`;
    }
    for (const other of map.keys()) if (overlap(sequence, other)) map.delete(other);
    map.set(sequence, command);
    this.merged.clear();
    return undefined;
  }

  /** Every sequence that works in these modes, with its command and the mode that it comes from. */
  bindings(modes: Mode[]): Binding[] {
    const bindings = this.merged.get(modes.join()) ?? this.merge(modes);
    this.merged.set(modes.join(), bindings);
    return bindings;
  }

  private merge(modes: Mode[]): Binding[] {
    const taken = new Set<string>();
    const prefixes = new Set<string>();
    return modes.flatMap((mode) =>
      [...(this.maps.get(mode) ?? [])].flatMap(([sequence, command]) => {
        const starts = sequence.split(' ').map((_, index, keys) => keys.slice(0, index + 1).join(' '));
        if (prefixes.has(sequence) || starts.some((start) => taken.has(start))) return [];
        taken.add(sequence);
        for (const start of starts) prefixes.add(start);
        return command === null ? [] : [{ sequence, command, mode }];
      }),
    );
  }

  commandFor(modes: Mode[], sequence: string): string | undefined {
    return this.bindings(modes).find((binding) => binding.sequence === sequence)?.command;
  }

  /** The keys that may follow a prefix, each with its command. Empty where the sequence is no prefix. */
  continuations(modes: Mode[], prefix: string): { sequence: string; command: string }[] {
    return this.bindings(modes)
      .filter(({ sequence }) => sequence.startsWith(`${prefix} `))
      .map(({ sequence, command }) => ({ sequence: sequence.slice(prefix.length + 1), command }));
  }

  /** The first sequence of each command that has one. */
  keysByCommand(modes: Mode[]): Map<string, string> {
    return new Map(
      this.bindings(modes)
        .toReversed()
        .map(({ command, sequence }) => [command, sequence]),
    );
  }
}

function overlap(a: string, b: string): boolean {
  return a.startsWith(`${b} `) || b.startsWith(`${a} `);
}
