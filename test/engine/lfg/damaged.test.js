import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { GrammarError, loadGrammar, readTestFile } from '../../../engine/index.js';
import { runs } from '../../seeds.js';
import { write } from './load.js';

const example = (name) => new URL(`../../../grammars/${name}`, import.meta.url);
const PIECES = [
  ...'()[]{}.;:,|^!*+~=$@\'"`\\%_?&<>/# ',
  '-->',
  '->',
  '::',
  ' e ',
  ' NULL ',
  ' %x ',
  '=c',
  '<<',
  '<h',
  ' PRED ',
  ' NP ',
  '\n----\n',
];

it.each(['english', 'german'])(
  'loads or refuses a damaged %s grammar, and parses with what it loads',
  { timeout: 3_600_000 },
  async (name) => {
    const text = readFileSync(example(`${name}.lfg`), 'utf8');
    const sentences = readTestFile(example(`${name}.test`)).map(({ sentence }) => sentence);
    const path = write({ 'damaged.lfg': '' });
    const place = fc.noBias(fc.nat(text.length));
    const edit = fc.tuple(
      place,
      fc.nat(3),
      fc.oneof(
        fc.constantFrom('', ...PIECES),
        place.map((at) => text.slice(at, at + 12)),
      ),
    );
    let parsed = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.array(edit, { minLength: 1, maxLength: 6 }),
        fc.constantFrom(...sentences),
        async (edits, sentence) => {
          writeFileSync(
            path,
            edits.reduce((old, [at, cut, piece]) => old.slice(0, at) + piece + old.slice(at + cut), text),
          );
          const grammar = await loadGrammar(path).catch((error) =>
            error instanceof GrammarError ? error : Promise.reject(error),
          );
          for (const { line, column, message } of grammar.check?.() ?? grammar.diagnostics)
            expect(line > 0 && column > 0 && !/undefined/.test(message), message).toBe(true);
          if (grammar instanceof GrammarError) return;
          for (const { kind, name: defined } of grammar.definitions())
            if (kind !== 'word') grammar.lookUp(kind, defined);
          const parse = grammar.parse(sentence, { timeout: 2 });
          if (parse.solutions > 0n) parsed += parse.solution(0).structure.nodes.length > 0;
        },
      ),
      { ...runs(1, 12), endOnFailure: true },
    );
    expect(parsed).toBeGreaterThan(1);
  },
);
