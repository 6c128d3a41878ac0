// Reads the statements of a file in the notation "PRS (1.0)". A fault costs one statement.
import {
  compound,
  Fault,
  list,
  Operators,
  type Place,
  type Report,
  type Term,
  type Variable,
  variable,
} from '../ale/reader/index.js';
import { interned } from '../collections/index.js';
import type { Source } from '../text/index.js';
import type { Element, Statement, Step, WrittenRule } from './syntax.js';
import { ATOM, INTEGER } from './terms.js';

export const RULES_HEADING = /^\s*"\s*PRS\s*\(\s*1\.0\s*\)\s*"/;

const SPACE = /\s+/y;
const ARROW = /\+?[=?*]=>|\+=>/y;
const VARIABLE = /%%?[\p{L}\p{N}_]+(?:-\p{L}[\p{L}\p{N}_]*)*'*|%%/uy;
const DECIMAL = /-?\d+\.\d+/y;
/** In a goal, signs are operators, and so no part of a word. */
const GOAL_ATOM = /(?:[\p{L}\p{M}\p{N}_#']|`[\s\S]|(?<=\p{L})-(?=\p{L}))+|[-+*/\\^<>=~?@&$]+|!/uy;
const GOAL_OPERATOR = /=\.\.|=:=|[-+*/\\^<>=~?@&$]+|[,;|]|(?:is|mod|rem)\b/y;
const SETTING = /(grammar|ruleset|procedural_attachments)\s*=(?![=>])/y;
const INCLUDE = /include\s*\((?=(?:`[\s\S]|[^()`])*\)\s*\.)/y;
const FILE_NAME = /(?:`[\s\S]|\.(?![\s"]|$)|[^\s"().`])+/y;
/** What can hide a period, or else the period that ends a statement. */
const TO_PERIOD = /`[\s\S]|"[^"]*"?|\.(?=[\s"]|$)/g;

const PREFIXES = { '+': 'keep', '-': 'not', '<1>': 'everywhere' } as const;
const OPERATORS = new Operators();

const unescaped = (text: string): string => text.replace(/`([\s\S])/gu, '$1');

class Reader {
  private at = 0;
  private inGoal = false;
  private variables = new Map<string, { variable: Variable; uses: number }>();

  constructor(
    private readonly source: Source,
    private readonly report: Report,
  ) {}

  *statements(): Generator<Statement> {
    while (this.at < this.source.text.length) {
      [this.variables, this.inGoal] = [new Map(), false];
      const statement = this.report.attempt({ source: this.source, offset: this.at }, () => {
        if (this.place().offset === this.source.text.length) return undefined;
        const read = this.statement();
        this.expect('.', 'a period');
        return read;
      });
      if (statement) {
        for (const [name, { variable, uses }] of this.variables)
          if (uses === 1 && !name.startsWith('%%'))
            this.report.warn(variable.place, `${name} occurs only once; if that is meant, write %${name}`);
        yield statement;
      } else this.skipStatement();
    }
  }

  private skipStatement(): void {
    TO_PERIOD.lastIndex = this.at;
    let found = TO_PERIOD.exec(this.source.text);
    while (found && found[0] !== '.') found = TO_PERIOD.exec(this.source.text);
    this.at = found ? found.index + 1 : this.source.text.length;
  }

  private statement(): Statement {
    const place = this.place();
    const setting = this.read(SETTING);
    if (setting || this.read(INCLUDE)) {
      const value = unescaped(this.read(FILE_NAME) || this.expected('a name'));
      if (!setting) this.expect(')');
      return { kind: !setting ? 'include' : setting.startsWith('p') ? 'attachments' : 'name', value, place };
    }
    if (this.takes(':-')) return { kind: 'option', term: this.term() };
    if (this.takes('|-')) return { kind: 'standing', term: this.term() };
    const first = this.elements();
    const head = first.length === 1 && first[0].kind === 'fact' ? first[0].term : undefined;
    if (head && this.takes(':=')) {
      const left = this.side();
      return { kind: 'macro', head, left, right: this.takes('*') ? this.side() : left };
    }
    if (!head || !this.takes('::')) return this.step(first, place);
    const steps = this.separated(';', () => {
      const start = this.place();
      return this.step(this.elements(), start);
    });
    return { kind: 'template', head, steps };
  }

  private step(first: Element[], place: Place): Step {
    const [only] = first;
    if (first.length === 1 && (only.kind === 'call' || only.kind === 'fact') && (this.sees('.') || this.sees(';')))
      return { kind: 'call', term: only.term };
    if (!this.takes('**')) return this.rule(first, place);
    this.expect('[');
    const rule = this.rule(this.elements(), place);
    this.expect(']');
    return { ...rule, iterator: first };
  }

  private rule(first: Element[], place: Place): WrittenRule {
    const left = this.side(first);
    const sign = this.read(ARROW) || this.expected('a comma, or an arrow such as ==>');
    const arrow = {
      isOptional: sign.includes('?'),
      isRecursive: sign.includes('*'),
      resolvesConflicts: sign[0] !== '+',
    };
    const right = this.elements();
    if (!this.takes('&&')) return { kind: 'rule', place, left, arrow, right };
    const start = this.place();
    const other = this.rule(this.elements(), start);
    if (JSON.stringify(other.arrow) !== JSON.stringify(arrow))
      throw new Fault('rules that are joined by && need the same arrow', start);
    return { kind: 'rule', place, left: [...left, ...other.left], arrow, right: [...right, ...other.right] };
  }

  /** Elements, or a disjunction of them. */
  private side(first = this.elements()): Element[] {
    if (!this.takes('|')) return first;
    return [{ kind: 'or', place: first[0].place, branches: [first, ...this.separated('|', () => this.elements())] }];
  }

  private elements(): Element[] {
    return this.separated(',', () => this.element());
  }

  private element(): Element {
    const place = this.place();
    for (const [mark, kind] of Object.entries(PREFIXES))
      if (this.takes(mark)) return { kind, place, element: this.element() };
    if (this.takes('@')) return { kind: 'call', place, term: this.term() };
    if (this.takes('{')) {
      this.inGoal = true;
      const term = this.goal(1200);
      this.inGoal = false;
      this.expect('}');
      return { kind: 'goal', place, term };
    }
    const closer = this.takes('(') ? ')' : this.takes('![') ? ']!' : undefined;
    if (!closer) return { kind: 'fact', place, term: this.term('a fact') };
    const branches = this.separated('|', () => this.elements());
    this.expect(closer, `a comma or "${closer}"`);
    return { kind: 'or', place, branches };
  }

  /** Prolog's operators, up to a priority. */
  private goal(most: number): Term {
    const start = this.place();
    let left = this.takes('\\+') ? compound('\\+', [this.goal(900)], start) : this.term();
    for (;;) {
      const place = this.place();
      const name = this.read(GOAL_OPERATOR);
      const operator = OPERATORS.infix.get(name);
      if (!operator || operator.priority > most) {
        this.at = place.offset;
        return left;
      }
      left = compound(name === '|' ? ';' : name, [left, this.goal(operator.right)], place);
    }
  }

  private term(what = 'a term'): Term {
    const first = this.primary(what);
    if (this.sees('::') || this.sees(':=') || !this.takes(':')) return first;
    return compound(':', [first, this.term()], first.place);
  }

  private primary(what: string): Term {
    const place = this.place();
    const argument = (): Term => (this.inGoal ? this.goal(999) : this.term());
    const name = this.read(VARIABLE);
    if (name === '%%') return variable(place, name);
    if (name) {
      const known = interned(this.variables, name, () => ({ variable: variable(place, name), uses: 0 }));
      known.uses++;
      return known.variable;
    }
    if (this.takes('[')) {
      const items = this.sees(']') ? [] : this.separated(',', argument);
      const tail = this.takes('|') ? argument() : undefined;
      this.expect(']', 'a comma or "]"');
      return list(items, place, tail);
    }
    if (this.inGoal && this.takes('(')) {
      const inner = this.goal(1200);
      this.expect(')');
      return inner;
    }
    const quoted = this.read(/\$\$"[^"]*"/y);
    if (quoted) return compound(quoted.slice(3, -1), [], place);
    const number = this.read(DECIMAL) || (this.inGoal ? this.read(/-\d+/y) : '');
    const text = number || this.read(this.inGoal ? GOAL_ATOM : ATOM) || this.expected(what);
    if (number || INTEGER.test(text)) return { kind: 'number', name: text, place };
    if (!this.takes('(')) return compound(unescaped(text), [], place);
    const args = this.separated(',', argument);
    this.expect(')', 'a comma or ")"');
    return compound(unescaped(text), args, place);
  }

  private separated<T>(mark: string, item: () => T): T[] {
    const items = [item()];
    while (this.takes(mark)) items.push(item());
    return items;
  }

  /** Skips spaces and comments, and gives the place of what follows. */
  private place(): Place {
    const { source } = this;
    for (;;) {
      SPACE.lastIndex = this.at;
      if (SPACE.test(source.text)) this.at = SPACE.lastIndex;
      const place = { source, offset: this.at };
      if (source.text[this.at] !== '"') return place;
      const end = source.text.indexOf('"', this.at + 1);
      if (end < 0) throw new Fault('this comment is never closed', place);
      this.at = end + 1;
    }
  }

  private read(pattern: RegExp): string {
    pattern.lastIndex = this.place().offset;
    const text = pattern.exec(this.source.text)?.[0] ?? '';
    this.at += text.length;
    return text;
  }

  private sees(mark: string): boolean {
    return this.source.text.startsWith(mark, this.place().offset);
  }

  private takes(mark: string): boolean {
    const isThere = this.sees(mark);
    if (isThere) this.at += mark.length;
    return isThere;
  }

  private expect(mark: string, what = `"${mark}"`): void {
    if (!this.takes(mark)) this.expected(what);
  }

  private expected(what: string): never {
    const place = this.place();
    const [next] = /^(?:[\p{L}\p{N}%_-]+|[=?*>+]+|.)/su.exec(this.source.text.slice(this.at, this.at + 30)) ?? [];
    throw new Fault(`expected ${what}, but found ${next ? `"${next}"` : 'the end of the file'}`, place);
  }
}

/** One by one, so that what an included file reports comes in its place. */
export function statementsIn(source: Source, report: Report): Iterable<Statement> {
  return new Reader(source, report).statements();
}
