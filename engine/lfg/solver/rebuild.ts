// Builds one solution in full, by stating the facts of all its steps in one graph.
import type { Derivation, Solution } from '../../model/index.js';
import { constant, FORM, Graph, INSTANTIATED, type Node, type Placed, StructureWriter } from '../fstructure/index.js';
import { type Analysis, type Input, spanOf, type Terminal } from '../morphology/index.js';
import type { Effect, Fact, Ref } from './effects.js';
import { type Pick, positionOf, stepsOf } from './forest.js';

interface Built {
  ports: Node[];
  /** Its `^` and `M*`. */
  up?: Node;
  mother?: Node;
  daughters: Derivation[];
  terminals: Terminal[];
}

/** Follows a rebuilding, to learn what put each value there. */
export interface Witness {
  stated(pick: Pick, effect: Effect, nodeOf: (ref: Ref) => Node): void;
  built(tree: Derivation, pick: Pick, structure: Node): void;
  written(graph: Graph, writer: StructureWriter): void;
}

export function rebuild(pick: Pick, input: Input, witness?: Witness): Omit<Solution, 'optimal' | 'ungrammatical'> {
  return new Rebuilder(input, witness).solution(pick);
}

/** The word that these terminals spell, if they are all the morphemes of one. */
function wordOf(terminals: Terminal[]): string | undefined {
  const word = terminals[0]?.word;
  const spells = (analysis: Analysis): boolean =>
    analysis.length === terminals.length && analysis.every(({ text }, i) => text === terminals[i].text);
  return terminals.every((t) => t.word === word && t.reading.sublexical) && word?.analyses.some(spells)
    ? word.text
    : undefined;
}

class Rebuilder {
  /** Its steps have met and counted every clash already. */
  private readonly graph = new Graph();
  private readonly details: Placed[] = [];
  private readonly marks: string[] = [];
  private readonly phi: [Derivation, Node][] = [];
  private readonly treeNodes: [Derivation, Node][] = [];

  constructor(
    private readonly input: Input,
    private readonly witness?: Witness,
  ) {}

  solution(pick: Pick): Omit<Solution, 'optimal' | 'ungrammatical'> {
    const built = new Map<Pick | undefined, Built>();
    for (const step of stepsOf(pick)) built.set(step, this.build(step, built.get(step.left), built.get(step.right)));
    const [derivation] = built.get(pick)?.daughters ?? [];
    const writer = new StructureWriter(this.graph, this.details);
    writer.addRoot(this.phi[this.phi.length - 1][1]);
    for (const [tree, node] of this.treeNodes) writer.addTreeNode(tree, node);
    for (const [tree, node] of this.phi) tree.node = writer.indexOf(node);
    const structure = writer.finish();
    this.witness?.written(this.graph, writer);
    return { structure, derivation, marks: this.marks };
  }

  private build(pick: Pick, left?: Built, right?: Built): Built {
    const { item, alternative } = pick;
    const { ports, up, mother, terminal } = this.take(pick, left, right);
    const daughters = [...(left?.daughters ?? []), ...(right?.daughters ?? [])];
    const { builtBy } = alternative;
    const terminals =
      builtBy && 'reading' in builtBy ? [builtBy] : [...(left?.terminals ?? []), ...(right?.terminals ?? [])];
    if (!builtBy || item.edge.kind !== 'complete') return { ports, up, mother, daughters, terminals };

    const span = spanOf(item.edge, this.input);
    const isWord = 'reading' in builtBy;
    const { source, at } = isWord ? builtBy.reading.origin : builtBy.origin;
    const tree: Derivation = {
      label: item.edge.category,
      ...span,
      daughters: isWord ? [{ label: builtBy.text, ...span, daughters: [] }] : daughters,
      source: source.locate(at),
      edge: item.edge.id,
    };
    const isSpelledBelow = (node: Derivation): boolean =>
      node.word !== undefined || node.daughters.some(isSpelledBelow);
    const spelled = isWord ? undefined : wordOf(terminals);
    const word = spelled !== undefined && !daughters.some(isSpelledBelow) ? spelled : undefined;
    if (word !== undefined) tree.word = word;
    const structure = up ?? this.graph.create();
    this.phi.push([tree, structure]);
    this.witness?.built(tree, pick, structure);
    if (terminal) this.treeNodes.push([tree.daughters[0], terminal]);
    if (mother) this.treeNodes.push([tree, mother]);
    return { ports, up, mother, daughters: [tree], terminals };
  }

  private take(pick: Pick, left?: Built, right?: Built): Omit<Built, 'daughters' | 'terminals'> & { terminal?: Node } {
    const { item, alternative, run } = pick;
    const { outcome, builtBy } = alternative;
    if (!outcome) return left as Built;
    const effect = outcome.runs[run].effect();
    const nodes: Node[] = [];
    for (const [i, node] of [...(left?.ports ?? []), ...(right?.ports ?? [])].entries()) nodes[effect.inputs[i]] = node;
    const nodeOf = (ref: Ref): Node => {
      if (typeof ref === 'string') return constant(ref);
      nodes[ref] ??= this.graph.create();
      return nodes[ref];
    };
    const position = positionOf(item, alternative, effect);
    for (const fact of effect.facts) this.state(fact, fact.nodes.map(nodeOf), position);
    this.marks.push(...outcome.marks);
    const terminal = effect.node !== undefined && builtBy && 'reading' in builtBy ? nodeOf(effect.node) : undefined;
    this.witness?.stated(pick, effect, nodeOf);
    const ports = effect.ports.map(({ ref }) => nodeOf(ref));
    const [up, mother] = [effect.up, effect.mother].map((ref) =>
      typeof ref === 'number' ? ports[ref] : ref === undefined ? ref : nodeOf(ref),
    );
    return { ports, up, mother, terminal };
  }

  private state(fact: Fact, [a, b, ...more]: Node[], position: number): void {
    const { graph, details } = this;
    if (fact.kind === 'equal') graph.unify(a, b);
    else if (fact.kind === 'feature') graph.put(a, fact.attribute, fact.marks, b);
    else if (fact.kind === 'link') graph.addLink(a, { target: b, except: fact.except });
    else if (fact.kind === 'scope') details.push({ kind: 'scope', wide: a, narrow: b, position });
    else if (fact.kind === 'symbol') graph.unify(a, graph.create(fact.isInstantiated ? INSTANTIATED : 0, fact.name));
    else if (fact.kind === 'member') {
      graph.addMember(b, a, fact.isInherited);
      if (fact.scope) details.push({ kind: 'member', member: a, set: b, scope: fact.scope, position });
    } else if (fact.kind === 'form') {
      graph.unify(graph.create(FORM), a);
      const [thematic, nonThematic] = [more.slice(0, fact.thematic), more.slice(fact.thematic)];
      details.push({ kind: 'form', node: a, name: b, thematic, nonThematic, position });
    }
  }
}
