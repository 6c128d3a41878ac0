import { expect, it } from 'vitest';
import { scratch } from '../screens/grammars.js';
import { Bench } from './harness.js';

const GRAMMAR = `bot sub [sign,v]. sign sub [w,p] intro [a:v]. v sub [x,y].
w ---> w. up rule (p,a:(x;y;y)) ===> cat> w.
`;

it('gives edges of one label and span one row, which unfolds into what tells them apart', async () => {
  const bench = new Bench(scratch({ 'twins.pl': GRAMMAR }));
  await bench.open('twins.pl', 'w');
  await bench.press('C');
  const folded = bench.text;
  expect(folded).toMatch(/^up ×3 w *$/m);
  bench.editor.window.moveTo(bench.editor.buffer.find('up@0-1'));
  await bench.press('t');
  expect(bench.text.match(/a:.*/g).sort()).toEqual(['a:x', 'a:y ×2']);
  await bench.press('t');
  expect(bench.text).toBe(folded);
});
