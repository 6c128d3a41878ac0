import { enlarged, type Heap, INITIAL_CELLS, Waiting, Watch } from '../unifier/index.js';
import { Frame, Op } from './code.js';
import { Address, type LinkedCode } from './linker.js';

/** Why the stepper hands back to the machine. */
export enum Pause {
  /** The first procedure has returned. */
  Solved,
  /** No choice point is left. */
  Exhausted,
  /** An array is full, or the budget is due to be looked at. The instruction at `at` is still to run. */
  Upkeep,
  /** The instruction at `at` is one that only the machine can run, or a case of it that is. */
  Help,
}

/** The cells of a choice point. */
export enum Choice {
  Frame,
  Address,
  HeapTop,
  TrailTop,
  InequationTop,
  Attempt,
  Size,
}

/** The calls and backtracks between two looks at the budget. */
export const FUEL = 64;

/**
 * The machine's registers and inner loop: the common cases of the common instructions.
 *
 * `run` calls nothing, and so repeats a few lines of Heap. That lets V8 keep the arrays in registers, and compile it
 * early and once: a function is compiled anew whenever a line of it, or of what it calls, runs for the first time.
 */
export class Stepper {
  at = Address.Failed;
  frame = 0;
  /** What the choice point that was just taken up had stored: a row of `Op.Select`, or a native's attempt. */
  attempt = 0;
  choiceTop = 0;
  fuel = FUEL;
  /** Whether nobody will ask why a step failed. Clauses that are sure to fail are then passed over. */
  selects = false;
  /** At a pause in `Op.Path` or `Op.Type`: the node that needs a type, and the feature that it lacks. */
  node = 0;
  feature = 0;
  /** At `Pause.Upkeep`: the cells that the instruction needs. */
  private wanted = 0;
  private choices = new Int32Array(INITIAL_CELLS);

  /** `unconstrained` has a 1 for each type whose most general node meets no constraint. */
  constructor(
    private readonly heap: Heap,
    private readonly linked: LinkedCode,
    private readonly unconstrained: Uint8Array,
  ) {}

  /** Gives back the memory that a runaway took. */
  shrink(): void {
    if (this.choices.length > 1 << 20) this.choices = new Int32Array(INITIAL_CELLS);
  }

  makeRoom(): void {
    this.heap.reserve(this.wanted);
    const needed = this.choiceTop + Choice.Size;
    if (needed > this.choices.length) this.choices = enlarged(this.choices, needed);
  }

  pushChoice(address: number, attempt: number): void {
    this.makeRoom();
    const { choices, heap, choiceTop } = this;
    choices[choiceTop + Choice.Frame] = this.frame;
    choices[choiceTop + Choice.Address] = address;
    choices[choiceTop + Choice.HeapTop] = heap.top;
    choices[choiceTop + Choice.TrailTop] = heap.trailTop;
    choices[choiceTop + Choice.InequationTop] = heap.inequationTop;
    choices[choiceTop + Choice.Attempt] = attempt;
    this.choiceTop = choiceTop + Choice.Size;
  }

  run(): Pause {
    const { heap, choices, selects, unconstrained } = this;
    const { cells, trail } = heap;
    const { code, starts } = this.linked;
    const { slots, featureCount, width, joins, introducers, general } = heap.sorts;
    let { at, frame, attempt, choiceTop, fuel } = this;
    let { top, trailTop, inequationTop } = heap;
    let pause = Pause.Help;
    let node = 0;
    let feature = 0;
    let size = 0;
    stepping: for (;;) {
      // `Op.Path` and `Op.Type` leave the switch when `node`, of this sort, has to be raised to this type.
      let sort = 0;
      let type = 0;
      switch (code[at] as Op) {
        case Op.Peek:
        case Op.Path: {
          const end = at + 4 + code[at + 3];
          let step = at + 4;
          node = cells[frame + code[at + 1]];
          for (; step < end; step++) {
            for (sort = cells[node]; sort < 0; sort = cells[node]) node = ~sort;
            feature = code[step];
            if (sort >= width) break stepping;
            const slot = node + slots[sort * featureCount + feature];
            if (slot === node) break;
            node = cells[slot];
            if (node > 0) continue;
            const from = general[~node];
            size = general[~node + 1] - from;
            if (top + size > cells.length || trailTop + 2 > trail.length) {
              pause = Pause.Upkeep;
              break stepping;
            }
            trail[trailTop++] = slot;
            trail[trailTop++] = node;
            if (step + 1 === end && code[at] === Op.Peek) {
              // The slot takes the type, or the other node, if that says all that the implicit value does.
              const isType = code[end] === Op.Type;
              let other = cells[frame + code[end + 1]];
              for (sort = isType ? code[end + 2] : cells[other]; sort < 0; sort = cells[other]) other = ~sort;
              const join = sort < width ? joins[sort * width + ~node] : -1;
              if (join >= 0 && (isType ? unconstrained[join] === 1 : join === sort)) {
                cells[slot] = isType ? ~join : other;
                at = end + 3;
                continue stepping;
              }
            }
            cells[slot] = node = top;
            for (let i = 0; i < size; i++) cells[top++] = general[from + i];
          }
          if (step < end) {
            type = introducers[feature];
            break;
          }
          cells[frame + code[at + 2]] = node;
          at = end;
          continue;
        }
        case Op.Type:
          node = cells[frame + code[at + 1]];
          for (sort = cells[node]; sort < 0; sort = cells[node]) node = ~sort;
          type = code[at + 2];
          if (sort >= width) break stepping;
          if (joins[sort * width + type] !== sort) break;
          at += 3;
          continue;
        case Op.Unify: {
          let first = cells[frame + code[at + 1]];
          let second = cells[frame + code[at + 2]];
          let firstSort = cells[first];
          let secondSort = cells[second];
          for (; firstSort < 0; firstSort = cells[first]) first = ~firstSort;
          for (; secondSort < 0; secondSort = cells[second]) second = ~secondSort;
          if (first !== second) {
            if (firstSort >= width || secondSort >= width || trailTop + 2 > trail.length) break stepping;
            // Mostly one node has no features and adds nothing to the other, so that it need only point there.
            const join = joins[firstSort * width + secondSort];
            const firstIsBare = general[firstSort + 1] - general[firstSort] === 1;
            const secondIsBare = general[secondSort + 1] - general[secondSort] === 1;
            const firstYields = join === secondSort && firstIsBare;
            if (!firstYields && !(join === firstSort && secondIsBare)) break stepping;
            const from = firstYields ? first : second;
            trail[trailTop++] = from;
            trail[trailTop++] = cells[from];
            cells[from] = ~(firstYields ? second : first);
          }
          at += 3;
          continue;
        }
        case Op.Build:
          size = 1 + code[at + 3];
          if (top + size > cells.length) {
            pause = Pause.Upkeep;
            break stepping;
          }
          cells[top] = code[at + 2];
          for (let i = 1; i < size; i++) cells[top + i] = cells[frame + code[at + 3 + i]];
          cells[frame + code[at + 1]] = top;
          top += size;
          at += 3 + size;
          continue;
        case Op.Blank: {
          // Type 0 is bot.
          type = code[at + 2] * unconstrained[code[at + 2]];
          const from = general[type];
          size = general[type + 1] - from;
          if (top + size > cells.length) {
            pause = Pause.Upkeep;
            break stepping;
          }
          cells[frame + code[at + 1]] = top;
          for (let i = 0; i < size; i++) cells[top++] = general[from + i];
          at += 4;
          continue;
        }
        case Op.Call: {
          const number = code[at + 1];
          const count = code[at + 2];
          const start = number < starts.length ? starts[number] : Address.Failed;
          if (start === Address.Failed) break stepping;
          size = code[start - 1];
          if (top + size > cells.length || fuel === 0) {
            pause = Pause.Upkeep;
            break stepping;
          }
          fuel--;
          cells[top + Frame.Caller] = frame;
          cells[top + Frame.ReturnAddress] = at + 3 + count;
          cells[top + Frame.Procedure] = number;
          for (let i = 0; i < count; i++) cells[top + Frame.FirstRegister + i] = cells[frame + code[at + 3 + i]];
          frame = top;
          top += size;
          at = start;
          continue;
        }
        case Op.Return:
          if (cells[frame + Frame.Caller] === 0) {
            pause = Pause.Solved;
            break stepping;
          }
          at = cells[frame + Frame.ReturnAddress];
          frame = cells[frame + Frame.Caller];
          continue;
        case Op.Select: {
          if (choiceTop + Choice.Size > choices.length) {
            pause = Pause.Upkeep;
            break stepping;
          }
          const select = at;
          const end = at + 3 + 3 * code[at + 2];
          let row = attempt > 0 ? attempt : at + 3;
          if (attempt === 0 && code[at + 1] !== 0) cells[frame + code[at + 1]] = choiceTop;
          attempt = 0;
          // The first clause that may succeed is run, and the second is left as a choice.
          for (at = Address.Failed; row < end; row += 3) {
            if (code[row] !== 0) {
              for (sort = cells[cells[frame + code[row]]]; sort < 0; ) sort = cells[~sort];
              if (sort < width && joins[sort * width + code[row + 1]] < 0 && selects) continue;
            }
            if (at === Address.Failed) {
              at = select + code[row + 2];
              continue;
            }
            choices[choiceTop + Choice.Frame] = frame;
            choices[choiceTop + Choice.Address] = select;
            choices[choiceTop + Choice.HeapTop] = top;
            choices[choiceTop + Choice.TrailTop] = trailTop;
            choices[choiceTop + Choice.InequationTop] = inequationTop;
            choices[choiceTop + Choice.Attempt] = row;
            choiceTop += Choice.Size;
            break;
          }
          continue;
        }
        case Op.Try:
          if (choiceTop + Choice.Size > choices.length) {
            pause = Pause.Upkeep;
            break stepping;
          }
          choices[choiceTop + Choice.Frame] = frame;
          choices[choiceTop + Choice.Address] = at + code[at + 1];
          choices[choiceTop + Choice.HeapTop] = top;
          choices[choiceTop + Choice.TrailTop] = trailTop;
          choices[choiceTop + Choice.InequationTop] = inequationTop;
          choices[choiceTop + Choice.Attempt] = 0;
          choiceTop += Choice.Size;
          at += 2;
          continue;
        case Op.Jump:
          at += code[at + 1];
          continue;
        case Op.Mark:
          cells[frame + code[at + 1]] = choiceTop;
          at += 2;
          continue;
        case Op.Cut:
          choiceTop = cells[frame + code[at + 1]];
          at += 2;
          continue;
        case Op.Check:
          if (inequationTop > 0) break stepping;
          at += 1;
          continue;
        case Op.Wake:
          if (cells[Waiting.Newest] !== 0) {
            if (cells[Waiting.Newest] !== cells[Waiting.Examined] || trailTop + 2 > trail.length) break stepping;
            for (let entry = cells[Waiting.Compared]; entry < trailTop; entry += 2) {
              node = trail[entry];
              let watch = cells[Waiting.Buckets + (node & Waiting.BucketMask)];
              for (; watch !== 0; watch = cells[watch + Watch.Next])
                if (cells[watch + Watch.Node] === node) break stepping;
            }
            trail[trailTop++] = Waiting.Compared;
            trail[trailTop++] = cells[Waiting.Compared];
            cells[Waiting.Compared] = trailTop;
          }
          at += 1;
          continue;
        case Op.Backtrack:
          if (choiceTop === 0 || fuel === 0) {
            pause = choiceTop === 0 ? Pause.Exhausted : Pause.Upkeep;
            break stepping;
          }
          fuel--;
          choiceTop -= Choice.Size;
          for (const end = choices[choiceTop + Choice.TrailTop]; trailTop > end; trailTop -= 2)
            cells[trail[trailTop - 2]] = trail[trailTop - 1];
          top = choices[choiceTop + Choice.HeapTop];
          inequationTop = choices[choiceTop + Choice.InequationTop];
          frame = choices[choiceTop + Choice.Frame];
          attempt = choices[choiceTop + Choice.Attempt];
          at = choices[choiceTop + Choice.Address];
          continue;
        default:
          break stepping;
      }
      // A node with no features is raised here, if no constraint comes due. The instruction then runs again.
      const join = joins[sort * width + type];
      if (join < 0) {
        if (!selects) break;
        at = Address.Failed;
        continue;
      }
      if (general[sort + 1] - general[sort] > 1 || unconstrained[join] === 0) break;
      const from = general[join];
      size = general[join + 1] - from;
      if (top + size > cells.length || trailTop + 2 > trail.length) {
        pause = Pause.Upkeep;
        break;
      }
      trail[trailTop++] = node;
      trail[trailTop++] = sort;
      cells[node] = ~top;
      for (let i = 0; i < size; i++) cells[top++] = general[from + i];
    }
    this.at = at;
    this.frame = frame;
    this.attempt = attempt;
    this.choiceTop = choiceTop;
    this.fuel = fuel;
    this.node = node;
    this.feature = feature;
    this.wanted = size;
    heap.top = top;
    heap.trailTop = trailTop;
    heap.inequationTop = inequationTop;
    return pause;
  }
}
