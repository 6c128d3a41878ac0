// Runs the steps of one derivation again, to learn which description put each value there.
import {
  Budget,
  type Citation,
  type Derivation,
  distinctCitations,
  type Limits,
  type Solution,
  Stopped,
  type Structure,
} from '../../model/index.js';
import { clausesOf, type Origin, Outcome, type Procedure } from '../clauses/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { type Entry, readDeclaration } from '../lexicon/index.js';
import type { Forest } from '../parser/index.js';
import { compound, Fault, locate, numbering, type Term, writeCanonical } from '../reader/index.js';
import { BOT } from '../signature/index.js';
import { buildTerm, equalFrozen, type Frozen, type Sorts, toStructure } from '../unifier/index.js';
import { type Contribution, type Failure, Tracer } from './tracer.js';

/** A node of a structure, with all that was said of it on the way up. */
interface Traced {
  contributions: Contribution[];
  values: Traced[];
}

interface Made {
  frozen: Frozen;
  traced: Traced;
}

/**
 * A step that went through only because failures were tolerated: its mother and daughters, and where each failure is.
 */
export interface FailedStep {
  tree: Derivation;
  owner: string;
  structure: Structure;
  failures: {
    failure: Failure;
    path: string[];
    feature?: Structure['nodes'][number]['features'][number];
    /** The path to the node that `Failure.within` works on, and that node's type. */
    subject?: { path: string[]; type: string };
  }[];
}

/** Implicit values can stand for vastly many nodes. Beyond this many, values have no sources. */
const MOST_NODES = 20_000;

export function citeOrigin({ place, call }: Origin, text: string, owner: string): Citation {
  const own = locate(place);
  const calls = [];
  for (let outer = call; outer; outer = outer.call) calls.push(locate(outer.place));
  // A macro's argument is written in the call, so the calls that only pass it on say nothing.
  const passed = calls.findLastIndex(({ file, line }) => file === own.file && line === own.line);
  return { ...own, text, owner, calls: calls.slice(passed + 1) };
}

export function citeContribution({ said, origin, owner }: Contribution, sorts: Sorts): Citation {
  const text = (): string => {
    if (said.kind === 'type') return sorts.name(said.type);
    if (said.kind === 'variable') return said.variable.name;
    if (said.kind === 'atom') return `a_ ${writeCanonical(said.term, numbering())}`;
    if (said.kind === 'feature' || said.kind === 'value') return `${sorts.signature.features[said.feature]}:`;
    return said.kind === 'differs' ? '=\\=' : '==';
  };
  return citeOrigin(origin, text(), owner);
}

/** A description's parts make little sense alone, so a list of constraints quotes their lines. */
function citeLine({ origin, owner }: Contribution): Citation {
  const { source, offset } = origin.place;
  return citeOrigin(origin, source.diagnose('warning', offset, '').excerpt?.trim() ?? '', owner);
}

export function ownerOfEntry({ word }: { word: string }): string {
  return word === '' ? 'an empty category' : `"${word}"`;
}

export function declarationProcedure(tracer: Tracer, term: Term): Procedure {
  return tracer.assemble('an entry', term.place, clausesOf(readDeclaration(tracer.compiled.scope, term), term.place));
}

/** The arguments of a lexical rule. The second is its output, and the last the new word. */
export function lexicalRuleArguments({ machine: { heap } }: Tracer, input: number, { word, place }: Entry): number[] {
  return [input, heap.blank(BOT), buildTerm(heap, compound(word, [], place)), heap.blank(heap.sorts.variable)];
}

export class Replay {
  readonly failed: FailedStep[] = [];
  /** The contributions of the steps so far. */
  private readonly inherited = new Set<Contribution>();

  constructor(
    private readonly tracer: Tracer,
    private readonly forest: Forest,
    private readonly budget: Budget,
    /** The keys of the failures in an edge's or an entry's own step. */
    private readonly failuresOf: (made: object) => string[] = () => [],
  ) {}

  /** Gives the solution's values their sources, and its nodes their constraints. */
  annotate({ derivation, structure }: Solution): void {
    const { sorts } = this.tracer.machine;
    this.tracer.recording = true;
    const pairs = new Map([[structure.roots[0].node, this.edge(derivation).traced]]);
    for (const [index, { values }] of pairs) {
      structure.nodes[index].features.forEach((feature, i) => {
        if (!values[i]) return;
        const { contributions } = values[i];
        // Naming a feature gives a value the type that introduces it.
        const givesType = ({ said }: Contribution): boolean =>
          said.kind === 'feature'
            ? sorts.name(sorts.signature.introducers[said.feature]) === structure.nodes[feature.value].type
            : said.kind !== 'value' && said.kind !== 'variable';
        const stating = [
          ...contributions.filter(givesType),
          ...contributions.filter(({ said }) => said.kind === 'variable'),
        ];
        feature.sources = distinctCitations(
          (stating.length > 0 ? stating : contributions).map((contribution) => citeContribution(contribution, sorts)),
        );
        if (!pairs.has(feature.value)) pairs.set(feature.value, values[i]);
      });
    }
  }

  private edge(tree: Derivation): Made {
    const { edge, step } = this.forest.stepAt(tree);
    if ('entry' in step) return this.entry(step.entry, tree);
    const daughters = tree.daughters.map((daughter) => this.edge(daughter));
    const { tracer } = this;
    const { heap } = tracer.machine;
    tracer.begin(this.budget, step.rule.procedure.name);
    const nodes = daughters.map((daughter) => this.thaw(daughter));
    const taken = heap.allocate(1);
    heap.cells[taken] = 0;
    tracer.machine.supplier = {
      supply() {
        if (heap.cells[taken] === nodes.length) return Outcome.Failure;
        tracer.machine.result = nodes[heap.cells[taken]];
        heap.set(taken, heap.cells[taken] + 1);
        return Outcome.Success;
      },
    };
    const mother = heap.blank(BOT);
    const roots = new Map([...nodes.map((node, i) => [`daughter ${i + 1}`, node] as const), ['mother', mother]]);
    return this.run(
      this.failuresOf(edge).length > 0 ? tracer.rule(step.rule, 'replay') : tracer.watch(step.rule.procedure),
      [mother],
      roots,
      edge,
      tree,
      () => heap.cells[taken] === nodes.length,
    );
  }

  private entry(entry: Entry, tree: Derivation): Made {
    const { tracer } = this;
    const { derived, place } = entry;
    if (derived) {
      const from = this.entry(derived.from, tree.daughters[0]);
      tracer.begin(this.budget, derived.rule.procedure.name);
      const args = lexicalRuleArguments(tracer, this.thaw(from), derived.from);
      const roots = new Map([
        ['input', args[0]],
        ['output', args[1]],
      ]);
      return this.run(tracer.watch(derived.rule.procedure), args, roots, entry, tree);
    }
    const term = tracer.compiled.statements.find((statement) => statement.term.place === place)?.term;
    if (!term) return { frozen: entry.frozen, traced: { contributions: [], values: [] } };
    tracer.begin(this.budget, ownerOfEntry(entry));
    const node = tracer.machine.heap.blank(BOT);
    return this.run(declarationProcedure(tracer, term), [node], new Map([['', node]]), entry, tree);
  }

  private thaw({ frozen, traced }: Made): number {
    const { tracer } = this;
    const { heap, sorts } = tracer.machine;
    const root = tracer.thaw(frozen);
    const pairs = new Map([[root, traced]]);
    for (const [node, { contributions, values }] of pairs) {
      for (const contribution of contributions) tracer.note(node, contribution);
      values.slice(0, sorts.arities[heap.cells[node]]).forEach((value, i) => {
        const inner = heap.valueAt(node + i + 1);
        if (!pairs.has(inner)) pairs.set(inner, value);
      });
    }
    return root;
  }

  /** Finds the way through a procedure that gave this structure, which is at the last of `roots`. */
  private run(
    procedure: Procedure,
    args: number[],
    roots: Map<string, number>,
    made: { frozen: Frozen },
    tree: Derivation,
    isWhole = (): boolean => true,
  ): Made {
    const { tracer } = this;
    const { machine } = tracer;
    const root = [...roots.values()][roots.size - 1];
    const keys = this.failuresOf(made);
    let traced: Traced = { contributions: [], values: [] };
    tracer.most = new Set(keys).size;
    tracer.solve(procedure, args, (failures) => {
      if (!isWhole() || failures.length !== keys.length || !this.areAlike(machine.freeze([root]), made.frozen))
        return true;
      const byNode = tracer.contributionsByNode();
      const own = [...byNode.values()].flat().filter((contribution) => !this.inherited.has(contribution));
      for (const contribution of own) this.inherited.add(contribution);
      tree.constraints = distinctCitations([...new Map(own.map((one) => [one.origin, one])).values()].map(citeLine));
      if (failures.length > 0) this.noteFailures(failures, roots, tree);
      traced = this.tracedFrom(root, byNode);
      return false;
    });
    return { frozen: made.frozen, traced };
  }

  /** The parser applies principles in another order, which leaves the same goals waiting in another order. */
  private areAlike(a: Frozen, b: Frozen): boolean {
    const { sorts } = this.tracer.machine;
    if (equalFrozen(a, b)) return true;
    const nodesOf = (frozen: Frozen): string => JSON.stringify(toStructure(frozen, sorts).nodes);
    return sorts.dialect === 'trale' && nodesOf(a) === nodesOf(b);
  }

  private tracedFrom(root: number, byNode: Map<number, Contribution[]>): Traced {
    const { heap, sorts } = this.tracer.machine;
    const all = new Map<number, Traced>();
    const of = (node: number): Traced => {
      const traced = all.get(node) ?? { contributions: byNode.get(node) ?? [], values: [] };
      all.set(node, traced);
      return traced;
    };
    const top = of(heap.find(root));
    for (const [node, { values }] of all) {
      for (let i = 1; i <= sorts.arities[heap.cells[node]] && all.size < MOST_NODES; i++)
        values.push(of(heap.valueAt(node + i)));
    }
    return top;
  }

  private noteFailures(failures: Failure[], roots: Map<string, number>, tree: Derivation): void {
    const { machine, owner } = this.tracer;
    const { heap, sorts } = machine;
    const structure = toStructure(machine.freeze([...roots.values()]), sorts, [...roots.keys()]);
    type Place = { index: number } & Pick<FailedStep['failures'][number], 'path' | 'feature'>;
    const places = new Map<number, Place>();
    [...roots].forEach(([label, node], i) => {
      if (!places.has(heap.find(node))) places.set(heap.find(node), { index: structure.roots[i].node, path: [label] });
    });
    for (const [node, { index, path }] of places) {
      structure.nodes[index].features.forEach((feature, i) => {
        const value = places.size < MOST_NODES ? heap.valueAt(node + i + 1) : node;
        if (!places.has(value)) places.set(value, { index: feature.value, path: [...path, feature.name], feature });
        // The term of an atom is no value of its own.
        const terms = heap.cells[value] === sorts.atom ? [heap.valueAt(value + 1)] : [];
        for (const term of terms) {
          if (places.has(term)) continue;
          places.set(term, { index: feature.value, path: [...path, feature.name], feature });
          for (let k = 1; k <= sorts.arities[heap.cells[term]]; k++) terms.push(heap.valueAt(term + k));
        }
      });
    }
    const located = failures.map((failure) => {
      const nodes = failure.kind === 'goal' ? [] : failure.sides.flatMap(({ node }) => (node ? heap.find(node) : []));
      const { path = [], feature } = [...places].find(([node]) => nodes.includes(node))?.[1] ?? {};
      const own = failure.within?.node ? places.get(heap.find(failure.within.node)) : undefined;
      const subject = own && { path: own.path, type: structure.nodes[own.index].type };
      return { failure, path, feature: failure.kind === 'goal' ? own?.feature : feature, subject };
    });
    tree.fails = true;
    this.failed.push({ tree, owner, structure, failures: located });
  }
}

export function traceSolution(compiled: CompiledGrammar, forest: Forest, solution: Solution, limits: Limits): Solution {
  try {
    new Replay(new Tracer(compiled), forest, new Budget(limits)).annotate(solution);
  } catch (error) {
    // The solution stands, with the sources found so far.
    if (!(error instanceof Stopped || error instanceof Fault)) throw error;
  }
  return solution;
}
