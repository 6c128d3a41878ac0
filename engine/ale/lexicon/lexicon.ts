import { addTo } from '../../collections/index.js';
import { Stopped } from '../../model/index.js';
import {
  assemble,
  Builder,
  explainFailure,
  findSatisfiers,
  type Machine,
  type Question,
  type Scope,
  SolutionQuota,
  spell,
  splitGoal,
  translate,
  withUniversals,
} from '../clauses/index.js';
import {
  argumentsOf,
  cite,
  compound,
  constantName,
  Fault,
  type Place,
  type Report,
  type Statement,
  type Term,
  variable,
} from '../reader/index.js';
import { BOT } from '../signature/index.js';
import { buildTerm, FIRST_ROOT, type Frozen, thaw } from '../unifier/index.js';
import { type LexicalRule, phonOf } from './lexical-rules.js';

/** One satisfier of a word's or an empty category's declaration, or what lexical rules made of one. */
export interface Entry {
  /** Empty for an empty category. */
  word: string;
  frozen: Frozen;
  /** The declaration that it comes from in the end. */
  place: Place;
  derived?: { rule: LexicalRule; from: Entry };
}

export type Lexicon = Map<string, Entry[]>;

/** A looping constraint makes every entry loop, so compilation gives up after this many. */
const MOST_RUNAWAYS = 2;

/** With `postpones`, an entry's goal is not to be run, but stands as a second root. */
export function readDeclaration(scope: Scope, term: Term, postpones = false): Question[] {
  return translate(scope, term, (copy, translator): Question => {
    const [first, second] = argumentsOf(copy);
    const [written, goal] = second || scope.sorts.dialect === 'trale' ? splitGoal(second ?? first) : [first];
    if (!second) return { descriptions: [translator.description(written)], goal: goal && translator.goal(goal) };
    const own = translator.description(
      copy.name === '~~>' ? compound(',', [written, phonOf(first)], written.place) : written,
    );
    const description = withUniversals(own, scope.universals?.word, [new Builder(first.place).term(first)]);
    if (goal && postpones) return { descriptions: [description, translator.postponed(goal)] };
    return { descriptions: [description], goal: goal && translator.goal(goal) };
  });
}

/** Lexical rules see an entry before its goal has run. It has that goal as a second root, and is in no lexicon. */
function awaitsGoal({ frozen }: Entry): boolean {
  return frozen[0] > 1;
}

/** Compiles entries one by one, so that a faulty or endless one costs only itself. */
export class EntryCompiler {
  private runaways = 0;

  constructor(
    private readonly scope: Scope,
    private readonly machine: Machine,
    private readonly report: Report,
  ) {}

  /** How many have been reported. */
  get faults(): number {
    return this.report.diagnostics.length;
  }

  private attempt(place: Place, work: () => Entry[]): Entry[] {
    this.machine.begin(this.machine.budget);
    try {
      return this.report.attempt(place, work) ?? [];
    } catch (error) {
      if (!(error instanceof Stopped) || error.status !== 'limit' || ++this.runaways > MOST_RUNAWAYS) throw error;
      this.report.error(place, error.message);
      return [];
    }
  }

  /** The entries of `Word ---> Description`, which in ALE 4 may have a goal, or of `empty Description`. */
  declared(term: Term): Entry[] {
    const { place } = term;
    this.machine.budget.renew();
    return this.attempt(place, () => {
      const isEmpty = term.name === 'empty';
      const word = isEmpty ? '' : constantName(argumentsOf(term)[0]);
      if (word === undefined)
        throw new Fault("a word is one atom: quote it if it has a capital or a sign, as in 'Kim'", place);
      const name = isEmpty ? 'an empty category' : `the entry for ${word}`;
      const found: Frozen[] = [];
      findSatisfiers(this.machine, name, place, readDeclaration(this.scope, term, true), found);
      if (found.length > 0) return found.map((frozen) => ({ word, frozen, place }));
      const { reason, place: step } = explainFailure(this.machine);
      const elsewhere = step && cite(step) !== cite(place) ? ` (${cite(step)})` : '';
      throw new Fault(`${name} is unsatisfiable${elsewhere}: ${reason}`, elsewhere ? place : (step ?? place), 'logic');
    });
  }

  /** The entries that come of one that awaits its goal. */
  afterGoal(entry: Entry): Entry[] {
    const { machine } = this;
    const { place, word, frozen } = entry;
    return this.attempt(place, () => {
      const make = new Builder(place);
      const goal = make.node(variable(place));
      const procedure = assemble(machine.sorts, `the entry for ${word}`, place, [
        { head: [goal], body: { kind: 'when', args: [goal], origin: make.origin } },
      ]);
      const [root, goalNode] = this.thaw(frozen);
      const [found, quota] = [[] as Entry[], new SolutionQuota()];
      machine.solve(
        procedure,
        [goalNode],
        () => found.push({ ...entry, frozen: quota.keep(machine.freeze([root])) }) > 0,
      );
      if (found.length === 0 && !entry.derived)
        this.report.warn(place, `the goal of the entry for ${word} fails: ${explainFailure(machine).reason}`, 'logic');
      return found;
    });
  }

  /** An entry's node, and that of its goal or else a variable. */
  private thaw(frozen: Frozen): [number, number] {
    const { heap } = this.machine;
    const root = thaw(heap, frozen);
    return [root, frozen[0] > 1 ? root - frozen[FIRST_ROOT] + frozen[FIRST_ROOT + 1] : heap.blank(heap.sorts.variable)];
  }

  derived(from: Entry, rule: LexicalRule): Entry[] {
    const { machine } = this;
    const { heap } = machine;
    const { place } = rule.procedure;
    return this.attempt(place, () => {
      const word = buildTerm(heap, compound(from.word, [], place));
      const [output, newWord, newGoal] = [BOT, heap.sorts.variable, heap.sorts.variable].map((sort) =>
        heap.blank(sort),
      );
      const [input, goal] = this.thaw(from.frozen);
      const [args, roots] = [[input, output, word, newWord], [output]];
      if (rule.withGoals) {
        args.push(goal, newGoal);
        roots.push(newGoal);
      }
      const found: Entry[] = [];
      const quota = new SolutionQuota();
      machine.solve(rule.withGoals ?? rule.procedure, args, () => {
        const frozen = quota.keep(machine.freeze(roots));
        found.push({ word: spell(heap, newWord, place), frozen, place: from.place, derived: { rule, from } });
        return true;
      });
      return found;
    });
  }
}

const MOST_ENTRIES = 1_000_000;
/** Structures lie outside JavaScript's heap, so its limit does not bound them. */
const MOST_MEGABYTES = 2048;

/** A lexicon, with what a later compilation needs in order to take entries over from it. */
export interface CompiledLexicon {
  entries: Lexicon;
  rules: LexicalRule[];
  /** By its text, what each faultless declaration gave, the lexical rules' work included. */
  families: Map<string, Entry[]>;
  /** A fingerprint of all else that entries depend on, wherever it is written. */
  basis: string | undefined;
}

/**
 * The entries that an earlier compilation made of a declaration, brought up to date with where it and the rules now
 * stand.
 */
function moved(family: Entry[], place: Place, rules: Map<LexicalRule, LexicalRule>): Entry[] {
  const copies: Entry[] = [];
  let source = 0;
  for (const { word, frozen, derived } of family) {
    // Entries are derived in the order of their sources.
    while (derived && family[source] !== derived.from) source++;
    const rule = derived && rules.get(derived.rule);
    copies.push(rule ? { word, frozen, place, derived: { rule, from: copies[source] } } : { word, frozen, place });
  }
  return copies;
}

/** Collects entries, within the limits. */
class Collector {
  readonly entries: Lexicon = new Map();
  private size = 0;
  private bytes = 0;

  add(entries: Entry[]): Entry[] {
    for (const entry of entries) {
      if (!awaitsGoal(entry)) addTo(this.entries, entry.word, entry);
      this.bytes += entry.frozen.byteLength;
      if (++this.size <= MOST_ENTRIES && this.bytes <= MOST_MEGABYTES * 2 ** 20) continue;
      const cause = entry.derived ? `, the last from ${entry.derived.rule.procedure.name}` : '';
      const excess = this.size > MOST_ENTRIES ? `${MOST_ENTRIES} entries` : `${MOST_MEGABYTES} MB of entries`;
      throw new Stopped('limit', `the lexicon has over ${excess}${cause}`);
    }
    return entries;
  }
}

/**
 * The declared entries, and all that the lexical rules derive from them in up to `depth` steps. A declaration that
 * `earlier` had on the same basis is not compiled again.
 */
export function compileLexicon(
  declarations: Statement[],
  { rules, basis }: Pick<CompiledLexicon, 'rules' | 'basis'>,
  depth: number,
  compiler: EntryCompiler,
  earlier?: CompiledLexicon,
): CompiledLexicon {
  const collector = new Collector();
  const families = new Map<string, Entry[]>();
  const kept = basis !== undefined && earlier?.basis === basis ? earlier : undefined;
  const successors = new Map(kept?.rules.map((rule, i) => [rule, rules[i]]));
  for (const { term, text } of declarations) {
    const known = kept?.families.get(text);
    const faults = compiler.faults;
    let family = known ? collector.add(moved(known, term.place, successors)) : [];
    for (let steps = 0, latest = known ? [] : compiler.declared(term); latest.length > 0; steps++) {
      family = family.concat(
        collector.add(latest.flatMap((entry) => (awaitsGoal(entry) ? [entry, ...compiler.afterGoal(entry)] : entry))),
      );
      latest = steps < depth ? latest.flatMap((entry) => rules.flatMap((rule) => compiler.derived(entry, rule))) : [];
    }
    if (compiler.faults === faults) families.set(text, family);
  }
  return { entries: collector.entries, rules, families, basis };
}
