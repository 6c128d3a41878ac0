// Makes the generated parts of docs/: the key reference, and the picture of the screen.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { cd, fs, tmpdir } from 'zx';
import { Screen } from '../test/screens/terminal.js';
import { BUNDLING } from './bundling.mjs';
import { screenSvg } from './screen-svg.mjs';

cd(fileURLToPath(new URL('..', import.meta.url)));

const scratch = tmpdir();
await build({ ...BUNDLING, entryPoints: ['scripts/key-reference.ts'], outfile: `${scratch}/key-reference.mjs` });
await fs.writeFile('docs/reference/keys.md', (await import(`${scratch}/key-reference.mjs`)).keyReference());

// The real program in a real terminal, just after an edit that has lost a sentence.
for (const name of ['english.lfg', 'english.test']) await fs.copy(`grammars/${name}`, `${scratch}/${name}`);
const sentence = 'the girl saw the monkey with the telescope';
const screen = new Screen(scratch, ['english.lfg', '--parse', sentence], { columns: 176, rows: 36 });
try {
  await screen.sees(/solutions? in /, '✓');
  await screen.press('F4 M-% "{XCOMP | COMP: ~(-> FOCUS)}*" RET "XCOMP*" RET ! C-l F5').sees('✗');
  await screen.press('F10 l ] Down Down c').sees('2 of 2', /solutions in /);
  await screen.sees('✗');
  await fs.writeFile('docs/screen.svg', screenSvg(screen.terminal));
} finally {
  await screen.close();
  await fs.remove(scratch);
}
