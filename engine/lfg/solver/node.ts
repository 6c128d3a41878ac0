import { type Attribute, PRED } from './attributes.js';
import { type Place, Reopen } from './places.js';

// Flags of a node. One with none of the first three, and no atom, has no value yet.
export const COMPLEX = 1;
export const FORM = 2;
/** A plain symbol. One such node serves every use of it, and never changes. */
export const CONSTANT = 4;
export const INSTANTIATED = 8;
export const SET = 16;
/** It is a thematic argument of something sealed, or by a local name. */
export const NEEDS_PRED = 32;
/** Some sealed member of this set has no PRED. */
export const MEMBER_LACKS_PRED = 64;

// Marks of a feature.
/** A defining equation mentions it. Being listed in a semantic form does not make a function exist. */
export const DEFINED = 1;
export const GOVERNED = 2;
export const THEMATIC = 4;
/** On a PRED whose arguments are all plain functions of the same structure. */
export const OWN_FRAME = 8;

export interface Feature {
  attribute: Attribute;
  value: Node;
  marks: number;
  /** Set while sealing, on a feature with a plain symbol for a value that stays. Any other stays if both its ends do. */
  isKept: boolean;
}

export interface Member {
  node: Node;
  /** It came by subsumption, so inside-out paths do not climb into this set. */
  inherited: boolean;
}

/** Subsumption: what is known of the holder flows to `target`. With `except`, restriction: both ends hold a link. */
export interface Link {
  target: Node;
  except?: Attribute[];
}

/** Cut from a list of objects, so that V8 takes it for one and the code that reads lists sees one kind. */
const NONE = [{}].slice(1) as never[];

/** A value in an f-structure. Its lists are replaced, never changed, so that unification can run while they are read. */
export class Node {
  forward: Node | undefined = undefined;
  features: Feature[] = NONE;
  members: Member[] = NONE;
  links: Link[] = NONE;
  /** What the node may have, in some analysis, that is not in `features` or `members`. */
  sealed: Place[] = NONE;
  /** Where a semantic form's word stands, if the sentence tests head precedence. */
  position = 0;
  /** Set while sealing, on the nodes that stay open. */
  place: Place | undefined = undefined;
  /** Its number in a state. */
  index = -1;

  constructor(
    public flags = 0,
    readonly atom: string | undefined = undefined,
  ) {}

  /** An atom or a semantic form: it is passed on as it is, never copied. */
  get isSimple(): boolean {
    return this.atom !== undefined || (this.flags & FORM) !== 0;
  }

  get isStructure(): boolean {
    return (this.flags & (COMPLEX | FORM)) === COMPLEX;
  }

  get isSet(): boolean {
    return (this.flags & SET) !== 0;
  }

  get hasPred(): boolean {
    return ((this.feature(PRED)?.marks ?? 0) & DEFINED) !== 0;
  }

  feature(attribute: Attribute): Feature | undefined {
    for (const feature of this.features) if (feature.attribute === attribute) return feature;
    return undefined;
  }

  sealedAt(wanted: (attribute: Attribute) => boolean, upward = false): Place[] {
    return this.sealed.filter((place) => place.upward === upward && place.attribute && wanted(place.attribute));
  }

  /** Throws Reopen if the node may have a sealed part that `wanted` picks. */
  touch(wanted: (attribute: Attribute) => boolean, upward = false): void {
    if (this.sealed.length === 0) return;
    const places = this.sealedAt(wanted, upward);
    if (places.length > 0) throw new Reopen(places);
  }

  /** Each member once, although two may have become one. */
  distinctMembers(): Member[] {
    const members: Member[] = [];
    for (const { node, inherited } of this.members) {
      const twin = members.find((member) => same(member.node, node));
      if (twin) twin.inherited &&= inherited;
      else members.push({ node: find(node), inherited });
    }
    return members;
  }
}

export function find(node: Node): Node {
  let current = node;
  while (current.forward) current = current.forward;
  return current;
}

export function same(a: Node, b: Node): boolean {
  const x = find(a);
  const y = find(b);
  return x === y || (x.atom !== undefined && x.atom === y.atom);
}

export function constant(name: string): Node {
  return new Node(CONSTANT, name);
}
