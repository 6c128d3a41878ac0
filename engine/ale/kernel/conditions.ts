// The condition of a `when`, as a test of what nodes are known to satisfy. A test says nothing new of any node. It keeps
// no state either: when a node that it watches changes, it runs again from the start.
import { arities, bound, cells, code, due, introducers, Register, registers, rows, slots } from './arrays.js';
import { allocate, find, hasRoom, isExtensional, joinOf, Sort, set, valueAt } from './nodes.js';

/** A check in `code` is one of these, its whole length, one operand, and then the checks inside it. */
export enum Check {
  All,
  Any,
  /** Holds once the check inside can never hold. */
  Excluded,
  /** The operand is a sort, which the node must have before the checks inside are made. */
  Sort,
  /** The checks inside are of the value of this feature; of this slot; of this variable. */
  Feature,
  Slot,
  On,
  /** The node is the same token as this variable's, or is the first that the variable meets. */
  Variable,
}

/** In this order, so that a conjunction has the least of its parts' verdicts. */
export enum Verdict {
  Never,
  Unknown,
  Holds,
}

/** A small hash table of the nodes that are waited on. The heads of its chains are heap cells, from `Buckets` on. */
export enum Watch {
  Node,
  Suspension,
  Next,
  Size,
  Buckets = 4,
  BucketMask = 255,
  BucketsEnd = Buckets + BucketMask + 1,
}

enum Limit {
  /** Of two extensional structures that are compared. Deeper than this, they wait to be merged. */
  Depth = 500,
}

/** Has the suspension, if there is one, tested again when this node gains a type or is merged into another. */
function watch(node: number, suspension: number): Verdict {
  if (suspension === 0 || !hasRoom()) return Verdict.Unknown;
  const bucket = Watch.Buckets + (node & Watch.BucketMask);
  for (let at = cells[bucket]; at !== 0; at = cells[at + Watch.Next])
    if (cells[at + Watch.Node] === node && cells[at + Watch.Suspension] === suspension) return Verdict.Unknown;
  const added = allocate(Watch.Size);
  cells[added + Watch.Node] = node;
  cells[added + Watch.Suspension] = suspension;
  cells[added + Watch.Next] = cells[bucket];
  set(bucket, added);
  return Verdict.Unknown;
}

/** The pairs above this one are in `rows`. One that is met again is taken to be identical, which is right for cycles. */
function sameToken(a: number, b: number, suspension: number, depth: number): Verdict {
  if (a === b) return Verdict.Holds;
  const sort = cells[a];
  if (joinOf(sort, cells[b]) === Sort.NoJoin) return Verdict.Never;
  if (sort !== cells[b] || !isExtensional(sort) || depth === Limit.Depth) {
    watch(a, suspension);
    return watch(b, suspension);
  }
  for (let above = 0; above < depth; above++)
    if (rows[2 * above] === a && rows[2 * above + 1] === b) return Verdict.Holds;
  rows[2 * depth] = a;
  rows[2 * depth + 1] = b;
  let verdict = Verdict.Holds;
  for (let i = 1; i <= arities[sort] && verdict !== Verdict.Never; i++) {
    const own = hasRoom() ? sameToken(valueAt(a + i), valueAt(b + i), suspension, depth + 1) : Verdict.Never;
    if (own < verdict) verdict = own;
  }
  return verdict;
}

/** `due` lists the variables that the test has bound, so that a disjunct which does not hold can give them back. */
function any(at: number, node: number, suspension: number): Verdict {
  const before = registers[Register.DueTop];
  let verdict = Verdict.Never;
  for (let inner = at + 3; inner < at + code[at + 1]; inner += code[inner + 1]) {
    const own = test(inner, node, suspension);
    if (own === Verdict.Holds) return own;
    if (own === Verdict.Unknown) verdict = own;
    for (let i = before; i < registers[Register.DueTop]; i++) bound[due[i]] = 0;
    registers[Register.DueTop] = before;
  }
  return verdict;
}

export function test(at: number, given: number, suspension: number): Verdict {
  const kind = code[at];
  const operand = code[at + 2];
  let node = given;
  if (kind === Check.Any) return any(at, node, suspension);
  if (kind === Check.Excluded) return Verdict.Holds - test(at + 3, node, suspension);
  if (kind === Check.Variable) {
    if (bound[operand] !== 0) return sameToken(find(bound[operand]), node, suspension, 0);
    bound[operand] = node;
    due[registers[Register.DueTop]] = operand;
    registers[Register.DueTop] += 1;
  } else if (kind === Check.On) {
    if (bound[operand] === 0) return Verdict.Unknown;
    node = find(bound[operand]);
  } else if (kind === Check.Sort || kind === Check.Feature) {
    const join = joinOf(cells[node], kind === Check.Sort ? operand : introducers[operand]);
    if (join !== cells[node]) return join === Sort.NoJoin ? Verdict.Never : watch(node, suspension);
  }
  if (kind === Check.Feature || kind === Check.Slot) {
    if (!hasRoom()) return Verdict.Never;
    node = valueAt(
      node + (kind === Check.Slot ? operand : slots[cells[node] * registers[Register.FeatureCount] + operand]),
    );
  }
  let verdict = Verdict.Holds;
  for (let inner = at + 3; inner < at + code[at + 1] && verdict !== Verdict.Never; inner += code[inner + 1]) {
    const own = test(inner, node, suspension);
    if (own < verdict) verdict = own;
  }
  return verdict;
}
