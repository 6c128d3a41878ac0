// F-structures for the plain solver: facts are added, and then closed by repeating every rule until nothing changes.
export class Inconsistent extends Error {}

/** The structure has a cycle where LFG leaves the result open, so the solvers need not agree. */
export class Undefined extends Error {}

export const NONDISTRIBUTIVE = ['NUM', 'CONJ'];

const isOfNode = (name) => name.startsWith('cat:') || name.endsWith('::');
export const distributes = (name) => !NONDISTRIBUTIVE.includes(name) && !isOfNode(name);

/** Nodes of one shape are several times as fast to copy. */
function nodeOf({ id, atom, unique, form, position, args }, features, members) {
  return { id, same: undefined, atom, unique, form, position, args, features, members };
}

export class Structure {
  nodes = [];
  /** [general, specific] */
  subsumptions = [];
  /** [a, b, attributes] */
  restrictions = [];
  changes = 0;

  copy() {
    const copy = new Structure();
    copy.nodes = this.nodes.map((node) => {
      // One that has been unified away never changes again.
      if (node.same !== undefined) return node;
      return nodeOf(node, { ...node.features }, [...node.members]);
    });
    return Object.assign(copy, { subsumptions: [...this.subsumptions], restrictions: [...this.restrictions] });
  }

  add(properties = {}) {
    if (this.nodes.length > 250) throw new Undefined();
    return this.nodes.push(nodeOf({ id: this.nodes.length, ...properties }, {}, [])) - 1;
  }

  at(id) {
    return this.nodes[id].same === undefined ? this.nodes[id] : this.at(this.nodes[id].same);
  }

  get live() {
    return this.nodes.filter((node) => node.same === undefined);
  }

  isSimple(id) {
    return this.at(id).atom !== undefined || this.at(id).form !== undefined;
  }

  equal(a, b) {
    return this.at(a) === this.at(b) || (this.at(a).atom !== undefined && this.at(a).atom === this.at(b).atom);
  }

  unify(left, right) {
    const [a, b] = this.isSimple(right) ? [this.at(right), this.at(left)] : [this.at(left), this.at(right)];
    if (a === b) return;
    if (this.isSimple(b.id) && (a.form || a.atom !== b.atom || (a.unique && b.unique))) throw new Inconsistent();
    this.changes++;
    a.unique ||= b.unique;
    b.same = a.id;
    for (const [name, { value, marks }] of Object.entries(b.features)) this.unify(this.get(a.id, name, marks), value);
    for (const { id, inherited } of b.members) this.include(a.id, id, inherited);
  }

  get(id, name, marks) {
    if (this.isSimple(id)) throw new Inconsistent();
    const { features } = this.at(id);
    features[name] ??= { value: this.add(), marks: [] };
    // Copies of a structure share their features, so one is replaced and never changed.
    const { value, marks: old } = features[name];
    const gained = marks.filter((mark) => !old.includes(mark));
    if (gained.length > 0) features[name] = { value, marks: [...old, ...gained] };
    this.changes += gained.length;
    return value;
  }

  include(set, id, inherited = false) {
    if (this.isSimple(set)) throw new Inconsistent();
    const { members } = this.at(set);
    if (!members.some((m) => this.equal(m.id, id) && (inherited || !m.inherited)))
      this.changes += members.push({ id, inherited });
  }

  membersOf(id) {
    return [...new Set(this.at(id).members.map((member) => this.at(member.id).id))];
  }

  subsume(general, specific) {
    if (this.subsumptions.some(([g, s]) => this.at(g) === this.at(general) && this.at(s) === this.at(specific))) return;
    this.changes += this.subsumptions.push([general, specific]);
  }

  close() {
    const features = (id) => Object.entries(this.at(id).features);
    for (let before = -1; before !== this.changes; ) {
      before = this.changes;
      for (const { id } of this.live) {
        for (const member of this.membersOf(id)) {
          for (const [name, { value, marks }] of features(id))
            if (distributes(name)) this.subsume(value, this.get(member, name, marks));
        }
      }
      for (const [general, specific] of [...this.subsumptions]) {
        if (this.isSimple(general)) this.unify(general, specific);
        if (this.at(general) === this.at(specific)) continue;
        for (const [name, { value, marks }] of features(general)) this.subsume(value, this.get(specific, name, marks));
        for (const member of this.membersOf(general)) this.include(specific, member, true);
      }
      for (const [a, b, except] of this.restrictions.flatMap(([x, y, names]) => [
        [x, y, names],
        [y, x, names],
      ])) {
        if (this.isSimple(a)) this.unify(a, b);
        for (const [name, { value, marks }] of features(a))
          if (!except.includes(name) && !isOfNode(name)) this.unify(this.get(b, name, marks), value);
        for (const member of this.membersOf(a)) this.include(b, member, true);
      }
    }
  }

  /** [container, attribute] for each edge into a node; `$` is a membership. */
  parentsOf(id) {
    return this.live.flatMap((node) => [
      ...Object.entries(node.features).flatMap(([name, { value, marks }]) =>
        this.at(value) === this.at(id) ? [[node.id, name, marks]] : [],
      ),
      ...(node.members.some((m) => !m.inherited && this.at(m.id) === this.at(id)) ? [[node.id, '$', ['defined']]] : []),
    ]);
  }

  /** Whether members and the attributes that `follows` picks lead from one of these nodes into a cycle. */
  hasCycle(follows, starts = this.live) {
    const states = new Map();
    const visit = (node) => {
      if (states.has(node)) return states.get(node);
      states.set(node, true);
      const values = Object.entries(node.features).flatMap(([name, { value }]) => (follows(name) ? value : []));
      states.set(
        node,
        [...values, ...this.membersOf(node.id)].some((id) => visit(this.at(id))),
      );
      return states.get(node);
    };
    return starts.some(visit);
  }

  copiesCycle() {
    return this.hasCycle(
      () => true,
      this.subsumptions.map(([general]) => this.at(general)),
    );
  }
}
