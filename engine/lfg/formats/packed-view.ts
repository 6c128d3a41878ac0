// The manual's two views of a packed result: the facts by f-structure, and by choice.
import {
  Budget,
  type Limits,
  type PackedChoice,
  type PackedView,
  type Parse,
  type Solution,
  type Structure,
  type StructureNode,
} from '../../model/index.js';
import { ALWAYS, type Analyses, type Fact, featureIn, unspelled } from './prolog.js';
import { isCompound, type Term, term, textOf, variableIn } from './prolog-terms.js';
import { StoredParse, weightsIn } from './stored.js';
import { analysesOf } from './write.js';

export function viewPacked(parse: Parse, limits: Limits): PackedView {
  return new Viewer(analysesOf(parse, limits), limits).view();
}

/** `A1` as the manual writes it: `a:1`. */
function labelOf(name: string): string {
  return name.toLowerCase().replace(/^([a-z]+)(\d+)$/, '$1:$2');
}

/** A context with more alternatives than this is cut short. */
const MOST_SHOWN = 6;

class Viewer {
  private readonly definitions = new Map<string, Term>();
  private readonly alternatives = new Map<string, string[]>();
  private readonly predicates = new Map<number, string>();
  /** A set is best known by the attribute that holds it. */
  private readonly holders = new Map<number, string>();

  constructor(
    private readonly analyses: Analyses,
    private readonly limits: Limits,
  ) {
    for (const { name, args } of analyses.equivalences)
      if (name === 'define') this.definitions.set(textOf(args[0]), args[1]);
    for (const { fact } of analyses.constraints) {
      const { owner, name, value } = featureIn(fact) ?? {};
      if (name === 'PRED' && isCompound(value, 'semform'))
        this.predicates.set(variableIn(owner) ?? -1, textOf(value.args[0]));
    }
  }

  view(): PackedView {
    const stored = (nogoods: string[], selected: string[] = []): StoredParse => {
      const marks = [
        ...nogoods.map((label) => term('nogood', this.named(label))),
        ...selected.map((name) => term('select', term(name))),
      ];
      // What the user selects comes before what is most probable.
      const rivals = this.analyses.choices.flatMap(({ alternatives }) =>
        alternatives.some((name) => selected.includes(name)) ? alternatives : [],
      );
      const earlier = this.analyses.equivalences.filter(
        ({ name, args }) => name !== 'select' || !rivals.includes(textOf(args[0])),
      );
      return new StoredParse({ ...this.analyses, equivalences: [...earlier, ...marks] }, new Budget(this.limits));
    };
    return {
      structure: this.structure(),
      choices: this.choices(),
      count: (nogoods) => stored(nogoods).solutions,
      solution: (label, nogoods): Solution | undefined => {
        const parse = stored(nogoods, this.leadingTo(this.named(label), nogoods));
        return parse.solutions > 0n && !nogoods.includes(label) ? parse.solution(0) : undefined;
      },
    };
  }

  private named(label: string): Term {
    return term(label.replace(':', '').toUpperCase());
  }

  /** Alternatives which together make a context hold. */
  private leadingTo(context: Term, nogoods: string[]): string[] {
    if (isCompound(context, 'and')) return context.args.flatMap((part) => this.leadingTo(part, nogoods));
    const name = this.alternativesIn(context).find((other) => !nogoods.includes(labelOf(other)));
    const choice = name && this.analyses.choices.find(({ alternatives }) => alternatives.includes(name));
    return choice ? [name, ...this.leadingTo(choice.context, nogoods)] : [];
  }

  private alternativesIn(context: Term): string[] {
    if (!isCompound(context)) return [];
    if (context.args.length > 0) return [...new Set(context.args.flatMap((part) => this.alternativesIn(part)))];
    const definition = this.definitions.get(context.name);
    const names =
      this.alternatives.get(context.name) ?? (definition ? this.alternativesIn(definition) : [context.name]);
    this.alternatives.set(context.name, names);
    return names;
  }

  private contextText(given: Term): string {
    const context = (isCompound(given) && this.definitions.get(given.name)) || given;
    if (isCompound(context, 'and'))
      return context.args.map((part) => `(${this.contextText(part)})`.replace(/^\(([^|&]*)\)$/, '$1')).join('&');
    const labels = this.alternativesIn(context).map(labelOf);
    return [...labels.slice(0, MOST_SHOWN), ...(labels.length > MOST_SHOWN ? ['…'] : [])].join('|');
  }

  private structure(): Structure {
    const nodes: StructureNode[] = [];
    const indices = new Map<number, number>();
    const indexOf = (value: Term): number => {
      const variable = variableIn(value);
      if (variable !== undefined) {
        if (!indices.has(variable)) indices.set(variable, nodes.push({ kind: 'complex', type: '', features: [] }) - 1);
        return indices.get(variable) ?? 0;
      }
      if (!isCompound(value, 'semform'))
        return nodes.push({ kind: 'atom', type: unspelled(textOf(value)).symbol, features: [] }) - 1;
      const [thematic, nonThematic] = value.args
        .slice(2)
        .map((list) => [list].flat().map((arg) => (arg === 'NULL' ? null : indexOf(arg))));
      return (
        nodes.push({ kind: 'semantic-form', type: textOf(value.args[0]), features: [], thematic, nonThematic }) - 1
      );
    };
    const root = indexOf(term('var', 0));
    for (const { context, fact } of this.analyses.constraints) {
      const [left, right] = fact.args;
      const relation =
        fact.name === 'in_set' ? { owner: right, name: '$', value: left } : { owner: left, name: '=', value: right };
      const { owner, name, value } = featureIn(fact) ?? relation;
      if (variableIn(owner) === undefined || !/^(eq|in_set)$/.test(fact.name)) continue;
      const node = nodes[indexOf(owner)];
      if (name === '$' && context === ALWAYS) node.members = [...(node.members ?? []), indexOf(value)];
      else
        node.features.push({
          name: context === ALWAYS ? name : `${name} <${this.contextText(context)}>`,
          value: indexOf(value),
        });
    }
    for (const { features } of nodes)
      features.sort((a, b) => Number(/^PRED\b/.test(b.name)) - Number(/^PRED\b/.test(a.name)));
    return { nodes, roots: [{ node: root }] };
  }

  private valueText(value: Term): string {
    const variable = variableIn(value);
    if (variable !== undefined)
      return `f${variable}${this.predicates.has(variable) ? `:${this.predicates.get(variable)}` : ''}`;
    if (!isCompound(value, 'semform')) return unspelled(textOf(value)).symbol;
    const [thematic, others] = value.args.slice(2).map((list) =>
      [list]
        .flat()
        .map((arg) => this.valueText(arg))
        .join(', '),
    );
    return `'${textOf(value.args[0])}${thematic || others ? `<${thematic}>${others}` : ''}'`;
  }

  private factText({ fact }: Fact): string {
    const feature = featureIn(fact);
    if (feature) return `(${this.valueText(feature.owner)} ${feature.name}) = ${this.valueText(feature.value)}`;
    const [left, right] = fact.args;
    if (fact.name !== 'in_set')
      return `${this.valueText(left)} ${{ eq: '=', subsume: '<<' }[fact.name] ?? '>s'} ${this.valueText(right)}`;
    const holder = this.holders.get(variableIn(right) ?? -1);
    return `${this.valueText(left)} $ ${holder ?? this.valueText(right)}`;
  }

  private choices(): PackedChoice[] {
    const { constraints, choices } = this.analyses;
    for (const { owner, name, value } of constraints.flatMap(({ fact }) => featureIn(fact) ?? []))
      this.holders.set(variableIn(value) ?? -2, `(${this.valueText(owner)} ${name})`);
    const facts = new Map<string, Set<string>>();
    for (const fact of constraints) {
      const context = (isCompound(fact.context) && this.definitions.get(fact.context.name)) || fact.context;
      const text = this.factText(fact) + (isCompound(context, 'and') ? ` <${this.contextText(context)}>` : '');
      for (const name of this.alternativesIn(context)) facts.set(name, (facts.get(name) ?? new Set()).add(text));
    }
    const weights = weightsIn(this.analyses);
    const selected = new Set(
      this.analyses.equivalences.flatMap(({ name, args }) => (name === 'select' ? textOf(args[0]) : [])),
    );
    return choices.map(({ alternatives, context }) => ({
      context: this.contextText(context),
      alternatives: alternatives.map((name) => {
        const isCommon = (text: string): boolean => alternatives.every((other) => facts.get(other)?.has(text));
        const own = [...(facts.get(name) ?? [])].filter((text) => !isCommon(text));
        return {
          label: labelOf(name),
          facts: own,
          ...(weights.has(name) && { weight: weights.get(name), selected: selected.has(name) }),
        };
      }),
    }));
  }
}
