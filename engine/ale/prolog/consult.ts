// Gives a grammar's Prolog clauses and directives to Prolog, and takes back the declarations that they compute.
import { Stopped } from '../../model/index.js';
import { Source } from '../../text/index.js';
import {
  argumentsOf,
  cite,
  compound,
  declarationKind,
  declarationsOf,
  indicator,
  list,
  match,
  members,
  Operators,
  type Place,
  type Program,
  type Report,
  Runaway,
  readTerm,
  type Statement,
  subterms,
  type Term,
  variable,
  writeTerm,
} from '../reader/index.js';
import type { Prolog } from './prolog.js';
import { recursiveNames, ruleOf } from './recursion.js';

const FOR_PROLOG = new Set(['prolog', 'computed', 'goal', 'setup']);

function isForProlog(statement: Statement): boolean {
  return FOR_PROLOG.has(statement.kind);
}

/** The Prolog goals in a declaration or a query: those of its hooks and `when` clauses. */
export function prologGoals(term: Term): Term[] {
  return subterms(term).flatMap((part) => {
    const production = match(part, 'when', 2);
    return production && match(production[0], 'becomes', 2) ? [production[1]] : (match(part, 'prolog', 1) ?? []);
  });
}

function prologCode(statements: Statement[]): Term[] {
  return statements.flatMap((statement) => {
    if (statement.kind === 'computed') return argumentsOf(statement.term)[1];
    return isForProlog(statement) ? statement.term : prologGoals(statement.term);
  });
}

/** The statements that Prolog is given: its own, and the kinds of declaration that some Prolog code names. */
export function prologStatements({ statements }: Program): Statement[] {
  const named = new Set(prologCode(statements).flatMap(subterms).map(indicator));
  return statements.filter((statement) => isForProlog(statement) || named.has(indicator(statement.term)));
}

function expandsTerms({ kind, term }: Statement): boolean {
  return kind === 'prolog' && indicator(match(term, ':-', 2)?.[0] ?? term) === 'term_expansion/2';
}

/** Whether Prolog must run before the grammar's declarations are even known. */
export function computesDeclarations(program: Program): boolean {
  return program.statements.some((s) => s.kind === 'computed' || s.kind === 'goal' || expandsTerms(s));
}

/** A call of a helper that is written in Prolog, as `[Parameters]-Goal`. */
function helper(text: string, args: Term[], place: Place): Term {
  const [parameters, goal] = argumentsOf(readTerm(new Source('', text), new Operators()));
  return compound(',', [compound('=', [parameters, list(args, place)], place), goal], place);
}

const ADD_CLAUSE = `[Term]-(expand_term(Term,Out), (is_list(Out) -> All = Out ; All = [Out]),
  forall(lists:member(C,All), (C = (:- G) -> ignore(G) ; assertz(C))))`;

const ADD_CLAUSES = '[Clauses]-forall(lists:member(C,Clauses), assertz(C))';

const WATCH = '[Name]-(xale:watch(Name))';

export class Consultation {
  /** The kinds of declaration that Prolog has been given, by functor. Each waits until some Prolog code names it. */
  private readonly shared = new Set<string>();

  constructor(
    readonly prolog: Prolog,
    public program: Program,
  ) {}

  /** Loads the library and the program, and gives the statements with the computed ones in place of their clauses. */
  load(report: Report, library: Term[]): Statement[] {
    const { statements, operators, sources } = this.program;
    const start = { source: sources[0], offset: 0 };
    for (const [priority, fixity, name] of operators.declared) {
      const args = [
        { kind: 'number', name: String(priority), place: start } as const,
        compound(fixity, [], start),
        compound(name, [], start),
      ];
      report.attempt(start, () => this.run(compound('op', args, start)));
    }
    if (library.length > 0) this.run(helper(ADD_CLAUSES, [list(library, start)], start));
    for (const term of prologCode(statements)) report.attempt(term.place, () => this.share(term));
    const recursive = recursiveNames(statements.flatMap(({ kind, term }) => (kind === 'prolog' ? term : [])));
    for (const statement of statements.filter(isForProlog)) {
      this.guard(statement, report, () => {
        const { kind, term, place } = statement;
        if (kind === 'prolog' || kind === 'computed') this.run(helper(ADD_CLAUSE, [term], place));
        else if (!this.run(term)) report.warn(place, 'this directive fails');
        const name = kind === 'prolog' ? ruleOf(term)?.name : undefined;
        if (name !== undefined && recursive.has(name)) this.run(helper(WATCH, [compound(name, [], place)], place));
      });
    }
    if (!computesDeclarations(this.program)) return statements;
    const computed = statements.flatMap((statement) => {
      if (statement.kind !== 'computed') return [statement];
      const [head, body] = argumentsOf(statement.term);
      return this.guard(statement, report, () => this.solutions(head, body, statement.place)) ?? [];
    });
    const maker = statements.find((statement) => statement.kind === 'goal' || expandsTerms(statement));
    return maker ? [...computed, ...(this.guard(maker, report, () => this.asserted(maker.place)) ?? [])] : computed;
  }

  /** Lets Prolog see the declarations that `code` names. They get a body, which tells them from asserted ones. */
  share(code: Term): void {
    for (const functor of new Set(subterms(code).map(indicator))) {
      if (!(functor in declarationsOf(this.program.dialect)) || this.shared.has(functor)) continue;
      this.shared.add(functor);
      for (const { term, place } of this.program.statements) {
        if (indicator(term) !== functor) continue;
        const body = compound('atom', [compound('declared', [], place)], place);
        this.run(compound('assertz', [compound(':-', [term, body], place)], place));
      }
    }
  }

  private guard<T>(statement: Statement, report: Report, work: () => T): T | undefined {
    const before = report.diagnostics.length;
    try {
      const result = report.attempt(statement.place, work);
      // TRALE goes on where a directive or a clause is refused, and its grammars load programs that only it can run.
      if (this.program.dialect === 'trale' && statement.kind !== 'computed')
        for (const diagnostic of report.diagnostics.slice(before)) diagnostic.severity = 'warning';
      return result;
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      throw new Runaway(error, statement.place, `the clause or directive at ${cite(statement.place)}`);
    }
  }

  private run(goal: Term): boolean {
    return this.prolog.once(compound('yes', [], goal.place), goal) !== undefined;
  }

  private solutions(template: Term, goal: Term, place: Place): Statement[] {
    const all = variable(place);
    const found = this.prolog.once(all, compound('findall', [template, goal, all], place));
    return ((found && members(found)) ?? []).map((term) => ({
      kind: declarationKind(term, this.program.dialect) ?? 'prolog',
      term,
      place,
      text: `${writeTerm(term, this.program.operators)}.`,
    }));
  }

  private asserted(place: Place): Statement[] {
    return Object.keys(declarationsOf(this.program.dialect)).flatMap((functor) => {
      const [name, arity] = functor.split('/');
      const head = compound(
        name,
        Array.from({ length: Number(arity) }, () => variable(place)),
        place,
      );
      return this.solutions(head, compound('clause', [head, compound('true', [], place)], place), place);
    });
  }
}
