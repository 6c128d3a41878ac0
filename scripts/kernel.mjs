// Writes engine/ale/kernel/kernel.generated.js: the ALE kernel as WebAssembly, and the addresses of its arrays.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const FOLDER = here('../engine/ale/kernel/');
const GENERATED = `${FOLDER}kernel.generated.js`;
/** These run the kernel, and are no part of it. */
const OUTSIDE = /^(index|memory|.*\.d)\.ts$/;

/** Does nothing where the file is up to date, since TypeScript takes a second to load. */
export async function writeKernel() {
  const files = readdirSync(FOLDER).flatMap((name) =>
    name.endsWith('.ts') && !OUTSIDE.test(name) ? FOLDER + name : [],
  );
  const changed = Math.max(
    ...[...files, here('kernel.mjs'), here('webassembly.mjs')].map((file) => statSync(file).mtimeMs),
  );
  if (existsSync(GENERATED) && statSync(GENERATED).mtimeMs > changed) return;
  const { compileModule } = await import('./webassembly.mjs');
  const { binary, addresses } = compileModule(new Map(files.map((file) => [file, readFileSync(file, 'utf8')])), [
    'bind',
  ]);
  writeFileSync(
    GENERATED,
    `export default ${JSON.stringify({ addresses, binary: Buffer.from(binary).toString('base64') })};\n`,
  );
}
