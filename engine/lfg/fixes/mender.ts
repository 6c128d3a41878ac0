// Finds the items that bear on a sentence, and asks for the candidates that its chart leaves room for.
import { addTo } from '../../collections/index.js';
import {
  type Candidate,
  type Clues,
  type Evidence,
  isNearSpelling,
  type Mender,
  type Outcome,
  type Passage,
  type Punctuation,
  punctuationMends,
  type Splice,
} from '../../fixes/index.js';
import { Budget, type Parse, type ParseOptions, Stopped } from '../../model/index.js';
import type { Source } from '../../text/index.js';
import { buildChart, type CompleteEdge, edgesUnder } from '../chart/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { splitCategory } from '../grammar/index.js';
import type { Input } from '../morphology/index.js';
import { parsedSentenceOf, parseSentence } from '../parser/index.js';
import { configMends, ownFields } from './config.js';
import { DaughterHabits, reshapings } from './daughters.js';
import { Drafts } from './draft.js';
import { Equations } from './equations.js';
import { type Item, isPhrasal, itemsOf, withCallees } from './items.js';
import { categoryChanges, constraintChanges, headwordChanges, type Surroundings } from './names.js';
import { Values } from './values.js';

const PUNCTUATION: Punctuation = {
  arrows: ['-->'],
  separators: [';'],
  startsItem({ kind, source, tokens }, index) {
    const rest = source.text.slice(tokens[index].from, tokens[index].from + 200);
    if (kind === 'field') return /^[A-Z]{4,}\b/.test(rest);
    return (kind === 'entry' ? /^\S+\s+\S+\s+(\*|XLE)/ : /^[^\s(@{]+\s*(\([^()]*\))?\s*(=|-->)/).test(rest);
  },
};

const SECONDS_FOR_THE_CHART = 2;

const namesOf = (edges: CompleteEdge[]): string[] => edges.map(({ category }) => splitCategory(category)[0]);

/** Of all the rules, since a slip may have cut some off from the root. One that is too large gives no clues. */
function chartOf({ ruleIndexes }: CompiledGrammar, input: Input, root: string): CompleteEdge[] {
  try {
    return buildChart(input, ruleIndexes.forExplaining(root), new Budget({ timeout: SECONDS_FOR_THE_CHART }));
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    return [];
  }
}

class LfgMender implements Mender {
  readonly sources: Source[];
  readonly passages: Item[];
  private readonly around: Surroundings;
  private readonly fields: Item[];
  private readonly habits: DaughterHabits;
  /** The sentence's tokens, stems and tags. */
  private readonly words: Set<string>;
  /** The categories that span it, and those that are part of a tree for it. */
  private readonly spanning: string[];
  private readonly inTree: Set<string>;
  /** The items whose constraints may matter. Of other suspects, only the categories and their order can. */
  private solved = new Set<Item>();
  private drafts?: Drafts;
  private values?: Values;
  private equations?: Equations;

  constructor(
    private readonly grammar: CompiledGrammar,
    private readonly sentence: string,
    root: string,
    input: Input,
  ) {
    this.sources = [...grammar.files.read.values()].map(({ source }) => source);
    this.passages = itemsOf(grammar);
    this.fields = ownFields(grammar, this.passages);
    const rules = this.passages.filter(({ kind }) => kind === 'rule');
    this.habits = new DaughterHabits(rules);
    const byName = new Map<string, Item[]>();
    for (const item of this.passages)
      if (item.kind === 'rule' || item.kind === 'template') addTo(byName, item.name, item);

    const edges = chartOf(grammar, input, root);
    const whole = edges.filter(({ from, to }) => from === 0 && to === input.end);
    const under = edgesUnder(whole.filter(({ category }) => category === root));
    const withMacros = (names: string[]): Set<string> => {
      const all = new Set(names);
      const macros = rules.filter((rule) => !isPhrasal(rule));
      for (const category of all)
        for (const { name, tokens } of macros)
          if (tokens.some(({ role, text }) => role === 'category' && text === category)) all.add(name);
      return all;
    };
    this.spanning = [...new Set(namesOf(whole))];
    this.inTree = withMacros(namesOf(under.filter((edge) => edge.kind === 'complete')));
    const morphemes = (input.words ?? []).flatMap(({ analyses }) => analyses.flat().map(({ text }) => text));
    this.words = new Set([...(input.words ?? []).map(({ text }) => text), ...morphemes]);
    const unknown = [
      ...input.unknownWords.map(({ word }) => word),
      ...(input.unknownWords.length > 0 ? morphemes : []),
    ];
    this.around = {
      isFunction: grammar.attributeLists.isFunction,
      epsilon: grammar.definitions.epsilon,
      byName,
      found: withMacros(namesOf(edges)),
      unknown: [...new Set(unknown)].filter((word) => !grammar.lexicon.entries.has(word)),
    };
  }

  suspects(clues: Clues): Item[] {
    const { passages, words, inTree, around } = this;
    const isPointedAt = (item: Item): boolean => clues.isCited(item) || clues.diagnosticsIn(item).length > 0;
    // An entry that has lost its period holds the next one too.
    const isOfSentence = (item: Item): boolean =>
      words.has(item.name) ||
      /^-(L?unknown|token)$/.test(item.name) ||
      around.unknown.some((word) => isNearSpelling(word, item.name)) ||
      (isPointedAt(item) && item.tokens.some(({ text }) => words.has(text)));
    const entries = passages.filter((item) => item.kind === 'entry' && isOfSentence(item));
    const rules = passages.filter(({ kind }) => kind === 'rule');
    const solvedRules = rules.filter(
      (rule) => inTree.has(rule.name) || rule.name === 'METARULEMACRO' || isPointedAt(rule),
    );
    const broken = passages.filter(
      (item) => item.kind === 'template' && clues.diagnosticsIn(item).some(({ severity }) => severity === 'error'),
    );
    this.solved = withCallees([...entries, ...solvedRules, ...broken], around.byName);
    this.drafts = new Drafts(this.grammar, passages, entries);
    return [...new Set([...this.fields, ...this.solved, ...rules])].filter(({ tokens }) => tokens.length > 0);
  }

  candidatesIn(passage: Passage, evidence: Evidence): Candidate[] {
    const item = passage as Item;
    const { around, grammar, inTree } = this;
    const { clues, likeness } = evidence;
    const isDiagnosed = clues.diagnosticsIn(item).length > 0;
    const found = punctuationMends(item, PUNCTUATION, evidence);
    if (item === this.fields[0]) found.push(...configMends(grammar, this.fields, this.spanning, evidence));
    if (item.kind === 'field') return found;
    if (item.kind === 'entry') found.push(...headwordChanges(item, around));

    const { tokens } = item;
    const isBegun = tokens.some(({ role, text }, i) => i > 0 && (role === 'call' || around.found.has(text)));
    const mayApply = item.kind !== 'rule' || isBegun || isDiagnosed || clues.isCited(item) || tokens.length < 8;
    if (item.kind === 'rule' && mayApply) found.push(...reshapings(item, around.found, this.habits, evidence));
    const mayMatter = (category: string): boolean =>
      isDiagnosed ||
      (inTree.size > 0 && !likeness.namesOf('category', 'defined').has(category) && !around.found.has(category)) ||
      inTree.has(category) ||
      inTree.has(`${category}_BASE`);
    this.values ??= new Values(likeness.passages as Item[]);
    const { values } = this;
    let category = '';
    tokens.forEach((token, i) => {
      if (token.role === 'category') category = i === 0 ? '' : token.text;
      if (token.role === 'category' && mayApply) found.push(...categoryChanges(item, i, around, evidence));
      else if (this.solved.has(item) && (!token.inSchema || mayMatter(category) || clues.isCited(item)))
        found.push(...constraintChanges(item, i, around, values, evidence));
    });
    if (!this.solved.has(item) || inTree.size === 0) return found;
    this.equations ??= new Equations(likeness.passages as Item[], around.isFunction);
    return [...found, ...this.equations.additions(item, mayMatter, evidence)];
  }

  async screen(passage: Passage, splices: Splice[], options: ParseOptions): Promise<Outcome | undefined> {
    const item = passage as Item;
    // Without its period an item runs on into the next, which a draft does not read again.
    const end = item.tokens[item.tokens.length - 1];
    if (item.kind === 'field' || splices.some(({ from, to }) => from < to && to === end.to)) return undefined;
    const draft = this.drafts?.with(item, splices, new Budget({ interrupted: options.interrupted }));
    if (!draft) return undefined;
    const { status, solved, input } = parseSentence(draft, this.sentence, options);
    const ungrammatical = solved !== undefined && draft.order.isUngrammatical(solved.ranking.cost);
    const { optimal: solutions = 0n, unoptimal = 0n } = solved?.ranking ?? {};
    return { status, solutions, unoptimal, ungrammatical, unknownWords: input?.unknownWords ?? [] };
  }
}

export function lfgMender(parse: Parse): Mender | undefined {
  const { grammar, request, input } = parsedSentenceOf(parse) ?? {};
  return grammar && request && input && new LfgMender(grammar, parse.sentence, request.category, input);
}
