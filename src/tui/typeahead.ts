import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Editor } from '../editor/index.js';
import type { Input } from './keys.js';

/** How long keys wait for the engine: those typed before it began, and those typed since. */
const TYPED_AHEAD_MS = 3000;
const TYPED_DURING_MS = 100;
/** A key that follows a sentence this closely is meant for its panes, however long the parse takes. */
const JUST_AFTER_MS = 1000;
/** While many keys wait, the screen is drawn only this often. */
const FRAME_MS = 30;

/** The keymaps of the pane that a parse selects, and those whose keys do not depend on a pane. */
const PANE_MODES: Editor['modes'] = ['structure', 'view'];
const LEAVING_MODES: Editor['modes'] = ['menu', 'global'];

interface Typed {
  input: Input;
  arrived: number;
}

/**
 * Gives keys to the editor one at a time, so that keys that arrive together work as they do when typed singly.
 * A key waits for the work that the keys before it started, but for long work only if it is meant for the result.
 * `C-g` never waits, and such keys are then dropped.
 */
export class Typeahead {
  private readonly queue: Typed[] = [];
  private draining?: Promise<void>;
  /** A run of short jobs, such as a test file, counts as one long one. */
  private busySince?: number;
  /** While this holds, the keys wait: the terminal is lent to another program. */
  held = false;
  lastArrival = 0;

  constructor(private readonly editor: Editor) {}

  add(input: Input): void {
    this.lastArrival = performance.now();
    this.editor.session.tests.pause();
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
    if (this.editor.session.jobs.some(({ holdsKeys }) => holdsKeys) || this.isForComingPane(this.queue[0])) {
      // The work that follows the parse is waited for afresh.
      this.busySince = undefined;
      return true;
    }
    const patience = this.queue.every(({ arrived }) => arrived <= since) ? TYPED_AHEAD_MS : TYPED_DURING_MS;
    return performance.now() - since < patience;
  }

  /** Whether a key would move or fold in the panes of the sentence before, or do in the menu what it does not in a pane. */
  private isForComingPane({ input, arrived }: Typed): boolean {
    const { session, keymaps, modes, prefix, keyQuestion } = this.editor;
    const parse = session.jobs.findLast(({ kind }) => kind === 'parse');
    if (!parse || arrived > parse.started + JUST_AFTER_MS || !('key' in input)) return false;
    if (input.key === 'C-g' || keyQuestion || !modes.includes('view')) return false;
    const sequence = [...prefix, input.key].join(' ');
    return [modes, PANE_MODES].some((some) =>
      keymaps.bindings(some).some((bound) => bound.sequence === sequence && !LEAVING_MODES.includes(bound.mode)),
    );
  }

  private async drain(): Promise<void> {
    // The rest of the packet is queued first.
    await Promise.resolve();
    while (this.queue.length > 0) {
      while (this.mustWait()) await sleep(2);
      const [typed] = this.queue.splice(0, 1);
      if (this.isForComingPane(typed)) continue;
      const { input } = typed;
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
