// What a `Tuning` does to one parse: a smaller chart, fewer subtrees, less work for each; and what that has cost.
import type { Budget } from '../core/budget.js';
import type { Effort, PrunedSubtree, Tuning } from '../core/tuning.js';
import { buildBoundedChart } from './chart/bounded.js';
import { type CompleteEdge, fullChart } from './chart/chart.js';
import { type Model, modelOf, type Pruned, prune } from './chart/pruning.js';
import type { RuleIndex } from './chart/rule-index.js';
import type { CompiledGrammar } from './grammar/compiled.js';
import type { Input } from './morphology/input.js';
import type { Forest } from './solver/index.js';
import { Skimming } from './solver/index.js';

const VARIABLES = {
  medialWeight: 'max_medial_constituent_weight',
  medial2Weight: 'max_medial2_constituent_weight',
  rawSubtrees: 'max_raw_subtrees',
};

export class Bounds {
  readonly skimming?: Skimming;
  /** What is amiss with the settings. */
  readonly notes: string[] = [];
  /** With `heavyOnly`, the ids of the edges that the weight limits would refuse. */
  tooHeavy: ReadonlySet<number> = new Set();
  private readonly model?: Model;
  private readonly limits = new Set<string>();
  private pruned?: Pruned;
  private rawSubtrees = 0;
  private graphs = 0;

  constructor(
    private readonly grammar: CompiledGrammar,
    private readonly tuning: Tuning,
    private readonly budget: Budget,
  ) {
    const { skimAfterEvents, skimAfterMegabytes, pruningFile, pruningCutoff } = tuning;
    if (skimAfterEvents || skimAfterMegabytes)
      this.skimming = new Skimming(tuning, budget, (marks) => grammar.order.cost(marks));
    if (pruningFile && pruningCutoff === undefined)
      this.notes.push('nothing is pruned until prune_subtree_cutoff is set');
    if (!pruningFile || !pruningCutoff) return;
    const model = modelOf(pruningFile, grammar.rules.compiled);
    for (const { severity, file, line, column, message } of model.diagnostics)
      this.notes.push(`${file}:${line}:${column}: ${message}${severity === 'error' ? ', so nothing is pruned' : ''}`);
    if (model.diagnostics.every(({ severity }) => severity !== 'error')) this.model = model;
  }

  /** The chart, and what is left of the edges of these categories that span the input. The first is the one asked for. */
  chart(input: Input, rules: RuleIndex, tops: string[]): { edges: CompleteEdge[]; roots: CompleteEdge[] } {
    const { tuning, budget, model } = this;
    const isBounded = tuning.medialWeight || tuning.medial2Weight || tuning.rawSubtrees || tuning.heavyOnly;
    const isSkimming = (): boolean => this.skimming?.isOn() ?? false;
    const bounded = isBounded ? buildBoundedChart(input, rules, tops[0], tuning, budget, isSkimming) : undefined;
    const { edges, subtrees } = bounded ?? fullChart(input, rules, budget);
    this.rawSubtrees = Math.max(this.rawSubtrees, subtrees);
    this.tooHeavy = bounded?.tooHeavy ?? this.tooHeavy;
    for (const limit of bounded?.cutBy ?? []) this.limits.add(VARIABLES[limit]);
    if (tuning.heavyOnly) this.limits.add('heavy_only');
    const roots = edges.filter(
      (edge) =>
        edge.from === 0 &&
        edge.to === input.end &&
        tops.includes(edge.category) &&
        (!tuning.heavyOnly || bounded?.isOffending(edge)),
    );
    if (!model) return { edges, roots };
    const pruned = prune(roots, model, input, tuning, this.grammar.reparseCategory, budget);
    // Where a reparse follows, what was pruned before it is what the user will ask about.
    if (pruned.count > 0) this.pruned ??= pruned;
    return { edges, roots: pruned.roots };
  }

  count({ graphs }: Forest): void {
    this.graphs += graphs;
  }

  /** The settings that may have cost solutions. */
  get causes(): string[] {
    return [
      ...this.limits,
      ...(this.pruned ? ['prune_subtree_cutoff'] : []),
      ...(this.skimming?.hasBegun ? ['skimming'] : []),
    ];
  }

  get effort(): Effort {
    return {
      events: this.budget.spent,
      rawSubtrees: this.rawSubtrees,
      graphs: this.graphs,
      skimmed: this.skimming?.hasBegun ?? false,
    };
  }

  prunedSubtrees(): PrunedSubtree[] {
    return this.pruned?.subtrees() ?? [];
  }
}
