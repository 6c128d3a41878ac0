// The names of a TRALE signature file, with a line for each item.
import type { Item, Mention, NameKind, Role } from '../../names/index.js';

/** Comments and `a_` values are passed over. A name before a colon is a feature. */
const PIECE = /%.*|\/\*[\s\S]*?\*\/|\(\s*a_\b.*?\)|\ba_[ \t]+\S+|(\n)|('[^'\n]+'|[^\s:&'(),.[\]%]+)([ \t]*:)?/g;

export function signatureLines(text: string): Item[] {
  const items: Item[] = [];
  let line: Item | undefined;
  for (const { 1: end, 2: written, 3: colon, index } of text.matchAll(PIECE)) {
    if (end) line = undefined;
    if (!written || (items.length === 0 && written === 'type_hierarchy')) continue;
    const isFirst = !line;
    line ??= items[items.push({ at: index, names: { mentions: [], length: 0 } }) - 1];
    const isRepeated = /&\s*$/.test(text.slice(Math.max(0, index - 4), index));
    const [kind, role]: [NameKind, Role] = colon
      ? ['feature', 'defines']
      : ['type', isFirst && !isRepeated ? 'defines' : 'uses'];
    const from = index - line.at;
    const mention: Mention = { kind, name: written.replace(/^'(.*)'$/, '$1'), role, from, to: from + written.length };
    line.names.mentions.push(mention);
    line.names.length = mention.to;
  }
  return items;
}
