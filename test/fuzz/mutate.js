// Seeded chance, and the ways in which a file gets damaged.
import { rmSync, writeFileSync } from 'node:fs';

/** Every input follows from its number alone, so any one of a long run can be made again. */
export function chance(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * bound);
  };
  return { below, pick: (items) => items[below(items.length)], oneIn: (count) => below(count) === 0 };
}

/** What trips readers up in any notation: edge numbers, odd characters, and names that every object inherits. */
const AWKWARD = [
  ...'()[]{}"\'`\\.,;:|%#$@!^~=*+-?<>&_ \t\n\r\0\x1b\x7f\u00a0\u0301\u2028\u202e\ufeff“”‘本𝄞',
  ...'0 1 -1 255 65536 2147483648 99999999999999999999 1e999 0x 0.5 constructor __proto__ toString'.split(' '),
];

const WORD = /[\p{L}\p{N}_]+|[^\s\p{L}\p{N}_()[\]{}]+|[\s\S]/gu;

function edit(words, { below, pick, oneIn }, donor) {
  const at = below(words.length + 1);
  const run = (from, most) => from.slice(at % (from.length || 1), (at % (from.length || 1)) + 1 + below(most));
  const isName = (word) => /^[\p{L}\p{N}_]/u.test(word ?? '');
  switch (below(8)) {
    case 0:
      return words.toSpliced(at, 1 + below(oneIn(4) ? 40 : 3));
    case 1:
      return words.toSpliced(at, below(2), pick(AWKWARD));
    case 2:
      return words.toSpliced(below(words.length + 1), 0, ...run(oneIn(2) ? words : donor, 16));
    case 3:
      return oneIn(8) ? words.slice(0, at) : words.toSpliced(at, 0, ...run(words, 8));
    default: {
      // A word of the same class leaves the syntax whole, so that the input gets past the reader.
      const like = Array.from({ length: 8 }, () => pick(oneIn(12) ? AWKWARD : donor));
      const target = Array.from({ length: 4 }, () => below(words.length)).find((i) => /\S/.test(words[i])) ?? at;
      return words.toSpliced(target, 1, like.find((word) => isName(word) === isName(words[target])) ?? '');
    }
  }
}

const split = new Map();

function wordsOf(text) {
  if (!split.has(text)) split.set(text, text.match(WORD) ?? []);
  return split.get(text);
}

/** Now and then a piece is repeated thousands of times, which shows up deep recursion and time that is not linear. */
export function mutateText(text, random, donor = text) {
  const { below, pick, oneIn } = random;
  let words = wordsOf(text);
  for (let edits = 1 + below(1 + below(6)); edits > 0; edits--) words = edit(words, random, wordsOf(donor));
  if (!oneIn(200)) return words.join('');
  const at = below(words.length);
  const piece = oneIn(3) ? pick(AWKWARD) : words.slice(at, at + 1 + below(4)).join('');
  return words.toSpliced(at, 0, piece.repeat(pick([30, 300, 3000, 20_000]))).join('');
}

export function mutateBytes(given, { below, pick, oneIn }) {
  let bytes = [...given];
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(bytes.length);
    const byte = pick([0, 0x7f, 0x80, 0xff, below(256), bytes[at] + 1, bytes[at] ^ (1 << below(8))]);
    bytes = oneIn(12) ? bytes.slice(0, at) : bytes.toSpliced(at, oneIn(4) ? below(4) : 1, byte);
  }
  return Buffer.from(bytes);
}

/** Mostly UTF-8; sometimes another encoding, or bytes that are none. */
export function asBytes(text, random) {
  if (!random.oneIn(25)) return Buffer.from(text);
  const bytes = Buffer.from(random.pick(['', '\ufeff']) + text, random.pick(['utf8', 'utf16le', 'latin1']));
  return random.oneIn(2) ? mutateBytes(bytes, random) : bytes;
}

/** Writing over a file makes some file systems flush it, which takes longer than most inputs do. */
export function writeAnew(path, content) {
  rmSync(path, { force: true });
  writeFileSync(path, content);
}
