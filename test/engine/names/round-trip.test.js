import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeText, loadGrammar, outcomeOf, parseTestFile } from '../../../engine/index.js';
import { Workspace } from '../../../engine/workspace.js';
import { encodeLike } from '../../../src/editor/text/re-encoding.js';
import { isLongRun, seeds } from '../../seeds.js';
import { write } from '../lfg/load.js';
import { randomFrom } from '../lfg/robust/salads.js';
import { roundTrip } from './round-trip.js';

const example = (name) => readFileSync(new URL(`../../../grammars/${name}`, import.meta.url), 'utf8');
const tools = { Workspace, decodeText, encodeLike };
const [first, last] = seeds(0);

test.each(['english.lfg', 'hpsg.pl'])('renaming in %s changes no count, and renaming back no byte', async (name) => {
  const items = parseTestFile(example(name.replace(/\.\w+$/, '.test')));
  const sentences = items.map(({ sentence }) => sentence).slice(0, isLongRun ? undefined : 12);
  for (let seed = first; seed <= last; seed++) {
    const path = write({ [name]: example(name).replaceAll('\n', '\r\n') });
    const countsOf = async (given) => {
      const grammar = await loadGrammar(path);
      return given.map((sentence) => outcomeOf(grammar.parse(sentence)).count);
    };
    const { renamed, faults } = await roundTrip({
      path,
      sentences,
      countsOf,
      perKind: 2,
      random: randomFrom(seed),
      tools,
    });
    expect(faults).toEqual([]);
    expect(renamed.length).toBeGreaterThan(6);
  }
});
