import {
  type Budget,
  distinctCitations,
  type Explanation,
  largestConstituents,
  type ParseSummary,
  plainCandidate,
  quoted,
  ReasonSearch,
  unknownWordMessage,
  type WhyOptions,
} from '../../model/index.js';
import { type Diagnostic, didYouMean, type SourceLocation } from '../../text/index.js';
import { checkUnmatched } from '../check/index.js';
import { clausesOf } from '../clauses/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { contradictsItself, type Edge, Forest, labelOf, type Rule } from '../parser/index.js';
import { Fault, type Term } from '../reader/index.js';
import { BOT } from '../signature/index.js';
import { Findings, withoutRepeats } from './findings.js';
import { Losses } from './losses.js';
import { Mends, rootRule } from './mends.js';
import { openListReasons } from './open-lists.js';
import { citeContribution, citeOrigin, Replay } from './replay.js';
import { TolerantChart } from './tolerant-chart.js';
import { Reach, Tracer, UNSATISFIABLE } from './tracer.js';

const MOST_FAILURES = 3;
/** A replay of a TRALE grammar's step runs all the principles. */
const MOST_REPLAYS = { ale: 24, trale: 6 };
const MOST_ROOT_REPLAYS = 3;
/** For a rule that has no satisfier, where no analysis of the sentence shows that it matters. */
const PENALTY_FOR_UNSATISFIABLE = 0.55;
/** An entry without a satisfier is an error about a word of the sentence. */
const PENALTY_FOR_LOST_ENTRY = -2;
const PENALTY_FOR_IDLE_LEXICAL_RULE = 0.9;
const BONUS_FOR_WARNING = 2;
const PENALTY_FOR_NO_TREE = 50;
/** Any phrase can be forced into any rule by a clash of its whole category. */
const PENALTY_FOR_CATEGORY = { word: 0.3, phrase: 0.8 };

export interface Question {
  compiled: CompiledGrammar;
  parse: ParseSummary;
  edges: Edge[];
  empties: Edge[];
  /** What every result must satisfy, as TRALE's root symbol. */
  root?: Term;
}

const unmatched = new WeakMap<CompiledGrammar, Diagnostic[]>();

/** The warnings about daughters that nothing builds and entries that no rule takes, which take time to find. */
function unmatchedIn(compiled: CompiledGrammar): Diagnostic[] {
  const found = unmatched.get(compiled) ?? checkUnmatched(compiled, true);
  unmatched.set(compiled, found);
  return found;
}

export function explain(question: Question, options: WhyOptions): Explanation {
  return new Explainer(question, options).explain();
}

class Explainer {
  private readonly reasonSearch: ReasonSearch;
  private readonly tracer: Tracer;
  private readonly span: { from: number; to: number };
  private readonly label?: string;
  private readonly isBrief: boolean;
  private readonly isFurther: boolean;
  private readonly losses: Losses;
  private readonly mends: Mends;
  private readonly findings: Findings;
  private root?: Rule;
  private readonly lostWords = new Set<string>();
  /** Some rule can never apply, so what it should build is missed everywhere. */
  private hasIdleRule = false;

  constructor(
    private readonly question: Question,
    options: WhyOptions,
  ) {
    this.reasonSearch = new ReasonSearch(options);
    this.tracer = new Tracer(question.compiled);
    this.span = options.constituent ?? { from: 0, to: question.parse.tokens.length };
    this.label = options.constituent?.label;
    this.isBrief = options.brief ?? false;
    this.isFurther = options.further ?? false;
    this.findings = new Findings(question.compiled.machine, question.parse.tokens);
    this.losses = new Losses(question.compiled);
    this.mends = new Mends(question.compiled, this.losses);
  }

  explain(): Explanation {
    const { reasonSearch, question, span, label } = this;
    const { rules } = question.compiled;
    const fault = this.losses.faultIn('the description of the result', () => {
      if (question.root && label === undefined) this.root = rootRule(question.root, question.compiled);
    });
    if (fault) {
      reasonSearch.found.push(
        plainCandidate('constraint', `no result can be checked: ${fault.message}`, fault.sources),
      );
      return reasonSearch.conclude();
    }
    const spans = question.edges.some((edge) => this.isWanted(edge));
    const hasSome = this.root ? question.parse.solutions > 0n : spans;
    if (hasSome && !this.isFurther) return reasonSearch.conclude();
    if (span.from === span.to) reasonSearch.found.push(plainCandidate('no-tree', 'there are no words', []));
    else if (label !== undefined && !rules.some(({ name }) => name === label)) {
      const hint = didYouMean(
        label,
        rules.map(({ name }) => name),
      );
      reasonSearch.found.push(plainCandidate('no-tree', `there is no rule ${label}${hint}`, []));
    } else {
      const hasQuickReason =
        question.compiled.program.dialect === 'trale' && this.unknown.length === 0 && this.searchQuickly();
      for (let most = 1; most <= MOST_FAILURES && !(hasQuickReason && this.isBrief); most++) {
        // Any phrase can be forced into some rule by one clash of categories, so the search looks one further than
        // that.
        const hadSome = reasonSearch.found.length > 0;
        const finished = reasonSearch.stage(hadSome ? 0.3 : 0.9, (budget) => this.tolerantChart(most, budget));
        if (!finished || hadSome || reasonSearch.isSettled(Infinity)) break;
      }
      if (this.unknown.length > 0) this.reportUnknown();
      else if (!spans) this.reportNoTree();
      else if (!hasSome && reasonSearch.found.length === 0) this.reportRoot();
      reasonSearch.found.push(...openListReasons(question.parse.message ?? '', question.edges, question.compiled));
      this.reportLosses();
      this.reportWarnings();
    }
    return reasonSearch.conclude();
  }

  /**
   * With principles the whole search may not end in time. So small ones come first: for a parse that only the root
   * description refuses, and for one failure between daughters that each fit their rule.
   */
  private searchQuickly(): boolean {
    const { reasonSearch, tracer, root } = this;
    const sound = this.question.edges.filter((edge) => this.isWanted(edge));
    if (root && sound.length > 0)
      reasonSearch.stage(0.2, (budget) => {
        const chart = new TolerantChart(tracer, MOST_FAILURES, budget, this.mends);
        for (const edge of chart.above(sound, root).slice(0, MOST_ROOT_REPLAYS))
          this.reportAnalysis(edge, chart, budget);
      });
    for (const reach of [Reach.Values, Reach.BetweenDaughters]) {
      const hadSome = reach !== Reach.Values && reasonSearch.found.length > 0;
      if (hadSome && this.isBrief) break;
      tracer.reach = reach;
      reasonSearch.stage(hadSome ? 0.3 : 0.7, (budget) => this.tolerantChart(1, budget));
    }
    tracer.reach = Reach.All;
    return reasonSearch.found.length > 0;
  }

  private get words(): string[] {
    return this.question.parse.tokens.slice(this.span.from, this.span.to).map(({ text }) => text);
  }

  private get unknown(): ParseSummary['unknownWords'] {
    return this.question.parse.unknownWords.filter(({ word }) => this.words.includes(word));
  }

  private isWanted({ from, to, steps }: Edge): boolean {
    const { span, label } = this;
    return from === span.from && to === span.to && (!label || steps.some((step) => labelOf(step) === label));
  }

  private tolerantChart(most: number, budget: Budget): void {
    const { edges, empties } = this.question;
    const tolerantChart = this.newTolerantChart(most, budget);
    const lexical = this.words.map((word, i) =>
      (this.tracer.reach === Reach.All ? tolerantChart.failedEntries(word) : []).map((entry) =>
        tolerantChart.edgeOf(entry, this.span.from + i),
      ),
    );
    const ofUnknown = lexical.filter((_, i) => this.unknown.some(({ word }) => word === this.words[i]));
    const lacksAnyEntry = ofUnknown.some((entries) => entries.length === 0);
    const whole = lacksAnyEntry ? [] : tolerantChart.spanning([...edges, ...lexical.flat()], empties, this.span);
    const sound = edges.filter((edge) => this.isWanted(edge));
    const results = this.root ? tolerantChart.above([...sound, ...whole], this.root) : whole;
    const wanted = results.filter((edge) => this.isWanted(edge) && tolerantChart.costOf(edge).keys.length === most);
    const replays = MOST_REPLAYS[this.question.compiled.program.dialect];
    for (const edge of (wanted.length > 0 ? wanted : ofUnknown.flat()).slice(0, replays))
      this.reportAnalysis(edge, tolerantChart, budget);
    // A word that has lost an entry is a reason in itself, even if no one repair gives the sentence an analysis.
    const lost = [
      ...lexical.flatMap(
        (entries) => entries.find((edge) => tolerantChart.costOf(edge).keys.includes(UNSATISFIABLE)) ?? [],
      ),
      ...tolerantChart.unsatisfiable.map((entry) => tolerantChart.edgeOf(entry, this.span.from)),
    ];
    for (const edge of most === 1 ? lost : []) {
      // A lexical rule that applies to no word may be waiting for words that the grammar has not got yet.
      const isDerived = edge.steps.some((step) => 'entry' in step && step.entry.derived);
      this.reportAnalysis(
        edge,
        tolerantChart,
        budget,
        isDerived ? PENALTY_FOR_IDLE_LEXICAL_RULE : PENALTY_FOR_LOST_ENTRY,
      );
    }
    if (most === 1 && this.tracer.reach === Reach.All) this.reportLostEntries(tolerantChart);
  }

  /** The entries for these words, or for their stems, that were left out for an error. */
  private reportLostEntries(tolerantChart: TolerantChart): void {
    const depth = this.question.compiled.program.settings.lexicalRuleDepth;
    for (const { word: stem, place, fault } of this.losses.entries()) {
      const entry = { word: stem, place, frozen: new Int32Array() };
      const word = this.words.find((own) => tolerantChart.leadsTo(own, entry, depth));
      if (word === undefined) continue;
      const isUnknown = this.unknown.some((unknown) => unknown.word === word);
      this.lostWords.add(word);
      const whose = word === stem ? `"${word}"` : `"${stem}", which would give "${word}",`;
      const message = `${isUnknown ? 'the' : 'an'} entry for ${whose} was left out: ${fault.message}`;
      this.reasonSearch.found.push(
        plainCandidate(isUnknown ? 'unknown-word' : 'no-tree', message, fault.sources, {
          cause: fault.key,
          penalty: ReasonSearch.DIAGNOSED - Number(isUnknown),
        }),
      );
    }
  }

  /** What was left out and could not be tried comes after a plain clash, unless the failing step depends on it. */
  private reportLosses(): void {
    const { reasonSearch } = this;
    const [nearest] = reasonSearch.conclude().reasons;
    for (const { what, fault, isUsedAt } of this.losses.untried()) {
      const bears = nearest?.sources.some(isUsedAt) ?? false;
      reasonSearch.found.push(
        plainCandidate(nearest?.kind ?? 'no-tree', `${what} was left out: ${fault.message}`, fault.sources, {
          cause: fault.key,
          notes: bears ? [`so ${nearest.message}`] : [],
          penalty: bears ? ReasonSearch.DIAGNOSED + 1 : ReasonSearch.CONVINCING,
        }),
      );
    }
  }

  /** A warning bears on the sentence if one repair at its line would give an analysis. */
  private reportWarnings(): void {
    const { reasonSearch, question, losses } = this;
    const near = reasonSearch.found.filter(({ repairs, analyses }) => repairs === 1 && analyses.length > 0);
    const isWorthChecking = near.length > 0 && !this.isBrief && losses.isEmpty && !this.hasIdleRule;
    for (const warning of [...losses.warnings, ...(isWorthChecking ? unmatchedIn(question.compiled) : [])]) {
      const isThere = ({ file, line }: SourceLocation): boolean => file === warning.file && line === warning.line;
      for (const candidate of near) {
        const cited = candidate.sources.find((source) => [source, ...source.calls].some(isThere));
        if (cited) reasonSearch.blame(warning, cited.owner, candidate, candidate.penalty - BONUS_FOR_WARNING);
      }
    }
  }

  /** Satisfies a rule's own descriptions, without any daughters, to find the two that clash. */
  private reportUnsatisfiableRule(
    { variants: [{ mother, lines }], procedure: { name, place } }: Rule,
    budget: Budget,
  ): void {
    const { tracer } = this;
    const descriptions = [...lines.flatMap((line) => ('description' in line ? line.description : [])), mother];
    tracer.begin(budget, name);
    Object.assign(tracer, { most: MOST_FAILURES, recording: true });
    const nodes = descriptions.map(() => tracer.machine.heap.blank(BOT));
    tracer.solve(tracer.assemble(name, place, clausesOf([{ descriptions }], place)), nodes, ([failure]) => {
      if (failure?.kind !== 'clash') return false;
      const { text, contributions } = this.findings.clash(failure.sides, failure.at);
      const sources = withoutRepeats(
        contributions.map((contribution) => citeContribution(contribution, tracer.machine.sorts)),
      );
      const message = `${name} can never apply: one value is ${text}`;
      this.reasonSearch.found.push(plainCandidate('clash', message, sources, { penalty: PENALTY_FOR_UNSATISFIABLE }));
      return false;
    });
  }

  private reportAnalysis(edge: Edge, tolerantChart: TolerantChart, budget: Budget, ownPenalty?: number): void {
    const forest = new Forest(this.tracer.machine.sorts, [edge]);
    const solution = forest.solution(edge, 0n);
    const replay = new Replay(this.tracer, forest, budget, (made) => tolerantChart.costOf(made).own);
    try {
      replay.annotate(solution);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    }
    const findings = replay.failed.flatMap((step) =>
      step.failures.map((at) => ({ ...this.findings.describe(step, at), step, key: at.failure.key })),
    );
    const { keys, penalty } = tolerantChart.costOf(edge);
    const derivation = { ...solution.derivation, node: undefined };
    const misfits = findings.flatMap(({ misfit, step }) => (misfit ? { misfit, mother: step.tree } : []));
    const forced = misfits.map(({ misfit, mother }) => {
      // A rule in which no daughter fits has nothing to do with the words.
      const fitsNone =
        misfits.filter((other) => other.mother === mother).length >= Math.max(2, mother.daughters.length);
      return fitsNone ? PENALTY_FOR_NO_TREE : PENALTY_FOR_CATEGORY[misfit.to - misfit.from > 1 ? 'phrase' : 'word'];
    });
    const total = penalty + Math.max(0, ...forced);
    for (const key of keys) {
      const mended = this.mends.describe(key, derivation, forest, this.question.parse.tokens);
      if (mended) {
        this.reasonSearch.found.push(
          plainCandidate('no-tree', mended.message, mended.sources, {
            cause: mended.cause,
            notes: [...mended.notes, ...new Set(findings.map(({ message }) => `also: ${message}`))],
            // A rule that was read without its faulty parts may well need more.
            repairs: mended.isLoss ? 1 : keys.length,
            penalty: !mended.isLoss
              ? total
              : keys.length > 1
                ? ReasonSearch.CONVINCING
                : ReasonSearch.DIAGNOSED + total,
            analyses: [{ ...solution, derivation }],
          }),
        );
      }
      const alike = findings.filter((finding) => finding.key === key);
      if (alike.length === 0) continue;
      const { step, kind, message, cause, isInternal } = alike[0];
      this.reasonSearch.found.push({
        kind,
        message,
        cause,
        sources: withoutRepeats(alike.flatMap(({ sources }) => sources)),
        notes: [...new Set(findings.flatMap((other) => (other.message === message ? [] : `also: ${other.message}`)))],
        repairs: keys.length,
        penalty: ownPenalty ?? total - (isInternal ? 2 : 0),
        analyses: [{ ...solution, derivation, structure: step.structure }],
      });
    }
  }

  private newTolerantChart(most: number, budget: Budget): TolerantChart {
    const { compiled, edges } = this.question;
    const { machine, rules, lexicalRules, lexicon } = compiled;
    const productive = new Set([...lexicon.values()].flat().map(({ derived }) => derived?.rule));
    for (const rule of lexicalRules) if (!productive.has(rule)) this.tracer.neverHolding.add(rule.procedure.name);
    const applied = new Set(edges.flatMap(({ steps }) => steps.flatMap((step) => ('rule' in step ? step.rule : []))));
    machine.begin(budget);
    if (machine.prolog) Object.assign(machine.prolog, { budget, print: undefined });
    const neverHolding = new Set(rules.filter((rule) => !applied.has(rule) && contradictsItself(machine, rule)));
    this.hasIdleRule = neverHolding.size > 0;
    if (most === 1) for (const rule of neverHolding) this.reportUnsatisfiableRule(rule, budget);
    return new TolerantChart(this.tracer, most, budget, this.mends, { applied, neverHolding });
  }

  /** What a declaration or a lexical rule nearly made of the word belongs to the same reason. */
  private reportUnknown(): void {
    const { reasonSearch, question } = this;
    const { lexicon, statements } = question.compiled;
    const nearly = reasonSearch
      .conclude()
      .reasons.filter(({ analyses }) => analyses.length > 0)
      .slice(0, 2);
    for (const unknown of this.unknown.filter(({ word }) => !this.lostWords.has(word))) {
      const declared = statements.filter(
        ({ kind, term }) => kind === 'word' && 'args' in term && term.args[0].name === unknown.word,
      );
      const alike = unknown.suggestions.flatMap((word) =>
        (lexicon.get(word) ?? []).map(({ place }) => citeOrigin({ place }, 'is spelled alike', `"${word}"`)),
      );
      const sources = distinctCitations([
        ...nearly.flatMap((reason) => reason.sources),
        ...declared.map(({ term }) => citeOrigin(term, 'has an error', `"${unknown.word}"`)),
        ...(nearly.length > 0 ? [] : alike),
      ]);
      const notes = nearly.map(({ message }) => `it nearly has an entry: ${message}`);
      const message =
        declared.length > 0 ? `the entry for "${unknown.word}" has an error` : unknownWordMessage(unknown);
      reasonSearch.found.push(plainCandidate('unknown-word', message, sources, { notes, penalty: -100 }));
    }
  }

  private reportRoot(): void {
    const message = 'the words have a parse, but none satisfies the description that was asked for';
    this.reasonSearch.found.push(plainCandidate('constraint', message, []));
  }

  /** The rule whose first daughters cover the most words, and what it wanted next. */
  private reportNoTree(): void {
    const { question, span, reasonSearch } = this;
    const { tokens } = question.parse;
    const labelled = question.edges.map(({ from, to, steps: [step] }) => ({
      from,
      to,
      label: 'rule' in step ? step.rule.name : 'the word',
    }));
    const notes = [largestConstituents(labelled, tokens, span)];
    let candidate = plainCandidate('no-tree', `no tree: no rule joins ${quoted(tokens, span)}`, []);
    reasonSearch.stage(1, (budget) => {
      const nearest = new TolerantChart(this.tracer, 0, budget, this.mends).nearestRule(
        question.edges,
        question.empties,
        span,
        this.label,
      );
      if (!nearest) return;
      const { rule, taken, from, to } = nearest;
      const lines = rule.variants[0].lines.flatMap((line) => ('description' in line ? line : []));
      const listAt = lines.findIndex(({ kind }) => kind === 'cats');
      const { origin } = lines[Math.min(taken, listAt < 0 ? lines.length - 1 : listAt)].description;
      const next = to < span.to ? `nothing from ${quoted(tokens, { from: to, to: to + 1 })} on fits` : 'the words end';
      const message = `no tree: ${rule.procedure.name} wants daughter ${taken + 1} after ${quoted(tokens, { from, to })}, but ${next}`;
      candidate = plainCandidate('no-tree', message, [
        citeOrigin(origin, `daughter ${taken + 1}`, rule.procedure.name),
      ]);
    });
    const repairs = reasonSearch.found.length > 0 ? Math.min(2, reasonSearch.fewestRepairs) : 1;
    reasonSearch.found.push({ ...candidate, notes, repairs, penalty: PENALTY_FOR_NO_TREE, isLastResort: true });
  }
}
