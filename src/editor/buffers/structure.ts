import type { Description, Solution, Structure } from '../../../engine/index.js';
import {
  byWords,
  type FeatureChoices,
  type Folds,
  hiddenFeatures,
  type Line,
  locationText,
  nodeNumbersOf,
  pathOf,
  type StructureOptions,
  type StructureSpot,
  span,
  structureView,
  structureWidth,
  textWidth,
  wrapped,
} from '../../views/index.js';
import type { Mode } from '../settings/keymaps.js';
import { type Highlight, highlight, type Position } from '../text/buffer.js';
import { ViewBuffer } from '../text/view-buffer.js';

export interface DescriptionSpot extends StructureSpot {
  /** The description that the spot is in, by its index. */
  section: number;
  /** A word of its text that names something in the grammar. */
  name?: string;
}

/** What a structure buffer needs to know of the workbench around it. */
export interface StructureContext {
  /** The features that are shrunk in every structure. */
  shrunk: Set<string>;
  display: {
    choices: FeatureChoices;
    nodeNumbers: boolean;
    constraints: boolean;
    solutionOf(structure: Structure): Solution | undefined;
  };
  isDefined(name: string): boolean;
}

interface Matrix {
  structure: Structure;
  folds: StructureOptions;
  prefix: string;
}

const NAME = /([\p{L}\p{M}\d_][\p{L}\p{M}\d_'-]*)/u;

/** Feature structures that can be folded, each with its title and text: a solution, or a definition looked up. */
export class StructureBuffer extends ViewBuffer<DescriptionSpot> {
  folds: Omit<Folds, 'shrunk' | 'toggled'> = {};
  readonly toggled = new Map<string, boolean>();
  /** A solution is shown word by word. */
  isLinear = false;
  /** The buffer whose differences from this one are marked. */
  compared?: StructureBuffer;
  /** The value of the tree node that point is on in another window. */
  followed?: number;
  /** For the mode line. */
  caption = '';
  /** Shown where there is no description. */
  placeholder: (width: number) => Line<never>[] = () => [];
  /** The features that generation is to leave open. They belong to the nodes of one structure. */
  private readonly dropped = new WeakMap<Structure['nodes'], { node: number; feature: string }[]>();
  private readonly measured = new WeakSet<Structure>();

  constructor(
    name: string,
    private readonly surroundings: StructureContext,
    public descriptions: Description[] = [],
    modes: Mode[] = [],
  ) {
    super(name, 'structure', [...modes, 'structure']);
  }

  get structure(): Structure | undefined {
    return this.descriptions.find(({ structure }) => structure)?.structure;
  }

  get hidden(): string[] {
    return hiddenFeatures(this.surroundings.display.choices, this.structure);
  }

  /** Each structure as this buffer shows it. */
  get figures(): Matrix[] {
    return this.descriptions.flatMap(({ structure }, section) => (structure ? this.figure(structure, section) : []));
  }

  private figure(whole: Structure, section: number): Matrix {
    const { shrunk, display } = this.surroundings;
    const { choices, constraints } = display;
    const solution = display.solutionOf(whole);
    const linear = this.isLinear && solution?.structure === whole ? byWords(solution) : undefined;
    const nodeNumbers = display.nodeNumbers && solution ? nodeNumbersOf(solution) : undefined;
    const folds = { ...this.folds, shrunk, toggled: this.toggled, choices, constraints, nodeNumbers, inLine: !!linear };
    return { structure: linear ?? whole, folds, prefix: `${section}:` };
  }

  setDescriptions(descriptions: Description[]): void {
    this.descriptions = descriptions;
    this.refresh();
    this.compared?.refresh();
  }

  droppedIn(structure?: Structure): { node: number; feature: string }[] {
    return (structure && this.dropped.get(structure.nodes)) ?? [];
  }

  /** Says whether the feature is dropped now. */
  toggleDropped(structure: Structure, node: number, feature: string): boolean {
    const before = this.droppedIn(structure);
    const others = before.filter((old) => old.node !== node || old.feature !== feature);
    this.dropped.set(structure.nodes, others.length < before.length ? others : [...others, { node, feature }]);
    return others.length === before.length;
  }

  override status(): string {
    const { depth, predsOnly, hideProjections, only, full } = this.folds;
    return [
      this.compared && `≠ ${this.compared.name}`,
      depth && `depth ${depth}`,
      predsOnly && 'PREDs only',
      full && 'in full',
      !full && this.hidden.length > 0 && `${this.hidden.length} hidden`,
      this.isLinear && 'linear',
      only && 'abbreviated',
      hideProjections && 'no projections',
      ...this.droppedIn(this.structure).map(({ feature }) => `no ${feature}`),
      this.caption,
    ]
      .filter(Boolean)
      .join(' · ');
  }

  override pathAt(position: Position): string[] {
    const { place, section = 0 } = this.placeAt(position) ?? {};
    const structure = this.descriptions[section]?.structure;
    return place && structure ? pathOf(structure, place) : [];
  }

  /** The feature at a position, or the semantic form whose argument it is. On a row of types, the feature below. */
  placeAt({ line, column }: Position): DescriptionSpot | undefined {
    const placesOn = (row: number) => this.spotsOn(row).filter(({ spot }) => spot.place);
    let found = placesOn(line).findLast((placed) => placed.column <= column);
    for (let row = line; !found && row < this.lineCount; row++) [found] = placesOn(row);
    return found?.spot;
  }

  /** The other places of a shared value stand out with it. */
  override highlights(point: Position): Highlight[] {
    const here = this.placedAt(point)?.spot;
    const isShared =
      here?.node !== undefined && this.descriptions[here.section].structure?.nodes[here.node].kind !== 'atom';
    const others = isShared
      ? this.spots.filter(({ spot }) => spot.node === here.node && spot.section === here.section)
      : [];
    const related = others.map(({ line, column, end }) => highlight(line, column, end, 'related'));
    return [...related, ...super.highlights(point)];
  }

  override underlines(line: number): Highlight[] {
    const isDropped = ({ place, section }: DescriptionSpot): boolean =>
      this.droppedIn(this.descriptions[section].structure).some(
        ({ node, feature }) => node === place?.parent?.node && feature === place.feature,
      );
    return this.spotsOn(line).flatMap(({ spot, column, end }) => {
      if (isDropped(spot)) return highlight(line, column, end, 'fault');
      return spot.place && spot.node === this.followed ? highlight(line, column, end, 'match') : [];
    });
  }

  protected draw(): Line<DescriptionSpot>[] {
    if (this.descriptions.length === 0) return this.placeholder(this.width);
    return this.descriptions.flatMap((description, section) => [
      ...(section > 0 ? [[]] : []),
      ...this.heading(description, section),
      ...this.prose(description.text, section),
      ...this.matrix(description.structure, section),
    ]);
  }

  private heading({ title, source }: Description, section: number): Line<DescriptionSpot>[] {
    const place = source ? `  ${locationText(source)}` : '';
    return title === '' ? [] : [[span(title, 'heading', { key: `${section}`, section, source }), span(place, 'faint')]];
  }

  private prose(text: string | undefined, section: number): Line<DescriptionSpot>[] {
    const rows = (text?.trimEnd().split('\n') ?? []).flatMap((line) => {
      const indent = line.slice(0, line.search(/[^ ]|$/));
      // Source text is never broken within a word, nor into slivers; it scrolls sideways instead.
      const room = Math.max(24, this.width - indent.length - 2, ...line.split(' ').map(textWidth));
      return wrapped(line.trimStart(), room).map((row, i) => indent + (i > 0 ? '  ' : '') + row);
    });
    return rows.map((row, line) =>
      row.split(NAME).map((name, i) => {
        const isDefined = i % 2 === 1 && this.surroundings.isDefined(name);
        return isDefined ? span(name, 'type', { key: `${section}:text ${line}.${i}`, section, name }) : span(name);
      }),
    );
  }

  private matrix(whole: Structure | undefined, section: number): Line<DescriptionSpot>[] {
    if (!whole) return [];
    const { structure, folds, prefix } = this.figure(whole, section);
    // Differences are found root by root, and a linear view has other roots.
    const against = folds.inLine ? undefined : this.compared?.structure;
    const options = { ...folds, width: this.width, against, prefix, remedy: 'x restores' };
    // It only grows, so that the windows keep still while the user folds and steps through solutions.
    if (!this.measured.has(whole))
      this.wantedWidth = Math.max(this.wantedWidth, structureWidth(structure, options) + 2);
    this.measured.add(whole);
    return structureView(structure, options).map((line) =>
      line.map(({ text, style, spot }) => span(text, style, spot && { ...spot, section })),
    );
  }
}
