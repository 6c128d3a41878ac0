// The operations on contexts, in a choice space that grows while rules apply.
//
// Decision diagrams outgrow a chart's choices, so a context stays a formula. It also records in which of some sample
// analyses it holds. Contexts that differ on a sample differ, which settles most questions. Where a new context agrees
// with an older one on every sample, a proof is sought, and the older stands for both. So a context that holds in no
// analysis is always NOWHERE, and `not(A1)` comes out as `A2`.
import { interned, mix } from '../collections/index.js';
import { ALWAYS, type Analyses, isCompound, lettersOf, type Term, textOf } from '../lfg/formats/index.js';
import type { Budget } from '../model/index.js';
import { type Choice, type Context, EVERYWHERE, NOWHERE, SAMPLE_WORDS } from './formula.js';
import { Prover } from './proofs.js';

export type Space = Pick<Analyses, 'choices' | 'equivalences'>;

function hashOf({ samples }: Context): number {
  let hash = 0;
  for (let i = 0; i < SAMPLE_WORDS; i++) hash = mix(hash, samples[i]);
  return hash;
}

export class Contexts {
  readonly nowhere = NOWHERE;
  readonly everywhere = EVERYWHERE;
  /** Each comes after those that its context mentions. */
  readonly choices: Choice[] = [];
  /** The analyses that no nogood has removed. */
  alive = EVERYWHERE;
  private readonly given = new Map<string, Space['choices'][number]>();
  private readonly definitions = new Map<string, Term>();
  private readonly named = new Map<string, Context>();
  private readonly formulas = new Map<string, Context>();
  private readonly bySamples = new Map([NOWHERE, EVERYWHERE].map((context) => [hashOf(context), context]));
  private readonly prover: Prover;
  private ids = 2;
  private letters = 0;
  private random = 1;

  /** The space must not depend on itself, as `ChoiceSpace` checks. */
  constructor(
    { choices, equivalences }: Space,
    private readonly budget: Budget,
  ) {
    this.prover = new Prover(this.choices, budget);
    for (const { name, args } of equivalences) if (name === 'define') this.definitions.set(textOf(args[0]), args[1]);
    for (const choice of choices) for (const name of choice.alternatives) this.given.set(name, choice);
    for (const name of this.given.keys()) this.called(name);
    for (const { name, args } of equivalences) if (name === 'nogood') this.remove(this.of(args[0]));
  }

  /** The context that a file writes so. */
  of(written: Term): Context {
    if (!isCompound(written)) return written === ALWAYS ? EVERYWHERE : NOWHERE;
    if (written.args.length === 0) return this.called(written.name);
    const parts = written.args.map((part) => this.of(part));
    if (written.name === 'and') return parts.reduce((a, b) => this.and(a, b));
    return written.name === 'or' ? this.union(parts) : this.not(this.union(parts));
  }

  and(a: Context, b: Context): Context {
    if (a === b || b === EVERYWHERE || a === NOWHERE) return a;
    return a === EVERYWHERE || b === NOWHERE ? b : this.formula('and', [a, b]);
  }

  without(a: Context, b: Context): Context {
    return a === b || a === NOWHERE ? NOWHERE : this.and(a, this.not(b));
  }

  union(contexts: Context[]): Context {
    if (contexts.includes(EVERYWHERE)) return EVERYWHERE;
    const parts = [...new Set(contexts)].filter((context) => context !== NOWHERE);
    return parts.length > 1 ? this.formula('or', parts) : (parts[0] ?? NOWHERE);
  }

  /** Whether it holds in an analysis that is left. */
  isPossible(context: Context): boolean {
    return this.and(context, this.alive) !== NOWHERE;
  }

  remove(analyses: Context): void {
    this.alive = this.without(this.alive, analyses);
  }

  /** Opens a new choice of two alternatives. */
  split(context: Context): Context[] {
    const letters = this.unusedLetters();
    return this.addChoice([`${letters}1`, `${letters}2`], context);
  }

  unusedLetters(): string {
    for (;;) {
      const letters = lettersOf(this.letters++);
      if (!this.named.has(`${letters}1`) && !this.named.has(`${letters}2`)) return letters;
    }
  }

  private not(context: Context): Context {
    if (context.kind === 'not') return context.parts[0];
    return context === NOWHERE ? EVERYWHERE : context === EVERYWHERE ? NOWHERE : this.formula('not', [context]);
  }

  private called(name: string): Context {
    return interned(this.named, name, () => {
      const choice = this.given.get(name);
      if (!choice) return this.of(this.definitions.get(name) ?? 0);
      return this.addChoice(choice.alternatives, this.of(choice.context))[choice.alternatives.indexOf(name)];
    });
  }

  private addChoice(names: string[], context: Context): Context[] {
    const choice: Choice = { alternatives: [], context };
    for (const name of names) {
      const samples = new Int32Array(SAMPLE_WORDS);
      choice.alternatives.push({ id: this.ids++, kind: 'alternative', parts: [], samples, name, choice });
    }
    // Each sample in the context takes one alternative, at random.
    for (let word = 0; word < SAMPLE_WORDS; word++)
      for (let bits = context.samples[word]; bits !== 0; bits &= bits - 1) {
        this.random = (Math.imul(this.random, 1664525) + 1013904223) >>> 0;
        choice.alternatives[Math.floor((this.random / 2 ** 32) * names.length)].samples[word] |= bits & -bits;
      }
    this.choices.push(choice);
    return choice.alternatives.map((alternative, index) => {
      interned(this.bySamples, hashOf(alternative), () => alternative);
      const own = context === NOWHERE ? NOWHERE : alternative;
      this.named.set(names[index], own);
      return own;
    });
  }

  private formula(kind: Context['kind'], parts: Context[]): Context {
    parts.sort((a, b) => a.id - b.id);
    return interned(this.formulas, `${kind} ${parts.map(({ id }) => id)}`, () => {
      this.budget.spend(parts.length);
      const samples = parts[0].samples.slice();
      for (const { samples: own } of parts)
        for (let i = 0; i < SAMPLE_WORDS; i++)
          samples[i] = kind === 'and' ? samples[i] & own[i] : kind === 'or' ? samples[i] | own[i] : ~own[i];
      const made = { id: this.ids++, kind, parts, samples };
      const older = interned(this.bySamples, hashOf(made), () => made);
      return older !== made && this.prover.areEqual(older, made) ? older : made;
    });
  }
}
