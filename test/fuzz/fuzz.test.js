// A short run of each fuzzer. `npm run fuzz` makes the long one.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Fuzzer, READERS } from './run.js';

const INPUTS = {
  lfg: 15,
  ale: 30,
  trale: 10,
  tuning: 20,
  generation: 15,
  constructors: 8,
  transferRules: 5,
  factFiles: 15,
  workbench: 1,
  other: 40,
};

const fuzzer = new Fuzzer();
beforeAll(() => fuzzer.build());
afterAll(() => fuzzer.close());

test.each(READERS)('%s: damaged input is read or refused, and no fault of ours shows', async (reader) => {
  const { accepted, failures } = await fuzzer.run(reader, 0, INPUTS[reader] ?? INPUTS.other);
  expect(failures).toEqual([]);
  expect(accepted).toBeGreaterThan(0);
});
