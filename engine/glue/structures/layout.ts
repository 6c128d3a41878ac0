// Where the parts of a solution's structure belong: to which words, to which f-structure, and to which stage.
import { addTo, interned } from '../../collections/index.js';
import type { Citation, Derivation, Solution, StructureNode } from '../../model/index.js';
import type { Resource, SilentWord } from '../logic/premise.js';

export function featureOf({ features }: StructureNode, name: string): number | undefined {
  return features.find((feature) => feature.name === name)?.value;
}

interface Way {
  path: string[];
  /** The f-structure that the node is, or is a projection or the PRED of. */
  owner: number;
  /** The f-structure that holds that one. */
  above?: number;
  /** The tree node, if the way starts at one of its projections. */
  tree?: Derivation;
}

export class Layout {
  /** Mothers first. */
  private readonly trees: Derivation[] = [];
  private readonly mothers = new Map<Derivation, Derivation>();
  private readonly treesOf = new Map<number, Derivation[]>();
  private readonly ways = new Map<number, Way>();
  private blocks?: Map<Derivation, number[]>;

  constructor(private readonly solution: Solution) {
    const pending = [solution.derivation];
    for (let tree = pending.pop(); tree; tree = pending.pop()) {
      this.trees.push(tree);
      if (tree.node !== undefined) addTo(this.treesOf, tree.node, tree);
      for (const daughter of tree.daughters.toReversed()) {
        this.mothers.set(daughter, tree);
        pending.push(daughter);
      }
    }
    const [top] = solution.structure.roots;
    if (top) this.explore(top.node, { path: [], owner: top.node });
    for (const tree of this.trees)
      for (const node of tree.projections ?? []) this.explore(node, { path: [], owner: tree.node ?? node, tree });
  }

  private explore(start: number, first: Way): void {
    const { nodes } = this.solution.structure;
    const queue: [number, Way][] = [[start, first]];
    for (const [node, way] of queue) {
      if (this.ways.has(node)) continue;
      this.ways.set(node, way);
      const { features, members = [] } = nodes[node];
      for (const { name, value } of [...features, ...members.map((member) => ({ name: '$', value: member }))]) {
        if (name === 'GLUE' || name === 'ELEMENTS') continue;
        const stays = way.owner !== node || name.endsWith('::') || nodes[value].kind === 'semantic-form';
        const above = name === '$' && !this.treesOf.has(node) ? way.above : node;
        const path = [...way.path, name];
        queue.push([value, stays ? { ...way, path } : { ...way, path, owner: value, above }]);
      }
    }
  }

  /** The tree node of a projection, or the highest of an f-structure. */
  treeOf(node: number): Derivation | undefined {
    const way = this.ways.get(node);
    return way?.tree ?? this.treesOf.get(way?.owner ?? node)?.[0];
  }

  /** In a traced solution: the lowest tree node at which something is said. */
  treeSaying(citation: Citation): Derivation | undefined {
    return this.trees.findLast(({ constraints }) => constraints?.includes(citation));
  }

  /** The words under a node, or the word that it is a morpheme of. */
  wordsOf(tree: Derivation): string {
    for (let above: Derivation | undefined = tree; above; above = this.mothers.get(above))
      if (above.word !== undefined) return above.word;
    if (tree.daughters.length === 0) return tree.label;
    return tree.daughters.map((daughter) => this.wordsOf(daughter)).join(' ');
  }

  /** `speaking` has the positions of the words that contribute a premise. */
  resource(name: string, node: number, speaking: Set<number | undefined>): Resource {
    const way = this.ways.get(node);
    const tree = way && this.treeOf(node);
    const entries = (owner = -1): Derivation[] =>
      (this.treesOf.get(owner) ?? []).filter(({ daughters }) => daughters[0]?.daughters.length === 0);
    const silent = (own: Derivation[]): SilentWord[] =>
      own
        .filter(({ from }, i) => !speaking.has(from) && own[i - 1]?.from !== from)
        .map((entry) => ({ word: this.wordsOf(entry), entry: entry.source }))
        .filter(({ word }) => /[\p{L}\p{N}]/u.test(word));
    const governors = entries(way?.above);
    return {
      name,
      path: way?.path.join(' ') ?? '',
      words: tree ? this.wordsOf(tree) : '',
      silent: silent(entries(way?.owner)),
      silentAbove: governors.some(({ from }) => speaking.has(from)) ? [] : silent(governors),
      isTop: way?.owner === this.solution.structure.roots[0]?.node,
    };
  }

  blockOf(tree: Derivation | undefined): number[] {
    this.blocks ??= this.findBlocks();
    return (tree && this.blocks.get(tree)) ?? [];
  }

  /**
   * A node is in its mother's block unless it is among the ELEMENTS of a structure. That structure's block is nested in
   * the one whose DAUGHTER it is, or else is the block in which the walk down the tree first meets it.
   */
  private findBlocks(): Map<Derivation, number[]> {
    const { nodes } = this.solution.structure;
    const holders = new Map<number | undefined, number>();
    const outer = new Map<number, number>();
    for (const [index, { features }] of nodes.entries())
      for (const { name, value } of features) {
        if (name === 'ELEMENTS') for (const member of nodes[value].members ?? []) holders.set(member, index);
        else if (/^DAUGHTER\d*$/.test(name)) outer.set(value, index);
      }
    const known = new Map<number, number[]>();
    const blockOf = (holder: number, current: number[]): number[] =>
      interned(known, holder, () => {
        // This ends a circle of daughters.
        known.set(holder, current);
        const above = outer.get(holder);
        return above === undefined ? current : [...blockOf(above, current), holder];
      });
    const blocks = new Map<Derivation, number[]>();
    for (const tree of this.trees) {
      const mother = this.mothers.get(tree);
      const current = (mother && blocks.get(mother)) ?? [];
      const holder = holders.get(tree.self);
      blocks.set(tree, holder === undefined ? current : blockOf(holder, current));
    }
    return blocks;
  }
}
