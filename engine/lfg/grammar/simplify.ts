import {
  and,
  type Constraint,
  type Designator,
  FALSE,
  isFalse,
  optimalityMark,
  or,
  type Schema,
  symbol,
  TRUE,
} from './constraints.js';

/** Decides what can be decided without a sentence: relations between constants, and NOGOOD marks. */
export function simplify(constraint: Constraint, noGood: ReadonlySet<string>): Constraint {
  if (constraint.kind === 'schema') return simplifySchema(constraint, noGood);
  const parts = constraint.parts.map((part) => simplify(part, noGood));
  if (constraint.kind === 'or') return or(parts);
  return parts.some(isFalse) ? FALSE : and(parts);
}

function simplifySchema(schema: Schema, noGood: ReadonlySet<string>): Constraint {
  const mark = optimalityMark(schema);
  if (mark !== undefined) return noGood.has(mark) ? FALSE : schema;
  const { relation, mode, operands } = schema;
  const holds = truthOf(schema);
  if (holds !== undefined) return holds === (mode !== 'deny') ? TRUE : FALSE;
  if (relation === 'CONCAT') {
    const names = operands.slice(0, -1).map(nameOf);
    if (names.includes(undefined)) return schema;
    return simplifySchema(
      { ...schema, relation: '=', operands: [...operands.slice(-1), symbol(names.join(''))] },
      noGood,
    );
  }
  if (relation !== '$' || mode !== 'define') return schema;
  const [member, set] = operands;
  if (set.kind === 'set') {
    const distinct = set.elements.filter(
      (e, i) => e.kind !== 'symbol' || set.elements.findIndex((f) => nameOf(f) === e.name) === i,
    );
    return or(distinct.map((element) => ({ ...schema, relation: '=', operands: [member, element] })));
  }
  return schema;
}

function nameOf(designator: Designator): string | undefined {
  return designator.kind === 'symbol' ? designator.name : undefined;
}

function truthOf({ relation, operands }: Schema): boolean | undefined {
  const [left, right] = operands;
  if (relation === 'exists' && left.kind !== 'path') return true;
  if (left.kind !== 'symbol') return undefined;
  if (relation === '=' && right.kind === 'symbol') return left.name === right.name;
  if (relation === '$' && right.kind === 'set' && right.elements.every((element) => element.kind === 'symbol')) {
    return right.elements.some((element) => nameOf(element) === left.name);
  }
  return undefined;
}
