// An ALE grammar in the real program, in a real terminal: each test is what a user does.
import { expect, test } from 'vitest';
import { ALE, scratch } from './grammars.js';

async function parsed(folder = scratch()) {
  const screen = folder.run(['toy.pl', '--parse', 'kim sleeps']);
  await screen.sees('1 solution in', 'clause', /SUBJ +┌ np/);
  return screen;
}

test('a shrunk feature stays shrunk in later structures, until it is expanded', async () => {
  const screen = await parsed();
  await screen.press('j').sees('Place 2 of 2: subj num');
  await screen.press('s').sees(/NUM +\[1\] …[\s\S]*NUM +\[1\] …/);
  await screen.press('w "dogs" RET').sees('*word dogs*', /NUM +…/);
  await screen.press('Down e').sees(/NUM +pl/);
});

test('the structure follows the node, and the chart has the edge that no parse used', async () => {
  const screen = await parsed();
  await screen.press('d Down Right').sees('┌ vp');
  await screen.press('C').sees('1 edge that no parse used', /NUM +pl/);
  await screen.press('D').sees('*derivation 1');
  await screen.press('q q Up').sees(/SUBJ +┌ np/);
});

test('the signature: hide and restore a type, show its information, and go back', async () => {
  const screen = await parsed();
  await screen.press('F10 s Down h').sees('├ [cat]');
  expect(screen.shows('└ vp')).toBe(false);
  await screen.press('r').sees('└ vp');
  await screen.press('Down t').sees('TYPE: s', 'MOST GENERAL SATISFIER');
  await screen.press('f').sees('*signature*', '└ vp');
});

test('the prompt runs the top level, completes, and remembers', async () => {
  const screen = await parsed();
  await screen.press('o "lex do" TAB RET').sees('?- lex dogs', /NUM +pl/);
  await screen.press('"rec [dogs]" RET').sees('*tree 2*');
  await screen.press('Up Up').sees(/\?- lex dogs\s+\*prompt\*/);
  await screen.press('C-c C-x').sees('p Parse');
});

test('the history is edited and parsed again, and is there in the next run', async () => {
  const folder = scratch();
  const screen = await parsed(folder);
  await screen.press('a M-> "dogs sleeps" C-j').sees(/1 kim sleeps\n +0 dogs sleeps/);
  await screen.press('C-x C-w "mine.txt" RET C-x C-c').ends();
  expect(folder.read('mine.txt')).toMatch(/^kim sleeps \(1!.*\)\n\ndogs sleeps \(0!.*\)\n$/);
  const next = folder.run(['toy.pl']);
  await next.sees('Compiled');
  await next.press('a').sees(/1 kim sleeps\n +0 dogs sleeps/);
});

test('C-g stops a parse that would never end, keys work meanwhile, and the grammar stays loaded', async () => {
  const endless = `${ALE}\nloops ---> vp, num:pl.\nspin rule s ===> cat> (vp, num:pl), goal> prolog((repeat, fail)).\n`;
  const screen = await parsed(scratch({ 'toy.pl': endless }));
  await screen.press('p "loops" RET').sees('Parsing "loops"…', 'C-g stops it');
  await screen.press('b').sees('*buffers*', 'C-g stops it');
  await screen.press('C-g').sees('stopped: interrupted');
  await screen.press('p "dogs" RET').sees('1 solution in', '*tree 3*');
});

test('a grammar that does not load shows its error with a caret, and loads once it is mended', async () => {
  const folder = scratch({ 'toy.pl': ALE.replace('sg sub [].', 'sg sub [num].') });
  const screen = folder.run(['toy.pl']);
  await screen.sees('toy.pl does not load', /│ +\^/);
  await screen.press('RET').sees('●');
  await screen.press('M-< M-% "sub [num]" RET "sub []" RET ! C-c C-c').sees('Compiled toy.pl');
  expect(folder.read('toy.pl')).toBe(ALE);
});
