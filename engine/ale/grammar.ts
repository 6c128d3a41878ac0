// A compiled ALE grammar as the `Grammar` of the result model.
import { Recent } from '../collections/index.js';
import {
  type Answers,
  type Citation,
  type Definition,
  type DefinitionKind,
  type Description,
  type GenerateOptions,
  type Generation,
  type Grammar,
  type GrammarPart,
  type Hierarchy,
  type LoadOptions,
  type OwnTestItem,
  type Parse,
  type ParseOptions,
  type QueryOptions,
  type Sentence,
  type Structure,
  type StructureNode,
  type Unification,
  unifyStructures,
  withinLimitsOf,
} from '../model/index.js';
import { type Diagnostic, normalizeText, Source } from '../text/index.js';
import { checkDeclarations, checkMisread, checkOverlaps, checkPrinciples, checkUnmatched } from './check/index.js';
import { compile } from './compile.js';
import type { CompiledGrammar } from './compiled/index.js';
import { unusedRules } from './explain/index.js';
import { generateFrom } from './generate.js';
import { parseWords } from './parse.js';
import type { Edge } from './parser/index.js';
import { definitionsOf, displayOf, hierarchiesOf, lookUp } from './queries/index.js';
import { query } from './query.js';
import { readTerm, type Term, withoutConsequences } from './reader/index.js';
import { NO_JOIN, type Signature } from './signature/index.js';
import { testItemsOf } from './test-items.js';
import { SentenceTokenizer, type Tokenized } from './tokenize.js';

/** Atoms are compared as they are written, but one that is a bare variable unifies with any. */
function joinShown(signature: Signature, a: StructureNode, b: StructureNode): string | undefined {
  const [first, second] = [a, b].map(({ type }) => signature.hierarchy.numbers.get(type));
  if (first !== undefined && second !== undefined) {
    const join = signature.join(first, second);
    return join === NO_JOIN ? undefined : signature.name(join);
  }
  const covers = (general: StructureNode, { kind }: StructureNode): boolean =>
    kind === 'atom' && /^(bot|a_ _\d+)$/.test(general.type);
  return a.type === b.type || covers(b, a) ? a.type : covers(a, b) ? b.type : undefined;
}

class AleGrammar implements Grammar {
  readonly formalism = 'ale';
  readonly dialect?: 'trale';
  readonly files: Grammar['files'];
  readonly diagnostics: Diagnostic[];
  private readonly tokenizer: SentenceTokenizer;
  /** The descriptions that `ParseOptions` has asked for, which test items repeat. */
  private readonly descriptions = new Recent<string, Term>(64);

  constructor(
    readonly compiled: CompiledGrammar,
    private readonly faults: Diagnostic[],
  ) {
    this.files = compiled.program.sources.map(({ path, encoding }) => ({ path, encoding }));
    const { program, scope } = compiled;
    if (program.dialect === 'trale') this.dialect = 'trale';
    scope.sorts.notation.display = displayOf(program, scope.sorts.signature.features);
    this.tokenizer = new SentenceTokenizer(compiled);
    this.diagnostics = this.inOrder([...faults, ...checkMisread(compiled)]);
  }

  private inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
    const distinct = new Map(diagnostics.map((d) => [`${d.file}:${d.line}:${d.column}:${d.message}`, d]));
    const rank = (d: Diagnostic): number => this.files.findIndex(({ path }) => path === d.file);
    return withoutConsequences([...distinct.values()], this.compiled.program.losses).sort(
      (a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column,
    );
  }

  check(): Diagnostic[] {
    const { compiled, faults } = this;
    const misread = checkMisread(compiled);
    const isWhole = misread.length === 0 && faults.every(({ severity }) => severity !== 'error');
    const warnings = [
      checkDeclarations(compiled),
      checkOverlaps(compiled),
      checkPrinciples(compiled),
      checkUnmatched(compiled, isWhole),
    ].flat();
    return this.inOrder([...faults, ...misread, ...warnings]);
  }

  private tokenize(sentence: string, description?: string): Tokenized {
    const tokenized = this.tokenizer.tokenize(sentence);
    if (description === undefined) return tokenized;
    const root =
      this.descriptions.get(description) ??
      readTerm(new Source('description', description), this.compiled.program.operators);
    this.descriptions.keep(description, root);
    return { ...tokenized, root };
  }

  testItems(): OwnTestItem[] {
    return testItemsOf(this.compiled.program);
  }

  parse(sentence: string, options: ParseOptions = {}): Parse {
    const parse = parseWords(this.compiled, sentence, () => this.tokenize(sentence, options.description), options);
    if (options.description !== undefined) parse.description = options.description;
    const { why } = parse;
    parse.why = (asked) => why(withinLimitsOf(options, asked));
    return parse;
  }

  unify(first: Structure, second: Structure): Unification {
    const { signature } = this.compiled.scope.sorts;
    return unifyStructures(first, second, (a, b) => joinShown(signature, a, b));
  }

  unusedChoices(sentences: Sentence[], { rule, ...options }: ParseOptions & { rule?: string } = {}): Citation[] {
    const results: Edge[][] = [];
    for (const sentence of sentences.map((given) => (typeof given === 'string' ? given : given.sentence)))
      parseWords(
        this.compiled,
        sentence,
        () => this.tokenize(sentence),
        options,
        (edges) => results.push(edges),
      );
    return unusedRules(this.compiled, results.flat(), rule);
  }

  async recompile(part: GrammarPart = 'changed', options: LoadOptions = {}): Promise<Grammar> {
    const print = options.print ?? this.compiled.print;
    const { compiled, diagnostics } = await compile(this.files[0].path, { ...options, print }, part, this.compiled);
    return new AleGrammar(compiled, diagnostics);
  }

  definitions(): Definition[] {
    return definitionsOf(this.compiled);
  }

  lookUp(kind: DefinitionKind, name: string): Description[] {
    return lookUp(this.compiled, kind, normalizeText(name));
  }

  hierarchies(): Hierarchy[] {
    return hierarchiesOf(this.compiled);
  }

  generate(structure: Structure, options: GenerateOptions = {}): Promise<Generation> {
    return generateFrom(this.compiled, structure, options);
  }

  query(text: string, options: QueryOptions = {}): Promise<Answers> {
    return query(this.compiled, normalizeText(text), options);
  }
}

/** What a `Grammar` is a view of. An LFG grammar has none. */
export function compiledOf(grammar: Grammar): CompiledGrammar | undefined {
  return grammar instanceof AleGrammar ? grammar.compiled : undefined;
}

export async function loadAle(path: string, options: LoadOptions): Promise<Grammar> {
  const { compiled, diagnostics } = await compile(path, options);
  return new AleGrammar(compiled, diagnostics);
}
