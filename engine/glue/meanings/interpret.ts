// The meanings of a set of premises as terms of one language.
import type { Fault, Premise } from '../logic/premise.js';
import { Malformed } from '../logic/scanner.js';
import { readLambda } from './lambda.js';
import { readProlog } from './prolog.js';
import { type Language, subtermsOf, type Term } from './term.js';

/** As in `(\P.([x],[]) + P@x)`. */
const DRT_WITH_SIGNS = /\(\s*\[[^\]]*\]\s*,\s*\[.*[+@]|\\\w+\..*@/s;

/** What the meanings look like. */
export function languageOf(premises: Premise[]): Language {
  const some = (pattern: RegExp): boolean => premises.some(({ meaning }) => pattern.test(meaning));
  if (some(/^\s*(lam|app|merge|alfa)\(|\bdrs\(\s*\[/)) return 'prolog';
  return some(/[/\\λ]\s*\p{L}[^\s.()[\]]*\./u) ? 'lambda' : 'text';
}

function faultIn(
  { meaning, source, line, words }: Premise,
  severity: Fault['severity'],
  at: number,
  message: string,
): Fault {
  const place = source && { file: source.file, line: source.line, column: source.column };
  if (place && line !== undefined)
    return { severity, ...place, column: place.column + [...meaning.slice(0, at)].length, message, excerpt: line };
  const after = at > 0 ? `, after ${at > 20 ? '…' : ''}${meaning.slice(Math.max(0, at - 20), at)}` : '';
  return { severity, ...place, message: `in the meaning ${words ? `of "${words}"` : meaning}${after}: ${message}` };
}

/** A meaning that cannot be read is reported, and is then a constant, as every meaning is in plain text. */
export function termsOf(premises: Premise[], language: Language): { terms: Term[]; faults: Fault[] } {
  const faults: Fault[] = [];
  const terms = premises.map((premise): Term => {
    const { meaning } = premise;
    const warn = (at: number, message: string): void => void faults.push(faultIn(premise, 'warning', at, message));
    if (language === 'text') return { kind: 'constant', name: meaning };
    try {
      const term = language === 'lambda' ? readLambda(meaning, warn) : readProlog(meaning);
      if (language === 'prolog' && subtermsOf(term).some((part) => part.kind === 'compound' && part.name === 'alfa'))
        warn(meaning.indexOf('alfa'), 'xale does not resolve anaphora or presuppositions, so alfa stays as it is');
      return term;
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      if (DRT_WITH_SIGNS.test(meaning)) warn(0, 'xale does not read DRT written with + and @, so this stays as it is');
      else faults.push(faultIn(premise, 'error', error.at, error.message));
      return { kind: 'constant', name: meaning };
    }
  });
  return { terms, faults };
}
