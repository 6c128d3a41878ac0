// Installs and builds whatever is missing or stale. It runs on a fresh clone, so it uses Node alone.
// With --package it always builds, with the type declarations.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

function modified(path) {
  return existsSync(path) ? statSync(path).mtimeMs : 0;
}

function newest(path) {
  if (!statSync(path).isDirectory()) return modified(path);
  return Math.max(modified(path), ...readdirSync(path).map((name) => newest(join(path, name))));
}

function run(command, args) {
  // Standard output belongs to the program that runs next.
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(`xale: "${command} ${args.join(' ')}" failed`);
  process.exit(2);
}

if (modified(join(root, 'node_modules/.package-lock.json')) < modified(join(root, 'package-lock.json'))) {
  console.error('xale: installing dependencies');
  // A global install from git hands its own settings down to this npm.
  run('npm', [
    'ci',
    '--global=false',
    '--dry-run=false',
    `--prefix=${root}`,
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ]);
}

const inputs = [
  'engine',
  'src',
  'keymaps',
  'scripts/build.mjs',
  'scripts/bundling.mjs',
  'scripts/kernel.mjs',
  'scripts/webassembly.mjs',
  'package.json',
  'package-lock.json',
];
const changed = Math.max(
  ...inputs
    .map((name) => join(root, name))
    .filter(existsSync)
    .map(newest),
);
const packaging = process.argv.includes('--package');
if (packaging || modified(join(root, 'dist/xale.js')) < changed) {
  console.error('xale: building');
  run(process.execPath, ['scripts/build.mjs', ...(packaging ? ['--types'] : [])]);
}
