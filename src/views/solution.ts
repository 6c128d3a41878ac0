import type { Solution } from '../../engine/index.js';
import { type Line, span, widest } from './line.js';
import { excusesView } from './reasons.js';
import { residueAndMrsView } from './residue.js';
import { type StructureOptions, structureView } from './structure.js';
import { outlineView, shownTree, treeView } from './tree.js';

/** A solution's tree above its structure, for output without panes. */
export function solutionView(title: string, solution: Solution, width: number, options: StructureOptions = {}): Line[] {
  const { derivation, structure } = solution;
  const root = shownTree(derivation);
  const tree = treeView(root, width);
  return [
    [span(`solution ${title}`, 'faint')],
    ...(widest(tree) > width ? outlineView(root) : tree),
    [],
    ...structureView(structure, { ...options, width }),
    ...residueAndMrsView(structure, width),
    ...excusesView(solution, width),
  ];
}
