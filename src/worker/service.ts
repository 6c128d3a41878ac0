// What the engine's thread can be asked. Arguments and results are plain data.
import {
  type Ambiguity,
  type ChartEdge,
  type Decision,
  type DefinitionKind,
  type Description,
  type Diagnostic,
  type Explanation,
  findLookAlikes,
  type GenerateOptions,
  type Generation,
  type Grammar,
  GrammarError,
  type GrammarPart,
  type Hierarchy,
  type LookAlikes,
  loadGrammar,
  type PackedView,
  type Parse,
  type ParseOptions,
  readParse,
  type Solution,
  type Structure,
  type TestItem,
  type TestOutcome,
  type Unification,
  viewPacked,
} from '../../engine/index.js';
import { finalWeights, type Glue, openWorkspace, variantsOf } from '../../engine/internal.js';
import { AleTopLevel, type Reply, type RunOptions, type Session, XleTopLevel } from '../shell/index.js';
import {
  briefReason,
  type Confinement,
  constituentIn,
  type ExportFormat,
  type ExportOptions,
  explainWithEdit,
  exportParse,
  headingFor,
  type ItemOptions,
  ownTestItems,
  type RunHeading,
  type Script,
  sentenceToParse,
  testItem,
  type Wanted,
} from '../tasks/index.js';
import { Editing } from './editing.js';
import { type FixRequest, type FixStep, FixSteps } from './fix-steps.js';
import { type ShownSemantics, shownProof, shownSemantics, withPremisesFolded } from './meanings.js';
import { type Narrowed, Narrowing } from './narrowing.js';
import { detailedSolution, edgeAnalysis } from './partials.js';
import {
  type Compilation,
  type GrammarSummary,
  type InView,
  type KeptParse,
  type PromptReply,
  summarize,
} from './summaries.js';
import { faultsOfRules, type ShownFacts, shownFacts } from './transferring.js';

export class Service {
  private loaded?: Grammar;
  private readonly tcl: XleTopLevel;
  /** Set while the grammar is ALE's. */
  private ale?: AleTopLevel;
  private lastParse?: Parse;
  private fixSteps?: FixSteps;
  private editing?: Editing;
  private readonly parses = new Map<string, Parse>();
  private readonly narrowings = new WeakMap<Parse, Narrowing>();

  /** With `ownsInput`, scripts may read standard input. */
  constructor(
    private readonly options: RunOptions = {},
    ownsInput = false,
  ) {
    this.tcl = new XleTopLevel(ownsInput);
  }

  /** Compiles a part of the loaded grammar again or, given a path, loads that afresh. */
  async compile(what: { path: string } | { part: GrammarPart }): Promise<Compilation> {
    const options = { ...this.options, timeout: Number.POSITIVE_INFINITY };
    if ('path' in what && what.path !== this.loaded?.files[0].path) this.loaded = undefined;
    try {
      const grammar = await ('path' in what
        ? loadGrammar(what.path, options)
        : this.grammar.recompile(what.part, options));
      return { grammar: this.adopt(grammar), diagnostics: grammar.diagnostics };
    } catch (error) {
      if (error instanceof GrammarError && !this.options.interrupted?.()) return { diagnostics: error.diagnostics };
      throw error;
    }
  }

  /** Loads a grammar for tests alone, which spares sending its definitions. */
  async load(path: string): Promise<{ grammar?: Pick<Grammar, 'formalism'>; diagnostics: Diagnostic[] }> {
    try {
      this.loaded = await loadGrammar(path, { ...this.options, timeout: Number.POSITIVE_INFINITY });
      return { grammar: { formalism: this.loaded.formalism }, diagnostics: this.loaded.diagnostics };
    } catch (error) {
      if (error instanceof GrammarError) return { diagnostics: error.diagnostics };
      throw error;
    }
  }

  testItems(): TestItem[] {
    return ownTestItems(this.grammar);
  }

  check(): Diagnostic[] {
    return this.grammar.check();
  }

  parse(
    sentence: string,
    timeout: number,
    literal = false,
    options: Pick<ParseOptions, 'lenient' | 'ignoredMarks' | 'description'> = {},
  ): KeptParse {
    const settings = this.settings(timeout);
    const lenient = options.lenient || settings.lenient;
    return this.keep(this.grammar.parse(sentence, { ...this.options, ...settings, ...options, lenient, literal }));
  }

  /** Reads one of XLE's Prolog files. */
  async open(path: string): Promise<KeptParse> {
    try {
      return this.keep(
        await readParse(path, { ...this.options, weights: this.loaded && finalWeights(this.settings(0)) }),
      );
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      const [{ file, line, column, excerpt }] = error.diagnostics;
      throw new Error((excerpt === undefined ? '' : `cannot read ${file}:${line}:${column}: `) + error.message);
    }
  }

  /** What scripts have set for the grammar. `timeout` serves where neither they nor the grammar have set one. */
  settings(timeout: number): ItemOptions & { ignoreUnoptimal: boolean } {
    return this.tcl.optionsFor(this.grammar, timeout);
  }

  abbreviation(): string[] {
    return this.tcl.abbreviation;
  }

  sentenceToParse(item: Omit<TestItem, 'line'>, timeout: number): string {
    return sentenceToParse(this.grammar, item, { ...this.options, ...this.settings(timeout) });
  }

  /** Parses, and keeps nothing. */
  async test(item: Omit<TestItem, 'line'>, options: ItemOptions): Promise<TestOutcome> {
    const glue = item.readings && this.tcl.glue;
    return (await testItem(this.grammar, item, { ...this.options, ...options, glue })).outcome;
  }

  /** The outcomes of the first items: one at least, and no more once so many milliseconds have passed. */
  async tests(items: { item: Omit<TestItem, 'line'>; options: ItemOptions }[], ms: number): Promise<TestOutcome[]> {
    const deadline = performance.now() + ms;
    const outcomes: TestOutcome[] = [];
    for (const { item, options } of items) {
      outcomes.push(await this.test(item, options));
      if (performance.now() > deadline) break;
    }
    return outcomes;
  }

  heading(tests: string, limits: ItemOptions, options: unknown): RunHeading {
    return headingFor(this.grammar, tests, limits, options);
  }

  export(id: string, format: ExportFormat, options: ExportOptions): Promise<string> {
    const { structures, positions, normalize } = this.loaded ? this.settings(0) : ({} as ItemOptions);
    return exportParse(this.kept(id), format, {
      ...this.options,
      timeout: Infinity,
      structures,
      positions,
      normalize,
      ...options,
    });
  }

  solution(id: string, index: bigint, traced = false): Promise<Solution> {
    return withPremisesFolded(this.kept(id)[traced ? 'trace' : 'solution'](index));
  }

  /** `stages` overrides what scripts have set. */
  semantics(of: InView | Solution, options: Glue.GlueOptions, stages?: boolean): Promise<ShownSemantics> {
    const solution = 'id' in of ? this.kept(of.id).trace(of.index) : of;
    const { glue } = this.tcl;
    const { timeout } = this.loaded ? this.settings(options.timeout ?? 0) : options;
    return shownSemantics(
      solution,
      { ...glue, stages: stages ?? glue.stages },
      { ...this.options, ...options, timeout },
    );
  }

  proof(shown: ShownSemantics, index: bigint, timeout: number): Promise<Glue.ProofStep> {
    return shownProof(shown, index, { ...this.options, timeout });
  }

  async loadRules(path: string): Promise<void> {
    await this.tcl.ruleSets.choose(path);
  }

  facts({ id, index }: InView, timeout: number): Promise<ShownFacts | undefined> {
    return shownFacts(this.tcl.ruleSets, this.kept(id), { ...this.options, timeout, solution: index });
  }

  faultsOfRules(path: string): Promise<Diagnostic[]> {
    return faultsOfRules(this.tcl.ruleSets, path);
  }

  detailedSolution(id: string, index: bigint): Promise<Solution> {
    return detailedSolution(this.kept(id), index);
  }

  /** The index in the parse of one of the solutions that the decisions leave. */
  indexOf(id: string, index: bigint): bigint {
    return this.narrowing(id).current?.indexOf(index) ?? index;
  }

  why(id: string, about: string | undefined, wanted: Wanted, timeout: number): Promise<Explanation> {
    const parse = this.kept(id);
    if (!parse.select) throw new Error('a stored parse records no failures');
    const constituent = about === undefined ? undefined : constituentIn(about, parse.tokens);
    const { interrupted } = this.options;
    const parsing = { ...this.settings(timeout), interrupted };
    return explainWithEdit(this.grammar, parse, wanted, parsing, { constituent, interrupted });
  }

  /** One step of the search for fixes. A request starts a new search, in the place of the last. */
  fixes(id: string, request?: FixRequest): Promise<FixStep> {
    if (request) this.fixSteps = new FixSteps(this.grammar, this.kept(id), request);
    if (!this.fixSteps) throw new Error('no search for fixes is under way');
    return this.fixSteps.step();
  }

  decide(id: string, decisions: Decision[]): Narrowed {
    return this.narrowing(id).decide(decisions);
  }

  marks(id: string): string[] {
    return this.kept(id).marks?.() ?? [];
  }

  ambiguities(id: string): { ambiguities: Ambiguity[]; lookAlikes: LookAlikes } {
    const parse = this.kept(id);
    const lookAlikes = findLookAlikes(parse, this.narrowing(id).current);
    return { ambiguities: parse.ambiguities?.() ?? [], lookAlikes };
  }

  async packed(id: string, timeout: number): Promise<Pick<PackedView, 'structure' | 'choices'>> {
    const narrowing = this.narrowing(id);
    narrowing.packed ??= await viewPacked(this.kept(id), { ...this.options, timeout });
    return { structure: narrowing.packed.structure, choices: narrowing.packed.choices };
  }

  packedCount(id: string, nogoods: string[]): bigint {
    return this.narrowing(id).packed?.count(nogoods) ?? 0n;
  }

  packedSolution(id: string, label: string, nogoods: string[]): Solution | undefined {
    return this.narrowing(id).packed?.solution(label, nogoods);
  }

  generate(structure: Structure, timeout: number, options: GenerateOptions): Promise<Generation> {
    const { grammar } = this;
    return grammar.generate(structure, {
      ...this.options,
      ...this.settings(timeout),
      ...this.tcl.additionsFor(grammar),
      ...options,
    });
  }

  unify(first: Structure, second: Structure): Unification {
    return this.grammar.unify(first, second);
  }

  variants(id: string, edges: number[]): string[] {
    return variantsOf(this.kept(id), edges);
  }

  chart(id: string): ChartEdge[] {
    return this.kept(id).chart();
  }

  edge(id: string, edge: number): Solution | undefined {
    return edgeAnalysis(this.kept(id), edge, this.options);
  }

  forget(id: string): void {
    this.parses.delete(id);
  }

  lookUp(kind: DefinitionKind, name: string): Description[] {
    return this.grammar.lookUp(kind, name);
  }

  /** Asked through an `EditingClient`. */
  async edit(method: keyof Editing, args: unknown[]): Promise<unknown> {
    this.editing ??= new Editing(await openWorkspace(), { interrupted: this.options.interrupted });
    return Reflect.apply(this.editing[method], this.editing, args);
  }

  hierarchies(): Hierarchy[] {
    return this.grammar.hierarchies();
  }

  /** Runs a line at the grammar's prompt or, with `tcl` or without a grammar, at XLE's. */
  async run(
    line: string,
    timeout: number,
    inView?: InView,
    tcl = false,
    confinement?: Confinement,
  ): Promise<PromptReply> {
    const [session, options] = [this.session(inView), { ...this.options, timeout, confinement }];
    const ale = tcl ? undefined : this.ale;
    return this.answer(
      await (ale
        ? ale.run(line, { ...session, grammar: this.grammar }, options)
        : this.tcl.run(line, session, options)),
      tcl,
    );
  }

  async script(script: Script, inView?: InView): Promise<PromptReply> {
    return this.answer(await this.tcl.runScript(script, this.session(inView), this.options));
  }

  /** Gives up a command whose braces are still open, and returns the prompt for a new one. */
  cancelLine(tcl = false): string {
    this.tcl.cancel();
    return ((!tcl && this.ale) || this.tcl).prompt;
  }

  complete(line: string, tcl = false): string[] {
    if (this.ale && !tcl) return this.ale.complete(line, { ...this.session(), grammar: this.grammar });
    return this.tcl.complete(line, { grammar: this.loaded });
  }

  private session(inView?: InView): Partial<Session> {
    const parse = inView && this.parses.get(inView.id);
    return { grammar: this.loaded, parse: parse ?? this.lastParse, solution: parse ? inView.index : 0n };
  }

  private answer({ grammar, parses = [], ...rest }: Reply, tcl = false): PromptReply {
    if (rest.closesAll) this.lastParse = undefined;
    const summary = grammar && this.adopt(grammar);
    const { prompt } = (!tcl && this.ale) || this.tcl;
    return {
      ...rest,
      grammar: summary,
      parses: parses.map((parse) => this.keep(parse)),
      prompt,
      procs: this.tcl.procs,
    };
  }

  private get grammar(): Grammar {
    if (!this.loaded) throw new Error('no grammar is loaded');
    return this.loaded;
  }

  private adopt(grammar: Grammar): GrammarSummary {
    this.ale = grammar.query ? (this.ale ?? new AleTopLevel()) : undefined;
    this.loaded = grammar;
    const { formalism, dialect, files, diagnostics } = grammar;
    const itemFiles = dialect && [...new Set(grammar.testItems?.().map(({ source }) => source.file))];
    return {
      formalism,
      dialect,
      files,
      diagnostics,
      itemFiles,
      definitions: grammar.definitions(),
      prompt: (this.ale ?? this.tcl).prompt,
    };
  }

  private keep(parse: Parse): KeptParse {
    // No id may recur in a later thread, which knows nothing of this one's parses.
    const id = crypto.randomUUID();
    this.parses.set(id, parse);
    this.lastParse = parse;
    return { ...summarize(parse), id, reason: briefReason(parse, this.options) };
  }

  private narrowing(id: string): Narrowing {
    const parse = this.kept(id);
    const narrowing = this.narrowings.get(parse) ?? new Narrowing(parse);
    this.narrowings.set(parse, narrowing);
    return narrowing;
  }

  private kept(id: string): Parse {
    const parse = this.parses.get(id);
    if (!parse) throw new Error('the engine no longer has this parse; parse the sentence again');
    return parse;
  }
}
