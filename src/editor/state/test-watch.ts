// The grammar's own tests, which run behind the user's work after each compile.
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { decodeText, type TestItem, type TestOutcome, type TestRun } from '../../../engine/index.js';
import { canonicalPath, causeOf } from '../../tasks/index.js';
import { changesSummary, span } from '../../views/index.js';
import type { Answer, Engine, GrammarSummary, Method, Service } from '../../worker/index.js';
import { bytesOf, changeStamp } from '../buffers/file.js';
import { ownItemsAt } from '../buffers/own-items.js';
import { type TestHome, testHomeOf } from '../buffers/test-home.js';
import { TestsBuffer } from '../buffers/tests.js';
import type { Editor } from './editor.js';

/** After a key no item is started for this long, so whoever types steadily has the processor to themselves. */
const PAUSE_MS = 250;
const POLL_MS = 15;
/** Differences are gathered for this long, so that many do not make many frames. */
const REPORT_MS = 200;
/** An item that takes longer than this, and was not known to, is tried again after the others. */
const FIRST_TRY_SECONDS = 1;
const [TIMED_OUT, INTERRUPTED] = ['-1', '-3'];

/** A file of the grammar as it was at some compile. Compiles share the files that did not change between them. */
interface Source {
  path: string;
  encoding: string;
  stamp: string;
  bytes?: Buffer;
}

interface Compile {
  number: number;
  grammar: GrammarSummary;
  sources: Source[];
}

/** What is known of a sentence, through compiles and changes to the test file. */
interface Past {
  outcome: TestOutcome;
  compile: Compile;
  /** The last compile at which it was as expected, and its count then. */
  held?: { compile: Compile; count: string };
  /** The number of the compile since which it has differed. */
  differsSince?: number;
}

const keyOf = ({ sentence, literal, starred, description }: TestItem): string =>
  `${literal} ${starred} ${description} ${sentence}`;

/** It asks for one item at a time, only while the engine is idle, and takes the request back when other work comes. */
export class TestWatch {
  /** The items, with the outcomes so far under the present grammar. */
  run?: TestRun;
  /** The engine is at work on an item. */
  isAsking = false;
  private hasGivenWay = false;
  private pausedUntil = 0;
  private chosen?: TestHome;
  private compile?: Compile;
  /** The version of the test file that `run` was read from. */
  private stamp = '';
  private waiting: number[] = [];
  private isWorking = false;
  private readonly pasts = new Map<string, Past>();
  private changes?: string;
  private reportDue?: NodeJS.Timeout;

  constructor(
    private readonly editor: Editor,
    private readonly engine: Engine,
  ) {}

  /** Where the grammar's tests are kept. Until it has items or a file of its own, the file that was run last serves. */
  get home(): TestHome {
    const { session, files } = this.editor;
    const own = testHomeOf(session.path ?? '');
    const { itemFiles, files: [main] = [] } = session.grammar ?? {};
    const withItemsIn = (paths: string[]): TestHome => ownItemsAt(paths, (path) => files.textOf(path));
    if (itemFiles?.length) return withItemsIn(itemFiles);
    return existsSync(own.path) ? own : (this.chosen ?? (itemFiles && main ? withItemsIn([main.path]) : own));
  }

  choose(home: TestHome): void {
    this.chosen = home;
    this.update();
  }

  /** For the mode line. Nothing where no tests are watched. */
  get status(): { text: string; differs: boolean } | undefined {
    const { run, changes, waiting } = this;
    if (!run || run.items.length === 0) return undefined;
    if (changes) return { text: `✗ ${changes}`, differs: true };
    return { text: waiting.length > 0 ? 'testing…' : `✓ ${run.items.length}`, differs: false };
  }

  /** The text of the grammar's files, by path, at the last compile at which a sentence's item was as expected. */
  lastHeld(sentence: string): Map<string, string> | undefined {
    const item = this.run?.items.find((each) => each.sentence === sentence);
    const sources = item && this.pasts.get(keyOf(item))?.held?.compile.sources;
    const texts = sources?.flatMap(({ path, bytes, encoding }): [string, string][] =>
      bytes ? [[path, decodeText(bytes, encoding).text]] : [],
    );
    return texts && new Map(texts);
  }

  /** Forgets all that it knows, since there is another grammar. */
  reset(): void {
    this.chosen = this.compile = undefined;
    this.pasts.clear();
    this.stop();
  }

  /** Catches up with the grammar and the test file. Only items that this grammar has not seen are run. */
  update(): void {
    const { session, settings, files } = this.editor;
    const { grammar } = session;
    if (!grammar || !settings['test-after-compile']) {
      this.stop();
      return;
    }
    const { home } = this;
    const stamp = (home.parts ?? [home])
      .map(({ path }) => `${path} ${changeStamp(path)} ${files.find(path)?.revision}`)
      .join();
    if (stamp === this.stamp && (grammar === this.compile?.grammar || !this.run)) return;
    this.stop();
    this.stamp = stamp;
    try {
      const text = files.textOf(home.path);
      if (text !== undefined) this.start(home.read(text), grammar);
    } catch (error) {
      this.editor.log([span(`The tests in ${home.path} are not run: ${causeOf(error)}`, 'warning')]);
    }
  }

  /** A key has come. */
  pause(): void {
    this.pausedUntil = performance.now() + PAUSE_MS;
  }

  /** Other work is about to be asked of the engine. Only the first time is the item all that an interrupt would stop. */
  giveWay(): void {
    if (this.isAsking && !this.hasGivenWay) this.engine.interrupt();
    this.hasGivenWay = true;
  }

  private stop(): void {
    if (this.run) this.editor.host.redraw();
    this.run = this.changes = undefined;
    this.stamp = '';
    this.waiting = [];
  }

  private start(run: TestRun, grammar: GrammarSummary): void {
    if (grammar !== this.compile?.grammar) {
      const sources = grammar.files.map(({ path, encoding }) => {
        const stamp = changeStamp(path);
        const old = this.compile?.sources.find((source) => source.path === path && source.stamp === stamp);
        return old ?? { path, encoding, stamp, bytes: bytesOf(path) };
      });
      this.compile = { number: (this.compile?.number ?? 0) + 1, grammar, sources };
    }
    this.run = run;
    // News should come soon, so the quick items go first. Short sentences are taken to be quick until they have run.
    const costs = run.items.map((item) => this.pasts.get(keyOf(item))?.outcome.seconds ?? item.sentence.length / 1e4);
    this.waiting = [...run.items.keys()].sort((a, b) => costs[b] - costs[a] || b - a);
    if (!this.isWorking) void this.work();
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    let known: { run: TestRun; options: Answer<'settings'>; slow: Set<number> } | undefined;
    while (this.run && this.compile && this.waiting.length > 0) {
      const { run, compile, waiting, editor } = this;
      const index = waiting[waiting.length - 1];
      const past = this.pasts.get(keyOf(run.items[index]));
      try {
        if (editor.session.grammar !== compile.grammar) this.stop();
        else if (known?.run === run && past?.compile === compile) this.note(run, compile, past.outcome);
        else if (editor.session.jobs.length > 0 || performance.now() < this.pausedUntil) await sleep(POLL_MS);
        else if (known?.run !== run) {
          known = { run, slow: new Set(), options: await this.ask('settings', editor.settings.timeout) };
          run.ignoreUnoptimal = known.options.ignoreUnoptimal;
        } else {
          const { options, slow } = known;
          const isFirstTry = !slow.has(index) && (past?.outcome.seconds ?? 0) < FIRST_TRY_SECONDS;
          const timeout = isFirstTry ? Math.min(options.timeout || Infinity, FIRST_TRY_SECONDS) : options.timeout;
          const outcome = await this.ask('test', run.items[index], { ...options, timeout });
          const isSlow = isFirstTry && outcome.count === TIMED_OUT;
          if (isSlow) slow.add(index);
          // An item that is too slow for the gaps in the user's work must not hold up the others either.
          if (isSlow || outcome.count === INTERRUPTED) waiting.unshift(...waiting.splice(-1));
          else if (run === this.run) this.note(run, compile, outcome);
        }
      } catch (error) {
        if (this.hasGivenWay) continue;
        editor.log([span(`The tests were stopped at "${run.items[index].sentence}": ${causeOf(error)}`, 'warning')]);
        const { stamp } = this;
        this.stop();
        this.stamp = stamp;
      }
    }
    this.isWorking = false;
  }

  private async ask<M extends Method>(method: M, ...args: Parameters<Service[M]>): Promise<Answer<M>> {
    [this.isAsking, this.hasGivenWay] = [true, false];
    try {
      return await this.engine.call(method, ...args);
    } finally {
      this.isAsking = false;
    }
  }

  /** Takes the outcome of the item whose turn it is. */
  private note(run: TestRun, compile: Compile, outcome: TestOutcome): void {
    const [index] = this.waiting.splice(-1);
    const item = run.items[index];
    const { held, differsSince = compile.number } = this.pasts.get(keyOf(item)) ?? {};
    run.outcomes.set(index, outcome);
    // An item without a count can be lost too, once it has been seen to parse.
    if (run.verdict(index) === 'unparsed') item.recorded = held?.count;
    const differs = run.differs(index);
    const past = differs ? { held, differsSince } : { held: { compile, count: outcome.count } };
    this.pasts.set(keyOf(item), { outcome, compile, ...past });
    if (this.waiting.length === 0) this.report();
    else if (differs) this.reportDue ??= setTimeout(() => this.report(), REPORT_MS);
  }

  private report(): void {
    const { editor, run } = this;
    clearTimeout(this.reportDue);
    this.reportDue = undefined;
    if (!run) return;
    const since = (index: number): number => this.pasts.get(keyOf(run.items[index]))?.differsSince ?? 0;
    const differing = [...run.outcomes.keys()].filter((index) => run.differs(index));
    const latest = differing.sort((a, b) => since(b) - since(a) || a - b).at(0);
    this.changes = latest === undefined ? undefined : `${changesSummary(run)}: ${run.items[latest].sentence}`;
    const pane = editor.named('*tests*');
    const follows = pane instanceof TestsBuffer && pane.isFinished && (this.waiting.length === 0 || pane.run === run);
    if (follows && pane.home && canonicalPath(pane.home.path) === canonicalPath(this.home.path))
      pane.show(run, this.compile?.grammar);
    editor.host.redraw();
  }
}
