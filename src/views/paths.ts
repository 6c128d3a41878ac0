// The paths of a structure, as a reader of its matrix would name them.
import type { Structure } from '../../engine/index.js';
import { BRACKETS } from './abbreviation.js';
import { type Choosing, chosen } from './feature-choices.js';
import { atomText } from './long-values.js';
import { labelOf, type Place, placesOf, predicateOf, tagsOf } from './matrix-places.js';

/** The steps from the root as they are shown: features, and the numbers of elements, as in `SUBCAT ⟨2⟩ LOC`. */
export function pathOf(structure: Structure, place: Place): string[] {
  const steps: string[] = [];
  for (let at: Place | undefined = place; at; at = at.within ?? at.parent) {
    const holder = at.within ?? at.parent;
    if (!holder) steps.push(...(at.label ? [at.label] : []));
    else if (!at.within && at.feature !== undefined) steps.push(labelOf(structure, at));
    else {
      const [left, right] = BRACKETS[holder.collection ?? 'set'];
      const elements = at.within ? holder.inner : holder.inner.filter(({ feature }) => feature === undefined);
      steps.push(`${left}${at.isTail ? 'tail' : elements.indexOf(at) + 1}${right}`);
    }
  }
  return steps.reverse();
}

/** Every place that unfolding could show, the shallowest first, each with its value in brief. */
export function pathsOf(
  whole: Structure,
  options: Choosing,
  prefix: string,
): { place: Place; steps: string[]; value: string }[] {
  const structure = chosen(whole, options);
  const unfolded = { ...options, shrunk: undefined, toggled: undefined, depth: undefined };
  const places = placesOf(structure, tagsOf(structure, options), unfolded, prefix);
  for (const { inner } of places) for (const place of inner) places.push(place);
  return places.flatMap((place) => {
    const steps = pathOf(structure, place);
    const value = predicateOf(structure, place.node) ?? atomText(structure.nodes[place.node]);
    return steps.length > 0 ? { place, steps, value } : [];
  });
}
