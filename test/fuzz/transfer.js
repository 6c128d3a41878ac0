// Damaged transfer rules, and damaged files of facts.
import { readFileSync } from 'node:fs';
import { loadGrammar } from '../../engine/index.js';
import {
  asFstructure,
  factsXml,
  listingOf,
  loadRules,
  readFacts,
  transfer,
  writeFacts,
} from '../../engine/transfer/index.js';
import { factsView, rulesView } from '../../src/views/transfer.js';
import { mutateText } from './mutate.js';
import { expectLocated, expectOwnWords, unlessRefused } from './verdicts.js';

const LIMITS = { events: 50_000 };
const HEADING = '"PRS (1.0)"\n';

const RULES = `ruleset = all.
:- set_transfer_option(prune_final_choice_space, 1).
|- pair(see, voir).
m(%F, %P) := PRED(%F, %P), -(+NEG(%F, +) | TENSE(%F, future)) * PRED(%F, %P:n(\`(, [a | %%])).
t(%A) :: @m(%F, %A), pair(%A, %B) ?=> @m(%F, %B); +qp(%R, [%%, %A]) +==> <1> qp(%R, [%A]), all([]).
@t(see).
+in_set(%A, %%) ** [ all(%L), {length(%L, %N), %N * 2 < 9} ==> all([%A | %L]) ].
all([%H | %T]) *=> all(%T), one(%H, %New), new(%New).
+ADJUNCT(var(0), %S), in_set(%%, %S) ==> stop && ![ +NUM(%%, sg) ]! ==> 0.`;

async function samples(own) {
  const grammar = await loadGrammar(own('grammars/english.lfg'));
  const examples = ['english-german', 'english-ud'].map((name) => readFileSync(own(`grammars/${name}.prs`), 'utf8'));
  return { texts: [RULES, RULES, ...examples], parse: grammar.parse('Kim saw the girl with a telescope in the park') };
}

/** Whatever is written must be read back with as many analyses. */
function exercise(result) {
  expectLocated(result.faults);
  expectOwnWords(result.message);
  const listing = listingOf(result);
  factsView(listing);
  rulesView(listing, 80);
  if (!result.output) return false;
  const file = { kind: 'xfr', number: 1, facts: result.output };
  factsXml(file);
  asFstructure(result.output, {});
  const again = readFacts({ name: 'written', text: writeFacts(file) }).facts;
  if (again.solutions !== listing.solutions) throw new Error('the file has another number of analyses');
  return true;
}

export async function transferRules(own) {
  const { texts, parse } = await samples(own);
  return {
    make: (random) => HEADING + mutateText(random.pick(texts), random, random.pick(texts)),
    async read(text) {
      const ruleSet = await loadRules({ name: 'fuzzed', text });
      expectLocated(ruleSet.diagnostics);
      return exercise(transfer(parse, [ruleSet], LIMITS));
    },
  };
}

export async function factFiles(own) {
  const { parse } = await samples(own);
  const ruleSet = await loadRules({ name: 'rules', text: HEADING + RULES });
  const facts = transfer(parse, [ruleSet]).output;
  const texts = ['xfr', 'sem'].map((kind) => writeFacts({ kind, number: 1, facts }));
  return {
    make: (random) => mutateText(random.pick(texts), random),
    async read(text) {
      const file = await unlessRefused(() => readFacts({ name: 'fuzzed', text }, LIMITS));
      return file !== undefined && exercise(transfer(file.facts, [ruleSet], LIMITS));
    },
  };
}
