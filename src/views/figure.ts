// What goes into a figure for a paper: a tree, a matrix, or the lines of any other pane.
import type { Structure, StructureNode } from '../../engine/index.js';
import { BRACKETS } from './abbreviation.js';
import { printable } from './characters.js';
import { chosen } from './feature-choices.js';
import { type Line, lineText, span } from './line.js';
import { atomText, wrappedValue } from './long-values.js';
import { type Place, placesOf, predicateOf, tagsOf } from './matrix-places.js';
import type { StructureOptions } from './structure.js';
import type { TreeSpot } from './tree.js';

export type Figure =
  { tree: TreeSpot } | { structure: Structure; folds?: StructureOptions; prefix?: string } | { lines: Line[] };

/** A piece of a value that takes one row. */
export interface Piece {
  kind: 'text' | 'type' | 'tag';
  /** A long one has line breaks. */
  text: string;
}

/** A value as a matrix shows it: some pieces, and after them the brackets, if it has any. */
export interface Cell {
  pieces: Piece[];
  type?: string;
  features: { name: string; value: Cell }[];
  members?: Cell[];
  /** Rows under the features: dots for the hidden ones, constraints, and node numbers. */
  notes?: string[];
  /** A typed list or set: its elements and any tail, each but the last with the mark that follows it. */
  collection?: { kind: 'list' | 'set'; elements: { value: Cell; mark?: ',' | '|' }[] };
}

const LONGEST_VALUE = 60;

function atom(node: StructureNode): Piece {
  const rows = wrappedValue([span(printable(atomText(node)), 'value')], LONGEST_VALUE);
  return { kind: 'text', text: rows.map((row) => lineText(row).trim()).join('\n') };
}

/** Each root with its label, and then the inequations. */
export function cellsOf(figure: Extract<Figure, { structure: Structure }>): { label?: string; cell: Cell }[] {
  const { folds, prefix } = figure;
  const structure = chosen(figure.structure, folds);
  const { nodes, inequations = [], lost } = structure;
  const tags = tagsOf(structure, folds);
  const text = (content: string, kind: Piece['kind'] = 'text'): Piece => ({ kind, text: printable(content) });
  const tagOf = (node: number): Piece[] => (tags.has(node) ? [text(String(tags.get(node)), 'tag')] : []);
  const reference = (node: number | null): Piece[] => {
    if (node === null) return [text('NULL')];
    return tags.has(node) ? tagOf(node) : [text(predicateOf(structure, node) ?? (atomText(nodes[node]) || '[ ]'))];
  };
  const slots = (args: (number | null)[]): Piece[] =>
    args.flatMap((node, i) => [...(i > 0 ? [text(', ')] : []), ...reference(node)]);
  const notesOn = (node: number): string[] => {
    const constraints = (folds?.constraints && nodes[node].constraints) || [];
    const numbers = folds?.nodeNumbers?.get(node)?.map((number) => `:${number}`);
    const notes = [lost.has(node) ? '…' : '', ...constraints.map((own) => own.text), numbers?.join(' ') ?? ''];
    return notes.filter(Boolean).map(printable);
  };
  const cellOf = ({ node, isWrittenOut, folded, inner, collection }: Place): Cell => {
    const { kind, type, members, thematic = [], nonThematic = [] } = nodes[node];
    const row = (...pieces: Piece[]): Cell => ({ pieces: [...tagOf(node), ...pieces], features: [] });
    if (folded && collection) return row(text([...BRACKETS[collection]].join('…')));
    if (folded) return row(text(`[${predicateOf(structure, node) ?? type} …]`.replace('[ ', '[')));
    if (!isWrittenOut && tags.has(node)) return row();
    if (collection && inner.length === 0) return row(text([...BRACKETS[collection]].join(' ')));
    if (collection) {
      const markBefore = (next?: Place): ',' | '|' | undefined => next && (next.isTail ? '|' : ',');
      const elements = inner.map((place, i) => ({ value: cellOf(place), mark: markBefore(inner[i + 1]) }));
      return { ...row(), collection: { kind: collection, elements } };
    }
    if (kind === 'atom') return row(atom(nodes[node]));
    if (kind === 'semantic-form') {
      const frame =
        thematic.length + nonThematic.length > 0
          ? [text('⟨'), ...slots(thematic), text('⟩'), ...slots(nonThematic)]
          : [];
      return row(text(`‘${type}`), ...frame, text('’'));
    }
    if (inner.length === 0 && lost.has(node)) return row(text(`[${type} …]`.replace('[ ', '[')));
    if (inner.length === 0) return row(type === '' ? text(members ? '{ }' : '[ ]') : text(type, 'type'));
    const inSet = inner.filter(({ feature }) => feature === undefined).map(cellOf);
    return {
      pieces: tagOf(node),
      type: type === '' ? undefined : printable(type),
      features: inner.flatMap((place) =>
        place.feature === undefined
          ? []
          : { name: printable(type === '' ? place.feature : place.feature.toUpperCase()), value: cellOf(place) },
      ),
      members: inSet.length > 0 ? inSet : undefined,
      notes: notesOn(node),
    };
  };
  return [
    ...placesOf(structure, tags, folds, prefix).map((place) => ({
      label: place.label && printable(place.label),
      cell: cellOf(place),
    })),
    ...inequations.map(([a, b]) => ({
      cell: { pieces: [...reference(a), text(' ≠ '), ...reference(b)], features: [] },
    })),
  ];
}
