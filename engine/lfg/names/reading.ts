// One version of a grammar's files: as much of a compilation as the index needs.
import { Budget } from '../../model/index.js';
import { type Diagnostic, findNamedFile, GrammarError, type Source, type SourceReader } from '../../text/index.js';
import {
  type CheckedEntries,
  Config,
  checkCalls,
  configSectionOf,
  Definitions,
  expressionParts,
  GrammarFiles,
  openListed,
  Report,
  reportUnknownMacro,
} from '../grammar/index.js';
import type { Expression, GrammarFile, Section } from '../notation/index.js';

function callsAmongDaughters(expression: Expression): Extract<Expression, { kind: 'call' }>[] {
  return expression.kind === 'call' ? [expression] : expressionParts(expression).flatMap(callsAmongDaughters);
}

export class Reading {
  readonly files: GrammarFiles;
  /** A file that no CONFIG lists is read alone. */
  readonly config?: Config;
  readonly definitions: Definitions;
  readonly performance?: Source;
  private readonly report = new Report();
  private readonly lexicons: Section<'LEXICON'>[];
  /** By file, since each is checked only when it is asked about. */
  private readonly checked: Map<string, CheckedEntries>;

  constructor(main: string, read: SourceReader, earlier?: Reading) {
    const { report } = this;
    this.checked = earlier?.checked ?? new Map();
    this.files = new GrammarFiles(report, new Budget({ timeout: Infinity }), earlier?.files.read, read);
    const root = this.files.openRoot(main);
    const section = configSectionOf(root);
    const config = section && new Config(section, this.files, report);
    this.config = config;
    const all = config ? openListed(config, this.files, root) : root.sections;
    this.files.close();
    report.leftOut.lacksFile ||= !config;
    const inForce = <T extends 'RULES' | 'TEMPLATES' | 'LEXICON' | 'FEATURES' | 'MORPHOLOGY'>(type: T): Section<T>[] =>
      config?.sections(type, all) ?? all.filter((each): each is Section<T> => each.type === type);
    for (const type of ['FEATURES', 'MORPHOLOGY'] as const) inForce(type);
    this.lexicons = inForce('LEXICON');
    const epsilon = config?.word('EPSILON') ?? 'e';
    this.definitions = new Definitions(inForce('RULES'), inForce('TEMPLATES'), this.lexicons, epsilon, report);
    try {
      const [named] = config?.values('PERFORMANCEVARSFILE') ?? [];
      this.performance = named && read(findNamedFile(named.text, named.source.path).path);
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
    }
  }

  file(path: string): GrammarFile | undefined {
    return [...this.files.read.values()].find(({ source }) => source.path === path);
  }

  /** The faults of syntax, of the CONFIG, and of calls. */
  diagnostics(path: string): Diagnostic[] {
    const { definitions, report, checked } = this;
    const lexicons = this.lexicons.filter(({ source }) => source.path === path);
    checked.set(path, checkCalls(definitions, lexicons, report, checked.get(path)));
    for (const { body, source, mother } of [...definitions.rules.values()].flat())
      for (const { callee } of source.path === path ? callsAmongDaughters(body) : []) {
        const { name, at } = callee;
        const isKnown = [definitions.macros, definitions.complexMacros, definitions.rules].some((all) => all.has(name));
        if (!isKnown && name !== 'RIGHTBRANCHING' && !mother.parameters?.some((p) => p.name === name))
          reportUnknownMacro(name, { source, at }, definitions, report);
      }
    const unlisted = this.config ? [] : (this.file(path)?.sections.flatMap((section) => section.diagnostics) ?? []);
    return [...unlisted, ...report.diagnostics.filter(({ file }) => file === path)];
  }
}
