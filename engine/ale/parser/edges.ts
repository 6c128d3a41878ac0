import { Stopped } from '../../model/index.js';
import type { Entry } from '../lexicon/index.js';
import { cite } from '../reader/index.js';
import type { Sampled } from '../unifier/index.js';
import type { Rule } from './rules.js';

/** One way in which an edge was made. */
export type Step = { entry: Entry } | { rule: Rule; daughters: Edge[] };

/**
 * A structure over a span, with every step that made it. ALE keeps an edge for each derivation; here those with
 * equal structures are one, which is tried in the rules once and counts for all of them.
 */
export interface Edge extends Sampled {
  /** Both are 0 for an empty category, which stands anywhere. */
  from: number;
  to: number;
  steps: Step[];
  /** How many derivations it has: 0 until they are counted. */
  count: bigint;
}

export function daughtersOf(step: Step): Edge[] {
  return 'daughters' in step ? step.daughters : [];
}

export function stepCount(step: Step): bigint {
  const daughters = daughtersOf(step);
  let product = 1n;
  // Each multiplication allocates, and most counts are 1.
  for (let i = 0; i < daughters.length; i++) if (daughters[i].count !== 1n) product *= daughters[i].count;
  return product;
}

/** "the rule a (file:3) and the rule b (file:9)". */
export function citeRules(rules: Iterable<Rule>): string {
  return [...new Set(rules)].map(({ procedure }) => `${procedure.name} (${cite(procedure.place)})`).join(' and ');
}

/** Counts derivations, daughters first. Throws Stopped where an edge is its own descendant: ALE would never finish. */
export function countDerivations(edges: Edge[]): void {
  const path: { edge: Edge; step: number }[] = [];
  const onPath = new Set<Edge>();
  const enter = (edge: Edge): void => {
    if (onPath.has(edge)) {
      const cycle = path
        .slice(path.findIndex((visit) => visit.edge === edge))
        .map((visit) => visit.edge.steps[visit.step]);
      const rules = citeRules(cycle.flatMap((step) => ('rule' in step ? step.rule : [])));
      throw new Stopped('limit', `there are infinitely many edges: one is built from itself by ${rules}`);
    }
    onPath.add(edge);
    path.push({ edge, step: 0 });
  };
  for (const start of edges) {
    // Most edges have one step, whose daughters came before them.
    if (start.count === 0n && start.steps.length === 1) start.count = stepCount(start.steps[0]);
    if (start.count === 0n) enter(start);
    while (path.length > 0) {
      const visit = path[path.length - 1];
      const { edge } = visit;
      if (visit.step < edge.steps.length) {
        const uncounted = daughtersOf(edge.steps[visit.step]).find((daughter) => daughter.count === 0n);
        if (uncounted) enter(uncounted);
        else visit.step++;
        continue;
      }
      edge.count = edge.steps.reduce((sum, step) => sum + stepCount(step), 0n);
      onPath.delete(edge);
      path.pop();
    }
  }
}

/** The results and all below them, each after its daughters. */
export function edgesUnder(results: Edge[]): Edge[] {
  const order = new Set<Edge>();
  for (const stack = [...results]; stack.length > 0; ) {
    const edge = stack[stack.length - 1];
    const waiting = edge.steps.flatMap(daughtersOf).filter((daughter) => !order.has(daughter));
    if (waiting.length === 0) order.add(stack.pop() ?? edge);
    for (const daughter of new Set(waiting)) stack.push(daughter);
  }
  return [...order];
}
