// XLE's formats, for parses of either formalism. They are loaded when first used.

import type { Structures } from './generator-input.js';
import {
  type GoldMatch,
  type GoldOptions,
  type Grammar,
  type Limits,
  type PackedView,
  type Parse,
  packListed,
  Stopped,
  type WriteOptions,
} from './model/index.js';

/** Throws a RangeError that says why a parse cannot be packed. */
export async function viewPacked(parse: Parse, limits: Limits = {}): Promise<PackedView> {
  const first = parse.solutions > 0n ? parse.solution(0).structure : undefined;
  const isTyped = first?.nodes[first.roots[0].node].kind === 'complex' && first.nodes[first.roots[0].node].type !== '';
  try {
    if (!isTyped) return (await import('./lfg/formats/index.js')).viewPacked(parse, limits);
    const view = packListed(parse, limits);
    if (first.display) view.structure.display = first.display;
    return view;
  } catch (error) {
    throw error instanceof Stopped ? new RangeError(`packing stopped: ${error.message}`) : error;
  }
}

/** Throws a RangeError that says why a parse cannot be written so. */
export async function writeParse(parse: Parse, options: WriteOptions): Promise<string> {
  return (await import('./lfg/formats/index.js')).write(parse, options);
}

/** Reads one of XLE's Prolog files. Throws a GrammarError if that is impossible. `weights` rank its analyses. */
export async function readParse(
  path: string,
  options: Limits & { weights?: string; rerankingWeights?: string } = {},
): Promise<Parse> {
  const stored = (await import('./lfg/formats/index.js')).readStored(path, options);
  if (!options.weights && !options.rerankingWeights) return stored;
  return (await import('./stored-ranking.js')).rankedIfPossible(stored, options);
}

/** Reads XLE's Prolog, or the JSON of `xale parse --structures`. Throws a GrammarError, and so may `input`. */
export async function readStructures(
  file: string | { name: string; text: string },
  formalism: Grammar['formalism'],
  limits: Limits = {},
): Promise<Structures> {
  return (await import('./generator-input.js')).structuresIn(file, formalism, limits);
}

/** `path` is one of XLE's Prolog files. Throws a GrammarError if it cannot be read. */
export async function compareWithGold(parse: Parse, path: string, options: GoldOptions = {}): Promise<GoldMatch> {
  return (await import('./lfg/formats/index.js')).matchGold(parse, path, options);
}

/** Any Prolog file as XML. Throws a GrammarError if it cannot be read. */
export async function prologAsXml(path: string): Promise<string> {
  return (await import('./prolog-as-xml.js')).prologAsXml(path);
}
