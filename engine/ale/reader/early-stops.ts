// A full stop in the place of a comma cuts a declaration in two, and either half may then be faulty.
import type { Source } from '../../text/index.js';
import { Fault } from './faults.js';
import { parseClause } from './parser.js';
import { declarationKind, type Program } from './program.js';
import type { Token } from './tokens.js';

/** The error, if these two clauses are one declaration but for the full stop between them. */
export function earlyStop(
  first: Token[],
  second: Token[],
  source: Source,
  { operators, dialect }: Program,
): Fault | undefined {
  const stop = first[first.length - 1];
  const comma: Token = { ...stop, kind: 'punctuation', text: ',' };
  for (const between of [[comma], []]) {
    try {
      if (!declarationKind(parseClause([...first.slice(0, -1), ...between, ...second], source, operators), dialect))
        continue;
    } catch (error) {
      if (error instanceof Fault) continue;
      throw error;
    }
    const advice = between.length > 0 ? 'write a comma in its place' : 'remove it';
    return new Fault(`this full stop ends the declaration too early; ${advice}`, { source, offset: stop.offset });
  }
  return undefined;
}
