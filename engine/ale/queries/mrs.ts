// Reads the MRS out of a sign, where the grammar says by `liszt_path/1` and its kin where the parts are.
import type { Mrs, Predication, Structure, StructureFeature } from '../../model/index.js';
import { argumentsOf, factsOf, members, type Program } from '../reader/index.js';
import type { Signature } from '../signature/index.js';

/** No declaration names these, so they are known by their usual names. */
const LABEL = /^(lbl|label|handle|hndl)$/;
const VARIABLE_SORTS: [sort: string, types: RegExp][] = [
  ['h', /^handle$/],
  ['e', /^(event|eventuality)$/],
  ['x', /^(index|ind|ref|ref[-_]ind(ex)?)$/],
  ['i', /^individual$/],
];

class MrsReader {
  private readonly names = new Map<number, string>();
  private readonly mrs: Mrs = { relations: [], constraints: [], properties: {} };
  /** The nodes that are handles by their places, whatever their types are called. */
  private handles = new Set<number | undefined>();
  private count = 0;

  constructor(
    private readonly program: Program,
    private readonly signature: Signature,
    private readonly structure: Structure,
  ) {}

  read(): Mrs | undefined {
    const { mrs } = this;
    const list = this.at('liszt_path');
    if (list === undefined) return undefined;
    const [global, local, index] = ['gtop_path', 'ltop_path', 'ind_path'].map((fact) => this.at(fact));
    const kindOfTop = this.setting('gtop_path');
    const top = global ?? local;
    if (kindOfTop === 'none' || kindOfTop === 'implicit') mrs.top = this.fresh('h');
    else if (top !== undefined) mrs.top = this.variable(top, 'h');
    if (mrs.top && kindOfTop === 'implicit' && local !== undefined)
      mrs.constraints.push([mrs.top, 'qeq', this.variable(local, 'h')]);
    const relations = this.membersOf(list);
    const constraints = this.membersOf(this.at('hcons_path')).map((node) => ({ node, sides: this.sidesOf(node) }));
    this.handles = new Set([
      ...relations.map((node) => this.labelOf(node)),
      ...constraints.flatMap(({ sides }) => sides),
    ]);
    if (index !== undefined) mrs.index = this.variable(index);
    mrs.relations = relations.map((node) => this.predication(node));
    for (const { node, sides } of constraints) {
      const [high, low] = sides.map((side) => (side === undefined ? this.fresh('h') : this.variable(side)));
      mrs.constraints.push([high, /lheq|outscopes/.exec(this.structure.nodes[node].type)?.[0] ?? 'qeq', low]);
    }
    return mrs;
  }

  private setting(fact: string): string | undefined {
    return factsOf(this.program, `${fact}/1`).map(({ term }) => argumentsOf(term)[0].name)[0];
  }

  private value(node: number | undefined, feature: string): number | undefined {
    return node === undefined ? node : this.structure.nodes[node].features.find(({ name }) => name === feature)?.value;
  }

  private at(fact: string): number | undefined {
    const [path] = factsOf(this.program, `${fact}/1`).map(({ term }) => members(argumentsOf(term)[0]));
    return path?.reduce<number | undefined>((node, { name }) => this.value(node, name), this.structure.roots[0].node);
  }

  /** The members of a list, or of a difference list. */
  private membersOf(start: number | undefined): number[] {
    const end = this.value(start, 'last');
    const found = new Map<number, number>();
    for (let at = end === undefined ? start : this.value(start, 'list'); at !== undefined && at !== end; ) {
      const { collection, features, restFirst } = this.structure.nodes[at];
      if (!collection || found.has(at)) this.mrs.isOpen = true;
      if (!collection || found.has(at) || features.length === 0) break;
      const [first, rest] = restFirst ? features.toReversed() : features;
      found.set(at, first.value);
      at = rest.value;
    }
    return [...found.values()];
  }

  private labelOf(relation: number): number | undefined {
    return this.structure.nodes[relation].features.find(({ name }) => LABEL.test(name))?.value;
  }

  private sidesOf(constraint: number): (number | undefined)[] {
    const features = [this.setting('sc_arg_feat') ?? 'harg', this.setting('outscoped_feat') ?? 'larg'];
    return features.map((feature) => this.value(constraint, feature));
  }

  private fresh(sort: string): string {
    return `${sort}${++this.count}`;
  }

  /** A type's name, or an atom's text. Nothing for an atom that is still open. */
  private textOf(node: number): string | undefined {
    const { kind, type, written = type } = this.structure.nodes[node];
    if (kind !== 'atom') return type;
    const term = written.replace(/^a_ /, '');
    return /^_\d+$/.test(term)
      ? undefined
      : term.replace(/^'(.*)'$/s, (_, text) => text.replace(/\\(['\\])|'(')/g, '$1$2'));
  }

  private sortOf(node: number): string {
    if (this.handles.has(node)) return 'h';
    const { numbers, types } = this.signature.hierarchy;
    const own = numbers.get(this.structure.nodes[node].type);
    const above = types.filter((_, type) => own !== undefined && this.signature.subsumes(type, own));
    return VARIABLE_SORTS.find(([, names]) => above.some(({ name }) => names.test(name)))?.[0] ?? 'u';
  }

  private variable(node: number, sort?: string): string {
    const known = this.names.get(node);
    if (known) return known;
    const name = this.fresh(sort ?? this.sortOf(node));
    this.names.set(node, name);
    const properties = this.propertiesOf(node, new Set([node]));
    if (properties.length > 0) this.mrs.properties[name] = properties;
    return name;
  }

  /** Whether a value is just what the feature's introduction demands. */
  private saysNothing({ name, value }: StructureFeature): boolean {
    const { signature } = this;
    const feature = signature.featureNumbers.get(name) ?? 0;
    const demanded = signature.appropriate[signature.introducers[feature]].find((own) => own.feature === feature);
    return demanded?.type === signature.hierarchy.numbers.get(this.structure.nodes[value].type);
  }

  private propertiesOf(node: number, met: Set<number>): [string, string][] {
    return this.structure.nodes[node].features.flatMap((feature): [string, string][] => {
      const [name, text] = [feature.name.toUpperCase(), this.textOf(feature.value)];
      if (this.structure.nodes[feature.value].features.length === 0)
        return text === undefined || this.saysNothing(feature) ? [] : [[name, text]];
      if (met.has(feature.value)) return [];
      return this.propertiesOf(feature.value, met.add(feature.value)).map(([inner, value]) => [
        `${name}.${inner}`,
        value,
      ]);
    });
  }

  private predication(node: number): Predication {
    const { nodes, display } = this.structure;
    const [label, named] = [this.labelOf(node), this.value(node, 'pred')];
    const predication: Predication = {
      predicate: (named === undefined ? undefined : this.textOf(named)) ?? nodes[node].type,
      label: label === undefined ? this.fresh('h') : this.variable(label),
      roles: [],
    };
    const rankOf = ({ name }: StructureFeature): number => display?.order.indexOf(name) ?? 0;
    for (const feature of nodes[node].features.toSorted((a, b) => rankOf(a) - rankOf(b))) {
      const { name, value } = feature;
      if (LABEL.test(name) || name === 'pred') continue;
      const isConstant = nodes[value].kind === 'atom';
      if (isConstant && predication.constant === undefined) {
        predication.constant = this.textOf(value);
        continue;
      }
      // An MRS has one constant in a relation, so any other value that is no variable becomes a variable's property.
      const variable = this.variable(value);
      const text = this.textOf(value);
      if (variable[0] === 'u' && text !== undefined && !this.saysNothing(feature))
        this.mrs.properties[variable] ??= [['VALUE', text]];
      predication.roles.push([name.toUpperCase(), variable]);
    }
    return predication;
  }
}

/** Nothing where the grammar declares no `liszt_path`, or the structure lacks that path. */
export function mrsOf(program: Program, signature: Signature, structure: Structure): Mrs | undefined {
  return new MrsReader(program, signature, structure).read();
}
