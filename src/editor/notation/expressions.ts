// Balanced expressions: a name, a quotation, or a bracket with all up to its partner. Comments count as space.
import { Refusal } from '../../tasks/index.js';
import { type Buffer, compare, type Position } from '../text/buffer.js';
import { bracketPart, matchAt, type Notation, type Scanner, type Token, tokenize } from './notation.js';
import { type LineToken, Syntax } from './syntax.js';

const WORD = /[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_-]*/uy;
/** An apostrophe within a word opens no quotation. */
const WORD_OR_QUOTATION = new RegExp(
  `${WORD.source}|\\\\.|"(?:\\\\.|[^"\\\\])*"|(?<![\\p{L}\\p{N}])'[^']*'(?![\\p{L}\\p{N}])`,
  'uy',
);
/** Names, quotations, and LFG's arrows. All else is punctuation, which is passed over. */
const ATOM = /[\p{L}\p{N}_]|^['"].|^[\^!↑↓]$/u;

function plainTokens(text: string, pattern: RegExp): Token[] {
  return tokenize(text, (at) => {
    const word = matchAt(pattern, text, at);
    return { length: word.length, part: bracketPart(word) };
  });
}

const plainScanner: Scanner = {
  scan: (text) => plainTokens(text, WORD_OR_QUOTATION),
  copy: () => plainScanner,
  inComment: false,
};

/** For the prompt, the minibuffer, and files that are no grammar. */
const PLAIN: Notation = { name: 'text', scanner: () => plainScanner, comment: ['', ''], prefixesCategory: false };

export class Expressions {
  constructor(
    private readonly buffer: Buffer,
    private readonly syntax = new Syntax(PLAIN, buffer),
  ) {}

  /** The far side of the next expression or, with `groupsOnly`, of the next bracket's group. */
  over(from: Position, direction: 1 | -1, groupsOnly = false): Position {
    const inner = groupsOnly ? undefined : this.within(from, direction);
    if (inner) return inner;
    const token = this.syntax.seek(from, direction, (next) => isBracket(next) || (!groupsOnly && this.isAtom(next)));
    if (!token) return { ...from };
    if (!isBracket(token)) return beyond(token, direction);
    if (!enters(token, direction)) throw new Refusal(`The brackets ${direction > 0 ? 'end' : 'start'} here`);
    const partner = this.syntax.partner(token);
    if (!partner) throw new Refusal('This bracket has no partner');
    return beyond(partner, direction);
  }

  /** Just outside the brackets that hold a position. */
  outOf(from: Position, direction: 1 | -1): Position {
    let depth = 0;
    const token = this.syntax.seek(from, direction, (next) => {
      if (isBracket(next)) depth += enters(next, direction) ? 1 : -1;
      return depth < 0 || next.part === 'end';
    });
    if (!token || depth >= 0) throw new Refusal('Point is in no brackets');
    return beyond(token, direction);
  }

  /** Just inside the next brackets. */
  into(from: Position, direction: 1 | -1): Position {
    const token = this.syntax.seek(from, direction, isBracket);
    if (!token || !enters(token, direction)) throw new Refusal('There are no brackets to go into');
    return beyond(token, direction);
  }

  private isAtom({ line, from, to, part }: LineToken): boolean {
    return part !== 'end' && ATOM.test(this.buffer.text(line).slice(from, to));
  }

  /** From inside a name, its edge. Inside a comment or a quotation, words count, so that a kill spares the quotes. */
  private within(place: Position, direction: 1 | -1): Position | undefined {
    const { line, column } = place;
    const token = this.syntax.tokens(line).find(({ from, to }) => from < column && column < to);
    if (!token) return undefined;
    const text = this.buffer.text(line).slice(token.from, token.to);
    if (token.part !== 'comment' && !/^['"]/.test(text)) return beyond({ ...token, line }, direction);
    const edges = plainTokens(text, WORD)
      .filter(({ from, to }) => ATOM.test(text.slice(from, to)))
      .map(({ from, to }) => ({ line, column: token.from + (direction > 0 ? to : from) }))
      .filter((edge) => compare(edge, place) * direction > 0);
    const edge = edges.at(direction > 0 ? 0 : -1);
    if (edge) return edge;
    throw new Refusal(
      `The ${token.part === 'comment' ? 'comment' : 'quotation'} ${direction > 0 ? 'ends' : 'starts'} here`,
    );
  }
}

function isBracket({ part }: Token): boolean {
  return part === 'open' || part === 'close';
}

function enters({ part }: Token, direction: 1 | -1): boolean {
  return part === (direction > 0 ? 'open' : 'close');
}

function beyond({ line, from, to }: LineToken, direction: 1 | -1): Position {
  return { line, column: direction > 0 ? to : from };
}
