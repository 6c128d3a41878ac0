// A compiled XLE grammar as the `Grammar` of the result model.
import {
  Budget,
  distinctCitations,
  type Grammar,
  type LoadOptions,
  Stopped,
  type StructureNode,
  unifyStructures,
} from '../model/index.js';
import { GrammarError } from '../text/index.js';
import { checkGrammar } from './check/index.js';
import { type Changes, CompiledGrammar, NO_CHANGES } from './compiled/index.js';
import { Coverage } from './explain/index.js';
import { LfgParse } from './parse.js';
import { parseSentence } from './parser/index.js';
import { definitionsOf, hierarchiesOf, lookUp } from './queries/index.js';
import { xleToolsFor } from './xle-commands.js';

/** Compiles an XLE grammar. From an `earlier` one it takes over the files and transducers that have not changed. */
export function loadLfg(path: string, options: LoadOptions, earlier?: CompiledGrammar, changes = NO_CHANGES): Grammar {
  const compiled = compile(path, options, earlier, changes);
  return {
    formalism: 'lfg',
    files: [...compiled.files.read.values()].map(({ source }) => ({ path: source.path, encoding: source.encoding })),
    diagnostics: compiled.report.diagnostics,
    check: () => checkGrammar(compiled),
    parse: (sentence, limits = {}) => new LfgParse(parseSentence(compiled, sentence, limits)),
    generate: async (structure, settings = {}) =>
      (await import('./generator/index.js')).generate(compiled, structure, settings),
    // Rules and entries share templates, and unchanged files cost little, so every part compiles what changed.
    recompile: async (part = 'changed', limits = {}) =>
      loadLfg(path, limits, part === 'all' ? undefined : compiled, changes),
    definitions: () => definitionsOf(compiled),
    lookUp: (kind, name) => lookUp(compiled, kind, name),
    hierarchies: () => hierarchiesOf(compiled),
    unify: (first, second) => unifyStructures(first, second, join),
    unusedChoices(sentences, { rule, ...options } = {}) {
      const coverage = new Coverage();
      for (const given of sentences) {
        const { sentence, literal = options.literal } = typeof given === 'string' ? { sentence: given } : given;
        const { solved } = parseSentence(compiled, sentence, { ...options, literal });
        if (solved) coverage.add(solved.forest);
      }
      const rules = [...compiled.rules.compiled.values()].filter(({ category }) => (rule ?? category) === category);
      return distinctCitations(rules.flatMap((each) => coverage.unusedIn(each)));
    },
    xle: xleToolsFor(compiled, (changed) => loadLfg(path, {}, compiled, changed)),
  };
}

/** Each semantic form is unique, and so unifies only with a value of which nothing is known. */
function join(a: StructureNode, b: StructureNode): string | undefined {
  const isUnset = ({ kind, features, members }: StructureNode): boolean =>
    kind === 'complex' && features.length === 0 && !members;
  if (isUnset(a) || isUnset(b)) return a.type || b.type;
  return a.kind === b.kind && a.kind !== 'semantic-form' && a.type === b.type ? a.type : undefined;
}

function compile(
  path: string,
  options: LoadOptions,
  earlier: CompiledGrammar | undefined,
  changes: Changes,
): CompiledGrammar {
  try {
    return new CompiledGrammar(path, new Budget({ timeout: Infinity, ...options }), earlier, changes, options.sourceOf);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    throw new GrammarError([
      { severity: 'error', file: path, line: 1, column: 1, message: `compiling stopped: ${error.message}` },
    ]);
  }
}
