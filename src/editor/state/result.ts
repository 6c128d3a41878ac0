import type { ChartEdge, Decision, Solution } from '../../../engine/index.js';
import { itemOf, Refusal } from '../../tasks/index.js';
import { excusesOf, failureView, paragraph, solutionTitle, type TreeSpot, wordsOf } from '../../views/index.js';
import type { KeptParse, Narrowed } from '../../worker/index.js';
import { StructureBuffer } from '../buffers/structure.js';
import type { Buffer } from '../text/buffer.js';
import type { Display } from './display.js';
import type { Editor } from './editor.js';
import { DiscriminantsBuffer, ReasonsBuffer } from './explanation-buffers.js';
import { EdgesBuffer, TreeBuffer } from './tree-buffers.js';

/** A node of a tree or an edge of the chart, as something whose structure and derivation can be shown. */
export interface Constituent {
  caption: string;
  edge?: number;
  node?: number;
  /** The solution that `node` is a value of. */
  solution?: Solution;
}

export function constituentOf(spot: TreeSpot, solution: Solution): Constituent {
  const { node, edge } = spot.node;
  if (node === undefined && edge === undefined && spot.mother) return constituentOf(spot.mother, solution);
  return {
    caption: `${spot.label}: ${wordsOf(spot.node)}`,
    edge,
    node: node ?? (spot.node === solution.derivation ? solution.structure.roots[0].node : undefined),
    solution,
  };
}

/** A sentence's parse and its buffers. Parsing it again fills the same buffers, so their folds and points stay. */
export class Result {
  /** The index of the solution in view: among those that the decisions leave, and among all. */
  index = 0n;
  indexInParse = 0n;
  solution?: Solution;
  /** What was shown before the sentence was parsed again. */
  earlier?: Solution;
  edges?: ChartEdge[];
  readonly structure: StructureBuffer;
  readonly tree: TreeBuffer;
  readonly chart: EdgesBuffer;
  readonly words: EdgesBuffer;
  readonly reasons: ReasonsBuffer;
  readonly discriminants: DiscriminantsBuffer;
  /** The user's choices among the discriminants. They are replayed when the sentence is parsed again. */
  decisions: Decision[] = [];
  narrowed?: Narrowed;
  /** The failed analysis in view, counted through all the reasons. */
  failed?: number;
  /** The title of a solution in view that has no index: a failed analysis, or one picked in the choices pane. */
  private otherTitle?: string;
  /** The buffers that say something of this parse only, and go when there is a new one. */
  private dependents: Buffer[] = [];
  /** Counts the requests to show something in the structure buffer, so that a late answer can be dropped. */
  private requests = 0;

  constructor(
    private readonly editor: Editor,
    readonly number: number,
    public parse: KeptParse,
    /** It was read from a file. */
    readonly isStored = false,
  ) {
    this.structure = new StructureBuffer(`*structure ${number}*`, editor.session);
    this.tree = new TreeBuffer(`*tree ${number}*`, this);
    this.chart = new EdgesBuffer('chart', this);
    this.words = new EdgesBuffer('words', this);
    this.reasons = new ReasonsBuffer(this);
    this.discriminants = new DiscriminantsBuffer(this, editor.session.ignoredMarks);
  }

  get display(): Display {
    return this.editor.session.display;
  }

  get total(): bigint {
    return this.narrowed?.solutions ?? this.parse.solutions + this.parse.unoptimal;
  }

  /** The decisions that are in force. */
  get kept(): Decision[] {
    const lost = this.narrowed?.lost.map((decision) => JSON.stringify(decision)) ?? [];
    return this.decisions.filter((decision) => !lost.includes(JSON.stringify(decision)));
  }

  get buffers(): Buffer[] {
    return [
      this.structure,
      this.tree,
      this.chart,
      this.words,
      this.reasons,
      this.discriminants,
      ...this.dependents,
      ...this.subtrees,
    ];
  }

  addDependent<B extends Buffer>(buffer: B): B {
    this.dependents.push(buffer);
    return buffer;
  }

  /** The buffers that show the derivations of single nodes. */
  private get subtrees(): Buffer[] {
    return this.editor.buffers.filter(
      (buffer) => buffer instanceof TreeBuffer && buffer.result === this && buffer !== this.tree,
    );
  }

  /** The tree or, where there is none, the chart. */
  get derivation(): Buffer {
    return this.total > 0n || this.failed !== undefined ? this.tree : this.chart;
  }

  async update(parse: KeptParse): Promise<void> {
    const { layout } = this.editor;
    const { derivation } = this;
    const needsEdges = this.edges !== undefined;
    // Their edges belong to the old chart.
    for (const buffer of [...this.subtrees, ...this.dependents.splice(0)]) this.editor.remove(buffer);
    const wasNarrowed = this.narrowed !== undefined;
    this.narrowed = this.failed = this.otherTitle = undefined;
    this.parse = parse;
    this.earlier = this.solution ?? this.earlier;
    this.solution = undefined;
    this.edges = undefined;
    try {
      if (needsEdges || this.total === 0n) await this.fetchEdges();
      if (wasNarrowed) await this.fetchNarrowed(this.decisions);
      if (this.total > 0n) await this.select(this.index < this.total ? this.index : 0n);
      const isAsked = this.editor.buffers.includes(this.reasons) && parse.status === 'ok';
      if (isAsked && (this.total === 0n || this.reasons.about || this.reasons.expected !== undefined))
        await this.explain(this.reasons.about);
      else this.editor.remove(this.reasons);
    } finally {
      if (!this.solution) this.showSolution();
      if (derivation !== this.derivation) layout.windowOn(derivation)?.show(this.editor.add(this.derivation));
    }
  }

  private async fetchNarrowed(decisions: Decision[]): Promise<void> {
    this.narrowed = await this.editor.session.call('Narrowing', 'decide', this.parse.id, decisions);
    this.decisions = decisions;
    this.discriminants.refresh();
  }

  async decide(decisions: Decision[]): Promise<void> {
    await this.fetchNarrowed(decisions);
    if (this.total > 0n) await this.select(0n);
  }

  /** Asks why the sentence, or the constituent `about`, fails, and shows the nearest failed analysis. */
  async explain(about?: string, items = this.editor.session.tests.run?.items ?? []): Promise<void> {
    const { reasons, parse } = this;
    const { session, settings } = this.editor;
    const earlier = session.tests.lastHeld(itemOf(parse.sentence, items)?.sentence ?? parse.sentence);
    const wanted = { items, solutions: reasons.expected, earlier };
    reasons.explanation = await session.call('Searching for reasons', 'why', parse.id, about, wanted, settings.timeout);
    reasons.about = about;
    [reasons.fixes, reasons.isSearching] = [undefined, false];
    if (about === undefined) void session.fixes.search(reasons, items);
    reasons.refresh();
    if (this.analyses.length > 0) this.showFailed(0);
    else if (this.failed !== undefined && this.total > 0n) await this.select(this.index);
    else if (this.failed !== undefined) {
      this.failed = this.otherTitle = this.solution = undefined;
      this.showSolution();
    }
  }

  private get analyses(): { reason: number; solution: Solution }[] {
    return this.reasons.explanation.reasons.flatMap(({ analyses }, reason) =>
      analyses.map((solution) => ({ reason, solution })),
    );
  }

  private showFailed(index: number): void {
    const { analyses } = this;
    const { reason, solution } = analyses[index];
    this.showOther(solution, `failed ${index + 1} of ${analyses.length}, reason ${reason + 1}`);
    this.failed = index;
    const { layout } = this.editor;
    const marked = [
      this.tree.spots.find(({ spot }) => spot.node.fails),
      this.structure.spots.find(({ spot }) => spot.place?.failure),
    ];
    [this.tree, this.structure].forEach((buffer, i) => {
      const place = marked[i];
      // The mark stands on the row after its feature, so that row is brought into view first.
      for (const line of place ? [place.line + 1, place.line] : []) {
        layout.windowOn(buffer)?.moveTo({ line, column: place?.column ?? 0 });
        layout.windowOn(buffer)?.reveal();
      }
    });
  }

  stepFailed(by: number): void {
    const { analyses, failed = 0, reasons } = this;
    const next = (failed + by + analyses.length) % analyses.length;
    this.showFailed(next);
    const heading = reasons.find(`${analyses[next].reason}`);
    if (heading) this.editor.layout.windowOn(reasons)?.moveTo(heading);
  }

  /** Keeps the tree and the structure on the reason that point is on. */
  followReason(reason: number | undefined): void {
    const { analyses, failed } = this;
    const first = analyses.findIndex((analysis) => analysis.reason === reason);
    if (first >= 0 && (failed === undefined || analyses[failed].reason !== reason)) this.showFailed(first);
  }

  showOther(solution: Solution, title: string): void {
    [this.solution, this.otherTitle, this.failed] = [solution, title, undefined];
    this.showSolution();
  }

  /** What is in view is the parse's solution with the index `indexInParse`. */
  get isOneOfParse(): boolean {
    return this.solution !== undefined && !this.otherTitle;
  }

  /** What is in view, with its sources. A failed analysis has them already. */
  async traced(): Promise<Solution> {
    if (this.solution && this.failed !== undefined) return this.solution;
    if (this.otherTitle || this.isStored)
      throw new Refusal('A solution from a file or from a choice records no sources');
    return this.editor.session.call('Tracing the solution', 'solution', this.parse.id, this.indexInParse, true);
  }

  async fetchEdges(): Promise<void> {
    this.edges ??= await this.editor.session.call('Reading the chart', 'chart', this.parse.id);
    this.chart.refresh();
    this.words.refresh();
  }

  private async inParse(index: bigint): Promise<bigint> {
    return this.narrowed ? this.editor.session.call('Narrowing', 'indexOf', this.parse.id, index) : index;
  }

  async fetchSolution(index: bigint): Promise<Solution> {
    const method = this.display.needsDetails && !this.isStored ? 'detailedSolution' : 'solution';
    return this.editor.session.call('Building the solution', method, this.parse.id, await this.inParse(index));
  }

  /** Fetches the solution in view again, with what the display now needs of it. */
  async fetchDetails(): Promise<void> {
    if (this.solution && !this.otherTitle) await this.select(this.index);
  }

  async select(index: bigint): Promise<void> {
    this.index = index;
    const [solution, indexInParse] = await Promise.all([this.fetchSolution(index), this.inParse(index)]);
    if (index !== this.index) return;
    this.indexInParse = indexInParse;
    this.solution = solution;
    this.failed = this.otherTitle = undefined;
    this.showSolution();
  }

  /** A constituent by itself. Undefined where all of its analyses fail. */
  async analyse({ edge, node, solution }: Constituent): Promise<Solution | undefined> {
    if (solution && node !== undefined) return { ...solution, structure: { ...solution.structure, roots: [{ node }] } };
    return edge === undefined ? undefined : this.editor.session.call('Building the edge', 'edge', this.parse.id, edge);
  }

  /** Makes the structure buffer show a constituent: marked within the solution where it is part of that, else alone. */
  async follow(constituent?: Constituent): Promise<void> {
    const { structure } = this;
    const isPart = constituent?.solution === this.solution && constituent?.node !== undefined;
    if (!constituent || isPart) {
      if (!this.solution || structure.structure !== this.solution.structure) this.showSolution();
      this.requests++;
      structure.followed = constituent?.node;
      const places = structure.spots.filter(({ spot }) => spot.place && spot.node === structure.followed);
      const home = places.find(({ spot }) => spot.place?.isWrittenOut) ?? places[0] ?? { line: 0, column: 0 };
      if (constituent) this.editor.layout.windowOn(structure)?.moveTo(home);
      return;
    }
    const request = ++this.requests;
    const alone = await this.analyse(constituent);
    if (request !== this.requests) return;
    structure.followed = undefined;
    structure.caption = constituent.caption;
    structure.placeholder = (width) => paragraph('Every analysis of this edge fails.', width, 'warning');
    structure.setDescriptions(alone ? [{ title: '', structure: alone.structure }] : []);
  }

  private showSolution(): void {
    const { parse, solution, structure, tree } = this;
    this.requests++;
    const count = this.kept.length > 0 ? { ...parse, solutions: this.total, unoptimal: 0n } : parse;
    const title = this.otherTitle ?? (solution && solutionTitle(count, this.index, solution));
    const caption = title ? `${title} · ${parse.sentence}` : parse.sentence;
    structure.caption = caption;
    structure.followed = undefined;
    structure.placeholder = (width) => failureView(parse, this.edges ?? [], width);
    const excuses = excusesOf(solution).map((text) => ({ title: '', text }));
    structure.setDescriptions(solution ? [{ title: '', structure: solution.structure }, ...excuses] : []);
    tree.caption = caption;
    if (tree.solution === solution) return;
    tree.solution = solution;
    tree.refresh();
  }
}
