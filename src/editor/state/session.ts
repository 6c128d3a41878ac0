import { basename } from 'node:path';
import type { Definition, Diagnostic, GrammarPart, Structure } from '../../../engine/index.js';
import { canonicalPath, causeOf, stateFile } from '../../tasks/index.js';
import {
  counted,
  countPhrase,
  countStyle,
  countText,
  diagnosticCounts,
  diagnosticListView,
  diagnosticsSummary,
  durationText,
  type Output,
  outputView,
  remarksOn,
  span,
} from '../../views/index.js';
import type {
  Answer,
  Compilation,
  Engine,
  GrammarSummary,
  KeptParse,
  Method,
  PromptReply,
  Service,
} from '../../worker/index.js';
import { HistoryBuffer } from '../buffers/history.js';
import { PromptBuffer } from '../buffers/prompt.js';
import { SignatureBuffer } from '../buffers/signature.js';
import { StructureBuffer } from '../buffers/structure.js';
import { ListBuffer } from '../text/view-buffer.js';
import { Display } from './display.js';
import type { Editor } from './editor.js';
import { ReasonsBuffer } from './explanation-buffers.js';
import { FactsBuffer } from './facts.js';
import { FixWatch } from './fix-watch.js';
import { inTurn, type Job, KINDS } from './jobs.js';
import { ReadingsBuffer } from './readings.js';
import { type Constituent, constituentOf, Result } from './result.js';
import { SignPane } from './sign-panes.js';
import { TestWatch } from './test-watch.js';
import { EdgesBuffer, TreeBuffer } from './tree-buffers.js';

/** Beyond this many, the oldest parses that no window shows are forgotten. */
const MOST_RESULTS = 20;

/** The grammar that is being worked on, its parses, and the work that the engine is doing. */
export class Session {
  /** The main file, also while it does not compile. */
  path?: string;
  grammar?: GrammarSummary;
  diagnostics: Diagnostic[] = [];
  /** The diagnostic that next-error visited last. */
  visitedFault?: Diagnostic;
  /** The canonical names of the grammar's files. */
  paths: string[] = [];
  /** The latest last. */
  results: Result[] = [];
  /** The oldest, which is the one being done, first. */
  readonly jobs: Job[] = [];
  readonly shrunk = new Set<string>();
  readonly display: Display;
  /** The optimality marks that are switched off. */
  readonly ignoredMarks: string[] = [];
  /** The first of two structures to unify by hand. */
  toUnify?: { name: string; structure: Structure };
  readonly history = new HistoryBuffer();
  readonly tests: TestWatch;
  readonly fixes: FixWatch;
  readonly prompt = new PromptBuffer();
  /** Those that the user's scripts have defined. */
  procs: PromptReply['procs'] = [];
  readonly signature = new SignatureBuffer();
  readonly readings: ReadingsBuffer;
  readonly facts: FactsBuffer;
  readonly errors = new ListBuffer('*errors*', 'control', (width) =>
    diagnosticListView(this.diagnostics, width, this.path?.replace(/[^/]*$/, '')),
  );
  /** How to make each look-up again, so that it can be brought up to date. */
  readonly lookUps = new WeakMap<StructureBuffer, () => Promise<void>>();
  private byName = new Map<string, Definition[]>();
  private resultsMade = 0;
  private followed?: { result: Result; spot: unknown };

  constructor(
    private readonly editor: Editor,
    private readonly engine: Engine,
  ) {
    this.tests = new TestWatch(editor, engine);
    this.fixes = new FixWatch(editor, engine);
    this.display = new Display(editor);
    this.readings = new ReadingsBuffer(editor);
    this.facts = new FactsBuffer(editor);
    engine.onPrint = (text) => {
      if (this.tests.isAsking) return;
      const lines = text
        .replace(/\n$/, '')
        .split('\n')
        .map((line) => [span(line)]);
      if (editor.layout.windowOn(this.prompt)) this.prompt.print(lines);
      for (const line of lines) editor.log(line);
    };
    engine.onOutput = (output) => this.print(output);
    engine.onLoss = () => {
      this.grammar = undefined;
      this.procs = [];
      editor.menu.refresh();
    };
  }

  /** Asks the engine. The label is shown if the answer takes a while. */
  call<M extends Method>(label: string, method: M, ...args: Parameters<Service[M]>): Promise<Answer<M>> {
    return this.during({ label, kind: KINDS[method] }, () => this.engine.call(method, ...args));
  }

  private async during<T>(about: Omit<Job, 'started'>, work: (job: Job) => Promise<T>): Promise<T> {
    const job = { ...about, started: performance.now() };
    this.tests.giveWay();
    this.jobs.push(job);
    try {
      return await work(job);
    } finally {
      this.jobs.splice(this.jobs.indexOf(job), 1);
      this.editor.host.redraw();
    }
  }

  /** A sentence has been asked for, and is not in view yet. */
  get awaitsParse(): boolean {
    return this.jobs.some(({ kind }) => kind === 'parse');
  }

  /** Acts on the sentence that was asked for last, and so not before that is in view. */
  afterParse(action: () => unknown): unknown {
    const coming = this.jobs.find(({ kind }) => kind === 'parse' || kind === 'script');
    if (!coming) return action();
    const about = { label: coming.label, holdsKeys: this.awaitsParse };
    return this.during(about, (job) => inTurn(job, this.jobs, () => {})).then(action);
  }

  /** Adds a piece of a reply to the prompt's transcript. */
  print(output: Output): void {
    const { layout, host } = this.editor;
    this.prompt.print(outputView(output, (layout.windowOn(this.prompt) ?? layout.selected).rect.width - 1));
    host.redraw();
  }

  /** Stops the engine's work. Work that has ignored this for a second is ended with its thread. */
  interrupt(): void {
    const now = performance.now();
    if (now - (this.jobs[0]?.stopped ?? now) > 1000) this.engine.abandon();
    for (const job of this.jobs) job.stopped ??= now;
    this.engine.interrupt();
  }

  status(): string {
    if (!this.path) return 'no grammar';
    const state = this.grammar
      ? (this.grammar.dialect ?? this.grammar.formalism).toUpperCase()
      : this.jobs.length > 0
        ? 'compiling'
        : 'not loaded';
    const switches = [this.editor.settings.lenient && 'lenient', ...this.ignoredMarks.map((mark) => `${mark} off`)];
    return [basename(this.path), state, ...switches, diagnosticCounts(this.diagnostics)].filter(Boolean).join(' · ');
  }

  fileOf(path: string): GrammarSummary['files'][number] | undefined {
    return this.grammar?.files[this.paths.indexOf(canonicalPath(path))];
  }

  definitionsOf(name: string): Definition[] {
    return this.byName.get(name) ?? [];
  }

  isDefined(name: string): boolean {
    return this.definitionsOf(name).some(({ kind }) => kind !== 'word');
  }

  /** Makes a file the grammar to work on. Another grammar's parses go, and its history is put away. */
  setPath(path: string): void {
    const { editor } = this;
    const isFirst = !this.path;
    const isOther = !this.path || canonicalPath(path) !== canonicalPath(this.path);
    this.path = path;
    if (!isOther) return;
    this.paths = [canonicalPath(path)];
    this.grammar = undefined;
    this.diagnostics = [];
    this.byName.clear();
    this.ignoredMarks.length = 0;
    this.toUnify = undefined;
    this.tests.reset();
    if (!isFirst) for (const result of this.results) this.forget(result);
    void editor.attempt(() => this.display.open(path));
    void editor.attempt(() => this.history.open(stateFile(editor.folders, 'history', path)));
  }

  /** Compiles a part again or, without one, everything afresh. Returns whether the grammar loaded. */
  async compile(part?: GrammarPart): Promise<boolean> {
    const { editor, path = '' } = this;
    editor.files.poll();
    const started = performance.now();
    const label = `Compiling ${basename(path)}`;
    const compilation = await this.during({ label }, (job) =>
      inTurn(job, this.jobs, () => this.call(label, 'compile', part && this.grammar ? { part } : { path })),
    );
    await this.adopt(compilation);
    const faults = diagnosticsSummary(this.diagnostics);
    if (compilation.grammar)
      editor.say([span(`Compiled ${basename(path)} in ${durationText(performance.now() - started)}`), ...faults]);
    else
      editor.say([
        span(`${basename(path)} does not load${this.grammar ? ', so it stays as it was' : ''}`, 'error'),
        ...faults,
      ]);
    return compilation.grammar !== undefined;
  }

  /** Brings every pane that depends on the grammar up to date. */
  async adopt({ grammar, diagnostics }: Compilation): Promise<void> {
    const { editor } = this;
    if (grammar) {
      this.setPath(grammar.files[0].path);
      this.grammar = grammar;
      this.paths = grammar.files.map(({ path }) => canonicalPath(path));
      this.prompt.prompt = grammar.prompt;
      this.byName = new Map();
      for (const definition of grammar.definitions) {
        if (!this.byName.get(definition.name)?.push(definition)) this.byName.set(definition.name, [definition]);
      }
      editor.files.watch(this.paths);
      this.tests.update();
    }
    this.report(diagnostics);
    editor.refresh('*definitions*');
    if (!grammar) return;
    if (editor.buffers.includes(this.signature)) await this.fetchSignature();
    for (const { buffer } of editor.layout.windows) {
      if (buffer instanceof StructureBuffer) await this.lookUps.get(buffer)?.();
    }
  }

  /** Marks the diagnostics in the files. Their list comes into view with new errors, and goes with the last one. */
  report(diagnostics: Diagnostic[]): void {
    const { editor, errors } = this;
    const { layout } = editor;
    const errorsIn = (list: Diagnostic[]): number => list.filter(({ severity }) => severity === 'error').length;
    const [before, now] = [errorsIn(this.diagnostics), errorsIn(diagnostics)];
    this.diagnostics = diagnostics.toSorted((a, b) => Number(a.severity !== 'error') - Number(b.severity !== 'error'));
    this.visitedFault = undefined;
    for (const buffer of editor.files.all) editor.files.annotate(buffer);
    errors.refresh();
    editor.menu.refresh();
    if (now > before) layout.display(editor.add(errors));
    else if (now === 0 && (before > 0 || diagnostics.length === 0)) editor.remove(errors);
  }

  async fetchSignature(): Promise<void> {
    this.signature.hierarchies = await this.call('Reading the signature', 'hierarchies');
    this.signature.refresh();
  }

  parse({
    sentence,
    literal = false,
    description,
  }: Pick<KeptParse, 'sentence' | 'literal' | 'description'>): Promise<Result> {
    const { timeout, lenient } = this.editor.settings;
    const options = { lenient, description, ignoredMarks: this.ignoredMarks };
    const label = `Parsing "${sentence}"`;
    return this.during({ label, kind: 'parse' }, (job) =>
      inTurn(job, this.jobs, async () =>
        this.record(await this.call(label, 'parse', sentence, timeout, literal, options)),
      ),
    );
  }

  /** Gives a parse its buffers and its line of the history, and says what came of it. */
  async record(parse: KeptParse, isStored = false): Promise<Result> {
    const { editor } = this;
    // A stored parse stands beside a fresh one of the same sentence, so that the two can be compared.
    const known = this.results.find(
      (result) => !isStored && !result.isStored && result.parse.sentence === parse.sentence,
    );
    const result = known ?? new Result(editor, ++this.resultsMade, parse, isStored);
    if (known) this.release(known);
    this.results = [...this.results.filter((other) => other !== result), result];
    const oldest = this.results.find(({ buffers }) => !buffers.some((buffer) => editor.layout.windowOn(buffer)));
    if (oldest && this.results.length > MOST_RESULTS) this.forget(oldest);

    const before = isStored ? undefined : this.history.record(parse.sentence.trim(), parse);
    await this.during({ label: 'Building the solution', kind: 'parse' }, () => result.update(parse));
    for (const buffer of [result.structure, result.derivation]) editor.add(buffer);
    editor.menu.refresh();
    const count = countText(parse);
    const entryKey = editor.keymaps.keysByCommand(editor.modes).get('new-entry');
    editor.say([
      span(countPhrase(parse), countStyle(count)),
      span(before !== undefined && before !== count && parse.status === 'ok' ? ` (was ${before})` : '', 'heading'),
      span(` in ${durationText(parse.ms)}`),
      span(result.kept.length > 0 ? ` · ${result.total} left after ${counted(result.kept.length, 'decision')}` : ''),
      ...remarksOn(parse).map((remark) => span(` · ${remark}`, 'warning')),
      span(entryKey && parse.unknownWords.length > 0 ? ` · ${entryKey} starts its entry` : ''),
      ...diagnosticsSummary(this.diagnostics, 'error'),
    ]);
    return result;
  }

  /** The parse that the selected buffer shows, or else one that is in view, or else the last. */
  get current(): Result | undefined {
    const { layout } = this.editor;
    const { buffer } = layout.selected;
    return (
      this.results.find(({ buffers }) => buffers.includes(buffer)) ??
      this.results.findLast(({ buffers }) => buffers.some((other) => layout.windowOn(other))) ??
      this.results.at(-1)
    );
  }

  /** Puts a parse's tree and structure in the place of another sentence's, and closes the lists about that one. */
  bringForward(result: Result): void {
    const { layout } = this.editor;
    const others = this.results.filter((other) => other !== result).flatMap(({ buffers }) => buffers);
    for (const buffer of others) if (buffer.role === 'control') layout.remove(buffer);
    for (const own of [result.derivation, result.structure]) {
      const alike = layout.windows.filter(({ buffer }) => buffer.role === own.role);
      if (alike.some(({ buffer }) => result.buffers.includes(buffer))) continue;
      alike.find(({ buffer }) => others.includes(buffer))?.show(this.editor.add(own));
    }
  }

  /** The node or edge at point, in a tree or a chart. */
  constituentAtPoint(): { result: Result; constituent: Constituent; spot: unknown } | undefined {
    const { buffer, point } = this.editor.layout.selected;
    if (buffer instanceof TreeBuffer) {
      const spot = buffer.spotAt(point);
      return (
        spot && buffer.solution && { result: buffer.result, constituent: constituentOf(spot, buffer.solution), spot }
      );
    }
    if (!(buffer instanceof EdgesBuffer)) return undefined;
    const spot = buffer.placedAt(point)?.spot;
    if (!spot) return undefined;
    const { id, label, from, to } = spot.edge;
    const words = buffer.result.parse.tokens.slice(from, to).map(({ text }) => text);
    return { result: buffer.result, constituent: { caption: `${label}: ${words.join(' ')}`, edge: id }, spot };
  }

  /** Keeps a parse's structure pane on the node at point. It returns to the whole solution when point leaves. */
  followPoint(): void {
    const { editor, followed } = this;
    const { buffer, point } = editor.layout.selected;
    this.readings.follow();
    this.facts.follow();
    for (const pane of editor.buffers) if (pane instanceof SignPane) pane.follow();
    if (buffer instanceof ReasonsBuffer) buffer.result.followReason(buffer.spotAt(point)?.reason);
    const found = this.constituentAtPoint();
    const here = found && editor.layout.windowOn(found.result.structure) ? found : undefined;
    if (here?.spot === followed?.spot) return;
    this.followed = here;
    const show = (result: Result, constituent?: Constituent): void => {
      result
        .follow(constituent)
        .catch((error: unknown) => editor.show(causeOf(error), 'warning'))
        .finally(() => editor.host.redraw());
    };
    if (followed && followed.result !== here?.result) show(followed.result);
    if (here) show(here.result, here.constituent);
  }

  forget(result: Result): void {
    this.results = this.results.filter((other) => other !== result);
    for (const buffer of result.buffers) this.editor.remove(buffer);
    this.release(result);
  }

  private release({ parse }: Result): void {
    // A thread that has ended has forgotten already.
    this.engine.call('forget', parse.id).catch(() => {});
  }
}
