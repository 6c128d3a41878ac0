// The two prompts: Tcl with XLE's commands, and ALE's top level.
// A prompt takes a line and gives a Reply. It never writes to the terminal, and never throws for a faulty line, so the
// same prompt serves a script, `xale shell` and a pane. Import values from here only in the engine's thread: they
// bring all of Tcl with them.

export { AleTopLevel } from './ale/index.js';
export type { Reply, RunOptions, Session } from './prompt/index.js';
export { type RuleSets, XleTopLevel } from './xle/index.js';
