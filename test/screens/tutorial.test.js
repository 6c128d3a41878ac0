import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { test } from 'vitest';
import { scratch } from './grammars.js';
import { PROGRAM } from './terminal.js';

const own = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

test('the steps of docs/guides/tutorial.md do what it says', async () => {
  const page = readFileSync(own('docs/guides/tutorial.md'), 'utf8');
  const [setUp, sentence, entry, loss] = [...page.matchAll(/^```\w*\n(.*?)\n```/gms)].map(([, text]) => text);
  const env = { NODE: process.execPath, PROGRAM };
  const script = `cd "${own('')}"\n${setUp.replaceAll('npm start --', '"$NODE" "$PROGRAM"').replace(/.*$/, 'exec $&')}`;
  const screen = scratch().run([], { command: ['sh', '-c', script], env });
  await screen.sees('✓ 4');
  await screen.press(`p "${sentence}" RET`).sees('1 solution');
  await screen.press('Down t').sees('[kim …]');
  await screen.press('t j').sees('PRED ARG1');
  await screen.press('z').loses('*tree 1*');
  await screen.press('z d Down RET').sees('NP --> ');
  await screen.press('M-, w "sees" RET').sees('*word sees*');
  await screen.press('p "the cats sleep" RET @ "dogs" RET').sees(entry);
  await screen.press('F5').sees('1 solution (was 0)');
  await screen.press('C-c k C-c C-p "the cats sleeps" RET k').sees('NUM', '✓ 6');
  await screen.press('F4 C-r "D N |" RET C-d F5').sees(loss);
  await screen.press('C-c t').sees('Lost', '= accept all');
  await screen.press('F4 C-_ F5').sees('✓ 6');
  await screen
    .press('F10 S C-a C-k "grammars/hpsg.pl" RET p "kim likes the dog" RET')
    .sees('hpsg.pl · ALE', '1 solution', '⟨');
  await screen.press('F10 s t').sees('MOST GENERAL SATISFIER');
  await screen.press('o "lex likes" RET').sees('*prompt*', 'VFORM');
});
