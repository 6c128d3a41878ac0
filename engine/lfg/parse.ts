// A parsed sentence as the `Parse` of the result model.
import {
  type Ambiguity,
  type ChartEdge,
  type Derivation,
  type Effort,
  type Explanation,
  emptySelection,
  type Parse,
  type Profile,
  type PrunedSubtree,
  type Selection,
  type Solution,
  Stopped,
  type WhyOptions,
  withinLimitsOf,
} from '../model/index.js';
import { normalizeText } from '../text/index.js';
import { idOf } from './chart/index.js';
import { Analysis, explain } from './explain/index.js';
import { OTHER } from './grammar/index.js';
import { type Input, spanOf } from './morphology/index.js';
import { costOfMarks, type ParsedSentence, solveEdge } from './parser/index.js';
import { ambiguitiesIn, selectionOf } from './solutions/index.js';
import { type Pick, rebuild, usedItems } from './solver/index.js';

/** Solutions and charts are built on demand, from a private field that cloning leaves behind. */
export class LfgParse implements Parse {
  readonly sentence: string;
  readonly status: Parse['status'];
  readonly message?: string;
  readonly solutions: bigint;
  readonly unoptimal: bigint;
  readonly ungrammatical: boolean;
  readonly fragments?: boolean;
  readonly approximate?: boolean;
  readonly tokens: Parse['tokens'];
  readonly unknownWords: Parse['unknownWords'];
  readonly ms: number;
  readonly processorMs: number;
  readonly subtrees: number;
  readonly effort: Effort;
  readonly profile?: Profile;
  readonly literal?: boolean;
  readonly namesCategory?: boolean;
  readonly #parsed: ParsedSentence;

  constructor(parsed: ParsedSentence) {
    const { grammar, options, request, input, chart, solved } = parsed;
    this.#parsed = parsed;
    this.sentence = parsed.sentence;
    this.status = parsed.status;
    this.message = parsed.message;
    this.solutions = solved?.ranking.optimal ?? 0n;
    this.unoptimal = solved?.ranking.unoptimal ?? 0n;
    this.ungrammatical = solved !== undefined && grammar.order.isUngrammatical(solved.ranking.cost);
    if (solved && chart?.category !== request?.category) this.fragments = true;
    this.approximate = parsed.approximate;
    this.tokens = input?.tokens ?? [];
    this.unknownWords = input?.unknownWords ?? [];
    this.ms = parsed.ms;
    this.processorMs = parsed.processorMs;
    this.subtrees = parsed.subtrees;
    this.effort = parsed.effort;
    this.profile = parsed.profile;
    if (options.literal) this.literal = true;
    if (request && request.text !== normalizeText(parsed.sentence).trim()) this.namesCategory = true;
  }

  /** For `parsedSentenceOf`: the public functions that write and train are given a `Parse`, and work on this. */
  get parsed(): ParsedSentence {
    return this.#parsed;
  }

  solution(index: bigint | number): Solution {
    return this.#solution(BigInt(index), false);
  }

  trace(index: bigint | number): Solution {
    return this.#solution(BigInt(index), true);
  }

  why(asked: WhyOptions = {}): Explanation {
    const { grammar, options, request, input, losses } = this.#parsed;
    const isAccepted = this.solutions > 0n && !this.fragments && !asked.further;
    const isAnswered =
      !asked.constituent && (this.status !== 'ok' || options.morphOnly || (isAccepted && !this.ungrammatical));
    if (!request || !input || isAnswered) return { status: this.status, reasons: [] };
    if (asked.constituent) grammar.hasCategory(asked.constituent.label);
    const label = asked.constituent?.label ?? request.category;
    const index = grammar.ruleIndexes.forExplaining(label);
    // A reading of `-token` that only the fragment rule takes would hide that a word is unknown.
    const terminals = input.terminals.filter(
      ({ reading: { anyToken, category } }) =>
        !anyToken || category === label || index.daughters.has(category) || index.daughters.has(OTHER),
    );
    const { lenient = false } = options;
    const { causes } = losses;
    const starred = isAccepted && !asked.constituent ? this.trace(0) : undefined;
    return explain(
      { grammar, input: { ...input, terminals }, index, category: request.category, lenient, causes, starred },
      withinLimitsOf(options, asked),
    );
  }

  pruned(): PrunedSubtree[] {
    return this.#parsed.losses.pruned?.subtrees() ?? [];
  }

  select(): Selection {
    const { solved, input, stochastic } = this.#parsed;
    if (!solved || !input) return emptySelection();
    const selection = selectionOf(solved.forest, input, (pick) => solved.ranking.indexOf(pick));
    return stochastic?.ranked(selection) ?? selection;
  }

  ambiguities(): Ambiguity[] {
    const { solved, input } = this.#parsed;
    return solved && input ? ambiguitiesIn(solved.forest, input) : [];
  }

  marks(): string[] {
    const { grammar, solved } = this.#parsed;
    const items = solved ? [...usedItems(solved.forest)] : [];
    const borne = new Set(
      items.flatMap(({ alternatives }) => alternatives.flatMap(({ outcome }) => outcome?.marks ?? [])),
    );
    return grammar.order.marks.filter((mark) => borne.has(mark));
  }

  chart(): ChartEdge[] {
    const { input, chart, solved } = this.#parsed;
    if (!input || !chart) return [];
    const used = new Set([...(solved ? usedItems(solved.forest) : [])].map((item) => idOf(item.edge)));
    return chart.edges.map((edge) => ({
      id: edge.id,
      label: edge.category,
      ...spanOf(edge, input),
      used: used.has(edge.id),
    }));
  }

  edge(id: number): Solution | undefined {
    const { grammar, options, input, chart } = this.#parsed;
    const edge = chart?.edges[id];
    if (!edge || !input) return undefined;
    try {
      const { ranking } = solveEdge(edge, input, grammar, options);
      return ranking.optimal > 0n ? this.#build(ranking.pick(0n), ranking.cost, input, false) : undefined;
    } catch (error) {
      if (error instanceof Stopped) return undefined;
      throw error;
    }
  }

  #solution(index: bigint, traced: boolean): Solution {
    const { input, solved, stochastic } = this.#parsed;
    if (!solved || !input || index < 0n || index >= this.solutions + this.unoptimal)
      throw new RangeError(`there is no solution with index ${index}`);
    const pick = (stochastic ?? solved.ranking).pick(index);
    return {
      ...this.#build(pick, solved.ranking.cost, input, traced),
      ...stochastic?.weightAndProbability(index, pick),
    };
  }

  #build(pick: Pick, optimalCost: bigint, input: Input, traced: boolean): Solution {
    const { grammar, options, losses } = this.#parsed;
    const analysis = traced || options.lenient ? new Analysis(pick, input) : undefined;
    const built = analysis ? (traced ? analysis.traced() : analysis.solution) : rebuild(pick, input);
    const nodes: Derivation[] = losses.tooHeavy.size > 0 ? [built.derivation] : [];
    for (const node of nodes) {
      nodes.push(...node.daughters);
      if (losses.tooHeavy.has(node.edge ?? -1)) node.fails = true;
    }
    const cost = costOfMarks(grammar, options)(built.marks);
    return {
      ...built,
      ...(analysis && options.lenient ? { excused: analysis.excuses() } : {}),
      optimal: cost === optimalCost,
      ungrammatical: grammar.order.isUngrammatical(cost),
    };
  }
}
