// The edits that might mend an ALE or TRALE grammar for one sentence, and a quick way to try each. It changes no parse.
export { aleMender } from './mender.js';
