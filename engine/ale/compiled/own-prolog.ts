// What a grammar asks of Prolog, and how much of that can do without SWI-Prolog.
import type { Budget } from '../../model/index.js';
import { assemble, Builder, link, Machine, PlainProlog, type ProcedureNames, SolutionQuota } from '../clauses/index.js';
import { computesDeclarations, prologGoals, traleLibrary } from '../prolog/index.js';
import {
  argumentsOf,
  compound,
  copyTerm,
  declarationKind,
  indicator,
  match,
  type Program,
  type Report,
  type Statement,
  type Term,
  type Variable,
  variable,
  variablesOf,
  writeTerm,
} from '../reader/index.js';
import { FIRST_ROOT, type Sorts, TermReader } from '../unifier/index.js';

const TOKENIZER = 'tokenize_sentence_string';

/** A call of the grammar's own tokenizer, if it has one, with variables for the codes, the words and the description. */
export function tokenizerGoal({ dialect, statements }: Program): Term | undefined {
  const defines = ({ kind, term }: Statement): boolean =>
    kind === 'prolog' && indicator(match(term, ':-', 2)?.[0] ?? term) === `${TOKENIZER}/3`;
  const place = dialect === 'trale' ? statements.find(defines)?.place : undefined;
  return (
    place &&
    compound(
      TOKENIZER,
      [0, 1, 2].map(() => variable(place)),
      place,
    )
  );
}

export function libraryFor(program: Program, sorts?: Sorts): Term[] {
  return traleLibrary(program, sorts?.signature.hierarchy.types.map(({ name }) => name) ?? []);
}

export class OwnProlog {
  readonly plain?: PlainProlog;
  /** Whether SWI-Prolog must run before the declarations are known; and whether it must run at all. */
  readonly computes: boolean;
  readonly isNeeded: boolean;

  /** Without a signature, or for ALE 3.2.1, everything is left to SWI-Prolog. */
  constructor(
    private readonly program: Program,
    private readonly scope?: { sorts: Sorts; names: ProcedureNames },
  ) {
    const { statements } = program;
    const of = (...kinds: Statement['kind'][]): Term[] =>
      statements.flatMap(({ kind, term }) => (kinds.includes(kind) ? term : []));
    const hooks = statements.flatMap(({ kind, term, text }) =>
      /prolog|when/.test(text) && (kind !== 'prolog' || !scope) ? prologGoals(term) : [],
    );
    const plain =
      scope &&
      new PlainProlog(
        scope.sorts,
        scope.names,
        [...of('prolog'), ...libraryFor(program, scope.sorts)],
        [...of('goal', 'setup'), ...hooks],
      );
    const allPlain = (goals: Term[]): boolean => goals.filter((goal) => !plain?.admit(goal)).length === 0;
    const written = { ...program, statements: statements.filter(({ kind }) => kind !== 'computed') };
    const tokenizer = tokenizerGoal(program);
    this.plain = plain;
    this.computes = computesDeclarations(written) || !allPlain(of('computed').map((term) => argumentsOf(term)[1]));
    this.isNeeded = !allPlain(tokenizer ? [...hooks, tokenizer] : hooks) || this.computes;
  }

  /** The statements, with the declarations that plain Prolog computes in the place of their clauses. */
  expand(budget: Budget, report: Report): Statement[] {
    const { plain, scope, program } = this;
    if (!plain || !scope || !program.statements.some(({ kind }) => kind === 'computed')) return program.statements;
    const machine = new Machine(scope.sorts, scope.names, link(scope.names, plain.procedures), new Map());
    return program.statements.flatMap((statement) => {
      if (statement.kind !== 'computed') return statement;
      machine.begin(budget);
      return report.attempt(statement.place, () => this.solutions(machine, statement)) ?? [];
    });
  }

  private solutions(machine: Machine, { term, place }: Statement): Statement[] {
    const { sorts, heap } = machine;
    const { dialect, operators } = this.program;
    const [head, body] = argumentsOf(term);
    const make = new Builder(place);
    const variables = variablesOf(head);
    const clause = {
      head: [make.term(compound('v', variables, place))],
      body: this.plain?.goal(body) ?? make.either(),
    };
    const root = [heap.blank(sorts.variable)];
    const [found, quota] = [[] as Statement[], new SolutionQuota()];
    machine.solve(assemble(sorts, 'the clause that computes declarations', place, [clause]), root, () => {
      const frozen = quota.keep(machine.freeze(root));
      const values = argumentsOf(new TermReader(frozen, sorts, place).read(frozen[FIRST_ROOT]));
      const renamed = new Map<Variable, Variable>();
      const copy = copyTerm(head, renamed);
      variables.forEach((one, i) => {
        if (values[i].kind === 'variable') values[i].name = one.name;
        (renamed.get(one) as Variable).value = values[i];
      });
      const declared = copyTerm(copy);
      return (
        found.push({
          kind: declarationKind(declared, dialect) ?? 'prolog',
          term: declared,
          place,
          text: `${writeTerm(declared, operators)}.`,
        }) > 0
      );
    });
    return found;
  }
}
