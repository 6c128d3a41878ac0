// Times keys in the workbench at 200x50, with a 20,000-line lexicon and an HPSG structure open, beside plain Ink.
// The keys are timed again while a test file runs in the background.
// Both run bundled, in a pseudo-terminal. A key's time runs from writing it to the last byte of its frame.
//
//   --ale-case FOLDER   a folder whose case.json has {"grammar": FILE, "items": [{"sentence": ..., "solutions": ...}]};
//                       its longest sentence with one solution is parsed. The default is grammars/hpsg.pl.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { BUNDLING } from '../../scripts/bundling.mjs';
import { Screen } from '../screens/terminal.js';

const SIZE = { columns: 200, rows: 50 };
const KEYS = 100;
const QUIET_MS = 60;
/** Background tests wait while keys come steadily. After this long they are at work again. */
const PAUSE_MS = 350;
const [ITEMS, REPEATS] = [40_000, 4];

const own = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values } = parseArgs({ strict: false, options: { 'ale-case': { type: 'string' } } });

function workload(folder) {
  if (!folder) return { grammar: own('../../grammars/hpsg.pl'), sentence: 'i believe kim believes they like me' };
  const { grammar, items } = JSON.parse(readFileSync(resolve(folder, 'case.json'), 'utf8'));
  const sentences = items.filter(({ solutions }) => solutions === '1').map(({ sentence }) => sentence);
  return { grammar: resolve(folder, grammar), sentence: sentences.sort((a, b) => b.length - a.length)[0] };
}

function lexicon() {
  const entry = (n) => [
    `word${n} ---> % entry ${n}`,
    `  synsem:loc:(cat:(head:(noun, case:Case), subcat:[@ det(Index)]),`,
    `              cont:(index:Index, restr:'r${n}')).`,
    '',
  ];
  return Array.from({ length: 5000 }, (_, n) => entry(n).join('\n')).join('\n');
}

async function measure(screen, keyOf, quietMs = QUIET_MS) {
  let last = 0;
  const listener = screen.process.onData(() => {
    last = performance.now();
  });
  const samples = [];
  for (let n = 0; n < KEYS; n++) {
    const [started, before] = [performance.now(), screen.output.length];
    screen.press(keyOf(n));
    await screen.until(() => last > started, 'a frame');
    while (performance.now() - last < quietMs) await sleep(QUIET_MS / 4);
    samples.push({ ms: last - started, bytes: Buffer.byteLength(screen.output.slice(before)) });
  }
  listener.dispose();
  const sorted = (field) => samples.map((sample) => sample[field]).sort((a, b) => a - b);
  const [ms, bytes] = [sorted('ms'), sorted('bytes')];
  const mean = bytes.reduce((a, b) => a + b) / KEYS;
  return {
    ms: ms[KEYS / 2],
    slow: ms[KEYS * 0.95],
    bytes: bytes[KEYS / 2],
    mean,
    most: bytes.at(-1),
    large: bytes.filter((n) => n >= 1024).length,
  };
}

function colouredRows({ terminal }) {
  return Array.from({ length: SIZE.rows }, (_, y) => {
    let [row, colour] = ['', -1];
    for (let x = 0; x < SIZE.columns; x++) {
      const cell = terminal.buffer.active.getLine(y).getCell(x);
      if (cell.getFgColor() !== colour) row += cell.getFgColor() < 0 ? '\x1b[39m' : `\x1b[38;5;${cell.getFgColor()}m`;
      colour = cell.getFgColor();
      row += cell.getChars() || ' ';
    }
    return `${row}\x1b[39m`;
  });
}

const folder = mkdtempSync(join(tmpdir(), 'xale-bench-'));
const { grammar, sentence } = workload(values['ale-case']);
writeFileSync(join(folder, 'lexicon.pl'), lexicon());
const screens = [];

/** The grammar is a copy, so that it has the benchmark's test file or none. */
async function measureWorkbench(tests) {
  const copy = join(folder, tests ? 'tested' : 'untested', basename(grammar));
  cpSync(dirname(grammar), dirname(copy), { recursive: true, filter: (path) => !path.endsWith('.test') });
  if (tests) writeFileSync(copy.replace(/\.\w+$/, '.test'), tests);
  const xale = new Screen(dirname(copy), [copy, '--parse', sentence], SIZE);
  screens.push(xale);
  const results = {};
  await xale.sees('1 solution');
  await xale.press(`C-x C-f "/${folder}/lexicon.pl" RET M-g g "10000" RET`).sees('10000:1');
  results['down the lexicon'] = await measure(xale, () => 'Down');
  results['typing in the lexicon'] = await measure(xale, () => 'x');
  await xale.press('F10 l').sees('t fold');
  results['through the structure'] = await measure(xale, (n) => (n % 20 < 10 ? 'Right' : 'Left'));
  results['the same, after pauses'] = await measure(xale, (n) => (n % 20 < 10 ? 'Right' : 'Left'), PAUSE_MS);
  writeFileSync(join(folder, 'rows.json'), JSON.stringify(colouredRows(xale)));
  await xale.press('p').sees('Parse:');
  results['typing in the minibuffer'] = await measure(xale, () => 'x');
  if (tests && !xale.shows('testing…')) throw new Error(`the tests were not running to the end:\n${xale.text}`);
  await xale.close();
  return results;
}

/** Sentences that all differ, and so are all parsed, and that are expected to fail. There are enough to outlast the keys. */
function endlessTests() {
  const words = sentence.split(' ');
  const tail = (n) => [...n.toString(2)].map((digit) => words[digit]).join(' ');
  return Array.from({ length: ITEMS }, (_, n) => `*${`${sentence} `.repeat(REPEATS)}${tail(n)}\n\n`).join('');
}

try {
  const results = await measureWorkbench();
  const tested = await measureWorkbench(endlessTests());

  await build({ ...BUNDLING, entryPoints: [own('plain-ink.jsx')], jsx: 'automatic', outfile: join(folder, 'ink.mjs') });
  const ink = new Screen(folder, ['rows.json'], {
    ...SIZE,
    env: { CI: 'false' },
    command: [process.execPath, 'ink.mjs'],
  });
  screens.push(ink);
  await ink.sees('lexicon.pl');
  results['plain Ink'] = await measure(ink, () => 'Down');

  console.log(`${KEYS} keys each; the structure is that of "${sentence}"\n`);
  console.log(
    '| Keys | Median ms | Of Ink | 95th percentile ms | Median bytes | Mean bytes | Most bytes | Frames of 1 KB or more |',
  );
  console.log(`|${'---|'.repeat(8)}`);
  for (const [name, { ms, slow, bytes, mean, most, large }] of Object.entries(results)) {
    const ratio = (ms / results['plain Ink'].ms).toFixed(2);
    console.log(
      `| ${[name, ms.toFixed(1), ratio, slow.toFixed(1), bytes, Math.round(mean), most, large].join(' | ')} |`,
    );
  }
  console.log('\n| With tests running | Median ms | Of the median without | 95th percentile ms | Of that without |');
  console.log(`|${'---|'.repeat(5)}`);
  for (const [name, { ms, slow }] of Object.entries(tested)) {
    const cells = [
      ms.toFixed(1),
      (ms / results[name].ms).toFixed(2),
      slow.toFixed(1),
      (slow / results[name].slow).toFixed(2),
    ];
    console.log(`| ${[name, ...cells].join(' | ')} |`);
  }
} finally {
  for (const screen of screens) await screen.close();
  rmSync(folder, { recursive: true });
}
