// Finds the declarations that bear on a sentence, and tries edits on a grammar without the other words' entries.
import { addTo } from '../../collections/index.js';
import {
  type Candidate,
  type Clues,
  type Evidence,
  editedSource,
  type Mender,
  type Outcome,
  type Passage,
  type Punctuation,
  punctuationMends,
  readerOf,
  type Splice,
  shareStem,
} from '../../fixes/index.js';
import type { Grammar, Parse, ParseOptions } from '../../model/index.js';
import type { Source } from '../../text/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { ARROWS, type Declaration, declarationsIn } from './declarations.js';
import { Names } from './names.js';
import { additions, exchanges, relaxationsIn } from './parts.js';

const PUNCTUATION: Punctuation = {
  arrows: ARROWS,
  separators: [',', ':'],
  startsItem: ({ tokens }, index) =>
    tokens[index - 1].role !== undefined || /^[\p{L}\p{N}_)\]},;']/u.test(tokens[index - 1].text),
};

/** Compiling with an edit may take so long, since one can make a constraint loop. */
const SECONDS_TO_COMPILE = 3;

class AleMender implements Mender {
  readonly sources: Source[];
  readonly passages: Declaration[];
  private readonly byName = new Map<string, Declaration[]>();
  private readonly names: Names;
  /** What takes the other words' entries out of each file, and leaves the lines where they are. */
  private readonly cuts = new Map<Source, Splice[]>();
  private small?: { grammar: Grammar; sources: Source[] };

  constructor(
    private readonly grammar: Grammar,
    private readonly compiled: CompiledGrammar,
    private readonly parse: Parse,
  ) {
    this.sources = compiled.program.sources;
    this.passages = this.sources.flatMap(declarationsIn);
    for (const passage of this.passages)
      if (passage.kind === 'macro' || passage.kind === 'clause') addTo(this.byName, passage.name, passage);
    this.names = new Names(compiled.scope.sorts.signature, this.byName);
  }

  /** A word may lack the very entry that a lexical rule should have made, so look-alikes count as its own too. */
  private entriesOfSentence(clues: Clues): Declaration[] {
    const { lexicon } = this.compiled;
    // By the text, since the only lexical rule may be the one that does not compile.
    const hasLexicalRules = this.sources.some(({ text }) => text.includes('morphs'));
    const words = this.parse.tokens.map(({ text }) => text);
    const places = words.flatMap((word) => lexicon.get(word) ?? []).map(({ place }) => place);
    // An irregular form is spelt out in its rule, as in `go becomes went`.
    const spelled = this.passages
      .filter(({ kind }) => kind === 'rule')
      .flatMap(({ tokens }) => tokens.flatMap(({ text }, i) => (words.includes(tokens[i + 2]?.text) ? text : [])));
    const isOwn = (entry: Declaration): boolean =>
      words.includes(entry.name) ||
      places.some(
        ({ source, offset }) => offset >= entry.from && offset < entry.to && source.path === entry.source.path,
      ) ||
      (hasLexicalRules && (spelled.includes(entry.name) || words.some((word) => shareStem(word, entry.name)))) ||
      (clues.diagnosticsIn(entry).length > 0 && entry.tokens.some(({ text }) => words.includes(text)));
    return this.passages.filter((passage) => passage.kind === 'entry' && isOwn(passage));
  }

  suspects(clues: Clues): Declaration[] {
    const { passages } = this;
    const isDiagnosed = (passage: Declaration): boolean => clues.diagnosticsIn(passage).length > 0;
    const reached = new Set([
      ...this.entriesOfSentence(clues),
      ...passages.filter(({ kind }) => kind === 'rule' || kind === 'constraint' || kind === 'empty'),
      ...passages.filter((passage) => passage.kind !== 'entry' && (isDiagnosed(passage) || clues.isCited(passage))),
    ]);
    // An entry without its period may have swallowed a declaration of any kind.
    for (const passage of passages)
      if (
        isDiagnosed(passage) &&
        passage.tokens.slice(2).some(({ text }) => /^(rule|macro|if|cons|##|:=|\*>)$/.test(text))
      )
        reached.add(passage);
    for (const { tokens } of reached)
      for (const { role, text } of tokens)
        for (const callee of (role && this.byName.get(text)) || []) reached.add(callee);
    for (const { source, from, to } of passages.filter((passage) => passage.kind === 'entry' && !reached.has(passage)))
      addTo(this.cuts, source, { from, to, text: source.text.slice(from, to).replace(/[^\n]/g, '') });
    return [...reached];
  }

  candidatesIn(given: Passage, evidence: Evidence): Candidate[] {
    const passage = given as Declaration;
    const { names } = this;
    const { tokens, kind } = passage;
    const diagnostics = evidence.clues.diagnosticsIn(passage);
    const found = punctuationMends(passage, PUNCTUATION, evidence);
    if (diagnostics.length > 0) found.push(...tokens.flatMap((_, i) => names.respellingsAt(passage, i, evidence)));
    if (kind === 'signature' || kind === 'other') return found;
    // Another error may stand outside the part that is relaxed.
    const relaxations = diagnostics.some(({ severity }) => severity === 'error') ? [] : relaxationsIn(passage);
    for (let i = 0; i < tokens.length; i++)
      for (const candidate of names.changesAt(passage, i, evidence))
        found.push({ ...candidate, relaxations: relaxations[i] });
    found.push(...exchanges(passage, evidence));
    if (!evidence.isSurplus || kind !== 'entry') return found;
    const entries = (evidence.likeness.passages as Declaration[]).filter((other) => other.kind === kind);
    return [...found, ...additions(passage, entries)];
  }

  async screen({ source }: Passage, splices: Splice[], options: ParseOptions): Promise<Outcome> {
    const { interrupted, print } = options;
    const drafting = { interrupted, print, isDraft: true };
    const cut = (each: Source, more: Splice[] = []): Source =>
      editedSource(
        each,
        [...(this.cuts.get(each) ?? []), ...more].sort((a, b) => a.from - b.from),
      );
    if (!this.small) {
      const sources = this.sources.map((each) => cut(each));
      const grammar = await this.grammar.recompile('changed', { ...drafting, sourceOf: readerOf(sources) });
      this.small = { grammar, sources };
    }
    const sourceOf = readerOf([...this.small.sources, cut(source, splices)]);
    const draft = await this.small.grammar.recompile('changed', { ...drafting, sourceOf, timeout: SECONDS_TO_COMPILE });
    return draft.parse(this.parse.sentence, options);
  }
}

export function aleMender(grammar: Grammar, compiled: CompiledGrammar, parse: Parse): Mender {
  return new AleMender(grammar, compiled, parse);
}
