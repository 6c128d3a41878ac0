import { checks, copy, links, Register, registers, rows, slots } from './arrays.js';
import { Header } from './copying.js';
import { joinOf, Sort } from './nodes.js';

/**
 * `checks` starts with these. Then come the paths, each as the place of a shorter path and one more feature, after the
 * empty one; and the tests, each as the places of a pattern and of a path, and a sort.
 */
export enum Checks {
  Version,
  Patterns,
  Paths,
  Tests,
  Size,
}

/**
 * Writes into `links` a 1 for each pattern that clashes with the structure in `copy`, and the sorts at its
 * paths. Where a path leads nowhere, the sort is that of a variable, which joins with any, so that all are in the table of
 * joins. `rows` gets the paths' nodes.
 */
export function sample(): void {
  const width = registers[Register.Width];
  const featureCount = registers[Register.FeatureCount];
  const first = checks[Checks.Patterns];
  const end = first + checks[Checks.Paths];
  let at: number = Checks.Size;
  for (let place = 0; place < first; place++) links[place] = 0;
  rows[first] = copy[Header.FirstRoot];
  links[first] = copy[rows[first]] < width ? copy[rows[first]] : width - 1;
  for (let place = first + 1; place < end; place++) {
    const node = rows[checks[at]];
    const slot = node > 0 && copy[node] < width ? slots[copy[node] * featureCount + checks[at + 1]] : 0;
    const value = slot === 0 ? ~(width - 1) : copy[node + slot];
    rows[place] = value;
    links[place] = value > 0 ? copy[value] : ~value;
    at += 2;
  }
  for (const last = at + 3 * checks[Checks.Tests]; at < last; at += 3)
    if (links[checks[at]] === 0 && joinOf(links[checks[at + 1]], checks[at + 2]) === Sort.NoJoin) links[checks[at]] = 1;
}
