import type { Source } from '../../text/index.js';
import type { Loss } from './consequences.js';
import type { Place } from './faults.js';
import type { Dialect, Operators } from './operators.js';
import { argumentsOf, indicator, match, type Term } from './term.js';

/** ALE's declarations, by principal functor. */
export const DECLARATIONS = {
  'sub/2': 'signature',
  'intro/2': 'signature',
  'ext/1': 'signature',
  'cons/2': 'constraint',
  'macro/2': 'macro',
  '+++>/2': 'function',
  'if/2': 'clause',
  '--->/2': 'word',
  'lex_rule/2': 'lexical-rule',
  'empty/1': 'empty',
  'rule/2': 'rule',
  'semantics/1': 'semantics',
} as const;

/** TRALE's. `##` makes a lexical rule where `morphs` follows it. */
const TRALE_DECLARATIONS = {
  ...DECLARATIONS,
  '*>/2': 'principle',
  ':=/2': 'macro',
  'fun/1': 'fun',
  '~~>/2': 'word',
  '##/2': 'rule',
  'forall/2': 'universal',
} as const;

export type DeclarationKind = (typeof TRALE_DECLARATIONS)[keyof typeof TRALE_DECLARATIONS];

export function declarationsOf(dialect: Dialect): Record<string, DeclarationKind | undefined> {
  return dialect === 'trale' ? TRALE_DECLARATIONS : DECLARATIONS;
}

export interface Statement {
  /** `computed` is a Prolog clause whose head is a declaration; `goal` is a directive that only Prolog can run. */
  kind: DeclarationKind | 'prolog' | 'computed' | 'goal' | 'setup';
  term: Term;
  place: Place;
  text: string;
}

export interface Settings {
  lexicalRuleDepth: number;
  chainLength: number;
  subsumption: boolean;
  /** The last value of each `ale_flag`. A switch such as `:- mrs.` is here too, as `on`, and `:- nomrs.` as `off`. */
  flags: Map<string, string>;
}

/** A grammar as it is written, with its included files in place. */
export interface Program {
  dialect: Dialect;
  sources: Source[];
  operators: Operators;
  settings: Settings;
  statements: Statement[];
  losses: Loss[];
}

export function declarationKind(term: Term, dialect: Dialect = 'ale'): DeclarationKind | undefined {
  const kind = declarationsOf(dialect)[indicator(term)];
  return kind && term.name === '##' && !match(argumentsOf(term)[1], '===>', 2) ? 'lexical-rule' : kind;
}

/**
 * The Prolog facts with one of these functors, in order. TRALE's settings are such facts: `t/5`, `root_symbol/1`,
 * `hidden_feat/1`, `<<</2`, `>>>/1`, `liszt_path/1` and so on.
 */
export function factsOf({ statements }: Program, ...functors: string[]): Statement[] {
  return statements.filter(({ kind, term }) => kind === 'prolog' && functors.includes(indicator(term)));
}
