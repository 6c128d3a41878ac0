// Generates the parsers and the ALE kernel, and bundles the program, its worker and the library into dist/.
// `--types` adds declarations.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import peg from 'pegjs';
import { $, argv, cd, fs, glob } from 'zx';
import { BUNDLING } from './bundling.mjs';
import { writeKernel } from './kernel.mjs';
import { bundleScript } from './script-bundle.mjs';

const EXAMPLE = [
  'grammars/english.lfg',
  'who did Kim say that the girl in the park saw?',
  'Kim and Lee was seen',
  'Kim said that it was seen',
];
/** The scripts of src/cli/launch.ts. The bytecode that is saved for each is that of the functions which this call runs. */
const SCRIPTS = { parse: ['parse', ...EXAMPLE], explain: ['why', ...EXAMPLE, '--fixes', '0'] };
const ALE_CALL = ['parse', 'grammars/hpsg.pl', 'kim believes sandy sleeps in the park', 'kim sees a dog near a cat'];

cd(fileURLToPath(new URL('..', import.meta.url)));

for (const file of await glob('engine/**/*.pegjs')) {
  const grammar = await fs.readFile(file, 'utf8');
  const allowedStartRules = /^\/\/ Start rules: (.*)$/m.exec(grammar)?.[1].split(' ');
  const parser = peg.generate(grammar, { output: 'source', format: 'bare', allowedStartRules });
  await fs.writeFile(file.replace(/\.pegjs$/, '.generated.js'), `export default ${parser};\n`);
}

await writeKernel();

await fs.remove('dist');
await build({
  ...BUNDLING,
  // The package does not export `internal`: it is built for the benchmarks.
  entryPoints: {
    main: 'src/cli/main.ts',
    worker: 'src/worker/main.ts',
    index: 'engine/index.ts',
    internal: 'engine/internal.ts',
  },
  outdir: 'dist',
  splitting: true,
});
for (const name of Object.keys(SCRIPTS)) await bundleScript(`src/cli/quick-${name}.ts`, `dist/${name}.script.js`);
// The launcher is CommonJS, since starting Node's loader of modules takes a tenth of a short run.
await build({
  ...BUNDLING,
  entryPoints: ['src/cli/launch.ts'],
  outfile: 'dist/xale.cjs',
  format: 'cjs',
  define: { ...BUNDLING.define, 'import.meta.url': 'launcherUrl' },
  banner: { js: "'use strict'; const launcherUrl = require('node:url').pathToFileURL(__filename).href;" },
});
// Users' scripts may name this file.
await fs.writeFile('dist/xale.js', "#!/usr/bin/env node\nimport './xale.cjs';\n");
for (const file of ['dist/xale.cjs', 'dist/xale.js']) await fs.chmod(file, 0o755);
const saving = { env: { ...process.env, INIT_CWD: '', XALE_SAVE_BYTECODE: '1' } };
for (const call of [...Object.values(SCRIPTS), ALE_CALL]) {
  const { status, stderr } = spawnSync(process.execPath, ['dist/xale.js', ...call], saving);
  // 1 only says that some sentence has no solution.
  if (status !== 0 && status !== 1) throw new Error(`xale ${call[0]} failed: ${stderr}`);
}

if (argv.types) await $({ preferLocal: true, stdio: 'inherit' })`tsc -p tsconfig.types.json`;
