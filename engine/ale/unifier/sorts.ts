import type { Structure } from '../../model/index.js';
import type { Dialect, Operators } from '../reader/index.js';
import { NO_JOIN, type Signature } from '../signature/index.js';

export interface Functor {
  name: string;
  numeric: boolean;
}

/**
 * What a node can be. The signature's types come first, then `atom` and `variable`, then Prolog's functors as they
 * are met. So the term in an `a_` atom is made of nodes too, and one unifier, copier and identity test serve both.
 */
export class Sorts {
  readonly atom: number;
  readonly variable: number;
  /** Sorts below this have a row in `joins`. */
  readonly width: number;
  readonly joins: Int16Array;
  readonly featureCount: number;
  /** At `sort * featureCount + feature`: the value's distance from the node's address, or 0 if it has none. */
  readonly slots: Uint16Array;
  /** For each sort, the slots of its most general node, as implicit values (see Heap). */
  readonly blanks: Int32Array[];
  /**
   * The same for the sorts below `width`, in one array: a sort's whole node lies from `general[sort]` to `general[sort
   * + 1]`.
   */
  readonly general: Int32Array;
  /** Beside each slot in `general`, its feature. */
  readonly features: Int32Array;
  /** For each feature, the type that introduces it. */
  readonly introducers: Int32Array;
  readonly arities: number[];
  readonly extensional: boolean[];
  /** How the grammar wants its structures shown. Each compilation sets it, even one that keeps the signature. */
  notation: { operators?: Operators; display?: Structure['display'] } = {};
  private readonly functors: Functor[] = [];
  private readonly constants = new Map<string, number>();
  private readonly functorNumbers = new Map<string, number>();

  constructor(
    readonly signature: Signature,
    readonly dialect: Dialect = 'ale',
  ) {
    const { hierarchy, appropriate } = signature;
    this.atom = signature.atom;
    this.variable = signature.variable;
    this.width = hierarchy.width;
    this.joins = hierarchy.joins;
    this.featureCount = signature.features.length;
    this.slots = new Uint16Array(this.width * this.featureCount);
    appropriate.forEach((restrictions, type) => {
      restrictions.forEach(({ feature }, i) => {
        this.slots[type * this.featureCount + feature] = i + 1;
      });
    });
    const values = [...appropriate.map((restrictions) => restrictions.map(({ type }) => type)), [this.variable], []];
    this.blanks = Array.from(values, (types) => Int32Array.from(types, (type) => ~type));
    this.arities = Array.from(this.blanks, (slots) => slots.length);
    const nodes = this.blanks.map((slots, sort) => [sort, ...slots]);
    const offsets = [nodes.length + 1];
    for (const node of nodes) offsets.push(offsets[offsets.length - 1] + node.length);
    this.general = Int32Array.from([...offsets, ...nodes.flat()]);
    this.features = new Int32Array(this.general.length);
    appropriate.forEach((restrictions, type) => {
      this.features.set(
        restrictions.map(({ feature }) => feature),
        offsets[type] + 1,
      );
    });
    this.introducers = Int32Array.from(signature.introducers);
    this.extensional = [...hierarchy.types.map((type) => type.extensional !== undefined), true, false];
  }

  join(a: number, b: number): number {
    if (a === b) return a;
    if (a < this.width && b < this.width) return this.joins[a * this.width + b];
    return a === this.variable ? b : b === this.variable ? a : NO_JOIN;
  }

  /** The slot that a node of `subsort` has for the feature in slot `slot` of `sort`. */
  slotIn(subsort: number, sort: number, slot: number): number {
    if (subsort === sort) return slot;
    return this.slots[subsort * this.featureCount + this.signature.appropriate[sort][slot - 1].feature];
  }

  functor(name: string, arity: number, numeric = false): number {
    const key = `${numeric ? '#' : arity}/${name}`;
    let sort = this.functorNumbers.get(key);
    if (sort === undefined) {
      sort = this.arities.length;
      this.functorNumbers.set(key, sort);
      this.functors.push({ name, numeric });
      this.blanks.push(arity === 0 ? this.blanks[this.variable] : new Int32Array(arity).fill(~this.variable));
      this.arities.push(arity);
      this.extensional.push(true);
    }
    return sort;
  }

  /** The sort of a Prolog atom. It is quicker to find than by `functor`. */
  constant(name: string): number {
    const sort = this.constants.get(name);
    if (sort !== undefined) return sort;
    this.constants.set(name, this.functor(name, 0));
    return this.functor(name, 0);
  }

  numberFunctorsAs(other: Sorts): void {
    other.functors.forEach(({ name, numeric }, i) => {
      this.functor(name, other.arities[other.width + i], numeric);
    });
  }

  functorOf(sort: number): Functor | undefined {
    return sort < this.width ? undefined : this.functors[sort - this.width];
  }

  name(sort: number): string {
    if (sort < this.atom) return this.signature.name(sort);
    if (sort < this.width) return sort === this.atom ? 'an a_ atom' : 'bot';
    const { name } = this.functors[sort - this.width];
    return `the term ${name}${this.arities[sort] > 0 ? `/${this.arities[sort]}` : ''}`;
  }
}
