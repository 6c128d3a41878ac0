// Feeds inputs to one reader: `child.js ROOT READER FROM TO`. Each line of its output is JSON for run.js.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { rankingFiles, storedParses, testFiles, transducers } from './files.js';
import { generation } from './generation.js';
import { constructors, premises } from './glue.js';
import { ale, lfg, terms } from './grammars.js';
import { keys, workbench } from './keys.js';
import { chance } from './mutate.js';
import { tcl } from './tcl.js';
import { trale } from './trale.js';
import { factFiles, transferRules } from './transfer.js';
import { tuning } from './tuning.js';

/** Seconds of this process's own time, so that a busy machine makes no difference. */
const SLOWEST = { workbench: 30, other: 5 };

// Node's permissions refuse these two outright, and nothing here depends on what they do.
Object.assign(fs, { fsyncSync() {}, fchmodSync() {} });
syncBuiltinESMExports();

const [root, name, from, to] = process.argv.slice(2);
const readers = {
  tuning,
  premises,
  constructors,
  transferRules,
  factFiles,
  lfg,
  ale,
  trale,
  terms,
  tcl,
  transducers,
  testFiles,
  storedParses,
  rankingFiles,
  generation,
  keys,
  workbench,
};
const { make, read } = await readers[name]((path) => join(root, path));
// The loop below may never give the event loop a turn.
process.stdout._handle.setBlocking(true);
const send = (message) => process.stdout.write(`${JSON.stringify(message)}\n`);

let accepted = 0;
for (let number = Number(from); number < Number(to); number++) {
  send({ number, accepted });
  const random = chance(number);
  const input = make(random);
  const notes = [];
  const before = process.cpuUsage();
  try {
    if (await read(input, random, (note) => notes.push(note))) accepted++;
    const seconds = process.cpuUsage(before).user / 1e6;
    if (seconds > (SLOWEST[name] ?? SLOWEST.other)) throw new Error(`it took ${seconds.toFixed(0)} seconds`);
  } catch (error) {
    send({ failure: { number, cause: error.stack ?? String(error), input: [input, ...notes].join(' ') } });
  }
}
send({ number: Number(to), accepted });
process.exit();
