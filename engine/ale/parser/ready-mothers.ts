// A rule's mother mostly starts with a type, which brings dozens of principles. What comes before the mother's first
// variable does not depend on the daughters. So it is solved once, when the grammar is compiled, and kept with the
// goals that then wait. The rule still does the same steps in the same order, so cuts and counts are as they were.
import { Budget, Stopped } from '../../model/index.js';
import {
  assemble,
  Builder,
  type Description,
  findSatisfiers,
  type Machine,
  type Native,
  Outcome,
  type Procedure,
  variablesIn,
} from '../clauses/index.js';
import { Fault } from '../reader/index.js';
import { type Frozen, thaw } from '../unifier/index.js';
import type { Rule } from './rules.js';

const MOST_MOTHERS = 64;
const MOST_STEPS = 100_000;

function conjunctsOf(description: Description): Description[] {
  return description.kind === 'and' ? description.parts.flatMap(conjunctsOf) : [description];
}

/** Nothing where they are too many, or do not end: the rule may never get as far as its mother. */
function satisfiersOf(machine: Machine, description: Description): Frozen[] | undefined {
  const { budget } = machine;
  const found: Frozen[] = [];
  budget.check();
  machine.budget = new Budget({ events: MOST_STEPS });
  try {
    findSatisfiers(
      machine,
      'a mother',
      description.origin.place,
      [{ descriptions: [description] }],
      found,
      MOST_MOTHERS,
    );
    return found.length < MOST_MOTHERS ? found : undefined;
  } catch (error) {
    if (error instanceof Stopped || error instanceof Fault) return undefined;
    throw error;
  } finally {
    machine.budget = budget;
  }
}

/** The rule's procedure, with the start of its mother ready made. */
export function withReadyMother(machine: Machine, { variants, procedure }: Rule): Procedure {
  const { name, place } = procedure;
  const make = new Builder(place);
  const clauses = procedure.clauses.map((clause, i) => {
    const { mother } = variants[i];
    const parts = conjunctsOf(mother);
    const open = parts.findIndex((part) => variablesIn(part).length > 0);
    const [start, rest] = [parts.slice(0, open < 0 ? undefined : open), open < 0 ? [] : parts.slice(open)];
    const mothers = start.length > 0 && satisfiersOf(machine, { kind: 'and', parts: start, origin: mother.origin });
    if (!mothers || clause.body.kind !== 'and') return clause;
    const supply: Native = (running, attempt) => {
      if (attempt >= mothers.length) return Outcome.Failure;
      running.result = thaw(running.heap, mothers[attempt]);
      return attempt + 1 < mothers.length ? Outcome.Retry : Outcome.Success;
    };
    const ready = make.native(supply, [], { kind: 'and', parts: [...clause.head, ...rest], origin: mother.origin });
    return { ...clause, body: make.all(...clause.body.parts.slice(0, -1), ready) };
  });
  return assemble(machine.sorts, name, place, clauses);
}
