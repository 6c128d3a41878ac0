// The inner loops of the ALE engine: running instructions, unifying, waking goals and copying structures. They are
// functions on integers and the arrays of `arrays.ts` alone, so the build also compiles them to WebAssembly, which needs
// no warming up and checks no bounds. Both forms work on the same state, and a run can pass from one to the other.
export { Register, type Tolerance } from './arrays.js';
export { Check, Watch } from './conditions.js';
export { FIRST_ROOT, Row } from './copying.js';
export { Address, Choice, Frame, Op, Pause } from './instructions.js';
export { type Kernel, Memory, MOST_CELLS } from './memory.js';
export { Checks } from './quick-check.js';
export { Suspension, Waiting } from './waking.js';
