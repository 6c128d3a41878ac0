// Times a TRALE grammar in one process, as the workbench uses it: the load, each of its own test items once, and F5
// after one entry has changed. The grammar is copied first, so it stays as it is.
//
//   --trale-case FOLDER   a folder whose case.json has {"grammar": FILE}; or one with a theory.pl
import { chmodSync, cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { loadGrammar } from '../../dist/index.js';
import { timed } from './measuring.mjs';

const EDITS = 5;
const { values } = parseArgs({ strict: false, options: { 'trale-case': { type: 'string' } } });

const median = (runs, key) => runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1];
const shown = (runs) =>
  `${median(runs, 'ms').toFixed(1)} ms (processor, all threads: ${median(runs, 'cpu').toFixed(1)})`;

async function measure(folder) {
  const spec = join(folder, 'case.json');
  const load = await timed(() =>
    loadGrammar(join(folder, existsSync(spec) ? JSON.parse(readFileSync(spec, 'utf8')).grammar : '')),
  );
  let grammar = load.result;
  const items = grammar.testItems();
  const parses = [];
  for (const { sentence, description } of items)
    parses.push(await timed(() => grammar.parse(sentence, { description })));
  const right = parses.filter(({ result }, i) => String(result.solutions) === items[i].expected).length;

  const entries = grammar.definitions().filter(({ kind }) => kind === 'word');
  const edits = [];
  for (const { source } of entries.slice(0, EDITS)) {
    const lines = readFileSync(source.file, 'latin1').split('\n');
    const rest = lines.splice(source.line - 1).join('\n');
    writeFileSync(source.file, [...lines, rest.replace(/--->|~~>/, '$& bot,')].join('\n'), 'latin1');
    edits.push(
      await timed(async () => {
        grammar = await grammar.recompile();
        grammar.parse(items[0]?.sentence ?? '');
      }),
    );
  }
  console.log(`load: ${shown([load])}`);
  if (items.length > 0)
    console.log(`median of ${items.length} sentences, ${right} with their counts: ${shown(parses)}`);
  console.log(
    `F5, median of ${edits.length} edits: ${shown(edits)}, ${(median(edits, 'ms') / load.ms).toFixed(2)} of the load`,
  );
}

if (values['trale-case'] === undefined) console.log('pass --trale-case FOLDER to time a TRALE grammar');
else {
  const folder = mkdtempSync(join(tmpdir(), 'xale-trale-'));
  try {
    cpSync(values['trale-case'], folder, { recursive: true });
    for (const name of ['', ...readdirSync(folder, { recursive: true })]) chmodSync(join(folder, name), 0o700);
    await measure(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
