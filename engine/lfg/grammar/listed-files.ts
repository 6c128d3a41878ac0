import { encodingNamed } from '../../text/index.js';
import type { GrammarFile, Section } from '../notation/index.js';
import type { Config } from './config.js';
import type { GrammarFiles } from './files.js';

/** Opens what FILES lists, and gives the sections of all the grammar's files, the one with the highest priority last. */
export function openListed(config: Config, files: GrammarFiles, main: GrammarFile): Section[] {
  const encoding = encodingNamed(config.word('CHARACTERENCODING'));
  const listed = config.values('FILES').flatMap((name) => files.openNamed(name.text, name, { encoding }) ?? []);
  // Sections in the main file outrank those of the same name in the files that it lists.
  const others = [...files.read.values()].filter((file) => file !== main && !listed.includes(file));
  files.close();
  return [...new Set([...others, ...listed, main])].flatMap((file) => file.sections);
}
