// Generates the parsers and the ALE kernel, and bundles the program, its worker and the library into dist/.
// `--types` adds declarations.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import peg from 'pegjs';
import { $, argv, cd, fs, glob } from 'zx';
import { BUNDLING } from './bundling.mjs';
import { writeKernel } from './kernel.mjs';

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
await build({
  ...BUNDLING,
  entryPoints: ['src/cli/quick.ts'],
  outdir: 'dist',
  format: 'iife',
  minifyWhitespace: true,
  lineLimit: 200,
  define: { ...BUNDLING.define, 'import.meta.url': 'launcherUrl' },
  banner: { js: '(function (require, launcherUrl) { "use strict";' },
  footer: { js: '})' },
});
// esbuild leaves regular expressions as they are, and ASCII is the quickest to read.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
await fs.writeFile('dist/quick.js', (await fs.readFile('dist/quick.js', 'utf8')).replace(/[\u0080-\uffff]/g, escaped));
await build({ ...BUNDLING, entryPoints: { xale: 'src/cli/launch.ts' }, outdir: 'dist' });
await fs.chmod('dist/xale.js', 0o755);
// The bytecode is that of the functions which this run calls.
const saving = { env: { ...process.env, INIT_CWD: '', XALE_SAVE_BYTECODE: '1' } };
const sentences = [
  'who did Kim say that the girl in the park saw?',
  'Kim and Lee was seen',
  'Kim said that it was seen',
];
execFileSync(process.execPath, ['dist/xale.js', 'parse', 'grammars/english.lfg', ...sentences], saving);

if (argv.types) await $({ preferLocal: true, stdio: 'inherit' })`tsc -p tsconfig.types.json`;
