import { Budget, type LoadOptions, Stopped } from '../../model/index.js';
import type { Diagnostic } from '../../text/index.js';
import type { Constraints, Machine, Procedure, Scope, Universals } from '../clauses/index.js';
import type { CompiledLexicon, Entry, LexicalRule, Lexicon } from '../lexicon/index.js';
import { closeEmpties, type EdgePolicy, type Empties, Forecaster, type Rule, RuleOpening } from '../parser/index.js';
import { Consultation, Prolog, prologGoals } from '../prolog/index.js';
import { type Program, Report, type Statement } from '../reader/index.js';
import { Paths, type Sorts } from '../unifier/index.js';
import { libraryFor } from './own-prolog.js';
import type { Part } from './parts.js';

export interface Parts {
  signature: Part<{ sorts: Sorts }>;
  functions: Part<Procedure[]>;
  clauses: Part<Procedure[]>;
  universals: Part<{ procedures: Procedure[]; universals: Universals }>;
  constraints: Part<Constraints>;
  lexicon: Part<CompiledLexicon>;
  empties: Part<Entry[]>;
  rules: Part<{ rules: Rule[]; generator?: Procedure[] }>;
}

/** A Prolog that holds a program, with a fingerprint of what it was given and what it said to that. */
export interface LoadedProlog {
  consultation: Consultation;
  key: string;
  diagnostics: Diagnostic[];
}

/** A grammar that is ready to run. */
export class CompiledGrammar {
  /** The empty categories closed under the rules, without and with subsumption checking. */
  private readonly closures = new Map<boolean, Empties>();
  closureFaults: Diagnostic[] = [];
  /** The statements that are in force, which after a partial compilation are not all those of `program`. */
  readonly statements: Statement[];
  private readonly callsProlog: boolean;

  constructor(
    readonly program: Program,
    readonly parts: Parts,
    macros: Statement[],
    readonly scope: Scope,
    readonly machine: Machine,
    readonly print: LoadOptions['print'],
    public prolog?: LoadedProlog,
  ) {
    this.statements = [...Object.values<Part<unknown>>({ ...parts }).flatMap((part) => part.statements), ...macros];
    scope.sorts.notation = { operators: program.operators };
    const { clauses, constraints, rules, universals } = parts;
    this.callsProlog =
      prolog !== undefined &&
      [clauses, constraints, rules, universals].some((part) =>
        part.statements.some(({ term }) => prologGoals(term).some((goal) => !scope.plainProlog?.goal(goal))),
      );
  }

  get lexicon(): Lexicon {
    return this.parts.lexicon.value.entries;
  }

  get lexicalRules(): LexicalRule[] {
    return this.parts.lexicon.value.rules;
  }

  get rules(): Rule[] {
    return this.parts.rules.value.rules;
  }

  /** Starts a piece of work, and gives its budget. */
  begin(options: LoadOptions): Budget {
    const budget = new Budget(options);
    const { machine } = this;
    machine.begin(budget);
    if (machine.prolog) Object.assign(machine.prolog, { budget, print: options.print ?? this.print });
    return budget;
  }

  get edgeLimit(): number | undefined {
    const limit = this.program.settings.flags.get('edgelimit') ?? 'inf';
    return limit === 'inf' ? undefined : Number(limit);
  }

  /** Prolog can print, count and remember, and a limit counts. A grammar with either has each edge tried, equal or not. */
  policyFor(subsumption: boolean): EdgePolicy {
    return subsumption
      ? 'keep-most-general'
      : this.callsProlog || this.edgeLimit !== undefined
        ? 'keep-all'
        : 'share-equal';
  }

  emptiesFor(subsumption: boolean): Empties {
    const empties = this.closures.get(subsumption) ?? this.close(this.rules, subsumption);
    this.closures.set(subsumption, empties);
    return empties;
  }

  private close(rules: Rule[], subsumption: boolean): Empties {
    const { machine, scope, parts } = this;
    const callable = [...parts.functions.value, ...parts.clauses.value, ...parts.universals.value.procedures];
    const constraints = scope.sorts.dialect === 'trale' && !this.callsProlog ? parts.constraints.value : undefined;
    const forecaster = new Forecaster(machine, scope, callable, this.callsProlog, constraints);
    return closeEmpties(machine, parts.empties.value, rules, this.policyFor(subsumption), forecaster);
  }

  /** Readies the rules for parsing, or takes that work over from a grammar that differs only in its lexicon. */
  prepare(previous?: CompiledGrammar): void {
    const { subsumption } = this.program.settings;
    const alike = (['functions', 'clauses', 'universals', 'constraints', 'empties', 'rules'] as const).every(
      (name) => previous?.parts[name] === this.parts[name],
    );
    const kept =
      alike &&
      previous?.edgeLimit === this.edgeLimit &&
      previous?.machine.prolog === this.machine.prolog &&
      previous?.closures.get(subsumption);
    if (previous && kept) {
      this.closures.set(subsumption, kept);
      this.closureFaults = previous.closureFaults;
      return;
    }
    const report = new Report();
    const place = this.parts.empties.value[0]?.place ?? { source: this.program.sources[0], offset: 0 };
    this.closureFaults = report.diagnostics;
    try {
      if (report.attempt(place, () => this.emptiesFor(subsumption))) return;
    } catch (error) {
      if (!(error instanceof Stopped) || error.status !== 'limit') throw error;
      report.error(place, `the rules cannot be applied to the empty categories alone: ${error.message}`);
    }
    // The grammar goes on with the declared categories.
    const { edges } = this.close([], subsumption);
    const paths = new Paths(this.machine.sorts);
    this.closures.set(subsumption, {
      edges,
      paths,
      byRoot: new Map(),
      openings: this.rules.map((rule) => new RuleOpening(paths, rule)),
    });
  }

  /** Prolog, for a query: it is started now if the grammar had no need of it, or if it had to be stopped. */
  async consultation(options: LoadOptions): Promise<{ consultation: Consultation; diagnostics: Diagnostic[] }> {
    const report = new Report();
    if (!this.prolog?.consultation.prolog.alive) {
      const consultation = new Consultation(await Prolog.start(), this.program);
      this.machine.prolog = consultation.prolog;
      this.begin(options);
      consultation.load(report, libraryFor(this.program, this.scope.sorts));
      this.prolog = { consultation, key: '', diagnostics: [] };
    }
    // A query may change what Prolog holds, so the next compilation starts another.
    this.prolog.key = '';
    return { consultation: this.prolog.consultation, diagnostics: report.diagnostics };
  }
}
