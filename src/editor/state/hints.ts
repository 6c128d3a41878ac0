// The rows above the echo area: the keys that apply here, the continuations of a prefix, and a question's choices.
import { blank, type Line, lineWidth, padded, shortened, span, textWidth } from '../../views/index.js';
import { KEYMAP_FILES } from '../settings/keymaps.js';
import type { Minibuffer } from '../windows/minibuffer.js';
import type { Editor } from './editor.js';

/** Work that ends sooner than this is never mentioned, so that the line does not flicker. */
export const PROGRESS_AFTER_MS = 150;

function hint(key: string | undefined, label: string): Line {
  return key === undefined ? [] : [blank(1), span(key, 'key'), span(` ${label} `, 'faint')];
}

/** As many of the current modes' hints as fit, and the way to the full list. */
export function hintLine(editor: Editor, width: number): Line {
  const { modes, commands, keymaps, minibuffer, session } = editor;
  const [job] = session.jobs;
  const elapsed = job ? performance.now() - job.started : 0;
  if (job && elapsed > PROGRESS_AFTER_MS) {
    const stop = job.stopped === undefined ? hint('C-g', 'stops it') : hint('C-g', 'again ends the engine');
    const time = span(` ${Math.floor(elapsed / 1000)} s `, 'faint');
    return [span(shortened(` ${job.label}…`, width - lineWidth([time, ...stop])), 'warning'), time, ...stop];
  }
  if (editor.macro.isPlaying) return [span(' Playing the macro ', 'warning'), ...hint('C-g', 'stops it')];
  if (editor.keyQuestion) return hint('C-g', 'cancel');

  const keys = keymaps.keysByCommand(modes);
  const labels = new Map<string, string>();
  for (const mode of modes) {
    // Keys that a pane inherits from the menu or the editor get no hints, which leaves the room to its own.
    const isBorrowed = mode !== modes[0] && (mode === 'menu' || mode === 'editing' || minibuffer !== undefined);
    const file = KEYMAP_FILES[mode];
    if (!('hints' in file) || isBorrowed) continue;
    for (const [name, label] of Object.entries(file.hints)) if (!labels.has(name)) labels.set(name, label);
  }
  if (minibuffer?.listed.length) labels.set('previous-choice', 'choose');
  if (minibuffer && !minibuffer.question.choices) labels.delete('complete');
  const help = minibuffer ? [] : hint(keys.get('describe-keys'), 'help');
  const line: Line = editor.macro.isRecording
    ? [span(' Recording ', 'warning'), ...hint(keys.get('end-macro'), 'end')]
    : [];
  for (const [name, label] of labels) {
    const item = commands[name].unless?.(editor) ? [] : hint(keys.get(name), label);
    if (lineWidth([...line, ...item, ...help]) > width) break;
    line.push(...item);
  }
  return [...line, ...help];
}

export function continuationLines(editor: Editor, width: number): Line[] {
  const next = editor.keymaps.continuations(editor.modes, editor.prefix.join(' '));
  const keyWidth = Math.max(...next.map(({ sequence }) => sequence.length));
  const columns = Math.max(1, Math.floor(width / (keyWidth + 23)));
  const cell = Math.floor(width / columns) - keyWidth - 2;
  const rows = Math.ceil(next.length / columns);
  return Array.from({ length: rows }, (_, row) =>
    next
      .filter((_, index) => index % rows === row)
      .flatMap(({ sequence, command }) => [
        span(`${sequence.padStart(keyWidth + 1)} `, 'key'),
        span(padded(shortened(command, cell), cell), editor.commands[command].unless?.(editor) ? 'faint' : 'plain'),
      ]),
  );
}

/** The page of choices that holds the highlighted one. */
export function choiceLines({ listed, selected }: Minibuffer, width: number, rows: number): Line[] {
  const first = Math.floor(Math.max(0, selected) / rows) * rows;
  const page = listed.slice(first, first + rows);
  const labels = Math.min(width - 2, Math.max(...page.map(({ text, label = text }) => textWidth(label))));
  const lines = page.map(
    ({ text, label = text, note = '' }, index): Line => [
      span(` ${padded(shortened(label, labels), labels)} `, first + index === selected ? 'current' : 'plain'),
      span(` ${shortened(note, width - labels - 3)}`, 'faint'),
    ],
  );
  const more = listed.length - first - page.length;
  return more > 0 ? [...lines, [span(` and ${more} more`, 'faint')]] : lines;
}
