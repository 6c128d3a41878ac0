// Inputs that are far beyond a limit, or that would take time or memory out of proportion to their size.
// Each has its files, the arguments of `xale`, and what the answer must say.
import { truncateSync, writeFileSync } from 'node:fs';

const MANY = 200_000;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const nested = (open, inner, close, depth = MANY) => open.repeat(depth) + inner + close.repeat(depth);

/** A gigabyte that takes no room on the disk. */
function hollow(path) {
  writeFileSync(path, '');
  truncateSync(path, 2 ** 30);
}

function lfg({ config = '', rules = 'S --> N.', templates = '', entries = "x N * (^ PRED)='x'." }) {
  const sections = { CONFIG: `RULES (A B). TEMPLATES (A B). LEXENTRIES (A B). ${config}`, RULES: rules };
  return Object.entries({ ...sections, TEMPLATES: templates, LEXICON: entries })
    .map(([type, text]) => `A B ${type} (1.0)\n${text}\n----\n`)
    .join('');
}

const ale = (text) =>
  `list sub [e_list,ne_list]. ne_list intro [hd:bot,tl:list]. c sub [a,b] intro [f:bot].\n${text}\n`;
const parsing = (make, says, input = 'x') => ({ files: { g: make }, args: ['parse', 'g'], input, says });
const checking = (make, says) => ({ files: { g: make }, args: ['check', 'g'], says });
const running = (make, says) => ({ files: { s: make, big: hollow }, args: ['run', 's'], says });
const opening = (make, says) => ({
  files: { 'p.pl': make },
  args: ['run', '-e', 'read-prolog-chart-graph p.pl'],
  says,
});
const testing = (make, says) => ({
  files: { g: () => lfg({}), t: make },
  args: ['test', 'g', 't', '--no-write'],
  says,
});

function analysing(make, says) {
  const text = `${lfg({ config: 'MORPHOLOGY (A B).' })}A B MORPHOLOGY (1.0)\nANALYZE:\nm\n----\n`;
  return { files: { g: () => text, m: make }, args: ['parse', 'g', 'x'], says };
}

const TOO_LARGE = /larger than \d+ MB/;
const TOO_DEEP = /nested (too deeply|more than)/;
const MEMORY = /MB of memory|out of memory, at/;

export const OVERSIZED = {
  'a grammar of a gigabyte': checking(hollow, TOO_LARGE),
  'a grammar without end': { args: ['check', '/dev/zero'], says: TOO_LARGE },
  'a test file of a gigabyte': testing(hollow, TOO_LARGE),
  'a transducer of a gigabyte': analysing(hollow, TOO_LARGE),
  'a script of a gigabyte': running(() => 'source big', TOO_LARGE),
  'a stored parse of a gigabyte': opening(hollow, TOO_LARGE),
  'a line of input without end': { ...parsing(() => lfg({}), /longer than/), input: 'x'.repeat(2 ** 26) },

  'LFG: nested options': checking(() => lfg({ rules: `S --> ${nested('(', 'N', ')')}.` }), TOO_DEEP),
  'LFG: nested disjunctions': checking(() => lfg({ entries: `x N * ${nested('{', '^=!', '}')}.` }), TOO_DEEP),
  'LFG: brackets that never close': checking(() => lfg({ rules: `S --> ${'[{('.repeat(40)} N.` }), /expected/),
  'LFG: 40 macro calls in each other': checking(
    () => lfg({ rules: `M(_A) = _A. S --> ${nested('@(M ', 'N =', ')', 40)}.` }),
    /expected|nested/,
  ),
  'LFG: 40 annotations in each other': checking(
    () => lfg({ rules: `S --> N: ${nested('(^ A: @(T ', '.', '))', 40)}.` }),
    /expected|nested/,
  ),
  'LFG: templates that double 60 times': checking(
    () =>
      lfg({ templates: `T0 = (^ A)=b. ${times(60, (i) => `T${i + 1} = @T${i} @T${i}.\n`)}`, entries: 'x N * @T60.' }),
    /500,?000/,
  ),
  'LFG: macros that double 60 times': checking(
    () => lfg({ rules: `M0 = N. ${times(60, (i) => `M${i + 1} = @M${i} @M${i}.\n`)} S --> @M60.` }),
    /500,?000|20,?000/,
  ),
  'LFG: a billion daughters': checking(() => lfg({ rules: 'S --> N#1000000000.' }), /20,?000/),
  'LFG: 6,000 rounds of any length': checking(() => lfg({ rules: 'S --> [N+]#0#6000.' }), /too many ways/),
  'LFG: up to 9,000 daughters': parsing(() => lfg({ rules: 'S --> N#0#9000.' }), /1 solution/),
  'LFG: 20,000 daughters in a row': checking(() => lfg({ rules: `S --> ${'N '.repeat(20_000)}.` }), /20,?000/),
  'LFG: 40 shuffled daughters': checking(() => lfg({ rules: `S --> N${times(40, (i) => `, C${i}`)}.` }), /20,?000/),
  'LFG: a category with 10^12 values': checking(
    () => lfg({ rules: `S --> N. V[${times(12, (i) => `_p${i} $ {a b c d e f g h i j} `)}] --> N.` }),
    /\d0,?000/,
  ),
  'LFG: errors by the thousand on one line': checking(() => lfg({ entries: 'x N * ). '.repeat(50_000) }), /errors/),
  'LFG: more entries than fit in memory': checking(
    () => lfg({ entries: times(2_000_000, (i) => `w${i} N * (^ A B)=v (^ D)=w.\n`) }),
    MEMORY,
  ),
  'LFG: a sentence of a million words': parsing(() => lfg({}), /1,?000 tokens/, 'x '.repeat(1e6)),
  'LFG: a word of a million letters': parsing(() => lfg({}), /unknown word|characters/, 'x'.repeat(1e6)),
  'LFG: analyses that fill the memory': parsing(
    () =>
      lfg({
        rules: `S --> N+: (^ A)=!; N: ${times(24, (i) => `(^ A F${i}) =c c `)}.`,
        entries: `x N * ${times(24, (i) => `{(^ F${i})=a | (^ G${i} H)=(^ F${i})} `)}.`,
      }),
    /out of memory, at|states/,
    'x x',
  ),

  'ALE: nested terms': checking(() => ale(`x ---> ${nested('(', 'a', ')')}.`), TOO_DEEP),
  'ALE: a long path': checking(() => ale(`x ---> ${'f:'.repeat(MANY)}a.`), TOO_DEEP),
  'ALE: a long list in an atom': checking(() => ale(`x ---> f:(a_ [${'a,'.repeat(MANY)}a]).`), TOO_DEEP),
  'ALE: macros that double 60 times': checking(
    () => ale(`m0 macro a. ${times(60, (i) => `m${i + 1} macro (@m${i},@m${i}).\n`)} x ---> @m60.`),
    /200,?000/,
  ),
  'ALE: an entry with 2^60 satisfiers': checking(() => ale(`x ---> [${'(a;b),'.repeat(60)}a].`), /too many solutions/),
  'ALE: too many types': checking(() => `bot sub [${times(MANY, (i) => `t${i},`)}t].`, /12,?000/),
  'ALE: errors by the thousand on one line': checking(() => ale('x ---> z. '.repeat(50_000)), /errors/),
  'ALE: more entries than fit in memory': checking(() => ale(times(3_000_000, (i) => `w${i} ---> f:f:f:a.\n`)), MEMORY),
  'ALE: a sentence of a million words': parsing(() => ale('x ---> a.'), /2,?000 words/, 'x '.repeat(1e6)),
  'ALE: edges without end': parsing(() => ale('x ---> (a,f:[]). r rule f:[a|L] ===> cat> f:L.'), MEMORY),
  'ALE: a result too deep to show': parsing(
    () =>
      ale(`d([],[]) if true. d([_|T],[a,a|D]) if d(T,D). p([],[a]) if true. p([_|N],L) if p(N,H), d(H,L).
      x ---> f:L goal p([${'a,'.repeat(15)}a],L).`),
    /1 solution/,
  ),
  'Prolog: a recursion without end': checking(() => ale('p :- p, p.\n:- p.'), /ran out of stack/),
  'Prolog: clauses without end': checking(
    () => ale(':- length(L,100000), repeat, assertz(big(L)), fail.'),
    /memory|stack/,
  ),

  'a markup pattern of unclosed braces': {
    files: { g: () => lfg({ config: 'PERFORMANCEVARSFILE v.' }), v: () => `setx left_markup {${'\\{'.repeat(MANY)}}` },
    args: ['check', 'g'],
    says: /left_markup: expected/,
  },
  'Tcl: nested commands': running(() => nested('[list ', 'a', ']'), /nested/),
  'Tcl: nested expressions': running(() => `expr {${nested('(', '1', ')')}}`, /nested/),
  'Tcl: a string without end': running(() => 'set a x; while 1 {append a $a; string index $a 0}', /too long|memory/),
  'Tcl: an array without end': running(
    () => 'while 1 {set a([incr i]) [string trim [encoding convertto utf-8 [string repeat ab 5000]]]}',
    MEMORY,
  ),
  'Tcl: reading without end': running(() => 'gets [open big]', /larger than|longer than/),
  'Tcl: a pattern that backtracks': running(() => 'puts [regexp {^(a+)+$} [string repeat a 60]b]', /^0|too long/),
  'Tcl: a million blanks': running(() => `puts [llength [concat a "b${' '.repeat(1e6)}c"]]`, /^3/),
  'a stored parse that is nested': opening(() => `fstructure(${nested('[', '', ']')}).`, TOO_DEEP),
  'a test item of a million lines': testing(() => `x\n${'#\n \tx\n'.repeat(1e6)}`, /tokens|characters/),
  'a million blanks in a test file': testing(() => `x${' '.repeat(1e6)}(1!${' '.repeat(1e6)}x`, /as expected/),
  'a million blanks in a transducer': analysing(() => `x${' '.repeat(1e6)}y`, /expected a word/),
  'a million symbols in a transducer': analysing(() => times(1e6, (i) => `0\t1\t+${i}\t+${i}\n`), /solution/),
};
