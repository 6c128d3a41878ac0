// Why premises have no proof: which resource is missing or left over, and the words and lines concerned.
import type { Budget, Citation } from '../model/index.js';
import { type Atom, atomText, balanceOf, curried, isModifier } from './logic/formula.js';
import type { Premise, PremiseSet, SilentWord } from './logic/premise.js';
import { fillChart } from './prover/chart.js';
import { bit, type Compiled, compile, leadingToGoals, sizeOf, variablesCancel } from './prover/compile.js';

export interface GlueReason {
  /** `scope`: a premise binds a resource that nothing in its scope can use. */
  kind: 'no-premises' | 'missing' | 'left-over' | 'scope' | 'circular';
  /** The atom that is missing or left over, and by how many. */
  atom?: string;
  count?: number;
  message: string;
  notes: string[];
  sources: Citation[];
}

function listed(names: string[]): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

function namesOf(premises: Premise[]): string {
  return listed([...new Set(premises.map(({ words, meaning }) => (words ? `"${words}"` : meaning)))]);
}

function times(count: number): string {
  return count === 1 ? 'once' : count === 2 ? 'twice' : `${count} times`;
}

function sourcesOf(premises: Premise[], silent: SilentWord[] = []): Citation[] {
  return [
    ...premises.flatMap(({ source }) => source ?? []),
    ...silent.flatMap(({ word, entry }) =>
      entry ? { ...entry, text: 'no premise', owner: `"${word}"`, calls: [] } : [],
    ),
  ];
}

/** How much more often a premise produces an atom than it consumes it. */
function shareOf({ formula }: Premise, atom: Atom): number {
  return balanceOf([formula]).get(atomText(atom))?.surplus ?? 0;
}

function silenceOf(words: SilentWord[]): string[] {
  return words.length > 0 ? [`no premise comes from ${listed(words.map(({ word }) => `"${word}"`))}`] : [];
}

class Diagnosis {
  private readonly premises: Premise[];
  private readonly compiled: Compiled;

  constructor(
    private readonly set: PremiseSet,
    private readonly budget: Budget,
  ) {
    this.premises = set.premises;
    this.compiled = compile(set.premises, budget);
  }

  reasons(): GlueReason[] {
    if (this.compiled.goals.length === 0 && variablesCancel(this.premises)) return this.unbalanced();
    const leading = leadingToGoals(this.compiled)();
    const stranded = this.premises.filter((_, index) => !(leading & bit(index)));
    return stranded.length > 0 ? [this.stranded(stranded)] : this.stuck();
  }

  /** `3_e (SUBJ s::, "the dog")` */
  private described(atom: Atom): string {
    const { path, words } = this.resourceOf(atom) ?? {};
    const about = [path, words && `"${words}"`].filter(Boolean).join(', ');
    return atomText(atom) + (about && ` (${about})`);
  }

  private resourceOf({ name }: Atom): PremiseSet['resources'][number] | undefined {
    return this.set.resources.find((resource) => resource.name === name);
  }

  private unbalanced(): GlueReason[] {
    const left = [...balanceOf(this.premises.map(({ formula }) => formula)).values()].filter(
      ({ atom, surplus }) => surplus !== 0 && !atom.isVariable,
    );
    if (left.length === 0) return [this.circular(this.premises)];
    // One atom may be left, as the goal: the sentence's own, or else that to which most premises lead.
    const rank = (atom: Atom): number =>
      (this.resourceOf(atom)?.isTop && atom.type === 't' ? this.premises.length : 0) +
      sizeOf(leadingToGoals({ ...this.compiled, goals: [atomText(atom)] })());
    const ranked = left.filter(({ surplus }) => surplus > 0).map((each) => ({ each, rank: rank(each.atom) }));
    const goal = ranked.sort((a, b) => b.rank - a.rank)[0]?.each;
    const faulty = left
      .map((each) => ({ ...each, surplus: each.surplus - Number(each === goal) }))
      .filter(({ surplus }) => surplus !== 0)
      .sort((a, b) => Math.sign(a.surplus) - Math.sign(b.surplus));
    return faulty.map(({ atom, surplus }) => {
      const reason = this.imbalance(atom, surplus);
      // A determiner without its noun leaves both types too, but there one premise has them both.
      const isTwin = ({ atom: other, surplus: more }: { atom: Atom; surplus: number }): boolean =>
        other.name === atom.name && more > 0 && !this.premises.some((own) => shareOf(own, atom) && shareOf(own, other));
      const twin = surplus < 0 && left.find(isTwin)?.atom;
      if (twin) reason.notes.unshift(`${atomText(twin)} is produced instead: the types differ`);
      return reason;
    });
  }

  private imbalance(atom: Atom, surplus: number): GlueReason {
    const shares = this.premises.map((premise) => shareOf(premise, atom));
    const [producers, consumers] = [1, -1].map((sign) => this.premises.filter((_, i) => shares[i] * sign > 0));
    const [produced, consumed] = [1, -1].map((sign) => shares.reduce((sum, n) => sum + Math.max(0, n * sign), 0));
    const made = `produced ${produced > 1 || consumed > 0 ? `${times(produced)} ` : ''}by ${namesOf(producers)}`;
    const needed = `needed ${consumed > 1 || produced > 0 ? `${times(consumed)} ` : ''}by ${namesOf(consumers)}`;
    const isMissing = surplus < 0;
    const state = isMissing
      ? `is missing: it is ${needed}, but ${produced > 0 ? made : 'nothing produces it'}`
      : `is left over: it is ${made}, but ${consumed > 0 ? needed : 'nothing consumes it'}`;
    const { silent = [], silentAbove = [] } = this.resourceOf(atom) ?? {};
    const suspects = isMissing ? silent : [...silentAbove, ...silent];
    return {
      kind: isMissing ? 'missing' : 'left-over',
      atom: atomText(atom),
      count: Math.abs(surplus),
      message: `${this.described(atom)} ${state}`,
      notes: silenceOf(suspects),
      sources: sourcesOf(isMissing ? [...consumers, ...producers] : [...producers, ...consumers], suspects),
    };
  }

  /** The atoms cancel, but the results of these premises lead to no goal. */
  private stranded(premises: Premise[]): GlueReason {
    const modifier = premises.find(({ formula }) => isModifier(formula));
    if (!modifier) return this.circular(premises);
    const { result } = curried(modifier.formula);
    const { silent = [] } = this.resourceOf(result) ?? {};
    return {
      kind: 'missing',
      atom: atomText(result),
      count: 1,
      message: `${this.described(result)} is missing: it is modified by ${namesOf([modifier])}, but the rest of the proof does not have it`,
      notes: silenceOf(silent),
      sources: sourcesOf(premises, silent),
    };
  }

  private circular(premises: Premise[]): GlueReason {
    const message = `the premises of ${namesOf(premises)} only feed one another, and lead to no result`;
    return { kind: 'circular', message, notes: [], sources: sourcesOf(premises) };
  }

  /** Every premise leads to the goal, but not all in one proof. */
  private stuck(): GlueReason[] {
    const { premises, compiled } = this;
    const chart = fillChart(compiled, this.budget);
    const unbound = premises.flatMap((premise, index): GlueReason[] => {
      const blocked = compiled.functors
        .filter((functor) => functor.index === index)
        .map(({ slots }) =>
          slots.find(
            ({ atom, needs }) => needs && !chart.get(atom)?.some(({ indices }) => (indices & needs) === needs),
          ),
        );
      const [slot] = blocked;
      if (!slot || blocked.includes(undefined)) return [];
      const bound = slot.hypotheses.map(({ formula }) => curried(formula).result);
      const users = premises.filter((other) => other !== premise && bound.some((atom) => shareOf(other, atom) < 0));
      const scope = blocked.length > 1 ? 'its scope' : slot.atom;
      const message = `${namesOf([premise])} binds ${listed(bound.map((atom) => this.described(atom)))}, but no proof of ${scope} can use it`;
      const notes = users.length > 0 ? [`it is needed by ${namesOf(users)}`] : [];
      return [{ kind: 'scope', atom: atomText(bound[0]), message, notes, sources: sourcesOf([premise, ...users]) }];
    });
    if (unbound.length > 0) return unbound;
    const largest = compiled.goals
      .flatMap((goal) => chart.get(goal) ?? [])
      .reduce((most, { indices }) => (sizeOf(indices) > sizeOf(most) ? indices : most), 0n);
    if (largest === 0n) return [this.circular(premises)];
    const unused = premises.filter((_, index) => !(largest & bit(index)));
    const message = `the atoms cancel, but even the largest proof has no place for ${namesOf(unused)}`;
    return [{ kind: 'left-over', message, notes: [], sources: sourcesOf(unused) }];
  }
}

/** For premises that have no proof. What is missing comes first. */
export function whyNoProof(set: PremiseSet, budget: Budget): GlueReason[] {
  if (set.premises.length > 0) return new Diagnosis(set, budget).reasons();
  return [{ kind: 'no-premises', message: 'there are no premises', notes: [], sources: [] }];
}
