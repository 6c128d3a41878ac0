import { cells, code, due, Full, Register, registers, starts } from './arrays.js';
import { Frame } from './instructions.js';
import { allocate, lacks } from './nodes.js';

/** Calls a procedure, which returns to whatever was to run next. The caller then puts the arguments in its frame. */
export function enter(procedure: number): boolean {
  const start = starts[procedure];
  if (registers[Register.Top] + code[start - 1] > cells.length) return lacks(Full.Cells);
  const frame = allocate(code[start - 1]);
  cells[frame + Frame.Caller] = registers[Register.Frame];
  cells[frame + Frame.ReturnAddress] = registers[Register.At];
  cells[frame + Frame.Procedure] = procedure;
  registers[Register.Frame] = frame;
  registers[Register.At] = start;
  registers[Register.Fuel] -= 1;
  return true;
}

/** Calls the constraints that have come due, the last first, so that each returns to the start of the next. */
export function enterDue(): boolean {
  for (let at = registers[Register.DueTop] - 2; at >= 0; at -= 2) {
    if (!enter(due[at])) return false;
    cells[registers[Register.Frame] + Frame.FirstRegister] = due[at + 1];
  }
  return true;
}
