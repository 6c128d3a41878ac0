// Plants one slip at a time in a grammar, and asks why a sentence that it breaks has no solution.
//
//   --why-case FOLDER    a folder whose case.json has {"grammar": FILE, "items": [{"sentence": ...}]}; may be repeated
//   --why-cases FOLDER   a folder of such folders; may be repeated. The example grammars are always there.
//   --why-half HALF      only the `tuning` or the `held-out` half: see why-cases.mjs
//   --why-grammars RE    only the grammars whose names match
//   --why-kinds RE       only the kinds of slip whose names match
//   --why-faults N       how many slips of each kind that break a sentence to plant in each grammar (default: 1)
//   --why-seed N         (default: 1) A grammar and a kind get the same slips whatever else is chosen.
//   --why-reasons-only   look for no fixes
//   --why-unchecked      do not write each fix to its file, to check its count
//   --why-misses         print each slip that is missed
//   --why-rejected       instead, ask why of every sentence that the grammars reject as they are
import { chmodSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { decodeText, encodeText, GrammarError, loadGrammar } from '../../dist/index.js';
import { findFixes, Stopwatch } from '../../dist/internal.js';
import { aleSites } from './faults-ale.mjs';
import { lfgSites } from './faults-lfg.mjs';
import { caseIn, casesIn, exampleCases } from './why-cases.mjs';

const TRIES_A_FAULT = 8;
const MOST_SENTENCES = 12;

const { values } = parseArgs({
  strict: false,
  options: {
    'why-case': { type: 'string', multiple: true, default: [] },
    'why-cases': { type: 'string', multiple: true, default: [] },
    'why-half': { type: 'string' },
    'why-grammars': { type: 'string', default: '' },
    'why-kinds': { type: 'string', default: '' },
    'why-faults': { type: 'string', default: '1' },
    'why-seed': { type: 'string', default: '1' },
    'why-reasons-only': { type: 'boolean' },
    'why-unchecked': { type: 'boolean' },
    'why-misses': { type: 'boolean' },
    'why-rejected': { type: 'boolean' },
  },
});

let seed = 0;
function reseed(label) {
  seed = [...label].reduce((sum, letter) => Math.imul(sum, 31) + letter.codePointAt(0), Number(values['why-seed']));
}
function random() {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return seed / 2 ** 32;
}
const shuffled = (list) =>
  list
    .map((item) => [random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);

const cases = [...exampleCases(), ...values['why-cases'].flatMap(casesIn), ...values['why-case'].map(caseIn)].filter(
  ({ name, half }) => (!half || half === (values['why-half'] ?? half)) && new RegExp(values['why-grammars']).test(name),
);

const fails = ({ solutions, fragments }) => solutions === 0n || fragments === true;

async function unlessRefused(loading) {
  try {
    return await loading;
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    return undefined;
  }
}

/** The parse of a sentence that the grammar now fails on. */
function broken(grammar, sentences) {
  for (const sentence of shuffled(sentences)) {
    const parse = grammar.parse(sentence, { timeout: 2 });
    if (parse.status !== 'ok') return undefined;
    if (fails(parse)) return parse;
  }
  return undefined;
}

/** Whether a place is on a line that the slip changed. For a dropped equation, any line of its entry or rule will do. */
function faultyLines(site, text) {
  const lineAt = (offset) => text.slice(0, offset).split('\n').length;
  const { from, to } = site.kind === 'dropped' ? { from: site.span.start ?? site.span.from, to: site.span.to } : site;
  const [first, last] = [lineAt(from), lineAt(to)];
  return { first, has: ({ file, line }) => file === site.file && line >= first && line <= last };
}

function judgeReasons({ reasons }, faulty) {
  const places = reasons.map(({ sources }) => sources.flatMap((source) => [source, ...source.calls]));
  const rank = places.findIndex((list) => list.some(faulty.has));
  const [source] = reasons[0]?.sources ?? [];
  const lineOf = ({ file, line }) => `${basename(file)}:${line}`;
  return {
    rank,
    isFirstSource: source !== undefined && [source, ...source.calls].some(faulty.has),
    lines: new Set(places[0]?.map(lineOf)).size,
    said: reasons
      .slice(0, Math.max(2, rank + 1))
      .map(({ message }, i) => `${i + 1}. ${message} [${[...new Set(places[i].map(lineOf))].join(' ')}]`),
  };
}

/** Whether a fix, written to its files, gives the count that it promised in a grammar that is loaded afresh. */
async function keepsPromise({ edits, solutions }, { files }, sentence) {
  const [{ file }] = edits;
  const bytes = readFileSync(file);
  const { text, format } = decodeText(bytes, files.find(({ path }) => path === file).encoding);
  const lines = text.split('\n');
  for (const { line, column, old, new: replacement } of edits) {
    const before = [...lines[line - 1]].slice(0, column - 1).join('');
    if (!lines[line - 1].startsWith(before + old)) return false;
    lines[line - 1] = before + replacement + lines[line - 1].slice(before.length + old.length);
  }
  writeFileSync(file, encodeText(lines.join('\n'), format));
  const parse = (await unlessRefused(loadGrammar(files[0].path)))?.parse(sentence);
  writeFileSync(file, bytes);
  return parse?.solutions === solutions && !fails(parse);
}

async function judgeFixes(grammar, parse, { fixes, tried }, faulty) {
  let untrue = 0;
  for (const fix of values['why-unchecked'] ? [] : fixes) untrue += !(await keepsPromise(fix, grammar, parse.sentence));
  const rank = fixes.findIndex(({ edits }) => edits.some(faulty.has));
  const said = fixes.map(
    ({ message, odds, edits: [{ file, line }] }) => `fix: ${message} [${basename(file)}:${line}] ${odds.toFixed(1)}`,
  );
  return { rank, offered: fixes.length, untrue, said: [...said.slice(0, Math.max(2, rank + 1)), `${tried} tried`] };
}

/** Asks as `xale why` does, so a convincing fix may have reordered the reasons. */
async function judge(grammar, parse, faulty) {
  const stopwatch = new Stopwatch();
  const explanation = parse.why();
  const reasonsMs = stopwatch.processorMs;
  const found = values['why-reasons-only'] ? undefined : await findFixes(grammar, parse, { explanation });
  return {
    reasonsMs,
    ms: stopwatch.processorMs,
    reasons: judgeReasons(found?.explanation ?? explanation, faulty),
    fixes: found && (await judgeFixes(grammar, parse, found, faulty)),
  };
}

/** The slips that could break one of the sentences. One in an entry that their first solutions do not use cannot. */
function sitesIn(grammar, texts, sentences) {
  const sourcesOf = ({ source, daughters }) => [source ?? [], ...daughters.flatMap(sourcesOf)].flat();
  const used = sentences.flatMap((sentence) => sourcesOf(grammar.parse(sentence).solution(0).derivation));
  const offsets = used.map(({ file, line }) => [file, texts.get(file)?.split('\n', line).join('\n').length]);
  const isUsed = ({ file, span }) =>
    offsets.some(
      ([own, end]) => own === file && end >= (span.start ?? span.from) && end <= texts.get(file).indexOf('\n', span.to),
    );
  return (grammar.formalism === 'lfg' ? lfgSites : aleSites)(texts, grammar).filter(
    (site) => site.replacements.length > 0 && (!site.span.isEntry || isUsed(site)),
  );
}

function planted(text, { from, to }, replacement) {
  const breaks = (piece) => piece.split('\n').length;
  const lost = Math.max(0, breaks(text.slice(from, to)) - breaks(replacement));
  return text.slice(0, from) + replacement + '\n'.repeat(lost) + text.slice(to);
}

async function plant({ name, folder, grammar: main, items }, scratch) {
  cpSync(folder, scratch, { recursive: true });
  for (const file of ['', ...readdirSync(scratch, { recursive: true })]) chmodSync(join(scratch, file), 0o755);
  const sound = await unlessRefused(loadGrammar(join(scratch, main)));
  reseed(name);
  const sentences = [];
  for (const { sentence } of sound ? shuffled(items) : []) {
    if (sentences.length < MOST_SENTENCES && !fails(sound.parse(sentence, { timeout: 2 }))) sentences.push(sentence);
  }
  if (sentences.length === 0) {
    console.log(`${name} is left out: it ${sound ? 'parses none of its sentences' : 'does not load'}`);
    return [];
  }
  const decoded = new Map(sound.files.map((file) => [file.path, decodeText(readFileSync(file.path), file.encoding)]));
  const sites = sitesIn(sound, new Map([...decoded].map(([file, { text }]) => [file, text])), sentences);
  const results = [];
  for (const kind of new Set(sites.map((site) => site.kind))) {
    if (!new RegExp(values['why-kinds']).test(kind)) continue;
    reseed(name + kind);
    const wanted = results.length + Number(values['why-faults']);
    const tried = shuffled(sites.filter((site) => site.kind === kind)).slice(0, TRIES_A_FAULT * values['why-faults']);
    for (const site of tried) {
      if (results.length === wanted) break;
      const { text, format } = decoded.get(site.file);
      const [replacement] = shuffled(site.replacements);
      writeFileSync(site.file, encodeText(planted(text, site, replacement), format));
      const grammar = await unlessRefused(sound.recompile('changed', { timeout: 20 }));
      const parse = grammar && broken(grammar, sentences);
      if (parse) {
        const faulty = faultyLines(site, text);
        const { reasons, fixes, ...times } = await judge(grammar, parse, faulty);
        results.push({ kind, formalism: grammar.formalism, reasons, fixes, ...times });
        const brief = (piece) => piece.replace(/\s+/g, ' ').slice(0, 60);
        const slip = `${brief(text.slice(site.from, site.to))} → ${brief(replacement)}`;
        if ((values['why-misses'] && (fixes ?? reasons).rank !== 0) || fixes?.untrue) {
          console.log(`  ${name} ${basename(site.file)}:${faulty.first}, ${kind}: ${slip}, "${parse.sentence}"`);
          for (const line of fixes ? [reasons.said[0], ...fixes.said] : reasons.said) console.log(`      ${line}`);
        }
      }
      writeFileSync(site.file, encodeText(text, format));
    }
  }
  return results;
}

const share = (test) => (results) => `${((100 * results.filter(test).length) / results.length).toFixed(0)}%`;
const median = (figureOf) => (results) =>
  results
    .map(figureOf)
    .sort((a, b) => a - b)
    [results.length >> 1].toFixed(0);

const COLUMNS = {
  slips: (results) => results.length,
  'reason 1': share(({ reasons }) => reasons.rank === 0),
  'source 1': share(({ reasons }) => reasons.isFirstSource),
  'of 3': share(({ reasons }) => reasons.rank >= 0 && reasons.rank < 3),
  lines: median(({ reasons }) => reasons.lines),
  ms: median(({ reasonsMs }) => reasonsMs),
  ...(!values['why-reasons-only'] && {
    'fix 1': share(({ fixes }) => fixes.rank === 0),
    'any fix': share(({ fixes }) => fixes.rank >= 0),
    'no fix': share(({ fixes }) => fixes.offered === 0),
    'all ms': median(({ ms }) => ms),
  }),
};

const printRow = (label, cells) => console.log(label.padEnd(24) + cells.map((cell) => `${cell}`.padStart(9)).join(''));

function row(label, results) {
  if (results.length === 0) return;
  printRow(
    label,
    Object.values(COLUMNS).map((cell) => cell(results)),
  );
}

async function askOfRejected() {
  const times = [];
  let unexplained = 0;
  for (const { name, folder, grammar: main, items } of cases.filter(({ items }) => items?.length > 0)) {
    const grammar = await loadGrammar(join(folder, main));
    for (const { sentence } of items) {
      const parse = grammar.parse(sentence);
      if (parse.status !== 'ok' || parse.solutions > 0n) continue;
      const started = performance.now();
      const { reasons } = parse.why();
      times.push(performance.now() - started);
      if (reasons.length === 0) unexplained++;
      if (reasons.length === 0 || values['why-misses'])
        console.log(`${name} "${sentence}" ${times.at(-1).toFixed(0)} ms: ${reasons[0]?.message ?? 'no reason'}`);
    }
  }
  const [middle, high] = [0.5, 0.95].map((part) =>
    times.sort((a, b) => a - b)[Math.floor(times.length * part)].toFixed(0),
  );
  console.log(
    `${times.length - unexplained} of ${times.length} rejected sentences get a reason: median ${middle} ms, 95th percentile ${high} ms`,
  );
  process.exit(unexplained > 0 ? 1 : 0);
}

if (values['why-rejected']) await askOfRejected();
const all = [];
printRow('', Object.keys(COLUMNS));
for (const each of cases) {
  const scratch = mkdtempSync(join(tmpdir(), 'xale-faults-'));
  try {
    const results = await plant(each, scratch);
    row(each.name, results);
    all.push(...results);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
for (const field of ['kind', 'formalism']) {
  console.log();
  for (const value of new Set(all.map((result) => result[field])))
    row(
      value,
      all.filter((result) => result[field] === value),
    );
}
row('all', all);
console.log(`
reason 1, source 1, of 3: the faulty line is cited by the first reason, by its first source, by one of three reasons
lines, ms: medians of the lines that the first reason cites, and of the search for reasons`);
if (!values['why-reasons-only']) {
  console.log(`fix 1, any fix: the faulty line is edited by the first fix, by one of those offered; no test file is given
all ms: the median of the searches for reasons and for fixes together`);
  const [offered, untrue] = ['offered', 'untrue'].map((field) => all.reduce((sum, { fixes }) => sum + fixes[field], 0));
  if (!values['why-unchecked'])
    console.log(`${offered - untrue} of ${offered} fixes give the promised count when written`);
  if (untrue > 0) process.exitCode = 1;
}
