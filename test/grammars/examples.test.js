import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { semanticsOfParse } from '../../engine/glue/index.js';
import { loadGrammar, readTestFile } from '../../engine/index.js';

const folder = fileURLToPath(new URL('../../grammars/', import.meta.url));
const files = readdirSync(folder);

describe.each(files.filter((name) => /\.(lfg|glue|pl)$/.test(name)))('%s', async (name) => {
  const grammar = await loadGrammar(folder + name);
  const items = readTestFile(folder + name.replace(/\..*/, '.test'));

  it('has no faults, and has test items', () => {
    expect(grammar.check()).toEqual([]);
    expect(items.length).toBeGreaterThan(5);
  });

  it.each(items)('$sentence', ({ sentence, expected, readings }) => {
    const parse = grammar.parse(sentence);
    const { status, solutions, unoptimal, ungrammatical } = parse;
    if (readings) expect(String(semanticsOfParse(parse).count)).toBe(readings.count);
    expect(status).toBe('ok');
    expect(`${ungrammatical ? '*' : ''}${solutions}${unoptimal > 0n ? `+${unoptimal}` : ''}`).toBe(expected);
  });
});
