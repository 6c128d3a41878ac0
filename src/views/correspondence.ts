// Which f-structure belongs to which node of the tree: XLE's node numbers, and its linear view.
import type { Derivation, Solution, Structure } from '../../engine/index.js';
import { wordsOf } from './tree.js';

/** For each node of the structure, the numbers of the tree's nodes that have it, from the top down. */
export function nodeNumbersOf({ derivation, structure }: Solution): Map<number, number[]> {
  const numbers = new Map<number, number[]>();
  const visit = ({ edge, word, daughters }: Derivation, node?: number): void => {
    if (node !== undefined && edge !== undefined) numbers.set(node, [...(numbers.get(node) ?? []), edge]);
    for (const daughter of word === undefined ? daughters : []) visit(daughter, daughter.node);
  };
  visit(derivation, derivation.node ?? structure.roots[0].node);
  return numbers;
}

function preterminals(tree: Derivation): Derivation[] {
  const isPreterminal = tree.word !== undefined || tree.daughters.every(({ daughters }) => daughters.length === 0);
  return isPreterminal ? [tree] : tree.daughters.flatMap(preterminals);
}

/**
 * The structure with a root for each word, labelled with it. Neighbours with one f-structure, as in "the girl", share
 * a root. Nothing, where the words have no parts of the structure.
 */
export function byWords({ derivation, structure }: Solution): Structure | undefined {
  const roots: Structure['roots'] = [];
  for (const tree of preterminals(derivation)) {
    const [label, last] = [wordsOf(tree), roots.at(-1)];
    if (tree.node === undefined || label === '') continue;
    if (last?.node === tree.node) last.label += ` ${label}`;
    else roots.push({ node: tree.node, label });
  }
  const wordless = structure.roots.filter(({ node }) => roots.every((root) => root.node !== node));
  const others = wordless.map(({ node, label = derivation.label }) => ({ node, label }));
  return roots.length > 0 ? { ...structure, roots: [...roots, ...others] } : undefined;
}
