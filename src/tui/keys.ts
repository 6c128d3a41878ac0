// Turns the terminal's bytes into the names of keys, as the keymaps write them, and into pasted text and reports.
import { emitKeypressEvents, type Interface, type Key } from 'node:readline';
import { PassThrough } from 'node:stream';
import { type Input, withMeta } from '../editor/index.js';
import { reportFilter } from './reports.js';

export type { Input };

/** A paste whose end never comes must not swallow the keys after it. */
const PASTE_MS = 2000;

const CHARACTERS: Record<string, string> = {
  '\r': 'RET',
  '\t': 'TAB',
  ' ': 'SPC',
  '\x7f': 'DEL',
  '\x1b': 'ESC',
  '\0': 'C-SPC',
};

const NAMED: Record<string, string> = {
  up: 'Up',
  down: 'Down',
  left: 'Left',
  right: 'Right',
  home: 'Home',
  end: 'End',
  pageup: 'PageUp',
  pagedown: 'PageDown',
  insert: 'Insert',
  delete: 'Delete',
};

function characterName(character: string): string {
  if (character === '\x1b\t') return 'C-M-i';
  const control = character < ' ' ? `C-${String.fromCharCode(character.charCodeAt(0) + 64).toLowerCase()}` : character;
  return CHARACTERS[character] ?? control;
}

/** Undefined for a sequence that is no key, such as a terminal's report. */
function keyName({ sequence = '', name = '', ctrl, meta, shift }: Key): string | undefined {
  const [first, ...rest] = [...sequence];
  if (rest.length === 0 || sequence === '\x1b\t') return characterName(sequence);
  if (first === '\x1b' && rest.length === 1) return withMeta(characterName(rest[0]));
  if (name === 'tab') return 'S-TAB';
  const base = NAMED[name] ?? (/^f\d+$/.test(name) ? name.toUpperCase() : undefined);
  // Shift means nothing to the arrows here, so they move as they do without it.
  return base && `${ctrl ? 'C-' : ''}${meta ? 'M-' : ''}${shift && !NAMED[name] ? 'S-' : ''}${base}`;
}

/** Returns the function to feed bytes to. */
export function keyDecoder(
  emit: (input: Input) => void,
  onBackground?: (isLight: boolean) => void,
): (bytes: Buffer | string) => void {
  const stream = new PassThrough();
  let pasted: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  const endPaste = (): void => {
    if (pasted !== undefined) emit({ paste: pasted });
    pasted = undefined;
  };
  // The filter does the waiting for the rest of a sequence.
  emitKeypressEvents(stream, { escapeCodeTimeout: 1 } as unknown as Interface);
  stream.on('keypress', (_: unknown, event: Key) => {
    if (event.name === 'paste-start') pasted ??= '';
    else if (event.name === 'paste-end') endPaste();
    else if (pasted !== undefined) pasted += event.sequence;
    else {
      const key = keyName(event);
      if (key) emit({ key });
    }
  });
  const filter = reportFilter({
    report: (report) => ('mouse' in report ? emit(report) : onBackground?.(report.isLight)),
    pass: (bytes) => stream.emit('data', bytes),
    isPasting: () => pasted !== undefined,
  });
  return (bytes) => {
    clearTimeout(timer);
    filter(Buffer.from(bytes));
    if (pasted !== undefined) timer = setTimeout(endPaste, PASTE_MS).unref();
  };
}
