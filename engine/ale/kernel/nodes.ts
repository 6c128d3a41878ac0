// The kernel's view of the heap, which `Heap` describes. Whoever builds or changes a node asks `hasRoom` first.
import { arities, cells, extensional, Full, general, joins, Register, registers, trail } from './arrays.js';

export enum Sort {
  NoJoin = -1,
  Bot,
}

export function lacks(array: Full): boolean {
  registers[Register.Full] = array;
  return false;
}

/** Whether a few nodes and changes fit. If not, the instruction is undone, and runs again once there is room. */
export function hasRoom(): boolean {
  if (registers[Register.Top] + registers[Register.Margin] > cells.length) return lacks(Full.Cells);
  return registers[Register.TrailTop] + 16 <= trail.length || lacks(Full.Trail);
}

export function find(node: number): number {
  let found = node;
  while (cells[found] < 0) found = ~cells[found];
  return found;
}

export function set(address: number, value: number): void {
  const trailTop = registers[Register.TrailTop];
  trail[trailTop] = address;
  trail[trailTop + 1] = cells[address];
  registers[Register.TrailTop] = trailTop + 2;
  cells[address] = value;
}

export function undo(trailTop: number): void {
  for (let at = registers[Register.TrailTop]; at > trailTop; at -= 2) cells[trail[at - 2]] = trail[at - 1];
  registers[Register.TrailTop] = trailTop;
}

export function allocate(size: number): number {
  const address = registers[Register.Top];
  registers[Register.Top] = address + size;
  return address;
}

/** The last sort in the table of joins is that of a variable. Functors follow it. */
export function joinOf(a: number, b: number): number {
  const width = registers[Register.Width];
  if (a === b) return a;
  if (a < width && b < width) return joins[a * width + b];
  return a === width - 1 ? b : b === width - 1 ? a : Sort.NoJoin;
}

export function isExtensional(sort: number): boolean {
  return sort >= registers[Register.Width] || extensional[sort] === 1;
}

/** The implicit value in a slot of the sort's most general node. */
export function blankSlot(sort: number, slot: number): number {
  const width = registers[Register.Width];
  return sort < width ? general[general[sort] + slot] : ~(width - 1);
}

export function blank(sort: number): number {
  const arity = arities[sort];
  const node = allocate(arity + 1);
  cells[node] = sort;
  for (let i = 1; i <= arity; i++) cells[node + i] = blankSlot(sort, i);
  return node;
}

export function valueAt(slot: number): number {
  if (cells[slot] > 0) return find(cells[slot]);
  const node = blank(~cells[slot]);
  set(slot, node);
  return node;
}
