import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadGrammar } from '../../../engine/index.js';
import { ask, counts, listed, write } from './support.js';

// Each part prints as it is compiled: the lexicon when its rule applies, and the empty category by its constraint.
const version = ({ type = 'a', word = 'x', mother = 'a', fact = 'a', empty = 'a', result = 'a', value = 'a' } = {}) => `
v sub [a,b]. c sub [w,s,e,t] intro [f:v].
ext([${type}]).
${word} ---> w.
mark lex_rule (w,f:b) **> t if prolog(write(lexicon)) morphs X becomes (X,s).
r rule (s,f:${mother}) ===> cat> w, cat> w.
fact(${fact}) if true.
empty (e,f:${empty}).
e cons _ goal prolog(write(empties)).
value(_) +++> ${result}.
t cons f:${value}.`;

const CHANGED = { type: 'b', word: 'y', mother: 'b', fact: 'b', empty: 'b', result: 'b', value: 'b' };

/** The parts in which the changed text is in force. */
async function changedParts(grammar) {
  const word = grammar.lookUp('word', 'y').length > 0 ? 'y' : 'x';
  const isNew = async (query) => /\bb\b/.test((await ask(grammar, query, { print() {} }))[0] ?? '');
  const parts = {
    signature: await isNew('iso_desc(b,b)'),
    lexicon: word === 'y',
    rules: await isNew(`rec [${word},${word}]`),
    clauses: await isNew('query fact(X)'),
    empties: await isNew('empty'),
    functions: await isNew('mgsat value(a)'),
    constraints: await isNew('mgsat t'),
  };
  return Object.keys(parts).filter((part) => parts[part]);
}

let printed = '';
const path = write(version());
const original = await loadGrammar(path, { print: (text) => (printed += text) });

async function recompiled(grammar, text, part) {
  writeFileSync(path, text);
  printed = '';
  return grammar.recompile(part);
}

test.each([
  ['rules', ''],
  ['clauses', ''],
  ['functions', ''],
  ['constraints', ''],
  ['lexicon', 'lexicon'],
  ['empties', 'empties'],
])('compiling the %s redoes that part alone', async (part, work) => {
  const grammar = await recompiled(original, version(CHANGED), part);
  expect(printed).toBe(work);
  expect(await changedParts(grammar)).toEqual([part]);
  expect(listed(grammar.diagnostics).filter((line) => line.includes('is not in force'))).toHaveLength(6);
  expect(await changedParts(original)).toEqual([]);
});

test('compiling the grammar keeps only the signature, and a later compilation of changes catches up', async () => {
  const grammar = await recompiled(original, version(CHANGED), 'grammar');
  expect(await changedParts(grammar)).toEqual(['lexicon', 'rules', 'clauses', 'empties', 'functions', 'constraints']);
  expect(await changedParts(await grammar.recompile('changed'))).toHaveLength(7);
});

test('compiling changes redoes what changed and what rests on it', async () => {
  expect(await changedParts(await recompiled(original, version({ mother: 'b' }), 'changed'))).toEqual(['rules']);
  expect(printed).toBe('');
  await recompiled(original, version({ word: 'y' }), 'changed');
  expect(printed).toBe('lexicon');
  const grammar = await recompiled(original, version({ value: 'b' }), 'changed');
  expect(await ask(grammar, 'lex xs')).toEqual(['t(f:b)']);
});

test('positions follow the text, and a failed compilation leaves the grammar working', async () => {
  const moved = await recompiled(original, `\n\n${version()}`, 'changed');
  expect(moved.lookUp('word', 'x')[0].source.line).toBe(6);
  await expect(recompiled(original, 'a sub [a].', 'all')).rejects.toThrow('its own subtype');
  expect(counts(original, ['x x'])).toEqual([1]);
});

const lexicon = (above, entries, kind = 'one') => `${above}
w intro [f:(a_ _), g:(a_ _)].
kind macro g:(a_ ${kind}).
plural lex_rule (f:F, g:(a_ one)) **> (f:F, g:(a_ many)) if prolog(write(+)) morphs X becomes (X,s).
dual lex_rule (f:F, g:(a_ many)) **> (f:F, g:(a_ two)) morphs X becomes (X,d).
${entries.map(([word, meaning]) => `${word} ---> f:(a_ ${meaning}), @kind.`).join('\n')}`;

async function loadedLexicon(...given) {
  return loadGrammar(write(lexicon(...given)), { print: (text) => (printed += text) });
}

async function edited(grammar, ...given) {
  writeFileSync(grammar.files[0].path, lexicon(...given));
  printed = '';
  return grammar.recompile('changed');
}

test('only the entries that changed are compiled again, and the others move with the text', async () => {
  const cat = ['cat', 'feline(x)'];
  const first = await loadedLexicon('', [cat, ['dog', 'canine']]);
  const grammar = await edited(first, '\n\n', [['ant', 'insect(y,z)'], ['dog', 'hound'], cat]);
  expect(printed).toBe('++');
  const afresh = await loadGrammar(grammar.files[0].path, { print() {} });
  for (const word of ['cat', 'cats', 'catsd', 'dogsd', 'ants']) {
    expect(await ask(grammar, `lex ${word}`)).toEqual(await ask(afresh, `lex ${word}`));
    expect(grammar.parse(word).solution(0).derivation).toEqual(afresh.parse(word).solution(0).derivation);
  }
  expect(grammar.lookUp('word', 'cat')[0].source.line).toBe(10);
});

test('entries are compiled again when a macro changes, and a faulty one is reported each time', async () => {
  const entries = [
    ['cat', 'feline'],
    ['dog', 'canine), nonesuch:(bot'],
  ];
  const again = await edited(await loadedLexicon('', entries), '\n', entries);
  expect(listed(again.diagnostics).filter((line) => line.includes('nonesuch'))).toHaveLength(1);
  expect(await ask(await edited(again, '\n', entries, 'other'), 'lex cat')).toEqual([expect.stringContaining('other')]);
});
