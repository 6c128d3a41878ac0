import { copyTerm, Fault, type Place, type Report, type Term, unifyTerms, writeCanonical } from '../reader/index.js';
import { type FeatureDeclaration, readTypes } from './declarations.js';
import { BOT, buildHierarchy, NO_JOIN, type TypeHierarchy } from './hierarchy.js';
import { addMissingJoins } from './missing-joins.js';

/** What a type demands of one feature's value. */
export interface Restriction {
  feature: number;
  type: number;
  /** The term that the value must match, where the type is `Signature.atom`. */
  pattern?: Term;
  place: Place;
}

export class Signature {
  /** The type of all `a_` atoms, and that of an unbound Prolog variable, which joins with anything. */
  readonly atom: number;
  readonly variable: number;
  /** Features are numbered in alphabetical order. */
  readonly features: string[];
  readonly featureNumbers: Map<string, number>;
  readonly introducers: number[] = [];
  /** For each type, its features in order. */
  readonly appropriate: Restriction[][] = [];

  constructor(readonly hierarchy: TypeHierarchy) {
    const { types, joins, width } = hierarchy;
    this.atom = types.length;
    this.variable = types.length + 1;
    for (let type = 0; type < width; type++)
      joins[type * width + this.variable] = joins[this.variable * width + type] = type;
    for (const type of [BOT, this.atom]) joins[type * width + this.atom] = joins[this.atom * width + type] = this.atom;
    this.features = [...new Set(types.flatMap((type) => type.features ?? []).map(({ feature }) => feature))].sort();
    this.featureNumbers = new Map(this.features.map((name, feature) => [name, feature]));
  }

  join(a: number, b: number): number {
    return this.hierarchy.joins[a * this.hierarchy.width + b];
  }

  subsumes(general: number, specific: number): boolean {
    return this.join(general, specific) === specific;
  }

  name(type: number): string {
    return this.hierarchy.types[type].name;
  }

  restrictionText({ type, pattern }: Restriction): string {
    return pattern ? `a_ ${writeCanonical(pattern, () => '_')}` : this.name(type);
  }
}

function ownRestriction(signature: Signature, { feature, value, place }: FeatureDeclaration): Restriction {
  const number = signature.featureNumbers.get(feature) ?? 0;
  if (typeof value !== 'string') return { feature: number, type: signature.atom, pattern: value, place };
  return { feature: number, type: signature.hierarchy.numbers.get(value) ?? BOT, place };
}

function combine(signature: Signature, a: Restriction, b: Restriction): Restriction | undefined {
  const type = signature.join(a.type, b.type);
  const pattern = a.pattern && b.pattern ? copyTerm(a.pattern) : (a.pattern ?? b.pattern);
  if (type === NO_JOIN || (pattern && a.pattern && b.pattern && !unifyTerms(pattern, copyTerm(b.pattern)))) return;
  return { feature: a.feature, type, pattern, place: b.place };
}

function inheritFeatures(signature: Signature, report: Report): void {
  const { types, supertypes } = signature.hierarchy;
  types.forEach(({ name, place, features = [] }, type) => {
    const found = new Map<number, Restriction>();
    const add = (restriction: Restriction, own: boolean): void => {
      const { feature } = restriction;
      const before = found.get(feature);
      const both = before ? combine(signature, before, restriction) : restriction;
      if (both) found.set(feature, both);
      else if (before) {
        const [one, other] = [before, restriction].map((r) => signature.restrictionText(r));
        const subject = `the feature ${signature.features[feature]} of ${name}`;
        report.error(
          own ? restriction.place : place,
          `${subject} must be both ${one} and ${other}, which do not unify`,
        );
      }
    };
    for (const parent of supertypes[type]) for (const inherited of signature.appropriate[parent]) add(inherited, false);
    for (const declared of features) {
      const restriction = ownRestriction(signature, declared);
      signature.introducers[restriction.feature] ??= type;
      const first = signature.introducers[restriction.feature];
      if (!found.has(restriction.feature) && first !== type) {
        const message = `the feature ${declared.feature} is introduced by both ${signature.name(first)} and ${name}`;
        report.error(declared.place, `${message}; introduce it on one type above both`);
      }
      add(restriction, true);
    }
    signature.appropriate[type] = [...found.values()].sort((a, b) => a.feature - b.feature);
  });
}

/** The types in an order in which each follows the types of its values. Throws a Fault where there is none. */
export function valuesFirst(signature: Signature): number[] {
  const order: number[] = [];
  const done = new Set([signature.atom]);
  for (let start = 0; start < signature.atom; start++) {
    const path = done.has(start) ? [] : [start];
    const steps: Restriction[] = [];
    while (path.length > 0) {
      const type = path[path.length - 1];
      const step = signature.appropriate[type].find((restriction) => !done.has(restriction.type));
      if (!step) {
        done.add(type);
        order.push(type);
        path.pop();
        steps.pop();
        continue;
      }
      steps.push(step);
      if (path.includes(step.type)) {
        const features = steps.slice(path.indexOf(step.type)).map(({ feature }) => signature.features[feature]);
        const name = signature.name(step.type);
        throw new Fault(`every ${name} would hold another ${name} at ${features.join(':')}, without end`, step.place);
      }
      path.push(step.type);
    }
  }
  return order;
}

/** Compiles `sub`, `intro` and `ext`. It gives nothing, after reporting why, if unification would be ill-defined. */
export function compileSignature(
  terms: Term[],
  start: Place,
  report: Report,
  addsJoins = false,
): Signature | undefined {
  return report.attempt(start, () => {
    const declared = readTypes(terms, start, report);
    if (addsJoins) addMissingJoins(declared);
    const hierarchy = buildHierarchy(declared, report);
    if (!hierarchy) return undefined;
    const signature = new Signature(hierarchy);
    const before = report.diagnostics.length;
    inheritFeatures(signature, report);
    if (report.diagnostics.slice(before).some(({ severity }) => severity === 'error')) return undefined;
    valuesFirst(signature);
    return signature;
  });
}
