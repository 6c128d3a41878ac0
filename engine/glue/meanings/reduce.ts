// The meaning of a proof, in normal form. Terms are evaluated to values, in which a binder is a function, and are then
// written back with new names. Nothing is ever substituted into text, so no variable can be captured.
import { addTo, interned } from '../../collections/index.js';
import { type Budget, Stopped } from '../../model/index.js';
import { type Formula, typeOf } from '../logic/formula.js';
import { openIn, type Proof } from '../logic/proof.js';
import { type Language, partsOf, subtermsOf, type Term } from './term.js';

type Binder = Extract<Term, { kind: 'binder' }>;

/** Two variables are the same only if they are one object. `isNamed`: an earlier step has shown this hypothesis. */
type Value =
  | { kind: 'constant' | 'variable'; name: string }
  | (Omit<Binder, 'body'> & { body: (variable: Value) => Value; isNamed?: boolean })
  | { kind: 'application'; functor: Value; argument: Value }
  | { kind: 'compound' | 'connective' | 'list' | 'set'; name: string; parts: Value[] };

type Bindings<K> = { key: K; value: Value; outer: Bindings<K> } | undefined;

function lookUp<K>(bindings: Bindings<K>, key: K): Value | undefined {
  let rest = bindings;
  while (rest && rest.key !== key) rest = rest.outer;
  return rest?.value;
}

const MOST_DEPTH = 1500;
const MOST_STEPS = 1_000_000;

/**
 * A referent is free in the term that introduces it. It belongs to the smallest lambda body that has all its
 * occurrences, and is new each time that is evaluated: a restrictor that is used twice has two sets of referents.
 */
function referentsByScope(whole: Term): Map<Term, string[]> {
  const scopes = new Map<string, Binder[]>();
  const visit = (term: Term, around: Binder[]): void => {
    if (term.kind === 'variable' && !around.some(({ name }) => name === term.name))
      scopes.set(
        term.name,
        (scopes.get(term.name) ?? around).filter((binder) => around.includes(binder)),
      );
    for (const part of partsOf(term)) visit(part, term.kind === 'binder' ? [...around, term] : around);
  };
  visit(whole, []);
  const referents = new Map<Term, string[]>();
  for (const [name, around] of scopes) addTo(referents, around.at(-1)?.body ?? whole, name);
  return referents;
}

/** `spend` is told its size, since merging a DRS with itself doubles that in one step. */
function merged(parts: Value[], spend: (steps: number) => void): Value | undefined {
  const boxes = parts.map((part) => (part.kind === 'compound' && part.name === 'drs' ? part.parts : []));
  const joined = [0, 1].map((i) =>
    boxes.map((box) => (box.length === 2 && box[i].kind === 'list' ? box[i].parts : undefined)),
  );
  if (joined.flat().includes(undefined)) return undefined;
  const [referents, conditions] = joined.map((lists) => lists.flatMap((list) => list ?? []));
  spend(conditions.length);
  const list = (members: Value[]): Value => ({ kind: 'list', name: '', parts: members });
  return { kind: 'compound', name: 'drs', parts: [list([...new Set(referents)]), list(conditions)] };
}

/** Gives the meanings of one proof and of its steps, in which a hypothesis has the same name throughout. */
export class Reducer {
  private readonly referents = new Map<Term, string[]>();
  private readonly hypotheses = new Map<number, { kind: 'variable'; name: string }>();
  private readonly constants: Set<string>;
  private readonly hypothesisNames = new Map<string, number>();
  private depth = 0;
  private steps = 0;

  /** `terms` are the meanings of the premises. Without `reduces`, they are only put together. */
  constructor(
    private readonly terms: Term[],
    private readonly language: Language,
    private readonly reduces: boolean,
    private readonly budget: Budget,
  ) {
    const constants = terms.flatMap(subtermsOf).filter(({ kind }) => kind === 'constant' || kind === 'compound');
    this.constants = new Set(constants.flatMap((term) => ('name' in term ? term.name : [])));
    for (const term of terms) for (const [scope, names] of referentsByScope(term)) this.referents.set(scope, names);
  }

  /** Throws `Stopped` if the term has no normal form within the limits. */
  meaningOf(proof: Proof): Term {
    [this.depth, this.steps] = [0, 0];
    const open = openIn(proof).map(({ hypothesis, formula }) => this.open(hypothesis, formula));
    const used = new Map(open.map(({ name }) => [name, 0]));
    return this.written(this.valueOf(proof, undefined), new Map(open.map((own) => [own, own])), used);
  }

  private spend(steps: number): void {
    this.budget.spend(steps);
    this.steps += steps;
    if (this.depth > MOST_DEPTH || this.steps > MOST_STEPS)
      throw new Stopped('limit', 'the meaning does not reduce to a term of any reasonable size');
  }

  private deeper<T>(work: () => T): T {
    this.depth++;
    this.spend(1);
    const result = work();
    this.depth--;
    return result;
  }

  private valueOf(proof: Proof, assumed: Bindings<number>): Value {
    switch (proof.rule) {
      case 'premise':
        return this.evaluate(this.terms[proof.premise], undefined);
      case 'hypothesis':
        return lookUp(assumed, proof.hypothesis) ?? this.open(proof.hypothesis, proof.formula);
      case 'elimination':
        return this.deeper(() =>
          this.apply(this.valueOf(proof.functor, assumed), this.valueOf(proof.argument, assumed)),
        );
      case 'introduction': {
        const type = typeOf((proof.formula as Extract<Formula, { kind: 'implication' }>).antecedent);
        const body = (value: Value): Value =>
          this.valueOf(proof.body, { key: proof.hypothesis, value, outer: assumed });
        const name = this.hypotheses.get(proof.hypothesis)?.name;
        return {
          kind: 'binder',
          sign: 'λ',
          name: name ?? this.letterFor(type),
          type,
          body,
          isNamed: name !== undefined,
        };
      }
    }
  }

  private letterFor(type: string): string {
    const letter = type.startsWith('<') ? 'P' : type === 't' ? 'p' : type === 'v' ? 'e' : type === 's' ? 'w' : 'x';
    return this.language === 'prolog' ? letter.toUpperCase() : letter;
  }

  /** A hypothesis that is not withdrawn within the step in question. */
  private open(hypothesis: number, formula: Formula): { kind: 'variable'; name: string } {
    return interned(this.hypotheses, hypothesis, () => ({
      kind: 'variable',
      name: this.unused(this.letterFor(typeOf(formula)), this.hypothesisNames),
    }));
  }

  private apply(functor: Value, argument: Value): Value {
    const isRedex = this.reduces && functor.kind === 'binder' && functor.sign === 'λ';
    return isRedex ? functor.body(argument) : { kind: 'application', functor, argument };
  }

  private evaluate(term: Term, outer: Bindings<string>): Value {
    let bindings = outer;
    for (const key of this.referents.get(term) ?? [])
      bindings = { key, value: { kind: 'variable', name: key }, outer: bindings };
    return this.deeper((): Value => {
      switch (term.kind) {
        case 'constant':
          return term;
        case 'variable':
          return lookUp(bindings, term.name) as Value;
        case 'binder':
          return { ...term, body: (value) => this.evaluate(term.body, { key: term.name, value, outer: bindings }) };
        case 'application':
          return this.apply(this.evaluate(term.functor, bindings), this.evaluate(term.argument, bindings));
        default: {
          const parts = term.parts.map((part) => this.evaluate(part, bindings));
          const merges = this.reduces && term.kind === 'compound' && term.name === 'merge';
          return (merges && merged(parts, (size) => this.spend(size))) || { ...term, parts };
        }
      }
    });
  }

  /** The name itself if it is free, or else the next of x, y, z, x1…, or of e, e1…. */
  private unused(wanted: string, used: Map<string, number>): string {
    const stem = wanted.replace(/\d+$/, '');
    const letters = ['xyz', 'XYZ', 'PQR', 'pqr'].find((row) => row.includes(stem) && stem.length === 1) ?? [stem];
    const isFree = (name: string): boolean => !this.constants.has(name) && !used.has(name);
    // `used` also keeps, under a key that is no name, where the last search of these letters ended.
    let n = used.get(` ${letters}`) ?? 0;
    let name = wanted;
    for (; !isFree(name); n++) name = letters[n % letters.length] + (Math.floor(n / letters.length) || '');
    used.set(` ${letters}`, n).set(name, 0);
    return name;
  }

  private written(value: Value, variables: Map<Value, Term>, used: Map<string, number>): Term {
    const write = (part: Value): Term => this.written(part, variables, used);
    return this.deeper((): Term => {
      switch (value.kind) {
        case 'constant':
          return value;
        case 'variable':
          return interned(variables, value, () => ({ kind: 'variable', name: this.unused(value.name, used) }));
        case 'binder': {
          const { sign, type, isNamed } = value;
          const name = isNamed && !used.has(value.name) ? value.name : this.unused(value.name, used);
          const variable = { kind: 'variable', name } as const;
          used.set(name, 0);
          variables.set(variable, variable);
          return { kind: 'binder', sign, name, type, body: write(value.body(variable)) };
        }
        case 'application':
          return { kind: 'application', functor: write(value.functor), argument: write(value.argument) };
        default:
          return { ...value, parts: value.parts.map(write) };
      }
    });
  }
}
