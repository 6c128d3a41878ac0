// XLE's commands in Tcl: a table in each file, joined in commands.ts. All their state is in one Shell.

export type { RuleSets } from './rule-sets.js';
export { XleTopLevel } from './top-level.js';
