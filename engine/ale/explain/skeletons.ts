// A TRALE rule is little more than a type, and its mother runs dozens of principles. To tolerate a failure in each of
// them, for every pair of edges, would take minutes. So a rule's skeleton is made first and without failures: its mother
// and the descriptions of its daughters. Failures come only as the daughters are unified with it.
import { Budget, Stopped } from '../../model/index.js';
import {
  Builder,
  type Description,
  findSatisfiers,
  type Goal,
  type Native,
  Outcome,
  type Procedure,
  supplyLast,
  supplyNext,
} from '../clauses/index.js';
import type { Rule } from '../parser/index.js';
import { compound, Fault, variable } from '../reader/index.js';
import type { Frozen } from '../unifier/index.js';
import type { Tracer } from './tracer.js';

const MOST_SKELETONS = 32;
const MOST_STEPS = 100_000;

/** A rule as the tracer runs it: with its skeletons ready made, and with the descriptions that they come from. */
export interface RuleForms {
  search: Procedure;
  replay: Procedure;
}

/** None where they are too many, or have no end. */
function skeletonsOf(
  { compiled: { machine } }: Tracer,
  { name, place }: Procedure,
  whole: Description,
  goal: Goal,
): Frozen[] {
  const found: Frozen[] = [];
  machine.begin(new Budget({ events: MOST_STEPS }));
  try {
    findSatisfiers(machine, name, place, [{ descriptions: [whole], goal }], found, MOST_SKELETONS);
  } catch (error) {
    if (error instanceof Stopped || error instanceof Fault) return [];
    throw error;
  }
  return found.length < MOST_SKELETONS ? found : [];
}

/** Nothing for a rule that has no skeletons, or does more than take daughters. That one is run as it is written. */
export function withSkeletons(tracer: Tracer, { variants, procedure }: Rule): RuleForms | undefined {
  const [{ mother, lines }] = variants;
  const described = lines.flatMap((line) => (line.kind === 'cat' || line.kind === 'sem_head' ? line.description : []));
  if (tracer.compiled.program.dialect !== 'trale' || variants.length > 1 || described.length < lines.length)
    return undefined;
  const { name, place } = procedure;
  const make = new Builder(place);
  const top = variable(place);
  const daughters = described.map(({ origin }, i) => variable(origin.place, `daughter ${i + 1}`));
  const whole = make.term(compound('skeleton', [top, ...daughters], place));
  const build = make.all(make.satisfy(top, mother), ...daughters.map((node, i) => make.satisfy(node, described[i])));
  const skeletons = skeletonsOf(tracer, procedure, whole, build);
  if (skeletons.length === 0) return undefined;

  const supply: Native = (machine, attempt) => {
    if (attempt >= skeletons.length) return Outcome.Failure;
    machine.result = tracer.thaw(skeletons[attempt]);
    return attempt + 1 < skeletons.length ? Outcome.Retry : Outcome.Success;
  };
  const taking = daughters.map((node, i) =>
    make.native(i === daughters.length - 1 ? supplyLast : supplyNext, [], new Builder(node.place).node(node)),
  );
  const startingWith = (start: Goal): Procedure =>
    tracer.assemble(name, place, [{ head: [make.node(top)], body: make.all(start, ...taking) }]);
  return { search: startingWith(make.native(supply, [], whole)), replay: startingWith(tracer.strictly(build)) };
}
