// The grammars that the why benchmark plants its faults in, and their two halves.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readTestFile } from '../../dist/index.js';

/** Grammars that were written to test a tool, and describe no language. */
const SYNTHETIC = /^(probe|error|packed)-/;
/** Grammars whose names do not tell what they grew from. */
const DESCENT = { 'english-pronouns': 'glue' };

const familyOf = (name) => DESCENT[name] ?? name.split('-')[0];

export const caseIn = (folder) => ({
  ...JSON.parse(readFileSync(join(folder, 'case.json'), 'utf8')),
  name: basename(folder),
  folder,
});

/** The examples belong to the tuning half. */
export function exampleCases() {
  const folder = fileURLToPath(new URL('../../grammars', import.meta.url));
  return readdirSync(folder)
    .filter((name) => /\.(lfg|pl)$/.test(name))
    .map((name) => ({ name, folder, grammar: name, tests: join(folder, name.replace(/\w+$/, 'test')) }))
    .filter(({ tests }) => existsSync(tests))
    .map((each) => ({ ...each, half: 'tuning', items: readTestFile(each.tests) }));
}

/**
 * The cases in a folder that have sentences. A family is the grammars whose names start with the same word. In
 * alphabetical order, the families go to the tuning half and the held-out half in turn.
 */
export function casesIn(collection) {
  const cases = readdirSync(collection)
    .filter((name) => !SYNTHETIC.test(name) && existsSync(join(collection, name, 'case.json')))
    .map((name) => caseIn(join(collection, name)))
    .filter(({ items }) => items?.length > 0);
  const families = [...new Set(cases.map(({ name }) => familyOf(name)))].sort();
  return cases.map((each) => ({ ...each, half: families.indexOf(familyOf(each.name)) % 2 ? 'held-out' : 'tuning' }));
}
