// Reads a grammar's files into a program, and obeys the directives that concern reading.
import { statSync } from 'node:fs';
import { resolve as absolute, dirname, isAbsolute, join } from 'node:path';
import type { Budget } from '../../model/index.js';
import { GrammarError, readSource, type Source, type SourceReader } from '../../text/index.js';
import { forWantOf, lossOf, lossOfDirective } from './consequences.js';
import { earlyStop } from './early-stops.js';
import { Fault, type Place, type Report } from './faults.js';
import { isFixity, Operators } from './operators.js';
import { parseClause } from './parser.js';
import { declarationKind, type Program, type Statement } from './program.js';
import {
  argumentsOf,
  compound,
  conjuncts,
  constantName,
  indicator,
  match,
  members,
  operands,
  type Term,
} from './term.js';
import { type Token, Tokenizer } from './tokens.js';
import { traleConstruct, unsupported } from './trale.js';

/** Directives that ask for what is always so here, or that concern only Prolog's own compiler. */
const NEEDLESS =
  /^((discontiguous|multifile|style_check)\/\d+|(parse|generate|parse_and_gen|nointerp|true|compile_gram)\/0)$/;
/** Directives that matter only once Prolog runs, and so are no reason to start it. */
const SETUP = /^(dynamic\/\d+|set_prolog_flag\/2)$/;
const LOADING = /^(consult|reconsult|compile|include|ensure_loaded|compile_gram|use_module)\/1$|^use_module\/2$/;
const DISPLAY = /^(no_write_(feat|type)\/1|write_(feats|types)\/0|interp\/0|hidden_feat\/1)$/;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function count(term: Term, what: string): number {
  if (term.kind === 'number' && /^\d{1,4}$/.test(term.name)) return Number(term.name);
  throw new Fault(`${what} must be a whole number from 0 to 9999`, term.place);
}

/** ALE 4 lets the body of `cons` go without brackets; under ALE 3's priorities its first conjunct takes the type. */
function regroupConstraint(term: Term): Term {
  const pair = match(term, ',', 2) ?? match(term, ';', 2);
  const first = pair && match(regroupConstraint(pair[0]), 'cons', 2);
  if (!pair || !first) return term;
  return compound('cons', [first[0], compound(term.name, [first[1], pair[1]], first[1].place)], term.place);
}

function isFragment(term: Term): boolean {
  return term.kind !== 'compound' || /^(,|;|===>|\*\*>|morphs)\/2$/.test(indicator(term));
}

class ProgramReader {
  readonly program: Program = {
    sources: [],
    operators: new Operators(),
    settings: { lexicalRuleDepth: 2, chainLength: 4, subsumption: false },
    statements: [],
    losses: [],
  };

  private readonly lostOperators = new Set<string>();

  constructor(
    private readonly report: Report,
    private readonly budget: Budget,
    private readonly sourceOf: SourceReader,
  ) {}

  read(source: Source): void {
    this.program.sources.push(source);
    this.report.diagnostics.push(...source.diagnostics);
    const tokenizer = new Tokenizer(source.text);
    const { diagnostics } = this.report;
    let previous: { tokens: Token[]; isLost: boolean } | undefined;
    for (let tokens = tokenizer.clause(); tokens[0].kind !== 'eof'; tokens = tokenizer.clause()) {
      this.budget.renew();
      this.budget.tick();
      const place = { source, offset: tokens[0].offset };
      const before = diagnostics.length;
      const term = this.report.attempt(place, () => regroupConstraint(this.parse(tokens, place)));
      if (term && match(term, 'end_of_file', 0)) return;
      const text = source.text.slice(place.offset, tokens[tokens.length - 1].end);
      if (term) this.report.attempt(place, () => this.classify({ kind: 'prolog', term, place, text }));
      const isDirective = text.startsWith(':-');
      const isLost = !isDirective && (!term || isFragment(term));
      if (isLost) this.lose(tokens, source, previous);
      const last = diagnostics.length > before ? diagnostics[diagnostics.length - 1] : undefined;
      if (isDirective && last?.severity === 'error' && last.file === source.path) {
        const loss = lossOfDirective(text, last);
        this.program.losses.push(loss);
        for (const name of loss.names) this.lostOperators.add(name);
      }
      previous = isDirective ? undefined : { tokens, isLost };
    }
  }

  /** Records the clause that the last error is about. If it is the rest of the one before, that error is replaced. */
  private lose(tokens: Token[], source: Source, previous?: { tokens: Token[]; isLost: boolean }): void {
    const { losses, operators } = this.program;
    const { diagnostics } = this.report;
    const fault = previous && earlyStop(previous.tokens, tokens, source, operators);
    if (fault) {
      const superseded = previous.isLost ? [losses.pop()] : [];
      diagnostics.splice(-1 - superseded.length, Infinity, fault.diagnostic);
    }
    const cause = diagnostics[diagnostics.length - 1];
    const operator = tokens.find(({ kind, text }) => kind === 'name' && this.lostOperators.has(text));
    if (operator) forWantOf({ name: operator.text }, cause);
    losses.push(lossOf(fault ? [...previous.tokens, ...tokens] : tokens, cause));
  }

  private parse(tokens: Token[], place: Place): Term {
    let term: Term;
    try {
      term = parseClause(tokens, place.source, this.program.operators);
    } catch (error) {
      const construct = traleConstruct(tokens);
      throw construct ? unsupported(construct, place) : error;
    }
    if (tokens[tokens.length - 1].kind === 'end') return term;
    throw new Fault('this declaration does not end with a full stop', place);
  }

  private classify(statement: Statement): void {
    const { term, place } = statement;
    const [directive] = match(term, ':-', 1) ?? match(term, '?-', 1) ?? [];
    if (directive) {
      this.directive({ ...statement, term: directive });
      return;
    }
    if (match(term, 'signature', 1)) throw unsupported('signature file; declare types with sub and intro', place);
    if (isFragment(term)) {
      const lacking = { '===>': ': "Name rule" is missing', morphs: ': "Name lex_rule" is missing' }[term.name];
      throw new Fault(`this is neither a declaration nor a Prolog clause${lacking ?? ''}`, place);
    }
    if (match(term, 'hidden_feat', 1)) this.report.warn(place, unsupported('hidden_feat', place).message);
    const [head] = match(term, ':-', 2) ?? [];
    const kind = head && declarationKind(head) ? 'computed' : (declarationKind(term) ?? 'prolog');
    this.program.statements.push({ ...statement, kind });
  }

  /** Runs the goals that concern the reader, and leaves the others to Prolog. */
  private directive(statement: Statement): void {
    const rest: Term[] = [];
    for (const term of conjuncts(statement.term)) {
      const action = this.action({ ...statement, term });
      if (action) action();
      else rest.push(term);
    }
    if (rest.length === 0) return;
    const term = rest.reduceRight((right, left) => compound(',', [left, right], left.place));
    this.program.statements.push({ ...statement, kind: 'goal', term });
  }

  private action(statement: Statement): (() => void) | undefined {
    const { term } = statement;
    const { settings, statements } = this.program;
    const name = indicator(term);
    const args = argumentsOf(term);
    if (NEEDLESS.test(name)) return () => {};
    if (SETUP.test(name)) return () => statements.push({ ...statement, kind: 'setup' });
    if (DISPLAY.test(name)) return () => this.report.warn(term.place, `${name} has no effect in a grammar file`);
    if (name === './2' || LOADING.test(name)) {
      const files = name === './2' ? term : args[0];
      return () => {
        for (const file of members(files) ?? [files]) this.include(file, statement);
      };
    }
    if (name === 'op/3') return () => this.declareOperators(args);
    if (name === 'ale_flag/3') return () => this.flag(args[0], args[2]);
    if (name === 'lex_rule_depth/1') return () => (settings.lexicalRuleDepth = count(args[0], 'the depth'));
    if (name === 'chain_length/1') return () => (settings.chainLength = count(args[0], 'the length'));
    if (name === 'subtest/0' || name === 'nosubtest/0') return () => (settings.subsumption = name === 'subtest/0');
    return undefined;
  }

  private declareOperators([priority, fixity, names]: Term[]): void {
    const type = constantName(fixity);
    if (!isFixity(type)) throw new Fault('an operator is one of xfx, xfy, yfx, fy, fx, xf and yf', fixity.place);
    if (count(priority, 'a priority') > 1200) throw new Fault('a priority is at most 1200', priority.place);
    for (const term of members(names) ?? [names]) {
      const name = constantName(term);
      if (name === undefined || name === ',') throw new Fault('this cannot be made an operator', term.place);
      this.program.operators.declare(Number(priority.name), type, name);
    }
  }

  private flag(flag: Term, value: Term): void {
    const { settings } = this.program;
    if (flag.name === 'subtest') settings.subsumption = value.name === 'on';
    else if (flag.name === 'lexruledepth') settings.lexicalRuleDepth = count(value, 'the depth');
    else if (flag.name === 'chainlength') settings.chainLength = count(value, 'the length');
    else if (flag.name === 'subtypecover' && value.name === 'on') {
      this.report.warn(flag.place, unsupported('subtype covering; the grammar runs without it', flag.place).message);
    } else if (flag.name !== 'subtypecover' && flag.name !== 'pscompiling') {
      this.report.warn(flag.place, `the flag ${flag.name} has no effect here`);
    }
  }

  private include(file: Term, statement: Statement): void {
    if (match(file, 'library', 1)) {
      const term = compound('use_module', [file], file.place);
      this.program.statements.push({ ...statement, kind: 'setup', term });
      return;
    }
    const name = fileName(file);
    const base = isAbsolute(name) ? name : join(dirname(file.place.source.path), name);
    const path = [`${base}.pl`, base].find(isFile);
    if (/(^|\/)ale(_swi)?(\.pl)?$/.test(name)) {
      this.report.warn(file.place, `${name} is taken to be ALE itself, and is not loaded`);
    } else if (!path) throw new Fault(`cannot include ${name}: there is no file ${base} or ${base}.pl`, file.place);
    else if (!this.program.sources.some((source) => absolute(source.path) === absolute(path))) {
      this.read(readIncluded(path, file.place, this.sourceOf));
    }
  }
}

function fileName(term: Term): string {
  const pair = match(term, '/', 2);
  const name = pair ? operands(term, '/').map(fileName).join('/') : constantName(term);
  if (name === undefined) throw new Fault('a file is named by an atom', term.place);
  return name;
}

function readIncluded(path: string, place: Place, sourceOf: SourceReader): Source {
  try {
    return sourceOf(path);
  } catch (error) {
    throw error instanceof GrammarError ? new Fault(error.message, place) : error;
  }
}

/** Reads a file and those it includes. A clause that cannot be read is reported and left out. */
export function readProgram(source: Source, report: Report, budget: Budget, sourceOf = readSource): Program {
  const reader = new ProgramReader(report, budget, sourceOf);
  reader.read(source);
  return reader.program;
}
