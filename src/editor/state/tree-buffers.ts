import type { ChartEdge, Derivation, Solution } from '../../../engine/index.js';
import {
  chartView,
  type EdgeSpot,
  type Line,
  outlineView,
  shownTree,
  span,
  type TreeSpot,
  treeView,
  widest,
  wordsView,
} from '../../views/index.js';
import { ViewBuffer } from '../text/view-buffer.js';
import type { Result } from './result.js';

/** A solution's tree, or the derivation of one edge. */
export class TreeBuffer extends ViewBuffer<TreeSpot> {
  readonly folded = new Set<string>();
  morphemes = false;
  /** The user's choice. Without one, a tree becomes an outline where it is too wide for its window. */
  outline?: boolean;
  isOutline = false;
  caption = '';

  constructor(
    name: string,
    readonly result: Result,
    public solution?: Solution,
    /** The node to show, where it is not the solution's root. */
    readonly top?: Derivation,
  ) {
    super(name, 'tree', ['tree']);
  }

  override status(): string {
    return this.caption;
  }

  /** The tree as this buffer shows it. */
  get root(): TreeSpot | undefined {
    const { folded, morphemes, solution } = this;
    const { nodeNumbers, partials } = this.result.display;
    return solution && shownTree(this.top ?? solution.derivation, { folded, morphemes, nodeNumbers, partials });
  }

  protected draw(): Line<TreeSpot>[] {
    const { root } = this;
    if (!root) return [[span('There is no tree.', 'faint')]];
    const tree = this.outline ? [] : treeView(root, this.width);
    // It only grows, so that the windows keep still while the user steps through solutions.
    this.wantedWidth = Math.max(this.wantedWidth, widest(tree) + 2);
    this.isOutline = this.outline ?? widest(tree) > this.width;
    return this.isOutline ? outlineView(root) : tree;
  }
}

/** A parse's edges: all of them, or each word's with its morphemes. */
export class EdgesBuffer extends ViewBuffer<EdgeSpot> {
  /** A new parse has new edges, so its rows start folded. */
  readonly variants = new WeakMap<ChartEdge, string[]>();

  constructor(
    private readonly kind: 'chart' | 'words',
    readonly result: Result,
  ) {
    super(`*${kind} ${result.number}*`, 'tree', ['chart']);
  }

  override status(): string {
    return this.result.parse.sentence;
  }

  protected draw(): Line<EdgeSpot>[] {
    const { parse, edges = [] } = this.result;
    return this.kind === 'chart' ? chartView(edges, parse.tokens, this.width, this.variants) : wordsView(parse, edges);
  }
}
