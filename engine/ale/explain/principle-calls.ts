// Which principles call a relation. A waiting goal does not remember who started it, so this is read from the text.
import type { Principle } from '../clauses/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { argumentsOf, subterms, type Term } from '../reader/index.js';

export class PrincipleCalls {
  /** For each relation or macro, by its name: who calls it, at any depth. `undefined` is any rule or entry. */
  private readonly callers = new Map<string, Set<Principle | undefined>>();

  constructor({ statements, parts }: CompiledGrammar) {
    const definitions = new Map<string, Term[]>();
    const of = (kinds: RegExp): Term[] => statements.flatMap(({ kind, term }) => (kinds.test(kind) ? term : []));
    for (const term of of(/^(clause|function|macro)$/)) {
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

  /** The principle for which a waiting goal of this name works: the only one that can, or else `running`, if that can. */
  behind(goal: string, running?: Principle): Principle | undefined {
    const relation = / in the relation (.*)\/\d+$/.exec(goal)?.[1] ?? '';
    const callers = [...(this.callers.get(relation) ?? [])];
    return callers.length === 1 ? callers[0] : callers.find((caller) => running && caller?.place === running.place);
  }
}
