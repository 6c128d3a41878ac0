import { Fault, type Report } from '../reader/index.js';
import type { TypeDeclaration } from './declarations.js';

export const BOT = 0;
export const NO_JOIN = -1;
/** The table of joins grows with the square of this. */
export const MOST_TYPES = 12_000;

/** Types are numbered so that each comes after all its supertypes. */
export interface TypeHierarchy {
  types: TypeDeclaration[];
  numbers: Map<string, number>;
  subtypes: number[][];
  supertypes: number[][];
  /** The join of `a` and `b` is at `a * width + b`. Two rows and columns are spare, for atoms and variables. */
  joins: Int16Array;
  width: number;
}

function cycleAmong(left: TypeDeclaration[]): Fault {
  const path: TypeDeclaration[] = [];
  let type: TypeDeclaration | undefined = left[0];
  while (type && !path.includes(type)) {
    const name: string = type.name;
    path.unshift(type);
    type = left.find((parent) => parent.subtypes?.includes(name));
  }
  const cycle = path.slice(0, path.indexOf(type ?? left[0]) + 1);
  const names = [...cycle, cycle[0]].map(({ name }) => name).join(' sub ');
  return new Fault(`the type ${cycle[0].name} is its own subtype: ${names}`, cycle[0].place);
}

export function generalFirst(declared: Map<string, TypeDeclaration>): TypeDeclaration[] {
  const parents = new Map<string, number>();
  for (const { subtypes = [] } of declared.values()) {
    for (const name of subtypes) parents.set(name, (parents.get(name) ?? 0) + 1);
  }
  const order = [...declared.values()].filter(({ name }) => name === 'bot');
  for (const { subtypes = [] } of order) {
    for (const name of subtypes) {
      parents.set(name, (parents.get(name) ?? 0) - 1);
      const type = declared.get(name);
      if (type && parents.get(name) === 0) order.push(type);
    }
  }
  if (order.length < declared.size) throw cycleAmong([...declared.values()].filter(({ name }) => parents.get(name)));
  return order;
}

/** Fills each row from those of more specific types: a join is the most general of the joins with the subtypes. */
function fillJoins({ types, subtypes, joins, width }: TypeHierarchy, report: Report): boolean {
  const reported = new Set<string>();
  for (let a = types.length - 1; a >= 0; a--) {
    const row = a * width;
    joins[row + a] = a;
    for (let b = a; b < types.length; b++) if (joins[row + b] === b) for (const c of subtypes[b]) joins[row + c] = c;
    for (let b = types.length - 1; b >= 0; b--) {
      if (joins[row + b] === b || !subtypes[b].some((c) => joins[row + c] !== NO_JOIN)) continue;
      const common = subtypes[b].map((c) => joins[row + c]).filter((join) => join !== NO_JOIN);
      const join = common.reduce((x, y) => Math.min(x, y));
      joins[row + b] = join;
      if (join === a || common.every((c) => joins[join * width + c] === c)) continue;
      const rivals = [...new Set(common)].filter((c) => !common.some((d) => d !== c && joins[d * width + c] === c));
      const names = rivals.map((c) => types[c].name).sort();
      if (reported.has(names.join())) continue;
      reported.add(names.join());
      const [first, second] = [types[Math.min(a, b)].name, types[Math.max(a, b)].name];
      report.error(
        types[a].place,
        `the types ${first} and ${second} have no single most general common subtype, but ${names.join(' and ')}; ` +
          `add "${first}_${second} sub [${names.join(',')}]." and make it a subtype of both`,
      );
    }
  }
  return reported.size === 0;
}

/** Gives nothing, after reporting why, unless every two consistent types have one join. */
export function buildHierarchy(declared: Map<string, TypeDeclaration>, report: Report): TypeHierarchy | undefined {
  const types = generalFirst(declared);
  if (types.length > MOST_TYPES)
    throw new Fault(`a signature has at most ${MOST_TYPES} types`, types[MOST_TYPES].place);
  const numbers = new Map(types.map(({ name }, type) => [name, type]));
  const subtypes = types.map((type) => (type.subtypes ?? []).map((name) => numbers.get(name) ?? BOT));
  const supertypes = types.map((): number[] => []);
  subtypes.forEach((below, type) => {
    for (const subtype of below) supertypes[subtype].push(type);
  });
  const width = types.length + 2;
  const hierarchy = { types, numbers, subtypes, supertypes, joins: new Int16Array(width * width).fill(NO_JOIN), width };
  return fillJoins(hierarchy, report) ? hierarchy : undefined;
}
