import { expect, test } from 'vitest';
import { ALE, scratch } from './grammars.js';

test.each([
  ['mine.lfg', 'M-< M-% "{ D N" RET "{ N D" RET !'],
  ['mine.pl', 'M-< M-% "cat> det," RET "cat> s," RET !'],
])('from no %s to a new word, two kept tests, and their loss in the mode line', async (name, breakRule) => {
  const folder = scratch();
  const screen = folder.run([name]);
  await screen.sees('Write a starter');
  await screen.press('y').sees('✓ 4');
  await screen.press('p "the cats sleep" RET').sees('unknown word "cats"');
  await screen.press('@ "dogs" RET').sees(/cats .*\(.*cat,? pl\)/);
  await screen.press('F5 C-c k').sees('Kept with 1 in mine.test');
  await screen.press('C-c C-p "the cats sleeps" RET k').sees('Kept with 0', '✓ 6');
  await screen.press(`F4 ${breakRule} F5`).sees(new RegExp(`${name} .*✗ 2 lost: the dogs see kim`));
  expect(folder.read('mine.test')).toMatch(/\n\nthe cats sleep \(1! 1 0 0\)\n\nthe cats sleeps \(0! 0 0 0\)\n$/);
});

test('a test that never ends gives way to parses and to the other tests, and prints nothing', async () => {
  const endless = `${ALE}\nloops ---> s.\nspin rule np ===> cat> (s, num:pl), goal> prolog((write(noise), nl, repeat, fail)).\n`;
  const screen = scratch({ 'toy.pl': endless, 'toy.test': 'loops\n\nkim sleeps (2!)\n' }).run(['toy.pl']);
  await screen.sees('✗ 1 less ambiguous: kim sleeps');
  await screen.press('p "dogs" RET C-h e').sees('*messages*', '1 of 1 · dogs');
  // Had the parse waited for the loop's timeout, that would be in the mode line by now.
  await screen.press('C-c t').sees(/^ +loops/m);
  expect(screen.output).not.toContain('noise');
});
