import { checks, copy, links, Register, registers, slots } from './arrays.js';
import { Header } from './copying.js';
import { joinOf, Sort } from './nodes.js';

/** `checks` starts with these. Then come the paths, each after its length; and the tests: a pattern, a path and a sort. */
export enum Checks {
  Version,
  Patterns,
  Paths,
  Tests,
  Size,
}

/** The sort at the end of a path in `copy`. Where the path leads nowhere, it is that of a variable, which joins with any. */
function sortAt(path: number): number {
  const width = registers[Register.Width];
  let node = copy[Header.FirstRoot];
  for (let step = path + 1; step <= path + checks[path]; step++) {
    const slot =
      node > 0 && copy[node] < width ? slots[copy[node] * registers[Register.FeatureCount] + checks[step]] : 0;
    if (slot === 0) return width - 1;
    node = copy[node + slot];
  }
  return node > 0 ? copy[node] : ~node;
}

/** Writes into `links` the version, a 1 for each pattern that clashes with the structure in `copy`, and its paths' sorts. */
export function sample(): void {
  const sorts = 1 + checks[Checks.Patterns];
  let at: number = Checks.Size;
  links[0] = checks[Checks.Version];
  for (let i = 1; i < sorts; i++) links[i] = 0;
  for (let i = 0; i < checks[Checks.Paths]; i++) {
    links[sorts + i] = sortAt(at);
    at += checks[at] + 1;
  }
  for (const end = at + 3 * checks[Checks.Tests]; at < end; at += 3)
    if (joinOf(links[checks[at + 1]], checks[at + 2]) === Sort.NoJoin) links[checks[at]] = 1;
}
