// Writes contexts and their choices as XLE's files have them.
import { interned } from '../collections/index.js';
import { ALWAYS, type Compound, type Term, term, writeTerm } from '../lfg/formats/index.js';
import type { Contexts, Space } from './contexts.js';
import { type Choice, type Context, EVERYWHERE, NOWHERE } from './formula.js';

const NEVER = 0;
const MOST_INLINE = 3;

export class ContextWriter {
  private readonly definitions: Compound[] = [];
  private readonly terms = new Map<string, Term>();
  private readonly mentioned = new Set<Choice>();

  constructor(private readonly contexts: Contexts) {}

  termOf(context: Context): Term {
    const { contexts } = this;
    const isAllThatIsLeft = contexts.alive !== EVERYWHERE && contexts.without(contexts.alive, context) === NOWHERE;
    return isAllThatIsLeft ? ALWAYS : this.written(context, 'any');
  }

  /** To be asked last. With `prune`, it has only the choices that the contexts written so far depend on. */
  space(prune: boolean): Space {
    const { contexts } = this;
    const stopped: Space['choices'] = [];
    const nogoods: Compound[] = [];
    const removed = contexts.without(EVERYWHERE, contexts.alive);
    if (removed !== NOWHERE) {
      // Only an alternative can be nogood, so any other context gets a choice with nothing else in it.
      const name = removed.name ?? `${contexts.unusedLetters()}1`;
      const context = this.written(removed, 'holds');
      if (!removed.name) stopped.push({ alternatives: [name], context });
      nogoods.push(term('nogood', term(name), ALWAYS));
    }
    const choices = contexts.choices.toReversed().flatMap((choice) => {
      if (prune && !this.mentioned.has(choice)) return [];
      const alternatives = choice.alternatives.map(({ name = '' }) => name);
      return [{ alternatives, context: this.written(choice.context, 'holds') }];
    });
    return { choices: [...choices.reverse(), ...stopped], equivalences: [...this.definitions, ...nogoods] };
  }

  /** Analyses cannot be counted under a `not`, so with `holds` and `fails` the term has none. */
  private written(context: Context, sense: 'any' | 'holds' | 'fails'): Term {
    return interned(this.terms, `${sense} ${context.id}`, () => {
      const { kind, parts, choice, name = '' } = context;
      if (choice) {
        this.mentioned.add(choice);
        if (sense !== 'fails') return term(name);
        const others = choice.alternatives.filter((other) => other !== context);
        return this.joined('or', [
          ...others.map((other) => this.written(other, 'holds')),
          this.written(choice.context, 'fails'),
        ]);
      }
      if (kind === 'not' && sense === 'any') return term('not', this.written(parts[0], sense));
      if (kind === 'not') return this.written(parts[0], sense === 'holds' ? 'fails' : 'holds');
      return this.joined(
        (kind === 'and') === (sense === 'fails') ? 'or' : 'and',
        parts.map((part) => this.written(part, sense)),
      );
    });
  }

  private joined(name: 'and' | 'or', given: Term[]): Term {
    const neutral = name === 'and' ? ALWAYS : NEVER;
    const args = given.filter((part) => part !== neutral);
    if (args.length < 2) return args[0] ?? neutral;
    const text = writeTerm({ name, args });
    if (text.split(',').length <= MOST_INLINE) return { name, args };
    return interned(this.terms, text, () => {
      const abbreviation = term(`CV_${String(this.definitions.length + 1).padStart(3, '0')}`);
      this.definitions.push(term('define', abbreviation, { name, args }));
      return abbreviation;
    });
  }
}
