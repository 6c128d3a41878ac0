// Goals that wait. A goal is a node whose sort says which `when` it comes from, and whose slots hold that goal's
// variables. All of the bookkeeping is in heap cells, so backtracking undoes it.
//
// No node is marked. Instead the trail, which lists every changed cell anyway, is compared with the table of watches. So
// unification is the same code, at the same speed, with and without waiting goals.
import { arities, bound, cells, code, conditions, Full, Register, registers, tasks, trail } from './arrays.js';
import { enter } from './calls.js';
import { test, Verdict, Watch } from './conditions.js';
import { Frame } from './instructions.js';
import { allocate, blank, find, hasRoom, lacks, set, valueAt } from './nodes.js';

/** The first cells of a heap on which goals can wait. The table of watches follows. */
export enum Waiting {
  /** The newest suspension, and the newest whose condition has been tested; or 0. */
  Newest = 1,
  Tested,
  /** How much of the trail has been compared with the watches. */
  Compared,
}

export enum Suspension {
  /** 0 once the goal has run, or can never run. */
  Goal,
  Older,
  Size,
}

/** What `conditions` points to. The variables are the goal's parameters, its local ones, and then the test's own. */
enum Linked {
  Procedure,
  Arguments,
  Variables,
  Check,
}

/** Adds a goal, whose condition is tested when goals are next woken. */
export function suspend(goal: number): void {
  const suspension = allocate(Suspension.Size);
  const older = cells[Waiting.Newest];
  cells[suspension + Suspension.Goal] = goal;
  cells[suspension + Suspension.Older] = older;
  set(Waiting.Newest, suspension);
  if (older === 0) set(Waiting.Compared, registers[Register.TrailTop]);
}

/** Tests a goal's condition, and calls the goal if it holds. */
function examine(goal: number, suspension: number): Verdict {
  const sort = cells[goal];
  const linked = conditions[sort];
  if (linked === 0) {
    registers[Register.Unlinked] = sort;
    return Verdict.Never;
  }
  for (let i = 0; i < code[linked + Linked.Variables]; i++)
    bound[i] = i < arities[sort] && hasRoom() ? valueAt(goal + i + 1) : 0;
  registers[Register.DueTop] = 0;
  const verdict = test(linked + Linked.Check, goal, suspension);
  if (verdict !== Verdict.Holds || !enter(code[linked + Linked.Procedure])) return verdict;
  for (let i = 0; i < code[linked + Linked.Arguments] && hasRoom(); i++)
    cells[registers[Register.Frame] + Frame.FirstRegister + i] =
      bound[i] === 0 ? blank(registers[Register.Width] - 1) : bound[i];
  return verdict;
}

/** Runs the goal now if its condition holds, and else lets it wait. A node that is no goal stands for `true`. */
export function start(given: number): void {
  const goal = find(given);
  if (cells[goal] >= registers[Register.Width] && examine(goal, 0) === Verdict.Unknown && hasRoom()) suspend(goal);
}

/** Adds a suspension to those in `tasks`, which has each once and the newest first. Gives their new number. */
function noted(suspension: number, count: number): number {
  let place = count;
  while (place > 0 && tasks[place - 1] < suspension) place--;
  if (cells[suspension + Suspension.Goal] === 0 || (place > 0 && tasks[place - 1] === suspension)) return count;
  if (count === tasks.length && !lacks(Full.Tasks)) return count;
  for (let i = count; i > place; i--) tasks[i] = tasks[i - 1];
  tasks[place] = suspension;
  return count + 1;
}

/** Tests the goals that are new, or whose nodes have changed. Of those that are to run, the oldest runs first. */
export function wake(): void {
  const trailTop = registers[Register.TrailTop];
  let count = 0;
  for (let at = cells[Waiting.Newest]; at !== cells[Waiting.Tested]; at = cells[at + Suspension.Older])
    count = noted(at, count);
  for (let entry = cells[Waiting.Compared]; entry < trailTop; entry += 2) {
    const node = trail[entry];
    for (let at = cells[Watch.Buckets + (node & Watch.BucketMask)]; at !== 0; at = cells[at + Watch.Next])
      if (cells[at + Watch.Node] === node) count = noted(cells[at + Watch.Suspension], count);
  }
  for (let i = 0; i < count; i++) {
    const suspension = tasks[i];
    if (examine(cells[suspension + Suspension.Goal], suspension) !== Verdict.Unknown && hasRoom())
      set(suspension + Suspension.Goal, 0);
  }
  if (!hasRoom()) return;
  if (count > 0) set(Waiting.Tested, cells[Waiting.Newest]);
  set(Waiting.Compared, registers[Register.TrailTop]);
}
