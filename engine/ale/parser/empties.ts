import { Stopped } from '../../model/index.js';
import type { Machine, Procedure } from '../clauses/index.js';
import type { Entry } from '../lexicon/index.js';
import { Paths } from '../unifier/index.js';
import { Agenda, type EdgePolicy } from './agenda.js';
import { Combiner } from './combiner.js';
import type { Forecaster } from './daughter-forecast.js';
import { countDerivations, type Edge } from './edges.js';
import { withReadyMother } from './ready-mothers.js';
import { RuleOpening } from './rule-opening.js';
import type { Rule } from './rules.js';

export interface Empties {
  /** Those declared, and all that the rules build from them alone. */
  edges: Edge[];
  openings: RuleOpening[];
  paths: Paths;
  /** By the sort of an edge's root, the indices of the openings that allow it, once that has been asked. */
  byRoot: Map<number, number[]>;
  /** The rules with as much of their mothers as can be made beforehand. */
  prepared?: Map<Rule, Procedure>;
}

const MOST_EMPTIES = 2000;
/** A rule that might start in more ways than this is tried without forecasts. */
const MOST_PREFIXES = 128;

function openingsOf(
  rule: Rule,
  empties: Edge[],
  combiner: Combiner,
  forecaster: Forecaster,
  paths: Paths,
): RuleOpening[] {
  const openings: RuleOpening[] = [];
  const prefixes: Edge[][] = [[]];
  for (const prefix of prefixes) {
    if (prefix.length > 0 && !combiner.goesOn(rule, prefix)) continue;
    const forecast = forecaster.forecast(
      rule,
      prefix.map(({ frozen }) => frozen),
    );
    if (!forecast) continue;
    openings.push(new RuleOpening(paths, rule, prefix, forecast));
    for (const empty of empties) prefixes.push([...prefix, empty]);
    if (prefixes.length > MOST_PREFIXES) return [new RuleOpening(paths, rule)];
  }
  return openings;
}

/** Closes the empty categories under the rules. Each combination is found once, from its newest member. */
export function closeEmpties(
  machine: Machine,
  entries: Entry[],
  rules: Rule[],
  policy: EdgePolicy,
  forecaster: Forecaster,
): Empties {
  machine.begin(machine.budget);
  machine.forgetFailures();
  const prepared = forecaster.runsPrinciples
    ? new Map(rules.map((rule) => [rule, withReadyMother(machine, rule)]))
    : undefined;
  const agenda = new Agenda(machine, policy);
  const combiner = new Combiner(machine, agenda, prepared);
  const closed: Edge[] = [];
  const standing = (): Edge[] => closed.filter((edge) => !agenda.replaced.has(edge));
  for (const entry of entries) agenda.add(entry.frozen, 0, 0, { entry });
  const enter = (edge: Edge): void => {
    if (closed.length >= MOST_EMPTIES) throw new Stopped('limit', `there are over ${MOST_EMPTIES} empty categories`);
    const optional = standing();
    const next = [...optional, edge];
    closed.push(edge);
    const neighbours = { prefix: [], optional, next, starting: [next] };
    for (const rule of rules) combiner.combine(rule, edge, neighbours);
  };
  agenda.drain({ enter });
  countDerivations(agenda.edges);
  const kept = standing();
  const paths = new Paths(machine.sorts);
  return {
    edges: kept,
    paths,
    byRoot: new Map(),
    prepared,
    openings: rules.flatMap((rule) => openingsOf(rule, kept, combiner, forecaster, paths)),
  };
}
