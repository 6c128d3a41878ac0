// Explains a failure by solving again with a few failures tolerated, or with one entry or rule changed.
import {
  type Budget,
  type CandidateReason,
  type Explanation,
  largestConstituents,
  nodesOf,
  plainCandidate,
  quoted,
  ReasonSearch,
  type Solution,
  type WhyOptions,
} from '../../model/index.js';
import { didYouMean } from '../../text/index.js';
import { buildChart, type CompleteEdge, edgesUnder, edgeWeights, type RuleIndex } from '../chart/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { isFalse } from '../grammar/index.js';
import { type Input, spanOf } from '../morphology/index.js';
import { type Forest, SPECIAL_MARKS, solve } from '../solver/index.js';
import { Analysis } from './analysis.js';
import { reportDiagnostics } from './diagnostics.js';
import { bestPick, nearestPicks } from './nearest-analyses.js';
import { citeDaughters, citeEdge, type Expectation, expectations } from './no-tree.js';
import { OtherTrees, PENALTY_FOR_ANOTHER_TREE } from './other-trees.js';
import { starredReasons } from './starred.js';
import { droppedAnalyses, unknownWords } from './words.js';

/** The numbers of failures to allow, in turn. */
const ALLOWANCES = [1, 2, 3, 5, 8, 16, 64];
const MOST_PICKS = 40;

export interface Question {
  grammar: CompiledGrammar;
  input: Input;
  /** Of all the rules, since a fault may have cut some off from the root. */
  index: RuleIndex;
  category: string;
  lenient: boolean;
  /** The settings that may have cost the parse its solutions. */
  causes?: string[];
  /** Set where the question is why this solution is starred. */
  starred?: Solution;
}

export function explain(question: Question, options: WhyOptions): Explanation {
  return new Explainer(question, options).explain();
}

class Explainer {
  private readonly reasonSearch: ReasonSearch;
  private readonly category: string;
  /** In vertices, and in tokens. */
  private readonly span: { from: number; to: number };
  private readonly tokens: { from: number; to: number };
  private readonly isWhole: boolean;
  private readonly isBrief: boolean;
  private readonly isFurther: boolean;
  /** The marks that no analysis may bear. */
  private readonly excluded: ReadonlySet<string>;
  private edges: CompleteEdge[] = [];
  private expected: Expectation[] = [];
  private readonly lacking = new Map<CandidateReason, string[]>();

  constructor(
    private readonly question: Question,
    options: WhyOptions,
  ) {
    const { input } = question;
    const { constituent } = options;
    this.reasonSearch = new ReasonSearch(options);
    this.category = constituent?.label ?? question.category;
    this.tokens = constituent ?? { from: 0, to: input.tokens.length };
    this.span = { from: input.tokenAt.indexOf(this.tokens.from), to: input.tokenAt.indexOf(this.tokens.to) };
    this.isBrief = options.brief ?? false;
    this.isFurther = options.further ?? false;
    const { noGood } = question.grammar.order;
    this.excluded = question.starred ? new Set([...noGood, ...this.ungrammaticalMarks]) : noGood;
    this.isWhole = constituent === undefined;
  }

  explain(): Explanation {
    const { reasonSearch, question, category, lacking } = this;
    const { grammar, input } = question;
    this.reportUnknown();
    if (reasonSearch.found.length > 0 || this.reportAnalysable()) {
      const { edges, expected } = this;
      const evidence = { input, category, edges, expected, hasTree: this.rootsIn(edges).length > 0, lacking };
      reasonSearch.stage(1, () => reportDiagnostics(grammar, this.isBrief, evidence, reasonSearch));
    }
    if (question.starred) {
      const failures = reasonSearch.found
        .splice(0)
        .filter(({ kind, analyses }) => kind !== 'no-tree' && analyses.length > 0);
      reasonSearch.found.push(...starredReasons(question.starred, this.ungrammaticalMarks, failures));
    }
    return reasonSearch.conclude();
  }

  private get ungrammaticalMarks(): string[] {
    const { order } = this.question.grammar;
    return order.marks.filter((mark) => order.isUngrammatical(order.cost([mark])));
  }

  /** Looks for the reasons of words that are all known, and says whether anything fails. */
  private reportAnalysable(): boolean {
    const { reasonSearch, span } = this;
    const { grammar, input, index } = this.question;
    const charted = reasonSearch.stage(1, (budget) => {
      this.edges = buildChart(input, index, budget);
    });
    if (!charted) return false;
    const { edges } = this;
    const roots = this.rootsIn(edges);
    const hasTree = roots.length > 0;
    const expected = expectations(grammar.rules.compiled, edges, this.category, span);
    this.expected = expected;
    if (!hasTree) this.reportNearestRule(expected);
    else if (!this.reportFailures(roots)) return false;
    // With a changed rule the words would parse as they do now.
    if (this.isFurther || this.question.starred) return true;
    const { pieces } = this;
    const solution = this.solutionWith.bind(this);
    const trial = { grammar, input, index, edges, expected, end: span.to, hasTree, pieces, solution };
    const otherTrees = new OtherTrees(trial, reasonSearch);
    reasonSearch.stage(0.2, (budget) => otherTrees.tryCategories(budget, true));
    if (!hasTree || !reasonSearch.isSettled(PENALTY_FOR_ANOTHER_TREE)) {
      reasonSearch.stage(hasTree ? 0.15 : 0.3, (budget) => otherTrees.tryShapes(budget));
      reasonSearch.stage(hasTree ? 0.25 : 0.5, (budget) => otherTrees.tryCategories(budget, false));
    }
    const repairs = reasonSearch.found.length > 0 ? reasonSearch.fewestRepairs : 1;
    if (this.isWhole) reasonSearch.found.push(...droppedAnalyses(input, grammar.lexicon, edges, repairs));
    return true;
  }

  private solutionWith(input: Input, index: RuleIndex, budget: Budget): Solution | undefined {
    const roots = this.rootsIn(buildChart(input, index, budget));
    const [root] = roots.length > 0 ? this.solve(roots, 0, budget).roots : [];
    return root && new Analysis(bestPick(root), input).traced();
  }

  private rootsIn(edges: CompleteEdge[]): CompleteEdge[] {
    const { category, span } = this;
    return edges.filter((edge) => edge.category === category && edge.from === span.from && edge.to === span.to);
  }

  private words(span: { from: number; to: number }): string {
    const { input } = this.question;
    return quoted(input.tokens, spanOf(span, input));
  }

  private reportUnknown(): void {
    const { input, grammar } = this.question;
    const words = input.tokens.slice(this.tokens.from, this.tokens.to).map(({ text }) => text);
    this.reasonSearch.found.push(...unknownWords(input, grammar.lexicon, words));
    const { category } = this;
    if (words.length === 0) this.reasonSearch.found.push(plainCandidate('no-tree', 'there are no words', []));
    else if (!grammar.hasCategory(category)) {
      const message = `no rule or entry builds ${category}${didYouMean(category, grammar.rules.compiled.keys())}`;
      this.reasonSearch.found.push(plainCandidate('no-tree', message, []));
    }
  }

  private solve(roots: CompleteEdge[], most: number, budget: Budget): Forest {
    const { grammar, input } = this.question;
    const weightOf = edgeWeights(roots, input);
    const tolerance = { marks: new Set(SPECIAL_MARKS), most, lenient: this.question.lenient || !this.isWhole };
    const { programs } = grammar;
    return solve({ roots, programs, excluded: this.excluded, weightOf, finish: true, budget, tolerance });
  }

  /** Says whether anything fails at all. */
  private reportFailures(roots: CompleteEdge[]): boolean {
    const { reasonSearch } = this;
    let isSound = false;
    let finished = true;
    let least = 1;
    for (const most of ALLOWANCES) {
      // One wrong function makes two failures, so the search goes one further than the first that it finds.
      const hadSome = reasonSearch.found.length > 0;
      finished = reasonSearch.stage(hadSome ? 0.4 : 0.7, (budget) => {
        const forest = this.solve(roots, most, budget);
        isSound = !this.isFurther && forest.roots.some(({ failures }) => failures === 0);
        if (!isSound) this.reportAnalyses(forest, least, budget);
        else if (this.isWhole) this.reportDiscarded(forest);
      });
      least = most + 1;
      if (isSound || hadSome || !finished || (this.isBrief && reasonSearch.isSettled(0.4))) break;
    }
    if (isSound) return false;
    if (reasonSearch.found.length === 0 && finished && !this.isFurther) this.reportImpossible(roots);
    return true;
  }

  private reportAnalyses(forest: Forest, least: number, budget: Budget): void {
    for (const pick of nearestPicks(forest, MOST_PICKS, least)) {
      const analysis = new Analysis(pick, this.question.input);
      const findings = analysis.findings();
      const solution = this.isBrief ? analysis.solution : analysis.traced();
      const { order } = this.question.grammar;
      const repairs = new Set(findings.map(({ repair }) => repair));
      const isMarked = order.cost(solution.marks.filter((mark) => !SPECIAL_MARKS.includes(mark))) > 0n;
      for (const repair of repairs) {
        const alike = findings.filter((finding) => finding.repair === repair);
        const [first] = alike;
        const kinds = alike.map(({ kind }) => kind).sort();
        // One function missing and another too many is the sign of one wrong name.
        const isMisnamed = String(kinds) === 'incoherent,incomplete' && alike[0].holder === alike[1].holder;
        const candidate = {
          ...first,
          sources: alike.flatMap(({ sources }) => sources),
          notes: [
            ...(first.hint ? [first.hint] : []),
            ...findings.filter((other) => other !== first).map(({ message }) => `also: ${message}`),
          ],
          otherCauses: findings.filter((other) => !alike.includes(other)).map(({ cause }) => cause),
          repairs: repairs.size,
          analyses: [solution],
          cause: isMisnamed ? String(alike.map(({ cause }) => cause).sort()) : first.cause,
          penalty:
            (isMisnamed
              ? Math.min(...alike.map(({ penalty }) => penalty)) - 0.1
              : first.penalty + new Set(alike.map(({ cause }) => cause)).size - 1) +
            findings.length -
            alike.length +
            Number(isMarked),
        };
        this.reasonSearch.found.push(candidate);
        this.lacking.set(
          candidate,
          findings.flatMap(({ lacks }) => lacks ?? []),
        );
      }
      budget.check();
    }
  }

  /** Analyses that hold can still all be discarded, by a limit or by marks that choose among the trees first. */
  private reportDiscarded(forest: Forest): void {
    const solution = new Analysis(
      bestPick(forest.roots.find(({ failures }) => failures === 0) ?? forest.roots[0]),
      this.question.input,
    ).traced();
    const nodes = nodesOf(solution.derivation);
    const marking = nodes.flatMap(({ constraints = [] }) => constraints.filter(({ text }) => text.includes(' $ o::')));
    const { passes } = this.question.grammar.order;
    const marks = [...passes[passes.length - 1].required].join(' and ');
    const causes = this.question.causes?.join(' or ');
    const message = causes
      ? `the grammar has an analysis, which was lost to ${causes}`
      : `each analysis that holds loses to a tree that fails, since OPTIMALITYORDER judges trees by ${marks}`;
    this.reasonSearch.found.push(
      plainCandidate('constraint', message, causes ? [] : marking, { analyses: [solution] }),
    );
  }

  /** An entry or annotation that simplifies to FALSE has no analysis, however many failures are tolerated. */
  private reportImpossible(roots: CompleteEdge[]): void {
    const under = edgesUnder(roots).flatMap((edge) => (edge.kind === 'complete' ? edge : []));
    const word = under.find(({ terminals }) => terminals.some(({ reading }) => isFalse(reading.constraint)));
    const edge = word ?? roots[0];
    const cause = 'its constraints are false in themselves, bear a NOGOOD mark, or have an error';
    const message = `every ${edge.category} over ${this.words(edge)} fails: ${cause}`;
    this.reasonSearch.found.push(plainCandidate('constraint', message, citeEdge(edge)));
  }

  private get pieces(): string {
    const { input } = this.question;
    const whole = this.edges.filter(({ from, to }) => !input.inside[from] && !input.inside[to]);
    const labelled = whole.map((edge) => ({ label: edge.category, ...spanOf(edge, input) }));
    return largestConstituents(labelled, input.tokens, this.tokens);
  }

  private reportNearestRule(expected: Expectation[]): void {
    const { category, span } = this;
    const at = Math.max(span.from, ...expected.map((other) => other.at));
    const isShort = ({ state }: Expectation): number => Number(state.endings.length === 0);
    const [nearest] = expected
      .filter((other) => other.at === at && other.state.arcs.length > 0)
      .sort((a, b) => Number(a.from === at) - Number(b.from === at) || isShort(b) - isShort(a) || b.from - a.from);
    const { inside } = this.question.input;
    const starting = this.edges.filter(({ from, to }) => from === at && to <= span.to);
    // A word that is made of morphemes goes by the category that they form.
    const isWord = ({ terminals, phrases, to }: CompleteEdge): boolean =>
      !inside[to] &&
      (terminals.length > 0 ||
        phrases.some(({ subtrees }) => subtrees.some(({ daughter }) => daughter.category.endsWith('_BASE'))));
    const next = starting.some(isWord)
      ? starting.filter(isWord)
      : starting.filter(({ terminals }) => terminals.length > 0);
    const categories = [...new Set(next.map((edge) => edge.category))].join(' or ');
    const there = next[0]
      ? `${this.words(next[0])} is ${categories}`
      : at === span.to
        ? 'the words end'
        : 'no entry fits';
    let message = `no ${category} goes on after ${this.words({ from: span.from, to: at })}, where ${there}`;
    if (at === span.from) message = `no ${category} spans ${this.words(span)}: ${there}`;
    const sources = next.flatMap(citeEdge);
    if (nearest) {
      const { rule, arcs } = nearest.state;
      const wanted = [...new Set(arcs.map((arc) => arc.category))];
      const after = nearest.from < at ? `after ${this.words({ from: nearest.from, to: at })}` : 'first';
      message = `no tree: the rule ${rule.category} wants ${wanted.join(' or ')} ${after}, but ${there}`;
      sources.unshift(...citeDaughters(rule, wanted));
    }
    const rest = { notes: [this.pieces], penalty: 50, isLastResort: true };
    this.reasonSearch.found.push(plainCandidate('no-tree', message, sources, rest));
  }
}
