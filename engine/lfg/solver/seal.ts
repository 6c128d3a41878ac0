// Checks completeness and coherence in what does not stay open, and cuts it away.
import { type Attribute, GROUPING, MEMBERS, PRED } from './attributes.js';
import {
  CONSTANT,
  DEFINED,
  type Feature,
  FORM,
  find,
  GOVERNED,
  MEMBER_LACKS_PRED,
  type Member,
  NEEDS_PRED,
  type Node,
  THEMATIC,
} from './node.js';
import { type OpenNodes, staysOpen } from './open-nodes.js';
import type { Place } from './places.js';
import type { Failure } from './tolerance.js';
import type { Workspace } from './workspace.js';

export class Sealing {
  /** The nodes that remain, with only the features and members that remain. */
  readonly nodes: Node[];
  doomed: boolean;
  /** A structure without a PRED is one failure, however many functions it has. */
  private readonly lacking: Node[] = [];

  constructor(
    private readonly workspace: Workspace,
    open: OpenNodes,
  ) {
    this.doomed = open.doomed;
    const all = workspace.nodes.filter((node) => !node.forward);
    this.nodes = all.filter(staysOpen);
    for (const node of all) this.check(node);
    const members = this.nodes.map((node) =>
      node.isSet ? this.remainingMembers(node, node, new Set([node])) : node.members,
    );
    for (const node of all) this.noteCuts(node);
    for (const [node, place] of open.watched) this.note(node, place);
    this.nodes.forEach((node, i) => {
      node.members = members[i];
      // Most features come in order from a state, so an insertion sort has little to do.
      const kept: Feature[] = [];
      for (const feature of node.features) {
        if (!this.remains(node, feature)) continue;
        feature.value = find(feature.value);
        let at = kept.length;
        for (; at > 0 && kept[at - 1].attribute.id > feature.attribute.id; at--) kept[at] = kept[at - 1];
        kept[at] = feature;
      }
      if (node.features.length > 0) node.features = kept.slice();
      if (!node.isSet && (node.hasPred || node.isSimple)) node.flags &= ~NEEDS_PRED;
    });
  }

  /** Records that a node may have something sealed at this place. */
  note(node: Node, place: Place): void {
    this.workspace.setting.places.relyOn(place);
    if (!node.sealed.includes(place)) node.sealed = [...node.sealed, place];
  }

  /** The place that stands for sealed structures which hold this node, if an inside-out path could look for them. */
  placeAbove(node: Node, attribute: Attribute): Place | undefined {
    const { needs, places } = this.workspace.setting;
    return needs.climbs(attribute) && staysOpen(node) && !node.isSimple ? places.above.child(attribute) : undefined;
  }

  private remains(owner: Node, feature: Feature): boolean {
    return staysOpen(owner) && (feature.isKept || staysOpen(find(feature.value)));
  }

  private noteCuts(node: Node): void {
    const noteAbove = (value: Node, attribute: Attribute): void => {
      const place = this.placeAbove(find(value), attribute);
      if (place) this.note(find(value), place);
    };
    if (node.place) {
      for (const feature of node.features)
        if (!this.remains(node, feature)) this.note(node, node.place.child(feature.attribute));
      return;
    }
    for (const { attribute, value } of node.features) noteAbove(value, attribute);
    for (const member of node.members) if (!member.inherited) noteAbove(member.node, MEMBERS);
  }

  /** The open members of a set, with those of the sealed sets inside it. */
  private remainingMembers(top: Node, set: Node, seen: Set<Node>): Member[] {
    const place = top.place;
    if (!place) return [];
    const membersStay = place.opens(MEMBERS) || place.opens(GROUPING);
    top.flags |= set.flags & MEMBER_LACKS_PRED;
    return set.distinctMembers().flatMap((member) => {
      const { node } = member;
      if (staysOpen(node) || node.flags & CONSTANT) return [member];
      if (seen.has(node)) return [];
      if (!membersStay) this.note(top, place.child(MEMBERS));
      if (node.isSet) {
        this.note(top, place.child(GROUPING));
        return this.remainingMembers(top, node, seen.add(node)).map((inner) => ({
          ...inner,
          inherited: inner.inherited || member.inherited,
        }));
      }
      if (!node.hasPred && !node.isSimple) top.flags |= MEMBER_LACKS_PRED;
      return [];
    });
  }

  private fail(failure: Failure): void {
    this.doomed ||= !this.workspace.tolerates(failure);
  }

  private check(node: Node): void {
    if (!staysOpen(node) && node.flags & NEEDS_PRED) this.requirePred(node);
    // A set's distributive attributes, and a structure that subsumes others, are checked where they are copied to.
    if (node.links.some((link) => !link.except && find(link.target) !== node)) return;
    for (const feature of node.features) {
      const { attribute, marks } = feature;
      if (this.remains(node, feature) || (node.isSet && attribute.distributive)) continue;
      const value = find(feature.value);
      if (!(marks & DEFINED)) {
        if (marks & GOVERNED) this.fail({ kind: 'missing', node, attribute });
      } else if (attribute.governable && !(marks & GOVERNED) && value.atom !== 'NULL') {
        if (!this.doomed && !this.isArgument(value, node)) this.fail({ kind: 'ungoverned', node, attribute });
      }
      if (marks & DEFINED && (marks & THEMATIC || attribute.semantic)) this.requirePred(value);
    }
  }

  /** Whether a value is an argument of a structure's PRED by a local name, by sharing, or in a complex predicate. */
  private isArgument(value: Node, structure: Node): boolean {
    const pred = structure.feature(PRED);
    if (!pred || !this.workspace.setting.needs.kinds.has('arguments')) return false;
    const forms = new Set([find(pred.value)]);
    for (const form of forms) {
      form.touch((attribute) => attribute.name.includes('ARG'));
      for (const argument of form.features.map((feature) => find(feature.value))) {
        if (argument === value) return true;
        if (argument.flags & FORM) forms.add(argument);
      }
    }
    return false;
  }

  private requirePred(start: Node): void {
    const reached = new Set([start]);
    for (const node of reached) {
      let lacks = false;
      if (node.isSimple) lacks = node.atom !== undefined && node.atom !== 'NULL';
      else if (staysOpen(node)) node.flags |= NEEDS_PRED;
      else if (!node.isSet) lacks = !node.hasPred;
      else {
        lacks = (node.flags & MEMBER_LACKS_PRED) !== 0;
        for (const member of node.members) reached.add(find(member.node));
      }
      if (!lacks || this.lacking.includes(node)) continue;
      this.lacking.push(node);
      this.fail({ kind: 'no-pred', node });
    }
  }
}
