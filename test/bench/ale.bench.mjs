// Times `xale parse` on an ALE grammar, beside a peer.
//
//   --ale-case FOLDER   a folder whose case.json has {"grammar": FILE, "items": [{"sentence": ...}]};
//                       the default is grammars/hpsg.pl with its test file
//   --ale-peer COMMAND  a shell command that works as `xale parse --json` does: given the grammar's path as its last
//                       argument and a sentence on each line of its input, it prints {"solutions": "2", "ms": 1.4}
//                       for each, with loading left out of the time
//                       An earlier build is such a peer: --ale-peer 'node OLD/dist/xale.js parse --json'
//   --ale-runs N        start each side N times, in turns, and give the medians (default: 1)
//   --ale-sentence TEXT  one sentence of that grammar in the place of all, parsed once, with xale's peak memory
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { own } from './measuring.mjs';

const { values } = parseArgs({
  strict: false,
  options: {
    'ale-case': { type: 'string' },
    'ale-peer': { type: 'string' },
    'ale-sentence': { type: 'string' },
    'ale-runs': { type: 'string' },
  },
});
const alone = values['ale-sentence'];
const ROUNDS = alone ? 1 : 3;
const PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS>>10,"MB at most"))';

function readCase(folder) {
  if (folder === undefined) {
    const items = readFileSync(own('grammars/hpsg.test'), 'utf8').matchAll(/^([^#\n].*?) \(\d+!.*\)$/gm);
    return { grammar: own('grammars/hpsg.pl'), sentences: [...items].map((item) => item[1]) };
  }
  const { grammar, items } = JSON.parse(readFileSync(resolve(folder, 'case.json'), 'utf8'));
  return { grammar: resolve(folder, grammar), sentences: items.map(({ sentence }) => sentence) };
}

const { grammar, sentences } = { ...readCase(values['ale-case']), ...(alone && { sentences: [alone] }) };

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The shell's `times` ends with the processor time of what it ran, in all threads. */
function run(command, rounds) {
  const input = `${sentences.join('\n')}\n`.repeat(rounds);
  const { stdout, stderr } = spawnSync('sh', ['-c', `${command} "$0"; times`, grammar], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const used = [
    ...stdout
      .trimEnd()
      .split('\n')
      .at(-1)
      .matchAll(/(\d+)m([\d.]+)s/g),
  ];
  return {
    stdout,
    stderr,
    cpu: used.reduce((sum, [, minutes, seconds]) => sum + 60_000 * minutes + 1000 * seconds, 0),
  };
}

/** One process parses all the sentences, and then all of them again, so the first round bears the warming up. */
function measure(command) {
  const { stdout, stderr, cpu } = run(command, ROUNDS);
  const answers = stdout.split('\n').flatMap((line) => (line.startsWith('{') ? JSON.parse(line) : []));
  if (answers.length !== sentences.length * ROUNDS) {
    console.error(
      `${command} gave ${answers.length} answers for ${sentences.length * ROUNDS} sentences\n${stderr.slice(-2000)}`,
    );
    process.exit(1);
  }
  const round = (k) => answers.slice(k * sentences.length, (k + 1) * sentences.length);
  const times = Array.from({ length: ROUNDS }, (_, k) => round(k).reduce((sum, { ms }) => sum + ms, 0));
  return { times, cpu: cpu - run(command, 0).cpu, last: round(ROUNDS - 1), peak: /\d+ MB at most/.exec(stderr)?.[0] };
}

const commands = [
  `"${process.execPath}" --import '${PEAK}' "${own('dist/xale.js')}" parse --json`,
  values['ale-peer'],
].filter(Boolean);
const runs = Array.from({ length: Number(values['ale-runs'] ?? 1) }, () => commands.map(measure));
const [ours, peer] = commands.map((_, side) => {
  const all = runs.map((sides) => sides[side]);
  return {
    ...all[0],
    times: all[0].times.map((_, k) => median(all.map(({ times }) => times[k]))),
    cpu: median(all.map(({ cpu }) => cpu)),
  };
});

console.log(`${sentences.length} sentences with ${grammar}, loading aside; xale took ${ours.peak}`);
ours.times.forEach((ms, k) => {
  const beside = peer ? `, peer ${peer.times[k].toFixed(1)} ms: ${(peer.times[k] / ms).toFixed(1)} times as fast` : '';
  console.log(`round ${k + 1}: xale ${ms.toFixed(1)} ms${beside}`);
});
if (peer) {
  console.log(`processor time of all rounds: xale ${ours.cpu.toFixed(0)} ms, peer ${peer.cpu.toFixed(0)} ms`);
  const ratios = ours.last.map(({ ms }, i) => peer.last[i].ms / ms).sort((a, b) => a - b);
  console.log(`median sentence, last round: ${ratios[ratios.length >> 1].toFixed(1)} times as fast`);
  const differing = sentences.filter((_, i) => ours.last[i].solutions !== String(peer.last[i].solutions));
  console.log(`the counts differ on ${differing.length} sentences${differing.map((s) => `\n  ${s}`).join('')}`);
  if (differing.length > 0) process.exitCode = 1;
} else console.log('pass --ale-peer COMMAND for a ratio');
