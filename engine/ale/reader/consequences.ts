// One mistake gives one message. A macro with a syntax error is missing wherever it is called, and without a type's
// declaration many entries are unsatisfiable. Such messages are counted in the message of their cause.
import type { Diagnostic } from '../../text/index.js';
import type { Token } from './tokens.js';

/** What a diagnostic may be a consequence of: the lack of a name's declaration, or of something in the logic. */
export type Want = { name: string } | 'logic';

const wants = new WeakMap<Diagnostic, Want>();

export function forWantOf(want: Want | undefined, diagnostic: Diagnostic): Diagnostic {
  if (want) wants.set(diagnostic, want);
  return diagnostic;
}

/** A declaration that could not be read. */
export interface Loss {
  cause: Diagnostic;
  /** The names that it would have declared. */
  names: Set<string>;
  /** It is part of the signature, or a definite clause, and so has a say in what is satisfiable. */
  isLogic: boolean;
  /** It would have included a file, and so may have declared anything. */
  isFile?: boolean;
}

/** Its names are the operators that it declares. They are sought in its text, since a stray quote spoils the tokens. */
export function lossOfDirective(text: string, cause: Diagnostic): Loss {
  const isSyntax = /\bop\b/.test(text);
  const names = new Set(isSyntax ? text.replaceAll(':-', ' ').match(/[-+*/\\^<>=~?@#&$]+|\w+/g) : []);
  const isFile = /:-\s*\[|\b(consult|ensure_loaded|include)\b/.test(text);
  return { cause, names, isLogic: isFile, isFile };
}

export function lossOf(tokens: Token[], cause: Diagnostic): Loss {
  const words = tokens.flatMap(({ kind, text }) => (kind === 'name' || kind === 'quoted' ? text : []));
  const has = (keyword: RegExp): boolean => words.some((word) => keyword.test(word));
  // The keyword itself may be what is wrong, so a type's declaration is also known by its list.
  const isList = tokens[0].kind === 'name' && tokens.slice(1, 3).some(({ text }) => text === '[');
  const isSignature = has(/^(sub|intro)$/) || (isList && !has(/>$|^(macro|:=|if|cons)/));
  // Where a full stop is missing, a second declaration has been lost too.
  const heads = tokens.flatMap((_, i) => (/^(macro|:=|if|\+\+\+>)$/.test(tokens[i].text) ? headBefore(tokens, i) : []));
  const isEntry = has(/^([-=~]+>|\*>|##|rule|lex_rule)$/) && heads.length === 0 && !has(/^if$/);
  const names = new Set(isSignature ? words : [...(isEntry ? [] : words.slice(0, 1)), ...heads]);
  return { cause, names, isLogic: isSignature || has(/^(if|\+\+\+>)$/) };
}

function headBefore(tokens: Token[], keyword: number): string[] {
  let depth = 0;
  for (let i = keyword - 1; i >= 0; i--) {
    const { kind, text } = tokens[i];
    if (kind === 'punctuation') depth += Number(text === ')') - Number(text === '(');
    else if (depth <= 0) return [text];
  }
  return [];
}

export function withoutConsequences(diagnostics: Diagnostic[], losses: Loss[]): Diagnostic[] {
  const byName = new Map(losses.toReversed().flatMap((loss) => [...loss.names].map((name) => [name, loss])));
  const ofLogic = losses.find(({ isLogic }) => isLogic);
  const ofFile = losses.find(({ isFile }) => isFile);
  const causeOf = (diagnostic: Diagnostic): Diagnostic | undefined => {
    const want = wants.get(diagnostic);
    return (want === 'logic' ? ofLogic : want && (byName.get(want.name) ?? ofFile))?.cause;
  };
  const counts = new Map<Diagnostic, number>();
  const kept = diagnostics.filter((diagnostic) => {
    const direct = causeOf(diagnostic);
    // A declaration may itself have been lost for want of an operator.
    const cause = direct && (causeOf(direct) ?? direct);
    if (cause) counts.set(cause, (counts.get(cause) ?? 0) + 1);
    return !cause;
  });
  return kept.map((diagnostic) => {
    const count = counts.get(diagnostic);
    if (!count) return diagnostic;
    const further = count === 1 ? '1 further message probably follows' : `${count} further messages probably follow`;
    return { ...diagnostic, message: `${diagnostic.message}; ${further} from this` };
  });
}
