// Runs the fuzzers in processes of their own. Node forbids these to start programs, or to write outside a scratch
// folder, and caps their memory. One that crashes or hangs is started again at its next input.
import { spawn } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { BUNDLING } from '../../scripts/bundling.mjs';

export const READERS = [
  'lfg',
  'ale',
  'trale',
  'terms',
  'tcl',
  'transducers',
  'testFiles',
  'storedParses',
  'generation',
  'rankingFiles',
  'tuning',
  'premises',
  'constructors',
  'transferRules',
  'factFiles',
  'keys',
  'workbench',
];

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';
const PATIENCE_MS = 120_000;

export class Fuzzer {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'xale-fuzz-')));

  async build() {
    // Packages are looked for where the built program would look.
    const url = JSON.stringify(new URL('../../dist/xale.js', import.meta.url));
    await build({
      ...BUNDLING,
      banner: { js: BUNDLING.banner.js.replace('import.meta.url', url) },
      define: { ...BUNDLING.define, 'import.meta.url': url },
      entryPoints: [join(ROOT, 'test/fuzz/child.js')],
      outfile: join(this.folder, 'child.mjs'),
    });
    return this;
  }

  /** Tries the inputs numbered from `from` up to `to`. `accepted` counts those that were read without an error. */
  async run(reader, from, to, onFailure = () => {}, onInput = () => {}) {
    const result = { accepted: 0, failures: [] };
    const fail = (failure) => onFailure(result.failures[result.failures.push(failure) - 1]);
    for (let next = from; next < to; ) {
      const child = this.#start(reader, next, to);
      const watch = setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS);
      let [last, errors] = [undefined, ''];
      child.stderr.on('data', (chunk) => (errors += chunk));
      for await (const line of createInterface(child.stdout)) {
        const message = JSON.parse(line);
        if (message.failure) fail(message.failure);
        else last = message;
        onInput(last.number);
        watch.refresh();
      }
      clearTimeout(watch);
      if (!last) throw new Error(`the fuzzer for ${reader} did not start: ${errors}`);
      if (last.number < to) fail({ number: last.number, cause: child.killed ? 'it hung' : `it crashed: ${errors}` });
      result.accepted += last.accepted;
      next = last.number + 1;
    }
    return result;
  }

  #start(reader, from, to) {
    const { folder } = this;
    const reads = [folder, ...['grammars', 'test', 'package.json'].map((name) => join(ROOT, name))];
    const flags = [
      PERMISSION,
      ...[...reads, join(ROOT, 'node_modules'), realpathSync(join(ROOT, 'node_modules/swipl-wasm'))].map(
        (path) => `--allow-fs-read=${path}`,
      ),
      `--allow-fs-write=${folder}`,
      '--max-old-space-size=1024',
      '--single-threaded-gc',
      '--no-warnings',
    ];
    const cwd = mkdtempSync(join(folder, `${reader}-`));
    return spawn(process.execPath, [...flags, join(folder, 'child.mjs'), ROOT, reader, from, to], {
      cwd,
      env: { HOME: cwd },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
  }

  close() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
