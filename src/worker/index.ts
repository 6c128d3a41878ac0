// The engine's thread (main.ts), and the way to call it.
// Grammars and parses stay in that thread. Only plain data crosses, and requests are answered in order, so the screen
// never waits for the engine, and C-g can stop a parse while the grammar stays loaded. Each method of Service is a
// request; only its type is exported, so that a caller does not load the shells.

export { type Answer, type Engine, EngineThread } from './client.js';
export type { Count, Editing, Spot } from './editing.js';
export { engineInThisThread } from './local.js';
export type { ShownSemantics } from './meanings.js';
export type { Method } from './messages.js';
export type { Narrowed } from './narrowing.js';
export { Pool } from './pool.js';
export { threadsWithRoom } from './room.js';
export type { Service } from './service.js';
export type { Compilation, GrammarSummary, InView, KeptParse, PromptReply } from './summaries.js';
export type { ShownFacts } from './transferring.js';
