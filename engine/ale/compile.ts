// From a grammar's files to a `CompiledGrammar`, part by part.
import { Budget, type GrammarPart, type LoadOptions, Stopped } from '../model/index.js';
import { type Diagnostic, GrammarError, readSource } from '../text/index.js';
import {
  byHead,
  compileConstraints,
  compileFunctions,
  compileRelations,
  link,
  Machine,
  ProcedureNames,
  type Scope,
} from './clauses/index.js';
import {
  CompiledGrammar,
  fingerprint,
  fingerprintOf,
  type LoadedProlog,
  PartKeeper,
  type Parts,
} from './compiled/index.js';
import { compileGenerator, semanticsRelation } from './generator/index.js';
import { compileLexicalRule, compileLexicon, EntryCompiler } from './lexicon/index.js';
import { compileDaughterList, compileRule } from './parser/index.js';
import { Consultation, computesDeclarations, Prolog, prologGoals, prologStatements } from './prolog/index.js';
import {
  argumentsOf,
  declarationKind,
  indicator,
  type Place,
  type Program,
  Report,
  Runaway,
  readProgram,
  type Statement,
  type Term,
} from './reader/index.js';
import { compileSignature } from './signature/index.js';
import { Sorts } from './unifier/index.js';

const NO_GRAMMAR =
  'this is no grammar: it has no ALE declaration such as "bot sub [...]." and no LFG section such as "MY ENGLISH CONFIG (1.0)"';

/** One compilation of a grammar's files. It keeps from `previous` the parts that it is not asked to redo. */
class Compilation {
  readonly report = new Report();
  private readonly budget: Budget;
  private readonly keeper: PartKeeper;
  private statements: Statement[] = [];
  private prolog?: LoadedProlog;

  constructor(
    private readonly start: Place,
    private readonly options: LoadOptions,
    private readonly asked: GrammarPart,
    private readonly previous?: CompiledGrammar,
  ) {
    this.budget = new Budget(options);
    this.keeper = new PartKeeper(asked, this.report);
  }

  async run(): Promise<CompiledGrammar> {
    const program = readProgram(this.start.source, this.report, this.budget, this.options.sourceOf);
    if (!program.statements.some(({ kind, term }) => kind === 'computed' || declarationKind(term))) {
      this.report.diagnostics.splice(3);
      this.report.error(this.start, NO_GRAMMAR);
      throw new GrammarError(this.report.diagnostics);
    }
    this.statements = program.statements;
    if (computesDeclarations(program) || program.statements.some(({ term }) => prologGoals(term).length > 0)) {
      await this.startProlog(program);
    }
    const compiled = this.compileParts(program);
    this.budget.renew();
    compiled.prepare(this.previous);
    this.report.diagnostics.push(...compiled.closureFaults);
    return compiled;
  }

  private of(...kinds: Statement['kind'][]): Statement[] {
    return this.statements.filter(({ kind }) => kinds.includes(kind));
  }

  private terms(kind: Statement['kind']): Term[] {
    return this.of(kind).map(({ term }) => term);
  }

  private async startProlog(program: Program): Promise<void> {
    const key = fingerprint([fingerprintOf(prologStatements(program)), String(program.operators.declared)]);
    const old = this.previous?.prolog;
    const kept =
      old?.key === key && old.consultation.prolog.alive && this.asked !== 'all' && !computesDeclarations(program);
    const consultation = kept ? old.consultation : new Consultation(await Prolog.start(), program);
    consultation.program = program;
    Object.assign(consultation.prolog, { budget: this.budget, print: this.options.print });
    const report = new Report();
    if (!kept) this.statements = consultation.load(report);
    this.prolog = { consultation, key, diagnostics: kept ? old.diagnostics : report.diagnostics };
    this.report.diagnostics.push(...this.prolog.diagnostics);
  }

  private signature(report: Report): Parts['signature']['value'] {
    const signature = compileSignature(this.terms('signature'), this.start, report);
    if (!signature) throw new GrammarError([...this.report.diagnostics, ...report.diagnostics]);
    const sorts = new Sorts(signature);
    // Entries that are taken over name their functors by number.
    if (this.asked === 'changed' && this.previous) sorts.numberFunctorsAs(this.previous.scope.sorts);
    return { sorts, names: new ProcedureNames() };
  }

  private rules({ operators, settings }: Program, scope: Scope, report: Report): Parts['rules']['value'] {
    const rules = this.terms('rule').flatMap(
      (term) => report.attempt(term.place, () => compileRule(term, { ...scope, report }, operators)) ?? [],
    );
    const declarations = this.terms('semantics');
    const generator = report.attempt(this.start, () => {
      const relation = semanticsRelation(declarations, scope);
      if (relation === undefined) return undefined;
      return compileGenerator(rules, relation, declarations[0].place, scope, settings.chainLength);
    });
    return { rules, generator };
  }

  /**
   * A fingerprint of all that an entry depends on besides its own text. There is none where the text cannot tell: a
   * part that was kept may be out of date, and Prolog may compute anything.
   */
  private basisOfEntries(program: Program): string | undefined {
    if ((this.asked !== 'all' && this.asked !== 'changed') || computesDeclarations(program)) return undefined;
    const statements = [
      ...this.of('signature', 'macro', 'function', 'clause', 'constraint', 'lexical-rule'),
      ...(this.prolog ? prologStatements(program) : []),
    ];
    const settings = [program.operators.declared, program.settings.lexicalRuleDepth].map(String);
    return fingerprint([...settings, ...statements.map(({ text }) => text)]);
  }

  private lexicon(program: Program, scope: Scope, machine: Machine, report: Report): Parts['lexicon']['value'] {
    const { operators, settings } = program;
    const rules = this.terms('lexical-rule').flatMap(
      (term) => report.attempt(term.place, () => compileLexicalRule(term, { ...scope, report }, operators)) ?? [],
    );
    const compiler = new EntryCompiler(scope, machine, report);
    const basis = this.basisOfEntries(program);
    const earlier = this.asked === 'changed' ? this.previous?.parts.lexicon.value : undefined;
    return compileLexicon(this.of('word'), { rules, basis }, settings.lexicalRuleDepth, compiler, earlier);
  }

  private compileParts(program: Program): CompiledGrammar {
    const { keeper, start } = this;
    const { operators, settings } = program;
    const old = this.previous?.parts;
    const syntax = [String(operators.declared)];
    const signature = keeper.part('signature', old?.signature, this.of('signature'), syntax, (report) =>
      this.signature(report),
    );
    const { sorts, names } = signature.value;
    const macros = this.of('macro');
    const heads = (kind: Statement['kind']): Set<string> =>
      new Set(this.terms(kind).map((term) => indicator(argumentsOf(term)[0])));
    const scope: Scope = {
      sorts,
      names,
      macros: byHead(this.terms('macro'), this.report),
      functions: heads('function'),
      relations: heads('clause'),
    };
    const inScope = [signature.key, fingerprintOf(macros), String([...scope.functions]), String([...scope.relations])];

    const functions = keeper.part('functions', old?.functions, this.of('function'), inScope, (report) =>
      compileFunctions(byHead(this.terms('function'), report), { ...scope, report }, report),
    );
    const clauses = keeper.part('clauses', old?.clauses, this.of('clause'), inScope, (report) =>
      compileRelations(byHead(this.terms('clause'), report), { ...scope, report }, report),
    );
    const constraints = keeper.part('constraints', old?.constraints, this.of('constraint'), inScope, (report) =>
      compileConstraints(this.terms('constraint'), { ...scope, report }, report),
    );
    const forRules = [...inScope, String(settings.chainLength)];
    const rules = keeper.part('rules', old?.rules, this.of('rule', 'semantics'), forRules, (report) =>
      this.rules(program, scope, report),
    );

    const own = [compileDaughterList(scope, start), ...(rules.value.generator ?? [])];
    const table = link(names, [...functions.value, ...clauses.value, ...constraints.value.procedures, ...own]);
    const machine = new Machine(sorts, names, table, constraints.value.ofType);
    machine.budget = this.budget;
    machine.prolog = this.prolog?.consultation.prolog;

    const logic = [...inScope, functions.key, clauses.key, constraints.key, this.prolog?.key ?? ''];
    const forWords = [...logic, String(settings.lexicalRuleDepth)];
    const lexicon = keeper.part('lexicon', old?.lexicon, this.of('word', 'lexical-rule'), forWords, (report) =>
      this.lexicon(program, scope, machine, report),
    );
    const empties = keeper.part('empties', old?.empties, this.of('empty'), logic, (report) => {
      const compiler = new EntryCompiler(scope, machine, report);
      return this.terms('empty').flatMap((term) => compiler.declared(term));
    });
    const parts: Parts = { signature, functions, clauses, constraints, lexicon, empties, rules };
    return new CompiledGrammar(program, parts, macros, scope, machine, this.options.print, this.prolog);
  }
}

export async function compile(
  path: string,
  options: LoadOptions,
  asked: GrammarPart = 'all',
  previous?: CompiledGrammar,
): Promise<{ compiled: CompiledGrammar; diagnostics: Diagnostic[] }> {
  const start = { source: (options.sourceOf ?? readSource)(path), offset: 0 };
  const compilation = new Compilation(start, options, asked, previous);
  const { report } = compilation;
  try {
    return { compiled: await compilation.run(), diagnostics: report.diagnostics };
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    report.error(error instanceof Runaway ? error.place : start, `compilation stopped: ${error.message}`);
    throw new GrammarError(report.diagnostics);
  }
}
