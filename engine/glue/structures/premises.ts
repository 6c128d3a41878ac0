// The premises of a solution: the members of every GLUE set, in any projection.
import { interned } from '../../collections/index.js';
import type { Citation, Solution, StructureNode } from '../../model/index.js';
import { type Atom, withAtoms } from '../logic/formula.js';
import { type Fault, type Premise, type PremiseSet, premiseText } from '../logic/premise.js';
import { Malformed } from '../logic/scanner.js';
import { Decoder } from './encodings.js';
import { featureOf, Layout } from './layout.js';

/** Each premise's node, with the node that holds it and what put it there. Conjuncts may share one. */
function premiseNodes(nodes: StructureNode[]): Map<number, { holder: number; citation?: Citation }> {
  const found = new Map<number, { holder: number; citation?: Citation }>();
  for (const [holder, { features }] of nodes.entries())
    for (const { name, value, sources } of features)
      if (name === 'GLUE')
        for (const member of nodes[value].members ?? [value])
          interned(found, member, () => ({ holder, citation: (nodes[member].sources ?? sources)?.[0] }));
  return found;
}

/** In the binary encoding all premises enter GLUE in one template, and it is the call of that which tells them apart. */
function writtenAt(citation: Citation, node: StructureNode): Citation {
  const [call, ...calls] = citation.calls;
  const isBinary = node.features.every(({ name }) => /^(MEANING|ANT|CONS|RESOURCE|TYPE|NOSCOPE|BINDER)$/.test(name));
  return call && isBinary && featureOf(node, 'MEANING') !== undefined ? { ...citation, ...call, calls } : citation;
}

/** A traced solution also gives each premise its source. The order and the names are the same without. */
export function premisesIn(solution: Solution): PremiseSet {
  const { nodes } = solution.structure;
  const found = premiseNodes(nodes);
  if (found.size === 0) return { premises: [], resources: [], faults: [] };
  const [layout, decoder] = [new Layout(solution), new Decoder(nodes)];
  const faults: Fault[] = [];
  const placed = [...found].map(([node, { holder, citation }]) => ({ node, citation, home: layout.treeOf(holder) }));
  placed.sort((a, b) => (a.home?.from ?? 0) - (b.home?.from ?? 0));

  const names = new Map<number, string>();
  const named = (atom: Atom): Atom => {
    if (!atom.name.startsWith('#')) return atom;
    const node = Number(atom.name.slice(1));
    const prefix = nodes[node]?.kind === 'semantic-form' ? 's' : '';
    return { ...atom, name: interned(names, node, () => `${prefix}${names.size + 1}`) };
  };
  const premises = placed.flatMap(({ node, citation, home }): Premise[] => {
    const tree = (citation && layout.treeSaying(citation)) ?? home;
    const words = tree && layout.wordsOf(tree);
    const source = citation && writtenAt(citation, nodes[node]);
    try {
      const decoded = decoder.premise(node);
      const premise = { ...decoded, formula: withAtoms(decoded.formula, named), block: layout.blockOf(home) };
      return [
        { ...premise, node, words, from: tree?.from, source: source && { ...source, text: premiseText(premise) } },
      ];
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      const place = source && { file: source.file, line: source.line, column: source.column };
      const message = `a premise${words ? ` of "${words}"` : ''} is left out: ${error.message}`;
      faults.push({ severity: 'error', ...place, message });
      return [];
    }
  });
  const speaking = new Set(premises.map(({ from }) => from));
  return { premises, resources: [...names].map(([node, name]) => layout.resource(name, node, speaking)), faults };
}

/** Gives each premise of a solution, and each set of them, the line that stands for it in a folded structure. */
export function summarisePremises(solution: Solution): void {
  const { nodes } = solution.structure;
  for (const premise of premisesIn(solution).premises) nodes[premise.node as number].summary = premiseText(premise);
  for (const { name, value } of nodes.flatMap(({ features }) => features)) {
    const count = name === 'GLUE' && nodes[value].members?.length;
    if (count) nodes[value].summary = `{${count} premise${count === 1 ? '' : 's'}}`;
  }
}
