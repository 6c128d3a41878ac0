// What tells a grammar for ALE 4 or TRALE from one for ALE 3.2.1. Each sign is something that 3.2.1 cannot run.
import type { Source } from '../../text/index.js';
import { Fault } from './faults.js';
import { Operators } from './operators.js';
import { parseClause } from './parser.js';
import { declarationKind, type Statement } from './program.js';
import { argumentsOf, indicator, match, subterms, type Term } from './term.js';
import type { Token } from './tokens.js';

const OWN_DECLARATIONS = /^((\*>|:=|~~>|##|forall|<<<)\/2|(fun|<<<|>>>)\/1)$/;
const OWN_DIRECTIVES = /^(ale_flag\/3|tree_extensions\/0|trale_home\/1|trale_milca_version\/1)$/;
const OWN_FACTS = /^(signature|hidden_feat)\/1$/;

/** For a clause that ALE 3.2.1 cannot read: whether it is one of TRALE's declarations. */
export function readsOnlyAsTrale(tokens: Token[], source: Source): boolean {
  try {
    const term = parseClause(tokens, source, new Operators('trale'));
    return OWN_DECLARATIONS.test(indicator(match(term, ':-', 2)?.[0] ?? term));
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}

/** `a_ p-q`, in which 3.2.1 sees a function of `a_ p` and `q`. */
function hasLooseAtom(tokens: Token[]): boolean {
  const isSign = (token?: Token): boolean => token?.kind === 'name' && /^[-+*/:]$/.test(token.text);
  const isOperand = (token?: Token): boolean => token?.kind !== 'punctuation' && !isSign(token);
  return tokens.some(
    ({ kind, text }, i) => text === 'a_' && kind === 'name' && isOperand(tokens[i + 1]) && isSign(tokens[i + 2]),
  );
}

/** The goals and descriptions in a declaration, without the Prolog in its hooks and atoms. */
function ownParts(term: Term): Term[] {
  const found = [term];
  for (const part of found)
    if (!/^(prolog|a_|@)\/1$|^morphs\/2$/.test(indicator(part))) found.push(...argumentsOf(part));
  return found;
}

/** For a clause that ALE 3.2.1 can read: whether it was written for a later version all the same. */
export function showsTrale(term: Term, tokens: Token[]): boolean {
  if (match(term, ':-', 1)) return subterms(term).some((part) => OWN_DIRECTIVES.test(indicator(part)));
  const kind = declarationKind(term);
  if (!kind) return OWN_FACTS.test(indicator(term));
  const hasGoal = kind === 'word' && tokens.some(({ text }) => text === 'goal');
  return (hasGoal && ownParts(term).some((part) => match(part, 'goal', 2))) || hasLooseAtom(tokens);
}

/** Whether the grammar calls `when/2` and does not define it. */
export function waitsForGoals(statements: Statement[]): boolean {
  const users = statements.filter(({ term, text }) => text.includes('when(') && declarationKind(term));
  const isWhen = (term: Term): boolean => indicator(term) === 'when/2';
  if (users.some(({ kind, term }) => kind === 'clause' && isWhen(argumentsOf(term)[0]))) return false;
  return users.some(({ term }) => ownParts(term).some(isWhen));
}
