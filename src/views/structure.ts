// The attribute-value matrix, for f-structures and typed feature structures alike.
import type { Structure, StructureFeature } from '../../engine/index.js';
import { BRACKETS } from './abbreviation.js';
import { textWidth, wrapped } from './characters.js';
import { differingPlaces } from './differences.js';
import { type Choosing, type ChosenStructure, chosen, lostNames } from './feature-choices.js';
import { blank, type Line, lineWidth, paragraph, type Span, type Spot, span, widest } from './line.js';
import { atomText, NARROWEST_VALUE, wrappedValue } from './long-values.js';
import { labelOf, type Place, placesOf, predicateOf, tagsOf } from './matrix-places.js';

export interface StructureSpot extends Spot {
  place?: Place;
  /** The value that is written or referred to here. */
  node?: number;
}

export interface StructureOptions extends Choosing {
  /** The columns to fit into. A matrix that needs more drops its right brackets, and hangs values under features. */
  width?: number;
  /** A structure to mark the differences from. */
  against?: Structure;
  /** Starts every key, to tell several structures in one pane apart. */
  prefix?: string;
  /** How to see the hidden features, for the note that names them. */
  remedy?: string;
  /** For each node, the numbers of the tree nodes that it belongs to. */
  nodeNumbers?: ReadonlyMap<number, number[]>;
  /** Shows the constraining and negative constraints of a traced solution. */
  constraints?: boolean;
  /** The roots stand side by side, as far as there is room. */
  inLine?: boolean;
}

type Row = Line<StructureSpot>;

/** Each side: the bracket of a single row, then the top, the middle, the centre and the bottom of a tall one. */
const MATRIX = ['[┌││└', ']┐││┘'];
const SET = ['{╭│┤╰', '}╮│├╯'];
/** The columns that the brackets of a typed list or set take. */
const LIST_MARGIN = 4;

export function structureView(structure: Structure, options: StructureOptions = {}): Row[] {
  const width = options.width ?? Number.POSITIVE_INFINITY;
  const closed = new Drawing(structure, options, true);
  const rows = closed.width() <= width ? closed.rows(width) : undefined;
  // Node numbers and constraints are not measured beforehand, as they wrap.
  return rows?.every((row) => rowWidth(row) <= width) ? rows : new Drawing(structure, options, false).rows(width);
}

/** The columns that a matrix needs to keep every value beside its feature. */
export function structureWidth(structure: Structure, options: StructureOptions = {}): number {
  return new Drawing(structure, options, false).width();
}

class Drawing {
  private readonly structure: ChosenStructure;
  private readonly roots: Place[];
  private readonly tags: Map<number, number>;
  private readonly differs?: (place: Place) => boolean;
  private readonly widths = new Map<Place, number>();
  /** The columns that a pair of brackets takes. */
  private readonly margin: number;

  constructor(
    whole: Structure,
    private readonly options: StructureOptions,
    private readonly closed: boolean,
  ) {
    const differs = options.against && differingPlaces(whole, options.against);
    const matters = (holder: number, { name, value }: StructureFeature): boolean =>
      Boolean(differs?.({ parent: { node: holder }, feature: name, node: value, folded: true }));
    this.differs = differs;
    this.structure = chosen(whole, options, matters);
    this.tags = tagsOf(this.structure, options);
    this.roots = placesOf(this.structure, this.tags, options, options.prefix, matters);
    this.margin = closed ? 4 : 2;
  }

  width(): number {
    return Math.max(0, ...this.roots.map((root) => this.naturalWidth(root)));
  }

  rows(width: number): Row[] {
    const { inequations = [] } = this.structure;
    const blocks = this.roots.map((root) => {
      const { label } = root;
      if (label === undefined) return this.value(root, width, root.folded);
      return [[span(label, 'heading', this.spot(root))], ...this.value(root, width)];
    });
    const rows = this.options.inLine ? sideBySide(blocks, width) : blocks.flat();
    const unequal = inequations.map(([a, b]): Row => [this.reference(a), span(' ≠ '), this.reference(b)]);
    const hidden = lostNames(this.structure).join(', ');
    const { remedy } = this.options;
    const note = hidden ? paragraph(`hidden: ${hidden}${remedy ? ` (${remedy})` : ''}`, width, 'faint') : [];
    return [...rows, ...unequal, ...note];
  }

  private spot(place: Place): StructureSpot {
    return { key: place.key, place, node: place.node };
  }

  private labelWidth(place: Place): number {
    return place.inner.reduce((most, inner) => Math.max(most, textWidth(labelOf(this.structure, inner))), 0);
  }

  private tag({ node }: Place): Row {
    return this.tags.has(node) ? [span(`[${this.tags.get(node)}]`, 'tag'), blank(1)] : [];
  }

  private reference(node: number, spot?: StructureSpot): Span<StructureSpot> {
    const value = this.structure.nodes[node];
    if (value.kind === 'atom' && !this.tags.has(node)) return span(atomText(value), 'value', spot);
    const parts = [this.tags.get(node), predicateOf(this.structure, node)];
    return span(`[${parts.filter((part) => part !== undefined).join(':')}]`, 'tag', spot);
  }

  /** A value that takes one row: an atom, a semantic form, a bare type, a reference, or something folded. */
  private short(place: Place): Row {
    const { kind, type, features, members } = this.structure.nodes[place.node];
    const isLeaf = features.length === 0;
    const tag = this.tag(place);
    if (place.collection && (place.folded || isLeaf)) {
      const [left, right] = BRACKETS[place.collection];
      return [...tag, place.folded ? span(`${left}…${right}`, 'faint') : span(left + right, 'bracket')];
    }
    if (place.folded) {
      const name = predicateOf(this.structure, place.node);
      const summary = name
        ? `[${name} …]`
        : members
          ? '{…}'
          : type && kind === 'complex' && !isLeaf
            ? `${type} …`
            : '…';
      return [...tag, span(this.structure.nodes[place.node].summary ?? summary, 'faint')];
    }
    if (kind === 'semantic-form') return [...tag, ...this.semanticForm(place)];
    if (kind === 'atom') return [...tag, span(atomText(this.structure.nodes[place.node]), 'value')];
    if (place.isWrittenOut && this.structure.lost.has(place.node))
      return [...tag, span(type ? `${type} …` : '[…]', 'faint')];
    if (type !== '' && (place.isWrittenOut || isLeaf)) return [...tag, span(type, 'type')];
    return place.isWrittenOut ? [...tag, span(members ? '{}' : '[]', 'bracket')] : [this.reference(place.node)];
  }

  private semanticForm(place: Place): Row {
    const { type, thematic = [], nonThematic = [] } = this.structure.nodes[place.node];
    const list = (slots: (number | null)[], first: number): Row =>
      slots.flatMap((node, index): Row => {
        const key = `${place.key} ARG${first + index + 1}`;
        const slot = node === null ? span('NULL', 'faint') : this.reference(node, { key, node });
        return index === 0 ? [slot] : [span(', ', 'predicate'), slot];
      });
    if (thematic.length + nonThematic.length === 0) return [span(`'${type}'`, 'predicate')];
    return [
      span(`'${type}<`, 'predicate'),
      ...list(thematic, 0),
      span('>', 'predicate'),
      ...list(nonThematic, thematic.length),
      span("'", 'predicate'),
    ];
  }

  /** The width with every value beside its feature. */
  private naturalWidth(place: Place): number {
    let width = this.widths.get(place);
    if (width !== undefined) return width;
    if (place.inner.length === 0) width = lineWidth(this.short(place));
    else if (place.collection) {
      const inside = place.inner.reduce((most, inner) => Math.max(most, this.naturalWidth(inner)), 0);
      width = lineWidth(this.tag(place)) + LIST_MARGIN + inside;
    } else {
      const labels = this.labelWidth(place);
      const memberIndent = labels > 0 ? this.margin : 0;
      const inside = place.inner.reduce(
        (most, inner) =>
          Math.max(most, this.naturalWidth(inner) + (inner.feature === undefined ? memberIndent : labels + 1)),
        textWidth(this.structure.nodes[place.node].type),
      );
      width = lineWidth(this.tag(place)) + this.margin + inside;
    }
    this.widths.set(place, width);
    return width;
  }

  /** An element, a set member or a folded root `standsAlone`: it has no feature name, so the cursor rests on the value itself. */
  private value(place: Place, room: number, standsAlone = false): Row[] {
    const tag = this.tag(place);
    const isShort = place.inner.length === 0;
    const rows = isShort
      ? wrappedValue(this.short(place), room)
      : beside(tag, this.matrix(place, room - lineWidth(tag), true));
    if (standsAlone) rows[0][0].spot = this.spot(place);
    if (this.differs?.(place)) {
      for (const part of isShort ? rows.flat() : standsAlone ? [rows[0][0]] : []) {
        if (part.text.trim() !== '') part.style = 'different';
      }
    }
    return rows;
  }

  private matrix(place: Place, room: number, withType: boolean): Row[] {
    if (place.collection) return this.elements(place, room, BRACKETS[place.collection]);
    const { type } = this.structure.nodes[place.node];
    const features = place.inner.filter(({ feature }) => feature !== undefined);
    const members = place.inner.filter(({ feature }) => feature === undefined);
    const set = (width: number): Row[] =>
      this.bracketed(
        members.flatMap((member) => this.value(member, width - this.margin, true)),
        SET,
      );
    const inside = room - this.margin;
    const numbers = this.numberRows(place, inside);
    const constraints = this.constraintRows(place, inside);
    if (features.length + numbers.length + constraints.length === 0) return set(room);
    const labels = this.labelWidth(place);
    const rows = [
      ...(withType && type !== '' ? [[span(type, 'type')]] : []),
      ...numbers,
      ...features.flatMap((inner) => [...this.feature(inner, labels, inside), ...failureRows(inner, inside)]),
      ...(members.length > 0 ? set(inside) : []),
      ...constraints,
    ];
    // A single row keeps its right bracket, which needs room too.
    if (type !== '' && features.length === 1 && rows.length === 1 && rowWidth(rows[0]) + 4 > room)
      return this.bracketed(this.feature(features[0], labels, room - 4), MATRIX);
    return this.bracketed(rows, MATRIX);
  }

  private numberRows({ node }: Place, room: number): Row[] {
    const numbers = this.options.nodeNumbers?.get(node)?.map((number) => `:${number}`);
    return numbers ? paragraph(numbers.join(' '), Math.max(NARROWEST_VALUE, room), 'category') : [];
  }

  private constraintRows({ node, key }: Place, room: number): Row[] {
    const constraints = (this.options.constraints && this.structure.nodes[node].constraints) || [];
    return constraints.flatMap((source, index) =>
      wrapped(source.text, Math.max(NARROWEST_VALUE, room - 2)).map(
        (text, row): Row =>
          row === 0 ? [span(text, 'keyword', { key: `${key} ~${index}`, source })] : [blank(2), span(text, 'keyword')],
      ),
    );
  }

  /** Elements of one row follow each other while there is room; taller ones stand one below the other. */
  private elements({ inner, links = [] }: Place, room: number, [left, right]: string): Row[] {
    const style = links.some((link) => this.differs?.(link)) ? 'different' : 'bracket';
    const inside = room - LIST_MARGIN;
    const rows: Row[] = [];
    const append = (row: Row): void => {
      rows[rows.length - 1] = between([], rows[rows.length - 1], row);
    };
    let isFlat = false;
    inner.forEach((element, index) => {
      const own = this.value(element, inside, true);
      const lead = index === 0 ? span(left, style) : element.isTail ? span('|', 'bracket') : blank(1);
      if (index > 0 && !element.isTail) append([span(',', 'bracket')]);
      const following = element.isTail ? [blank(1), lead, blank(1)] : [blank(1)];
      const fits = isFlat && rowWidth(rows[rows.length - 1]) + following.length + rowWidth(own[0]) + 2 <= room;
      isFlat = own.length === 1;
      if (fits && isFlat) append([...following, ...own[0]]);
      else for (const row of beside([lead, blank(1)], own)) rows.push(row);
    });
    append([blank(1), span(right, style)]);
    return rows;
  }

  private feature(place: Place, labels: number, room: number): Row[] {
    const name = span(
      labelOf(this.structure, place),
      place.failure || this.differs?.(place) ? 'different' : 'attribute',
      this.spot(place),
    );
    const gap = blank(labels - textWidth(name.text) + 1);
    if (labels + 1 + this.naturalWidth(place) <= room) return beside([name, gap], this.value(place, room - labels - 1));
    if (place.inner.length === 0) {
      const rest = room - textWidth(name.text) - 1;
      const rows = this.value(place, rest);
      if (rest >= NARROWEST_VALUE || rows.length === 1) return beside([name, blank(1)], rows);
      return [[name], ...beside([blank(1)], this.value(place, room - 1))];
    }
    const type = place.collection ? [] : [span(this.structure.nodes[place.node].type, 'type')];
    const head = [name, gap, ...this.tag(place), ...type];
    return [head, ...beside([blank(1)], this.matrix(place, room - 1, false))];
  }

  private bracketed(rows: Row[], [left, right]: string[]): Row[] {
    const last = rows.length - 1;
    const width = this.closed ? rows.reduce((most, row) => Math.max(most, rowWidth(row)), 0) : 0;
    return rows.map((row, index) => {
      const shape = last === 0 ? 0 : index === 0 ? 1 : index === last ? 4 : index === last >> 1 ? 3 : 2;
      const closing = this.closed || last === 0;
      const after = closing ? [blank(Math.max(0, width - rowWidth(row)) + 1), span(right[shape], 'bracket')] : [];
      return between([span(left[shape], 'bracket'), blank(1)], row, after);
    });
  }
}

/** Fills the width with blocks of rows, as a paragraph is filled with words. */
function sideBySide(blocks: Row[][], width: number): Row[] {
  const bands: Row[][] = [];
  for (const block of blocks) {
    const band = bands.at(-1);
    const start = band ? widest(band) + 2 : 0;
    if (!band || start + widest(block) > width) bands.push([...block]);
    else
      block.forEach((row, index) => {
        const before = band[index] ?? [];
        band[index] = [...before, blank(start - lineWidth(before)), ...row];
      });
  }
  return bands.flatMap((band, index) => (index > 0 ? [[], ...band] : band));
}

function failureRows({ failure }: Place, room: number): Row[] {
  return (failure ? wrapped(failure, Math.max(12, room - 2)) : []).map((row, i) => [
    span(`${i === 0 ? '✗' : ' '} ${row}`, 'error'),
  ]);
}

/** A row is wrapped once for each level above it, and measuring it anew each time would take most of the time. */
const rowWidths = new WeakMap<Row, number>();

function rowWidth(row: Row): number {
  return rowWidths.get(row) ?? lineWidth(row);
}

function between(before: Row, row: Row, after: Row = []): Row {
  const whole = before.concat(row, after);
  rowWidths.set(whole, lineWidth(before) + rowWidth(row) + lineWidth(after));
  return whole;
}

/** Puts `head` before the first row, and indents the others to match. */
function beside(head: Row, rows: Row[]): Row[] {
  if (head.length === 0) return rows;
  const indent = blank(lineWidth(head));
  return rows.map((row, index) => between(index === 0 ? head : [indent], row));
}
