// A rule's disjuncts and clauses can make several edges of the very same daughters, as when a quantifier is retrieved or
// stays in store. This finds what tells such twins apart.
import { addTo, interned } from '../../collections/index.js';
import { answerTo, type Probe, relationText, type Structure, tellApart } from '../../model/index.js';
import type { Edge, Step } from '../parser/index.js';
import { FIRST_ROOT, type Sorts, toStructure } from '../unifier/index.js';

/** A step's rule, or just that it is a word, with its span. */
function originOf(step: Step, { from, to }: Edge): string {
  return `${from} ${to} ${'rule' in step ? step.rule.name : ''}`;
}

function sortOf(value: number, { frozen }: Edge): number {
  return value < 0 ? ~value : frozen[value];
}

export class TwinEdges {
  private readonly probes = new Map<string, Probe[]>();
  private readonly features: Map<string, number>;

  /** Entries with one name are twins. What the daughters of two edges differ in needs no probe in the mothers. */
  constructor(
    edges: Edge[],
    private readonly sorts: Sorts,
    nameOf: (step: Step, edge: Edge) => string,
  ) {
    this.features = new Map(sorts.signature.features.map((name, feature) => [name, feature]));
    const numbers = new Map(edges.map((edge, number) => [edge, number]));
    const groups = new Map<string, { origin: string; twins: Set<Edge> }>();
    for (const edge of edges.filter(({ from, to }) => from < to)) {
      for (const step of edge.steps) {
        const origin = originOf(step, edge);
        const material = 'entry' in step ? nameOf(step, edge) : step.daughters.map((daughter) => numbers.get(daughter));
        interned(groups, `${origin} ${material}`, () => ({ origin, twins: new Set<Edge>() })).twins.add(edge);
      }
    }
    for (const { origin, twins } of groups.values()) if (twins.size > 1) this.separate(origin, [...twins]);
  }

  /** The descriptions that an edge satisfies, of those that matter for the step's rule over this span. */
  answersOf(step: Step, edge: Edge): string[] {
    return this.probes.get(originOf(step, edge))?.flatMap((probe) => this.answer(probe, edge) ?? []) ?? [];
  }

  private separate(origin: string, twins: Edge[]): void {
    const probes = interned(this.probes, origin, () => []);
    const alike = new Map<string, Edge[]>();
    for (const edge of twins) addTo(alike, String(probes.map((probe) => this.answer(probe, edge))), edge);
    for (const edges of alike.values()) {
      for (const probe of edges.length > 1 ? tellApart(edges.map((edge) => this.structureOf(edge))).probes : [])
        if (!probes.some((known) => JSON.stringify(known) === JSON.stringify(probe))) probes.push(probe);
    }
  }

  private structureOf({ frozen }: Edge): Structure {
    return toStructure(frozen, this.sorts);
  }

  /** A chart can have thousands of twins, so the answer is read off the frozen structure where that is possible. */
  private answer(probe: Probe, edge: Edge): string | undefined {
    const { atom, variable, extensional, signature } = this.sorts;
    const { path, other } = probe;
    const value = this.valueAt(path, edge);
    const second = other ? this.valueAt(other.path, edge) : value;
    if (value === undefined || second === undefined) return undefined;
    const sort = sortOf(value, edge);
    if (!other && sort < atom && sort !== variable) return [...path, signature.name(sort)].join(':');
    if (other?.relation === '==' && sort < atom && !extensional[sort])
      return value > 0 && value === second ? relationText(probe) : undefined;
    return answerTo(probe, this.structureOf(edge));
  }

  private valueAt(path: string[], edge: Edge): number | undefined {
    const { slots, blanks, featureCount, atom } = this.sorts;
    let value = edge.frozen[FIRST_ROOT];
    for (const name of path) {
      const sort = sortOf(value, edge);
      const slot = sort < atom ? slots[sort * featureCount + (this.features.get(name) ?? 0)] : 0;
      if (slot === 0) return undefined;
      value = value < 0 ? blanks[sort][slot - 1] : edge.frozen[value + slot];
    }
    return value;
  }
}
