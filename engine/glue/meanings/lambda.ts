// Reads typed lambda terms: `[/P_<e,t>.Ex_e[dog(x) & P(x)]]`, or the same with λ, ∃ and ∧.
import { Scanner } from '../logic/scanner.js';
import type { Term } from './term.js';

const TYPED_VARIABLE = String.raw`(\p{L}[\p{L}\p{N}']*)(?:_([\p{L}\p{N}]+|<[\p{L}\p{N}<>,\s]*>))?`;
const LAMBDA = new RegExp(String.raw`[/\\λ]\s*${TYPED_VARIABLE}\s*\.`, 'uy');
/** `Italian(x)` has no quantifier: one in letters needs a type or square brackets, and is not followed by a blank. */
const QUANTIFIER = new RegExp(
  String.raw`([∀∃ι]|[AEI](?=\p{L}[\p{L}\p{N}']*\[|\p{L}\p{N}*_(?:\p{Ll}[.([]|<)|\p{L}+\p{N}*_\w+\[))${TYPED_VARIABLE}\.?`,
  'uy',
);
const WORD = String.raw`(?:[^\s()[\]{}<>,&|~/\\=λ∀∃∧∨→↔¬-]|-(?!>))+`;
/** A stem may have several words. */
const NAME = new RegExp(String.raw`${WORD}(?: (?!v[\s([])${WORD})*`, 'uy');

const SIGNS = { A: '∀', E: '∃', I: 'ι', '∀': '∀', '∃': '∃', ι: 'ι' } as const;

/** The loosest first. A grammar's meanings lose their blanks, so `v` may run into the next word. */
const CONNECTIVES = Object.entries({ '↔': /<->|↔/y, '→': /->|→/y, '∨': /[v|∨]/y, '∧': /[&∧]/y, '=': /=/y });

class LambdaReader extends Scanner {
  private readonly bound: string[] = [];

  whole(warn: (at: number, message: string) => void): Term {
    const term = this.term();
    const surplus = this.take(/[\])]+\s*$/y);
    if (surplus) warn(surplus.index, `this "${surplus[0][0]}" closes nothing, and is ignored`);
    this.expect(/$/y, 'a connective or the end of the term');
    return term;
  }

  private term(): Term {
    return this.nested(() => this.connected(0));
  }

  private connected(level: number): Term {
    if (level === CONNECTIVES.length) return this.operand();
    const [name, sign] = CONNECTIVES[level];
    const left = this.connected(level + 1);
    return this.take(sign)
      ? { kind: 'connective', name, parts: [left, this.nested(() => this.connected(level))] }
      : left;
  }

  private operand(): Term {
    if (this.take(/[~¬]/y)) return { kind: 'connective', name: '¬', parts: [this.nested(() => this.operand())] };
    const lambda = this.take(LAMBDA);
    if (lambda) return this.binder('λ', lambda[1], lambda[2], () => this.term());
    const quantifier = this.take(QUANTIFIER);
    if (!quantifier) return this.applied(this.primary());
    const [whole, sign, name, type] = quantifier;
    const body = (): Term => (whole.endsWith('.') ? this.term() : this.nested(() => this.operand()));
    return this.binder(SIGNS[sign as keyof typeof SIGNS], name, type, body);
  }

  private binder(sign: 'λ' | '∀' | '∃' | 'ι', name: string, type: string | undefined, read: () => Term): Term {
    this.bound.push(name);
    const body = read();
    this.bound.pop();
    return { kind: 'binder', sign, name, type: type?.replace(/\s/g, ''), body };
  }

  private applied(functor: Term): Term {
    if (!this.take(/\(/y)) return functor;
    const parts = this.listUpTo(')', () => this.term());
    return this.nested(() =>
      this.applied(
        functor.kind === 'constant'
          ? { kind: 'compound', name: functor.name, parts }
          : parts.reduce((left, argument) => ({ kind: 'application', functor: left, argument }), functor),
      ),
    );
  }

  private primary(): Term {
    if (this.take(/\{/y)) return { kind: 'set', name: '', parts: this.listUpTo('}', () => this.term()) };
    const opener = this.take(/[([]/y)?.[0];
    if (opener) {
      const inner = this.term();
      this.expect(opener === '(' ? /\)/y : /\]/y, `a connective or "${opener === '(' ? ')' : ']'}"`);
      return inner;
    }
    const [name] = this.expect(NAME, 'a term');
    const variable = [name, name.replace(/_\p{Ll}$/u, '')].find((each) => this.bound.includes(each));
    return variable ? { kind: 'variable', name: variable } : { kind: 'constant', name };
  }
}

/** Throws `Malformed`. */
export function readLambda(text: string, warn: (at: number, message: string) => void): Term {
  return new LambdaReader(text).whole(warn);
}
