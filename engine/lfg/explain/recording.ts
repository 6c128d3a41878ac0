// Records, while one analysis is rebuilt, what each schema said of which f-structure, and what failed.
import type { Citation, Derivation } from '../../model/index.js';
import { type Attribute, find, type Graph, type Node, type StructureWriter } from '../fstructure/index.js';
import { type Origin, printConstraint } from '../grammar/index.js';
import {
  type Effect,
  mapStatement,
  type Pick,
  type Ref,
  type Slot as SlotOf,
  type Statement,
  type Tolerated,
  type Witness,
} from '../solver/index.js';

export type Slot = SlotOf<Node>;

/** A schema at one node of the tree. */
export interface Fact extends Statement<Node> {
  /** The word's node, or the mother in whose rule it stands; and the daughter that it annotates. */
  tree?: Derivation;
  daughter?: Derivation;
}

export interface RecordedFailure extends Tolerated {
  nodes: Node[];
  /** The schema that was being added. */
  fact?: Fact;
  tree?: Derivation;
}

export function cite(origin: Origin, text: string, owner: string): Citation {
  const calls = [];
  for (let call = origin.via; call; call = call.via) calls.push(call.source.locate(call.at));
  return { ...origin.source.locate(origin.at), text, owner, calls };
}

export function isWord({ daughters }: Derivation): boolean {
  return daughters.length === 1 && daughters[0].source === undefined;
}

export function ownerOf(tree: Derivation | undefined): string {
  return !tree ? 'the grammar' : isWord(tree) ? `"${tree.daughters[0].label}"` : `the rule ${tree.label}`;
}

/** The schema, and the lexical rules that made it what it is. */
export function citeFact({ schema, tree }: Fact): Citation[] {
  return [schema, ...(schema.rewrites ?? [])].map((each) => cite(each.origin, printConstraint(each), ownerOf(tree)));
}

export class Recording implements Witness {
  readonly facts: Fact[] = [];
  readonly failures: RecordedFailure[] = [];
  /** Each tree node with its f-structure, daughters first. */
  readonly trees = new Map<Derivation, Node>();
  nodes: Node[] = [];
  private writer?: StructureWriter;
  private readonly steps = new Map<Pick, (Fact | RecordedFailure)[]>();
  private readonly treeOf = new Map<Pick, Derivation>();

  stated(pick: Pick, effect: Effect, nodeOf: (ref: Ref) => Node): void {
    const facts: Fact[] = effect.statements.map((statement) => mapStatement(statement, nodeOf));
    const failures = effect.facts.flatMap((own): RecordedFailure[] =>
      own.kind === 'failure' ? [{ ...own, nodes: own.nodes.map(nodeOf), fact: facts[own.statement ?? -1] }] : [],
    );
    this.facts.push(...facts);
    this.failures.push(...failures);
    this.steps.set(pick, [...facts, ...failures]);
  }

  built(tree: Derivation, pick: Pick, structure: Node): void {
    this.trees.set(tree, structure);
    this.treeOf.set(pick, tree);
    const steps: Pick[] = [];
    for (let step: Pick | undefined = pick; step; step = step.left) steps.unshift(step);
    let daughter: Derivation | undefined;
    for (const step of steps) {
      daughter = (step.right && this.treeOf.get(step.right)) ?? daughter;
      for (const entry of this.steps.get(step) ?? []) {
        entry.tree = tree;
        if ('schema' in entry && entry.hasDaughter) entry.daughter = daughter;
      }
    }
  }

  written(graph: Graph, writer: StructureWriter): void {
    this.nodes = graph.nodes.filter((node) => !node.forward);
    this.writer = writer;
  }

  /** The node's place in the written structure, or -1 if that does not show it. */
  indexOf(node: Node): number {
    return this.writer?.writtenAt(node) ?? -1;
  }

  /**
   * This structure, and those from which it gets the attribute by distribution or subsumption; with `down`, those which
   * get the attribute from it.
   */
  sharingWith(start: Node, { distributive }: Attribute, down: boolean): Set<Node> {
    const receivers = (node: Node): Node[] =>
      [...node.links.map(({ target }) => target), ...(distributive ? node.members.map((m) => m.node) : [])].map(find);
    const sharingWith = new Set([find(start)]);
    const givers = this.nodes.filter(({ links, members }) => links.length + members.length > 0);
    for (const node of sharingWith)
      for (const other of down ? receivers(node) : givers.filter((giver) => receivers(giver).includes(node)))
        sharingWith.add(other);
    return sharingWith;
  }

  private matcher({ node, attribute }: Slot, down: boolean): (slot?: Slot) => boolean {
    const sharingWith = new Set([
      ...this.sharingWith(node, attribute, false),
      ...(down ? this.sharingWith(node, attribute, true) : []),
    ]);
    return (slot) => slot?.attribute === attribute && sharingWith.has(find(slot.node));
  }

  /** The equations that give an attribute its value, also by way of other attributes that are equated with it. */
  equationsFor(start: Slot, down = false): Fact[] {
    const found = new Set<Fact>();
    const slots = [start];
    for (const slot of slots) {
      const matches = this.matcher(slot, down);
      for (const fact of this.facts) {
        if (found.has(fact) || !fact.operands.some((operand) => matches(operand.slot))) continue;
        found.add(fact);
        if (fact.kind === 'equal') slots.push(...fact.operands.flatMap((operand) => operand.slot ?? []));
      }
    }
    return [...found];
  }

  /** Those equations; or without any, the schemata whose paths lead through the attribute or are resolved to it. */
  sourcesOf(slot: Slot, all = false): Fact[] {
    const equations = this.equationsFor(slot);
    const feature = find(slot.node).feature(slot.attribute);
    const value = feature && find(feature.value);
    const uncertain = this.facts.filter(
      ({ isUncertain, operands }) =>
        value?.atom === undefined && isUncertain && operands.some((o) => find(o.value) === value),
    );
    const direct = [...new Set([...equations, ...uncertain])];
    if (direct.length > 0 && !all) return direct;
    const matches = this.matcher(slot, false);
    return [...new Set([...direct, ...this.facts.filter(({ defines }) => defines.some(matches))])];
  }
}
