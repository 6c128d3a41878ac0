import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Editor } from '../editor/index.js';
import type { Input } from './keys.js';

/** How long keys wait for the engine: those typed before it began, and those typed since. */
const TYPED_AHEAD_MS = 3000;
const TYPED_DURING_MS = 100;
/** While many keys wait, the screen is drawn only this often. */
const FRAME_MS = 30;

/**
 * Gives keys to the editor one at a time, so that keys that arrive together work as they do when typed singly.
 * A key waits for the parse that the keys before it started, but not for a long one, and `C-g` never waits.
 */
export class Typeahead {
  private readonly queue: { input: Input; arrived: number }[] = [];
  private draining?: Promise<void>;
  /** A run of short jobs, such as a test file, counts as one long one. */
  private busySince?: number;
  /** While this holds, the keys wait: the terminal is lent to another program. */
  held = false;
  lastArrival = 0;

  constructor(private readonly editor: Editor) {}

  add(input: Input): void {
    this.lastArrival = performance.now();
    this.queue.push({ input, arrived: this.lastArrival });
    this.draining ??= this.drain();
  }

  /** Whether a frame that was drawn at this time will do until more keys have been taken. */
  canSkipFrame(drawn: number): boolean {
    return this.queue.length > 0 && performance.now() - drawn < FRAME_MS && !this.mustWait();
  }

  private mustWait(): boolean {
    const [job] = this.editor.session.jobs;
    const since = job && (this.busySince ?? job.started);
    this.busySince = since;
    if (this.held) return true;
    if (since === undefined || this.queue.some(({ input }) => 'key' in input && input.key === 'C-g')) return false;
    const patience = this.queue.every(({ arrived }) => arrived <= since) ? TYPED_AHEAD_MS : TYPED_DURING_MS;
    return performance.now() - since < patience;
  }

  private async drain(): Promise<void> {
    // The rest of the packet is queued first.
    await Promise.resolve();
    while (this.queue.length > 0) {
      while (this.mustWait()) await sleep(2);
      const [{ input }] = this.queue.splice(0, 1);
      if ('key' in input) this.editor.press(input.key);
      else if ('mouse' in input) this.editor.useMouse(input.mouse);
      else this.editor.paste(input.paste);
      // A command that was waiting for this answer goes on before the next key is taken.
      await nextTurn();
    }
    this.draining = undefined;
    this.busySince = undefined;
  }
}
