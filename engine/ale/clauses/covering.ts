// Subtype covering: every node is taken to belong to some leaf type. A type is deranged where its leaves do not exhaust
// the combinations of its features' values. A node of such a type waits until at most one leaf's values are left.
import { variable } from '../reader/index.js';
import type { Signature } from '../signature/index.js';
import { assemble } from './assembler.js';
import type { Procedure } from './code.js';
import { delayed } from './delays.js';
import { Builder, type Condition, type Description } from './syntax.js';
import type { Scope } from './translator.js';

/** The types that a leaf demands of the values of a supertype's features. */
type Product = number[];

function leavesUnder(signature: Signature, type: number): number[] {
  if (type === signature.atom) return [type];
  return signature.hierarchy.subtypes.flatMap(({ length }, leaf) =>
    length === 0 && signature.subsumes(type, leaf) ? leaf : [],
  );
}

/** Whether each choice of leaves for the values, from this one on, falls under one of the products. */
function exhaust(signature: Signature, products: Product[], values: Product, from = 0): boolean {
  if (products.some((product) => product.every((type, i) => i < from || type === values[i]))) return true;
  const admitting = leavesUnder(signature, values[from]).map((leaf) =>
    products.filter((product) => signature.subsumes(product[from], leaf)),
  );
  const distinct = new Map(admitting.map((some) => [some.join(' '), some]));
  return [...distinct.values()].every((some) => some.length > 0 && exhaust(signature, some, values, from + 1));
}

/** The leaves' products, without those that another subsumes. */
function productsOf(signature: Signature, type: number): Product[] {
  const features = new Set(signature.appropriate[type].map(({ feature }) => feature));
  const all = leavesUnder(signature, type).map((leaf) =>
    signature.appropriate[leaf].flatMap((value) => (features.has(value.feature) ? value.type : [])),
  );
  const distinct = [...new Map(all.map((product) => [String(product), product])).values()];
  const subsumes = (a: Product, b: Product): boolean =>
    a !== b && a.every((value, i) => signature.subsumes(value, b[i]));
  return distinct.filter((product) => !distinct.some((other) => subsumes(other, product)));
}

/** The constraint that covers a type, if it is deranged. */
export function coveringOf(scope: Scope, type: number): Procedure | undefined {
  const { signature } = scope.sorts;
  const restrictions = signature.appropriate[type];
  if (restrictions.length === 0) return undefined;
  const products = productsOf(signature, type);
  if (
    exhaust(
      signature,
      products,
      restrictions.map((value) => value.type),
    )
  )
    return undefined;
  const { place } = signature.hierarchy.types[type];
  const name = `the subtype covering of ${signature.name(type)}`;
  const make = new Builder(place, { name, place });
  const { origin } = make;
  const node = variable(place);
  const alternatives = products.map((product): Description => {
    const parts = restrictions.flatMap(({ feature, type: general }, i): Description[] =>
      product[i] === general
        ? []
        : [{ kind: 'feature', feature, value: { kind: 'type', type: product[i], origin }, origin }],
    );
    return { kind: 'and', parts, origin };
  });
  const excluded = alternatives.map((description): Condition => ({ kind: 'excluded', variable: node, description }));
  const body = delayed(scope, name, {
    name,
    origin,
    condition: { kind: 'or', parts: excluded.map((_, left) => ({ kind: 'and', parts: excluded.toSpliced(left, 1) })) },
    parameters: [node],
    locals: [],
    body: make.satisfy(node, { kind: 'or', parts: alternatives, origin }),
  });
  return assemble(scope.sorts, name, place, [{ head: [make.node(node)], body }]);
}
