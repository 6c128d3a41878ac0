// Candidates that mend the CONFIG: a section or a function that it does not list, or a name in it that is wrong.
import { addTo } from '../../collections/index.js';
import { type Candidate, type Evidence, insertion, isNearSpelling, type Splice } from '../../fixes/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { configSectionOf, USUAL_FUNCTIONS } from '../grammar/index.js';
import type { Item } from './items.js';

const SECTION = 1;
const FUNCTION = 0;
const ROOT = -5;

/** The fields of the CONFIG that is in force. */
export function ownFields({ files, changes }: CompiledGrammar, items: Item[]): Item[] {
  const [main] = files.read.values();
  const section = configSectionOf(main, changes.config) ?? configSectionOf(main);
  return items.filter((item) => item.section === section && item.tokens.length > 0);
}

/** Adds words to fields. A field that is missing gets a line of its own after the last. */
function listing(fields: Item[], additions: [field: string, word: string][]): Splice[] {
  const words = new Map<string, string[]>();
  for (const [field, word] of additions) addTo(words, field, word);
  const { source, from, tokens } = fields[fields.length - 1];
  const indent = /[ \t]*$/.exec(source.text.slice(source.text.lastIndexOf('\n', from) + 1, from))?.[0];
  const splices: Splice[] = [];
  let lines = '';
  for (const [field, added] of words) {
    const own = fields.findLast(({ name }) => name === field)?.tokens.findLast(({ text }) => text !== '.');
    if (own) splices.push(insertion(own.to, ` ${added.join(' ')}`));
    else lines += `\n${indent}${field} ${added.join(' ')}.`;
  }
  if (lines) splices.push(insertion(tokens[tokens.length - 1].to, lines));
  return splices.sort((a, b) => a.from - b.from);
}

/** `spanning` are the categories that the whole sentence has in the chart. */
export function configMends(
  grammar: CompiledGrammar,
  fields: Item[],
  spanning: string[],
  { likeness, clues }: Evidence,
): Candidate[] {
  const [passage] = fields;
  const found: Candidate[] = [];
  const list = (additions: [string, string][], odds: number): void => {
    const message = additions.map(([field, word]) => `${word} added to ${field}`).join(', and ');
    found.push({
      passage,
      splices: listing(fields, additions),
      message,
      odds,
      names: additions.map(([, word]) => word),
    });
  };
  const sections = grammar.unlisted.map(({ type, name }): [string, string] => [
    type === 'LEXICON' ? 'LEXENTRIES' : type,
    `(${name})`,
  ]);
  for (const section of sections) list([section], SECTION);
  if (sections.length > 1) list(sections, SECTION - 2);

  const { isFunction } = grammar.attributeLists;
  const inForms = likeness.rivalsOf({ text: '', from: 0, to: 0, role: 'attribute', setting: ['argument'] }, Infinity);
  for (const name of likeness.namesOf('attribute').keys()) {
    if (isFunction(name)) continue;
    if (inForms.includes(name)) list([['GOVERNABLERELATIONS', name]], FUNCTION + 2);
    else if (clues.mentioned.has(name)) {
      list([['SEMANTICFUNCTIONS', name]], USUAL_FUNCTIONS.semantic(name) ? FUNCTION : FUNCTION - 6);
      list([['NONDISTRIBUTIVES', name]], FUNCTION - 5);
    }
  }

  const sectionWords = [...grammar.files.read.values()].flatMap((file) =>
    file.sections.flatMap(({ name }) => name.split(' ')),
  );
  const known = new Set([
    ...sectionWords,
    ...likeness.namesOf('attribute').keys(),
    ...likeness.namesOf('category').keys(),
  ]);
  for (const field of fields) {
    for (const { text: old, from, to } of field.tokens.slice(1).filter(({ text }) => /\p{L}/u.test(text))) {
      const near = known.has(old) ? [] : [...known].filter((name) => isNearSpelling(old, name));
      for (const text of new Set([...near, ...(field.name === 'ROOTCAT' ? spanning : [])])) {
        const message = `${text} for ${old} in ${field.title}`;
        found.push({ passage: field, splices: [{ from, to, text }], message, odds: near.includes(text) ? 2 : ROOT });
      }
    }
  }
  return found;
}
