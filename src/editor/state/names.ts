// The workbench's way to the index of names. The index has a thread of its own, so that neither a keystroke nor a parse
// ever waits for it; and it is told of edits only when it is asked something.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Diagnostic, normalizeText } from '../../../engine/index.js';
import type { Completion, Remark } from '../../../engine/internal.js';
import { Cancelled, EditingClient, Refusal } from '../../tasks/index.js';
import { callView, type Line, lineWidth, span } from '../../views/index.js';
import type { Editing, Engine, Spot } from '../../worker/index.js';
import { FileBuffer } from '../buffers/file.js';
import type { Editor } from './editor.js';
import type { Job } from './jobs.js';

/** How long the keys must rest before `afterPause`. */
export const PAUSE_MS = 400;

/** The choices that fit on a line. */
export function choicesLine({ choices }: Completion, width: number): Line {
  const line: Line = [];
  for (const text of new Set(choices.map((choice) => choice.text))) {
    if (lineWidth([...line, span(`${text}  …`)]) >= width) return [...line, span('…', 'faint')];
    line.push(span(`${text}  `, 'faint'));
  }
  return line;
}

export class Names {
  private client?: EditingClient<Editing>;
  private readonly copies = new WeakMap<FileBuffer, { revision: number; lines: string[] }>();
  /** The marks that come from the index alone, and those of the compiler's that it has reported too. */
  private readonly live = new WeakSet<Diagnostic>();
  private readonly shared = new WeakSet<Diagnostic>();
  /** For each buffer, the marks that the index last made, and the state of all the texts at that time. */
  private readonly checked = new WeakMap<FileBuffer, { faults: FileBuffer['faults']; state: string }>();
  private isBusy = false;

  /** `engine` serves where the host has no second thread. */
  constructor(
    private readonly editor: Editor,
    private readonly engine: Engine,
  ) {}

  /** Point, if it is in a grammar's file. */
  get spot(): Spot | undefined {
    const { buffer, point, session } = this.editor;
    return buffer instanceof FileBuffer && buffer.syntax
      ? { path: buffer.path, point: { ...point }, main: session.path }
      : undefined;
  }

  /** Asks for a command. Throws if the user cancels, or edits on before the answer comes. */
  async ask<M extends keyof Editing>(
    method: M,
    ...args: Parameters<Editing[M]>
  ): Promise<Awaited<ReturnType<Editing[M]>>> {
    const { session, host } = this.editor;
    const job: Job = {
      label: "Reading the grammar's names",
      kind: 'names',
      started: performance.now(),
      holdsKeys: true,
    };
    const { state } = this;
    const answer = this.thread.call(method, ...args);
    let isAnswered = false;
    const settled = answer.catch(() => {}).then(() => (isAnswered = true));
    session.jobs.push(job);
    try {
      while (!isAnswered && job.stopped === undefined) await Promise.race([settled, sleep(20)]);
    } finally {
      session.jobs.splice(session.jobs.indexOf(job), 1);
      host.redraw();
    }
    if (!isAnswered) throw new Cancelled();
    if (state !== this.state) throw new Refusal('The text has changed meanwhile; try again');
    return answer;
  }

  /** Whether the compiler has not reported this mark. */
  isLive(diagnostic: Diagnostic): boolean {
    return this.live.has(diagnostic);
  }

  /** Marks the errors of the buffer that has point, and says what the place calls for. Nobody asked, so it never fails. */
  async afterPause(): Promise<void> {
    const { editor, spot, state } = this;
    const { buffer, previous } = editor;
    if (!spot || !(buffer instanceof FileBuffer) || this.isBusy) return;
    const isCurrent = (): boolean => this.state === state && editor.buffer === buffer && editor.previous === previous;
    this.isBusy = true;
    try {
      const call = await this.thread.call('callAt', spot);
      const completion = previous?.name === 'type-character' ? await this.thread.call('complete', spot) : undefined;
      if (isCurrent())
        this.hint(
          call ? [...callView(call), span('  ')] : [],
          completion,
          buffer.text(spot.point.line).slice(0, spot.point.column),
        );
      const last = this.checked.get(buffer);
      const remarks =
        last?.state === state && last.faults === buffer.faults
          ? undefined
          : await this.thread.call('diagnostics', spot);
      if (remarks && this.state === state) this.mark(buffer, remarks);
    } catch {
      return;
    } finally {
      this.isBusy = false;
    }
    // The first answer about a large grammar takes a moment, in which another pause may have been passed over.
    if (!isCurrent()) await sleep(PAUSE_MS, undefined, { ref: false }).then(() => this.afterPause());
  }

  private hint(call: Line, completion: Completion | undefined, before: string): void {
    const { editor } = this;
    if (editor.echo.length > 0 || editor.prefix.length > 0 || editor.keyQuestion) return;
    const isOpen = completion && (completion.typed !== '' || call.length > 0 || /(@\(?|=c? ?|[\^!:] ?)$/.test(before));
    const key = editor.keymaps.keysByCommand(editor.modes).get('complete-name');
    const offer =
      isOpen && key && completion.choices.some(({ text }) => text !== completion.typed) ? [span(`${key} `, 'key')] : [];
    const width = editor.layout.selected.rect.width - lineWidth([...call, ...offer]);
    const line = [...call, ...offer, ...(completion && offer.length > 0 ? choicesLine(completion, width) : [])];
    if (line.length > 0) editor.show(line);
  }

  /** The compiler's marks stay while their lines do, unless the index knew of them and no longer does. */
  private mark(buffer: FileBuffer, remarks: Remark[]): void {
    const lines = new Set(remarks.map(({ from }) => from.line));
    const said = new Set(remarks.map(({ from, message }) => `${from.line} ${message}`));
    const kept = buffer.faults.filter(({ diagnostic, place: { line } }) => {
      const isUnchanged = !diagnostic.excerpt || diagnostic.excerpt === normalizeText(buffer.text(line));
      if (said.has(`${line} ${diagnostic.message}`)) this.shared.add(diagnostic);
      return isUnchanged && !this.live.has(diagnostic) && (lines.has(line) || !this.shared.has(diagnostic));
    });
    const marked = new Set(kept.map(({ diagnostic, place }) => `${place.line} ${diagnostic.severity}`));
    for (const { place } of buffer.faults) buffer.markers.delete(place);
    for (const { place } of kept) buffer.markers.add(place);
    const added = remarks
      .filter(({ from, severity }) => !marked.has(`${from.line} ${severity}`))
      .map(({ from, severity, message }) => {
        const diagnostic = { severity, message, file: buffer.path, line: from.line + 1, column: from.column + 1 };
        this.live.add(diagnostic);
        return { diagnostic, place: buffer.track(from) };
      });
    buffer.faults = [...kept, ...added];
    this.checked.set(buffer, { faults: buffer.faults, state: this.state });
    this.editor.host.redraw();
  }

  private get buffers(): FileBuffer[] {
    return this.editor.files.all.filter(({ syntax, modified }) => syntax || modified);
  }

  /** Changes whenever a text does. */
  private get state(): string {
    return this.buffers
      .map(({ path, revision }) => `${path} ${revision}`)
      .sort()
      .join();
  }

  private get thread(): EditingClient<Editing> {
    if (this.client) return this.client;
    const engine = this.editor.host.newEngine?.() ?? this.engine;
    const client = new EditingClient<Editing>(
      (method, args) => engine.call('edit', method, args),
      () => new Map(this.buffers.map((buffer) => [buffer.path, this.linesOf(buffer)])),
    );
    const { onLoss } = engine;
    engine.onLoss = () => {
      client.forgetTexts();
      onLoss?.();
    };
    this.client = client;
    return client;
  }

  private linesOf(buffer: FileBuffer): string[] {
    const { revision, lineCount } = buffer;
    const known = this.copies.get(buffer);
    const lines =
      known?.revision === revision ? known.lines : Array.from({ length: lineCount }, (_, line) => buffer.text(line));
    this.copies.set(buffer, { revision, lines });
    return lines;
  }
}
