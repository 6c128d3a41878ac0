// A short run of each fuzzer. `npm run fuzz` makes the long one.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Fuzzer, READERS } from './run.js';

const INPUTS = {
  lfg: 30,
  ale: 30,
  generation: 30,
  constructors: 20,
  transferRules: 10,
  factFiles: 30,
  workbench: 1,
  other: 80,
};

const fuzzer = new Fuzzer();
beforeAll(() => fuzzer.build());
afterAll(() => fuzzer.close());

test.each(READERS)('%s: damaged input is read or refused, and no fault of ours shows', async (reader) => {
  const { accepted, failures } = await fuzzer.run(reader, 0, INPUTS[reader] ?? INPUTS.other);
  expect(failures).toEqual([]);
  expect(accepted).toBeGreaterThan(0);
});
