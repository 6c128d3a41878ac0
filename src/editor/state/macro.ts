// Keyboard macros. A macro is played key by key, and each key waits for all that the one before it started.
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { lineText } from '../../views/index.js';
import type { Editor } from './editor.js';

type Stroke = { key: string } | { paste: string };

function* repeated(strokes: Stroke[], times: number): Generator<Stroke> {
  for (let done = 0; done < times; done++) yield* strokes;
}

export class Macro {
  private strokes: Stroke[] = [];
  /** `start` is where the keys of the latest command begin. */
  private recording?: { strokes: Stroke[]; start: number };
  private playing?: { rest: Iterator<Stroke>; key: string };
  /** What the user has typed while a macro played. */
  private waiting: Stroke[] = [];
  private readonly unfinished = new Set<Promise<void>>();
  private isDraining = false;
  private isFeeding = false;

  constructor(private readonly editor: Editor) {}

  get isDefined(): boolean {
    return this.strokes.length > 0;
  }

  get isRecording(): boolean {
    return this.recording !== undefined;
  }

  get isPlaying(): boolean {
    return this.playing !== undefined;
  }

  startRecording(appends: boolean): void {
    this.recording = { strokes: appends ? [...this.strokes] : [], start: 0 };
  }

  /** Leaves out the keys that asked for this. Returns false, and keeps the last macro, where no others were typed. */
  endRecording(): boolean {
    const strokes = this.recording?.strokes.slice(0, this.recording.start) ?? [];
    this.recording = undefined;
    if (strokes.length > 0) this.strokes = strokes;
    return strokes.length > 0;
  }

  record(stroke: Stroke, startsCommand: boolean): void {
    const { recording } = this;
    if (!recording) return;
    if (startsCommand) recording.start = recording.strokes.length;
    recording.strokes.push(stroke);
  }

  /** The last key has ended a search, as RET would, and starts a command of its own. */
  recordEndOfSearch(): void {
    const last = this.recording?.strokes.splice(-1, 1, { key: 'RET' })[0];
    if (last) this.record(last, true);
  }

  /** Keys that ran no command would only stop the macro. */
  forgetKeys(count: number): void {
    this.recording?.strokes.splice(-count);
  }

  play(times: number): void {
    this.playing = { rest: repeated(this.strokes, times), key: this.editor.key };
    if (!this.isDraining) void this.drain();
  }

  /** Ends recording and playing alike, and drops the keys that wait. */
  cancel(): void {
    this.recording = undefined;
    this.playing = undefined;
    this.waiting = [];
    this.unfinished.clear();
  }

  /** Whether what the user types has to wait its turn. `C-g` never does. */
  holds(stroke: Stroke): boolean {
    if (this.isFeeding || !this.isDraining || ('key' in stroke && stroke.key === 'C-g')) return false;
    this.waiting.push(stroke);
    return true;
  }

  /** The next key is not played until this command has ended, or asks something. */
  waitFor(command: Promise<void>): void {
    if (!this.isDraining) return;
    this.unfinished.add(command);
    void command.then(() => this.unfinished.delete(command));
  }

  private async drain(): Promise<void> {
    const { editor } = this;
    this.isDraining = true;
    await this.settled();
    while (this.playing || this.waiting.length > 0) {
      const { playing } = this;
      const { failures } = editor;
      const stroke: Stroke | undefined = playing ? playing.rest.next().value : this.waiting.shift();
      if (stroke) {
        this.feed(stroke);
        await this.settled();
      }
      if (!playing || playing !== this.playing) continue;
      if (editor.search?.failing) await this.finish('The search failed');
      else if (editor.failures > failures) await this.finish(lineText(editor.echo));
      else if (!stroke) await this.finish();
    }
    this.isDraining = false;
    this.unfinished.clear();
    editor.host.redraw();
  }

  private feed(stroke: Stroke): void {
    this.isFeeding = true;
    if ('key' in stroke) this.editor.press(stroke.key);
    else this.editor.paste(stroke.paste);
    this.isFeeding = false;
  }

  private async settled(): Promise<void> {
    const { editor } = this;
    const isBusy = (): boolean =>
      editor.session.jobs.length > 0 || (this.unfinished.size > 0 && !editor.minibuffer && !editor.keyQuestion);
    await nextTurn();
    while ((this.playing || this.waiting.length > 0) && isBusy()) await sleep(1);
  }

  private async finish(failure?: string): Promise<void> {
    const { editor } = this;
    editor.previous = { name: 'play-macro', key: this.playing?.key ?? '' };
    this.playing = undefined;
    if (failure === undefined) return;
    editor.minibuffer?.finish();
    await nextTurn();
    editor.show(`${failure}; the macro stopped there`, 'warning');
  }
}
