// Renames a seeded sample of names in copies of grammars. No count may change, and renaming back must restore the bytes.
//
//   --renaming-cases FOLDER   holds, at any depth, folders whose case.json has {"grammar": FILE, "items": [{"sentence": …}]}
//   --renaming-only RE        only the cases whose folders match
//   --renaming-names N        how many names of each kind (default: 3)
//   --renaming-seed N         (default: 1)
//   --renaming-verbose        print what was refused or warned of
import { chmodSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { randomFrom } from '../engine/lfg/robust/salads.js';
import { roundTrip } from '../engine/names/round-trip.js';
import { inner } from './inner.mjs';
import { node, own } from './measuring.mjs';

/** Work, unlike time, is the same before and after. A sentence that needs more has the count `limit`. */
const EVENTS = 3_000_000;

const string = (value) => ({ type: 'string', default: value });
const options = {
  'renaming-cases': string(''),
  'renaming-only': string(''),
  'renaming-names': string('3'),
  'renaming-seed': string('1'),
};
const { values } = parseArgs({ strict: false, options });
const tools = await inner('engine/index.ts', 'engine/workspace.ts', 'src/editor/text/re-encoding.ts');

function casesIn(folder) {
  const specs = readdirSync(folder, { recursive: true }).filter((file) => /(^|\/)case\.json$/.test(file));
  return specs.sort().flatMap((file) => {
    const { grammar, items = [] } = JSON.parse(readFileSync(join(folder, file), 'utf8'));
    const sentences = items.flatMap(({ sentence }) => sentence ?? []);
    return grammar
      ? {
          name: dirname(file),
          folder: join(folder, dirname(file)),
          grammar,
          sentences,
          hasItems: items.some(({ words }) => words),
        }
      : [];
  });
}

const examples = readdirSync(own('grammars'))
  .filter((name) => /\.(lfg|pl)$/.test(name))
  .map((grammar) => ({
    name: grammar,
    folder: own('grammars'),
    grammar,
    sentences: tools
      .readTestFile(own(`grammars/${grammar.replace(/\.\w+$/, '.test')}`))
      .map(({ sentence }) => sentence),
  }));

/** A grammar that does not load, or has errors, must have as many afterwards. */
async function countsOf(path, sentences, hasItems) {
  const errors = (diagnostics) => `${diagnostics.filter(({ severity }) => severity === 'error').length} errors`;
  if (hasItems) {
    const lines = node(own('dist/xale.cjs'), 'test', path, '--no-write', '--json').stdout.split('\n').filter(Boolean);
    return lines
      .map((line) => JSON.parse(line))
      .filter(({ count }) => count)
      .sort((a, b) => a.item - b.item)
      .map(({ count }) => count);
  }
  try {
    const grammar = await tools.loadGrammar(path);
    const counts = sentences.map((sentence) => {
      const parse = grammar.parse(sentence, { events: EVENTS, timeout: Infinity });
      return parse.status === 'ok' ? tools.outcomeOf(parse).count : parse.status;
    });
    return [...counts, errors(grammar.diagnostics)];
  } catch (error) {
    if (error instanceof tools.GrammarError) return [errors(error.diagnostics)];
    throw error;
  }
}

const total = { grammars: 0, counts: 0, renamed: 0, refused: 0, warned: 0, faults: 0 };
const cases = values['renaming-cases'] ? casesIn(values['renaming-cases']) : examples;
for (const { name, folder, grammar, sentences, hasItems } of cases.filter((each) =>
  each.name.match(values['renaming-only']),
)) {
  const copy = mkdtempSync(join(tmpdir(), 'xale-bench-'));
  try {
    cpSync(folder, copy, { recursive: true });
    for (const file of ['', ...readdirSync(copy, { recursive: true })]) chmodSync(join(copy, file), 0o755);
    const path = join(copy, grammar);
    let compared = 0;
    const counted = async (given) => {
      const counts = await countsOf(path, given, hasItems);
      compared = hasItems ? counts.length : counts.length - 1;
      return counts;
    };
    const random = randomFrom(Number(values['renaming-seed']));
    const result = await roundTrip({
      path,
      sentences,
      countsOf: counted,
      perKind: Number(values['renaming-names']),
      random,
      tools,
    });
    const { renamed, refused, warned, faults } = result;
    console.log(
      `${name}: ${compared} counts; ${renamed.length} renamed, ${refused.length} refused, ${warned.length} warned of`,
    );
    if (faults.length > 0) console.log(`  renamed: ${renamed.map(({ kind, name }) => `${kind} ${name}`).join(', ')}`);
    for (const line of [...faults.slice(0, 5), ...(values['renaming-verbose'] ? [...refused, ...warned] : [])])
      console.log(`  ${line}`);
    total.grammars++;
    total.counts += compared;
    for (const key of ['renamed', 'refused', 'warned', 'faults']) total[key] += result[key].length;
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
console.log(
  Object.entries(total)
    .map(([key, count]) => `${count} ${key}`)
    .join(', '),
);
if (total.faults > 0) process.exitCode = 1;
