// What a piece of a syntax tree is by its own shape.
import type { Expression, Term } from '../notation/index.js';

export type Node = Term | Expression;

export const STEM = '%stem';

export function nameOf(node: Node | undefined): string | undefined {
  if (node?.kind === 'term') return nameOf(node.term);
  return node?.kind === 'symbol' || node?.kind === 'category' ? node.name : undefined;
}

export function stepsOf(path: Expression): Expression[] {
  return path.kind === 'sequence' ? path.parts : [path];
}

/** Whether a step is a structure, and not an attribute. */
export function isAnchor(node: Node): boolean {
  if (node.kind === 'term') return isAnchor(node.term);
  if (node.kind === 'path') return stepsOf(node.path).some(isAnchor);
  if (node.kind === 'symbol') return node.name.startsWith('%') && node.name !== STEM;
  return node.kind === 'projection' || (node.kind === 'metavariable' && node.name !== '*');
}

export function holdsMarks(term: Term): boolean {
  return term.kind === 'projection' && term.name === 'o';
}

/** An entry of category N gives the sublexical rules an N_BASE. */
export function withoutBase(category: string): string {
  return category.length > 5 && category.endsWith('_BASE') ? category.slice(0, -5) : category;
}
