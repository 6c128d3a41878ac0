#!/usr/bin/env node
// Compiling the engine would be half of a short run, and Node 20 cannot cache the bytecode of modules. So three
// commands are also bundled as scripts, whose bytecode the build saves. Any other Node version compiles them anew.
import { favourMainThread, tuneV8 } from '../tasks/index.js';
import { limitToRelaunchFor, relaunch } from './relaunch.js';

const SCRIPTS = new Map([
  ['parse', 'parse'],
  ['why', 'explain'],
  ['check', 'explain'],
]);
/** Few runs use these, and they take a tenth of one to load. */
const RARELY_USED = ['node:child_process', 'node:crypto', 'node:zlib'];

function requireOnUse(name: string): unknown {
  return RARELY_USED.includes(name) ? new Proxy({}, { get: (_, member) => require(name)[member] }) : require(name);
}

const limit = limitToRelaunchFor();
const quick = SCRIPTS.get(process.argv[2]);
if (limit) relaunch(limit);
else if (quick) {
  // Importing a built-in module costs more than requiring it, since all its lazy parts are then loaded.
  const { existsSync, readFileSync, writeFileSync } = require('node:fs') as typeof import('node:fs');
  const { Script } = require('node:vm') as typeof import('node:vm');
  // ALE's parser has bytecode of its own, so that LFG's need not load it. A wrong guess costs only time.
  const saved = quick === 'parse' && process.argv.some((argument) => argument.endsWith('.pl')) ? 'parse-ale' : quick;
  const [source, bytecode] = [`${quick}.script.js`, `${saved}.bytecode`].map((name) => new URL(name, import.meta.url));
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(readFileSync(source, 'latin1'), { filename: source.href, cachedData });
  if (process.env.XALE_SAVE_BYTECODE) process.on('exit', () => writeFileSync(bytecode, script.createCachedData()));
  else tuneV8(require('node:v8'));
  favourMainThread(require('node:fs'), require('node:os'));
  script.runInThisContext()(requireOnUse, import.meta.url);
} else void import(new URL('main.js', import.meta.url).href);
