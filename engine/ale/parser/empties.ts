import { Stopped } from '../../core/budget.js';
import type { Machine } from '../clauses/machine.js';
import type { Entry } from '../lexicon/lexicon.js';
import { Paths } from '../unifier/quick-check.js';
import { Agenda, type Policy } from './agenda.js';
import { type Candidate, Combiner } from './combiner.js';
import { countDerivations, type Edge } from './edges.js';
import type { Forecaster } from './forecast.js';
import { Opening } from './opening.js';
import type { Rule } from './rules.js';

export interface Empties {
  /** Those declared, and all that the rules build from them alone. */
  edges: Edge[];
  openings: Opening[];
}

const MOST_EMPTIES = 2000;
/** A rule that might start in more ways than this is tried without forecasts. */
const MOST_PREFIXES = 128;

function openingsOf(
  rule: Rule,
  empties: Candidate[],
  combiner: Combiner,
  forecaster: Forecaster,
  paths: Paths,
): Opening[] {
  const openings: Opening[] = [];
  const prefixes: number[][] = [[]];
  for (const prefix of prefixes) {
    if (prefix.length > 0 && !combiner.goesOn(rule, empties, prefix)) continue;
    const forecast = forecaster.forecast(
      rule,
      prefix.map((i) => empties[i].edge.frozen),
    );
    if (!forecast) continue;
    openings.push(new Opening(paths, rule, prefix, forecast));
    for (const i of empties.keys()) prefixes.push([...prefix, i]);
    if (prefixes.length > MOST_PREFIXES) return [new Opening(paths, rule)];
  }
  return openings;
}

/** Closes the empty categories under the rules. Each combination is found once, from its newest member. */
export function closeEmpties(
  machine: Machine,
  entries: Entry[],
  rules: Rule[],
  policy: Policy,
  forecaster: Forecaster,
): Empties {
  machine.begin(machine.budget);
  machine.forgetFailures();
  const agenda = new Agenda(machine, policy);
  const combiner = new Combiner(machine, agenda);
  const closed: Candidate[] = [];
  const standing = (): Candidate[] => closed.filter(({ edge }) => !agenda.replaced.has(edge));
  for (const entry of entries) agenda.add(entry.frozen, 0, 0, { entry });
  const enter = (edge: Edge): void => {
    if (closed.length >= MOST_EMPTIES) throw new Stopped('limit', `there are over ${MOST_EMPTIES} empty categories`);
    const empties = standing();
    const fresh = combiner.place(edge);
    const next = [...empties, fresh];
    closed.push(fresh);
    const neighbours = { empties, prefix: [], optional: empties.length, next, starting: [next] };
    for (const rule of rules) combiner.combine(rule, fresh, neighbours);
  };
  agenda.drain({ enter });
  countDerivations(agenda.edges);
  const kept = standing();
  const paths = new Paths(machine.sorts);
  return {
    edges: kept.map(({ edge }) => edge),
    openings: rules.flatMap((rule) => openingsOf(rule, kept, combiner, forecaster, paths)),
  };
}
