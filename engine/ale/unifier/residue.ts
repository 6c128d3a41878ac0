// Goals that wait, as far as the heap knows them. A goal is a node whose sort says which `when` it comes from, and whose
// slots hold that goal's variables. All of the bookkeeping is in heap cells, so backtracking undoes it.
//
// No node is marked. Instead the trail, which lists every changed cell anyway, is compared with a small hash table of
// the nodes that are waited on. So unification is the same code, at the same speed, with and without waiting goals.
import type { Heap } from './heap.js';

/** The first cells of a heap on which goals can wait. */
export enum Waiting {
  /** The newest suspension, and the newest whose condition has been looked at; or 0. */
  Newest = 1,
  Examined,
  /** How much of the trail has been compared with the watches. */
  Compared,
  /** The heads of the chains of watches, by the last bits of the node's address. */
  Buckets,
  BucketMask = 255,
  End = Buckets + BucketMask + 1,
}

export enum Suspension {
  /** 0 once the goal has run, or can never run. */
  Goal,
  Older,
  Size,
}

export enum Watch {
  Node,
  Suspension,
  Next,
  Size,
}

/** Adds a goal, whose condition is looked at when goals are next woken. */
export function suspend(heap: Heap, goal: number): void {
  const suspension = heap.allocate(Suspension.Size);
  const older = heap.cells[Waiting.Newest];
  heap.cells[suspension + Suspension.Goal] = goal;
  heap.cells[suspension + Suspension.Older] = older;
  heap.set(Waiting.Newest, suspension);
  if (older === 0) heap.set(Waiting.Compared, heap.trailTop);
}

/** Has the suspension looked at again when this node gains a type, or is merged into another. */
export function watch(heap: Heap, node: number, suspension: number): void {
  const bucket = Waiting.Buckets + (node & Waiting.BucketMask);
  const first = heap.cells[bucket];
  for (let at = first; at !== 0; at = heap.cells[at + Watch.Next])
    if (heap.cells[at + Watch.Node] === node && heap.cells[at + Watch.Suspension] === suspension) return;
  const added = heap.allocate(Watch.Size);
  heap.cells[added + Watch.Node] = node;
  heap.cells[added + Watch.Suspension] = suspension;
  heap.cells[added + Watch.Next] = first;
  heap.set(bucket, added);
}

/** The suspensions that are new, or whose nodes have changed, since the last call. The newest comes first. */
export function disturbed(heap: Heap): number[] {
  const { cells, trail, trailTop } = heap;
  const found: number[] = [];
  for (let at = cells[Waiting.Newest]; at !== cells[Waiting.Examined]; at = cells[at + Suspension.Older])
    found.push(at);
  for (let entry = cells[Waiting.Compared]; entry < trailTop; entry += 2) {
    const node = trail[entry];
    for (let at = cells[Waiting.Buckets + (node & Waiting.BucketMask)]; at !== 0; at = cells[at + Watch.Next]) {
      if (cells[at + Watch.Node] !== node) continue;
      const suspension = cells[at + Watch.Suspension];
      let place = found.length;
      while (place > 0 && found[place - 1] < suspension) place--;
      if (place === found.length && found[place - 1] !== suspension) found.push(suspension);
      else if (found[place - 1] !== suspension) found.splice(place, 0, suspension);
    }
  }
  heap.set(Waiting.Examined, cells[Waiting.Newest]);
  heap.set(Waiting.Compared, trailTop);
  return found;
}

/** The goals that still wait, the oldest first. */
export function waitingGoals({ cells }: Heap): number[] {
  const goals: number[] = [];
  for (let at = cells[Waiting.Newest]; at !== 0; at = cells[at + Suspension.Older])
    if (cells[at + Suspension.Goal] !== 0) goals.push(cells[at + Suspension.Goal]);
  return goals.reverse();
}
