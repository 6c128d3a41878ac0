// The parts of the program that dist/ does not export, bundled for a benchmark.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLING } from '../../scripts/bundling.mjs';
import { own } from './measuring.mjs';

/** Gives what these modules export. Their paths start at the project's root. */
export async function inner(...modules) {
  // There it finds the packages that are loaded only when they are needed.
  const outfile = own(`dist/inner-${process.pid}.js`);
  const contents = modules.map((path) => `export * from './${path}';`).join('\n');
  await build({ ...BUNDLING, stdin: { contents, resolveDir: own('') }, outfile });
  try {
    return await import(outfile);
  } finally {
    rmSync(outfile);
  }
}
