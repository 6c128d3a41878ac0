import {
  bracketPart,
  matchAt,
  type Notation,
  prologCommentAt,
  type Scanner,
  type Token,
  tokenize,
} from './notation.js';

const TOKEN =
  /(?:cats?|goal|sem_head|sem_goal)>|0'(?:\\.|.)|\d+\.\d+|[\p{L}\p{M}\d_]+|'(?:\\.|''|[^'\\])*'|"(?:\\.|""|[^"\\])*"|(?:(?!\/\*)[-+*/\\^<>=~:.?#&$])+/uy;
const KEYWORD =
  /^(?:sub|intro|ext|cons|goal|macro|rule|lex_rule|morphs|becomes|when|if|empty|semantics|fun|forall|do|became|:-|:=|\*>|~~>|##|<<<|>>>|--->|===>|\*\*>|\+\+\+>|\w+>)$/;

class AleScanner implements Scanner {
  inComment = false;
  private atHead = true;

  copy(): Scanner {
    return Object.assign(new AleScanner(), this);
  }

  scan(text: string): Token[] {
    return tokenize(text, (at) => {
      const comment = prologCommentAt(this, text, at);
      if (comment) return comment;
      const word = matchAt(TOKEN, text, at);
      const starts = this.atHead;
      const next = text[at + word.length] ?? ' ';
      this.atHead = word === '.' && /[\s%]/.test(next);
      const kind = this.atHead
        ? { part: 'end' as const }
        : classify(word, text.slice(Math.max(0, at - 2), at), text.slice(at + word.length), starts);
      return { length: word.length, starts, ...kind };
    });
  }
}

function classify(word: string, before: string, after: string, starts: boolean): Pick<Token, 'style' | 'part'> {
  const [next] = after;
  // `do` and `if` are words too.
  const isName = /^\w+$/.test(word) && /^([(:]|\s*([,)\]]|--->|~~>))/.test(after);
  if (word === ';') return { style: 'keyword', part: 'bar' };
  if (word === '@') return { style: 'call' };
  if (KEYWORD.test(word) && !isName) return { style: 'keyword', part: word === 'sub' ? 'anchor' : undefined };
  if (/^[\p{Lu}_]/u.test(word)) return { style: 'variable' };
  if (!/^[\p{L}']/u.test(word)) return { style: word.startsWith('"') ? 'word' : undefined, part: bracketPart(word) };
  const style = starts ? 'category' : /@ ?$/.test(before) ? 'call' : next === ':' ? 'attribute' : undefined;
  return { style: style ?? (word.startsWith("'") ? 'word' : undefined), part: 'name' };
}

export const aleNotation: Notation = {
  name: 'ALE',
  scanner: () => new AleScanner(),
  comment: ['% ', ''],
  prefixesCategory: false,
};
