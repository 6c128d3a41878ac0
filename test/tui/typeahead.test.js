import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Typeahead } from '../../src/tui/typeahead.js';
import { Bench } from '../editor/harness.js';
import { keysIn } from '../screens/key-scripts.js';
import { seeds } from '../seeds.js';

const SENTENCES = [
  'Kim sees Lee with Lee',
  'Lee sees Kim with Kim with Lee',
  'Kim sees fish with fish',
  'Kim sleep Lee',
];
const KEYS = ['N', 'l', 'd', ']', '[', 'A', 'C', 'Down', '1', 'u', 'c', 'F10 l'];

/** A workbench whose engine ends no parse until it is let to. */
async function slowBench() {
  const bench = await new Bench().open('toy.lfg', 'Kim sees Lee with Kim');
  const { engine, jobs } = bench.editor.session;
  const [{ call }, gates] = [engine, []];
  let queue = Promise.resolve();
  engine.call = (method, ...args) => {
    const gate = () => (method === 'parse' ? new Promise((open) => gates.push(open)) : sleep(0));
    const answer = queue.then(gate).then(() => call(method, ...args));
    queue = answer.catch(() => {});
    return answer;
  };
  const typeahead = new Typeahead(bench.editor);
  return Object.assign(bench, {
    async type(script) {
      for (const key of keysIn(script)) typeahead.add({ key });
      for (let [left, still] = [0, 0]; still < 3; await sleep(3)) {
        [left, still] = [typeahead.queue.length, left === typeahead.queue.length ? still + 1 : 0];
        // The parse seems to have taken so long that no key is held back out of mere patience.
        if (gates.length > 0) typeahead.busySince &&= typeahead.busySince - 5000;
      }
    },
    endParse: () => gates.shift()?.(),
    async finish() {
      for (; jobs.length > 0 || typeahead.draining; await sleep(1)) bench.endParse();
    },
  });
}

function sentencesInView({ editor: { session, layout } }) {
  return session.results
    .filter(({ buffers }) => buffers.some((buffer) => layout.windowOn(buffer)))
    .map(({ parse }) => parse.sentence);
}

test.each(['N', 'l', 'd', ']', 'Down t', 'M-x "show-discriminants" RET', 'N Down RET'])(
  '%s, typed during a slow parse, does what it does afterwards',
  async (keys) => {
    const [hasty, patient] = [await slowBench(), await new Bench().open('toy.lfg', 'Kim sees Lee with Kim')];
    await hasty.type(`p "${SENTENCES[1]}" RET`);
    await hasty.type(keys);
    await hasty.finish();
    await patient.press(`p "${SENTENCES[1]}" RET ${keys}`);
    expect([hasty.shown, hasty.marked]).toEqual([patient.shown, patient.marked]);
  },
);

test('seeded keys typed ahead of slow parses never mix two sentences', async () => {
  const [first, last] = seeds(3);
  for (let seed = first; seed <= last; seed++) {
    let state = seed + 1;
    const pick = (list) => {
      state = (state * 48271) % 2147483647;
      return list[(state >> 4) % list.length];
    };
    const bench = await slowBench();
    const { editor } = bench;
    const [script, mixed] = [[], []];
    editor.host.redraw = () => setImmediate(() => sentencesInView(bench).length > 1 && mixed.push(bench.shown));
    let asked;
    for (let step = 0; step < 16; step++) {
      const isParse = step === 0 || pick([true, false, false]);
      if (isParse) asked = pick(SENTENCES);
      script.push(isParse ? `C-c C-p "${asked}" RET` : pick(KEYS));
      await bench.type(script.at(-1));
      if (pick([true, false, false])) bench.endParse();
    }
    await bench.finish();
    const outcome = [mixed, sentencesInView(bench), editor.session.results.at(-1).parse.sentence];
    expect(outcome, `seed ${seed}: ${script.join(' ')}`).toEqual([[], [asked], asked]);
  }
});

test('the grammar can be edited during a slow parse', async () => {
  const bench = await slowBench();
  await bench.type('p "Kim sleeps" RET');
  await bench.type('F4 "x"');
  await expect.poll(() => bench.marked).toMatch(/^x¦TOY/);
  await bench.finish();
  expect(bench.marked).toMatch(/^x¦TOY/);
});

test('C-g drops the keys that wait for a parse', async () => {
  const bench = await slowBench();
  const { structure } = bench.editor.session.current;
  const before = structure.lineCount;
  await bench.type('p "Kim sleeps" RET');
  await bench.type('N 1 C-g');
  await bench.finish();
  expect([structure.lineCount, bench.shown.join()]).toEqual([before, expect.not.stringContaining('discriminants')]);
});

test('a key typed during an endless run of short jobs is taken meanwhile', async ({ onTestFinished }) => {
  const { editor } = await new Bench().open('toy.lfg');
  const run = setInterval(() => editor.session.jobs.splice(0, 1, { kind: 'test', started: performance.now() }), 5);
  onTestFinished(() => clearInterval(run));
  await expect.poll(() => editor.session.jobs).toHaveLength(1);
  new Typeahead(editor).add({ key: 'p' });
  await expect.poll(() => editor.minibuffer?.prompt, { timeout: 30_000 }).toBe('Parse: ');
});
