import { expect, test, vi } from 'vitest';
import { loadGrammar } from '../../../engine/index.js';
import { useThreadClock } from '../../../engine/internal.js';
import { ask, counts, faults, LISTS, listed, sound, write } from './support.js';

const SIGNATURE = `${LISTS}c sub [a,b] intro [f:bot]. x ---> (a,f:[]).\n`;

/** Interrupts at the so-manyth poll, so that nothing depends on the clock. */
function after(polls) {
  let left = polls;
  return { interrupted: () => left-- <= 0 };
}

test('a rule that feeds itself is named', async () => {
  const same = await sound(`${SIGNATURE}there rule b ===> cat> a.\nback rule a ===> cat> b.`);
  expect(same.parse('x')).toMatchObject({
    status: 'limit',
    solutions: 0n,
    message: expect.stringMatching(/infinitely many edges.* the rule there \(.*:3\) and the rule back \(.*:4\)$/),
  });
  const growing = await sound(`${SIGNATURE}grow rule f:[a|L] ===> cat> f:L.`);
  expect(growing.parse('x', after(20))).toMatchObject({
    status: 'interrupted',
    message: expect.stringMatching(/the rule grow \(.*:3\)$/),
  });
  expect(growing.parse('x')).toMatchObject({
    status: 'limit',
    message: expect.stringMatching(/MB of memory.*the rule grow/),
  });
});

test('the limit on storage counts structures, which are no objects', async () => {
  const grammar = await sound(`${SIGNATURE}deep(X) if deep([a|X]).\nr rule b ===> cat> a, goal> deep([]).`);
  expect(grammar.parse('x', { megabytes: 16 })).toMatchObject({
    status: 'limit',
    message: expect.stringMatching(/^more than 16 MB of storage are needed, in the relation deep/),
  });
});

test('a clause that loops is named, and the grammar goes on working', async () => {
  const grammar = await sound(`${SIGNATURE}y ---> b.
    helper(_) if true.
    spin(X) if helper(X), spin(X).
    r rule a ===> cat> b, goal> spin(b).`);
  const named = expect.stringMatching(/in the relation spin\/1 \(.*:5\), for the rule r$/);
  expect(grammar.parse('y', after(50))).toMatchObject({ status: 'interrupted', message: named });
  expect(grammar.parse('y', { timeout: 0.01 })).toMatchObject({ status: 'timeout', message: named });
  expect(counts(grammar, ['x'])).toEqual([1]);
});

test('a constraint that loops costs only the entry that meets it', async () => {
  const grammar = await loadGrammar(write(`${SIGNATURE}b cons f:b.\ny ---> b.`), { megabytes: 100 });
  expect(listed(grammar.diagnostics)).toEqual([
    expect.stringMatching(/^4:1 error: .* in the constraint on b \(.*:3\), for the entry for y$/),
  ]);
  expect(counts(grammar, ['x'])).toEqual([1]);
});

test('compilation can be interrupted, and names what it was doing', async () => {
  expect(await faults(`${SIGNATURE}on(X) +++> on(X).\ny ---> on(a).`, after(20))).toEqual([
    expect.stringMatching(/^3:1 error: compilation stopped: interrupted, in the function on\/1/),
  ]);
});

test('empty categories that build others without end are an error that names the rule', async () => {
  for (const rule of ['twice rule b ===> cat> b, cat> b.', 'twice rule (b,f:B) ===> cat> (B,b).']) {
    expect(await faults(`${SIGNATURE}empty b.\n${rule}`)).toEqual([
      expect.stringMatching(/^3:1 error: .*the rule twice \(.*:4\)$/),
    ]);
  }
});

test('macros that expand beyond reason are refused', async () => {
  const macros = Array.from({ length: 40 }, (_, i) => `m${i + 1} macro (@m${i},@m${i}).`).join(' ');
  expect(await faults(`${SIGNATURE}m0 macro a. ${macros}\ny ---> @m40.`)).toEqual([
    '4:8 error: this expands to over 200000 descriptions',
  ]);
});

test("recursion and structures 130,000 deep do not touch JavaScript's stack", async () => {
  const grammar = await sound(`${SIGNATURE}
    double([],[]) if true.
    double([_|T],[a,a|D]) if double(T,D).
    power([],[a]) if true.
    power([_|N],L) if power(N,Half), double(Half,L).
    long(f:L) if power([${Array(17).fill('a')}],L), power([${Array(17).fill('a')}],M), L = M.`);
  const answers = await grammar.query('query long(X)');
  expect(answers.answer(0).structure.nodes.length).toBeGreaterThan(260_000);
  expect(await ask(grammar, `mgsat ${Array(20_000).fill('a')}`)).toEqual(['a(f:bot)']);
});

test('a sentence beyond the limit is refused', async () => {
  expect((await sound(SIGNATURE)).parse('x '.repeat(2001))).toMatchObject({
    status: 'limit',
    message: 'a sentence has at most 2000 words',
  });
});

test('the default timeout is for each entry, and one that is given is for the whole grammar', async () => {
  const entries = Array.from({ length: 2000 }, (_, i) => `w${i} ---> a.`).join('\n');
  const now = performance.now.bind(performance);
  let skipped = 0;
  // Each poll makes ten seconds pass.
  const interrupted = () => {
    skipped += 10_000;
    return false;
  };
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + skipped);
  useThreadClock(() => performance.now());
  try {
    expect(await faults(SIGNATURE + entries, { interrupted })).toEqual([]);
    expect(await faults(SIGNATURE + entries, { interrupted, timeout: 30 })).toEqual([
      expect.stringContaining('no answer within 30 seconds'),
    ]);
  } finally {
    clock.mockRestore();
    useThreadClock(undefined);
  }
});
