// Expands the calls of macros and templates, each of which must be defined before it is called.
import {
  copyTerm,
  Fault,
  indicator,
  type Place,
  resolve,
  type Term,
  unifyTerms,
  type Variable,
} from '../ale/reader/index.js';
import { didYouMean } from '../text/index.js';
import { builtInSteps } from './procedures.js';
import type { Element, Pattern, Rule, Statement, Step } from './syntax.js';

type Definition = Extract<Statement, { kind: 'macro' | 'template' }>;

/** The variables of the definition whose body is being expanded, and the definitions that led to it. */
interface Call {
  renamed: Map<Variable, Variable>;
  within: Definition[];
}

/** Calls within calls can double the rules with each line. */
const MOST_PARTS = 100_000;

export class Expander {
  private readonly definitions = new Map<string, Definition>();
  private parts = 0;

  /** Says whether it replaces an earlier one. */
  define(definition: Definition): boolean {
    const key = `${definition.kind} ${indicator(definition.head)}`;
    const isKnown = this.definitions.has(key);
    this.definitions.set(key, definition);
    return isKnown;
  }

  rulesOf(step: Step): Rule[] {
    this.parts = 0;
    return this.rules(step, { renamed: new Map(), within: [] }, step.kind === 'call' ? step.term.place : step.place);
  }

  private rules(step: Step, call: Call, place: Place): Rule[] {
    if (step.kind === 'call') {
      const [{ steps }, inner] = this.enter('template', step.term, call);
      return steps.flatMap((own) => this.rules(own, inner, place));
    }
    const iterator = step.iterator && this.patterns(step.iterator, call, false);
    const left = this.patterns(step.left, call, false);
    const right = this.additions(step.right, call, false);
    const isWord = ({ term }: Rule['adds'][number], word: string): boolean => indicator(term) === `${word}/0`;
    const adds = right.filter((added) => !isWord(added, '0') && !isWord(added, 'stop'));
    return [{ ...step.arrow, place, iterator, left, adds, stops: right.some((added) => isWord(added, 'stop')) }];
  }

  private patterns(elements: Element[], call: Call, keeps: boolean): Pattern[] {
    return elements.flatMap((element): Pattern[] => {
      const { place } = element;
      switch (element.kind) {
        case 'fact':
          return [{ kind: 'fact', place, term: this.copy(element.term, call), keeps }];
        case 'goal': {
          const term = this.copy(element.term, call);
          return [{ kind: 'goal', place, term, steps: builtInSteps(term) }];
        }
        case 'keep':
          return this.patterns([element.element], call, true);
        case 'not':
          return [{ kind: 'not', place, patterns: this.patterns([element.element], call, true) }];
        case 'or': {
          const branches = element.branches.map((branch) => this.patterns(branch, call, keeps));
          return branches.length === 1 ? branches[0] : [{ kind: 'or', place, branches }];
        }
        case 'call': {
          const [{ left }, inner] = this.enter('macro', element.term, call);
          return this.patterns(left, inner, keeps);
        }
        default:
          throw new Fault('<1> belongs on the right side of a rule', place);
      }
    });
  }

  private additions(elements: Element[], call: Call, everywhere: boolean): Rule['adds'] {
    return elements.flatMap((element) => {
      if (element.kind === 'fact') return [{ term: this.copy(element.term, call), everywhere }];
      if (element.kind === 'everywhere') return this.additions([element.element], call, true);
      if (element.kind === 'or' && element.branches.length === 1)
        return this.additions(element.branches[0], call, everywhere);
      if (element.kind !== 'call') {
        const what = { keep: '+', not: '-', goal: 'a goal', or: 'a disjunction' }[element.kind];
        throw new Fault(`${what} belongs on the left side of a rule`, element.place);
      }
      const [{ right }, inner] = this.enter('macro', element.term, call);
      return this.additions(right, inner, everywhere);
    });
  }

  private copy(term: Term, { renamed }: Call): Term {
    if (++this.parts > MOST_PARTS) throw new Fault(`this expands to more than ${MOST_PARTS} patterns`, term.place);
    return resolve(copyTerm(term, renamed));
  }

  private enter<K extends Definition['kind']>(kind: K, term: Term, call: Call): [Definition & { kind: K }, Call] {
    const name = indicator(term);
    const definition = this.definitions.get(`${kind} ${name}`) as (Definition & { kind: K }) | undefined;
    if (!definition) {
      const known = [...this.definitions.values()].flatMap((own) => (own.kind === kind ? indicator(own.head) : []));
      const hint = didYouMean(name, known) || (kind === 'template' ? '; a rule needs an arrow' : '');
      throw new Fault(`no ${kind} ${name} is defined before this${hint}`, term.place);
    }
    if (call.within.includes(definition)) throw new Fault(`the ${kind} ${name} calls itself`, term.place);
    const inner = { renamed: new Map(), within: [...call.within, definition] };
    if (!unifyTerms(this.copy(definition.head, inner), this.copy(term, call)))
      throw new Fault(`these arguments do not fit the ${kind} ${name}`, term.place);
    return [definition, inner];
  }
}
