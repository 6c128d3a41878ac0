// The clauses of an ALE or TRALE grammar as passages, those that cannot be read too, with the role of each name.
import { isCloser, isOpener, type Passage, type Token } from '../../fixes/index.js';
import { editDistance, type Source } from '../../text/index.js';
import { Tokenizer } from '../reader/index.js';

/** The operators that make a clause a declaration, each with its kind and the words for it. */
const OPERATORS: Record<string, [kind: string, title: string]> = {
  '--->': ['entry', 'the entry for'],
  '~~>': ['entry', 'the entry for'],
  rule: ['rule', 'the rule'],
  '##': ['rule', 'the rule'],
  lex_rule: ['rule', 'the lexical rule'],
  macro: ['macro', 'the macro'],
  ':=': ['macro', 'the macro'],
  if: ['clause', 'a clause of'],
  '+++>': ['clause', 'the function'],
  cons: ['constraint', 'the constraint on'],
  '*>': ['constraint', 'the principle on'],
  empty: ['empty', 'an empty category'],
  sub: ['signature', 'the declaration of'],
  intro: ['signature', 'the declaration of'],
};

export const ARROWS = ['--->', '~~>', '===>', '**>', '+++>', '*>', ':=', '##'];
export const KEYWORDS = [
  ...Object.keys(OPERATORS).filter((name) => /^\w/.test(name)),
  ...['cat', 'cats', 'goal', 'sem_head', 'sem_goal', 'morphs', 'becomes', 'when', 'true', 'a_', 'prolog'],
];

export interface Declaration extends Passage {
  /** The index of the operator that gives it its kind. */
  operator: number;
}

type Lexeme = ReturnType<Tokenizer['clause']>[number];

/** An open bracket. */
interface Frame {
  /** The features that lead to the description in it, the last first; or the call whose arguments it holds. */
  path: string[];
  callee?: string;
  count: number;
}

/** Gives each name its role. A description's setting is the features above it. */
function withRoles(lexemes: Lexeme[], tokens: Token[], kind: string, operator: number): Token[] {
  const frames: Frame[] = [{ path: [], count: 0 }];
  let path: string[] = [];
  /** An atom's term reaches to the next comma or bracket at this depth. */
  let atomDepth = Infinity;
  const morphs = tokens.findIndex(({ text }) => text === 'morphs');
  tokens.slice(0, morphs < 0 ? undefined : morphs).forEach((token, i) => {
    const { text } = token;
    const [before, next] = [tokens[i - 1], tokens[i + 1]];
    const isApplied = next?.text === '(' && next.from === token.to;
    const setting = [path[0] ?? '', path[1] ?? tokens[operator + 1]?.text ?? ''];
    if (isOpener(token)) {
      const callee =
        text === '(' && before?.to === token.from && lexemes[i - 1].kind === 'name' && /^\p{L}/u.test(before.text)
          ? before.text
          : undefined;
      frames.push({ path: text === '[' ? [`${path[0]} member`, ...path] : path, callee, count: 0 });
    } else if (isCloser(token) && frames.length > 1) frames.pop();
    if (lexemes[i].kind === 'punctuation' || text === ';' || i === operator) {
      const frame = frames[frames.length - 1];
      if (text === ',') frame.count++;
      path = frame.callee ? [`${frame.callee} ${frame.count}`, ...frame.path] : frame.path;
      if (frames.length < atomDepth + Number(!isCloser(token))) atomDepth = Infinity;
    } else if (lexemes[i].kind === 'variable') {
      if (text !== '_') Object.assign(token, { role: 'variable', setting });
    } else if (text === 'a_') atomDepth = frames.length;
    else if (!/^[\p{L}\p{N}']/u.test(text) || next?.text === '>') return;
    else if (i === 0 && operator > 0 && kind !== 'constraint' && kind !== 'signature') {
      if (kind !== 'entry' && kind !== 'rule')
        Object.assign(token, { role: kind === 'macro' ? 'macro' : 'relation', defines: true });
    } else if (frames.length >= atomDepth) Object.assign(token, { role: 'atom', setting });
    else if (before?.text === '@') Object.assign(token, { role: 'macro', setting });
    else if (next?.text === ':') {
      Object.assign(token, { role: 'feature', setting });
      path = [text, ...path];
    } else if (!KEYWORDS.includes(text)) Object.assign(token, { role: isApplied ? 'relation' : 'type', setting });
  });
  return tokens;
}

/** The operator of a declaration, or the one that a mistyped arrow is nearest to. */
function operatorOf(texts: string[]): [index: number, operator: string] | undefined {
  if (texts[0] === ':-' || texts[0] === '?-') return undefined;
  const exact = texts.findIndex(
    (text, i) => Object.hasOwn(OPERATORS, text) && (i === 0) === (text === 'empty') && texts[i + 1] !== ':',
  );
  if (exact >= 0) return texts.slice(0, exact).includes(':-') ? undefined : [exact, texts[exact]];
  const near = /^[-=~]+>$/.test(texts[1] ?? '') && ARROWS.find((arrow) => editDistance(texts[1], arrow, 2) <= 2);
  if (near) return [1, near === '~~>' ? near : '--->'];
  return texts.some((text) => /^=+>$/.test(text)) && texts.includes('cat') ? [1, 'rule'] : undefined;
}

export function declarationsIn(source: Source): Declaration[] {
  const tokenizer = new Tokenizer(source.text);
  const found: Declaration[] = [];
  for (let clause = tokenizer.clause(); clause[0].kind !== 'eof'; clause = tokenizer.clause()) {
    const lexemes = clause.filter(({ kind }) => kind !== 'eof');
    const bare = lexemes.map(({ offset: from, end: to }): Token => ({ text: source.text.slice(from, to), from, to }));
    const [operator, sign] = operatorOf(bare.map(({ text }) => text)) ?? [-1, ''];
    const [kind, words] = OPERATORS[sign] ?? ['other', 'the clause for'];
    const name = (lexemes.find((lexeme) => lexeme.kind !== 'punctuation') ?? lexemes[0]).text;
    let tokens: Token[] | undefined = kind === 'other' ? bare : undefined;
    found.push({
      source,
      from: bare[0].from,
      to: bare[bare.length - 1].to,
      kind,
      name,
      title: kind === 'empty' ? words : `${words} ${name}`,
      operator,
      get tokens() {
        tokens ??= withRoles(lexemes, bare, kind, operator);
        return tokens;
      },
    });
  }
  return found;
}

/** The index of the last token of the description, argument or goal that starts at `first`. */
export function endOfTerm(tokens: Token[], first: number): number {
  for (let i = first, depth = 0; i < tokens.length; i++) {
    const token = tokens[i];
    depth += Number(isOpener(token)) - Number(isCloser(token));
    const ends = /^([,;|.]|goal|if|morphs|macro)$/.test(token.text) && tokens[i + 1]?.text !== ':';
    if (depth < 0 || (depth === 0 && i > first && (ends || ARROWS.includes(token.text)))) return i - 1;
  }
  return tokens.length - 1;
}
