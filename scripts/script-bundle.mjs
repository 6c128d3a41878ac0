// Bundles an entry as one plain script, a function of `require` and the launcher's URL, whose bytecode V8 can save.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { BUNDLING } from './bundling.mjs';

const LEFT_OUT = 'left-out:';

/** esbuild bundles what any `import()` names, even in a function that it drops. This admits only the `wanted` files. */
function importingOnly(wanted) {
  return {
    name: 'importing-only',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
        const file = Buffer.from(resolve(resolveDir, path)).toString('hex');
        return kind === 'dynamic-import' && !wanted.has(file) ? { path: LEFT_OUT + file, external: true } : undefined;
      });
    },
  };
}

/** A script's start takes longer the larger it is, so it grows by rounds until it has all that its code can import. */
export async function bundleScript(entry, target, wanted = new Set()) {
  const { outputFiles } = await build({
    ...BUNDLING,
    plugins: [importingOnly(wanted), ...BUNDLING.plugins],
    entryPoints: [entry],
    write: false,
    format: 'iife',
    minifyWhitespace: true,
    lineLimit: 200,
    define: { ...BUNDLING.define, 'import.meta.url': 'launcherUrl' },
    banner: { js: '(function (require, launcherUrl) { "use strict";' },
    footer: { js: '})' },
  });
  const [{ text }] = outputFiles;
  const missing = [...text.replaceAll('\\\n', '').matchAll(new RegExp(`${LEFT_OUT}(\\w+)`, 'g'))].map(
    ([, file]) => file,
  );
  if (missing.length > 0) return bundleScript(entry, target, new Set([...wanted, ...missing]));
  // esbuild leaves regular expressions as they are, and ASCII is the quickest to read.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(target, text.replace(/[\u0080-\uffff]/g, escaped));
}
