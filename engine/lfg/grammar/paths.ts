// What can be told of a path by looking at it.
import { type Automaton, compileRegular, type Label, minimize, OTHER, symbolsOf } from './automaton.js';
import {
  type Constraint,
  type Designator,
  MEMBER,
  mapDesignators,
  mapParts,
  type Regular,
  type Schema,
  subexpressions,
} from './constraints.js';
import { printDesignator } from './print.js';

export type Path = Extract<Designator, { kind: 'path' }>;

export function isPlain(designator: Designator): boolean {
  return (
    designator.kind === 'path' && !designator.insideOut && designator.steps.every((step) => step.kind === 'symbol')
  );
}

/** A symbol, a variable or a plain path from one, as nearly every designator is. */
export function isSimple(designator: Designator): boolean {
  if (designator.kind === 'path') return designator.base.kind === 'variable' && isPlain(designator);
  return designator.kind === 'symbol' || designator.kind === 'variable';
}

export function startsAtNode({ base }: Path): boolean {
  return base.kind === 'variable' && base.name.endsWith('*');
}

export function endsIn(designator: Designator, name: string): boolean {
  const last = designator.kind === 'path' && !designator.insideOut ? designator.steps.at(-1) : undefined;
  return last?.kind === 'symbol' && last.name === name;
}

/** The attributes that a path can take, with OTHER if it can take ones that it does not name. */
export function namesIn({ steps }: Path): string[] {
  const isOpenEnded = steps
    .flatMap(subexpressions)
    .some(({ kind }) => ['any', 'complement', 'except', 'precede', 'follow'].includes(kind));
  return [...steps.flatMap(symbolsOf), ...(isOpenEnded ? [OTHER] : [])];
}

export function offPathOf(step: Regular): Constraint[] {
  return subexpressions(step).flatMap((part) => (part.kind === 'annotated' ? [part.constraint] : []));
}

/** The designators whose values serve as attributes, inner ones first. */
export function computedAttributes(designator: Designator): Designator[] {
  if (isSimple(designator)) return [];
  if (designator.kind === 'form')
    return [...designator.thematic, ...designator.nonThematic].flatMap(computedAttributes);
  if (designator.kind === 'restriction') return computedAttributes(designator.of);
  if (designator.kind === 'set') return designator.elements.flatMap(computedAttributes);
  if (designator.kind !== 'path') return [];
  const own = designator.steps
    .flatMap(subexpressions)
    .flatMap((step) => (step.kind === 'computed' ? [step.value] : []));
  return [...computedAttributes(designator.base), ...own.flatMap(computedAttributes), ...own];
}

export function withAttribute(schema: Schema, computed: Designator, name: string): Constraint {
  const text = printDesignator(computed);
  const fill = (step: Regular): Regular =>
    step.kind === 'computed' && printDesignator(step.value) === text ? { kind: 'symbol', name } : mapParts(step, fill);
  return mapDesignators(schema, (d) => (d.kind === 'path' ? { ...d, steps: d.steps.map(fill) } : d));
}

/** The automaton that walks these steps, from the base outwards. */
export function automatonOf(steps: Regular[], insideOut: boolean): Automaton {
  const regular: Regular = { kind: 'sequence', parts: steps };
  return insideOut ? throughSets(compileRegular(reversed(regular), false)) : compileRegular(regular, true);
}

function reversed(regular: Regular): Regular {
  const inner = mapParts(regular, reversed);
  return inner.kind === 'sequence' ? { kind: 'sequence', parts: inner.parts.toReversed() } : inner;
}

/** A member counts as the value of its set's function, so a climb may pass through sets before any step. */
function throughSets(automaton: Automaton): Automaton {
  const label: Label = { symbol: MEMBER, notes: [], sites: '', starred: false };
  const intoSet = (i: number): Automaton[number]['arcs'][number] => ({ label, to: automaton.length + i });
  return minimize([
    ...automaton.map(({ final, arcs }, i) => ({ final, arcs: [...arcs, intoSet(i)] })),
    ...automaton.map(({ arcs }, i) => ({
      final: false,
      arcs: [...arcs.filter((arc) => arc.label.symbol !== MEMBER), intoSet(i)],
    })),
  ]);
}
