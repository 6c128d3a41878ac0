// What the workbench owes the terminal, whatever the grammar.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { ALE, scratch } from './grammars.js';
import { keysIn } from './key-scripts.js';
import { PROGRAM } from './terminal.js';

async function opened(folder = scratch(), options = {}) {
  const screen = folder.run(['toy.pl'], options);
  await screen.sees('Compiled toy.pl');
  return screen;
}

test('keys that arrive in one packet work as they do when typed singly', async () => {
  const parse = 'p "kim sleeps" RET';
  const rest = 'Down t C-x 1 C-x 3 C-x o C-x b "toy" RET C-s "dogs" C-e "% é" M-x "split-be" RET C-h k C-t';
  const [together, singly] = await Promise.all([opened(), opened()]);
  together.press(`${parse} ${rest}`);
  for (const script of [parse, rest]) {
    for (const key of keysIn(script)) await sleep(10, singly.press(key));
    await singly.sees('*structure 1*');
  }
  for (const screen of [together, singly]) await screen.sees('C-t runs transpose', 'np …', '% é');
  expect(together.text).toBe(singly.text);
});

test('windows, buffers, help and messages; the default layout follows the size of the screen', async () => {
  const screen = await opened();
  await screen.press('p "kim sleeps" RET C-x').sees('C-x-', 'split-below', 'C-f find-file');
  await screen.press('C-g ?').sees('*help*', 'Fold or unfold the value');
  await screen.press('q C-h e').sees('*messages*', /Compiled toy.pl.*\n 1 solution/);
  await screen.press('q b').sees('*buffers*', 'Back to the menu');
  await screen
    .press('q')
    .resize(200, 50)
    .sees(/\*menu\*[\s\S]*toy\.pl {2}ALE.*\*tree 1\*.*\*structure 1\*/);
  screen.resize(3, 2);
  await screen.loses('*menu*');
  await screen.resize(80, 24).sees(/\*tree 1\*.*\*structure 1\*/);
});

test('pasted text is text, wide characters keep their columns, and controls are shown but never sent', async () => {
  const screen = await opened(scratch({ 'toy.pl': `% \x1b]0;title\x07 \x9b\n${ALE}` }));
  await screen
    .press('e C-x 1 C-x 3')
    .paste('% 本本 e\u0301\x18\x03\r')
    .sees('% 本本 e\u0301^X^C', '% ^[]0;title^G <U+009B>');
  expect(screen.terminal.buffer.active.getLine(0).getCell(40).getChars()).toBe('│');
  await screen.press('F10 p').paste('\x1b[2J本\n').press('RET').sees('unknown word "^[[2J本"');
  expect(screen.output).not.toContain('\x07');
  expect(screen.output).not.toContain('\x9b');
});

test("the terminal's answer brings the light theme, and what the mouse marks reaches the clipboard", async () => {
  const screen = await opened();
  await screen.press('e C-x 1').loses('*menu*');
  expect(screen.output).toContain('\x1b]11;?');
  expect(screen.output).not.toContain('38;5;');
  screen.process.write('\x1b]11;rgb:ffff/ffff/ffff\x07\x1b[<0;5;1M\x1b[<32;12;1M\x1b[<0;12;1m\x1bw');
  await screen.sees('Copied');
  expect(screen.output).toContain(`\x1b]52;c;${btoa('bot sub')}\x07`);
  expect(screen.output).toContain('38;5;');
  await screen.press('M-x "set-var" RET "mouse" RET f RET').sees('mouse is false');
  expect(screen.terminal.modes.mouseTrackingMode).toBe('none');
});

test('NO_COLOR and a locale without UTF-8 get no colours and no drawing characters', async () => {
  const screen = await opened(scratch(), { env: { NO_COLOR: '1', LANG: 'C' } });
  await screen.press('p "kim sleeps" RET').sees('+ np', '+--');
  expect(screen.output).not.toMatch(/[^\0-\x7f]|[[;](3|4|9|10)[0-7](;\d+)*m/);
});

test.each([
  ['quitting', (screen) => screen.press('C-x C-c n y'), 0],
  ['SIGTERM', (screen) => screen.process.kill('SIGTERM'), 143],
  ['a crash', (screen) => screen.process.kill('SIGUSR2'), 2],
])('the terminal is restored after %s', async (_, end, status) => {
  const folder = scratch({ 'crash.cjs': "process.on('SIGUSR2', () => { throw new Error('boom'); });" });
  const screen = await opened(folder, { command: [process.execPath, '--require', './crash.cjs', PROGRAM] });
  await screen.press('e x').sees('modified');
  expect([screen.isFullScreen, screen.terminal.modes.mouseTrackingMode]).toEqual([true, 'drag']);
  end(screen);
  expect([await screen.ends(), screen.terminal.modes.mouseTrackingMode]).toEqual([status, 'none']);
  expect([screen.isFullScreen, screen.terminal.modes.bracketedPasteMode, screen.terminal.modes.wraparoundMode]).toEqual(
    [false, false, true],
  );
  expect(screen.shows('the changes to toy.pl are kept')).toBe(status !== 0);
  expect(screen.text).not.toMatch(/^\s+at /m);
});

test('a dropped connection leaves a recovery file, which the next run offers', async () => {
  const folder = scratch();
  const screen = await opened(folder);
  await screen.press('e "% unsaved" RET').sees('2:1');
  screen.process.kill('SIGHUP');
  await screen.ends();
  expect(folder.read('toy.pl')).toBe(ALE);
  const next = folder.run(['toy.pl']);
  await next.sees('Recover them?');
  await next.press('y C-x C-s').sees('Saved');
  expect(folder.read('toy.pl')).toBe(`% unsaved\n${ALE}`);
});

test('C-z goes to the shell, and fg comes back', async () => {
  const screen = scratch().run([], { command: ['sh', '-i'], env: { PS1: 'shell> ', NODE: process.execPath, PROGRAM } });
  await screen.sees('shell>');
  screen.process.write('"$NODE" "$PROGRAM" toy.pl\r');
  await screen.sees('Compiled');
  await screen.press('C-z').sees('Stopped');
  expect([screen.isFullScreen, screen.terminal.modes.mouseTrackingMode]).toEqual([false, 'none']);
  await screen.press('"fg" RET').sees('*menu*');
  expect(screen.terminal.modes.mouseTrackingMode).toBe('drag');
  await screen.press('p "kim" RET').sees('1 solution');
  await screen.press('q q q y').until(() => !screen.isFullScreen);
});

test('$EDITOR opens at point, and with reparse-on-save its change is compiled', async () => {
  const folder = scratch({ 'edit.sh': 'echo editing; echo "kim ---> np, num:sg. % at $1" >> "$2"' });
  const screen = await opened(folder, { env: { EDITOR: 'sh edit.sh' } });
  await screen.press('p "kim sleeps" RET M-x "set-var" RET "reparse-on" RET t RET').sees('reparse-on-save is true');
  await screen.press('F4 Down Down C-c e').sees('2 solutions (was 1)');
  expect(screen.output).toMatch(/\[\?1002l.*editing.*\[\?1002h/s);
  await screen.press('M->').sees('% at +3');
  folder.write('toy.pl', ALE);
  await screen.sees('1 solution (was 2)');
});

test('xale shell is the prompt alone, with completion', async () => {
  const screen = scratch().run(['shell', 'toy.pl']);
  await screen.sees('?-');
  await screen.press('"lex do" TAB').sees('lex dogs');
  await screen.press('RET').sees(/NUM +pl/);
  expect(await screen.press('C-d').ends()).toBe(0);
});

test("the workbench opens on the folder's xlerc, with its procs in M-x", async () => {
  const xlerc = 'create-parser {toy.lfg}\nproc 1all {} {parse {Kim sleeps}; parse {Kim sees fish}}\n';
  const screen = scratch({ xlerc }).run([]);
  await screen.sees('toy.lfg · LFG');
  await screen.press('M-x "1all"').sees('proc: parse {Kim sleeps}');
  await screen.press('RET').sees('1+1 solutions', '*tree 2*');
  await screen.press('F10 o "while 1 {puts more}" RET').sees(/more.*\n.*more/);
  await screen.press('C-g').sees('interrupted');
});

test('an xlerc that names a missing file says so, and the workbench still opens', async () => {
  const screen = scratch({ xlerc: 'set a 1\nsource src/gone.tcl\n' }).run([]);
  await screen.sees('xlerc:2:1', 'src/gone.tcl');
  await screen.press('"create-parser toy.lfg; parse {Kim sleeps}" RET').sees("'sleep<");
});

test.each([
  ['that is named', ['toy.lfg'], 'create-parser gone.lfg\n', 'xlerc:1:1'],
  ['that it has loaded', [], 'create-parser toy.lfg\nsource gone.tcl\n', 'xlerc:2:1'],
])('a stale xlerc leaves the user at the menu of a grammar %s', async (_, args, xlerc, place) => {
  const screen = scratch({ xlerc }).run(args);
  await screen.sees('toy.lfg · LFG', 'p Parse', /xlerc: .*gone/, /o\s+shows\s+where/);
  await screen.press('p "Kim sleeps" RET').sees('1 solution');
  await screen.press('F10 o').sees(place);
});

test('lines pasted at the prompt wait for RET, and run one by one until one fails', async () => {
  const screen = scratch().run(['toy.lfg']);
  await screen.sees('Compiled toy.lfg');
  await screen.press('o').paste('set a 20\nexpr {$a +\n22}\noops\nexpr 7*11\n').sees('set a 20↵expr');
  await screen.press('RET').sees(/^42\b/m, 'invalid command name "oops"');
  await screen.press('"expr 3*5" RET').sees(/^15\b/m);
  expect(screen.text).not.toContain('77');
});

test('a script that ends with exit ends the workbench, with its status', async () => {
  expect(await scratch().run(['-e', 'create-parser toy.lfg; exit 4']).ends()).toBe(4);
});

test("XLE's line shell has completion, history and cursor keys", async () => {
  const screen = scratch().run(['shell', 'toy.lfg']);
  await screen.sees('%');
  await screen.press('"parse {Kim tr" TAB').sees('Kim tries');
  await screen.press('" sleep}" RET').sees('1 solutions', "'sleep<");
  await screen.press('Up Left " Lee" RET').sees('parsing {Kim tries sleep Lee}', '0 solutions');
  expect(await screen.press('"exit 3" RET').ends()).toBe(3);
});
