// What fits the place of the placeholder: in a description, the features and types that its node can have.
import type { Choice, Mention, NameKind } from '../../names/index.js';
import { argumentsOf, conjuncts, constantName, match, quoteAtom, type Term } from '../reader/index.js';
import { BOT, NO_JOIN, type Signature } from '../signature/index.js';
import { type Declared, meantBy, parametersOf } from './declared.js';
import type { Node } from './walker.js';

export function written(name: string): string {
  return /^\d+$/.test(name) ? name : quoteAtom(name);
}

/** The type that a node has for its feature and its descriptions. What clashes with that is left out. */
function typeOf(node: Node | undefined, signature: Signature, macros: Declared['macros']): number {
  let type = BOT;
  const add = (other: number | undefined): void => {
    if (other !== undefined && signature.join(type, other) !== NO_JOIN) type = signature.join(type, other);
  };
  const feature = signature.featureNumbers.get(node?.of ?? '');
  if (node && feature !== undefined) {
    const introducer = signature.introducers[feature];
    const mother = signature.join(typeOf(node.mother, signature, macros), introducer);
    add(
      signature.appropriate[mother === NO_JOIN ? introducer : mother]?.find((each) => each.feature === feature)?.type,
    );
  }
  const parts = new Set(node?.descriptions.flatMap(conjuncts));
  for (const part of parts) {
    const [name] = match(part, ':', 2) ?? [];
    const [call] = match(part, '@', 1) ?? [];
    const definitions = call ? meantBy(call, macros) : [];
    if (definitions.length === 1) for (const inner of conjuncts(argumentsOf(definitions[0])[1])) parts.add(inner);
    else if (name) add(signature.introducers[signature.featureNumbers.get(name.name) ?? -1]);
    else add(signature.hierarchy.numbers.get(constantName(part) ?? ''));
  }
  return type;
}

function ofSignature(type: number, signature: Signature, withTypes: boolean): Choice[] {
  const { features, introducers, hierarchy } = signature;
  const own = (signature.appropriate[type] ?? []).map(
    (each): Choice => ({
      text: written(features[each.feature]),
      kind: 'feature',
      note: signature.restrictionText(each),
    }),
  );
  const isOpen = (other: number): boolean =>
    signature.join(type, other) !== NO_JOIN && !signature.subsumes(other, type);
  const types = hierarchy.types.flatMap(({ name }, other): Choice[] =>
    withTypes && (isOpen(other) || other === type) ? [{ text: written(name), kind: 'type' }] : [],
  );
  // Naming one of these makes the node more specific.
  const further = features.flatMap((name, feature): Choice[] =>
    isOpen(introducers[feature])
      ? [{ text: written(name), kind: 'feature', note: `of ${signature.name(introducers[feature])}` }]
      : [],
  );
  return [...own, ...types, ...further];
}

function callable(kind: NameKind, declarations: Map<string, Term[]>): Choice[] {
  return [...declarations.values()].map(([first]) => ({
    text: written(argumentsOf(first)[0].name),
    kind,
    note: parametersOf(first).join(', '),
  }));
}

/** `place` is the mention of the placeholder, and `clause` those of the clause that it is in. */
export function choicesFor(
  place: Mention,
  clause: Mention[],
  node: Node | undefined,
  declared: Declared,
  signature?: Signature,
): Choice[] {
  const { kind } = place;
  const { macros, relations, functions, results } = declared;
  if (kind === 'macro' || kind === 'relation') return callable(kind, kind === 'macro' ? macros : relations);
  if (kind !== 'type' && kind !== 'feature') return [];
  const declaredNames = signature ? ofSignature(typeOf(node, signature, macros), signature, kind === 'type') : [];
  // In the signature itself there is no node.
  if (!node || kind === 'feature') return declaredNames.filter((choice) => choice.kind === kind);
  const asFunctions = new Set([...results.keys()].map((key) => written(key.replace(/\/\d+$/, ''))));
  return [
    ...declaredNames,
    ...callable('function', functions),
    ...callable('relation', relations).filter(({ text }) => asFunctions.has(text)),
    ...clause
      .filter((each) => each.kind === 'variable' && each.role === 'defines')
      .map(({ name }): Choice => ({ text: name, kind: 'variable' })),
  ];
}
