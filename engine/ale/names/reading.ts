// One version of a grammar's files. The whole program is read, for its files, dialect and operators, unless only entries
// have changed since the last version.
import { Budget } from '../../model/index.js';
import { type Diagnostic, GrammarError, type Source, type SourceReader } from '../../text/index.js';
import { Fault, isSignatureFile, type Program, Report, readProgram, withoutConsequences } from '../reader/index.js';
import { compileSignature, type Signature } from '../signature/index.js';
import { clausesOf, type Placed, termAt } from './clauses.js';

export interface File {
  source: Source;
  /** A signature file has none. */
  clauses: Placed[];
  isSignature: boolean;
}

const ENTRY = /^(?![:?]-)[\s\S]*?(--->|~~>)/;

function offsetOf({ text }: Source, { line, column }: Diagnostic): number {
  let start = 0;
  for (let i = 1; i < line; i++) start = text.indexOf('\n', start) + 1;
  return start + [...text.slice(start, start + 2 * column)].slice(0, column - 1).join('').length;
}

export class Reading {
  readonly files = new Map<string, File>();
  readonly program: Program;
  /** The last one that had no error. */
  readonly signature?: Signature;
  /** It is that of this version, and no Prolog adds to it. */
  readonly hasWholeSignature: boolean;
  /** What was said of files without clauses. */
  private readonly remarks: Diagnostic[] = [];

  constructor(main: string, read: SourceReader, earlier?: Reading) {
    if (earlier && this.readEntries(read, earlier)) {
      ({
        program: this.program,
        signature: this.signature,
        hasWholeSignature: this.hasWholeSignature,
        remarks: this.remarks,
      } = earlier);
      return;
    }
    const [source, report] = [read(main), new Report()];
    this.program = readProgram(source, report, new Budget({ timeout: Infinity }), read);
    const { statements, operators, sources, losses } = this.program;
    const declared = statements.filter(({ kind }) => kind === 'signature').map(({ term }) => term);
    const isComputed = statements.some(({ kind, text }) => kind === 'computed' && /\b(sub|intro)\b/.test(text));
    const signature =
      declared.length > 0
        ? compileSignature(declared, { source, offset: 0 }, isComputed ? new Report() : report)
        : undefined;
    this.signature = signature ?? earlier?.signature;
    this.hasWholeSignature = signature !== undefined && !isComputed;
    const hasSameOperators = String(operators.declared) === String(earlier?.program.operators.declared);
    this.files.clear();
    for (const each of sources)
      this.add(each, this.program, hasSameOperators ? earlier?.files.get(each.path) : undefined);
    this.attach(withoutConsequences(report.diagnostics, losses));
  }

  /** The faults of syntax, of directives and of the signature. */
  diagnostics(path: string): Diagnostic[] {
    const file = this.files.get(path);
    const ofClauses = file?.clauses.flatMap(({ at, clause: { term, remarks } }) => {
      if (remarks)
        return remarks.map((remark) => file.source.diagnose(remark.severity, at + remark.at, remark.message));
      const fault = term ?? termAt(file.source, at, this.program.operators);
      return fault instanceof Fault ? fault.diagnostic : [];
    });
    return [...(ofClauses ?? []), ...this.remarks.filter((remark) => remark.file === path)];
  }

  /** Returns false if more than entries has changed, or a file is missing that may have come since. */
  private readEntries(read: SourceReader, earlier: Reading): boolean {
    if (earlier.program.losses.some(({ isFile }) => isFile)) return false;
    return [...earlier.files].every(([path, file]) => {
      const source = attemptToRead(read, path);
      return source !== undefined && this.add(source, earlier.program, file);
    });
  }

  /** Returns whether nothing but entries has changed. */
  private add(source: Source, { operators }: Program, earlier?: File): boolean {
    const isSignature = source === earlier?.source ? earlier.isSignature : isSignatureFile(source);
    const known = earlier && !earlier.isSignature ? { text: earlier.source.text, clauses: earlier.clauses } : undefined;
    const isSame = source.text === earlier?.source.text;
    const { clauses, changed } = isSame
      ? { ...earlier, changed: [] }
      : isSignature
        ? { clauses: [], changed: [] }
        : clausesOf(source.text, operators, known);
    this.files.set(source.path, { source, clauses, isSignature });
    return isSame || (changed.length > 0 && changed.every(({ text }) => ENTRY.test(text)));
  }

  /** Gives each diagnostic to its clause, so that it moves with it. */
  private attach(diagnostics: Diagnostic[]): void {
    for (const { clauses } of this.files.values()) for (const { clause } of clauses) clause.remarks = NO_REMARKS;
    for (const diagnostic of diagnostics) {
      const file = this.files.get(diagnostic.file);
      const offset = file ? offsetOf(file.source, diagnostic) : 0;
      const placed = file?.clauses.findLast(({ at }) => at <= offset);
      if (!placed) this.remarks.push(diagnostic);
      else placed.clause.remarks = [...(placed.clause.remarks ?? []), { ...diagnostic, at: offset - placed.at }];
    }
  }
}

const NO_REMARKS: [] = [];

function attemptToRead(read: SourceReader, path: string): Source | undefined {
  try {
    return read(path);
  } catch (error) {
    if (error instanceof GrammarError) return undefined;
    throw error;
  }
}
