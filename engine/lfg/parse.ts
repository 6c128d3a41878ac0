import { Budget, Stopped } from '../core/budget.js';
import { type Explanation, type WhyOptions, withinLimitsOf } from '../core/explanation.js';
import type { ParseOptions } from '../core/grammar.js';
import { newProfile, type Profile, timed } from '../core/profile.js';
import type { ChartEdge, Derivation, Parse, Solution } from '../core/result.js';
import { type Ambiguity, emptySelection, type Selection } from '../core/selection.js';
import { normalizeText } from '../core/source.js';
import type { Effort, PrunedSubtree } from '../core/tuning.js';
import { Bounds } from './bounds.js';
import type { CompleteEdge, Edge } from './chart/chart.js';
import { indexRules, type RuleIndex } from './chart/rule-index.js';
import { edgeWeights } from './chart/weights.js';
import { Analysis } from './explain/analysis.js';
import { selectionOf } from './explain/properties.js';
import { ambiguitiesIn } from './explain/steps.js';
import { explain } from './explain/why.js';
import { OTHER } from './grammar/automaton.js';
import type { CompiledGrammar } from './grammar/compiled.js';
import { stopIn, withLimitsOf } from './limits.js';
import { type Input, readInput, spanOf } from './morphology/input.js';
import type { Pass } from './ranking/optimality-order.js';
import { solvedIn, toleranceIn } from './ranking/pass.js';
import { Ranking } from './ranking/ranking.js';
import { rankSolutions, type Solved, type StochasticRanking } from './ranking/stochastic.js';
import { type Pick, rebuild, solve, usedItems } from './solver/index.js';

/** Parses sentences with one compiled grammar. */
export class Parser {
  private readonly indexes = new Map<string, RuleIndex>();

  constructor(readonly grammar: CompiledGrammar) {}

  parse(sentence: string, options: ParseOptions): LfgParse {
    return new LfgParse(this, sentence, withLimitsOf(this.grammar, options));
  }

  indexFor(roots: string[]): RuleIndex {
    const { rules, reparseCategory } = this.grammar;
    return this.remembered(roots.join(' '), () => indexRules(rules.compiled, roots, reparseCategory));
  }

  /** Of every rule but the fragment rule, which would hide what is wrong, unless that is the one asked about. */
  indexForExplaining(category: string): RuleIndex {
    const { rules, reparseCategory } = this.grammar;
    return this.remembered(` ${category}`, () => {
      const roots = [...rules.compiled.keys()].filter((name) => name !== reparseCategory);
      return indexRules(rules.compiled, [...roots, category]);
    });
  }

  private remembered(key: string, make: () => RuleIndex): RuleIndex {
    const index = this.indexes.get(key) ?? make();
    this.indexes.set(key, index);
    return index;
  }
}

/** Solutions and charts are built on demand, so what they need is in private fields that cloning leaves behind. */
export class LfgParse implements Parse {
  status: Parse['status'] = 'ok';
  message?: string;
  solutions = 0n;
  unoptimal = 0n;
  ungrammatical = false;
  fragments?: boolean;
  approximate?: boolean;
  tokens: Parse['tokens'] = [];
  unknownWords: Parse['unknownWords'] = [];
  ms: number;
  subtrees = 0;
  effort: Effort;
  profile?: Profile;
  readonly literal?: boolean;
  readonly #bounds: Bounds;
  readonly #holds = new Map<Edge, boolean>();
  readonly #grammar: CompiledGrammar;
  readonly #parser: Parser;
  readonly #options: ParseOptions;
  /** The category that was asked for, rather than the one that a reparse went on to. */
  #wanted = '';
  #input?: Input;
  #text?: string;
  #category?: string;
  #edges: CompleteEdge[] = [];
  #result?: Solved;
  #stochastic?: StochasticRanking;

  constructor(
    parser: Parser,
    readonly sentence: string,
    options: ParseOptions,
  ) {
    this.#grammar = parser.grammar;
    this.#parser = parser;
    this.#options = options;
    if (options.literal) this.literal = true;
    if (options.profile) this.profile = newProfile();
    const budget = new Budget(options);
    this.#bounds = new Bounds(parser.grammar, options, budget);
    try {
      this.#analyse(parser, budget);
      this.#rank();
    } catch (error) {
      ({ status: this.status, message: this.message } = stopIn(error));
    }
    this.ms = budget.elapsedMs;
    this.effort = this.#bounds.effort;
    if (!this.profile) return;
    const holds = new Map([...this.#holds].map(([edge, does]) => [idOf(edge), does]));
    this.profile.edges = this.#edges.map((edge) => profiled(edge, holds.get(edge.id)));
  }

  /** What XLE's formats are written from. `text` is the sentence without any root category before it. */
  get inside(): {
    grammar: CompiledGrammar;
    options: ParseOptions;
    text?: string;
    category?: string;
    input?: Input;
    result?: Solved;
  } {
    const [grammar, text, category] = [this.#grammar, this.#text, this.#category];
    return { grammar, options: this.#options, text, category, input: this.#input, result: this.#result };
  }

  /** Set where the solutions are ranked by weights, or limited by `maxSolutions`. */
  get stochastic(): StochasticRanking | undefined {
    return this.#stochastic;
  }

  #rank(): void {
    if (!this.#result || !this.#input) return;
    const { stochastic, note } = rankSolutions(this.#result, this.#input, this.#options);
    this.#stochastic = stochastic;
    if (note) this.message = this.message ? `${this.message}; ${note}` : note;
  }

  #analyse(parser: Parser, budget: Budget): void {
    const { rootCategory, reparseCategory, morphology, analyser, lexicon, order } = this.#grammar;
    const text = normalizeText(this.sentence).trim();
    const prefix = this.#options.literal ? null : /^([^\s:]+):\s*(?=\S)/.exec(text);
    const named = prefix && this.#grammar.hasCategory(prefix[1]) ? prefix : undefined;
    this.#text = text.slice(named?.[0].length);
    const [words, phases] = [this.#text, this.profile?.phases];
    const input = timed(phases, 'morph', () => readInput(words, morphology, analyser, lexicon, budget));
    this.#input = input;
    [this.tokens, this.unknownWords] = [input.tokens, input.unknownWords];
    const notes =
      prefix && !named && input.unknownWords.length > 0
        ? [`${prefix[1]} is not a category, so it is read as a word`]
        : [];
    for (const mark of this.#options.ignoredMarks?.filter((name) => !order.marks.includes(name)) ?? [])
      notes.push(`OPTIMALITYORDER does not rank ${mark}, so switching it off changes nothing`);
    notes.push(...input.notes, ...this.#bounds.notes);

    this.#wanted = named?.[1] ?? rootCategory;
    this.#try(this.#wanted, input, parser, budget);
    if (!this.#result && reparseCategory && reparseCategory !== this.#wanted && this.#options.fragments !== false) {
      this.#try(reparseCategory, input, parser, budget);
      if (this.#result) this.fragments = true;
    }
    const { causes } = this.#bounds;
    if (causes.length > 0) {
      this.approximate = true;
      notes.push(`solutions may have been lost to ${causes.join(' or ')}`);
    }
    if (notes.length > 0) this.message = notes.join('; ');
  }

  /** Parses as one category, up to each STOPPOINT in turn. */
  #try(category: string, input: Input, parser: Parser, budget: Budget): void {
    const { rootCategory, order } = this.#grammar;
    const tops = order.marks.includes('ROOTCAT') && category === this.#wanted ? [category, rootCategory] : [category];
    const index = parser.indexFor([rootCategory, category]);
    const { edges, roots } = timed(this.profile?.phases, 'chart', () => this.#bounds.chart(input, index, tops));
    [this.#category, this.#edges] = [category, edges];
    for (const pass of roots.length > 0 ? order.passes : []) {
      const { forest, ranking } = this.#solve(roots, input, pass, true, budget);
      if (ranking.optimal === 0n) continue;
      this.#result = { forest, ranking };
      [this.solutions, this.unoptimal] = [ranking.optimal, ranking.unoptimal];
      this.ungrammatical = order.isUngrammatical(ranking.cost);
      return;
    }
  }

  /** Without `finish`, it looks at an edge on its own, after the parse. */
  #solve(given: CompleteEdge[], input: Input, pass: Pass, finish: boolean, budget: Budget): Solved {
    const { programs, order, reparseCategory: fragments } = this.#grammar;
    const { phases, rules } = (finish && this.profile) || {};
    const profile = rules && { rules, holds: this.#holds };
    const [tolerance, skimming] = [
      toleranceIn(pass, order, this.#options.lenient),
      finish ? this.#bounds.skimming : undefined,
    ];
    const problem = { programs, excluded: pass.excluded, finish, budget, profile, skimming, fragments, tolerance };
    const forest = solvedIn(finish ? pass : { ...pass, required: new Set() }, order, given, budget, (roots) => {
      const solved = timed(phases, 'unifier', () => solve({ ...problem, roots, weightOf: edgeWeights(roots, input) }));
      this.#bounds.count(solved);
      if (finish) this.subtrees += solved.subtrees;
      return solved;
    });
    return { forest, ranking: timed(phases, 'solver', () => new Ranking(forest, (marks) => this.#cost(marks))) };
  }

  #cost(marks: string[]): bigint {
    const { ignoredMarks } = this.#options;
    return this.#grammar.order.cost(ignoredMarks ? marks.filter((mark) => !ignoredMarks.includes(mark)) : marks);
  }

  #span(edge: Edge): { from: number; to: number } {
    return this.#input ? spanOf(edge, this.#input) : edge;
  }

  #build({ ranking }: Solved, pick: Pick, input: Input, traced = false): Solution {
    const { order } = this.#grammar;
    const analysis = traced || this.#options.lenient ? new Analysis(pick, input) : undefined;
    const built = analysis ? (traced ? analysis.traced() : analysis.solution) : rebuild(pick, input);
    const nodes: Derivation[] = this.#bounds.tooHeavy.size > 0 ? [built.derivation] : [];
    for (const node of nodes) {
      nodes.push(...node.daughters);
      if (this.#bounds.tooHeavy.has(node.edge ?? -1)) node.fails = true;
    }
    return {
      ...built,
      ...(analysis && this.#options.lenient ? { excused: analysis.excuses() } : {}),
      optimal: this.#cost(built.marks) === ranking.cost,
      ungrammatical: order.isUngrammatical(this.#cost(built.marks)),
    };
  }

  solution(index: bigint | number): Solution {
    return this.#solution(index, false);
  }

  trace(index: bigint | number): Solution {
    return this.#solution(index, true);
  }

  why(options: WhyOptions = {}): Explanation {
    const isAnswered = !options.constituent && (this.status !== 'ok' || (this.solutions > 0n && !this.fragments));
    if (!this.#input || isAnswered) return { status: this.status, reasons: [] };
    if (options.constituent) this.#grammar.hasCategory(options.constituent.label);
    const asked = options.constituent?.label ?? this.#wanted;
    const index = this.#parser.indexForExplaining(asked);
    // Nor does a reading of `-token` that only the fragment rule takes say anything of a word.
    const terminals = this.#input.terminals.filter(
      ({ reading: { anyToken, category } }) =>
        !anyToken || category === asked || index.daughters.has(category) || index.daughters.has(OTHER),
    );
    const { lenient = false } = this.#options;
    const limited = withinLimitsOf(this.#options, options);
    const [input, { causes }] = [{ ...this.#input, terminals }, this.#bounds];
    return explain({ grammar: this.#grammar, input, index, category: this.#wanted, lenient, causes }, limited);
  }

  pruned(): PrunedSubtree[] {
    return this.#bounds.prunedSubtrees();
  }

  select(): Selection {
    const [result, input] = [this.#result, this.#input];
    if (!result || !input) return emptySelection();
    const selection = selectionOf(result.forest, input, (pick) => result.ranking.indexOf(pick));
    return this.#stochastic?.ranked(selection) ?? selection;
  }

  ambiguities(): Ambiguity[] {
    return this.#result && this.#input ? ambiguitiesIn(this.#result.forest, this.#input) : [];
  }

  marks(): string[] {
    const items = this.#result ? [...usedItems(this.#result.forest)] : [];
    const borne = new Set(
      items.flatMap(({ alternatives }) => alternatives.flatMap(({ outcome }) => outcome?.marks ?? [])),
    );
    return this.#grammar.order.marks.filter((mark) => borne.has(mark));
  }

  #solution(given: bigint | number, traced: boolean): Solution {
    const index = BigInt(given);
    if (!this.#result || !this.#input || index < 0n || index >= this.solutions + this.unoptimal) {
      throw new RangeError(`there is no solution with index ${index}`);
    }
    const pick = (this.#stochastic ?? this.#result.ranking).pick(index);
    return { ...this.#build(this.#result, pick, this.#input, traced), ...this.#stochastic?.oddsOf(index, pick) };
  }

  chart(): ChartEdge[] {
    const used = new Set([...(this.#result ? usedItems(this.#result.forest) : [])].map((item) => idOf(item.edge)));
    return this.#edges.map((edge) => ({
      id: edge.id,
      label: edge.category,
      ...this.#span(edge),
      used: used.has(edge.id),
    }));
  }

  edge(id: number): Solution | undefined {
    const edge = this.#edges[id];
    if (!edge || !this.#input) return undefined;
    const { passes } = this.#grammar.order;
    try {
      const result = this.#solve([edge], this.#input, passes[passes.length - 1], false, new Budget(this.#options));
      return result.ranking.optimal > 0n ? this.#build(result, result.ranking.pick(0n), this.#input) : undefined;
    } catch (error) {
      if (error instanceof Stopped) return undefined;
      throw error;
    }
  }
}

/** What was solved may be a thinned copy of the chart. */
function idOf(edge: Edge): number | undefined {
  return edge.kind === 'complete' ? edge.id : undefined;
}

function profiled(edge: CompleteEdge, holds: boolean | undefined): Profile['edges'][number] {
  const partials = new Set(edge.phrases);
  for (const { subtrees } of partials) for (const { left } of subtrees) if (left) partials.add(left);
  const daughters = [...partials].flatMap(({ subtrees }) => subtrees.map(({ daughter }) => daughter.category));
  return { label: edge.category, state: holds === undefined ? 'unsolved' : holds ? 'holds' : 'fails', daughters };
}
