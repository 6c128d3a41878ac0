// Builds one analysis from the facts that hold in it, with the solver's own unifier.

import { addTo, interned } from '../../collections/index.js';
import type { Derivation, Solution, Token } from '../../model/index.js';
import {
  Attributes,
  DEFINED,
  FORM,
  find,
  INSTANTIATED,
  type Node,
  type Placed,
  StructureWriter,
} from '../fstructure/index.js';
import { USUAL_FUNCTIONS } from '../grammar/index.js';
import { ALWAYS, type Analyses, featureIn, propertyOf, unspelled } from './prolog.js';
import {
  type Compound,
  isCompound,
  mapVariables,
  type Term,
  term,
  textOf,
  variableIn,
  writeTerm,
} from './prolog-terms.js';
import { StoredGraph } from './stated-copies.js';
import { structureFacts } from './structure-facts.js';

export class Unpacked {
  /** Facts that contradict earlier ones, as in a failed analysis that XLE wrote. They are left out. */
  readonly conflicts: string[] = [];
  readonly tokens: Token[];
  private readonly graph = new StoredGraph();
  private readonly attributes: Attributes;
  private readonly details: Placed[] = [];
  private readonly nodes = new Map<string, Node>();
  private readonly tree: Compound[];
  private readonly byNode = new Map<string, Compound[]>();
  private readonly surfaces: Compound[];

  constructor(
    private readonly analyses: Analyses,
    holds: (context: Term) => boolean,
  ) {
    const distributives = propertyOf(analyses, 'distributives')?.split(' ') ?? [];
    this.attributes = new Attributes({
      ...USUAL_FUNCTIONS,
      nondistributive: (name) => !distributives.includes(name),
    });
    const facts = analyses.constraints.filter(({ context }) => holds(context)).map(({ fact }) => fact);
    // Equations come first, so that a copy which subsumption makes is of the whole value.
    const formIn = ({ args }: Compound): Compound | undefined => args.find((value) => isCompound(value, 'semform'));
    const stage = (fact: Compound): number =>
      fact.name === 'subsume' ? 3 : fact.name !== 'eq' ? 2 : formIn(fact) ? 1 : 0;
    const subsumptions = facts.filter(({ name }) => name === 'subsume');
    for (const fact of facts.toSorted((a, b) => stage(a) - stage(b))) {
      if (fact === subsumptions[0])
        for (const { args } of subsumptions) this.graph.willSubsume(this.node(args[0]), this.node(args[1]));
      const { clashes } = this.graph;
      this.assert(fact);
      if (this.graph.clashes > clashes) {
        // XLE may spell one semantic form twice, with different variables for the same arguments.
        const twins = this.details.filter(
          ({ kind, position }) => kind === 'form' && position === formIn(fact)?.args[1],
        );
        if (twins.length < 2) this.conflicts.push(writeTerm(fact));
      }
    }
    this.graph.keepCopiesApart();
    this.tree = analyses.cstructure.filter(({ context }) => holds(context)).map(({ fact }) => fact);
    for (const fact of this.tree) addTo(this.byNode, `${fact.name} ${textOf(fact.args[0])}`, fact);
    this.surfaces = this.tree.filter(({ name }) => name === 'surfaceform');
    this.surfaces.sort((a, b) => Number(a.args[2]) - Number(b.args[2]) || Number(a.args[3]) - Number(b.args[3]));
    this.tokens = this.surfaces.map(({ args }) => ({ text: textOf(args[1]) }));
  }

  solution(): Omit<Solution, 'optimal' | 'ungrammatical'> {
    const writer = this.writer();
    const daughters = new Set(this.tree.flatMap(({ name, args }) => (name === 'subtree' ? args.slice(2) : [])));
    const top = this.tree.find(({ name, args }) => name === 'subtree' && !daughters.has(args[0]));
    const label = propertyOf(this.analyses, 'rootcategory') ?? '';
    const derivation = top
      ? this.derivation(top.args[0], writer, new Set())
      : { label, from: 0, to: this.tokens.length, daughters: [] };
    const holders = new Set(this.tree.flatMap(({ name, args }) => (name === 'cproj' ? find(this.node(args[1])) : [])));
    const marks = [...holders].flatMap((holder) => {
      const set = holder.feature(this.attributes.get('o::'))?.value;
      return set ? find(set).members.map(({ node }) => unspelled(find(node).atom ?? '').symbol) : [];
    });
    const structure = writer.finish();
    for (const node of structure.nodes) {
      const { symbol, instantiated } = unspelled(node.type);
      node.type = symbol + (instantiated ? '_' : '');
    }
    return { structure, derivation, marks };
  }

  /** This analysis alone, with no equation between variables, and no copy that equals its original. */
  normalized(): Analyses {
    const writer = this.writer();
    const indexOf = (variable: number): number => writer.indexOf(this.node(term('var', variable)));
    const tree = this.tree.map((fact) => mapVariables(fact, (variable) => term('var', indexOf(variable))));
    const forms = this.details.flatMap((detail) => (detail.kind === 'form' ? [detail] : []));
    const ids = new Map(forms.map(({ node, position }) => [writer.indexOf(node), position]));
    const roots = tree.flatMap(({ args }) => args.flatMap((argument) => variableIn(argument) ?? []));
    const { facts, variableOf } = structureFacts(writer.finish(), roots, ids);
    const cstructure = new Map(
      tree.map((fact) => mapVariables(fact, variableOf)).map((fact) => [writeTerm(fact), fact]),
    );
    return {
      sentence: this.analyses.sentence,
      properties: this.analyses.properties.filter(([name]) => name !== 'distributives'),
      choices: [],
      equivalences: [],
      constraints: facts.map((fact) => ({ context: ALWAYS, fact })),
      cstructure: [...cstructure.values()].map((fact) => ({ context: ALWAYS, fact })),
    };
  }

  private writer(): StructureWriter {
    const writer = new StructureWriter(this.graph, this.details);
    writer.addRoot(this.node(term('var', 0)));
    return writer;
  }

  private assert(fact: Compound): void {
    const { graph, details } = this;
    const feature = featureIn(fact);
    if (feature) {
      graph.put(this.node(feature.owner), this.attributes.get(feature.name), DEFINED, this.node(feature.value));
      return;
    }
    if (fact.args.length < 2) return;
    const [a, b] = fact.args.map((argument) => this.node(argument));
    if (fact.name === 'eq') graph.unify(a, b);
    else if (fact.name === 'subsume') graph.subsume(a, b);
    else if (fact.name === 'in_set') graph.addMember(b, a);
    else if (fact.name === 'scopes') details.push({ kind: 'scope', wide: a, narrow: b, position: 0 });
    else if (fact.name === 'scoped_by_head')
      details.push({
        kind: 'member',
        member: a,
        set: b,
        scope: fact.args[2] === 'wide' ? 'wide' : 'narrow',
        position: 0,
      });
  }

  /** A symbol keeps its doubled underscores, so that it can be told from an instantiated one to the end. */
  private node(given: Term): Node {
    const isForm = isCompound(given, 'semform');
    const key = writeTerm(given);
    const known = this.nodes.get(key);
    if (known) return known;
    if (!isForm && variableIn(given) === undefined) {
      const text = textOf(given);
      if (!unspelled(text).instantiated) return this.graph.create(0, text);
      return interned(this.nodes, key, () => this.graph.create(INSTANTIATED, text.slice(0, -1)));
    }
    const node = this.graph.create(isForm ? FORM : 0);
    this.nodes.set(key, node);
    if (isForm) {
      const [name = '', id, ...lists] = given.args;
      const [thematic = [], nonThematic = []] = lists.map((list) => [list].flat().map((slot) => this.node(slot)));
      this.details.push({ kind: 'form', node, name: this.node(name), thematic, nonThematic, position: Number(id) });
    }
    return node;
  }

  private about(name: string, id: Term | undefined): Term[][] {
    return (this.byNode.get(`${name} ${textOf(id)}`) ?? []).map(({ args }) => args);
  }

  private derivation(id: Term, writer: StructureWriter, seen: Set<Term>): Derivation {
    const rights: Term[] = [];
    const [subtree] = this.about('subtree', id);
    for (let part = subtree; part && !seen.has(part[0]); [part] = this.about('subtree', part[2])) {
      seen.add(part[0]);
      rights.unshift(part[3]);
    }
    const daughters = rights.map((right) => this.derivation(right, writer, seen));
    const [terminal] = this.about('terminal', id);
    const label = textOf((subtree ?? terminal)?.[1]);
    const tokens = [terminal?.[2] ?? []]
      .flat()
      .map((token) => this.surfaces.findIndex(({ args }) => args[0] === token));
    const from = daughters[0]?.from ?? Math.max(0, tokens[0] ?? 0);
    const tree: Derivation = { label, from, to: daughters.at(-1)?.to ?? (tokens.at(-1) ?? 0) + 1, daughters };
    for (const [, holder] of this.about('cproj', id)) writer.addTreeNode(tree, this.node(holder));
    const [phi] = subtree ? this.about('phi', id) : [];
    if (phi) tree.node = writer.indexOf(this.node(phi[1]));
    const hasMorphemes = (inner: Derivation): boolean =>
      inner.label.includes('_BASE') || (inner.word === undefined && inner.daughters.some(hasMorphemes));
    if (tree.to === from + 1 && !label.includes('_BASE') && daughters.some(hasMorphemes))
      tree.word = this.tokens[from]?.text;
    return tree;
  }
}
