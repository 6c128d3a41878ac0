// Gives the built program each input of oversized.mjs, under a cap on its heap and on its time.
//
//   --limits-only TEXT   only the inputs whose names hold this
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { OVERSIZED } from './oversized.mjs';

const [HEAP_MB, CPU_SECONDS] = [512, 20];
const PROGRAM = fileURLToPath(new URL('../../dist/xale.cjs', import.meta.url));
const USAGE = `data:text/javascript,import{writeSync}from"fs";import{isMainThread}from"worker_threads";
  if(isMainThread)process.on("exit",()=>writeSync(3,JSON.stringify(process.resourceUsage())))`;

const { values } = parseArgs({ strict: false, options: { 'limits-only': { type: 'string', default: '' } } });

console.log(`with a heap of ${HEAP_MB} MB and ${CPU_SECONDS} seconds of processor time`);
for (const [name, { files = {}, args, input = '', says }] of Object.entries(OVERSIZED)) {
  if (!name.includes(values['limits-only'])) continue;
  const folder = mkdtempSync(join(tmpdir(), 'xale-limits-'));
  for (const [file, make] of Object.entries(files)) {
    const text = make(join(folder, file));
    if (text !== undefined) writeFileSync(join(folder, file), text);
  }
  const node = [process.execPath, `--max-old-space-size=${HEAP_MB}`, '--import', USAGE, PROGRAM, ...args];
  const capped = `ulimit -c 0; ulimit -t ${CPU_SECONDS}; ulimit -d ${6 * HEAP_MB * 1024}; exec "$@"`;
  const { output, status } = spawnSync('sh', ['-c', capped, 'sh', ...node], {
    cwd: folder,
    env: { HOME: folder, PATH: process.env.PATH },
    input,
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 27,
  });
  rmSync(folder, { recursive: true });
  const said = output[1] + output[2];
  const isClear = status !== null && says.test(said) && !/^\s+at |internal error/m.test(said);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3] || '{}');
  const cost = maxRSS ? `${((userCPUTime + systemCPUTime) / 1e6).toFixed(1)} s ${maxRSS >> 10} MB` : 'killed';
  console.log(`${isClear ? 'ok    ' : 'FAILED'} ${cost.padStart(14)}  ${name}`);
  if (isClear) continue;
  console.log(`       ${said.trim().slice(0, 160).replaceAll('\n', ' ')}`);
  process.exitCode = 1;
}
