// Tests import engine/ and src/ by their real paths, and get a copy that esbuild has stripped of its types and that
// Node loads itself. Vitest's own loader takes several times as long, and makes every call between modules slower.
import { symlinkSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { BUNDLING } from '../scripts/bundling.mjs';
import { writeKernel } from '../scripts/kernel.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** In the run's scratch folder, which scratch-root.js has made. */
const copy = () => join(process.env.TMPDIR, 'compiled-source');

export default async function setup() {
  await writeKernel();
  await build({
    absWorkingDir: ROOT,
    entryPoints: ['engine/**/*.ts', 'engine/**/*.js', 'src/**/*.ts', 'src/**/*.tsx', 'keymaps/*.json', 'package.json'],
    loader: { '.json': 'copy' },
    outbase: '.',
    outdir: copy(),
    banner: BUNDLING.banner,
    sourcemap: true,
    sourcesContent: false,
    logLevel: 'error',
  });
  symlinkSync(join(ROOT, 'node_modules'), join(copy(), 'node_modules'));
}

export const compiledSource = {
  name: 'compiled-source',
  enforce: 'pre',
  resolveId(path, importer) {
    const file = importer && path.startsWith('.') ? relative(ROOT, resolve(dirname(importer), path)) : '';
    return /^(engine|src)\//.test(file) ? join(copy(), file) : undefined;
  },
};
