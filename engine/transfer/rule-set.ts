// Loads a file of rules, with the files that it names. A faulty statement is reported and left out.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Fault, indicator, match, type Place, Report, type Term, variablesOf } from '../ale/reader/index.js';
import {
  type Diagnostic,
  didYouMean,
  findNamedFile,
  GrammarError,
  readSource,
  Source,
  stampOf,
} from '../text/index.js';
import { Expander } from './expansion.js';
import { Procedures } from './procedures.js';
import { RULES_HEADING, statementsIn } from './reader.js';
import type { Pattern, Rule, Statement } from './syntax.js';

export const DEFAULTS = {
  conflict_resolution: true,
  prune_final_choice_space: false,
  include_cstr: false,
  include_proj: false,
  include_root_category: false,
  include_fstr_properties: false,
};

export type TransferOptions = typeof DEFAULTS;

/** The options that cannot be changed: the value that xale behaves by, if there is one, and what it does. */
const FIXED: Record<string, [values: string[], behaviour: string]> = {
  fixed_query_order: [['0', '1'], 'patterns are matched in the order written'],
  normalize: [['1'], 'equations are always resolved first'],
  include_eqs: [['0'], 'equations are always resolved first'],
  treat_subsumes_as_eq: [['0'], 'what is subsumed gets the facts of what subsumes it'],
  conflict_resolution_limit: [[], 'conflicts are resolved however many rivals there are'],
};

export interface RuleSet {
  /** From `grammar = NAME.`, or else the file's path. */
  name: string;
  path: string;
  /** Of each file that was read, as it was then. */
  stamps: Map<string, string>;
  rules: Rule[];
  standing: Term[];
  options: TransferOptions;
  procedures: Procedures;
  diagnostics: Diagnostic[];
}

function patternsIn(patterns: Pattern[]): Pattern[] {
  return patterns.flatMap((pattern) => [
    pattern,
    ...patternsIn(pattern.kind === 'or' ? pattern.branches.flat() : pattern.kind === 'not' ? pattern.patterns : []),
  ]);
}

class Loader {
  readonly report = new Report();
  readonly rules: Rule[] = [];
  readonly standing: Term[] = [];
  readonly options = { ...DEFAULTS };
  readonly attachments: Source[] = [];
  readonly stamps = new Map<string, string>();
  name?: string;
  private readonly expander = new Expander();
  /** The files that are being read, the outermost first. */
  private readonly open: string[] = [];

  read(source: Source): void {
    const { report } = this;
    report.diagnostics.push(...source.diagnostics);
    if (!RULES_HEADING.test(source.text)) {
      const message = `${source.path} does not start with "PRS (1.0)"; the older notation of transfer rules is not supported`;
      throw new GrammarError([source.diagnose('error', 0, message)]);
    }
    this.open.push(resolve(source.path));
    for (const statement of statementsIn(source, report)) {
      const { place } = 'place' in statement ? statement : 'term' in statement ? statement.term : statement.head;
      report.attempt(place, () => this.take(statement, place));
    }
    this.open.pop();
  }

  private take(statement: Statement, place: Place): void {
    switch (statement.kind) {
      case 'name':
        this.name ??= statement.value;
        break;
      case 'include':
      case 'attachments':
        this.readNamed(statement.kind, statement.value, place);
        break;
      case 'option':
        this.setOption(statement.term);
        break;
      case 'standing':
        if (variablesOf(statement.term).length > 0) throw new Fault('a standing fact cannot have a variable', place);
        this.standing.push(statement.term);
        break;
      case 'macro':
      case 'template':
        if (this.expander.define(statement))
          this.report.warn(place, `the ${statement.kind} ${indicator(statement.head)} is defined again`);
        break;
      default:
        for (const rule of this.expander.rulesOf(statement)) {
          const usesUp = patternsIn(rule.left).some((pattern) => pattern.kind === 'fact' && !pattern.keeps);
          if (rule.isRecursive && rule.resolvesConflicts && !usesUp)
            this.report.warn(place, 'this recursive rule uses up no fact, so it may never end');
          this.rules.push(rule);
        }
    }
  }

  private readNamed(kind: 'include' | 'attachments', name: string, place: Place): void {
    const [implied, asWritten] = [`${name}.pl`, name].map((own) => findNamedFile(own, place.source.path));
    const { path, warning } = existsSync(implied.path) ? implied : asWritten;
    this.stamps.set(path, stampOf(path));
    if (warning) this.report.warn(place, warning);
    if (this.open.includes(resolve(path))) throw new Fault(`${path} includes itself`, place);
    try {
      if (kind === 'include') this.read(readSource(path));
      else this.attachments.push(readSource(path));
    } catch (error) {
      throw error instanceof GrammarError ? new Fault(error.message, place) : error;
    }
  }

  private setOption(term: Term): void {
    const [{ name, place }, value] = match(term, 'set_transfer_option', 2) ?? [term];
    if (!value) throw new Fault('the only directive is set_transfer_option(NAME, VALUE)', place);
    if (Object.hasOwn(FIXED, name)) {
      const [values, behaviour] = FIXED[name];
      if (!values.includes(value.name)) this.report.warn(place, `${name} has no effect: ${behaviour}`);
    } else if (!Object.hasOwn(DEFAULTS, name)) {
      const hint = didYouMean(name, Object.keys({ ...DEFAULTS, ...FIXED }));
      this.report.warn(place, `the option ${name} is not supported, so it has no effect${hint}`);
    } else if (value.name === '0' || value.name === '1')
      this.options[name as keyof TransferOptions] = value.name === '1';
    else throw new Fault(`${name} is 0 or 1`, value.place);
  }
}

type RuleFile = string | { name: string; text: string };

function loaded(file: RuleFile): [Loader, string] {
  const source = typeof file === 'string' ? readSource(file) : new Source(file.name, file.text);
  const loader = new Loader();
  loader.stamps.set(source.path, stampOf(source.path));
  loader.read(source);
  return [loader, source.path];
}

/** The faults of a file that show without running any Prolog. Throws a GrammarError where it cannot be read at all. */
export function checkRules(file: RuleFile): Diagnostic[] {
  return loaded(file)[0].report.diagnostics;
}

/** Throws a GrammarError where the file cannot be read at all. */
export async function loadRules(file: RuleFile): Promise<RuleSet> {
  const [{ name, stamps, rules, standing, options, attachments, report }, path] = loaded(file);
  const goals = rules
    .flatMap(({ iterator = [], left }) => patternsIn([...iterator, ...left]))
    .flatMap((pattern) => (pattern.kind === 'goal' && !pattern.steps ? [pattern.term] : []));
  const procedures = await Procedures.start(goals, attachments, report);
  return { name: name ?? path, path, stamps, rules, standing, options, procedures, diagnostics: report.diagnostics };
}

export function isOutOfDate({ stamps }: RuleSet): boolean {
  return [...stamps].some(([path, stamp]) => stampOf(path) !== stamp);
}
