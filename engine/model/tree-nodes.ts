import type { Derivation } from './result.js';

/** A tree's nodes, each before its daughters. */
export function nodesOf(tree: Derivation): Derivation[] {
  return [tree, ...tree.daughters.flatMap(nodesOf)];
}
