import type { Budget, TransducerChange } from '../../model/index.js';
import { didYouMean, encodingNamed, GrammarError, type SourceReader } from '../../text/index.js';
import { pruningModelOf, RuleIndexes } from '../chart/index.js';
import { Attributes } from '../fstructure/index.js';
import {
  addConditions,
  type CheckedEntries,
  Config,
  type ConfigValue,
  type Constraint,
  checkCalls,
  configSectionOf,
  Definitions,
  Features,
  GrammarFiles,
  Lexicon,
  type Located,
  type MarkConditions,
  OptimalityOrder,
  ofGrammaticality,
  openListed,
  Report,
  Rules,
  splitCategory,
  withoutConditions,
} from '../grammar/index.js';
import { Analyser, type Morphology, MorphologyReader, type TransducerCache } from '../morphology/index.js';
import type { GrammarFile, MorphologyLine, Section } from '../notation/index.js';
import { Programs } from '../solver/index.js';
import { AddedTransducers } from './added-transducers.js';
import { type Performance, type Reranking, readPerformance, reranked } from './performance-file.js';

/** What XLE's commands have changed since the grammar was loaded. */
export interface Changes {
  ranks: Reranking[];
  transducers: TransducerChange[];
  /** The name of the CONFIG section, where it is not to be the first. */
  config?: string;
}

export const NO_CHANGES: Changes = { ranks: [], transducers: [] };

/** Everything that is compiled from a grammar's files. */
export class CompiledGrammar {
  readonly report = new Report();
  readonly files: GrammarFiles;
  readonly rootCategory: string;
  readonly reparseCategory?: string;
  readonly performance: Performance;
  /** OPTIMALITYORDER, after any changes of rank. */
  readonly ranking: ConfigValue[];
  readonly generationRanking: ConfigValue[];
  readonly order: OptimalityOrder;
  readonly config: Config;
  readonly attributeLists: Record<'isExternal' | 'isInternal' | 'isFunction', (name: string) => boolean>;
  /** What the generator compiles again, with its own marks and transducers. */
  readonly sources: { entries: Section<'LEXICON'>[]; morphology: Located<MorphologyLine>[]; encoding?: string };
  readonly definitions: Definitions;
  readonly features: Features;
  readonly rules: Rules;
  readonly ruleIndexes: RuleIndexes;
  readonly lexicon: Lexicon;
  readonly morphology: Morphology;
  readonly analyser: Analyser;
  readonly analyserLines: MorphologyReader['analysers'];
  readonly programs: Programs;
  /** The sections of the grammar's files that the CONFIG does not list. */
  readonly unlisted: Section[];
  readonly transducers: TransducerCache;
  readonly added: AddedTransducers;
  private readonly checked: CheckedEntries;
  private readonly verified = new WeakSet<Constraint>();

  /** Throws a GrammarError if there is no CONFIG, or a transducer that parsing needs cannot be read. */
  constructor(
    readonly path: string,
    budget: Budget,
    earlier?: CompiledGrammar,
    readonly changes = NO_CHANGES,
    sourceOf?: SourceReader,
  ) {
    const { report } = this;
    this.files = new GrammarFiles(report, budget, earlier?.files.read, sourceOf);
    const main = this.files.openRoot(path);
    const section = configSectionOf(main, changes.config) ?? configSectionOf(main);
    if (
      !section &&
      main.diagnostics.some(({ severity, message }) => severity === 'error' && /\bCONFIG\b/.test(message))
    )
      throw new GrammarError(report.diagnostics);
    if (!section)
      this.refuse(
        main,
        'this file has no CONFIG section; open the file that has one, which lists this one under FILES',
      );
    const config = new Config(section, this.files, report);
    this.config = config;
    const encoding = encodingNamed(config.word('CHARACTERENCODING'));
    for (const name of encoding ? [] : config.values('CHARACTERENCODING'))
      report.error(name, `${name.text} is not an encoding that xale knows`);
    const sections = openListed(config, this.files, main);

    this.rootCategory = config.word('ROOTCAT') ?? 'S';
    this.reparseCategory = config.word('REPARSECAT');
    const markConditions: MarkConditions = { conditions: new Map(), ignoring: new Map() };
    const declared = withoutConditions(config.values('OPTIMALITYORDER'), markConditions, report);
    const ofGeneration = config.values('GENOPTIMALITYORDER');
    this.performance = readPerformance(config.values('PERFORMANCEVARSFILE')[0], declared, ofGeneration, report);
    const ranks = [...this.performance.ranks, ...changes.ranks];
    for (const [mark, condition, as] of ranks)
      if (as === 'condition') addConditions(markConditions.conditions, mark, [condition]);
    const changed = (values: ConfigValue[], kind?: 'generation'): ConfigValue[] =>
      ranks
        .filter(([, , as]) => as === kind)
        .reduce((order, change) => reranked(order, change, { source: main.source, at: 0 }), values);
    this.ranking = changed(declared);
    this.generationRanking = changed(
      ofGeneration.length > 0 ? ofGeneration : ofGrammaticality(this.ranking),
      'generation',
    );
    this.order = new OptimalityOrder(this.ranking, report, markConditions);
    const [governable, semantic] = [config.matcher('GOVERNABLERELATIONS'), config.matcher('SEMANTICFUNCTIONS')];
    const isFunction = (name: string): boolean => governable(name) || semantic(name);
    const [isExternal, listsExternal] = [
      config.matcher('EXTERNALATTRIBUTES'),
      config.values('EXTERNALATTRIBUTES').length > 0,
    ];
    const isInternal = (name: string): boolean =>
      listsExternal && name !== 'PRED' && !isFunction(name) && !isExternal(name);
    this.attributeLists = { isExternal, isInternal, isFunction };
    const attributes = new Attributes({ governable, semantic, nondistributive: config.matcher('NONDISTRIBUTIVES') });
    this.programs = new Programs(attributes, this.order.noGood, report);
    this.features = new Features(config.sections('FEATURES', sections), isFunction, report);
    const entries = config.sections('LEXICON', sections);
    this.definitions = new Definitions(
      config.sections('RULES', sections),
      config.sections('TEMPLATES', sections),
      entries,
      config.word('EPSILON') ?? 'e',
      report,
    );
    this.checked = checkCalls(this.definitions, entries, report, earlier?.checked);
    this.lexicon = new Lexicon(entries, this.definitions, this.order.noGood, report);
    this.rules = new Rules(this.definitions, this.order.noGood, report, budget, this.reparseCategory);
    this.ruleIndexes = new RuleIndexes(this.rules.compiled, this.reparseCategory);
    const { pruningFile } = this.performance.limits;
    for (const fault of pruningFile ? pruningModelOf(pruningFile, this.rules.compiled).diagnostics : [])
      report.add(fault);
    for (const root of [...config.values('ROOTCAT'), ...config.values('REPARSECAT')]) {
      if (!this.hasCategory(root.text) && !report.leftOut.isFaulty(root.text))
        report.error(root, `no rule or entry builds ${root.text}${didYouMean(root.text, this.rules.compiled.keys())}`);
    }
    for (const { arcs, endings } of [...this.rules.compiled.values()].flatMap((rule) => rule.states)) {
      for (const constraint of [...arcs.map((arc) => arc.constraint), ...endings]) this.verify(constraint);
    }

    const reader = new MorphologyReader(report, encoding, earlier?.transducers);
    const morphology = config.sections('MORPHOLOGY', sections).at(-1);
    const lines = morphology?.items.map((line) => ({ ...line, source: morphology.source })) ?? [];
    this.morphology = reader.read(lines);
    this.sources = { entries, morphology: lines, encoding };
    this.transducers = reader.transducers;
    this.analyserLines = reader.analysers;
    this.added = new AddedTransducers(report, encoding, this.transducers, earlier?.transducers);
    for (const { change, origin } of this.performance.transducers) this.added.apply(this.morphology, change, origin);
    for (const change of changes.transducers) this.added.apply(this.morphology, change, section);
    this.analyser = new Analyser(this.morphology);
    this.unlisted = sections.filter((other) => other.type !== 'CONFIG' && !config.listed.has(other));
    if (!this.morphology.complete) throw new GrammarError(report.diagnostics);
  }

  /** Compiles the rule for a complex category, if no other rule has asked for it. */
  hasCategory(category: string): boolean {
    this.rules.require(category);
    const [name] = splitCategory(category);
    return this.definitions.mentionsCategory({ kind: 'category', name, at: 0 });
  }

  /** Reports what is wrong with an expanded constraint. */
  verify(constraint: Constraint): void {
    if (this.verified.has(constraint)) return;
    this.verified.add(constraint);
    this.features.check(constraint);
    this.programs.get(constraint);
  }

  private refuse({ source }: GrammarFile, message: string): never {
    this.report.error({ source, at: 0 }, message);
    throw new GrammarError(this.report.diagnostics);
  }
}
