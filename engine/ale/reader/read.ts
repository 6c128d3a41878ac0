// Reads a grammar's files into a program.
import { resolve as absolute, dirname, join } from 'node:path';
import type { Budget } from '../../model/index.js';
import { GrammarError, readSource, type Source, type SourceReader } from '../../text/index.js';
import { forWantOf, lossOf, lossOfDirective } from './consequences.js';
import { readsOnlyAsTrale, showsTrale, waitsForGoals } from './dialect.js';
import { Directives, fileAt, fileName, isFile } from './directives.js';
import { earlyStop } from './early-stops.js';
import { Fault, type Place, Report } from './faults.js';
import { type Dialect, Operators } from './operators.js';
import { parseClause } from './parser.js';
import { declarationKind, factsOf, type Program, type Statement } from './program.js';
import { isSignatureFile, readSignatureFile } from './signature-file.js';
import { argumentsOf, compound, indicator, match, type Term } from './term.js';
import { type Token, Tokenizer } from './tokens.js';

/** Ends a reading as ALE 3.2.1, at the first thing that only ALE 4 or TRALE has. */
class OtherDialect extends Error {}

/** ALE 4 lets the body of `cons` go without brackets; under ALE 3's priorities its first conjunct takes the type. */
export function regroupConstraint(term: Term): Term {
  const pair = match(term, ',', 2) ?? match(term, ';', 2);
  const first = pair && match(regroupConstraint(pair[0]), 'cons', 2);
  if (!pair || !first) return term;
  return compound('cons', [first[0], compound(term.name, [first[1], pair[1]], first[1].place)], term.place);
}

function isFragment(term: Term): boolean {
  return term.kind !== 'compound' || /^(,|;|===>|\*\*>|morphs)\/2$/.test(indicator(term));
}

class ProgramReader {
  readonly program: Program;
  readonly report = new Report();
  private readonly directives: Directives;
  private readonly lostOperators = new Set<string>();

  constructor(
    dialect: Dialect,
    private readonly budget: Budget,
    private readonly sourceOf: SourceReader,
  ) {
    const settings = { lexicalRuleDepth: 2, chainLength: 4, subsumption: false, flags: new Map() };
    this.program = { dialect, sources: [], operators: new Operators(dialect), settings, statements: [], losses: [] };
    this.directives = new Directives(this.program, this.report, (path, place) => this.include(path, place));
  }

  readAll(source: Source): void {
    this.read(source);
    const { dialect, statements } = this.program;
    const hasTypes = statements.some(({ kind, term }) => kind === 'signature' && term.name !== 'ext');
    const beside = hasTypes ? undefined : join(dirname(source.path), 'signature');
    const implied = beside !== undefined && isFile(beside) ? beside : undefined;
    if (dialect === 'trale') {
      this.includeSignature(implied, { source, offset: 0 });
      this.directives.dropUndefined();
    } else if ((implied && isSignatureFile(this.sourceOf(implied))) || waitsForGoals(statements))
      throw new OtherDialect();
  }

  private include(path: string, place: Place): void {
    if (this.program.sources.some((source) => absolute(source.path) === absolute(path))) return;
    this.read(readIncluded(path, place, this.sourceOf));
  }

  private includeSignature(implied: string | undefined, start: Place): void {
    const { program, report } = this;
    const [named, ...others] = factsOf(program, 'signature/1').map(({ term }) => argumentsOf(term)[0]);
    for (const other of others.filter(({ name }) => name !== named.name))
      report.warn(other.place, `a grammar has one signature file, and only ${named.name} is read`);
    if (program.settings.flags.get('subintro') === 'grammar') return;
    report.attempt(start, () => {
      if (named && match(named, 'tdl', 1)) throw new Fault('not supported: a signature in TDL', named.place);
      const path = named ? fileAt(named, ['', '.pl']) : implied;
      if (path) this.include(path, named?.place ?? start);
      else if (named) throw new Fault(`there is no signature file ${fileName(named)}`, named.place);
    });
  }

  private read(source: Source): void {
    this.program.sources.push(source);
    this.report.diagnostics.push(...source.diagnostics);
    if (isSignatureFile(source)) {
      if (this.program.dialect === 'ale') throw new OtherDialect();
      this.program.statements.push(...readSignatureFile(source, this.report, this.program.losses));
      return;
    }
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
    const { losses } = this.program;
    const { diagnostics } = this.report;
    const fault = previous && earlyStop(previous.tokens, tokens, source, this.program);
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
    const { dialect, operators } = this.program;
    let term: Term;
    try {
      term = parseClause(tokens, place.source, operators);
    } catch (error) {
      throw dialect === 'ale' && readsOnlyAsTrale(tokens, place.source) ? new OtherDialect() : error;
    }
    if (dialect === 'ale' && showsTrale(term, tokens)) throw new OtherDialect();
    if (tokens[tokens.length - 1].kind === 'end') return term;
    throw new Fault('this declaration does not end with a full stop', place);
  }

  private classify(statement: Statement): void {
    const { term, place } = statement;
    const [directive] = match(term, ':-', 1) ?? match(term, '?-', 1) ?? [];
    if (directive) {
      this.directives.obey({ ...statement, term: directive });
      return;
    }
    if (isFragment(term)) {
      const lacking = { '===>': ': "Name rule" is missing', morphs: ': "Name lex_rule" is missing' }[term.name];
      throw new Fault(`this is neither a declaration nor a Prolog clause${lacking ?? ''}`, place);
    }
    const [head] = match(term, ':-', 2) ?? [];
    const { dialect } = this.program;
    const kind = head && declarationKind(head, dialect) ? 'computed' : (declarationKind(term, dialect) ?? 'prolog');
    this.program.statements.push({ ...statement, kind });
  }
}

function readIncluded(path: string, place: Place, sourceOf: SourceReader): Source {
  try {
    return sourceOf(path);
  } catch (error) {
    throw error instanceof GrammarError ? new Fault(error.message, place) : error;
  }
}

/** Reads a file and those it includes, in the dialect that they show. An unreadable clause is reported and left out. */
export function readProgram(source: Source, report: Report, budget: Budget, sourceOf = readSource): Program {
  let reader = new ProgramReader('ale', budget, sourceOf);
  try {
    try {
      reader.readAll(source);
    } catch (error) {
      if (!(error instanceof OtherDialect)) throw error;
      reader = new ProgramReader('trale', budget, sourceOf);
      reader.readAll(source);
    }
    return reader.program;
  } finally {
    for (const diagnostic of reader.report.diagnostics) report.diagnostics.push(diagnostic);
  }
}
