// The search for a sentence's fixes, which runs behind the user's work. It is no job of the session, so no key waits
// for it, and another request waits for one short step at most.
import { setTimeout as sleep } from 'node:timers/promises';
import type { TestItem } from '../../../engine/index.js';
import type { Fixes } from '../../../engine/internal.js';
import { causeOf } from '../../tasks/index.js';
import { span } from '../../views/index.js';
import type { Engine } from '../../worker/index.js';
import type { Editor } from './editor.js';
import type { ReasonsBuffer } from './explanation-buffers.js';

const MOST_OF_HISTORY = 50;
const PAUSE_MS = 15;

const messagesOf = (found?: Fixes): string => String(found?.fixes.map(({ message }) => message) ?? []);

export class FixWatch {
  /** Counts the searches, so that one can tell that it has been replaced. */
  private searches = 0;

  constructor(
    private readonly editor: Editor,
    private readonly engine: Engine,
  ) {}

  /** Fills in the fixes as they are found, for as long as the reasons are open and the grammar stays the same. */
  async search(buffer: ReasonsBuffer, items: TestItem[]): Promise<void> {
    const { editor, engine } = this;
    const { session, settings, host } = editor;
    const [number, { grammar }, { id }] = [++this.searches, session, buffer.result.parse];
    const { explanation, expected: solutions } = buffer;
    const isOwn = (): boolean => buffer.explanation === explanation;
    const isWanted = (): boolean =>
      isOwn() && number === this.searches && session.grammar === grammar && buffer.result.parse.id === id;
    const request = {
      items,
      solutions,
      history: session.history.recent.slice(-MOST_OF_HISTORY),
      explanation: { ...explanation, reasons: explanation.reasons.map((reason) => ({ ...reason, analyses: [] })) },
      parsing: { lenient: settings.lenient, ignoredMarks: session.ignoredMarks },
    };
    buffer.isSearching = true;
    try {
      for (let isFirst = true, isDone = false; !isDone; isFirst = false) {
        do await sleep(isFirst || session.jobs.length > 0 ? PAUSE_MS : 0, undefined, { ref: false });
        while (session.jobs.length > 0);
        if (!isWanted() || !editor.buffers.includes(buffer)) break;
        const step = await engine.call('fixes', id, isFirst ? request : undefined);
        if (!isWanted()) break;
        ({ isDone } = step);
        const isNew = messagesOf(step.found) !== messagesOf(buffer.fixes);
        buffer.fixes = step.found;
        if (!isNew) continue;
        buffer.refresh();
        host.redraw();
      }
    } catch (error) {
      if (isWanted()) editor.log([span(`The search for fixes failed: ${causeOf(error)}`, 'warning')]);
    }
    if (!isOwn()) return;
    buffer.isSearching = false;
    buffer.refresh();
    host.redraw();
  }
}
