// Candidates that change one type, feature, variable, atom or call of a declaration. The signature rules most out.
import {
  type Candidate,
  closerOf,
  type Evidence,
  isNearSpelling,
  orphanGain,
  renamings,
  type Token,
  usualNames,
} from '../../fixes/index.js';
import { BOT, NO_JOIN, type Signature } from '../signature/index.js';
import { type Declaration, endOfTerm, KEYWORDS } from './declarations.js';

/** The logarithm of the odds of each kind of slip, before likeness is considered. */
const ODDS = { type: -2, atom: -3, feature: -3.5, variable: -3, call: -3.5, keyword: 1 };
/** For a name that the signature does not allow where it stands. */
const FOR_A_MISFIT = 4;
/** For a variable that occurs once, and so shares nothing. */
const FOR_A_SINGLETON = 2;
const MOST_RELATIVES = 24;

function arityAt(tokens: Token[], index: number): number {
  if (tokens[index + 1]?.text !== '(' || tokens[index + 1].from !== tokens[index].to) return 0;
  const end = closerOf(tokens, index + 1);
  let arity = 1;
  for (let at = endOfTerm(tokens, index + 2) + 1; at < end; at = endOfTerm(tokens, at + 1) + 1)
    arity += Number(tokens[at].text === ',');
  return arity;
}

export class Names {
  constructor(
    private readonly signature: Signature,
    /** Macros, relations and functions by name. */
    private readonly byName: ReadonlyMap<string, Declaration[]>,
  ) {}

  private introducerOf(feature: string | undefined): number | undefined {
    return this.signature.introducers[this.signature.featureNumbers.get(feature ?? '') ?? -1];
  }

  /** The most general type that a feature's value has. */
  private valueOf(feature: string | undefined): number {
    const { appropriate, featureNumbers } = this.signature;
    const restrictions = appropriate[this.introducerOf(feature) ?? BOT];
    return restrictions.find((each) => each.feature === featureNumbers.get(feature ?? ''))?.type ?? BOT;
  }

  private unify(a: number | undefined, b: number | undefined): boolean {
    return this.signature.join(a ?? BOT, b ?? BOT) !== NO_JOIN;
  }

  /** The types near one in the hierarchy, with the number of steps to each. */
  private relativesOf(type: number): Map<number, number> {
    const { subtypes, supertypes } = this.signature.hierarchy;
    const steps = new Map([[type, 0]]);
    for (const [each, distance] of steps) {
      if (distance > 1 && (distance > 3 || steps.size > MOST_RELATIVES)) break;
      for (const next of [...supertypes[each], ...subtypes[each]]) if (!steps.has(next)) steps.set(next, distance + 1);
    }
    return steps;
  }

  private types(passage: Declaration, index: number, evidence: Evidence): Candidate[] {
    const token = passage.tokens[index];
    const { signature } = this;
    const { numbers } = signature.hierarchy;
    const [old, wanted] = [numbers.get(token.text), this.valueOf(token.setting?.[0])];
    const relatives = old === undefined ? new Map<number, number>() : this.relativesOf(old);
    const variables = passage.tokens.flatMap(({ role, text }) => (role === 'variable' ? text : []));
    const near =
      old === undefined ? [...numbers.keys(), ...variables].filter((name) => isNearSpelling(name, token.text)) : [];
    const usual = usualNames(token, ['type'], evidence).filter((name) => numbers.has(name));
    const mentioned = [...evidence.clues.mentioned.keys()].filter((name) => numbers.has(name));
    const names = [...near, ...usual, ...mentioned, ...[...relatives.keys()].map((type) => signature.name(type))];
    const oddsOf = (name: string): number => {
      const type = numbers.get(name);
      if (old === undefined || type === undefined) return ODDS.type + (near.includes(name) ? FOR_A_MISFIT : 0);
      // A more general type does away with any clash, so that it works says little.
      const distance = signature.subsumes(type, old) ? 6 : Math.max(2, relatives.get(type) ?? 5);
      return ODDS.type + 1 - distance / 2 + (this.unify(old, wanted) ? 0 : FOR_A_MISFIT);
    };
    const fitting = names.filter((name) => name !== 'bot' && this.unify(numbers.get(name), wanted));
    return renamings(passage, index, fitting, oddsOf, evidence);
  }

  private features(passage: Declaration, index: number, evidence: Evidence): Candidate[] {
    const { tokens } = passage;
    const token = tokens[index];
    const { features, hierarchy, atom } = this.signature;
    const holder = this.valueOf(token.setting?.[0]);
    const value = tokens.slice(index + 2, index + 5).find(({ text }) => text !== '(');
    const valueType =
      value?.role === 'feature'
        ? this.introducerOf(value.text)
        : value?.text === 'a_'
          ? atom
          : hierarchy.numbers.get(value?.text.replace(/^\[$/, 'list') ?? '');
    const fits = (name: string): boolean =>
      this.unify(this.introducerOf(name), holder) && this.unify(this.valueOf(name), valueType);
    const isKnown = this.introducerOf(token.text) !== undefined;
    const oddsOf = (name: string): number =>
      ODDS.feature + ((isKnown ? !fits(token.text) : isNearSpelling(name, token.text)) ? FOR_A_MISFIT : 0);
    return renamings(passage, index, features.filter(fits), oddsOf, evidence, 6);
  }

  private variables(passage: Declaration, index: number, evidence: Evidence): Candidate[] {
    const token = passage.tokens[index];
    const others = passage.tokens.filter((other) => other.role === 'variable' && other !== token);
    const oddsFor = (name: string): number => {
      const places = others.filter(({ text }) => text === name);
      const isAlike = places.some(({ setting }) => setting?.[0] === token.setting?.[0]);
      // Two occurrences are the rule: the first names a value, and the second shares it.
      return [-FOR_A_SINGLETON, FOR_A_SINGLETON / 2, -0.5][Math.min(2, places.length)] + Number(isAlike) * 1.5;
    };
    const isSingleton = others.every(({ text }) => text !== token.text);
    const types = isSingleton
      ? [token.text.toLowerCase()].filter((name) => this.signature.hierarchy.numbers.has(name))
      : [];
    const oddsOf = (name: string): number =>
      ODDS.variable + oddsFor(name) - oddsFor(token.text) + (isSingleton && isNearSpelling(name, token.text) ? 2 : 0);
    return renamings(passage, index, [...others.map(({ text }) => text), ...types], oddsOf, evidence, 6);
  }

  private calls(passage: Declaration, index: number, evidence: Evidence): Candidate[] {
    const token = passage.tokens[index];
    const { likeness } = evidence;
    const role = token.role ?? '';
    const arity = arityAt(passage.tokens, index);
    const names = token.defines
      ? [...likeness.namesOf(role, 'used').keys()].filter((name) => isNearSpelling(name, token.text))
      : [...likeness.namesOf(role, 'defined').keys()].filter((name) =>
          this.byName.get(name)?.some(({ tokens }) => arityAt(tokens, 0) === arity),
        );
    return renamings(passage, index, names, (name) => ODDS.call + orphanGain(token, name, likeness) / 2, evidence);
  }

  changesAt(passage: Declaration, index: number, evidence: Evidence): Candidate[] {
    const token = passage.tokens[index];
    switch (token.role) {
      case 'type':
        return this.types(passage, index, evidence);
      case 'feature':
        return this.features(passage, index, evidence);
      case 'variable':
        return this.variables(passage, index, evidence);
      case 'atom':
        return renamings(passage, index, usualNames(token, ['atom'], evidence), () => ODDS.atom, evidence, 4);
      case 'macro':
      case 'relation':
        return this.calls(passage, index, evidence);
      default:
        return [];
    }
  }

  /** In a declaration with a diagnostic, and in the signature, where other changes would make another theory. */
  respellingsAt(passage: Declaration, index: number, evidence: Evidence): Candidate[] {
    const { text, role = '' } = passage.tokens[index];
    const { likeness } = evidence;
    if (!/^\p{Ll}/u.test(text) || KEYWORDS.includes(text) || likeness.spreadOf(text) > 1) return [];
    const known = passage.kind === 'signature' ? [...KEYWORDS, ...likeness.namesOf(role).keys()] : KEYWORDS;
    return renamings(
      passage,
      index,
      known.filter((name) => isNearSpelling(name, text)),
      () => ODDS.keyword,
      evidence,
    );
  }
}
