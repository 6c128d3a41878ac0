import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ALE, scratch } from '../screens/grammars.js';
import { Bench } from './harness.js';

const example = (name) => readFileSync(new URL(`../../grammars/${name}`, import.meta.url), 'utf8');
const ENGLISH = example('english.lfg');
const AMBIGUOUS = 'the girl saw the monkey in the park with the telescope';

function open(sentence, name = 'english.lfg', folder = scratch({ [name]: example(name) })) {
  const bench = new Bench(folder);
  bench.size = [120, 50];
  return bench.open(name, sentence);
}

async function run(bench, command) {
  void bench.editor.run(command);
  return bench.settled();
}

async function answer(bench, text) {
  bench.editor.paste(text);
  return bench.press('RET');
}

/** Puts point on the first spot of the selected pane whose text is this. */
function pointAt({ editor }, text) {
  const { buffer } = editor;
  editor.window.moveTo(
    buffer.spots.find(({ line, column, end }) => buffer.text(line).slice(column, end).includes(text)),
  );
}

it('says why after a failed parse, shows the failed analysis, and goes to the source', async () => {
  const bench = await open('Kim sees she');
  expect(bench.echo).toContain('OBJ CASE is nom from "she", but acc from the rule VP (english.lfg:');
  await bench.press('y');
  expect(bench.screen).toMatch(/1\. OBJ CASE is nom[\s\S]*│VP│/);
  expect(bench.screen).toContain('✗ nom ≠ acc');
  await bench.press('RET');
  expect(bench.marked).toMatch(/^she .*¦\(\^ CASE\) = nom/m);
});

it('does the same for ALE, and asks again after a compile', async () => {
  const bench = await open('me sleep', 'hpsg.pl');
  await bench.press('y');
  expect(bench.screen).toMatch(/│head_subj│/);
  expect(bench.screen).toContain('✗ acc ≠ nom');
  writeFileSync(
    join(bench.folder.path, 'hpsg.pl'),
    example('hpsg.pl').replace('me ---> @nominal(acc', 'me ---> @nominal(nom'),
  );
  await run(bench, 'reparse-from-disk');
  expect(bench.echo).toMatch(/^1 solution/);
  expect(bench.shown).not.toContain('*why 1*');
});

it('asks about one constituent', async () => {
  const bench = await open('the girl sees the monkey');
  await answer(await bench.press('Y'), 'PP: the monkey');
  expect(bench.text).toContain('no tree: the rule PP wants P');
  await answer(await bench.press('Y'), 'NP: a dog');
  expect(bench.echo).toMatch(/"a dog" is no stretch of the tokens/);
});

it('lists where a value comes from, and the constraints of a node', async () => {
  const bench = await open('she sleeps');
  pointAt(bench, 'CASE');
  await bench.press('f');
  expect(bench.text).toMatch(
    /^Where SUBJ CASE comes from\n.*\(\^ CASE\) = nom in "she"\n.*\(! CASE\) = nom in the rule S via/,
  );
  await bench.press('d');
  pointAt(bench, 'VP');
  await bench.press('f');
  expect(bench.text).toMatch(/^The constraints of VP: sleeps[\s\S]*\(\^ TENSE\) in the rule S/);
});

it('unifies two structures by hand', async () => {
  const bench = await open('she sees them');
  pointAt(bench, 'CASE');
  await bench.press('+');
  bench.editor.window.moveTo(bench.editor.buffer.find('0:0 OBJ CASE'));
  await bench.press('+');
  expect(bench.echo).toBe("They clash: PRED 'pro' ≠ 'pro', CASE nom ≠ acc, NUM sg ≠ pl, PRON-FORM she ≠ they");
});

it('parses a fragment leniently, and switches a mark off', async () => {
  const bench = await open('V: sees');
  await bench.press('F');
  expect(bench.text).toContain('excused: OBJ is missing');
  await answer(await bench.press('F p'), 'the banana was eaten by the monkey');
  expect(bench.echo).toMatch(/^1\+\d solutions/);
  await answer(await bench.press('Z'), 'Agent');
  expect(bench.echo).toMatch(/^\d solutions \(was 1\+/);
});

it('narrows, undoes, saves, and replays after the grammar has changed', async () => {
  const bench = await open(AMBIGUOUS);
  await bench.press('N');
  pointAt(bench, 'in (6) is ADJUNCT of saw');
  expect((await bench.press('-')).echo).toBe('3 solutions left');
  pointAt(bench, 'with (9) is ADJUNCT of park');
  expect((await bench.press('RET')).echo).toBe('1 solution left');
  expect((await bench.press('s u')).echo).toMatch(/^Took back \+ with \(9\).*3 solutions left/);

  const later = await open(AMBIGUOUS, 'english.lfg', bench.folder);
  expect((await later.press('N')).echo).toBe('Replayed 2 saved decisions: 1 solution left');
  const { solution, indexInParse, parse } = later.editor.session.current;
  expect(await later.editor.session.call('', 'solution', parse.id, indexInParse)).toEqual(solution);
  writeFileSync(
    join(bench.folder.path, 'english.lfg'),
    ENGLISH.replace(/^park .*/m, "park NAME * (^ PRED)='park'. the D *.")
      .replace('| NAME', '| (D) NAME')
      .replace(/^the .*\n/m, ''),
  );
  await run(later, 'reparse-from-disk');
  expect(later.text).toContain('+ with (9) is ADJUNCT of park (8) no longer fits any solution');
});

it('finds and replaces the decisions of a sentence that was typed with a no-break space', async () => {
  const sentence = 'Kim saw the\u00a0monkey in the park';
  const { folder } = await (await open(sentence)).press('N RET s u - s');
  const later = await open(sentence, 'english.lfg', folder);
  expect((await later.press('N')).echo).toBe('Replayed 1 saved decision: 1 solution left');
  expect((await later.press('c')).echo).toMatch(/^2 solutions in .* · 1 left after 1 decision$/);
});

it('shows the choices, and leaves one out', async () => {
  const bench = await open(AMBIGUOUS);
  await bench.press('H');
  pointAt(bench, 'b:1');
  await bench.press('RET -');
  expect(bench.screen).toMatch(/4 solutions[\s\S]*a solution with b:1/);
  expect((await bench.press('V')).text).toMatch(/ADJUNCT <a:\d>/);
  expect((await bench.press('A')).text).toContain('is ambiguous because of 3 subtrees');
});

const firstReason = (bench) => bench.editor.session.current.reasons.explanation.reasons[0];

it('y asks how many solutions a sentence should have, and explains the rest', async () => {
  const bench = await new Bench().open('toy.lfg', 'fish sleep');
  await bench.press('y "1" RET');
  expect(firstReason(bench).message).toBe('N "fish" has 2 entries or disjuncts that hold, which doubles the solutions');
  expect((await bench.press('y "some" RET')).echo).toBe('Give a whole number, or 0 if it should fail');
});

it('y on a lost test shows the edit that lost it, and then the clash', async () => {
  const bench = await new Bench(scratch({ 'toy.test': 'kim sleeps (1! 1 0 0)\n' })).open('toy.pl');
  const tested = (text) =>
    expect.poll(() => bench.editor.session.tests.status?.text, { interval: 5, timeout: 30_000 }).toMatch(text);
  await tested('✓ 1');
  bench.folder.write('toy.pl', `% new\n${ALE.replace('kim ---> np, @ singular', 'kim ---> np, num:pl')}`);
  await bench.press('F5');
  await tested('lost');
  await bench.press('%');
  bench.editor.popTo(bench.editor.named('*tests*')).moveTo(bench.editor.named('*tests*').spots[0]);
  await bench.press('y');
  expect(firstReason(bench).notes).toEqual(['- kim ---> np, @ singular.', '+ kim ---> np, num:pl.']);
  expect(bench.editor.session.current.reasons.explanation.reasons[1].kind).toBe('clash');
});
