// A long run of the fuzzers in test/fuzz: `npm run fuzz -- [READER...] [--from N] [--inputs N]`.
// With `--inputs 1`, a failure is printed with its input.
import { parseArgs } from 'node:util';
import { Fuzzer, READERS } from '../test/fuzz/run.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { from: { type: 'string', default: '0' }, inputs: { type: 'string' } },
});
const unknown = positionals.find((name) => !READERS.includes(name));
if (unknown) {
  console.error(`there is no fuzzer "${unknown}"; there are: ${READERS.join(', ')}`);
  process.exit(2);
}

const fuzzer = await new Fuzzer().build();
try {
  for (const reader of positionals.length > 0 ? positionals : READERS) {
    // An input of the workbench is a session of 250 steps.
    const [from, inputs] = [values.from, values.inputs ?? (reader === 'workbench' ? 400 : 100_000)].map(Number);
    const seen = new Set();
    const onFailure = ({ number, cause, input = '' }) => {
      const lines = cause.split('\n').map((line) => line.slice(0, 200));
      const kind = lines
        .filter((line, i) => i === 0 || /^\s+at /.test(line))
        .slice(0, 2)
        .join();
      if (seen.has(kind) && !/^it /.test(cause)) return;
      seen.add(kind);
      console.log(`${reader} ${number}: ${lines.slice(0, 12).join('\n')}\n${inputs === 1 ? input : ''}`);
    };
    // A reader takes minutes, which would look like a hang.
    let said = Date.now();
    const onInput = (number) => {
      if (Date.now() - said < 30_000) return;
      said = Date.now();
      console.error(`${reader}: ${number - from} of ${inputs} so far`);
    };
    const { accepted, failures } = await fuzzer.run(reader, from, from + inputs, onFailure, onInput);
    console.log(
      `${reader}: ${inputs} inputs, ${accepted} accepted, ${failures.length} failures`,
      ...failures.slice(0, 30).map(({ number }) => number),
    );
    if (failures.length > 0) process.exitCode = 1;
  }
} finally {
  fuzzer.close();
}
