// A second chart, of the entries and edges that a few tolerated failures would add to the real one.
import { Budget, Stopped } from '../../model/index.js';
import { assemble, Outcome, type Procedure } from '../clauses/index.js';
import { type Entry, type LexicalRule, spell } from '../lexicon/index.js';
import { daughtersOf, type Edge, type Rule } from '../parser/index.js';
import { argumentsOf, constantName, Fault } from '../reader/index.js';
import { BOT } from '../signature/index.js';
import { equalFrozen, UNSAMPLED } from '../unifier/index.js';
import type { Mends } from './mends.js';
import { declarationProcedure, lexicalRuleArguments, ownerOfEntry } from './replay.js';
import { type Failure, Reach, type Tracer, UNSATISFIABLE } from './tracer.js';
import { ViableDaughters } from './viable-daughters.js';

/**
 * What is wrong with an edge or an entry. `own` has the keys of the failures in its own step, and `keys` the distinct
 * keys in its whole derivation, each of which stands for one repair to the grammar.
 */
interface Cost {
  own: string[];
  keys: string[];
  /** The penalty of each place that fails, which counts once however often it is used; and their sum. */
  penalties: Map<string, number>;
  failures: number;
  penalty: number;
}

/** A rule that has taken so many daughters, over a span. */
interface Progress {
  rule: Rule;
  taken: number;
  from: number;
  to: number;
}

const PENALTY_PER_PLACE = 0.3;
const PENALTY_PER_USE = 0.1;
/** Most entries are not meant to undergo a given lexical rule, least of all if another has made the word already. */
const PENALTY_FOR_LEXICAL_RULE = { derived: 0.8, underived: 0.1, idle: 0.5 };
/** For exchanging the daughters of a rule that has applied in the sentence as it is. */
const PENALTY_FOR_WORKING_RULE = 0.6;
const FREE: Cost = { own: [], keys: [], penalties: new Map(), failures: 0, penalty: 0 };
/** The failed edges to keep over one span, the ways to take through one step, and the daughters of one rule. */
const BEAM = 24;
const MOST_WAYS = 600;
const MOST_DAUGHTERS = 8;
const MOST_LEADING_EMPTIES = 2;
const LARGE_LEXICON = 200;
/** A goal may run for ever on what a tolerated failure leaves open, so each step gets this many polls of the budget. */
const MOST_POLLS = 60;

export class TolerantChart {
  /** For each declaration with an error that `failedEntries` has met, what it nearly gives. */
  readonly unsatisfiable: Entry[] = [];
  private readonly costs = new Map<object, Cost>();
  private readonly morphs = new Map<LexicalRule, Procedure>();
  private readonly spelled = new Map<LexicalRule, Map<string, string[]>>();

  constructor(
    private readonly tracer: Tracer,
    private readonly most: number,
    private readonly budget: Budget,
    private readonly mends: Mends,
    /** The rules that have built something in the real chart, and those that contradict themselves. */
    private readonly rules = { applied: new Set<Rule>(), neverHolding: new Set<Rule>() },
  ) {}

  costOf(made: object): Cost {
    return this.costs.get(made) ?? FREE;
  }

  /** A mended rule costs one repair, however often it is used. */
  private keysOfRule(rule?: Rule | LexicalRule): string[] {
    const mend = rule && this.mends.byRule.get(rule);
    return mend ? [mend.key] : [];
  }

  private recordCost<T extends Edge | Entry>(
    made: T,
    parts: object[],
    failures: Failure[],
    by?: Rule | LexicalRule,
  ): T {
    const rule = by && 'variants' in by ? by : undefined;
    const costs = parts.map((part) => this.costOf(part));
    const own = failures.map(({ key }) => key);
    const keys = [...new Set([...costs.flatMap((cost) => cost.keys), ...own, ...this.keysOfRule(by)])];
    const penalties = new Map(costs.flatMap((cost) => [...cost.penalties]));
    const mend = by && this.mends.byRule.get(by);
    const works = mend && 'original' in mend && this.rules.applied.has(mend.original);
    if (mend) penalties.set(mend.key, mend.penalty + (works ? PENALTY_FOR_WORKING_RULE : 0));
    else if (by && 'word' in made && own.length > 0) {
      const isDerived = this.tracer.compiled.lexicon.get(made.word)?.some(({ derived }) => derived);
      penalties.set(
        by.name,
        PENALTY_FOR_LEXICAL_RULE[own.includes(UNSATISFIABLE) ? 'idle' : isDerived ? 'derived' : 'underived'],
      );
    }
    // A rule that contradicts itself must fail once, so only its further failures count against an analysis.
    const [inevitable] = failures
      .filter(({ key }) => key === UNSATISFIABLE || (rule && this.rules.neverHolding.has(rule)))
      .sort((a, b) => b.penalty - a.penalty);
    for (const failure of failures.filter((other) => other !== inevitable)) {
      const place = `${failure.key} ${failure.kind === 'clash' && failure.at?.origin.place.offset}`;
      // A rule that has applied elsewhere in the sentence is seldom wrong about whole categories.
      const hasApplied = rule !== undefined && this.rules.applied.has(rule) && failure.penalty > 0;
      penalties.set(place, PENALTY_PER_PLACE + failure.penalty * (hasApplied ? 1.6 : 1));
    }
    const count = costs.reduce((sum, cost) => sum + cost.failures, failures.length);
    const penalty = [...penalties.values()].reduce((a, b) => a + b, count * PENALTY_PER_USE);
    this.costs.set(made, { own, keys, penalties, failures: count, penalty });
    return made;
  }

  private readonly byCost = (a: object, b: object): number =>
    this.costOf(a).keys.length - this.costOf(b).keys.length || this.costOf(a).penalty - this.costOf(b).penalty;

  /** Runs one step. If that meets a fault or does not end, what it has found so far stands. */
  private attempt(owner: string, work: () => void): void {
    const { tracer, budget } = this;
    let polls = 0;
    const interrupted = (): boolean => {
      budget.check();
      return ++polls > MOST_POLLS;
    };
    const own = new Budget({ timeout: Infinity, interrupted });
    tracer.begin(own, owner);
    Object.assign(tracer, { most: this.most, recording: false });
    try {
      work();
    } catch (error) {
      if (!(error instanceof Fault || error instanceof Stopped)) throw error;
    }
    budget.spend(own.spent);
    budget.check();
  }

  /** The entries that a word would have if a declaration or a lexical rule did not fail. */
  failedEntries(word: string): Entry[] {
    const { compiled } = this.tracer;
    const { program, lexicon } = compiled;
    const { lexicalRules } = this.mends;
    const found: Entry[] = [];
    const grow = (entry: Entry, steps: number): void => {
      if (entry.word === word && this.costOf(entry).keys.length > 0) found.push(entry);
      for (const rule of steps > 0 ? lexicalRules : []) {
        if (!this.spellings(entry, rule).some((next) => this.leadsTo(word, { ...entry, word: next }, steps - 1)))
          continue;
        for (const next of this.derived(entry, rule)) grow(next, steps - 1);
      }
    };
    const depth = program.settings.lexicalRuleDepth;
    // Running the morphs on every stem of a large lexicon would use up the time. An irregular stem is named in them.
    const texts = program.statements.flatMap(({ kind, text }) => (/^(lexical-rule|prolog)$/.test(kind) ? text : []));
    const named = new Set(texts.join(' ').match(/[\p{L}\d_]+/gu));
    const mayBeStem = (base: string): boolean =>
      lexicon.size < LARGE_LEXICON || named.has(base) || word.includes(base.slice(0, Math.max(2, base.length - 3)));
    for (const { kind, term } of compiled.statements) {
      const base = kind === 'word' ? constantName(argumentsOf(term)[0]) : undefined;
      const { place } = term;
      if (base === undefined || !mayBeStem(base)) continue;
      if (!this.leadsTo(word, { word: base, place, frozen: new Int32Array() }, depth)) continue;
      const entries = lexicon.get(base)?.filter((entry) => entry.place === place && !entry.derived) ?? [];
      if (entries.length === 0) {
        this.tracer.neverHolding.add(ownerOfEntry({ word: base }));
        this.attempt(ownerOfEntry({ word: base }), () => {
          const { machine } = this.tracer;
          const root = [machine.heap.blank(BOT)];
          this.tracer.solve(declarationProcedure(this.tracer, term), root, (failures) => {
            return (
              entries.push(this.recordCost({ word: base, place, frozen: machine.freeze(root) }, [], failures)) < BEAM
            );
          });
        });
        this.unsatisfiable.push(...entries.slice(0, 1));
      }
      for (const entry of entries) grow(entry, depth);
    }
    return found.sort(this.byCost);
  }

  /** What a lexical rule's morphs make of a word, whatever its structure. */
  private spellings(entry: Entry, rule: LexicalRule): string[] {
    const known = this.spelled.get(rule) ?? new Map<string, string[]>();
    this.spelled.set(rule, known);
    const words = known.get(entry.word) ?? [];
    if (known.has(entry.word)) return words;
    known.set(entry.word, words);
    this.attempt('', () => {
      const { heap, sorts } = this.tracer.machine;
      const { name, place, clauses } = rule.procedure;
      const morphs =
        this.morphs.get(rule) ??
        assemble(
          sorts,
          name,
          place,
          clauses.map(({ head, body }) => ({
            head: head.slice(2),
            body: body.kind === 'and' ? body.parts[body.parts.length - 1] : body,
          })),
        );
      this.morphs.set(rule, morphs);
      const args = lexicalRuleArguments(this.tracer, 0, entry).slice(2);
      this.tracer.most = 0;
      this.tracer.solve(morphs, args, () => words.push(spell(heap, args[1], place)) < BEAM);
    });
    return words;
  }

  /** Whether the morphs of so many lexical rules could make the word of the entry's. */
  leadsTo(word: string, entry: Entry, steps: number): boolean {
    let words = new Set([entry.word]);
    for (let left = steps; left > 0 && !words.has(word); left--) {
      const { lexicalRules } = this.mends;
      words = new Set(
        [...words].flatMap((next) => lexicalRules.flatMap((r) => this.spellings({ ...entry, word: next }, r))),
      );
    }
    return words.has(word);
  }

  private derived(from: Entry, rule: LexicalRule): Entry[] {
    const { tracer } = this;
    const { machine } = tracer;
    const found: Entry[] = [];
    const misshapen = new Set<Entry>();
    this.attempt(rule.procedure.name, () => {
      const args = lexicalRuleArguments(tracer, tracer.thaw(from.frozen), from);
      tracer.inherited = () => [...this.costOf(from).keys, ...this.keysOfRule(rule)];
      tracer.solve(tracer.watch(rule.procedure), args, (failures) => {
        const word = spell(machine.heap, args[3], from.place);
        const entry = { word, frozen: machine.freeze([args[1]]), place: from.place, derived: { rule, from } };
        if (failures.some(({ kind, penalty }) => kind === 'clash' && penalty > 1)) misshapen.add(entry);
        return found.push(this.recordCost(entry, [from], failures, rule)) < BEAM;
      });
    });
    const sound = found.filter((entry) => this.costOf(entry).own.length === 0);
    if (sound.length > 0) return sound;
    // A rule rightly refuses an entry of another shape, and what another rule has made: "walks" is no input to the
    // plural. That is a reason only for a word that is unknown.
    const isSlight = (entry: Entry): boolean => !from.derived && !misshapen.has(entry);
    return found.filter((entry) => isSlight(entry) || !tracer.compiled.lexicon.has(entry.word));
  }

  edgeOf(entry: Entry, from: number): Edge {
    const edge = { from, to: from + 1, frozen: entry.frozen, steps: [{ entry }], count: 1n, ...UNSAMPLED };
    this.costs.set(edge, { ...this.costOf(entry), own: [] });
    return edge;
  }

  /**
   * The failed edges over a whole span, the nearest first. `given` holds the real edges and those of failed entries.
   */
  spanning(given: Edge[], empties: Edge[], span: { from: number; to: number }): Edge[] {
    const starting = new Map<number, Edge[]>();
    const whole: Edge[] = [];
    for (let from = span.to - 1; from >= span.from; from--) {
      const waiting = given.filter((edge) => edge.from === from && edge.to <= span.to);
      const here: Edge[] = [];
      for (let sorted = 0; waiting.length > 0; ) {
        if (waiting.length > sorted) waiting.sort((a, b) => b.to - a.to || this.byCost(b, a));
        sorted = waiting.length - 1;
        const edge = waiting.pop() as Edge;
        const { keys } = this.costOf(edge);
        const isWhole = from === span.from && edge.to === span.to;
        if (keys.length > 0) {
          const rivals = here.filter((other) => other.to === edge.to && this.costOf(other).keys.length > 0);
          const isDuplicate = (other: Edge): boolean =>
            String(this.costOf(other).keys) === String(keys) && equalFrozen(other.frozen, edge.frozen);
          if (rivals.some(isDuplicate)) continue;
          if (isWhole) whole.push(edge);
          if (rivals.length >= BEAM) continue;
        }
        here.push(edge);
        for (const rule of this.tracer.reach === Reach.All ? this.mends.rules : this.tracer.compiled.rules)
          waiting.push(...this.combine(rule, edge, starting, empties));
      }
      starting.set(from, here);
    }
    return whole.sort(this.byCost);
  }

  /** The failed edges that a rule with one daughter makes of these, the nearest first. */
  above(edges: Edge[], rule: Rule): Edge[] {
    return edges.flatMap((edge) => this.combine(rule, edge, new Map(), [])).sort(this.byCost);
  }

  /**
   * Of the rules that wanted a daughter and got none that fits, the one that read furthest from the first word on. A
   * rule that starts where another stopped may be building the daughter that the other lacks.
   */
  nearestRule(edges: Edge[], empties: Edge[], span: { from: number; to: number }, name?: string): Progress | undefined {
    const within = edges.filter(({ from, to }) => from >= span.from && to <= span.to);
    const starting = new Map(within.map(({ from }) => [from, within.filter((edge) => edge.from === from)]));
    const stopped: Progress[] = [];
    for (const rule of this.tracer.compiled.rules.filter((other) => name === undefined || other.name === name)) {
      for (const fresh of within.toSorted((a, b) => a.from - b.from)) {
        const { from } = fresh;
        this.combine(rule, fresh, starting, empties, (taken, to) => {
          const isBuilt = within.some(
            (edge) => edge.from === from && edge.to > to && edge.steps.some((s) => 'rule' in s && s.rule === rule),
          );
          if (!isBuilt) stopped.push({ rule, taken, from, to });
        });
      }
    }
    const reached = new Set([span.from]);
    for (const { from, to } of stopped.sort((a, b) => a.from - b.from)) if (reached.has(from)) reached.add(to);
    const reach = ({ from, to }: Progress): number => (reached.has(from) ? to : (to - from) / span.to);
    return stopped.sort((a, b) => reach(b) - reach(a) || b.taken - a.taken)[0];
  }

  /** The failed edges that a rule makes with `fresh` as its first daughter that is not empty. */
  private combine(
    rule: Rule,
    fresh: Edge,
    starting: Map<number, Edge[]>,
    empties: Edge[],
    wantsMore?: (taken: number, to: number) => void,
  ): Edge[] {
    const { tracer } = this;
    const { machine } = tracer;
    const { heap } = machine;
    const made: Edge[] = [];
    /** With principles, daughters that go together mostly do so in failing ways too, by a wrong disjunct. */
    const sound: Edge[][] = [];
    const keysOf = (edges: Edge[]): string[] => [
      ...this.keysOfRule(rule),
      ...edges.flatMap((edge) => this.costOf(edge).keys),
    ];
    const failuresIn = (edges: Edge[]): number => new Set(keysOf(edges)).size;
    const { compiled } = tracer;
    const openings = compiled.program.dialect === 'trale' && !wantsMore ? compiled.emptiesFor(false).openings : [];
    const viable = new ViableDaughters(
      openings,
      rule,
      fresh,
      (edges) => tracer.reach !== Reach.All || failuresIn(edges) >= this.most,
    );
    if (viable.isHopeless || failuresIn([fresh]) > this.most) return made;
    this.attempt(rule.procedure.name, () => {
      const count = heap.allocate(1);
      heap.cells[count] = 0;
      const taken: Edge[] = [];
      const daughters = (): Edge[] => taken.slice(0, heap.cells[count]);
      /** For each daughter, what may be taken. */
      const options: Edge[][] = [];
      const endOf = (edges: Edge[]): number => Math.max(...edges.map(({ to }) => to));
      tracer.inherited = () => keysOf(daughters());
      machine.supplier = {
        supply: (attempt, last) => {
          const before = daughters();
          if (attempt === 0) {
            const leading = last || before.length >= MOST_LEADING_EMPTIES ? [] : empties;
            const all = before.includes(fresh)
              ? [...(starting.get(endOf(before)) ?? []), ...empties]
              : [fresh, ...leading];
            const affordable = all.filter((edge) => failuresIn([...before, edge]) <= this.most);
            options[before.length] = viable.after(before, affordable);
          }
          const next = options[before.length][attempt];
          if (attempt === 0 && before.includes(fresh)) wantsMore?.(before.length, endOf(before));
          if (!next || before.length >= MOST_DAUGHTERS) return Outcome.Failure;
          taken[before.length] = next;
          heap.set(count, before.length + 1);
          machine.result = tracer.thaw(next.frozen);
          return Outcome.Retry;
        },
      };
      const mother = [heap.blank(BOT)];
      tracer.solve(tracer.rule(rule, 'search'), mother, (failures) => {
        const parts = daughters();
        const keys = new Set([...keysOf(parts), ...failures.map(({ key }) => key)]);
        if (failures.length === 0 && compiled.program.dialect === 'trale') sound.push(parts);
        if (!parts.includes(fresh) || keys.size === 0 || keys.size > this.most) return true;
        // A goal can hold in endless ways, of which a few will do.
        const isLike = ({ steps: [step] }: Edge): boolean => daughtersOf(step).every((edge, i) => edge === parts[i]);
        if (made.length >= BEAM && made.slice(-BEAM).every(isLike)) return false;
        const steps = [{ rule, daughters: parts }];
        const edge = {
          from: fresh.from,
          to: endOf(parts),
          frozen: machine.freeze(mother),
          steps,
          count: 1n,
          ...UNSAMPLED,
        };
        return made.push(this.recordCost(edge, parts, failures, rule)) < MOST_WAYS;
      });
    });
    const isNeedless = (edge: Edge): boolean =>
      this.costOf(edge).own.length > 0 &&
      sound.some((parts) => daughtersOf(edge.steps[0]).every((part, i) => part === parts[i]));
    return made.filter((edge) => !isNeedless(edge));
  }
}
