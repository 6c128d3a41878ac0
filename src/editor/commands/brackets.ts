// Moving over, marking, killing and swapping balanced expressions.
import { FileBuffer } from '../buffers/file.js';
import { Expressions } from '../notation/expressions.js';
import type { Commands } from '../state/editor.js';
import type { Buffer } from '../text/buffer.js';
import { killing, marking } from './editing.js';
import { moving, type Step } from './motion.js';
import { transposing } from './transposing.js';

function expressionsOf(buffer: Buffer): Expressions {
  return new Expressions(buffer, buffer instanceof FileBuffer ? buffer.syntax : undefined);
}

const over: Step = (buffer, from, direction) => expressionsOf(buffer).over(from, direction);
const overGroup: Step = (buffer, from, direction) => expressionsOf(buffer).over(from, direction, true);
const out: Step = (buffer, from, direction) => expressionsOf(buffer).outOf(from, direction);
const into: Step = (buffer, from, direction) => expressionsOf(buffer).into(from, direction);

export const bracketCommands: Commands = {
  'forward-bracket': moving('Move past an expression: a name, a quotation or a bracketed group', over, 1),
  'backward-bracket': moving('Move back over an expression', over, -1),
  'forward-group': moving('Move past the next bracketed group', overGroup, 1),
  'backward-group': moving('Move back over a bracketed group', overGroup, -1),
  'out-of-brackets': moving('Move to the opening bracket around point', out, -1),
  'into-brackets': moving('Move into the next brackets', into, 1),
  'mark-expression': marking('Mark the next expression; pressed again, one more', over),
  'kill-expression': killing('Kill the next expression', over, 1),
  'transpose-expressions': transposing('Swap the expressions around point', over),
};
