// Hiding and ordering features: by the grammar's defaults, and over them by the user's choices.
import type { Structure, StructureFeature, StructureNode } from '../../engine/index.js';
import { impliedIn } from './abbreviation.js';
import { argumentsOf, type Folds, nodesAbove, tagsOf, valuesOf } from './matrix-places.js';

/** What the user has chosen for one grammar. */
export interface FeatureChoices {
  hidden: string[];
  /** Shown although the grammar hides them. */
  shown: string[];
  /** These come first in every matrix, before those that the grammar orders. */
  order: string[];
}

export const NO_CHOICES: FeatureChoices = { hidden: [], shown: [], order: [] };

export interface Choosing extends Folds {
  choices?: FeatureChoices;
}

export interface ChosenStructure extends Structure {
  /** For each node that has lost features, their names. What the signature implies is no loss. */
  lost: Map<number, string[]>;
}

export function hiddenFeatures({ hidden, shown }: FeatureChoices, structure?: Structure): string[] {
  return [...new Set([...hidden, ...(structure?.display?.hidden ?? []).filter((name) => !shown.includes(name))])];
}

export function withHidden(choices: FeatureChoices, names: string[], hide: boolean): FeatureChoices {
  const [hidden, shown] = [choices.hidden, choices.shown].map((list) => list.filter((name) => !names.includes(name)));
  return hide
    ? { ...choices, hidden: [...hidden, ...names], shown }
    : { ...choices, hidden, shown: [...shown, ...names] };
}

/** Moves a feature past its neighbour among `sisters`, which are the features of one matrix as they are shown. */
export function withMoved(choices: FeatureChoices, sisters: string[], from: number, to: number): FeatureChoices {
  // The sisters above the two are named too, or the two would jump to the top.
  const named = new Set([...choices.order, ...sisters.slice(0, Math.max(from, to) + 1)]);
  const order = [...named].filter((name) => name !== sisters[from]);
  return { ...choices, order: order.toSpliced(order.indexOf(sisters[to]) + (to > from ? 1 : 0), 0, sisters[from]) };
}

/**
 * The structure as it is to be drawn, with the same node numbers. A value that is shared only with hidden places so
 * has no tag. A feature stays if something fails in it, or if it `matters`.
 */
export function chosen(
  structure: Structure,
  { choices = NO_CHOICES, full }: Choosing = {},
  matters?: (holder: number, feature: StructureFeature) => boolean,
): ChosenStructure {
  const hidden = new Set(full ? [] : hiddenFeatures(choices, structure));
  const order = [...new Set([...choices.order, ...(structure.display?.order ?? [])])];
  const lost = new Map<number, string[]>();
  if (hidden.size + order.length === 0) return { ...structure, lost };

  const ranks = new Map(order.map((name, rank) => [name, rank]));
  const rankOf = ({ name }: StructureFeature): number => ranks.get(name) ?? order.length;
  const fails = ({ features }: StructureNode): boolean => features.some(({ failure }) => failure);
  const failing = nodesAbove(
    structure,
    structure.nodes.flatMap((node, index) => (fails(node) ? index : [])),
  );
  const isImplied = impliedIn(structure, tagsOf(structure));
  const nodes = [...structure.nodes];
  const reached = new Set(structure.roots.map(({ node }) => node));
  for (const index of reached) {
    const node = nodes[index];
    const isHidden = (feature: StructureFeature): boolean =>
      hidden.has(feature.name) && !feature.failure && !failing.has(feature.value) && !matters?.(index, feature);
    const names = node.features.flatMap((feature) => (isHidden(feature) && !isImplied(feature) ? feature.name : []));
    if (names.length > 0) lost.set(index, names);
    const features = node.features.filter((feature) => !isHidden(feature));
    // A list's cell is read by the places of its two features.
    if (!node.collection) features.sort((a, b) => rankOf(a) - rankOf(b));
    const collection = features.length === node.features.length ? node.collection : undefined;
    nodes[index] = { ...node, features, collection };
    for (const next of [...valuesOf(nodes[index]), ...argumentsOf(node)]) reached.add(next);
  }
  const isOutOfSight = (node: number): boolean => !reached.has(node) && lost.size > 0;
  const inequations = structure.inequations?.filter((pair) => !pair.some(isOutOfSight));
  return { ...structure, nodes, inequations, lost };
}

/** The names of what has been lost, as they are written in a matrix. */
export function lostNames({ nodes, lost }: ChosenStructure): string[] {
  const names = [...lost].flatMap(([node, own]) => own.map((name) => (nodes[node].type ? name.toUpperCase() : name)));
  return [...new Set(names)].sort();
}
