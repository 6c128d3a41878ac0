// The chart under a parse's results as a `Selection`: each step has its words, brackets and dependencies as properties.
import {
  type Chosen,
  type Packed,
  PackedSelection,
  type Parse,
  Properties,
  type Property,
  pathsIn,
  quoted,
  type Selection,
  type Structure,
  tellApart,
} from '../../model/index.js';
import type { Entry } from '../lexicon/index.js';
import { daughtersOf, type Edge, edgesUnder, type Step, stepCount } from '../parser/index.js';
import { type Sorts, toStructure } from '../unifier/index.js';
import { TwinEdges } from './twin-edges.js';

/** A step of an edge. `before` counts the derivations of the edge's earlier steps, from which its own are numbered. */
interface Offset {
  before: bigint;
  daughters: Edge[];
}

function typesIn(structure: Structure): string[] {
  return [...pathsIn(structure)].map(([node, path]) => [...path, structure.nodes[node].type].join(':'));
}

/** Names an entry by its lexical rules, and by the first type that tells it from each other entry of its word. */
function entryText(entry: Entry, rivals: Entry[], sorts: Sorts): string {
  const rules = [];
  for (let step = entry.derived; step; step = step.from.derived) rules.unshift(step.rule.name);
  const own = typesIn(toStructure(entry.frozen, sorts));
  const marks = rivals.flatMap((rival) => {
    const other = new Set(typesIn(toStructure(rival.frozen, sorts)));
    return own.find((type) => !other.has(type)) ?? [];
  });
  return [...new Set(marks.length > 0 ? marks : [own[0]]), ...rules.map((name) => `by ${name}`)].join(' ');
}

export function selectionOf(results: Edge[], parse: Pick<Parse, 'tokens' | 'solution'>, sorts: Sorts): Selection {
  const { tokens } = parse;
  const properties = new Properties();
  const edges = edgesUnder(results);
  const entriesAt = (from: number): Entry[] =>
    edges.flatMap((edge) =>
      edge.from === from && edge.to > from ? edge.steps.flatMap((s) => ('entry' in s ? s.entry : [])) : [],
    );
  const nameOf = (step: Step, { from }: Edge): string =>
    'entry' in step ? entryText(step.entry, entriesAt(from), sorts) : step.rule.name;
  const twins = new TwinEdges(edges, sorts, nameOf);
  const empties = edges.filter(({ from, to }) => from === to);
  const { traits } = tellApart(empties.map(({ frozen }) => toStructure(frozen, sorts)));
  const propertiesOf = (step: Step, edge: Edge): Property[] => {
    const { from, to } = edge;
    if (from === to) return [];
    const answers = twins.answersOf(step, edge);
    if ('entry' in step) return [nameOf(step, edge), ...answers].map((text) => ({ kind: 'word', text, from, to }));
    const gaps = step.daughters.flatMap((daughter) => traits[empties.indexOf(daughter)] ?? []);
    const constraints = [
      ...answers.map((answer) => `${step.rule.name} gives ${answer}`),
      ...gaps.map((trait) => `${step.rule.name} takes an empty ${trait}`),
    ].map((text) => ({ kind: 'constraint', text, from, to }) as const);
    const daughters = step.daughters.map((daughter) =>
      // Treebanks of ALE grammars have stored the text with `""` in it.
      daughter.from === daughter.to && sorts.dialect === 'trale' ? 'an empty category' : quoted(tokens, daughter),
    );
    const division = {
      kind: 'dependency',
      text: `${step.rule.name} joins ${daughters.join(' + ')}`,
      from,
      to,
    } as const;
    return [
      { kind: 'bracket', text: step.rule.name, from, to },
      ...(daughters.length > 1 ? [division] : []),
      ...constraints,
    ];
  };
  const packed = new Map<Edge, Packed<Offset>>();
  const partsOf = (list: Edge[]): Packed<Offset>[] => list.flatMap((edge) => packed.get(edge) ?? []);
  for (const edge of edges) {
    let after = 0n;
    const ways = edge.steps.map((step) => {
      const [before, daughters] = [after, daughtersOf(step)];
      after += stepCount(step);
      const own = [...new Set(propertiesOf(step, edge).map((property) => properties.add(property)))];
      return { step: { before, daughters }, parts: partsOf(daughters), properties: own };
    });
    packed.set(edge, { ways });
  }
  let after = 0n;
  const ways = results.map((edge) => {
    after += edge.count;
    return { step: { before: after - edge.count, daughters: [edge] }, parts: partsOf([edge]), properties: [] };
  });
  const indexOf = ({ step, parts }: Chosen<Offset>): bigint =>
    step.before + parts.reduceRight((index, part, i) => index * step.daughters[i].count + indexOf(part), 0n);
  return new PackedSelection({ ways }, properties, { indexOf, build: (tree) => parse.solution(indexOf(tree)) });
}
