// Damaged premise files, meanings and meaning constructors.
import { readFileSync } from 'node:fs';
import { premisesIn, proofStepsOf, readingKey, readPremiseFile, semanticsOf } from '../../engine/glue/index.js';
import { loadGrammar } from '../../engine/index.js';
import { semanticsView } from '../../src/views/meanings.js';
import { meaningsLatex } from '../../src/views/meanings-latex.js';
import { mutateText, writeAnew } from './mutate.js';
import { expectLocated, expectOwnWords, unlessRefused } from './verdicts.js';

const LIMITS = { events: 50_000 };

const PREMISES = [
  `{
[/P_<e,t>.[/Q_<e,t>.Ax_e[P(x) -> Q(x)]]] : ((v_e -o r_t) -o AX_t.((g_e -o X_t) -o X_t))
[/x_e.(dog(x) v ~cat(x))] : (v_e -o r_t)
// A comment.
{
[/p_t.often(p,{a,Iy_e[p]})] : (f_t -o f_t) || noscope
λx_e.bark(x) : g_e ⊸ f
}
}`,
  `lam(P,lam(Q,drs([],[imp(merge(drs([X],[]),app(P,X)),app(Q,X))]))) : ((g_e -o g_t) -o ((g_e -o f_t) -o f_t))
lam(X,drs([],[pred('dog',X),eq(X,take part)])) : (g_e -o g_t)
lam(P,drs([],[not(P)])) : (f_t -o f_t) || noscope
lam(X,drs([E],[rel(arg1,E,X)])) : (g_e -o f_t)`,
];

/** Says whether there was a reading. */
function exercise(set, { oneIn, pick }) {
  const language = oneIn(4) ? pick(['text', 'lambda', 'prolog']) : undefined;
  const options = { ...LIMITS, most: 2, language, stages: oneIn(2), unreduced: oneIn(8) };
  const semantics = semanticsOf(set, options);
  const { faults, readings, reasons, status, count } = semantics;
  expectLocated(faults);
  for (const { message } of [semantics, ...reasons]) expectOwnWords(message);
  if (status === 'ok' && count === 0n && reasons.length === 0) throw new Error('there is no reading, and no reason');
  const proofs = status === 'ok' ? proofStepsOf(set, [...readings.keys()].map(BigInt), options) : undefined;
  semanticsView(semantics, 80, { premises: true, proofs });
  meaningsLatex([...readings, ...(proofs ?? [])]);
  for (const { text } of readings) readingKey(text, semantics.language);
  return readings.length > 0;
}

export function premises() {
  return {
    make: (random) => mutateText(random.pick(PREMISES), random, random.pick(PREMISES)),
    read: (text, random) => readPremiseFile({ name: 'fuzzed', text }).filter((set) => exercise(set, random)).length > 0,
  };
}

export function constructors(own) {
  const [head, rest] = readFileSync(own('grammars/scope.lfg.glue'), 'utf8').split(/(?=^NAME\(N\))/m);
  const sentences = ['every old student probably reads a book', 'Kim thinks that no friend of the teacher sleeps'];
  return {
    make: (random) => head + mutateText(rest, random),
    async read(text, random) {
      writeAnew('scope.lfg.glue', text);
      const grammar = await unlessRefused(() => loadGrammar('scope.lfg.glue', LIMITS));
      if (!grammar) return false;
      expectLocated(grammar.diagnostics);
      const parse = grammar.parse(random.pick(sentences), LIMITS);
      return parse.solutions > 0n && exercise(premisesIn(parse.trace(0)), random);
    },
  };
}
