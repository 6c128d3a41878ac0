// The language server. Only this folder knows the protocol: the answers are the engine's index's, as plain data.
// Questions about names are answered at once, in this thread. Compiling and parsing are left to the engine's thread,
// where they can be cancelled. No xlerc is run, and no file is written.
export { serve } from './server.js';
