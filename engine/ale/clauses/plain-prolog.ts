// Most of the Prolog in TRALE's grammars only unifies, compares and spells: tokenizers, the tests after `morphs`, and
// clauses that are computed from `type/1`. Such plain Prolog runs on the grammar's own machine. That spares starting
// SWI-Prolog, and passing each goal to it as text. A goal that can reach anything else is left to SWI-Prolog, whole.
import { addTo } from '../../collections/index.js';
import { argumentsOf, compound, indicator, match, resolve, subterms, type Term, variable } from '../reader/index.js';
import type { Sorts } from '../unifier/index.js';
import { assemble } from './assembler.js';
import type { Procedure, ProcedureNames } from './code.js';
import { builtIn } from './prolog-builtins.js';
import { Builder, type Clause, type Goal } from './syntax.js';

const CHANGES_CLAUSES = /^(dynamic\/\d+|(assert[az]?|retract(all)?|abolish)\/1)$/;

const predicateName = (key: string): string => `the Prolog predicate ${key}`;

/** Ends the translation of a goal that needs SWI-Prolog. */
class NotPlain extends Error {}

export class PlainProlog {
  /** The predicates that the admitted goals can reach, and the clauses that they were compiled from. */
  readonly procedures: Procedure[] = [];
  readonly used: Term[] = [];
  private readonly definitions = new Map<string, Term[]>();
  private readonly compiled = new Set<string>();
  /** The names of predicates whose clauses are not all written out. */
  private readonly changing = new Set<string>();

  /** `clauses` are all that Prolog would be given, and `directives` all that it would run. */
  constructor(
    private readonly sorts: Sorts,
    private readonly names: ProcedureNames,
    clauses: Term[],
    directives: Term[],
  ) {
    for (const clause of clauses) addTo(this.definitions, indicator(match(clause, ':-', 2)?.[0] ?? clause), clause);
    const code = [...directives, ...clauses.filter((clause) => match(clause, ':-', 2))].flatMap(subterms);
    for (const part of code.filter((term) => CHANGES_CLAUSES.test(indicator(term))))
      for (const { name } of subterms(part)) this.changing.add(name);
  }

  /** Compiles the predicates that a goal can reach, if they are all plain, and says whether they are. */
  admit(goal: Term): boolean {
    const reached = new Set<string>();
    const procedures: Procedure[] = [];
    try {
      this.translate(goal, reached);
      for (const key of reached) {
        const clauses = this.definitions.get(key) ?? [];
        procedures.push(
          assemble(
            this.sorts,
            predicateName(key),
            clauses[0].place,
            clauses.map((clause) => this.clause(clause, reached)),
          ),
        );
      }
    } catch (error) {
      if (error instanceof NotPlain) return false;
      throw error;
    }
    this.procedures.push(...procedures);
    for (const key of reached) {
      this.compiled.add(key);
      for (const clause of this.definitions.get(key) ?? []) this.used.push(clause);
    }
    return true;
  }

  /** The goal, if all that it calls has been admitted. */
  goal(term: Term): Goal | undefined {
    const reached = new Set<string>();
    try {
      const goal = this.translate(term, reached);
      return reached.size === 0 ? new Builder(term.place).opaque(goal) : undefined;
    } catch (error) {
      if (error instanceof NotPlain) return undefined;
      throw error;
    }
  }

  private clause(clause: Term, reached: Set<string>): Clause {
    const make = new Builder(clause.place);
    const [head, body] = match(clause, ':-', 2) ?? [clause];
    return {
      head: argumentsOf(head).map((argument) =>
        argument.kind === 'variable' ? make.node(argument) : make.term(argument),
      ),
      body: body ? this.translate(body, reached) : make.all(),
    };
  }

  /** Adds to `reached` the predicates that it calls and that are not compiled yet. */
  private translate(given: Term, reached: Set<string>): Goal {
    const term = resolve(given);
    if (term.kind !== 'compound') throw new NotPlain();
    const make = new Builder(term.place);
    const { args } = term;
    const key = indicator(term);
    const inner = (part: Term): Goal => this.translate(part, reached);
    const unify = (a: Term, b: Term): Goal => {
      const node = variable(term.place);
      return make.all(make.satisfy(node, make.term(a)), make.satisfy(node, make.term(b)));
    };
    switch (key) {
      case 'true/0':
        return make.all();
      case 'fail/0':
      case 'false/0':
        return make.either();
      case '!/0':
        return { kind: 'cut', origin: make.origin };
      case ',/2':
        return make.all(...args.map(inner));
      case ';/2': {
        const [condition, consequent] = match(args[0], '->', 2) ?? [];
        return condition
          ? make.ifThen(inner(condition), inner(consequent), inner(args[1]))
          : make.either(...args.map(inner));
      }
      case '->/2':
        return make.ifThen(inner(args[0]), inner(args[1]));
      case '\\+/1':
        return make.not(inner(args[0]));
      case 'once/1':
        return make.ifThen(inner(args[0]), make.all());
      case '=/2':
        return unify(args[0], args[1]);
      case '==/2':
        return { kind: 'identical', args: args.map((side) => make.term(side)), origin: make.origin };
      case '\\=/2':
      case '\\==/2':
        return make.not(inner(compound(term.name.slice(1), args, term.place)));
      case 'current_predicate/1':
        return this.isDefined(args[0]) ? make.all() : make.either();
    }
    const own = builtIn(term, make, unify);
    if (own) return own;
    if (!this.definitions.has(key) || this.changing.has(term.name) || this.definitions.has('term_expansion/2'))
      throw new NotPlain();
    if (!this.compiled.has(key)) reached.add(key);
    return make.call(this.names.number(predicateName(key)), ...args.map((argument) => make.term(argument)));
  }

  private isDefined(term: Term): boolean {
    const [name, arity] = match(term, '/', 2) ?? [];
    if (name?.kind !== 'compound' || arity.kind !== 'number' || this.changing.has(name.name)) throw new NotPlain();
    return this.definitions.has(`${name.name}/${arity.name}`);
  }
}
