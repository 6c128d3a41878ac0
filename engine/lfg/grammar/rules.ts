import type { Budget } from '../../model/index.js';
import {
  type Automaton,
  compileRegular,
  EPSILON,
  keyOf,
  type Label,
  minimize,
  relabel,
  symbolsOf,
  TooManyStates,
} from './automaton.js';
import {
  and,
  type Constraint,
  designatorsOf,
  isFalse,
  isTrue,
  mapDesignators,
  type Regular,
  variable,
} from './constraints.js';
import { type Definitions, isVariable } from './definitions.js';
import { withEpsilonsOnFragments } from './fragment-rule.js';
import { Fault, type Origin, type Report } from './report.js';
import { rightBranching } from './right-branching.js';
import { HEAD_SITE, product, RuleExpander } from './rule-expansion.js';
import { simplify } from './simplify.js';

export interface RuleArc {
  /** A category, or OTHER for any that the rule does not name. */
  category: string;
  /** The daughter's schemata, with those of the epsilons before it. */
  constraint: Constraint;
  to: RuleState;
  /** The daughter calls RIGHTBRANCHING. */
  isHead?: boolean;
}

export interface RuleState {
  rule: Rule;
  arcs: RuleArc[];
  /** A constraint for each way to end here: the epsilons after the last daughter. */
  endings: Constraint[];
}

export interface Rule {
  category: string;
  origin: Origin;
  expansion: Regular;
  named: Set<string>;
  /** The first is the start. */
  states: RuleState[];
}

const MOST_RULES = 20_000;
const MOST_EPSILON_ROUTES = 10_000;

/**
 * Compiles each category's rule to an automaton, but for those that are `kept` from another compilation. A complex
 * category gets its own when some rule uses it.
 */
export class Rules {
  readonly compiled = new Map<string, Rule>();
  private readonly tried = new Set<string>();

  constructor(
    private readonly definitions: Definitions,
    private readonly noGood: ReadonlySet<string>,
    private readonly report: Report,
    budget: Budget,
    private readonly reparseCategory?: string,
    kept: Rule[] = [],
  ) {
    for (const rule of kept) this.compiled.set(rule.category, rule);
    for (const rule of kept) this.tried.add(rule.category);
    for (const { mother, source, at } of [...definitions.rules.values()].flat()) {
      const ranges = (mother.parameters ?? []).map((p) => p.range ?? (isVariable(p) ? [] : [p.name]));
      for (const values of report.attempt({ source, at }, () => product(ranges, { source, at })) ?? []) {
        budget.check();
        this.require(mother.parameters ? `${mother.name}[${values}]` : mother.name);
      }
    }
  }

  /** Compiles the rule for a category, if it has one, and the rules below it. */
  require(category: string): void {
    const waiting = [category];
    for (const next of waiting) {
      if (this.tried.has(next)) continue;
      const expander = new RuleExpander(this.definitions, this.report);
      const found = expander.find(next);
      if (!found) continue;
      this.tried.add(next);
      const origin = { source: found.rule.source, at: found.rule.at };
      this.report.attempt(origin, () => {
        if (this.tried.size > MOST_RULES)
          throw new Fault(origin, `complex categories make more than ${MOST_RULES} rules`);
        const expansion = expander.expand(next, found.rule, found.scope);
        const rule = this.compile(
          next,
          origin,
          next === this.reparseCategory ? withEpsilonsOnFragments(expansion) : expansion,
        );
        const rules = expander.callsRightBranching ? rightBranching(rule) : [rule];
        if (typeof rules === 'string') this.report.warn(origin, `RIGHTBRANCHING has no effect here, since ${rules}`);
        for (const each of typeof rules === 'string' ? [rule] : rules) this.compiled.set(each.category, each);
        waiting.push(...rule.named);
      });
    }
  }

  /** Throws a Fault if the automaton is too large. */
  compile(category: string, origin: Origin, expansion: Regular): Rule {
    const rule: Rule = { category, origin, expansion, named: new Set(symbolsOf(expansion)), states: [] };
    try {
      const automaton = withoutIdleEpsilons(
        relabel(compileRegular(expansion, false), (label) => this.annotate(label, origin)),
      );
      rule.states = foldEpsilons(minimize(automaton), rule);
    } catch (error) {
      throw error instanceof TooManyStates ? new Fault(origin, error.message) : error;
    }
    return rule;
  }

  /** Adds the implicit `^=!`, and drops a daughter whose schemata cannot hold. */
  private annotate(label: Label, origin: Origin): Label | undefined {
    const notes = [...label.notes];
    if (label.symbol !== EPSILON && !designatorsOf(and(notes)).some((d) => d.kind === 'variable' && d.name === '!')) {
      notes.unshift({
        kind: 'schema',
        relation: '=',
        mode: 'define',
        operands: [variable('^'), variable('!')],
        origin: label.origin ?? origin,
      });
    }
    const constraint = simplify(and(notes), this.noGood);
    return isFalse(constraint) ? undefined : { ...label, notes: [constraint] };
  }
}

/** An epsilon whose schemata all hold is the empty string, and must not tell two routes apart. */
function withoutIdleEpsilons(automaton: Automaton): Automaton {
  const isIdle = (label: Label): boolean => label.symbol === EPSILON && label.notes.every(isTrue);
  return automaton.map((state) => {
    const reached = new Set([state]);
    for (const { arcs } of reached) for (const { label, to } of arcs) if (isIdle(label)) reached.add(automaton[to]);
    return {
      final: [...reached].some((s) => s.final),
      arcs: [...reached].flatMap((s) => s.arcs.filter((arc) => !isIdle(arc.label))),
    };
  });
}

/** Moves each epsilon's schemata onto the next daughter, or onto the end of the rule. */
function foldEpsilons(automaton: Automaton, rule: Rule): RuleState[] {
  const states = automaton.map((): RuleState => ({ rule, arcs: [], endings: [] }));
  const constraints = new Map<string, Constraint>();
  const conjoin = (labels: Label[]): Constraint => {
    const key = labels.map(keyOf).join(';');
    const constraint =
      constraints.get(key) ?? and(labels.map((l, i) => (l.symbol === EPSILON ? ownNames(l.notes[0], i) : l.notes[0])));
    constraints.set(key, constraint);
    return constraint;
  };
  states.forEach((state, start) => {
    let routes = 0;
    const follow = (route: number[], epsilons: Label[]): void => {
      if (++routes > MOST_EPSILON_ROUTES)
        throw new Fault(rule.origin, `more than ${MOST_EPSILON_ROUTES} routes lead through this rule's epsilons`);
      const { final, arcs } = automaton[route[route.length - 1]];
      if (final) state.endings.push(conjoin(epsilons));
      for (const { label, to } of arcs) {
        if (label.symbol !== EPSILON)
          state.arcs.push({
            category: label.symbol,
            constraint: conjoin([...epsilons, label]),
            to: states[to],
            isHead: label.sites.includes(HEAD_SITE),
          });
        // A repeated epsilon is taken once between two daughters.
        else if (!route.slice(1).includes(to)) follow([...route, to], [...epsilons, label]);
      }
    };
    follow([start], []);
  });
  return states;
}

/** An epsilon has its own local names, and its `!` is a structure of its own. */
function ownNames(constraint: Constraint, epsilon: number): Constraint {
  return mapDesignators(constraint, (d) =>
    d.kind === 'variable' && /^[%!]/.test(d.name) ? variable(`%${d.name.slice(1)}/${epsilon}`) : d,
  );
}
