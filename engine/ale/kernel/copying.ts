// Copies structures off the heap and onto it. `Frozen` describes the result, and `Freezer` calls these steps in order.
import { arities, cells, copy, inequations, links, Register, registers, rows } from './arrays.js';
import { allocate, blankSlot, find, isExtensional } from './nodes.js';
import { Suspension, suspend, Waiting } from './waking.js';

export enum Header {
  Roots,
  GoalsStart,
  NodesStart,
  FirstRoot,
}

export const FIRST_ROOT: number = Header.FirstRoot;

/** The table of visited nodes. `links` has their slots in order, each an implicit value or a row. */
export enum Row {
  Address,
  Sort,
  Kept,
  Size,
  /** While a structure is copied, a node's first cell holds this plus its row. No sort is as high. */
  Visited = 1 << 29,
}

/** Gives a node its row, if it has none yet, and makes sure that it is written out. */
export function keep(given: number): number {
  const node = find(given);
  if (cells[node] < Row.Visited) {
    const row = registers[Register.RowTop];
    registers[Register.RowTop] = row + Row.Size;
    rows[row + Row.Address] = node;
    rows[row + Row.Sort] = cells[node];
    cells[node] = Row.Visited + row;
  }
  rows[cells[node] - Row.Visited + Row.Kept] = 1;
  return cells[node] - Row.Visited;
}

/** Gives a row to each node that the rows so far reach. Says whether there was room; if not, it can go on later. */
export function scan(): boolean {
  let rowTop = registers[Register.RowTop];
  let linkTop = registers[Register.LinkTop];
  let scanned = registers[Register.Scanned];
  for (; scanned < rowTop; scanned += Row.Size) {
    const node = rows[scanned + Row.Address];
    const arity = arities[rows[scanned + Row.Sort]];
    if (linkTop + arity > links.length || rowTop + arity * Row.Size > rows.length) break;
    for (let slot = node + 1; slot <= node + arity; slot++) {
      let value = cells[slot];
      if (value > 0) {
        let sort = cells[value];
        for (; sort < 0; sort = cells[value]) value = ~sort;
        if (sort >= Row.Visited) {
          value = sort - Row.Visited;
          sort = rows[value + Row.Sort];
          // Sharing an extensional constant says nothing.
          if (arities[sort] > 0 || !isExtensional(sort)) rows[value + Row.Kept] = 1;
        } else {
          rows[rowTop + Row.Address] = value;
          rows[rowTop + Row.Sort] = sort;
          rows[rowTop + Row.Kept] = 0;
          cells[value] = Row.Visited + rowTop;
          value = rowTop;
          rowTop += Row.Size;
        }
      }
      links[linkTop++] = value;
    }
  }
  registers[Register.RowTop] = rowTop;
  registers[Register.LinkTop] = linkTop;
  registers[Register.Scanned] = scanned;
  return scanned === rowTop;
}

export function unmark(): void {
  const rowTop = registers[Register.RowTop];
  for (let row = 0; row < rowTop; row += Row.Size) cells[rows[row + Row.Address]] = rows[row + Row.Sort];
}

/**
 * Keeps the nodes that are shared or say more than their sort does, and gives the cells that they need. A kept node's
 * address becomes its distance from the end of the copy, and any other's becomes its implicit value.
 */
export function chooseKept(): number {
  let size = 0;
  let link = registers[Register.LinkTop];
  for (let row = registers[Register.RowTop] - Row.Size; row >= 0; row -= Row.Size) {
    const sort = rows[row + Row.Sort];
    const arity = arities[sort];
    link -= arity;
    let isKept = rows[row + Row.Kept] === 1;
    for (let i = 0; i < arity && !isKept; i++) {
      const value = links[link + i];
      isKept =
        (value >= 0 && rows[value + Row.Kept] === 1) ||
        (value < 0 ? value : ~rows[value + Row.Sort]) !== blankSlot(sort, i + 1);
    }
    if (isKept) size += arity + 1;
    rows[row + Row.Kept] = isKept ? 1 : 0;
    rows[row + Row.Address] = isKept ? size : ~sort;
  }
  return size;
}

/** Fills `copy`, whose header has rows in the place of addresses so far. */
export function write(length: number): void {
  const rowTop = registers[Register.RowTop];
  let at: number = Header.FirstRoot;
  for (; at < copy[Header.NodesStart]; at++) copy[at] = length - rows[copy[at] + Row.Address];
  for (let row = 0, link = 0; row < rowTop; row += Row.Size) {
    const sort = rows[row + Row.Sort];
    const end = link + arities[sort];
    if (rows[row + Row.Address] > 0) {
      copy[at++] = sort;
      for (; link < end; link++) {
        const value = links[link] < 0 ? links[link] : rows[links[link] + Row.Address];
        copy[at++] = value < 0 ? value : length - value;
      }
    }
    link = end;
  }
}

/** All the steps for one root on a heap without inequations. Gives the copy's length, or 0 if there is no room. */
export function freezeRoot(root: number, delays: boolean): number {
  const newest = delays ? cells[Waiting.Newest] : 0;
  let start = Header.FirstRoot + 1;
  for (let at = newest; at !== 0; at = cells[at + Suspension.Older]) if (cells[at + Suspension.Goal] !== 0) start++;
  if (start > copy.length || start * Row.Size > rows.length) return 0;
  copy[Header.Roots] = 1;
  copy[Header.GoalsStart] = Header.FirstRoot + 1;
  copy[Header.NodesStart] = start;
  copy[Header.FirstRoot] = root;
  for (let at = newest, last = start - 1; at !== 0; at = cells[at + Suspension.Older])
    if (cells[at + Suspension.Goal] !== 0) copy[last--] = cells[at + Suspension.Goal];
  registers[Register.RowTop] = registers[Register.LinkTop] = registers[Register.Scanned] = 0;
  for (let at: number = Header.FirstRoot; at < start; at++) copy[at] = keep(copy[at]);
  const isWhole = scan();
  unmark();
  const length = isWhole ? start + chooseKept() : 0;
  if (!isWhole || length > copy.length) return 0;
  write(length);
  return length;
}

export function hashCopy(length: number): number {
  let hash = 0;
  for (let i = 0; i < length; i++) hash = Math.imul(hash + copy[i], 0x2c1b3c6d);
  return hash >> 3;
}

/** Whether `copy` equals what lies in `links`. */
export function equalsCopy(length: number): boolean {
  for (let i = 0; i < length; i++) if (copy[i] !== links[i]) return false;
  return true;
}

/**
 * Takes in a structure that lies just above the top of the heap: its offsets become addresses, and its goals wait. With
 * `enforces`, its inequations come into force too. Gives its first root.
 */
export function install(length: number, enforces: boolean): number {
  const base = allocate(length);
  const goals = base + cells[base + Header.GoalsStart];
  const nodes = base + cells[base + Header.NodesStart];
  let at = base + Header.FirstRoot;
  for (; at < nodes; at++) cells[at] += base;
  while (at < base + length) {
    const last = at + arities[cells[at]];
    for (at++; at <= last; at++) cells[at] += base & ~(cells[at] >> 31);
  }
  for (at = base + Header.FirstRoot + cells[base + Header.Roots]; enforces && at < goals; at++) {
    inequations[registers[Register.InequationTop]] = cells[at];
    registers[Register.InequationTop] += 1;
  }
  for (at = goals; at < nodes; at++) suspend(cells[at]);
  return cells[base + Header.FirstRoot];
}
