// A change to several buffers, such as a renaming, that is undone and redone as one.
import type { TextBuffer } from './text-buffer.js';

const links = new WeakMap<object, { buffer: TextBuffer; step: object }[]>();

/** Makes one of the last steps of these buffers. */
export function linkSteps(buffers: TextBuffer[]): void {
  const all = buffers.map((buffer) => ({ buffer, step: buffer.stepTo('undo') ?? {} }));
  for (const { buffer, step } of all) {
    buffer.endStep();
    links.set(step, all);
  }
}

/** Undoes or redoes the other parts of a buffer's next step. A buffer that has been changed since is left as it is. */
export function takeLinkedSteps(
  own: TextBuffer,
  way: 'undo' | 'redo',
): { isLinked: boolean; taken: TextBuffer[]; left: TextBuffer[] } {
  const all = links.get(own.stepTo(way) ?? {});
  const others = all?.filter(({ buffer }) => buffer !== own) ?? [];
  const taken = others.filter(({ buffer, step }) => buffer.stepTo(way) === step).map(({ buffer }) => buffer);
  const isDone = ({ buffer, step }: (typeof others)[number]): boolean =>
    buffer.stepTo(way === 'undo' ? 'redo' : 'undo') === step;
  for (const buffer of taken) buffer[way]();
  return {
    isLinked: all !== undefined,
    taken,
    left: others.filter((other) => !isDone(other)).map(({ buffer }) => buffer),
  };
}
