import { didYouMean } from '../../text/index.js';
import type { Category, Expression, MacroItem, RuleItem } from '../notation/index.js';
import type { Regular } from './constraints.js';
import { categoriesIn, type Definitions, headOf, isVariable } from './definitions.js';
import { Fault, type Origin, type Report } from './report.js';
import { countOf, SchemaExpander } from './schemata.js';
import { type Argument, constantArgument, enter, type Located, originOf, type Scope, topScope } from './scope.js';

const NOTHING: Regular = { kind: 'union', parts: [] };

/** Ends the site of an annotation that calls RIGHTBRANCHING. */
export const HEAD_SITE = '\0head';

/** `VP[fin,+]` as its name and its parameters. */
export function splitCategory(category: string): [string, string[] | undefined] {
  const complex = category.endsWith(']') && /^(.+)\[(.+)\]$/s.exec(category);
  return complex ? [complex[1], complex[2].split(',')] : [category, undefined];
}

const MOST_COMBINATIONS = 100_000;

export function product(ranges: string[][], origin: Origin): string[][] {
  if (ranges.reduce((count, range) => count * range.length, 1) > MOST_COMBINATIONS)
    throw new Fault(origin, `the parameters have more than ${MOST_COMBINATIONS} combinations of values`);
  return ranges.reduce<string[][]>((rows, range) => rows.flatMap((row) => range.map((value) => [...row, value])), [[]]);
}

interface Match<T> {
  item: T;
  /** The values that its variables get. */
  bound: Map<string, string>;
}

function latestMatch<T extends RuleItem | MacroItem>(byName: Map<string, T[]>, category: string): Match<T> | undefined {
  const [name, values = []] = splitCategory(category);
  for (const item of byName.get(name)?.toReversed() ?? []) {
    const parameters = headOf(item).parameters ?? [];
    const bound = new Map<string, string>();
    const fits = parameters.every((parameter, i) => {
      if (!isVariable(parameter)) return parameter.name === values[i];
      if (!bound.has(parameter.name)) bound.set(parameter.name, values[i]);
      return bound.get(parameter.name) === values[i] && (parameter.range?.includes(values[i]) ?? true);
    });
    if (fits && parameters.length === values.length) return { item, bound };
  }
  return undefined;
}

/** Expands the macros, metacategories, parameters and templates of one category's rule. */
export class RuleExpander {
  private readonly schemata: SchemaExpander;

  constructor(
    private readonly definitions: Definitions,
    private readonly report: Report,
  ) {
    this.schemata = new SchemaExpander(definitions, report);
  }

  get callsRightBranching(): boolean {
    return this.schemata.rightBranchings > 0;
  }

  /** The rule for a category, with its parameters bound: of those that match, the latest. */
  find(category: string): { rule: Located<RuleItem>; scope: Scope } | undefined {
    const found = latestMatch(this.definitions.rules, category);
    return found && { rule: found.item, scope: bind(topScope(found.item.source), found.bound, found.item.at) };
  }

  /** Where a rule fits a complex category too, the one that spells it out in full wins, and otherwise the macro. */
  private findMacro(name: string): Match<Located<MacroItem>> | undefined {
    const { macros, complexMacros, rules } = this.definitions;
    const exact = macros.get(name);
    if (exact) return { item: exact, bound: new Map() };
    const found = latestMatch(complexMacros, name);
    return found && latestMatch(rules, name)?.bound.size !== 0 ? found : undefined;
  }

  /** The right-hand side, inside METARULEMACRO where the grammar has one. */
  expand(category: string, rule: Located<RuleItem>, scope: Scope): Regular {
    const metarule = this.definitions.macros.get('METARULEMACRO');
    const parts = this.instances(rule, scope).map((instance) => {
      if (metarule?.parameters.length !== 3) return this.expression(rule.body, instance);
      const names = [category, rule.mother.name].map((name) => constantArgument(name, instance, rule.at));
      return this.expression(
        metarule.body,
        enter(metarule, [...names, { value: rule.body, scope: instance }], instance, rule),
      );
    });
    return parts.length === 1 ? parts[0] : { kind: 'union', parts };
  }

  /** A scope for each choice of values for the variables that stand on the right-hand side only. */
  private instances(rule: RuleItem | MacroItem, scope: Scope): Scope[] {
    const ranges = new Map<string, string[]>();
    const free = new Map<string, Category>();
    for (const category of categoriesIn(rule.body)) {
      category.parameters?.forEach((parameter, i) => {
        if (!isVariable(parameter) || scope.bindings.has(parameter.name)) return;
        free.set(parameter.name, category);
        const range = parameter.range ?? this.declaredValues(category, i);
        if (range.length > 0 && !ranges.has(parameter.name)) ranges.set(parameter.name, range);
      });
    }
    for (const [name, category] of free) {
      if (!ranges.has(name))
        this.report.warn(originOf(scope, category), `no values are declared for ${name}; write ${name} $ {a b}`);
    }
    const names = [...ranges.keys()];
    return product([...ranges.values()], originOf(scope, rule)).map((values) =>
      bind(scope, new Map(names.map((name, i) => [name, values[i]])), rule.at),
    );
  }

  private declaredValues({ name, parameters }: Category, position: number): string[] {
    const { rules, complexMacros } = this.definitions;
    const values = [...(rules.get(name) ?? []), ...(complexMacros.get(name) ?? [])].map(headOf).flatMap((mother) => {
      const declared = mother.parameters?.length === parameters?.length ? mother.parameters?.[position] : undefined;
      return declared === undefined ? [] : (declared.range ?? (isVariable(declared) ? [] : [declared.name]));
    });
    return [...new Set(values)];
  }

  expression(expression: Expression, scope: Scope): Regular {
    const expand = (part: Expression): Regular => this.expression(part, scope);
    switch (expression.kind) {
      case 'category':
        return this.category(expression, scope);
      case 'term': {
        const { term } = expression;
        if (term.kind === 'symbol') return this.category({ kind: 'category', name: term.name, at: term.at }, scope);
        throw new Fault(originOf(scope, term), 'a constraint stands here, where a category belongs');
      }
      case 'call':
        return this.call(
          expression.callee,
          expression.args.map((value) => ({ value, scope })),
          scope,
        );
      case 'any':
        return expression;
      case 'sequence':
      case 'union':
        return { kind: expression.kind, parts: expression.parts.map(expand) };
      case 'annotated': {
        const body = expand(expression.body);
        const before = this.schemata.rightBranchings;
        const constraint = this.schemata.annotation(expression.schemata, scope);
        const isEpsilon = body.kind === 'sequence' && body.parts.length === 0;
        const head = this.schemata.rightBranchings > before ? HEAD_SITE : '';
        const site = expression.schemata.length === 0 ? '' : `${scope.source.path}:${expression.schemata[0].at}${head}`;
        return isEpsilon ? { kind: 'epsilon', constraint, site } : { kind: 'annotated', body, constraint, site };
      }
      case 'repeat':
      case 'complement':
      case 'except':
        return { ...expression, body: expand(expression.body) };
      default:
        return { kind: expression.kind, left: expand(expression.left), right: expand(expression.right) };
    }
  }

  private nameOf({ name, parameters, at }: Category, scope: Scope): string {
    const resolve = (text: string): string => this.schemata.designators.nameOf(text, scope, at);
    return parameters ? `${resolve(name)}[${parameters.map((parameter) => resolve(parameter.name))}]` : resolve(name);
  }

  private category(category: Category, scope: Scope): Regular {
    this.schemata.spend(scope, category);
    const argument = category.parameters ? undefined : scope.bindings.get(category.name);
    if (argument) return this.expression(argument.value, argument.scope);
    const name = this.nameOf(category, scope);
    if (name === this.definitions.epsilon) return { kind: 'sequence', parts: [] };
    return this.findMacro(name)?.item.parameters.length === 0
      ? this.call(category, [], scope)
      : { kind: 'symbol', name, origin: originOf(scope, category) };
  }

  private call(callee: Category, args: Argument[], scope: Scope): Regular {
    const name = this.nameOf(callee, scope);
    const origin = originOf(scope, callee);
    const found = this.findMacro(name);
    if (found) {
      const macro = found.item;
      const wanted = macro.parameters.length;
      if (wanted !== args.length)
        this.report.warn(origin, `the macro ${name} takes ${countOf(wanted, 'argument')}, but gets ${args.length}`);
      const inner = enter(macro, args, scope, callee);
      if (!macro.pattern) return this.expression(macro.body, inner);
      const instances = this.instances(macro, bind(inner, found.bound, macro.at));
      const parts = instances.map((instance) => this.expression(macro.body, instance));
      return parts.length === 1 ? parts[0] : { kind: 'union', parts };
    }
    const phantom = this.find(name);
    if (phantom) {
      if (scope.calling.includes(phantom.rule))
        throw new Fault(origin, `${name} calls itself, so it cannot be expanded`);
      return this.expression(phantom.rule.body, {
        ...phantom.scope,
        via: origin,
        calling: [...scope.calling, phantom.rule],
      });
    }
    if (name === 'RIGHTBRANCHING') {
      this.schemata.rightBranchings++;
      return { kind: 'sequence', parts: [] };
    }
    reportUnknownMacro(name, origin, this.definitions, this.report);
    return NOTHING;
  }
}

export function reportUnknownMacro(name: string, origin: Origin, definitions: Definitions, report: Report): void {
  const hint = definitions.templates.has(name)
    ? '; a template is called after a category and a colon'
    : didYouMean(name, definitions.macros.keys());
  if (!report.leftOut.isFaulty(name)) report.error(origin, `no macro or rule is named ${name}${hint}`);
}

function bind(scope: Scope, values: Map<string, string>, at: number): Scope {
  const bindings = new Map(scope.bindings);
  for (const [name, value] of values) bindings.set(name, constantArgument(value, scope, at));
  return { ...scope, bindings };
}
