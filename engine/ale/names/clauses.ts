// A file as a list of clauses, faulty ones too, whose terms have offsets from their own start and so outlast an edit.
import type { ItemSyntax } from '../../names/index.js';
import { changeBetween, type Diagnostic, Source } from '../../text/index.js';
import {
  Fault,
  match,
  type Operators,
  parseClause,
  regroupConstraint,
  type Term,
  type Token,
  Tokenizer,
} from '../reader/index.js';

export interface Clause {
  text: string;
  /** Missing where it has a syntax error. */
  term?: Term;
  /** What the reader of the whole program last said of it, by offsets from its start. */
  remarks?: { at: number; severity: Diagnostic['severity']; message: string }[];
}

export interface Placed {
  at: number;
  clause: Clause;
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

export function tokensOf(text: string): Token[] {
  return new Tokenizer(text).clause();
}

/** The clause that starts at an offset, or what is wrong with it. */
export function termAt(source: Source, at: number, operators: Operators): Term | Fault {
  const tokens = tokensOf(source.text.slice(at)).map((token) => ({
    ...token,
    offset: token.offset + at,
    end: token.end + at,
  }));
  try {
    const term = regroupConstraint(parseClause(tokens, source, operators));
    const { kind, offset } = tokens[tokens.length - 1];
    return kind === 'end' ? term : new Fault('this declaration does not end with a full stop', { source, offset });
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

export function clauseSyntax(operators: Operators): ItemSyntax<Term> {
  return {
    read(text) {
      const term = termAt(new Source('', text), 0, operators);
      return term instanceof Fault ? term.place.offset : term;
    },
    closer(text) {
      const open: string[] = [];
      for (const { kind, text: mark } of tokensOf(text))
        if (kind === 'punctuation' && mark in CLOSERS) open.push(CLOSERS[mark]);
        else if (kind === 'punctuation' && mark === open.at(-1)) open.pop();
      return open.at(-1) ?? '.';
    },
  };
}

/** Takes over the `earlier` clauses that stand before and after what has changed. `changed` are the others, old and new. */
export function clausesOf(
  text: string,
  operators: Operators,
  earlier: { text: string; clauses: Placed[] } = { text: '', clauses: [] },
): { clauses: Placed[]; changed: Clause[] } {
  const old = earlier.clauses;
  const { start, end } = changeBetween(earlier.text, text);
  const growth = text.length - earlier.text.length;
  // What follows a full stop decides whether it is one, and the last clause may lack it.
  const clauses = old.slice(
    0,
    Math.max(
      0,
      old.findLastIndex(({ at }) => at < start),
    ),
  );
  const last = clauses.at(-1);
  const from = last ? last.at + last.clause.text.length : 0;
  const kept = clauses.length;
  const changed: Clause[] = [];
  const tokenizer = new Tokenizer(text.slice(from));
  let next = kept;
  for (let tokens = tokenizer.clause(); tokens[0].kind !== 'eof'; tokens = tokenizer.clause()) {
    const at = from + tokens[0].offset;
    while (old[next]?.at + growth < at) next++;
    if (at >= end && old[next]?.at + growth === at) {
      const rest = old.slice(next).map(({ at, clause }) => ({ at: at + growth, clause }));
      return {
        clauses: clauses.concat(rest),
        changed: changed.concat(old.slice(kept, next).map(({ clause }) => clause)),
      };
    }
    const own = text.slice(at, from + tokens[tokens.length - 1].end);
    const term = termAt(new Source('', own), 0, operators);
    if (!(term instanceof Fault) && match(term, 'end_of_file', 0)) break;
    const clause = { text: own, term: term instanceof Fault ? undefined : term };
    clauses.push({ at, clause });
    changed.push(clause);
  }
  return { clauses, changed: changed.concat(old.slice(kept).map(({ clause }) => clause)) };
}
