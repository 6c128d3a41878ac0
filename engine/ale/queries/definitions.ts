// What a grammar defines, by name.
import type { Definition, DefinitionKind, Hierarchy } from '../../model/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { argumentsOf, locate, match, type Statement, subterms, writeTerm } from '../reader/index.js';

export interface Named extends Statement {
  kind: DefinitionKind & Statement['kind'];
  /** Without arguments or arity. Empty categories are numbered from 1, and a principle has the name of its type. */
  name: string;
  /** Set for a constraint that is stated with `*>`: how messages name it. */
  principle?: string;
}

/** The declarations in force, but for the signature's. */
export function namedStatements({ statements, program, parts, scope }: CompiledGrammar): Named[] {
  let empties = 0;
  return statements.flatMap((statement): Named[] => {
    const { kind, term } = statement;
    const [head] = argumentsOf(term);
    switch (kind) {
      case 'empty':
        return [{ ...statement, kind, name: String(++empties) }];
      case 'rule':
      case 'lexical-rule':
        return [{ ...statement, kind, name: writeTerm(head, program.operators) }];
      case 'principle': {
        const read = parts.constraints.value.principles.find(({ place }) => place === term.place);
        const named = (type: number): Named => ({
          ...statement,
          kind: 'constraint',
          name: scope.sorts.name(type),
          principle: read?.name,
        });
        return read?.triggers.map(named) ?? [];
      }
      case 'universal':
        return [{ ...statement, kind: 'constraint', name: head.name }];
      case 'word':
      case 'macro':
      case 'function':
      case 'clause':
      case 'constraint':
        return [{ ...statement, kind, name: head.name }];
      default:
        return [];
    }
  });
}

export function definitionsOf(compiled: CompiledGrammar): Definition[] {
  const { signature } = compiled.scope.sorts;
  const definitions: Definition[] = [];
  signature.hierarchy.types.forEach(({ name, place, features = [] }, type) => {
    definitions.push({ kind: 'type', name, source: locate(place) });
    for (const declared of features) {
      const introduces = signature.introducers[signature.featureNumbers.get(declared.feature) ?? 0] === type;
      if (introduces) definitions.push({ kind: 'feature', name: declared.feature, source: locate(declared.place) });
    }
  });
  const words = new Set<string>();
  for (const { kind, name, place } of namedStatements(compiled)) {
    definitions.push({ kind, name, source: locate(place) });
    if (kind === 'word') words.add(name);
  }
  // A word that only lexical rules make is found at the entry that they start from.
  for (const [name, [{ place }]] of compiled.lexicon) {
    if (!words.has(name)) definitions.push({ kind: 'word', name, source: locate(place) });
  }
  return definitions;
}

export function hierarchiesOf({ scope }: CompiledGrammar): Hierarchy[] {
  const { types } = scope.sorts.signature.hierarchy;
  const below = new Map(types.map(({ name, subtypes = [] }) => [name, subtypes]));
  const hierarchies: Hierarchy[] = [{ title: 'Types', kind: 'type', roots: ['bot'], below }];
  const calls = new Map<string, string[]>();
  for (const definition of [...scope.macros.values()].flat()) {
    const [{ name }, body] = argumentsOf(definition);
    const called = subterms(body).flatMap((term) =>
      (match(term, '@', 1) ?? []).filter((call) => call.kind === 'compound'),
    );
    calls.set(name, [...new Set([...(calls.get(name) ?? []), ...called.map((call) => call.name)])]);
  }
  const inner = new Set([...calls].flatMap(([name, called]) => called.filter((other) => other !== name)));
  const roots = [...calls.keys()].filter((name) => !inner.has(name));
  return calls.size > 0 ? [...hierarchies, { title: 'Macros', kind: 'macro', roots, below: calls }] : hierarchies;
}
