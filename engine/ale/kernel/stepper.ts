// The machine's inner loop.
import {
  arities,
  cells,
  choices,
  code,
  Full,
  general,
  inequations,
  introducers,
  joins,
  Register,
  registers,
  slots,
  starts,
  trail,
  unconstrained,
} from './arrays.js';
import { enterDue } from './calls.js';
import { Verdict } from './conditions.js';
import { Address, Choice, Frame, Op, Pause } from './instructions.js';
import { find, isExtensional, undo } from './nodes.js';
import { addType, unify } from './unification.js';
import { start, Waiting, wake } from './waking.js';

/** The node in the register that an operand names. */
function operand(address: number): number {
  return cells[registers[Register.Frame] + code[address]];
}

/** Whether two nodes are one token now. `Unknown` leaves it to the machine, which can compare their values. */
function areIdentical(a: number, b: number): Verdict {
  const first = find(a);
  const second = find(b);
  if (first === second) return Verdict.Holds;
  if (cells[first] !== cells[second] || !isExtensional(cells[first])) return Verdict.Never;
  return arities[cells[first]] === 0 ? Verdict.Holds : Verdict.Unknown;
}

function inequationsHold(): Verdict {
  for (let i = 0; i < registers[Register.InequationTop]; i += 2) {
    const verdict = areIdentical(inequations[i], inequations[i + 1]);
    if (verdict !== Verdict.Never) return Verdict.Holds - verdict;
  }
  return Verdict.Holds;
}

/** Runs an instruction that `runCommon` could not. `node` is where a path stopped, or what is to get a type. */
function execute(at: number, node: number): Verdict {
  let succeeded = true;
  registers[Register.At] = at + 3;
  switch (code[at] as Op) {
    case Op.Peek:
    case Op.Path:
      // The path is followed again once the node has the feature.
      registers[Register.At] = at;
      succeeded = addType(node, introducers[registers[Register.Feature]]) && enterDue();
      break;
    case Op.Type:
      succeeded = addType(node, code[at + 2]) && enterDue();
      break;
    case Op.Unify:
      succeeded = unify(operand(at + 1), operand(at + 2)) && enterDue();
      break;
    case Op.Identical:
      return areIdentical(operand(at + 1), operand(at + 2));
    case Op.Check:
      registers[Register.At] = at + 1;
      return inequationsHold();
    case Op.Suspend:
      registers[Register.At] = at + 2;
      start(operand(at + 1));
      break;
    case Op.Wake:
      registers[Register.At] = at + 1;
      wake();
      break;
    case Op.Fail:
      return Verdict.Never;
    default:
      return Verdict.Unknown;
  }
  return succeeded ? Verdict.Holds : Verdict.Never;
}

/** Runs until the machine has something to do. */
export function step(): Pause {
  for (;;) {
    const pause = runCommon();
    if (pause !== Pause.Help) return pause;
    if (registers[Register.Fuel] <= 0) return Pause.Upkeep;
    const at = registers[Register.At];
    const frame = registers[Register.Frame];
    const top = registers[Register.Top];
    const trailTop = registers[Register.TrailTop];
    const verdict = execute(at, registers[Register.Node]);
    const isCutShort = registers[Register.Full] !== 0 || registers[Register.Unlinked] !== 0;
    if (isCutShort || verdict === Verdict.Unknown) {
      undo(trailTop);
      registers[Register.Top] = top;
      registers[Register.At] = at;
      registers[Register.Frame] = frame;
      return isCutShort ? Pause.Upkeep : Pause.Help;
    }
    if (verdict === Verdict.Never) {
      registers[Register.FailedAt] = at;
      registers[Register.FailedIn] = cells[frame + Frame.Procedure];
      registers[Register.FailedFeature] = registers[Register.Feature];
      registers[Register.At] = Address.Failed;
    }
  }
}

/** Runs the common cases of the common instructions. It calls nothing, so that its variables can stay in registers. */
function runCommon(): Pause {
  const width = registers[Register.Width];
  const featureCount = registers[Register.FeatureCount];
  let at = registers[Register.At];
  let frame = registers[Register.Frame];
  let top = registers[Register.Top];
  let trailTop = registers[Register.TrailTop];
  let pause = Pause.Help;
  let node = 0;
  let feature = 0;
  let size = 0;
  stepping: for (;;) {
    // No instruction needs these from the one before, and the processor has too few registers to carry them.
    node = feature = size = 0;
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
        const procedure = code[at + 1];
        const count = code[at + 2];
        const first = procedure < starts.length ? starts[procedure] : Address.Failed;
        if (first === Address.Failed) break stepping;
        size = code[first - 1];
        if (top + size > cells.length || registers[Register.Fuel] <= 0) {
          pause = Pause.Upkeep;
          break stepping;
        }
        registers[Register.Fuel] -= 1;
        cells[top + Frame.Caller] = frame;
        cells[top + Frame.ReturnAddress] = at + 3 + count;
        cells[top + Frame.Procedure] = procedure;
        for (let i = 0; i < count; i++) cells[top + Frame.FirstRegister + i] = cells[frame + code[at + 3 + i]];
        frame = top;
        top += size;
        at = first;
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
        const choiceTop = registers[Register.ChoiceTop];
        if (choiceTop + Choice.Size > choices.length) {
          pause = Pause.Upkeep;
          break stepping;
        }
        const select = at;
        const end = at + 3 + 3 * code[at + 2];
        let row = registers[Register.Attempt] > 0 ? registers[Register.Attempt] : at + 3;
        if (registers[Register.Attempt] === 0 && code[at + 1] !== 0) cells[frame + code[at + 1]] = choiceTop;
        registers[Register.Attempt] = 0;
        // The first clause that may succeed is run, and the second is left as a choice.
        for (at = Address.Failed; row < end; row += 3) {
          if (code[row] !== 0) {
            for (sort = cells[cells[frame + code[row]]]; sort < 0; ) sort = cells[~sort];
            if (sort < width && joins[sort * width + code[row + 1]] < 0 && registers[Register.Selects] === 1) continue;
          }
          if (at === Address.Failed) {
            at = select + code[row + 2];
            // Its first step is often to add a type that the node has.
            if (code[at] === Op.Type && sort < width && joins[sort * width + code[row + 1]] === sort) at += 3;
            continue;
          }
          choices[choiceTop + Choice.Frame] = frame;
          choices[choiceTop + Choice.Address] = select;
          choices[choiceTop + Choice.HeapTop] = top;
          choices[choiceTop + Choice.TrailTop] = trailTop;
          choices[choiceTop + Choice.InequationTop] = registers[Register.InequationTop];
          choices[choiceTop + Choice.Attempt] = row;
          registers[Register.ChoiceTop] = choiceTop + Choice.Size;
          break;
        }
        continue;
      }
      case Op.Try: {
        const choiceTop = registers[Register.ChoiceTop];
        if (choiceTop + Choice.Size > choices.length) {
          pause = Pause.Upkeep;
          break stepping;
        }
        choices[choiceTop + Choice.Frame] = frame;
        choices[choiceTop + Choice.Address] = at + code[at + 1];
        choices[choiceTop + Choice.HeapTop] = top;
        choices[choiceTop + Choice.TrailTop] = trailTop;
        choices[choiceTop + Choice.InequationTop] = registers[Register.InequationTop];
        choices[choiceTop + Choice.Attempt] = 0;
        registers[Register.ChoiceTop] = choiceTop + Choice.Size;
        at += 2;
        continue;
      }
      case Op.Jump:
        at += code[at + 1];
        continue;
      case Op.Mark:
        cells[frame + code[at + 1]] = registers[Register.ChoiceTop];
        at += 2;
        continue;
      case Op.Cut:
        registers[Register.ChoiceTop] = cells[frame + code[at + 1]];
        at += 2;
        continue;
      case Op.Check:
        if (registers[Register.InequationTop] > 0) break stepping;
        at += 1;
        continue;
      case Op.Wake:
        if (cells[Waiting.Newest] !== 0) break stepping;
        at += 1;
        continue;
      case Op.Backtrack: {
        const choiceTop = registers[Register.ChoiceTop] - Choice.Size;
        if (choiceTop < 0 || registers[Register.Fuel] <= 0) {
          pause = choiceTop < 0 ? Pause.Exhausted : Pause.Upkeep;
          break stepping;
        }
        registers[Register.Fuel] -= 1;
        registers[Register.ChoiceTop] = choiceTop;
        for (const end = choices[choiceTop + Choice.TrailTop]; trailTop > end; trailTop -= 2)
          cells[trail[trailTop - 2]] = trail[trailTop - 1];
        top = choices[choiceTop + Choice.HeapTop];
        registers[Register.InequationTop] = choices[choiceTop + Choice.InequationTop];
        frame = choices[choiceTop + Choice.Frame];
        registers[Register.Attempt] = choices[choiceTop + Choice.Attempt];
        at = choices[choiceTop + Choice.Address];
        continue;
      }
      default:
        break stepping;
    }
    // A node with no features is raised here, if no constraint comes due. The instruction then runs again.
    const join = joins[sort * width + type];
    if (join < 0) {
      if (registers[Register.Selects] === 0) break;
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
  if (pause === Pause.Upkeep && top + size > cells.length) registers[Register.Full] = Full.Cells;
  else if (pause === Pause.Upkeep && trailTop + 2 > trail.length) registers[Register.Full] = Full.Trail;
  else if (pause === Pause.Upkeep && registers[Register.ChoiceTop] + Choice.Size > choices.length)
    registers[Register.Full] = Full.Choices;
  registers[Register.At] = at;
  registers[Register.Frame] = frame;
  registers[Register.Top] = top;
  registers[Register.TrailTop] = trailTop;
  registers[Register.Node] = node;
  registers[Register.Feature] = feature;
  return pause;
}
