// The three ways in which a grammar writes a premise as attributes and values. The attributes tell them apart.
import { interned } from '../../collections/index.js';
import type { StructureFeature, StructureNode } from '../../model/index.js';
import { type Atom, type Formula, implication, isVariableName, occurrencesIn, withAtoms } from '../logic/formula.js';
import type { Premise } from '../logic/premise.js';
import { readPremise } from '../logic/read.js';
import { Malformed, MOST_NESTING } from '../logic/scanner.js';
import { featureOf } from './layout.js';

/** Any other attribute of an embedded formula is an argument. */
const NO_ARGUMENTS = new Set(['MEANING', 'RESOURCE', 'TYPE', 'FORALL', 'BINDER', 'NOSCOPE', 'INSITU']);

const MOST_PARTS = 10_000;

function variableName(index: number): string {
  return 'XYZ'[index] ?? `X${index}`;
}

function alphabetically(features: StructureFeature[]): StructureFeature[] {
  return features.filter(({ name }) => !name.endsWith('::')).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Reads the premises of one structure. A resource is named by its node's index, until `premisesIn` renames it. */
export class Decoder {
  private parts = 0;

  constructor(private readonly nodes: StructureNode[]) {}

  /** Throws `Malformed`. */
  premise(index: number): Premise {
    const node = this.nodes[index];
    if (node.kind !== 'complex') throw new Malformed(0, `${node.type} is in GLUE, but is no structure`);
    const meaning = featureOf(node, 'MEANING');
    if (meaning === undefined) return this.flat(node);
    this.parts = 0;
    const noscope = featureOf(node, 'NOSCOPE');
    return {
      meaning: this.symbol(meaning, 'MEANING'),
      formula: this.formula(index, [], new Map()),
      noscope: noscope !== undefined && this.nodes[noscope].type !== '-',
      block: [],
    };
  }

  private symbol(index: number | undefined, attribute: string): string {
    const node = this.nodes[index ?? -1];
    if (node && node.kind !== 'complex') return node.type;
    throw new Malformed(
      0,
      node?.features.length ? `${attribute} is a structure, not a symbol` : `it has no ${attribute}`,
    );
  }

  /** A symbol is its own name. It cannot be confused with a node's, whose digits come after a `#`. */
  private nameOf(index: number): string {
    return this.nodes[index].kind === 'atom' ? this.nodes[index].type : `#${index}`;
  }

  /** The binary and the embedded encoding. `bound` has the variables of the whole premise, by their resources' names. */
  private formula(index: number, path: string[], bound: Map<string, string>): Formula {
    if (path.length > MOST_NESTING || ++this.parts > MOST_PARTS)
      throw new Malformed(0, 'its formula contains itself, or is too large');
    const node = this.nodes[index];
    const part = (name: string): Formula => {
      const value = featureOf(node, name);
      if (value === undefined) throw new Malformed(0, `it has no ${[...path, name].join(' ')}`);
      return this.formula(value, [...path, name], bound);
    };
    const variables = this.boundAt(node).map((name) => {
      if (!bound.has(name)) bound.set(name, name.startsWith('#') ? variableName(bound.size) : name);
      return bound.get(name);
    });
    const body = ['ANT', 'CONS'].some((name) => featureOf(node, name) !== undefined)
      ? implication(part('ANT'), part('CONS'))
      : alphabetically(node.features)
          .filter(({ name }) => !NO_ARGUMENTS.has(name))
          .map(({ name }) => part(name))
          .reduceRight((result, argument) => implication(argument, result), this.atom(node, path, bound) as Formula);
    return variables.reduceRight((inner: Formula, name) => {
      const variable = occurrencesIn(inner).find(({ atom }) => atom.isVariable && atom.name === name)?.atom;
      return variable ? { kind: 'universal', variable, body: inner } : inner;
    }, body);
  }

  private boundAt(node: StructureNode): string[] {
    const [binder, forall] = [featureOf(node, 'BINDER'), featureOf(node, 'FORALL')];
    const resources = [
      ...(binder === undefined ? [] : [featureOf(this.nodes[binder], 'RESOURCE') ?? binder]),
      ...(forall === undefined ? [] : (this.nodes[forall].members ?? [forall])),
    ];
    return resources.map((resource) => this.nameOf(resource));
  }

  private atom(node: StructureNode, path: string[], bound: Map<string, string>): Atom {
    const resource = featureOf(node, 'RESOURCE');
    if (resource === undefined) throw new Malformed(0, `it has no ${[...path, 'RESOURCE'].join(' ')}`);
    const name = this.nameOf(resource);
    const type = featureOf(node, 'TYPE');
    return {
      kind: 'atom',
      name: bound.get(name) ?? name,
      type: type === undefined ? 't' : this.symbol(type, [...path, 'TYPE'].join(' ')),
      isVariable: bound.has(name) || isVariableName(name),
    };
  }

  /** The values spell the premise as text, in which a structure stands for its index, marked by a leading zero. */
  private flat(node: StructureNode): Premise {
    if (['RESOURCE', 'ANT'].some((name) => featureOf(node, name) !== undefined))
      throw new Malformed(0, 'it has no MEANING');
    const text = alphabetically(node.features)
      .map(({ value }) => (this.nodes[value].kind === 'atom' ? this.nodes[value].type : `0${value}`))
      .join('')
      .replaceAll('__', '_');
    try {
      const premise = readPremise(text);
      const variables = new Map<string, string>();
      const rename = (atom: Atom): Atom => {
        if (atom.isVariable)
          return { ...atom, name: interned(variables, atom.name, () => variableName(variables.size)) };
        return /^0\d+$/.test(atom.name) ? { ...atom, name: `#${Number(atom.name)}` } : atom;
      };
      return { ...premise, formula: withAtoms(premise.formula, rename) };
    } catch (error) {
      throw error instanceof Malformed ? new Malformed(0, `in ${text}: ${error.message}`) : error;
    }
  }
}
