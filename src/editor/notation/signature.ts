// TRALE's signature files. A line's margin says what its supertype is, so only the writer may change it.
import { textWidth } from '../../views/index.js';
import {
  bracketPart,
  matchAt,
  type Notation,
  prologCommentAt,
  type Scanner,
  type Token,
  tokenize,
} from './notation.js';

const NAME = /'[^']+'|[^\s:&'(),.%[\]]+/uy;
const STEP = 2;

export function isSignatureText(text: string): boolean {
  return /^\s*type_hierarchy(?!\S)/.test(text.replace(/%.*|\/\*[\s\S]*?\*\//g, ' '));
}

class SignatureScanner implements Scanner {
  inComment = false;

  copy(): Scanner {
    return Object.assign(new SignatureScanner(), this);
  }

  scan(text: string): Token[] {
    let isFirst = true;
    return tokenize(text, (at) => {
      const comment = prologCommentAt(this, text, at);
      if (comment) return comment;
      const word = matchAt(NAME, text, at);
      const { length } = word;
      const isType = isFirst;
      isFirst = false;
      if (word === '&' || word === 'a_' || word === 'type_hierarchy') return { length, style: 'keyword' };
      if (word === '.') return { length, style: 'keyword', part: 'end' };
      if (/^[:,()[\]_]$/.test(word)) return { length, part: bracketPart(word) };
      const isFeature = /^\s*:/.test(text.slice(at + length));
      return { length, style: isType ? 'category' : isFeature ? 'attribute' : undefined, part: 'name' };
    });
  }
}

/** A type may stand beside the one above it or any of that one's supertypes, or below it. */
function margins(above: string[]): number[] {
  const found: number[] = [];
  for (const line of above.toReversed()) {
    const cells = textWidth(line.slice(0, line.search(/\S/)));
    if (cells < (found[0] ?? Infinity)) found.unshift(cells);
  }
  const [parent, last] = [found.at(-2), found.at(-1)];
  if (last === undefined) return [0];
  return [...found.slice(1), last + (parent === undefined ? STEP : last - parent)];
}

export const signatureNotation: Notation = {
  name: 'Signature',
  scanner: () => new SignatureScanner(),
  comment: ['% ', ''],
  prefixesCategory: false,
  margins,
};
