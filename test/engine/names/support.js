import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Workspace } from '../../../engine/workspace.js';

/** The index of a grammar on disk, with short ways to ask it. In a `spot`, ‸ marks the point. */
export function indexed(main) {
  const workspace = new Workspace();
  const index = workspace.index(main);
  const pathOf = (file) => (file ? join(dirname(main), file) : main);
  const textOf = (file) => index.file(pathOf(file)).lines.join('\n');
  const pointOf = (before) => ({ line: before.split('\n').length - 1, column: before.split('\n').at(-1).length });
  const at = (spot, file) => {
    const [text, bare] = [textOf(file), spot.replace('‸', '')];
    if (!text.includes(bare)) throw new Error(`the text has no "${bare}"`);
    return [pathOf(file), pointOf(text.slice(0, text.indexOf(bare) + Math.max(0, spot.indexOf('‸'))))];
  };
  const set = (text, file) => workspace.documents.set(pathOf(file), text.split('\n'));
  /** Puts the text in place of § in the file on disk, and gives the place of its ‸. */
  const typing = (typed, file) => {
    const text = readFileSync(pathOf(file), 'utf8').replace('§', () => typed);
    set(text.replace('‸', ''), file);
    return [pathOf(file), pointOf(text.slice(0, text.indexOf('‸')))];
  };
  const shown = ({ kind, role, file, from, to, text }) =>
    `${basename(file)}:${from.line + 1} ${role} ${kind} ${text.slice(from.column, to.column)}`;
  return {
    workspace,
    index,
    at,
    set,
    textOf,
    typing,
    uses: (spot, file) => index.uses(...at(spot, file)).map(shown),
    definitions: (spot, file) => index.definitions(...at(spot, file)).map(shown),
    kinds: (spot, file) =>
      index
        .foundAt(...at(spot, file))
        .map(({ mention: { role, kind, of } }) => `${role} ${kind}${of ? ` of ${of}` : ''}`),
    choices: (typed, file) => index.complete(...typing(typed, file)).choices.map(({ text }) => text),
    call: (typed, file) => index.callAt(...typing(typed, file)),
    messages: (file) => index.diagnostics(pathOf(file)).map(({ from, message }) => `${from.line + 1}: ${message}`),
    /** The refusal, or the changed lines and then the caveats. */
    rename(spot, name, file) {
      const { refusal, edits, caveats } = workspace.rename(main, ...at(spot, file), name);
      const lines = new Map();
      for (const { file, from, to, text, new: added } of edits?.toReversed() ?? []) {
        const line = lines.get(`${file}:${from.line}`) ?? text;
        lines.set(`${file}:${from.line}`, line.slice(0, from.column) + added + line.slice(to.column));
      }
      return (
        refusal ?? [
          ...[...lines.values()].reverse().map((line) => line.trim()),
          ...caveats.map(({ message }) => `! ${message}`),
        ]
      );
    },
  };
}
