// Decides which nodes of a workspace stay open, by giving each of them a place.
import { type Attribute, GROUPING, MEMBERS, PRED } from './attributes.js';
import { CLASH } from './graph.js';
import { checkGuards } from './guards.js';
import { CONSTANT, DEFINED, type Feature, find, GOVERNED, type Node } from './node.js';
import type { Place } from './places.js';
import { DOWN, type Frame } from './program.js';
import type { Task } from './tasks.js';
import { Evaluation, mapTest, type Test } from './tests.js';
import { type Failure, isFinal } from './tolerance.js';
import type { Workspace } from './workspace.js';

export function staysOpen(node: Node): boolean {
  return node.place !== undefined;
}

export class OpenNodes {
  tasks: Task[] = [];
  tests: Test[] = [];
  /** What given-up tasks and tests were waiting for: it counts as sealed, so that its coming reopens the place. */
  watched: [Node, Place][] = [];
  /** Something sealed here fails, unless it is reopened. */
  doomed = false;
  private failedTests: Failure[] = [];
  private readonly queue: Node[] = [];
  private opened = 0;

  private constructor(
    private readonly workspace: Workspace,
    private readonly roots: Frame,
    private readonly rootPlace: Place,
  ) {}

  /** Finishes the workspace's tasks as far as they can go, and marks what the roots keep open. */
  static of(workspace: Workspace, roots: Frame, rootPlace = workspace.setting.places.root): OpenNodes {
    for (workspace.settle(roots); ; workspace.settle()) {
      checkGuards(workspace.guards, workspace.nodes, workspace.setting.needs);
      const open = new OpenNodes(workspace, roots, rootPlace);
      open.spread();
      const stuck = workspace.tasks.filter((task) => !open.goesOn(task));
      const waiting = stuck.find((task) => typeof task.atLast() !== 'boolean');
      const acting = waiting?.atLast();
      if (typeof acting !== 'object') {
        if (workspace.standsIn) open.watched.push(...workspace.passed.filter(([node]) => staysOpen(node)));
        open.doomed = workspace.standsIn;
        for (const failure of open.failedTests) open.fail(failure);
        for (const task of stuck) if (task.atLast() === false) open.fail({ kind: 'task', task });
        open.watched.push(...stuck.flatMap((task) => open.watchesFor(task) ?? []));
        open.tasks = workspace.tasks.filter((task) => open.goesOn(task));
        return open;
      }
      workspace.tasks = workspace.tasks.map((task) => (task === waiting ? acting : task));
      for (const node of workspace.nodes) {
        node.place = undefined;
        for (const feature of node.features) feature.isKept = false;
      }
    }
  }

  private fail(failure: Failure): void {
    if (this.workspace.tolerates(failure)) return;
    if (isFinal(failure)) throw CLASH;
    this.doomed = true;
  }

  private goesOn(task: Task): boolean {
    return task.canGoOn(staysOpen) && this.watchesFor(task) === undefined;
  }

  private isRoot(node: Node): boolean {
    return this.roots.some((root) => root && find(root) === node);
  }

  /** A root may gain anything; an inner node only what has an open place. */
  private readonly expects = (node: Node, attribute: Attribute): boolean =>
    node.place === this.workspace.setting.places.target || (node.place?.opens(attribute) ?? false) || this.isRoot(node);

  private watchesFor(task: Task): [Node, Place][] | undefined {
    const { node, attributes = [] } = task.awaits?.() ?? {};
    const place = node?.place;
    if (!place || attributes.some((attribute) => this.expects(node, attribute))) return undefined;
    return attributes.map((attribute) => [node, place.child(attribute)]);
  }

  private spread(): void {
    const { aside } = this.workspace.setting.places;
    this.roots.forEach((node, slot) => {
      if (node) this.keep(node, slot <= DOWN ? this.rootPlace : aside);
    });
    this.drain();
    const pin = (node: Node): Node => {
      this.keep(node, aside);
      return node;
    };
    // What a waiting constraint needs stays open, and that may keep other constraints waiting.
    for (let before = -1; before !== this.opened; ) {
      before = this.opened;
      for (const node of this.workspace.nodes) if (node.place) for (const { target } of node.links) pin(target);
      for (const task of this.workspace.tasks.filter((task) => this.goesOn(task))) {
        if (task.target) this.keepTarget(task.target);
        task.map(pin);
      }
      this.keepClimbedParents();
      this.drain();
      if (before === this.opened) this.decideTests(pin);
      this.drain();
    }
  }

  private keep(given: Node, place: Place): void {
    const node = find(given);
    if (node.place || node.flags & CONSTANT) return;
    node.place = place;
    this.opened++;
    this.queue.push(node);
  }

  /** Keeps all that is said of a structure which is still to be found, but not the phrases in it. */
  private keepTarget(given: Node): void {
    const node = find(given);
    if (node.place) return;
    const { aside, target } = this.workspace.setting.places;
    this.keep(node, node.hasPred || node.isSet ? aside : target);
    if (node.place !== target) return;
    for (const feature of node.features) {
      this.keepTarget(feature.value);
      this.keepFeature(feature, target);
    }
  }

  private keepFeature(feature: Feature, place: Place): void {
    if (find(feature.value).flags & CONSTANT) feature.isKept = true;
    else this.keep(feature.value, place.child(feature.attribute));
  }

  private drain(): void {
    const { places, needs } = this.workspace.setting;
    const judgesByArguments = needs.kinds.has('arguments');
    for (const node of this.queue) {
      const place = node.place ?? places.aside;
      const isRoot = this.isRoot(node);
      for (const feature of node.features) {
        const { attribute, marks } = feature;
        const kept =
          attribute === PRED ||
          (!places.sealsAtoms && isPlain(feature, isRoot)) ||
          place.opens(attribute) ||
          // Its copies are checked in its place, and more copies may come.
          node.links.length > 0 ||
          // A PRED that is still to come may license it.
          (judgesByArguments && attribute.governable && (marks & (DEFINED | GOVERNED)) === DEFINED);
        if (kept) this.keepFeature(feature, place);
      }
      if (node.isSet && (place.opens(MEMBERS) || place.opens(GROUPING))) this.keepMembers(node, place, new Set([node]));
    }
    this.queue.length = 0;
  }

  private keepMembers(set: Node, place: Place, seen: Set<Node>): void {
    for (const { node } of set.distinctMembers()) {
      if (seen.has(node)) continue;
      if (!place.opens(GROUPING) && canDissolve(node)) this.keepMembers(node, place, seen.add(node));
      else this.keep(node, place.child(MEMBERS));
    }
  }

  private keepClimbedParents(): void {
    const { above, aside } = this.workspace.setting.places;
    if (!above.hasChildren) return;
    for (const node of this.workspace.nodes) {
      if (node.forward || node.place) continue;
      const holdsOpenNode =
        node.features.some(
          ({ attribute, value }) => above.opens(attribute) && staysOpen(find(value)) && !find(value).isSimple,
        ) ||
        (above.opens(MEMBERS) && node.members.some((member) => !member.inherited && staysOpen(find(member.node))));
      if (holdsOpenNode) this.keep(node, aside);
    }
  }

  private decideTests(pin: (node: Node) => Node): void {
    this.tests = [];
    this.watched = [];
    this.failedTests = [];
    for (const test of this.workspace.tests) {
      const evaluation = new Evaluation(this.workspace, staysOpen, this.expects);
      const verdict = evaluation.verdict(test);
      if (verdict === false && !evaluation.hopeful && !this.workspace.setting.tolerance) throw CLASH;
      if (verdict === false) this.failedTests.push({ kind: 'test', test, final: !evaluation.hopeful });
      for (const [node, attribute] of evaluation.unexpected)
        if (node.place) this.watched.push([node, node.place.child(attribute)]);
      if (typeof verdict === 'boolean') continue;
      this.tests.push(...(verdict.kind === 'all' ? verdict.parts : [verdict]));
      mapTest(verdict, pin);
      for (const { attribute, container, value } of evaluation.read) {
        const { place } = pin(container);
        const feature = container.feature(attribute);
        if (place && feature) this.keepFeature(feature, place);
        else if (place) this.keep(value, place.child(attribute));
      }
    }
  }
}

/** A value that is cheap to keep. One that is still missing is only expected at a root. */
function isPlain({ value }: Feature, atRoot: boolean): boolean {
  const node = find(value);
  return node.isSimple || (atRoot && !node.isStructure);
}

/** Whether a set inside a set can be forgotten and its members kept in its place: distribution would not notice. */
function canDissolve(node: Node): boolean {
  return (
    node.isSet &&
    node.links.length === 0 &&
    node.features.every(({ attribute, value }) => !attribute.distributive || find(value).isSimple) &&
    node.sealed.every((place) => place.upward || (!place.attribute?.distributive && place.attribute !== MEMBERS))
  );
}
