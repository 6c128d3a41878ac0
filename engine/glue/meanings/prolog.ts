// Reads Prolog-style terms, after Blackburn and Bos: `lam(P,merge(drs([X],[]),app(P,X)))`. A grammar pastes its stems
// into them, so an atom may have blanks, hyphens and apostrophes that Prolog would refuse.
import { Malformed, Scanner } from '../logic/scanner.js';
import type { Term } from './term.js';

const QUOTED = /'((?:\\.|[^\\])*?)'(?=\s*(?:[,()\]]|$))/sy;
const BARE = /[^\s()[\],|=@:<>\\'](?:[^()[\],|=@:<>\\]*[^\s()[\],|=@:<>\\])?/y;

class PrologReader extends Scanner {
  whole(): Term {
    const term = this.term();
    this.expect(/$/y, 'the end of the term');
    return term;
  }

  private term(): Term {
    return this.nested(() => {
      if (this.take(/\[/y)) return { kind: 'list', name: '', parts: this.listUpTo(']', () => this.term()) };
      const quoted = this.take(QUOTED);
      const { 0: written, index } = quoted ?? this.expect(BARE, 'a term');
      const name = quoted ? quoted[1].replace(/\\(.)|'(')/gs, '$1$2') : written;
      if (!this.take(/\(/y))
        return { kind: /^[\p{Lu}_][\p{L}\p{N}_]*$/u.test(written) ? 'variable' : 'constant', name };
      const parts = this.listUpTo(')', () => this.term());
      if (name !== 'lam' && name !== 'app') return { kind: 'compound', name, parts };
      const [first, second] = parts;
      if (parts.length !== 2) throw new Malformed(index, `${name} takes 2 arguments, but has ${parts.length}`);
      if (name === 'app') return { kind: 'application', functor: first, argument: second };
      if (first.kind !== 'variable')
        throw new Malformed(index, 'the first argument of lam must be a variable, such as X');
      return { kind: 'binder', sign: 'λ', name: first.name, body: second };
    });
  }
}

/** Throws `Malformed`. */
export function readProlog(text: string): Term {
  return new PrologReader(text).whole();
}
