// Damaged inputs to the generator, and sound inputs to damaged grammars.
import { readFileSync } from 'node:fs';
import * as xale from '../../engine/index.js';
import { structureJson } from '../../src/views/structure-json.js';
import { mutateText, writeAnew } from './mutate.js';
import { expectOwnWords, unlessRefused } from './verdicts.js';

const LIMITS = { events: 20_000, timeout: 1 };
const SENTENCES = ['Kim sleeps', 'NP: Kim and Kim', 'Kim sees Kim with Kim'];

async function generates(grammar, { structure, category }, { oneIn }) {
  const add = oneIn(4) ? [{ attributes: ['@ALL'] }] : undefined;
  try {
    const generation = await grammar.generate(structure, { ...LIMITS, category, add, lenient: oneIn(4) });
    for (const { message } of [generation, ...generation.obstacles]) expectOwnWords(message);
    return generation.count > 0n;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    expectOwnWords(error.message);
    return false;
  }
}

export async function generation(own) {
  const seed = own('test/fuzz/seeds/dense.lfg');
  const [sound, source] = [await xale.loadGrammar(seed), readFileSync(seed, 'utf8')];
  const parses = SENTENCES.map((sentence) => sound.parse(sentence));
  const solutions = parses.map((parse) => parse.solution(0));
  const texts = [
    source,
    ...solutions.map(({ structure }) => JSON.stringify(structureJson(structure)[0])),
    await xale.writeParse(parses[2], { format: 'prolog', structures: ['f::'] }),
  ];
  return {
    make: (random) => mutateText(random.pick(texts), random),
    async read(text, random) {
      if (/ CONFIG /.test(text)) {
        if (/FILE|MORPHOLOGY/i.test(text)) return false;
        writeAnew('dense.lfg', text);
        const grammar = await unlessRefused(() => xale.loadGrammar('dense.lfg', LIMITS));
        const { structure, derivation } = random.pick(solutions);
        return grammar && generates(grammar, { structure, category: derivation.label }, random);
      }
      const input = await unlessRefused(async () => {
        const structures = await xale.readStructures({ name: 'input', text }, 'lfg', LIMITS);
        return structures.count > 0n && structures.input(0);
      });
      return input && generates(sound, input, random);
    },
  };
}
