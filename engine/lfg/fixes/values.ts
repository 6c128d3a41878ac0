// Which values go with which attribute, also where a template takes the value as a parameter.
import { addTo, interned } from '../../collections/index.js';
import { shareStem } from '../../fixes/index.js';
import type { Item } from './items.js';
import type { LfgToken } from './tokens.js';

interface Place {
  item: Item;
  token: LfgToken;
}

const FOR_FITTING_VALUES = 3;
const FOR_A_NAMESAKE = 2;

export class Values {
  /** What stands in each slot: as the value of an attribute, or as one argument of a template. */
  private readonly places = new Map<string, Place[]>();
  /** For an argument's slot, the slots in which the template uses it. */
  private readonly uses = new Map<string, string[]>();
  private readonly resolved = new Map<LfgToken, string[]>();

  constructor(items: Item[]) {
    for (const item of items) {
      for (const token of item.tokens.filter(({ role }) => role === 'value')) {
        const [slot = '', from] = [token.setting?.[0], slotOfParameter({ item, token })];
        addTo(this.places, slot, { item, token });
        if (from) addTo(this.uses, from, slot);
      }
    }
  }

  /** The constants that a value stands for. */
  private constantsAt(place: Place): string[] {
    const slot = slotOfParameter(place);
    if (!slot) return [place.token.text];
    return interned(this.resolved, place.token, () => {
      // A template may call itself.
      this.resolved.set(place.token, []);
      return [...this.constantsIn(slot)];
    });
  }

  private constantsIn(slot: string, except?: LfgToken): Set<string> {
    return new Set(this.places.get(slot)?.flatMap((place) => (place.token === except ? [] : this.constantsAt(place))));
  }

  /** The values that the attributes have elsewhere which this value ends up in. */
  rivalsOf(token: LfgToken): string[] {
    const slots = new Set([token.setting?.[0] ?? '']);
    for (const slot of slots) for (const next of this.uses.get(slot) ?? []) slots.add(next);
    // A slot with many values is one for lemmas or forms.
    return [...slots].flatMap((slot) => {
      const constants = this.constantsIn(slot);
      return constants.size > 16 ? [] : [...constants];
    });
  }

  /** How well an attribute would go with the value that follows the token at `index`, as a logarithm of odds. */
  fitOf(item: Item, index: number, attribute: string): number {
    const [closer, sign, token] = item.tokens.slice(index + 1, index + 4);
    if (closer?.text !== ')' || sign?.role !== 'relation' || token?.role !== 'value') return 0;
    const [own, others] = [this.constantsAt({ item, token }), this.constantsIn(attribute, token)];
    const share =
      others.size === 0 || own.length === 0 ? 0.5 : own.filter((value) => others.has(value)).length / own.length;
    const names = item.kind === 'template' ? [item.name, token.text] : [];
    const isNamesake = names.some(
      (name) => name.length > 2 && shareStem(name.replace(/^_/, '').toUpperCase(), attribute.toUpperCase()),
    );
    return FOR_FITTING_VALUES * share + FOR_A_NAMESAKE * Number(isNamesake);
  }
}

function slotOfParameter({ item, token }: Place): string | undefined {
  const index = item.parameters.indexOf(token.text);
  return index < 0 ? undefined : `${item.name} ${index}`;
}
