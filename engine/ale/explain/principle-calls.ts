// Which principles call a relation. A waiting goal does not remember who started it, so this is read from the text.
import type { Principle } from '../clauses/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { argumentsOf, type Place, subterms, type Term } from '../reader/index.js';

export class PrincipleCalls {
  /** For each relation or macro, by its name: who calls it, at any depth. `undefined` is any rule or entry. */
  private readonly callers = new Map<string, Set<Principle | undefined>>();
  private readonly clauses: Term[];

  constructor({ statements, parts }: CompiledGrammar) {
    const definitions = new Map<string, Term[]>();
    const of = (kinds: RegExp): Term[] => statements.flatMap(({ kind, term }) => (kinds.test(kind) ? term : []));
    this.clauses = of(/^(clause|function)$/);
    for (const term of [...this.clauses, ...of(/^macro$/)]) {
      const { name } = argumentsOf(term)[0];
      if (!definitions.get(name)?.push(term)) definitions.set(name, [term]);
    }
    const visit = (term: Term, caller?: Principle): void => {
      const waiting = [term];
      for (const next of waiting) {
        for (const { name } of subterms(next).filter((part) => definitions.has(part.name))) {
          const known = this.callers.get(name) ?? new Set();
          if (!known.has(caller)) waiting.push(...(definitions.get(name) ?? []));
          this.callers.set(name, known.add(caller));
        }
      }
    };
    const { principles } = parts.constraints.value;
    for (const term of of(/^(principle|constraint|universal|word|empty|rule|lexical-rule)$/))
      visit(
        term,
        principles.find(({ place }) => place === term.place),
      );
  }

  /**
   * The principle for which the `when` at this place waits: the only one that can, or else `running`, if that can.
   */
  behind(when: Place, running?: Principle): Principle | undefined {
    const clause = this.clauses.findLast(({ place }) => place.source === when.source && place.offset <= when.offset);
    const callers = [...((clause && this.callers.get(argumentsOf(clause)[0].name)) ?? [])];
    return callers.length === 1 ? callers[0] : callers.find((caller) => running && caller?.place === running.place);
  }
}
