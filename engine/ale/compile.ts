// From a grammar's files to a `CompiledGrammar`, part by part.
import { Budget, type GrammarPart, type LoadOptions, Stopped } from '../model/index.js';
import { type Diagnostic, GrammarError, readSource } from '../text/index.js';
import {
  byHead,
  compileConstraints,
  compileFunctions,
  compileRelations,
  compileUniversals,
  link,
  Machine,
  ProcedureNames,
  type Scope,
} from './clauses/index.js';
import {
  CompiledGrammar,
  definitionsIn,
  fingerprint,
  fingerprintOf,
  type LoadedProlog,
  libraryFor,
  OwnProlog,
  PartKeeper,
  type Parts,
} from './compiled/index.js';
import { compileGenerator, semanticsRelation } from './generator/index.js';
import { compileLexicalRule, compileLexicon, EntryCompiler } from './lexicon/index.js';
import { compileDaughterList, compileRule } from './parser/index.js';
import { Consultation, computesDeclarations, Prolog, prologStatements } from './prolog/index.js';
import {
  argumentsOf,
  declarationKind,
  type Place,
  type Program,
  Report,
  Runaway,
  readProgram,
  type Statement,
  type Term,
  writeCanonical,
} from './reader/index.js';
import { compileSignature } from './signature/index.js';
import { Sorts } from './unifier/index.js';

const NO_GRAMMAR =
  'this is no grammar: it has no ALE declaration such as "bot sub [...]." and no LFG section such as "MY ENGLISH CONFIG (1.0)"';

/** A draft only screens an edit, so it goes on with the Prolog of the grammar before, as that was loaded. */
type CompileOptions = LoadOptions & { isDraft?: boolean };

/** The declarations that each Prolog made when it was loaded. */
const COMPUTED = new WeakMap<Consultation, Statement[]>();

/** One compilation of a grammar's files. It keeps from `previous` the parts that it is not asked to redo. */
class Compilation {
  readonly report = new Report();
  private readonly budget: Budget;
  private readonly keeper: PartKeeper;
  private statements: Statement[] = [];
  private prolog?: LoadedProlog;
  private readonly names: ProcedureNames;

  constructor(
    private readonly start: Place,
    private readonly options: CompileOptions,
    private readonly asked: GrammarPart,
    private readonly previous?: CompiledGrammar,
  ) {
    this.budget = new Budget(options);
    this.keeper = new PartKeeper(asked, this.report);
    // What is kept names procedures by number.
    this.names = new ProcedureNames(asked === 'all' ? undefined : previous?.scope.names);
  }

  async run(): Promise<CompiledGrammar> {
    const program = readProgram(this.start.source, this.report, this.budget, this.options.sourceOf);
    if (!program.statements.some(({ kind, term }) => kind === 'computed' || declarationKind(term, program.dialect))) {
      this.report.diagnostics.splice(3);
      this.report.error(this.start, NO_GRAMMAR);
      throw new GrammarError(this.report.diagnostics);
    }
    this.statements = program.statements;
    // In TRALE, Prolog can ask for the types. So the signature comes first, unless Prolog may add to it.
    const early = program.dialect === 'trale' && !this.mayComputeTypes() ? this.signature(program) : undefined;
    const own = new OwnProlog(program, early && { sorts: early.value.sorts, names: this.names });
    if (own.isNeeded) await this.startProlog(program, early?.value.sorts);
    if (!own.computes) this.statements = own.expand(this.budget, this.report);
    const compiled = this.compileParts(program, early ?? this.signature(program), own);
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

  private mayComputeTypes(): boolean {
    const isForTypes = ({ kind, term, text }: Statement): boolean =>
      kind === 'computed'
        ? declarationKind(argumentsOf(term)[0]) === 'signature'
        : /\b(assert[az]?|term_expansion)\b/.test(text) && /\b(sub|intro)\b/.test(text);
    return this.of('computed', 'goal', 'prolog').some(isForTypes);
  }

  private async startProlog(program: Program, sorts?: Sorts): Promise<void> {
    const library = libraryFor(program, sorts);
    const key = fingerprint([
      fingerprintOf(prologStatements(program)),
      String(program.operators.declared),
      ...library.map((term) => writeCanonical(term)),
    ]);
    const old = this.previous?.prolog;
    const isSame = old?.key === key && this.asked !== 'all' && !computesDeclarations(program);
    const kept = old?.consultation.prolog.alive === true && (isSame || this.options.isDraft === true);
    const consultation = kept ? old.consultation : new Consultation(await Prolog.start(), program);
    if (isSame) consultation.program = program;
    Object.assign(consultation.prolog, { budget: this.budget, print: this.options.print });
    const report = new Report();
    if (!kept) {
      this.statements = consultation.load(report, library);
      const written = new Set(program.statements);
      COMPUTED.set(
        consultation,
        this.statements.filter((statement) => !written.has(statement)),
      );
    } else if (computesDeclarations(program)) {
      const computed = COMPUTED.get(consultation) ?? [];
      this.statements = [...program.statements.filter(({ kind }) => kind !== 'computed'), ...computed];
    }
    this.prolog = { consultation, key: kept ? old.key : key, diagnostics: kept ? old.diagnostics : report.diagnostics };
    this.report.diagnostics.push(...this.prolog.diagnostics);
  }

  private signature({ operators, settings, dialect }: Program): Parts['signature'] {
    const addsJoins = settings.flags.get('msl') === 'off';
    const against = [operators.declared, addsJoins].map(String);
    const old = this.previous?.scope.sorts.dialect === dialect ? this.previous.parts.signature : undefined;
    return this.keeper.part('signature', old, this.of('signature'), against, (report) => {
      const signature = compileSignature(this.terms('signature'), this.start, report, addsJoins);
      if (!signature) throw new GrammarError([...this.report.diagnostics, ...report.diagnostics]);
      const sorts = new Sorts(signature, dialect);
      // Entries that are taken over name their functors by number.
      if (this.asked === 'changed' && this.previous) sorts.numberFunctorsAs(this.previous.scope.sorts);
      return { sorts };
    });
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
  private basisOfEntries(program: Program, own: OwnProlog, logic: string[]): string | undefined {
    if ((this.asked !== 'all' && this.asked !== 'changed') || (own.computes && !this.options.isDraft)) return undefined;
    const statements = [
      ...this.of(
        'signature',
        'macro',
        'function',
        'fun',
        'clause',
        'universal',
        'constraint',
        'principle',
        'lexical-rule',
      ),
      ...(this.prolog ? prologStatements(program) : []),
    ];
    return fingerprint([String(program.operators.declared), ...logic, ...statements.map(({ text }) => text)]);
  }

  private lexicon(
    program: Program,
    scope: Scope,
    machine: Machine,
    basis: string | undefined,
    report: Report,
  ): Parts['lexicon']['value'] {
    const { operators, settings } = program;
    const rules = this.terms('lexical-rule').flatMap(
      (term) => report.attempt(term.place, () => compileLexicalRule(term, { ...scope, report }, operators)) ?? [],
    );
    const compiler = new EntryCompiler(scope, machine, report);
    const earlier = this.asked === 'changed' ? this.previous?.parts.lexicon.value : undefined;
    return compileLexicon(this.of('word'), { rules, basis }, settings.lexicalRuleDepth, compiler, earlier);
  }

  private compileParts(program: Program, signature: Parts['signature'], own: OwnProlog): CompiledGrammar {
    const { keeper, start, names } = this;
    const { settings } = program;
    const { sorts } = signature.value;
    const old = this.previous?.scope.sorts.dialect === sorts.dialect ? this.previous.parts : undefined;
    const macros = this.of('macro', 'fun');
    const defined = definitionsIn(this.statements, { sorts, names, plainProlog: own.plain }, this.report);
    const { scope } = defined;
    const plain = fingerprint(own.plain?.used.map((clause) => writeCanonical(clause)) ?? []);
    const callable = [
      signature.key,
      fingerprintOf(macros),
      String([...scope.functions]),
      String([...scope.relations]),
      plain,
    ];

    const universals = keeper.part('clauses', old?.universals, this.of('universal'), callable, (report) =>
      compileUniversals(this.terms('universal'), { ...scope, report }, report),
    );
    scope.universals = universals.value.universals;
    const inScope = [...callable, universals.key];
    const [ofFunctions, ofClauses] =
      sorts.dialect === 'ale' ? [this.of('function'), this.of('clause')] : [[], this.of('clause', 'function')];
    const functions = keeper.part('functions', old?.functions, ofFunctions, inScope, (report) =>
      compileFunctions(byHead(defined.functions, report), { ...scope, report }, report),
    );
    const clauses = keeper.part('clauses', old?.clauses, ofClauses, inScope, (report) =>
      compileRelations(byHead(defined.clauses, report), { ...scope, report }, report),
    );
    const covers = settings.flags.get('subtypecover') === 'on';
    const stated = this.of('constraint', 'principle');
    const constraints = keeper.part('constraints', old?.constraints, stated, [...inScope, String(covers)], (report) =>
      compileConstraints(
        stated.map(({ term }) => term),
        { ...scope, report },
        report,
        covers,
      ),
    );
    const forRules = [...inScope, String(settings.chainLength)];
    const rules = keeper.part('rules', old?.rules, this.of('rule', 'semantics'), forRules, (report) =>
      this.rules(program, scope, report),
    );

    const engine = [
      compileDaughterList(scope, start),
      ...(rules.value.generator ?? []),
      ...(own.plain?.procedures ?? []),
    ];
    const table = link(names, [
      ...functions.value,
      ...clauses.value,
      ...universals.value.procedures,
      ...constraints.value.procedures,
      ...engine,
    ]);
    const machine = new Machine(sorts, names, table, constraints.value.ofType);
    machine.budget = this.budget;
    machine.prolog = this.prolog?.consultation.prolog;

    const logic = [...inScope, functions.key, clauses.key, constraints.key, this.prolog?.key ?? ''];
    const forWords = [...logic, String(settings.lexicalRuleDepth)];
    const lexicon = keeper.part('lexicon', old?.lexicon, this.of('word', 'lexical-rule'), forWords, (report) =>
      this.lexicon(
        program,
        scope,
        machine,
        this.basisOfEntries(program, own, [
          plain,
          String([covers, settings.flags.get('msl'), settings.lexicalRuleDepth]),
        ]),
        report,
      ),
    );
    const empties = keeper.part('empties', old?.empties, this.of('empty'), logic, (report) => {
      const compiler = new EntryCompiler(scope, machine, report);
      return this.terms('empty').flatMap((term) => compiler.declared(term));
    });
    const parts: Parts = { signature, functions, clauses, universals, constraints, lexicon, empties, rules };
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
