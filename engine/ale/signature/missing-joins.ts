// With the flag `msl` off, two types may have several most general common subtypes. A new type is put above those.
import { Fault } from '../reader/index.js';
import type { TypeDeclaration } from './declarations.js';
import { generalFirst, MOST_TYPES } from './hierarchy.js';

/** Adds a type for each intersection of two types' sets of subtypes that is no type's set, until none is left. */
export function addMissingJoins(declared: Map<string, TypeDeclaration>): void {
  const types = generalFirst(declared);
  const given = types.length;
  const numbers = new Map(types.map(({ name }, type) => [name, type]));
  // Each set is a row of bits, one for each declared type.
  const sets: bigint[] = new Array(given).fill(0n);
  for (let type = given - 1; type >= 0; type--)
    sets[type] = (types[type].subtypes ?? []).reduce(
      (set, name) => set | sets[numbers.get(name) ?? 0],
      1n << BigInt(type),
    );
  // V8 hashes a large BigInt by its last digit alone.
  const keyOf = (set: bigint): string => set.toString(32);
  const known = new Set(sets.map(keyOf));
  const branching = sets.flatMap((_, type) => (types[type].subtypes?.length ? type : []));
  for (let i = 0, count = 0; i < branching.length; i++) {
    for (const other of branching.slice(0, i)) {
      const [first, second] = [sets[branching[i]], sets[other]];
      const common = first & second;
      if (common === 0n || common === first || common === second || known.has(keyOf(common))) continue;
      known.add(keyOf(common));
      const { place } = types[branching[i]];
      if (sets.length >= MOST_TYPES)
        throw new Fault(`with its missing joins, the signature has over ${MOST_TYPES} types`, place);
      while (declared.has(`glbtype${++count}`));
      const added = { name: `glbtype${count}`, place, subtypes: [] };
      declared.set(added.name, added);
      types.push(added);
      branching.push(sets.push(common) - 1);
    }
  }
  if (types.length === given) return;
  const sizes = sets.map((set) => set.toString(2).replaceAll('0', '').length);
  const largestFirst = [...sets.keys()].sort((a, b) => sizes[b] - sizes[a]);
  for (const type of branching) {
    const immediate: number[] = [];
    const isUnder = (lower: number, upper: number): boolean => (sets[lower] & sets[upper]) === sets[lower];
    for (const lower of largestFirst)
      if (lower !== type && isUnder(lower, type) && !immediate.some((other) => isUnder(lower, other)))
        immediate.push(lower);
    types[type].subtypes = immediate.sort((a, b) => a - b).map((lower) => types[lower].name);
  }
}
