// Damaged grammars and queries. Every grammar is read. Loading costs ten times as much, so it is mostly for those
// whose syntax is whole, and never for one that could name another file.
import { readFileSync } from 'node:fs';
import { Report } from '../../engine/ale/reader/faults.js';
import { Operators } from '../../engine/ale/reader/operators.js';
import { parseClause } from '../../engine/ale/reader/parser.js';
import { Tokenizer } from '../../engine/ale/reader/tokens.js';
import { decodeText, loadGrammar } from '../../engine/index.js';
import { readGrammarFile } from '../../engine/lfg/notation/read.js';
import { Source } from '../../engine/text/source.js';
import { solutionView } from '../../src/views/solution.js';
import { structureJson } from '../../src/views/structure-json.js';
import { asBytes, mutateText, writeAnew } from './mutate.js';
import { expectLocated, expectOwnWords, unlessRefused } from './verdicts.js';

/** A damaged grammar may loop, and steps end that alike on every machine. */
const LIMITS = { events: 20_000 };

export async function exercise(path, sentence, { oneIn, pick }) {
  const grammar = await unlessRefused(() => loadGrammar(path, LIMITS));
  if (!grammar) return false;
  expectLocated(oneIn(8) ? grammar.check() : grammar.diagnostics);
  const defined = oneIn(4) && pick(grammar.definitions());
  if (defined) grammar.lookUp(defined.kind, defined.name);
  const parse = grammar.parse(sentence, LIMITS);
  expectOwnWords(parse.message);
  if (parse.solutions > 0n && oneIn(4)) {
    solutionView('1', parse.solution(0), 80);
    structureJson(parse.trace(0).structure);
  }
  if (parse.solutions === 0n && oneIn(16)) for (const { message } of parse.why(LIMITS).reasons) expectOwnWords(message);
  return grammar.diagnostics.every(({ severity }) => severity !== 'error');
}

/** The small seed is the usual one, since it loads in a millisecond. */
function grammars(own, seed, example, sentences) {
  const [small, large] = [`test/fuzz/seeds/${seed}`, `grammars/${example}`].map((name) =>
    readFileSync(own(name), 'utf8'),
  );
  return {
    make: (random) =>
      asBytes(mutateText(random.oneIn(50) ? large : small, random, random.oneIn(8) ? large : small), random),
    load(bytes, random) {
      writeAnew(seed, bytes);
      return exercise(seed, random.pick(sentences), random);
    },
  };
}

export function lfg(own) {
  const sentences = ['Kim sleeps', 'Kim sees ice crème', 'NP: Kim and Kim', 'sleeps Kim with Kim'];
  const { make, load } = grammars(own, 'dense.lfg', 'english.lfg', sentences);
  return {
    make,
    read(bytes, random) {
      const { text } = decodeText(bytes);
      const file = readGrammarFile(new Source('', text));
      const faults = [file, ...file.sections].flatMap(({ diagnostics }) => diagnostics);
      expectLocated(faults);
      const mayNameFiles = /FILE|MORPHOLOGY/i.test(text);
      return !mayNameFiles && random.oneIn(faults.length > 0 ? 10 : 2) && load(bytes, random);
    },
  };
}

const INCLUDING = /^(\.|consult|reconsult|compile|compile_gram|include|ensure_loaded|use_module)$/;

export function ale(own) {
  const { make, load } = grammars(own, 'dense.pl', 'categorial.pl', ['kim sleeps', 'dog sees dogs', 'sleeps kim']);
  return {
    make,
    read(bytes, random) {
      const source = new Source('', decodeText(bytes).text);
      const [tokenizer, operators, report] = [new Tokenizer(source.text), new Operators(), new Report()];
      operators.declare(700, 'xfx', 'near');
      const directives = [];
      for (let tokens = tokenizer.clause(); tokens[0].kind !== 'eof'; tokens = tokenizer.clause()) {
        report.attempt({ source, offset: 0 }, () => parseClause(tokens, source, operators));
        if (tokens.some(({ text }) => /^[:?]-$/.test(text))) directives.push(tokens.map(({ text }) => text));
      }
      expectLocated(report.diagnostics);
      if (directives.some((words) => words.slice(0, -1).some((word) => word === '[' || INCLUDING.test(word))))
        return false;
      // Most damage to a directive makes a goal for Prolog, which takes as long to start as a hundred other inputs.
      const startsProlog = directives.some((words) => words.join('') !== ':-op(700,xfx,near),lex_rule_depth(1).');
      return random.oneIn(startsProlog ? 100 : report.diagnostics.length > 0 ? 10 : 1) && load(bytes, random);
    },
  };
}

const QUERIES = [
  'rec [kim,sleeps]',
  'rec_best([[dog],[dog,sees,dogs]], (s, num:(=\\= pl)))',
  'gen (s, sem:(a_ sleep))',
  'mgsat (v, args:join([X,@noun(\'a b\')],[X]), [num]==[args,hd,num] ; a_ f(Y,-1.0e3,"s",{Y}))',
  'query (same(X,sg), prolog(atom_length(abc,N)), \\+ same(a_ N,X))',
  'lex kim',
  'macro noun(X)',
  'rule clause',
  'show_clause same/2',
  'show_type verbal',
  "X = 'a\\x41\\\\n' near [0'c,16'ff,0b1|T], \\+ member(- 1, [- (1), 1 - -1, a:b:c]), Y is 2 ** 70 + 0.5",
  'catch(atom_codes(A, "é"), E, (write(E), nl)), findall(N-A, between(1, 3, N), L) -> true ; fail',
];

/** Prolog's files are in its own memory, and it has no way to run a program. */
export async function terms(own) {
  const grammar = await loadGrammar(own('test/fuzz/seeds/dense.pl'));
  return {
    make: (random) => mutateText(random.pick(QUERIES), random, random.pick(QUERIES)),
    async read(text) {
      const { error, message, count, answer } = await grammar.query(text, { ...LIMITS, timeout: 1, most: 3 });
      expectLocated(error ? [error] : []);
      expectOwnWords(message);
      if (count > 0) answer(0);
      return !error;
    },
  };
}
