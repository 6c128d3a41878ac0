import { didYouMean } from '../../text/index.js';
import type { CallTerm, RelationTerm, Sign, Term } from '../notation/index.js';
import { and, type Constraint, FALSE, type Mode, negate, or, type Relation, TRUE } from './constraints.js';
import type { Definitions } from './definitions.js';
import { DesignatorExpander } from './designators.js';
import { applyLexicalRules } from './lexical-rules.js';
import { Fault, type Origin, outermost, type Report } from './report.js';
import { type Argument, argumentFor, asTerm, enter, originOf, type Scope } from './scope.js';
import { copied } from './template-expansions.js';

/** The relation that each sign stands for, its mode, and whether the operands change places. */
const SIGNS: Record<Sign, [Relation, Mode, boolean?]> = {
  '=': ['=', 'define'],
  '=c': ['=', 'check'],
  $: ['$', 'define'],
  $c: ['$', 'check'],
  '$<h>s': ['$<h>s', 'define'],
  '$<h<s': ['$<h<s', 'define'],
  '<<': ['<<', 'define'],
  '>>': ['<<', 'define', true],
  '<h': ['<h', 'check'],
  '>h': ['<h', 'check', true],
  '>s': ['>s', 'define'],
  '<s': ['>s', 'define', true],
  '<': ['<', 'check'],
  '>': ['<', 'check', true],
  '-->': ['-->', 'define'],
};

/** The fewest arguments of each template that XLE itself defines. */
const BUILT_IN = new Map([
  ['CAT', 2],
  ['CONCAT', 2],
  ['COMPLETE', 1],
  ['RIGHTBRANCHING', 0],
]);

const MOST_TERMS = 500_000;

/** Expands the schemata of one rule or entry. */
export class SchemaExpander {
  readonly designators: DesignatorExpander;
  /** How often RIGHTBRANCHING has been called. */
  rightBranchings = 0;
  /** Counts the terms whose expansion may differ between two calls with the same arguments, such as `%stem`. */
  callDependencies = 0;
  /** How many lexical rules have been met. */
  private rewrites = 0;
  private terms = 0;

  constructor(
    private readonly definitions: Definitions,
    private readonly report: Report,
  ) {
    this.designators = new DesignatorExpander(definitions, this);
  }

  /** One annotation or subentry: the widest reach of a lexical rule. */
  annotation(terms: Term[], scope: Scope): Constraint {
    const { rewrites } = this;
    const constraint = this.conjunction(terms, scope);
    return this.rewrites === rewrites ? constraint : applyLexicalRules(constraint, false);
  }

  /** Counts work, so that templates which double at each level end in an error rather than a hang. */
  spend(scope: Scope, place: { at: number }, terms = 1): void {
    this.terms += terms;
    if (this.terms > MOST_TERMS)
      throw new Fault(outermost(originOf(scope, place)), `this expands to more than ${MOST_TERMS} schemata`);
  }

  conjunction(terms: Term[], scope: Scope): Constraint {
    return and(terms.map((term) => (scope.isFullCall ? this.once(term, scope) : this.schema(term, scope))));
  }

  /** Remembers the expansion if nothing in it came from this call. */
  private once(term: Term, scope: Scope): Constraint {
    const { expansions } = this.definitions;
    const known = expansions.get(term);
    if (known) {
      this.spend(scope, term, known.terms);
      return copied(known, scope.via);
    }
    const { terms } = this;
    const before = this.dependencies(scope);
    const constraint = this.schema(term, scope);
    if (this.dependencies(scope) === before)
      expansions.set(term, { constraint, via: scope.via, terms: this.terms - terms });
    return constraint;
  }

  /**
   * A number that grows whenever an expansion depends on its call or has an effect, and so cannot be copied to another
   * call.
   */
  private dependencies(scope: Scope): number {
    return scope.argumentUses + this.callDependencies + this.rewrites + this.rightBranchings + this.report.additions;
  }

  private schema(term: Term, scope: Scope): Constraint {
    this.spend(scope, term);
    switch (term.kind) {
      case 'relation':
        return this.relation(term, scope);
      case 'call':
        return this.call(term, scope);
      case 'group':
        return this.conjunction(term.parts, scope);
      case 'not':
        return negate(applyLexicalRules(this.schema(term.body, scope), false));
      case 'braces': {
        const alternatives = term.alternatives.map((terms) => this.conjunction(terms, scope));
        return or(alternatives.length === 1 ? [...alternatives, TRUE] : alternatives);
      }
      case 'path':
        if (this.designators.isDesignator(term, scope)) break;
        this.report.misread(
          'error',
          originOf(scope, term),
          'these brackets hold no constraint; if they hold the next daughter, put ";" before them',
        );
        return TRUE;
      case 'symbol': {
        const argument = argumentFor(term.name, scope);
        const passed = argument && asTerm(argument.value, term.at);
        if (argument && passed) return this.schema(passed, argument.scope);
        if (term.name === 'FALSE') return FALSE;
        if (term.name === 'TRUE') return TRUE;
      }
    }
    return {
      kind: 'schema',
      relation: 'exists',
      mode: 'check',
      operands: [this.designators.value(term, scope)],
      origin: originOf(scope, term),
    };
  }

  private relation(term: RelationTerm, scope: Scope): Constraint {
    const [relation, mode, swapped] = SIGNS[term.relation];
    const operands = [this.designators.value(term.left, scope), this.designators.value(term.right, scope)];
    if (relation === '-->') this.rewrites++;
    if (swapped) operands.reverse();
    return { kind: 'schema', relation, mode: term.negated ? 'deny' : mode, operands, origin: originOf(scope, term) };
  }

  private call(term: CallTerm, scope: Scope): Constraint {
    const origin = originOf(scope, term);
    const name = this.designators.nameOf(term.name, scope, term.at);
    if (name !== term.name) checkCall(this.definitions, { ...term, name }, origin, this.report);
    const template = this.definitions.templates.get(name);
    if (template) {
      const inner = enter(template, argumentsOf(term, scope), scope, term);
      const { rewrites } = this;
      const body = this.conjunction(template.body, inner);
      if (this.rewrites === rewrites) return body;
      const takesSchemata = term.args.some(
        (argument) => argument.kind !== 'symbol' || scope.bindings.has(argument.name),
      );
      return applyLexicalRules(body, !takesSchemata);
    }
    if (term.implied?.length) {
      // The scope is a copy, and so cannot count the arguments that are used in it.
      this.callDependencies++;
      return this.conjunction(term.implied, { ...scope, via: origin, isFullCall: false });
    }
    if (name === 'RIGHTBRANCHING') this.rightBranchings++;
    // COMPLETE only promises speed. An undefined or faulty call was reported by checkCall.
    if ((name !== 'CAT' && name !== 'CONCAT') || term.args.length < 2) return TRUE;
    const operands = this.designators.values(term.args, scope);
    return { kind: 'schema', relation: name, mode: name === 'CAT' ? 'check' : 'define', operands, origin };
  }
}

export function argumentsOf(call: CallTerm, scope: Scope): Argument[] {
  return call.args.map((term) => ({ value: { kind: 'term', term }, scope }));
}

export function countOf(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? '' : 's'}`;
}

/** XLE loads grammars with such calls, so they are warnings. */
export function checkCall({ templates, macros }: Definitions, call: CallTerm, origin: Origin, report: Report): void {
  const { name, args } = call;
  const wanted = templates.get(name)?.parameters.length;
  const fewest = BUILT_IN.get(name);
  // In a path, the call may be to a macro.
  if (macros.get(name)?.parameters.length === args.length) return;
  if (wanted !== undefined) {
    if (wanted !== args.length)
      report.warn(origin, `the template ${name} takes ${countOf(wanted, 'argument')}, but gets ${args.length}`);
  } else if (fewest !== undefined) {
    if (args.length < fewest)
      report.warn(origin, `${name} takes at least ${countOf(fewest, 'argument')}, so this call does nothing`);
  } else if (report.leftOut.defines(name)) {
    // The call has to be checked again when the cause is mended.
    report.additions++;
    report.leftOut.lacksConstraints = true;
  } else if (!macros.has(name) && !call.implied) {
    report.warn(origin, `no template is named ${name}, so this call does nothing${didYouMean(name, templates.keys())}`);
  }
}
