import { type Line, span } from '../../views/index.js';
import { Buffer, compare, type Position, type Range } from './buffer.js';

interface Change {
  at: Position;
  removed: string;
  inserted: string;
}

/** The changes that one undo takes back. */
type Step = Change[];

/** Where `text` ends when it starts at `start`. */
export function endOf(start: Position, text: string): Position {
  const lines = text.split('\n');
  const last = lines[lines.length - 1].length;
  return { line: start.line + lines.length - 1, column: lines.length > 1 ? last : start.column + last };
}

/** Text that can be edited, with undo. */
export class TextBuffer extends Buffer {
  protected lines = [''];
  /** Grows with every change. */
  revision = 0;
  private done: Step[] = [];
  private undone: Step[] = [];
  private stepIsOpen = false;
  private savedStep?: Step;

  get lineCount(): number {
    return this.lines.length;
  }

  get content(): string {
    return this.lines.join('\n');
  }

  get modified(): boolean {
    return this.done.at(-1) !== this.savedStep;
  }

  text(line: number): string {
    return this.lines[line];
  }

  styled(line: number): Line {
    return [span(this.lines[line])];
  }

  /** Returns the end of the new text. */
  replace(range: Range, inserted: string): Position {
    const change = { at: { ...range.from }, removed: this.slice(range), inserted };
    if (change.removed === inserted) return { ...range.to };
    if (!this.stepIsOpen) this.done.push([]);
    this.stepIsOpen = true;
    this.done[this.done.length - 1].push(change);
    this.undone = [];
    return this.apply(change);
  }

  /** Changes only the lines that differ at either end, so that points and marks outside them stay. */
  setContent(content: string): void {
    const lines = content.split('\n');
    const most = Math.min(lines.length, this.lines.length) - 1;
    let head = 0;
    while (head < most && lines[head] === this.lines[head]) head++;
    let tail = 0;
    while (tail < most - head && lines.at(-1 - tail) === this.lines.at(-1 - tail)) tail++;
    const before = [...this.markers].map((marker) => ({ marker, ...marker }));
    const last = this.lines.length - 1 - tail;
    this.replace(
      { from: { line: head, column: 0 }, to: { line: last, column: this.lines[last].length } },
      lines.slice(head, lines.length - tail).join('\n'),
    );
    for (const { marker, ...position } of before)
      if (position.line <= last) Object.assign(marker, this.clamp(position));
  }

  /** Starts over with a text that counts as saved, and that no undo goes back beyond. */
  reset(content: string): void {
    this.setContent(content);
    this.forgetChanges();
  }

  markSaved(): void {
    this.endStep();
    this.savedStep = this.done.at(-1);
  }

  /** The next change starts a new step of undo. */
  endStep(): void {
    this.stepIsOpen = false;
  }

  /** Stands for the step that would be undone, or redone, next. */
  stepTo(way: 'undo' | 'redo'): object | undefined {
    return (way === 'undo' ? this.done : this.undone).at(-1);
  }

  /** Returns where point belongs afterwards, or nothing where no step is left. */
  undo(): Position | undefined {
    const step = this.done.pop();
    if (!step) return undefined;
    this.endStep();
    this.undone.push(step);
    return step
      .toReversed()
      .map(({ at, removed, inserted }) => this.apply({ at, removed: inserted, inserted: removed }))
      .at(-1);
  }

  redo(): Position | undefined {
    const step = this.undone.pop();
    if (!step) return undefined;
    this.endStep();
    this.done.push(step);
    return step.map((change) => this.apply(change)).at(-1);
  }

  protected forgetChanges(): void {
    this.done = [];
    this.undone = [];
    this.markSaved();
  }

  /** The lines from this one on are no longer what they were. */
  protected changedFrom(_line: number): void {}

  private apply({ at, removed, inserted }: Change): Position {
    const oldEnd = endOf(at, removed);
    const newEnd = endOf(at, inserted);
    const text = this.lines[at.line].slice(0, at.column) + inserted + this.lines[oldEnd.line].slice(oldEnd.column);
    if (oldEnd.line === at.line && newEnd.line === at.line) this.lines[at.line] = text;
    else this.lines = this.lines.slice(0, at.line).concat(text.split('\n'), this.lines.slice(oldEnd.line + 1));
    for (const marker of this.markers) {
      if (compare(marker, at) <= 0) continue;
      if (compare(marker, oldEnd) < 0) Object.assign(marker, at);
      else {
        if (marker.line === oldEnd.line) marker.column += newEnd.column - oldEnd.column;
        marker.line += newEnd.line - oldEnd.line;
      }
    }
    this.markActive = false;
    this.revision++;
    this.changedFrom(at.line);
    return newEnd;
  }
}
