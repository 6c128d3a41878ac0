// Unification, with subsumption, restriction and distribution over sets kept up as facts arrive.
import { Stopped } from '../../core/budget.js';
import { type Attribute, GROUPING, MEMBERS, NEW_PARENT } from './attributes.js';
import {
  COMPLEX,
  CONSTANT,
  type Feature,
  FORM,
  find,
  INSTANTIATED,
  type Link,
  MEMBER_LACKS_PRED,
  NEEDS_PRED,
  Node,
  SET,
  same,
} from './node.js';
import { type Place, Reopen } from './places.js';

/** Thrown where constraints are inconsistent. It is no Error, since a stack trace would cost more than the unification. */
export const CLASH = Symbol('clash');

const MOST_NODES = 1_000_000;

export class Graph {
  readonly nodes: Node[] = [];
  /** Sealed places that facts have met. Unification goes on without them, since a clash would make them irrelevant. */
  private readonly reached: Place[] = [];

  reopenWhatWasReached(): void {
    if (this.reached.length > 0) throw new Reopen(this.reached);
  }

  /** Two values do not unify, or one can have no attributes. Where this returns, they stay as they are. */
  protected clash(_a: Node, _b?: Node): void {
    throw CLASH;
  }

  create(flags = 0, atom?: string): Node {
    const node = new Node(flags, atom);
    if (this.nodes.push(node) > MOST_NODES)
      throw new Stopped('limit', `an f-structure grows past ${MOST_NODES} values`);
    return node;
  }

  unify(left: Node, right: Node): void {
    let a = find(left);
    let b = find(right);
    if (a === b) return;
    if (weight(b) > weight(a)) [a, b] = [b, a];
    if (b.atom !== undefined) {
      if (a.atom !== b.atom || a.flags & b.flags & INSTANTIATED) this.clash(a, b);
      else if (!(b.flags & CONSTANT)) b.forward = a;
      return;
    }
    if (
      a.flags & b.flags & FORM ||
      (a.atom !== undefined && (b.flags & COMPLEX || (b.flags & NEEDS_PRED && a.atom !== 'NULL')))
    ) {
      this.clash(a, b);
      return;
    }
    b.forward = a;
    if (a.atom === undefined) a.flags |= b.flags & NEEDS_PRED;
    if (b.flags & COMPLEX) this.markComplex(a);
    for (const place of b.sealed) this.addSealed(a, place);
    if (b.flags & MEMBER_LACKS_PRED) this.markLacking(a);
    for (const { attribute, marks, value } of b.features) this.put(a, attribute, marks, value);
    for (const { node, inherited } of b.members) this.addMember(a, node, inherited);
    for (const link of b.links) this.addLink(a, link);
  }

  /** The value of an attribute, which is added if the node lacks it. */
  put(owner: Node, attribute: Attribute, marks: number, value?: Node): Node {
    const node = find(owner);
    let feature = node.feature(attribute);
    if (feature) {
      const gained = marks & ~feature.marks;
      feature.marks |= marks;
      if (gained) this.announce(node, feature);
      if (value) this.unify(feature.value, value);
      return feature.value;
    }
    // Symbols keep no projections, so each use gets one of its own.
    if (node.atom !== undefined && attribute.isProjection) return value ?? this.create();
    if (!this.admit(node, attribute)) return value ?? this.create();
    this.reach(node, (sealed) => sealed === attribute);
    feature = { attribute, value: value ?? this.create(), marks, isKept: false };
    node.features = [...node.features, feature];
    this.announce(node, feature);
    return feature.value;
  }

  addMember(owner: Node, member: Node, inherited = false): void {
    const set = find(owner);
    const known = set.members.some(({ node }) => same(node, member));
    if (known && inherited) return;
    if (!this.admit(set, MEMBERS)) return;
    set.members = [...set.members, { node: member, inherited }];
    if (known) return;
    set.flags |= SET;
    this.reach(set, (attribute) => attribute.distributive);
    for (const feature of set.features) if (feature.attribute.distributive) this.passOn(set, feature, member);
    for (const { target } of set.links) this.addMember(target, member, true);
  }

  subsume(general: Node, specific: Node): void {
    this.addLink(general, { target: specific });
  }

  /** Makes two structures agree on every attribute but these. */
  restrict(a: Node, b: Node, except: Attribute[]): void {
    this.addLink(a, { target: b, except });
    this.addLink(b, { target: a, except });
  }

  addLink(holder: Node, link: Link): void {
    const node = find(holder);
    const target = find(link.target);
    if (node === target || node.links.some((old) => find(old.target) === target && old.except === link.except)) return;
    if (node.isSimple) {
      this.unify(node, target);
      return;
    }
    node.links = [...node.links, link];
    const { sealed, flags, features, members } = node;
    if (flags & COMPLEX && !link.except) this.markComplex(target);
    for (const place of sealed) this.passOnSealed(place, link);
    if (flags & MEMBER_LACKS_PRED) this.markLacking(target);
    for (const feature of features) this.flow(node, feature, link);
    for (const member of members) this.addMember(target, member.node, true);
  }

  private reach(node: Node, wanted: (attribute: Attribute) => boolean): void {
    if (node.sealed.length > 0) this.reached.push(...node.sealedAt(wanted));
  }

  private admit(node: Node, attribute: Attribute): boolean {
    if (attribute.isProjection) return true;
    const fits = node.atom === undefined && !(node.flags & FORM && !attribute.ofForm);
    if (fits) node.flags |= COMPLEX;
    else this.clash(node);
    return fits;
  }

  private announce(node: Node, feature: Feature): void {
    const { links, members } = node;
    if (node.isSet && feature.attribute.distributive) {
      this.reach(node, (attribute) => attribute === MEMBERS);
      for (const member of members) this.passOn(node, feature, member.node);
    }
    for (const link of links) this.flow(node, feature, link);
  }

  private flow(node: Node, feature: Feature, { target, except }: Link): void {
    const { attribute, marks, value } = feature;
    if (!except) this.passOn(node, feature, target);
    else if (!attribute.ofNode && !except.includes(attribute)) this.put(target, attribute, marks, value);
  }

  /** Gives `heir` its own extension of a feature, so that conjuncts may demand different things of a shared argument. */
  private passOn(owner: Node, { attribute, marks, value }: Feature, heir: Node): void {
    const general = find(value);
    // Copying a cycle would never end, so it is shared.
    const shared =
      general.isSimple ||
      (general.isStructure && !find(heir).feature(attribute) && reaches(general, [find(owner), find(heir)]));
    if (shared) this.put(heir, attribute, marks, general);
    else this.subsume(general, this.put(heir, attribute, marks));
  }

  private addSealed(owner: Node, place: Place): void {
    const node = find(owner);
    const { attribute, upward } = place;
    if (!attribute || node.atom !== undefined) return;
    if (upward || attribute === NEW_PARENT) {
      // Sealed parents are new to a guarded node too.
      const guards = [place, ...node.sealed].filter((other) => other.attribute === NEW_PARENT);
      if (guards.length > 0 && (upward || node.sealed.some((other) => other.upward))) this.reached.push(...guards);
    } else if (attribute === MEMBERS || attribute === GROUPING) {
      if (!this.admit(node, attribute)) return;
      node.flags |= SET;
      this.reach(node, (other) => other.distributive);
      if (attribute === MEMBERS && !node.sealed.includes(place) && node.features.some((f) => f.attribute.distributive))
        this.reached.push(place);
    } else {
      const sealedToo = node.sealed.filter((other) => !other.upward && other.attribute === attribute);
      const misfits = node.isSet ? attribute.distributive : node.flags & FORM && !attribute.ofForm && !attribute.ofNode;
      if (sealedToo.length > 0 || node.feature(attribute) || misfits) this.reached.push(place, ...sealedToo);
    }
    if (node.sealed.includes(place)) return;
    node.sealed = [...node.sealed, place];
    for (const link of node.links) this.passOnSealed(place, link);
  }

  /** For a structure whose attributes are all sealed, this flag is the only sign that it is one. */
  private markComplex(owner: Node): void {
    const node = find(owner);
    if (node.atom !== undefined) this.clash(node);
    if (node.atom !== undefined || node.flags & COMPLEX) return;
    node.flags |= COMPLEX;
    for (const { target, except } of node.links) if (!except) this.markComplex(target);
  }

  /** A copy of what is sealed needs no unsealing, until something else is said of it. */
  private passOnSealed(place: Place, { target, except }: Link): void {
    if (place.upward || place.attribute === NEW_PARENT) return;
    if (!except) this.addSealed(target, place);
    else if (place.attribute && !place.attribute.ofNode && !except.includes(place.attribute)) this.reached.push(place);
  }

  private markLacking(owner: Node): void {
    const set = find(owner);
    if (set.flags & MEMBER_LACKS_PRED) return;
    set.flags |= MEMBER_LACKS_PRED;
    for (const { target } of set.links) this.markLacking(target);
  }
}

/** The heavier of two nodes survives their unification: atoms must, and for the others it saves work. */
function weight(node: Node): number {
  if (node.atom !== undefined) return node.flags & INSTANTIATED ? 1e9 : node.flags & CONSTANT ? 1e7 : 1e8;
  return (
    (node.flags & FORM ? 1e6 : 0) +
    (node.flags & SET ? 1e5 : 0) +
    node.links.length * 100 +
    node.features.length +
    node.sealed.length
  );
}

function reaches(start: Node, goals: Node[]): boolean {
  const reached = new Set([start]);
  for (const node of reached) {
    if (goals.includes(node)) return true;
    for (const { value } of node.features) if (find(value).isStructure) reached.add(find(value));
  }
  return false;
}
