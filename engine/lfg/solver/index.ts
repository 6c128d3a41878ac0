// The solver's front door. Nothing outside this folder imports any other of its files.
//
//   Programs   compiles a grammar's constraints, and remembers what has been solved with them
//   solve      takes the edges of a chart, and gives a Forest in which every tree is a solution
//   Forest     is read by passes: items, their alternatives, and for each step its marks and its runs
//   Run        says which schemata it applied, and gives its Effect: the facts that it adds
//   rebuild    states the effects along one Pick, and gives that solution's tree and f-structure
export type { Effect, Fact, Port, Ref, Slot, Statement, Tolerated } from './effects.js';
export { mapStatement } from './effects.js';
export type { Alternative, Forest, Item, Outcome, Pick, Run } from './forest.js';
export { positionOf, stepsOf, usedItems } from './forest.js';
export { Programs } from './program/compile.js';
export { rebuild, type Witness } from './rebuild.js';
export { Skimming } from './skimming.js';
export { solve } from './solve.js';
export { SPECIAL_MARKS, type Tolerance } from './step/tolerance.js';
