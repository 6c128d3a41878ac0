// The formulas of implicational linear logic, with universal quantifiers over resources.

export interface Atom {
  kind: 'atom';
  name: string;
  type: string;
  /** It ranges over the constants of its type. All the variables of a premise with one name and type are the same. */
  isVariable?: boolean;
}

export type Formula =
  | Atom
  | { kind: 'implication'; antecedent: Formula; consequent: Formula }
  | { kind: 'universal'; variable: Atom; body: Formula };

export function implication(antecedent: Formula, consequent: Formula): Formula {
  return { kind: 'implication', antecedent, consequent };
}

/** Constants are in lower case, and `A` is the quantifier. */
export function isVariableName(name: string): boolean {
  return /^[B-Z][A-Z0-9]*$/.test(name);
}

export function atomText({ name, type }: Atom): string {
  return `${name}_${type}`;
}

/** As in a paper: `(g_e ⊸ f_t) ⊸ f_t`. */
export function formulaText(formula: Formula): string {
  if (formula.kind === 'atom') return atomText(formula);
  if (formula.kind === 'universal') return `∀${atomText(formula.variable)}.${inBrackets(formula.body)}`;
  return `${inBrackets(formula.antecedent)} ⊸ ${formulaText(formula.consequent)}`;
}

function inBrackets(formula: Formula): string {
  return formula.kind === 'atom' ? atomText(formula) : `(${formulaText(formula)})`;
}

/** As the provers of XLE+Glue read it: `((g_e -o f_t) -o f_t)`. */
export function proverText(formula: Formula): string {
  if (formula.kind === 'atom') return atomText(formula);
  if (formula.kind === 'universal') return `A${atomText(formula.variable)}.${proverText(formula.body)}`;
  return `(${proverText(formula.antecedent)} -o ${proverText(formula.consequent)})`;
}

/** Each occurrence of an atom, with 1 where the formula produces it and -1 where it consumes it. */
export function occurrencesIn(formula: Formula, polarity = 1): { atom: Atom; polarity: number }[] {
  if (formula.kind === 'atom') return [{ atom: formula, polarity }];
  if (formula.kind === 'universal') return occurrencesIn(formula.body, polarity);
  return [...occurrencesIn(formula.antecedent, -polarity), ...occurrencesIn(formula.consequent, polarity)];
}

/** For each atom, how much more often the formulas produce it than they consume it. */
export function balanceOf(formulas: Formula[]): Map<string, { atom: Atom; surplus: number }> {
  const balance = new Map<string, { atom: Atom; surplus: number }>();
  for (const { atom, polarity } of formulas.flatMap((formula) => occurrencesIn(formula)))
    balance.set(atomText(atom), { atom, surplus: (balance.get(atomText(atom))?.surplus ?? 0) + polarity });
  return balance;
}

/** `a ⊸ b ⊸ c` takes `a` and `b`, and has the result `c`. */
export function curried(formula: Formula): { takes: Formula[]; result: Atom } {
  const takes: Formula[] = [];
  let rest = formula;
  while (rest.kind !== 'atom') {
    if (rest.kind === 'implication') takes.push(rest.antecedent);
    rest = rest.kind === 'implication' ? rest.consequent : rest.body;
  }
  return { takes, result: rest };
}

/** One of its arguments ends in the same atom as it does, as with an adjective or a quantifier. */
export function isModifier(formula: Formula): boolean {
  const { takes, result } = curried(formula);
  return takes.some((argument) => atomText(curried(argument).result) === atomText(result));
}

/** The formula with each atom replaced. A quantifier whose variable becomes a constant is dropped. */
export function withAtoms(formula: Formula, replace: (atom: Atom) => Atom): Formula {
  if (formula.kind === 'atom') return replace(formula);
  if (formula.kind === 'implication')
    return implication(withAtoms(formula.antecedent, replace), withAtoms(formula.consequent, replace));
  const [variable, body] = [replace(formula.variable), withAtoms(formula.body, replace)];
  return variable.isVariable ? { kind: 'universal', variable, body } : body;
}

/** The type of the meanings of a formula: `<e,t>` for `g_e ⊸ f_t`. */
export function typeOf(formula: Formula): string {
  if (formula.kind === 'atom') return formula.type;
  if (formula.kind === 'universal') return typeOf(formula.body);
  return `<${typeOf(formula.antecedent)},${typeOf(formula.consequent)}>`;
}
