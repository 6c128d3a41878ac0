// From the condition of a `when` to the kernel's checks.
import { Check } from '../kernel/index.js';
import { argumentsOf, Fault, resolve, type Term, type Variable, variable } from '../reader/index.js';
import { BOT } from '../signature/index.js';
import { type Sorts, sortOfTerm } from '../unifier/index.js';
import type { Condition, Delay, Description } from './syntax.js';

function check(kind: Check, operand: number, ...inner: number[][]): number[] {
  const code = inner.flat();
  return [kind, 3 + code.length, operand, ...code];
}

class ConditionCompiler {
  constructor(
    private readonly sorts: Sorts,
    readonly variables: Variable[],
  ) {}

  condition(condition: Condition): number[] {
    if ('parts' in condition)
      return check(
        condition.kind === 'and' ? Check.All : Check.Any,
        0,
        ...condition.parts.map((part) => this.condition(part)),
      );
    const described = this.description(condition.description);
    return check(
      Check.On,
      this.variables.indexOf(condition.variable),
      condition.kind === 'excluded' ? check(Check.Excluded, 0, described) : described,
    );
  }

  private compound(sort: number, args: Term[]): number[] {
    const slots = args.map(resolve).map((term, i) => {
      const value =
        term.kind === 'variable'
          ? check(Check.Variable, this.variables.indexOf(term))
          : this.compound(sortOfTerm(this.sorts, term), argumentsOf(term));
      return check(Check.Slot, i + 1, value);
    });
    return check(Check.Sort, sort, ...slots);
  }

  private description(description: Description): number[] {
    switch (description.kind) {
      case 'type':
        return description.type === BOT ? check(Check.All, 0) : check(Check.Sort, description.type);
      case 'variable':
        return check(Check.Variable, this.variables.indexOf(description.variable));
      case 'feature':
        return check(Check.Feature, description.feature, this.description(description.value));
      case 'and':
      case 'or':
        return check(
          description.kind === 'and' ? Check.All : Check.Any,
          0,
          ...description.parts.map((part) => this.description(part)),
        );
      case 'paths': {
        const end = check(Check.Variable, this.variables.push(variable(description.origin.place)) - 1);
        const follow = (path: number[]): number[] =>
          path.reduceRight((value, feature) => check(Check.Feature, feature, value), end);
        return check(Check.All, 0, follow(description.left), follow(description.right));
      }
      case 'atom':
        return this.compound(this.sorts.atom, [description.term]);
      default: {
        const what = description.kind === 'function' ? 'a function' : 'an inequation';
        throw new Fault(`${what} cannot stand in a condition or an antecedent`, description.origin.place);
      }
    }
  }
}

/**
 * The number of the goal's variables, that of the test's, and then the check. Throws a Fault for a description that
 * cannot be tested.
 */
export function compileCondition(sorts: Sorts, { condition, parameters, locals }: Delay): number[] {
  const compiler = new ConditionCompiler(sorts, [...parameters, ...locals]);
  const code = compiler.condition(condition);
  return [parameters.length + locals.length, compiler.variables.length, ...code];
}
