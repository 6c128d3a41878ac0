import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Grammar, LoadOptions } from './model/index.js';
import { glueSourceOf, readSource } from './text/index.js';

const SECTION_HEADER = /^[^%\n]*\s(CONFIG|RULES|TEMPLATES|FEATURES|LEXICON|MORPHOLOGY)\s*\(\d+\.\d+\)/m;

/** The only heading of a file, with a slip in its version. */
const FAULTY_HEADER = /^[^\s%]+[ \t]+\S+[ \t]+CONFIG\b[\s\S]*?^\s*ROOTCAT\s/m;

export function isLfg(text: string): boolean {
  return SECTION_HEADER.test(text) || FAULTY_HEADER.test(text.slice(0, 10_000));
}

/** A TRALE grammar is a folder, which is entered through its `theory.pl`. */
export function entryFileOf(path: string): string {
  const theory = join(path, 'theory.pl');
  return existsSync(theory) ? theory : path;
}

/** Compiles the grammar in a file, whose content tells the formalism. Throws a GrammarError if that is impossible. */
export async function loadGrammar(given: string, options: LoadOptions = {}): Promise<Grammar> {
  const path = existsSync(given) ? entryFileOf(given) : (glueSourceOf(given) ?? given);
  const source = (options.sourceOf ?? readSource)(path);
  if (isLfg(source.text)) return (await import('./lfg/index.js')).loadLfg(path, options);
  return (await import('./ale/index.js')).loadAle(path, options);
}
