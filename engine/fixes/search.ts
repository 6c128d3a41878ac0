// Tries candidates, the likeliest first, and keeps those that work.
import {
  Budget,
  countOf,
  type Grammar,
  type Parse,
  type ParseOptions,
  type Reason,
  Stopped,
  Stopwatch,
} from '../model/index.js';
import { type Diagnostic, GrammarError, type Source } from '../text/index.js';
import { Clues } from './clues.js';
import { editedSource, editsOf, readerOf } from './edits.js';
import { acceptedCount, isAsExpected, type Outcome, Regression } from './effect.js';
import type { Fix, Fixes, FixOptions } from './fix.js';
import { Likeness } from './likeness.js';
import type { Candidate, Passage, Splice } from './passage.js';
import type { Evidence } from './renamings.js';

/** What a formalism brings to the search for one sentence's fixes. */
export interface Mender {
  sources: Source[];
  passages: Passage[];
  /** The passages that could bear on the sentence. */
  suspects(clues: Clues): Passage[];
  candidatesIn(passage: Passage, evidence: Evidence): Candidate[];
  /** Parses the sentence after an edit, compiling as little as it can. Gives nothing where all must be compiled. */
  screen(passage: Passage, splices: Splice[], options: ParseOptions): Promise<Outcome | undefined>;
}

const DEFAULT_SECONDS = 6;
/** Once there is a fix, others are looked for until this much time has gone into tries, or they are this much less likely. */
const SECONDS_FOR_OTHERS = 0.8;
const MARGIN = 5;
/** Less likely edits than this are not tried. Many edits take solutions away, so one that is to do so must be likelier. */
const LEAST_ODDS = -13;
const LEAST_ODDS_FOR_A_SURPLUS = -3;
const FOR_A_PREDICATE = 3;
const MOST_FIXES = 5;
const MOST_ON_A_LINE = 2;
const MOST_HARMFUL = 12;
/** Likeness is learnt from the suspects and at most so many other passages. Beyond them `check` is slow, too. */
const MOST_PASSAGES = 3000;
/** A relaxation is tried once so many candidates under it have failed. */
const FAILURES_BEFORE_RELAXING = 2;

interface Ranked {
  fix: Fix;
  /** Its odds, with what only serves to compare it with the sentence's other fixes. */
  score: number;
}

function weightOf(diagnostics: Diagnostic[]): number {
  return diagnostics.reduce((sum, { severity }) => sum + (severity === 'error' ? 3 : 1.2), 0);
}

/** An edit can do away with a clash by cutting a word's predicate off, or by letting in many analyses. */
function worthOf(parse: Parse): number {
  if (parse.solutions === 0n) return 0;
  const predicates = parse.solution(0).structure.nodes.filter(({ kind }) => kind === 'semantic-form');
  return FOR_A_PREDICATE * predicates.length - Math.log(Number(parse.solutions)) / 2;
}

function byMerit({ fix: { effect: a }, score }: Ranked, { fix: { effect: b }, score: other }: Ranked): number {
  return a.changed.length - a.mended.length - (b.changed.length - b.mended.length) || other - score;
}

export class FixSearch {
  private readonly working: Ranked[] = [];
  private readonly harmful: Ranked[] = [];
  private readonly regression: Regression;
  private readonly parsing: ParseOptions;
  /** For each relaxation, how many candidates under it have failed, or what came of trying it. */
  private readonly relaxations = new Map<Splice, number | 'helps' | 'vain'>();
  private readonly budget: Budget;
  private diagnostics: Diagnostic[] = [];
  private tried = 0;
  private triesMs = 0;
  private cutShort = false;

  constructor(
    private readonly grammar: Grammar,
    private readonly parse: Parse,
    private readonly mender: Mender,
    private readonly options: FixOptions,
  ) {
    const { interrupted, timeout = Infinity } = options;
    this.budget = new Budget({ timeout, interrupted });
    this.regression = new Regression(grammar, parse.sentence, options);
    this.parsing = {
      ...options.parsing,
      literal: parse.literal,
      fragments: false,
      timeout: Math.max(0.5, (5 * (parse.processorMs ?? parse.ms)) / 1000),
      interrupted,
      print: () => {},
    };
  }

  private get found(): Fixes {
    const best = (all: Ranked[]): Fix[] =>
      all
        .toSorted(byMerit)
        .slice(0, this.options.most ?? MOST_FIXES)
        .map(({ fix }) => fix);
    const fixes = best(this.working);
    const cutShort = this.cutShort || fixes.some(({ effect }) => effect.untested > 0);
    return { fixes, harmful: best(this.harmful), tried: this.tried, cutShort };
  }

  async run(reasons: Reason[]): Promise<Fixes> {
    try {
      await this.tryEach(await this.candidates(reasons));
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      this.cutShort = true;
    }
    return this.found;
  }

  private async pause(): Promise<void> {
    await this.options.progress?.(this.found);
    this.budget.check();
  }

  private diagnosticsOf(grammar: Grammar): Diagnostic[] {
    return this.mender.passages.length > MOST_PASSAGES ? grammar.diagnostics : grammar.check();
  }

  private get isSurplus(): boolean {
    const { parse, options } = this;
    return options.expect !== undefined && acceptedCount(parse) > options.expect;
  }

  /** Their odds include what the clues say. The likeliest is first. */
  private async candidates(reasons: Reason[]): Promise<Candidate[]> {
    const { mender, isSurplus } = this;
    await this.pause();
    this.diagnostics = this.diagnosticsOf(this.grammar);
    const clues = new Clues(reasons, this.diagnostics);
    const suspects = mender.suspects(clues);
    const entries = mender.passages.filter(({ kind }) => kind === 'entry');
    const stride = Math.ceil(entries.length / MOST_PASSAGES);
    const sample = [
      ...mender.passages.filter(({ kind }) => kind !== 'entry'),
      ...entries.filter((_, i) => i % stride === 0),
    ];
    const evidence = { likeness: new Likeness([...new Set([...sample, ...suspects])]), clues, isSurplus };
    const found: Candidate[] = [];
    for (const passage of suspects) {
      await this.pause();
      for (const candidate of mender.candidatesIn(passage, evidence)) {
        candidate.odds += clues.supportFor(candidate);
        if (candidate.odds > (isSurplus ? LEAST_ODDS_FOR_A_SURPLUS : LEAST_ODDS)) found.push(candidate);
      }
    }
    return found.sort((a, b) => b.odds - a.odds);
  }

  private async tryEach(candidates: Candidate[]): Promise<void> {
    const { working, harmful, options } = this;
    const seen = new Set<string>();
    let bestOdds = -Infinity;
    for (const candidate of candidates) {
      const { passage, splices, odds } = candidate;
      const key = JSON.stringify([passage.source.path, splices.map(({ from, to, text }) => [from, to, text])]);
      if (seen.has(key) || candidate.relaxations?.some((each) => this.relaxations.get(each) === 'vain')) continue;
      seen.add(key);
      const { file, line } = passage.source.locate(splices[0].from);
      const onLine = working.filter(({ fix: { edits } }) => edits[0].file === file && edits[0].line === line);
      if (onLine.length >= MOST_ON_A_LINE) continue;
      const hasEnough = working.length >= 2 * (options.most ?? MOST_FIXES) || this.triesMs > SECONDS_FOR_OTHERS * 1000;
      if (odds < bestOdds - MARGIN || (working.length > 0 && hasEnough)) return;
      if (harmful.length >= MOST_HARMFUL || (options.timeout === undefined && this.triesMs > DEFAULT_SECONDS * 1000)) {
        this.cutShort = working.length === 0;
        return;
      }
      await this.pause();
      this.tried++;
      const screened = await this.timed(() => this.mender.screen(passage, splices, this.parsing));
      if (screened && !this.isWanted(screened)) await this.relax(candidate);
      else if (await this.confirm(candidate)) bestOdds = Math.max(bestOdds, odds);
    }
  }

  /** Counts the time of one try. A grammar that cannot be loaded gives nothing. */
  private async timed<T>(work: () => Promise<T>): Promise<T | undefined> {
    const stopwatch = new Stopwatch();
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      return undefined;
    } finally {
      this.triesMs += stopwatch.processorMs;
    }
  }

  private isWanted(parse: Outcome): boolean {
    if (parse.status !== 'ok' || parse.unknownWords.length > this.parse.unknownWords.length) return false;
    return isAsExpected(parse, this.options.expect);
  }

  /** Notes that a candidate failed. One try of a relaxation can then rule out all the others under it. */
  private async relax({ passage, relaxations = [] }: Candidate): Promise<void> {
    for (const relaxation of this.isSurplus ? [] : relaxations) {
      const failures = this.relaxations.get(relaxation) ?? 0;
      if (typeof failures !== 'number') continue;
      this.relaxations.set(relaxation, failures + 1);
      if (failures + 1 < FAILURES_BEFORE_RELAXING) continue;
      const parse = await this.timed(() => this.mender.screen(passage, [relaxation], this.parsing));
      const isVain = parse?.status === 'ok' && parse.solutions === 0n && !parse.message;
      this.relaxations.set(relaxation, isVain ? 'vain' : 'helps');
      if (isVain) return;
    }
  }

  /** Compiles the whole grammar with the edit, as it would be loaded, and says whether that is a harmless fix. */
  private async confirm({ passage: { source }, splices, message, odds }: Candidate): Promise<boolean> {
    const { interrupted, print } = this.parsing;
    const sourceOf = readerOf([...this.mender.sources, editedSource(source, splices)]);
    const outcome = await this.timed(async () => {
      const grammar = await this.grammar.recompile('changed', {
        sourceOf,
        interrupted,
        print,
        timeout: this.options.timeout,
      });
      const parse = grammar.parse(this.parse.sentence, { ...this.parsing, timeout: 4 * (this.parsing.timeout ?? 0) });
      return this.isWanted(parse) ? { grammar, parse, diagnostics: this.diagnosticsOf(grammar) } : undefined;
    });
    if (!outcome) return false;
    const { grammar, parse, diagnostics } = outcome;
    const silenced = Math.max(-6, Math.min(6, weightOf(this.diagnostics) - weightOf(diagnostics)));
    const score = odds + silenced + worthOf(parse);
    const effect = await this.regression.effectOf(grammar, () => this.pause());
    const fix = {
      message,
      ...editsOf(source, splices),
      solutions: parse.solutions,
      count: countOf(parse),
      effect,
      odds: odds + silenced,
    };
    (effect.broken.length > 0 ? this.harmful : this.working).push({ fix, score });
    return effect.broken.length === 0;
  }
}
