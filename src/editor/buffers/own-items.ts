// A TRALE grammar as the home of its own tests, which may stand in several of its files.
import { TestRun } from '../../../engine/index.js';
import { ownItemsIn, withOwnCounts, withOwnItem } from '../notation/test-items.js';
import type { TestHome } from './test-home.js';

/** New items go into the last of the files. `textOf` gives any of them as it is now. */
export function ownItemsAt(paths: string[], textOf: (path: string) => string | undefined): TestHome {
  const parts = paths.map((path, part): TestHome => {
    const itemsOf = (files: string[], text: string): TestRun['items'] =>
      files.flatMap((file) =>
        ownItemsIn(file === path ? text : (textOf(file) ?? '')).map((item) => ({ ...item, file })),
      );
    return {
      path,
      read: (text) => new TestRun(itemsOf(paths, text)),
      withItem(text, sentence, expected, description) {
        const highest = itemsOf(paths, text).reduce((most, { id }) => Math.max(most, Number(id) || 0), 0);
        return withOwnItem(text, { id: String(highest + 1), sentence, description, expected });
      },
      withCounts(text, counts) {
        const before = itemsOf(paths.slice(0, part), text).length;
        return withOwnCounts(text, new Map([...counts].map(([index, { count }]) => [index - before, count])));
      },
    };
  });
  return { ...parts[parts.length - 1], parts };
}
