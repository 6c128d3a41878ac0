// A `Selection` over an and/or forest. Each decision is a pass over the forest, so the solutions are not listed.
import { bottomUp, type Chosen, keyOf, type Packed, type Properties, type Way } from './packed-forest.js';
import { type Comparison, compareAll, compareChoices, MOST_BUILT, separatingFacts } from './rival-solutions.js';
import type { Decision, Discriminant, Property, Selection } from './selection.js';
import type { Analysis } from './solution-facts.js';

/** What an engine makes of one tree of its forest. */
export interface TreeReader<S> {
  /** The solution's index in the parse. */
  indexOf(tree: Chosen<S>): bigint;
  build(tree: Chosen<S>): Analysis;
}

const KINDS: Property['kind'][] = ['word', 'bracket', 'dependency', 'constraint'];

export class PackedSelection<S> implements Selection {
  readonly solutions: bigint;
  private readonly nodes: Packed<S>[];
  private readonly counts = new Map<Packed<S>, bigint>();
  private comparison?: Comparison<S>;

  constructor(
    readonly root: Packed<S>,
    private readonly properties: Properties,
    private readonly reader: TreeReader<S>,
  ) {
    this.nodes = bottomUp(root);
    for (const node of this.nodes)
      this.counts.set(
        node,
        node.ways.reduce((sum, way) => sum + this.countOf(way), 0n),
      );
    this.solutions = this.counts.get(root) ?? 0n;
  }

  private countOf({ parts }: Way<S>): bigint {
    return parts.reduce((product, part) => product * (this.counts.get(part) ?? 0n), 1n);
  }

  discriminants(): Discriminant[] {
    const found = this.discriminantsOfSteps();
    const comparison = this.compared(found);
    for (const fact of comparison ? separatingFacts(comparison) : []) {
      const { solutions } = this.decide({ ...fact, accepted: true });
      if (solutions > 0n && solutions < this.solutions) found.push({ ...fact, solutions });
    }
    return found.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || a.from - b.from || a.to - b.to);
  }

  /** Many solutions are compared only once their steps have no discriminants left. */
  private compared(ofSteps?: Discriminant[]): Comparison<S> | undefined {
    const { solutions, reader } = this;
    if (this.comparison) return this.comparison;
    if (solutions <= MOST_BUILT) {
      const trees = Array.from({ length: Number(solutions) }, (_, index) => this.choose(BigInt(index)));
      this.comparison = compareAll(trees, reader.build);
    } else if ((ofSteps ?? this.discriminantsOfSteps()).length === 0)
      this.comparison = compareChoices(this.root, reader.build);
    return this.comparison;
  }

  private discriminantsOfSteps(): Discriminant[] {
    const around = new Map([[this.root, 1n]]);
    const tallies = new Map<number, { uses: bigint; ways: string }>();
    let wayNumber = 0;
    for (const node of this.nodes.toReversed()) {
      for (const way of node.ways) {
        const uses = (around.get(node) ?? 0n) * this.countOf(way);
        wayNumber++;
        for (const part of way.parts) around.set(part, (around.get(part) ?? 0n) + uses / (this.counts.get(part) ?? 1n));
        for (const number of way.properties) {
          const tally = tallies.get(number) ?? { uses: 0n, ways: '' };
          tally.uses += uses;
          if (this.properties.all[number].kind !== 'bracket') tally.ways += ` ${wayNumber}`;
          tallies.set(number, tally);
        }
      }
    }
    const repeated = this.repeated();
    const seen = new Set<string>();
    const found: Discriminant[] = [];
    for (const [number, { uses, ways }] of tallies) {
      const property = this.properties.all[number];
      const solutions =
        (repeated >> BigInt(number)) & 1n ? this.decide({ ...property, accepted: true }).solutions : uses;
      // The equations of one disjunct go together, so the first stands for them all.
      const occurrences = `${property.kind === 'word'} ${ways}`;
      const isRedundant = (property.kind === 'word' || property.kind === 'constraint') && seen.has(occurrences);
      if (solutions === 0n || solutions === this.solutions || isRedundant) continue;
      seen.add(occurrences);
      found.push({ ...property, solutions });
    }
    return found;
  }

  /** A bit for each property that one solution can have twice. Counting its uses would count such a solution twice. */
  private repeated(): bigint {
    const below = new Map<Packed<S>, bigint>();
    let repeated = 0n;
    for (const node of this.nodes) {
      let all = 0n;
      for (const { properties, parts } of node.ways) {
        let bits = 0n;
        for (const more of [...properties.map((n) => 1n << BigInt(n)), ...parts.map((part) => below.get(part) ?? 0n)]) {
          repeated |= bits & more;
          bits |= more;
        }
        all |= bits;
      }
      below.set(node, all);
    }
    return repeated;
  }

  decide(decision: Decision): Selection {
    const number = this.properties.find(decision) ?? -1;
    const comparison = number < 0 && decision.kind === 'constraint' ? this.compared() : undefined;
    if (!comparison) return this.narrowed(this.nodes, (way) => way.properties.includes(number), decision.accepted);
    const key = keyOf(decision);
    const bears = (way: Way<S>): boolean => comparison.factsOf(way)?.has(key) ?? false;
    // A listed solution is a way of the root, so nothing below that needs splitting.
    return this.narrowed(comparison.root === this.root ? this.nodes : [comparison.root], bears, decision.accepted);
  }

  /** Splits each node that may have the property into its analyses with it and those without. The root comes last. */
  private narrowed(nodes: Packed<S>[], bears: (way: Way<S>) => boolean, wanted: boolean): PackedSelection<S> {
    const split = new Map<Packed<S>, { having: Packed<S>; lacking: Packed<S> }>();
    for (const node of nodes) {
      if (!node.ways.some((way) => bears(way) || way.parts.some((part) => split.has(part)))) continue;
      const having: Way<S>[] = [];
      const lacking: Way<S>[] = [];
      const add = (ways: Way<S>[], way: Way<S>, parts: Packed<S>[]): void => {
        if (parts.every((part) => part.ways.length > 0)) ways.push({ ...way, parts });
      };
      for (const way of node.ways) {
        if (bears(way)) {
          having.push(way);
          continue;
        }
        const without = way.parts.map((part) => split.get(part)?.lacking ?? part);
        add(lacking, way, without);
        // Each analysis is counted under the first of its parts that has the property.
        way.parts.forEach((part, i) => {
          const first = split.get(part)?.having;
          if (first) add(having, way, [...without.slice(0, i), first, ...way.parts.slice(i + 1)]);
        });
      }
      split.set(node, { having: lacking.length === 0 ? node : { ways: having }, lacking: { ways: lacking } });
    }
    const root = nodes[nodes.length - 1];
    const { having, lacking } = split.get(root) ?? { having: { ways: [] }, lacking: this.root };
    return new PackedSelection(wanted ? having : lacking, this.properties, this.reader);
  }

  indexOf(solution: bigint | number): bigint {
    return this.reader.indexOf(this.choose(BigInt(solution)));
  }

  private choose(wanted: bigint): Chosen<S> {
    if (wanted < 0n || wanted >= this.solutions) throw new RangeError(`there is no solution with index ${wanted}`);
    const top: Chosen<S>[] = [];
    const waiting = [{ node: this.root, index: wanted, siblings: top }];
    for (const { node, index, siblings } of waiting) {
      let rest = index;
      let at = 0;
      while (rest >= this.countOf(node.ways[at])) rest -= this.countOf(node.ways[at++]);
      const chosen: Chosen<S> = { ...node.ways[at], parts: [] };
      siblings.push(chosen);
      for (const part of node.ways[at].parts) {
        const count = this.counts.get(part) ?? 1n;
        waiting.push({ node: part, index: rest % count, siblings: chosen.parts });
        rest /= count;
      }
    }
    return top[0];
  }
}

export function emptySelection(): Selection {
  const none: Selection = {
    solutions: 0n,
    discriminants: () => [],
    decide: () => none,
    indexOf(index) {
      throw new RangeError(`there is no solution with index ${index}`);
    },
  };
  return none;
}
