// The declarations that were left out of a grammar for an error, each read as nearly as it can be, so that a search can
// try whether the sentence needs it.
import { type Citation, ReasonSearch } from '../../model/index.js';
import { type Diagnostic, nearSpellings, Source, type SourceLocation } from '../../text/index.js';
import { checkMisread } from '../check/index.js';
import { byHead, type Scope } from '../clauses/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { readDeclaration } from '../lexicon/index.js';
import {
  argumentsOf,
  compound,
  constantName,
  declarationKind,
  Fault,
  locate,
  type Place,
  Report,
  readTerm,
  type Statement,
  subterms,
  type Term,
  variable,
} from '../reader/index.js';

/** An error, as a reason gives it. */
export interface LoadFault {
  key: string;
  message: string;
  sources: Citation[];
}

interface Lost {
  kind: Statement['kind'] | 'unreadable';
  term?: Term;
  place: Place;
  text: string;
  fault: LoadFault;
}

const MOST_ERRORS = 50;
const MOST_MASKS = 8;
const COMMENT = /%.*|\/\*[\s\S]*?\*\//g;
const ARROWS: [RegExp, string][] = [
  [/(?<![-\\])(-{1,2}|-{4,})>/, '--->'],
  [/(?<!=)(={1,2}|={4,})>/, '===>'],
];

const blanked = (text: string): string => text.replace(/[^\n]/g, ' ');

function holds({ place, text }: Statement, { file, line, column }: SourceLocation): boolean {
  if (place.source.path !== file) return false;
  const [start, end] = [0, text.length].map((more) => place.source.locate(place.offset + more));
  const follows = (other: SourceLocation): number => line - other.line || column - other.column;
  return follows(start) >= 0 && follows(end) < 0;
}

/** The term with the name at a place respelled, or else its description replaced by a variable, which says nothing. */
function masked(term: Term, place: Place, spelling?: string): Term {
  const isAt = (part: Term): boolean => part.place.source === place.source && part.place.offset === place.offset;
  const args = argumentsOf(term);
  const namesIt = /^[:@]$/.test(term.name) && args.length > 0 && isAt(args[0]) && args[0].name !== '>';
  if (namesIt && !spelling) return variable(place);
  const inner = args.map((arg) => masked(arg, place, spelling));
  if (inner.some((arg, i) => arg !== args[i])) return compound(term.name, inner, term.place);
  if (!isAt(term) || term.kind === 'variable') return term;
  return spelling ? compound(spelling, args, place) : variable(place);
}

export function ownerOfDeclaration(kind: Lost['kind'], term?: Term): string {
  const name = term && argumentsOf(term)[0]?.name;
  if (kind === 'word') return `"${name}"`;
  if (kind === 'empty') return 'an empty category';
  if (kind === 'clause') return `a clause of ${name}`;
  const isNamed = /^(rule|lexical-rule|macro|function|constraint)$/.test(kind);
  return isNamed ? `the ${kind.replace('-', ' ')} ${name}` : 'a declaration';
}

export class Losses {
  /** The warnings that compiling gave. */
  readonly warnings: Diagnostic[];
  private readonly errors: Diagnostic[];
  /** The declarations that could not be read as they are written. */
  private readonly unread: Lost[] = [];
  private readonly unmendable: Lost[] = [];

  constructor(private readonly compiled: CompiledGrammar) {
    const all = Object.values({ ...compiled.parts }).flatMap(({ diagnostics }) => diagnostics);
    this.warnings = all.filter(({ severity }) => severity === 'warning');
    this.errors = all.filter(({ severity }) => severity === 'error');
    for (const cause of [...compiled.program.losses.map((loss) => loss.cause), ...checkMisread(compiled)].slice(
      0,
      MOST_ERRORS,
    ))
      this.reread(cause);
  }

  get isEmpty(): boolean {
    return this.errors.length + this.unread.length === 0;
  }

  /** The entries that could not be read or translated. One that is only unsatisfiable is not among them. */
  entries(): { word: string; place: Place; fault: LoadFault }[] {
    const { compiled } = this;
    const isMissing = ({ place }: Term, word = ''): boolean =>
      !compiled.lexicon.get(word)?.some((entry) => entry.place === place);
    const declared = this.declared('word', (term) => isMissing(term, argumentsOf(term)[0].name));
    const lost = declared.flatMap((term) => {
      const fault = this.faultIn(ownerOfDeclaration('word', term), () => readDeclaration(compiled.scope, term));
      return fault ? { term, place: term.place, text: '', kind: 'word', fault } : [];
    });
    return [...this.unread, ...lost].flatMap(({ kind, term, place, text, fault }) => {
      const named = kind === 'word' && term ? [constantName(argumentsOf(term)[0]) ?? ''] : [];
      const written = [...text.matchAll(/([^\s']+)'?\s*[-~]+>/g)].map(([, word]) => word);
      return (kind === 'unreadable' ? written : named).map((word) => ({ word, place, fault }));
    });
  }

  /** The rules or lexical rules that are not in force, each compiled without the descriptions that are faulty. */
  mended<T>(
    kind: 'rule' | 'lexical-rule',
    inForce: { procedure: { place: Place } }[],
    compile: (term: Term, scope: Scope) => T,
  ): { rule: T; fault: LoadFault }[] {
    const { scope } = this.compiled;
    const declared = this.declared(kind, (term) => !inForce.some(({ procedure }) => procedure.place === term.place));
    const faulty = declared.flatMap((term): Lost[] => {
      const fault = this.faultIn(ownerOfDeclaration(kind, term), () => compile(term, scope));
      return fault ? [{ kind, term, place: term.place, text: '', fault }] : [];
    });
    return [...this.unread.filter((lost) => lost.kind === kind), ...faulty].flatMap((lost) => {
      const rule = lost.term && this.withoutFaults(lost.term, compile);
      if (!rule) this.unmendable.push(lost);
      return rule ? { rule, fault: lost.fault } : [];
    });
  }

  /** What else was left out that a sentence may need, with a test of whether a place in the grammar calls it. */
  untried(): { what: string; fault: LoadFault; isUsedAt: (place: SourceLocation) => boolean }[] {
    const { statements } = this.compiled;
    const mayBeNeeded = ({ kind }: Pick<Lost, 'kind'>): boolean => !/^(word|macro|rule|lexical-rule)$/.test(kind);
    const others = this.errors.length > 0 ? statements.filter(mayBeNeeded) : [];
    const faulty = this.errors.slice(0, MOST_ERRORS).flatMap((error): Lost[] => {
      const statement = others.find((other) => holds(other, error));
      if (!statement) return [];
      return [{ ...statement, fault: this.faultOf(error, ownerOfDeclaration(statement.kind, statement.term)) }];
    });
    const isEntry = ({ kind, text }: Lost): boolean => kind === 'unreadable' && /^\s*\S+\s*[-~]+>/.test(text);
    const unread = this.unread.filter((lost) => mayBeNeeded(lost) && !isEntry(lost));
    return [...unread, ...this.unmendable, ...faulty].map(({ kind, term, fault }) => {
      const callers = term && /^(clause|function)$/.test(kind) ? this.callersOf(argumentsOf(term)[0].name) : [];
      return {
        what: ownerOfDeclaration(kind, term),
        fault,
        isUsedAt: (place) => callers.some((statement) => holds(statement, place)),
      };
    });
  }

  /** The statements that name a relation or a function, or name one that does. */
  private callersOf(name: string): Statement[] {
    const found = new Set<Statement>();
    const names = new Set([name]);
    for (const called of names) {
      for (const statement of this.compiled.statements) {
        if (!statement.text.includes(called) || !subterms(statement.term).some((part) => part.name === called))
          continue;
        found.add(statement);
        if (/^(clause|function|macro)$/.test(statement.kind)) names.add(argumentsOf(statement.term)[0].name);
      }
    }
    return [...found];
  }

  private declared(kind: Statement['kind'], isMissing: (term: Term) => boolean): Term[] {
    const statements = this.errors.length > 0 ? this.compiled.statements : [];
    return statements.flatMap((statement) =>
      statement.kind === kind && isMissing(statement.term) ? statement.term : [],
    );
  }

  private faultOf(error: Diagnostic, owner: string, more: Citation[] = []): LoadFault {
    const key = `${error.file}:${error.line}:${error.column}`;
    return { key, message: error.message, sources: [ReasonSearch.cite(error, owner), ...more] };
  }

  /** The error in a declaration; or where it lacks a name whose own declaration was lost, the error in that. */
  faultIn(declaration: string, work: () => unknown): LoadFault | undefined {
    try {
      work();
      return undefined;
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      if (!(error instanceof Fault)) throw error;
      const name = typeof error.want === 'object' ? error.want.name : undefined;
      const cause = this.compiled.program.losses.find(({ names }) => name && names.has(name))?.cause;
      const lost = this.unread.find(({ fault }) => cause && fault.key === this.faultOf(cause, '').key);
      if (lost) return lost.fault;
      const macro = this.compiled.statements.find(
        (other) => other.kind === 'macro' && holds(other, locate(error.place)),
      );
      const owner = macro ? ownerOfDeclaration('macro', macro.term) : declaration;
      return this.faultOf(error.diagnostic, owner, name ? this.misspeltDeclarations(name) : []);
    }
  }

  /** A name that is declared, never used, and spelled like the one that is lacking. */
  private misspeltDeclarations(name: string): Citation[] {
    const { statements } = this.compiled;
    const declaring = statements.filter(({ kind }) => kind === 'signature' || kind === 'macro');
    const parts = declaring.flatMap(({ kind, term }) => (kind === 'macro' ? argumentsOf(term)[0] : subterms(term)));
    return nearSpellings(name, new Set(parts.map((part) => part.name))).flatMap((near) => {
      const uses = statements.flatMap(({ text, term }) =>
        text.includes(near) ? subterms(term).filter((part) => part.name === near) : [],
      );
      if (uses.length > 1) return [];
      return { ...locate(uses[0].place), text: `${near} is written only here`, owner: 'its declaration', calls: [] };
    });
  }

  private withoutFaults<T>(given: Term, compile: (term: Term, scope: Scope) => T): T | undefined {
    const { scope } = this.compiled;
    const lostMacros = this.unread.flatMap(({ kind, term }) => (kind === 'macro' && term) || []);
    let terms = [given, ...[...scope.macros.values()].flat(), ...lostMacros];
    for (let masks = 0; masks <= MOST_MASKS; masks++) {
      try {
        return compile(terms[0], { ...scope, macros: byHead(terms.slice(1), new Report()) });
      } catch (error) {
        if (error instanceof RangeError) return undefined;
        if (!(error instanceof Fault)) throw error;
        const meant = masks < MOST_MASKS / 2 ? /did you mean ([^\s/?]+)/.exec(error.message)?.[1] : undefined;
        terms = terms.map((term) => masked(term, error.place, meant));
        // A fault in the declaration as a whole leaves nothing of it.
        if (terms[0].name !== given.name) return undefined;
      }
    }
    return undefined;
  }

  /** Reads the text around a syntax error again, with a full stop added or taken out, or with its arrow mended. */
  private reread(cause: Diagnostic): void {
    const { program } = this.compiled;
    const source = program.sources.find(({ path }) => path === cause.file);
    if (!source) return;
    const text = source.text.replace(COMMENT, blanked);
    const lineStart = text.split('\n', cause.line - 1).reduce((sum, line) => sum + line.length + 1, 0);
    const at = lineStart + cause.column - 1;
    const stops = [...text.matchAll(/\.(?=\s|$)/g)].map(({ index }) => index + 1);
    const from = stops.findLast((stop) => stop <= at) ?? 0;
    const [to = text.length, next = to] = stops.filter((stop) => stop > at);
    const read = (start: number, piece: string): Term | undefined => {
      const own = new Source(source.path, blanked(text.slice(0, start)) + piece);
      const term = new Report().attempt({ source, offset: start }, () => readTerm(own, program.operators));
      return term && declarationKind(term) ? term : undefined;
    };
    const add = (term: Term | undefined, fault: LoadFault): void => {
      const kind = (term && declarationKind(term)) ?? 'unreadable';
      this.unread.push({ kind, term, place: { source, offset: from }, text: text.slice(from, to), fault });
    };
    const ownerOf = (term?: Term): string => ownerOfDeclaration((term && declarationKind(term)) ?? 'unreadable', term);

    const unended = (term: Term, end: number, more: Citation[] = []): LoadFault => {
      const last = source.locate(from + text.slice(from, end).trimEnd().length - 1);
      const what = declarationKind(term) === 'word' ? `the entry for ${ownerOf(term)}` : ownerOf(term);
      const sources = [{ ...last, text: 'a full stop is missing', owner: ownerOf(term), calls: [] }, ...more];
      return { key: this.faultOf(cause, '').key, message: `${what} lacks its full stop`, sources };
    };
    const first = lineStart > from ? read(from, text.slice(from, lineStart)) : undefined;
    const second = first && read(lineStart, text.slice(lineStart, to));
    const last = stops.includes(to) ? undefined : read(from, text.slice(from));
    if (first && second) {
      const fault = unended(first, lineStart, [ReasonSearch.cite(cause, ownerOf(second))]);
      for (const term of [first, second]) add(term, fault);
      return;
    }
    if (last) {
      add(last, unended(last, to));
      return;
    }
    const piece = text.slice(from, to);
    const tries = [
      ...ARROWS.map(([wrong, right]) => piece.replace(wrong, right)),
      ...[',', ' '].map((joint) => piece.slice(0, -1) + joint + text.slice(to, next)),
    ];
    const term = tries.map((mended) => read(from, mended)).find(Boolean);
    add(term, this.faultOf(cause, ownerOf(term)));
  }
}
