// Fills the chart for a sentence, and shows it as the `Parse` of the result model.
import {
  newProfile,
  type Parse,
  type ParseOptions,
  type Status,
  Stopped,
  timed,
  type UnknownWord,
} from '../model/index.js';
import { nearSpellings } from '../text/index.js';
import {
  assemble,
  Builder,
  type Machine,
  type Procedure,
  type Scope,
  SolutionQuota,
  translate,
} from './clauses/index.js';
import type { CompiledGrammar } from './compiled/index.js';
import { ambiguitiesIn, explain, selectionOf, traceSolution } from './explain/index.js';
import { daughtersOf, type Edge, Forest, fillChart, labelOf, select } from './parser/index.js';
import { addResidueAndMrs } from './queries/index.js';
import { cite, Fault, match, type Term, writeTerm } from './reader/index.js';
import type { Tokenized } from './tokenize.js';
import { type Frozen, thaw } from './unifier/index.js';

const MOST_WORDS = 2000;
const ARGUMENT_PRIORITY = 999;

interface Result {
  edge: Edge;
  frozen: Frozen;
}

const filters = new WeakMap<Scope, WeakMap<Term, Procedure>>();

/** The procedure that adds a description to a node. */
function filterOf(scope: Scope, description: Term): Procedure {
  const known = filters.get(scope) ?? new WeakMap<Term, Procedure>();
  const filter =
    known.get(description) ??
    assemble(
      scope.sorts,
      'the description of the result',
      description.place,
      translate(scope, description, (copy, translator) => ({
        head: [translator.description(copy)],
        body: new Builder(copy.place).all(),
      })),
    );
  filters.set(scope, known.set(description, filter));
  return filter;
}

/** Each way in which each edge satisfies the filter. */
function filtered(machine: Machine, edges: Edge[], filter: Procedure): Result[] {
  const results: Result[] = [];
  const quota = new SolutionQuota();
  for (const edge of edges) {
    machine.heap.clear();
    const root = [thaw(machine.heap, edge.frozen)];
    machine.solve(filter, root, () => results.push({ edge, frozen: quota.keep(machine.freeze(root)) }) > 0);
  }
  return results;
}

/** Every edge over all the words is a solution, or with a root description every way in which that can be added to one. */
export function parseWords(
  compiled: CompiledGrammar,
  sentence: string,
  tokenize: () => Tokenized,
  options: ParseOptions,
  found?: (results: Edge[]) => void,
): Parse {
  const { machine, lexicon } = compiled;
  const budget = compiled.begin(options);
  const subsumption = options.subsumption ?? compiled.program.settings.subsumption;
  const profile = options.profile ? newProfile() : undefined;
  let status: Status = 'ok';
  let edges: Edge[] = [];
  let results: Result[] = [];
  let unknownWords: UnknownWord[] = [];
  let words: string[] = [];
  let described: Term | undefined;
  try {
    const { root, ...tokenized } = tokenize();
    words = tokenized.words;
    described = root && root.kind !== 'variable' && !match(root, 'bot', 0) ? root : undefined;
    const filter = described && filterOf(compiled.scope, described);
    if (words.length > MOST_WORDS) throw new Stopped('limit', `a sentence has at most ${MOST_WORDS} words`);
    const unknown = new Set(words.filter((word) => !lexicon.has(word)));
    unknownWords = [...unknown].map((word) => ({ word, suggestions: nearSpellings(word, lexicon.keys()) }));
    const empties = compiled.emptiesFor(subsumption);
    const entries = words.map((word) => lexicon.get(word) ?? []);
    machine.begin(budget);
    edges = timed(profile?.phases, 'chart', () =>
      fillChart(machine, entries, empties, compiled.policyFor(subsumption), profile?.rules, compiled.edgeLimit),
    );
    for (const step of profile ? edges.flatMap(({ steps }) => steps) : []) {
      const daughters = daughtersOf(step).map((daughter) => labelOf(daughter.steps[0]));
      profile?.edges.push({ label: labelOf(step), state: 'holds', daughters });
    }
    const spanning = edges.filter(({ from, to }) => from === 0 && to === words.length);
    results = filter ? filtered(machine, spanning, filter) : spanning.map((edge) => ({ edge, frozen: edge.frozen }));
  } catch (error) {
    if (error instanceof Stopped) status = error.status;
    else if (!(error instanceof Fault)) throw error;
    machine.notes.add(error instanceof Fault ? `${error.message} (${cite(error.place)})` : error.message);
  }
  if (options.ignoredMarks?.length) machine.notes.add('an ALE grammar has no optimality marks to switch off');
  const forest = new Forest(machine.sorts, edges);
  const tops = results.map(({ edge }) => edge);
  found?.(tops);
  const parse: Parse = {
    sentence,
    status,
    message: [...machine.notes].join('; ') || undefined,
    solutions: results.reduce((sum, { edge }) => sum + edge.count, 0n),
    unoptimal: 0n,
    ungrammatical: false,
    tokens: words.map((text) => ({ text })),
    unknownWords,
    processorMs: budget.processorMs,
    ms: budget.elapsedMs,
    solution(index) {
      const [{ edge, frozen }, within] = select(results, (result) => result.edge.count, BigInt(index));
      const solution = forest.solution(edge, within, frozen);
      addResidueAndMrs(compiled, solution.structure, frozen);
      return solution;
    },
    chart: () => forest.chart(tops),
    edge(id) {
      const solution = forest.edge(id);
      if (solution) addResidueAndMrs(compiled, solution.structure, forest.stepAt(solution.derivation).edge.frozen);
      return solution;
    },
    trace: (index) => traceSolution(compiled, forest, parse.solution(index), options),
    select: () => selectionOf(tops, parse, machine.sorts),
    ambiguities: () => ambiguitiesIn(tops),
    profile,
    why(asked = {}) {
      if (!asked.constituent && (status !== 'ok' || (results.length > 0 && !asked.further)))
        return { status, reasons: [] };
      return explain(
        { compiled, parse, edges, empties: compiled.emptiesFor(subsumption).edges, root: described },
        asked,
      );
    },
  };
  if (described) parse.rootDescription = writeTerm(described, compiled.program.operators, ARGUMENT_PRIORITY);
  return parse;
}
