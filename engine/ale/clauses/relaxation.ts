// Goals relaxed to pure logic. A relaxed goal has a solution that subsumes each solution of the real one, in whatever
// order it is run, so what it rules out is truly impossible.
import type { Place } from '../reader/index.js';
import { assemble } from './assembler.js';
import { link, type Procedure, type ProcedureNames } from './code.js';
import { Machine } from './machine.js';
import { type Native, Outcome } from './natives.js';
import { Builder, type Clause, type Goal } from './syntax.js';

/** A procedure that is running this many times over just succeeds. */
const MOST_RECURSION = 5;

/** Drops cuts, negations, identity tests, Prolog, and calls of what is undefined. */
export function relax(goal: Goal, procedures: (Procedure | undefined)[]): Goal {
  const make = new Builder(goal.origin.place);
  const inner = (part: Goal): Goal => relax(part, procedures);
  switch (goal.kind) {
    case 'and':
    case 'or':
      return { ...goal, parts: goal.parts.map(inner) };
    case 'if': {
      const { condition, consequent, alternative } = goal;
      const negates = consequent.kind === 'or' && consequent.parts.length === 0;
      return negates ? inner(alternative) : make.either(inner(make.all(condition, consequent)), inner(alternative));
    }
    case 'opaque':
      return inner(goal.goal);
    case 'call':
      return procedures[goal.procedure] ? goal : make.all();
    case 'satisfy':
    case 'when':
      return goal;
    default:
      return make.all();
  }
}

const tooDeep: Native = (machine) => (machine.recursion() >= MOST_RECURSION ? Outcome.Success : Outcome.Failure);

/** A machine with these procedures, and these type constraints among them, in a form that always ends. */
export function relaxedMachine(
  real: Machine,
  names: ProcedureNames,
  definitions: Procedure[],
  constraints = new Map<number, number[]>(),
): Machine {
  const procedures = link(names, definitions);
  const relaxed = (name: string, place: Place, clauses: Clause[]): Procedure => {
    const make = new Builder(place);
    const anything = clauses[0].head.map(() => ({ kind: 'and' as const, parts: [], origin: make.origin }));
    const giveUp: Clause = {
      head: anything,
      body: make.all(make.native(tooDeep), { kind: 'cut', origin: make.origin }),
    };
    const own = clauses.map(({ head, body }) => ({ head, body: relax(body, procedures) }));
    return assemble(real.sorts, name, place, [giveUp, ...own]);
  };
  for (const { name, place, clauses } of definitions) procedures[names.number(name)] = relaxed(name, place, clauses);
  return Object.assign(new Machine(real.sorts, names, procedures, constraints), { assembleBody: relaxed });
}
