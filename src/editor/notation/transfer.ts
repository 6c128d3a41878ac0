// Transfer rules, in the notation "PRS (1.0)".
import { bracketPart, matchAt, type Notation, type Scanner, type Token, tokenize } from './notation.js';

const ARROW = /^(\+?[=?*]=>|\+=>|\*\*|&&|:=|::)$/;
const TOKEN =
  /\+?[=?*]=>|\+=>|\*\*|&&|:[=:-]|\|-|<1>|%%?[\p{L}\p{N}_-]*|@?(?:`.|[\p{L}\p{M}\p{N}_])(?:`.|[\p{L}\p{M}\p{N}_#'-])*/uy;
const KEYWORD = /^(grammar|ruleset|include|procedural_attachments|:-|\|-)$/;

class TransferScanner implements Scanner {
  inComment = false;
  private isBetweenStatements = true;

  copy(): Scanner {
    return Object.assign(new TransferScanner(), this);
  }

  scan(text: string): Token[] {
    return tokenize(text, (at) => {
      if (this.inComment || text[at] === '"') {
        const close = text.indexOf('"', this.inComment ? at : at + 1);
        this.inComment = close < 0;
        return { length: (close < 0 ? text.length : close + 1) - at, style: 'comment', part: 'comment' };
      }
      const word = matchAt(TOKEN, text, at);
      const [starts, next] = [this.isBetweenStatements, text[at + word.length] ?? ' '];
      this.isBetweenStatements = word === '.' && /[\s"]/.test(next);
      return { length: word.length, starts, ...this.classify(word, starts, next) };
    });
  }

  private classify(word: string, starts: boolean, next: string): Pick<Token, 'style' | 'part'> {
    if (this.isBetweenStatements) return { part: 'end' };
    if (ARROW.test(word) || word === '<1>' || word === 'stop' || (starts && KEYWORD.test(word)))
      return { style: 'keyword' };
    if (word[0] === '%') return { style: 'variable' };
    if (word[0] === '@') return { style: 'call', part: 'name' };
    if (/^[`\p{L}\p{N}_]/u.test(word)) return { style: next === '(' ? 'attribute' : undefined, part: 'name' };
    return { part: word === '|' ? 'bar' : bracketPart(word) };
  }
}

export const transferNotation: Notation = {
  name: 'Transfer',
  scanner: () => new TransferScanner(),
  comment: ['"', '"'],
  prefixesCategory: false,
};
