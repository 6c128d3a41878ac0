// Unifies in place, on the trail and without recursion. After a failure the caller undoes the trail.
import {
  arities,
  cells,
  constraints,
  due,
  Full,
  features,
  general,
  Register,
  registers,
  slots,
  tasks,
  tolerates,
  unconstrained,
} from './arrays.js';
import { blank, find, hasRoom, joinOf, lacks, Sort, set, valueAt } from './nodes.js';

/** A task on the stack is three numbers: two operands and one of these. */
enum Task {
  Unify,
  AddType,
  Constrain,
}

function push(first: number, second: number, kind: Task): boolean {
  const top = registers[Register.TaskTop];
  if (top + 3 > tasks.length) return lacks(Full.Tasks);
  tasks[top] = first;
  tasks[top + 1] = second;
  tasks[top + 2] = kind;
  registers[Register.TaskTop] = top + 3;
  return true;
}

function clash(first: number, second: number, firstNode: number, secondNode: number): boolean {
  registers[Register.ClashFirst] = first;
  registers[Register.ClashSecond] = second;
  if (tolerates) return tolerates([first, second], [Math.max(firstNode, 0), Math.max(secondNode, 0)]);
  return false;
}

/** Implicit values are settled at once, as the slot's node may be merged away before a task on it is reached. */
function mergeSlot(slot: number, value: number): boolean {
  const held = cells[slot];
  if (held === value) return true;
  let heldSort = ~held;
  let sort = ~value;
  while (heldSort < 0) heldSort = cells[~heldSort];
  while (sort < 0) sort = cells[~sort];
  const join = joinOf(heldSort, sort);
  if (join === Sort.NoJoin) return clash(sort, heldSort, value, held);
  if (value < 0 && join === heldSort) return true;
  if (!hasRoom()) return false;
  if (held > 0 || join !== sort) return push(value < 0 ? blank(sort) : value, valueAt(slot), Task.Unify);
  set(slot, value);
  return true;
}

function hasConstraint(sort: number, constraint: number): boolean {
  for (let at = constraints[sort]; at < constraints[sort + 1]; at++) if (constraints[at] === constraint) return true;
  return false;
}

/** Pushes the constraints of the join that neither sort has. */
function constrain(node: number, first: number, second: number, join: number): boolean {
  // ALE 3.2.1 builds a node that had no features anew, so all its constraints run again. Disjunctive ones show it in
  // counts.
  const anew = registers[Register.RepeatsConstraints] === 1 && arities[first] + arities[second] === 0;
  for (let at = constraints[join + 1] - 1; at >= constraints[join]; at--) {
    const isMet = !anew && (hasConstraint(first, constraints[at]) || hasConstraint(second, constraints[at]));
    if (!isMet && !push(node, constraints[at], Task.Constrain)) return false;
  }
  return true;
}

/** Replaces one node, or two, by a node of a type that is more specific than either. */
function rebuild(first: number, second: number, join: number): boolean {
  const firstSort = cells[first];
  const secondSort = second === 0 ? Sort.Bot : cells[second];
  const featureCount = registers[Register.FeatureCount];
  const node = blank(join);
  set(first, ~node);
  if (second !== 0) set(second, ~node);
  if (!constrain(node, firstSort, secondSort, join)) return false;
  for (let i = arities[join]; i > 0; i--) {
    const type = ~general[general[join] + i];
    const feature = features[general[join] + i];
    const one = slots[firstSort * featureCount + feature];
    const other = slots[secondSort * featureCount + feature];
    let isSettled = unconstrained[type] === 1;
    if (one + other > 0) {
      const firstType = one === 0 ? Sort.Bot : ~general[general[firstSort] + one];
      isSettled = joinOf(firstType, other === 0 ? Sort.Bot : ~general[general[secondSort] + other]) === type;
      cells[node + i] = one === 0 ? cells[second + other] : cells[first + one];
    } else if (!isSettled) cells[node + i] = ~Sort.Bot;
    if (!isSettled && !(hasRoom() && push(valueAt(node + i), type, Task.AddType))) return false;
    if (one !== 0 && other !== 0 && !mergeSlot(node + i, cells[second + other])) return false;
  }
  return true;
}

function promote(given: number, type: number): boolean {
  const node = find(given);
  const sort = cells[node];
  const join = joinOf(sort, type);
  if (join === sort) return true;
  if (join === Sort.NoJoin) return clash(type, sort, 0, node);
  if (!hasRoom()) return false;
  if (arities[sort] > 0 || unconstrained[join] === 0) return rebuild(node, 0, join);
  set(node, arities[join] === 0 ? join : ~blank(join));
  return true;
}

function merge(a: number, b: number): boolean {
  let first = a;
  let second = b;
  while (cells[first] < 0) first = ~cells[first];
  while (cells[second] < 0) second = ~cells[second];
  if (first === second) return true;
  const firstSort = cells[first];
  const secondSort = cells[second];
  const join = joinOf(firstSort, secondSort);
  if (join === Sort.NoJoin) return clash(firstSort, secondSort, first, second);
  if (!hasRoom()) return false;
  if (join !== firstSort && join !== secondSort) return rebuild(first, second, join);
  const from = join === secondSort ? first : second;
  const into = join === secondSort ? second : first;
  const sort = cells[from];
  set(from, ~into);
  for (let i = arities[sort]; i > 0; i--) {
    const slot =
      into + (sort === join ? i : slots[join * registers[Register.FeatureCount] + features[general[sort] + i]]);
    if (cells[slot] !== cells[from + i] && !mergeSlot(slot, cells[from + i])) return false;
  }
  return true;
}

/** Notes a constraint in `due`, where values come before the nodes that hold them. */
function comeDue(node: number, constraint: number): boolean {
  const top = registers[Register.DueTop];
  if (top + 2 > due.length) return lacks(Full.Due);
  due[top] = constraint;
  due[top + 1] = node;
  registers[Register.DueTop] = top + 2;
  return true;
}

function finish(started: boolean): boolean {
  let succeeded = started;
  while (succeeded && registers[Register.TaskTop] > 0) {
    const top = registers[Register.TaskTop] - 3;
    registers[Register.TaskTop] = top;
    const kind = tasks[top + 2];
    if (kind === Task.Unify) succeeded = merge(tasks[top], tasks[top + 1]);
    else if (kind === Task.AddType) succeeded = promote(tasks[top], tasks[top + 1]);
    else succeeded = comeDue(tasks[top], tasks[top + 1]);
  }
  return succeeded;
}

export function unify(a: number, b: number): boolean {
  registers[Register.TaskTop] = registers[Register.DueTop] = 0;
  return finish(merge(a, b));
}

export function addType(node: number, type: number): boolean {
  registers[Register.TaskTop] = registers[Register.DueTop] = 0;
  return finish(promote(node, type));
}
