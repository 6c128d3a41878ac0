// Premises as text: `MEANING : FORMULA || noscope`, one to a line, in sets and blocks between `{` and `}`.
import { normalizeText, readSource, Source } from '../../text/index.js';
import { type Atom, type Formula, implication, isVariableName } from './formula.js';
import { type Premise, type PremiseSet, premiseText } from './premise.js';
import { Malformed, MOST_NESTING, Scanner } from './scanner.js';

const ATOM = /([\p{L}\p{N}]+)(?:_([\p{L}\p{N}]+|<[^\s()]*>))?/uy;
const QUANTIFIER = new RegExp(`[A∀]${ATOM.source}\\s*\\.`, 'uy');

class PremiseReader extends Scanner {
  /** What each bound name stands for, from its quantifier to the end of the formula. */
  private readonly bound = new Map<string, Atom>();

  premise(): Premise {
    const colon = this.text.lastIndexOf(':');
    if (colon < 0) throw new Malformed(this.text.trimEnd().length, 'expected ":" between a meaning and its formula');
    const meaning = this.text.slice(0, colon).trim();
    if (meaning === '') throw new Malformed(colon, 'expected a meaning before ":"');
    this.at = colon + 1;
    const formula = this.formula();
    const [, flags = ''] = this.expect(/\|\|(.*)|$/sy, '"-o", "||" or the end of the premise');
    return { meaning, formula, noscope: flags.split(',').some((flag) => flag.trim() === 'noscope'), block: [] };
  }

  private formula(): Formula {
    return this.nested(() => {
      const quantifier = this.take(QUANTIFIER);
      const first = quantifier ? this.universal(quantifier[1], quantifier[2]) : this.operand();
      if (this.take(/[⊗*]/y)) throw new Malformed(this.at - 1, 'the logic has implication alone, and no conjunction');
      return this.take(/-o|⊸/y) ? implication(first, this.formula()) : first;
    });
  }

  private universal(written: string, type = 't'): Formula {
    const earlier = this.bound.get(written);
    const variable: Atom = { kind: 'atom', name: earlier ? `${earlier.name}0` : written, type, isVariable: true };
    this.bound.set(written, variable);
    return { kind: 'universal', variable, body: this.take(/(?=\()/y) ? this.operand() : this.formula() };
  }

  private operand(): Formula {
    if (this.take(/\(/y)) {
      const inner = this.formula();
      this.expect(/\)/y, '"-o" or ")"');
      return inner;
    }
    const [, name, type] = this.expect(ATOM, 'an atom such as g_e, or "("');
    const variable = this.bound.get(name);
    if (variable) return { ...variable, type: type ?? variable.type };
    return { kind: 'atom', name, type: type ?? 't', isVariable: isVariableName(name) };
  }
}

/** Throws `Malformed`. Flags other than `noscope` are ignored, as XLE+Glue ignores them. */
export function readPremise(text: string): Premise {
  return new PremiseReader(text).premise();
}

/** The sets of a premise file. Premises outside all braces are a set too. A faulty line is reported and left out. */
export function readPremiseFile(file: string | { name: string; text: string }): PremiseSet[] {
  const source = typeof file === 'string' ? readSource(file) : new Source(file.name, normalizeText(file.text));
  const sets: PremiseSet[] = [];
  /** The braces that are open, by their offsets. */
  const open: number[] = [];
  let current: PremiseSet | undefined;
  const set = (): PremiseSet => {
    if (!current) sets.push({ premises: [], resources: [], faults: [] });
    current = sets[sets.length - 1];
    return current;
  };
  const fault = (at: number, message: string): void => void set().faults.push(source.diagnose('error', at, message));
  for (const { 0: line, index } of source.text.matchAll(/\S.*/g)) {
    if (line.startsWith('//')) continue;
    if (line.trim() === '{') {
      if (open.push(index) === 1) current = undefined;
      if (open.length === MOST_NESTING) fault(index, 'these blocks are nested too deeply');
      set();
    } else if (line.trim() === '}') {
      if (open.pop() === undefined) fault(index, 'this "}" closes no "{"');
      else if (open.length === 0) current = undefined;
    } else {
      try {
        const premise = { ...readPremise(line), block: open.slice(1, MOST_NESTING) };
        const { excerpt, file, line: row, column } = source.diagnose('error', index, '');
        const citation = { file, line: row, column, text: premiseText(premise), owner: '', calls: [] };
        set().premises.push({ ...premise, source: citation, line: excerpt });
      } catch (error) {
        if (!(error instanceof Malformed)) throw error;
        fault(index + error.at, error.message);
      }
    }
  }
  if (open.length > 0) fault(open[open.length - 1], 'this "{" has no "}"');
  for (const diagnostic of source.diagnostics) (sets[0] ?? set()).faults.push(diagnostic);
  return sets;
}
