// Asks the engine's thread about unsaved texts, and keeps its copies of them up to date.
import { sharedLines } from '../../engine/internal.js';

type Method = (...args: never[]) => unknown;

/** `Editing` is the class that answers in that thread. */
export class EditingClient<Editing extends Record<keyof Editing | 'change' | 'close', Method>> {
  private readonly sent = new Map<string, readonly string[]>();

  /** `texts` gives the lines of each open file. They must be another array whenever they have changed. */
  constructor(
    private readonly send: (method: keyof Editing, args: unknown[]) => Promise<unknown>,
    private readonly texts: () => Map<string, readonly string[]>,
  ) {}

  async call<M extends keyof Editing>(
    method: M,
    ...args: Parameters<Editing[M]>
  ): Promise<Awaited<ReturnType<Editing[M]>>> {
    const sending = this.sendChanges();
    const [answer] = await Promise.all([this.send(method, args), ...sending]);
    return answer as Awaited<ReturnType<Editing[M]>>;
  }

  /** The thread has ended, and the next knows no text. */
  forgetTexts(): void {
    this.sent.clear();
  }

  /** Only the lines from the first change to the last cross to the thread. */
  private sendChanges(): Promise<unknown>[] {
    const texts = this.texts();
    return [...new Set([...texts.keys(), ...this.sent.keys()])].flatMap((path) => {
      const [old = [], lines] = [this.sent.get(path), texts.get(path)];
      if (old === lines) return [];
      if (!lines) return this.sent.delete(path) ? this.send('close', [path]) : [];
      const { head, tail } = sharedLines(old, lines);
      this.sent.set(path, lines);
      return this.send('change', [path, head, tail, lines.slice(head, lines.length - tail)]);
    });
  }
}
