import { didYouMean } from '../../text/index.js';
import {
  argumentsOf,
  compound,
  copyTerm,
  type Dialect,
  Fault,
  indicator,
  match,
  type Report,
  resolve,
  type Term,
  unifyTerms,
  type Variable,
  variable,
  writeCanonical,
} from '../reader/index.js';

/** `Head macro Body` and `Head := Body` terms, by name and arity. */
export type Macros = Map<string, Term[]>;

/** `PARAMETER(Argument, Node, Guard)` stands for a parameter of `:=`: one node, which satisfies all three. */
export const PARAMETER = '$parameter';

/** The argument itself, for wherever a parameter is used as no description. */
export function argumentIn(term: Term): Term {
  const [argument] = match(term, PARAMETER, 3) ?? [];
  return argument ? argumentIn(argument) : resolve(term);
}

/** The term with the arguments themselves in the place of all parameters. */
export function withArguments(given: Term): Term {
  const term = argumentIn(given);
  return term.kind === 'compound' && term.args.length > 0 ? { ...term, args: term.args.map(withArguments) } : term;
}

/** A parameter of `:=` is a variable, or `Variable-Guard`. */
function guarded(parameter: Term): [Variable, guard?: Term] | undefined {
  const [name, guard] = match(parameter, '-', 2) ?? [parameter];
  return name.kind === 'variable' ? [name, guard] : undefined;
}

function matchHead(definition: Term, call: Term, bound: Variable[]): boolean {
  const given = argumentsOf(call);
  return argumentsOf(argumentsOf(definition)[0]).every((parameter, i) => {
    const [name, guard] = (definition.name === ':=' && guarded(parameter)) || [];
    if (!name || name.value)
      return unifyTerms(
        name ?? parameter,
        name || parameter.kind !== 'variable' ? withArguments(given[i]) : given[i],
        bound,
      );
    const { place } = given[i];
    name.value = compound(PARAMETER, [given[i], variable(place), guard ?? compound('bot', [], place)], place);
    return true;
  });
}

/** ALE 4 takes the first definition whose head matches. */
export function warnOfHiddenMacros(macros: Macros, report: Report): void {
  const headOf = (definition: Term): Term => {
    const [head] = argumentsOf(copyTerm(definition));
    const parameters = argumentsOf(head).map(
      (parameter) => (definition.name === ':=' && guarded(parameter)?.[0]) || parameter,
    );
    return compound(head.name, parameters, head.place);
  };
  const covers = (general: Term, specific: Term): boolean => {
    const before = writeCanonical(specific);
    return unifyTerms(general, specific) && writeCanonical(specific) === before;
  };
  for (const [key, definitions] of macros) {
    definitions.forEach((definition, i) => {
      if (definitions.slice(0, i).some((earlier) => covers(headOf(earlier), headOf(definition))))
        report.warn(definition.place, `the macro ${key} is defined already, and only its first definition is used`);
    });
  }
}

const MOST_VARIANTS = 10_000;

/**
 * Matches macro calls for one reading of a declaration. Several matching definitions are a disjunction, unless
 * matching binds a variable of the caller: that reaches the whole declaration, so each match is a variant of it.
 * In ALE 4 only the first match counts.
 */
export class MacroMatcher {
  /** For each choice among such matches so far, how many there were. */
  private readonly widths: number[] = [];

  constructor(
    private readonly macros: Macros,
    private readonly dialect: Dialect,
    private readonly chosen: number[] = [],
  ) {}

  /** The bodies that the call stands for, with its arguments in place. */
  bodies(call: Term): Term[] {
    if (call.kind === 'variable') throw new Fault(`the variable ${call.name} stands where a macro belongs`, call.place);
    const definitions = this.macros.get(indicator(call));
    if (!definitions) throw this.undefinedMacro(call);
    if (this.dialect === 'trale') return this.firstBody(definitions, call);
    const matches = definitions.flatMap((definition) => {
      const own = new Map<Variable, Variable>();
      const [head, body] = argumentsOf(copyTerm(definition, own));
      const bound: Variable[] = [];
      const matched = unifyTerms(head, call, bound);
      const fresh = new Set(own.values());
      const bindsCaller = bound.some((one) => !fresh.has(one));
      if (bindsCaller) for (const one of bound) one.value = undefined;
      return matched ? [{ head, body, bindsCaller }] : [];
    });
    if (!matches.some(({ bindsCaller }) => bindsCaller)) return matches.map(({ body }) => body);
    const { head, body } = matches[this.chosen[this.widths.length] ?? 0];
    this.widths.push(matches.length);
    unifyTerms(head, call);
    return [body];
  }

  private firstBody(definitions: Term[], call: Term): Term[] {
    for (const definition of definitions) {
      const copy = copyTerm(definition);
      const bound: Variable[] = [];
      if (matchHead(copy, call, bound)) return [argumentsOf(copy)[1]];
      for (const one of bound) one.value = undefined;
    }
    return [];
  }

  /** The matcher for the declaration's next variant, if there is one. */
  next(): MacroMatcher | undefined {
    const chosen = this.widths.map((_, i) => this.chosen[i] ?? 0);
    const last = chosen.findLastIndex((choice, i) => choice + 1 < this.widths[i]);
    return last < 0
      ? undefined
      : new MacroMatcher(this.macros, this.dialect, [...chosen.slice(0, last), chosen[last] + 1]);
  }

  private undefinedMacro(call: Term): Fault {
    const keys = [...this.macros.keys()];
    const namesakes = keys.filter((key) => key.startsWith(`${call.name}/`));
    const names = new Set(keys.map((key) => key.replace(/\/\d+$/, '')));
    const hint = namesakes.length > 0 ? `; there is ${namesakes.join(' and ')}` : didYouMean(call.name, names);
    return new Fault(`the macro ${indicator(call)} is not defined${hint}`, call.place, call);
  }
}

/** Reads a fresh copy of a declaration once for each of its variants. There is nearly always just one. */
export function eachVariant<T>(
  macros: Macros,
  dialect: Dialect,
  term: Term,
  read: (copy: Term, matcher: MacroMatcher) => T,
): T[] {
  const variants: T[] = [];
  for (let matcher: MacroMatcher | undefined = new MacroMatcher(macros, dialect); matcher; matcher = matcher.next()) {
    if (variants.push(read(copyTerm(term), matcher)) > MOST_VARIANTS) {
      throw new Fault(`the macros called here match in over ${MOST_VARIANTS} ways`, term.place);
    }
  }
  return variants;
}
