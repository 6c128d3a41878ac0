// The edits that might mend an XLE grammar for one sentence, and a quick way to try each. It changes no parse: the
// grammar in use shares its rules with the drafts, and nothing that they compile or solve.
export { lfgMender } from './mender.js';
