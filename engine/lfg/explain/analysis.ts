// One analysis, rebuilt with its sources, and with what fails in it put into words.
import {
  type Citation,
  type Derivation,
  distinctCitations,
  pathsIn,
  quoted,
  type Reason,
  type Solution,
} from '../../model/index.js';
import { DEFINED, FORM, find, type Node, PRED } from '../fstructure/index.js';
import { type Designator, designatorsOf, printConstraint } from '../grammar/index.js';
import type { Input } from '../morphology/index.js';
import { type Pick, rebuild } from '../solver/index.js';
import { citeFact, type Fact, isWord, ownerOf, type RecordedFailure, Recording, type Slot } from './recording.js';
import { citeAll, givesInnerPred, isUpsideDown, statedBy } from './suspects.js';

export interface Finding {
  kind: Reason['kind'];
  message: string;
  sources: Citation[];
  /** What goes wrong, whatever the analysis: an attribute, and for a function the word that governs it. */
  cause: string;
  /** Findings with one `repair` are mended by one change. */
  repair: string;
  /** The f-structure that lacks a function or has one too many. */
  holder?: Node;
  /** A guess at the slip behind it. */
  hint?: string;
  /** The attribute that is missing, where one is. */
  lacks?: string;
  /** From 0: the higher, the less often a failure of this sort is the real fault. */
  penalty: number;
}

function dominates(tree: Derivation | undefined, other: Derivation | undefined): boolean {
  return tree !== undefined && (tree === other || tree.daughters.some((daughter) => dominates(daughter, other)));
}

export class Analysis {
  readonly solution: Solution;
  private readonly record = new Recording();
  private readonly paths: Map<number, string[]>;

  constructor(
    pick: Pick,
    private readonly input: Input,
  ) {
    const built = rebuild(pick, input, this.record);
    this.solution = { ...built, optimal: true, ungrammatical: false };
    this.paths = pathsIn(built.structure);
  }

  /** The solution, with the sources of its values and the constraints of its nodes. */
  traced(): Solution {
    const { record, solution } = this;
    const citations = new Map(record.facts.map((fact) => [fact, citeFact(fact)]));
    const cited = (facts: Fact[]): Citation[] => distinctCitations(facts.flatMap((fact) => citations.get(fact) ?? []));
    for (const tree of record.trees.keys())
      tree.constraints = cited(record.facts.filter((fact) => fact.tree === tree || fact.daughter === tree));
    for (const node of record.nodes.filter(({ isStructure }) => isStructure)) {
      const written = solution.structure.nodes[record.indexOf(node)];
      if (!written) continue;
      const memberships = record.facts.filter(
        ({ kind, operands }) => kind === 'member' && find(operands[0].value) === node,
      );
      if (memberships.length > 0) written.sources = cited(memberships);
      const tests = record.facts.filter(({ tests: [test] }) => test?.start && find(test.start) === node);
      if (tests.length > 0) written.constraints = cited(tests);
      for (const { attribute } of node.features) {
        const feature = written.features.find(({ name }) => name === attribute.name);
        if (feature) feature.sources ??= cited(record.sourcesOf({ node, attribute }));
      }
    }
    return solution;
  }

  excuses(): string[] {
    const excused = this.record.failures.filter((failure) => failure.isExcused);
    return [...new Set(excused.map((failure) => this.describe(failure).message))];
  }

  /** What fails. The places are marked in the solution. */
  findings(): Finding[] {
    const involved = new Set<Fact>();
    const findings = this.record.failures
      .filter(({ isExcused }) => !isExcused)
      .map((failure) => {
        const { slot, note, facts, ...finding } = this.describe(failure);
        for (const fact of facts) involved.add(fact);
        const tree = failure.cause === 'clash' ? failure.tree : (facts[0]?.tree ?? failure.tree);
        if (tree) tree.fails = true;
        if (slot) this.markSlot(slot, note);
        return finding;
      });
    // Where two phrases are given one function, their PREDs clash, and so may all else in them.
    if (findings.some(({ cause }) => cause === 'clash PRED '))
      for (const finding of findings) if (finding.kind === 'clash') finding.repair = 'function';
    // One annotation with its arrows mixed up cuts a phrase off, and all that fails follows from that.
    const isCutOff = (tree?: Derivation): boolean => {
      const node = tree && this.record.trees.get(tree);
      return node !== undefined && !this.paths.has(this.record.indexOf(find(node)));
    };
    const odd = this.record.facts.find((fact) => isUpsideDown(fact) && (involved.has(fact) || isCutOff(fact.daughter)));
    for (const finding of findings) {
      if (!odd) break;
      const hint = `${printConstraint(odd.schema)} may have ^ and ! mixed up`;
      Object.assign(finding, {
        hint,
        repair: hint,
        cause: hint,
        penalty: 0.2,
        sources: [...citeFact(odd), ...finding.sources],
      });
    }
    return [...new Map(findings.map((finding) => [finding.message, finding])).values()];
  }

  private markSlot({ node, attribute }: Slot, note: string): void {
    const { nodes } = this.solution.structure;
    const { features = [] } = nodes[this.record.indexOf(node)] ?? {};
    const feature = features.find(({ name }) => name === attribute.name);
    if (feature) feature.failure = note;
    else if (!attribute.ofNode) {
      const value = nodes.push({ kind: 'complex', type: '', features: [] }) - 1;
      features.push({ name: attribute.name, value, failure: note });
    }
  }

  private pathOf(node: Node, ...more: string[]): string {
    const path = this.paths.get(this.record.indexOf(node));
    if (path) return [...path, ...more].join(' ') || 'the top f-structure';
    // No path leads to it from the root, so it is named by the highest phrase that it, or what holds it, belongs to.
    const holders = new Map([[find(node), more]]);
    for (const [own, steps] of holders) {
      const [tree] = [...this.record.trees].findLast(([, other]) => find(other) === own) ?? [];
      if (tree) return `${steps.join(' ') || 'the f-structure'} of ${quoted(this.input.tokens, tree)}`;
      for (const holder of this.record.nodes)
        for (const { attribute, value } of holder.features)
          if (find(value) === own && !holders.has(holder)) holders.set(holder, [attribute.name, ...steps]);
    }
    return `${more.length > 0 ? `${more.join(' ')} of ` : ''}an f-structure that nothing contains`;
  }

  private describe(failure: RecordedFailure): Described {
    const { cause, attribute } = failure;
    const nodes = failure.nodes.map(find);
    const slot = attribute && { node: nodes[0], attribute };
    switch (cause) {
      case 'clash':
        return this.clash(failure.fact, slot, [nodes[1], nodes[2]]);
      case 'test':
        return this.unmet(failure);
      case 'path':
        return this.unresolved(nodes[0]);
      default:
        return slot ? this.misgoverned(slot, cause === 'missing') : this.withoutPred(nodes[0]);
    }
  }

  /** The annotations that make an f-structure a function or a member. */
  private assignments(node: Node): Fact[] {
    return this.record.facts.filter(
      ({ kind, isUncertain, operands }) =>
        operands.some(({ value }) => find(value) === find(node)) &&
        (kind === 'member' || isUncertain || operands.some(({ slot }) => slot)),
    );
  }

  /** The annotations on the way through the tree from one schema to another. */
  private between(a: Fact, b: Fact): Fact[] {
    return this.record.facts.filter(
      ({ schema, daughter }) =>
        schema.mode === 'define' &&
        schema.operands.some((operand) => operand.kind === 'variable' && operand.name === '!') &&
        dominates(daughter, a.tree) !== dominates(daughter, b.tree),
    );
  }

  /** The entries and rules that describe an f-structure, any of which could have said more. */
  private contributors(node: Node, what: string): Citation[] {
    const trees = [...this.record.trees].filter(([, own]) => find(own) === find(node)).map(([tree]) => tree);
    return [...trees.filter(isWord), ...trees.filter((tree) => !isWord(tree) && tree.word === undefined)].flatMap(
      (tree) => (tree.source ? { ...tree.source, text: `gives no ${what}`, owner: ownerOf(tree), calls: [] } : []),
    );
  }

  /** A local name in a schema that its entry or annotation also equates with one of the clashing symbols. */
  private localName(fact: Fact, values: [Node, Node?]): { name: string; uses: Fact[] } | undefined {
    const namesIn = ({ schema }: Fact): string[] =>
      designatorsOf(schema).flatMap((d) => (d.kind === 'variable' && d.name.startsWith('%') ? d.name : []));
    const isClashing = (d: Designator): boolean =>
      d.kind === 'symbol' && values.some((value) => value?.atom === d.name);
    const nearby = this.record.facts.filter(({ tree, daughter }) => tree === fact.tree && daughter === fact.daughter);
    return namesIn(fact)
      .map((name) => ({ name, uses: nearby.filter((other) => namesIn(other).includes(name)) }))
      .find(({ name, uses }) =>
        uses.some(
          ({ schema: { operands } }) =>
            operands.some(isClashing) && operands.some((d) => d.kind === 'variable' && d.name === name),
        ),
      );
  }

  private clash(fact: Fact | undefined, nearest: Slot | undefined, values: [Node, Node?]): Described {
    const { record } = this;
    const local = fact && !values[1]?.isSimple ? this.localName(fact, values) : undefined;
    const slot = local ? undefined : nearest;
    const equations = local?.uses ?? (slot ? record.equationsFor(slot, true) : []);
    const used = new Set<Fact>();
    const sides = values.map((value) => {
      const isForm = value !== undefined && (value.flags & FORM) !== 0;
      const gives = (other: Fact): boolean =>
        !used.has(other) &&
        other.schema.operands.some((d) => (isForm ? d.kind === 'form' : d.kind === 'symbol' && d.name === value?.atom));
      const givers = value?.isSimple ? equations.filter((other) => statedBy(other) && gives(other)) : [];
      // Each use of a semantic form or an instantiated symbol is a value of its own.
      if (isForm || values[0]?.atom === values[1]?.atom) givers.splice(1);
      for (const giver of givers) used.add(giver);
      const text = (givers[0] && statedBy(givers[0])) ?? value?.atom ?? (isForm ? 'a semantic form' : 'an f-structure');
      return { givers, text, said: givers[0] ? `${text} from ${ownerOf(givers[0].tree)}` : text };
    });
    const [a, b] = sides;
    const ends = [a.givers[0] ?? fact, b.givers[0] ?? fact];
    const facts = [
      // An entry is likelier to be wrong than a rule, which more sentences have tried.
      ...[...used].sort((x, y) => Number(!x.tree || !isWord(x.tree)) - Number(!y.tree || !isWord(y.tree))),
      ...equations.filter((other) => local || !statedBy(other)),
      ...(fact && used.size < 2 ? [fact] : []),
      ...(slot ? this.assignments(slot.node) : []),
      ...(ends[0] && ends[1] ? this.between(ends[0], ends[1]) : []),
    ];
    const path = slot ? this.pathOf(slot.node, slot.attribute.name) : (local?.name ?? 'a value');
    const pair = sides.map(({ text }) => text).sort();
    const isPred = slot?.attribute === PRED;
    const twice = a.text === b.text ? '; each use of it is unique' : '';
    return {
      kind: 'clash',
      message: `${path} is ${a.said}, but ${b.said}${twice}`,
      sources: citeAll(facts),
      cause: `clash ${slot?.attribute.name} ${isPred ? '' : pair}`,
      repair: isPred ? 'function' : `${slot?.attribute.name} ${pair}`,
      // Two phrases compete for one function in many a wrong tree, but a word that gives another's PRED means to.
      penalty: !isPred ? 0 : [...used].some(givesInnerPred) ? 0.7 : 2,
      slot,
      note: `${a.text} ≠ ${b.text}`,
      facts,
    };
  }

  /** Where a test's plain path ends, or the step at which it finds nothing. */
  private ends({ start, attributes }: Fact['tests'][number]): { nodes: Node[]; slot?: Slot; value?: Node } {
    const nodes = start ? [find(start)] : [];
    let slot: Slot | undefined;
    for (const attribute of start ? attributes : []) {
      const node = nodes[nodes.length - 1];
      slot = { node, attribute };
      const holder = [...this.record.sharingWith(node, attribute, true)].find((sharingWith) =>
        sharingWith.feature(attribute),
      );
      const feature = holder?.feature(attribute);
      if (!feature || !(feature.marks & DEFINED)) return { nodes, slot };
      nodes.push(find(feature.value));
    }
    return { nodes, slot, value: nodes.at(-1) };
  }

  private unmet({ fact: own, test, nodes: [reached] }: RecordedFailure): Described {
    const { record } = this;
    // The solver keeps a constraining equation without its source, so find the schema that asks this of this
    // f-structure.
    const alike = record.facts.flatMap((fact) => {
      const check = fact.tests.find(({ id }) => id === test?.id);
      return check ? { fact, ...this.ends(check) } : [];
    });
    const unmet = alike.filter(
      ({ fact, value }) => fact.schema.mode !== 'check' || value?.atom === undefined || value.atom !== statedBy(fact),
    );
    const askers = unmet.length > 0 ? unmet : alike;
    const asker =
      askers.find(({ fact }) => fact === own) ?? askers.find(({ nodes }) => nodes.includes(find(reached))) ?? askers[0];
    const fact = asker?.fact ?? own;
    const { slot, value, nodes = [] } = asker ?? {};
    const givers = slot && value ? record.equationsFor(slot, true) : [];
    const defining = givers.length > 0 || !slot || !value ? givers : record.sourcesOf(slot);
    const giver = defining.find(statedBy) ?? defining[0];
    const path = slot && this.pathOf(slot.node, slot.attribute.name);
    const found = giver && `${path} is ${statedBy(giver) ?? 'there'} from ${ownerOf(giver.tree)}`;
    const schema = fact?.schema ?? test?.schema;
    const wantsCategory = schema?.relation === 'CAT' && !test?.isDenial;
    const otherwise = wantsCategory ? 'no phrase of such a category has that f-structure' : 'that does not hold';
    const state = found ?? (slot && !value && !slot.attribute.ofNode ? `nothing gives ${path}` : otherwise);
    const text = schema ? printConstraint(schema) : 'a constraint';
    const holder = slot?.node ?? nodes[0];
    const facts = [...(fact ? [fact] : []), ...defining, ...(holder ? this.assignments(holder) : [])];
    // The wanted value may have been given to another attribute.
    const wanted = fact && !giver ? statedBy(fact) : undefined;
    const isMisplaced = (other: Fact): boolean =>
      other.schema.mode === 'define' &&
      statedBy(other) === wanted &&
      other.operands.some((o) => o.slot && holder && find(o.slot.node) === find(holder));
    if (wanted && !/^[+-]_?$/.test(wanted)) facts.push(...record.facts.filter(isMisplaced));
    if (fact && giver) facts.push(...this.between(fact, giver));
    const lacking =
      holder && !giver ? [...nodes].reverse().flatMap((node) => this.contributors(node, path ?? 'such path')) : [];
    return {
      kind: 'constraint',
      message: `${ownerOf(fact?.tree)} needs ${text}, but ${state}`,
      sources: citeAll(facts, [], lacking),
      cause: `constraint ${slot?.attribute.name ?? text}`,
      repair: slot?.attribute.governable || slot?.attribute === PRED ? 'function' : (slot?.attribute.name ?? text),
      lacks: giver ? undefined : slot?.attribute.name,
      penalty: test?.isDenial ? 1.5 : giver ? 0.5 : slot?.attribute === PRED ? -1 : 1,
      slot,
      note: `needs ${text}`,
      facts,
    };
  }

  private unresolved(target: Node | undefined): Described {
    const facts = this.record.facts.filter(({ kind, isUncertain, operands }) =>
      target
        ? isUncertain && operands.some(({ value }) => find(value) === find(target))
        : kind === 'deferred' && operands.some(({ value }) => find(value).atom === undefined),
    );
    const text = facts[0] ? printConstraint(facts[0].schema) : 'an equation';
    const awaited = facts.flatMap(({ operands }) => (target ? [] : operands.flatMap(({ slot }) => slot ?? [])));
    const lacking = awaited.flatMap(({ node, attribute }) => this.contributors(node, attribute.name));
    const state = target ? 'no such path exists' : 'a value that it uses as a name is missing';
    return {
      kind: 'constraint',
      message: `${ownerOf(facts[0]?.tree)} needs ${text}, but ${state}`,
      sources: citeAll(facts, [], lacking),
      cause: `path ${text}`,
      repair: 'function',
      penalty: 3,
      slot: awaited[0],
      note: 'missing',
      facts,
    };
  }

  private frameOf(node: Node): Fact | undefined {
    return this.record.equationsFor({ node, attribute: PRED }).find(statedBy);
  }

  /** The annotations that give an f-structure its functions and adjuncts, one of which may be the wrong one. */
  private functionsOf(node: Node): Fact[] {
    return find(node)
      .features.filter(({ attribute, value }) => attribute.governable || attribute.semantic || find(value).hasPred)
      .flatMap(({ attribute }) => this.record.sourcesOf({ node, attribute }));
  }

  /** The annotations that make a phrase one with its mother, as the lack of any annotation does too. */
  private phrasalHeads(node: Node): Fact[] {
    return this.record.facts.filter(
      ({ kind, operands, daughter }) =>
        kind === 'equal' &&
        operands.every(({ value, slot }) => !slot && find(value) === find(node)) &&
        daughter !== undefined &&
        daughter.to - daughter.from > 1,
    );
  }

  /** The schemata whose paths made an f-structure that no phrase and no equation stands for. */
  private mentioning(node: Node): Fact[] {
    return this.record.facts.filter(({ defines, operands }) =>
      [...defines.map((slot) => slot.node), ...operands.map(({ value }) => value)].some(
        (other) => find(other) === find(node),
      ),
    );
  }

  private withoutPred(holder: Node): Described {
    const { record } = this;
    // A set only remembers that some member lacks one.
    const node =
      [...record.sharingWith(holder, PRED, true)].find((sharingWith) => !sharingWith.isSet && !sharingWith.hasPred) ??
      holder;
    const slots = record.nodes.flatMap((above) =>
      above.features.filter((f) => find(f.value) === find(holder)).map(({ attribute }) => ({ node: above, attribute })),
    );
    const frames = slots.flatMap((slot) => (slot.attribute.governable && this.frameOf(slot.node)) || []);
    const facts = [
      ...frames,
      ...this.assignments(node),
      ...slots.flatMap((slot) => [...record.sourcesOf(slot), ...this.functionsOf(slot.node)]),
    ];
    const own = this.contributors(node, 'PRED');
    // Where no phrase has the function, one that was meant to may have lost its annotation.
    const words =
      own.length > 0 ? own : slots.flatMap((slot) => this.contributors(slot.node, `${slot.attribute.name} PRED`));
    const path = this.pathOf(node);
    const isArgument = slots.some(({ attribute }) => frames[0] && statedBy(frames[0])?.includes(` ${attribute.name})`));
    const needer = isArgument ? `, which ${statedBy(frames[0])} from ${ownerOf(frames[0].tree)} needs` : '';
    return {
      kind: 'incomplete',
      message: `${path} has no PRED${needer}`,
      sources: citeAll(facts.length > 0 ? facts : this.mentioning(node), words),
      cause: `incomplete ${slots[0]?.attribute.name}`,
      holder: slots[0]?.node,
      lacks: 'PRED',
      repair: 'function',
      // Words that stand for a function and give it no PRED are rarer than a function that a tree offers in vain.
      penalty: own.length > 0 ? 0.9 : 1,
      slot: { node, attribute: PRED },
      note: 'missing',
      facts,
    };
  }

  private misgoverned(slot: Slot, isMissing: boolean): Described {
    const { node, attribute } = slot;
    const frame = this.frameOf(node);
    const path = this.pathOf(node, attribute.name);
    const governor = frame ? `${statedBy(frame)} from ${ownerOf(frame.tree)}` : 'a PRED';
    const givers = isMissing
      ? [...this.functionsOf(node), ...this.phrasalHeads(node)]
      : this.record.sourcesOf(slot, true);
    const facts = [...(frame ? [frame] : []), ...givers];
    const lacking = isMissing || !frame ? this.contributors(node, isMissing ? attribute.name : 'PRED') : [];
    // A missing subject may be one that the verb above should control.
    for (const above of isMissing && attribute.name === 'SUBJ' ? this.record.nodes : []) {
      const own = above.features.find((feature) => feature.attribute.governable && find(feature.value) === find(node));
      if (own) lacking.unshift(...this.contributors(above, `${own.attribute.name} SUBJ`).slice(0, 1));
    }
    const ungoverned = `${path} from ${ownerOf(givers[0]?.tree)} is not governed${frame ? ` by ${governor}` : ': there is no PRED'}`;
    return {
      kind: isMissing ? 'incomplete' : 'incoherent',
      message: isMissing ? `${path} is missing, which ${governor} needs` : ungoverned,
      sources: citeAll(facts, [], lacking),
      cause: `${isMissing ? 'incomplete' : 'incoherent'} ${attribute.name}`,
      holder: find(node),
      lacks: isMissing ? attribute.name : frame ? undefined : 'PRED',
      repair: 'function',
      // Rules offer functions that many a word refuses, but an entry seldom does so on purpose.
      penalty: !isMissing && givers[0]?.tree && isWord(givers[0].tree) ? 0.5 : 1,
      slot,
      note: isMissing ? 'missing' : 'not governed',
      facts,
    };
  }
}

interface Described extends Finding {
  /** The place to mark, and what to write there. */
  slot?: Slot;
  note: string;
  facts: Fact[];
}
