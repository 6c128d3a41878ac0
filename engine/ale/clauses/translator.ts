import { didYouMean } from '../../text/index.js';
import {
  argumentsOf,
  compound,
  constantName,
  Fault,
  indicator,
  match,
  members,
  operands,
  type Report,
  resolve,
  type Term,
  type Variable,
  variable,
  variablesOf,
  writeCanonical,
} from '../reader/index.js';
import type { Sorts } from '../unifier/index.js';
import type { ProcedureNames } from './code.js';
import { delayed, goalNode } from './delays.js';
import { argumentIn, eachVariant, type MacroMatcher, type Macros, PARAMETER, withArguments } from './macros.js';
import { hook } from './prolog-hook.js';
import {
  Builder,
  type Condition,
  type Delay,
  type Description,
  type Goal,
  type Origin,
  type Principle,
  variablesIn,
} from './syntax.js';
import type { Universals } from './universals.js';

/** The names that descriptions and goals can use. */
export interface Scope {
  sorts: Sorts;
  names: ProcedureNames;
  macros: Macros;
  /** As `name/arity`. */
  functions: Set<string>;
  relations: Set<string>;
  /** For each function that is a relation, as all are in ALE 4, the index of the argument that is its result. */
  results?: Map<string, number>;
  universals?: Universals;
  /** Compiles the goals of Prolog that need no Prolog system. */
  plainProlog?: { goal(term: Term): Goal | undefined };
  /** Takes the warnings, where they are wanted. */
  report?: Report;
}

const MOST_MACRO_DEPTH = 200;
const MOST_PARTS = 200_000;

export const relationName = (key: string): string => `the relation ${key}`;
export const functionName = (key: string): string => `the function ${key}`;

/** `X^Y^Term`, as its variables and the term. */
export function quantified(given: Term): [Variable[], Term] {
  const [left, right] = match(given, '^', 2) ?? [];
  if (!left) return [[], resolve(given)];
  const [more, term] = quantified(right);
  return [[...variablesOf(left), ...more], term];
}

export function prologGoal(scope: Scope, term: Term): Goal {
  return scope.plainProlog?.goal(term) ?? hook(term);
}

/** Turns the terms of one declaration into descriptions and goals. Throws a Fault at whatever is undefined. */
export class Translator {
  /** Set while a principle is read. */
  principle?: Principle;
  /** The variables that were made so far for the parameters of `:=`. In a condition they are local. */
  readonly sharedParameters = new Set<Variable>();
  /** Variables that stand for goals, as one does in `In goal G **> Out goal G`. */
  readonly goalVariables = new Set<Term>();
  private delays = 0;
  private parts = 0;
  private depth = 0;

  constructor(
    readonly scope: Scope,
    private readonly matcher: MacroMatcher,
    private readonly declaration: Term,
  ) {}

  description(given: Term, call?: Origin): Description {
    const term = resolve(given);
    const origin = { place: term.place, call, principle: this.principle };
    if (this.parts++ > MOST_PARTS)
      throw new Fault(`this expands to over ${MOST_PARTS} descriptions`, outermost(origin).place);
    if (term.kind === 'variable') return { kind: 'variable', variable: term, origin };
    const args = argumentsOf(term);
    const inner = (part: Term): Description => this.description(part, call);
    const key = indicator(term);
    switch (key) {
      case ',/2':
        return { kind: 'and', parts: operands(term, ',').map(inner), origin };
      case ';/2':
        return { kind: 'or', parts: operands(term, ';').map(inner), origin };
      case ':/2':
        return { kind: 'feature', feature: this.feature(args[0]), value: inner(args[1]), origin };
      case '==/2': {
        // With ALE 4's priorities, `h:[f]==[g]` is read as `(h:[f])==[g]`.
        const [feature, left] = match(args[0], ':', 2) ?? [];
        if (feature) return inner(compound(':', [feature, compound('==', [left, args[1]], left.place)], term.place));
        return { kind: 'paths', left: this.path(args[0]), right: this.path(args[1]), origin };
      }
      case '=\\=/1':
        return { kind: 'inequation', other: inner(args[0]), origin };
      case 'a_/1':
        return { kind: 'atom', term: this.scope.results ? withArguments(args[0]) : args[0], origin };
      case `${PARAMETER}/3`:
        return this.parameter(args, origin);
      case '@/1':
        return this.macro(argumentIn(args[0]), origin);
      case '[]/0':
        return { kind: 'type', type: this.type(compound('e_list', [], term.place), ', which [] stands for,'), origin };
      case './2': {
        const parts = ['hd', 'tl'].map((name, i): Description => {
          const feature = this.feature(compound(name, [], term.place), ', which list notation uses,');
          return { kind: 'feature', feature, value: inner(args[i]), origin };
        });
        return { kind: 'and', parts, origin };
      }
    }
    const { functions, results, names, sorts } = this.scope;
    if (functions.has(key) && (args.length > 0 || !sorts.signature.hierarchy.numbers.has(term.name))) {
      const name = results ? relationName(`${term.name}/${args.length + 1}`) : functionName(key);
      return {
        kind: 'function',
        procedure: names.number(name),
        args: args.map(inner),
        result: results?.get(key),
        origin,
      };
    }
    if (args.length === 0) return { kind: 'type', type: this.type(term), origin };
    throw new Fault(this.noFunction(term), term.place, term);
  }

  private parameter([argument, node, guard]: Term[], origin: Origin): Description {
    const parts = [argument, ...(guard.name === 'bot' ? [] : [guard])].map((part) =>
      this.description(part, origin.call),
    );
    // An argument that is a variable names the shared node itself.
    if (argumentIn(argument).kind !== 'variable') {
      this.sharedParameters.add(node as Variable);
      parts.unshift(this.description(node, origin.call));
    }
    return parts.length === 1 ? parts[0] : { kind: 'and', parts, origin };
  }

  private noFunction(term: Term): string {
    const key = indicator(term);
    if (key === '|/2') return 'a disjunction is written with ; and not with |';
    if (this.scope.macros.has(key)) return `${key} is a macro, so it is called with @`;
    if (this.scope.results && this.scope.relations.has(`${term.name}/${argumentsOf(term).length + 1}`))
      return `the relation ${term.name} needs a fun declaration in order to stand in a description`;
    if (match(argumentsOf(term)[0], 'a_', 1))
      return `a_ binds tighter than ${term.name}: put the atom's term in brackets`;
    return `the function ${key} is not defined${didYouMean(key, this.scope.functions)}`;
  }

  private type(term: Term, aside = ''): number {
    const { numbers } = this.scope.sorts.signature.hierarchy;
    const type = numbers.get(term.name);
    if (type !== undefined) return type;
    const isMacro = this.scope.macros.has(`${term.name}/0`);
    const hint = isMacro ? `; the macro is called as @${term.name}` : didYouMean(term.name, numbers.keys());
    throw new Fault(`the type ${term.name}${aside} is not declared${hint}`, term.place, term);
  }

  private feature(term: Term, aside = ''): number {
    const { featureNumbers, features } = this.scope.sorts.signature;
    const name = constantName(argumentIn(term));
    if (name === undefined) throw new Fault('expected the name of a feature', term.place);
    const feature = featureNumbers.get(name);
    if (feature !== undefined) return feature;
    const { place } = resolve(term);
    throw new Fault(`the feature ${name}${aside} is not introduced by any type${didYouMean(name, features)}`, place, {
      name,
    });
  }

  private path(term: Term): number[] {
    const features = members(argumentIn(term));
    if (!features) throw new Fault('each side of == is a list of features, as in [f,g]==[h]', term.place);
    return features.map((feature) => this.feature(feature));
  }

  private macro(call: Term, origin: Origin): Description {
    if (++this.depth > MOST_MACRO_DEPTH)
      throw new Fault(`the macro ${indicator(call)} calls itself without end`, call.place);
    const parts = this.matcher.bodies(call).map((body) => this.description(body, origin));
    this.depth--;
    return parts.length === 1 ? parts[0] : { kind: 'or', parts, origin };
  }

  goal(given: Term): Goal {
    const term = resolve(given);
    const make = new Builder(term.place, this.principle);
    if (term.kind === 'variable' && this.goalVariables.has(term))
      return { kind: 'when', args: [make.node(term)], origin: make.origin };
    if (term.kind !== 'compound') throw new Fault(`${term.name} stands where a goal belongs`, term.place);
    const { args } = term;
    const key = indicator(term);
    switch (key) {
      case 'true/0':
        return make.all();
      case 'fail/0':
        return make.either();
      case '!/0':
        return { kind: 'cut', origin: make.origin };
      case ',/2':
        return { kind: 'and', parts: operands(term, ',').map((part) => this.goal(part)), origin: make.origin };
      case ';/2': {
        const conditional = match(args[0], '->', 2);
        if (conditional) return make.ifThen(this.goal(conditional[0]), this.goal(conditional[1]), this.goal(args[1]));
        return make.either(this.goal(args[0]), this.goal(args[1]));
      }
      case '->/2':
        return make.ifThen(this.goal(args[0]), this.goal(args[1]));
      case '\\+/1':
        return make.not(this.goal(args[0]));
      case '=@/2':
        return { kind: 'identical', args: args.map((side) => this.description(side)), origin: make.origin };
      case 'prolog/1':
        return prologGoal(this.scope, args[0]);
    }
    if (!this.scope.relations.has(key)) {
      if (key === 'when/2') return this.when(term, make.origin);
      if (key === '=/2') {
        const node = variable(term.place);
        return make.all(...args.map((side) => make.satisfy(node, this.description(side))), make.inequations());
      }
      const hint = didYouMean(key, this.scope.relations) || '; a Prolog predicate is called through prolog(...)';
      this.scope.report?.warn(term.place, `${relationName(key)} has no "if" clause${hint}`, term);
    }
    return make.call(this.scope.names.number(relationName(key)), ...args.map((argument) => this.description(argument)));
  }

  delay(delay: Delay): Goal {
    return delayed(this.scope, this.nextKey(), delay);
  }

  /** Describes a node that stands for the goal, which can then be run later. */
  postponed(term: Term): Description {
    const { origin } = new Builder(term.place);
    const body = this.goal(term);
    const condition: Condition = { kind: 'and', parts: [] };
    return goalNode(this.scope, this.nextKey(), {
      name: "an entry's goal",
      origin,
      condition,
      parameters: variablesOf(term),
      locals: [],
      body,
    });
  }

  private nextKey(): string {
    return `${this.delays++} ${writeCanonical(this.declaration)}`;
  }

  private when(term: Term, origin: Origin): Goal {
    if (this.scope.sorts.dialect === 'ale')
      throw new Fault('when/2 needs a grammar for ALE 4 or TRALE, and this one is for ALE 3.2.1', term.place);
    const [written, goal] = argumentsOf(term);
    const [locals, used] = [new Set<Variable>(), new Set<Variable>()];
    const condition = this.condition(written, locals, used);
    for (const one of this.sharedParameters) if (used.has(one)) locals.add(one);
    const parameters = [...new Set([...used, ...variablesOf(goal)])].filter((one) => !locals.has(one));
    const [head] = argumentsOf(this.declaration);
    const owner = this.declaration.name === 'if' ? ` in ${relationName(indicator(head))}` : '';
    const name = this.principle?.name ?? `a goal that waits${owner}`;
    const body = new Builder(term.place, this.principle).opaque(this.goal(goal));
    return this.delay({ name, origin, condition, parameters, locals: [...locals], body });
  }

  private condition(given: Term, locals: Set<Variable>, used: Set<Variable>): Condition {
    const [own, term] = quantified(given);
    // Without brackets, `X^Y=D` is read as `(X^Y)=D`.
    const [left, right] = match(term, '=', 2) ?? [];
    const [more, node] = left ? quantified(left) : [[]];
    for (const one of [...own, ...more]) locals.add(one);
    if (match(term, ',', 2) || match(term, ';', 2)) {
      const parts = argumentsOf(term).map((part) => this.condition(part, locals, used));
      return { kind: term.name === ',' ? 'and' : 'or', parts };
    }
    if (node?.kind !== 'variable')
      throw new Fault('a condition is Variable=Description, or several joined by , and ;', term.place);
    const description = this.description(right);
    for (const one of [node, ...variablesIn(description)]) used.add(one);
    return { kind: 'described', variable: node, description };
  }
}

function outermost(origin: Origin): Origin {
  return origin.call ? outermost(origin.call) : origin;
}

/** Translates a declaration by means of `read`: once, or once for each variant that its macro calls give it. */
export function translate<T>(scope: Scope, term: Term, read: (copy: Term, translator: Translator) => T): T[] {
  return eachVariant(scope.macros, scope.sorts.dialect, term, (copy, matcher) =>
    read(copy, new Translator(scope, matcher, term)),
  );
}
