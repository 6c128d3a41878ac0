// The terms of the meaning languages, and how each language prints them.

export type Language = 'text' | 'lambda' | 'prolog';

export type Term =
  | { kind: 'constant' | 'variable'; name: string }
  | { kind: 'binder'; sign: 'λ' | '∀' | '∃' | 'ι'; name: string; type?: string; body: Term }
  | { kind: 'application'; functor: Term; argument: Term }
  /** `name` is a predicate's, or a connective's sign. */
  | { kind: 'compound' | 'connective' | 'list' | 'set'; name: string; parts: Term[] };

export function partsOf(term: Term): Term[] {
  if (term.kind === 'binder') return [term.body];
  if (term.kind === 'application') return [term.functor, term.argument];
  return 'parts' in term ? term.parts : [];
}

export function subtermsOf(term: Term): Term[] {
  const all = [term];
  for (const each of all) for (const part of partsOf(each)) all.push(part);
  return all;
}

/** The referents and the conditions of a term `drs([…],[…])`. */
export function listsOf(term: Term): Term[][] | undefined {
  if (term.kind !== 'compound' || term.name !== 'drs' || term.parts.length !== 2) return undefined;
  const [referents, conditions] = term.parts;
  return referents.kind === 'list' && conditions.kind === 'list' ? [referents.parts, conditions.parts] : undefined;
}

export function termText(term: Term, language: Language): string {
  return language === 'prolog' ? prologText(term) : lambdaText(term);
}

function lambdaText(term: Term): string {
  switch (term.kind) {
    case 'constant':
    case 'variable':
      return term.name;
    case 'binder':
      if (term.sign !== 'λ') return `${term.sign}${term.name}[${lambdaText(term.body)}]`;
      return `[λ${term.name}${term.type ? `_${term.type}` : ''}.${lambdaText(term.body)}]`;
    case 'application':
      return `${operandText(term.functor)}(${lambdaText(term.argument)})`;
    case 'compound':
      return `${term.name}(${term.parts.map(lambdaText)})`;
    case 'connective':
      if (term.parts.length === 1) return term.name + operandText(term.parts[0]);
      return term.parts.map((part) => operandText(part, term.name)).join(` ${term.name} `);
    default:
      return `{${term.parts.map(lambdaText)}}`;
  }
}

/** No connective is taken to bind more tightly than another. Only ∧ and ∨ need no parentheses within themselves. */
function operandText(term: Term, outer = ''): string {
  const isOpen = term.kind === 'connective' && (term.parts.length > 1 || outer === '');
  const associates = term.kind === 'connective' && term.name === outer && '∧∨'.includes(outer);
  return isOpen && !associates ? `(${lambdaText(term)})` : lambdaText(term);
}

function prologAtom(name: string): string {
  return /^(\p{Ll}[\p{L}\p{N}_]*|\d+(\.\d+)?)$/u.test(name) ? name : `'${name.replace(/['\\]/g, '\\$&')}'`;
}

function prologText(term: Term): string {
  switch (term.kind) {
    case 'constant':
      return prologAtom(term.name);
    case 'variable':
      return term.name;
    case 'binder':
      return `lam(${term.name},${prologText(term.body)})`;
    case 'application':
      return `app(${prologText(term.functor)},${prologText(term.argument)})`;
    case 'list':
      return `[${term.parts.map(prologText)}]`;
    default:
      return `${prologAtom(term.name)}(${term.parts.map(prologText)})`;
  }
}
