import { haveOneCore, type Shape } from './canonical.js';
import { guardsIn } from './guards.js';
import { CONSTANT, type Node } from './node.js';
import { joined, type Place } from './places.js';
import { type Frame, mapFrame } from './program.js';
import { mapTest } from './tests.js';
import type { Workspace } from './workspace.js';

/** A shape, with what may be sealed under each of its nodes. Analyses of one edge that share a shape share a state. */
export interface State {
  id: number;
  shape: Shape;
  sealed: Place[][];
}

/** The shapes with one core: the first, and the others by their clusters. `next` has the same hash. */
interface Core {
  shape: Shape;
  others: Map<string, Shape> | undefined;
  next: Core | undefined;
}

/** Interns the states of one sentence, so that equal work on different spans is done once. */
export class States {
  private readonly cores = new Map<number, Core>();
  private readonly unions = new Map<number, State>();
  /** By a hash of their shape and sealed places. */
  private readonly states = new Map<number, State[]>();
  private shapeCount = 0;
  count = 0;

  of(given: Shape, sealed = given.nodes.map((node) => node.sealed)): State {
    const shape = this.intern(given);
    const key = (hashOf(sealed) + Math.imul(shape.id, 0x2c1b3c6d)) >> 1;
    const alike = this.states.get(key);
    let state = alike?.find((old) => old.shape === shape && areSame(old.sealed, sealed));
    if (!state) {
      state = { id: ++this.count, shape, sealed };
      this.states.set(key, alike ? [...alike, state] : [state]);
    }
    return state;
  }

  private intern(given: Shape): Shape {
    if (given.id > 0) return given;
    const first = this.cores.get(given.coreHash);
    let core = first;
    while (core && !haveOneCore(core.shape, given)) core = core.next;
    const known = core?.shape.clusters === given.clusters ? core.shape : core?.others?.get(given.clusters);
    if (known) return known;
    if (core) core.others = (core.others ?? new Map()).set(given.clusters, given);
    else this.cores.set(given.coreHash, { shape: given, others: undefined, next: first });
    given.id = ++this.shapeCount;
    return given;
  }

  /** Of two states with one shape. */
  union(a: State, b: State): State {
    if (a === b) return a;
    const key = pairKey(a, b);
    const state =
      this.unions.get(key) ??
      this.of(
        a.shape,
        a.sealed.map((places, i) => joined(places, b.sealed[i])),
      );
    this.unions.set(key, state);
    return state;
  }
}

function hashOf(sealed: Place[][]): number {
  let hash = 0;
  for (const places of sealed) {
    hash = Math.imul(hash, 31);
    for (const { id } of places) hash = (hash + Math.imul(id + 1, id + 7)) | 0;
  }
  return hash;
}

function areSame(a: Place[][], b: Place[][]): boolean {
  for (let i = 0; i < a.length; i++) {
    if (a[i] === b[i]) continue;
    if (a[i].length !== b[i].length) return false;
    for (const place of a[i]) if (!b[i].includes(place)) return false;
  }
  return true;
}

/** A small integer where it can be, since a Map is much quicker with those. */
export function pairKey(a: State | undefined, b: State | undefined): number {
  const first = a?.id ?? 0;
  const second = b?.id ?? 0;
  return (first | second) < 2 ** 15 ? (first << 15) | second : -(first * 2 ** 24 + second);
}

/** Copies a state's nodes to the end of a workspace's, in their order, and gives its roots. */
export function thaw({ shape, sealed }: State, workspace: Workspace): Frame {
  const { nodes } = shape;
  const copies = workspace.nodes;
  const base = copies.length;
  const copy = (node: Node): Node => (node.flags & CONSTANT ? node : copies[base + node.index]);
  for (let i = 0; i < nodes.length; i++) workspace.create(nodes[i].flags, nodes[i].atom);
  for (let i = 0; i < nodes.length; i++) {
    const { features, members, links, position } = nodes[i];
    const node = copies[base + i];
    node.position = position;
    node.sealed = sealed[i];
    if (features.length > 0) {
      node.features = features.slice();
      for (let j = 0; j < features.length; j++) {
        const { attribute, value, marks } = features[j];
        node.features[j] = {
          attribute,
          value: value.flags & CONSTANT ? value : copies[base + value.index],
          marks,
          isKept: false,
        };
      }
    }
    if (members.length > 0)
      node.members = members.map((member) => ({ node: copy(member.node), inherited: member.inherited }));
    if (links.length > 0) node.links = links.map(({ target, except }) => ({ target: copy(target), except }));
  }
  if (workspace.setting.needs.climbed.size > 0) workspace.guards.push(...guardsIn(copies.slice(base)));
  for (const task of shape.tasks) workspace.tasks.push(task.map(copy));
  for (const test of shape.tests) workspace.tests.push(mapTest(test, copy));
  return mapFrame(shape.roots, copy);
}
