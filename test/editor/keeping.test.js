import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tick } from '../../src/editor/lifecycle.js';
import { ALE, LFG, scratch } from '../screens/grammars.js';
import { Bench } from './harness.js';

const opened = (tests, more) => new Bench(scratch({ 'toy.test': tests, ...more })).open('toy.pl');
const tested = (bench, text) =>
  expect.poll(() => bench.editor.session.tests.status?.text, { interval: 5, timeout: 30_000 }).toBe(text);
const WITHOUT_AGREEMENT = ALE.replace('(vp, num:N)', 'vp');

async function recompiled(bench, grammar) {
  bench.folder.write('toy.pl', grammar);
  return bench.press('F5');
}

test('k starts the test file, keeps a sentence once, and corrects its count', async () => {
  const bench = await new Bench().open('toy.pl', 'dogs  sleeps');
  expect((await bench.press('k')).echo).toBe('Kept with 0 in toy.test');
  expect((await bench.press('k')).echo).toBe('Kept already, with 0, in toy.test');
  await bench.press('p "kim sleeps" RET k p "dogs sleeps" RET');
  await recompiled(bench, WITHOUT_AGREEMENT);
  expect((await bench.press('k')).echo).toBe('Kept with 1, in place of 0, in toy.test');
  expect(bench.folder.read('toy.test')).toBe('dogs sleeps (1! 1 0 0)\n\nkim sleeps (1! 1 0 0)\n');
  await tested(bench, '✓ 2');
});

test("the file's bytes stay: comments, Latin-1 and mixed line ends", async () => {
  const before = '# café\r\n\r\n  dogs sleeps  (1!)\r\n# née\n';
  const bench = await opened(Buffer.from(before, 'latin1'));
  await bench.press('T RET k p "kim sleeps" RET k');
  expect(bench.folder.read('toy.test', 'latin1')).toBe(`${before.replace('1!', '0!')}\r\nkim sleeps (1! 1 0 0)\r\n`);
});

test('an open test file is changed in its buffer, and saved unless it has other edits', async () => {
  const bench = await opened('kim (1!)\n');
  await bench.press('C-x C-f "toy.test" RET C-c C-p "dogs" RET k');
  const saved = 'kim (1!)\n\ndogs (1! 1 0 0)\n';
  expect(bench.folder.read('toy.test')).toBe(saved);
  await bench.press('C-x b "toy.test" RET M-< "# mine" RET RET C-c C-p "kim sleeps" RET k');
  expect([bench.echo, bench.folder.read('toy.test')]).toEqual([expect.stringContaining('not saved yet'), saved]);
  expect((await bench.press('C-x b "toy.test" RET')).text).toBe(`# mine\n\n${saved}\nkim sleeps (1! 1 0 0)\n`);
  expect((await bench.press('C-_')).text).toBe(`# mine\n\n${saved}`);
});

test('what would not hold in a test run is not kept', async () => {
  const bench = await new Bench().open('toy.lfg', '*Kim sleeps');
  expect((await bench.press('k')).echo).toContain('parse that without it');
  expect((await bench.press('p "# Kim" RET k')).echo).toContain('is a comment');
  expect((await bench.press('p "Kim sleeps" RET F k')).echo).toContain('not parsed leniently');
  expect(existsSync(join(bench.folder.path, 'toy.test'))).toBe(false);
});

test('a test file that has no place for counts is refused by name', async () => {
  const bench = await opened('# LITERAL TEXT (1.0)\n\nkim\n');
  expect((await bench.press('p "dogs" RET k')).echo).toMatch(/^Cannot change toy.test/);
});

test('one count is accepted, and then all, though the file has changed since the run', async () => {
  const bench = await opened('kim (2!)\n\n*kim sleeps\n\ndogs sleeps\n\ndogs (1 0.5 7)\n');
  await bench.press('T RET');
  bench.folder.write('toy.test', `sleeps (2!)\n\n${bench.folder.read('toy.test')}`);
  expect((await bench.press('k')).echo).toBe('Accepted 1 for "*kim sleeps" in toy.test');
  await tested(bench, '✗ 1 less ambiguous, 1 without a solution: kim');
  expect((await bench.press('=')).echo).toBe('Accepted 2 counts in toy.test');
  expect(bench.folder.read('toy.test')).toBe(
    'sleeps (2!)\n\nkim (1!)\n\nkim sleeps (1! 1 0 0)\n\ndogs sleeps (0! 0 0 0)\n\ndogs (1 0.5 7)\n',
  );
  expect(bench.screen).toContain('5 of 5 as expected');
});

test('counts from before a compile are not accepted', async () => {
  const bench = await opened('', { other: 'dogs sleeps (1!)\n' });
  await bench.press('T C-a C-k');
  bench.editor.paste(join(bench.folder.path, 'other'));
  await recompiled(await bench.press('RET'), WITHOUT_AGREEMENT);
  expect((await bench.press('=')).echo).toContain('older than the last compile');
});

test('after a compile the mode line names the latest change, and nothing else moves', async () => {
  const bench = await opened('kim (5!)\n\nkim sleeps\n\n*dogs sleeps\n');
  await tested(bench, '✗ 1 less ambiguous: kim');
  await bench.press('p "dogs" RET F4');
  await recompiled(bench, WITHOUT_AGREEMENT.replace('kim ---> np, @ singular', 'kim ---> vp'));
  const before = [bench.shown, bench.marked, bench.echo, bench.editor.session.history.content];
  await tested(bench, '✗ 1 lost, 1 gained, 1 less ambiguous: kim sleeps');
  expect([bench.shown, bench.marked, bench.echo, bench.editor.session.history.content]).toEqual(before);
  expect(bench.screen).toMatch(/toy\.pl +ALE +✗ 1 lost, 1 gained/);
  expect([...bench.editor.session.tests.lastHeld('kim sleeps').values()]).toEqual([ALE]);
  expect((await bench.press('C-c t')).marked).toMatch(/^Lost\n✗ +0 ¦kim sleeps +was 1/);
  await bench.press('Down Down Down RET');
  expect(bench.editor.session.current.parse.sentence).toBe('dogs sleeps');
  await recompiled(bench, ALE);
  await tested(bench, '✗ 1 less ambiguous: kim');
  expect(bench.text).toMatch(/^Less ambiguous/);
});

test('a sentence that has become ungrammatical is lost, though it has as many solutions', async () => {
  const lfg = LFG.replace('NOGOOD Rare', 'NOGOOD *Rare').replace('S --> NP:', 'S --> NP: Rare $ o::*');
  const bench = await new Bench(scratch({ 'toy.lfg': lfg, 'toy.test': 'Kim sleeps (1!)\n' })).open('toy.lfg');
  await tested(bench, '✗ 1 lost: Kim sleeps');
});

test('a test file that changes outside is read again, and the variable switches the runs off', async () => {
  const bench = await opened('kim\n');
  await tested(bench, '✓ 1');
  bench.folder.write('toy.test', 'kim\n\ndogs\n');
  tick(bench.editor);
  await tested(bench, '✓ 2');
  bench.editor.settings['test-after-compile'] = false;
  tick(bench.editor);
  await tested(bench, undefined);
  expect((await bench.press('%')).echo).toBe('toy.test: 2 of 2 as expected');
});

test('the history is written as a test file that passes', async () => {
  const bench = await new Bench().open('toy.pl', 'kim sleeps');
  await bench.press('p "dogs sleeps" RET a M-> "# more" RET "kim" C-x C-w "toy.test" RET');
  expect(bench.folder.read('toy.test')).toBe('kim sleeps (1! 1 0 0)\n\ndogs sleeps (0! 0 0 0)\n\n# more\n\nkim\n');
  expect((await bench.press('F10 T RET')).echo).toBe('toy.test: 3 of 3 as expected');
});
